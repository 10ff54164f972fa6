package mip

// Some rows follow from others, and only slow the relaxation and hide what presolve could do:
//
//   - At most one of a set, where at most one of a larger set is allowed.
//   - At least one of a set, where one of a smaller set is asked for.
//   - A needs C, where A needs B and B needs C (the transitive reduction).
//
// Both searches end early where they would cost more than a few passes over the model.

// implication reports whether row i says that one 0/1 variable needs another.
func (m *Model) implication(i int) (item, needed int32, ok bool) {
	index, amount := m.rows.line(i)
	if len(index) != 2 || m.least[i] != -1 || m.most[i] != 1 || m.capped(i) == m.floored(i) || m.low[i] > 0 || m.high[i] < 0 {
		return 0, 0, false
	}
	if m.capped(i) == (amount[0] > 0) {
		return index[0], index[1], true
	}
	return index[1], index[0], true
}

// packing and covering report whether row i allows at most one, or asks for at least one, of some 0/1 variables.
func (m *Model) packing(i int) bool  { return m.counts(i) && m.high[i] == 1 }
func (m *Model) covering(i int) bool { return m.counts(i) && m.low[i] == 1 }
func (m *Model) counts(i int) bool   { return m.widest[i] == 1 && m.least[i] == 0 }

// redundantRows marks the rows that follow from the others, and returns their number.
func (m *Model) redundantRows() (redundant []bool, count int) {
	redundant = make([]bool, len(m.low))
	m.markSubsumed(redundant)
	m.markTransitive(redundant)
	for _, is := range redundant {
		if is {
			count++
		}
	}
	return redundant, count
}

func (m *Model) markSubsumed(redundant []bool) {
	credit := 8 * m.length()
	for i := 0; i < len(m.low) && credit > 0; i++ {
		index := m.rows.indexes(i)
		if redundant[i] || !m.packing(i) && !m.covering(i) {
			continue
		}
		rarest := index[0]
		for _, j := range index {
			if m.columns.length(int(j)) < m.columns.length(int(rarest)) {
				rarest = j
			}
		}
		for _, other := range m.columns.indexes(int(rarest)) {
			larger := int(other)
			weaker := i
			credit--
			switch {
			case m.rows.length(larger) <= len(index) || redundant[larger]:
				continue
			case m.packing(i) && !m.floored(i) && m.packing(larger):
			case m.covering(i) && m.covering(larger) && !m.capped(larger):
				weaker = larger
			default:
				continue
			}
			within, steps := subset(index, m.rows.indexes(larger))
			credit -= int64(steps)
			redundant[weaker] = redundant[weaker] || within
		}
	}
}

// subset reports whether one ascending list is within another, and the steps that it took to tell.
func subset(small, large []int32) (within bool, steps int) {
	for _, j := range small {
		for steps < len(large) && large[steps] < j {
			steps++
		}
		if steps == len(large) || large[steps] != j {
			return false, steps
		}
	}
	return true, steps
}

// prerequisites is the graph of a model's implications.
type prerequisites struct {
	item, needed    []int32 // by row, or -1
	needs, neededBy matrix  // each variable's rows
}

// prerequisites leaves out the row skip, which may be -1.
func (m *Model) prerequisites(skip int) (p prerequisites) {
	p.item, p.needed = make([]int32, len(m.low)), make([]int32, len(m.low))
	for i := range m.low {
		p.item[i], p.needed[i] = -1, -1
		if item, needed, ok := m.implication(i); ok && i != skip {
			p.item[i], p.needed[i] = item, needed
		}
	}
	p.needs, p.neededBy = members(p.item, len(m.Value)), members(p.needed, len(m.Value))
	return p
}

// ends returns how many variables no other needs.
func (p *prerequisites) ends(n int) (count int) {
	for j := range n {
		if p.neededBy.length(j) == 0 {
			count++
		}
	}
	return count
}

// sorted returns the variables that need no cycle, each after all that it needs.
func (p *prerequisites) sorted(n int) []int32 {
	order, missing := make([]int32, 0, n), make([]int32, n)
	for j := range n {
		missing[j] = int32(p.needs.length(j))
		if missing[j] == 0 {
			order = append(order, int32(j))
		}
	}
	for at := 0; at < len(order); at++ { // the order grows meanwhile
		for _, i := range p.neededBy.indexes(int(order[at])) {
			missing[p.item[i]]--
			if missing[p.item[i]] == 0 {
				order = append(order, p.item[i])
			}
		}
	}
	return order
}

func (m *Model) markTransitive(redundant []bool) {
	p, credit := m.prerequisites(-1), 16*m.length()
	if p.needs.start[len(m.Value)] < 3 {
		return
	}
	order, rank := p.sorted(len(m.Value)), make([]int32, len(m.Value))
	for at, j := range order {
		rank[j] = int32(at)
	}
	reached := make([]int32, len(m.Value)) // the last item, plus 1, that needs a variable by way of another
	var stack []int32
	for _, j := range order {
		rows := p.needs.indexes(int(j))
		if len(rows) < 2 {
			continue
		}
		earliest := rank[j]
		stack = stack[:0]
		for _, i := range rows {
			stack, earliest = append(stack, p.needed[i]), min(earliest, rank[p.needed[i]])
		}
		for len(stack) > 0 && credit > 0 {
			at := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, i := range p.needs.indexes(int(at)) {
				credit--
				if next := p.needed[i]; reached[next] != j+1 && rank[next] >= earliest {
					reached[next], stack = j+1, append(stack, next)
				}
			}
		}
		for _, i := range rows {
			redundant[i] = reached[p.needed[i]] == j+1
		}
	}
}

// dropRows takes the marked rows out of a model, which must then be finished again.
func (m *Model) dropRows(marked []bool) {
	rows, from := 0, int32(0)
	for i, dropped := range marked {
		to, at := m.rows.start[i+1], m.rows.start[rows]
		if !dropped {
			copy(m.rows.index[at:], m.rows.index[from:to])
			copy(m.rows.amount[at:], m.rows.amount[from:to])
			m.rows.start[rows+1], m.low[rows], m.high[rows] = at+to-from, m.low[i], m.high[i]
			rows++
		}
		from = to
	}
	end := m.rows.start[rows]
	m.rows, m.low, m.high = matrix{m.rows.start[:rows+1], m.rows.index[:end], m.rows.amount[:end]}, m.low[:rows], m.high[:rows]
}
