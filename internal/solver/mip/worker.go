package mip

import (
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/solver/lp"
)

// A level is a node's own copy of the model, with only what is still open there. The
// search moves to a new level whenever a third of the last one has been settled, so a node
// costs what is open in it, however large the problem is.
type level struct {
	node
	model      Model   // unused at the first level, which works on the tree's model
	outer      *level  // the level that this one restricts
	root       []int32 // by index: the index in the tree's model
	rootShift  []int64 // and what to add to get the value there
	offset     int64   // likewise for the objective
	volume     int     // the domain's, at the start
	reserved   int64   // bytes for the node
	modelBytes int64
}

// openRoot makes l the first level of a search of m, and returns that search's first pseudocosts.
func (l *level) openRoot(m *Model, history []pseudocost, t *scratch) []pseudocost {
	l.domain.open(m)
	l.load(t)
	l.placeAtRoot()
	pseudocosts := make([]pseudocost, len(l.root))
	copy(pseudocosts, history)
	return pseudocosts
}

// placeAtRoot makes each index of a level that has just been opened stand for itself.
func (l *level) placeAtRoot() {
	all := len(l.domain.lo)
	l.volume, l.root, l.rootShift = l.domain.volume, make([]int32, all), make([]int64, all)
	for v := range l.root {
		l.root[v] = int32(v)
	}
}

// worker searches one subtree at a time, depth first, for as long as its work lasts.
type worker struct {
	tree        *tree
	scratch     scratch
	certificate certificate
	levels      []*level
	saved       []*frame // one for each branch whose second side is still to come
	depth       int      // of saved, in use
	savedBytes  int64    // likewise
	trial       node     // for strong branching
	trialBytes  int64
	path        []step
	given       int // the length of the task's own path
	place       []int32
	solution    []int64
	learned     learned
	fractions   []fraction
	rounding    rounding

	floor  int64 // the value to beat, in the tree's model
	budget int64
	result *result
}

type frame struct {
	node
	reserved int64
}

// step is a decision on the worker's path, with its link once a task needs that.
type step struct {
	decision
	link *link
}

// result is what one task came to.
type result struct {
	units   []int64 // the best solution, if one beat the floor
	value   int64
	open    []task
	learned []lesson
	work    int64
	starved bool // the memory limit kept the task from starting
}

// hold makes *reserved at least bytes, and reports false if the memory limit forbids it.
func (w *worker) hold(reserved *int64, bytes int64) bool {
	if bytes > *reserved {
		if !w.scratch.account.reserve(bytes - *reserved) {
			return false
		}
		*reserved = bytes
	}
	return true
}

// begin returns the worker's own copy of a tree's root, or nil if the memory limit forbids that.
func (w *worker) begin(t *tree, floor, budget int64, r *result) *level {
	w.tree, w.floor, w.budget, w.result = t, floor, budget, r
	w.scratch.Work, w.scratch.nextLook = 0, 0
	w.path, w.given, w.depth, w.savedBytes = w.path[:0], 0, 0, 0
	*r = result{open: r.open[:0], learned: r.learned[:0]}
	w.learned.begin(t.pseudocosts)
	l := w.level(0)
	if !w.hold(&l.reserved, t.root.bytes()) {
		return nil
	}
	l.copyFrom(&t.root.node, &w.scratch)
	l.root, l.rootShift, l.volume = t.root.root, t.root.rootShift, t.root.volume
	return l
}

// finish searches below the copy of the root, and completes the result.
func (w *worker) finish(l *level, bound int64) {
	w.explore(l, 0, bound, branch{index: -1})
	w.result.learned, w.result.work = w.learned.end(w.result.learned), w.scratch.Work
}

// run does one task of the tree.
func (w *worker) run(t *tree, job task, floor, budget int64, r *result) {
	l := w.begin(t, floor, budget, r)
	if l == nil {
		r.starved, r.open = true, append(r.open, job)
		return
	}
	for at := job.path; at != nil; at = at.before {
		w.path = append(w.path, step{at.decision, at})
		l.domain.narrow(int(at.index), at.lo, at.hi)
	}
	slices.Reverse(w.path)
	w.given = len(w.path)
	w.finish(l, job.bound)
}

