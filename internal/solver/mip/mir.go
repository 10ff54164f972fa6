package mip

import (
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// Take any whole multiples of the equations "a row's terms less its sum are 0", and count each
// index from one of its bounds. That gives Σ a·z ≤ b over whole numbers z ≥ 0. For any divisor
// q, with r = b mod q, mixed-integer rounding makes of it
//
//	Σ ((q-r)·⌊a/q⌋ + max(0, a mod q - r))·z ≤ (q-r)·⌊b/q⌋.
//
// With q times a row of the tableau as the multiples, rounded, this is Gomory's cut. Rounding
// them can make the cut weaker, but never wrong.

// shifted is a term whose index counts up from its lower bound, or down from its upper one.
type shifted struct {
	index  int32
	down   bool
	amount int64   // per unit so counted
	value  float64 // the relaxation's, so counted
}

// maxGomoryRows is how many rows of the tableau are tried in a round.
const maxGomoryRows = 40

func (p *separator) separateGomory() {
	l := p.node
	var fractional []liking
	for _, v := range l.simplex.Basis() {
		if _, part := l.split(int(v)); part > 0.02 && part < 0.98 && int(v) < len(p.x)-p.model.cuts {
			fractional = append(fractional, liking{variable: v, share: min(part, 1-part) * (1 + noise(int(v), p.model.cuts))})
		}
	}
	sortLikings(fractional)
	var rows []int32
	var multipliers []float64
	unit, n := p.model.scaled.unit, len(p.model.Value)
	limit := p.scratch.Work + 32*p.model.length()
	for _, next := range fractional[:min(len(fractional), maxGomoryRows)] {
		if p.scratch.Work > limit || p.scratch.Stopped() {
			return
		}
		rows, multipliers = rows[:0], multipliers[:0]
		l.simplex.TableauRow(int(next.variable), &p.scratch.Workspace, func(row int, y float64) {
			rows, multipliers = append(rows, int32(row)), append(multipliers, y*unit[n+row]/unit[next.variable])
		})
		p.roundCombination(rows, multipliers)
	}
}

// roundCombination lists the best cut that it finds from some multiples of rows.
func (p *separator) roundCombination(rows []int32, multipliers []float64) {
	m := p.model
	// No sum below can pass a few times q·size, as rounding adds at most q to an amount.
	size := 1.0
	for k, i := range rows {
		size += float64((math.Abs(multipliers[k]) + 2) * m.scaled.reach[i])
	}
	if !(size < 0x1p44) {
		return
	}
	places := min(56-exponent(size), 40)
	for k, i := range rows {
		p.addEquation(i, int64(math.Round(multipliers[k]*power(places))))
	}
	p.roundBest(p.shift(), []int64{1 << places, 1 << places / 2, 1 << places / 4}, knapsack.GomoryCuts)
}

// addEquation adds to p.sum so many times a row's terms less its sum.
func (p *separator) addEquation(row int32, times int64) {
	if times != 0 {
		p.addTerms(row, times)
		p.sum.add(int32(len(p.model.Value))+row, -times)
	}
}

// roundRow rounds a single row (Marchand and Wolsey 2001). A variable that another bounds, as a
// supplier bounds what is bought from it, is first replaced by that bound where it is near it.
// The divisors are the amounts of the variables that are not at a bound.
func (p *separator) roundRow(row int, sign, _ int64) {
	m := p.model
	index, amount := m.rows.line(row)
	size := m.scaled.reach[row]
	p.addEquation(int32(row), sign)
	for k, j := range index {
		bound, own := p.nearestBoundingRow(j)
		if bound >= 0 {
			size += float64(float64(abs(amount[k])) * m.scaled.reach[bound])
		}
		if size > 0x1p56 {
			p.sum.clear()
			return
		}
		if bound >= 0 {
			p.addEquation(bound, -sign*amount[k]*own)
		}
	}
	limit := p.shift()
	var divisors []int64
	for _, s := range p.shifted {
		if a := abs(s.amount); s.value > 1e-6 && a > 1 && len(divisors) < 8 && !slices.Contains(divisors, a) {
			divisors = append(divisors, a)
		}
	}
	p.roundBest(limit, divisors, knapsack.MIRCuts)
}

// nearestBoundingRow returns a row of two terms that is nearer its limit than variable j is to
// its bounds, with j's amount there, which is 1 or -1. The other variable is fractional. It returns -1 for none.
func (p *separator) nearestBoundingRow(j int32) (row int32, amount int64) {
	m, d := p.model, &p.node.domain
	distance := func(v int32) float64 { return min(p.x[v]-float64(d.lo[v]), float64(d.hi[v])-p.x[v]) }
	row, nearest := int32(-1), distance(j)-1e-6
	if nearest < 0 {
		return row, 0
	}
	rows, amounts := m.columns.line(int(j))
	for k, i := range rows {
		if int(i) >= p.rows || m.rows.length(int(i)) != 2 || abs(amounts[k]) != 1 {
			continue
		}
		pair := m.rows.indexes(int(i))
		other := pair[0] + pair[1] - j
		if own := distance(int32(len(m.Value)) + i); own < nearest && m.Upper[other] == 1 && m.columns.length(int(other)) >= len(rows) {
			row, amount, nearest = i, amounts[k], own
		}
	}
	p.scratch.Work += int64(4 * len(rows))
	return row, amount
}

// roundBest lists the deepest cut that one of some divisors makes of p.shifted.
func (p *separator) roundBest(limit int64, divisors []int64, technique knapsack.Technique) {
	best, bestScore := int64(0), 0.0
	for _, divisor := range divisors {
		if score := p.scoreRounding(limit, divisor); score > bestScore {
			best, bestScore = divisor, score
		}
	}
	if best == 0 {
		return
	}
	rest := modulo(limit, best)
	limit = rounded(limit, rest, best)
	for _, s := range p.shifted {
		limit -= p.addShifted(s, rounded(s.amount, rest, best))
	}
	p.keep(limit, technique)
}

// shift moves p.sum, which is at most 0, to p.shifted, and returns the limit there.
func (p *separator) shift() (limit int64) {
	d := &p.node.domain
	p.shifted = p.shifted[:0]
	for v, a := range p.sum.drain {
		s, from := shifted{v, false, a, p.x[v] - float64(d.lo[v])}, d.lo[v]
		if below := float64(d.hi[v]) - p.x[v]; below < s.value {
			s, from = shifted{v, true, -a, below}, d.hi[v]
		}
		limit -= a * from
		if !d.fixed(int(v)) {
			p.shifted = append(p.shifted, s)
		}
	}
	p.scratch.Work += 24 * int64(len(p.shifted))
	return limit
}

// rounded returns what an amount, or the limit itself, becomes in the cut. Rest is the
// limit's remainder. The result is no larger than the amount.
func rounded(amount, rest, divisor int64) int64 {
	quotient := floorDiv(amount, divisor)
	return (divisor-rest)*quotient + max(amount-quotient*divisor-rest, 0)
}

func modulo(a, b int64) int64 { return a - floorDiv(a, b)*b }

// scoreRounding returns about how deep a divisor's cut is.
func (p *separator) scoreRounding(limit, divisor int64) float64 {
	rest := modulo(limit, divisor)
	if rest <= divisor/64 || rest > divisor-divisor/64 {
		return 0
	}
	excess, length := -float64(rounded(limit, rest, divisor)), 1.0
	for _, s := range p.shifted {
		a := float64(rounded(s.amount, rest, divisor))
		excess, length = excess+float64(a*s.value), length+float64(a*a)
	}
	p.scratch.Work += 4 * int64(len(p.shifted))
	return excess / math.Sqrt(length)
}
