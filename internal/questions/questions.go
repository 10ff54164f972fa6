// Package questions works out what follows the optimum: what reversing each decision
// costs, which plans come next, and how the optimum grows with the capacity.
//
// Each answer could be had by solving many altered problems, and on hard inputs
// it is (worker.go). On the others nearly all of that work is shared, because good plans
// differ only in the few items whose value is close to the price of their weight
// (relaxation.go). Two kinds of search make use of that. Where few subsets of the core
// are undominated, a list of those serves: see window.go and paths.go. Where few subsets
// lose little, two lists of them do: see neighbourhood.go.
package questions

import (
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/dominance"
	"github.com/paretopack/paretopack/internal/solver/restate"
)

// Asker answers one question about one problem.
type Asker struct {
	run     *knapsack.Run
	memory  knapsack.Account // of what lasts as long as the question
	pacer   knapsack.Pacer
	problem *model.Problem
	model   restate.Model
	greedy  *greedy // nil until it is needed, or if a limit stopped the sort

	workers []*worker

	order  dominance.Order // for every sort by a number
	keys   []knapsack.Item
	prices prices
}

// New checks p, which has one budget, and returns its Asker.
func New(run *knapsack.Run, p *model.Problem) (*Asker, error) {
	a := &Asker{run: run, memory: knapsack.Account{Run: run}, problem: p}
	a.workers = []*worker{a.newWorker()}
	a.pacer.Stop = run.Stopped
	if len(p.Items) >= manyItems {
		a.order.Stop = run.Stopped
	}
	return a, a.model.Load(p)
}

// Best solves the problem itself. It is the one search that the run's Progress hears of.
func (a *Asker) Best() (model.Plan, error) {
	w := a.workers[0]
	w.run.StartWithin(a.run, 0)
	w.run.Progress = a.run.Progress
	var plan model.Plan
	err := w.solver.Solve(&w.run, a.problem, &plan)
	return plan, err
}

// manyItems take a millisecond or more to sort. The sorts of fewer always finish, so that
// such a problem gets all that needs no search, however early it is stopped.
const manyItems = 1 << 15

// units returns how many units of open item i could fit.
func (a *Asker) units(i int) int64 {
	if a.model.Units == nil {
		return 1
	}
	return a.model.Units[i]
}

// openCounts returns how many open units of each open item a plan holds.
func (a *Asker) openCounts(plan Solution) []int64 {
	counts := make([]int64, len(a.problem.Items))
	for k, i := range plan.Selected {
		counts[i] = plan.Count(k)
	}
	return a.toOpen(counts)
}

// toOpen turns the counts of all items, in place, into those of the open units.
func (a *Asker) toOpen(counts []int64) []int64 {
	for _, settled := range a.model.Settled {
		counts[settled.Item] -= settled.Count
	}
	for i := range a.model.Items {
		counts[i] = counts[a.model.Origin(i)]
	}
	return counts[:len(a.model.Items)]
}

// halt returns why a step that could not be finished was given up. It is never nil.
func (a *Asker) halt() error {
	if err := a.run.Stop().Err(); err != nil {
		return err
	}
	return knapsack.OutOfMemory
}

// arrange returns 0 to n-1 in the item order of their keys: weight up, then value
// down. The result lasts until the next call, and is nil if the context ended it.
func (a *Asker) arrange(n int, key func(i int) knapsack.Item) []int32 {
	a.keys = machine.Resize(a.keys, n)
	if n >= manyItems {
		a.order.Stop = a.run.Stopped
	}
	for i := range a.keys {
		a.keys[i] = key(i)
	}
	if !a.order.Sort(a.keys, nil, 0) {
		return nil
	}
	return a.order.Position
}

// sortFunc sorts s, and reports whether it finished.
func sortFunc[T any](a *Asker, s []T, compare func(x, y T) int) bool {
	return knapsack.Sort(s, compare, func() bool { return len(s) >= manyItems && a.run.Stopped() })
}