func (w *worker) level(i int) *level {
	if i == len(w.levels) {
		w.levels = append(w.levels, new(level))
	}
	return w.levels[i]
}

// explore searches the subtree of l's node, which is at the given height among the levels
// and came from the given branch. No solution in it is worth more than bound.
func (w *worker) explore(l *level, height int, bound int64, from branch) {
	for {
		// A task may finish its plunge, but not at any price.
		if w.scratch.Stopped() || len(w.path) > w.given && w.scratch.Work > 8*w.budget {
			w.suspend(bound)
			return
		}
		own, open := w.evaluate(l, from)
		if bound, from.index = min(bound, own), -1; !open || bound <= w.floor {
			return
		}
		if inner := w.shrink(l, height+1); inner != nil {
			l, height = inner, height+1
			continue
		}
		l.simplex.Refresh(&w.scratch.Workspace)
		first, ok := w.choose(l)
		if !ok { // the node has changed
			continue
		}
		second, length := first.other(), len(w.path)
		saved := w.save(l)
		if saved == nil {
			w.path = append(w.path, step{decision: l.decision(second)})
			w.suspend(bound)
			w.path = w.path[:length]
			w.take(l, first)
			from = first
			continue
		}
		bytes := w.savedBytes
		w.savedBytes += l.bytes()
		w.depth++
		w.take(l, first)
		w.explore(l, height, bound, first)
		w.depth--
		w.path, w.savedBytes = w.path[:length], bytes
		if bound <= w.floor {
			return
		}
		l.node, saved.node = saved.node, l.node
		l.reserved, saved.reserved = saved.reserved, l.reserved
		w.take(l, second)
		if from = second; w.scratch.Work > w.budget {
			w.suspend(bound)
			return
		}
	}
}

// save copies l's node for the second side of a branch. It returns nil if the nodes
// that wait already hold enough memory, and that side should become a task instead.
func (w *worker) save(l *level) *frame {
	if w.savedBytes > 32<<20 || w.tree.tiny && w.depth > 2 {
		return nil
	}
	if w.depth == len(w.saved) {
		w.saved = append(w.saved, new(frame))
	}
	f := w.saved[w.depth]
	if !w.hold(&f.reserved, l.bytes()) {
		return nil
	}
	f.copyFrom(&l.node, &w.scratch)
	return f
}

func (w *worker) take(l *level, b branch) {
	w.path = append(w.path, step{decision: l.decision(b)})
	b.apply(&l.domain)
}

// suspend leaves the node at the end of the path to a later task.
func (w *worker) suspend(bound int64) {
	var last *link
	for i := range w.path {
		s := &w.path[i]
		if s.link == nil {
			s.link = &link{s.decision, last}
		}
		last = s.link
	}
	w.result.open = append(w.result.open, task{path: last, bound: bound})
}

// evaluate propagates l's node, solves its relaxation and fixes what that allows. It
// returns a bound in the tree's model, and whether the node may hold a better solution.
func (w *worker) evaluate(l *level, from branch) (bound int64, open bool) {
	d, s, t := &l.domain, &l.simplex, &w.scratch
	m := d.model
	defer func() { t.Work, d.work = t.Work+d.work+128, 0 }()
	bound = l.offset + m.best
	for round := 0; ; round++ {
		own, open := w.relax(l)
		if round == 0 {
			w.learn(l, from, open)
		}
		if bound = min(bound, own); !open {
			return bound, false
		}
		if d.volume == 0 {
			w.record(l, d.lo[:l.variables()])
			return bound, false
		}
		if x := w.wholeSolution(l); x != nil && w.record(l, x) {
			if w.certificate.bound(s, d, w.floor-l.offset) <= w.floor-l.offset {
				return bound, false
			}
		}
		if w.tree.solver.run.Uses(knapsack.ReducedCosts) {
			w.certificate.fix(d)
		}
		if len(d.changed) == 0 {
			return bound, true
		}
		if !d.propagate() {
			return bound, false
		}
		l.follow()
		if settled := s.Settle(&t.Workspace); d.volume > 0 && (round > 3 || settled) {
			return bound, true
		}
	}
}

