package lp

import (
	"math"

	"github.com/paretopack/paretopack/internal/base/machine"
)

// inverse is the inverse of a small basis, written out. With a few rows that costs less
// than the lists of a sparse factorisation do.
type inverse struct {
	rows    int
	entries []float64 // what position r gains per unit in row i is at i·rows + r
}

func (f *inverse) column(i int) []float64 { return f.entries[i*f.rows:][:f.rows] }

// build starts from the basis of all rows, and pivots in as many of the wanted variables
// as are independent. It writes the index of each position into basic.
func (f *inverse) build(p *Problem, wanted, basic []int32, w *Workspace) {
	n, rows := p.Size()
	f.rows, f.entries = rows, cleared(f.entries, rows*rows)
	for i := range rows {
		f.entries[i*rows+i], basic[i] = -1, -1
	}
	for _, v := range wanted {
		if int(v) >= n {
			basic[int(v)-n] = v
		}
	}
	for _, j := range wanted {
		if int(j) >= n {
			continue
		}
		p.scatter(int(j), 1, &w.column)
		f.solve(&w.column, w)
		position, size := int32(-1), leastPivot
		for _, r := range w.column.index {
			if a := math.Abs(w.column.value[r]); basic[r] < 0 && a > size {
				position, size = r, a
			}
		}
		if position >= 0 {
			basic[position] = j
			f.row(int(position), &w.rho)
			f.update(int(position), w)
			w.rho.clear()
		}
		w.column.clear()
	}
	for i, v := range basic {
		if v < 0 {
			basic[i] = int32(n + i)
		}
	}
}

// solve turns a vector by row into the combination of the basis's columns that gives it.
func (f *inverse) solve(v *vector, w *Workspace) {
	w.sums = cleared(w.sums, f.rows)
	for _, i := range v.index {
		if x := v.value[i]; x != 0 {
			addMultiple(w.sums, f.column(int(i)), x)
			v.value[i] = 0
		}
	}
	w.Work += int64((len(v.index) + 4) * (f.rows + 4) / 2)
	v.gather(w.sums, 1, f.rows)
}

// solveTransposed turns a vector by position into the combination of the basis's rows that gives it.
func (f *inverse) solveTransposed(v *vector, w *Workspace) {
	w.sums = machine.Resize(w.sums, f.rows)
	for i := range w.sums {
		sum := 0.0
		for r, a := range f.column(i) {
			sum += float64(a * v.value[r])
		}
		w.sums[i] = sum
	}
	w.Work += int64(f.rows * f.rows)
	v.clear()
	v.gather(w.sums, 1, f.rows)
}

// row writes one row of the inverse into v, which is 0.
func (f *inverse) row(position int, v *vector) { v.gather(f.entries[position:], f.rows, f.rows) }

// gather sets v, which is 0, to so many numbers that stand a stride apart.
func (v *vector) gather(from []float64, stride, count int) {
	index, value, found := machine.Resize(v.index, count), v.value[:count], 0
	for i := range value {
		if x := from[i*stride]; math.Abs(x) > negligible {
			value[i], index[found] = x, int32(i)
			found++
		}
	}
	v.index = index[:found]
}

// update puts w.column's index at a position, whose row of the inverse is w.rho.
func (f *inverse) update(position int, w *Workspace) {
	scale := 1 / w.column.value[position]
	for _, i := range w.rho.index {
		line, by := f.column(int(i)), w.rho.value[i]*scale
		addMultiple(line, w.column.value, -by)
		line[position] = by
	}
	w.Work += int64(len(w.rho.index) * (f.rows + 4) / 2)
}
