package lp

import (
	"math"

	"github.com/paretopack/paretopack/internal/base/machine"
)

// kernel is the part of the basis that Gaussian elimination has still to do. Each pivot is
// one that causes few new entries (Markowitz 1957), among those that are not far smaller
// than the others of their row or column (Suhl and Suhl 1990).
//
// A row keeps listing the columns that have been pivoted until it is next read, because
// looking for them in a budget's long row would take quadratic time.
type kernel struct {
	variables []int32 // by column
	pivotRow  []int32 // by column, or -1
	columns   lines
	rows      lines // without values
	rowCount  []int32

	byRowCount, byColumnCount buckets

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
	k, start := &w.kernel, w.Work
	f.order, f.pivot = f.order[:0], filled(f.pivot, rows, -1)
	filled(basic, rows, -1)
	k.variables = k.variables[:0]
	for _, v := range wanted {
		if int(v) < n {
			k.variables = append(k.variables, v)
		} else {
			basic[int(v)-n], f.order = v, append(f.order, v-int32(n))
		}
	}
	k.load(p, basic)
	allowed := len(p.Rows.Index) + 4*rows + 1024
	for nextLook := w.Work + 1<<20; len(f.order) < rows; {
		row, column := k.search(w)
		if row < 0 {
			break
		}
		basic[row], f.order = k.variables[column], append(f.order, row)
		f.pivot[row] = k.eliminate(row, column, w)
		if w.Work > nextLook {
			nextLook = w.Work + 1<<20
			if w.Work > start+16<<20 && w.stopped() || !w.hold(granted, entryBytes*int64(len(k.columns.index)/2-allowed)) {
				break
			}
		}
	}
	for i, v := range basic {
		if v < 0 {
			basic[i], f.order = int32(n+i), append(f.order, int32(i))
		}
	}
	f.store(k)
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
func (k *kernel) load(p *Problem, basic []int32) {
	rows, count := len(basic), len(k.variables)
	k.lower, k.upper, k.pivotRow = k.lower[:0], k.upper[:0], filled(k.pivotRow, count, -1)
	k.multiplier, k.seen, k.rowCount = machine.Resize(k.multiplier, rows), cleared(k.seen, rows), cleared(k.rowCount, rows)
	c := &k.columns
	c.spans, c.index, c.value = c.spans[:0], c.index[:0], c.value[:0]
	k.rows.spans = cleared(k.rows.spans, rows)
	for column, j := range k.variables {
		start := int32(len(c.index))
		index, value := p.Columns.line(int(j))
		for at, i := range index {
			if basic[i] >= 0 {
				k.upper = append(k.upper, entry{i, int32(column), value[at]})
			} else {
				c.index, c.value = append(c.index, i), append(c.value, value[at])
				k.rows.spans[i].limit++
			}
		}
		c.spans = append(c.spans, span{start, int32(len(c.index)), int32(len(c.index))})
	}
	k.rows.layOut()
	k.byColumnCount.reset(count, max(rows, count))
	k.byRowCount.reset(rows, max(rows, count))
	for column := range int32(count) {
		index, _ := c.line(column)
		for _, i := range index {
			k.rows.add(i, column, 0)
		}
		k.byColumnCount.put(column, int32(len(index)))
	}
	for i := range int32(rows) {
		if k.rowCount[i] = k.rows.length(i); k.rowCount[i] > 0 {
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
func (k *kernel) search(w *Workspace) (row, column int32) {
	best, searched := choice{-1, -1, math.MaxInt64}, 0
	enough := func(count int32) bool {
		searched++
		return best.row >= 0 && (searched >= searchedLines || best.fill <= int64(count-1)*int64(count))
	}
	byRow, byColumn := &k.byRowCount, &k.byColumnCount
	if column := byColumn.next[min(byColumn.lines+1, int32(len(byColumn.next)-1))]; column < byColumn.lines {
		if k.searchColumn(column, &best); best.row >= 0 {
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

func (k *kernel) searchColumn(column int32, best *choice) {
	index, value := k.columns.line(column)
	largest := 0.0
	for _, x := range value {
		largest = max(largest, math.Abs(x))
	}
	if !(largest > leastPivot) {
		k.byColumnCount.remove(column)
		return
	}
	for at, i := range index {
		fill := int64(len(index)-1) * int64(k.rowCount[i]-1)
		if fill < best.fill && math.Abs(value[at]) >= pivotThreshold*largest {
			*best = choice{i, column, fill}
		}
	}
}

func (k *kernel) searchRow(row int32, best *choice) (work int64) {
	columns, sizes := k.activeRow(row)
	largest := 0.0
	for at, column := range columns {
		index, value := k.columns.line(column)
		place := 0
		for index[place] != row {
			place++
		}
		sizes[at] = math.Abs(value[place])
		largest, work = max(largest, sizes[at]), work+int64(place+4)
	}
	if !(largest > leastPivot) {
		k.byRowCount.remove(row)
		return work
	}
	for at, column := range columns {
		fill := int64(len(columns)-1) * int64(k.columns.length(column)-1)
		if fill < best.fill && sizes[at] >= pivotThreshold*largest {
			*best = choice{row, column, fill}
		}
	}
	return work
}

// activeRow drops the pivoted columns from a row, and returns the others with room for a number each.
func (k *kernel) activeRow(row int32) ([]int32, []float64) {
	columns, _ := k.rows.line(row)
	kept := 0
	for _, column := range columns {
		if k.pivotRow[column] < 0 {
			columns[kept] = column
			kept++
		}
	}
	k.rows.spans[row].end = k.rows.spans[row].start + int32(kept)
	return k.rows.line(row)
}

// eliminate takes a pivot's row and column out of the kernel, and returns the pivot.
func (k *kernel) eliminate(row, column int32, w *Workspace) float64 {
	pivot := k.columns.remove(column, row)
	k.pivotRow[column] = row
	k.byRowCount.remove(row)
	k.byColumnCount.remove(column)
	below, value := k.columns.line(column)
	for at, i := range below {
		k.multiplier[i], k.seen[i] = value[at]/pivot, -1
		k.rowCount[i]--
		if math.Abs(k.multiplier[i]) > negligible {
			k.lower = append(k.lower, entry{i, row, k.multiplier[i]})
		}
	}
	others, _ := k.activeRow(row)
	for _, other := range others {
		x := k.columns.remove(other, row)
		if math.Abs(x) > negligible {
			k.upper = append(k.upper, entry{row, other, x})
			k.subtract(other, below, x)
		}
		k.byColumnCount.put(other, k.columns.length(other))
		w.Work += int64(2*k.columns.length(other)) + int64(2*len(below))
	}
	for _, i := range below {
		k.seen[i] = 0
		k.byRowCount.put(i, k.rowCount[i])
	}
	return pivot
}

// subtract takes x times the multipliers, which are in the given rows, from a column.
func (k *kernel) subtract(column int32, rows []int32, x float64) {
	if len(rows) == 0 {
		return
	}
	index, value := k.columns.line(column)
	for at, i := range index {
		if k.seen[i] != 0 {
			value[at] -= float64(x * k.multiplier[i])
			k.seen[i] = column + 1
		}
	}
	for _, i := range rows {
		if k.seen[i] != column+1 {
			k.columns.add(column, i, -x*k.multiplier[i])
			k.rows.add(i, column, 0)
			k.rowCount[i]++
		}
	}
}

// store takes the triangles from a kernel that is done.
func (f *lu) store(k *kernel) {
	rows := len(f.order)
	f.rank = machine.Resize(f.rank, rows)
	for rank, i := range f.order {
		f.rank[i] = int32(rank)
	}
	f.firstRank = append(f.firstRank[:0], f.rank...)
	placed := k.upper[:0]
	for _, e := range k.upper {
		if e.column = k.pivotRow[e.column]; e.column >= 0 {
			placed = append(placed, e)
		}
	}
	distribute(k.lower, rows, &f.lRows, &f.lColumns)
	distribute(placed, rows, &f.uRows, &f.uColumns)
	f.etas.reset()
	f.etaRows, f.added, f.overhead = f.etaRows[:0], 0, 0
}

// distribute stores the entries of a square matrix by row and by column.
func distribute(entries []entry, size int, rows, columns *lines) {
	rows.spans, columns.spans = cleared(rows.spans, size), cleared(columns.spans, size)
	for _, e := range entries {
		rows.spans[e.row].limit++
		columns.spans[e.column].limit++
	}
	rows.layOut()
	columns.layOut()
	for _, e := range entries {
		r, c := &rows.spans[e.row], &columns.spans[e.column]
		rows.index[r.end], rows.value[r.end] = e.column, e.value
		columns.index[c.end], columns.value[c.end] = e.row, e.value
		r.end++
		c.end++
	}
}
