package layers_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/layers"
)

// drawProblem draws a small problem. Small ranges give ties and identical items.
func drawProblem(t *rapid.T, most int) paretopack.Problem {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	limit := rapid.SampledFrom([]int64{2, 4, 10, 100, 1 << 54}).Draw(t, "limit")
	correlated := random.IntN(4) == 0
	var p paretopack.Problem
	for range random.IntN(most + 1) {
		item := paretopack.Item{Weight: 1 + random.Int64N(limit), Value: 1 + random.Int64N(limit)}
		if correlated {
			item.Value = item.Weight + item.Value/4
		}
		p.Items, p.Capacity = append(p.Items, item), p.Capacity+item.Weight
	}
	p.Capacity = random.Int64N(p.Capacity + 2)
	t.Logf("%+v", p)
	return p
}

// drawChoices adds must-haves, exclusions, and items with no weight or no worth.
func drawChoices(t *rapid.T, p paretopack.Problem) paretopack.Problem {
	for i := range p.Items {
		switch rapid.IntRange(0, 15).Draw(t, "kind") {
		case 11:
			p.Include, p.Capacity = append(p.Include, i), p.Capacity+p.Items[i].Weight
			p.Items[i].Value -= 2
		case 12:
			p.Exclude = append(p.Exclude, i)
		case 13:
			p.Items[i].Weight = 0
		case 14:
			p.Items[i].Value = -int64(i % 2)
		}
	}
	return p
}

// eachProblem checks a property of the structure of many small problems.
func eachProblem(t *testing.T, property func(*rapid.T, paretopack.Problem, *layers.Structure)) {
	rapid.Check(t, func(t *rapid.T) {
		for range 4 {
			p := drawChoices(t, drawProblem(t, 9))
			s, err := layers.Analyze(t.Context(), p)
			if err != nil {
				t.Fatal(err)
			}
			property(t, p, s)
		}
	})
}

func totals(p paretopack.Problem, items []int) layers.Subset {
	subset := layers.Subset{Items: items}
	for _, i := range items {
		subset.Weight, subset.Value = subset.Weight+p.Items[i].Weight, subset.Value+p.Items[i].Value
	}
	return subset
}

// bruteForce tries every subset, and returns the family, sorted, and the optimum.
func bruteForce(p paretopack.Problem) (family [][]int, optimum int64) {
	optimum = -1 << 62
	for mask := range 1 << len(p.Items) {
		items := []int{}
		for i := range p.Items {
			if mask>>i&1 == 1 {
				items = append(items, i)
			}
		}
		if subset := totals(p, items); subset.Weight <= p.Capacity && holdsAll(items, p.Include) && !holdsAny(items, p.Exclude) {
			optimum = max(optimum, subset.Value)
			if isMember(p, subset) {
				family = append(family, items)
			}
		}
	}
	slices.SortFunc(family, slices.Compare)
	return family, optimum
}

// isMember applies the definition of the family to a subset that fits.
func isMember(p paretopack.Problem, subset layers.Subset) bool {
	chosen := slices.DeleteFunc(slices.Clone(subset.Items), func(i int) bool { return slices.Contains(p.Include, i) })
	for i, item := range p.Items {
		switch taken := slices.Contains(subset.Items, i); {
		case slices.Contains(p.Include, i) || slices.Contains(p.Exclude, i):
		case item.Value <= 0:
			if taken {
				return false
			}
		case taken:
		case subset.Weight+item.Weight <= p.Capacity,
			slices.ContainsFunc(chosen, func(j int) bool { return layers.Dominates(item, p.Items[j]) }):
			return false
		}
	}
	return true
}

func holdsAll(items, wanted []int) bool {
	return !slices.ContainsFunc(wanted, func(i int) bool { return !slices.Contains(items, i) })
}

func holdsAny(items, wanted []int) bool {
	return slices.ContainsFunc(wanted, func(i int) bool { return slices.Contains(items, i) })
}

func holdsSet(family [][]int, items []int) bool {
	_, found := slices.BinarySearchFunc(family, slices.Sorted(slices.Values(items)), slices.Compare)
	return found
}

func sameSets(a, b [][]int) bool {
	slices.SortFunc(a, slices.Compare)
	return slices.EqualFunc(a, b, slices.Equal)
}

// members lists a family, and checks its totals and its count on the way.
func members(t rapid.TB, p paretopack.Problem, f layers.Family) (list [][]int) {
	ctx := context.Background()
	for member := range f.Members(ctx) {
		if want := totals(p, member.Items); member.Weight != want.Weight || member.Value != want.Value {
			t.Fatalf("member %v, want %v", member, want)
		}
		list = append(list, member.Items)
	}
	for _, limit := range []int64{1, 400, 1 << 30} {
		if count, err := f.Count(ctx, paretopack.MemoryLimit(limit)); err != nil || count.Int64() != int64(len(list)) {
			t.Fatalf("within %d bytes, Count = %v, %v; want %d", limit, count, err, len(list))
		}
	}
	return list
}
