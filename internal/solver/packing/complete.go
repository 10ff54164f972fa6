package packing

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/solver/packing/pattern"
)

// Bin completion settles a covering task. Some bin holds a unit of any class that is left,
// so it takes one class, the anchor, and tries each way to fill that bin. Only the
// fillings that lose no more than the gap can be part of a plan, and the anchor is the
// class that has the fewest. What is left after one bin is a task of the same kind.

// completeAll refutes one cost after another from the bound up, until a plan meets it.
// The root may be nil: each unit is then priced by its size, which makes a weak bound
// but a very quick node, as suits a few bins with many units in each.
func (w *worker) completeAll(root *relaxation) {
	start := w.here()
	for !w.over() {
		w.target = w.bound
		if w.anyPlan {
			w.target = w.best - 1
		}
		w.complete(root)
		w.backTo(start)
		if !w.over() {
			w.raise(w.cutoff() + 1)
		}
	}
}

// complete finds a plan within the cutoff that extends the path, if there is one.
func (w *worker) complete(parent *relaxation) {
	if w.classesLeft() == 0 {
		w.offer(w.path)
		return
	}
	if !w.afford() {
		return
	}
	remainder := key(w.rest.high)
	if within, known := w.failed[remainder]; known && w.cutoff()-w.spent <= within {
		w.run.Gained(knapsack.BinMemory, 1)
		return
	}
	w.finishGreedily()
	bytes := int64(64 * len(w.cost))
	if !w.run.Reserve(bytes) {
		w.starved = true
		return
	}
	defer w.run.Release(bytes)
	r := w.copyOf(parent)
	defer w.release(r)
	if p, open := w.relax(r, forPrices); open {
		w.tryFillings(r, p)
	}
	if !w.over() && w.run.Uses(knapsack.BinMemory) {
		w.remember(remainder)
	}
}

func (w *worker) remember(remainder string) {
	const mostRemembered = 1 << 18
	bytes := int64(len(remainder) + 64)
	if len(w.failed) >= mostRemembered || w.run.Spare() < 1024*bytes || !w.account.Reserve(bytes) {
		return
	}
	if w.failed == nil {
		w.failed = map[string]int64{}
	}
	w.failed[remainder] = w.cutoff() - w.spent
}

// completion is the list of fillings at one place. It is fixed when the place is reached,
// so that a long list can be made again and taken in batches.
type completion struct {
	*worker
	prices *prices
	// need is what a bin of each type must be worth, and waste the most room it may leave.
	need  []int64
	waste int64
	// wastes is the most that it may leave of each of the first rows.
	wastes   []int64
	dominate *dominance
}

func (w *worker) tryFillings(r *relaxation, p *prices) {
	n := w.classes()
	c := &completion{worker: w, prices: p, waste: w.spareRoom(w.rest), wastes: w.spares(w.rest), dominate: w.newDominance()}
	for j := n; j < len(w.cost); j++ {
		gap := p.gap(w.cutoff())
		if reduced := w.reduced(p, j); reduced.Positive() {
			gap = gap.Sub(reduced) // the bound counted no bin of this type
		}
		c.need = append(c.need, min(max(wide.From(p.of[j]).Sub(gap).Int64(), -1<<62), 1<<62))
	}
	here, used := w.here(), r.used()
	w.pricer.Set(p.of[:n], w.rest.high[:n], w.rest.high[n:])
	anchor, batch := c.chooseAnchor(r != nil), int(w.little(4096, 2))
	if r == nil {
		batch = 2
	}
	for tried := 0; !w.over(); tried, batch = tried+batch, min(2*batch, int(w.little(4096, 2))) {
		if tried > 0 {
			w.pricer.Set(p.of[:n], w.rest.high[:n], w.rest.high[n:])
		}
		list := c.batch(anchor, tried, batch)
		c.sort(list, used)
		for _, filling := range list {
			if w.over() {
				return
			}
			w.fix(filling, 1)
			w.complete(r)
			w.backTo(here)
		}
		if len(list) < batch {
			return
		}
	}
}

// each passes on the fillings around a class until visit returns false. It reports
// whether it came to the end within so many steps for each type.
func (c *completion) each(anchor int32, steps int, visit func(*pattern.Bin) bool) bool {
	undominated := func(b *pattern.Bin) bool { return b.LeavesMore(c.wastes) || c.dominate.beats(b) || visit(b) }
	for binType, need := range c.need {
		if c.rest.high[c.classes()+binType] > 0 && !c.pricer.Around(anchor, binType, need, c.waste, steps, undominated) {
			return false
		}
	}
	return true
}

// chooseAnchor returns the class with the fewest fillings, if that is worth finding out
// and they are few. Otherwise it returns the largest class.
func (c *completion) chooseAnchor(compare bool) int32 {
	var classes []int32
	for class, units := range c.rest.high[:c.classes()] {
		if units > 0 && len(classes) < mostRows {
			classes = append(classes, int32(class))
		}
	}
	anchor := classes[0]
	for limit := 4; compare && limit <= int(c.little(1024, 4)); limit *= 16 {
		fewest := limit
		for _, class := range classes {
			count := 0
			listed := c.each(class, 5000+200*fewest, func(*pattern.Bin) bool {
				count++
				return count < fewest
			})
			if listed {
				anchor, fewest = class, count
			}
			if fewest <= 1 || c.over() {
				return anchor
			}
		}
		if fewest < limit {
			break
		}
	}
	return anchor
}

// batch returns up to so many fillings, after the first few.
func (c *completion) batch(anchor int32, skip, most int) (list []pattern.Pattern) {
	c.each(anchor, math.MaxInt, func(b *pattern.Bin) bool {
		if skip > 0 {
			skip--
			return true
		}
		list = append(list, b.Pattern())
		c.clock.spend(100)
		return len(list) < most
	})
	return list
}

// sort puts first the fillings that the relaxation uses most, and then those that lose least.
func (c *completion) sort(list []pattern.Pattern, used []usage) {
	loss := func(p pattern.Pattern) int64 { return c.need[p.Type] - p.Worth(c.prices.of) }
	slices.SortStableFunc(list, func(a, b pattern.Pattern) int { return cmp.Compare(loss(a)>>16, loss(b)>>16) })
	front := 0
	for _, u := range used {
		if at := slices.IndexFunc(list[front:], u.Equal); at >= 0 {
			copy(list[front+1:], list[front:front+at])
			list[front] = u.Pattern
			front++
		}
	}
}
