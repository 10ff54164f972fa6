package packing

import (
	"math"
	"math/bits"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/packing/pattern"
)

// Every bound on a cost comes from prices. Give each class any whole price, and let K be
// at least what any bin of a type is worth at those prices. The loss of a bin is K less
// its worth. Adding the price of each unit and taking it away again bin by bin gives
//
//	cost = Σ (cost + price)·units + Σ (cost − K)·bins + Σ losses.
//
// No loss is negative, so the least of the first two sums is a bound. The gap between
// that bound and the cutoff is all that the losses of a plan can add up to. Floating point
// only suggests the prices: K and the sums are exact.

// prices is a proof of a bound at one place in a tree.
type prices struct {
	// of holds the price of each class, and then the K of each type.
	of []int64
	// each is taken off the cost of every unit, and added again for the number placed.
	each int64
	// A cost of 1 is worth 2^shift in prices, and least is the bound in those terms.
	shift int
	least wide.Int
}

// bound returns the least cost that the prices allow.
func (p *prices) bound() int64 {
	roundUp := wide.From(1<<p.shift - 1)
	return p.least.Add(roundUp).Shift(-p.shift).Int64()
}

// forCount returns the least that the number of units placed adds to the bound.
func (p *prices) forCount(placed model.Range) wide.Int {
	if p.each < 0 {
		return wide.Mul(p.each, placed.High)
	}
	return wide.Mul(p.each, placed.Low)
}

// gap returns the most that a plan within a cutoff can lose.
func (p *prices) gap(cutoff int64) wide.Int { return wide.From(cutoff).Shift(p.shift).Sub(p.least) }

// approximate returns about what bound rounds up.
func (p *prices) approximate() float64 { return math.Ldexp(p.least.Float(), -p.shift) }

// reduced returns what one more of a variable adds to the bound.
func (w *worker) reduced(p *prices, j int) wide.Int {
	cost := wide.From(w.cost[j]).Shift(p.shift)
	if j < w.classes() {
		return cost.Add(wide.From(p.of[j] - p.each))
	}
	return cost.Sub(wide.From(p.of[j]))
}

// suggested returns the duals of a relaxation in terms of cost. Without one, each
// unit pays for the room that it takes.
func (w *worker) suggested(r *relaxation) []float64 {
	duals := make([]float64, len(w.cost))
	unit, costOfRoom := w.unit(), w.costOfRoom()
	for j := range duals {
		switch {
		case w.rest.high[j] == 0:
		case r != nil:
			duals[j] = r.lp.Duals[r.rowOf[j]] * unit
		case j < w.classes():
			duals[j] = costOfRoom * float64(w.Classes[j].Size)
		}
		if math.IsNaN(duals[j]) || duals[j] < 0 && (w.Monotone || j >= w.classes()) {
			duals[j] = 0
		}
	}
	return duals
}

// rounded returns whole prices near the duals, as fine as is safe from overflow.
// For each type it holds what a pattern must be worth to enter the relaxation.
func (w *worker) rounded(duals []float64) *prices {
	units, largest := int64(1), w.unit()
	for j, dual := range duals {
		largest = max(largest, math.Abs(dual))
		if j < w.classes() {
			units += w.rest.high[j]
		}
	}
	priceBits := min(60-bits.Len64(uint64(units)), int(w.little(46, 8)))
	_, costBits := math.Frexp(largest)
	p := &prices{of: make([]int64, len(duals)), shift: max(priceBits-costBits, 0)}
	limit := math.Ldexp(1, priceBits)
	for j, dual := range duals {
		if j >= w.classes() {
			// The margin is above the simplex's tolerance, so that a pattern found does enter.
			dual += float64(1e-9 * largest)
			p.of[j] = int64(min(math.Ldexp(dual, p.shift), 1<<60)) + 1
		} else {
			p.of[j] = int64(min(max(math.Ldexp(dual, p.shift), -limit), limit))
		}
	}
	return p
}

