package paretopack_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/generate"
)

// The long run is: go test -run Differential . -small 1000000 -medium 10000 -timeout 0
var (
	smallCases  = flag.Int("small", 4000, "random problems to check against brute force")
	mediumCases = flag.Int("medium", 60, "random problems to check against a plain table")
	firstSeed   = flag.Uint64("seed", 0, "the seed of the first random problem")
)

func TestDifferentialSmall(t *testing.T) {
	differential(t, *smallCases, func(rng *rand.Rand) (paretopack.Problem, int64) {
		p := randomProblem(rng, 1+rng.IntN(16), 1<<(1+rng.IntN(55)))
		return p, bruteForce(p)
	})
}

func TestDifferentialMedium(t *testing.T) {
	differential(t, *mediumCases, func(rng *rand.Rand) (paretopack.Problem, int64) {
		p := randomProblem(rng, 20+rng.IntN(280), 1<<(3+rng.IntN(9)))
		for p.Capacity > 400_000 {
			p = randomProblem(rng, 20+rng.IntN(60), 1<<(3+rng.IntN(9)))
		}
		return magnified(rng, p, plainTable(p))
	})
}

// differential solves each problem with every technique on, with each one off in
// turn, and with random sets off. All but the first have tiny budgets at random.
func differential(t *testing.T, cases int, draw func(*rand.Rand) (p paretopack.Problem, optimum int64)) {
	t.Helper()
	if testing.Short() {
		cases /= 8
	}
	var solver paretopack.Solver
	for seed := *firstSeed; seed < *firstSeed+uint64(cases); seed++ {
		rng := rand.New(rand.NewPCG(seed, 0))
		p, optimum := draw(rng)
		offs := []knapsack.Technique{0, 0, knapsack.Technique(rng.Uint32()), knapsack.Technique(rng.Uint32() & rng.Uint32())}
		for off := range knapsack.OneBudget.Each() {
			offs = append(offs, off)
		}
		for k, off := range offs {
			tiny := k == 1 || k > 1 && rng.IntN(4) > 0
			if err := solveAndCheck(t, &solver, p, optimum, variant(off, tiny, 1+rng.IntN(16)/15)); err != nil {
				t.Fatalf("seed %d, off %b, tiny %v: %v\n%+v", seed, off&knapsack.AllTechniques, tiny, err, p)
			}
		}
	}
}

func variant(off knapsack.Technique, tiny bool, threads int) []paretopack.Option {
	opts := []paretopack.Option{paretopack.Option(knapsack.Without(off)), paretopack.Threads(threads)}
	if tiny {
		opts = append(opts, paretopack.Option(knapsack.WithTiny()))
	}
	return opts
}

// solveAndCheck checks the result, and every report of progress on the way.
func solveAndCheck(tb testing.TB, solver *paretopack.Solver, p paretopack.Problem, optimum int64, opts []paretopack.Option) error {
	tb.Helper()
	var fault error
	lastValue, lastBound := int64(math.MinInt64), int64(math.MaxInt64)
	watch := paretopack.Progress(func(value, bound int64) {
		if value < lastValue || value > optimum || bound < optimum || bound > lastBound || value == lastValue && bound == lastBound {
			fault = fmt.Errorf("progress went from [%d, %d] to [%d, %d]; the optimum is %d", lastValue, lastBound, value, bound, optimum)
		}
		lastValue, lastBound = value, bound
	})
	r, err := solver.Solve(tb.Context(), p, append(opts, watch)...)
	switch {
	case err != nil:
		return err
	case fault != nil:
		return fault
	case lastValue != lastBound:
		return fmt.Errorf("progress ended at [%d, %d]", lastValue, lastBound)
	}
	return checkOptimal(p, r, optimum)
}

// randomProblem draws n items of about this size from a benchmark class or from
// a shape that some technique answers to, and any capacity.
func randomProblem(rng *rand.Rand, n int, size int64) paretopack.Problem {
	classes := generate.Classes()
	spec := generate.Spec{Class: classes[rng.IntN(len(classes))], Items: n, Range: size, Seed: rng.Uint64()}
	generated, _, err := spec.Instance()
	items := generate.As[paretopack.Item](generated)
	if err != nil || rng.IntN(2) == 0 {
		items = shapedItems(rng, n, size)
	}
	rng.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	var total, subset int64
	for _, it := range items {
		total, subset = total+it.Weight, subset+it.Weight*rng.Int64N(2)
	}
	capacities := []int64{total / 2, rng.Int64N(total + 2), subset, max(0, subset-1)}
	return paretopack.Problem{Items: items, Capacity: capacities[rng.IntN(len(capacities))]}
}

// shapedItems draws items whose numbers are at most 4·size in magnitude.
func shapedItems(rng *rand.Rand, n int, size int64) []paretopack.Item {
	upTo := func(most int64) int64 { return 1 + rng.Int64N(max(1, most)) }
	vector := func(most int64) knapsack.Item { return knapsack.Item{Weight: upTo(most), Value: upTo(most)} }
	a, b, step := vector(size/8), vector(size/8), vector(5)
	bonus := rng.Int64N(size) - size/2
	shapes := []func() knapsack.Item{
		func() knapsack.Item { return vector(size) },
		func() knapsack.Item { return vector(size >> rng.IntN(24)) },                                        // many magnitudes
		func() knapsack.Item { return knapsack.Item{Weight: upTo(size), Value: upTo(4)} },                   // equal values
		func() knapsack.Item { return knapsack.Item{Weight: rng.Int64N(3) * a.Weight, Value: upTo(5) - 3} }, // zeros and losses
		func() knapsack.Item { return a.Times(upTo(4)) },                                                    // runs
		func() knapsack.Item { return b.Times(1 << rng.IntN(4)) },
		func() knapsack.Item { return a.Times(rng.Int64N(4)).Plus(b.Times(upTo(4))) }, // a sparse lattice
		func() knapsack.Item { return a.Times(upTo(8)).Plus(vector(2)) },              // ratios that nearly tie
		func() knapsack.Item { return knapsack.Item{Weight: size + upTo(size/8), Value: upTo(size)} },
		func() knapsack.Item { return step.Times(upTo(size / 5)).Plus(knapsack.Item{Value: bonus * upTo(2)}) }, // parallel lines
		func() knapsack.Item {
			return step.Times(upTo(size / 5)).Plus(knapsack.Item{Weight: max(bonus, 0), Value: upTo(3)})
		},
	}
	mix := []int{rng.IntN(len(shapes)), rng.IntN(len(shapes))}[:1+rng.IntN(2)]
	items := make([]paretopack.Item, n)
	for i := range items {
		items[i] = paretopack.Item(shapes[mix[rng.IntN(len(mix))]]())
	}
	return items
}

// magnified returns a problem with a known optimum and, half the time, much larger
// numbers. The weights gain low bits that add up to less than one old unit.
func magnified(rng *rand.Rand, p paretopack.Problem, optimum int64) (paretopack.Problem, int64) {
	if rng.IntN(2) == 0 {
		return p, optimum
	}
	weightUnit, valueUnit := 1+rng.Int64N(1<<rng.IntN(36)), 1+rng.Int64N(1<<rng.IntN(30))
	p.Items, p.Capacity = slices.Clone(p.Items), (p.Capacity+1)*weightUnit-1
	for i, it := range p.Items {
		p.Items[i] = paretopack.Item{Weight: it.Weight*weightUnit + rng.Int64N(1+(weightUnit-1)/int64(len(p.Items))), Value: it.Value * valueUnit}
	}
	return p, optimum * valueUnit
}
