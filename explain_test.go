package paretopack_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/generate"
)

// decisionOf works out the decision on item i from the list of every plan.
func decisionOf(p paretopack.Problem, all []choice, plan choice, i int) paretopack.Decision {
	d := paretopack.Decision{Count: plan.counts[i], Lowest: math.MinInt64, Highest: math.MaxInt64, RangeProved: true}
	for _, c := range all {
		if (c.counts[i] > 0) != (d.Count > 0) && (!d.Reversible || c.value > d.Flipped) {
			d.Reversible, d.Flipped, d.FlippedBound = true, c.value, c.value
		}
		if more := c.counts[i] - d.Count; more > 0 {
			d.Highest = min(d.Highest, p.Items[i].Value+(plan.value-c.value)/more)
		} else if more < 0 {
			d.Lowest = max(d.Lowest, p.Items[i].Value+(plan.value-c.value)/more)
		}
	}
	d.Layer, d.ByRank = rankOf(p, i)
	return d
}

// rankOf works out item i's layer and verdict from their definitions.
func rankOf(p paretopack.Problem, i int) (layer int, verdict paretopack.Verdict) {
	free := func(j int) int64 {
		least, most := allowed(p, j)
		return (most - least) * min(1, p.Items[j].Weight, max(0, p.Items[j].Value))
	}
	beats := func(a, b paretopack.Item) bool { return a != b && a.Weight <= b.Weight && a.Value >= b.Value }
	it, room := p.Items[i], p.Capacity
	var dominators, unbeaten int64
	for j, other := range p.Items {
		least, _ := allowed(p, j)
		room -= least * other.Weight
		if !beats(it, other) {
			unbeaten += free(j) * other.Weight
		}
		if beats(other, it) && free(i) > 0 && free(j) > 0 {
			above, _ := rankOf(p, j)
			layer, dominators = max(layer, above), dominators+free(j)*other.Weight
		}
	}
	layer += int(min(1, free(i)))
	switch least, most := allowed(p, i); {
	case least > 0, most > 0 && it.Weight == 0 && it.Value > 0, free(i) > 0 && unbeaten <= room:
		verdict = paretopack.Always
	case free(i) == 0, dominators+it.Weight > room:
		verdict = paretopack.Never
	}
	return layer, verdict
}

func TestExplainMatchesBruteForce(t *testing.T) {
	forSeeds(t, 12, func(t *rapid.T, rng *rand.Rand, opts []paretopack.Option) {
		p := listable(rng)
		e, all := must(paretopack.Explain(t.Context(), p, opts...)), everyChoice(p)
		if solved := must(paretopack.Solve(t.Context(), p, opts...)); e.Status != paretopack.Optimal || !reflect.DeepEqual(e.Plan, solved) {
			t.Fatalf("%+v: %v with plan %+v, but Solve gives %+v", p, e.Status, e.Plan, solved)
		}
		plan := changed(p, e.Plan, nil)
		for i, d := range e.Items {
			if want := decisionOf(p, all, plan, i); d != want {
				t.Fatalf("%+v, item %d:\n got %+v\nwant %+v", p, i, d, want)
			}
			if d.ByRank != paretopack.Open && (d.ByRank == paretopack.Always) != (d.Count > 0) {
				t.Fatalf("%+v: the plan contradicts item %d: %+v", p, i, d)
			}
		}

		i := rng.IntN(len(p.Items))
		r := must(paretopack.ExplainItem(t.Context(), p, i, opts...))
		swapped, d := changed(p, r.Plan, r.Changes), e.Items[i]
		reverses := swapped.value == d.Flipped && (swapped.counts[i] > 0) != (d.Count > 0)
		if r.Decision != d || !slices.ContainsFunc(all, swapped.equal) || d.Reversible != reverses {
			t.Fatalf("%+v, item %d: %+v, want %+v", p, i, r, d)
		}
	})
}

// reversed returns a problem with the decision on item i forced the other way.
func reversed(p paretopack.Problem, i int, in bool) paretopack.Problem {
	if in {
		p.Exclude = []int{i}
	} else {
		p.Include = []int{i}
	}
	return p
}

// midsized draws a problem whose core is only a part of it.
func midsized(rng *rand.Rand) paretopack.Problem {
	p := randomProblem(rng, 40+rng.IntN(120), 1<<(3+rng.IntN(5)))
	if rng.IntN(3) == 0 {
		for range p.Items {
			p.Quantities = append(p.Quantities, 1+rng.Int64N(4)/3*rng.Int64N(4))
		}
	}
	return p
}

// priceList draws a problem whose weights are too large for its subsets to share many, and
// which is long enough for the neighbourhoods at their real sizes.
func priceList(rng *rand.Rand) paretopack.Problem {
	spec := generate.Spec{Class: generate.MixedClass, Items: 33 + rng.IntN(40), Range: 1 << (10 + rng.IntN(8)), Seed: rng.Uint64()}
	items, capacity, err := spec.Instance()
	return must(paretopack.Problem{Items: generate.As[paretopack.Item](items), Capacity: capacity}, err)
}

func TestExplainMatchesSeparateSolves(t *testing.T) {
	forSeeds(t, 1, func(t *rapid.T, rng *rand.Rand, _ []paretopack.Option) {
		p := []func(*rand.Rand) paretopack.Problem{midsized, priceList}[rng.IntN(2)](rng)
		e := must(paretopack.Explain(t.Context(), p, paretopack.Threads(1+rng.IntN(3))))
		if e.Status != paretopack.Optimal || len(e.Items) != len(p.Items) {
			t.Fatalf("%+v: %v with %d decisions", p, e.Status, len(e.Items))
		}
		var solver paretopack.Solver
		for i, d := range e.Items {
			r, err := solver.Solve(t.Context(), reversed(p, i, d.Count > 0))
			if d.Reversible != (err == nil) || d.Flipped != r.Value || d.FlippedBound != r.Value {
				t.Fatalf("%+v, item %d: %+v, want %d (%v)", p, i, d, r.Value, err)
			}
		}
	})
}
