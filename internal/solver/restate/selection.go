package restate

import (
	"slices"

	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// Pieces returns the open items as a 0/1 problem: each in turn as the pieces of
// knapsack.Split. Without quantities they are Items itself.
func (m *Model) Pieces() []knapsack.Item {
	if m.Units == nil {
		return m.Items
	}
	m.least, m.spans = m.least[:0], append(m.spans[:0], m.Units...)
	return m.piecesOf(m.spans)
}

func (m *Model) piecesOf(spans []int64) []knapsack.Item {
	m.pieces = slices.Grow(m.pieces[:0], countPieces(spans))
	for i, it := range m.Items {
		for units := range knapsack.Split(spans[i]) {
			m.pieces = append(m.pieces, it.Times(units))
		}
	}
	return m.pieces
}

// Selection maps a set of Pieces to the caller's positions, adding the settled
// items. counts is nil without quantities.
func (m *Model) Selection(taken bitset.Set) (selected []int, counts []int64) {
	quantities := m.Units != nil
	size := len(m.Settled) + min(taken.Count(), len(m.Items))
	selected = make([]int, 0, size)
	if quantities {
		counts = make([]int64, 0, size)
	}
	settled := m.Settled
	add := func(p Pick) {
		if n := len(selected); n > 0 && selected[n-1] == p.Item {
			counts[n-1] += p.Count // further units of a must-have
			return
		}
		if selected = append(selected, p.Item); quantities {
			counts = append(counts, p.Count)
		}
	}
	addOpen := func(i int, count int64) {
		for i = m.Origin(i); len(settled) > 0 && settled[0].Item <= i; settled = settled[1:] {
			add(settled[0])
		}
		add(Pick{i, count})
	}
	if quantities {
		for i, count := range m.countUnits(taken) {
			if count > 0 {
				addOpen(i, count)
			}
		}
	} else {
		for i := range taken.All() {
			addOpen(i, 1)
		}
	}
	for _, p := range settled {
		add(p)
	}
	return selected, counts
}

// countUnits returns how many units of each open item a set of Pieces holds.
// Among items of equal value it moves the units to the lightest, so that an
// optimal selection holds every dominator of each of its items.
func (m *Model) countUnits(taken bitset.Set) []int64 {
	m.counts, m.order = m.counts[:0], m.order[:0]
	piece := 0
	for i := range m.Items {
		count := int64(0)
		if len(m.least) > 0 {
			count = m.least[i]
		}
		for units := range knapsack.Split(m.spans[i]) {
			if taken.Has(piece) {
				count += units
			}
			piece++
		}
		m.counts, m.order = append(m.counts, count), append(m.order, int32(i))
	}
	knapsack.SortByValue(m.Items, m.order)
	for rest := m.order; len(rest) > 0; {
		end, units := 0, int64(0)
		for ; end < len(rest) && m.Items[rest[end]].Value == m.Items[rest[0]].Value; end++ {
			units += m.counts[rest[end]]
		}
		for _, i := range rest[:end] {
			m.counts[i] = min(units, m.Units[i])
			units -= m.counts[i]
		}
		rest = rest[end:]
	}
	return m.counts
}
