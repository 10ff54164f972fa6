package instance

import (
	"context"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/rules"
)

// Solution is the best plan of an instance, or why there is none.
type Solution struct {
	// Result is the plan as [Instance.WritePlan] takes it. Its Status may be
	// [paretopack.Infeasible], and its Bound is a lower bound when minimising.
	paretopack.Result
	// Found reports whether there is a plan. Only with rules can there be none.
	Found bool
	// Conflict lists, for an infeasible instance, rules that cannot hold together. They
	// are positions for [Rules.Text].
	Conflict []int
}

// Solve returns the best plan, and keeps the instance's rules if it has any. Errors,
// options and limits are those of [paretopack.Solve] and [rules.Solve].
func (in *Instance) Solve(ctx context.Context, opts ...paretopack.Option) (Solution, error) {
	if in.Rules == nil {
		r, err := paretopack.Solve(ctx, in.Problem, opts...)
		return Solution{Result: r, Found: err == nil}, err
	}
	r, err := rules.Solve(ctx, in.Rules.Problem, opts...)
	if err != nil {
		return Solution{}, err
	}
	plan := in.Plan(r.Counts)
	plan.Status, plan.Value, plan.Bound = r.Status, r.Value, r.Bound
	return Solution{Result: plan, Found: r.Found, Conflict: r.Conflict}, nil
}
