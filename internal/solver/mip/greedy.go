package mip

import (
	"cmp"
	"slices"
)

// greedy looks for a first solution in one pass over the root's variables. It goes by the
// relaxation, which need not be finished, so a search that stops early still has a plan.
//
// The variables that the relaxation likes best come first. Each takes the units that it
// has there, or all that fit if it adds value. If propagation refutes that, the variable
// goes to its lower bound instead.
func (w *worker) greedy(l *level) {
	n, t := l.variables(), &w.scratch
	g := &w.rounding
	g.copyFrom(&l.domain)
	g.keptLo, g.keptHi = append(g.keptLo[:0], g.lo...), append(g.keptHi[:0], g.hi...)
	g.order = g.order[:0]
	for j := range n {
		if !g.fixed(j) {
			g.order = append(g.order, liking{int32(j), (l.value(j) - float64(g.lo[j])) / float64(g.hi[j]-g.lo[j]), l.merit(j)})
		}
	}
	slices.SortFunc(g.order, func(a, b liking) int {
		return cmp.Or(cmp.Compare(b.share, a.share), cmp.Compare(b.merit, a.merit), cmp.Compare(a.variable, b.variable))
	})
	defer func() { t.Work += g.work + 64*int64(len(g.order)) }()
	for _, next := range g.order {
		j := int(next.variable)
		units, part := l.split(j)
		if part > 0 {
			units++
		} else if units == l.domain.lo[j] && g.model.Value[j] > 0 {
			units = g.hi[j]
		}
		// Each step may scan a long row again. So in time the rest stay out, at last without propagation.
		switch length := g.model.length(); {
		case g.work > 128*length || g.work > 16*length && t.run.Stopped():
			g.narrow(j, g.lo[j], g.lo[j])
			continue
		case g.work > 64*length:
			units = 0
		}
		if !g.fixed(j) && !g.settle(j, min(max(units, g.lo[j]), g.hi[j])) && !g.settle(j, g.lo[j]) {
			return
		}
	}
	if !g.empty {
		w.record(l, g.lo[:n])
	}
}

// merit is a variable's reduced cost as a share of its value.
func (l *level) merit(j int) float64 {
	cost := l.domain.model.scaled.Cost[j]
	return l.simplex.Reduced(j) / (max(cost, -cost) + 1)
}

// liking is how much of a variable's range the relaxation takes, and how good the variable is.
type liking struct {
	variable     int32
	share, merit float64
}

// rounding is a domain in which the last step can be taken back.
type rounding struct {
	domain
	keptLo, keptHi []int64 // the bounds before that step
	order          []liking
}

// settle fixes a variable and propagates. If that leaves no solution, it undoes both and reports false.
func (g *rounding) settle(j int, units int64) bool {
	g.narrow(j, units, units)
	ok, m := g.propagate(), g.model
	for _, v := range g.changed {
		if !ok && int(v) < len(m.Value) {
			up, down := g.lo[v]-g.keptLo[v], g.hi[v]-g.keptHi[v]
			index, amount := m.columns.line(int(v))
			for k, i := range index {
				g.least[i] -= max(amount[k]*up, amount[k]*down)
				g.most[i] -= min(amount[k]*up, amount[k]*down)
			}
		}
		if ok {
			g.keptLo[v], g.keptHi[v] = g.lo[v], g.hi[v]
		} else {
			g.lo[v], g.hi[v] = g.keptLo[v], g.keptHi[v]
		}
	}
	g.changed, g.empty = g.changed[:0], false
	return ok
}
