package paretopack_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/testkit"
)

// limited returns a context and options that stop a small problem at some random point.
func limited(ctx context.Context, rng *rand.Rand, opts []paretopack.Option) (context.Context, []paretopack.Option) {
	if rng.IntN(3) == 0 {
		return ctx, append(slices.Clip(opts), paretopack.MemoryLimit(1+rng.Int64N(1<<(8+rng.IntN(9)))))
	}
	return testkit.Countdown(ctx, rng.Int64N(1<<rng.IntN(9))), opts
}

func TestStoppedExplainClaimsOnlyWhatHolds(t *testing.T) {
	forSeeds(t, 8, func(t *rapid.T, rng *rand.Rand, opts []paretopack.Option) {
		p := listable(rng)
		ctx, opts := limited(t.Context(), rng, opts)
		e, all := must(paretopack.Explain(ctx, p, opts...)), everyChoice(p)
		plan := changed(p, e.Plan, nil)
		for i, d := range e.Items {
			want := decisionOf(p, all, plan, i)
			reached := slices.ContainsFunc(all, func(c choice) bool { return c.value == d.Flipped && (c.counts[i] > 0) != (d.Count > 0) })
			flipHolds := d.Reversible == want.Reversible && (!d.Reversible || reached && d.FlippedBound >= want.Flipped)
			rangeHolds := d.Lowest == want.Lowest && d.Highest == want.Highest ||
				!d.RangeProved && (e.Plan.Status != paretopack.Optimal || d.Lowest >= want.Lowest && d.Highest <= want.Highest)
			if !flipHolds || !rangeHolds || e.Status == paretopack.Optimal && d != want {
				t.Fatalf("%+v, %v, item %d:\n got %+v\nwant %+v", p, e.Status, i, d, want)
			}
		}
	})
}

func TestStoppedTopClaimsOnlyWhatHolds(t *testing.T) {
	forSeeds(t, 8, func(t *rapid.T, rng *rand.Rand, opts []paretopack.Option) {
		p := listable(rng)
		whole := must(paretopack.Top(t.Context(), p, 20, opts...))
		ctx, opts := limited(t.Context(), rng, opts)
		r, all := must(paretopack.Top(ctx, p, 20, opts...)), everyChoice(p)
		if r.Status == paretopack.Optimal && r.Proved != whole.Proved {
			t.Fatalf("%+v: %+v, want %+v", p, r, whole)
		}
		for rank, plan := range r.Plans {
			c := changed(p, r.Best, plan.Changes)
			at := slices.IndexFunc(all, c.equal)
			if at < 0 || c.value != plan.Value || rank > 0 && !isFull(p, c) || rank < r.Proved && c.value != whole.Plans[rank].Value {
				t.Fatalf("%+v: plan %d of %+v, want %+v", p, rank, r, whole)
			}
			all = slices.Delete(all, at, at+1)
		}
	})
}

func TestStoppedCurveIsAPrefix(t *testing.T) {
	forSeeds(t, 8, func(t *rapid.T, rng *rand.Rand, opts []paretopack.Option) {
		p, trace, count := listable(rng), paretopack.Curve, math.MaxInt
		if rng.IntN(4) == 0 {
			trace, count = paretopack.CurvePoints, 9
		}
		whole := must(trace(t.Context(), p, 0, p.Capacity, count))
		ctx, opts := limited(t.Context(), rng, opts)
		g, err := trace(ctx, p, 0, p.Capacity, count, opts...)
		if errors.Is(err, paretopack.ErrTooManySteps) && len(whole.Points) > 8 {
			return // as the steps were walked, and judged by their start
		}
		if n := len(g.Points); err != nil || !slices.Equal(g.Points, whole.Points[:n]) || g.Status == paretopack.Optimal && n < len(whole.Points) {
			t.Fatalf("%+v: %v, %v, want a start of %v", p, g, err, whole)
		}
	})
}

func TestQuestionsRefuseWhatIsInvalid(t *testing.T) {
	ctx, good := t.Context(), paretopack.Problem{Items: []paretopack.Item{{Weight: 5, Value: 1}}, Capacity: 9, Include: []int{0}}
	bad := paretopack.Problem{Items: []paretopack.Item{{Weight: -1, Value: 1}}}
	for name, err := range map[string]error{
		"Explain, a negative weight": failure(paretopack.Explain(ctx, bad)),
		"ExplainItem, no such item":  failure(paretopack.ExplainItem(ctx, good, 1)),
		"Top, a negative weight":     failure(paretopack.Top(ctx, bad, 1)),
		"Top, no plans":              failure(paretopack.Top(ctx, good, 0)),
		"TopWithin, below 0":         failure(paretopack.TopWithin(ctx, good, 1, big.NewRat(-1, 2))),
		"Curve, backwards":           failure(paretopack.Curve(ctx, good, 7, 6, 9)),
		"Curve, below the must-have": failure(paretopack.Curve(ctx, good, 0, 4, 9)),
		"CurvePoints, no points":     failure(paretopack.CurvePoints(ctx, good, 0, 9, 0)),
	} {
		if err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func failure[T any](_ T, err error) error { return err }

func TestQuestionsAtTheEndsOfTheNumbers(t *testing.T) {
	const big = 1<<61 - 1
	ctx := t.Context()
	for _, p := range []paretopack.Problem{
		{},
		{Items: []paretopack.Item{{Weight: big, Value: big}, {Weight: big - 1, Value: big - 1}, {Weight: 1, Value: 1}}, Capacity: big},
		{Items: []paretopack.Item{{Weight: big, Value: 1}, {Weight: 1, Value: big}, {Weight: big, Value: -big}}, Capacity: math.MaxInt64},
		{Items: []paretopack.Item{{Weight: 3, Value: big}, {Weight: 1, Value: 1}}, Quantities: []int64{1, math.MaxInt64}, Capacity: 3},
	} {
		all, e := everyChoice(p), must(paretopack.Explain(ctx, p))
		for i, d := range e.Items {
			if want := decisionOf(p, all, changed(p, e.Plan, nil), i); d.Flipped != want.Flipped || d.Lowest != want.Lowest || d.Highest != want.Highest {
				t.Errorf("%+v, item %d:\n got %+v\nwant %+v", p, i, d, want)
			}
		}
		var points []paretopack.Point
		for _, c := range all {
			points = append(points, paretopack.Point{Capacity: c.weight, Value: c.value})
		}
		if g := must(paretopack.Curve(ctx, p, 0, p.Capacity, 9)); !reflect.DeepEqual(g.Points, stepsOf(points, 0)) {
			t.Errorf("%+v: the curve is %v", p, g)
		}
		if r := must(paretopack.Top(ctx, p, 9)); r.Proved != len(slices.DeleteFunc(all, func(c choice) bool { return !isFull(p, c) })) {
			t.Errorf("%+v: the ranking is %+v", p, r)
		}
	}
}

func TestQuestionsReportTheFirstSearchAlone(t *testing.T) {
	p := midsized(rand.New(rand.NewPCG(1, 1)))
	optimum, calls := must(paretopack.Solve(t.Context(), p)).Value, 0
	watch := paretopack.Progress(func(value, bound int64) {
		calls++
		if value > optimum || bound < optimum {
			t.Errorf("progress [%d, %d], but the optimum is %d", value, bound, optimum)
		}
	})
	must(paretopack.Explain(t.Context(), p, watch))
	must(paretopack.Top(t.Context(), p, 20, watch))
	if calls < 2 {
		t.Errorf("%d reports of progress", calls)
	}
}
