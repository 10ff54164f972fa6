// Package answer solves a problem and answers the questions that follow its plan. It is
// the one place that looks at a problem's shape to choose the solver: package solver
// and package questions for one budget, and package program for any other rows.
//
// Each function takes a fresh run. A question takes the plan that it is about, or nil to
// find that first.
package answer

import (
	"errors"
	"fmt"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/questions"
	"github.com/paretopack/paretopack/internal/solver"
	"github.com/paretopack/paretopack/internal/solver/packing"
	"github.com/paretopack/paretopack/internal/solver/program"
)

// Solve returns the best plan of p. An error means that p is invalid or unbounded.
func Solve(run *knapsack.Run, p *model.Problem) (model.Plan, error) {
	if p.OneBudget() {
		var plan model.Plan
		err := new(solver.Solver).Solve(run, p, &plan)
		return plan, err
	}
	if err := program.Check(p); err != nil {
		return model.Plan{}, err
	}
	return program.Solve(run, p)
}

// Pack returns the best packing. Unless work is 0, it is a subroutine that gives up after
// about so many nanoseconds' worth of work. An error means that p is invalid.
func Pack(run *knapsack.Run, p *model.Packing, work int64) (model.Plan, error) {
	if len(p.Rows)+len(p.Indicators) > 0 {
		if err := program.Check(&p.Problem); err != nil {
			return model.Plan{}, err
		}
	}
	if work > 0 {
		return packing.SolveWithin(run, p, work)
	}
	return packing.Solve(run, p)
}

// OnlyFillings tells for each of some valid bins whether no other units could fill it.
// An entry is nil where that is not quick to find out.
func OnlyFillings(run *knapsack.Run, p *model.Packing, bins []model.Bin) []*bool {
	return packing.OnlyFillings(run, p, bins)
}

// Explain finds what reversing the decision on an item would cost, or on each for model.AllItems.
func Explain(run *knapsack.Run, p *model.Problem, known *model.Plan, item int) (model.Explanation, error) {
	if !p.OneBudget() {
		if err := program.Check(p); err != nil {
			return model.Explanation{}, err
		}
		return program.Explain(run, p, known, item)
	}
	a, err := ask(run, p)
	if err != nil {
		return model.Explanation{}, err
	}
	explainer := a.Explainer()
	e := model.Explanation{Items: explainer.Decisions}
	e.Plan, err = best(a, known)
	if err != nil {
		return model.Explanation{}, err
	}
	if item == model.AllItems {
		err = explainer.All(questions.SolutionOf(e.Plan))
	} else {
		e.First, e.Items = item, e.Items[item:item+1]
		e.Changes, err = explainer.One(questions.SolutionOf(e.Plan), item)
	}
	e.Status, err = outcome(err)
	return e, err
}

// Top lists the best plans. To keep them apart is a rule, also where p has one budget.
func Top(run *knapsack.Run, p *model.Problem, known *model.Plan, l model.Listing) (model.Ranking, error) {
	if !p.OneBudget() || l.Spaced() {
		linear := p.Linear()
		if err := program.Check(linear); err != nil {
			return model.Ranking{}, err
		}
		return program.Top(run, linear, known, l)
	}
	a, err := ask(run, p)
	if err != nil {
		return model.Ranking{}, err
	}
	plan, err := best(a, known)
	if err != nil {
		return model.Ranking{}, err
	}
	found := a.Top(questions.SolutionOf(plan), l.Plans, l.Within)
	status, err := outcome(found.Err)
	return model.Ranking{Status: status, Best: plan, Plans: found.Plans, Proved: found.Proved}, err
}

// Curve returns the optimum as the limit of some rows moves. With one budget that is the capacity.
func Curve(run *knapsack.Run, p *model.Problem, s model.Span) (model.Curve, error) {
	switch {
	case !p.OneBudget():
		if err := program.Check(p); err != nil {
			return model.Curve{}, err
		}
		return program.Curve(run, p, s)
	case s.From < 0 || s.To < s.From:
		return model.Curve{}, fmt.Errorf("%d to %d is not a range of capacities", s.From, s.To)
	case s.Most < 1:
		return model.Curve{}, fmt.Errorf("the number of points must be at least 1, not %d", s.Most)
	}
	a, err := ask(run, p.WithLimit(s.To, 0))
	if err != nil {
		return model.Curve{}, err
	}
	find := a.Steps
	if s.Sampled {
		find = a.Points
	}
	found := find(s.From, s.Most)
	status, err := outcome(found.Err)
	return model.Curve{Status: status, Points: found.Points}, err
}

// Without solves p once for each set of rows, without that set. With one budget, no set
// may hold the capacity. The status is Optimal if every answer is proved.
func Without(run *knapsack.Run, p *model.Problem, known *model.Plan, sets [][]int) ([]model.Relaxed, model.Status, error) {
	if !p.OneBudget() {
		return program.Without(run, p, known, sets)
	}
	found, status := make([]model.Relaxed, len(sets)), model.Optimal
	var part knapsack.Run
	for k, set := range sets {
		part.StartWithin(run, 0)
		plan, err := Solve(&part, p.Without(set))
		if err != nil {
			return nil, 0, err
		}
		found[k] = model.Relaxed{Found: true, Value: plan.Value, Bound: plan.Bound, Proved: plan.Status == model.Optimal}
		if !found[k].Proved {
			status = plan.Status
		}
	}
	return found, status, nil
}

// OnlyPlan reports whether no plan but this one keeps the rows, whatever its value, and
// whether that is settled.
//
// Another finds only plans from which no unit can be dropped. Every other plan leads to one of
// those by dropping units, and if that is this plan, then this one has room for a unit more.
func OnlyPlan(run *knapsack.Run, p *model.Problem, plan *model.Plan) (only, settled bool) {
	p = p.Linear().WithGoal(nil, false)
	units, trial := p.UnitsOf(plan), model.NewTrial(p)
	trial.Take(units)
	for i := range p.Visible() {
		if allowed, _ := trial.Allows(i, 1); allowed {
			return false, true
		}
	}
	other, settled, err := program.Another(run, p, units)
	return other == nil, settled && err == nil
}

func ask(run *knapsack.Run, p *model.Problem) (*questions.Asker, error) {
	run.Gap = nil // the answers rest on proved optima
	return questions.New(run, p)
}

func best(a *questions.Asker, known *model.Plan) (model.Plan, error) {
	if known != nil {
		return *known, nil
	}
	return a.Best()
}

// outcome returns the status of an answer that ended with err, or else that error.
func outcome(err error) (model.Status, error) {
	if stop, ok := errors.AsType[knapsack.Stop](err); ok {
		return model.Status(stop), nil
	}
	if err != nil {
		return 0, err
	}
	return model.Optimal, nil
}
