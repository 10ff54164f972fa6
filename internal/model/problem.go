// Package model holds the one problem and the one plan that every solver, question and
// presenter works with. All numbers are integers, and nothing here has a name or a unit.
// The public packages convert their types to these at their edge (public.go).
package model

import (
	"iter"
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// Problem asks how many units of each item to choose, so that every row holds and the
// total value is as large as possible, or as small.
type Problem struct {
	// Items holds the weight and the value of one unit of each. Only a row of the kind
	// Capacity reads the weights.
	Items []knapsack.Item
	// Quantities, unless nil, holds how many units of each item there are, or Unlimited.
	Quantities []int64
	Rows       []Row
	Minimize   bool

	// Indicators says what the last so many Items stand for.
	Indicators []Indicator
	// Then breaks ties between the best plans, by each goal in turn.
	Then []Criterion

	defined bool // Rows ends with those that define the indicators
}

// Criterion is a goal that breaks ties: it asks for the most of a sum, or the least.
type Criterion struct {
	Terms    []Term
	Minimize bool
}

// Total returns the goal's sum for a plan, given as the units of each item.
func (g *Criterion) Total(units []int64) int64 { return (&Row{Terms: g.Terms}).Used(units) }

// Unlimited is the quantity of an item of which any number may be chosen.
const Unlimited = math.MaxInt64

// Quantity returns how many units of item i there are.
func (p *Problem) Quantity(i int) int64 {
	if p.Quantities == nil {
		return 1
	}
	return p.Quantities[i]
}

// Sign turns a value into one to maximise, and back.
func (p *Problem) Sign() int64 {
	if p.Minimize {
		return -1
	}
	return 1
}

// Loss returns by how much a total value is worse than the best.
func (p *Problem) Loss(best, other int64) int64 { return p.Sign() * (best - other) }

// OneBudget reports whether p is a plain knapsack problem: its first row is a Capacity.
// All further rows of such a problem are of the kinds Include and Exclude.
func (p *Problem) OneBudget() bool { return len(p.Rows) > 0 && p.Rows[0].Kind == Capacity }

// Capacity returns the limit of a problem with one budget.
func (p *Problem) Capacity() int64 { return p.Rows[0].Limit }

// Marked yields the item of each row of a kind, which is Include or Exclude.
func (p *Problem) Marked(kind Kind) iter.Seq[int] {
	return func(yield func(int) bool) {
		for at := range p.Rows {
			if p.Rows[at].Kind == kind && !yield(p.Rows[at].Item) {
				return
			}
		}
	}
}

// Linear returns p with its budget, must-haves and exclusions written out as sums, each
// in its place. That is p itself unless it has one budget.
func (p *Problem) Linear() *Problem {
	if !p.OneBudget() {
		return p
	}
	weights := make([]Term, len(p.Items))
	for i, it := range p.Items {
		weights[i] = Term{i, it.Weight}
	}
	rows := []Row{{Kind: AtMost, Terms: weights, Limit: p.Capacity()}}
	for _, r := range p.Rows[1:] {
		sum := Row{Kind: AtMost, Terms: []Term{{r.Item, 1}}}
		if r.Kind == Include {
			sum.Kind, sum.Limit = AtLeast, 1
		}
		rows = append(rows, sum)
	}
	return p.WithRows(rows)
}

// WithRows returns the problem with other rows.
func (p *Problem) WithRows(rows []Row) *Problem {
	q := *p
	q.Rows = rows
	return &q
}

// WithLimit returns the problem with another limit in some rows.
func (p *Problem) WithLimit(limit int64, positions ...int) *Problem {
	rows := slices.Clone(p.Rows)
	for _, at := range positions {
		rows[at].Limit = limit
	}
	return p.WithRows(rows)
}

// Without returns the problem without some rows.
func (p *Problem) Without(positions []int) *Problem {
	dropped := make([]bool, len(p.Rows))
	for _, at := range positions {
		dropped[at] = true
	}
	kept := make([]Row, 0, len(p.Rows))
	for at, r := range p.Rows {
		if !dropped[at] {
			kept = append(kept, r)
		}
	}
	return p.WithRows(kept)
}

// WithGoal returns the problem whose values are the amounts of a sum. With no terms,
// every plan is as good as any other.
func (p *Problem) WithGoal(terms []Term, minimize bool) *Problem {
	q := *p
	q.Items, q.Minimize, q.Then = make([]knapsack.Item, len(p.Items)), minimize, nil
	for i, it := range p.Items {
		q.Items[i].Weight = it.Weight
	}
	for _, t := range terms {
		q.Items[t.Item].Value += t.Amount
	}
	return &q
}
