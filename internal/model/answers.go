package model

// This file holds the answers to the questions that follow a plan.

import (
	"errors"
	"math/big"
)

// Explanation says why items are in a plan or out of it.
type Explanation struct {
	// Status is Optimal if the plan and every reversal are proved, or why not.
	Status Status
	Plan   Plan
	// Items holds the decisions from position First on: all of them, or the one asked
	// about, or none if the plan is missing.
	Items []Decision
	First int
	// Obstacles stands beside Items, unless the problem has one budget.
	Obstacles []Obstacle
	// Changes turn the plan into one that reverses the one decision asked about.
	Changes []Change
}

// AllItems asks for an explanation of every item, in place of one item's position.
const AllItems = -1

// Decision has the layout and the meaning of the public type of the root package.
type Decision struct {
	Count                 int64
	Layer                 int
	ByRank                Verdict
	Reversible            bool
	Flipped, FlippedBound int64
	Lowest, Highest       int64
	RangeProved           bool
}

// Exact reports whether the best reversal that was found meets its bound.
func (d *Decision) Exact() bool { return d.Flipped == d.FlippedBound }

// Obstacle is what rows add to a Decision.
type Obstacle struct {
	// Breaks lists the rows that the plan would break if it reversed this decision alone.
	Breaks []int
	// Proved reports that Flipped is the best, or else that no plan reverses the decision.
	Proved bool
}

// Proved reports whether the cost of reversing Items[k] is known.
func (e *Explanation) Proved(k int) bool {
	d := &e.Items[k]
	if e.Obstacles != nil && !e.Obstacles[k].Proved {
		return false
	}
	return !d.Reversible || e.Plan.Status == Optimal && d.Exact()
}

// Verdict says what is settled about an item whatever the sizes of the values.
type Verdict int

// The verdicts, with the numbers of dominance.Verdict.
const (
	Open Verdict = iota
	Always
	Never
)

func (v Verdict) String() string { return [...]string{"open", "always", "never"}[v] }

// Listing says which plans to list.
type Listing struct {
	Plans int
	// Within, unless nil, admits only plans that fall short of the best by at most
	// this share of its value's magnitude.
	Within *big.Rat
	// Differ admits only plans that differ from each earlier one in so many items.
	Differ int
	// Exposure, unless 0, is the most plans that may hold any one item but a must-have.
	Exposure int
}

// Spaced reports whether the plans that are listed keep later ones out of the list.
func (l Listing) Spaced() bool { return l.Differ > 1 || l.Exposure > 0 }

// Ranking lists the best plans.
type Ranking struct {
	// Status is Optimal if the list is complete and proved, or why not.
	Status Status
	Best   Plan
	// Plans go from better to worse, and the first is Best. There are none if that is missing.
	Plans []Variant
	// Proved counts the first plans, which no unlisted plan beats.
	Proved int
}

// Variant is a plan, told by how it differs from the best.
type Variant struct {
	Value, Weight int64
	Changes       []Change // by ascending item
}

// Span says for which limits of some rows to find the optimum.
type Span struct {
	Rows     []int // of one kind
	From, To int64
	// Most is the most steps to list, or with Sampled the number of evenly spread limits.
	Most    int
	Sampled bool

	// At, unless nil, returns the problem at a limit, where more than the rows' limits move
	// with it. Unsteady is set if moving one way may both allow plans and rule others out.
	At       func(limit int64) (*Problem, error)
	Unsteady bool
}

// Problem returns a copy of p with the span's rows at a limit.
func (s Span) Problem(p *Problem, limit int64) (*Problem, error) {
	if s.At != nil {
		return s.At(limit)
	}
	return p.WithLimit(limit, s.Rows...), nil
}

// Curve holds proved optima at rising limits.
type Curve struct {
	// Status is Optimal if Points is complete, or why it ends early.
	Status Status
	Points []Point
}

// Point is the optimum at one limit.
type Point struct{ Capacity, Value int64 }

// ErrTooManySteps ends a curve that cannot be listed step by step.
var ErrTooManySteps = errors.New("the curve has too many steps")

// Relaxed is the optimum of a problem without some of its rows.
type Relaxed struct {
	// Found reports whether there is a plan, which is worth Value. None is better than Bound.
	Found        bool
	Value, Bound int64
	// Unbounded reports that there are ever better plans. Found is then false.
	Unbounded bool
	// Proved reports that Value is the optimum, that there is no plan, or Unbounded.
	Proved bool
}

// UnboundedError is the error of a problem that has ever better plans.
type UnboundedError struct {
	// Item is one of which those plans take ever more units.
	Item int
}

func (e *UnboundedError) Error() string { return "there is no best plan" }
