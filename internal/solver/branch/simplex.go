package branch

// A node's linear relaxation has a few rows and many columns, and its parent's optimum
// is at hand. That suits the dual simplex method with long steps, each of which moves
// any number of variables from one limit to the other. It works in
// floating point and only suggests prices, so it may fail without harm: see price.go.

import (
	"math"

	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/base/wide"
)

const (
	// mostPivots ends a solve that cycles. Nearly all take under ten.
	mostPivots = 60
	// tolerance is how far a variable may lie beyond a limit or a whole number.
	tolerance = 1e-9
	// noise is the share of a sum's terms below which the sum counts as zero.
	noise = 1e-14
	// perturbation is the most share by which a value is changed to part it from its ties.
	perturbation = 0x1p-42
)

type simplex struct {
	costs        []float64 // the values, perturbed
	gains, rates []float64 // by variable: the surplus, and the pivot row
	breakpoints  []breakpoint
	basis        matrix
}

// breakpoint is the length of step at which a variable's surplus changes sign, and how
// much of the leaving variable's violation its move to the other limit makes good.
type breakpoint struct {
	step, relief float64
	variable     int32
}

// relax solves a node's relaxation from the basis that it holds, and sets its prices and bound.
func (s *Search) relax(n *node) {
	s.load(n)
	n.prices = s.optimise(n)
	n.guide, n.bound = n.prices, min(n.bound, n.prices.bound(wide.Int{}))
}

func (s *Search) optimise(n *node) prices {
	s.gains, s.rates = machine.Resize(s.gains, len(s.lo)), machine.Resize(s.rates, len(s.lo))
	var y vector
	for pivots := 0; s.factor(n); pivots++ {
		if pivots == 0 {
			y = s.startPrices(n)
		}
		leaving, violation := s.findOffsets(n)
		if leaving < 0 || pivots == mostPivots {
			return s.roundPrices(n, y, &s.basis)
		}
		var unit vector
		unit[leaving] = math.Copysign(1, violation)
		ray := s.basis.solveTransposed(unit)
		s.combine(n, ray, s.rates)
		entering, left := s.longStep(n, math.Abs(violation))
		if left > 0 { // nothing is feasible, and the bound falls without end
			far := entering.step + 2*(n.prices.float(n.prices.gap(s.best.Value))+2)/left
			subtract(y[:], far, ray[:])
			break
		}
		subtract(y[:], entering.step, ray[:])
		subtract(s.gains, -entering.step, s.rates)
		j := n.basis[leaving]
		s.gains[j] = math.Copysign(entering.step, violation)
		n.basis[leaving], n.at[j] = entering.variable, s.lo[j]
		if violation > 0 {
			n.at[j] = s.hi[j]
		}
	}
	n.offset = vector{}
	return s.roundPrices(n, y, nil)
}

// factor sets up the basis. Row r says that its numbers times the counts, less its
// own variable, add up to zero.
func (s *Search) factor(n *node) bool {
	s.basis.size = len(n.rows)
	for r, row := range n.rows {
		for k, j := range n.basis[:len(n.rows)] {
			switch cell := &s.basis.cells[r][k]; {
			case int(j) < len(s.columns):
				*cell = float64(row.of[j])
			case int(j) == len(s.columns)+r:
				*cell = -1
			default:
				*cell = 0
			}
		}
	}
	return s.basis.factor()
}

// startPrices returns the prices of the basis, and sets the gains by them.
func (s *Search) startPrices(n *node) vector {
	var costs vector
	for k, j := range n.basis[:len(n.rows)] {
		costs[k] = s.costs[j]
	}
	y := s.basis.solveTransposed(costs)
	s.combine(n, y, s.gains)
	for j := range s.gains {
		s.gains[j] = s.costs[j] - s.gains[j]
	}
	return y
}

// combine sets out to the rows times y.
func (s *Search) combine(n *node, y vector, out []float64) {
	for j := range s.columns {
		var sum, size float64
		for r, row := range n.rows {
			term := float64(y[r] * float64(row.of[j]))
			sum, size = sum+term, size+math.Abs(term)
		}
		out[j] = sum
		if math.Abs(sum) < noise*size {
			out[j] = 0
		}
	}
	for r := range n.rows {
		out[len(s.columns)+r] = -y[r]
	}
	s.work += int64(len(s.columns) * (len(n.rows) + 4) / 2)
}

