package proof

import (
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/solver/lp"
)

// This is a depth-first branch and bound. The optimum is known, so the order of the nodes
// does not matter, and there are no heuristics. A branching is a split, and a leaf is one
// sum of rows and bounds.
//
// A leaf cites a bound for nearly every column. So at the root, and above subtrees that
// promise to be large, the search fixes columns by their reduced costs, presolves, and
// starts a smaller tree.

type tree struct {
	*prover
	*relaxation
	p       *program // with the bounds of the node in hand
	simplex lp.Simplex
	trial   lp.Simplex    // for strong branching
	saved   []*lp.Simplex // spare copies
	gap     float64       // between the root's bound and the cutoff
}

const (
	maxPivots   = 1 << 20
	manyColumns = 200 // a tree with more restarts whenever it can
)

func (s *prover) newTree(p *program) *tree {
	t := &tree{prover: s, relaxation: newRelaxation(p), p: p}
	t.simplex.Load(&t.problem, func(i int) (float64, float64) { return t.bounds[i][0], t.bounds[i][1] }, &s.workspace)
	return t
}

func (t *tree) root() line {
	status := t.simplex.Solve(math.Inf(-1), maxPivots, &t.workspace)
	t.gap = max(t.simplex.Objective()-t.cutoff, 0)
	return t.node(status, 0.8)
}

// solve goes a little past the cutoff, since a leaf with room to spare has short numbers.
func (t *tree) solve(s *lp.Simplex, pivots int) lp.Status {
	return s.Solve(t.cutoff-float64(t.gap/64)-1e-9, pivots, &t.workspace)
}

// node refutes the node that has just been solved. It restarts if that would leave at
// most a certain share of the columns.
func (t *tree) node(status lp.Status, restartShare float64) line {
	if t.stopped() {
		return line{}
	}
	excess := t.simplex.Objective() - t.cutoff
	if status == lp.Infeasible || excess < 1e-9 {
		if contradiction, ok := t.leaf(status, -excess); ok {
			t.leaves++
			return contradiction
		}
	} else if smaller := t.fixByReducedCosts(excess, restartShare); smaller != nil {
		return t.refute(smaller)
	} else if j, units, ok := t.choose(excess); ok {
		return t.branch(j, units)
	}
	return t.bisect()
}

// leaf tries the multipliers of the simplex at rising precision.
func (t *tree) leaf(status lp.Status, margin float64) (_ line, ok bool) {
	const smallDenominators = 720720
	y := t.multipliers(&t.simplex, status, &t.workspace)
	if status == lp.Infeasible {
		margin = 0.01
	}
	margin = max(margin, 1e-12)
	for _, precision := range [][2]float64{{8 * margin, 1}, {margin / 2, 1}, {margin / 1024, smallDenominators}, {1e-30, 1}} {
		if contradiction, ok := t.p.contradiction(t.whole(t.p.rows, y, precision[0], precision[1])...); ok {
			return contradiction, true
		}
	}
	return line{}, false
}

// fixByReducedCosts returns the node's program with the bounds that the sum of its rows
// tightens, or nil if that would leave more than a share of the columns free.
func (t *tree) fixByReducedCosts(excess, share float64) *program {
	if share == 0 || len(t.p.columns) < t.restartColumns {
		return nil
	}
	free := 0
	for j, c := range t.p.columns {
		if c.low < c.high && math.Abs(t.simplex.Reduced(j)) <= float64(excess*t.span[j]) {
			free++
		}
	}
	if float64(free) > share*float64(len(t.p.columns)) {
		return nil
	}
	smaller := &program{t.ledger, slices.Clone(t.p.columns), t.p.rows}
	y := t.multipliers(&t.simplex, lp.Optimal, &t.workspace)
	for _, tolerance := range []float64{excess / 64, excess} {
		if sum, ok := smaller.add(t.whole(t.p.rows, y, tolerance, 1)...); ok {
			smaller.propagate(sum)
			break
		}
	}
	if !slices.ContainsFunc(smaller.columns, func(c column) bool { return c.low == c.high }) {
		return nil
	}
	return smaller
}

// halves returns a column under each assumption of a split after so many units.
func (t *tree) halves(j int, units int64) (halves [2]column) {
	c := t.p.columns[j]
	halves = [2]column{c, c}
	halves[0].high, halves[1].low = units, units+1
	halves[0].atMost, halves[1].atLeast = t.split(units, times(1, c.variable))
	return halves
}

// descend refutes both halves of a column in turn, and joins them.
func (t *tree) descend(j int, halves [2]column, first int, refute func(side int) line) line {
	const maxDepth = 1 << 14
	whole := t.p.columns[j]
	if t.depth > maxDepth {
		return t.fail(ErrTooLarge)
	}
	t.depth++
	var refuted [2]line
	for _, side := range [2]int{first, 1 - first} {
		t.p.columns[j] = halves[side]
		refuted[side] = refute(side)
	}
	t.p.columns[j] = whole
	t.depth--
	return t.join(absurdity, refuted[0], halves[0].atMost, refuted[1], halves[1].atLeast)
}

// branch splits a column at its fractional value.
func (t *tree) branch(j int, units float64) line {
	if len(t.saved) == 0 {
		t.Grant(int64(t.depth+1) * t.simplex.Bytes())
		t.saved = append(t.saved, new(lp.Simplex))
	}
	parent := t.saved[len(t.saved)-1]
	t.saved = t.saved[:len(t.saved)-1]
	parent.CopyFrom(&t.simplex, &t.workspace)
	defer func() { t.saved = append(t.saved, parent) }()

	// The side that loses more comes first, so its size is a low estimate of the other's.
	first, leaves, before := 0, t.leaves, t.simplex.Objective()
	if t.estimate(j, units, 1) > t.estimate(j, units, 0) {
		first = 1
	}
	halves := t.halves(j, int64(units))
	return t.descend(j, halves, first, func(side int) line {
		restartShare := 0.0
		if side != first {
			t.simplex.CopyFrom(parent, &t.workspace)
			if t.leaves-leaves >= t.restartLeaves || len(t.p.columns) > manyColumns {
				restartShare = 0.7
			}
		}
		t.setBounds(&t.simplex, j, halves[side].low, halves[side].high)
		status := t.solve(&t.simplex, maxPivots)
		t.learn(j, units, side, before, &t.simplex, status)
		return t.node(status, restartShare)
	})
}

// bisect goes on where floating point sees nothing to do. It halves the column that
// weighs most in the rows, and starts afresh, so that the numbers get smaller.
func (t *tree) bisect() line {
	const farthest = 1 << 40
	j, most := -1, -1.0
	for _, r := range t.p.rows {
		for _, e := range r.entries {
			c := &t.p.columns[e.column]
			if reach := math.Abs(float64(e.amount)) * float64(c.high-c.low); c.low < c.high && reach > most {
				j, most = e.column, reach
			}
		}
	}
	if j < 0 {
		return t.refute(t.p)
	}
	c := t.p.columns[j]
	units := c.low + (c.high-c.low-1)/2
	if c.unlimited() {
		if c.low > farthest {
			return t.fail(errUnlimited)
		}
		units = 16*c.low + 16
	}
	return t.descend(j, t.halves(j, units), 0, func(int) line { return t.refute(t.p) })
}
