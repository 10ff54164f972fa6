package mip

import (
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// A guide is a row without limits, which is there only to be branched on. Its sum is a
// whole number at every solution, so any row at all is safe as a guide. Two kinds often
// settle far more than a branch on one variable does:
//
//   - The number of units chosen, where values follow weights closely.
//   - Prices such as 19.99, rounded. A sum of those is a round sum less the number of
//     units, so most totals near a limit cannot occur, which the relaxation does not know.

// roundUnits are what people round prices to, largest first. Presolve may have divided them by 5.
var roundUnits = [...]int64{100_000, 10_000, 1000, 500, 200, 100, 50, 20, 10}

const maxGuides = 4

// addGuides adds the guides to a model that has not been finished.
func (m *Model) addGuides(tiny bool) {
	n, rows := m.size()
	all := make([]int32, n)
	for j := range all {
		all[j] = int32(j)
	}
	m.addGuide(all, func(int) int64 { return 1 })
	least := max(n/8, 16)
	if tiny {
		least = 2
	}
	for i := -1; i < rows && len(m.low) < rows+maxGuides; i++ {
		index, amount := all, m.Value
		if i >= 0 {
			index, amount = m.rows.line(i)
		}
		if len(index) < least || i >= 0 && slices.Equal(amount, m.Value) {
			continue
		}
		if unit := roundUnit(amount); unit > 0 {
			m.addGuide(index, func(k int) int64 { return floorDiv(amount[k]+unit/2, unit) })
		}
	}
}

// addGuide adds a row, unless its sums could overflow.
func (m *Model) addGuide(index []int32, amount func(k int) int64) {
	var reach int64
	for k, j := range index {
		reach += abs(amount(k)) * m.Upper[j]
		if reach >= knapsack.MaxTotal || reach < 0 {
			return
		}
	}
	for k, j := range index {
		m.AddTerm(int(j), amount(k))
	}
	m.EndRow(-reach, reach)
	m.guides++
}

// roundUnit returns the largest unit to whose multiples most amounts are near, or 0. Chance
// would put them a quarter of a unit away, on average.
func roundUnit(amounts []int64) int64 {
	sample := amounts[:min(len(amounts), 256)]
	for _, unit := range roundUnits {
		var distance int64
		for _, a := range sample {
			if rest := abs(a) % unit; abs(a) < unit/2 {
				distance += unit / 4 // being near 0 shows nothing
			} else {
				distance += min(rest, unit-rest)
			}
		}
		if 8*distance <= unit*int64(len(sample)) {
			return unit
		}
	}
	return 0
}
