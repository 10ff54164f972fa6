package core

// Ties lose nothing, so no bound prunes their states. Where they are a bundle, such
// as a large quantity of the break item, they would fill the list with every
// multiple of one weight. But the best number of units beside any state is just a
// division away. So that bundle, the bulk, stays out of the list, and each new
// state is topped up with it.

import (
	"github.com/paretopack/paretopack/internal/bitset"
	"github.com/paretopack/paretopack/internal/bundle"
	"github.com/paretopack/paretopack/internal/knap"
)

// bulkUnits is the smallest bundle worth a division for each state: in the list it
// would take five items.
const bulkUnits = 16

type bulk struct {
	unit          knap.Item
	size, inBase  int64 // in units; both are 0 if there is no bulk
	ties, members []int32
	set           bitset.Set
}

// UseBulk takes the bundle that starts with the lightest tie out of the search, if
// it is large. Call it straight after Start, on a linear relaxation.
func (s *Search) UseBulk() {
	b, items := &s.bulk, s.r.Items
	b.ties = s.r.SortedTies(s.run, b.ties)
	_, members, size := bundle.Gather(items, b.ties, b.members[:0])
	if b.members = members; size < bulkUnits && !s.run.Tiny {
		return
	}
	b.unit, b.size = items[members[0]], size
	b.set.Reset(len(items))
	for _, i := range members {
		if b.set.Add(int(i)); s.r.Base.Has(int(i)) {
			b.inBase += items[i].Weight / b.unit.Weight
		}
	}
}

func (b *bulk) has(i int) bool { return b.size > 0 && b.set.Has(i) }

// reach returns the range of excesses that the bulk can make good.
func (b *bulk) reach() (low, high int64) {
	return (b.inBase - b.size) * b.unit.Weight, b.inBase * b.unit.Weight
}

// evaluateWithBulk tries each state with flip f and as many units as then fit.
func (s *Search) evaluateWithBulk(f flip) {
	b := &s.bulk
	_, high := b.reach()
	states := s.list.states.data
	for _, x := range states[:upTo(states, high-f.excess)] {
		if x.Loss+f.loss > s.gap {
			continue
		}
		units := min((high-f.excess-x.Excess)/b.unit.Weight, b.size) - b.inBase
		if x.Value+f.value+units*b.unit.Value > s.best.Value {
			s.record(x, f, units)
		}
	}
}
