package paretopack_test

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/paretopack/paretopack"
)

// What the solver is checked against. None of it shares code with the engines.

// bruteForce tries every subset of a 0/1 problem, flipping one item at a time.
func bruteForce(p paretopack.Problem) int64 {
	var weight, value, best int64
	sign := slices.Repeat([]int64{1}, len(p.Items))
	for step := uint(1); step < 1<<len(p.Items); step++ {
		i := bits.TrailingZeros(step)
		weight, value = weight+sign[i]*p.Items[i].Weight, value+sign[i]*p.Items[i].Value
		sign[i] = -sign[i]
		if weight <= p.Capacity {
			best = max(best, value)
		}
	}
	return best
}

// plainTable fills the textbook table over the capacity, one unit at a time.
func plainTable(p paretopack.Problem) int64 {
	units := slices.Repeat([]int64{1}, len(p.Items))
	copy(units, p.Quantities)
	room, base := p.Capacity, int64(0)
	for i, it := range p.Items {
		if slices.Contains(p.Exclude, i) {
			units[i] = 0
		} else if slices.Contains(p.Include, i) {
			units[i], room, base = units[i]-1, room-it.Weight, base+it.Value
		}
	}
	best := make([]int64, room+1)
	for i, it := range p.Items {
		for range units[i] {
			for c := room; c >= it.Weight; c-- {
				best[c] = max(best[c], best[c-it.Weight]+it.Value)
			}
		}
	}
	return base + best[room]
}

// checkSelection returns what is wrong with a result's items and totals.
func checkSelection(p paretopack.Problem, r paretopack.Result) error {
	if (r.Counts == nil) != (p.Quantities == nil) {
		return fmt.Errorf("counts %v for quantities %v", r.Counts, p.Quantities)
	}
	var weight, value int64
	for k, i := range r.Selected {
		count, most := int64(1), int64(1)
		if r.Counts != nil {
			count, most = r.Counts[k], p.Quantities[i]
		}
		if k > 0 && i <= r.Selected[k-1] || count < 1 || count > most || slices.Contains(p.Exclude, i) {
			return fmt.Errorf("item %d is wrongly in %v, counts %v", i, r.Selected, r.Counts)
		}
		weight, value = weight+count*p.Items[i].Weight, value+count*p.Items[i].Value
	}
	for _, i := range p.Include {
		if !slices.Contains(r.Selected, i) {
			return fmt.Errorf("must-have %d is not in %v", i, r.Selected)
		}
	}
	if weight != r.Weight || value != r.Value || weight > p.Capacity || r.Bound < value {
		return fmt.Errorf("the items weigh %d and are worth %d, in %+v", weight, value, r)
	}
	return nil
}

// checkOptimal returns what is wrong with a result that should be a proved
// optimum, and hold every dominator of each of its items.
func checkOptimal(p paretopack.Problem, r paretopack.Result, optimum int64) error {
	if r.Status != paretopack.Optimal || r.Value != optimum || r.Bound != optimum {
		return fmt.Errorf("%v, value %d, bound %d; the optimum is %d", r.Status, r.Value, r.Bound, optimum)
	}
	if err := checkSelection(p, r); err != nil {
		return err
	}
	left := slices.Repeat([]int64{1}, len(p.Items))
	copy(left, p.Quantities)
	heaviest := map[int64]int64{} // of each value, among the units freely chosen
	for k, i := range r.Selected {
		count := int64(1)
		if r.Counts != nil {
			count = r.Counts[k]
		}
		left[i] -= count
		if count > 1 || !slices.Contains(p.Include, i) {
			heaviest[p.Items[i].Value] = max(heaviest[p.Items[i].Value], p.Items[i].Weight)
		}
	}
	for i, it := range p.Items {
		if left[i] > 0 && it.Weight < heaviest[it.Value] && !slices.Contains(p.Exclude, i) {
			return fmt.Errorf("item %d is left out of %v, but dominates one of them", i, r.Selected)
		}
	}
	return nil
}
