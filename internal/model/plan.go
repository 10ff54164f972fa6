package model

import (
	"fmt"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// Status says how a search ended.
type Status = knapsack.Status

// The ways in which a search ends.
const (
	Optimal     = knapsack.Optimal
	Infeasible  = knapsack.Infeasible
	TimedOut    = Status(knapsack.TimedOut)
	OutOfMemory = Status(knapsack.OutOfMemory)
	Interrupted = Status(knapsack.Interrupted)
	WithinGap   = Status(knapsack.WithinGap)
)

// Plan is the best choice that a search found and what is proved about it, or why there is none.
type Plan struct {
	Status Status
	// Missing is set if the rows allow no plan, or if a limit came before the first.
	Missing bool

	// Value and Weight are the plan's totals. No plan is better than Bound.
	Value, Weight, Bound int64
	// Selected holds the chosen items, ascending. Counts holds the units of each, and
	// is nil when Problem.Quantities is.
	Selected []int
	Counts   []int64
	// Bins says where the units are, in a problem that has bins.
	Bins []Bin

	// Clash lists, for an Infeasible problem, rows that cannot hold together. None of
	// them is needless, unless Unnarrowed says that a limit stopped the search for fewer.
	Clash      []int
	Unnarrowed bool

	// Work is a rough measure of how hard the search was; see knapsack.Run.Granted.
	Work int64
}

// Bin is some bins of one type that are filled in the same way.
type Bin struct {
	Type  int
	Count int64
	// Load holds the units in each of them, by ascending item.
	Load []Change
}

// Change is a number of units of an item. Where it tells how one plan differs from
// another, it may be negative.
type Change struct {
	Item  int
	Units int64
}

// Count returns how many units are chosen of Selected[k].
func (p *Plan) Count(k int) int64 {
	if p.Counts == nil {
		return 1
	}
	return p.Counts[k]
}

// UnitsOf returns how many units the plan holds of an item.
func (p *Plan) UnitsOf(item int) int64 {
	if k, chosen := slices.BinarySearch(p.Selected, item); chosen {
		return p.Count(k)
	}
	return 0
}

// Units returns how many units the plan holds of each of n items.
func (p *Plan) Units(n int) []int64 {
	units := make([]int64, n)
	for k, i := range p.Selected {
		units[i] = p.Count(k)
	}
	return units
}

// Holdings returns the units of each item that the plan holds after some changes.
func (p *Plan) Holdings(changes []Change) []Change {
	all := make([]Change, 0, len(p.Selected)+len(changes))
	for k, i := range p.Selected {
		held := Change{Item: i, Units: p.Count(k)}
		for ; len(changes) > 0 && changes[0].Item < i; changes = changes[1:] {
			all = append(all, changes[0])
		}
		if len(changes) > 0 && changes[0].Item == i {
			held.Units += changes[0].Units
			changes = changes[1:]
		}
		all = append(all, held)
	}
	return slices.DeleteFunc(append(all, changes...), func(c Change) bool { return c.Units == 0 })
}

// PlanOf returns the plan that holds so many units of each item, with its totals but
// no status or bound.
func (p *Problem) PlanOf(units []int64) Plan {
	var plan Plan
	if p.Quantities != nil {
		plan.Counts = []int64{}
	}
	for i, it := range p.Items[:p.Visible()] {
		if units[i] == 0 {
			continue
		}
		plan.Selected = append(plan.Selected, i)
		if p.Quantities != nil {
			plan.Counts = append(plan.Counts, units[i])
		}
		plan.Weight += units[i] * it.Weight
	}
	plan.Value = p.Worth(units)
	return plan
}

// Weigh adds up a plan for one budget from the problem's own items, and sets its weight.
// It refuses one that does not fit, or is not worth the value that a search took it for.
func (p *Problem) Weigh(plan *Plan) error {
	var total knapsack.Item
	if plan.Counts == nil {
		for _, i := range plan.Selected {
			total = total.Plus(p.Items[i])
		}
	}
	for k, count := range plan.Counts {
		total = total.Plus(p.Items[plan.Selected[k]].Times(count))
	}
	if total.Weight > p.Capacity() || total.Value != plan.Value {
		return fmt.Errorf("a fault in the solver: a selection taken to fit and be worth %d weighs %d and is worth %d", plan.Value, total.Weight, total.Value)
	}
	plan.Weight = total.Weight
	return nil
}

// Allows reports whether a plan, given as the units of each item, keeps the quantities
// and the rows of a [Problem.Linear] problem.
func (p *Problem) Allows(units []int64) bool {
	for i := range p.Items {
		if units[i] < 0 || units[i] > p.Quantity(i) {
			return false
		}
	}
	for k := range p.Indicators {
		if units[p.Visible()+k] != p.Indicators[k].value(units) {
			return false
		}
	}
	for at := range p.Rows {
		if !p.Rows[at].Holds(units) {
			return false
		}
	}
	return true
}

// Worth returns the total value of a plan, given as the units of each item.
func (p *Problem) Worth(units []int64) (value int64) {
	for i, it := range p.Items {
		value += it.Value * units[i]
	}
	return value
}
