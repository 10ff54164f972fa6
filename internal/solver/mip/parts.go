package mip

import "github.com/paretopack/paretopack/internal/base/knapsack"

// partition sorts variables into the sets that rows connect.
type partition struct {
	part      []int32 // by variable; parts are numbered by their first variables
	variables matrix  // each part's variables, ascending, in index
	rows      matrix  // and its rows
}

// split finds the parts of m that remain without the row skip, which may be -1.
func (m *Model) split(skip int) (p partition, parts int) {
	n, rows := m.size()
	leader := make([]int32, n)
	for j := range leader {
		leader[j] = int32(j)
	}
	find := func(j int32) int32 {
		for leader[j] != j {
			leader[j] = leader[leader[j]]
			j = leader[j]
		}
		return j
	}
	for i := range rows {
		if index, _ := m.rows.line(i); i != skip && len(index) > 0 {
			first := find(index[0])
			for _, j := range index[1:] {
				other := find(j)
				leader[max(first, other)], first = min(first, other), min(first, other)
			}
		}
	}
	p.part = make([]int32, n)
	for j := range n {
		if first := find(int32(j)); int(first) < j {
			p.part[j] = p.part[first]
		} else {
			p.part[j] = int32(parts)
			parts++
		}
	}
	rowPart := make([]int32, rows)
	for i := range rows {
		rowPart[i] = -1
		if index, _ := m.rows.line(i); i != skip && len(index) > 0 {
			rowPart[i] = p.part[index[0]]
		}
	}
	p.variables, p.rows = members(p.part, parts), members(rowPart, parts)
	return p, parts
}

// extract returns one part as a model of its own. The slice place is scratch memory.
func (m *Model) extract(p *partition, part int, place []int32) *Model {
	sub := NewModel(nil, nil)
	sub.origin = p.variables.indexes(part)
	sub.shift = make([]int64, len(sub.origin))
	for at, j := range sub.origin {
		place[j], sub.Value, sub.Upper = int32(at), append(sub.Value, m.Value[j]), append(sub.Upper, m.Upper[j])
	}
	for _, i := range p.rows.indexes(part) {
		index, amount := m.rows.line(int(i))
		for k, j := range index {
			sub.AddTerm(int(place[j]), amount[k])
		}
		sub.EndRow(m.low[i], m.high[i])
	}
	sub.finish()
	sub.inherit(m)
	return sub
}

// solveParts solves a presolved model, and each part of it alone if no row connects them.
func (s *Solver) solveParts(m *Model, floor int64, watch watcher) Outcome {
	n, rows := m.size()
	for i := range rows {
		if m.low[i] > m.high[i] {
			return Outcome{nil, floor, floor}
		}
	}
	if rows == 0 { // the floor is below m.best
		units := make([]int64, n)
		for j, v := range m.Value {
			if v > 0 {
				units[j] = m.Upper[j]
			}
		}
		watch(m.best, m.best, true)
		return Outcome{units, m.best, m.best}
	}
	if s.late(m) {
		return Outcome{nil, floor, m.best}
	}
	p, count := m.split(-1)
	s.work += m.length()
	if count == 1 || !s.run.Uses(knapsack.Components) {
		return s.solveConnected(m, floor, watch)
	}
	if !s.reserve(m.bytes() + 1024*int64(count)) {
		return Outcome{nil, floor, m.best}
	}
	defer s.account.release(m.bytes() + 1024*int64(count))
	s.run.Gained(knapsack.Components, count)
	parts, found, place := make([]*Model, count), make([]Outcome, count), make([]int32, n)
	value, bound, missing := int64(0), m.best, count // over all parts; the value of those that have a solution
	for i := range parts {
		if i%256 == 255 && s.late(m) {
			return Outcome{nil, floor, m.best}
		}
		parts[i] = m.extract(&p, i, place)
		found[i] = Outcome{nil, parts[i].worst - 1, parts[i].best}
	}
	// A first round with little work for each part gives a whole solution early.
	for _, quick := range [...]bool{true, false} {
		for i, part := range parts {
			o := &found[i]
			if o.Proved() || !quick && s.stopped() || s.late(m) {
				continue
			}
			bound -= o.Bound
			if o.Units != nil {
				value, missing = value-o.Value, missing+1
			}
			search := func() Outcome {
				return s.solve(part, o.Value, func(v, b int64, ok bool) {
					watch(value+v, max(floor, bound+b), ok && missing == 1 && value+v > floor)
				})
			}
			if quick {
				o.improve(s.briefly(firstLook, search))
			} else {
				o.improve(search())
			}
			bound += o.Bound
			if o.Units != nil {
				value, missing = value+o.Value, missing-1
			}
			if bound <= floor || o.Units == nil && o.Proved() {
				return Outcome{nil, floor, floor}
			}
		}
	}
	if missing > 0 || value <= floor {
		return Outcome{nil, floor, bound}
	}
	units := make([]int64, n)
	for i, part := range parts {
		part.lift(found[i].Units, units)
	}
	watch(value, bound, true)
	return Outcome{units, value, bound}
}
