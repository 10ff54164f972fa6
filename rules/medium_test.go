package rules_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/testkit"
	"github.com/paretopack/paretopack/rules"
)

// drawMedium returns a problem that is too large for brute force, and in which choosing nothing keeps the rules.
func drawMedium(r *rand.Rand) rules.Problem {
	n := 30 + r.IntN(40)
	if r.IntN(5) == 0 {
		return drawGraph(r, n)
	}
	p := rules.Problem{Values: make([]int64, n)}
	budgets := 1 + r.IntN(4)
	for range budgets {
		budget := rules.Rule{Limit: int64(n) * (100 + r.Int64N(200))}
		for i := range n {
			amount := 1 + r.Int64N(1000)
			budget.Terms = append(budget.Terms, rules.Term{Item: i, Amount: amount})
			p.Values[i] += (amount + r.Int64N(500)) / int64(budgets)
		}
		p.Rules = append(p.Rules, budget)
	}
	for first, size := 0, 2+r.IntN(5); first+size <= n && size < 5; first += size {
		group := rules.Rule{Limit: 1 + r.Int64N(2)}
		for i := range size {
			group.Terms = append(group.Terms, rules.Term{Item: first + i, Amount: 1})
		}
		p.Rules = append(p.Rules, group)
	}
	for range r.IntN(3) * r.IntN(n/2) {
		p.Rules = append(p.Rules, rules.Rule{Kind: rules.Needs + rules.Kind(r.IntN(2)), Item: r.IntN(n), Other: r.IntN(n)})
	}
	return p
}

func proved(t *rapid.T, p rules.Problem, opts ...paretopack.Option) rules.Result {
	got, err := rules.Solve(t.Context(), p, opts...)
	if err != nil || got.Status != paretopack.Optimal || !keeps(p, got.Counts) || worth(p, got.Counts) != got.Value {
		t.Fatalf("%#v: %+v, %v", p, got, err)
	}
	return got
}

func TestEnginesAndThreadsAgreeOnMediumProblems(t *testing.T) {
	property(t, 1, func(t *rapid.T, r *rand.Rand) {
		p := drawMedium(r)
		want := proved(t, p, paretopack.Threads(1))
		if got := proved(t, p, paretopack.Threads(3)); !slices.Equal(got.Counts, want.Counts) {
			t.Fatalf("%#v: three threads choose %v, and one %v", p, got.Counts, want.Counts)
		}
		off := knapsack.WithRules & knapsack.Technique(r.Uint64()&r.Uint64()&r.Uint64())
		if got := proved(t, p, paretopack.Option(knapsack.Without(off))); got.Value != want.Value {
			t.Fatalf("%#v: %d without technique %v, and %d with it", p, got.Value, off, want.Value)
		}
	})
}

func TestAGapIsKeptTo(t *testing.T) {
	early := 0
	property(t, 1, func(t *rapid.T, r *rand.Rand) {
		p := drawMedium(r)
		optimum := proved(t, p).Value
		p.Minimize = r.IntN(2) == 0
		if p.Minimize {
			for i := range p.Values {
				p.Values[i] = -p.Values[i]
			}
			optimum = -optimum
		}
		got, err := rules.Solve(t.Context(), p, paretopack.Gap(big.NewRat(1, 50)))
		gap, bound := max(got.Bound-got.Value, got.Value-got.Bound), max(got.Bound, -got.Bound)
		if err != nil || !keeps(p, got.Counts) || compare(p, got.Bound, optimum) < 0 || 50*gap > bound {
			t.Fatalf("%#v has the optimum %d, but gives %+v, %v", p, optimum, got, err)
		}
		want := paretopack.Optimal
		if gap > 0 {
			want, early = paretopack.WithinGap, early+1
		}
		if got.Status != want {
			t.Fatalf("%#v: %+v, want the status %v", p, got, want)
		}
	})
	if early == 0 {
		t.Error("no search stopped at the gap")
	}
}

// Sums of prices that end in 99 leave gaps, which a search by single items never finishes proving.
func TestPricesThatEndIn99(t *testing.T) {
	property(t, 1, func(t *rapid.T, r *rand.Rand) {
		var p rules.Problem
		budget, atLeast, atMost := rules.Rule{Limit: 100_050}, rules.Rule{Kind: rules.AtLeast, Limit: 12}, rules.Rule{Limit: 30}
		for i := range 300 {
			p.Values = append(p.Values, 100*(1+r.Int64N(150))-1)
			budget.Terms = append(budget.Terms, rules.Term{Item: i, Amount: p.Values[i]})
			atMost.Terms = append(atMost.Terms, rules.Term{Item: i, Amount: 1})
		}
		atLeast.Terms = atMost.Terms[:200]
		p.Rules = []rules.Rule{budget, atLeast, atMost}
		got, err := rules.Solve(testkit.Countdown(t.Context(), 1_000_000), p)
		if err != nil || got.Status != paretopack.Optimal || got.Value != 100_000-12 {
			t.Fatalf("%#v: %+v, %v", p, got, err)
		}
	})
}
