package reduce

// The reduction of Chebakov and Serebryanaya, item by item. Some optimal selection
// holds every dominator of each of its items and has room for nothing more. So it
// leaves out an item that does not fit beside its dominators, and holds one that
// fits beside all the items that it does not dominate.

import (
	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/solver/dominance"
)

type verdicts struct {
	order        dominance.Order
	free, always bitset.Set
	run          *knapsack.Run
}

func (v *verdicts) stopped() bool { return v.run.Stopped() }

// Dominate settles the items that are always or never taken, unless time or
// memory runs out. Call it after Fix.
func (p *Remainder) Dominate(run *knapsack.Run) {
	v := &p.verdict
	if !run.Uses(knapsack.Dominance) || p.Capacity < 0 || !run.Reserve(int64(len(p.Items))*dominance.BytesPerItem) {
		return
	}
	v.run = run
	if v.order.Stop == nil {
		v.order.Stop = v.stopped
	}
	if !v.order.Sort(p.Items, nil, p.Capacity) {
		return
	}
	verdicts, ok := v.order.Verdicts(dominance.EarlierWins)
	if !ok {
		return
	}
	v.free.Reset(len(p.Items))
	v.always.Reset(len(p.Items))
	for i, verdict := range verdicts {
		switch verdict {
		case dominance.Open:
			v.free.Add(i)
		case dominance.Always:
			v.always.Add(i)
		case dominance.Never:
		}
	}
	run.Gained(knapsack.Dominance, len(p.Items)-v.free.Count())
	p.Fix(v.free, v.always)
}
