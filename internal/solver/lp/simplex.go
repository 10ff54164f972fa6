package lp

import (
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
