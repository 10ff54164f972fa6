package sweep

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/paretopack/paretopack/internal/knap"
)

// price is the break item's value per weight.
type price struct {
	value, weight uint64
	shift         uint  // a surplus counts units of 2^-shift
	full          int64 // the cost of the capacity, rounded up
}

func byRatio(a, b item) int {
	ah, al := bits.Mul64(uint64(a.value), uint64(b.weight))
	bh, bl := bits.Mul64(uint64(b.value), uint64(a.weight))
	return cmp.Or(cmp.Compare(bh, ah), cmp.Compare(bl, al), cmp.Compare(a.index, b.index))
}

// cost returns price*weight, rounded down.
func (p *price) cost(weight int64) int64 {
	hi, lo := bits.Mul64(p.value, uint64(weight))
	whole, rem := bits.Div64(hi, lo, p.weight)
	hi, lo = bits.Mul64(rem, 1<<p.shift)
	part, _ := bits.Div64(hi, lo, p.weight)
	return int64(whole<<p.shift + part)
}

// setPrice fills greedily, and gives each item its surplus.
func (s *Search) setPrice(best *knap.Best) {
	slices.SortFunc(s.items, byRatio)
	s.price, s.taken = price{weight: 1}, s.taken[:0]
	room, value, top := s.capacity, int64(0), int64(0)
	for _, it := range s.items {
		if it.weight <= room {
			room, value, s.taken = room-it.weight, value+it.value, append(s.taken, it.index)
		} else if s.price.value == 0 {
			s.price.value, s.price.weight, top = uint64(it.value), uint64(it.weight), value+it.value
		}
	}
	best.Improve(value, s.taken)
	s.top = max(top, value)
	best.Tighten(s.top)
	s.price.shift = uint(max(0, 61-bits.Len64(uint64(s.top))))
	s.price.full = s.price.cost(s.capacity) + 1
	for i := range s.items {
		it := &s.items[i]
		it.surplus = it.value<<s.price.shift - s.price.cost(it.weight)
	}
}
