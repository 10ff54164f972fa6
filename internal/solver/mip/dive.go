package mip

import "github.com/paretopack/paretopack/internal/solver/lp"

// dive looks for a solution by rounding some fractions up and solving the relaxation again,
// until none is left. Where one rounding is refuted, it takes the other.
// The more of its work it has used, the more fractions it rounds at once. Nothing here is
// proved, so it takes the relaxation's word. Odd numbers go by the best solution, if there is one.
func (w *worker) dive(l *level, number int, budget int64) bool {
	d, t := &l.domain, &w.scratch
	d.undoable = true
	cutoff := float64(w.floor) + 0.95
	solved := func() bool {
		l.follow()
		t.Work, d.work = t.Work+d.work, 0
		return l.simplex.Solve(cutoff, l.allPivots(), &t.Workspace) == lp.Optimal
	}
	for step, failures := int64(1), 0; t.Work < budget && !t.Stopped(); step++ {
		list := w.diveOrder(l, number)
		if len(list) == 0 {
			break
		}
		// So many at a time would round all that are left within half of the work that is left.
		batch := 1 + int(min(2*int64(len(list))*(t.Work/step)/max(budget-t.Work, 1), int64(len(list)))/4)
		first := int(list[0].variable)
		at, _ := l.split(first)
		d.trail = d.trail[:0]
		for _, next := range list[:batch] {
			j := int(next.variable)
			if below, part := l.split(j); part > 0 {
				d.attempt(j, below+1, d.hi[j])
			}
		}
		if len(d.trail) > 0 && solved() {
			continue
		}
		d.undo(0)
		failures++
		if failures > 16 || !d.attempt(first, d.lo[first], at) || !solved() {
			d.undo(0)
			break
		}
	}
	return w.round(l)
}

// diveOrder lists the fractional variables, those to round up first.
func (w *worker) diveOrder(l *level, number int) []liking {
	list, hint := w.rounding.order[:0], w.tree.hint()
	for _, j := range l.simplex.Basis() {
		if int(j) >= l.variables() {
			continue
		}
		at, part := l.split(int(j))
		if part == 0 {
			continue
		}
		if number%2 == 1 && hint != nil && hint[j] > at {
			part += 0.3
		}
		if number > 0 {
			part += float64(0.3 * noise(int(j), number))
		}
		list = append(list, liking{j, float64(int(part * 1e6)), float64(l.domain.model.Value[j])})
	}
	sortLikings(list)
	w.rounding.order = list
	w.scratch.Work += int64(2*len(l.simplex.Basis()) + 32*len(list))
	return list
}