// appraise turns the duals of a relaxation, which may be nil, into a proof. It adds the
// patterns that would improve the relaxation, and reports how many, and whether it is
// sure that there are no others if there are none.
func (w *worker) appraise(r *relaxation) (p *prices, added int, thorough bool) {
	n := w.classes()
	p = w.rounded(w.suggested(r))
	w.pricer.Set(p.of[:n], w.rest.high[:n], w.rest.high[n:])
	types := 0
	for _, bins := range w.rest.high[n:] {
		types += int(min(bins, 1))
	}
	quota := 0
	if r != nil {
		quota = 1 + r.lp.Rows()/max(types, 1)
	}
	enter := func(found pattern.Pattern) {
		r.add(found, n)
		added++
	}
	thorough = true
	p.least = wide.From(w.spent).Shift(p.shift)
	if r != nil && r.countRow >= 0 && w.placed != anyNumber {
		p.each = int64(min(max(math.Ldexp(r.lp.Duals[r.countRow]*w.unit(), p.shift), -1<<60), 1<<60))
		if p.each > 0 && w.placed.Low < 0 || p.each < 0 && w.placed.High > model.MaxPackUnits {
			p.each = 0
		}
		p.least = p.least.Add(p.forCount(w.placed))
	}
	for j := range w.cost {
		if j >= n && w.rest.high[j] > 0 {
			var sure bool
			p.of[j], sure = w.pricer.Best(j-n, p.of[j], quota, w.steps, enter)
			thorough = thorough && sure
		}
		if reduced := w.reduced(p, j); reduced.Negative() {
			p.least = p.least.Add(reduced.Times(w.rest.high[j]))
		} else {
			p.least = p.least.Add(reduced.Times(w.rest.low[j]))
		}
	}
	w.clock.spend(40 * len(w.cost))
	return p, added, thorough
}

// purpose says when a relaxation is solved well enough.
type purpose int

const (
	forPrices purpose = iota // at its optimum, where the gap is least
	forBound                 // once the bound, which is the whole search's, cannot rise any more
	forBranch                // once it is within the cutoff and has prices
	forDive                  // once it is within the cutoff
)

// relax solves a relaxation, which may be nil, by generating patterns. It reports false
// if it proves that there is no plan within the cutoff, or if the worker's time is over.
// The prices are the best that it found. Only a dive may get none.
func (w *worker) relax(r *relaxation, goal purpose) (best *prices, open bool) {
	if r == nil {
		best, _, _ = w.appraise(nil)
		return best, best.bound() <= w.cutoff() && !w.over()
	}
	w.fit(r)
	for range 100 + 10*r.lp.Rows() {
		solved := r.lp.Solve(w.clock.spend)
		if w.over() {
			return best, false
		}
		cost, buys := float64(r.lp.Objective()*w.unit())+float64(w.spent), r.buys()
		if goal == forDive && !buys && cost <= float64(w.cutoff()) {
			break
		}
		r.thin()
		p, added, thorough := w.appraise(r)
		if best == nil || p.approximate() >= best.approximate() || p.bound() > w.cutoff() {
			best = p
		}
		if goal == forBound {
			w.raise(p.bound())
		}
		if best.bound() > w.cutoff() || w.over() {
			return best, false
		}
		if goal == forBranch && !buys && cost <= float64(w.cutoff()) {
			break
		}
		if goal == forBound && !buys && cost <= float64(w.bound) || !solved {
			break
		}
		// Once the bound is near the cost, more patterns matter less than the penalties.
		if buys && r.severity+1 < len(penalties) && (added == 0 || cost-p.approximate() < 1e-3*w.unit()) {
			r.severity++
			w.fit(r)
		} else if added == 0 && (thorough || !w.lookHarder()) {
			break
		}
	}
	return best, true
}

// lookHarder gives the pricer finer tables or more steps, and reports whether it could.
func (w *worker) lookHarder() bool {
	const mostSteps = 2_000_000
	if w.steps >= int(w.little(mostSteps, 32)) {
		return false
	}
	w.steps *= 4
	if w.steps > 4*w.pricer.Cells {
		w.widen(4 * w.pricer.Cells)
	}
	return true
}

// solveRoot solves the relaxation of the whole task, and raises the bound.
func (w *worker) solveRoot() {
	if !w.afford() {
		w.raise(w.best)
		return
	}
	var r *relaxation
	if w.run.Uses(knapsack.BinPrices) {
		r = w.copyOf(w.start)
		if r == nil {
			r = w.newRelaxation()
		}
	}
	before := w.bound
	if r != nil && w.start == nil && w.Plain {
		w.allowSubstitutes(r)
		w.relax(r, forBound)
		r.forbidSubstitutes()
	}
	p, _ := w.relax(r, forBound)
	if p != nil {
		w.raise(p.bound())
	}
	w.run.Gained(knapsack.BinPrices, int(min(w.bound-before, 1)))
	w.root, w.rootPrices = r, p
}
