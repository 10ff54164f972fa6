package questions

import (
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/dominance"
)

// Ranked holds the items that dominance compares: those that have a weight, a worth
// and a unit that is neither excluded nor a must-have. Some may be too heavy to fit.
type Ranked struct {
	Items     []knapsack.Item
	Units     []int64 // how many such units each has
	Positions []int   // in the problem, ascending
}

// Rank returns the ranked items of a valid problem.
func Rank(p *model.Problem) Ranked {
	units := slices.Clone(p.Quantities)
	if units == nil {
		units = slices.Repeat([]int64{1}, len(p.Items))
	}
	for i := range p.Marked(model.Include) {
		units[i] = p.Quantity(i) - 1
	}
	for i := range p.Marked(model.Exclude) {
		units[i] = 0
	}
	r := Ranked{make([]knapsack.Item, 0, len(units)), units[:0], make([]int, 0, len(units))}
	for i, it := range p.Items {
		if units[i] > 0 && it.Weight > 0 && it.Value > 0 {
			r.Items, r.Units, r.Positions = append(r.Items, it), append(r.Units, units[i]), append(r.Positions, i)
		}
	}
	return r
}

const rankBytesPerItem = dominance.BytesPerItem + dominance.LayerBytesPerItem + 32

// rank gives each item its layer and verdict, and reports whether it finished.
func (e *Explainer) rank() bool {
	p := e.problem
	bytes := rankBytesPerItem * int64(len(p.Items))
	if !e.run.Reserve(bytes) {
		return false
	}
	defer e.run.Release(bytes)
	ranked := Rank(p)
	if p.Quantities == nil {
		ranked.Units = nil // which saves a division for each item
	}
	layers, ok := e.order.Layers(ranked.Items, ranked.Units, p.Capacity()-e.model.Base.Weight)
	if !ok {
		return false
	}
	verdicts, ok := e.order.Verdicts(dominance.Equal)
	if !ok {
		return false
	}
	for i, it := range p.Items {
		e.Decisions[i].ByRank = model.Never
		if it.Weight == 0 && it.Value > 0 && e.spans[i].most > 0 {
			e.Decisions[i].ByRank = model.Always
		}
	}
	for k, i := range ranked.Positions {
		e.Decisions[i].Layer, e.Decisions[i].ByRank = int(layers.Of[k])+1, model.Verdict(verdicts[k])
	}
	for i := range p.Marked(model.Include) {
		e.Decisions[i].ByRank = model.Always
	}
	return true
}
