package layers_test

import (
	"context"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/layers"
)

var tiny = paretopack.Option(knapsack.WithTiny())

func TestSolveFindsTheBestMember(t *testing.T) {
	eachProblem(t, func(t *rapid.T, p paretopack.Problem, _ *layers.Structure) {
		family, optimum := bruteForce(p)
		var lastValue, lastBound int64
		r, err := layers.Solve(t.Context(), p, tiny, paretopack.Progress(func(value, bound int64) {
			lastValue, lastBound = value, bound
			if value > optimum || bound < optimum {
				t.Fatalf("progress %d to %d, but the optimum is %d", value, bound, optimum)
			}
		}))
		if err != nil || r.Status != paretopack.Optimal || r.Value != optimum || r.Bound != optimum || !holdsSet(family, r.Selected) {
			t.Fatalf("%+v, %v; want a member worth %d", r, err, optimum)
		}
		if lastValue != optimum || lastBound != optimum {
			t.Fatalf("progress ends at %d to %d, want %d", lastValue, lastBound, optimum)
		}
	})
}

// tableOptimum fills the textbook table over the capacity.
func tableOptimum(p paretopack.Problem) int64 {
	best := make([]int64, p.Capacity+1)
	for i, item := range p.Items {
		units := int64(1)
		if p.Quantities != nil {
			units = p.Quantities[i]
		}
		for range units {
			for room := p.Capacity; room >= item.Weight; room-- {
				best[room] = max(best[room], best[room-item.Weight]+item.Value)
			}
		}
	}
	return best[p.Capacity]
}

// Correlated items leave more than 64 open, so the search needs its history.
func TestSolveMatchesATable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := generated(t, rapid.SampledFrom(classes).Draw(t, "class"), rapid.IntRange(1, 150).Draw(t, "n"), 50, rapid.Uint64().Draw(t, "seed"))
		p.Capacity = min(p.Capacity, 5000)
		if rapid.Bool().Draw(t, "with quantities") {
			p.Quantities = rapid.SliceOfN(rapid.Int64Range(0, 5), len(p.Items), len(p.Items)).Draw(t, "quantities")
		}
		optimum := tableOptimum(p)
		for _, limit := range []int64{0, rapid.Int64Range(1, 60000).Draw(t, "memory")} {
			r, err := layers.Solve(t.Context(), p, tiny, paretopack.MemoryLimit(limit))
			proved := r.Status == paretopack.Optimal
			if err != nil || r.Weight > p.Capacity || r.Value > optimum || r.Bound < optimum || proved != (r.Value == r.Bound) ||
				!proved && (limit == 0 || r.Status != paretopack.OutOfMemory) {
				t.Fatalf("within %d bytes: %+v, %v; the optimum is %d", limit, r, err, optimum)
			}
			if proved && p.Quantities == nil && !isMember(p, totals(p, r.Selected)) {
				t.Fatalf("%v is no member", r.Selected)
			}
		}
	})
}

func TestSolveStopsWithItsBestSoFar(t *testing.T) {
	p := generated(t, "strong", 5000, 1e7, 1)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, err := layers.Solve(ctx, p, paretopack.Progress(func(int64, int64) { cancel() }))
	if err != nil || r.Status != paretopack.Interrupted || r.Value == 0 || r.Bound <= r.Value || r.Weight > p.Capacity || !slices.IsSorted(r.Selected) {
		t.Errorf("cancelled: %v, value %d, bound %d, error %v", r.Status, r.Value, r.Bound, err)
	}
	late, release := context.WithDeadline(t.Context(), time.Time{})
	defer release()
	if early, _ := layers.Solve(late, p); early.Status != paretopack.TimedOut || early.Bound < r.Value {
		t.Errorf("past the deadline: %v, bound %d", early.Status, early.Bound)
	}
}

func TestSolveRefusesAnInvalidProblem(t *testing.T) {
	if r, err := layers.Solve(t.Context(), paretopack.Problem{Items: []paretopack.Item{{Weight: -1}}}); err == nil {
		t.Errorf("a negative weight gave %+v", r)
	}
}
