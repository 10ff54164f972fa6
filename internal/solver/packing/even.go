package packing

import (
	"container/heap"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/model"
)

// The lightest that the heaviest bin can be is found by asking whether everything fits
// if no bin may weigh more than some limit. A yes lowers the best, and a no raises the
// bound. Each round halves the range between the two, starting at the bound, where the
// answer usually is. It passes over a question that takes too long, and the next round
// gives each question more work.

type balancer struct {
	outcome
	problem *model.Packing
	clock   *clock
	step    int64 // every bin's weight is a multiple of this
	starved bool
}

func balance(run *knapsack.Run, p *model.Packing) outcome {
	b := &balancer{problem: p, clock: newClock(run)}
	b.begin()
	if bins := longestFirst(p); bins != nil && p.Check(bins) == nil && p.Allows(p.Placed(bins)) {
		b.keep(bins)
	} else if b.verdict = b.ask(model.NoHigh, forever); b.verdict != fits {
		return b.outcome
	}
	for work := int64(0); b.bound < b.best && !b.over(); work = min(max(4*work, 2*millisecond), forever) {
		from := b.bound
		for limit := from; from < b.best && !b.over(); limit = from + (b.best-from)/b.step/2*b.step {
			answer := b.ask(limit, work)
			if answer == doesNotFit {
				b.bound = limit + b.step
				run.Report(-b.best, -b.bound)
			}
			if answer != fits {
				from = limit + b.step
			}
		}
	}
	return b.outcome
}

func (b *balancer) over() bool { return b.starved || b.clock.run.Stopped() }

// begin sets the step, and the bound to the mean weight of a bin.
func (b *balancer) begin() {
	p := b.problem
	var total, bins int64
	for i, it := range p.Items[:p.Visible()] {
		b.step = wide.GCD(b.step, max(it.Weight, -it.Weight))
		total += it.Weight * p.Quantity(i)
	}
	for _, t := range p.Types {
		bins += min(t.Count, model.MaxPackUnits)
	}
	b.step = max(b.step, 1)
	if total > 0 && bins > 0 {
		b.bound = ((total/b.step-1)/bins + 1) * b.step
	}
}

func (b *balancer) keep(bins []model.Bin) {
	b.verdict, b.bins, b.best = fits, bins, b.problem.Score(bins)
	b.clock.run.Report(-b.best, -b.bound)
}

// ask answers whether everything fits with no bin above a limit, and keeps the plan if so.
func (b *balancer) ask(limit, work int64) verdict {
	p := *b.problem
	weight := model.BinRow{Terms: p.Weights(), Ranges: []model.Range{{Low: model.NoLow, High: limit}}}
	p.BinRows = slices.Concat([]model.BinRow{weight}, p.BinRows)
	c := compile(&p)
	c.steerByRoom()
	w := solveTask(b.clock, c.task, work, func(*whole) {})
	if w.found() {
		b.keep(c.expand(w.plan()))
	}
	b.starved = b.starved || slices.ContainsFunc(w.parts, func(p part) bool { return p.starved })
	return w.verdict()
}

// longestFirst puts each unit, the heaviest first, into the lightest bin. It heeds no
// other condition, and returns nil if there are too many units.
func longestFirst(p *model.Packing) []model.Bin {
	const mostUnits = 2_000_000
	var items []int
	units := int64(0)
	for i := range p.Visible() {
		items = append(items, i)
		units += p.Quantity(i)
	}
	var open lightest
	for binType, t := range p.Types {
		for range min(t.Count, min(units, mostUnits)-int64(len(open))) {
			open = append(open, loadedBin{number: len(open), binType: binType})
		}
	}
	if units > mostUnits || len(open) == 0 {
		return nil
	}
	for _, item := range sortedBy(items, func(i int) int64 { return -p.Items[i].Weight }) {
		for range p.Quantity(item) {
			open[0].weight += p.Items[item].Weight
			open[0].units = append(open[0].units, model.Term{Item: item, Amount: 1})
			heap.Fix(&open, 0)
		}
	}
	var bins []model.Bin
	for _, loaded := range sortedBy(open, func(b loadedBin) int64 { return int64(b.number) }) {
		b := model.Bin{Type: loaded.binType, Count: 1}
		for _, held := range combined(loaded.units) {
			b.Load = append(b.Load, model.Change{Item: held.Item, Units: held.Amount})
		}
		if len(b.Load) > 0 {
			bins = append(bins, b)
		}
	}
	return tidy(bins, len(p.Before) > 0)
}

type loadedBin struct {
	number, binType int
	weight          int64
	units           []model.Term
}

// lightest is a heap of a fixed number of bins.
type lightest []loadedBin

func (h lightest) Len() int      { return len(h) }
func (h lightest) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h lightest) Less(i, j int) bool {
	return h[i].weight < h[j].weight || h[i].weight == h[j].weight && h[i].number < h[j].number
}
func (h lightest) Push(any) { panic("the bins are fixed") }
func (h lightest) Pop() any { panic("the bins are fixed") }
