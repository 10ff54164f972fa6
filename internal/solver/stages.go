package solver

import (
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/solver/bound"
	"github.com/paretopack/paretopack/internal/solver/reduce"
)

// The core search's work before each further stage, in states. Each is about what
// that stage costs, and the last two grow with the items that it would handle. Over the
// textbook classes and random price lists, halving or doubling the fixed part of one of
// those two moves the mean time by under 5%.
const beforeLattice = 250

func beforeReducing(items int) int64  { return 700 + int64(items)/2 }
func beforeDominance(items int) int64 { return 25_000 + 20*int64(items) }

// scout searches the problem as it was given, without copying it.
func (s *Search) scout() {
	if !s.going() {
		return
	}
	useCore := s.run.Uses(knapsack.Core)
	if useCore {
		s.startScout()
		defer s.core.Finish()
		s.stop = s.coreTurn(beforeLattice)
		if !s.going() {
			return
		}
	}
	s.whole.Within(s.whole.Gap(s.Value), &s.free)
	if s.run.Uses(knapsack.Lattice) {
		s.lower(knapsack.Lattice, s.whole.Lattice(s.free))
	}
	if s.going() && useCore {
		s.stop = s.coreTurn(beforeReducing(s.free.Count()))
	}
}

// startScout starts the core search on the problem as it was given. Where a short list
// has several ties, its items come in few ratios, and the order by ratio is worth its sort.
func (s *Search) startScout() {
	const shortList, several = 100, 3
	s.core.Start(s.run, &s.whole, &s.best, s.Value)
	if s.core.Swap() {
		s.core.Selection(&s.Taken)
	}
	if len(s.whole.Items) < shortList && s.whole.Ties.Count() >= several && !s.best.Proved() {
		s.core.Reorder()
	}
}

// refine reduces the problem and searches what is left, twice over.
func (s *Search) refine() {
	s.reduced.Start(s.whole.Items, s.whole.Capacity)
	s.findFree(&s.whole, s.Value)
	if !s.run.Reserve(int64(s.free.Count()) * bytesPerItem) {
		s.stop = knapsack.OutOfMemory
		return
	}
	s.reduced.Fix(s.free, s.whole.Base)
	s.isReduced = true
	// A piece of a bundle counts as one item, which blunts the cardinality bounds. So
	// merging waits until those have had their turn, unless ties are the main thing.
	if s.whole.Ties.Count()*manyTies >= len(s.reduced.Items) {
		s.reduced.Merge(s.run)
	}
	guide := s.tighten()
	if s.going() && s.run.Uses(knapsack.Core) && (guide != &s.rest || !s.favoursSweeps() || s.mayEndSoon()) {
		s.startCore(guide)
		s.coreStage(beforeDominance(len(s.reduced.Items)))
		s.core.Finish()
	}
	if !s.going() {
		return
	}

	if guide.Outside > s.best.Value {
		guide = &s.rest
	}
	s.findFree(guide, s.best.Value)
	s.reduced.Fix(s.free, guide.Base)
	if guide == &s.rest {
		s.reduced.Merge(s.run)
	}
	s.reduced.Dominate(s.run)
	s.tighten()
	if s.going() {
		s.race()
	}
}

// coreStage gives the core search so much work, and more while that promises to end it. The
// race would start the same search afresh, and split it before it got this far again.
//
// A turn that cuts the gap to a quarter is closing in on an exact fill, and earns a longer one.
// On the strongly correlated classes with seven digits, that saves about two fifths of the work.
func (s *Search) coreStage(work int64) {
	const longer, spareTurns = 4, 6
	for turn, spare := work, spareTurns*work; ; {
		gap := s.Bound - s.Value
		s.stop = s.coreTurn(turn)
		switch {
		case !s.going():
			return
		case s.Bound-s.Value <= gap/4:
			turn = longer * work
		case spare > 0 && s.core.EndsWithin(spare):
			turn, spare = work, spare-work
		default:
			return
		}
	}
}

// mayEndSoon reports whether the gap is narrow enough to prune the core search's
// list. It is not if many items each lose a small part of it, as in Jooken's family,
// where skipping the search saves a fifth of the time of first solves.
func (s *Search) mayEndSoon() bool {
	const many, smallPartBits = 64, 5
	s.rest.Within(s.rest.Gap(s.best.Value).Shift(-smallPartBits), &s.free)
	return s.free.Count() < many
}

// manyTies is the share of ties, as one in so many, from which bundles are merged at once.
const manyTies = 8

// bytesPerItem covers the reduced problem and its relaxations.
const bytesPerItem = reduce.BytesPerItem + 64

// findFree sets free to the items that a selection worth more than value may flip.
// The rest are fixed by reduced cost: each alone loses more than the gap.
func (s *Search) findFree(r *bound.Relaxation, value int64) {
	if s.run.Uses(knapsack.Fixing) {
		r.Within(r.Gap(value), &s.free)
		s.run.Gained(knapsack.Fixing, len(r.Items)-s.free.Count())
	} else {
		s.free.Fill(len(r.Items))
	}
}

// startCore starts the core search on what is left.
func (s *Search) startCore(guide *bound.Relaxation) {
	if guide == &s.rest {
		s.rest.Balance(s.run)
	}
	s.core.Start(s.run, guide, &s.best, s.best.Value)
	s.core.Reorder()
}
