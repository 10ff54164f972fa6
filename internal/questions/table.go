package questions

import (
	"math"
	"math/bits"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
)

const (
	// A table's cell takes about 0.5 ns, and a window's state about 5.
	cellsPerState = 10

	// A table takes at most 128 MiB and some 20 seconds.
	mostColumns = 1 << 24
	mostCells   = 1 << 35
)

// tableCells returns the work of a table up to last, or the most there is if that
// is out of the question.
func (s *stepper) tableCells(last int64) int64 {
	pieces := 0
	for _, r := range s.windows.groups {
		pieces += bits.Len64(uint64(r.units))
	}
	cells := wide.Mul(int64(pieces), last).Int64()
	if last > mostColumns || cells > mostCells || s.run.Tiny && last > 32 {
		return math.MaxInt64
	}
	return cells
}

// table adds the steps from first to last from the textbook table over the capacity
// (Bellman 1957).
// It is the quickest way where nearly every capacity is a step.
func (s *stepper) table(first, last int64) error {
	best := make([]int64, 1, last+1) // beyond its length, all pieces so far fit
	for k, r := range s.windows.groups {
		s.run.Tell(int64(k), int64(len(s.windows.groups)))
		for units := range knapsack.Split(r.units) {
			piece := r.Times(units)
			for end := min(last+1, int64(len(best))+piece.Weight); int64(len(best)) < end && s.pacer.Spend(1); {
				best = append(best, best[len(best)-1])
			}
			if err := s.run.Stop().Err(); err != nil {
				return err
			}
			offer(best, piece)
		}
	}
	for c := first; c <= last; c++ {
		if !s.pacer.Spend(1) {
			return s.halt()
		}
		if err := s.add(knapsack.Item{Weight: c, Value: best[c]}); err != nil {
			return err
		}
	}
	return nil
}

// offer lets the best plan at each capacity take one more piece.
func offer(best []int64, piece knapsack.Item) {
	with := best[min(piece.Weight, int64(len(best))):]
	without := best[:len(with)]
	for c := len(with) - 1; c >= 0; c-- {
		with[c] = max(with[c], without[c]+piece.Value)
	}
}
