package bound

// The linear bound assumes that flips can add any weight and any value. In fact
// their (weight, value) pairs add up only to points of the lattice that they
// generate, and that lattice can be sparse:
//
//   - All weights share a factor, so some spare capacity can never be used.
//   - All values share a factor, so the bound rounds down to a multiple of it.
//   - The points lie on parallel lines far apart, as when each value is the weight
//     plus a whole number of bonuses. The linear optimum falls between two lines,
//     and the bound drops to the better of them.
//
// The lines' direction is a guess from a few items. Their spacing is a greatest
// common divisor over all the items that may flip, so any guess is safe.
//
// One exception spoils all this. Package branch covers the same ground and does not mind
// exceptions, but takes about a hundred microseconds to start. Without the lines, kplib's
// multiple strongly correlated class takes nine times as long, and the strongly correlated
// ones twice.

import (
	"math/bits"

	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
)

// Lattice returns a bound on the selections that differ from the base of a linear
// relaxation only in the free items, among which is the break item.
func (r *Relaxation) Lattice(free bitset.Set) int64 {
	factor := CommonFactors(r.Items, free)
	pivot := r.Items[r.Break]
	room := r.Capacity - r.Total.Weight
	room -= room % factor.Weight
	gain := wide.Mul(room, pivot.Value).Div(pivot.Weight)
	if l, ok := findLines(r.Items, free, pivot); ok {
		gain = min(gain, l.bestGain(pivot, room))
	}
	return r.Total.Value + gain - gain%factor.Value
}

// CommonFactors returns the greatest common divisor of the weights of a set of
// items, and that of their values.
func CommonFactors(items []knapsack.Item, set bitset.Set) knapsack.Item {
	var factor knapsack.Item
	for i := range set.All() {
		if factor.Weight != 1 {
			factor.Weight = wide.GCD(factor.Weight, items[i].Weight)
		}
		if factor.Value != 1 {
			factor.Value = wide.GCD(factor.Value, items[i].Value)
		} else if factor.Weight == 1 {
			break
		}
	}
	return factor
}

// lines are the points whose height is a multiple of spacing.
type lines struct {
	direction knapsack.Item
	spacing   int64
}

func (l lines) height(it knapsack.Item) int64 {
	return l.direction.Weight*it.Value - l.direction.Value*it.Weight
}

// findlines returns lines that hold all the free items, with pivot above height 0.
func findLines(items []knapsack.Item, free bitset.Set, pivot knapsack.Item) (l lines, ok bool) {
	l.direction = shortVector(items, free)
	// Items below this size have heights below 2^61.
	limit := int64(1) << 60 >> bits.Len64(uint64(abs(l.direction.Weight)|abs(l.direction.Value)))
	for i := range free.All() {
		if items[i].Weight|items[i].Value >= limit {
			return l, false
		}
		if height := abs(l.height(items[i])); height != l.spacing {
			l.spacing = wide.GCD(l.spacing, height)
			if l.spacing == 1 {
				return l, false
			}
		}
	}
	if l.height(pivot) < 0 {
		l.direction = l.direction.Times(-1)
	}
	return l, l.height(pivot) > 0
}

// bestGain bounds the value of the points on the lines that weigh at most room
// and have no more value per weight than pivot, which weighs more than room.
// They lie in a wedge whose tip is the linear optimum. The best of them is where
// one of the wedge's two edges first meets a line.
func (l lines) bestGain(pivot knapsack.Item, room int64) int64 {
	height, d := l.height(pivot), l.direction
	below := wide.Mul(room, height/l.spacing).Div(pivot.Weight) * l.spacing
	gain := wide.Mul(below, pivot.Value).Div(height) // along the edge of pivot's ratio
	switch {                                         // along the edge of weight room
	case d.Weight > 0:
		gain = max(gain, wide.From(below+d.Value*room).Div(d.Weight))
	case d.Weight < 0:
		gain = max(gain, wide.From(-(below + l.spacing + d.Value*room)).Div(-d.Weight))
	}
	return gain
}

func abs(x int64) int64 { return max(x, -x) }
