package search

import (
	"github.com/paretopack/paretopack/internal/bound"
	"github.com/paretopack/paretopack/internal/knap"
	"github.com/paretopack/paretopack/internal/reduce"
)

// The core search's work before each further stage, in states: a fixed part, and
// a part for each item that the stage would handle.
var (
	BeforeLattice   = budget{200, 0}
	BeforeReducing  = budget{3000, 2}
	BeforeDominance = budget{50000, 100}
)

type budget struct{ Fixed, PerItem int64 }

func (b budget) of(items int) int64 { return b.Fixed + b.PerItem*int64(items) }

// scout searches the problem as it was given, without copying it.
func (s *Search) scout() knap.Status {
	if status := s.status(); status != knap.Open {
		return status
	}
	status := knap.Open
	if s.run.Uses(knap.Core) {
		s.core.Start(s.run, &s.whole, &s.best)
		defer s.core.Finish()
		if status = s.coreTurn(BeforeLattice.of(0), s.Value); status != knap.Open {
			return status
		}
	}
	s.whole.Within(s.whole.Gap(s.Value), &s.free)
	if s.run.Uses(knap.Lattice) {
		s.best.Tighten(s.whole.Lattice(s.free))
	}
	if status = s.status(); status == knap.Open && s.run.Uses(knap.Core) {
		status = s.coreTurn(BeforeReducing.of(s.free.Count()), s.Value)
	}
	return status
}

// refine reduces the problem and searches what is left.
func (s *Search) refine() knap.Status {
	s.reduced.Start(s.whole.Items, s.whole.Capacity)
	s.findFree(&s.whole, s.Value)
	if !s.run.Reserve(int64(s.free.Count()) * bytesPerItem) {
		return knap.OutOfMemory
	}
	s.reduced.Fix(s.free, s.whole.Base)
	s.isReduced = true
	// A piece of a run counts as one item, which blunts the cardinality bounds. So
	// runs wait until those have had their turn, unless they are the main thing.
	if s.whole.Ties.Count()*manyTies >= len(s.reduced.Items) {
		s.reduced.Merge(s.run)
	}
	guide, status := s.tighten()
	if status != knap.Open {
		return status
	}
	if s.run.Uses(knap.Core) {
		status = s.coreTurn(BeforeDominance.of(len(s.reduced.Items)), s.startCore(guide))
		if s.core.Finish(); status != knap.Open {
			return status
		}
	}

	if guide.Outside > s.best.Value {
		guide = &s.rest
	}
	s.findFree(guide, s.best.Value)
	s.reduced.Fix(s.free, guide.Base)
	if guide == &s.rest {
		s.reduced.Merge(s.run)
	}
	if s.run.Uses(knap.Dominance) && s.reduced.Capacity >= 0 {
		s.reduced.Dominate(s.run)
	}
	if guide, status = s.tighten(); status != knap.Open {
		return status
	}
	return s.race(guide)
}

// manyTies is the share of ties, as one in so many, from which runs are merged at once.
const manyTies = 8

// bytesPerItem covers the reduced problem and its relaxations.
const bytesPerItem = reduce.BytesPerItem + 64

// findFree sets free to the items that a selection worth more than value may flip.
// The rest are fixed by reduced cost: each alone loses more than the gap.
func (s *Search) findFree(r *bound.Relaxation, value int64) {
	if s.run.Uses(knap.Fixing) {
		r.Within(r.Gap(value), &s.free)
	} else {
		s.free.Fill(len(r.Items))
	}
}

// tighten bounds what is left after a reduction. Unless that ends the search, it
// returns the relaxation that best guides the core search.
func (s *Search) tighten() (*bound.Relaxation, knap.Status) {
	p := &s.reduced
	if p.Capacity < 0 {
		s.Bound = s.Value
		s.report()
		return nil, knap.Optimal
	}
	if s.run.Uses(knap.Lattice) {
		p.Divide()
	}
	s.best.Value, s.best.Bound, s.best.Found = p.Inner(s.Value), p.Inner(s.Bound), false
	s.Changed(&s.best) // the bound may have rounded down
	left := s.linear.Survey(s.run, p.Items, p.Capacity)
	if left.Weight <= left.Capacity {
		s.takeAll()
		return nil, knap.Optimal
	}
	s.linear.Relax(&s.rest, left)
	if s.rest.Total.Value > s.best.Value {
		p.Lift(s.rest.Base, &s.Taken)
		s.best.Raise(s.rest.Total.Value)
	}
	s.best.Tighten(s.rest.Bound())
	if s.status() == knap.Open && s.run.Uses(knap.Lattice) {
		s.rest.Within(s.rest.Gap(s.best.Value), &s.free)
		s.best.Tighten(s.rest.Lattice(s.free))
	}
	guide := &s.rest
	if s.status() == knap.Open && s.run.Uses(knap.Cardinality) {
		counted := s.cardinality.Split(s.run, &s.rest, s.best.Value)
		if s.best.Tighten(counted.Bound()); !s.best.Proved() && s.guidesBetter(counted) {
			s.cardinality.TakeTies()
			guide = counted
		}
	}
	return guide, s.status()
}

// takeAll ends the search when everything that is left fits.
func (s *Search) takeAll() {
	if value := totalValue(s.reduced.Items); value > s.best.Value {
		s.part.Fill(len(s.reduced.Items))
		s.reduced.Lift(s.part, &s.Taken)
		s.best.Raise(value)
	}
	s.best.Tighten(s.best.Value)
}

// guidesBetter reports whether a price per item leaves fewer items free than the
// linear relaxation does, for a selection that meets the bound.
func (s *Search) guidesBetter(counted *bound.Relaxation) bool {
	free := func(r *bound.Relaxation) int {
		r.Within(r.Gap(s.best.Bound-1), &s.free)
		return s.free.Count()
	}
	return counted.Outside < s.best.Bound && free(counted) < free(&s.rest)
}

// startCore starts the core search on what is left, and returns the value before it.
func (s *Search) startCore(guide *bound.Relaxation) (before int64) {
	before = s.Value
	s.core.Start(s.run, guide, &s.best)
	if guide == &s.rest && s.run.Uses(knap.Merging) {
		s.core.UseBulk()
	}
	return before
}
