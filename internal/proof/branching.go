package proof

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/solver/lp"
)

// This is reliability branching. A column's pseudocost is the mean fall of the bound per
// unit that a branching moved it. Until a column has been seen a few times, both of its
// children are solved on trial (strong branching). The column whose two falls have the
// greatest product is chosen.

type pseudocost struct {
	total float64 // in unscaled value, so that it outlives a restart
	count int
}

// distance returns how far a side of the split moves a fractional value.
func distance(units float64, side int) float64 {
	return math.Abs(math.Floor(units) + float64(side) - units)
}

func (t *tree) estimate(j int, units float64, side int) float64 {
	cost := t.costs[t.p.columns[j].variable][side]
	return cost.total / float64(max(cost.count, 1)) * distance(units, side) / t.scale[0]
}

// learn notes and returns the fall of the bound in a child that has just been solved.
func (t *tree) learn(j int, units float64, side int, before float64, child *lp.Simplex, status lp.Status) float64 {
	fall := max(before-child.Objective(), 0)
	if status == lp.Infeasible {
		fall = max(float64(2*(before-t.cutoff)), 1e-3)
	}
	cost := &t.costs[t.p.columns[j].variable][side]
	cost.total += fall * t.scale[0] / max(distance(units, side), 1e-3)
	cost.count++
	return fall
}

type candidate struct {
	column       int
	units, score float64
}

// choose returns a column with a fractional value, if there is one.
func (t *tree) choose(excess float64) (column int, units float64, ok bool) {
	const reliable, maxTrials, trialPivots = 8, 12, 60
	score := func(down, up float64) float64 { return max(down, excess/1e4) * max(up, excess/1e4) }
	var candidates []candidate
	for _, index := range t.simplex.Basis() {
		j := int(index)
		if j >= len(t.span) {
			continue
		}
		c, units := &t.p.columns[j], t.units(&t.simplex, j)
		if math.Abs(units-math.Round(units)) > 1e-6 && units > float64(c.low) && units < float64(c.high) {
			candidates = append(candidates, candidate{j, units, score(t.estimate(j, units, 0), t.estimate(j, units, 1))})
		}
	}
	if len(candidates) == 0 {
		return 0, 0, false
	}
	bestFirst := func(a, b candidate) int { return cmp.Or(cmp.Compare(b.score, a.score), a.column-b.column) }
	slices.SortFunc(candidates, bestFirst)
	trials, before := 0, t.simplex.Objective()
	for i, k := range candidates {
		c := &t.p.columns[k.column]
		if cost := t.costs[c.variable]; min(cost[0].count, cost[1].count) >= reliable || trials == maxTrials {
			continue
		}
		trials++
		t.simplex.Refresh(&t.workspace)
		var falls [2]float64
		for side, bounds := range [2][2]int64{{c.low, int64(k.units)}, {int64(k.units) + 1, c.high}} {
			t.trial.CopyFrom(&t.simplex, &t.workspace)
			t.setBounds(&t.trial, k.column, bounds[0], bounds[1])
			falls[side] = t.learn(k.column, k.units, side, before, &t.trial, t.solve(&t.trial, trialPivots))
		}
		candidates[i].score = score(falls[0], falls[1])
	}
	best := slices.MinFunc(candidates, bestFirst)
	return best.column, best.units, true
}
