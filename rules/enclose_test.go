package rules_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/testkit"
	"github.com/paretopack/paretopack/rules"
)

// drawUnlimited returns a problem of a few items, most of them unlimited, whose amounts may offset each other.
func drawUnlimited(r *rand.Rand) rules.Problem {
	p, n := rules.Problem{Minimize: r.IntN(2) == 0}, 1+r.IntN(4)
	for range n {
		p.Values = append(p.Values, r.Int64N(9)-2)
		p.Quantities = append(p.Quantities, []int64{1, 3, rules.Unlimited, rules.Unlimited}[r.IntN(4)])
	}
	for range r.IntN(3) {
		sum := rules.Rule{Kind: rules.Kind(r.IntN(3)), Limit: r.Int64N(24) - 6}
		for i := range n {
			sum.Terms = append(sum.Terms, rules.Term{Item: i, Amount: r.Int64N(9) - 3})
		}
		p.Rules = append(p.Rules, sum)
	}
	for range r.IntN(3) {
		p.Rules = append(p.Rules, rules.Rule{Kind: rules.Needs + rules.Kind(r.IntN(2)), Item: r.IntN(n), Other: r.IntN(n)})
	}
	return p
}

// boxed returns p with so many units of each unlimited item.
func boxed(p rules.Problem, units int64) rules.Problem {
	p.Quantities = slices.Clone(p.Quantities)
	for i, q := range p.Quantities {
		if q == rules.Unlimited {
			p.Quantities[i] = units
		}
	}
	return p
}

// With numbers this small, a bounded problem has a best plan of under 2,000 units an
// item. So more units give a better plan just if the problem is unbounded.
func TestUnlimitedItemsMatchLargeQuantities(t *testing.T) {
	cases, stopped := 0, 0
	property(t, 20, func(t *rapid.T, r *rand.Rand) {
		// Rarely there is no plan for a reason of divisibility, which the search is slow to see.
		p, ctx := drawUnlimited(r), testkit.Countdown(t.Context(), 100_000)
		some, err1 := rules.Solve(ctx, boxed(p, 2000))
		more, err2 := rules.Solve(ctx, boxed(p, 4000))
		if err := errors.Join(err1, err2); err != nil {
			t.Fatalf("%#v: %v", p, err)
		}
		got, err := rules.Solve(ctx, p)
		cases++
		if ctx.Err() != nil {
			stopped++
			return
		}
		if some.Value != more.Value {
			if e, ok := errors.AsType[*rules.UnboundedError](err); !ok || p.Quantities[e.Item] != rules.Unlimited {
				t.Fatalf("%#v is unbounded, but gives %+v, %v", p, got, err)
			}
			return
		}
		if err != nil || got.Status != some.Status || got.Value != some.Value || got.Found && !keeps(p, got.Counts) {
			t.Fatalf("%#v gives %+v, %v; want %+v", p, got, err, some)
		}
		if plans := bruteForce(boxed(p, 5)); len(plans) > 0 && (got.Status != paretopack.Optimal || compare(p, plans[0].value, got.Value) > 0) {
			t.Fatalf("%#v gives %+v, but has the plan %v", p, got, plans[0])
		}
	})
	if stopped > 2+cases/500 {
		t.Errorf("%d of %d problems took too long", stopped, cases)
	}
}

func TestQuestionsOnUnlimitedItemsMatchLargeQuantities(t *testing.T) {
	property(t, 5, func(t *rapid.T, r *rand.Rand) {
		p, ctx := drawUnlimited(r), testkit.Countdown(t.Context(), 20_000)
		got, err := rules.Explain(ctx, p)
		if err != nil || got.Status != paretopack.Optimal {
			return // the test above checks those
		}
		for i, d := range got.Items {
			reversal := rules.Rule{Kind: rules.AtLeast, Terms: []rules.Term{{Item: i, Amount: 1}}, Limit: 1}
			if d.Count > 0 {
				reversal.Kind, reversal.Limit = rules.AtMost, 0
			}
			q := boxed(p, 2000)
			q.Rules = append(slices.Clip(q.Rules), reversal)
			want, err := rules.Solve(ctx, q)
			if ctx.Err() == nil && (err != nil || !d.Proved || d.Reversible != want.Found || d.Flipped != want.Value) {
				t.Fatalf("%#v: item %d has %+v, want %+v, %v", p, i, d, want, err)
			}
		}
	})
}

func TestItemsThatOffsetEachOtherMayNeedAQuantity(t *testing.T) {
	offsetting := func(a, b int64) rules.Problem {
		return rules.Problem{
			Values: []int64{1, -1}, Quantities: []int64{rules.Unlimited, rules.Unlimited},
			Rules: []rules.Rule{{Terms: []rules.Term{{Item: 0, Amount: a}, {Item: 1, Amount: -b}}, Limit: 5 * a}},
		}
	}
	if got, err := rules.Solve(t.Context(), offsetting(7, 6)); err != nil || got.Status != paretopack.Optimal || got.Value != 5 {
		t.Errorf("got %+v, %v", got, err)
	}
	_, large := rules.Solve(t.Context(), offsetting(1<<40+1, 1<<40))
	_, top := rules.Top(t.Context(), offsetting(7, 6), rules.Listing{Plans: 2})
	for _, err := range []error{large, top} {
		if err == nil || !strings.Contains(err.Error(), "quantity") {
			t.Errorf("got the error %v, want one that asks for a quantity", err)
		}
	}
}

// Each pass over the rules bounds just one more item of this chain.
func TestALongChainOfUnlimitedItemsKeepsToTheTimeLimit(t *testing.T) {
	const n = 300
	p := rules.Problem{Values: slices.Repeat([]int64{1}, n), Quantities: slices.Repeat([]int64{rules.Unlimited}, n)}
	for i := range n - 1 {
		p.Rules = append(p.Rules, rules.Rule{Terms: []rules.Term{{Item: i, Amount: 1}, {Item: i + 1, Amount: -1}}})
	}
	p.Quantities[n-1] = 5
	if got, err := rules.Solve(t.Context(), p); err != nil || got.Status != paretopack.Optimal || got.Value != 5*n {
		t.Errorf("got %v with %d, %v", got.Status, got.Value, err)
	}
	if got, err := rules.Solve(testkit.Countdown(t.Context(), 10), p); err != nil || got.Status != paretopack.TimedOut || got.Bound < 5*n {
		t.Errorf("a stopped search gives %v with the bound %d, %v", got.Status, got.Bound, err)
	}
}
