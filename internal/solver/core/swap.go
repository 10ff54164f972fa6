package core

// The base leaves some capacity spare, and the first gap is mostly the price of that. One
// more item, or the break item in place of another, often closes most of it. The search
// then starts with fewer items within the gap, and prunes from its first step. Only the
// items of the first band are tried, as they lose the least. Each try is a real selection.

import (
	"math"
	"math/bits"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// Swap reports whether it has found a better selection within one swap of the base. Call it
// right after Start, and only for a linear relaxation whose base is the best selection so far.
func (s *Search) Swap() bool {
	r := s.r
	if !s.run.Uses(knapsack.Pairing) || !s.order.prepare(2) {
		return false
	}
	room, entering := r.Capacity-r.Total.Weight, r.Items[r.Break]
	added, dropped := noItem, noItem
	gain, cost := int64(0), int64(math.MaxInt64)
	for k, word := range s.order.fetched {
		for out := word &^ r.Base[k]; out != 0; out &= out - 1 {
			i := k<<6 + bits.TrailingZeros64(out)
			if it := r.Items[i]; it.Value&((it.Weight-room-1)>>63) > gain {
				added, gain = i, it.Value
			}
		}
		for in := word & r.Base[k]; in != 0; in &= in - 1 {
			i := k<<6 + bits.TrailingZeros64(in)
			if it := r.Items[i]; it.Value|math.MaxInt64&((room+it.Weight-entering.Weight)>>63) < cost {
				dropped, cost = i, it.Value
			}
		}
	}
	switch {
	case entering.Value-cost > gain:
		s.found = append(s.found[:0], int32(r.Break), int32(dropped))
		s.raise(r.Total.Value + entering.Value - cost)
	case gain > 0:
		s.found = append(s.found[:0], int32(added))
		s.raise(r.Total.Value + gain)
	default:
		return false
	}
	s.run.Gained(knapsack.Pairing, 1)
	return true
}
