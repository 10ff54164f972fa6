package lp

import (
	"math"

	"github.com/paretopack/paretopack/internal/base/machine"
)

// The basis is the matrix of the basic indexes' columns in Ax - s = 0, where s are the
// rows' sums. So a row's own column is minus a unit vector.

// scatter adds f times the column of index v to a vector.
func (p *Problem) scatter(v int, f float64, to *vector) {
	if n := len(p.Cost); v >= n {
		to.add(int32(v-n), -f)
		return
	}
	index, value := p.Columns.line(v)
	for k, i := range index {
		to.add(i, float64(f*value[k]))
	}
}

// suitsInverse reports whether a problem has so few rows, or such full ones, that an
// explicit inverse is faster than a sparse factorisation.
func (p *Problem) suitsInverse() bool {
	const fewRows, someRows, sparsest = 40, 128, 8
	_, rows := p.Size()
	return rows <= fewRows || rows <= someRows && rows*rows <= sparsest*len(p.Rows.Index)
}

func (s *Simplex) solve(v *vector, spike *[]Term, w *Workspace) {
	if s.explicit {
		s.inverse.solve(v, w)
	} else {
		s.lu.solve(v, spike, w)
	}
}

// inverseRow writes a row of the basis's inverse into w.rho.
func (s *Simplex) inverseRow(position int32, w *Workspace) {
	w.rho.clear()
	if s.explicit {
		s.inverse.row(int(position), &w.rho)
		return
	}
	w.rho.add(position, 1)
	s.lu.solveTransposed(&w.rho, &w.partial, w)
}

// wear is 1 or more once a fresh factorisation would pay, or rounding errors call for one.
func (s *Simplex) wear() float64 {
	if s.explicit {
		return float64(s.updates) / float64(100+4*len(s.basic))
	}
	return max(float64(s.updates)/float64(100+len(s.basic)/4), float64(s.lu.overhead)/float64(s.lu.cost+s.length()))
}

func (s *Simplex) length() int64 { return int64(len(s.x) + len(s.problem.Rows.Index)) }

// Refresh factorises the basis afresh if that is nearly due. Call it before taking several copies.
func (s *Simplex) Refresh(w *Workspace) {
	if s.wear() > 0.5 {
		w.fit(s.problem.Size())
		s.refactor(w)
	}
}

func (s *Simplex) refactor(w *Workspace) {
	w.wanted, w.weights = append(w.wanted[:0], s.basic...), machine.Resize(w.weights, len(s.x))
	for r, v := range s.basic {
		w.weights[v] = s.weight[r]
	}
	s.factorise(w)
}

// factorise makes the basis from as much of w.wanted as is regular, with the weights in
// w.weights. It then works out all values afresh.
func (s *Simplex) factorise(w *Workspace) {
	w.rho.clear()
	if s.explicit {
		w.Inverses++
		s.inverse.build(s.problem, w.wanted, s.basic, w)
	} else {
		s.lu.build(s.problem, w.wanted, s.basic, &s.granted, w)
	}
	filled(s.position, len(s.position), -1)
	for _, v := range w.wanted {
		s.position[v] = -2
	}
	for r, v := range s.basic {
		s.weight[r] = 1
		if s.position[v] == -2 {
			s.weight[r] = w.weights[v]
		}
		s.position[v], s.way[v] = int32(r), 0
	}
	if s.explicit && !w.Unweighted {
		clear(s.weight)
		for i := range s.basic {
			for r, a := range s.inverse.column(i)[:len(s.basic)] {
				s.weight[r] += float64(a * a)
			}
		}
	}
	s.updates = 0
	s.computeDuals(w)
	s.computeValues(w)
}

// computeDuals works out the reduced costs, and puts each resting index at the bound that they favour.
func (s *Simplex) computeDuals(w *Workspace) {
	p, y := s.problem, &w.other
	for r, v := range s.basic {
		if int(v) < s.n && s.cost[v] != 0 {
			y.add(int32(r), s.cost[v])
		}
	}
	if s.explicit {
		s.inverse.solveTransposed(y, w)
	} else {
		s.lu.solveTransposed(y, nil, w)
	}
	copy(s.reduced, s.cost)
	clear(s.reduced[s.n:])
	for _, i := range y.index {
		if v := s.n + int(i); s.position[v] < 0 {
			s.reduced[v] = y.value[i]
			p.addRow(s.reduced[:s.n], int(i), -y.value[i])
		}
	}
	y.clear()
	for v, d := range s.reduced {
		if s.position[v] < 0 {
			upper := d > 0
			if math.Abs(d) <= 16*s.tolerance && s.way[v] != 0 {
				upper = s.way[v] < 0
			}
			s.x[v] = s.rest(v, upper)
		}
	}
	w.Work += s.length()
}

// addRow adds f times row i to an array by variable.
func (p *Problem) addRow(to []float64, i int, f float64) {
	index, value := p.Rows.line(i)
	if len(index) == len(to) {
		addMultiple(to, value, f)
		return
	}
	for k, j := range index {
		to[j] += float64(f * value[k])
	}
}

// computeValues solves for the basic indexes.
func (s *Simplex) computeValues(w *Workspace) {
	sum := &w.other
	for v, x := range s.x {
		if s.position[v] >= 0 {
			s.x[v] = 0
		} else if x != 0 {
			s.problem.scatter(v, -x, sum)
		}
	}
	s.solve(sum, nil, w)
	for _, r := range sum.index {
		s.x[s.basic[r]] = sum.value[r]
	}
	sum.clear()
	s.objective = 0
	for j, c := range s.cost {
		s.objective += float64(c * s.x[j])
	}
	s.moves, s.violations = s.moves[:0], s.violations[:0]
	filled(s.listed, len(s.listed), -1)
	for r := range s.basic {
		s.watch(int32(r))
	}
	w.Work += 2 * s.length()
}
