package questions

// One price on weight is a poor guide where values follow weights closely, or weights are
// alike. A second price, on the number of items, splits the plans into two cases that
// each have a better one (Martello, Pisinger and Toth 1999).

import (
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/bound"
)

// view is one or two neighbourhoods that cover all plans between them.
type view []*neighbourhood

// views holds the ways to look for the plans that resemble a known one.
type views struct {
	memory        knapsack.Account
	linear, cases view // the second may be empty
	tighter       view // the one of those two that is worth a search
	local         view // around the known plan
}

// viewsBytesPerItem covers the centres, the search for prices and the sort of the flips.
const viewsBytesPerItem = 160

// look returns the views near a plan, which is the best of those that make a forced change
// to the others. The change may be of no units. It returns nil if memory runs out, or if
// neighbourhoods are switched off.
func (a *Asker) look(counts []int64, forced model.Change) *views {
	v := &views{memory: knapsack.Account{Run: a.run}}
	if len(counts) == 0 || !a.run.Uses(knapsack.Neighbourhoods) || !v.memory.Reserve(viewsBytesPerItem*int64(len(counts))) {
		return nil
	}
	capacity := a.model.Capacity - a.model.Items[forced.Item].Weight*forced.Units
	linear := a.aroundBase(&v.memory, a.greedy.relax(capacity).Price, 0, counts)
	v.linear, v.tighter, v.local = view{linear}, view{linear}, view{linear.around(counts)}
	if split := a.splitByCount(capacity); split != nil {
		for price, items := range split.Cases() {
			v.cases = append(v.cases, a.aroundBase(&v.memory, price, int64(items)+forced.Units, counts))
		}
	}
	if len(v.cases) == 1 && forced.Units != 0 {
		v.cases = nil // the other case has no plans at that capacity, but may have some at the true one
	}

	// The cases are worth their two searches if one is ruled out, or both halve the gap.
	var value int64
	for i, count := range counts {
		value += count * a.model.Items[i].Value
	}
	gap := func(n *neighbourhood) float64 {
		gap := n.ceiling.Sub(wide.Mul(value, n.price.Scale))
		if forced.Units != 0 {
			gap = gap.Sub(n.loss(forced.Item, counts[forced.Item]-n.centre[forced.Item]))
		}
		whole := gap.Div(n.price.Scale)
		return float64(whole) + float64(gap.Sub(wide.Mul(whole, n.price.Scale)).Int64())/float64(n.price.Scale)
	}
	if len(v.cases) > 0 {
		few, many := gap(v.cases[0]), gap(v.cases[len(v.cases)-1])
		if len(v.cases) == 1 || min(few, many) < 0 || 2*max(few, many) < gap(linear) {
			v.tighter = v.cases
		}
	}
	return v
}

// covered returns the loss that all the lists cover, in units of value.
func (v *views) covered() float64 {
	least := math.Inf(1)
	for _, n := range v.tighter {
		if n.stages != nil {
			least = min(least, math.Ldexp(float64(n.reach().covered), n.shift)/float64(n.price.Scale))
		}
	}
	return least
}

// splitByCount finds the prices of the two cases at a capacity. It returns nil where they
// do not apply: to quantities, or where an item does not fit, or all do.
func (a *Asker) splitByCount(capacity int64) *bound.Cardinality {
	if capacity >= a.greedy.total().Weight || slices.ContainsFunc(a.model.Units, func(units int64) bool { return units > 1 }) {
		return nil
	}
	p := a.prices.linear.Survey(a.run, a.model.Items, capacity)
	if p.Heaviest > capacity {
		return nil
	}
	a.prices.linear.Relax(&a.prices.relaxation, p)
	a.prices.split.Split(a.run, &a.prices.relaxation, -1)
	return &a.prices.split
}

// prices is the memory of splitByCount.
type prices struct {
	linear     bound.Linear
	relaxation bound.Relaxation
	split      bound.Cardinality
}
