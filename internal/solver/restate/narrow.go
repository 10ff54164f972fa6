package restate

// A large quantity splits into dozens of pieces, but few of them are ever in question.
// Every unit by which an item's count differs from the linear optimum loses that item's
// surplus (see package bound). An optimal selection is worth at least as much as a greedy
// one, so it loses no more than that one does. That confines each count to a range, and
// only the range is split.

import (
	"math/bits"
	"slices"

	"github.com/paretopack/paretopack/internal/base/buffer"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/solver/bound"
)

// fewPieces take less time to search than to narrow.
const fewPieces = 128

// Split is a model's open items as a 0/1 problem that holds an optimal selection.
type Split struct {
	Pieces   []knapsack.Item
	Capacity int64
	// Value is that of the units which every selection of the pieces comes with.
	Value int64
	// Refused says that the pieces would pass the memory limit. There are then none,
	// Value is that of a greedy selection, and no selection is worth more than Bound.
	Refused bool
	Bound   int64
}

// Narrow is Pieces for a search that needs only one optimal selection. Selection then
// takes a set of these pieces.
func (m *Model) Narrow(run *knapsack.Run) Split {
	if m.Units == nil || countPieces(m.Units) <= fewPieces && !run.Tiny {
		return Split{Pieces: m.Pieces(), Capacity: m.Capacity, Value: m.Base.Value}
	}
	m.pieces = slices.Grow(m.pieces[:0], len(m.Items))
	for i, it := range m.Items {
		m.pieces = append(m.pieces, it.Times(m.Units[i]))
	}
	m.least, m.spans = append(m.least[:0], m.Units...), append(m.spans[:0], m.Units...)
	whole := m.linear.Survey(run, m.pieces, m.Capacity)
	if whole.Weight <= m.Capacity {
		clear(m.spans)
		return m.split()
	}
	r := &m.relaxation
	m.linear.Relax(r, whole)
	gap := r.Gap(m.fillGreedily(r) - 1)
	for i, it := range m.Items {
		if loss := r.Price.Surplus(it).Abs(); loss.Positive() && run.Uses(knapsack.Fixing) {
			m.spans[i] = min(m.Units[i], mostTimes(gap, loss))
		}
		if m.least[i] = 0; r.Base.Has(i) {
			m.least[i] = m.Units[i] - m.spans[i]
		}
	}
	if !run.Reserve(buffer.Bytes[knapsack.Item](countPieces(m.spans)) * 5 / 4) { // the search copies a few
		clear(m.spans)
		copy(m.least, m.counts)
		s := m.split()
		s.Refused, s.Bound = true, m.Base.Value+r.Bound()
		return s
	}
	return m.split()
}

func countPieces(units []int64) (n int) {
	for _, u := range units {
		n += bits.Len64(uint64(u))
	}
	return n
}

// mostTimes returns no less than how many times a positive loss goes into gap.
func mostTimes(gap, loss wide.Int) int64 {
	shift := min(0, 62-loss.Len())
	return gap.Shift(shift).Div(loss.Shift(shift).Low())
}

// fillGreedily sets counts to a good selection, and returns its value. That is the base of
// r, with the best change of one unit, and then as many more as fit of the break item and
// of each other.
func (m *Model) fillGreedily(r *bound.Relaxation) int64 {
	total := r.Total
	fitting := func(i int, beside knapsack.Item) int64 {
		return min(m.Units[i]-m.counts[i], (m.Capacity-beside.Weight)/m.Items[i].Weight)
	}
	add := func(i int, units int64) { m.counts[i], total = m.counts[i]+units, total.Plus(m.Items[i].Times(units)) }
	m.counts = append(m.counts[:0], m.Units...)
	for i := range m.Items {
		if !r.Base.Has(i) {
			m.counts[i] = 0
		}
	}
	changed, change, best := 0, int64(0), int64(-1)
	for i, it := range m.Items {
		units := 1 - 2*min(m.counts[i], 1)
		if i == r.Break {
			units = 0
		}
		if after := total.Plus(it.Times(units)); after.Weight <= m.Capacity {
			if value := after.Value + fitting(r.Break, after)*m.Items[r.Break].Value; value > best {
				changed, change, best = i, units, value
			}
		}
	}
	add(changed, change)
	add(r.Break, fitting(r.Break, total))
	for i := range m.Items {
		add(i, fitting(i, total))
	}
	return total.Value
}

// split makes the pieces of the spans that fit beside the least counts.
func (m *Model) split() Split {
	s := Split{Capacity: m.Capacity, Value: m.Base.Value}
	for i, it := range m.Items {
		s.Capacity, s.Value = s.Capacity-it.Weight*m.least[i], s.Value+it.Value*m.least[i]
	}
	for i, it := range m.Items {
		m.spans[i] = min(m.spans[i], s.Capacity/it.Weight)
	}
	s.Pieces = m.piecesOf(m.spans)
	return s
}
