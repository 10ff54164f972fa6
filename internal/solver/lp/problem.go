// Package lp solves linear programs by the dual simplex method with bounds
// (Koberstein 2005). It works in floating point, so it only steers: a caller that needs a
// proof takes the multipliers and checks them in integers.
//
// A row's sum has bounds and is treated like a variable, so one numbering covers both:
// with n variables, row i has the index n+i. A basis is as many indexes as there are
// rows. They are solved for, while every other index rests at a bound. All bounds are
// finite, so any basis is dual feasible once each resting index is at the bound that its
// reduced cost favours, and no first phase is needed.
//
// The method is in simplex.go, pivot.go, pricing.go and ratio.go. It solves with the basis through
// a sparse LU factorisation (lu.go, markowitz.go, triangle.go) or, for a few rows, an explicit inverse
// (inverse.go).
//
// Each product stands in a conversion to float64. That forbids a fused multiply-add,
// which would round differently on some processors and so change which of several tied
// optima is found.
package lp

import "github.com/paretopack/paretopack/internal/base/machine"

// Problem asks to maximise the sum of Cost[j]·x[j]. The bounds belong to a Simplex, of
// which many may share one Problem. The tolerances suit a problem that is scaled so that
// the largest term of each row, and the range of each variable, are about 1.
//
// Build one with AddColumn and AddRow, starting from the zero value, or set all fields.
type Problem struct {
	Cost []float64
	// Rows and Columns hold the same terms, by row and by variable.
	Rows, Columns Matrix
}

// Matrix is a sparse matrix, stored line by line. Line i is at Start[i]:Start[i+1], and
// its indexes ascend.
type Matrix struct {
	Start, Index []int32
	Value        []float64
}

func (a *Matrix) lines() int { return max(len(a.Start)-1, 0) }

func (a *Matrix) line(i int) (index []int32, value []float64) {
	from, to := a.Start[i], a.Start[i+1]
	return a.Index[from:to], a.Value[from:to]
}

func (a *Matrix) reset() {
	a.Start, a.Index, a.Value = append(a.Start[:0], 0), a.Index[:0], a.Value[:0]
}

func (a *Matrix) add(index int32, value float64) {
	a.Index, a.Value = append(a.Index, index), append(a.Value, value)
}

func (a *Matrix) endLine() { a.Start = append(a.Start, int32(len(a.Index))) }

func (a *Matrix) addLine(index []int32, value []float64) {
	if len(a.Start) == 0 {
		a.reset()
	}
	a.Index, a.Value = append(a.Index, index...), append(a.Value, value...)
	a.endLine()
}

// transpose makes a the transpose of other, with so many lines.
func (a *Matrix) transpose(other *Matrix, lines int) {
	a.Start = cleared(a.Start, lines+2)
	a.Index, a.Value = machine.Resize(a.Index, len(other.Index)), machine.Resize(a.Value, len(other.Index))
	for _, i := range other.Index {
		a.Start[i+2]++
	}
	for i := range lines {
		a.Start[i+2] += a.Start[i+1]
	}
	for line := range other.lines() {
		index, value := other.line(line)
		for k, i := range index {
			at := a.Start[i+1]
			a.Index[at], a.Value[at], a.Start[i+1] = int32(line), value[k], at+1
		}
	}
	a.Start = a.Start[:lines+1]
}

// Term is one entry of a row or a column.
type Term struct {
	Index int32
	Value float64
}

// Size returns the numbers of variables and of rows.
func (p *Problem) Size() (n, rows int) { return len(p.Cost), p.Rows.lines() }

// AddRow adds a row, with terms by ascending variable. It takes time for all terms of the
// problem. A Simplex takes up what was added in Extend.
func (p *Problem) AddRow(terms []Term) {
	p.Rows.addTerms(terms)
	p.Columns.transpose(&p.Rows, len(p.Cost))
}

// AddColumn adds a variable, with terms by ascending row. It is otherwise like AddRow.
func (p *Problem) AddColumn(cost float64, terms []Term) {
	p.Cost = append(p.Cost, cost)
	p.Columns.addTerms(terms)
	p.Rows.transpose(&p.Columns, p.Rows.lines())
}

func (a *Matrix) addTerms(terms []Term) {
	if len(a.Start) == 0 {
		a.reset()
	}
	for _, t := range terms {
		a.add(t.Index, t.Value)
	}
	a.endLine()
}

func cleared[T any](s []T, n int) []T {
	s = machine.Resize(s, n)
	clear(s)
	return s
}

func filled[T any](s []T, n int, x T) []T {
	s = machine.Resize(s, n)
	for i := range s {
		s[i] = x
	}
	return s
}
