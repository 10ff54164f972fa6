// Package solver drives one solve: it decides which reduction, bound or engine
// gets the next turn. Turns are counted in work and never in seconds, so the same
// problem always gets the same answer.
//
// Each stage costs several times the one before, and runs only once the core
// search has done about that much work without ending. So an easy problem pays
// for nothing it does not need, and a hard one loses little to the early stages.
package solver

import (
	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/solver/bound"
	"github.com/paretopack/paretopack/internal/solver/branch"
	"github.com/paretopack/paretopack/internal/solver/core"
	"github.com/paretopack/paretopack/internal/solver/reduce"
	"github.com/paretopack/paretopack/internal/solver/sweep"
)

// Search solves problems one after another. The zero value is ready, and its
// memory is reused.
type Search struct {
	run *knapsack.Run
	Answer

	linear      bound.Linear
	whole, rest bound.Relaxation // of the problem as given, and of what is left
	cardinality bound.Cardinality
	reduced     reduce.Remainder
	isReduced   bool
	best        knapsack.Best // in the units of what is left, once isReduced
	settled     int64
	stop        knapsack.Stop

	core       core.Search
	sweeps     sweep.Search
	branches   branch.Search
	free, part bitset.Set
	tied       []int32
}

// Answer is the best selection found. No selection is worth more than Bound.
type Answer struct {
	Taken        bitset.Set
	Value, Bound int64
}

// Survey takes the first look at a list of items, valid or not.
func (s *Search) Survey(run *knapsack.Run, items []knapsack.Item, capacity int64) bound.Surveyed {
	s.run = run
	return s.linear.Survey(run, items, capacity)
}

// Solve sets Answer for the last problem surveyed, whose items must each have a
// positive weight and value and fit by themselves. Progress reports add settled
// to each value.
func (s *Search) Solve(p bound.Surveyed, settled int64) knapsack.Status {
	s.settled, s.isReduced, s.stop = settled, false, knapsack.NoStop
	if p.Weight <= p.Capacity {
		s.Taken.Fill(len(p.Items))
		s.Value = knapsack.Sum(p.Items).Value
		s.Bound = s.Value
		s.report()
		return knapsack.Conclude(s.Value, s.Bound, knapsack.NoStop)
	}
	s.linear.Relax(&s.whole, p)
	s.Taken.Copy(s.whole.Base)
	s.Value, s.Bound = s.whole.Total.Value, s.whole.Bound()
	s.best.Value, s.best.Bound, s.best.Found, s.best.Watcher = s.Value, s.Bound, false, s
	s.report()

	s.scout()
	if s.going() {
		s.refine()
	}
	if s.Bound <= s.Value {
		s.lighten()
	}
	return knapsack.Conclude(s.Value, s.Bound, s.stop)
}

// Changed keeps Value and Bound up to date with what an engine finds.
func (s *Search) Changed(b *knapsack.Best) {
	value, bound := b.Value, b.Bound
	if s.isReduced {
		value, bound = s.reduced.Outer(value), s.reduced.Outer(bound)
	}
	value = max(value, s.Value)
	bound = min(max(bound, value), s.Bound)
	if value > s.Value || bound < s.Bound {
		s.Value, s.Bound = value, bound
		s.report()
	}
}

func (s *Search) report() { s.run.Report(s.settled+s.Value, s.settled+s.Bound) }

// going reports whether there is more to prove, and no reason to stop.
func (s *Search) going() bool {
	if s.Bound <= s.Value {
		return false
	}
	if s.stop == knapsack.NoStop {
		s.stop = s.run.Stop()
	}
	return s.stop == knapsack.NoStop
}

// coreTurn lets the started core search do so much work, and keeps any selection
// that it finds.
func (s *Search) coreTurn(work int64) knapsack.Stop {
	if s.run.Tiny {
		work = 1 + work>>10
	}
	before := s.Value
	s.run.Granted += work
	stop := s.core.Advance(work)
	switch {
	case s.Value == before:
	case s.isReduced:
		s.core.Selection(&s.part)
		s.reduced.Lift(s.part, &s.Taken)
	default:
		s.core.Selection(&s.Taken)
	}
	if s.core.Exhausted() && !s.best.Proved() {
		// It has searched only one case of the cardinality split, and both remain.
		s.core.Finish()
		s.startCore(&s.rest)
	}
	return stop
}
