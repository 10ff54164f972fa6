package mip

import (
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/solver/lp"
)

// A node is closed only by propagation or by a certificate, and a solution counts only once its
// rows have been added up in integers. So nothing here rests on the relaxation being right.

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
		bound = min(bound, own)
		if !open {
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
			t.run.Gained(knapsack.ReducedCosts, len(d.changed))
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
		bound = w.certificate.bound(s, d, floor)
		if bound <= floor {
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
