package rules_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/testkit"
	"github.com/paretopack/paretopack/rules"
)

// drawLimits returns options and a context, which now and then stop the work early.
func drawLimits(t *rapid.T, r *rand.Rand) (ctx context.Context, opts []paretopack.Option, limited bool) {
	ctx, opts = t.Context(), drawOptions(r)
	switch r.IntN(8) {
	case 0:
		return testkit.Countdown(ctx, r.Int64N(1<<r.IntN(11))), opts, true
	case 1:
		return ctx, append(opts, paretopack.MemoryLimit(1+r.Int64N(1<<(11+r.IntN(8))))), true
	}
	return ctx, opts, false
}

func finished(s paretopack.Status) bool { return s == paretopack.Optimal || s == paretopack.Infeasible }

func apply(counts []int64, changes []paretopack.Change) []int64 {
	counts = slices.Clone(counts)
	for _, c := range changes {
		counts[c.Item] += c.Units
	}
	return counts
}

func checkDecision(t *rapid.T, p rules.Problem, plans []plan, counts []int64, i int, d rules.Decision) {
	at := slices.IndexFunc(plans, func(other plan) bool { return other.counts[i] > 0 != (counts[i] > 0) })
	verdict := paretopack.Open
	if d.Proved && at < 0 {
		verdict = map[bool]paretopack.Verdict{true: paretopack.Always, false: paretopack.Never}[counts[i] > 0]
	}
	var breaks []int
	alone := slices.Clone(counts)
	alone[i] = 1 - min(counts[i], 1)
	for k, r := range p.Rules {
		if !r.Holds(alone) {
			breaks = append(breaks, k)
		}
	}
	if d.Count != counts[i] || d.ByRank != verdict || !slices.Equal(d.Breaks, breaks) || d.Reversible && at < 0 ||
		at >= 0 && (d.Reversible && compare(p, d.Flipped, plans[at].value) > 0 || compare(p, d.FlippedBound, plans[at].value) < 0) ||
		at >= 0 && d.Proved && (!d.Reversible || d.Flipped != d.FlippedBound) {
		t.Fatalf("item %d of %v: %+v, but plan %d reverses it and it breaks %v\n%#v", i, counts, d, at, breaks, p)
	}
}

func TestExplainMatchesBruteForce(t *testing.T) {
	property(t, 20, func(t *rapid.T, r *rand.Rand) {
		p := draw(r, 4<<r.IntN(10))
		plans := bruteForce(p)
		ctx, opts, limited := drawLimits(t, r)
		got, err := rules.Explain(ctx, p, opts...)
		if err != nil || !limited && !finished(got.Status) || got.Plan.Found && len(got.Items) != len(p.Values) {
			t.Fatalf("%#v: %+v, %v", p, got, err)
		}
		checkResult(t, p, plans, got.Plan)
		for i, d := range got.Items {
			checkDecision(t, p, plans, got.Plan.Counts, i, d)
			if !d.Proved && finished(got.Status) {
				t.Fatalf("item %d is not proved in %#v", i, p)
			}
		}
		if len(got.Items) == 0 || limited {
			return
		}
		i := r.IntN(len(p.Values))
		one, err := rules.ExplainItem(ctx, p, i, opts...)
		other := apply(got.Plan.Counts, one.Changes)
		if err != nil || !reflect.DeepEqual(one.Decision, got.Items[i]) ||
			one.Decision.Reversible && (!keeps(p, other) || worth(p, other) != one.Decision.Flipped || other[i] > 0 == (one.Decision.Count > 0)) {
			t.Fatalf("item %d of %#v: %+v, %v", i, p, one, err)
		}
	})
}

