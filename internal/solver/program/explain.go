package program

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/mip"
)

type explainer struct {
	model.Explanation
	units []int64 // of each item in the plan
	*team
	*program
	relaxation *mip.Relaxation

	known []mip.Outcome  // by item, without Units: what is known of its reversal
	last  []model.Change // to the plan that was found last
	facts []mip.Fact     // what the reversals so far say about better plans
	done  int64
}

// Explain finds what reversing the decision on an item would cost, or on each for
// model.AllItems. It solves p first, unless its plan is known. The reversals share the
// threads, one solved relaxation and every plan that any of them finds.
func Explain(run *knapsack.Run, p *model.Problem, known *model.Plan, item int) (model.Explanation, error) {
	x := &explainer{team: newTeam(run)}
	var err error
	x.program, x.Plan, x.relaxation, err = x.lead(p, known)
	x.Status = x.Plan.Status
	if err != nil || x.Plan.Missing {
		return x.Explanation, err
	}
	x.units = p.UnitsOf(&x.Plan)
	items := []int{item}
	if item == model.AllItems {
		items = make([]int, p.Visible())
		for i := range items {
			items[i] = i
		}
	}
	err = x.reverseAll(items)
	x.conclude()
	if item != model.AllItems {
		x.First, x.Changes = item, x.last
		x.Items, x.Obstacles = x.Items[item:item+1], x.Obstacles[item:item+1]
	}
	return x.Explanation, err
}

func (x *explainer) reverseAll(items []int) error {
	x.known = make([]mip.Outcome, x.Visible())
	for i := range x.known {
		x.known[i] = mip.Outcome{Value: mip.NoFloor, Bound: x.Sign() * x.Plan.Bound}
		if low, high := x.reversed(i); x.relaxation != nil {
			x.known[i].Bound = min(x.known[i].Bound, x.relaxation.Bound(i, low, high))
		}
	}
	if x.Status != model.Optimal || x.stopped() {
		return nil
	}
	// The costliest reversals go first: each one settles its item for all the cheaper ones.
	slices.SortStableFunc(items, func(a, b int) int { return cmp.Compare(x.known[a].Bound, x.known[b].Bound) })
	return x.each(len(items), func(e *engine, k int) (bool, error) {
		o, err := x.reverse(e, items[k])
		x.mutex.Lock()
		defer x.mutex.Unlock()
		x.learn(items[k], o)
		x.done++
		x.tally(x.done, int64(len(items)))
		return o.Proved(), err
	})
}

// reversed returns the units of item i that reverse its decision.
func (x *explainer) reversed(i int) (low, high int64) {
	if x.units[i] > 0 {
		return 0, 0
	}
	return 1, x.upper[i]
}

// reverse looks for a better reversal of item i than the best one known.
func (x *explainer) reverse(e *engine, i int) (mip.Outcome, error) {
	x.mutex.Lock()
	known, facts := x.known[i], x.facts
	x.mutex.Unlock()
	low, high := x.reversed(i)
	switch {
	case known.Proved():
		return known, nil
	case x.relaxation != nil:
		o := e.mip.SolveRegion(x.relaxation, (*mip.Region)(nil).And(i, low, high), known.Value, facts)
		return o, e.checked(x.program, o)
	}
	reversal := model.Row{Kind: model.AtMost, Terms: []model.Term{{Item: i, Amount: 1}}, Limit: low}
	if low > 0 {
		reversal.Kind = model.AtLeast
	}
	_, o, err := e.optimum(x.WithRows(append(slices.Clip(x.Rows), reversal)), known.Value, nil)
	return o, err
}

// learn takes in a search for the reversal of an item. Its plan reverses others too.
func (x *explainer) learn(item int, o mip.Outcome) {
	x.known[item].Bound = min(x.known[item].Bound, o.Bound)
	if low, high := x.reversed(item); low > 0 {
		x.facts = append(x.facts, mip.Fact{Variable: item, Floor: x.known[item].Bound})
	} else {
		x.facts = append(x.facts, mip.Fact{Variable: item, Low: high + 1, High: x.upper[item], Floor: x.known[item].Bound})
	}
	if o.Units == nil {
		return
	}
	x.last = x.changes(x.units, o.Units)
	for _, c := range x.last {
		if x.units[c.Item] == 0 || o.Units[c.Item] == 0 {
			x.known[c.Item].Value = max(x.known[c.Item].Value, o.Value)
		}
	}
}

func (x *explainer) conclude() {
	if x.Status == model.Optimal {
		x.Status = x.status()
	}
	x.Items, x.Obstacles = make([]model.Decision, len(x.known)), make([]model.Obstacle, len(x.known))
	for i, o := range x.known {
		d := model.Decision{Count: x.units[i], Reversible: o.Value > mip.NoFloor, FlippedBound: x.Sign() * o.Bound}
		switch {
		case d.Reversible:
			d.Flipped = x.Sign() * o.Value
		case o.Proved() && d.Count > 0:
			d.ByRank, d.FlippedBound = model.Always, 0
		case o.Proved():
			d.ByRank, d.FlippedBound = model.Never, 0
		}
		x.Items[i], x.Obstacles[i].Proved = d, o.Proved()
		x.findRange(i)
	}
	x.findBreaks()
}

// findRange sets the values of an item for which the plan stays best. As the value
// moves against the decision, the plan loses its lead over the best reversed plan one
// for one, and over no other. That holds only for an item of a single unit.
func (x *explainer) findRange(i int) {
	d, value := &x.Items[i], x.Problem.Items[i].Value
	d.RangeProved = x.Plan.Status == model.Optimal && x.Proved(i) && (x.Quantity(i) <= 1 || d.Count == 0 && !d.Reversible)
	d.Lowest, d.Highest = math.MinInt64, math.MaxInt64
	switch {
	case !d.RangeProved:
		d.Lowest, d.Highest = value, value
	case !d.Reversible:
	case d.Count > 0 != x.Minimize:
		d.Lowest = value - x.Loss(x.Plan.Value, d.Flipped)
	default:
		d.Highest = value + x.Loss(x.Plan.Value, d.Flipped)
	}
}

// findBreaks fills in each Obstacle.Breaks.
func (x *explainer) findBreaks() {
	trial := model.NewTrial(x.Problem)
	trial.Take(x.units)
	for i := range x.Obstacles {
		x.Obstacles[i].Breaks, _ = trial.Try(i, 1-min(x.units[i], 1))
	}
}
