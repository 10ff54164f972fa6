package simplex

import (
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/solver/kernel"
)

// A solve mends broken bounds with the dual method (steepest edge), and then brings in
// columns that pay with the primal method (Devex). Both use Harris's ratio test.

const (
	primalTolerance = 1e-9
	dualTolerance   = 2e-10
	leastPivot      = 1e-7
)

// pivoting is the working memory of a solve.
type pivoting struct {
	open      []candidate
	direction []float64 // the entering column in terms of the basis
	work      int
}

// candidate is a column outside the basis that is free to move. Its numbers are signed
// for the way in which it can: a negative reduced cost pays.
type candidate struct {
	first, end, column int32
	sign               float32
	reduced, weight    float64
	slope              float64 // its entry in the pivot row
}

// Solve looks for the optimum, and reports whether it found it. It tells spend of its
// work, in about nanoseconds, and gives up when that returns false.
func (p *Program[T]) Solve(spend func(work int) bool) bool {
	for range 4 {
		p.prepare()
		if position, _ := p.mostBroken(); position >= 0 {
			if !p.dual(spend) {
				continue
			}
			p.prepare()
		}
		if p.primal(spend) {
			p.prepare()
			return true
		}
	}
	return false
}

// Objective returns the cost of the current values.
func (p *Program[T]) Objective() (sum float64) {
	for j := range p.Columns {
		sum += float64(p.Columns[j].Cost * p.Columns[j].Value)
	}
	return sum
}

// prepare refreshes the values, the duals and the candidates.
func (p *Program[T]) prepare() {
	const tiny = 1e-7
	left := p.refine()
	if left >= tiny {
		left = p.refine()
	}
	if left >= tiny || math.IsNaN(left) {
		p.reinvert()
	}
	// The candidates go by their number of entries, so that the CPU foresees where each loop ends.
	const longest = 15
	var next [longest + 2]int
	for j := range p.Columns {
		if c := &p.Columns[j]; c.canEnter() {
			next[min(c.end-c.first, longest)+1]++
		}
	}
	for length := range longest + 1 {
		next[length+1] += next[length]
	}
	p.open = resized(p.open, next[longest+1])
	for j := range p.Columns {
		c := &p.Columns[j]
		c.Reduced = c.Cost - dot(p.entriesOf(c), p.Duals)
		if length := min(c.end-c.first, longest); c.canEnter() {
			p.open[next[length]] = p.candidateFor(int32(j), c.Reduced, 1)
			next[length]++
		}
	}
	p.work += 4*len(p.entries) + 10*len(p.Columns)
}

func (c *Column[T]) canEnter() bool { return !c.Basic() && c.Lower < c.Upper }

func (p *Program[T]) candidateFor(j int32, reduced, weight float64) candidate {
	c := &p.Columns[j]
	if c.atUpper {
		return candidate{c.first, c.end, j, -1, -reduced, weight, 0}
	}
	return candidate{c.first, c.end, j, 1, reduced, weight, 0}
}

// reinvert builds the inverse afresh. A column that has become dependent stays out.
func (p *Program[T]) reinvert() {
	wanted := slices.Clone(p.basis)
	settled := make([]bool, p.Rows())
	for row, j := range p.home {
		settled[row] = p.Columns[j].Basic()
	}
	p.goHome()
	for _, j := range wanted {
		if p.Columns[j].Basic() {
			continue
		}
		p.express(j)
		best, size := -1, 1e-5
		for position, x := range p.direction {
			if !settled[position] && math.Abs(x) > size {
				best, size = position, math.Abs(x)
			}
		}
		if best >= 0 {
			settled[best] = true
			p.exchange(best, j)
		}
	}
	clear(p.Duals)
	for _, j := range p.basis {
		p.Columns[j].Value = 0
	}
	p.refine()
}

