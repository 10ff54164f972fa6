package branch

// A node that is not split is searched as a 0/1 problem around its linear optimum. Each
// column may move up or down from there by pieces of 1, 2, 4, ... units, as far as the
// gap pays for. A piece's loss is at most what it takes from the ceiling.

import (
	"math"
	"math/bits"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
)

// lossBits is the size of the gap in a leaf's units, which leaves room to add 64 losses.
const lossBits = 55

// piece is a move of one column.
type piece struct {
	knapsack.Item       // what it adds
	units, loss   int64 // units is negative for a move down
	column        int32
}

// leaf is the node that was visited last.
type leaf struct {
	node   *node
	shift  int           // a loss here is 2^-shift times one at the node's prices
	total  knapsack.Item // of at
	pieces []piece       // by ascending loss
	lo, hi []int64       // how far each column may move, as counts
	at     []int64       // the counts from which the pieces move
	gains  []float64     // each column's surplus at the node's own prices, in units of value
	bulk   int           // the column of no loss that may move furthest, or -1

	unsorted []piece
	keys     []uint64
}

// scale returns a loss that is within the gap in the leaf's units, rounded down.
func (l *leaf) scale(loss wide.Int) int64 { return loss.Shift(-l.shift).Int64() }

// exact returns no more than a loss in the leaf's units stands for.
func (l *leaf) exact(loss int64) wide.Int { return wide.From(loss).Shift(l.shift) }

// gap returns what a selection may lose and be worth more than value, or -1.
func (l *leaf) gap(value int64) int64 {
	if gap := l.node.guide.gap(value); !gap.Negative() {
		return l.scale(gap)
	}
	return -1
}

// open makes n the leaf. Its bound must be above the best value.
func (s *Search) open(n *node) {
	l := &s.leaf
	s.closeLeaf()
	s.load(n)
	gap := n.guide.gap(s.best.Value)
	l.node, l.shift, l.at, l.bulk = n, max(0, gap.Len()-lossBits), l.at[:0], -1
	l.lo, l.hi, l.unsorted, l.keys = l.lo[:0], l.hi[:0], l.unsorted[:0], l.keys[:0]
	tilted, unit := n.guide != n.prices, n.prices.float(wide.From(1))
	l.gains = l.gains[:0]
	if tilted {
		s.fix(n)
	}
	for j, c := range s.columns {
		lo, hi, at, loss := s.lo[j], s.hi[j], min(max(n.at[j], s.lo[j]), s.hi[j]), int64(0)
		// A column stays where the linear optimum has it, and counts as losing nothing,
		// if its surplus is too small to tell from rounding.
		surplus := s.surplus(n, &n.prices, j)
		l.gains = append(l.gains, surplus.Float()*unit)
		if tilted {
			surplus = s.surplus(n, &n.guide, j)
		}
		if exact := surplus.Abs(); wide.From(c.Weight+c.Value).Less(exact) && (tilted || at == hi+(lo-hi)&surplus.SignMask()) {
			at = hi + (lo-hi)&surplus.SignMask()
			if gap.Less(exact) {
				lo, hi = at, at
			} else {
				loss = l.scale(exact)
			}
			if loss > 0 && hi-lo > 1 {
				most := l.scale(gap) / loss
				lo, hi = max(lo, at-most), min(hi, at+most)
			}
		}
		l.lo, l.hi, l.at = append(l.lo, lo), append(l.hi, hi), append(l.at, at)
		if loss == 0 && hi-lo > 1 && (l.bulk < 0 || hi-lo > l.hi[l.bulk]-l.lo[l.bulk]) {
			l.bulk = j
		}
		l.addPieces(j, c.Item, +1, hi-at, loss)
		l.addPieces(j, c.Item, -1, at-lo, loss)
	}
	l.total = s.totals(l.at)
	slices.Sort(l.keys)
	l.pieces = l.pieces[:0]
	for _, key := range l.keys {
		l.pieces = append(l.pieces, l.unsorted[uint32(key)])
	}
	s.work += int64(len(s.columns)*len(n.rows) + 16*len(l.pieces))
}

// addPieces keeps 24 bits of each loss, so that it makes one word with a position.
// Among the pieces of no loss the small ones come first.
func (l *leaf) addPieces(j int, unit knapsack.Item, sign, units, loss int64) {
	for units := range knapsack.Split(units) {
		p := piece{unit.Times(sign * units), sign * units, loss * units, int32(j)}
		p.loss &= -1 << max(0, bits.Len64(uint64(p.loss))-24)
		key := uint64(math.Float32bits(float32(p.loss))) + uint64(bits.Len64(uint64(units))*int(1-min(p.loss, 1)))
		l.keys, l.unsorted = append(l.keys, key<<32|uint64(len(l.unsorted))), append(l.unsorted, p)
	}
}

// within returns how many pieces lose at most so much.
func (l *leaf) within(loss int64) int {
	n, _ := slices.BinarySearchFunc(l.pieces, loss, func(p piece, loss int64) int { return int((p.loss-loss-1)>>63 | 1) })
	return n
}

// cheapColumns sets pool to the columns that a search is likeliest to move, and returns it.
func (l *leaf) cheapColumns(pool *[]int32) []int32 {
	const few = 64
	*pool = (*pool)[:0]
	depth := l.gap(l.node.bound - 1)
	for _, p := range l.pieces {
		if len(*pool) >= few && p.loss > depth {
			break
		}
		if p.units == 1 || p.units == -1 {
			*pool = append(*pool, p.column)
		}
	}
	return *pool
}
