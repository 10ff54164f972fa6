package lp

import (
	"math"

	"github.com/paretopack/paretopack/internal/base/machine"
)

// active is the kernel: the part of the basis that Gaussian elimination has still to do. Each pivot is
// one that causes few new entries (Markowitz 1957), among those that are not far smaller
// than the others of their row or column (Suhl and Suhl 1990).
//
// A row keeps listing the columns that have been pivoted until it is next read, because
// looking for them in a budget's long row would take quadratic time.
type active struct {
	variables []int32 // by column
	pivotRow  []int32 // by column, or -1
	columns   lines
	rows      lines // without values
	rowCount  []int32

	byRowCount, byColumnCount buckets

	order        []int32   // by rank: the pivot's row
	scale        []float64 // and 1 over the pivot
	lower, upper []entry   // the triangles so far; upper's columns are the kernel's
	multiplier   []float64 // by row, for the pivot's column
	seen         []int32   // by row: 0, or for a row in the pivot's column the last visit
}

type entry struct {
	row, column int32
	value       float64
}

const (
	leastPivot     = 1e-10
	pivotThreshold = 0.1 // of the largest entry in its line
	searchedLines  = 3
	entryBytes     = 96 // an entry's memory in the kernel and the triangles, with room to grow
)

// buckets holds lines in doubly linked lists by their number of entries. The lists' heads
// come after the lines.
type buckets struct {
	next, before []int32
	lines        int32
}

func (b *buckets) reset(lines, most int) {
	b.lines, b.next, b.before = int32(lines), machine.Resize(b.next, lines+most+1), machine.Resize(b.before, lines+most+1)
	for i := range b.next {
		b.next[i], b.before[i] = int32(i), int32(i)
	}
}

func (b *buckets) remove(i int32) {
	next, before := b.next[i], b.before[i]
	b.next[before], b.before[next] = next, before
	b.next[i], b.before[i] = i, i
}

func (b *buckets) put(i, count int32) {
	b.remove(i)
	head := b.lines + count
	first := b.next[head]
	b.next[i], b.before[i], b.next[head], b.before[first] = first, head, i, i
}

// build factorises as many of the wanted indexes as are independent, and takes rows for
// the rest. It writes the index of each position into basic. If a limit stops it, the
// basis is still regular, but has more rows. The granted bytes grow with what it asks for.
func (f *lu) build(p *Problem, wanted, basic []int32, granted *int64, w *Workspace) {
	n, rows := p.Size()
	k, start := &w.active, w.Work
	k.order, k.scale = k.order[:0], filled(k.scale, rows, -1)
	filled(basic, rows, -1)
	k.variables = k.variables[:0]
	for _, v := range wanted {
		if int(v) < n {
			k.variables = append(k.variables, v)
		} else {
			basic[int(v)-n], k.order = v, append(k.order, v-int32(n))
		}
	}
	k.load(p, basic)
	ownColumns, allowed := len(k.order), len(p.Rows.Index)+4*rows+1024
	for nextLook := w.Work + 1<<20; len(k.order) < rows; {
		row, column := k.search(w)
		if row < 0 {
			break
		}
		basic[row], k.order = k.variables[column], append(k.order, row)
		k.scale[len(k.order)-1] = 1 / k.eliminate(row, column, w)
		if w.Work > nextLook {
			nextLook = w.Work + 1<<20
			if w.Work > start+16<<20 && w.stopped() || !w.hold(granted, entryBytes*int64(len(k.columns.terms)/2-allowed)) {
				break
			}
		}
	}
	for i, v := range basic {
		if v < 0 {
			basic[i], k.order = int32(n+i), append(k.order, int32(i))
		}
	}
	f.store(k, ownColumns)
	w.Work += int64(32*rows + 64*len(k.variables) + 16*(len(k.lower)+len(k.upper)))
	f.cost = w.Work - start
}

// hold makes *granted at least bytes, and reports false if the memory limit forbids it.
func (w *Workspace) hold(granted *int64, bytes int64) bool {
	if bytes > *granted && w.Limits != nil {
		if !w.Limits.Grant(bytes - *granted) {
			return false
		}
		*granted = bytes
	}
	return true
}

// load fills the kernel with the variables' entries in the rows that are not basic.
func (k *active) load(p *Problem, basic []int32) {
	rows, count := len(basic), len(k.variables)
	k.lower, k.upper, k.pivotRow = k.lower[:0], k.upper[:0], filled(k.pivotRow, count, -1)
	k.multiplier, k.seen, k.rowCount = machine.Resize(k.multiplier, rows), cleared(k.seen, rows), cleared(k.rowCount, rows)
	c := &k.columns
	c.spans, c.terms = c.spans[:0], c.terms[:0]
	k.rows.spans = cleared(k.rows.spans, rows)
	for column, j := range k.variables {
		start := int32(len(c.terms))
		index, value := p.Columns.line(int(j))
		for at, i := range index {
			if basic[i] >= 0 {
				k.upper = append(k.upper, entry{i, int32(column), value[at]})
			} else {
				c.terms = append(c.terms, Term{i, value[at]})
				k.rows.spans[i].limit++
			}
		}
		c.spans = append(c.spans, span{start: start, end: int32(len(c.terms)), limit: int32(len(c.terms))})
	}
	k.rows.layOut()
	k.byColumnCount.reset(count, max(rows, count))
	k.byRowCount.reset(rows, max(rows, count))
	for column := range int32(count) {
		for _, t := range c.line(column) {
			k.rows.add(t.Index, Term{Index: column})
		}
		k.byColumnCount.put(column, c.length(column))
	}
	for i := range int32(rows) {
		k.rowCount[i] = k.rows.length(i)
		if k.rowCount[i] > 0 {
			k.byRowCount.put(i, k.rowCount[i])
		}
	}
}

