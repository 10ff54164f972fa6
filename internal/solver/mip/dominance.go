package mip

import (
	"cmp"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// fixDominated is the "never" test of the Pareto-layer method, in many criteria.
//
// One variable dominates another if a unit of it can replace a unit of the other at no
// loss of value and at no harm to any row. Equal variables dominate those after them.
// Making such swaps for as long as possible ends in an optimum that holds a unit of a
// variable only if it holds all the units of its dominators. So a variable stays at its
// lower bound if one unit of it and all of its dominators would break a row.
//
// Any subset of the dominators will do for that. A variable is compared only with the
// variables of its shortest row that have survived, and the pass ends early where the
// comparisons fix too little to pay for themselves.
func (s *Solver) fixDominated(d *domain) {
	m := d.model
	n, rows := m.size()
	if rows <= 1 { // the knapsack solver does this faster
		return
	}
	order := make([]term, 0, n)
	for j, value := range m.Value {
		if !d.fixed(j) {
			order = append(order, term{int32(j), value})
		}
	}
	sorted := knapsack.Sort(order, func(a, b term) int {
		if a.amount != b.amount {
			return cmp.Compare(b.amount, a.amount)
		}
		return cmp.Compare(a.index, b.index)
	}, s.run.Stopped)
	if !sorted {
		return
	}
	// The survivors of each row stand, most valuable first, where the row's terms do.
	survivors, count := make([]survivor, len(m.rows.index)), make([]int32, rows)
	harm := d.harmToLongestRow()
	added := make([]int64, rows) // to each row by the dominators so far, towards the limit that the variable nears
	credit := 4 * m.length()
	var never []int32
	for at, next := range order {
		j := next.index
		if credit < 0 && !s.run.Tiny || at%256 == 255 && s.run.Stopped() {
			break
		}
		index, amount := m.columns.line(int(j))
		shortest := -1
		for k, i := range index {
			added[i] = abs(amount[k])
			if !d.needless(int(i)) && (shortest < 0 || count[i] < count[shortest]) {
				shortest = int(i)
			}
		}
		crowded, own := false, survivor{j, harm[j]}
		if shortest >= 0 {
			for _, other := range survivors[m.rows.start[shortest]:][:count[shortest]] {
				credit--
				if other.harm > own.harm {
					continue
				}
				credit -= 2
				if d.replaces(int(other.variable), int(j)) && d.crowds(int(other.variable), int(j), added) {
					crowded = true
					break
				}
			}
		}
		if crowded {
			never, credit = append(never, j), credit+64*int64(len(index))
			continue
		}
		for _, i := range index {
			survivors[m.rows.start[i]+count[i]] = own
			count[i]++
		}
	}
	for _, j := range never {
		d.narrow(int(j), d.lo[j], d.lo[j])
	}
	d.work += 8 * m.length()
	s.run.Gained(knapsack.DominatedColumns, len(never))
}

// survivor is a variable with its harm to the longest row, which rules out most comparisons at once.
type survivor struct {
	variable int32
	harm     float32 // rounded, which keeps the order
}

// harmToLongestRow returns each variable's amount in that row, towards its limit. It is all 0 if there are two limits.
func (d *domain) harmToLongestRow() []float32 {
	m, harm := d.model, make([]float32, len(d.model.Value))
	i := m.longestRow()
	v, sign := len(harm)+i, int64(0)
	if d.hi[v] < d.most[i] {
		sign++
	}
	if d.lo[v] > d.least[i] {
		sign--
	}
	index, amount := m.rows.line(i)
	for k, j := range index {
		harm[j] = float32(sign * amount[k])
	}
	return harm
}

// replaces reports whether a unit of variable a in place of one of b harms no row.
func (d *domain) replaces(a, b int) bool {
	m := d.model
	ia, aa := m.columns.line(a)
	ib, ab := m.columns.line(b)
	for x, y := 0, 0; x < len(ia) || y < len(ib); {
		var row int32
		var change int64
		switch {
		case y == len(ib) || x < len(ia) && ia[x] < ib[y]:
			row, change, x = ia[x], aa[x], x+1
		case x == len(ia) || ib[y] < ia[x]:
			row, change, y = ib[y], -ab[y], y+1
		default:
			row, change, x, y = ia[x], aa[x]-ab[y], x+1, y+1
		}
		if v := len(m.Value) + int(row); change > 0 && d.hi[v] < d.most[row] || change < 0 && d.lo[v] > d.least[row] {
			return false
		}
	}
	return true
}

// crowds adds all the open units of a dominator to what variable j and its other
// dominators add to j's rows, and reports whether that breaks one of them.
func (d *domain) crowds(dominator, j int, added []int64) bool {
	m := d.model
	ia, aa := m.columns.line(dominator)
	ib, ab := m.columns.line(j)
	units, x := d.hi[dominator]-d.lo[dominator], 0
	for y, row := range ib {
		for x < len(ia) && ia[x] < row {
			x++
		}
		if x == len(ia) || ia[x] != row || aa[x] > 0 != (ab[y] > 0) {
			continue
		}
		v := len(m.Value) + int(row)
		room := d.hi[v] - d.least[row]
		if ab[y] < 0 {
			room = d.most[row] - d.lo[v]
		}
		added[row] += abs(aa[x]) * units
		if added[row] > room {
			return true
		}
	}
	return false
}
