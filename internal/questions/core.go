package questions

// The branches of a ranking are solved only over the core, which widens as their
// values fall. A result counts if it beats all that the other items could give.

import (
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
)

// leastCore is a core whose solve costs little more than that of a smaller one.
const leastCore = 32

// widen sees to it that all plans worth bound or more differ only in the core.
// It at least doubles the core, so that no branch is solved often.
func (r *ranker) widen(bound int64) {
	if r.outside < bound {
		return
	}
	size := max(leastCore, 2*(r.end-r.first))
	if r.run.Tiny {
		size = 0
	}
	loss := func(i int) wide.Int { return r.relaxed.Surplus(r.items[i]).Abs() }
	for r.first > 0 || r.end < len(r.items) {
		next := r.end
		if r.end == len(r.items) || r.first > 0 && loss(r.first-1).Less(loss(r.end)) {
			next = r.first - 1
		}
		r.outside = r.relaxed.ceiling(r.model.Capacity, loss(next))
		switch {
		case r.outside < bound && r.end-r.first >= size:
			return
		case next == r.end:
			r.end++
		default:
			r.first, r.held = next, r.held.Plus(r.items[next].Times(-r.most[next]))
		}
	}
	r.outside = -1
}

// solveTask finds the best plan within a task's spans that differs from the best of all
// only in the core.
func (r *ranker) solveTask(w *worker, k int) error {
	t := &r.tasks[k]
	if len(t.spans) == 0 {
		return nil
	}
	w.spans = append(w.spans[:0], t.spans...)
	found := w.solveWithin(r.items[r.first:r.end], r.model.Capacity-r.held.Weight)
	t.found = (knapsack.Item{Value: -1})
	if found.Value >= 0 {
		t.found = r.held.Plus(knapsack.Item{Weight: found.Weight, Value: found.Value})
	}
	copy(t.counts, w.counts)
	return found.Err
}

// raise bounds the plans that have more units of an item than the best has.
type raise struct {
	item  int
	bound int64
	exact bool // or else it is what the items outside the core allowed
}

// boundRaise bounds the plans with more units of an item than the best has, below
// target or else exactly, if the raises so far allow it.
//
// An item that the best plan lacks, and that is no heavier and no
// less valuable, lends its bound: such a plan holds it too, or could by a swap.
func (r *ranker) boundRaise(item int, target int64) (bound int64, known bool) {
	it := r.items[item]
	for _, known := range r.raises {
		other := r.items[known.item]
		serves := known.item == item || r.best[known.item] == 0 && other.Weight <= it.Weight && other.Value >= it.Value
		if serves && known.bound < target || known.item == item && known.exact {
			return known.bound, true
		}
	}
	return 0, false
}
