package bound

// A long list is not worth copying to find one item. A sample gives two prices
// that most likely have the break item's between them, and one pass at each price
// tells which items lie above, between and below. The weights of those three
// groups show which holds the break item, so a misleading sample costs only time.

import "github.com/paretopack/paretopack/internal/wide"

// The two prices lie 1/marginShare of the sample's weight to either side of its
// break item. With 32,768 items of uniform weights that is five standard deviations.
const marginShare = 64

// narrow returns a problem with the same break item as p, and most likely far
// fewer items. It is surveyed.
func (l *Linear) narrow(p Problem) Problem {
	high, low := l.bracket(p)
	above, notBelow, ties := &l.sets[0], &l.sets[1], &l.sets[2]
	aboveWeight := p.classify(high, wide.Int{}, above, ties).Weight
	group, room := above, p.Capacity
	if aboveWeight <= room {
		weight := p.classify(low, wide.Int{}, notBelow, ties).Weight
		for i := range ties.All() {
			notBelow.Add(i)
			weight += p.Items[i].Weight
		}
		if weight > room {
			notBelow.Subtract(*above)
			group, room = notBelow, room-aboveWeight
		} else {
			above.Fill(len(p.Items))
			above.Subtract(*notBelow)
			room -= weight
		}
	}
	l.narrowed = resize(l.narrowed, group.Count())[:0] // p.Items may be this very list
	for i := range group.All() {
		l.narrowed = append(l.narrowed, p.Items[i])
	}
	return l.survey(l.narrowed, room)
}

// bracket returns the two prices.
func (l *Linear) bracket(p Problem) (high, low Price) {
	l.sample = resize(l.sample, min(l.chunk, len(p.Items)/4))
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
