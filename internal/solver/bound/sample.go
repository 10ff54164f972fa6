package bound

// A long list is not worth copying to find one item. A sample gives two prices
// that most likely have the break item's between them, and one pass weighs the items
// above each and copies the few between. The weights show whether the break item is
// among those, so a misleading sample costs only time.

import (
	"slices"

	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/base/wide"
)

// The two prices lie 1/marginShare of the sample's weight to either side of its
// break item. With 32,768 items of uniform weights that is five standard deviations.
const marginShare = 64

// sampledBreak returns the break item's price, unless the sample misleads.
func (l *Linear) sampledBreak(p Surveyed) (_ Price, ok bool) {
	high, low := l.bracket(p)
	aboveHigh, atHigh, aboveLow, atLow := &l.sets[0], &l.sets[1], &l.sets[2], &l.sets[3]
	var above, at [2]int64 // the weights at the high price and at the low
	between := machine.Resize(l.between, len(p.Items)/(marginShare/3))[:0]
	part := p
	for part.Items = range slices.Chunk(p.Items, l.chunk/4) { // each stays in the cache for its visits
		above[0] += part.classify(high, wide.Int{}, aboveHigh, atHigh).Weight
		above[1] += part.classify(low, wide.Int{}, aboveLow, atLow).Weight
		at[0], at[1] = at[0]+weightOf(part.Items, *atHigh), at[1]+weightOf(part.Items, *atLow)
		aboveLow.Subtract(*aboveHigh)
		aboveLow.Subtract(*atHigh)
		for i := range aboveLow.All() {
			between = append(between, part.Items[i])
		}
	}
	l.between = between
	switch {
	case above[0] > p.Capacity:
		return Price{}, false
	case above[0]+at[0] > p.Capacity:
		return high, true
	case above[1] > p.Capacity:
		return l.selectBreak(l.survey(between, p.Capacity-above[0]-at[0])), true
	}
	return low, above[1]+at[1] > p.Capacity
}

func weightOf(items []knapsack.Item, set bitset.Set) (weight int64) {
	for i := range set.All() {
		weight += items[i].Weight
	}
	return weight
}

// bracket returns the two prices.
func (l *Linear) bracket(p Surveyed) (high, low Price) {
	l.sample = machine.Resize(l.sample, min(l.chunk, len(p.Items)/4))
	var weight int64
	stretch, pivots := len(p.Items)/len(l.sample), pivots(1)
	for k := range l.sample {
		l.sample[k] = p.Items[k*stretch+pivots.next(stretch)]
		weight += l.sample[k].Weight
	}
	room := wide.Mul(p.Capacity, weight).Div(p.Weight)
	priceAt := func(room int64) Price {
		return l.selectBreak(l.survey(l.sample, min(max(room, 0), weight-1)))
	}
	return priceAt(room - weight/marginShare), priceAt(room + weight/marginShare)
}

// TypicalLoss returns the middle loss of a few items spread over the list.
func (r *Relaxation) TypicalLoss() wide.Int {
	var losses [9]wide.Int
	for k := range losses {
		loss := r.Loss(k * len(r.Items) / len(losses))
		for ; k > 0 && loss.Less(losses[k-1]); k-- {
			losses[k] = losses[k-1]
		}
		losses[k] = loss
	}
	return losses[len(losses)/2]
}
