package rules

import (
	"context"
	"errors"
	"fmt"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/program"
)

// Result is the best plan found and what is proved about it.
type Result struct {
	// Status is Optimal, Infeasible, or why the search stopped.
	Status paretopack.Status

	// Found reports whether there is a plan. Unlike a plain knapsack search, one with
	// rules can be stopped before it has any.
	Found bool
	// Counts holds how many units of each item the plan takes. It is nil unless Found.
	Counts []int64
	// Value is the plan's total. No plan is better than Bound, which is a lower bound
	// when minimising. They are equal when Status is Optimal, and 0 when it is Infeasible.
	Value, Bound int64

	// Conflict lists, for an Infeasible problem, rules that cannot hold together, as
	// ascending positions in Problem.Rules.
	Conflict []int
	// ConflictMinimal reports that the others can hold without any one of them. It is
	// false only if a limit stopped the search for the needless ones.
	ConflictMinimal bool
}

// UnboundedError is the error of a problem that has ever better plans.
type UnboundedError struct {
	// Item is one of which those plans take ever more units.
	Item int
}

func (e *UnboundedError) Error() string {
	return fmt.Sprintf("rules: there is no best plan, because the rules allow any number of item %d", e.Item)
}

// Solve returns the best plan that keeps every rule and proves it optimal, or proves
// that there is none.
//
// An error means that the problem is invalid, or unbounded (see [UnboundedError]).
// When ctx is finished or the memory limit is reached, the Result says so, and has a
// valid bound and the best plan so far, if any. Progress hears nothing until there is
// a plan. Solve never changes p, and is safe to call concurrently.
//
// A finished search gives the same plan on every run, for any number of threads and
// on any CPU, unless it had to economise at the memory limit.
func Solve(ctx context.Context, p Problem, opts ...paretopack.Option) (Result, error) {
	run, problem, err := start(ctx, &p, opts)
	if err != nil {
		return Result{}, err
	}
	plan, err := program.Solve(run, problem)
	if err != nil {
		return Result{}, publicError(err)
	}
	return result(problem, &plan), nil
}

// start checks p, and returns it as the model's problem with a run under the options.
func start(ctx context.Context, p *Problem, opts []paretopack.Option) (*knapsack.Run, *model.Problem, error) {
	run := new(knapsack.Run)
	knapsack.Start(ctx, run, opts)
	problem := model.FromRules(*p, []paretopack.Item(nil))
	return run, problem, program.Check(problem)
}

func result(problem *model.Problem, plan *model.Plan) Result {
	r := Result{Status: paretopack.Status(plan.Status), Found: !plan.Missing, Value: plan.Value, Bound: plan.Bound, Conflict: plan.Clash}
	r.ConflictMinimal = plan.Status == model.Infeasible && !plan.Unnarrowed
	if r.Found {
		r.Counts = problem.UnitsOf(plan)
	}
	return r
}

func publicError(err error) error {
	if unbounded, ok := errors.AsType[*model.UnboundedError](err); ok {
		return &UnboundedError{unbounded.Item}
	}
	return err
}
