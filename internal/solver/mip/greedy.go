package mip

import (
	"cmp"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// rounding is the memory of the heuristics that round a relaxation.
type rounding struct {
	domain
	order []liking
	sums  []int64
}

// liking is how much of a variable's range the relaxation takes, and how good the variable is.
type liking struct {
	variable     int32
	share, merit float64
}

// round looks for a solution in one greedy pass over a node's variables. It goes by the
// relaxation, which need not be finished, so a search that stops early still has a plan.
func (w *worker) round(l *level) bool {
	w.rounding.copyFrom(&l.domain)
	x := w.greedy(l)
	if x == nil {
		return false
	}
	w.polish(x)
	return w.record(l, x)
}

// greedy fixes all variables of w.rounding, and returns their values or nil.
//
// The variables that the relaxation likes best come first. Each takes the units that it
// has there, or all that fit if it adds value. If propagation refutes that, the variable
// takes fewer, or else more.
func (w *worker) greedy(l *level) []int64 {
	n, t, g := l.variables(), &w.scratch, &w.rounding
	g.order = g.order[:0]
	for j := range n {
		if !g.fixed(j) {
			g.order = append(g.order, liking{int32(j), (l.value(j) - float64(g.lo[j])) / float64(g.hi[j]-g.lo[j]), l.merit(j)})
		}
	}
	sortLikingsUnless(g.order, func() bool { return n > largeModel/4 && t.run.Stopped() })
	defer func() { t.Work += g.work + 32*int64(len(g.order)) }()
	g.undoable = true
	length := g.model.length()
	for _, next := range g.order {
		j := int(next.variable)
		if g.fixed(j) {
			continue
		}
		units, part := l.split(j)
		if part > 0 {
			units++
		} else if units == l.domain.lo[j] && g.model.Value[j] > 0 {
			units = g.hi[j]
		}
		// Each step may scan a long row again. So in time the rest stay out, at last without propagation.
		switch {
		case g.work > 128*length || g.work > 16*length && t.run.Stopped():
			g.narrow(j, g.lo[j], g.lo[j])
			continue
		case g.work > 64*length:
			units = 0
		}
		units = min(max(units, g.lo[j]), g.hi[j])
		for _, try := range [...]int64{units, max(units-1, g.lo[j]), g.lo[j], g.hi[j]} {
			if g.fixed(j) || g.attempt(j, try, try) {
				break
			}
		}
		if !g.fixed(j) {
			return nil
		}
		g.trail, g.changed = g.trail[:0], g.changed[:0]
	}
	if g.empty {
		return nil
	}
	return g.lo[:n]
}

func sortLikings(list []liking) { slices.SortFunc(list, compareLikings) }

// sortLikingsUnless leaves the list in any order once stop says so.
func sortLikingsUnless(list []liking, stop func() bool) { knapsack.Sort(list, compareLikings, stop) }

func compareLikings(a, b liking) int {
	switch {
	case a.share > b.share, a.share == b.share && a.merit > b.merit:
		return -1
	case a.share < b.share, a.merit < b.merit:
		return 1
	}
	return cmp.Compare(a.variable, b.variable)
}

// merit is a variable's reduced cost as a share of its value.
func (l *level) merit(j int) float64 {
	cost := l.domain.model.scaled.Cost[j]
	return l.simplex.Reduced(j) / (max(cost, -cost) + 1)
}

// polish takes from greedy's solution the units that cost value and that no row needs, the
// last chosen first.
func (w *worker) polish(x []int64) {
	g, m := &w.rounding, w.rounding.model
	g.sums = append(g.sums[:0], g.least...)
	rows := m.ownRows()
	for _, next := range slices.Backward(g.order) {
		j := int(next.variable)
		spare := x[j]
		if m.Value[j] >= 0 || spare == 0 {
			continue
		}
		index, amount := m.columns.line(j)
		for k, i := range index {
			if int(i) < rows {
				spare = min(spare, max((g.sums[i]-m.low[i])/amount[k], (g.sums[i]-m.high[i])/amount[k]))
			}
		}
		for k, i := range index {
			g.sums[i] -= spare * amount[k]
		}
		x[j] -= spare
	}
}
