package questions

import (
	"math"
	"slices"
	"testing"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/restate"
)

// bruteForce is a solver that refuses what the real one does, and tries every plan.
type bruteForce struct{ refusals int }

func (b *bruteForce) Solve(_ *knapsack.Run, p *model.Problem, best *model.Plan) error {
	if err := new(restate.Model).Load(p); err != nil {
		b.refusals++
		return err
	}
	*best = bestPlan(p).Plan
	return nil
}

func bestPlan(p *model.Problem) Solution {
	var best model.Plan
	var extend func(i int, s model.Plan)
	extend = func(i int, s model.Plan) {
		if s.Value > best.Value {
			best = s
		}
		for ; i < len(p.Items); i++ {
			for n, it := int64(1), p.Items[i]; n <= p.Quantity(i) && s.Weight+n*it.Weight <= p.Capacity(); n++ {
				extend(i+1, model.Plan{
					Value: s.Value + n*it.Value, Weight: s.Weight + n*it.Weight,
					Selected: append(slices.Clip(s.Selected), i), Counts: append(slices.Clip(s.Counts), n),
				})
			}
		}
	}
	extend(0, model.Plan{})
	best.Status, best.Bound = model.Optimal, best.Value
	return SolutionOf(best)
}

// idleSolver calls a plan optimal that is short of its bound.
type idleSolver struct{}

func (idleSolver) Solve(_ *knapsack.Run, _ *model.Problem, plan *model.Plan) error {
	*plan = model.Plan{Status: model.Optimal, Bound: 9}
	return nil
}

func testAsker(t *testing.T, p *model.Problem, solver budgetSolver) *Asker {
	t.Helper()
	run := &knapsack.Run{Context: t.Context(), Settings: knapsack.Settings{Threads: 1}}
	a, err := New(run, p)
	if err != nil {
		t.Fatal(err)
	}
	a.workers[0].solver = solver
	return a
}

// Raising the value of one of eight small units can take the total past the solver's limit.
func TestRangesNearTheLimitOnTotals(t *testing.T) {
	small := knapsack.Item{Weight: 1, Value: 1}
	for name, c := range map[string]struct {
		others   []knapsack.Item
		refusals int
		highest  int64
		proved   bool
	}{
		"far from the limit":               {[]knapsack.Item{{Weight: 8, Value: 1 << 40}, {Weight: 7, Value: 1 << 38}}, 0, 1 << 37, true},
		"the best rival starts beyond it":  {[]knapsack.Item{{Weight: 8, Value: 1 << 60}, {Weight: 7, Value: 1 << 58}}, 1, 1 << 57, true},
		"the end of the range lies beyond": {[]knapsack.Item{{Weight: 8, Value: 3 << 60}, {Weight: 8, Value: 1}}, 2, small.Value, false},
	} {
		t.Run(name, func(t *testing.T) {
			p := model.Budget(append([]knapsack.Item{small}, c.others...), []int64{8, 1, 1}, 8)
			for _, whole := range []bool{true, false} {
				var solver bruteForce
				e, plan := testAsker(t, p, &solver).Explainer(), bestPlan(p)
				var err error
				if whole {
					err = e.All(plan)
				} else {
					_, err = e.One(plan, 0)
				}
				d := e.Decisions[0]
				if err != nil || solver.refusals != c.refusals || d.Lowest != math.MinInt64 || d.Highest != c.highest || d.RangeProved != c.proved {
					t.Errorf("whole %v: %+v and %v after %d refusals, want %+v", whole, d, err, solver.refusals, c)
				}
			}
		})
	}
}

// A solver that ends with neither a proof nor a reason must not lead to a proved answer.
func TestAnUnprovedSolveIsNoSuccess(t *testing.T) {
	p := model.Budget([]knapsack.Item{{Weight: 3, Value: 4}, {Weight: 2, Value: 2}, {Weight: 2, Value: 1}}, nil, 4)
	var idle idleSolver
	_, one := testAsker(t, p, idle).Explainer().One(bestPlan(p), 0)
	for name, err := range map[string]error{
		"explain": testAsker(t, p, idle).Explainer().All(bestPlan(p)),
		"one":     one,
		"top":     testAsker(t, p, idle).Top(bestPlan(p), 2, nil).Err,
		"points":  testAsker(t, p, idle).Points(0, 3).Err,
	} {
		if err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}
