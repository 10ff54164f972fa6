package bound

// The linear optimum takes k items and a fraction of one more. A real selection
// has at most k items, or at least k+1, and each case has a bound of its own: put
// a price on each item as well as on weight, positive in the first case and
// negative in the second. Where values follow weights closely, or weights are
// alike, these bounds are far below the linear one, and one case is soon ruled
// out. The other's prices then hold for every better selection, and its losses
// guide the search.
//
// Any prices of the right signs give a valid bound, so the search for good ones
// may round. The bound at the prices found is exact.

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/knap"
	"github.com/paretopack/paretopack/internal/wide"
)

// priceRounds caps the search for a price, which about halves its range each
// round. On the textbook classes of 10,000 items it ends within 16.
const priceRounds = 40

// Cardinality splits a problem by its number of items. Its memory is reused.
type Cardinality struct {
	cases               [2]Relaxation
	bounds              [2]int64
	highestValue        int64
	keys, ranked, spare []int64
	ties                []int32
}

// Split bounds both cases of a linear relaxation and returns the larger bound.
// Each item must fit by itself. It does not refine a case that cannot beat value.
func (c *Cardinality) Split(run *knap.Run, r *Relaxation, value int64) int64 {
	n, k := len(r.Items), r.Base.Count()
	c.keys, c.ranked, c.spare, c.highestValue = resize(c.keys, n), resize(c.ranked, n), resize(c.spare, n), 0
	for _, it := range r.Items {
		c.highestValue = max(c.highestValue, it.Value)
	}
	few := side{Cardinality: c, problem: &r.Problem, count: k}
	many := side{Cardinality: c, problem: &r.Problem, count: k + 1, atLeast: true}

	mostValuable, price := few.choose(Price{Scale: 1})
	if mostValuable.Weight > r.Capacity {
		price = few.bestPrice(run, mostValuable, r.Total, value)
	}
	c.bounds[0] = few.relax(&c.cases[0], price)

	c.bounds[1] = math.MinInt64
	if lightest, _ := many.choose(Price{PerWeight: 1}); lightest.Weight <= r.Capacity {
		price = many.bestPrice(run, r.Total.Plus(r.Items[r.Break]), lightest, value)
		c.bounds[1] = many.relax(&c.cases[1], price)
	}
	return max(c.bounds[0], c.bounds[1])
}

// Sole returns the relaxation of the only case that can beat value, or nil if
// both can.
func (c *Cardinality) Sole(value int64) *Relaxation {
	for i, bound := range c.bounds {
		if bound <= value {
			return &c.cases[1-i]
		}
	}
	return nil
}

// side is one case: selections of at most, or at least, count items.
type side struct {
	*Cardinality
	problem *Problem
	count   int
	atLeast bool
}

func (s side) relax(r *Relaxation, price Price) int64 {
	if price.PerItem.Positive() == s.atLeast {
		price.PerItem = wide.Int{} // rounding gave it the wrong sign
	}
	r.setPrice(*s.problem, price, s.count)
	s.takeTies(r, s.count-r.Base.Count())
	return r.Bound()
}

// takeTies adds count ties to the base, and brings it close to the capacity: it
// starts from the lightest, and swaps light for heavy while they fit.
func (c *Cardinality) takeTies(r *Relaxation, count int) {
	ties := c.ties[:0]
	for i := range r.Ties.All() {
		ties = append(ties, int32(i))
	}
	weight := func(k int) int64 { return r.Items[ties[k]].Weight }
	slices.SortFunc(ties, func(i, j int32) int { return cmp.Compare(r.Items[i].Weight, r.Items[j].Weight) })
	count = min(max(count, 0), len(ties))
	room := r.Capacity - r.Total.Weight
	for k := range count {
		room -= weight(k)
	}
	for light, heavy := 0, len(ties)-1; light < count && heavy >= count; heavy-- {
		if more := weight(heavy) - weight(light); more <= room {
			ties[light], room, light = ties[heavy], room-more, light+1
		}
	}
	for _, i := range ties[:count] {
		r.takeTie(int(i))
	}
	c.ties = ties
}

// bestPrice looks for the price of the lowest bound, given the totals of a
// selection that is too heavy and of one that fits. The bound is convex in the
// price on weight, and each selection is a tangent. So try the price at which the
// two are worth the same, and let the best selection there replace one of them.
func (s side) bestPrice(run *knap.Run, heavy, light knap.Item, value int64) Price {
	for round := 1; ; round++ {
		rise, over := max(0, heavy.Value-light.Value), heavy.Weight-light.Weight
		factor := wide.GCD(rise, over)
		tried := Price{Scale: over / factor, PerWeight: rise / factor}
		total, price := s.choose(tried)
		bound := tried.Surplus(knap.Item{Weight: total.Weight - s.problem.Capacity, Value: total.Value})
		if !tried.Surplus(light).Less(tried.Surplus(total)) || bound.Div(tried.Scale) <= value ||
			round == priceRounds || run.Stopped() != knap.Open {
			return price
		}
		if total.Weight > s.problem.Capacity {
			heavy = total
		} else {
			light = total
		}
	}
}

// choose returns the totals of the case's selection of highest surplus at a price
// on weight, and that price together with the price per item that draws the line.
func (s side) choose(onWeight Price) (total knap.Item, price Price) {
	s.setKeys(onWeight)
	copy(s.ranked, s.keys)
	edge, repeats := largest(s.ranked, s.spare, s.count)
	if edge > 0 == s.atLeast {
		edge, repeats = 0, 0 // the items that gain are within the case's limit
	}
	price = onWeight
	for i, it := range s.problem.Items {
		if s.keys[i] == edge && repeats > 0 {
			total, repeats, price.PerItem = total.Plus(it), repeats-1, onWeight.Surplus(it)
		}
		above := (edge - s.keys[i]) >> 63
		total = total.Plus(knap.Item{Weight: it.Weight & above, Value: it.Value & above})
	}
	return total, price
}

// setKeys ranks the items by surplus, dropping low bits to stay below 2^62.
func (s side) setKeys(price Price) {
	most := wide.Mul(s.highestValue, price.Scale).Add(wide.Mul(s.problem.Heaviest, price.PerWeight))
	keys, shift := s.keys, 62-most.Len()
	for i, it := range s.problem.Items {
		if shift >= 0 {
			keys[i] = it.Value*price.Scale - it.Weight*price.PerWeight
		} else {
			keys[i] = price.Surplus(it).Shift(shift).Int64()
		}
	}
}

// largest returns the k-th largest key, and how many of the k largest equal it.
// It reorders keys, and spare is as long.
func largest(keys, spare []int64, k int) (key int64, repeats int) {
	for pivots := pivots(1); ; {
		pivot, above, below := keys[pivots.next(len(keys))], 0, 0
		for _, key := range keys {
			keys[above], spare[below] = key, key
			above, below = above-int((pivot-key)>>63), below-int((key-pivot)>>63)
		}
		switch notBelow := len(keys) - below; {
		case k <= above:
			keys = keys[:above]
		case k <= notBelow:
			return pivot, k - above
		default:
			keys, spare, k = spare[:below], keys, k-notBelow
		}
	}
}
