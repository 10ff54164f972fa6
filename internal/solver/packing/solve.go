// Package packing packs items into several bins, and proves the result best.
//
// A problem is compiled to a task of classes and types (compile.go, presolve.go), and split
// into independent parts (parts.go). Counting and greedy plans settle many (count.go,
// greedy.go). On the rest, methods take turns (clock.go, search.go):
//
//   - A linear program over fillings of a bin suggests prices, from which a bound is
//     proved in integers (relaxation.go, prices.go, and the packages simplex and pattern).
//   - Dives and a local search look for plans (dive.go, repair.go).
//   - Bin completion proves whether given units fit in given bins (complete.go).
//   - Where there is a choice of units or bins, a tree and a pooled knapsack problem
//     make it, and ask that question (choose.go, pool.go).
//   - An order between bins, or a rule over all that is placed, is proved by the engine
//     for rules (assign.go).
//
// Even loads are a series of such questions (even.go).
package packing

import (
	"errors"
	"fmt"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
)

// Solve returns the best packing, or proves that there is none. The plan's Value and Bound
// are what the goal measures. An error means that the problem is invalid.
func Solve(run *knapsack.Run, p *model.Packing) (model.Plan, error) {
	if err := p.Validate(); err != nil {
		return model.Plan{}, err
	}
	if report := run.Progress; report != nil && p.Goal != model.MostValue {
		run.Progress = func(value, bound int64) { report(-value, -bound) }
		defer func() { run.Progress = report }()
	}
	var o outcome
	if p.Goal == model.Even {
		o = balance(run, p)
	} else {
		o = optimise(run, p)
	}
	return o.checked(run, p)
}

// SolveWithin is Solve as a subroutine, which reports no progress and gives up with the
// status knapsack.OutOfWork after about so many nanoseconds' worth of work.
func SolveWithin(outer *knapsack.Run, p *model.Packing, work int64) (model.Plan, error) {
	var run knapsack.Run
	run.StartWithin(outer, work)
	return Solve(&run, p)
}

// outcome is what a search came to. Its costs are to be made small.
type outcome struct {
	verdict     verdict
	bins        []model.Bin
	best, bound int64
}

func optimise(run *knapsack.Run, p *model.Packing) outcome {
	c := compile(p)
	w := solveTask(newClock(run), c.task, forever, func(w *whole) {
		if w.found() {
			best, bound := w.costs()
			run.Report(-best, -bound)
		}
	})
	o := outcome{verdict: w.verdict()}
	o.best, o.bound = w.costs()
	if o.verdict == fits {
		o.bins = c.expand(w.plan())
	}
	return o
}

// solveTask searches the parts of a task within so much work.
func solveTask(c *clock, t *task, work int64, changed func(*whole)) *whole {
	const bytesForSums = 64 << 20
	run := c.run
	t.settleSide()
	w := &whole{task: t}
	if !t.impossible && t.side == nil && len(t.before) == 0 && run.Uses(knapsack.BinParts) {
		if lists := t.split(); len(lists) > 1 {
			for _, variables := range lists {
				w.parts = append(w.parts, part{newSearch(run, t.restricted(variables)), variables})
			}
			run.Gained(knapsack.BinParts, len(lists))
		}
	}
	if w.parts == nil {
		w.parts = []part{{search: newSearch(run, t)}}
	}
	account := knapsack.Account{Run: run}
	defer account.Keep(0)
	all, failed := turns{outer: c}, false
	c.nextPoll = c.work + 20*millisecond // a stop waits that long for a first plan
	for _, p := range w.parts {
		p.seed = uint64(work)
		if !p.Monotone && !p.done() {
			account.Reserve(p.Foresee(p.high, min(bytesForSums/int64(len(w.parts)), run.Spare()/16)))
		}
		p.open(c)
		failed = failed || p.verdict() == doesNotFit
	}
	c.nextPoll = c.work
	changed(w)
	for _, p := range w.parts {
		if p.done() {
			continue
		}
		p.changed = func() { changed(w) }
		all.add(1, func(c *clock) {
			p.close(c)
			failed = failed || p.verdict() == doesNotFit
		})
	}
	c.within(work, func() { all.take(func() bool { return failed }) })
	return w
}

// settleSide checks the side rules once and for all, if every unit's fate is fixed.
func (t *task) settleSide() {
	n := t.classes()
	if least, most := t.bonuses(); t.side != nil && least == most && slices.Equal(t.low[:n], t.high[:n]) {
		t.impossible = t.impossible || !t.side.Allows(t.withIndicators(t.low))
		t.side = nil
	}
}

var errFault = errors.New("a fault in the solver")

// checked returns the outcome as a plan, once the model's own check has passed it.
func (o outcome) checked(run *knapsack.Run, p *model.Packing) (model.Plan, error) {
	if o.verdict == doesNotFit {
		return model.Plan{Status: model.Infeasible, Missing: true}, nil
	}
	sign := int64(1)
	if p.Goal == model.MostValue {
		sign = -1
	}
	plan := model.Plan{Missing: true}
	if o.verdict == fits {
		if breach := p.Check(o.bins); breach != nil {
			return model.Plan{}, fmt.Errorf("%w: its packing has the breach %+v", errFault, *breach)
		}
		units := p.Placed(o.bins)
		if p.Score(o.bins) != sign*o.best || !p.Allows(units) {
			return model.Plan{}, fmt.Errorf("%w: its packing breaks a rule or has another value", errFault)
		}
		plan = p.PlanOf(units)
		plan.Bins, plan.Value = o.bins, sign*o.best
	}
	plan.Bound = sign * o.bound
	switch stop := run.Stop(); {
	case o.verdict == fits && o.bound >= o.best:
		plan.Status = model.Optimal
	case stop != knapsack.NoStop:
		plan.Status = model.Status(stop)
	default:
		plan.Status = model.OutOfMemory
	}
	return plan, nil
}
