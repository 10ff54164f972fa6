package branch

import (
	"math/rand/v2"
	"testing"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// Where values are a rate times the weights, a direction can equal the weights. Beyond 2^23,
// rounding makes the sum along it seem fractional.
func TestNoSplitLimitsTheWeight(t *testing.T) {
	var s Search
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 0))
		items, total := make([]knapsack.Item, 12), int64(0)
		for i := range items {
			weight := 1 + rng.Int64N(1<<32)
			items[i], total = knapsack.Item{Weight: weight, Value: 3 * weight}, total+weight
		}
		var run knapsack.Run
		knapsack.Start[knapsack.Option](t.Context(), &run, nil)
		s.Start(&run, items, total/2)
		s.best = &knapsack.Best{Bound: knapsack.MaxTotal}
		if !s.prepare() {
			t.Fatal("out of memory")
		}
		root := s.waiting.First()
		s.tryDirection(root, root.rows[0])
		if root.split.children[0] != nil {
			t.Fatalf("seed %d: a child has the limits %+v", seed, root.split.children[0].limits)
		}
		s.Finish()
	}
}
