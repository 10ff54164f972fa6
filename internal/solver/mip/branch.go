package mip

import (
	"cmp"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// Branching splits the range of one index where the relaxation gives it a fraction. The
// choice is by reliability branching (Achterberg, Koch and Martin 2005): an index's
// pseudocosts are what the bound fell by, per unit, in earlier branches on it, and until
// there has been one each way, both sides are tried out with a few pivots.
// The guides (guide.go) are candidates like any variable.

const (
	reliability = 1 // branches on each side after which an index's pseudocosts are trusted
	maxTrials   = 8 // candidates tried out at one node
	lookAhead   = 3 // trials in a row that find no better branch
	trialPivots = 6 // pivots for each side of a trial
)

// branch is one side of a split of an index's range, between at and at+1.
type branch struct {
	index  int
	at     int64
	up     bool
	part   float64 // of the relaxation's value, above at
	before float64 // the relaxation's objective, in the tree's model
}

func (b branch) other() branch {
	b.up = !b.up
	return b
}

func (b branch) apply(d *domain) {
	if b.up {
		d.narrow(b.index, b.at+1, d.hi[b.index])
	} else {
		d.narrow(b.index, d.lo[b.index], b.at)
	}
}

// decision is a branch as bounds on an index of the tree's model.
type decision struct {
	index  int32
	lo, hi int64
}

func (l *level) decision(b branch) decision {
	lo, hi := l.domain.lo[b.index], b.at
	if b.up {
		lo, hi = b.at+1, l.domain.hi[b.index]
	}
	return decision{l.root[b.index], lo + l.rootShift[b.index], hi + l.rootShift[b.index]}
}

// pseudocost adds up the losses per unit, and their number, for branches down and up.
type pseudocost struct{ loss, count [2]float64 }

func (p pseudocost) plus(q pseudocost) pseudocost {
	return pseudocost{[2]float64{p.loss[0] + q.loss[0], p.loss[1] + q.loss[1]}, [2]float64{p.count[0] + q.count[0], p.count[1] + q.count[1]}}
}

func (p pseudocost) times(f float64) pseudocost {
	return pseudocost{[2]float64{float64(p.loss[0] * f), float64(p.loss[1] * f)}, p.count}
}

// learned is the tree's pseudocosts, which stay as they are while tasks run, and what one task adds to them.
type learned struct {
	shared, own []pseudocost
	touched     []int32
}

// observation is what a task adds to one index's pseudocosts.
type observation struct {
	index int32
	pseudocost
}

func (l *learned) begin(shared []pseudocost) {
	l.shared = shared
	if len(l.own) < len(shared) {
		l.own = make([]pseudocost, len(shared))
	}
}

func (l *learned) of(v int32) pseudocost { return l.shared[v].plus(l.own[v]) }

// perUnit returns what a branch on one side is expected to lose.
func (p pseudocost) perUnit(side int) float64 { return (p.loss[side] + 1e-3) / max(p.count[side], 1) }

func (l *learned) end(observations []observation) []observation {
	for _, v := range l.touched {
		observations, l.own[v] = append(observations, observation{v, l.own[v]}), pseudocost{}
	}
	l.touched = l.touched[:0]
	return observations
}

// learn notes what branch b cost, now that its node has been relaxed, and returns that loss.
func (w *worker) learn(l *level, b branch, open bool) float64 {
	if b.index < 0 || b.part == 0 {
		return 0
	}
	loss := b.before - float64(l.offset) - l.simplex.Objective()
	if !open {
		if w.floor < w.tree.model.worst { // there is no telling what a dead end costs
			return max(loss, 0)
		}
		loss = max(loss, b.before-float64(w.floor))
	}
	side, moved := 0, b.part
	loss = max(loss, 0)
	if b.up {
		side, moved = 1, 1-b.part
	}
	v := l.root[b.index]
	p := &w.learned.own[v]
	if p.count == [2]float64{} {
		w.learned.touched = append(w.learned.touched, v)
	}
	p.loss[side] += loss / max(moved, 0.01)
	p.count[side]++
	return loss
}

// fraction is a candidate for branching.
type fraction struct {
	branch
	down, up float64 // the losses expected
	reliable bool
}

func (f *fraction) score() float64 { return max(f.down, 1e-6) * max(f.up, 1e-6) }

// choose returns the side to search first of the best branch at l's node. It reports
// false if instead it has proved one side of a branch useless, and taken the other.
func (w *worker) choose(l *level) (branch, bool) {
	w.fractions = w.fractions[:0]
	for _, j := range l.simplex.Basis() {
		if int(j) < l.variables() {
			w.consider(l, int(j))
		}
	}
	cuts := len(l.domain.lo) - l.domain.model.cuts
	for v := cuts - l.domain.model.guides; v < cuts; v++ {
		w.consider(l, v)
	}
	list := w.fractions
	if len(list) == 0 {
		return l.fallback(), true
	}
	w.scratch.Work += int64(16 * len(list))
	if slices.ContainsFunc(list, func(f fraction) bool { return !f.reliable }) && len(list) > 1 {
		slices.SortStableFunc(list, func(a, b fraction) int { return cmp.Compare(b.score(), a.score()) })
	}
	var best *fraction
	trials, idle := 0, 0
	for i := range list {
		f := &list[i]
		if !f.reliable && len(list) > 1 && trials < maxTrials && idle < lookAhead && !w.scratch.Stopped() && w.scratch.run.Uses(knapsack.StrongBranching) {
			trials++
			idle++
			if !w.try(l, f) {
				w.scratch.run.Gained(knapsack.StrongBranching, 1)
				return branch{}, false
			}
		}
		if best == nil || f.score() > best.score() {
			best, idle = f, 0
		}
	}
	best.branch.up = best.up < best.down || best.up == best.down && best.part >= 0.5
	return best.branch, true
}

func (w *worker) consider(l *level, v int) {
	at, part := l.split(v)
	if part == 0 {
		return
	}
	p := w.learned.of(l.root[v])
	f := fraction{branch: branch{index: v, at: at, part: part, before: float64(l.offset) + l.simplex.Objective()}}
	f.down, f.up = part*p.perUnit(0), (1-part)*p.perUnit(1)
	f.reliable = min(p.count[0], p.count[1]) >= reliability
	w.fractions = append(w.fractions, f)
}

// try relaxes both sides of f on a copy of l's node, for their losses. If that closes a
// side, it narrows the node to the other and reports false.
func (w *worker) try(l *level, f *fraction) bool {
	if !w.hold(&w.trialBytes, l.bytes()) {
		return true
	}
	for _, b := range [...]branch{f.branch, f.other()} {
		w.trial.copyFrom(&l.node, &w.scratch)
		l.node, w.trial = w.trial, l.node
		b.apply(&l.domain)
		_, open := w.relaxFor(l, trialPivots)
		loss := w.learn(l, b, open)
		w.scratch.Work, l.domain.work = w.scratch.Work+l.domain.work, 0
		l.node, w.trial = w.trial, l.node
		if !open {
			w.take(l, b.other())
			return false
		}
		if b.up {
			f.up = loss
		} else {
			f.down = loss
		}
	}
	return true
}

// fallback halves the range of a variable where the relaxation shows no fraction and yet
// proves nothing, as happens with numbers beyond floating point's precision.
func (l *level) fallback() branch {
	d, widest := &l.domain, 0
	for j := range l.variables() {
		if d.hi[j]-d.lo[j] > d.hi[widest]-d.lo[widest] {
			widest = j
		}
	}
	middle := d.lo[widest] + (d.hi[widest]-d.lo[widest])/2
	near, _ := l.split(widest)
	return branch{index: widest, at: middle, up: near > middle}
}
