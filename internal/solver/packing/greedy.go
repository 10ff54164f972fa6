package packing

import (
	"cmp"
	"slices"
	"sort"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/solver/packing/pattern"
)

// The greedy plan fills one bin at a time with the largest units that fit, which is first
// fit decreasing. Given some steps of backtracking, it looks for a fuller bin that still
// holds the largest unit (minimum bin slack). Each filling is repeated as often as it can be.

// filler makes greedy plans.
type filler struct {
	*task
	clock *clock
	bin   *pattern.Bin
	sizes []int64 // of the classes, close together in memory
	types []int   // in the order in which they are used

	left  []int64   // the units of each class and the bins of each type
	ahead [][]int32 // for each position of each shelf, a later one if no unit is left there

	shelf    int32
	steps    int
	best     []pattern.Part
	bestRoom int64
}

func (t *task) newFiller(c *clock) *filler {
	f := &filler{task: t, clock: c, bin: pattern.NewBin(t.Shape), ahead: make([][]int32, len(t.Shelves))}
	for at, shelf := range t.Shelves {
		f.ahead[at] = make([]int32, len(shelf.Classes)+1)
	}
	for i := range t.Classes {
		f.sizes = append(f.sizes, t.Classes[i].Size)
	}
	for binType := range t.Types {
		f.types = append(f.types, binType)
	}
	// Room that costs least comes first, and then the bins that are hardest to use.
	cost := t.cost[t.classes():]
	slices.SortStableFunc(f.types, func(a, b int) int {
		byPrice := wide.Compare(cost[a], t.Types[b].Room, cost[b], t.Types[a].Room)
		if t.anyPlan {
			byPrice = 0
		}
		byChoice := len(t.Shelves[t.Types[a].Shelf].Classes) - len(t.Shelves[t.Types[b].Shelf].Classes)
		return cmp.Or(byPrice, byChoice, cmp.Compare(t.Types[a].Room, t.Types[b].Room))
	})
	return f
}

// fillGreedily offers the first plans.
func (s *search) fillGreedily(c *clock) {
	f := s.newFiller(c)
	wanted := s.worthPlacing()
	for _, steps := range []int{0, s.greedySteps()} {
		if !s.done() {
			s.gain(knapsack.BinGreedy, f.planAround(wanted, steps))
		}
	}
	if !s.done() && !slices.Equal(wanted, s.high) {
		// Where values follow sizes, full bins matter more than the choice.
		s.gain(knapsack.BinGreedy, f.planAround(s.high, 4*s.greedySteps()))
	}
}

// greedySteps returns how long one bin may be searched, so that all together are quick.
func (t *task) greedySteps() int { return min(300, 3_000_000/(t.classes()+1)) }

// pack puts as many of the units of x as it can into its bins. It leaves the rest in left.
func (f *filler) pack(x []int64, steps int) (plan []fill) {
	f.left = append(f.left[:0], x...)
	for _, ahead := range f.ahead {
		for k := range ahead {
			ahead[k] = int32(k)
		}
	}
	n := f.classes()
	usable := slices.Clone(f.types)
	for len(usable) > 0 && !f.clock.stopped {
		var next pattern.Pattern
		next, usable = f.nextBin(usable, steps)
		if len(next.Parts) == 0 {
			continue
		}
		count := f.left[n+next.Type]
		for _, part := range next.Parts {
			count = min(count, f.left[part.Class]/part.Units)
		}
		f.left[n+next.Type] -= count
		for _, part := range next.Parts {
			f.left[part.Class] -= count * part.Units
		}
		plan = append(plan, fill{next, count})
	}
	f.clock.spend(5 * len(x))
	return plan
}

// nextBin fills the first usable type or, where bins cost, the one of the first few
// that holds most for its cost. It drops the types that turn out to be of no more use.
func (f *filler) nextBin(usable []int, steps int) (next pattern.Pattern, stillUsable []int) {
	const mostCompared = 12
	cost, bestSize := f.cost[f.classes():], int64(0)
	for at := 0; at < min(len(usable), mostCompared); at++ {
		binType := usable[at]
		if !f.fillBin(binType, steps) {
			copy(usable[1:at+1], usable[:at])
			usable, at = usable[1:], at-1
			continue
		}
		size := f.Types[binType].Room - f.bestRoom
		if next.Parts == nil || wide.Compare(size, cost[next.Type], bestSize, cost[binType]) > 0 {
			next, bestSize = pattern.Pattern{Type: binType, Parts: slices.Clone(f.best)}, size
		}
		if f.anyPlan || cost[binType] == 0 {
			break
		}
	}
	return next, usable
}

// fillBin sets best to a valid filling of a type, and reports whether it found one.
func (f *filler) fillBin(binType, steps int) bool {
	if f.left[f.classes()+binType] <= 0 {
		return false
	}
	f.bin.Open(binType)
	f.shelf, f.best = f.Types[binType].Shelf, f.best[:0]
	f.steps = steps
	if !f.Monotone {
		f.steps = 300 * (steps + 1)
	}
	f.extend(0)
	return len(f.best) > 0
}

// extend tries to add the classes from a position of the shelf on.
func (f *filler) extend(from int) {
	const mostMisses, longShelf = 1000, 4000
	classes := f.Shelves[f.shelf].Classes
	from += sort.Search(len(classes)-from, func(k int) bool { return f.sizes[classes[from+k]] <= f.bin.Room })
	misses := 0
	for k := f.nextLeft(from); k < len(classes) && !f.satisfied(); k = f.nextLeft(k + 1) {
		units := f.bin.Takes(classes[k], f.left[classes[k]])
		if units == 0 {
			misses++
		}
		if misses > mostMisses && len(f.bin.Parts) > 0 {
			break
		}
		if units == 0 && len(classes) > longShelf && len(f.bin.Parts) > 0 {
			// Neighbours on a long shelf are nearly of one size, so it strides on to smaller ones.
			k = min(k+misses*misses*misses/2, (k+len(classes))/2)
		}
		for ; units > 0 && !f.satisfied(); units-- {
			f.bin.Push(classes[k], units)
			if f.bin.CanEnd(k + 1) {
				f.extend(k + 1)
			}
			f.bin.Pop()
			f.steps--
		}
		if f.Monotone && len(f.bin.Parts) == 0 && len(f.best) > 0 {
			break // the largest unit stays
		}
	}
	f.steps -= misses / 8
	f.clock.spend(80 + 10*misses)
	if len(f.bin.Parts) > 0 && (len(f.best) == 0 || f.bin.Room < f.bestRoom) && f.bin.Valid() {
		f.best, f.bestRoom = append(f.best[:0], f.bin.Parts...), f.bin.Room
	}
}

// satisfied reports whether the search for one bin should end.
func (f *filler) satisfied() bool {
	if len(f.best) == 0 {
		return f.steps < 0 && !f.Monotone
	}
	return f.steps <= 0 || f.bestRoom == 0
}

// nextLeft returns the first position of the shelf from k on of whose class a unit is left.
func (f *filler) nextLeft(k int) int {
	classes, ahead := f.Shelves[f.shelf].Classes, f.ahead[f.shelf]
	for k < len(classes) && f.left[classes[k]] <= 0 {
		if int(ahead[k]) == k {
			ahead[k]++
		}
		ahead[k] = ahead[ahead[k]]
		k = int(ahead[k])
	}
	return k
}
