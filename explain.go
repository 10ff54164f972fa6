package paretopack

import (
	"context"
	"fmt"

	"github.com/paretopack/paretopack/internal/answer"
	"github.com/paretopack/paretopack/internal/model"
)

// Explanation says why each item is in the plan or out of it.
type Explanation struct {
	// Status is Optimal if the plan and every reversal are proved, or why the work stopped.
	Status Status
	// Plan is what Solve returns.
	Plan Result
	// Items has the order of Problem.Items.
	Items []Decision
}

// Decision is what the plan does with one item, and how firmly.
type Decision struct {
	// Count is how many units the plan holds. The item is out if it is 0.
	Count int64

	// Layer is the item's Pareto layer, from 1. It is 0 if the item has no weight,
	// no worth, or no unit that is neither excluded nor a must-have.
	Layer int
	// ByRank is what the order of the values settles, whatever their sizes. A
	// must-have or a weightless item of some worth is Always; any other item without
	// a layer is Never. If a limit stops the ranking, all are Open, without a layer.
	ByRank Verdict

	// Reversible reports whether any plan reverses the decision: holds none of an
	// item that is in, or at least one unit of an item that is out. Must-haves,
	// excluded items and those that cannot fit are not reversible.
	Reversible bool
	// Flipped is the value of the best such plan found, and none is worth more than
	// FlippedBound. They are equal when proved, and 0 unless Reversible.
	Flipped, FlippedBound int64

	// The plan stays optimal while the value of one unit is anywhere from Lowest to
	// Highest, and all else is unchanged. math.MinInt64 and math.MaxInt64 mean no limit.
	Lowest, Highest int64
	// RangeProved reports that the plan is beaten beyond those values. Without it
	// the true range may be wider, or the plan itself is not proved.
	RangeProved bool
}

// Verdict is what dominance says about an item. One item dominates another if it
// is no heavier, no less valuable and not the same pair.
type Verdict int

// The verdicts. The plan that Solve returns never contradicts one.
const (
	// Open means that the sizes of the values decide.
	Open = Verdict(model.Open)
	// Always means that the item fits beside all the items that it does not dominate.
	Always = Verdict(model.Always)
	// Never means that the item does not fit beside all the items that dominate it.
	Never = Verdict(model.Never)
)

// String returns "open", "always" or "never".
func (v Verdict) String() string { return model.Verdict(v).String() }

// Explain solves p, and finds what reversing each decision would cost.
//
// The items share their work, so on most problems it takes as long as 20 to 200 solves.
// At worst it takes one solve for each distinct item, and the threads share those. The
// range of an item of several units takes a few solves more, so beyond about 1,000
// such items Explain leaves those ranges unproved: [ExplainItem] finds any one.
func Explain(ctx context.Context, p Problem, opts ...Option) (Explanation, error) {
	run, problem := ask(ctx, p, opts)
	e, err := answer.Explain(run, problem, nil, model.AllItems)
	if err != nil {
		return Explanation{}, err
	}
	return Explanation{Status(e.Status), model.ResultOf[Result](&e.Plan), model.DecisionsOf[Decision](e.Items)}, nil
}

// Reversal explains one decision, and shows what reversing it would swap.
type Reversal struct {
	// Status is Optimal if the plan and the reversal are proved, or why the work stopped.
	Status Status
	// Plan is what Solve returns.
	Plan Result
	// Decision is as Explain gives it.
	Decision Decision
	// Changes turn Plan into one that reverses the decision and is worth
	// Decision.Flipped, by ascending item. They are nil unless that is proved.
	Changes []Change
}

// ExplainItem is Explain for p.Items[item] alone. It takes about two solves.
func ExplainItem(ctx context.Context, p Problem, item int, opts ...Option) (Reversal, error) {
	if item < 0 || item >= len(p.Items) {
		return Reversal{}, fmt.Errorf("position %d is not among the %d items", item, len(p.Items))
	}
	run, problem := ask(ctx, p, opts)
	e, err := answer.Explain(run, problem, nil, item)
	if err != nil {
		return Reversal{}, err
	}
	decision := model.DecisionsOf[Decision](e.Items)[0]
	return Reversal{Status(e.Status), model.ResultOf[Result](&e.Plan), decision, model.ChangesOf[Change](e.Changes)}, nil
}
