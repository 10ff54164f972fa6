package lp

import (
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/machine"
)

// A simplex starts afresh, from the basis of a related problem, or from its own after its
// problem has grown. Each way names the indexes that it wants in the basis, and factorise
// keeps as many as are independent.

// prepare takes up a problem, and leaves the choice of w.wanted to the caller.
func (s *Simplex) prepare(p *Problem, bounds Bounds, w *Workspace) {
	s.allot(p)
	w.fit(p.Size())
	for v := range s.x {
		s.lo[v], s.hi[v] = bounds(v)
	}
	clear(s.way)
	largest := 0.0
	for _, c := range p.Cost {
		largest = max(largest, math.Abs(c))
	}
	s.tolerance, s.explicit, s.cursor = largest*1e-13, p.suitsInverse() && !w.Sparse, 0
	w.wanted, w.weights = w.wanted[:0], machine.Resize(w.weights, len(s.x))
}

func (w *Workspace) want(v int, weight float64) {
	w.wanted, w.weights[v] = append(w.wanted, int32(v)), weight
}

// Load starts on a problem afresh. If that has a few long rows beside many short ones, it
// does most of the solving too (lagrange.go).
func (s *Simplex) Load(p *Problem, bounds Bounds, w *Workspace) {
	s.prepare(p, bounds, w)
	if s.explicit || w.Unpriced || !s.startByPrices(w) {
		s.wantRows(w)
		s.factorise(w)
	}
}

func (s *Simplex) wantRows(w *Workspace) {
	for v := s.n; v < len(s.x); v++ {
		w.want(v, 1)
	}
}

// Inherit starts on a problem from the basis of another simplex, whose problem has much in
// common with it. For each index, origin gives the other's index, or -1 if it is new.
func (s *Simplex) Inherit(p *Problem, bounds Bounds, other *Simplex, origin []int32, w *Workspace) {
	s.prepare(p, bounds, w)
	s.wantLike(other, origin, w)
	s.releaseHeld(other, origin, w)
	s.factorise(w)
}

func (s *Simplex) wantLike(other *Simplex, origin []int32, w *Workspace) {
	for v, from := range origin {
		switch {
		case from < 0 && v >= s.n:
			w.want(v, 1)
		case from < 0:
		case other.position[from] >= 0:
			w.want(v, other.weight[other.position[from]])
		default:
			s.way[v] = other.way[from]
		}
	}
}

// releaseHeld takes from w.wanted the variables that were held by a tight row which is gone.
// They rest at a bound instead, so that the other rows keep their multipliers.
func (s *Simplex) releaseHeld(other *Simplex, origin []int32, w *Workspace) {
	if len(w.wanted) > len(s.basic) {
		w.wanted = slices.DeleteFunc(w.wanted, func(v int32) bool {
			if int(v) >= s.n {
				return false
			}
			rows, _ := s.problem.Columns.line(int(v))
			return other.isHeld(int(origin[v]), rows, origin[s.n:])
		})
	}
}

// isHeld reports whether variable j has a reduced cost in a smaller problem, in which only some of its rows remain.
func (s *Simplex) isHeld(j int, remaining, rowOrigin []int32) bool {
	index, value := s.problem.Columns.line(j)
	lost := 0.0
	for k, i := range index {
		row := s.n + int(i)
		if len(remaining) > 0 && int(rowOrigin[remaining[0]]) == row {
			remaining = remaining[1:]
		} else {
			lost += float64(value[k] * s.Reduced(row))
		}
	}
	return math.Abs(lost) > 16*s.tolerance
}

// Extend takes up the variables and rows that were added to the problem, and keeps the
// basis. It asks bounds only about those, by their new indexes.
func (s *Simplex) Extend(bounds Bounds, w *Workspace) {
	old := *s
	n, rows := s.problem.Size()
	origin := filled([]int32(nil), n+rows, -1)
	for v := range old.x {
		if v < old.n {
			origin[v] = int32(v)
		} else {
			origin[v-old.n+n] = int32(v)
		}
	}
	*s = Simplex{inverse: old.inverse, lu: old.lu, granted: old.granted}
	s.Inherit(old.problem, func(v int) (lo, hi float64) {
		if from := origin[v]; from >= 0 {
			return old.lo[from], old.hi[from]
		}
		return bounds(v)
	}, &old, origin, w)
}
