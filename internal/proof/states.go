package proof

import (
	"cmp"
	"slices"
	"sort"

	"github.com/paretopack/paretopack/internal/base/wide"
)

// This is dynamic programming over an expanding core, without any writing. Level k
// decides the flips of item k. W(k), V(k) and F(k) are the weight, the value and the
// number of the flips of the items from k on.
//
// A state at level k is a claim: if W(k) <= weight, then V(k) <= value. It follows from
// one claim at the next level for each number of flips. Such a claim either holds by a
// bound, or is implied by a state there with as much weight and no more value.

type state struct{ weight, value int64 }

func (s state) after(it *item, flips int64) state {
	return state{s.weight - flips*it.weight, s.value - flips*it.value}
}

// under reports whether the claim follows from V <= price * W.
func (s state) under(p price) bool { return wide.Compare(p.weight, s.value+1, p.value, s.weight) > 0 }

// argument says why a claim at the next level holds.
type argument uint8

const (
	byState    argument = iota
	byAdding            // no item that is left adds more value per weight than a certain price
	byShedding          // nor does any shed weight for less than a certain price
	byLighter           // with no more flips the weight is too great, and any flip costs too much
	byPoorer            // with no more flips the value is low enough, and any flip costs too much
)

// segment is a range of flips with one argument.
type segment struct {
	from, to int64
	by       argument
}

// table holds the states of a finished search.
type table struct {
	*knapsack
	adding, shedding []price   // for each level, and one more
	levels           [][]state // by falling weight, and so by falling value
	size             int       // the number of segments, to which the proof's size is proportional
}

// search returns nil if the table would pass maxSize, or if it is beaten by a plan.
func (k *knapsack) search(maxSize int) (_ *table, beaten bool) {
	t := &table{knapsack: k}
	t.findPrices()
	var segments []segment
	for states := []state{k.root}; len(states) > 0; {
		level := len(t.levels)
		t.levels = append(t.levels, states)
		var next []state
		for _, s := range states {
			segments = t.segments(segments[:0], level, s, maxSize-t.size)
			t.size += len(segments)
			for _, g := range segments {
				if g.by != byState {
					continue
				}
				child := s.after(&k.items[level], g.from)
				if child.weight >= 0 && child.value < 0 {
					return nil, true
				}
				next = append(next, child)
			}
			if t.size > maxSize {
				return nil, false
			}
		}
		if k.stopped() {
			return nil, false
		}
		states = undominated(next)
	}
	return t, false
}

func (t *table) findPrices() {
	n := len(t.items)
	t.adding, t.shedding = make([]price, n+1), make([]price, n+1)
	t.adding[n], t.shedding[n] = price{0, 1}, price{1, 0}
	for level := n - 1; level > 0; level-- {
		t.adding[level], t.shedding[level] = t.adding[level+1], t.shedding[level+1]
		it := &t.items[level]
		if own := (price{abs(it.value), abs(it.weight)}); it.weight > 0 && own.compare(t.adding[level]) > 0 {
			t.adding[level] = it.price()
		} else if it.weight < 0 && own.compare(t.shedding[level]) < 0 {
			t.shedding[level] = it.price()
		}
	}
}

// segments appends the ranges of flips of a state, but stops after more than most.
func (t *table) segments(list []segment, level int, s state, most int) []segment {
	it := &t.items[level]
	for flips := it.from; flips <= it.to && len(list) <= most; flips = list[len(list)-1].to + 1 {
		g := segment{flips, flips, t.argument(level+1, s.after(it, flips))}
		if p, linear := t.bound(level+1, g.by); linear && flips < it.to {
			// The bound is linear in the flips, so it holds on a range.
			g.to = it.to
			if !s.after(it, it.to).under(p) {
				g.to = flips + search(it.to-flips, func(i int64) bool { return !s.after(it, flips+1+i).under(p) })
			}
		}
		list = append(list, g)
	}
	return list
}

func (t *table) bound(level int, by argument) (_ price, linear bool) {
	if by == byAdding {
		return t.adding[level], true
	}
	return t.shedding[level], by == byShedding
}

func (t *table) argument(level int, s state) argument {
	switch {
	case s.under(t.adding[level]):
		return byAdding
	case s.under(t.shedding[level]):
		return byShedding
	case level == len(t.items) || !s.after(&t.items[level], 1).under(t.price):
		return byState
	case s.weight < 0:
		return byLighter
	case s.value >= 0:
		return byPoorer
	}
	return byState
}

func undominated(states []state) []state {
	slices.SortFunc(states, func(a, b state) int {
		if a.weight != b.weight {
			return cmp.Compare(b.weight, a.weight)
		}
		return cmp.Compare(a.value, b.value)
	})
	kept := states[:0]
	for _, s := range states {
		if len(kept) == 0 || s.value < kept[len(kept)-1].value {
			kept = append(kept, s)
		}
	}
	return slices.Clone(kept)
}

// implying returns the position of the state that implies a claim.
func implying(states []state, claim state) int {
	return sort.Search(len(states), func(i int) bool { return states[i].weight < claim.weight }) - 1
}
