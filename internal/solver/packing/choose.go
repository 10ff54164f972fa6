package packing

import (
	"math"

	"github.com/paretopack/paretopack/internal/model"
)

// Where items may stay out or bins differ in cost, the search first chooses: it branches
// on how many units of a class are placed and how many bins of a type are paid for. Once
// the relaxation makes a whole choice, it asks whether those units fit in those bins,
// which is a covering task. Few choices get that far, because the bound is tight.
//
// The tree is searched for a cost a little above the bound, and then for more and more,
// so the bound rises as it goes. A question that is not answered within its work leaves
// that pass without a proof, and the next pass gives it more.

// chooser is the state of that search.
type chooser struct {
	*worker
	effort   int64              // the work for one question
	verdicts map[string]verdict // of the questions asked with that work
	unproved bool               // a choice within the cutoff is still open
	nodes    int
}

func (w *worker) chooseAll() {
	c := &chooser{worker: w, effort: w.little(20*millisecond, microsecond), verdicts: map[string]verdict{}}
	// More bins never do harm, so those that cost nothing are all paid for.
	for j := w.classes(); j < len(w.cost); j++ {
		if w.cost[j] == 0 {
			w.rest.low[j] = w.rest.high[j]
		}
	}
	start := w.here()
	for reach := int64(0); !w.over(); {
		w.target, c.unproved = w.bound+min(reach, w.best-w.bound), false
		if reach > (w.best-w.bound)/2 {
			w.target = w.best
		}
		before := c.nodes
		c.choose(w.root)
		w.backTo(start)
		if !c.unproved && !w.over() {
			w.raise(w.cutoff() + 1)
		}
		if c.unproved {
			c.tryHarder()
		}
		// Each pass should take a few times as long as all before it.
		if c.unproved || c.nodes-before < 2*before+20 {
			reach = min(max(2*reach+1, int64(w.unit()/2048)), forever/4)
		}
	}
}

func (c *chooser) tryHarder() {
	c.effort = min(2*c.effort, forever/2)
	for question, v := range c.verdicts {
		if v == unknown {
			delete(c.verdicts, question)
		}
	}
}

// choose finds the best plan within the cutoff and the worker's bounds, or sets unproved.
func (c *chooser) choose(parent *relaxation) {
	c.nodes++
	if !c.afford() || !c.canCount() {
		return
	}
	bytes := int64(64 * len(c.cost))
	if !c.run.Reserve(bytes) {
		c.starved = true
		return
	}
	defer c.run.Release(bytes)
	r := c.copyOf(parent)
	defer c.release(r)
	p, open := c.relax(r, forBranch)
	if !open {
		return
	}
	c.fixByReducedCost(p)
	x, j := c.mostFractional(r)
	if c.branchOnCount(r, x) {
		return
	}
	if j < 0 {
		whole := c.wholeChoice(x)
		v := c.settle(whole, r)
		j = c.largestOpen()
		if j < 0 {
			c.unproved = c.unproved || v == unknown
			return
		}
		// Set that choice apart from the others.
		x[j] = min(float64(whole[j])+0.1, float64(c.rest.high[j])-0.1)
	}
	here, below := c.here(), min(max(int64(x[j]), c.rest.low[j]), c.rest.high[j]-1)
	upFirst := x[j]-float64(below) > 0.5
	for _, up := range []bool{upFirst, !upFirst} {
		if c.over() || p.bound() > c.cutoff() {
			return
		}
		if up {
			c.rest.low[j] = below + 1
		} else {
			c.rest.high[j] = below
		}
		c.choose(r)
		c.backTo(here)
	}
}

// canCount reports whether the bounds of the classes allow the number of units that is asked for.
func (c *chooser) canCount() bool {
	var least, most int64
	for class := range c.classes() {
		least, most = least+c.rest.low[class], most+c.rest.high[class]
	}
	return least <= c.placed.High && most >= c.placed.Low
}

// branchOnCount branches on the number of all units placed, unless that is whole in x.
// Where values follow sizes closely, this settles what no single class would.
func (c *chooser) branchOnCount(r *relaxation, x []float64) bool {
	count := 0.0
	for _, units := range x[:c.classes()] {
		count += units
	}
	below := int64(count)
	if r == nil || math.Abs(count-math.Round(count)) < 0.01 || below < c.placed.Low || below >= c.placed.High {
		return false
	}
	here := c.here()
	for _, placed := range []model.Range{{Low: c.placed.Low, High: below}, {Low: below + 1, High: c.placed.High}} {
		if !c.over() {
			c.placed = placed
			c.choose(r)
			c.backTo(here)
		}
	}
	return true
}

// fixByReducedCost keeps each variable so near its best end that the gap pays for the rest.
func (c *chooser) fixByReducedCost(p *prices) {
	gap := p.gap(c.cutoff())
	if gap.Len() > 62 {
		return
	}
	for j := range c.cost {
		reduced := c.reduced(p, j)
		size := reduced.Abs().Int64()
		if size == 0 {
			continue
		}
		reach := min(gap.Low()/size, c.rest.high[j]-c.rest.low[j])
		if reduced.Negative() {
			c.rest.low[j] = c.rest.high[j] - reach
		} else {
			c.rest.high[j] = c.rest.low[j] + reach
		}
	}
}

// mostFractional returns the relaxation's value of each variable, and the variable whose
// fraction costs most, or -1 if all are whole.
func (c *chooser) mostFractional(r *relaxation) (x []float64, branch int) {
	x, branch = make([]float64, len(c.cost)), -1
	for j := range x {
		x[j] = float64(c.rest.high[j])
	}
	if r == nil {
		return x, branch
	}
	most := 0.0
	for at := range r.lp.Columns {
		column := &r.lp.Columns[at]
		j := int(column.Tag.variable)
		if column.Tag.kind != ofVariable || math.IsNaN(column.Value) {
			continue
		}
		x[j] = min(max(column.Value, float64(c.rest.low[j])), float64(c.rest.high[j]))
		fraction := math.Abs(x[j] - math.Round(x[j]))
		if weight := math.Sqrt(fraction) * (1 + math.Abs(float64(c.cost[j]))); fraction > 1e-3 && weight > most {
			branch, most = j, weight
		}
	}
	return x, branch
}

func (c *chooser) wholeChoice(x []float64) []int64 {
	whole := make([]int64, len(x))
	for j := range x {
		whole[j] = int64(math.Round(x[j]))
	}
	return whole
}

// largestOpen returns a variable that is not yet fixed, a type before a class, or -1.
func (c *chooser) largestOpen() int {
	for k := range c.cost {
		if j := (k + c.classes()) % len(c.cost); c.rest.low[j] < c.rest.high[j] {
			return j
		}
	}
	return -1
}

// settle asks whether a choice fits, unless that has been asked or it costs too much.
func (c *chooser) settle(x []int64, r *relaxation) verdict {
	const mostRemembered = 1 << 14
	if c.costOf(x) >= c.best {
		return doesNotFit
	}
	asked := key(x)
	v, known := c.verdicts[asked]
	if known {
		return v
	}
	v = c.ask(c.clock, x, c.effort, r)
	if len(c.verdicts) >= mostRemembered {
		clear(c.verdicts)
	}
	c.verdicts[asked] = v
	return v
}
