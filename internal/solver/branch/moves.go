package branch

// The sums of a step's moves crowd around half their total. So the moves are drawn to
// make that half the spare capacity, where most combinations then come close to filling
// it. Single moves cover long distances. Swaps of two items of near weight, and pairs of
// swaps that nearly cancel, fill what is left, as in the differencing of Karmarkar and
// Karp. No combination of them can pass a column's limits.

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

type kind int

const (
	singles kind = iota
	swaps
	doubleSwaps
	kinds // how many there are
)

// move changes the counts of up to four columns.
type move struct {
	effect
	parts [4]part
	size  int
}

type part struct {
	column int32
	units  int64
}

func (s *Search) single(j int32, units int64) move {
	return move{effect{s.columns[j].Times(units), -float64(s.leaf.gains[j] * float64(units))}, [4]part{{j, units}}, 1}
}

func (m *move) join(other *move) {
	m.effect, m.size = m.plus(other.effect), m.size+copy(m.parts[m.size:], other.parts[:other.size])
}

// room returns how many units of column j the walk may still add, or for a negative
// sign take away.
func (s *Search) room(j int32, sign int64) int64 {
	if sign < 0 {
		return s.local.counts[j] - s.leaf.lo[j]
	}
	return s.leaf.hi[j] - s.local.counts[j]
}

// chooseMoves draws moves for lists of about this length, and reports whether there are
// any. With keepRows, each leaves the other rows as they are.
func (s *Search) chooseMoves(k kind, keepRows bool, length int) bool {
	c := &s.local
	c.moves, c.up, c.down, c.borders = c.moves[:0], c.up[:0], c.down[:0], c.borders[:0]
	c.used.Reset(len(s.columns))
	wasUp := false
	for at, j := range c.pool {
		isUp := s.room(j, +1) > 0 && (s.room(j, -1) <= 0 || s.random.IntN(2) == 0)
		if isUp != wasUp {
			c.borders = append(c.borders, int32(at))
		}
		wasUp = isUp
		if isUp {
			c.up = append(c.up, j)
		} else {
			c.down = append(c.down, j)
		}
	}
	s.work += 100 + int64(len(c.pool))/2

	// The lists take at least so many moves, and more where states are dominated.
	taken, need := 2*bits.Len(uint(length-1)), -2*float64(c.at.Weight)
	wanted := min(2*mostMoves, taken<<int(min(c.allowance/(2*slight), 2)))
	if k == doubleSwaps {
		need, wanted = 0, 2*mostMoves
	}
	for tries, most := 0, min(3*wanted, 4*len(c.pool)); tries < most && len(c.moves) < wanted; tries++ {
		share := float64(need*2*s.random.Float64()) / float64(max(taken-len(c.moves), 3))
		var m move
		if k == singles || k == swaps && 2*tries >= most && !keepRows {
			m = s.drawSingle(share)
		} else {
			m = s.drawSwap(share)
		}
		s.work += 10
		if m.size > 0 && !(keepRows && math.Abs(c.onRows(m.effect)) > c.allowance) {
			c.moves, need = append(c.moves, m), need-float64(m.Weight)
			for _, p := range m.parts[:m.size] {
				if s.room(p.column, p.units) < ample {
					c.used.Add(int(p.column))
				}
			}
		}
	}
	if k == doubleSwaps {
		s.pairSwaps()
	}
	return len(c.moves) > 3*int(k/doubleSwaps)
}

// drawSingle draws a move of one column in the direction of a weight, and of as many
// units as come near that.
func (s *Search) drawSingle(weight float64) move {
	c, sign, from := &s.local, int64(1), s.local.up
	if weight < 0 != (s.random.IntN(8) == 0) {
		sign, from = -1, c.down
	}
	if len(from) == 0 {
		return move{}
	}
	j := from[s.random.IntN(len(from))]
	if c.used.Has(int(j)) {
		return move{}
	}
	return s.single(j, sign*s.drawUnits(weight/float64(s.columns[j].Weight), s.room(j, sign)))
}

// A column with ample room may take part in every move of a step.
const ample = 2 * mostMoves

// drawUnits returns about so many units, or now and then a few more, that a room allows.
func (s *Search) drawUnits(wanted float64, room int64) int64 {
	if room >= ample {
		room /= ample
	}
	if room == 1 {
		return 1
	}
	return min(max(floor(math.Abs(wanted)), 1<<max(0, s.random.IntN(12)-6)), room)
}

// drawSwap draws a swap that adds about so much weight, with the same sign if it can.
// One of its columns is near a border between those that can rise and those that can
// fall, and strays further as those get used.
func (s *Search) drawSwap(weight float64) move {
	const reach = 32 // how many used columns it passes over
	c := &s.local
	if len(c.borders) == 0 {
		return move{}
	}
	stray := 1 + 4*len(c.moves)/len(c.borders)
	near := int(c.borders[s.random.IntN(len(c.borders))]) + s.random.IntN(2*stray) - stray
	j, sign, others := c.pool[min(max(near, 0), len(c.pool)-1)], int64(1), c.down
	if s.room(j, +1) <= 0 {
		sign, others = -1, c.up
	}
	if c.used.Has(int(j)) {
		return move{}
	}
	// The partner is the first that is lighter than aim, or the first that is heavier.
	aim, way := s.columns[j].Weight-sign*floor(weight), 1
	at, _ := slices.BinarySearchFunc(others, aim, func(i int32, aim int64) int { return cmp.Compare(s.columns[i].Weight, aim) })
	if at == len(others) || at > 0 && (weight == 0 && s.random.IntN(2) == 0 || float64(sign)*weight > 0) {
		at, way = at-1, -1
	}
	for k := 0; k < reach && at >= 0 && at < len(others); k, at = k+1, at+way {
		if i := others[at]; !c.used.Has(int(i)) && s.columns[i].Item != s.columns[j].Item {
			apart := max(math.Abs(float64(s.columns[j].Weight-s.columns[i].Weight)), 1)
			units := min(s.drawUnits(weight/apart, s.room(j, sign)), s.drawUnits(math.MaxInt32, s.room(i, -sign)))
			m, partner := s.single(j, sign*units), s.single(i, -sign*units)
			m.join(&partner)
			return m
		}
	}
	return move{}
}

// pairSwaps joins swaps of opposite signs that are next to each other in size.
func (s *Search) pairSwaps() {
	c := &s.local
	size := func(m *move) int64 { return max(m.Weight, -m.Weight) }
	c.up = c.up[:0]
	for i := range c.moves {
		c.up = append(c.up, int32(i))
	}
	slices.SortFunc(c.up, func(i, j int32) int { return cmp.Compare(size(&c.moves[i]), size(&c.moves[j])) })
	c.spare = c.spare[:0]
	for k := 1; k < len(c.up); k++ {
		if m, other := c.moves[c.up[k-1]], &c.moves[c.up[k]]; m.Weight^other.Weight < 0 {
			m.join(other)
			c.spare, k = append(c.spare, m), k+1
		}
	}
	s.work += 10 * int64(len(c.moves))
	c.moves, c.spare = c.spare, c.moves
}
