package study

import (
	"context"
	"slices"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/answer"
	"github.com/paretopack/paretopack/internal/model"
)

// singlyCosted is the most must-haves, exclusions, prerequisites or conflicts that each
// get a cost of their own. Each takes a solve, and a file may have millions.
const singlyCosted = 25

// Cost is the optimum without one rule, or without all the rules of one statement.
type Cost struct {
	Statement *instance.Statement
	Row       int    // a position among the problem's rows, or Whole
	Text      string // of what is dropped
	model.Relaxed
}

// Whole stands for all the rules of a statement that makes several.
const Whole = -1

// ruleCosts solves the problem again without each of its rules. If it is infeasible, that
// is only those of the clash, since dropping any other cannot help.
func (s *Study) ruleCosts(ctx context.Context) ([]Cost, model.Status, error) {
	if !s.Proved() && s.Plan.Status != model.Infeasible {
		return nil, s.Plan.Status, nil
	}
	costs, sets := costsToFind(s.In.Rules, &s.Plan)
	found, status, err := s.Without(ctx, sets)
	for k, relaxed := range found {
		costs[k].Relaxed = relaxed
	}
	return costs, status, err
}

// Without finds the optimum without each set of rows. The status is Optimal unless a limit
// left one unproved.
func (s *Study) Without(ctx context.Context, sets [][]int) ([]model.Relaxed, model.Status, error) {
	found, status, err := answer.Without(s.aside(ctx), s.Problem, s.known(), sets)
	return found, status, s.failed(err)
}

// costsToFind returns the costs in the order of the rules, and the rules to drop for each.
func costsToFind(r *instance.Rules, plan *model.Plan) (costs []Cost, sets [][]int) {
	for i := range r.Statements {
		s := &r.Statements[i]
		var all, single []int
		for k := s.First; k < s.End; k++ {
			all = append(all, k)
			if _, clashes := slices.BinarySearch(plan.Clash, k); clashes || !plan.Missing {
				single = append(single, k)
			}
		}
		if len(all) > 1 && single != nil {
			costs, sets = append(costs, Cost{Statement: s, Row: Whole, Text: s.Text}), append(sets, all)
		}
		if s.Kind == instance.Sum || len(single) <= singlyCosted {
			for _, k := range single {
				costs, sets = append(costs, Cost{Statement: s, Row: k, Text: r.Text(k)}), append(sets, []int{k})
			}
		}
	}
	return costs, sets
}
