// Package bundle treats several items as one item with many units.
//
// Items of one ratio differ only in size. They are a bundle if each is a whole
// number of units of the first, and at most one unit more than all before it. Some
// of them then add up to any number of units from none to all. Identical items
// are a bundle, and so are the pieces of knapsack.Split.
package bundle

import (
	"slices"

	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
)

// gatherPasses caps the passes over the candidates. One is enough if they come
// lightest first, and in a random order each takes in most of what the last left.
const gatherPasses = 4

// Gather makes a bundle that starts with the lightest of some items of one ratio,
// given by position. It appends the members to members, keeps the others in
// candidates, and returns both with the bundle's size in units.
func Gather(items []knapsack.Item, candidates, members []int32) (_, _ []int32, size int64) {
	unit := items[candidates[0]].Weight
	for _, i := range candidates {
		unit = min(unit, items[i].Weight)
	}
	for pass, before := 0, int64(-1); pass < gatherPasses && size > before; pass++ {
		before = size
		candidates = slices.DeleteFunc(candidates, func(i int32) bool {
			units := items[i].Weight / unit
			if units*unit != items[i].Weight || units > size+1 {
				return false
			}
			size, members = size+units, append(members, i)
			return true
		})
	}
	return candidates, members, size
}

// Take makes a selection hold just so many units of a bundle.
func Take(items []knapsack.Item, members []int32, units int64, taken bitset.Set) {
	weight := units * items[members[0]].Weight
	for _, i := range slices.Backward(members) {
		taken.Remove(int(i))
		if items[i].Weight <= weight {
			taken.Add(int(i))
			weight -= items[i].Weight
		}
	}
}

// Units returns how many times it is unit, or 0 if it is no whole multiple.
func Units(unit, it knapsack.Item) int64 {
	if wide.Mul(unit.Weight, it.Value) != wide.Mul(unit.Value, it.Weight) || it.Weight%unit.Weight != 0 {
		return 0
	}
	return it.Weight / unit.Weight
}
