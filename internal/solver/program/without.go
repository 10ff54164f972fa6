package program

import (
	"errors"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/mip"
)

// Without solves p once for each set of rows, without that set. The solves share the
// threads, and start from the best plan of p, which is found first unless it is known.
func Without(run *knapsack.Run, p *model.Problem, known *model.Plan, sets [][]int) ([]model.Relaxed, model.Status, error) {
	t := newTeam(run)
	floor, err := t.bestValue(p, known)
	if err != nil {
		return nil, 0, err
	}
	found := make([]model.Relaxed, len(sets))
	for k := range found {
		found[k] = relaxed(p, mip.Outcome{Value: floor, Bound: knapsack.MaxTotal})
	}
	err = t.each(len(sets), func(e *engine, k int) (bool, error) {
		_, o, err := e.optimum(p.Without(sets[k]), floor, nil)
		if _, ok := errors.AsType[*model.UnboundedError](err); ok {
			found[k] = model.Relaxed{Unbounded: true, Proved: true}
			return true, nil
		}
		o.Value = max(o.Value, floor)
		found[k] = relaxed(p, o)
		return o.Proved(), err
	})
	return found, t.status(), err
}

// bestValue returns the value to maximise of the best plan, or mip.NoFloor if there is none.
func (t *team) bestValue(p *model.Problem, known *model.Plan) (int64, error) {
	switch {
	case known == nil:
		_, o, err := t.leader.optimum(p, mip.NoFloor, nil)
		return o.Value, err
	case known.Missing:
		return mip.NoFloor, nil
	}
	return p.Sign() * known.Value, nil
}

func relaxed(p *model.Problem, o mip.Outcome) model.Relaxed {
	r := model.Relaxed{Found: o.Value > mip.NoFloor, Proved: o.Proved()}
	if r.Found {
		r.Value = p.Sign() * o.Value
	}
	if r.Found || !r.Proved {
		r.Bound = p.Sign() * o.Bound
	}
	return r
}
