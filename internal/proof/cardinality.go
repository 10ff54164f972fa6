package proof

import "github.com/paretopack/paretopack/internal/base/wide"

// Where value follows weight closely, the linear relaxation gains most by taking a
// fraction of one item more. So split on the number of units, or on another whole sum
// (measures.go). In each case the target row plus a multiple of the assumption is a
// better target (a Lagrangian relaxation). The assumption may also serve as the budget.
//
// If that is not enough, fix the number, and add a large multiple of it to every weight
// and value. Then no other number of units can reach the target, and the two rows alone
// state the case exactly, so the dynamic programme needs no second dimension.

// side is one case of a split on a measure: its assumption, which is a row over the
// measure or its negation, and the target with that added.
type side struct {
	*knapsack
	assumption row
	tilted     row

	last, beyond row // the assumptions that it is met exactly, and with one to spare
	further      *side
}

// byMeasure returns a search that splits on a measure where the relaxation has it.
func (k *knapsack) byMeasure(entries []entry) func(maxSize int) *refutation {
	var below, above *side
	return func(maxSize int) *refutation {
		if below == nil {
			if k.magnitude(row{entries: entries}) >= maxTotal/2 {
				return nil
			}
			_, total := k.relaxed(entries)
			atMost, more := k.cases(entries, total-1)
			below, above = k.newSide(atMost), k.newSide(more)
		}
		return k.both(below.assumption, below.refute, above.assumption, above.refute, maxSize)
	}
}

// both refutes the two cases of a split, within maxSize together.
func (p *program) both(a row, refuteA func(int) *refutation, b row, refuteB func(int) *refutation, maxSize int) *refutation {
	first := refuteA(maxSize)
	if first == nil {
		return nil
	}
	second := refuteB(maxSize - first.size)
	if second == nil {
		return nil
	}
	return &refutation{first.size + second.size, func() line {
		return p.join(absurdity, first.write(), a.line, second.write(), b.line)
	}}
}

// relaxed solves the linear relaxation. It returns by how much its value passes the
// root's, rounded down, and its sum of some entries, rounded up.
func (k *knapsack) relaxed(entries []entry) (excess, total int64) {
	amounts := make([]int64, len(k.columns))
	for _, e := range entries {
		amounts[e.column] = e.amount
	}
	for j, start := range k.starts {
		total += amounts[j] * start
	}
	at, units, left := k.fill()
	perUnit := func(it *item) int64 { return amounts[it.members[0].column] * it.members[0].amount }
	for i := range k.items[:at] {
		total += perUnit(&k.items[i]) * k.items[i].to
	}
	if at == len(k.items) {
		return -left.value, total
	}
	it := &k.items[at]
	total += perUnit(it)*units - wide.Mul(-perUnit(it), max(left.weight, 0)).Div(it.weight)
	return wide.Mul(it.value, max(left.weight, 0)).Div(it.weight) - left.value, total
}

// newSide finds by bisection the multiple of the assumption that gives the lowest bound.
// The bound is convex in it, and falls while the relaxation breaks the assumption.
func (k *knapsack) newSide(assumption row) *side {
	const headroom, finest = 1 << 12, 1 << 10
	scale := int64(max(1, min(maxTotal/headroom/(k.magnitude(k.target)+1), finest)))
	var largest int64
	for _, e := range k.target.entries {
		largest = max(largest, abs(e.amount))
	}
	most := min(float64(scale)*float64(largest)*finest, maxTotal/4/(k.magnitude(assumption)+1))
	at := func(multiplier int64) (excess, total int64) {
		sum, _, ok := k.combined(weighted{k.target, scale}, weighted{assumption, multiplier})
		if tilted := k.newKnapsack(k.budget, sum); ok && tilted != nil && !k.stopped() {
			return tilted.relaxed(assumption.entries)
		}
		return maxTotal, assumption.limit
	}
	best := search(int64(most), func(multiplier int64) bool {
		_, total := at(multiplier)
		return total <= assumption.limit
	})
	if best > 0 {
		here, _ := at(best)
		if before, _ := at(best - 1); before < here {
			best--
		}
	}
	s := &side{knapsack: k, assumption: assumption, tilted: k.target}
	if tilted, ok := k.add(weighted{k.target, scale}, weighted{assumption, best}); ok {
		s.tilted = tilted
	}
	return s
}

// search returns the least number below n for which found holds from there on, or n.
func search(n int64, found func(int64) bool) int64 {
	low := int64(0)
	for low < n {
		if middle := low + (n-low)/2; found(middle) {
			n = middle
		} else {
			low = middle + 1
		}
	}
	return low
}

// refute refutes the side as a whole, or else number by number.
func (s *side) refute(maxSize int) *refutation { return s.refuteWithin(maxSize, 4) }

func (s *side) refuteWithin(maxSize, numbers int) *refutation {
	var best *refutation
	for _, rows := range [][2]row{{s.budget, s.tilted}, {s.assumption, s.target}} {
		if found, _ := s.refuteRows(rows[0], rows[1], false, maxSize); found != nil && (best == nil || found.size < best.size) {
			best, maxSize = found, found.size-1
		}
	}
	if maxSize <= 0 || numbers == 0 {
		return best
	}
	if s.further == nil {
		s.beyond, s.last = s.cases(s.assumption.entries, s.assumption.limit-1)
		s.further = s.newSide(s.beyond)
	}
	further := func(size int) *refutation { return s.further.refuteWithin(size, numbers-1) }
	if found := s.both(s.last, s.refuteLast, s.beyond, further, maxSize); found != nil {
		return found
	}
	return best
}

// refuteLast refutes the case in which the assumption is met exactly.
func (s *side) refuteLast(maxSize int) *refutation {
	const heavier = 64 // than any item, so that no exchange makes up for one unit
	k := s.newKnapsack(s.budget, s.tilted)
	if k == nil {
		return nil
	}
	at, _, _ := k.fill()
	if at == len(k.items) {
		return nil
	}
	var weight int64
	for _, it := range k.items {
		weight = max(weight, it.weight)
	}
	split := k.items[at]
	for _, factor := range []int64{heavier, heavier / 16} {
		extra := wide.Mul(weight, factor).Int64()
		budget, fits := s.add(weighted{s.budget, 1}, weighted{s.assumption, extra})
		target, reaches := s.add(weighted{s.tilted, 1}, weighted{s.last, wide.Mul(extra, split.value).Div(split.weight)})
		if fits && reaches {
			found, _ := s.refuteRows(budget, target, false, maxSize)
			return found
		}
	}
	return nil
}
