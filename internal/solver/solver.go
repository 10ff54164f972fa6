package solver

import (
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/restate"
)

// Solver solves problems with one budget, and keeps its working memory from one to the
// next. The zero value is ready. It takes one call at a time.
type Solver struct {
	open   restate.Model
	search Search
}

// Solve finds the best plan of p within the limits of run, and writes it to plan, which
// shares no memory with the Solver. An error means that the problem is invalid.
func (s *Solver) Solve(run *knapsack.Run, p *model.Problem, plan *model.Plan) error {
	if err := s.solve(run, p, plan); err != nil {
		return err
	}
	plan.Work = run.Granted
	return p.Weigh(plan)
}

func (s *Solver) solve(run *knapsack.Run, p *model.Problem, plan *model.Plan) error {
	// Most problems need no restating, and the search's first pass shows it.
	if p.Quantities == nil && len(p.Rows) == 1 && len(p.Items) <= restate.MaxItems {
		if open := s.search.Survey(run, p.Items, p.Capacity()); open.Small && open.Heaviest <= p.Capacity() {
			plan.Status = s.search.Solve(open, 0)
			plan.Selected, plan.Counts = s.search.Taken.Slice(), nil
			plan.Value, plan.Bound = s.search.Value, s.search.Bound
			return nil
		}
	}
	if err := s.open.Load(p); err != nil {
		return err
	}
	split := s.open.Narrow(run)
	if split.Refused {
		run.Report(split.Value, split.Bound)
		plan.Status = knapsack.Conclude(split.Value, split.Bound, knapsack.OutOfMemory)
		plan.Selected, plan.Counts = s.open.Selection(nil)
		plan.Value, plan.Bound = split.Value, split.Bound
		return nil
	}
	open := s.search.Survey(run, split.Pieces, split.Capacity)
	plan.Status = s.search.Solve(open, split.Value)
	plan.Selected, plan.Counts = s.open.Selection(s.search.Taken)
	plan.Value, plan.Bound = split.Value+s.search.Value, split.Value+s.search.Bound
	return nil
}
