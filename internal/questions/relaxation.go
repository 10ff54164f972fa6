package questions

// Package bound explains prices, surpluses, losses and ceilings. A plan within some loss
// of the ceiling holds every item whose surplus is greater than that, and none whose
// surplus is as far below zero. Only the rest, the core, needs a search (Balas and Zemel
// 1980). This holds at every capacity, though a price serves best near its own.
//
// The solver finds one price without sorting. The questions need those of many
// capacities, so they sort the items once and look each up (Dantzig 1957).

import (
	"cmp"
	"math"
	"sort"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/solver/bound"
	"github.com/paretopack/paretopack/internal/solver/dominance"
)

// group is all the units of the open items that have one weight and value.
type group struct {
	knapsack.Item
	units int64
}

// greedy holds the open items by falling value per weight.
type greedy struct {
	groups   []group
	heaviest int64
	before   []knapsack.Item // the totals of the earlier groups, and last of them all
}

const greedyBytesPerItem = 56 + dominance.BytesPerItem

// sortByRatio returns nil if a limit stops it.
func (a *Asker) sortByRatio() *greedy {
	items := a.model.Items
	if !a.memory.Reserve(greedyBytesPerItem * int64(len(items))) {
		return nil
	}
	// A quick sort by rounded ratios leaves next to nothing for the exact one.
	order := a.arrange(len(items), func(i int) knapsack.Item {
		ratio := float64(items[i].Weight) / float64(items[i].Value)
		return knapsack.Item{Weight: int64(math.Float64bits(ratio)), Value: knapsack.MaxTotal - items[i].Weight}
	})
	groups := make([]group, len(order))
	for k, i := range order {
		groups[k] = group{items[i], a.units(int(i))}
	}
	if len(order) < len(items) || !sortFunc(a, groups, byFallingRatio) {
		return nil
	}
	g := &greedy{groups: groups[:0], before: make([]knapsack.Item, 1, len(groups)+1)}
	for _, next := range groups {
		total, n := g.total().Plus(next.Times(next.units)), len(g.groups)
		g.heaviest = max(g.heaviest, next.Weight)
		if n > 0 && g.groups[n-1].Item == next.Item {
			g.groups[n-1].units, g.before[n] = g.groups[n-1].units+next.units, total
		} else {
			g.groups, g.before = append(g.groups, next), append(g.before, total)
		}
	}
	return g
}

func byFallingRatio(x, y group) int {
	if order := wide.Compare(y.Value, x.Weight, x.Value, y.Weight); order != 0 {
		return order
	}
	return cmp.Compare(x.Weight, y.Weight)
}

// total returns the totals of all open items.
func (g *greedy) total() knapsack.Item { return g.before[len(g.groups)] }

// relaxation is the open items at the price of one break group.
type relaxation struct {
	bound.Price
	split int           // the groups before it have no negative surplus, and the others no positive one
	base  knapsack.Item // the totals of the groups before it
}

// relax returns the relaxation at a capacity. Its price is 0 where everything fits.
func (g *greedy) relax(capacity int64) relaxation {
	k := sort.Search(len(g.groups), func(k int) bool { return g.before[k+1].Weight > capacity })
	if k == len(g.groups) {
		return relaxation{bound.Price{Scale: 1}, k, g.total()}
	}
	return relaxation{bound.Price{Scale: g.groups[k].Weight, PerWeight: g.groups[k].Value}, k, g.before[k]}
}

// loss returns how far a value is below the ceiling at a capacity.
func (r *relaxation) loss(capacity, value int64) wide.Int {
	return r.Surplus(knapsack.Item{Weight: r.base.Weight - capacity, Value: r.base.Value - value})
}

// ceiling bounds the value of the plans at a capacity that lose at least so much.
func (r *relaxation) ceiling(capacity int64, loss wide.Int) int64 {
	return r.loss(capacity, 0).Sub(loss).Div(r.Scale)
}