// relax propagates l's node and runs the simplex on it. If the node stays open, the
// certificate is ready to fix variables.
func (w *worker) relax(l *level) (bound int64, open bool) { return w.relaxFor(l, l.allPivots()) }

// relaxFor is relax with a limit on the pivots. With fewer than all, as in a trial, it works
// out a certificate only where that may close the node.
func (w *worker) relaxFor(l *level, pivots int) (bound int64, open bool) {
	d, s, t := &l.domain, &l.simplex, &w.scratch
	m := d.model
	if w.floor >= l.offset+m.best || !d.propagate() {
		return w.floor, false
	}
	floor := max(w.floor, l.offset+m.worst-1) - l.offset
	l.follow()
	for cutoff := float64(floor) + 0.95; ; cutoff = math.Inf(-1) {
		end := s.Solve(cutoff, pivots, &t.Workspace)
		if pivots < l.allPivots() && (end == lp.Optimal || end == lp.Unfinished) {
			return l.offset + m.best, true
		}
		if end == lp.Infeasible && w.certificate.refutes(d, t) {
			return w.floor, false
		}
		if bound = w.certificate.bound(s, d, floor); bound <= floor {
			return w.floor, false
		}
		if end != lp.CutOff {
			return l.offset + min(bound, m.best), true
		}
	}
}

// wholeSolution returns the simplex's values if they are whole and, in exact numbers, a solution.
func (w *worker) wholeSolution(l *level) []int64 {
	d, n := &l.domain, l.variables()
	for _, j := range l.simplex.Basis() {
		if int(j) >= n {
			continue
		}
		if _, part := l.split(int(j)); part > 0 {
			return nil
		}
	}
	x := machine.Resize(w.solution, n)
	w.solution = x
	for j := range x {
		x[j], _ = l.split(j)
	}
	w.scratch.Work += d.model.length()
	for i := range d.model.low {
		if sum := d.model.sum(i, x); sum < d.lo[n+i] || sum > d.hi[n+i] {
			return nil
		}
	}
	return x
}

// record keeps a solution of level l if it beats the floor, and reports whether it did.
func (w *worker) record(l *level, x []int64) bool {
	value := l.offset + l.domain.model.objective(x)
	if value <= w.floor {
		return false
	}
	x = slices.Clone(x)
	for ; l.outer != nil; l = l.outer {
		outer := slices.Clone(l.outer.domain.lo[:l.outer.variables()])
		l.model.lift(x, outer)
		x = outer
	}
	w.floor, w.result.value, w.result.units = value, value, x
	return true
}

// shrinkLeast is the volume below which a level is not worth shrinking.
const shrinkLeast = 40

// shrink returns a new level for l's node, if enough has been settled to make it worth the work.
func (w *worker) shrink(l *level, height int) *level {
	d := &l.domain
	if d.volume > l.volume*2/3 || l.volume < shrinkLeast && !w.tree.tiny {
		return nil
	}
	inner := w.level(height)
	if !w.hold(&inner.modelBytes, d.model.bytes()) || !w.hold(&inner.reserved, l.bytes()) {
		return nil
	}
	m := &inner.model
	w.place = d.restrict(m, true, w.place)
	m.finish()
	inner.outer, inner.offset = l, l.offset+m.base
	inner.root, inner.rootShift = machine.Resize(inner.root, len(m.origin)), machine.Resize(inner.rootShift, len(m.origin))
	for v, outer := range m.origin {
		inner.root[v], inner.rootShift[v] = l.root[outer], l.rootShift[outer]+m.shift[v]
	}
	inner.domain.open(m)
	inner.volume = inner.domain.volume
	inner.inherit(&l.node, m.origin, &w.scratch)
	w.scratch.Work += d.work + 4*m.length()
	d.work = 0
	return inner
}
