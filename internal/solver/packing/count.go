package packing

import (
	"cmp"
	"slices"
	"sort"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
)

// Some numbers of bins can be refuted by counting alone, one row at a time, with every bin
// taken to be as large as the largest. This serves where the linear program is too large
// or too slow: with very many sizes, or with many units in each bin.

// ranking is the units of a row by descending amount.
type ranking struct {
	amounts []int64
	// units[k] and total[k] are the number and the sum of all units before amounts[k].
	units, total []int64
	capacity     int64
}

// boundBySize returns the least cost if units and bins could be divided at will. The units
// that must be placed take the cheapest room, and the densest of the others fill all that
// is spare. No task has both a choice of units and a cost of bins.
func (t *task) boundBySize() int64 {
	n := t.classes()
	_, bonus := t.bonuses()
	bound, needed := -bonus, int64(0)
	for i := range t.Classes {
		bound += t.cost[i] * t.low[i]
		needed += t.Classes[i].Size * t.low[i]
	}
	var types []int
	for at, binType := range t.Types {
		if binType.Room > 0 {
			types = append(types, at)
		}
	}
	slices.SortStableFunc(types, func(a, b int) int { return wide.Compare(t.cost[n+a], t.Types[b].Room, t.cost[n+b], t.Types[a].Room) })
	for _, at := range types {
		room := min(needed, wide.Mul(t.Types[at].Room, t.high[n+at]).Int64())
		bound += wide.Mul(room, t.cost[n+at]).Div(t.Types[at].Room)
		needed -= room
	}
	spare := t.spareRoom(t.box)
	for _, class := range t.byDensity() {
		units, size := t.high[class]-t.low[class], t.Classes[class].Size
		if units*size > spare {
			return bound - wide.Mul(spare, -t.cost[class]).Div(size)
		}
		bound, spare = bound+units*t.cost[class], spare-units*size
	}
	return bound
}

// count raises the bound of a covering task to the fewest bins that counting allows.
func (s *search) count() {
	const mostRows = 32
	n, bins, fewest := s.classes(), int64(0), int64(0)
	for _, count := range s.high[n:] {
		bins += count
	}
	for row, r := range s.Rows[:min(len(s.Rows), mostRows)] {
		if r.Rising {
			fewest = s.rank(int32(row)).fewestBins(fewest, bins)
		}
	}
	before := s.bound
	if fewest > bins {
		s.raise(s.best)
	} else if only := s.onlyType(); only >= 0 {
		least, _ := s.span(s.box)
		s.raise(least + fewest*s.cost[n+only])
	}
	s.run.Gained(knapsack.BinCounting, int(min(s.bound-before, 1)))
}

func (s *search) rank(row int32) *ranking {
	r := &ranking{units: []int64{0}, total: []int64{0}}
	for at, binType := range s.Types {
		if s.high[s.classes()+at] > 0 {
			r.capacity = max(r.capacity, binType.High[row])
		}
	}
	var lots [][2]int64
	for i := range s.Classes {
		if amount := s.Classes[i].Amount(row); amount > 0 && s.low[i] > 0 {
			lots = append(lots, [2]int64{amount, s.low[i]})
		}
	}
	slices.SortFunc(lots, func(a, b [2]int64) int { return cmp.Compare(b[0], a[0]) })
	for k, lot := range lots {
		r.amounts = append(r.amounts, lot[0])
		r.units = append(r.units, r.units[k]+lot[1])
		r.total = append(r.total, r.total[k]+lot[0]*lot[1])
	}
	return r
}

// fewestBins returns a number of bins from least to most+1 such that fewer are not enough.
func (r *ranking) fewestBins(least, most int64) int64 {
	if len(r.amounts) == 0 {
		return least
	}
	if r.amounts[0] > r.capacity {
		return most + 1
	}
	least = max(least, r.byLargeUnits())
	// If some number of bins is not enough, no smaller one is.
	for step := int64(1); step > 0 && least <= most; {
		if r.crowds(least + step - 1) {
			least, step = least+step, 2*step
		} else {
			step /= 4
		}
	}
	return min(least, most+1)
}

// byLargeUnits is the bound of Martello and Toth. For a threshold of at most half a bin,
// a unit that leaves less than the threshold counts as a whole bin, and units below the
// threshold count as nothing.
func (r *ranking) byLargeUnits() (bins int64) {
	above := func(amount int64) int {
		return sort.Search(len(r.amounts), func(k int) bool { return r.amounts[k] <= amount })
	}
	half := above(r.capacity / 2)
	bins = r.units[half]
	for k := half; k < len(r.amounts); k++ {
		alone := above(r.capacity - r.amounts[k])
		bins = max(bins, r.units[alone]+(r.total[k+1]-r.total[alone]+r.capacity-1)/r.capacity)
	}
	return bins
}

// crowds reports whether so many bins are too few. If the largest units are q times the
// bins and r more, the r bins that have most of them hold at least r·(q+1), which weigh
// no less than the smallest so many.
func (r *ranking) crowds(bins int64) bool {
	for k := 1; k < len(r.units); k++ {
		each := (r.units[k] - 1) / bins
		fuller := r.units[k] - each*bins
		weight := r.total[k] - r.sumOfLargest(r.units[k]-fuller*(each+1))
		if wide.Compare(weight, 1, fuller, r.capacity) > 0 {
			return true
		}
	}
	return false
}

func (r *ranking) sumOfLargest(units int64) int64 {
	k, exact := slices.BinarySearch(r.units, units)
	if exact {
		return r.total[k]
	}
	return r.total[k-1] + (units-r.units[k-1])*r.amounts[k-1]
}
