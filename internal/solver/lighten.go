package solver

// Among tied optima the answer is a member of the family: it holds every dominator
// of each of its items. An optimum can lack one only if the two are of equal
// value, or else the swap would be better. So it is enough that, of each value, it
// takes the lightest items. The base does, as they have the best ratios. That
// leaves only the values of the items that the optimum has flipped. An item that is out
// of place lies, by weight, between a flipped item of its value and the base's last of
// that value. So it loses no more than that flip does.

import (
	"math/bits"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
)

// valueFilter holds a few values, and seldom claims to hold another.
type valueFilter [1 << (filterBits - 6)]uint64

const filterBits = 12

func hash(value int64) uint64 { return wide.Hash(uint64(value), filterBits) }

func (f *valueFilter) add(value int64) { h := hash(value); f[h>>6] |= 1 << (h & 63) }

func (f *valueFilter) mayHold(value int64) bool { h := hash(value); return f[h>>6]>>(h&63)&1 != 0 }

// lighten makes the optimum in Taken a member of the family.
func (s *Search) lighten() {
	r, items := &s.whole, s.whole.Items
	// A swap leaves spare capacity, and its price must fit in the gap with the flips.
	gap := r.Gap(s.Value - 1)
	if gap.Less(wide.From(r.Price.PerWeight)) {
		return
	}
	var flipped valueFilter
	var dearest wide.Int
	distinct := 0
	for k, word := range s.Taken {
		for word ^= r.Base[k]; word != 0; word &= word - 1 {
			i := k<<6 + bits.TrailingZeros64(word)
			if loss := r.Loss(i); dearest.Less(loss) {
				dearest = loss
			}
			if value := items[i].Value; !flipped.mayHold(value) {
				flipped.add(value)
				distinct++
			}
		}
	}
	if distinct == 0 {
		return
	}
	r.Within(dearest, &s.free)
	tied := s.tied[:0]
	for i := range s.free.All() {
		if flipped.mayHold(items[i].Value) {
			tied = append(tied, int32(i))
		}
	}
	s.tied = tied
	if len(tied) == distinct {
		return // only the flipped items themselves, and no two of one value
	}
	knapsack.SortByValue(items, tied)
	// Move each value's taken items to its front. next is the first place left.
	for k, next := 0, 0; k < len(tied); k++ {
		if items[tied[k]].Value != items[tied[next]].Value {
			next = k
		}
		if s.Taken.Has(int(tied[k])) {
			s.Taken.Remove(int(tied[k]))
			s.Taken.Add(int(tied[next]))
			next++
		}
	}
}