func TestWithoutMatchesBruteForce(t *testing.T) {
	property(t, 10, func(t *rapid.T, r *rand.Rand) {
		p := draw(r, 512)
		sets, kept := make([][]int, 3), make([][]int, 3)
		for k := range sets {
			for at := range p.Rules {
				if r.IntN(3) == 0 {
					sets[k] = append(sets[k], at)
				} else {
					kept[k] = append(kept[k], at)
				}
			}
		}
		ctx, opts, limited := drawLimits(t, r)
		got, err := rules.Without(ctx, p, sets, opts...)
		if err != nil || !limited && !finished(got.Status) {
			t.Fatalf("%#v: %+v, %v", p, got, err)
		}
		for k, s := range got.Sets {
			plans := bruteForce(only(p, kept[k]))
			if s.Unbounded || !s.Proved && finished(got.Status) || s.Found && (len(plans) == 0 || compare(p, s.Value, plans[0].value) > 0) ||
				len(plans) > 0 && (compare(p, s.Bound, plans[0].value) < 0 || s.Proved && (!s.Found || s.Value != s.Bound)) {
				t.Fatalf("%#v without %v: %+v", p, sets[k], s)
			}
		}
	})
}

// listable returns the plans that Top may list, best first.
func listable(p rules.Problem) []plan {
	return slices.DeleteFunc(bruteForce(p), func(a plan) bool {
		for i, v := range p.Values {
			for _, units := range []int64{-1, 1} {
				better := compare(p, v*units, 0) > 0 || v == 0 && units < 0
				if better && keeps(p, apply(a.counts, []paretopack.Change{{Item: i, Units: units}})) {
					return true
				}
			}
		}
		return false
	})
}

func distance(a, b []int64) (items int) {
	for i := range a {
		if a[i] != b[i] {
			items++
		}
	}
	return items
}

func TestTopMatchesBruteForce(t *testing.T) {
	property(t, 20, func(t *rapid.T, r *rand.Rand) {
		p, l := draw(r, 4<<r.IntN(10)), rules.Listing{Plans: 1 + r.IntN(1<<r.IntN(7)), Differ: r.IntN(2) * r.IntN(6)}
		left := listable(p)
		if r.IntN(4) == 0 && len(left) > 0 {
			percent, best := r.Int64N(60), left[0].value
			l.Within = big.NewRat(percent, 100)
			left = slices.DeleteFunc(left, func(a plan) bool {
				short := big.NewRat(max(a.value-best, best-a.value), 1)
				return short.Cmp(new(big.Rat).Mul(l.Within, big.NewRat(max(best, -best), 1))) > 0
			})
		}
		ctx, opts, limited := drawLimits(t, r)
		got, err := rules.Top(ctx, p, l, opts...)
		about := fmt.Sprintf("%#v\n%+v\n%+v", p, l, got)
		if err != nil || !limited && !finished(got.Status) || finished(got.Status) && got.Proved != len(got.Plans) {
			t.Fatalf("%s: %v", about, err)
		}
		for k, listed := range got.Plans {
			counts := apply(got.Best.Counts, listed.Changes)
			at := slices.IndexFunc(left, func(a plan) bool { return slices.Equal(a.counts, counts) })
			if !keeps(p, counts) || worth(p, counts) != listed.Value || !limited && at < 0 || k < got.Proved && k > 0 && (at < 0 || listed.Value != left[0].value) {
				t.Fatalf("plan %d is wrong: %s", k, about)
			}
			left = slices.DeleteFunc(left, func(a plan) bool { return distance(a.counts, counts) < max(l.Differ, 1) })
		}
		if finished(got.Status) && len(got.Plans) != l.Plans && len(left) > 0 {
			t.Fatalf("%v is missing: %s", left[0], about)
		}
		if limited || !got.Best.Found {
			return
		}
		if again, _ := rules.Top(ctx, p, l, append(opts, paretopack.Threads(2))...); !reflect.DeepEqual(again, got) {
			t.Fatalf("two threads give %+v: %s", again, about)
		}
	})
}

