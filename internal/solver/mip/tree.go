package mip

import (
	"math"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/queue"
	"github.com/paretopack/paretopack/internal/solver/lp"
)

// tree is one branch-and-bound search (Land and Doig 1960). Its open nodes wait as
// tasks. In each round the tasks of best bound are searched depth first, each for a
// fixed amount of work, and whatever they leave open waits again.
// Between the rounds come the heuristics (heuristics.go), the cuts (cutloop.go) and restarts.
type tree struct {
	solver      *Solver
	model       *Model
	root        *level
	best        Outcome
	pseudocosts []pseudocost
	waiting     queue.Queue[task]
	relaxed     bool  // the root's relaxation has been solved
	plantedAt   int64 // the work of the tree when it last started from its root
	nextCuts    int64 // the work of the tree at which to try cuts
	tiny        bool

	heuristics      heuristics
	neighbourhood   domain
	start, rootWork int64 // the solver's work before the root, and the root's own

	tasks   int // how many there have been
	round   []task
	results []result
}

// task is an open node.
type task struct {
	path   *link
	bound  int64
	number int // later tasks go first among equals, because they are deeper
}

// link is the last decision on the way to a node.
type link struct {
	decision
	before *link
}

const (
	taskBytes   = 160      // the memory of a waiting task with its share of the links
	firstBudget = 64 << 10 // the work of a task in the first round
	maxBudget   = 2 << 20  // and in a long search
	taskWork    = 64       // and more, per term of the model
	maxOvertime = 8        // a task gives up its plunge after so many times its work
	restartWork = 2000     // a tree is young until it has cost this much for each term of the model
)

func (a task) before(b task) bool {
	return a.bound > b.bound || a.bound == b.bound && a.number > b.number
}

// branchAndBound solves a presolved model.
func (s *Solver) branchAndBound(m *Model, floor int64, watch watcher) Outcome {
	t := &tree{solver: s, best: Outcome{nil, floor, m.best}, tiny: s.run.Tiny, waiting: queue.Queue[task]{Before: task.before}}
	bytes := 2 * m.bytes()
	if s.late(m) || !s.reserve(bytes) {
		return t.best
	}
	t.plant(m)
	restart := t.search(watch)
	s.account.release(bytes + taskBytes*int64(t.waiting.Len()) + t.root.simplex.Granted())
	m.history = t.pseudocosts[:len(m.Value)]
	if restart {
		s.run.Gained(knapsack.Restarts, t.root.volume-t.openVolume())
		d := &t.root.domain
		d.model.history, d.model.hint = m.history, t.hint()
		t.waiting = queue.Queue[task]{}
		bound := t.best.Bound
		t.best.improve(s.solveWithin(d, t.best.Value, func(value, b int64, found bool) { watch(value, min(b, bound), found) }))
	}
	return t.best
}

// plant sets up the root.
func (t *tree) plant(m *Model) {
	t.model, t.root, t.start = m.clone(), new(level), t.solver.work
	if t.solver.run.Uses(knapsack.Guides) {
		t.model.addGuides(t.tiny)
	}
	t.model.finish()
	t.solver.run.Gained(knapsack.Guides, t.model.guides)
	scratch := &t.solver.worker(0).scratch
	t.pseudocosts = t.root.openRoot(t.model, m.history, scratch)
	t.rootWork = 8*m.length() + scratch.Work
	t.solver.work += t.rootWork
}

// worker returns the worker of a thread, with no work done and the solver's limit on it.
func (s *Solver) worker(i int) *worker {
	for i >= len(s.workers) {
		w := &worker{scratch: scratch{account: &s.account, run: s.run}, maxSaved: 32 << 20}
		if s.run.MemoryLimit > 0 {
			w.maxSaved = min(w.maxSaved, s.run.MemoryLimit/16)
		}
		w.scratch.Limits = &w.scratch
		w.scratch.Switches = lp.Switches{
			Sparse: !s.run.Uses(knapsack.ExplicitInverse), Unpriced: !s.run.Uses(knapsack.LagrangianStart),
			Unweighted: !s.run.Uses(knapsack.SteepestEdge), ShortSteps: !s.run.Uses(knapsack.BoundFlipping), Tiny: s.run.Tiny,
		}
		s.workers = append(s.workers, w)
	}
	t := &s.workers[i].scratch
	t.Work, t.nextLook, t.limit = 0, 0, math.MaxInt64
	if s.workEnds > 0 {
		t.limit = s.workEnds - s.work
	}
	return s.workers[i]
}

