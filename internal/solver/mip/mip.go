// Package mip solves knapsack problems with rules, as integer programs.
//
// A solve makes sure of a first plan (first.go), simplifies the model (presolve.go,
// dominance.go, redundancy.go, aggregation.go), splits it into independent parts
// (parts.go), and gives each to the first engine that fits it:
//
//   - a single row goes to the plain knapsack solver (knapsack.go);
//   - one budget over small blocks of variables is a multiple-choice knapsack
//     problem (blocks.go, choice.go);
//   - one budget with many conflicts is searched on the graph of those (graph.go);
//   - anything else is left to branch and bound (tree.go, worker.go), which the
//     linear relaxation steers (node.go) and integer certificates prove (certificate.go).
//     Heuristics find its plans (heuristics.go), and cuts tighten its bound (cuts.go).
package mip

import (
	"sync"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/solver"
	"github.com/paretopack/paretopack/internal/solver/lp"
)

// NoFloor is below the value of every solution.
const NoFloor = -knapsack.MaxTotal

// Outcome is what a search for a solution worth more than some floor came to.
type Outcome struct {
	// Units is the best solution found, or nil if none was found above the floor.
	Units []int64
	// Value is the value of Units, or else the floor. No solution is worth more than Bound.
	Value, Bound int64
}

// Proved reports whether no solution is worth more than Value.
func (o Outcome) Proved() bool { return o.Bound <= o.Value }

// improve takes over what a further search, with o.Value as its floor, came to.
func (o *Outcome) improve(further Outcome) {
	if further.Units != nil {
		o.Units, o.Value = further.Units, further.Value
	}
	o.Bound = max(min(o.Bound, further.Bound), o.Value)
}

// Solver solves any number of models, one at a time, within one run's limits.
type Solver struct {
	run      *knapsack.Run
	plain    solver.Solver
	err      error // from the plain solver
	account  account
	workers  []*worker
	probe    probe
	stop     knapsack.Stop // a reason to stop that the run does not know of
	guessing bool          // the floor is so near the optimum that heuristics would not pay
	nesting  int           // how many heuristics the current search is within
	learning bool          // searches leave their pseudocosts in the model that they were given

	work     int64 // done so far, in units of about one term of a row
	workEnds int64 // the work at which searches give up, or 0
}

// NewSolver returns a solver that keeps to the limits of a run.
func NewSolver(run *knapsack.Run) *Solver {
	return &Solver{run: run, account: account{run: run}}
}

// Stop returns why the last search ended without a proof. It is NoStop if that search
// only used up the work that LimitWork gave it.
func (s *Solver) Stop() knapsack.Stop {
	if stop := s.run.Stop(); stop != knapsack.NoStop {
		return stop
	}
	return s.stop
}

// Err returns the error, if there has been one, with which the solver for one budget refused
// a row. That would be a fault in this package, and no outcome since is to be trusted.
func (s *Solver) Err() error { return s.err }

// LimitWork makes searches give up after about so many more nanoseconds' worth of
// work, at a point that is the same on every run. With 0 it lifts that limit.
func (s *Solver) LimitWork(work int64) {
	s.workEnds = 0
	if work > 0 {
		s.workEnds = s.work + work
	}
}

// Work returns the work done so far, in the units of LimitWork.
func (s *Solver) Work() int64 { return s.work }

// Learn sets whether Solve leaves its pseudocosts in the model, for later searches of it.
func (s *Solver) Learn(on bool) { s.learning = on }

func (s *Solver) stopped() bool {
	return s.Stop() != knapsack.NoStop || s.workEnds > 0 && s.work >= s.workEnds
}

// countWork tells the run's counters, if it has any, of the work since an earlier count.
func (s *Solver) countWork(since int64) {
	if s.run.Counters == nil {
		return
	}
	s.run.Counters.Work.Add(s.work - since)
	for _, w := range s.workers {
		counts := &w.scratch.Counts
		s.run.Gained(knapsack.SteepestEdge, int(counts.Pivots))
		s.run.Gained(knapsack.BoundFlipping, int(counts.Flips))
		s.run.Gained(knapsack.ExplicitInverse, int(counts.Inverses))
		s.run.Gained(knapsack.LagrangianStart, int(counts.PricedStarts))
		*counts = lp.Counts{}
	}
}

// reserve counts memory that a search cannot do without, or stops the search.
func (s *Solver) reserve(bytes int64) bool {
	ok := s.account.reserve(bytes)
	if !ok {
		s.stop = knapsack.OutOfMemory
	}
	return ok
}

// watcher hears of a search's progress. Until there is a solution, found is false.
type watcher func(value, bound int64, found bool)

func unwatched(_, _ int64, _ bool) {}

