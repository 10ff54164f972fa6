package branch

// A direction is thin if its numbers are nearly a combination of the weights, the values
// and the rows. The good selections then have only a few sums along it, and a split
// leaves out the empty space between two of them
// (Krishnamoorthy and Pataki 2009). For example:
//
//   - Weights are alike, or each value has the same fee: the number of items.
//   - Prices such as 19.99, or round ones in another currency: the round price.
//   - Values are a rate times the weight plus bonuses: the number of bonuses.
//
// Lattice reduction finds such numbers for a few columns, and the combination extends
// them to the rest. An exception is rounded like any other column, and makes the
// direction a little thicker. All this is guesswork, and any guess is safe.

import (
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/wide"
)

const (
	// mostDirections is how many a search keeps, and tries at each node.
	mostDirections = 8
	// finestUnit is about the most units that a thin direction gives a column. With
	// more, any few numbers would seem to have a unit.
	finestUnit = 1e5
	// A combination is thin if it comes within nearWhole of a whole number for most of
	// checkedColumns. Chance does so for one in five.
	nearWhole      = 0.1
	checkedColumns = 48
)

// sampleSizes are the numbers of columns that are reduced. A small sample is likelier
// to hold no exception, and a large one tells a fine unit from chance.
var sampleSizes = [...]int{6, 8, 8, 11, largestSample}

// findDirections adds to the search's directions those that are thin at the leaf's node.
func (s *Search) findDirections(n *node) {
	s.guesses++
	if s.guesses&(s.guesses-1) != 0 { // ever more seldom
		return
	}
	if len(s.directions) == 0 {
		s.keep(s.newDirection(func(int) int64 { return 1 }))
	}
	if unit := s.commonFactor(func(c *column) int64 { return c.Value }, 0); unit > 1 {
		s.keep(s.newDirection(func(j int) int64 { return (s.columns[j].Value + unit/2) / unit }))
	}
	pool := s.leaf.cheapColumns(&s.pool)
	for _, size := range sampleSizes {
		size = min(size, len(pool))
		if size < 3 {
			return
		}
		for k := range min(len(pool), size+checkedColumns) {
			other := k + s.random.IntN(len(pool)-k)
			pool[k], pool[other] = pool[other], pool[k]
		}
		s.guess(n, pool[:size], pool[:min(len(pool), size+checkedColumns)])
	}
}

// term returns a column's value for t = 0, and after that its numbers in the rows.
func (s *Search) term(n *node, t int, j int32) float64 {
	if t == 0 {
		return float64(s.columns[j].Value)
	}
	return float64(n.rows[t-1].of[j])
}

// guess keeps the directions that are thinnest over a sample, if they hold for the checked columns.
func (s *Search) guess(n *node, sample, checked []int32) {
	l, terms := &s.lattice, len(n.rows)+1
	l.start(len(sample), terms)
	for t := range terms {
		var largest float64
		for k, j := range sample {
			l.span[t][k] = s.term(n, t, j)
			largest = max(largest, math.Abs(l.span[t][k]))
		}
		l.span[t][len(sample)+t] = max(largest, 1) * nearWhole / finestUnit
	}
	for t := range 2 { // the values and the weights are whole themselves, and of no use
		l.span[t][len(sample)+t] = max(l.span[t][len(sample)+t], 1)
	}
	s.work += l.reduce()
	for k := range min(len(sample), terms) {
		factors := l.combination(k)
		at := func(j int32) (sum float64) {
			for t, factor := range factors[:terms] {
				sum += float64(factor * s.term(n, t, j))
			}
			return sum
		}
		near, fresh, zeros := 0, checked[min(len(sample), len(checked)/2):], 0
		for _, j := range fresh {
			if x := at(j); math.Abs(x-math.Round(x)) < nearWhole {
				near++
				if math.Abs(x) < nearWhole {
					zeros++
				}
			}
		}
		if 3*near >= 2*len(fresh) && zeros < near && max(math.Abs(factors[0]), math.Abs(factors[1])) < 0.4 {
			sign := math.Copysign(1, at(s.byWeight[len(s.byWeight)-1]))
			if s.keep(s.newDirection(func(j int) int64 { return floor(float64(sign*at(int32(j))) + 0.5) })) && !slices.ContainsFunc(n.rows, s.directions[len(s.directions)-1].equals) {
				return
			}
		}
	}
}

// keep adds d to the directions and reports true, unless it is known or they are too many.
func (s *Search) keep(d *direction) bool {
	if d == nil || d.most == d.least || slices.ContainsFunc(s.directions, d.equals) {
		return false
	}
	if len(s.directions) == mostDirections {
		s.directions = slices.Delete(s.directions, 1, 2)
	}
	s.directions = append(s.directions, d)
	return true
}

// commonFactor guesses a factor of many cheap columns' numbers, from a few triples of
// them and an earlier guess. It weighs how many a factor divides against how large it is.
func (s *Search) commonFactor(number func(*column) int64, earlier int64) (factor int64) {
	const triples = 24
	pool := s.leaf.cheapColumns(&s.pool)
	if len(pool) < 3 {
		return 0
	}
	at := func(k int) int64 { return number(&s.columns[pool[k%len(pool)]]) }
	best, tried := 0, make([]int64, 0, triples)
	for triple := range triples {
		k := s.random.IntN(len(pool))
		guess := wide.GCD(wide.GCD(at(k), at(k+1)), at(k+2))
		if triple == 0 {
			guess = earlier
		}
		if guess < 2 || slices.Contains(tried, guess) {
			continue
		}
		tried = append(tried, guess)
		checked, divided := min(len(pool), 2*checkedColumns), 0
		for k := range checked {
			if at(k*len(pool)/checked)%guess == 0 {
				divided++
			}
		}
		beyondChance := divided - 3 - 2*checked/int(min(guess+1, 1<<20))
		if score := beyondChance * wide.From(guess).Len(); score > best {
			factor, best = guess, score
		}
	}
	s.work += 2000
	return factor
}
