package bins_test

import (
	"context"
	"math"
	"testing"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/bins"
)

func weighing(weights ...int64) (items []bins.Item) {
	for _, weight := range weights {
		items = append(items, bins.Item{Weight: weight, Value: weight * weight})
	}
	return items
}

func TestEachFieldChangesTheOptimum(t *testing.T) {
	const infeasible = -1
	ten, two := []bins.Bin{{Capacity: 10}}, []bins.Bin{{Capacity: 10, Count: 2}}
	for name, c := range map[string]struct {
		bins.Problem
		want int64
	}{
		"nothing":         {bins.Problem{}, 0},
		"no bins":         {bins.Problem{Items: weighing(1)}, infeasible},
		"fewest":          {bins.Problem{Items: weighing(6, 4, 5, 5), Bins: ten}, 2},
		"kerf":            {bins.Problem{Items: weighing(6, 4, 10), Bins: ten, Kerf: 1}, 3},
		"cost":            {bins.Problem{Items: weighing(6, 4), Bins: []bins.Bin{{Capacity: 10, Cost: 9}, {Capacity: 6, Cost: 4}}}, 8},
		"count":           {bins.Problem{Items: weighing(6, 6, 6), Bins: two}, infeasible},
		"conflicts":       {bins.Problem{Items: weighing(1, 1), Bins: ten, Conflicts: [][2]int{{0, 1}}}, 2},
		"together":        {bins.Problem{Items: weighing(6, 4, 5, 5), Bins: ten, Together: [][]int{{1, 2}}}, 3},
		"in order":        {bins.Problem{Items: weighing(6, 5, 4, 5), Bins: ten, Needs: [][2]int{{1, 0}, {2, 1}}, InOrder: true}, 3},
		"value":           {bins.Problem{Goal: bins.Value, Items: weighing(9, 5, 5), Bins: ten}, 81},
		"include":         {bins.Problem{Goal: bins.Value, Items: weighing(9, 5, 5), Bins: ten, Include: []int{1}}, 50},
		"needs":           {bins.Problem{Goal: bins.Value, Items: weighing(9, 5, 5), Bins: ten, Needs: [][2]int{{0, 1}}}, 50},
		"places":          {bins.Problem{Goal: bins.Value, Items: []bins.Item{{Value: 1, Bins: []int{}}, {Value: 2, Bins: []int{0, 0}}}, Bins: ten}, 2},
		"a limit of none": {bins.Problem{Items: weighing(1), Bins: []bins.Bin{{Capacity: 10, Limits: []int64{-1}}}}, infeasible},
		"even":            {bins.Problem{Goal: bins.Even, Items: weighing(3, 3, 2, 2, 2), Bins: []bins.Bin{{Capacity: bins.Unlimited, Count: 2}}}, 6},
		"match":           {bins.Problem{Goal: bins.Match, Items: weighing(12, -2, 9), Bins: two}, 10},
		"tolerance":       {bins.Problem{Goal: bins.Match, Items: weighing(12, -2, 9), Bins: two, Tolerance: 1}, 19},
		"a billion units": {bins.Problem{Items: weighing(3, 4), Quantities: []int64{600_000_000, 300_000_000}, Bins: ten}, 300_000_000},
	} {
		r, err := bins.Solve(t.Context(), c.Problem)
		right := r.Status == paretopack.Optimal && r.Found && r.Value == c.want && r.Bound == c.want
		if c.want == infeasible {
			right = r.Status == paretopack.Infeasible && !r.Found
		}
		if err != nil || !right {
			t.Errorf("%s: got %+v and %v, want %d", name, r, err, c.want)
		}
	}
}

func TestInvalidProblemsAreErrors(t *testing.T) {
	one := weighing(1)
	for name, p := range map[string]bins.Problem{
		"goal":       {Goal: 9},
		"quantities": {Items: one, Quantities: []int64{1, 2}},
		"negative":   {Items: one, Quantities: []int64{-1}},
		"units":      {Items: one, Quantities: []int64{bins.MaxUnits + 1}},
		"kerf":       {Kerf: -1},
		"total":      {Items: []bins.Item{{Weight: math.MaxInt64}}, Kerf: 5},
		"size":       {Items: []bins.Item{{Sizes: []int64{math.MinInt64}}}},
		"cost":       {Bins: []bins.Bin{{Cost: -1}}},
		"place":      {Items: []bins.Item{{Bins: []int{0}}}},
		"include":    {Items: one, Include: []int{1}},
		"needs":      {Items: one, Needs: [][2]int{{0, -1}}},
		"conflicts":  {Items: one, Conflicts: [][2]int{{0, 1}}},
		"together":   {Items: one, Together: [][]int{{0}, {0}}},
	} {
		if _, err := bins.Solve(t.Context(), p); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func TestAFinishedContextLeavesAValidBound(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	r, err := bins.Solve(ctx, bins.Problem{Items: weighing(44, 24, 24, 22, 21, 17, 8, 8, 6, 6), Bins: []bins.Bin{{Capacity: 61}}})
	if err != nil || r.Bound > 3 || r.Found && r.Value < 3 || r.Status != paretopack.Interrupted && r.Value != 3 {
		t.Errorf("got %+v and %v", r, err)
	}
}
