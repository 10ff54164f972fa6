package paretopack_test

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/generate"
)

// pairs makes items of weights and values, given by turns.
func pairs(numbers ...int64) (items []paretopack.Item) {
	for pair := range slices.Chunk(numbers, 2) {
		items = append(items, paretopack.Item{Weight: pair[0], Value: pair[1]})
	}
	return items
}

func fromSpec(tb testing.TB, spec generate.Spec) paretopack.Problem {
	tb.Helper()
	items, capacity, err := spec.Instance()
	if err != nil {
		tb.Fatal(err)
	}
	return paretopack.Problem{Items: generate.As[paretopack.Item](items), Capacity: capacity}
}

func TestEdgeCases(t *testing.T) {
	const big = 1 << 60
	for name, c := range map[string]struct {
		items    []paretopack.Item
		capacity int64
		value    int64
		selected []int
	}{
		"no items":                 {nil, 5, 0, []int{}},
		"everything fits":          {pairs(1, 2, 3, 4), 4, 6, []int{0, 1}},
		"the largest capacity":     {pairs(big, 2, big, 4), math.MaxInt64, 6, []int{0, 1}},
		"nothing fits":             {pairs(6, 2, 7, 4), 5, 0, []int{}},
		"capacity 0":               {pairs(1, 2, 0, 3), 0, 3, []int{1}},
		"zero weights":             {pairs(0, 1, 0, 0, 0, -1, 2, 5, 2, 6), 3, 7, []int{0, 4}},
		"zero and negative values": {pairs(1, 0, 1, -5, 1, 2), 9, 2, []int{2}},
		"products over 64 bits":    {pairs(big, big+5, big/2, big/2+3, big/2+1, big/2+3), big + 1, big + 6, []int{1, 2}},
		"totals just below 2^62":   {pairs(2*big, 2*big-1, 2*big-1, 2*big), 2 * big, 2 * big, []int{1}},
		"ratios equal in float64":  {pairs(big, big, big+1, big+2, big-1, big-1), 2 * big, 2*big + 1, []int{1, 2}},
		"a tie goes to the light":  {pairs(5, 7, 6, 9, 4, 7, 9, 1), 11, 16, []int{1, 2}},
	} {
		p := paretopack.Problem{Items: c.items, Capacity: c.capacity}
		r := must(paretopack.Solve(t.Context(), p))
		if err := checkOptimal(p, r, c.value); err != nil || !slices.Equal(r.Selected, c.selected) {
			t.Errorf("%s: selected %v, want %v: %v", name, r.Selected, c.selected, err)
		}
	}
}

func TestManyIdenticalItems(t *testing.T) {
	p := paretopack.Problem{Items: slices.Repeat(pairs(14, 21, 10, 14), 50_000), Capacity: 14*30_000 + 10}
	if err := checkOptimal(p, must(paretopack.Solve(t.Context(), p)), 21*30_000+14); err != nil {
		t.Error(err)
	}
}

func TestInvalidProblemsAreNamed(t *testing.T) {
	two := pairs(3, 1, 4, 1)
	for want, p := range map[string]paretopack.Problem{
		"capacity is negative (-1)":             {Capacity: -1},
		"capacity is negative (-2)":             {Items: two, Capacity: -2},
		"weight of Items[1] is negative (-4)":   {Items: pairs(3, 1, -4, 1), Capacity: 9},
		"total weight reaches":                  {Items: pairs(1<<61, 1, 1<<61, 1), Capacity: 9},
		"total weight reaches the limit":        {Items: pairs(math.MaxInt64, 1, math.MaxInt64, 1, 2, 1), Capacity: 9},
		"total value reaches":                   {Items: pairs(1, 1<<61, 1, 1<<61), Capacity: 1},
		"total value reaches the limit":         {Items: pairs(1, math.MinInt64), Capacity: 1},
		"total value reaches the limit of 2^62": {Items: pairs(0, 1<<40), Quantities: []int64{1 << 40}},
		"1 quantities for 2 items":              {Items: two, Quantities: []int64{1}},
		"quantity of Items[0] is negative":      {Items: two, Quantities: []int64{-1, 1}},
		"position 2 in Include":                 {Items: two, Include: []int{2}},
		"position -1 in Exclude":                {Items: two, Exclude: []int{-1}},
		"1 is in both Include and Exclude":      {Items: two, Capacity: 9, Include: []int{1}, Exclude: []int{1}},
		"quantity of Items[0] is 0":             {Items: two, Capacity: 9, Quantities: []int64{0, 1}, Include: []int{0}},
		"2 over the capacity":                   {Items: two, Capacity: 5, Include: []int{0, 1, 1}},
	} {
		if r, err := paretopack.Solve(t.Context(), p); err == nil || !strings.Contains(err.Error(), want) || r.Status == paretopack.Optimal {
			t.Errorf("%+v: %v, %v; want an error with %q", p, r.Status, err, want)
		}
	}
}

