package lp

import (
	"math"

	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/solver/kernel"
)

// inverse is the inverse of a small basis, written out. With a few rows that costs less
// than the lists of a sparse factorisation do.
type inverse struct {
	rows, stride int
	entries      []float64 // what position r gains per unit in row i is at i·stride + r
}

// block is what the length of a column is rounded up to, for the vector loop.
const block = kernel.DenseBlock

func (f *inverse) column(i int) []float64 { return f.entries[i*f.stride:][:f.stride] }

// build starts from the basis of all rows, and pivots in as many of the wanted variables
// as are independent. It writes the index of each position into basic.
func (f *inverse) build(p *Problem, wanted, basic []int32, w *Workspace) {
	n, rows := p.Size()
	f.rows, f.stride = rows, (rows+block-1)/block*block
	f.entries = cleared(f.entries, rows*f.stride)
	for i := range rows {
		f.entries[i*f.stride+i], basic[i] = -1, -1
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
	w.Work += int64((len(v.index) + 4) * (f.stride + 4) / 4)
	if f.stride == block {
		f.solveBlock(v)
		return
	}
	w.sums = cleared(w.sums, f.stride)
	for _, i := range v.index {
		if x := v.value[i]; x != 0 {
			addMultiple(w.sums, f.column(int(i)), x)
			v.value[i] = 0
		}
	}
	v.gather(w.sums, 1, f.rows)
}

// solveBlock is solve for one block of rows, whose sums stay in registers.
func (f *inverse) solveBlock(v *vector) {
	var s0, s1, s2, s3, s4, s5, s6, s7 float64
	for i, x := range v.value[:f.rows] {
		c := (*[block]float64)(f.entries[i*block:])
		s0, s1, s2, s3 = s0+float64(x*c[0]), s1+float64(x*c[1]), s2+float64(x*c[2]), s3+float64(x*c[3])
		s4, s5, s6, s7 = s4+float64(x*c[4]), s5+float64(x*c[5]), s6+float64(x*c[6]), s7+float64(x*c[7])
	}
	v.gather([]float64{s0, s1, s2, s3, s4, s5, s6, s7}, 1, f.rows)
}

// solveTransposed turns a vector by position into the combination of the basis's rows that gives it.
func (f *inverse) solveTransposed(v *vector, w *Workspace) {
	w.sums = machine.Resize(w.sums, f.rows)
	for i := range w.sums {
		sum := 0.0
		for r, a := range f.column(i)[:f.rows] {
			sum += float64(a * v.value[r])
		}
		w.sums[i] = sum
	}
	w.Work += int64(f.rows * f.rows)
	v.clear()
	v.gather(w.sums, 1, f.rows)
}

// row writes one row of the inverse into v, which is 0.
func (f *inverse) row(position int, v *vector) { v.gather(f.entries[position:], f.stride, f.rows) }

// gather sets v to so many numbers that stand a stride apart.
func (v *vector) gather(from []float64, stride, count int) {
	index, value, found := machine.Resize(v.index, count), v.value[:count], 0
	for i := range value {
		value[i], index[found] = from[i*stride], int32(i)
		found += keep(&value[i])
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
	w.Work += int64(len(w.rho.index) * (f.stride + 16) / 4)
}