// findOffsets solves for the variables of the basis. It returns the place of the one
// that is furthest beyond a limit and by how much, or -1 if all are within theirs.
func (s *Search) findOffsets(n *node) (worst int, violation float64) {
	basis := n.basis[:len(n.rows)]
	for _, j := range basis {
		n.at[j] = min(max(n.at[j], s.lo[j]), s.hi[j])
	}
	var short [mostRows]int64
	for r, row := range n.rows {
		short[r] = n.at[len(s.columns)+r]
		for j, number := range row.of {
			short[r] -= number * n.at[j]
		}
	}
	// The second round solves for what is left once the whole parts are moved to at.
	for round := range 2 {
		for r := range n.rows {
			n.offset[r] = float64(short[r])
		}
		n.offset = s.basis.solve(n.offset)
		if round == 1 {
			break
		}
		for k, j := range basis {
			whole := min(max(floor(n.offset[k]+tolerance), s.lo[j]-n.at[j]), s.hi[j]-n.at[j])
			n.at[j] += whole
			if int(j) >= len(s.columns) {
				short[int(j)-len(s.columns)] += whole
				continue
			}
			for r, row := range n.rows {
				short[r] -= row.of[j] * whole
			}
		}
	}
	worst, violation = -1, tolerance
	for k, j := range basis {
		if over := n.offset[k] - float64(s.hi[j]-n.at[j]); over > math.Abs(violation) {
			worst, violation = k, over
		} else if under := n.offset[k] - float64(s.lo[j]-n.at[j]); -under > math.Abs(violation) {
			worst, violation = k, under
		}
	}
	return worst, violation
}

// floor is 0 for what is too large or not a number, on every CPU.
func floor(x float64) int64 {
	if math.Abs(x) < 0x1p62 {
		return int64(math.Floor(x))
	}
	return 0
}

// longStep moves variables to their other limits, by ascending breakpoint, and returns
// the one that would make good the rest of a violation. If all together do not, it
// returns the last, and how much is left.
func (s *Search) longStep(n *node, violation float64) (entering breakpoint, left float64) {
	for _, j := range n.basis[:len(n.rows)] {
		s.rates[j] = 0
	}
	points, relief := s.breakpoints[:0], 0.0
	for j, rate := range s.rates {
		if room := s.lo[j] + s.hi[j] - 2*n.at[j]; rate*float64(room) > 0 {
			p := breakpoint{max(0, -s.gains[j]/rate), float64(rate * float64(room)), int32(j)}
			points, relief = append(points, p), relief+p.relief
			if p.step >= entering.step {
				entering = p
			}
		}
	}
	s.breakpoints = points
	s.work += 2 * int64(len(points))
	left = violation - relief
	if left > tolerance/2 || len(points) == 0 {
		return entering, left
	}
	for len(points) > 1 { // a quickselect
		below, relief := partition(points, s.random.IntN(len(points)))
		if relief >= violation {
			points = points[:below]
			continue
		}
		for _, p := range points[:below] {
			n.at[p.variable] = s.lo[p.variable] + s.hi[p.variable] - n.at[p.variable]
		}
		points, violation = points[below:], violation-relief
	}
	return points[0], 0
}

// partition moves the points that come before one of them to the front, or that one
// itself if it is the first. It returns how many they are, and their relief.
func partition(points []breakpoint, at int) (below int, relief float64) {
	last := len(points) - 1
	points[at], points[last] = points[last], points[at]
	pivot := points[last]
	for i, p := range points[:last] {
		if p.step < pivot.step || p.step == pivot.step && p.variable < pivot.variable {
			points[i], points[below] = points[below], p
			below, relief = below+1, relief+p.relief
		}
	}
	if below == 0 {
		points[0], points[last] = pivot, points[0]
		return 1, pivot.relief
	}
	return below, relief
}
