package mip

import (
	"math"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// Cuts are made at the root, in rounds, once the tree has shown that it needs them, and again
// whenever its work has grown eightfold. They make every node dearer, so they stay only if they
// close a good share of the gap.

const (
	cutsAfter = 1000  // the tree's work, per term of the model, before the first cuts
	leastGain = 0.015 // the share of the gap left that a round must close, or it is a stall
	// Cuts stay if they close this share of the gap, and more for each time that they add the model's length.
	leastClosed, closedPerGrowth = 0.3, 0.3
)

// withCuts returns a root like l, whose model has some more cuts and has lost those that are not tight.
func (l *level) withCuts(cuts []cut, t *scratch) *level {
	old := l.domain.model
	m, n := old.clone(), len(old.Value)
	origin, loose := make([]int32, 0, len(l.domain.lo)+len(cuts)), make([]bool, len(old.low))
	for v := range l.domain.lo {
		if v >= len(l.domain.lo)-old.cuts && l.simplex.IsBasic(v) {
			loose[v-n] = true
			m.cuts--
		} else {
			origin = append(origin, int32(v))
		}
	}
	m.dropRows(loose)
	for _, c := range cuts {
		for _, t := range c.terms {
			m.AddTerm(int(t.index), t.amount)
		}
		m.EndRow(-knapsack.MaxTotal, c.limit)
		m.cuts++
		origin = append(origin, -1)
	}
	return l.extended(m, origin, t)
}

// extended returns a root of another model of the same variables, with l's bounds and basis.
// For each index, origin gives l's or -1.
func (l *level) extended(m *Model, origin []int32, t *scratch) *level {
	m.finish()
	next := new(level)
	next.domain.open(m)
	next.placeAtRoot()
	for v, from := range origin {
		if from >= 0 {
			next.domain.narrow(v, l.domain.lo[from], l.domain.hi[from])
		}
	}
	next.inherit(&l.node, origin, t)
	t.Work += 12 * m.length()
	return next
}

// firstCuts returns the work of the tree at which it first tries cuts. Where they have paid
// in a model that this one stems from, that is at once.
func (t *tree) firstCuts() int64 {
	switch s := t.solver; {
	case s.run.Off&allCuts == allCuts:
		return math.MaxInt64
	case t.tiny || t.model.cutsPaid:
		return 0
	case s.nesting > 0:
		return math.MaxInt64
	}
	return cutsAfter * t.model.length()
}

// treeWork is the work since the root's relaxation, without that of the heuristics.
func (t *tree) treeWork() int64 { return t.solver.work - t.start - t.rootWork - t.heuristics.work }

const allCuts = knapsack.CoverCuts | knapsack.ImpliedBoundCuts | knapsack.MIRCuts | knapsack.GomoryCuts

// addCuts runs rounds of cuts while they gain. If they stay, the tree starts again from the
// new root, and it reports true.
func (t *tree) addCuts() bool {
	s, plain := t.solver, t.root
	spent := t.treeWork()
	t.nextCuts = 8*spent + 2000*t.model.length()
	bytes := 8 * t.model.bytes()
	if !s.account.reserve(bytes) {
		return false
	}
	defer s.account.release(bytes)
	w := s.worker(0)
	p := separator{scratch: &w.scratch}
	first := plain.simplex.Objective()
	gap := first - float64(max(t.best.Value, t.model.worst))
	if t.best.Value < t.model.worst {
		gap = min(gap, math.Abs(first)/50)
	}
	w.tree, w.floor = t, t.best.Value
	root, added := plain, map[knapsack.Technique]int{}
	advance := func(cuts []cut) (open bool) {
		next := root.withCuts(cuts, &w.scratch)
		if root != plain {
			s.account.release(root.simplex.Granted())
		}
		root = next
		_, open = w.relax(root)
		return open
	}
	open, allowed := true, spent/2+100*t.model.length()
	for round, stalls := 0, 0; open && round < 100 && stalls < 3 && w.scratch.Work < allowed && !w.scratch.Stopped(); round++ {
		before := root.simplex.Objective()
		p.node = &root.node
		cuts := p.separate(s.run)
		if len(cuts) == 0 {
			break
		}
		for _, c := range cuts {
			added[c.technique]++
		}
		open = advance(cuts)
		// A round that closes a good share of the gap that was left earns more work.
		switch gain := (before - root.simplex.Objective()) / (gap - (first - before)); {
		case gain < leastGain:
			stalls++
		case gain > 0.04:
			allowed, stalls = allowed+300*t.model.length(), 0
		}
	}
	if open && root != plain {
		open = advance(nil)
	}
	s.work += w.scratch.Work
	closed, growth := (first-root.simplex.Objective())/gap, float64(root.domain.model.length())/float64(t.model.length())
	switch {
	case root == plain:
		return false
	case !open:
		t.best.Bound = t.best.Value
	case !t.tiny && !(closed > leastClosed+float64(closedPerGrowth*(growth-1))):
		s.account.release(root.simplex.Granted())
		return false
	}
	for technique, count := range added {
		s.run.Gained(technique, count)
	}
	root.domain.model.cutsPaid = closed > 0.5 || t.model.cutsPaid
	t.replaceRoot(root)
	return true
}
