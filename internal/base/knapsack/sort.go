package knapsack

import (
	"cmp"
	"slices"
)

// pollEvery is how many comparisons take under a millisecond, even if each misses the cache.
const pollEvery = 1 << 12

// Sort sorts s, and reports whether it finished. It asks stop now and then. After
// a yes all elements count as equal, which ends the sort in linear time and leaves
// them in any order.
func Sort[T any](s []T, compare func(x, y T) int, stop func() bool) bool {
	compared, stopped := 0, false
	slices.SortFunc(s, func(x, y T) int {
		if compared++; compared%pollEvery == 0 && !stopped {
			stopped = stop()
		}
		if stopped {
			return 0
		}
		return compare(x, y)
	})
	return !stopped
}

// SortByWeight puts positions in items in order, lightest first, unless the run is stopped.
func (r *Run) SortByWeight(items []Item, positions []int32) {
	byWeight := func(i, j int32) int { return cmp.Compare(items[i].Weight, items[j].Weight) }
	Sort(positions, byWeight, r.Stopped)
}

// SortByValue puts positions in items in order: by value, then by weight, then by position.
func SortByValue(items []Item, positions []int32) {
	slices.SortFunc(positions, func(i, j int32) int {
		x, y := items[i], items[j]
		switch {
		case x.Value != y.Value:
			return cmp.Compare(x.Value, y.Value)
		case x.Weight != y.Weight:
			return cmp.Compare(x.Weight, y.Weight)
		}
		return cmp.Compare(i, j)
	})
}
