package pattern

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/solver/kernel"
)

// Pricer searches for patterns at given prices. It walks through the classes in order,
// depth first, and turns back where the table shows that the rest cannot be worth enough.
type Pricer struct {
	// Cells is the most cells in a row of a table. More make a closer bound where a room is larger.
	Cells int
	// Spend hears of the work done, in about nanoseconds. A search ends when it returns false.
	Spend func(work int) bool

	shape          *Shape
	level          kernel.Level
	prices, supply []int64
	tables         []table
	bin            *Bin

	// The state of one walk.
	table    *table
	need     int64 // the least worth of interest
	waste    int64 // the most room that a pattern may leave
	steps    int
	unpaid   int
	onlyGain bool              // skip the classes that have no price
	visit    func(worth int64) // hears of each valid pattern
	leaders  []leader
	best     []Part
	// uses counts the patterns found since Set that hold each class after their first.
	uses []int32
	worn bool // some class has reached mostUses
}

const (
	workPerStep = 6
	// The best patterns of all leaders tend to share the few classes that are priced too
	// high, and so teach a linear program little. Once a class is in mostUses of them,
	// the others do without it, in a short walk.
	mostUses, stepsWhenWorn = 5, 500
)

// NewPricer returns a pricer for a shape.
func NewPricer(s *Shape, level kernel.Level, spend func(int) bool) *Pricer {
	return &Pricer{Cells: 1, Spend: spend, shape: s, level: level, tables: make([]table, len(s.Shelves)), bin: NewBin(s), uses: make([]int32, len(s.Classes))}
}

// Bytes returns the most memory that the tables take with so many cells in a row.
func (p *Pricer) Bytes(cells int) (bytes int64) {
	for _, shelf := range p.shape.Shelves {
		bytes += int64(len(shelf.Classes)+2) * int64(8*cells+48)
	}
	return bytes
}

// Set gives the price and the supply of each class, and the supply of each type. The
// pricer keeps the first two. All units together must be worth less than 2^61.
func (p *Pricer) Set(prices, supply, bins []int64) {
	p.prices, p.supply, p.worn = prices, supply, false
	clear(p.uses)
	largest := slices.Repeat([]int64{-1}, len(p.tables))
	for t, binType := range p.shape.Types {
		if bins[t] > 0 {
			largest[binType.Shelf] = max(largest[binType.Shelf], binType.Room)
		}
	}
	for shelf, room := range largest {
		if room >= 0 {
			p.Spend(p.tables[shelf].fill(p, &p.shape.Shelves[shelf], room, p.Cells))
		}
	}
}

func (p *Pricer) open(binType int) {
	p.bin.Open(binType)
	p.table = &p.tables[p.shape.Types[binType].Shelf]
}

// leader is a class as the first of a pattern, with a bound on such patterns.
type leader struct {
	position int
	bound    int64
}

// Best looks for patterns of a type that are worth more than floor: for each of up to so
// many classes, the best that starts with it, within so many steps each. It returns a
// bound on the worth of every pattern, at least 0, and whether no walk ran out of steps.
func (p *Pricer) Best(binType int, floor int64, quota, steps int, found func(Pattern)) (bound int64, thorough bool) {
	p.open(binType)
	p.onlyGain, p.waste = p.shape.Monotone, math.MaxInt64
	bound = p.findLeaders(floor)
	thorough = true
	for _, l := range p.leaders {
		if quota == 0 {
			return max(bound, l.bound), thorough
		}
		if p.worn {
			steps = min(steps, stepsWhenWorn)
		}
		worth, finished := p.lead(l, floor, steps)
		finished = finished && !p.worn
		if len(p.best) > 0 {
			found(Pattern{binType, slices.Clone(p.best)})
			quota--
			for _, part := range p.best[1:] {
				p.uses[part.Class]++
				p.worn = p.worn || p.uses[part.Class] >= mostUses
			}
		}
		if !finished {
			worth, thorough = l.bound, false
		}
		bound = max(bound, worth)
	}
	return bound, thorough
}

// findLeaders lists the classes that may start a pattern worth more than floor, the most
// promising first. It returns a bound on the other patterns.
func (p *Pricer) findLeaders(floor int64) (others int64) {
	t, room := p.table, p.bin.Room
	p.leaders = p.leaders[:0]
	for k := t.firstFitting(0, room); k < len(t.live); k++ {
		class := t.live[k]
		if t.rows[k][room>>t.shift] <= others && others <= floor {
			break
		}
		if p.onlyGain && p.prices[class] <= 0 {
			continue
		}
		bound := int64(math.MinInt64)
		if units := p.bin.Takes(class, p.supply[class]); units > 64 {
			bound = t.rows[k][room>>t.shift]
		} else {
			for ; units > 0; units-- {
				bound = max(bound, units*p.prices[class]+t.rows[k+1][(room-units*t.sizes[k])>>t.shift])
			}
		}
		if bound > floor {
			p.leaders = append(p.leaders, leader{k, bound})
		} else {
			others = max(others, bound)
		}
	}
	slices.SortFunc(p.leaders, func(a, b leader) int { return cmp.Or(cmp.Compare(b.bound, a.bound), a.position-b.position) })
	p.Spend(15*len(t.live) + 60*len(p.leaders))
	return others
}