// Solve looks for the best solution of m that is worth more than floor. Unless nil,
// watch hears of each better value or bound once there is a solution.
func (s *Solver) Solve(m *Model, floor int64, watch func(value, bound int64)) Outcome {
	s.stop = knapsack.NoStop
	defer s.countWork(s.work)
	_, best := m.objectiveRange()
	o, first := Outcome{nil, floor, max(best, floor)}, m.trivialSolution()
	offer := func() {
		if first != nil && m.objective(first) > o.Value {
			o.Units, o.Value = first, m.objective(first)
		}
	}
	offer()
	if s.late(m) || !s.reserve(m.bytes()) {
		return o
	}
	defer s.account.release(m.bytes())
	m.finish()
	report := steady(m, watch)
	if first != nil && (m.length() > largeModel/4 || s.run.Tiny) && s.run.Uses(knapsack.FirstPlan) {
		s.improveGreedily(m, first)
		s.run.Gained(knapsack.FirstPlan, 1)
		offer()
		report(o.Value, o.Bound, o.Units != nil)
	}
	o.improve(s.solve(m, o.Value, report))
	return o
}

// steady returns a watcher that passes on only what is better than before.
func steady(m *Model, watch func(value, bound int64)) watcher {
	if watch == nil {
		return unwatched
	}
	known := Outcome{Value: NoFloor, Bound: m.best}
	return func(value, bound int64, found bool) {
		before := known
		if found {
			known.Value = max(known.Value, value)
		}
		known.Bound = max(min(known.Bound, bound), known.Value)
		if known.Value > NoFloor && (known.Value > before.Value || known.Bound < before.Bound) {
			watch(known.Value, known.Bound)
		}
	}
}

// solve is Solve for a finished model.
func (s *Solver) solve(m *Model, floor int64, watch watcher) Outcome {
	if s.late(m) {
		return Outcome{nil, floor, max(floor, m.best)}
	}
	var d domain
	d.open(m)
	return s.solveWithin(&d, floor, watch)
}

// solveWithin solves the part of a model that lies in d. It narrows d.
func (s *Solver) solveWithin(d *domain, floor int64, watch watcher) Outcome {
	m := d.model
	if floor >= m.best {
		return Outcome{nil, floor, floor}
	}
	if s.late(m) || !s.reserve(m.bytes()) {
		return Outcome{nil, floor, m.best}
	}
	defer s.account.release(m.bytes())
	sub, settled := s.presolve(d)
	switch {
	case s.late(m):
		return Outcome{nil, floor, m.best}
	case sub == nil:
		return Outcome{nil, floor, floor}
	}
	solve := s.solve
	if settled {
		solve = s.solveAggregated
	}
	sub.inherit(m)
	return s.solveThrough(m, sub, solve, floor, watch, func(x []int64) []int64 {
		units := append(make([]int64, 0, len(m.Value)), d.lo[:len(m.Value)]...) // never nil
		sub.lift(x, units)
		return units
	})
}

// solveThrough solves m by way of a smaller model with the same optimum.
func (s *Solver) solveThrough(m, sub *Model, solve func(*Model, int64, watcher) Outcome, floor int64, watch watcher, lift func([]int64) []int64) Outcome {
	// The floor is brought within the range of the smaller objective, so that no sum overflows.
	subFloor := floorDiv(max(floor, sub.base+sub.step*sub.worst-1)-sub.base, sub.step)
	o := Outcome{nil, floor, floor}
	if subFloor >= sub.best {
		return o
	}
	found := solve(sub, subFloor, func(value, bound int64, found bool) {
		watch(sub.base+sub.step*value, max(floor, sub.base+sub.step*bound), found)
	})
	if s.learning && sub.history != nil {
		m.history = machine.Resize(m.history, len(m.Value))
		for j, p := range sub.history {
			m.history[sub.origin[j]] = p.times(float64(sub.step))
		}
	}
	if found.Units != nil {
		o.Units, o.Value = lift(found.Units), sub.base+sub.step*found.Value
	}
	o.Bound = o.Value
	if !found.Proved() {
		o.Bound = sub.base + sub.step*found.Bound
	}
	return o
}

// solveConnected solves a presolved model that does not fall into parts.
func (s *Solver) solveConnected(m *Model, floor int64, watch watcher) Outcome {
	o := Outcome{nil, floor, m.best}
	engines := [...]struct {
		technique knapsack.Technique
		solve     func(*Model, int64, watcher) (o Outcome, fits bool)
	}{{knapsack.OneRow, s.solveAsKnapsack}, {knapsack.MultipleChoice, s.solveAsChoice}, {knapsack.ConflictGraph, s.solveAsGraph}}
	for _, engine := range engines {
		if s.late(m) || !s.run.Uses(engine.technique) {
			continue
		}
		if found, fits := engine.solve(m, o.Value, watch); fits {
			s.run.Gained(engine.technique, 1)
			o.improve(found)
		}
		if o.Proved() || s.stopped() {
			return o
		}
	}
	o.improve(s.branchAndBound(m, o.Value, watch))
	return o
}

// account lets several threads reserve memory from one run.
type account struct {
	mutex sync.Mutex
	run   *knapsack.Run
}

func (a *account) reserve(bytes int64) bool {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	return a.run.Reserve(bytes)
}

func (a *account) release(bytes int64) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.run.Release(bytes)
}
