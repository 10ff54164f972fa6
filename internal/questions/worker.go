package questions

// Whatever cannot be shared is left to solves of altered problems, which the threads
// take one at a time. Each solve depends on its problem alone, so the answers do not
// depend on the number of threads.

import (
	"errors"
	"slices"
	"sync/atomic"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver"
)

// Solution is the result of one solve.
type Solution struct {
	model.Plan
	Err error // nil if Value is proved, a knapsack.Stop, or why the solver refused the problem
}

// SolutionOf returns a plan with the reason why it is not proved, if any.
func SolutionOf(plan model.Plan) Solution {
	if plan.Status == model.Optimal {
		return Solution{Plan: plan}
	}
	return Solution{plan, knapsack.Stop(plan.Status)}
}

// refused reports whether err is an invalid problem, and not a limit.
func refused(err error) bool {
	_, stopped := errors.AsType[knapsack.Stop](err)
	return err != nil && !stopped && !errors.Is(err, errUnproved)
}

// workOf estimates what a solve of the whole problem cost, with its passes over the items.
func (a *Asker) workOf(s Solution) int64 { return s.Work + 8*int64(len(a.problem.Items)) + 500 }

// worker is one thread's solver.
type worker struct {
	solver      budgetSolver
	run         knapsack.Run // of its current solve
	outer       *knapsack.Run
	threads     int
	memoryLimit int64

	spans  []span  // what the next solve allows of each item
	counts []int64 // of the plan that was found last

	// The problem given to the solver, and where its items came from.
	items      []knapsack.Item
	quantities []int64
	origin     []int32
}

// budgetSolver is a solver.Solver, for which a test may put another.
type budgetSolver interface {
	Solve(run *knapsack.Run, p *model.Problem, plan *model.Plan) error
}

func (a *Asker) newWorker() *worker { return &worker{solver: new(solver.Solver), outer: a.run} }

// workerBytesPerItem covers a worker's slices, and the solver's copy of its problem.
const workerBytesPerItem = 96

// span is the fewest and the most units of an item that a plan may hold.
type span struct{ least, most int64 }

// solveWithin finds the best plan whose counts lie within spans, and writes them to
// counts. Its value is -1 if the least counts do not fit.
func (w *worker) solveWithin(items []knapsack.Item, capacity int64) Solution {
	n := len(items)
	open, units, origin := slices.Grow(w.items[:0], n), slices.Grow(w.quantities[:0], n), slices.Grow(w.origin[:0], n)
	w.items, w.quantities, w.origin, w.counts = open, units, origin, machine.Resize(w.counts, n)
	var forced knapsack.Item
	var most int64
	for i, s := range w.spans {
		w.counts[i], forced = s.least, forced.Plus(items[i].Times(s.least))
		if s.most > s.least && items[i].Value > 0 {
			open, units, origin = append(open, items[i]), append(units, s.most-s.least), append(origin, int32(i))
			most = max(most, s.most-s.least)
		}
	}
	if forced.Weight > capacity {
		return Solution{Plan: model.Plan{Value: -1, Bound: -1}}
	}
	if most <= 1 {
		units = nil
	}
	s := w.solve(open, units, capacity-forced.Weight)
	for k, i := range s.Selected {
		w.counts[origin[i]] += s.Count(k)
	}
	totals := model.Plan{Work: s.Work, Value: s.Value + forced.Value, Weight: s.Weight + forced.Weight, Bound: s.Bound + forced.Value}
	return Solution{totals, s.Err}
}

func (w *worker) solve(items []knapsack.Item, quantities []int64, capacity int64) Solution {
	w.run.StartPart(w.outer, w.threads, w.memoryLimit)
	var plan model.Plan
	if err := w.solver.Solve(&w.run, model.Budget(items, quantities, capacity), &plan); err != nil {
		return Solution{Err: err}
	}
	s := SolutionOf(plan)
	if s.Err == nil && s.Bound > s.Value {
		s.Err = errUnproved
	}
	return s
}

// errUnproved ends an answer that has neither its proof nor a reason to stop.
var errUnproved = errors.New("internal error: a search ended without its proof")

// alone returns a worker that has all the threads and all the memory.
func (a *Asker) alone() *worker {
	w := a.workers[0]
	w.threads, w.memoryLimit = a.run.Threads, a.run.SpareLimit()
	return w
}

// sharedItems is the least total size of some solves at which they are shared. It is
// some 100 µs of easy solves, and about what it takes to set up and wake a worker.
const sharedItems = 1 << 12

// each does n jobs, which solve problems of so many items, and returns the first
// failure. A job that fails on its share of the memory is done again with all of it.
func (a *Asker) each(n, items int, job func(w *worker, k int) error) error {
	done := make([]bool, n)
	if n > 1 && (n >= sharedItems/max(1, items) || a.run.Tiny) {
		var failed atomic.Bool
		knapsack.Share(n, a.hire(n), func(k, thread int) {
			done[k] = !failed.Load() && !a.run.Stopped() && job(a.workers[thread], k) == nil
			if !done[k] {
				failed.Store(true)
			}
		})
	}
	for k := range n {
		if done[k] {
			continue
		}
		if err := a.run.Stop().Err(); err != nil {
			return err
		}
		if err := job(a.alone(), k); err != nil {
			return err
		}
	}
	return nil
}

// hire readies up to n workers with one thread and an equal share of the memory each,
// and returns how many. Their own slices take at most a quarter of what is spare.
func (a *Asker) hire(n int) int {
	n = min(n, a.run.Workers())
	bytes := workerBytesPerItem * int64(len(a.problem.Items))
	for len(a.workers) < n && bytes*int64(len(a.workers)) <= a.run.Spare()/4 && a.memory.Reserve(bytes) {
		a.workers = append(a.workers, a.newWorker())
	}
	n = min(n, len(a.workers))
	for _, w := range a.workers[:n] {
		w.threads, w.memoryLimit = 1, max(1, a.run.Spare()/int64(n))
	}
	return n
}