// express sets direction to a column in terms of the basis.
func (p *Program[T]) express(j int32) {
	entries := p.entriesOf(&p.Columns[j])
	for position := range p.direction {
		p.direction[position] = dot(entries, p.inverse[position*p.stride:])
	}
	p.work += 2 * len(entries) * p.Rows()
}

// exchange puts the expressed column into the basis.
func (p *Program[T]) exchange(out int, in int32) {
	pivotRow, scale, norm := p.inverseRow(out), 1/p.direction[out], 0.0
	for i, x := range pivotRow {
		x *= scale
		if math.Abs(x) < 1e-14 {
			x = 0
		}
		pivotRow[i] = x
		norm += float64(x * x)
	}
	for position, factor := range p.direction {
		if position != out && math.Abs(factor) > 1e-12 {
			p.norms[position] = kernel.SubScaled(p.Level, p.inverseRow(position), pivotRow, factor)
			p.work += 8 + p.stride/5
		}
	}
	p.norms[out] = norm
	p.Columns[p.basis[out]].position = -1
	p.Columns[in].position = int32(out)
	p.basis[out] = in
}

// advance moves the expressed column by a step, and the basic ones with it.
func (p *Program[T]) advance(in int32, step float64) {
	p.Columns[in].Value += float64(step)
	for position, j := range p.basis {
		p.Columns[j].Value -= float64(step * p.direction[position])
	}
}

// replace ends a pivot in which the candidate at a place entered, and a column left.
func (p *Program[T]) replace(place int, left int32, reduced, weight float64) {
	if c := &p.Columns[left]; c.Lower < c.Upper {
		p.open[place] = p.candidateFor(left, reduced, weight)
		return
	}
	p.open[place] = p.open[len(p.open)-1]
	p.open = p.open[:len(p.open)-1]
}

func (p *Program[T]) pay(spend func(int) bool) bool {
	work := p.work + 2*len(p.entries) + 8*p.Rows()
	p.work = 0
	return spend(work)
}

func (p *Program[T]) pivotLimit() int { return 200 + 30*p.Rows() }

func (p *Program[T]) primal(spend func(int) bool) bool {
	place := p.mostPaying()
	for range p.pivotLimit() {
		if place < 0 {
			return true
		}
		if !p.pay(spend) {
			return false
		}
		in := p.open[place]
		entering, sign := &p.Columns[in.column], float64(in.sign)
		p.express(in.column)
		out, step := p.firstToBlock(sign)
		if span := entering.Upper - entering.Lower; span <= step {
			if math.IsInf(span, 1) {
				return false
			}
			p.advance(in.column, sign*span)
			entering.atUpper = !entering.atUpper
			p.open[place] = p.candidateFor(in.column, sign*in.reduced, in.weight)
			place = p.mostPaying()
			continue
		}
		left, pivot := p.basis[out], p.direction[out]
		p.advance(in.column, sign*step)
		p.Columns[left].atUpper = sign*pivot < 0
		p.exchange(out, in.column)
		p.replace(place, left, 0, 1)
		place = p.reprice(p.inverseRow(out), sign*in.reduced, in.weight)
	}
	return false
}

func (p *Program[T]) mostPaying() int {
	best, gain := -1, 0.0
	for place := range p.open {
		if c := &p.open[place]; c.reduced < -dualTolerance && c.reduced*c.reduced > gain*c.weight {
			best, gain = place, c.reduced*c.reduced/c.weight
		}
	}
	return best
}

// reprice updates the candidates from the new pivot row, and returns the most paying.
func (p *Program[T]) reprice(pivotRow []float64, reduced, weight float64) int {
	best, gain := -1, 0.0
	weight = min(weight, 1e6)
	open, entries := p.open, p.entries
	for place := range open {
		c := &open[place]
		slope := dot(entries[c.first:c.end], pivotRow) * float64(c.sign)
		now := c.reduced - float64(reduced*slope)
		// Positive numbers compare as their bits do, which takes no branch.
		c.reduced, c.weight = now, math.Float64frombits(max(math.Float64bits(c.weight), math.Float64bits(slope*slope*weight)))
		if -now*math.Abs(now) > gain*c.weight && now < -dualTolerance {
			best, gain = place, now*now/c.weight
		}
	}
	return best
}

