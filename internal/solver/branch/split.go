package branch

// A node splits along a direction in which its linear optimum has a fractional sum:
// one child holds the sum below that, and the other above. No selection is lost, whatever
// the direction. Each candidate's children are solved, and the pair whose ceilings fall
// most is kept (strong branching).

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// split is two children, and how far their ceilings lie below their parent's: first
// the smaller fall.
type split struct {
	children [2]*node
	falls    [2]float64
	onSum    bool // and not on one column
	counts   bool // along the number of units, likewise
}

// examine finds the best split of the leaf's node.
func (s *Search) examine(n *node) {
	n.examined = true
	var fractional []int
	for k, j := range n.basis[:len(n.rows)] {
		if int(j) < len(s.columns) && isFractional(n.offset[k]) {
			fractional = append(fractional, int(j))
		}
	}
	if len(fractional) == 0 {
		return
	}
	if s.run.Uses(knapsack.Directions) {
		s.findDirections(n)
		for _, d := range s.directions {
			s.tryDirection(n, d)
		}
		// Where values curve, the optimum mixes a light item with a heavy one.
		slices.SortFunc(fractional, func(i, j int) int { return cmp.Compare(s.columns[i].Weight, s.columns[j].Weight) })
		for k := 1; k < len(fractional); k++ {
			s.tryDirection(n, s.heavierThan(fractional[k-1], fractional[k]))
		}
	}
	for _, j := range fractional {
		s.try(n, nil, j, n.at[j])
	}
}

func isFractional(x float64) bool { return math.Abs(x-math.Round(x)) > tolerance }

// heavierThan counts the units beyond the widest step in weight between two columns.
func (s *Search) heavierThan(light, heavy int) *direction {
	last, most := s.columns[light].Weight, s.columns[heavy].Weight
	threshold, widest := last, int64(0)
	for _, j := range s.byWeight {
		if weight := s.columns[j].Weight; weight > last && weight <= most {
			if weight-last > widest {
				threshold, widest = last, weight-last
			}
			last = weight
		}
	}
	return s.newDirection(func(j int) int64 { return min(max(s.columns[j].Weight-threshold, 0), 1) })
}

// tryDirection tries the split along d, if the optimum is fractional there.
func (s *Search) tryDirection(n *node, d *direction) {
	if d == nil {
		return
	}
	var sum int64
	var offset float64
	for k, j := range n.basis[:len(n.rows)] {
		if int(j) < len(s.columns) {
			offset += float64(n.offset[k] * float64(d.of[j]))
		}
	}
	for j, number := range d.of {
		sum += number * n.at[j]
	}
	switch r := slices.IndexFunc(n.rows, d.equals); {
	case !isFractional(offset):
	case r == 0: // a leaf charges for spare capacity, so the weight's limit must stay the capacity
	case r > 0:
		s.try(n, nil, len(s.columns)+r, sum+floor(offset))
	case len(n.rows) < mostRows:
		s.try(n, d, len(n.at), sum+floor(offset))
	}
}

func (d *direction) equals(other *direction) bool { return slices.Equal(d.of, other.of) }

// try solves the children in which a variable is at most below, and is more. The
// variable is that of a new row, unless row is nil.
func (s *Search) try(n *node, row *direction, variable int, below int64) {
	var lo, hi int64
	if row != nil {
		lo, hi = row.least, row.most
	} else {
		s.load(n)
		lo, hi = s.lo[variable], s.hi[variable]
	}
	if below < lo || below >= hi || s.run.Stopped() {
		return
	}
	t := split{onSum: variable >= len(s.columns), counts: row != nil && row == s.directions[0]}
	for k, l := range [...]limit{{int32(variable), lo, below}, {int32(variable), below + 1, hi}} {
		c := n.child(row, l)
		s.relax(c)
		gap := n.prices.float(n.prices.gap(s.best.Value))
		t.children[k], t.falls[k] = c, max(0, gap-c.prices.float(c.prices.gap(s.best.Value)))
		if c.bound <= s.best.Value {
			t.falls[k] = gap + 1
		}
	}
	if t.falls[0] > t.falls[1] {
		t.falls[0], t.falls[1] = t.falls[1], t.falls[0]
	}
	if n.split.children[0] == nil || t.score() > n.split.score() {
		n.split = t
	}
}

// slight is a fall in the ceiling that is hardly more than the simplex method's error.
const slight = 1e-3

func (t *split) score() float64 {
	return (t.falls[0] + t.falls[1]/64 + slight) * (t.falls[1] + slight)
}

// The longer a node's visits have grown, as a multiple of the first, the weaker a split it
// accepts. The last rule is for the slowest price lists.
const (
	slow    = 4
	stalled = 16
	stuck   = 24
)

// meetable is about the most pieces that a meeting in the middle can search whole. A split
// that lowers no bound would only make it search them twice.
const meetable = 56

// pays reports whether a node's children are likely to take less work than the node
// itself, in a search for the selections above floor.
func (s *Search) pays(n *node, floor int64) bool {
	t := &n.split
	if t.children[0] == nil || s.run.Tiny {
		return t.children[0] != nil
	}
	spent := n.budget / s.firstBudget()
	if len(t.children[0].rows) > len(n.rows) && spent >= stuck && len(s.leaf.pieces) > meetable {
		return true // a new sum may at least show the local search where to look
	}
	depth := max(n.prices.float(n.prices.gap(floor)), 8*slight)
	switch {
	case t.falls[1] < depth/8:
		return false
	case t.onSum && spent >= stalled:
		return true
	case t.falls[1] > depth && (t.counts || spent >= slow && (t.onSum || t.falls[0] > depth/48)):
		return true // one child is ruled out, and the split costs only a fresh start of the other
	}
	var entropies [2]float64
	for k, c := range t.children {
		s.load(c)
		if c.bound > floor {
			entropies[k] = s.entropy(c, &c.prices, floor)
		}
	}
	s.load(n)
	both := max(entropies[0], entropies[1]) + max(0, 0.7-math.Abs(entropies[0]-entropies[1])/3)
	return both < s.entropy(n, &n.prices, floor)-1
}
