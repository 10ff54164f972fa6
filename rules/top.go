package rules

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/program"
)

// Listing says which plans Top lists.
type Listing struct {
	// Plans is the most plans to list. It must be at least 1.
	Plans int
	// Within, unless nil, admits only plans that fall short of the best by at most this
	// share of its value's magnitude: big.NewRat(1, 100) for 1%, and 0 for the optima alone.
	Within *big.Rat
	// Differ admits only plans whose counts differ from those of each earlier plan in at
	// least so many items. Each plan is the best that does.
	Differ int
	// Exposure, unless 0, is the most plans that may hold any one item, unless a rule on that
	// item alone requires it. Each plan is the best that this still allows.
	Exposure int
}

// Ranking lists the best plans.
type Ranking struct {
	// Status is Optimal if the list is complete and proved, Infeasible, or why the work stopped.
	Status paretopack.Status
	// Best is what Solve returns.
	Best Result
	// Plans go from better to worse, and the first is Best. Ties keep the same order on
	// every run, and for any number of threads.
	Plans []Plan
	// Proved counts the first plans, which no unlisted plan beats. Any after them
	// are only the best that were found before the work stopped.
	Proved int
}

// Plan is one plan of a Ranking.
type Plan struct {
	Value int64
	// Changes turn the best plan into this one, by ascending item.
	Changes []paretopack.Change
}

// Top returns the best plans that keep the rules. It passes over a plan if adding or
// dropping one unit gives a better one that keeps them, or if a unit of value 0 can be
// dropped. Two plans are distinct if they differ in the count of any item.
//
// Unlimited items that offset each other in the rules, so that no single rule bounds
// them, can have endless runners-up. They are an error here.
func Top(ctx context.Context, p Problem, l Listing, opts ...paretopack.Option) (Ranking, error) {
	run, problem, err := start(ctx, &p, opts)
	if err != nil {
		return Ranking{}, err
	}
	if l.Plans < 1 || l.Differ < 0 || l.Exposure < 0 || l.Within != nil && l.Within.Sign() < 0 {
		return Ranking{}, errors.New("rules: a listing needs at least 1 plan, and no negative Within, Differ or Exposure")
	}
	found, err := program.Top(run, problem, nil, model.Listing(l))
	if err != nil {
		return Ranking{}, publicError(err)
	}
	r := Ranking{Status: paretopack.Status(found.Status), Best: result(problem, &found.Best), Proved: found.Proved}
	for _, plan := range found.Plans {
		r.Plans = append(r.Plans, Plan{plan.Value, model.ChangesOf[paretopack.Change](plan.Changes)})
	}
	return r, nil
}

// Another looks for a plan other than counts that keeps the rules and is at least as
// good, of those that Top would list. With none it returns nil, and settled reports
// whether it is proved that there is none.
func Another(ctx context.Context, p Problem, counts []int64, opts ...paretopack.Option) (other []int64, settled bool, err error) {
	run, problem, err := start(ctx, &p, opts)
	if err != nil {
		return nil, false, err
	}
	if len(counts) != len(p.Values) {
		return nil, false, fmt.Errorf("rules: there are %d counts for %d items", len(counts), len(p.Values))
	}
	return program.Another(run, problem, counts)
}
