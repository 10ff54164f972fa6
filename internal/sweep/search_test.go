package sweep

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack/internal/knap"
)

func bruteForce(items []knap.Item, capacity int64) int64 {
	if len(items) == 0 {
		return 0
	}
	best := bruteForce(items[1:], capacity)
	if it := items[0]; it.Weight <= capacity {
		best = max(best, it.Value+bruteForce(items[1:], capacity-it.Weight))
	}
	return best
}

func TestMatchesBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		items := make([]knap.Item, rapid.IntRange(2, 14).Draw(t, "n"))
		number := rapid.Int64Range(1, 1<<rapid.IntRange(1, 58).Draw(t, "bits"))
		var total, heaviest int64
		for i := range items {
			items[i] = knap.Item{Weight: number.Draw(t, "weight"), Value: number.Draw(t, "value")}
			total, heaviest = total+items[i].Weight, max(heaviest, items[i].Weight)
		}
		capacity := rapid.Int64Range(heaviest, total-1).Draw(t, "capacity")
		var s Search
		s.Start(&knap.Run{Settings: knap.Settings{Tiny: true}, Context: context.Background()}, items, capacity)
		best := knap.Best{Value: -1, Bound: knap.MaxTotal}
		for s.Advance(&best, 1) == knap.Open {
			continue
		}
		var sum knap.Item
		for _, i := range best.Taken {
			sum.Weight, sum.Value = sum.Weight+items[i].Weight, sum.Value+items[i].Value
		}
		if want := bruteForce(items, capacity); sum.Value != want || best.Value != want || sum.Weight > capacity || !best.Proved() {
			t.Fatalf("got %+v with totals %+v, want %d", best, sum, want)
		}
	})
}
