package core

// Ties lose nothing, so no bound prunes their states. Where they are a run, such
// as a large quantity of the break item, they would fill the list with every
// multiple of one weight. But a run is just one item with many units (see package
// reduce), and the best number of them beside any state is a division away. So
// the run stays out of the list, and each new state is topped up with it.

import (
	"cmp"
	"slices"

	"github.com/paretopack/paretopack/internal/bitset"
	"github.com/paretopack/paretopack/internal/knap"
)

// bulkUnits is the shortest run worth a division for each state: as a list it
// would take five items.
const bulkUnits = 16

// bulk is a run of ties.
type bulk struct {
	unit         knap.Item
	size, inBase int64   // in units; size is 0 if there is no run
	members      []int32 // lightest first
	set          bitset.Set
}

// UseBulk takes the run that starts with the lightest tie out of the search, if it
// is long. Call it straight after Start, on a linear relaxation.
func (s *Search) UseBulk() {
	b, items := &s.bulk, s.r.Items
	b.members = b.members[:0]
	for i := range s.r.Ties.All() {
		b.members = append(b.members, int32(i))
	}
	slices.SortFunc(b.members, func(i, j int32) int {
		return cmp.Or(cmp.Compare(items[i].Weight, items[j].Weight), cmp.Compare(i, j))
	})
	b.unit, b.inBase = items[b.members[0]], 0
	b.set.Reset(len(items))
	b.members = slices.DeleteFunc(b.members, func(i int32) bool {
		units, ok := knap.Extends(items[i].Weight, b.unit.Weight, b.size)
		if ok {
			b.size += units
			if b.set.Add(int(i)); s.r.Base.Has(int(i)) {
				b.inBase += units
			}
		}
		return !ok
	})
	if b.size < bulkUnits && !s.run.Tiny {
		b.size, b.inBase = 0, 0
	}
}

func (b *bulk) has(i int) bool { return b.size > 0 && b.set.Has(i) }

// reach returns the range of excesses that the run can make good.
func (b *bulk) reach() (low, high int64) {
	return (b.inBase - b.size) * b.unit.Weight, b.inBase * b.unit.Weight
}

// take makes taken hold just so many units of the run.
func (b *bulk) take(items []knap.Item, units int64, taken bitset.Set) {
	weight := units * b.unit.Weight
	for _, i := range slices.Backward(b.members) {
		if taken.Remove(int(i)); items[i].Weight <= weight {
			taken.Add(int(i))
			weight -= items[i].Weight
		}
	}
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
