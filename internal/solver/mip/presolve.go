package mip

import (
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
)

// presolve returns a smaller model with the same optimum as d, or nil if d is empty or it is too late
// (Savelsbergh 1994; Achterberg, Bixby, Gu, Rothberg and Weninger 2020). It narrows
// d to the bounds that the result counts from. If settled, another round would
// gain too little.
func (s *Solver) presolve(d *domain) (sub *Model, settled bool) {
	m, before := d.model, d.work
	defer func() { s.work += d.work - before + 4*m.length() }()
	if !d.propagate() {
		return nil, true
	}
	s.fixUnopposed(d)
	if s.run.Uses(knapsack.DominatedColumns) && d.propagate() {
		s.fixDominated(d)
		s.fixUnopposed(d)
	}
	if !d.propagate() || s.late(m) {
		return nil, true
	}
	sub = new(Model)
	d.restrict(sub, false, nil)
	sub.origin, sub.shift = sub.origin[:len(sub.Value)], sub.shift[:len(sub.Value)]
	if s.late(m) || !sub.simplifyRows() || s.late(m) {
		return nil, true
	}
	if step := commonFactor(sub.Value); step > 1 {
		sub.step = step
		for j := range sub.Value {
			sub.Value[j] /= step
		}
	}
	sub.finish()
	if len(sub.low) > 2 && !s.late(m) && s.run.Uses(knapsack.RedundantRows) {
		redundant, count := sub.redundantRows()
		s.work += 4 * sub.length()
		if count > 0 {
			s.run.Gained(knapsack.RedundantRows, count)
			sub.dropRows(redundant)
			sub.finish()
		}
	}
	return sub, s.stopped() || sub.length() >= m.length()-m.length()/4
}

// fixUnopposed puts a variable at a bound if moving it there can neither lower the
// objective nor break a row. This is dual fixing.
func (s *Solver) fixUnopposed(d *domain) {
	if !s.run.Uses(knapsack.DualFixing) {
		return
	}
	m, volume := d.model, d.volume
	defer func() { s.run.Gained(knapsack.DualFixing, volume-d.volume) }()
	n, _ := m.size()
	for j, value := range m.Value {
		rises, falls := value > 0, value <= 0
		index, amount := m.columns.line(j)
		for k := 0; k < len(index) && (rises || falls) && !d.fixed(j); k++ {
			i := int(index[k])
			capped, floored := d.hi[n+i] < d.most[i], d.lo[n+i] > d.least[i]
			if amount[k] < 0 {
				capped, floored = floored, capped
			}
			rises, falls = rises && !capped, falls && !floored
		}
		switch {
		case rises:
			d.narrow(j, d.hi[j], d.hi[j])
		case falls:
			d.narrow(j, d.lo[j], d.lo[j])
		}
	}
}

func commonFactor(numbers []int64) (factor int64) {
	for _, x := range numbers {
		factor = wide.GCD(factor, abs(x))
		if factor == 1 {
			break
		}
	}
	return factor
}

// simplifyRows brings each row of an unfinished model to its strongest simple form,
// and joins rows that have the same terms. It reports false if a row cannot be met.
func (m *Model) simplifyRows() bool {
	old, low, high := m.rows, m.low, m.high
	old.start = slices.Clone(old.start)
	m.rows.reset() // the new rows overwrite the old ones, which are never shorter
	m.low, m.high = m.low[:0], m.high[:0]
	seen := newTable(len(low))
	for i := range low {
		index, amount := old.line(i)
		lo, hi := m.simplifyRow(index, amount, low[i], high[i])
		twin := seen.intern(hashLine(index, amount), len(m.low), func(other int) bool {
			otherIndex, otherAmount := m.rows.line(other)
			return slices.Equal(index, otherIndex) && slices.Equal(amount, otherAmount)
		})
		if twin < len(m.low) {
			m.low[twin], m.high[twin] = max(m.low[twin], lo), min(m.high[twin], hi)
			continue
		}
		m.rows.index, m.rows.amount = append(m.rows.index, index...), append(m.rows.amount, amount...)
		m.EndRow(lo, hi)
	}
	for i := range m.low {
		if m.low[i] > m.high[i] {
			return false
		}
	}
	return true
}

// simplifyRow rewrites a row's amounts, and returns its new limits.
func (m *Model) simplifyRow(index []int32, amount []int64, low, high int64) (int64, int64) {
	var least, most int64
	for k, j := range index {
		least, most = least+min(amount[k], 0)*m.Upper[j], most+max(amount[k], 0)*m.Upper[j]
	}
	// If a row with one limit can pass it by at most some excess, a variable's first unit
	// away from its worst bound need count for no more than that excess: the row then holds
	// in both forms.
	if capped, floored := high < most, low > least; capped != floored {
		excess := max(most-high, low-least)
		for k, j := range index {
			if a := amount[k]; abs(a) > excess {
				amount[k] = a / abs(a) * excess
				cut := (a - amount[k]) * m.Upper[j]
				if a > 0 {
					high -= cut
				} else {
					low -= cut
				}
			}
		}
	}
	factor := max(commonFactor(amount), 1)
	low, high = ceilDiv(low, factor), floorDiv(high, factor)
	if len(amount) > 0 && amount[0] < 0 {
		low, high, factor = -high, -low, -factor
	}
	if factor != 1 {
		for k := range amount {
			amount[k] /= factor
		}
	}
	return low, high
}
