package branch

import (
	"slices"

	"github.com/paretopack/paretopack/internal/base/wide"
)

// mostRows is the most sums that a node limits, the weight included. Price lists
// need up to five, and curved values over clustered weights more.
const mostRows = 10

// vector has a number for each row.
type vector [mostRows]float64

// direction gives each column's unit a whole number. So every selection has a whole
// sum along it, and no selection lies between two of them.
type direction struct {
	of          []int64
	least, most int64 // the extremes of the sum
}

// limit holds a variable from lo to hi. The variables are the columns' counts, and
// after them the rows' sums.
type limit struct {
	variable int32
	lo, hi   int64
}

// node is one case of the search: the selections that keep some limits.
type node struct {
	rows   []*direction // the first is the weight
	limits []limit      // a later one overrides an earlier
	bound  int64

	// The optimum of its linear relaxation. at has the variables as whole numbers,
	// from which those of the basis differ by offset.
	basis  [mostRows]int32
	at     []int64
	offset vector
	prices prices

	earlier []vector // the prices from before each row but the first
	guide   prices   // those that its leaf goes by

	budget   int64 // the work of its next visit
	descent  descent
	examined bool
	split    split // the best, once it is examined
}

// child returns a copy of n with one more limit, and with one more row unless that is nil.
func (n *node) child(row *direction, l limit) *node {
	c := &node{rows: n.rows, limits: append(slices.Clip(n.limits), l), bound: n.bound, basis: n.basis, prices: n.prices, earlier: n.earlier}
	c.at = append(make([]int64, 0, len(n.at)+1), n.at...)
	if row != nil {
		if len(n.rows) > 0 {
			c.earlier = append(slices.Clip(c.earlier), n.prices.floats())
		}
		c.basis[len(c.rows)] = l.variable
		c.rows, c.at = append(slices.Clip(c.rows), row), append(c.at, l.lo)
	}
	return c
}

// load sets lo and hi to a node's limits.
func (s *Search) load(n *node) {
	s.lo, s.hi = s.lo[:0], s.hi[:0]
	for _, c := range s.columns {
		s.lo, s.hi = append(s.lo, 0), append(s.hi, c.size)
	}
	for _, row := range n.rows {
		s.lo, s.hi = append(s.lo, row.least), append(s.hi, row.most)
	}
	for _, l := range n.limits {
		s.lo[l.variable], s.hi[l.variable] = l.lo, l.hi
	}
}

// newDirection returns the direction of these numbers, or nil if a sum could overflow.
func (s *Search) newDirection(of func(j int) int64) *direction {
	d := &direction{of: make([]int64, len(s.columns))}
	for j, c := range s.columns {
		d.of[j] = of(j)
		all := wide.Mul(d.of[j], c.size)
		if all.Abs().Len() > 62 {
			return nil
		}
		d.least, d.most = d.least+min(all.Low(), 0), d.most+max(all.Low(), 0)
		if uint64(d.most-d.least) >= 1<<62 {
			return nil
		}
	}
	s.work += int64(len(s.columns))
	return d
}

// before orders the open nodes: highest bound first, and among equals the one that has
// had the least work.
func (n *node) before(other *node) bool {
	return n.bound > other.bound || n.bound == other.bound && n.budget < other.budget
}
