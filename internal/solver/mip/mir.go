package mip

import (
	"math"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// Take any whole multiples of the equations "a row's terms less its sum are 0", and count each
// index from one of its bounds. That gives Σ a·z ≤ b over whole numbers z ≥ 0. For any divisor
// q, with r = b mod q, mixed-integer rounding (Nemhauser and Wolsey 1990) makes of it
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
	limit := p.work + 32*p.model.length()
	for _, next := range fractional[:min(len(fractional), maxGomoryRows)] {
		if p.work > limit || p.scratch.Stopped() {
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
	m, n := p.model, len(p.model.Value)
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
		y := int64(math.Round(multipliers[k] * power(places)))
		if y == 0 {
			continue
		}
		index, amount := m.rows.line(int(i))
		for at, j := range index {
			p.sum.add(j, y*amount[at])
		}
		p.sum.add(int32(n)+i, -y)
		p.work += int64(4 * len(index))
	}
	limit := p.shift()
	best, bestScore := int64(0), 0.0
	for _, divisor := range [...]int64{1 << places, 1 << places / 2, 1 << places / 4} {
		if score := p.scoreRounding(limit, divisor); score > bestScore {
			best, bestScore = divisor, score
		}
	}
	if best > 0 {
		p.keep(p.round(limit, best), knapsack.GomoryCuts)
	}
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
	p.work += 24 * int64(len(p.shifted))
	return limit
}

// rounded returns what an amount, or the limit itself, becomes in the cut. The divisor is a
// power of two, and rest is the limit's remainder. The result is no larger than the amount.
func rounded(amount, rest, divisor int64) int64 {
	return (divisor-rest)*floorDiv(amount, divisor) + max(amount&(divisor-1)-rest, 0)
}

// scoreRounding returns about how deep a divisor's cut is.
func (p *separator) scoreRounding(limit, divisor int64) float64 {
	rest := limit & (divisor - 1)
	if rest < divisor/64 || rest > divisor-divisor/64 {
		return 0
	}
	excess, length := -float64(rounded(limit, rest, divisor)), 1.0
	for _, s := range p.shifted {
		a := float64(rounded(s.amount, rest, divisor))
		excess, length = excess+float64(a*s.value), length+float64(a*a)
	}
	p.work += 4 * int64(len(p.shifted))
	return excess / math.Sqrt(length)
}

// round writes the cut into p.sum, in terms of the variables, and returns its limit.
func (p *separator) round(limit, divisor int64) int64 {
	d, n := &p.node.domain, int32(len(p.model.Value))
	rest := limit & (divisor - 1)
	limit = rounded(limit, rest, divisor)
	for _, s := range p.shifted {
		a, from := rounded(s.amount, rest, divisor), d.lo[s.index]
		if s.down {
			a, from = -a, d.hi[s.index]
		}
		limit += a * from
		switch {
		case a == 0:
		case s.index < n:
			p.sum.add(s.index, a)
		default:
			index, amount := p.model.rows.line(int(s.index - n))
			for k, j := range index {
				p.sum.add(j, a*amount[k])
			}
			p.work += int64(4 * len(index))
		}
	}
	return limit
}
