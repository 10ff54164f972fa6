package dominance

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

func randomItems(seed uint64, n int, limit int64) []knapsack.Item {
	random := rand.New(rand.NewPCG(seed, 0))
	items := make([]knapsack.Item, n)
	for i := range items {
		items[i] = knapsack.Item{Weight: 1 + random.Int64N(limit), Value: 1 + random.Int64N(limit)}
	}
	return items
}

// drawItems draws enough items for the radix sort, from ranges with many ties to none.
func drawItems(t *rapid.T) []knapsack.Item {
	limit := rapid.SampledFrom([]int64{1, 3, 10, 1000, 1 << 50}).Draw(t, "limit")
	return randomItems(rapid.Uint64().Draw(t, "seed"), rapid.IntRange(0, 200).Draw(t, "n"), limit)
}

func TestSortGivesItemOrder(t *testing.T) {
	var o Order
	for _, limit := range []int64{1, 7, 300, 70000, 1 << 40} {
		items := randomItems(1, 20000, limit)
		want := make([]int32, len(items))
		for i := range want {
			want[i] = int32(i)
		}
		slices.SortFunc(want, func(i, j int32) int {
			a, b := items[i], items[j]
			return cmp.Or(cmp.Compare(a.Weight, b.Weight), cmp.Compare(b.Value, a.Value), cmp.Compare(i, j))
		})
		if !o.Sort(items, nil, 0) || !slices.Equal(o.Position, want) {
			t.Errorf("range %d: not in item order", limit)
		}
	}
}

func naiveVerdict(items []knapsack.Item, quantities []int64, capacity int64, ties Ties, i int) Verdict {
	dominates := func(a, b int) bool {
		return Dominates(items[a], items[b]) || ties == EarlierWins && items[a] == items[b] && a < b
	}
	needs, rivals := items[i].Weight, int64(0)
	for j, item := range items {
		if dominates(j, i) {
			needs += item.Weight * quantities[j]
		}
		if !dominates(i, j) {
			rivals += item.Weight * quantities[j]
		}
	}
	switch {
	case needs > capacity:
		return Never
	case rivals <= capacity:
		return Always
	}
	return Open
}

func TestVerdictsFollowTheirDefinitions(t *testing.T) {
	var o Order
	rapid.Check(t, func(t *rapid.T) {
		items := drawItems(t)
		quantity := rapid.Int64Range(1, rapid.Int64Range(1, 9).Draw(t, "most"))
		quantities := rapid.SliceOfN(quantity, len(items), len(items)).Draw(t, "quantities")
		var total int64
		for i, item := range items {
			total += item.Weight * quantities[i]
		}
		capacity := total / 100 * rapid.Int64Range(0, 101).Draw(t, "percent")
		o.Sort(items, quantities, capacity)
		for _, ties := range []Ties{Equal, EarlierWins} {
			verdicts, _ := o.Verdicts(ties)
			for i, got := range verdicts {
				if want := naiveVerdict(items, quantities, capacity, ties, i); got != want {
					t.Fatalf("ties %v: item %d is %v, want %v", ties, i, got, want)
				}
			}
		}
	})
}

func TestLayersFollowTheirDefinitions(t *testing.T) {
	var o Order
	rapid.Check(t, func(t *rapid.T) {
		items := drawItems(t)
		l, _ := o.Layers(items, nil, 0)
		groups := make([]map[int32]bool, l.Len())
		for k := range groups {
			groups[k] = map[int32]bool{}
		}
		for i, layer := range l.Of {
			var want int32
			for j := range Dominators(items, i) {
				want = max(want, l.Of[j]+1)
			}
			if layer != want {
				t.Fatalf("item %d is in layer %d, want %d", i, layer, want)
			}
			for j, later := range l.Of {
				if later > layer && !Dominates(items[i], items[j]) {
					groups[layer][later] = true
				}
			}
		}
		for k, group := range groups {
			if int(l.Depth[k]) != len(group) {
				t.Fatalf("layer %d has depth %d, want %d", k, l.Depth[k], len(group))
			}
		}
	})
}

func TestStopIsHeardInEveryPhase(t *testing.T) {
	items := randomItems(2, 1<<14, 500)
	for polls, finished := 0, false; !finished; polls++ {
		left := polls
		o := Order{Pacer: knapsack.Pacer{Stop: func() bool { left--; return left < 0 }}}
		finished = o.Sort(items, nil, 1000)
		if finished {
			_, finished = o.Verdicts(Equal)
		}
		if finished {
			_, finished = o.Layers(items, nil, 1000)
		}
		if finished != (left >= 0) || finished && polls == 0 {
			t.Fatalf("stop at poll %d: finished = %v", polls, finished)
		}
	}
}

func TestWarmVerdictsDoNotAllocate(t *testing.T) {
	var o Order
	items := randomItems(3, 1000, 500)
	if n := testing.AllocsPerRun(3, func() { o.Sort(items, nil, 9999); o.Verdicts(EarlierWins) }); n > 0 {
		t.Errorf("%v allocations", n)
	}
}