// choice is the best pivot that a search has seen.
type choice struct {
	row, column int32
	fill        int64 // the most new entries that it can cause
}

// search returns the next pivot, or -1 if all that is left is 0.
func (k *active) search(w *Workspace) (row, column int32) {
	best, searched := choice{-1, -1, math.MaxInt64}, 0
	enough := func(count int32) bool {
		searched++
		return best.row >= 0 && (searched >= searchedLines || best.fill <= int64(count-1)*int64(count))
	}
	byRow, byColumn := &k.byRowCount, &k.byColumnCount
	if column := byColumn.next[min(byColumn.lines+1, int32(len(byColumn.next)-1))]; column < byColumn.lines {
		k.searchColumn(column, &best)
		if best.row >= 0 {
			return best.row, best.column
		}
	}
	for count := int32(1); int(byRow.lines+count) < len(byRow.next); count++ {
		for i := byRow.next[byRow.lines+count]; i < byRow.lines; {
			next := byRow.next[i]
			w.Work += k.searchRow(i, &best)
			if enough(count) {
				return best.row, best.column
			}
			i = next
		}
		for c := byColumn.next[byColumn.lines+count]; c < byColumn.lines; {
			next := byColumn.next[c]
			k.searchColumn(c, &best)
			if enough(count) {
				return best.row, best.column
			}
			c = next
		}
		if best.row >= 0 {
			break
		}
	}
	return best.row, best.column
}

func (k *active) searchColumn(column int32, best *choice) {
	line := k.columns.line(column)
	least := leastAcceptable(line)
	if !(least > 0) {
		k.byColumnCount.remove(column)
		return
	}
	for _, t := range line {
		fill := int64(len(line)-1) * int64(k.rowCount[t.Index]-1)
		if fill < best.fill && math.Abs(t.Value) >= least {
			*best = choice{t.Index, column, fill}
		}
	}
}

func (k *active) searchRow(row int32, best *choice) (work int64) {
	line := k.activeRow(row)
	for at, t := range line {
		column := k.columns.line(t.Index)
		line[at].Value = column[k.columns.find(t.Index, row)].Value
		work += int64(len(column)/2 + 4)
	}
	least := leastAcceptable(line)
	if !(least > 0) {
		k.byRowCount.remove(row)
		return work
	}
	for _, t := range line {
		fill := int64(len(line)-1) * int64(k.columns.length(t.Index)-1)
		if fill < best.fill && math.Abs(t.Value) >= least {
			*best = choice{row, t.Index, fill}
		}
	}
	return work
}

// leastAcceptable returns how large a pivot in a line must be, or 0 if none is large enough.
func leastAcceptable(line []Term) float64 {
	largest := 0.0
	for _, t := range line {
		if size := math.Abs(t.Value); size > largest {
			largest = size
		}
	}
	if largest <= leastPivot {
		return 0
	}
	return pivotThreshold * largest
}

// activeRow drops the pivoted columns from a row, and returns the others.
func (k *active) activeRow(row int32) []Term {
	line, kept := k.rows.line(row), int32(0)
	for _, t := range line {
		if k.pivotRow[t.Index] < 0 {
			line[kept] = t
			kept++
		}
	}
	k.rows.spans[row].end = k.rows.spans[row].start + kept
	return line[:kept]
}

// eliminate takes a pivot's row and column out of the kernel, and returns the pivot.
func (k *active) eliminate(row, column int32, w *Workspace) float64 {
	pivot := k.columns.remove(column, row)
	k.pivotRow[column] = row
	k.byRowCount.remove(row)
	k.byColumnCount.remove(column)
	below := k.columns.line(column)
	for _, t := range below {
		i := t.Index
		k.multiplier[i], k.seen[i] = t.Value/pivot, -1
		k.rowCount[i]--
		if math.Abs(k.multiplier[i]) > negligible {
			k.lower = append(k.lower, entry{i, row, k.multiplier[i]})
		}
	}
	for _, t := range k.activeRow(row) {
		other := t.Index
		x := k.columns.remove(other, row)
		if math.Abs(x) > negligible {
			k.upper = append(k.upper, entry{row, other, x})
			k.subtract(other, below, x)
		}
		k.byColumnCount.put(other, k.columns.length(other))
		w.Work += int64(2*k.columns.length(other)) + int64(2*len(below))
	}
	for _, t := range below {
		k.seen[t.Index] = 0
		k.byRowCount.put(t.Index, k.rowCount[t.Index])
	}
	return pivot
}

// subtract takes x times the multipliers, which are in the given rows, from a column.
func (k *active) subtract(column int32, rows []Term, x float64) {
	if len(rows) == 0 {
		return
	}
	line := k.columns.line(column)
	for at, t := range line {
		if k.seen[t.Index] != 0 {
			line[at].Value -= float64(x * k.multiplier[t.Index])
			k.seen[t.Index] = column + 1
		}
	}
	for _, t := range rows {
		if i := t.Index; k.seen[i] != column+1 {
			k.columns.add(column, Term{i, float64(-x * k.multiplier[i])})
			k.rows.add(i, Term{Index: column})
			k.rowCount[i]++
		}
	}
}
