package proof

import (
	"math"

	"github.com/paretopack/paretopack/internal/solver/lp"
)

// relaxation is a program in floating point, scaled as the simplex method likes it. Its
// objective is the cutoff's sum, negated. It only proposes multipliers: rounded to whole
// numbers they are tried exactly, and any that are 0 or more give a valid step.
type relaxation struct {
	problem      lp.Problem
	origin, span []float64 // a column's units are origin + span * its scaled value
	scale        []float64 // a row's divisor
	swing        []float64 // how far a row's sum can move within the bounds
	bounds       [][2]float64
	cutoff       float64
}

// unlimitedSpan stands in for the range of a column without an upper bound.
const unlimitedSpan = 1 << 16

func newRelaxation(p *program) *relaxation {
	x := &relaxation{}
	for _, c := range p.columns {
		span := float64(max(c.high-c.low, 1))
		if c.unlimited() {
			span = unlimitedSpan
		}
		x.origin, x.span = append(x.origin, float64(c.low)), append(x.span, span)
		x.bounds = append(x.bounds, [2]float64{0, min(float64(c.high-c.low), 1)})
	}
	x.problem.Cost = make([]float64, len(p.columns))
	rows := &x.problem.Rows
	rows.Start = []int32{0}
	for i, r := range p.rows {
		scale, swing, least, limit := 1.0, 1.0, 0.0, float64(r.limit)
		for _, e := range r.entries {
			reach := float64(float64(e.amount) * x.span[e.column])
			scale, swing, least = max(scale, math.Abs(reach)), swing+math.Abs(reach), least+min(reach, 0)
			limit -= float64(float64(e.amount) * x.origin[e.column])
		}
		x.scale, x.swing = append(x.scale, scale), append(x.swing, swing)
		for _, e := range r.entries {
			if amount := float64(e.amount) * x.span[e.column] / scale; i == 0 {
				x.problem.Cost[e.column] = -amount
			} else {
				rows.Index, rows.Value = append(rows.Index, int32(e.column)), append(rows.Value, amount)
			}
		}
		if i == 0 {
			x.cutoff = -limit / scale
			continue
		}
		rows.Start = append(rows.Start, int32(len(rows.Index)))
		x.bounds = append(x.bounds, [2]float64{min(least, limit)/scale - 1, limit / scale})
	}
	x.problem.Columns = transposed(rows, len(p.columns))
	return x
}

func transposed(m *lp.Matrix, lines int) lp.Matrix {
	t := lp.Matrix{Start: make([]int32, lines+2), Index: make([]int32, len(m.Index)), Value: make([]float64, len(m.Index))}
	for _, j := range m.Index {
		t.Start[j+2]++
	}
	for j := range lines {
		t.Start[j+2] += t.Start[j+1]
	}
	for i := range len(m.Start) - 1 {
		for k := m.Start[i]; k < m.Start[i+1]; k++ {
			at := &t.Start[m.Index[k]+1]
			t.Index[*at], t.Value[*at] = int32(i), m.Value[k]
			*at++
		}
	}
	t.Start = t.Start[:lines+1]
	return t
}

// units returns a column's value in the simplex.
func (x *relaxation) units(s *lp.Simplex, j int) float64 {
	return x.origin[j] + float64(x.span[j]*s.Value(j))
}

func (x *relaxation) setBounds(s *lp.Simplex, j int, low, high int64) {
	from, to := (float64(low)-x.origin[j])/x.span[j], (float64(high)-x.origin[j])/x.span[j]
	s.SetBounds(j, from, max(from, min(to, 1)))
}

// multipliers returns a multiplier for each unscaled row, the cutoff first, after a solve.
func (x *relaxation) multipliers(s *lp.Simplex, status lp.Status, w *lp.Workspace) []float64 {
	y := make([]float64, len(x.scale))
	set := func(row int, multiplier float64) {
		if multiplier > 1e-13 {
			y[row+1] = multiplier / x.scale[row+1]
		}
	}
	if status == lp.Infeasible {
		w.Ray(set)
		return y
	}
	set(-1, 1)
	for row := range len(y) - 1 {
		set(row, s.Reduced(len(x.span)+row))
	}
	return y
}

// whole returns the rows with multipliers in the proportions of y, as short as they can
// be while their rounding moves the scaled bound by about the tolerance. The largest is
// a multiple of base, which makes proportions with small denominators exact.
func (x *relaxation) whole(rows []row, y []float64, tolerance, base float64) []weighted {
	swing, total, largest := 0.0, 0.0, 0.0
	for i, multiplier := range y {
		if multiplier > 0 {
			swing, total, largest = swing+x.swing[i], total+multiplier, max(largest, multiplier)
		}
	}
	if y[0] > 0 {
		largest = y[0]
	}
	factor := min(float64(math.Ceil(swing/tolerance*largest/base)*base)/largest, maxTotal/total)
	var result []weighted
	for i, multiplier := range y {
		if multiplier > 0 && !math.IsNaN(multiplier*factor) {
			result = append(result, weighted{rows[i], int64(math.Round(multiplier * factor))})
		}
	}
	return result
}
