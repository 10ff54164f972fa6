package paretopack

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/paretopack/paretopack/internal/answer"
	"github.com/paretopack/paretopack/internal/model"
)

// Ranking lists the best plans to which nothing more can be added.
type Ranking struct {
	// Status is Optimal if the list is complete and proved, or why the work stopped.
	Status Status
	// Best is what Solve returns.
	Best Result
	// Plans go by falling value, and the first is Best. Ties keep the same order on
	// every run, and whatever the number of plans asked for.
	Plans []Plan
	// Proved counts the first plans, which no unlisted plan beats. Any after them
	// are only the best that were found before the work stopped.
	Proved int
}

// Plan is one plan of a Ranking.
type Plan struct {
	Value, Weight int64
	// Changes turn the best plan into this one, by ascending item.
	Changes []Change
}

// Top returns the k best plans to which nothing more can be added: no further unit
// of positive value fits, excluded items aside. There may be fewer than k.
//
// Two plans are distinct if they differ in the count of any item, so swapping
// identical items gives a new plan. Every plan holds the must-haves, and nothing
// else whose value is zero or less.
//
// The plans share their work, so on most problems 100 of them take as long as a few dozen
// solves. At worst each takes one solve for each item, and the threads share those.
func Top(ctx context.Context, p Problem, k int, opts ...Option) (Ranking, error) {
	return TopWithin(ctx, p, k, nil, opts...)
}

// TopWithin is Top for the plans that fall short of the best by at most a share of
// its value's magnitude: big.NewRat(1, 100) for 1%, and 0 for the optima alone. A
// nil share admits all. Such plans can be very many, so k still caps them.
func TopWithin(ctx context.Context, p Problem, k int, share *big.Rat, opts ...Option) (Ranking, error) {
	switch {
	case k < 1:
		return Ranking{}, fmt.Errorf("the number of plans must be at least 1, not %d", k)
	case share != nil && share.Sign() < 0:
		return Ranking{}, errors.New("the share must not be negative")
	}
	run, problem := ask(ctx, p, opts)
	found, err := answer.Top(run, problem, nil, model.Listing{Plans: k, Within: share})
	if err != nil {
		return Ranking{}, err
	}
	plans := make([]Plan, len(found.Plans))
	for i, plan := range found.Plans {
		plans[i] = Plan{plan.Value, plan.Weight, model.ChangesOf[Change](plan.Changes)}
	}
	return Ranking{Status(found.Status), model.ResultOf[Result](&found.Best), plans, found.Proved}, nil
}
