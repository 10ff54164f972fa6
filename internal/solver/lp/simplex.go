package lp

import (
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/machine"
)

// Simplex is a basis of a Problem with bounds on every index. It is always dual feasible,
// so its objective is about an upper bound, which falls as it is solved. Bounds may
// change between two solves, and the next one starts where the last one ended.
type Simplex struct {
	problem   *Problem
	cost      []float64 // the problem's, or for a while others
	n         int
	tolerance float64 // of a reduced cost
	objective float64

	// By index:
	x, lo, hi []float64
	reduced   []float64 // what the objective gains per unit; meaningless for a basic index
	way       []float64 // +1 at the lower bound, -1 at the upper, 0 if fixed or basic
	position  []int32   // in the basis, or negative

	// By position:
	basic  []int32
	weight []float64 // the squared length of that row of the basis's inverse
	listed []int32   // the place in violations, or -1

	numbers    []float64 // the memory of the arrays above
	places     []int32
	violations []violation
	cursor     int    // in violations, where the next search begins
	moves      []move // of resting indexes, which the basic ones have not followed yet

	explicit bool // the basis is kept in inverse, and not in lu
	inverse  inverse
	lu       lu
	updates  int
	granted  int64
}

type move struct {
	index int32
	by    float64
}

// Status says how a solve ended.
type Status int

// The ways in which a solve ends.
const (
	Optimal    Status = iota
	CutOff            // the objective fell below the cutoff
	Infeasible        // an index cannot be brought within its bounds; see Ray
	Unfinished        // the pivots or a limit ran out
)

// feasibility is the tolerance of a bound.
const feasibility = 1e-9

// Bounds gives the bounds of an index, which must be finite.
type Bounds func(index int) (lo, hi float64)

func (s *Simplex) allot(p *Problem) {
	n, rows := p.Size()
	all := n + rows
	s.problem, s.cost = p, p.Cost
	if s.n == n && len(s.x) == all {
		return
	}
	s.n, s.numbers, s.places = n, machine.Resize(s.numbers, 5*all+rows), machine.Resize(s.places, all+2*rows)
	f := s.numbers
	s.x, s.reduced, s.lo, s.hi, s.way, s.weight = f[:all], f[all:2*all], f[2*all:3*all], f[3*all:4*all], f[4*all:5*all], f[5*all:]
	s.position, s.basic, s.listed = s.places[:all], s.places[all:all+rows], s.places[all+rows:]
}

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

// CopyFrom makes s equal to another.
func (s *Simplex) CopyFrom(other *Simplex, w *Workspace) {
	s.allot(other.problem)
	copy(s.numbers, other.numbers)
	copy(s.places, other.places)
	s.violations, s.moves = append(s.violations[:0], other.violations...), append(s.moves[:0], other.moves...)
	s.tolerance, s.objective, s.cursor, s.explicit, s.updates = other.tolerance, other.objective, other.cursor, other.explicit, other.updates
	if s.explicit {
		s.inverse = inverse{other.inverse.rows, other.inverse.stride, append(s.inverse.entries[:0], other.inverse.entries...)}
	} else {
		s.lu.copyFrom(&other.lu)
	}
	w.Work += s.Bytes() / 32
}

// Bytes returns the memory that a copy takes.
func (s *Simplex) Bytes() int64 {
	bytes := 44*len(s.x) + 20*len(s.basic)
	if s.explicit {
		return int64(bytes + 8*len(s.inverse.entries))
	}
	return int64(bytes + s.lu.bytes())
}

// Granted returns the memory that the simplex has been granted by Limits.
func (s *Simplex) Granted() int64 { return s.granted }

// Objective returns the objective at the current values.
func (s *Simplex) Objective() float64 { return s.objective }

// Value returns the current value of an index.
func (s *Simplex) Value(v int) float64 { return s.x[v] }

// Reduced returns what the objective gains per unit of an index. For a row, that is its multiplier.
func (s *Simplex) Reduced(v int) float64 {
	if s.position[v] >= 0 {
		return 0
	}
	return s.reduced[v]
}

// IsBasic reports whether an index is solved for, and does not rest at a bound.
func (s *Simplex) IsBasic(v int) bool { return s.position[v] >= 0 }

// Basis returns the basic indexes. The slice is the simplex's own.
func (s *Simplex) Basis() []int32 { return s.basic }

// SetBounds changes the bounds of an index. The values follow in the next Settle or Solve.
func (s *Simplex) SetBounds(v int, lo, hi float64) {
	s.lo[v], s.hi[v] = lo, hi
	if r := s.position[v]; r >= 0 {
		s.watch(r)
		return
	}
	s.moveTo(v, s.way[v] < 0 || s.way[v] == 0 && s.reduced[v] > 0)
}

// rest notes that index v rests at its upper or lower bound, and returns that bound.
func (s *Simplex) rest(v int, upper bool) float64 {
	way, at := 1.0, s.lo[v]
	if upper {
		way, at = -1, s.hi[v]
	}
	if s.lo[v] == s.hi[v] {
		way = 0
	}
	s.way[v] = way
	return at
}

