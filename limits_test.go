package paretopack_test

import (
	"context"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/generate"
	"github.com/paretopack/paretopack/internal/testkit"
)

// endless returns a subset sum that would take days.
func endless(tb testing.TB) paretopack.Problem {
	tb.Helper()
	p := fromSpec(tb, generate.Spec{Class: "subsetsum", Items: 90, Range: 1 << 53})
	for i := range p.Items[1:] {
		p.Items[i+1] = paretopack.Item(knapsack.Item(p.Items[i+1]).Times(4))
	}
	p.Items[0], p.Capacity = paretopack.Item{Weight: 1, Value: 1}, 4*p.Capacity+3
	return p
}

func TestEachLimitHasItsStatus(t *testing.T) {
	p := endless(t)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	timed, stop := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer stop()
	for want, r := range map[paretopack.Status]paretopack.Result{
		paretopack.TimedOut:    must(paretopack.Solve(timed, p)),
		paretopack.Interrupted: must(paretopack.Solve(cancelled, p)),
		paretopack.OutOfMemory: must(paretopack.Solve(t.Context(), p, paretopack.MemoryLimit(256<<10))),
	} {
		if err := checkSelection(p, r); err != nil || r.Status != want || r.Value == 0 || r.Bound == r.Value {
			t.Errorf("want %v, got %+v: %v", want, r, err)
		}
	}
}

// checkStopped checks a result that may have been cut short with this status.
func checkStopped(t *rapid.T, p paretopack.Problem, r paretopack.Result, stop paretopack.Status) {
	optimum, err := bruteForce(p), checkSelection(p, r)
	if r.Status != stop {
		err = checkOptimal(p, r, optimum)
	}
	if err != nil || r.Bound < optimum {
		t.Fatalf("%+v: %+v, the optimum is %d: %v", p, r, optimum, err)
	}
}

func TestAStopAtAnyMomentLeavesAValidAnswer(t *testing.T) {
	var solver paretopack.Solver
	forSeeds(t, 20, func(t *rapid.T, rng *rand.Rand, _ []paretopack.Option) {
		p := randomProblem(rng, 8+rng.IntN(7), 1<<(4+rng.IntN(50)))
		ctx := testkit.Countdown(context.Background(), rng.Int64N(1<<rng.IntN(7)))
		opts := variant(knapsack.Technique(rng.Uint32()&rng.Uint32()), true, 1+rng.IntN(2))
		checkStopped(t, p, must(solver.Solve(ctx, p, opts...)), paretopack.TimedOut)
	})
}

func TestAnyMemoryLimitLeavesAValidAnswer(t *testing.T) {
	var solver paretopack.Solver
	forSeeds(t, 20, func(t *rapid.T, rng *rand.Rand, _ []paretopack.Option) {
		p := randomProblem(rng, 8+rng.IntN(7), 1<<(4+rng.IntN(50)))
		opts := variant(knapsack.Technique(rng.Uint32()&rng.Uint32()), rng.IntN(2) == 0, 1)
		opts = append(opts, paretopack.MemoryLimit(1+rng.Int64N(1<<rng.IntN(17))))
		checkStopped(t, p, must(solver.Solve(context.Background(), p, opts...)), paretopack.OutOfMemory)
	})
}

// With values this close to the weights, no quantity is narrowed to a few pieces.
func TestPiecesOfQuantitiesCountAgainstTheMemoryLimit(t *testing.T) {
	for class, want := range map[string]paretopack.Status{"uncorrelated": paretopack.Optimal, "subsetsum": paretopack.OutOfMemory} {
		p := fromSpec(t, generate.Spec{Class: class, Items: 20_000, Range: 10_000})
		for i, it := range p.Items {
			p.Items[i] = paretopack.Item(knapsack.Item(it).Times(2))
		}
		p.Quantities, p.Capacity = slices.Repeat([]int64{1e9}, len(p.Items)), p.Capacity*2e9+1
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		r := must(paretopack.Solve(t.Context(), p, paretopack.MemoryLimit(2<<20)))
		runtime.ReadMemStats(&after)
		if err := checkSelection(p, r); err != nil || r.Status != want || r.Bound-r.Value > 20_000 {
			t.Errorf("%s: %v, value %d, bound %d: %v", class, r.Status, r.Value, r.Bound, err)
		}
		if allocated := after.TotalAlloc - before.TotalAlloc; allocated > 8<<20 { // all the pieces take 9.6 MB
			t.Errorf("%s: allocated %d bytes", class, allocated)
		}
	}
}

func TestGapStopsAnEndlessSearch(t *testing.T) {
	p, share := endless(t), big.NewRat(1, 10_000)
	r := must(paretopack.Solve(t.Context(), p, paretopack.Gap(share)))
	if err := checkSelection(p, r); err != nil || r.Status.String() != "gap_limit" || r.Bound == r.Value || r.Bound-r.Value > r.Bound/10_000 {
		t.Errorf("%+v: %v", r, err)
	}
}

func TestAnyGapLeavesAValidAnswer(t *testing.T) {
	var solver paretopack.Solver
	forSeeds(t, 10, func(t *rapid.T, rng *rand.Rand, opts []paretopack.Option) {
		p, parts := randomProblem(rng, 8+rng.IntN(7), 1<<(4+rng.IntN(50))), 1+rng.Int64N(1<<rng.IntN(20))
		r := must(solver.Solve(context.Background(), p, append(opts, paretopack.Gap(big.NewRat(1, parts)))...))
		checkStopped(t, p, r, paretopack.WithinGap)
		if r.Bound-r.Value > r.Bound/parts {
			t.Fatalf("%+v is not within 1/%d", r, parts)
		}
	})
}
