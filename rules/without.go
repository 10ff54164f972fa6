package rules

import (
	"context"
	"fmt"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/solver/program"
)

// Relaxations says what rules cost.
type Relaxations struct {
	// Status is Optimal if every entry of Sets is proved, or why the work stopped.
	Status paretopack.Status
	// Sets has one entry for each set of rules asked about.
	Sets []Relaxed
}

// Relaxed is the optimum of a problem without some of its rules.
type Relaxed struct {
	// Found reports whether there is a plan, which is worth Value. None is better than Bound.
	Found        bool
	Value, Bound int64
	// Unbounded reports that there are ever better plans. Found is then false.
	Unbounded bool
	// Proved reports that Value is the optimum, that there is no plan, or Unbounded.
	Proved bool
}

// Without solves p once for each set of rules, without that set. A set holds positions
// in p.Rules. The solves share the threads, and start from the best plan of p.
func Without(ctx context.Context, p Problem, sets [][]int, opts ...paretopack.Option) (Relaxations, error) {
	run, problem, err := start(ctx, &p, opts)
	if err != nil {
		return Relaxations{}, err
	}
	for _, set := range sets {
		for _, at := range set {
			if at < 0 || at >= len(p.Rules) {
				return Relaxations{}, fmt.Errorf("rules: there is no rule %d among %d", at, len(p.Rules))
			}
		}
	}
	found, status, err := program.Without(run, problem, nil, sets)
	if err != nil {
		return Relaxations{}, publicError(err)
	}
	r := Relaxations{Status: paretopack.Status(status), Sets: make([]Relaxed, len(found))}
	for k, relaxed := range found {
		r.Sets[k] = Relaxed(relaxed)
	}
	return r, nil
}
