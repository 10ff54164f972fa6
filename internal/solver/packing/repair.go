package packing

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/solver/packing/pattern"
)

// Repair puts every unit of a covering task into the bins that a better plan may use,
// whether it fits or not, and then works the faults away. It takes a faulty bin, and
// exchanges up to two of its units with up to two of another bin. Where no exchange helps,
// that bin's faults weigh more from then on, which pushes them towards the bins that have
// room. It proves nothing, and is at its best with many units in each bin.

// mostDense is how many rows are summed for each exchange that is considered. The others
// are counted, with conflicts and the order, only for the promising ones (faults.go).
const mostDense = 6

// mostCompared is how many bins are tried for a unit that has none.
const mostCompared = 512

type amounts [mostDense]int64

// repair is a placement of all units that may have faults.
type repair struct {
	*search
	clock *clock
	rng   *rand.Rand

	dense   []int32   // the dense rows
	amounts []amounts // those of each class
	scales  [mostDense]float64
	others  *otherFaults // nil if there can be none

	classOf, binOf []int32 // of each unit
	firstUnit      []int32 // of each class
	bins           []repairBin
	faulty         []int32 // the bins that may have a fault
	ours, theirs   []handful
	starts         int
	spreads        bool
}

type repairBin struct {
	binType         int
	units           []int32
	load, low, high amounts
	weights         [mostDense]float64
	// other is the sum of the other faults, and otherWeight their weight.
	other, otherWeight float64
	listed             bool
}

// handful is up to two units of a bin. An absent one is -1.
type handful struct {
	units [2]int32
	count int
	sum   amounts
}

// repairs looks for better and better plans, and starts afresh after ever more work.
func (s *search) repairs(c *clock) {
	const mostUnits, bytesOfUnit = 300_000, 400
	units := int64(0)
	for _, count := range s.low[:s.classes()] {
		units += count
	}
	if units > mostUnits || s.run.Spare() < 4*units*bytesOfUnit || !s.account.Reserve(units*bytesOfUnit) {
		return
	}
	r := s.newRepair(c)
	for work := 5*millisecond + 20*microsecond*units; !s.done() && !c.expired(); work += work / 4 {
		before := s.best
		if !r.start(units) {
			return
		}
		c.within(s.little(work, 20*microsecond), func() {
			for len(r.faulty) > 0 && s.best == before && c.spend(50) {
				r.step()
			}
		})
		if len(r.faulty) == 0 {
			s.gain(knapsack.BinRepair, r.fills())
		}
		if s.run.Tiny && s.best == before {
			return
		}
	}
}

// repairShare returns the repair's share of the turns, which grows with the units in a bin.
func (s *search) repairShare() int64 {
	if len(s.before) > 0 {
		return 8
	}
	return min(max(s.unitsInABin()-2, 1), 16)
}

func (s *search) newRepair(c *clock) *repair {
	r := &repair{search: s, clock: c, rng: rand.New(rand.NewPCG(s.seed, 1)), amounts: make([]amounts, s.classes())}
	for class, units := range s.low[:s.classes()] {
		r.firstUnit = append(r.firstUnit, int32(len(r.classOf)))
		r.classOf = append(r.classOf, slices.Repeat([]int32{int32(class)}, int(units))...)
	}
	r.firstUnit = append(r.firstUnit, int32(len(r.classOf)))
	r.binOf = make([]int32, len(r.classOf))
	r.others = r.divideRows()
	for d, row := range r.dense {
		r.scales[d] = r.others.scales[row]
		for class := range r.amounts {
			r.amounts[class][d] = s.Classes[class].Amount(row)
		}
	}
	if !r.others.possible {
		r.others = nil
	}
	return r
}

// start opens the bins, and places the units as in the best plan or a greedy one. It
// reports false if there is no use in going on.
func (r *repair) start(units int64) bool {
	x := slices.Clone(r.high)
	if only := r.classes() + r.onlyType(); !r.anyPlan && r.cost[only] > 0 {
		least, _ := r.span(r.box)
		x[only] = min(x[only], (r.best-1-least)/r.cost[only])
	}
	first := r.openBins(x[r.classes():], units)
	if len(r.bins) == 0 || int64(len(r.bins)) > 4*units+64 {
		return false
	}
	// Where bins hold many units, every other start spreads them evenly from empty bins.
	r.starts++
	r.spreads = r.starts%2 == 1 && units >= 5*int64(len(r.bins)) && len(r.bins) <= mostCompared && len(r.before) == 0
	next := slices.Clone(r.firstUnit)
	for _, f := range r.startingPlan(x) {
		for range min(f.count, int64(first[f.Type+1]-first[f.Type])) {
			bin := first[f.Type]
			for bin < first[f.Type+1] && len(r.bins[bin].units) > 0 {
				bin++
			}
			first[f.Type] = bin
			for _, part := range f.Parts {
				for k := int64(0); k < part.Units && bin < first[f.Type+1]; k++ {
					r.put(next[part.Class], bin)
					next[part.Class]++
				}
			}
		}
	}
	return r.placeRest(next)
}

