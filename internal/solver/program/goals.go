package program

// This file breaks ties between the best plans by further goals, one after another.

import (
	"errors"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/mip"
)

// breakTies turns a proved plan into the best by the problem's goals. Each search keeps what
// the earlier ones reached as a row. If a limit stops one, the plan is not called optimal.
func (e *engine) breakTies(p *model.Problem, plan model.Plan) (model.Plan, error) {
	stage, units, status := p, p.UnitsOf(&plan), plan.Status
	for _, goal := range p.Then {
		stage = holding(stage, stage.Worth(units)).WithGoal(goal.Terms, goal.Minimize)
		g, o, err := e.optimum(stage, stage.Sign()*stage.Worth(units), nil)
		if err != nil {
			return model.Plan{}, err
		}
		if o.Units != nil {
			e.trim(g, o.Units)
			units = o.Units[:len(p.Items)]
		}
		if !o.Proved() {
			status = model.Status(e.mip.Stop())
			break
		}
	}
	best := p.PlanOf(units)
	best.Status, best.Bound = status, plan.Bound
	if status == 0 || best.Value != plan.Value || !p.Allows(units) {
		return model.Plan{}, errInternal
	}
	return best, nil
}

// holding returns p with a row that allows no plan worse than this value.
func holding(p *model.Problem, value int64) *model.Problem {
	row := model.Row{Kind: model.AtLeast, Limit: value}
	if p.Minimize {
		row.Kind = model.AtMost
	}
	for i, it := range p.Items {
		if it.Value != 0 {
			row.Terms = append(row.Terms, model.Term{Item: i, Amount: it.Value})
		}
	}
	return p.WithRows(append(slices.Clip(p.Rows), row))
}

var errTooFine = errors.New("rules: the values and the goals together have too many digits to rank plans by; round them, or leave out a goal")

// folded returns a problem whose one value, to be maximised, ranks plans as the value and the
// goals of p do in turn. It also returns a floor of p as a floor of that problem. Each
// goal takes the lowest digits, so that its whole range is less than one step of all before it.
func (e *engine) folded(p *model.Problem, floor int64) (*model.Problem, int64, error) {
	q := p.WithGoal(nil, false)
	for i := range q.Items {
		q.Items[i].Value = 1 // so that only the rows bound the units
	}
	g, err := e.newProgram(q)
	if err != nil {
		return nil, 0, err
	}
	if item := g.endless(); item >= 0 {
		return nil, 0, errEndless(item)
	}
	q = p.WithGoal(nil, false)
	for i, it := range p.Items {
		q.Items[i].Value = p.Sign() * it.Value
	}
	for _, goal := range p.Then {
		next := p.WithGoal(goal.Terms, goal.Minimize)
		var width, highest total
		for i, it := range next.Items {
			width.add(it.Value, g.upper[i])
			highest.add(max(next.Sign()*it.Value, 0), g.upper[i])
		}
		for i, it := range next.Items {
			q.Items[i].Value = wide.Mul(q.Items[i].Value, int64(width)+1).Add(wide.From(next.Sign() * it.Value)).Int64()
		}
		if width.tooLarge() || slices.ContainsFunc(q.Items, func(it knapsack.Item) bool { return tooLarge(it.Value) }) {
			return nil, 0, errTooFine
		}
		if floor > mip.NoFloor {
			floor = max(wide.Mul(floor, int64(width)+1).Add(wide.From(int64(highest))).Int64(), mip.NoFloor)
		}
	}
	g.Problem = q.Defined()
	if g.checkTotals() != nil {
		return nil, 0, errTooFine
	}
	return q, floor, nil
}
