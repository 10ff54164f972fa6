package lp

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/paretopack/paretopack/internal/base/machine"
)

// lu is a sparse factorisation of the basis into a lower and an upper triangle, kept up
// to date by the method of Forrest and Tomlin (1972). Each triangle is stored by column
// and by row. Each basic index has the position of the row in which it was pivoted, so a
// solve works in place.
//
// An update replaces a column of U and gives it the last rank. The entries that its row
// then has below the diagonal are eliminated by one more row operation, an eta. The old
// rank stays, empty, with a spare row beyond the last, where every vector is 0.
type lu struct {
	lColumns, lRows triangle
	uColumns, uRows triangle // they share rank and scale
	etas            lines
	stamp           uint64 // two that have the same stamp have the same L

	cost     int64 // the work of the last factorisation
	added    int64 // entries that updates have added to U
	overhead int64 // the work that updates have caused since
}

var stamps atomic.Uint64

func (a *triangle) copyFrom(other *triangle) {
	a.lines.copyFrom(&other.lines)
	a.rank, a.downward, a.idle = append(a.rank[:0], other.rank...), other.downward, other.idle
}

func (f *lu) copyFrom(other *lu) {
	if f.stamp != other.stamp {
		f.lColumns.copyFrom(&other.lColumns)
		f.lRows.copyFrom(&other.lRows)
	}
	f.uColumns.copyFrom(&other.uColumns)
	f.uColumns.scale = append(f.uColumns.scale[:0], other.uColumns.scale...)
	f.uRows.lines.copyFrom(&other.uRows.lines)
	f.uRows.rank, f.uRows.scale = f.uColumns.rank, f.uColumns.scale
	f.etas.copyFrom(&other.etas)
	f.stamp, f.cost, f.added, f.overhead = other.stamp, other.cost, other.added, other.overhead
}

func (f *lu) bytes() int {
	return 84*len(f.uColumns.spans) + 16*(2*len(f.lColumns.terms)+len(f.uColumns.terms)+len(f.uRows.terms)+len(f.etas.terms))
}

// solve turns a vector by row into the combination of the basis's columns that gives it.
// Unless nil, spike gets what update needs of an entering column.
func (f *lu) solve(v *vector, spike *[]Term, w *Workspace) {
	f.lColumns.solve(v, w)
	x := v.value
	for _, eta := range f.etas.spans {
		sum := 0.0
		for _, t := range f.etas.terms[eta.start:eta.end] {
			sum += float64(t.Value * x[t.Index])
		}
		if sum != 0 {
			v.add(eta.row, sum)
			if x[eta.row] == 0 { // so that it is not listed twice
				x[eta.row] = negligible * negligible
			}
		}
	}
	w.Work += int64(len(f.etas.terms) + 4*len(f.etas.spans))
	if spike != nil {
		*spike = v.pack(*spike)
	}
	f.uColumns.solve(v, w)
}

// solveTransposed turns a vector by position into the combination of the basis's rows that
// gives it. Unless nil, partial gets what update needs of a leaving position.
func (f *lu) solveTransposed(v *vector, partial *[]Term, w *Workspace) {
	f.uRows.solve(v, w)
	if partial != nil {
		*partial = v.pack(*partial)
	}
	for _, eta := range slices.Backward(f.etas.spans) {
		if x := v.value[eta.row]; x != 0 {
			for _, t := range f.etas.terms[eta.start:eta.end] {
				v.add(t.Index, float64(t.Value*x))
			}
			w.Work += int64(2 * (eta.end - eta.start))
		}
	}
	w.Work += int64(len(f.etas.spans))
	f.lRows.solve(v, w)
}

