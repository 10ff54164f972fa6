package branch

// The work of a core search grows steeply with the gap, so a poor best value makes it
// slow, although the optimum may lie just below the bound. A leaf is therefore searched in
// passes, each for the selections above a floor. A pass that finds none lowers the bound
// to its floor, and the next goes deeper: iterative deepening (Korf 1985).
//
// The core search drops a state for one that dominates it, which may belong to another
// node. That loses nothing. Take the lightest of the optimal selections. No state beats a
// part of it, or there would be a better or lighter one. A state that only equals it is
// kept if it has no more loss, and so passes every cutoff as well. The node that holds
// that selection therefore finds its value.

import (
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/solver/bound"
	"github.com/paretopack/paretopack/internal/solver/bundle"
	"github.com/paretopack/paretopack/internal/solver/core"
)

// firstPieces is how many pieces the first pass admits at the least.
const firstPieces = 24

// descent is how a node's passes have gone.
type descent struct {
	stride  float64 // the share by which the next pass goes deeper
	work    int64   // of the last pass
	skipped float64 // the depth that was ruled out without a pass
}

// pass is a core search of the leaf.
type pass struct {
	core    core.Search
	running bool
	floor   int64
	best    knapsack.Best
	problem bound.Relaxation
	moves   []piece // by item of the problem
}

// nextFloor returns the floor of the leaf's next pass.
func (s *Search) nextFloor() int64 {
	l, n := &s.leaf, s.leaf.node
	first := firstPieces
	if s.run.Tiny {
		first = 2
	}
	if len(l.pieces) <= first || !s.run.Uses(knapsack.Deepening) {
		return s.best.Value
	}
	// Depths are in units of value, below the lowest ceiling that is known.
	reached := max(0, n.prices.float(n.prices.gap(n.bound-1))-n.descent.skipped)
	step := float64(reached * n.descent.stride)
	if n.guide == n.prices {
		step = max(step, n.guide.float(l.exact(l.pieces[first].loss))-reached)
	}
	if float64(n.bound-1-s.best.Value) <= step+(reached+step)/4 {
		return s.best.Value
	}
	next := n.bound - 1 - floor(step)
	if l.pieces[first].loss == 0 || n.descent.work > 16*int64(len(s.columns)) {
		s.load(n)
		if s.entropy(n, &n.guide, s.best.Value) < s.entropy(n, &n.guide, next)+1.5 {
			return s.best.Value
		}
	}
	return next
}

// descend spends about so much work on the leaf's passes.
func (s *Search) descend(work int64) knapsack.Stop {
	p, n := &s.pass, s.leaf.node
	for end := s.work + work; s.work < end && n.bound > s.best.Value; {
		if p.running && n.bound <= p.floor {
			s.endPass()
		}
		if !p.running && !s.startPass() {
			n.bound = min(n.bound, p.floor)
			continue
		}
		before := p.core.Work()
		p.best.Value, p.best.Bound = s.best.Value, n.bound
		stop := p.core.Advance(min(end-s.work, longestAdvance))
		s.work += p.core.Work() - before
		if p.best.Value > s.best.Value {
			s.offerPass()
		}
		if stop != knapsack.NoStop {
			return stop
		}
		n.bound = min(n.bound, p.best.Bound)
		if p.core.Exhausted() {
			s.run.GainedIf(knapsack.Deepening, p.floor > s.best.Value)
			n.descent.adapt(p.core.Work())
			s.endPass()
			if s.waiting.Len() > 0 && n.bound < s.waiting.First().bound {
				break
			}
		}
	}
	return knapsack.NoStop
}

// longestAdvance is a few milliseconds, after which a better value is passed on.
const longestAdvance = 1 << 20

// adapt aims at passes that each take about four times the work of the last.
func (d *descent) adapt(work int64) {
	work = max(work, 1000)
	switch {
	case work < 3*d.work:
		d.stride = min(2*d.stride, 8)
	case work > 8*d.work && d.work > 0:
		d.stride = max(d.stride/2, 1.0/16)
	}
	d.work = work
}

func (s *Search) endPass() {
	if s.pass.running {
		s.pass.core.Finish()
		s.pass.running = false
	}
}

// startPass states the pieces that matter above the next floor as a 0/1 problem, and
// starts its search. It reports false if they leave nothing to search.
func (s *Search) startPass() bool {
	l, p, n, r := &s.leaf, &s.pass, s.leaf.node, &s.pass.problem
	p.floor = s.nextFloor()
	gap := l.gap(p.floor)
	s.extendGroup(gap, n.budget)
	r.List(bound.Price{Scale: 1 << n.guide.shift, PerWeight: n.guide.of[0].Low()}, n.guide.ceiling)
	p.moves = p.moves[:0]
	if l.bulk >= 0 {
		for units := range knapsack.Split(l.hi[l.bulk] - l.lo[l.bulk]) {
			r.Lightest = append(r.Lightest, int32(len(p.moves)))
			p.moves = append(p.moves, piece{s.columns[l.bulk].Times(units), units, 0, int32(l.bulk)})
		}
	}
	for _, move := range l.pieces[:l.within(gap)] {
		if int(move.column) != l.bulk && s.group.admits(move, gap) {
			p.moves = append(p.moves, move)
		}
	}
	s.work += 200 + 2*int64(len(p.moves))

	r.Base.Reset(len(p.moves))
	r.Ties.Reset(len(p.moves))
	r.Total, r.Weight, r.Heaviest = knapsack.Item{Value: l.total.Value}, 0, 0
	for i, move := range p.moves {
		it := move.Item
		if move.units < 0 {
			it = it.Times(-1)
			r.Base.Add(i)
		}
		r.Items, r.Losses = append(r.Items, it), append(r.Losses, l.exact(move.loss))
		r.Weight, r.Heaviest = r.Weight+it.Weight, max(r.Heaviest, it.Weight)
	}
	if l.bulk >= 0 {
		bundle.Take(r.Items, r.Lightest, l.at[l.bulk]-l.lo[l.bulk], r.Base)
		for _, i := range r.Lightest {
			r.Ties.Add(int(i))
		}
	}
	for i := range r.Base.All() {
		r.Total.Weight += r.Items[i].Weight
	}
	r.Capacity = min(s.capacity-l.total.Weight+r.Total.Weight, r.Weight)
	if r.Capacity < 0 || len(r.Items) == 0 {
		s.offer(l.at)
		return false
	}
	p.best.Value, p.running = s.best.Value, true
	p.core.Start(s.run, r, &p.best, p.floor)
	p.core.Reorder()
	return true
}

// offerPass offers the selection that the pass has found.
func (s *Search) offerPass() {
	p := &s.pass
	p.core.Selection(&s.set)
	s.counts = append(s.counts[:0], s.leaf.at...)
	for i, move := range p.moves {
		if units := max(move.units, -move.units); s.set.Has(i) && !p.problem.Base.Has(i) {
			s.counts[move.column] += units
		} else if !s.set.Has(i) && p.problem.Base.Has(i) {
			s.counts[move.column] -= units
		}
	}
	s.offer(s.counts)
}
