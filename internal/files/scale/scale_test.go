package scale

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/restate"
)

// The solver accepts what Scale gives, no weight shrinks, the capacity does not
// grow, and nothing changes at all unless Rounded says so.
func TestScalingIsSafe(t *testing.T) {
	numbers := rapid.Custom(func(t *rapid.T) decimal.Number {
		return decimal.Number{Digits: rapid.Int64Range(0, 1e15).Draw(t, "digits"), Places: rapid.IntRange(0, 20).Draw(t, "places")}
	})
	rapid.Check(t, func(t *rapid.T) {
		var l List
		items := rapid.SliceOfN(rapid.SliceOfN(numbers, 2, 2), 0, 6).Draw(t, "items")
		for _, it := range items {
			l.Add(it[0], it[1])
			l.Quantities = append(l.Quantities, rapid.Int64Range(0, 500).Draw(t, "quantity"))
		}
		capacity := numbers.Draw(t, "capacity").Rat()
		s, err := l.Scale(capacity)
		if err != nil {
			t.Fatal(err)
		}
		p := s.Problem
		if err := new(restate.Model).Load(new(model.FromPlain(p, nil))); err != nil {
			t.Fatal(err)
		}
		compare := func(steps int64, places int, was *big.Rat) int {
			return decimal.Number{Digits: steps, Places: places}.Rat().Cmp(was)
		}
		if compare(p.Capacity, s.WeightDecimals, capacity) > 0 {
			t.Errorf("the capacity grew to %d", p.Capacity)
		}
		for i, it := range p.Items {
			weight, value := compare(it.Weight, s.WeightDecimals, items[i][0].Rat()), compare(it.Value, s.ValueDecimals, items[i][1].Rat())
			if weight < 0 || !s.Rounded && (weight != 0 || value != 0) {
				t.Errorf("%v became %v in %+v", items[i], it, s)
			}
		}
	})
}
