package paretopack_test

import (
	"cmp"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// isFull reports whether nothing can be added to a plan, and it holds nothing worthless by choice.
func isFull(p paretopack.Problem, c choice) bool {
	for i, it := range p.Items {
		least, most := allowed(p, i)
		if it.Value <= 0 && c.counts[i] > least || it.Value > 0 && c.counts[i] < most && c.weight+it.Weight <= p.Capacity {
			return false
		}
	}
	return true
}

func TestTopMatchesBruteForce(t *testing.T) {
	forSeeds(t, 12, func(t *rapid.T, rng *rand.Rand, opts []paretopack.Option) {
		p, k := listable(rng), 1+rng.IntN(1<<rng.IntN(10))
		want := slices.DeleteFunc(everyChoice(p), func(c choice) bool { return !isFull(p, c) })
		slices.SortFunc(want, func(a, b choice) int { return cmp.Compare(b.value, a.value) })
		var share *big.Rat
		if tenths := rng.Int64N(8); tenths < 3 {
			best := want[0].value
			share = big.NewRat(tenths, 10)
			want = slices.DeleteFunc(want, func(c choice) bool { return 10*(best-c.value) > tenths*max(best, -best) })
		}

		r := must(paretopack.TopWithin(t.Context(), p, k, share, opts...))
		solved := must(paretopack.Solve(t.Context(), p, opts...))
		if n := min(k, len(want)); r.Status != paretopack.Optimal || len(r.Plans) != n || r.Proved != n ||
			r.Plans[0].Changes != nil || !reflect.DeepEqual(r.Best, solved) {
			t.Fatalf("%+v, k %d, within %v: %+v, want %d plans from %+v", p, k, share, r, n, solved)
		}
		unlisted := slices.Clone(want)
		for rank, plan := range r.Plans {
			c := changed(p, r.Best, plan.Changes)
			at := slices.IndexFunc(unlisted, c.equal)
			if at < 0 || plan.Value != want[rank].value || plan.Value != c.value || plan.Weight != c.weight {
				t.Fatalf("%+v: plan %d is %+v, want a new one worth %d", p, rank, plan, want[rank].value)
			}
			unlisted = slices.Delete(unlisted, at, at+1)
		}
		if fewer := must(paretopack.Top(t.Context(), p, (len(r.Plans)+1)/2, opts...)).Plans; !reflect.DeepEqual(fewer, r.Plans[:len(fewer)]) {
			t.Fatalf("%+v: %+v does not begin %+v", p, fewer, r.Plans)
		}
	})
}

// The branches alone are checked against brute force above, and are the reference here.
func TestTopOfLongerLists(t *testing.T) {
	forSeeds(t, 1, func(t *rapid.T, rng *rand.Rand, _ []paretopack.Option) {
		p, k := []func(*rand.Rand) paretopack.Problem{midsized, priceList}[rng.IntN(2)](rng), 2+rng.IntN(1<<rng.IntN(7))
		opts := variant(knapsack.Neighbourhoods, false, 1)
		want, r := must(paretopack.Top(t.Context(), p, k, opts...)), must(paretopack.Top(t.Context(), p, k, paretopack.Threads(1)))
		if r.Status != paretopack.Optimal || r.Proved != want.Proved || len(r.Plans) != r.Proved {
			t.Fatalf("%+v: %+v, want %+v", p, r, want)
		}
		var seen []choice
		for rank, plan := range r.Plans {
			c := changed(p, r.Best, plan.Changes)
			if c.value != plan.Value || c.weight != plan.Weight || c.value != want.Plans[rank].Value || !isAllowed(p, c) || !isFull(p, c) || slices.ContainsFunc(seen, c.equal) {
				t.Fatalf("%+v: plan %d is %+v, want a new one worth %d", p, rank, plan, want.Plans[rank].Value)
			}
			seen = append(seen, c)
		}
		if rng.IntN(2) == 0 {
			want, opts = r, nil
		}
		shorter := must(paretopack.Top(t.Context(), p, k-1, append(opts, paretopack.Threads(3))...)).Plans
		if !reflect.DeepEqual(shorter, want.Plans[:min(k-1, len(want.Plans))]) {
			t.Fatalf("%+v: %+v on three threads does not begin %+v", p, shorter, want.Plans)
		}
	})
}

func isAllowed(p paretopack.Problem, c choice) bool {
	for i, count := range c.counts {
		if least, most := allowed(p, i); count < least || count > most {
			return false
		}
	}
	return c.weight <= p.Capacity
}

func TestTopSkipsPlansWithRoomLeft(t *testing.T) {
	// Each of the 2^60 subsets of the small items beats the only other full plan.
	p := paretopack.Problem{Capacity: 100, Items: slices.Repeat([]paretopack.Item{{Weight: 1, Value: 10}}, 60)}
	p.Items = append(p.Items, paretopack.Item{Weight: 100, Value: 1})
	r := must(paretopack.Top(t.Context(), p, 10))
	if len(r.Plans) != 2 || r.Plans[0].Value != 600 || r.Plans[1].Value != 1 {
		t.Errorf("got %+v", r.Plans)
	}
}

func TestTopOfABillionUnits(t *testing.T) {
	p := paretopack.Problem{
		Items:      []paretopack.Item{{Weight: 2, Value: 5}, {Weight: 2, Value: 4}},
		Quantities: []int64{1e9, 1e9}, Capacity: 3e9,
	}
	for rank, plan := range must(paretopack.Top(t.Context(), p, 50)).Plans {
		if want := int64(7e9) - int64(rank); plan.Value != want {
			t.Fatalf("plan %d is worth %d, want %d", rank, plan.Value, want)
		}
	}
}
