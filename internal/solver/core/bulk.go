package core

// Ties lose nothing, so no bound prunes their states. Where they are a bundle, such
// as a large quantity of the break item, they would fill the list with every
// multiple of one weight. But the best number of units beside any state is just a
// division away. So that bundle, the bulk, stays out of the list, and each new
// state is topped up with it.
//
// Where the bulk is ample, each flip also comes with the units that nearly cancel
// its weight. States that differ only by such units then meet, and one is dropped.

import (
	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/solver/bound"
	"github.com/paretopack/paretopack/internal/solver/bundle"
	"github.com/paretopack/paretopack/internal/solver/pareto"
)

// bulkUnits is the smallest bundle worth a division for each state: in the list it
// would take five items.
const bulkUnits = 16

type bulk struct {
	unit          knapsack.Item
	size, inBase  int64 // in units; both are 0 if there is no bulk
	ample         bool  // whether it can make good any flips at all
	ties, members []int32
	set           bitset.Set
}

// findBulk takes the bundle that starts with the lightest tie out of the search, if
// it is large.
func (s *Search) findBulk() {
	b, items := &s.bulk, s.r.Items
	b.size, b.inBase, b.ample = 0, 0, false
	if len(s.r.Lightest) == 0 || !s.run.Uses(knapsack.Bulk) {
		return
	}
	b.ties = append(b.ties[:0], s.r.Lightest...)
	_, members, size := bundle.Gather(items, b.ties, b.members[:0])
	b.members = members
	if size < bulkUnits && !s.run.Tiny {
		return
	}
	s.run.Gained(knapsack.Bulk, len(members))
	b.unit, b.size = items[members[0]], size
	b.set.Reset(len(items))
	for _, i := range members {
		b.set.Add(int(i))
		if s.r.Base.Has(int(i)) {
			b.inBase += items[i].Weight / b.unit.Weight
		}
	}
	others := s.r.Weight - size*b.unit.Weight + max(s.r.Capacity-s.r.Total.Weight, s.r.Total.Weight-s.r.Capacity)
	b.ample = others/b.unit.Weight+int64(len(items)-len(members)) <= min(b.inBase, size-b.inBase)
}

// offset returns a flip together with the units of an ample bulk that best offset it.
func (b *bulk) offset(it knapsack.Item) knapsack.Item {
	half := b.unit.Weight / 2
	return it.Plus(b.unit.Times(-wide.From(it.Weight + half).Div(b.unit.Weight)))
}

// fill gives a selection as many units of the bulk as fit.
func (b *bulk) fill(p *bound.Surveyed, taken bitset.Set) {
	room := p.Capacity
	taken.Subtract(b.set)
	for i := range taken.All() {
		room -= p.Items[i].Weight
	}
	bundle.Take(p.Items, b.members, min(room/b.unit.Weight, b.size), taken)
}

func (b *bulk) has(i int) bool { return b.size > 0 && b.set.Has(i) }

// reach returns the range of excesses that the bulk can make good.
func (b *bulk) reach() (low, high int64) {
	return (b.inBase - b.size) * b.unit.Weight, b.inBase * b.unit.Weight
}

// topUp returns the value of the units to add, or to take away, so that a state
// with at most the highest excess within reach just fits.
func (b *bulk) topUp(excess int64) int64 {
	if b.size == 0 {
		return 0
	}
	units := min((b.inBase*b.unit.Weight-excess)/b.unit.Weight, b.size)
	return (units - b.inBase) * b.unit.Value
}

// evaluateWithBulk tries each state with flip f, topped up.
func (s *Search) evaluateWithBulk(f flip) {
	_, high := s.bulk.reach()
	states := s.list.states
	for _, x := range states[:pareto.UpTo(states, high-f.excess)] {
		if x.Loss+f.loss <= s.gap && x.Value+f.value+s.bulk.topUp(x.Excess+f.excess) > s.best.Value {
			s.record(x, f)
		}
	}
}
