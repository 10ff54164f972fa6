package paretopack

import (
	"context"
	"sync"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver"
)

// Solve returns the most valuable selection that fits, and proves it optimal.
//
// An error means that the problem is invalid. When ctx is finished or the memory
// limit is reached, the Result says so, and has the best selection so far and a
// valid bound. Solve never changes p, and is safe to call concurrently.
//
// A finished search gives the same selection on every run, for any number of
// threads and on any CPU, unless it had to economise at the memory limit. Among
// tied optima it is one that holds every item that dominates one of its own: no
// heavier, no less valuable, and not the same pair.
func Solve(ctx context.Context, p Problem, opts ...Option) (Result, error) {
	if len(p.Items) > pooledItems {
		return new(Solver).Solve(ctx, p, opts...)
	}
	s, ok := idleSolvers.Get().(*Solver)
	if !ok {
		s = new(Solver)
	}
	result, err := s.Solve(ctx, p, opts...)
	if s.run.Granted <= pooledWork {
		idleSolvers.Put(s)
	}
	return result, err
}

// idleSolvers lends working memory to Solve, since fresh memory takes several times as long as
// a small solve. It keeps only what short searches of few items have left, which is little.
var idleSolvers sync.Pool

const (
	pooledItems = 10_000
	pooledWork  = 100_000
)

// Solver keeps its working memory from one problem to the next, so that a small
// solve allocates nothing but its selection. The zero value is ready. A Solver
// takes one call at a time, and must not be copied after its first.
type Solver struct {
	run    knapsack.Run
	rows   []model.Row
	solver solver.Solver
}

// Solve is the function [Solve], in the Solver's memory. It gives the same
// selection, which shares no memory with the Solver.
func (s *Solver) Solve(ctx context.Context, p Problem, opts ...Option) (Result, error) {
	knapsack.Start(ctx, &s.run, opts)
	problem := model.FromPlain(p, s.rows)
	s.rows = problem.Rows
	var plan model.Plan
	if err := s.solver.Solve(&s.run, &problem, &plan); err != nil {
		return Result{}, err
	}
	return model.ResultOf[Result](&plan), nil
}