// search runs rounds until the proof or a stop. It reports true if it has instead
// settled so much at the root that a fresh start on the rest is better.
func (t *tree) search(watch watcher) (restart bool) {
	s := t.solver
	t.heuristics, t.nextCuts = t.newHeuristics(), t.firstCuts()
	if !t.wait(task{bound: t.best.Bound}) {
		return false
	}
	seen := t.best.Value - 1
	for round := 0; !s.late(t.model); {
		if seen != t.best.Value {
			seen = t.best.Value
			t.evaluateRoot()
		}
		if t.waiting.Len() == 0 {
			t.best.Bound = t.best.Value
		} else {
			t.best.Bound = max(min(t.best.Bound, t.waiting.First().bound), t.best.Value)
		}
		watch(t.best.Value, t.best.Bound, t.best.Units != nil)
		switch {
		case t.best.Proved() || s.stopped():
			return false
		case !t.relaxed:
			for !s.stopped() && t.runHeuristic() {
				watch(t.best.Value, t.best.Bound, t.best.Units != nil)
			}
			seen = t.best.Value - 1
			continue
		case seen != t.best.Value:
			continue
		case t.restartPays():
			return true
		case t.treeWork() >= t.nextCuts:
			if t.addCuts() {
				seen, round = seen-1, 0
			}
			continue
		case t.runHeuristic():
			continue
		}
		// Short tasks keep to the best bounds, and so find good solutions sooner. Long ones cost less to start.
		width := min(max(round-1, 1), 32)
		budget := min(firstBudget<<min(round, 2)+(s.work-t.start)/512, maxBudget) + taskWork*t.model.length()
		if t.tiny {
			budget = 1
		}
		t.gather(width)
		if !t.runRound(budget, round > 2 || t.tiny) {
			return false
		}
		round++
	}
	return false
}

// replaceRoot starts the tree again from a root of the same variables and guides.
func (t *tree) replaceRoot(root *level) {
	t.solver.account.release(t.root.simplex.Granted() + taskBytes*int64(t.waiting.Len()-1))
	t.root, t.model = root, root.domain.model
	t.plantedAt = t.treeWork()
	t.waiting.Clear()
	t.waiting.Push(task{bound: t.best.Bound})
}

// openVolume is the root's volume, less one for each row that has tied two variables together.
func (t *tree) openVolume() int {
	d, m := &t.root.domain, t.model
	volume := d.volume
	for i, low := range m.low[:m.ownRows()] {
		if m.rows.length(i) == 2 && low < m.high[i] && d.fixed(len(m.Value)+i) && d.least[i] < d.most[i] {
			volume--
		}
	}
	return volume
}

// restartPays reports whether the root has settled so much that a fresh start on the rest is
// better. That loses the tree, so it comes only while the tree is young.
func (t *tree) restartPays() bool {
	s, length := t.solver, t.model.length()
	young := t.treeWork()-t.plantedAt < restartWork*length
	return young && (length > 200 || t.tiny) && t.openVolume() <= t.root.volume*2/3 && s.run.Uses(knapsack.Restarts)
}

// evaluateRoot lets the root fix what the best value allows. A relaxation that takes long is
// solved in slices, so that the heuristics can find a plan meanwhile.
func (t *tree) evaluateRoot() {
	s := t.solver
	w, first := s.worker(0), !t.relaxed
	var r result
	w.tree, w.floor, w.result = t, t.best.Value, &r
	limit, slice := w.scratch.limit, 400*t.model.length()+t.rootWork/2
	if t.tiny {
		slice = 256 + t.rootWork
	}
	if first && len(t.heuristics.list) > 0 {
		w.scratch.limit = min(limit, slice)
	}
	bound, open := w.evaluate(t.root, branch{index: -1})
	t.relaxed, w.scratch.limit = !first || w.scratch.Work <= w.scratch.limit, limit
	if open && (first || t.best.Units == nil) && !s.guessing && !s.late(t.model) && s.run.Uses(knapsack.Rounding) && w.round(t.root) {
		s.run.Gained(knapsack.Rounding, 1)
	}
	s.work += w.scratch.Work
	if first {
		t.rootWork += w.scratch.Work
	}
	t.offer(r.units)
	t.best.Bound = max(min(t.best.Bound, bound), t.best.Value)
	if !open {
		t.best.Bound = t.best.Value
	}
}