// lead sets best to the best pattern that it finds for a leader. If it finishes, none
// that starts with that leader is worth more than it returns.
func (p *Pricer) lead(l leader, floor int64, steps int) (worth int64, finished bool) {
	p.best, worth = p.best[:0], floor
	p.visit = func(found int64) {
		p.best = append(p.best[:0], p.bin.Parts...)
		worth, p.need = found, found+1
	}
	// A walk for much worth is short, so ask for the bound first, and then for ever less.
	p.steps = steps
	for _, share := range []uint{63, 3, 0} {
		p.need = max(l.bound-(l.bound-floor)>>share, floor+1)
		p.branch(l.position, 0)
		if len(p.best) > 0 || p.steps < 0 {
			break
		}
	}
	p.pay()
	return worth, p.steps >= 0
}

// Around passes on each valid bin of a type that holds a class, is worth at least need
// and leaves at most waste of its room, until visit returns false. The order is the
// same for any table. It reports whether it came to the end within so many steps.
func (p *Pricer) Around(class int32, binType int, need, waste int64, steps int, visit func(*Bin) bool) bool {
	p.open(binType)
	if !p.shape.Allows(class, binType) || p.bin.Takes(class, p.supply[class]) == 0 {
		return true
	}
	p.onlyGain, p.worn, p.need, p.waste, p.steps = false, false, need, waste, steps
	p.visit = func(int64) {
		if !visit(p.bin) {
			p.steps = -1
		}
	}
	p.bin.Push(class, 1)
	p.walk(0, p.prices[class])
	p.unpaid += 4
	p.pay()
	return p.steps >= 0
}

// Count returns how many valid bins of a type there are, up to a most, at prices of 0. It
// reports whether it came to that many or to the end within so many steps.
func (p *Pricer) Count(binType, most, steps int) (count int, sure bool) {
	p.open(binType)
	p.onlyGain, p.need, p.waste, p.steps = false, 0, math.MaxInt64, steps
	p.visit = func(int64) {
		count += min(len(p.bin.Parts), 1)
		if count >= most {
			p.steps = -1
		}
	}
	p.walk(0, 0)
	return count, p.steps >= 0 || count >= most
}

// walk visits the bin as it is, and then with units of the classes from position k on.
func (p *Pricer) walk(k int, worth int64) {
	t, room := p.table, p.bin.Room
	if worth >= p.need && room <= p.waste && p.bin.Valid() {
		p.visit(worth)
	}
	cell := room >> t.shift
	for k = t.firstFitting(k, room); k < len(t.live) && p.steps >= 0; k++ {
		if worth+t.rows[k][cell] < p.need || room-t.rest[k] > p.waste {
			return
		}
		p.steps--
		p.unpaid++
		// Most classes fail with one unit, and have no second.
		class := t.live[k]
		if p.worn && p.uses[class] >= mostUses {
			continue
		}
		if p.supply[class] > 1 || worth+p.prices[class]+t.rows[k+1][(room-t.sizes[k])>>t.shift] >= p.need {
			p.branch(k, worth)
		}
	}
}

// branch tries each number of units of the class at position k, the largest first.
func (p *Pricer) branch(k int, worth int64) {
	t, room := p.table, p.bin.Room
	class := t.live[k]
	if p.onlyGain && p.prices[class] <= 0 {
		return
	}
	for units := p.bin.Takes(class, p.supply[class]); units > 0 && p.steps >= 0; units-- {
		p.steps--
		p.unpaid++
		if p.unpaid > 4096 {
			p.pay()
		}
		with := worth + units*p.prices[class]
		if with+t.rows[k+1][(room-units*t.sizes[k])>>t.shift] < p.need {
			continue
		}
		p.bin.Push(class, units)
		if p.shape.Monotone || p.bin.CanEnd(int(t.positions[k])+1) {
			p.walk(k+1, with)
		}
		p.bin.Pop()
		p.unpaid += 4
	}
}

func (p *Pricer) pay() {
	if !p.Spend(workPerStep * p.unpaid) {
		p.steps = -1
	}
	p.unpaid = 0
}