// startingPlan returns valid bins that hold most of x, the fullest first.
func (r *repair) startingPlan(x []int64) []fill {
	switch {
	case len(r.before) > 0 || r.spreads:
		return nil
	case r.found && r.rng.IntN(4) > 0:
		sizes := make([]int64, r.classes())
		for class := range sizes {
			sizes[class] = r.Classes[class].Size
		}
		return sortedBy(r.plan, func(f fill) int64 { return -f.Worth(sizes) })
	}
	return r.newFiller(r.clock).pack(x, r.rng.IntN(3)*r.rng.IntN(100))
}

// openBins makes empty bins, and returns the first of each type and then their number.
func (r *repair) openBins(counts []int64, units int64) (first []int32) {
	r.bins, r.faulty = r.bins[:0], r.faulty[:0]
	for binType, count := range counts {
		first = append(first, int32(len(r.bins)))
		b := repairBin{binType: binType, weights: r.scales, otherWeight: 1}
		for d, row := range r.dense {
			b.low[d], b.high[d] = r.Types[binType].Low[row], r.Types[binType].High[row]
		}
		for range min(count, units, 4*units+65-int64(len(r.bins))) {
			r.bins = append(r.bins, b)
		}
	}
	for unit := range r.binOf {
		r.binOf[unit] = -1
	}
	r.clock.spend(50*len(r.bins) + 20*len(r.binOf))
	return append(first, int32(len(r.bins)))
}

// placeRest puts each unit that has no bin where it adds least to the faults. Next is the
// first such unit of each class.
func (r *repair) placeRest(next []int32) bool {
	if r.others != nil {
		r.others.reset()
	}
	for _, class := range r.placingOrder() {
		for unit := next[class]; unit < r.firstUnit[class+1]; unit++ {
			best, least, from, compared := int32(-1), math.Inf(1), 0, 0
			if len(r.bins) > mostCompared {
				from = r.rng.IntN(len(r.bins))
			}
			for k := 0; k < len(r.bins) && compared < mostCompared && (least > 0 || r.spreads); k++ {
				if bin := int32((from + k) % len(r.bins)); r.Allows(class, r.bins[bin].binType) {
					compared++
					if added := r.costOfAdding(unit, bin); added < least {
						best, least = bin, added
					}
				}
			}
			if best < 0 || !r.clock.spend(30*compared) {
				return false
			}
			r.put(unit, best)
			r.recount(best)
		}
	}
	for bin := range r.bins {
		r.recount(int32(bin))
		r.list(int32(bin))
	}
	return true
}

func (r *repair) put(unit, bin int32) {
	b := &r.bins[bin]
	b.units, r.binOf[unit] = append(b.units, unit), bin
	for d := range r.dense {
		b.load[d] += r.amounts[r.classOf[unit]][d]
	}
}

func (r *repair) lift(unit int32) {
	b := &r.bins[r.binOf[unit]]
	at, last := slices.Index(b.units, unit), len(b.units)-1
	b.units[at] = b.units[last]
	b.units, r.binOf[unit] = b.units[:last], -1
	for d := range r.dense {
		b.load[d] -= r.amounts[r.classOf[unit]][d]
	}
}

func (r *repair) list(bin int32) {
	if b := &r.bins[bin]; !b.listed {
		b.listed, r.faulty = true, append(r.faulty, bin)
	}
}

func (r *repair) fills() (plan []fill) {
	for _, b := range r.bins {
		var parts []pattern.Part
		for _, unit := range b.units {
			parts = append(parts, pattern.Part{Class: r.classOf[unit], Units: 1})
		}
		if len(parts) > 0 {
			plan = append(plan, fill{pattern.Tidy(b.binType, parts), 1})
		}
	}
	return plan
}