// moveTo moves a resting index to one of its bounds.
func (s *Simplex) moveTo(v int, upper bool) {
	if at := s.rest(v, upper); at != s.x[v] {
		by := at - s.x[v]
		s.x[v], s.objective, s.moves = at, s.objective+float64(by*s.reduced[v]), append(s.moves, move{int32(v), by})
	}
}

// Settle lets the basic indexes follow the changed bounds, and reports whether all are within their own.
func (s *Simplex) Settle(w *Workspace) bool {
	w.fit(s.n, len(s.basic))
	s.follow(w)
	return len(s.violations) == 0
}

func (s *Simplex) follow(w *Workspace) {
	if len(s.moves) == 0 {
		return
	}
	for _, m := range s.moves {
		s.problem.scatter(int(m.index), m.by, &w.other)
	}
	w.Work += int64(8 * len(s.moves))
	s.moves = s.moves[:0]
	s.solve(&w.other, nil, w)
	s.shift(&w.other, -1)
	w.other.clear()
}

// shift adds f times a vector by position to the basic indexes.
func (s *Simplex) shift(by *vector, f float64) {
	for _, r := range by.index {
		s.x[s.basic[r]] += float64(f * by.value[r])
		s.watch(r)
	}
}

// Solve pivots until all values are within their bounds, the objective is below the cutoff,
// or so many pivots are done.
func (s *Simplex) Solve(cutoff float64, pivots int, w *Workspace) Status {
	w.fit(s.n, len(s.basic))
	s.follow(w)
	last := w.Work - 1<<20
	for pivot := 0; ; pivot++ {
		if s.updates > 8 && s.wear() >= 1 {
			s.refactor(w)
		}
		if s.objective < cutoff {
			return CutOff
		}
		position := s.leaving(int(min(w.Work-last, 1<<20)/4), w)
		last = w.Work
		switch {
		case position < 0:
			return Optimal
		case pivot >= pivots || pivot%8 == 7 && w.stopped():
			return Unfinished
		case !s.pivot(position, w):
			return Infeasible
		}
	}
}

// pivot lets the index at a position leave the basis. It reports false if no index can mend it.
func (s *Simplex) pivot(position int32, w *Workspace) bool {
	p := int(s.basic[position])
	sign, missing := -1.0, s.lo[p]-s.x[p]
	if s.x[p] > s.hi[p] {
		sign, missing = 1, s.x[p]-s.hi[p]
	}
	s.inverseRow(position, w)
	s.tableauRow(w)
	q, alpha, passed := s.ratioTest(sign, missing, w)
	if q < 0 {
		s.updateDuals(0, w)
		w.raySign = -sign
		return false
	}
	s.problem.scatter(q, 1, &w.column)
	s.solve(&w.column, &w.spike, w)
	// The row and the column of the tableau must agree where they cross.
	if crossing := w.column.value[position]; !(math.Abs(crossing-alpha) <= 1e-6*math.Abs(alpha)) && (s.updates > 0 || !(crossing*alpha > 0)) {
		s.updateDuals(0, w)
		w.column.clear()
		s.refactor(w)
		return true
	}
	for _, c := range passed {
		s.moveTo(int(c.index), s.way[c.index] > 0)
	}
	s.follow(w)
	s.updateWeights(position, w)
	bound := s.rest(p, sign > 0)
	step, gain := (s.x[p]-bound)/w.column.value[position], s.reduced[q]
	s.objective += float64(step * gain)
	s.updateDuals(gain/alpha, w)
	s.shift(&w.column, -step)
	s.x[p], s.reduced[p], s.position[p] = bound, -gain/alpha, -1
	s.x[q], s.way[q], s.position[q], s.basic[position] = s.x[q]+step, 0, position, int32(q)
	s.watch(position)
	if s.explicit {
		s.inverse.update(int(position), w)
	} else {
		s.lu.update(position, w)
	}
	w.Work += int64(6*len(w.column.index) + 64)
	w.column.clear()
	s.updates++
	w.Pivots++
	return true
}

// Ray passes the multipliers, by row, that showed the last solve in w to be infeasible. They
// are multipliers for an objective of 0 under which the bound is negative.
func (w *Workspace) Ray(yield func(row int, multiplier float64)) {
	for _, i := range w.rho.index {
		yield(int(i), w.raySign*w.rho.value[i])
	}
}

// TableauRow passes the multipliers of the combination of rows that has a basic index with
// the factor 1 and no other basic index. A row i counts as its terms less its sum.
func (s *Simplex) TableauRow(v int, w *Workspace, yield func(row int, multiplier float64)) {
	w.fit(s.n, len(s.basic))
	s.inverseRow(s.position[v], w)
	for _, i := range w.rho.index {
		yield(int(i), w.rho.value[i])
	}
}