// firstToBlock returns the basic column that leaves as the expressed one moves, and the step.
func (p *Program[T]) firstToBlock(sign float64) (out int, step float64) {
	room := func(position int) float64 {
		c := &p.Columns[p.basis[position]]
		if sign*p.direction[position] > 0 {
			return max(c.Value-c.Lower, 0)
		}
		return max(c.Upper-c.Value, 0)
	}
	reach := math.Inf(1)
	for position, x := range p.direction {
		if size := math.Abs(x); size > leastPivot {
			if loose := room(position) + primalTolerance/10; loose < reach*size {
				reach = loose / size
			}
		}
	}
	out, step = -1, math.Inf(1)
	largest := leastPivot
	for position, x := range p.direction {
		if size := math.Abs(x); size > largest && room(position) <= reach*size {
			out, step, largest = position, room(position)/size, size
		}
	}
	return out, step
}

// mostBroken returns the basic column that is furthest past a bound for the length of
// its row, or -1, and by how much it is above that bound.
func (p *Program[T]) mostBroken() (out int, excess float64) {
	out = -1
	worst := 0.0
	for position, j := range p.basis {
		c := &p.Columns[j]
		past := c.Value - c.Lower
		if past >= -primalTolerance {
			past = c.Value - c.Upper
			if past <= primalTolerance {
				continue
			}
		}
		if past*past > worst*p.norms[position] {
			out, excess, worst = position, past, past*past/p.norms[position]
		}
	}
	return out, excess
}

// dual works with reduced costs that are raised a little above zero, which makes any
// basis a valid start and breaks ties. The primal method repairs that afterwards.
func (p *Program[T]) dual(spend func(int) bool) bool {
	for place := range p.open {
		c := &p.open[place]
		c.reduced = max(c.reduced, 0) + float64(1e-7*Scatter(int(c.column)))
	}
	for range p.pivotLimit() {
		out, excess := p.mostBroken()
		if out < 0 {
			return true
		}
		place := p.firstToEnter(p.inverseRow(out), math.Copysign(1, excess))
		if place < 0 || !p.pay(spend) {
			return false
		}
		in, left := p.open[place], p.basis[out]
		p.express(in.column)
		step := max(in.reduced, 0) / in.slope
		for place := range p.open {
			p.open[place].reduced -= float64(step * p.open[place].slope)
		}
		p.advance(in.column, excess/p.direction[out])
		p.Columns[left].atUpper = excess > 0
		p.exchange(out, in.column)
		p.replace(place, left, math.Copysign(step, -excess), 1)
	}
	return false
}

// firstToEnter sets each candidate's slope, and returns the one whose reduced cost reaches zero first.
func (p *Program[T]) firstToEnter(pivotRow []float64, sign float64) int {
	reach := math.Inf(1)
	for place := range p.open {
		c := &p.open[place]
		c.slope = dot(p.entries[c.first:c.end], pivotRow) * float64(c.sign) * sign
		if loose := c.reduced + dualTolerance; loose < reach*c.slope && c.slope > leastPivot {
			reach = max(loose, 0) / c.slope
		}
	}
	best, largest := -1, leastPivot
	for place := range p.open {
		if c := &p.open[place]; c.reduced <= reach*c.slope && c.slope > largest {
			best, largest = place, c.slope
		}
	}
	return best
}

// Scatter returns a number from 1 to 2 that looks random but depends only on i.
func Scatter(i int) float64 {
	x := uint64(i+1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>31) * 0xbf58476d1ce4e5b9
	return 1 + float64(float64(x>>40)/(1<<24))
}
