package questions

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
)

// Whatever the lists' size, a search must visit only real plans, and every plan above its bound.
func TestASearchMeetsEveryPlanAboveItsBound(t *testing.T) {
	rapid.Check(t, func(t2 *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t2, "seed"), 0))
		for range 10 {
			checkSearch(t, rng)
		}
	})
}

func checkSearch(t *testing.T, rng *rand.Rand) {
	t.Helper()
	p := model.Budget(make([]knapsack.Item, 2+rng.IntN(10)), nil, 0)
	size, noise := int64(1)<<(1+rng.IntN(56)), rng.IntN(30)
	for i := range p.Items {
		weight := size/int64(1+rng.IntN(2)) + rng.Int64N(size)
		p.Items[i] = knapsack.Item{Weight: weight, Value: weight + rng.Int64N(1+size>>noise)}
		p.Rows[0].Limit += weight / 2
	}
	p.Rows[0].Limit = max(p.Rows[0].Limit, 2*size)
	var solver bruteForce
	a, best := testAsker(t, p, &solver), bestPlan(p)
	a.greedy = a.sortByRatio()
	views := a.look(a.openCounts(best), model.Change{})
	for _, v := range []view{views.linear, views.cases, views.local} {
		met, bound := map[int]int64{}, int64(-1)
		for _, n := range v {
			q := query{visit: func(q *query, value int64) {
				if q.possible() {
					set := 0
					for i := range p.Items {
						set |= int(q.count(i)) << i
					}
					met[set] = value
				}
			}}
			n.query(&q)
			if !n.grow(1 + rng.IntN(1<<rng.IntN(8))) {
				t.Fatal("the lists did not grow")
			}
			bound = max(bound, q.search(best.Value, 1<<rng.IntN(12)))
		}
		for set := 0; set < 1<<len(p.Items) && len(v) > 0; set++ {
			var total knapsack.Item
			for i, it := range slices.All(p.Items) {
				total = total.Plus(it.Times(int64(set >> i & 1)))
			}
			value, isMet := met[set]
			if fits := total.Weight <= p.Rows[0].Limit; isMet && (!fits || value != total.Value) || !isMet && fits && total.Value > bound {
				t.Fatalf("%+v: plan %b has totals %v, but met is %v with value %d, and the bound is %d", p, set, total, isMet, value, bound)
			}
		}
	}
}
