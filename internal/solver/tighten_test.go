package solver

import (
	"testing"

	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// A reduction may find that a better selection must hold items that do not fit together.
func TestSettledItemsThatDoNotFitProveTheValue(t *testing.T) {
	items := []knapsack.Item{{Weight: 6, Value: 12}, {Weight: 5, Value: 9}, {Weight: 5, Value: 2}}
	for settled, proved := range map[uint64]bool{0b011: true, 0b000: false} {
		var run knapsack.Run
		var reported int64
		knapsack.Start(t.Context(), &run, []knapsack.Option{knapsack.WithProgress(func(_, bound int64) { reported = bound })})
		s := Search{run: &run, Answer: Answer{Value: 12, Bound: 19}, isReduced: true}
		s.best.Watcher = &s
		s.reduced.Start(items, 10)
		s.reduced.Fix(bitset.Set{0b111 &^ settled}, bitset.Set{settled})
		s.relaxRest()
		if (s.Bound == s.Value) != proved || s.Value != 12 || proved && reported != 12 {
			t.Errorf("with items %b settled: %+v, and a reported bound of %d", settled, s.Answer, reported)
		}
	}
}
