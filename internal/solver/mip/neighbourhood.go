package mip

import (
	"math"
	"slices"
)

// A neighbourhood is a part of the root in which better solutions are likely. It is solved
// as a problem of its own, with presolve and all engines, for a limited work (large
// neighbourhood search). The proof never rests on this.
//
// Each kind has a size, which grows when a search of it ends within its work and shrinks
// when it does not.

// confineToCore keeps open the basic variables, those on which the best solution and the
// relaxation differ (RENS and RINS: Danna, Rothberg and Le Pape 2005), and so
// many of least reduced cost. A tight row that counts items is treated like a variable at a
// bound. Later searches blur the order of the reduced costs.
func (t *tree) confineToCore(d *domain, size, number int) {
	l, hint, m := t.root, t.hint(), t.model
	n := len(m.Value)
	var list []liking
	for v := range len(d.lo) - m.cuts - m.guides {
		if d.fixed(v) || l.simplex.IsBasic(v) || v >= n && m.widest[v-n] > 1 {
			continue
		}
		at, _ := l.split(v)
		if hint != nil && (v < n && hint[v] != at || v >= n && m.sum(v-n, hint) != at) {
			continue
		}
		blur := 1 + float64(float64(min(number, 4))*noise(v, number))
		list = append(list, liking{variable: int32(v), share: math.Abs(l.reduced(v)) * blur, merit: noise(v, number)})
	}
	sortLikingsUnless(list, t.solver.run.Stopped)
	for _, next := range list[:max(len(list)-size, 0)] {
		at, _ := l.split(int(next.variable))
		d.narrow(int(next.variable), at, at)
	}
}

// openPerUndone is how many variables that the best solution does not take stay open for each that it gives up.
const openPerUndone = 16

// confineToRepair keeps the best solution's units but for those of so many variables, which
// are related through short rows or else taken at random. Of the variables that it does not
// take, the most promising stay open. A variable that costs value and that another needs is
// never fixed, as it follows the others.
func (t *tree) confineToRepair(d *domain, size, number int, related bool) {
	hint, m := t.hint(), t.model
	nearness := make([]float64, len(hint))
	for j := range nearness {
		nearness[j] = noise(j, number)
	}
	follows := make([]bool, len(hint))
	for i := range m.ownRows() {
		if _, needed, ok := m.implication(i); ok && m.Value[needed] <= 0 {
			follows[needed] = true
		}
	}
	taken := func(j int) bool { return hint[j] > d.lo[j] && !d.fixed(j) && !follows[j] }
	if related {
		t.spread(nearness, size, number, taken)
	}
	var in, out []liking
	for j := range hint {
		switch reduced := t.root.reduced(j); {
		case taken(j) && related:
			in = append(in, liking{variable: int32(j), share: -nearness[j]})
		case taken(j):
			in = append(in, liking{int32(j), (max(reduced, 0) + t.scale()) * nearness[j], t.root.value(j)})
		case !d.fixed(j) && !follows[j]:
			out = append(out, liking{int32(j), (t.scale() - min(reduced, 0)) * (1 + noise(j, number)) / (1 + float64(4*math.Floor(nearness[j]))), 0})
		}
	}
	sortLikingsUnless(in, t.solver.run.Stopped)
	sortLikingsUnless(out, t.solver.run.Stopped)
	d.undoable = true
	for _, next := range slices.Concat(in[:max(len(in)-size, 0)], out[:max(len(out)-openPerUndone*size, 0)]) {
		j, mark := int(next.variable), len(d.trail)
		units := min(max(hint[j], d.lo[j]), d.hi[j])
		d.narrow(j, units, units)
		if d.empty { // a solution from before a restart need not fit
			d.undo(mark)
		}
	}
	d.undoable = false
}

// scale is a reduced cost that counts as small.
func (t *tree) scale() float64 {
	return float64((float64(t.best.Bound) - float64(max(t.best.Value, t.model.worst)) + 1) / 16)
}

// spread adds 1 to the nearness of the variables that a random walk over short rows comes
// to, until so many of them are taken ones.
func (t *tree) spread(nearness []float64, size, number int, taken func(j int) bool) {
	m := t.model
	rows := m.ownRows()
	visited := make([]bool, rows)
	var frontier []int32
	reach := func(j int32) {
		if nearness[j] >= 1 {
			return
		}
		nearness[j]++
		if taken(int(j)) {
			size--
		}
		if t.root.domain.fixed(int(j)) {
			return
		}
		for _, i := range m.columns.indexes(int(j)) {
			if int(i) < rows && !visited[i] && 3*m.rows.length(int(i)) <= len(nearness) {
				visited[i], frontier = true, append(frontier, i)
			}
		}
	}
	for step := 0; size > 0 && step < rows+len(nearness); step++ {
		pick := noise(step, ^number)
		if len(frontier) == 0 {
			reach(int32(pick * float64(len(nearness))))
			continue
		}
		at := int(pick * pick * float64(len(frontier)))
		row := frontier[at]
		frontier[at], frontier = frontier[0], frontier[1:]
		for _, j := range m.rows.indexes(int(row)) {
			reach(j)
		}
	}
}
