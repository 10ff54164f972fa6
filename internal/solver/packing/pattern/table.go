package pattern

import (
	"math/bits"
	"slices"

	"github.com/paretopack/paretopack/internal/solver/kernel"
)

// table bounds what the classes of a shelf are worth: rows[k][room>>shift] is at least
// the worth of any units of live[k:] whose sizes fit in room. Sizes are rounded down to
// whole cells, which keeps it a bound. Without rounding it is exact for a Plain shape.
type table struct {
	live      []int32 // the classes of which a unit is left
	positions []int32 // where each stands on the shelf
	sizes     []int64
	rest      []int64 // the total size of all units of live[k:]
	rows      [][]int64
	shift     uint
	cells     []int64 // the memory of the rows
}

// fill computes the table with at most so many cells in a row, for rooms up to the
// largest. It returns the work.
func (t *table) fill(p *Pricer, shelf *Shelf, largest int64, mostCells int) (work int) {
	t.live, t.positions, t.sizes = t.live[:0], t.positions[:0], t.sizes[:0]
	priced := 0
	for position, class := range shelf.Classes {
		if size := p.shape.Classes[class].Size; p.supply[class] > 0 && size <= largest {
			t.live = append(t.live, class)
			t.positions = append(t.positions, int32(position))
			t.sizes = append(t.sizes, size)
			if p.prices[class] > 0 {
				priced++
			}
		}
	}
	n := len(t.live)
	t.shift = uint(bits.Len64(uint64(largest / int64(mostCells))))
	width := int(largest>>t.shift) + 1
	if need := (priced + 2) * width; need > len(t.cells) {
		t.cells = make([]int64, need)
	}
	t.rows = slices.Grow(t.rows[:0], n+1)[:n+1]
	t.rest = slices.Grow(t.rest[:0], n+1)[:n+1]
	spare, free := t.cells[:width], t.cells[2*width:]
	t.rows[n], t.rest[n] = t.cells[width:2*width], 0
	clear(t.rows[n])
	for k := n - 1; k >= 0; k-- {
		class := t.live[k]
		t.rows[k] = t.rows[k+1]
		t.rest[k] = t.rest[k+1] + p.supply[class]*t.sizes[k]
		if p.prices[class] > 0 {
			units := min(p.supply[class], p.shape.Classes[class].Most, largest/max(t.sizes[k], 1))
			if t.sizes[k] == 0 {
				units = p.supply[class]
			}
			t.rows[k], free = free[:width], free[width:]
			work += width * extend(p.level, t.rows[k], t.rows[k+1], spare, t.sizes[k]>>t.shift, p.prices[class], units) / 2
		}
	}
	return work + 20*len(shelf.Classes)
}

// extend sets row to the best of before with up to so many units added, which it takes
// in pieces of 1, 2, 4 and so on. It returns how many passes that took.
func extend(level kernel.Level, row, before, spare []int64, size, price, units int64) int {
	passes := bits.Len64(uint64(units))
	to, other := row, spare
	if passes%2 == 0 {
		to, other = spare, row
	}
	for piece := int64(1); units > 0; piece *= 2 {
		taken := min(piece, units)
		shift := min(int(taken*size), len(to))
		copy(to[:shift], before)
		kernel.MaxPlus(level, to[shift:], before[shift:], before, taken*price)
		before, to, other = to, other, to
		units -= taken
	}
	return passes
}

// firstFitting returns the first position from k on whose size is at most room.
func (t *table) firstFitting(k int, room int64) int {
	for end := len(t.sizes); k < end && t.sizes[k] > room; {
		if middle := (k + end) / 2; t.sizes[middle] > room {
			k = middle + 1
		} else {
			k, end = k+1, middle
		}
	}
	return k
}
