package program

import (
	"cmp"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/mip"
)

// Solve returns the best plan of a linear problem, or the rows that clash.
func Solve(run *knapsack.Run, p *model.Problem) (model.Plan, error) {
	_, plan, err := newEngine(run).answer(p)
	return plan, err
}

// SolveWithin is Solve for a solver that has it as a subroutine. It gives up with the
// status knapsack.OutOfWork after about so many nanoseconds' worth of work, unless that
// is 0. It reports no progress, and names no clash.
func SolveWithin(outer *knapsack.Run, p *model.Problem, work int64) (model.Plan, error) {
	var run knapsack.Run
	run.StartWithin(outer, 0)
	e := newEngine(&run)
	e.mip.LimitWork(work)
	g, o, err := e.optimum(p, mip.NoFloor, nil)
	if err != nil {
		return model.Plan{}, err
	}
	return e.plan(p, g, o, cmp.Or(e.mip.Stop(), knapsack.OutOfWork))
}

// answer solves the caller's own problem: it reports progress, and names the clash if there is no plan.
func (e *engine) answer(p *model.Problem) (*program, model.Plan, error) {
	if report := e.run.Progress; report != nil && p.Minimize {
		e.run.Progress = func(value, bound int64) { report(-value, -bound) }
		defer func() { e.run.Progress = report }()
	}
	g, o, err := e.optimum(p, mip.NoFloor, e.run.Report)
	if err != nil {
		return nil, model.Plan{}, err
	}
	plan, err := e.plan(p, g, o, e.mip.Stop())
	if plan.Status == model.Optimal && len(p.Then) > 0 {
		plan, err = e.breakTies(p, plan)
	}
	if plan.Status == model.Infeasible {
		var minimal bool
		plan.Clash, minimal = e.clash(p)
		plan.Unnarrowed = !minimal
	}
	return g, plan, err
}

// plan restates what a search of g came to. The stop is its reason if it has no proof.
func (e *engine) plan(p *model.Problem, g *program, o mip.Outcome, stop knapsack.Stop) (model.Plan, error) {
	if o.Units == nil && o.Proved() {
		return model.Plan{Status: model.Infeasible, Missing: true}, nil
	}
	plan := model.Plan{Missing: true}
	if o.Units != nil {
		e.trim(g, o.Units)
		if e.checked(g, o) != nil {
			return model.Plan{}, errInternal
		}
		plan = p.PlanOf(o.Units)
	}
	plan.Status, plan.Bound = knapsack.Conclude(o.Value, o.Bound, stop), p.Sign()*o.Bound
	if plan.Status == 0 {
		return model.Plan{}, errInternal
	}
	return plan, nil
}