func TestQuantitiesAndMustHavesMatchATable(t *testing.T) {
	var solver paretopack.Solver
	forSeeds(t, 8, func(rt *rapid.T, rng *rand.Rand, opts []paretopack.Option) {
		p := randomProblem(rng, 1+rng.IntN(9), 1<<(1+rng.IntN(6)))
		for p.Capacity > 2000 {
			p = randomProblem(rng, 1+rng.IntN(9), 16)
		}
		p.Capacity *= 1 + rng.Int64N(8)
		room := p.Capacity
		for i, it := range p.Items {
			p.Quantities = append(p.Quantities, rng.Int64N(1<<rng.IntN(7)+1))
			if choice := rng.IntN(8); choice == 0 {
				p.Exclude = append(p.Exclude, i)
			} else if choice == 1 && p.Quantities[i] > 0 && it.Weight <= room {
				p.Include, room = append(p.Include, i), room-it.Weight
			}
		}
		if rng.IntN(4) == 0 {
			p.Quantities = nil
		}
		if err := solveAndCheck(t, &solver, p, plainTable(p), opts); err != nil {
			rt.Fatalf("%+v: %v", p, err)
		}
	})
}

// With a billion units of the best item, more capacity in its multiples is filled
// with just that, so a small table gives the optimum.
func TestABillionUnits(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 30 {
		best := paretopack.Item{Weight: 20 + rng.Int64N(40), Value: 1000}
		small := paretopack.Problem{Items: []paretopack.Item{best}, Capacity: 6400 + rng.Int64N(100)}
		for range 5 {
			weight := 1 + rng.Int64N(100)
			small.Items = append(small.Items, paretopack.Item{Weight: weight, Value: weight*best.Value/best.Weight - rng.Int64N(3)})
		}
		small.Quantities = slices.Repeat([]int64{400}, len(small.Items))
		const more = 700_000_000
		p := paretopack.Problem{Items: small.Items, Capacity: small.Capacity + more*best.Weight, Quantities: slices.Repeat([]int64{1e9}, len(small.Items))}
		if err := checkOptimal(p, must(paretopack.Solve(t.Context(), p)), plainTable(small)+more*best.Value); err != nil {
			t.Fatalf("%+v: %v", p, err)
		}
	}
}

func TestSelectionIsTheSameEveryWay(t *testing.T) {
	var reused paretopack.Solver
	forSeeds(t, 2, func(t *rapid.T, rng *rand.Rand, _ []paretopack.Option) {
		p, tiny := randomProblem(rng, 1+rng.IntN(60), 1<<(1+rng.IntN(14))), rng.IntN(2) == 0
		p, _ = magnified(rng, p, 0)
		off, items := knapsack.Technique(rng.Uint32()&rng.Uint32())&^knapsack.Kernels, slices.Clone(p.Items)
		want := must(paretopack.Solve(context.Background(), p, variant(off, tiny, 1)...))
		for _, opts := range [][]paretopack.Option{variant(off, tiny, 3), variant(off|knapsack.Kernels, tiny, 1)} {
			if got := must(reused.Solve(context.Background(), p, opts...)); !reflect.DeepEqual(got, want) {
				t.Fatalf("%+v, off %b: %+v, and then %+v", p, off, want, got)
			}
		}
		if !slices.Equal(p.Items, items) {
			t.Fatalf("the items changed from %v to %v", items, p.Items)
		}
	})
}

func TestConcurrentCallsShareAProblem(t *testing.T) {
	p := fromSpec(t, generate.Spec{Class: "almost", Items: 500, Range: 10_000})
	want := must(paretopack.Solve(t.Context(), p))
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			if got, err := paretopack.Solve(t.Context(), p); err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("got %+v, %v", got, err)
			}
		})
	}
	group.Wait()
}

// Long lists are first narrowed by a sample, which the order of the items must not mislead.
// The items of the best ratios fill this capacity exactly, so nothing can beat them.
func TestLongListsInAnyOrder(t *testing.T) {
	for _, class := range []string{"uncorrelated", "ceiling", "span-weak"} {
		drawn := fromSpec(t, generate.Spec{Class: class, Items: 70_000, Range: 1000}).Items
		bestFirst := slices.SortedFunc(slices.Values(drawn), func(a, b paretopack.Item) int { return cmp.Compare(b.Value*a.Weight, a.Value*b.Weight) })
		var capacity, optimum int64
		for _, it := range bestFirst[:26_000] {
			capacity, optimum = capacity+it.Weight, optimum+it.Value
		}
		worstFirst := slices.Clone(bestFirst)
		slices.Reverse(worstFirst)
		for _, items := range [][]paretopack.Item{drawn, bestFirst, worstFirst} {
			p := paretopack.Problem{Items: items, Capacity: capacity}
			if err := checkOptimal(p, must(paretopack.Solve(t.Context(), p)), optimum); err != nil {
				t.Errorf("%s: %v", class, err)
			}
		}
	}
}

func TestReusedSolverAllocatesOnlyTheSelection(t *testing.T) {
	var solver paretopack.Solver
	for _, class := range generate.Textbook() {
		p := fromSpec(t, generate.Spec{Class: class, Items: 50, Range: 1000, Seed: 1})
		solve := func() { must(solver.Solve(context.Background(), p, paretopack.Threads(2))) }
		solve()
		if testing.AllocsPerRun(5, solve) > 1 {
			t.Errorf("%s: %v allocations", class, testing.AllocsPerRun(5, solve))
		}
	}
}
