package bound

// The linear optimum takes k items and a fraction of one more. A real selection
// has at most k items, or at least k+1, and each case has a bound of its own: put
// a price on each item as well as on weight, positive in the first case and
// negative in the second. Where values follow weights closely, or weights are
// alike, these bounds are far below the linear one, and one case is soon ruled
// out. The other's prices then hold for every better selection, so its losses can
// guide the search, and the search need not count items (Martello, Pisinger and Toth
// 1999).
//
// Any prices of the right signs give a valid bound, however they were found.

import (
	"math/bits"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// priceRounds caps the search for a price, which about halves its range each
// round. On the textbook classes of 10,000 items it ends within 16.
const priceRounds = 40

// Cardinality splits a problem by its number of items. Its memory is reused.
type Cardinality struct {
	few, many side
	higher    *side
	selector  selector
}

// side is one case: the selections of at most, or at least, count items.
type side struct {
	Relaxation
	count    int
	atLeast  bool
	selector *selector
}

// Split bounds both cases of a linear relaxation, and returns the relaxation of
// the one with the higher bound. Each item must fit by itself. It does not refine
// a case that cannot beat value.
func (c *Cardinality) Split(run *knapsack.Run, r *Relaxation, value int64) *Relaxation {
	few, many, k := &c.few, &c.many, r.Base.Count()
	few.Surveyed, few.count, few.selector = r.Surveyed, k, &c.selector
	many.Surveyed, many.count, many.selector, many.atLeast = r.Surveyed, k+1, &c.selector, true

	if mostValuable := few.relax(Price{Scale: 1}); mostValuable.Weight > r.Capacity {
		few.improve(run, mostValuable, r.Total, value)
	}
	c.higher = few
	if lightest := many.relax(Price{PerWeight: 1}); lightest.Weight <= r.Capacity {
		many.improve(run, r.Total.Plus(r.Items[r.Break]), lightest, value)
		few.Outside, many.Outside = many.Bound(), few.Bound()
		if many.Bound() > few.Bound() {
			c.higher = many
		}
	}
	return &c.higher.Relaxation
}

// relax sets the best price per item for a price on weight. It returns the totals
// of the case's selection of highest surplus.
func (s *side) relax(onWeight Price) knapsack.Item {
	price := s.selector.find(&s.Surveyed, &target{room: int64(s.count - 1), byCount: true, onWeight: onWeight}, false)
	if price.PerItem.Positive() == s.atLeast {
		s.setPrice(s.Surveyed, onWeight, 0) // the items that gain are within the case's limit
		return s.Total
	}
	s.setPrice(s.Surveyed, price, s.count)
	total, wanted := s.Total, s.count-s.Base.Count()
	for i := range s.Ties.All() {
		wanted--
		if wanted < 0 {
			break
		}
		total = total.Plus(s.Items[i])
	}
	return total
}

// improve looks for the price of the lowest bound, given the totals of a selection
// that is too heavy and of one that fits. The bound is convex in the price on
// weight, and each selection is a tangent. So try the price at which the two are
// worth the same, and let the best selection there replace one of them.
func (s *side) improve(run *knapsack.Run, heavy, light knapsack.Item, value int64) {
	for range priceRounds {
		price := s.roundPrice(max(0, heavy.Value-light.Value), heavy.Weight-light.Weight)
		total := s.relax(price)
		surplus := price.Surplus(total)
		if !price.Surplus(light).Less(surplus) || !price.Surplus(heavy).Less(surplus) || s.Bound() <= value || run.Stopped() {
			return
		}
		if total.Weight > s.Capacity {
			heavy = total
		} else {
			light = total
		}
	}
}

// roundPrice returns the price of so much value for so much weight. For small
// items it drops the bits that the kernels cannot take.
func (s *side) roundPrice(value, weight int64) Price {
	if extra := bits.Len64(uint64(value|weight)) - 31; extra > 0 && s.Small {
		value, weight = value>>extra, max(1, weight>>extra)
	}
	return Price{Scale: weight, PerWeight: value}
}

// Balance readies the relaxation that Split returned for a search.
func (c *Cardinality) Balance(run *knapsack.Run) { c.higher.balanceAtCount(run, c.higher.count) }
