package mip

import (
	"slices"
)

// worker searches one subtree at a time, depth first, for as long as its work lasts.
type worker struct {
	tree        *tree
	scratch     scratch
	certificate certificate
	levels      []*level
	saved       []*frame // one for each branch whose second side is still to come
	depth       int      // of saved, in use
	savedBytes  int64    // likewise
	maxSaved    int64
	trial       node // for strong branching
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
	learned []observation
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
		if w.scratch.Stopped() || len(w.path) > w.given && w.scratch.Work > maxOvertime*w.budget {
			w.suspend(bound)
			return
		}
		own, open := w.evaluate(l, from)
		bound, from.index = min(bound, own), -1
		if !open || bound <= w.floor {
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
		from = second
		if w.scratch.Work > w.budget {
			w.suspend(bound)
			return
		}
	}
}

// save copies l's node for the second side of a branch. It returns nil if the nodes
// that wait already hold enough memory, and that side should become a task instead.
func (w *worker) save(l *level) *frame {
	if w.savedBytes > w.maxSaved || w.tree.tiny && w.depth > 2 {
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
