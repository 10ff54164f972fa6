package program

import (
	"errors"
	"math/big"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/mip"
)

// Top lists the best plans, as rules.Top defines them. It solves p first, unless its plan is known.
func Top(run *knapsack.Run, p *model.Problem, known *model.Plan, l model.Listing) (model.Ranking, error) {
	t := newTeam(run)
	g, best, relaxation, err := t.lead(p, known)
	r := model.Ranking{Status: best.Status, Best: best}
	if err != nil || best.Missing {
		return r, err
	}
	r.Plans = []model.Variant{{Value: best.Value, Weight: best.Weight}}
	if best.Status != model.Optimal {
		return r, nil
	}
	r.Proved = 1
	if l.Plans == 1 {
		return r, nil
	}
	floor := floorWithin(p.Sign()*best.Value, l.Within)
	if len(p.Then) > 0 {
		if relaxation != nil {
			t.leader.mip.Forget(relaxation)
		}
		g, floor, err = t.leader.rankingProgram(p, floor)
		if err != nil {
			return model.Ranking{}, err
		}
	}
	if g.enclosed {
		return model.Ranking{}, t.leader.errEnclosed(p)
	}
	first := p.UnitsOf(&best)
	value := g.Sign() * g.Worth(first)
	if len(p.Then) > 0 {
		relaxation = t.relax(g, value)
	}
	lister := newLister(t, p, g, relaxation, first)
	lister.want, lister.exposure, lister.floor = l.Plans, l.Exposure, floor
	if l.Differ > 1 {
		lister.differ = l.Differ
	}
	r.Proved, err = lister.list(value)
	if err != nil {
		return model.Ranking{}, err
	}
	r.Status, r.Plans = t.status(), lister.plans
	return r, nil
}

// rankingProgram returns the program that ranks the plans of a problem with goals, and its floor.
func (e *engine) rankingProgram(p *model.Problem, floor int64) (*program, int64, error) {
	ranked, floor, err := e.folded(p, floor)
	if err != nil {
		return nil, 0, err
	}
	g, err := e.compiled(ranked)
	return g, floor, err
}

func (e *engine) errEnclosed(p *model.Problem) error {
	g, err := e.newProgram(p)
	if err != nil {
		return err
	}
	return errEndless(g.endless())
}

// floorWithin returns the greatest value that falls short of the best by more than a share of its magnitude.
func floorWithin(best int64, share *big.Rat) int64 {
	if share == nil {
		return mip.NoFloor
	}
	short := new(big.Int).Mul(big.NewInt(max(best, -best)), share.Num())
	short.Quo(short, share.Denom())
	if !short.IsInt64() {
		return mip.NoFloor
	}
	return best - min(short.Int64(), best+knapsack.MaxTotal-1) - 1
}

// Another looks for a plan other than counts that is at least as good, as rules.Another does.
func Another(run *knapsack.Run, p *model.Problem, counts []int64) (other []int64, settled bool, err error) {
	t := newTeam(run)
	g, err := t.leader.compiled(p)
	if err != nil || g.enclosed {
		return nil, false, err
	}
	if !p.Allows(counts) {
		return nil, false, errors.New("rules: the plan does not keep the rules")
	}
	other = slices.Clone(counts)
	for i := range other {
		other[i] = min(counts[i], g.upper[i])
	}
	if !slices.Equal(other, counts) { // it has needless units
		return other, true, nil
	}
	value := p.Sign() * p.Worth(counts)
	lister := newLister(t, p, g, t.relax(g, value), counts)
	lister.want, lister.floor, lister.anyOrder = 2, value-1, true
	if _, err := lister.list(knapsack.MaxTotal); err != nil || len(lister.plans) < 2 {
		return nil, err == nil && !t.stopped(), err
	}
	return lister.counts(lister.plans[1]), true, nil
}
