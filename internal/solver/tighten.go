package solver

import (
	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/solver/bound"
)

// tighten bounds what is left after a reduction. Unless that ends the search, it
// returns the relaxation that best guides the core search.
func (s *Search) tighten() *bound.Relaxation {
	s.relaxRest()
	if !s.going() || !s.run.Uses(knapsack.Cardinality) {
		return &s.rest
	}
	counted := s.cardinality.Split(s.run, &s.rest, s.best.Value)
	s.lower(knapsack.Cardinality, counted.Bound())
	if !s.going() || !s.guidesBetter(counted) {
		return &s.rest
	}
	s.cardinality.Balance(s.run)
	return counted
}

// relaxRest sets rest to the linear relaxation of what is left, and applies the
// bounds that follow from it.
func (s *Search) relaxRest() {
	p := &s.reduced
	if p.Capacity < 0 {
		s.Bound = s.Value
		s.report()
		return
	}
	if s.run.Uses(knapsack.Lattice) {
		p.Divide()
	}
	s.best.Value, s.best.Bound, s.best.Found = p.Inner(s.Value), p.Inner(s.Bound), false
	s.Changed(&s.best) // the bound may have rounded down
	left := s.linear.Survey(s.run, p.Items, p.Capacity)
	if left.Weight <= left.Capacity {
		s.part.Fill(len(p.Items))
		s.offer(s.part, knapsack.Sum(p.Items).Value)
		s.best.Tighten(s.best.Value)
		return
	}
	s.linear.Relax(&s.rest, left)
	s.offer(s.rest.Base, s.rest.Total.Value)
	s.best.Tighten(s.rest.Bound())
	if s.going() && s.run.Uses(knapsack.Lattice) {
		s.rest.Within(s.rest.Gap(s.best.Value), &s.free)
		s.lower(knapsack.Lattice, s.rest.Lattice(s.free))
	}
}

// lower applies the bound that a technique gives.
func (s *Search) lower(t knapsack.Technique, bound int64) {
	s.run.GainedIf(t, bound < s.best.Bound)
	s.best.Tighten(bound)
}

// offer keeps a selection of what is left if it is the best so far.
func (s *Search) offer(taken bitset.Set, value int64) {
	if value > s.best.Value {
		s.reduced.Lift(taken, &s.Taken)
		s.best.Raise(value)
	}
}

// guidesBetter reports whether a price per item leaves at most half as many items
// free as the linear relaxation does, for a selection that meets the bound.
func (s *Search) guidesBetter(counted *bound.Relaxation) bool {
	free := func(r *bound.Relaxation) int {
		r.Within(r.Gap(s.best.Bound-1), &s.free)
		return s.free.Count()
	}
	return counted.Outside < s.best.Bound && 2*free(counted) <= free(&s.rest)
}
