// Package program solves a problem with rules as an integer program, and answers the
// questions that follow its plan. It bounds the items' units (units.go, enclose.go),
// compiles the rows for package mip (program.go), and checks each plan that comes back.
package program

import (
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/mip"
)

// engine solves one problem at a time, within the limits of one call. Its values are
// those to maximise: see model.Problem.Sign.
type engine struct {
	run *knapsack.Run
	mip *mip.Solver
}

func newEngine(run *knapsack.Run) *engine {
	return &engine{run, mip.NewSolver(run)}
}

// optimum looks for the best plan of p that is worth more than floor. The program is
// nil if the search ended before p was compiled.
func (e *engine) optimum(p *model.Problem, floor int64, watch func(value, bound int64)) (*program, mip.Outcome, error) {
	g, err := e.newProgram(p)
	if err != nil {
		return nil, mip.Outcome{}, err
	}
	if g.endless() >= 0 {
		if o, done, err := e.enclose(g); done || err != nil {
			return nil, o, err
		}
	}
	o, err := e.search(g, floor, watch)
	return g, o, err
}

// search compiles and solves a program whose units are all bounded.
func (e *engine) search(g *program, floor int64, watch func(value, bound int64)) (mip.Outcome, error) {
	if err := g.compile(); err != nil {
		return mip.Outcome{}, err
	}
	o := e.mip.Solve(g.compiled, floor, watch)
	return o, e.checked(g, o)
}

// checked returns the error, if any, of a search of g that came to o. It checks the plan
// against the problem itself, so no fault in the search can pass off one that breaks a row.
func (e *engine) checked(g *program, o mip.Outcome) error {
	if err := e.mip.Err(); err != nil || o.Units == nil {
		return err
	}
	if !g.Allows(o.Units) || g.Worth(o.Units) != g.Sign()*o.Value {
		return errInternal
	}
	return nil
}
