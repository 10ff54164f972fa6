package layers

import (
	"context"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/method"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/restate"
)

// Solve finds the most valuable member of the family, which is an optimum of p. It
// starts from the best of the first generating subsets, and searches with bounds.
//
// Problems, options, statuses and errors are those of [paretopack.Solve], which is
// much faster and may choose another of several optima. The search uses one thread.
// An item with a quantity enters it as bundles of 1, 2, 4... units. Where those
// would be many, the linear relaxation first settles most of the units.
func Solve(ctx context.Context, p paretopack.Problem, opts ...paretopack.Option) (paretopack.Result, error) {
	var m restate.Model
	problem := model.FromPlain(p, nil)
	err := m.Load(&problem)
	if err != nil {
		return paretopack.Result{}, err
	}
	run := new(knapsack.Run)
	knapsack.Start(ctx, run, opts)
	split := m.Narrow(run)
	all := knapsack.Sum(split.Pieces)
	best := knapsack.Best{Bound: all.Value, Watcher: reporter{run, split.Value}}
	var taken bitset.Set
	stop := knapsack.NoStop
	switch {
	case split.Refused:
		best.Bound, stop = split.Bound-split.Value, knapsack.OutOfMemory
		best.Watcher.Changed(&best)
	case all.Weight <= split.Capacity:
		taken.Fill(len(split.Pieces))
		best.Value = all.Value
		best.Watcher.Changed(&best)
	default:
		stop = method.Search(run, split.Pieces, split.Capacity, &best)
		taken.Reset(len(split.Pieces))
		for _, i := range best.Taken {
			taken.Add(int(i))
		}
	}

	plan := model.Plan{Status: knapsack.Conclude(best.Value, best.Bound, stop), Value: split.Value + best.Value, Bound: split.Value + best.Bound}
	plan.Selected, plan.Counts = m.Selection(taken)
	if err := problem.Weigh(&plan); err != nil {
		return paretopack.Result{}, err
	}
	return model.ResultOf[paretopack.Result](&plan), nil
}

// reporter passes progress on, with the value of the items that are set aside.
type reporter struct {
	run  *knapsack.Run
	base int64
}

func (r reporter) Changed(b *knapsack.Best) { r.run.Report(r.base+b.Value, r.base+b.Bound) }