// update puts w.column's index at a position. It needs w.spike and w.partial.
func (f *lu) update(position int32, w *Workspace) {
	columns, rows, rank := &f.uColumns, &f.uRows, f.uColumns.rank
	old := rank[position]
	for _, t := range columns.line(old) {
		w.Work += int64(4 + rows.length(rank[t.Index])/4)
		rows.remove(rank[t.Index], position)
	}
	for _, t := range rows.line(old) {
		w.Work += int64(4 + columns.length(rank[t.Index])/4)
		columns.remove(rank[t.Index], position)
	}
	spare := span{row: int32(len(rank))}
	columns.spans[old], rows.spans[old] = spare, spare

	start := int32(len(columns.terms))
	for _, t := range w.spike {
		if t.Index != position && math.Abs(t.Value) > negligible {
			columns.terms = append(columns.terms, t)
			rows.add(rank[t.Index], Term{position, t.Value})
		}
	}
	rank[position] = int32(len(columns.spans))
	columns.spans = append(columns.spans, span{start: start, end: int32(len(columns.terms)), row: position})
	rows.spans = append(rows.spans, span{row: position})
	columns.scale = append(columns.scale, columns.scale[old]/w.column.value[position])
	rows.scale = columns.scale

	if len(w.partial) > 1 {
		start, pivot := int32(len(f.etas.terms)), 1/columns.scale[old]
		for _, t := range w.partial {
			if t.Index != position {
				f.etas.terms = append(f.etas.terms, Term{t.Index, t.Value * pivot})
			}
		}
		f.etas.spans = append(f.etas.spans, span{start: start, end: int32(len(f.etas.terms)), row: position})
	}
	f.added += int64(len(w.spike))
	f.overhead += 3*int64(len(f.etas.terms)+4*len(f.etas.spans)) + 4*f.added*int64(len(w.column.index)+len(w.rho.index))/int64(len(rank))
	w.Work += int64(8*len(w.spike) + 4*len(w.partial) + 32)
}

// store takes the triangles from a kernel that is done. The first ranks, so many, are rows' own columns.
func (f *lu) store(k *active, ownColumns int) {
	placed := k.upper[:0]
	for _, e := range k.upper {
		e.column = k.pivotRow[e.column]
		if e.column >= 0 {
			placed = append(placed, e)
		}
	}
	u := &f.uColumns
	u.arrange(k.order, placed)
	u.scale, u.downward, u.idle = append(u.scale[:0], k.scale...), true, ownColumns
	f.uRows.rank, f.uRows.scale = u.rank, u.scale
	f.uRows.arrange(k.order, transposed(placed))

	f.lColumns.arrangeIdleLast(k.order, k.lower, k)
	slices.Reverse(k.order)
	f.lRows.arrangeIdleLast(k.order, transposed(k.lower), k)

	f.etas.spans, f.etas.terms = f.etas.spans[:0], f.etas.terms[:0]
	f.stamp, f.added, f.overhead = stamps.Add(1), 0, 0
}

func transposed(entries []entry) []entry {
	for i, e := range entries {
		entries[i].row, entries[i].column = e.column, e.row
	}
	return entries
}

// arrange stores entries by column, with the columns in the given order.
func (a *triangle) arrange(order []int32, entries []entry) {
	a.rank, a.spans = machine.Resize(a.rank, len(order)), machine.Resize(a.spans, len(order))
	for r, i := range order {
		a.rank[i], a.spans[r] = int32(r), span{row: i}
	}
	for _, e := range entries {
		a.spans[a.rank[e.column]].limit++
	}
	a.layOut()
	for _, e := range entries {
		s := &a.spans[a.rank[e.column]]
		a.terms[s.end] = Term{e.row, e.value}
		s.end++
	}
}

// arrangeIdleLast is arrange, but for the empty columns, which come last.
func (a *triangle) arrangeIdleLast(order []int32, entries []entry, k *active) {
	busy := cleared(k.seen, len(order))
	for _, e := range entries {
		busy[e.column] = 1
	}
	sorted, first, last := k.rowCount, 0, len(order)-1
	for _, i := range order {
		sorted[first], sorted[last] = i, i
		first, last = first+int(busy[i]), last-1+int(busy[i])
	}
	a.arrange(sorted, entries)
	a.idle = len(order) - first
}
