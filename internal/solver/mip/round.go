package mip

import (
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/machine"
)

// The tasks of a round all start from what was known before it, and their results are
// taken in a fixed order. So threads can share a round in any way, and the search is
// the same for any number of them.

// gather chooses the tasks of a round.
func (t *tree) gather(width int) {
	t.round = t.round[:0]
	for len(t.round) < width && t.waiting.Len() > 0 {
		next := t.waiting.Pop()
		t.solver.account.release(taskBytes)
		if next.bound > t.best.Value {
			t.round = append(t.round, next)
		}
	}
}

// runRound runs the gathered tasks and takes in their results. It reports false if
// memory ran out, and the queue no longer holds every open node.
func (t *tree) runRound(budget int64, parallel bool) bool {
	s := t.solver
	t.results = machine.Resize(t.results, len(t.round))
	threads := 1
	if parallel {
		threads = max(1, min(s.run.Workers(), len(t.round)))
	}
	for thread := range threads {
		s.worker(thread)
	}
	knapsack.Share(len(t.round), threads, func(i, thread int) {
		s.workers[thread].run(t, t.round[i], t.best.Value, budget, &t.results[i])
	})
	whole, starved := true, 0
	for i := range t.results {
		r := &t.results[i]
		s.work += r.work
		t.offer(r.units)
		for _, l := range r.learned {
			t.pseudocosts[l.index] = t.pseudocosts[l.index].plus(l.pseudocost)
		}
		for _, open := range r.open {
			whole = whole && (open.bound <= t.best.Value || t.wait(open))
		}
		if r.starved {
			starved++
		}
	}
	if starved > 0 && starved == len(t.results) {
		s.stop = knapsack.OutOfMemory
	}
	return whole
}

func (t *tree) wait(open task) bool {
	if !t.solver.reserve(taskBytes) {
		return false
	}
	t.tasks++
	open.number = t.tasks
	t.waiting.Push(open)
	return true
}