func TestAnotherMatchesBruteForce(t *testing.T) {
	property(t, 20, func(t *rapid.T, r *rand.Rand) {
		p := draw(r, 1024)
		plans := listable(p)
		if len(plans) == 0 {
			return
		}
		own := plans[r.IntN(min(len(plans), 2))]
		others := slices.DeleteFunc(plans, func(a plan) bool { return compare(p, a.value, own.value) < 0 || slices.Equal(a.counts, own.counts) })
		ctx, opts, limited := drawLimits(t, r)
		got, settled, err := rules.Another(ctx, p, own.counts, opts...)
		known := slices.ContainsFunc(others, func(a plan) bool { return slices.Equal(a.counts, got) })
		if err != nil || !settled && !limited || got != nil && !known || got == nil && settled && len(others) > 0 {
			t.Fatalf("%#v beside %v: %v, %v, %v", p, own, got, settled, err)
		}
	})
}

func TestCurveMatchesBruteForce(t *testing.T) {
	property(t, 8, func(t *rapid.T, r *rand.Rand) {
		p := draw(r, 128)
		var vary, others []int
		for at, rule := range p.Rules {
			if rule.Terms != nil && (vary == nil || rule.Kind == p.Rules[vary[0]].Kind && r.IntN(3) == 0) {
				vary = append(vary, at)
			} else {
				others = append(others, at)
			}
		}
		if vary == nil {
			return
		}
		kind, limit := p.Rules[vary[0]].Kind, p.Rules[vary[0]].Limit
		from, to := limit-r.Int64N(1+max(limit, -limit, 4)/2), limit+r.Int64N(1+max(limit, -limit, 4))/2
		if to >= 1<<62 || from <= -1<<62 {
			return
		}
		// The optimum can change only at or beside some plan's sum.
		plans, capacities := bruteForce(only(p, others)), []int64{from, to}
		for _, a := range plans {
			for _, at := range vary {
				capacities = append(capacities, p.Rules[at].Used(a.counts), p.Rules[at].Used(a.counts)+1)
			}
		}
		slices.Sort(capacities)
		optimum := func(capacity int64) (paretopack.Point, bool) {
			varied := only(p, vary)
			for k := range varied.Rules {
				varied.Rules[k].Limit = capacity
			}
			if at := slices.IndexFunc(plans, func(a plan) bool { return keeps(varied, a.counts) }); at >= 0 {
				return paretopack.Point{Capacity: capacity, Value: plans[at].value}, true
			}
			return paretopack.Point{}, false
		}
		var want []paretopack.Point
		for _, capacity := range slices.Compact(capacities) {
			if point, ok := optimum(capacity); ok && from <= capacity && capacity <= to {
				_, goesOn := optimum(capacity + 1)
				if n := len(want); n == 0 || kind == rules.Exactly || point.Value != want[n-1].Value || !goesOn && capacity < to {
					want = append(want, point)
				}
			}
		}
		ctx, opts, limited := drawLimits(t, r)
		got, err := rules.Curve(ctx, p, vary, from, to, len(want), opts...)
		if err != nil || !limited && !finished(got.Status) || len(got.Points) > len(want) ||
			!slices.Equal(got.Points, want[:len(got.Points)]) || finished(got.Status) && len(got.Points) < len(want) {
			t.Fatalf("%#v, rules %v from %d to %d: %+v, %v; want %v", p, vary, from, to, got, err, want)
		}
		if _, err := rules.Curve(t.Context(), p, vary, from, to, len(want)-1); !errors.Is(err, paretopack.ErrTooManySteps) {
			t.Fatalf("%d steps passed a limit of one fewer: %v", len(want), err)
		}
		want = nil
		n := 2 + r.Int64N(6)
		for k := range min(n, to-from+1) {
			offset := new(big.Int).Mul(big.NewInt(to-from), big.NewInt(k))
			if point, ok := optimum(from + offset.Div(offset, big.NewInt(max(min(n-1, to-from), 1))).Int64()); ok {
				want = append(want, point)
			}
		}
		if got, err := rules.CurvePoints(t.Context(), p, vary, from, to, int(n)); err != nil || !slices.Equal(got.Points, want) {
			t.Fatalf("%#v, rules %v from %d to %d: %+v, %v; want %v", p, vary, from, to, got, err, want)
		}
	})
}
