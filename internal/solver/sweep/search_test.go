package sweep

import (
	"context"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/generate"
	"github.com/paretopack/paretopack/internal/testkit"
)

// problem is what Start takes.
type problem struct {
	items    []knapsack.Item
	capacity int64
}

// optimum keeps every undominated subset, and bounds nothing.
func (p problem) optimum() int64 {
	subsets := []knapsack.Item{{}}
	for _, it := range p.items {
		merged, with := make([]knapsack.Item, 0, 2*len(subsets)), subsets
		add := func(x knapsack.Item) {
			if x.Weight <= p.capacity && (len(merged) == 0 || x.Value > merged[len(merged)-1].Value) {
				merged = append(merged, x)
			}
		}
		for _, x := range subsets {
			for ; len(with) > 0 && with[0].Weight+it.Weight < x.Weight; with = with[1:] {
				add(with[0].Plus(it))
			}
			add(x)
		}
		for _, x := range with {
			add(x.Plus(it))
		}
		subsets = merged
	}
	return subsets[len(subsets)-1].Value
}

// randomProblem draws clusters of similar items, at any scale up to the limit.
func randomProblem(rng *rand.Rand, n, sizeBits int) problem {
	sizeBits = min(sizeBits, 60-bits.Len(uint(n)))
	scale := func() int64 { return 1 << rng.IntN(sizeBits+1) }
	heaviest, weightNoise, valueNoise, shape := scale(), scale(), scale(), rng.IntN(5)
	centres := make([]int64, 1+rng.IntN(n))
	for i := range centres {
		centres[i] = rng.Int64N(heaviest) >> (i * rng.IntN(2))
	}
	if rng.IntN(2) == 0 {
		weightNoise, valueNoise = min(weightNoise, 1+heaviest>>8), min(valueNoise, 1+heaviest>>8)
	}
	p := problem{items: make([]knapsack.Item, n)}
	var total, largest int64
	for i := range p.items {
		centre := centres[rng.IntN(len(centres))]
		weight, noise := centre+1+rng.Int64N(weightNoise), 1+rng.Int64N(valueNoise)
		value := []int64{noise, weight, weight + valueNoise, centre + noise, weight + noise}[shape]
		p.items[i], total, largest = knapsack.Item{Weight: weight, Value: value}, total+weight, max(largest, weight)
	}
	p.capacity = largest + rng.Int64N(total-largest)
	return p
}

// jooken draws an instance of Jooken's family.
func jooken(tb testing.TB, n, groups int, capacity int64, epsilon float64, seed uint64) problem {
	tb.Helper()
	shape := generate.Jooken{Groups: groups, Fraction: 0.2, Epsilon: epsilon, Small: 300, Base: 2}
	items, _, err := generate.Spec{Class: generate.JookenClass, Items: n, Range: capacity, Seed: seed, Jooken: shape}.Instance()
	if err != nil {
		tb.Fatal(err)
	}
	return problem{items, capacity}
}

// outcome is how a search ended.
type outcome struct {
	stop knapsack.Stop
	best knapsack.Best
	work int64
}

func (o outcome) same(other outcome) bool {
	return o.best.Value == other.best.Value && o.work == other.work && slices.Equal(o.best.Taken, other.best.Taken)
}

// solve searches in short turns for what beats a value, and checks the selection
// and the memory account. Between turns it calls meddle, unless that is nil.
func solve(t rapid.TB, s *Search, p problem, run knapsack.Run, value int64, meddle func(*knapsack.Best)) outcome {
	t.Helper()
	if run.Context == nil {
		run.Context = context.Background()
	}
	if run.MemoryLimit == 0 {
		run.MemoryLimit = 1 << 32
	}
	o := outcome{best: knapsack.Best{Value: value, Bound: knapsack.MaxTotal}}
	for s.Start(&run, p.items, p.capacity); o.stop == knapsack.NoStop && !o.best.Proved(); {
		o.stop = s.Advance(&o.best, 300)
		if meddle != nil {
			meddle(&o.best)
		}
	}
	o.work = s.meter.work
	s.Finish()
	if run.Spare() != run.MemoryLimit {
		t.Fatalf("%d bytes are still reserved", run.MemoryLimit-run.Spare())
	}
	var sum knapsack.Item
	for _, i := range slices.Compact(slices.Sorted(slices.Values(o.best.Taken))) {
		sum = sum.Plus(p.items[i])
	}
	if o.best.Found && (sum.Value != o.best.Value || sum.Weight > p.capacity) {
		t.Fatalf("%v: the selection %+v adds up to %+v", p, o.best, sum)
	}
	return o
}

func with(settings knapsack.Settings) knapsack.Run { return knapsack.Run{Settings: settings} }

// eachProblem checks a property on random problems of 2 to n items.
func eachProblem(t *testing.T, problems, n, sizeBits int, property func(t *rapid.T, p problem, rng *rand.Rand)) {
	if testing.Short() {
		problems = 1 + problems/10
	}
	rapid.Check(t, func(t *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for range problems {
			property(t, randomProblem(rng, 2+rng.IntN(n-1), sizeBits), rng)
		}
	})
}

