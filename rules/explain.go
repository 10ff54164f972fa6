package rules

import (
	"context"
	"fmt"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/program"
)

// Explanation says why each item is in the plan or out of it.
type Explanation struct {
	// Status is Optimal if the plan and every reversal are proved, Infeasible, or why the work stopped.
	Status paretopack.Status
	// Plan is what Solve returns.
	Plan Result
	// Items has the order of Problem.Values. It is nil unless Plan.Found.
	Items []Decision
}

// Decision is what the plan does with one item, and how firmly. A plan reverses it if it
// keeps the rules and holds none of an item that is in, or some of an item that is out.
type Decision struct {
	// Count is how many units the plan holds. The item is out if it is 0.
	Count int64
	// ByRank is Always or Never where it is proved that no plan reverses the decision,
	// whatever the values are. Dominance alone proves nothing under rules.
	ByRank paretopack.Verdict

	// Reversible reports whether a plan that reverses the decision has been found. Flipped
	// is the value of the best one found, and none is better than FlippedBound.
	Reversible            bool
	Flipped, FlippedBound int64
	// Proved reports that Flipped is the best, or else that no plan reverses the decision.
	Proved bool

	// Breaks lists the rules that the plan would break if it dropped this item, or added
	// one unit of it, and changed nothing else. They are positions in Problem.Rules.
	Breaks []int
}

// Reversal explains one decision, and shows what reversing it would swap.
type Reversal struct {
	// Status is Optimal if the plan and the reversal are proved, Infeasible, or why the work stopped.
	Status paretopack.Status
	// Plan is what Solve returns.
	Plan Result
	// Decision is as Explain gives it, if Plan.Found.
	Decision Decision
	// Changes turn Plan into one that is worth Decision.Flipped, by ascending item.
	Changes []paretopack.Change
}

// Explain solves p, and finds what reversing each decision would cost. The reversals
// share the threads, one solved relaxation and every plan that any of them finds.
func Explain(ctx context.Context, p Problem, opts ...paretopack.Option) (Explanation, error) {
	run, problem, err := start(ctx, &p, opts)
	if err != nil {
		return Explanation{}, err
	}
	e, err := program.Explain(run, problem, nil, model.AllItems)
	if err != nil {
		return Explanation{}, publicError(err)
	}
	x := Explanation{Status: paretopack.Status(e.Status), Plan: result(problem, &e.Plan)}
	if x.Plan.Found {
		x.Items = make([]Decision, len(e.Items))
	}
	for k := range x.Items {
		x.Items[k] = decision(&e, k)
	}
	return x, nil
}

// ExplainItem is Explain for one item, which is a position in p.Values.
func ExplainItem(ctx context.Context, p Problem, item int, opts ...paretopack.Option) (Reversal, error) {
	if item < 0 || item >= len(p.Values)-len(p.Indicators) {
		return Reversal{}, fmt.Errorf("rules: there is no item %d among %d", item, len(p.Values))
	}
	run, problem, err := start(ctx, &p, opts)
	if err != nil {
		return Reversal{}, err
	}
	e, err := program.Explain(run, problem, nil, item)
	if err != nil {
		return Reversal{}, publicError(err)
	}
	r := Reversal{Status: paretopack.Status(e.Status), Plan: result(problem, &e.Plan), Changes: model.ChangesOf[paretopack.Change](e.Changes)}
	if r.Plan.Found {
		r.Decision = decision(&e, 0)
	}
	return r, nil
}

func decision(e *model.Explanation, k int) Decision {
	d, obstacle := &e.Items[k], &e.Obstacles[k]
	return Decision{
		Count: d.Count, ByRank: paretopack.Verdict(d.ByRank), Reversible: d.Reversible, Flipped: d.Flipped, FlippedBound: d.FlippedBound,
		Proved: obstacle.Proved, Breaks: obstacle.Breaks,
	}
}
