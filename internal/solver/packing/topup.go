package packing

import (
	"slices"

	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/solver/packing/pattern"
)

// Where items may stay out, a greedy plan packs a choice of them, and then fills the gaps
// with the others, those of most value for their size first.

// byDensity returns the classes that have a value and may stay out, the densest first.
func (t *task) byDensity() (classes []int32) {
	for i := range t.Classes {
		if t.cost[i] < 0 && t.low[i] < t.high[i] {
			classes = append(classes, int32(i))
		}
	}
	slices.SortStableFunc(classes, func(a, b int32) int {
		return wide.Compare(t.cost[a], t.Classes[b].Size, t.cost[b], t.Classes[a].Size)
	})
	return classes
}

// worthPlacing returns all bins, and the units that must be placed with the densest
// others that their pooled room holds. If bins have a least fill, any unit may be needed.
func (t *task) worthPlacing() []int64 {
	x := slices.Clone(t.high)
	if !t.Monotone {
		return x
	}
	copy(x, t.low[:t.classes()])
	spare := max(t.spareRoom(t.box), 0)
	for _, class := range t.byDensity() {
		units, size := t.high[class]-t.low[class], t.Classes[class].Size
		if size > 0 {
			units = min(units, spare/size)
		}
		x[class] += units
		spare -= units * size
	}
	return x
}

// planAround packs what it can of x, and adds whatever else fits and pays.
func (f *filler) planAround(x []int64, steps int) []fill {
	plan := f.pack(x, steps)
	return f.topUp(plan)
}

// topUp adds units that pay to the bins of a plan, and to the free bins that it does not use.
func (f *filler) topUp(plan []fill) []fill {
	const mostTries = 20_000_000
	candidates := f.byDensity()
	if !f.Monotone || len(candidates) == 0 {
		return plan
	}
	left := f.totals(plan)
	for j := range left {
		left[j] = f.high[j] - left[j]
	}
	plan = slices.Clone(plan)
	for at := range plan {
		for len(candidates) > 0 && left[candidates[0]] == 0 {
			candidates = candidates[1:]
		}
		f.topUpOne(&plan[at], candidates[:min(len(candidates), mostTries/len(plan))], left)
	}
	for j, cost := range f.cost {
		if j < f.classes() && cost >= 0 || cost > 0 {
			left[j] = 0
		}
	}
	return append(plan, f.pack(left, 0)...)
}

func (f *filler) topUpOne(bins *fill, candidates []int32, left []int64) {
	f.bin.Open(bins.Type)
	for _, part := range bins.Parts {
		f.bin.Push(part.Class, part.Units)
	}
	for _, class := range candidates {
		if left[class] < bins.count || !f.Allows(class, bins.Type) {
			continue
		}
		if units := f.bin.Takes(class, f.bin.Held(class)+left[class]/bins.count); units > 0 {
			f.bin.Push(class, units)
			left[class] -= units * bins.count
		}
	}
	bins.Pattern = pattern.Tidy(bins.Type, slices.Clone(f.bin.Parts))
	f.clock.spend(5 * len(candidates))
}
