package packing

import (
	"sort"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/solver/packing/pattern"
)

// A filling need not be tried if any plan that has it can be turned into one that has a
// better filling around the same anchor. Every unit that is left over lies in some other
// bin of the plan, so there are two ways.
//
//   - A left-over unit still fits. Moving it here keeps the other bin valid only if any
//     part of a valid bin is valid, so this needs a Monotone shape: no least fill, no
//     exact sum and no negative amount.
//   - One or two units can be swapped for a left-over unit that is at least as large.
//     They fit where it was only if nothing but size counts, so this needs a Plain shape:
//     one limit, no conflicts, and the same classes allowed in every bin.
//
// Each change makes the bin fuller, or as full with fewer units that have a size, or adds a
// unit without a size. So a chain of changes ends, at a filling that is tried.

// dominance tests the fillings at one place. The nil value finds none dominated.
type dominance struct {
	*worker
	classes []int32 // those that are left, by descending size
	sizes   []int64
	others  []int64
}

func (w *worker) newDominance() *dominance {
	if !w.Monotone || !w.run.Uses(knapsack.BinDominance) {
		return nil
	}
	d := &dominance{worker: w}
	for class, units := range w.rest.high[:w.classes()] {
		if units > 0 {
			d.classes = append(d.classes, int32(class))
			d.sizes = append(d.sizes, w.Classes[class].Size)
		}
	}
	return d
}

// beats reports whether another filling beats a bin, whose first part is the anchor.
func (d *dominance) beats(b *pattern.Bin) bool {
	if d == nil {
		return false
	}
	if d.hasRoomForMore(b) || d.Plain && d.canSwap(b) {
		d.run.Gained(knapsack.BinDominance, 1)
		return true
	}
	return false
}

func (d *dominance) hasRoomForMore(b *pattern.Bin) bool {
	k := len(d.classes) - 1
	for ; k >= 0 && d.sizes[k] <= b.Room; k-- {
		if class := d.classes[k]; b.Takes(class, d.rest.high[class]) > 0 && d.Allows(class, b.Type) {
			break
		}
	}
	d.clock.spend(10 + 8*(len(d.classes)-k))
	return k >= 0 && d.sizes[k] <= b.Room
}

func (d *dominance) canSwap(b *pattern.Bin) bool {
	const mostCompared = 12
	d.others = d.others[:0]
	for _, part := range b.Parts[1:min(len(b.Parts), mostCompared)] {
		for range min(part.Units, 2) {
			d.others = append(d.others, d.Classes[part.Class].Size)
		}
	}
	d.clock.spend(15 * len(d.others) * len(d.others))
	for at, size := range d.others {
		if b.Room > 0 && d.isLeftOver(b, size+1, size+b.Room) {
			return true
		}
		for _, larger := range d.others[:at] {
			if size > 0 && d.isLeftOver(b, size+larger, size+larger+b.Room) {
				return true
			}
		}
	}
	return false
}

// isLeftOver reports whether a unit outside the bin has a size from least to most.
func (d *dominance) isLeftOver(b *pattern.Bin, least, most int64) bool {
	k := sort.Search(len(d.sizes), func(k int) bool { return d.sizes[k] <= most })
	for ; k < len(d.sizes) && d.sizes[k] >= least; k++ {
		if class := d.classes[k]; d.rest.high[class] > b.Held(class) {
			return true
		}
	}
	return false
}
