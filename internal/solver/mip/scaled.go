package mip

import (
	"math"
	"math/bits"

	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/solver/lp"
)

// scaled is a model in floating point. Each variable and each row is divided by a
// power of two, so that bounds and terms are at most about 1 and one tolerance fits all.
//
// Here and wherever floating point steers the search, each product stands in a conversion
// to float64, for the reason that package lp gives.
type scaled struct {
	lp.Problem
	ready bool
	unit  []float64 // by index: what 1 in the model's numbers is here
	reach []float64 // of each row: the magnitudes of its terms, added up, in the model's numbers
}

// scale fills in m.scaled, unless that is done, and returns the linear program.
func (m *Model) scale() *lp.Problem {
	s := &m.scaled
	if s.ready {
		return &s.Problem
	}
	n, rows := m.size()
	s.ready, s.unit, s.Cost, s.reach = true, machine.Resize(s.unit, n+rows), machine.Resize(s.Cost, n), machine.Resize(s.reach, rows)
	s.Rows = lp.Matrix{Start: m.rows.start, Index: m.rows.index, Value: machine.Resize(s.Rows.Value, len(m.rows.index))}
	s.Columns = lp.Matrix{Start: m.columns.start, Index: m.columns.index, Value: machine.Resize(s.Columns.Value, len(m.rows.index))}
	for i := range rows {
		s.unit[n+i], s.reach[i] = unitFor(m.widest[i]), float64(m.most[i]-m.least[i])+1
	}
	// Equal reduced costs make the simplex stall, so each cost gets a small share of a
	// fiftieth of a unit. The bounds are worked out from the true values.
	nudge := 0.02 / float64(n+1)
	for j := range n {
		s.unit[j] = unitFor(m.Upper[j])
		size := 1 / s.unit[j]
		share := 0.5 + float64(float64(wide.Hash(uint64(j+1), 20))*0x1p-21)
		s.Cost[j] = float64(float64(m.Value[j])*size) - float64(nudge*share*0.5)
		for k := m.columns.start[j]; k < m.columns.start[j+1]; k++ {
			s.Columns.Value[k] = float64(m.columns.amount[k]) * size * s.unit[n+int(m.columns.index[k])]
		}
	}
	for i := range rows {
		for k := m.rows.start[i]; k < m.rows.start[i+1]; k++ {
			a := float64(m.rows.amount[k]) * s.unit[n+i]
			if j := m.rows.index[k]; m.Upper[j] > 1 {
				a /= s.unit[j]
			}
			s.Rows.Value[k] = a
		}
	}
	return &s.Problem
}

// unitFor returns the power of two that brings x to at least 1 and below 2, or 1 for 0.
func unitFor(x int64) float64 { return power(1 - max(bits.Len64(uint64(x)), 1)) }

// power returns 2^e, for e within the range of normal numbers.
func power(e int) float64 { return math.Float64frombits(uint64(1023+e) << 52) }

// exponent returns the least e with |x| < 2^e.
func exponent(x float64) int { return int(math.Float64bits(x)>>52&0x7ff) - 1022 }