func TestProvesTheOptimum(t *testing.T) {
	var s Search
	for name, c := range map[string]struct {
		problems, n, sizeBits int
		tiny                  bool
	}{
		"few large numbers": {15, 14, 60, true},
		"more small ones":   {3, 60, 10, true},
		"measured sizes":    {1, 80, 10, false},
	} {
		t.Run(name, func(t *testing.T) {
			eachProblem(t, c.problems, c.n, c.sizeBits, func(t *rapid.T, p problem, _ *rand.Rand) {
				o := solve(t, &s, p, with(knapsack.Settings{Tiny: c.tiny, Threads: 1}), -1, nil)
				if want := p.optimum(); !o.best.Proved() || !o.best.Found || o.best.Value != want || o.best.Bound != want {
					t.Fatalf("%v: got %+v, want %d", p, o, want)
				}
			})
		})
	}
}

func TestSharesTheBestWithAnotherEngine(t *testing.T) {
	var s Search
	eachProblem(t, 10, 14, 60, func(t *rapid.T, p problem, rng *rand.Rand) {
		// The other engine's value may be negative, or beyond what these items reach.
		optimum := p.optimum()
		outside := optimum + 1 - rng.Int64N(2+optimum>>rng.IntN(60))
		want := max(optimum, outside)
		o := solve(t, &s, p, with(knapsack.Settings{Tiny: true, Threads: 1}), outside-rng.Int64N(want), func(best *knapsack.Best) {
			if outside > best.Value && (rng.IntN(4) == 0 || best.Proved()) {
				best.Raise(outside)
			}
			if rng.IntN(4) == 0 {
				best.Tighten(want + rng.Int64N(100))
			}
		})
		if !o.best.Proved() || o.best.Value != want {
			t.Fatalf("%v: got %+v, want %d", p, o, want)
		}
	})
}

func TestTakesOneCourseOnAnyMachine(t *testing.T) {
	var reused Search
	check := func(t rapid.TB, p problem, tiny bool) {
		want := solve(t, new(Search), p, with(knapsack.Settings{Tiny: tiny, Threads: 1, Off: knapsack.Kernels}), -1, nil)
		if got := solve(t, &reused, p, with(knapsack.Settings{Tiny: tiny, Threads: 3}), -1, nil); !got.same(want) {
			t.Fatalf("%v: got %+v with threads and kernels, and %+v without", p, got, want)
		}
	}
	eachProblem(t, 1, 30, 12, func(t *rapid.T, p problem, _ *rand.Rand) { check(t, p, true) })
	check(t, jooken(t, 40, 6, 1e8, 0.001, 1), true)
	if !testing.Short() {
		check(t, jooken(t, 600, 14, 1e10, 0.001, 1), false)
	}
}

func TestEconomisesBeforeItGivesUp(t *testing.T) {
	var narrowed, exhausted int
	var reused Search
	rng := rand.New(rand.NewPCG(1, 2))
	for range 400 {
		var s Search
		p, run := randomProblem(rng, 16, 40), with(knapsack.Settings{Tiny: true, Threads: 1, MemoryLimit: 1 + rng.Int64N(60_000)})
		o := solve(t, &s, p, run, -1, nil)
		if want := p.optimum(); o.best.Bound < want || (o.stop == knapsack.OutOfMemory) == o.best.Proved() {
			t.Fatalf("%v in %d bytes: got %+v, want %d", p, run.MemoryLimit, o, want)
		}
		if again := solve(t, &reused, p, run, -1, nil); again.stop != o.stop || !again.same(o) {
			t.Fatalf("%v in %d bytes: got %+v when reused, and %+v when new", p, run.MemoryLimit, again, o)
		}
		if !o.best.Proved() {
			exhausted++
		} else if s.schedule.widest < math.MaxInt32 {
			narrowed++
		}
	}
	if narrowed == 0 || exhausted == 0 {
		t.Errorf("%d searches ended with a narrower width and %d gave up; want some of each", narrowed, exhausted)
	}
}

func TestAStopProvesNothing(t *testing.T) {
	var s Search
	eachProblem(t, 10, 14, 60, func(t *rapid.T, p problem, rng *rand.Rand) {
		run := knapsack.Run{Settings: knapsack.Settings{Tiny: true, Threads: 1}, Context: testkit.Countdown(t.Context(), rng.Int64N(1<<rng.IntN(12)))}
		o := solve(t, &s, p, run, -1, nil)
		if want := p.optimum(); o.best.Bound < want || (o.stop == knapsack.TimedOut) == o.best.Proved() {
			t.Fatalf("%v: got %+v, want %d", p, o, want)
		}
	})
}

func TestReuseAllocatesNothing(t *testing.T) {
	p, run := jooken(t, 200, 8, 1e8, 0.001, 1), knapsack.Run{Context: t.Context()}
	var s Search
	var best knapsack.Best
	search := func() {
		best.Value, best.Bound = 0, knapsack.MaxTotal
		s.Start(&run, p.items, p.capacity)
		_ = s.Advance(&best, knapsack.MaxTotal) // the proof is checked below
		s.Finish()
	}
	search()
	if allocations := testing.AllocsPerRun(3, search); allocations > 0 || !best.Proved() {
		t.Errorf("%v allocations, and %+v", allocations, best)
	}
}
