package core_test

import (
	"testing"

	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/generate"
	"github.com/paretopack/paretopack/internal/solver/bound"
	"github.com/paretopack/paretopack/internal/solver/core"
)

func bruteForce(items []knapsack.Item, capacity int64) int64 {
	if len(items) == 0 {
		return 0
	}
	best := bruteForce(items[1:], capacity)
	if it := items[0]; it.Weight <= capacity {
		best = max(best, it.Value+bruteForce(items[1:], capacity-it.Weight))
	}
	return best
}

// search runs a core search to its end, and checks whatever it claims there.
func search(t *testing.T, run *knapsack.Run, items []knapsack.Item, capacity, optimum int64) knapsack.Stop {
	t.Helper()
	var linear bound.Linear
	var r bound.Relaxation
	linear.Relax(&r, linear.Survey(run, items, capacity))
	best := knapsack.Best{Value: r.Total.Value, Bound: r.Bound()}
	var s core.Search
	s.Start(run, &r, &best, best.Value)
	s.Reorder()
	stop := s.Advance(knapsack.MaxTotal)
	var taken bitset.Set
	var total knapsack.Item
	s.Selection(&taken)
	for i := range taken.All() {
		total = total.Plus(items[i])
	}
	switch {
	case total.Weight > capacity || total.Value != best.Value || best.Bound < optimum:
		t.Fatalf("limit %d: %+v with a selection of %+v, but the optimum is %d", run.MemoryLimit, best, total, optimum)
	case stop == knapsack.NoStop && best.Value != optimum, stop != knapsack.NoStop && s.Exhausted():
		t.Fatalf("limit %d: stop %d, exhausted %v, %+v, but the optimum is %d", run.MemoryLimit, stop, s.Exhausted(), best, optimum)
	}
	s.Finish()
	if run.Spare() != run.MemoryLimit {
		t.Fatalf("limit %d: only %d bytes came back", run.MemoryLimit, run.Spare())
	}
	return stop
}

// The limit rises in small steps, so that each buffer in turn is the one refused.
func TestRefusedMemoryProvesNothing(t *testing.T) {
	for seed := range uint64(4 * len(generate.Textbook())) {
		spec := generate.Spec{Class: generate.Textbook()[seed/4], Items: 16 + int(seed%2), Range: 200 << (seed & 2 * 10), Seed: seed}
		items, capacity, err := spec.Instance()
		if err != nil {
			t.Fatal(err)
		}
		optimum, refusals := bruteForce(items, capacity), 0
		for limit := int64(1); ; limit += 1 + limit/16 {
			var run knapsack.Run
			knapsack.Start(t.Context(), &run, []knapsack.Option{knapsack.WithMemoryLimit(limit), knapsack.WithTiny(), knapsack.WithThreads(1)})
			if search(t, &run, items, capacity, optimum) != knapsack.OutOfMemory {
				break
			}
			refusals++
		}
		if refusals == 0 {
			t.Errorf("%+v: one byte was enough", spec)
		}
	}
}
