package search

// No test tells beforehand whether the core search or the sweeps will end first, so
// they take turns of doubling length and share the best value and bound. The one
// that last narrowed the gap between the two leads, and gets the longer turns.

import (
	"github.com/paretopack/paretopack/internal/bound"
	"github.com/paretopack/paretopack/internal/knap"
)

const (
	// firstTurn is the leader's first turn, a fraction of a millisecond.
	firstTurn = 100_000
	// longestTurn keeps the counts of work from overflowing.
	longestTurn = 1 << 50
)

// lead is how many times longer the leader's turns are. Where the sweeps lead, as on
// Jooken's family, the core search nearly never catches up. The reverse is less sure.
var lead = [...]int64{coreEngine: 4, sweepEngine: 32}

// engine is one side of the race.
type engine int

const (
	coreEngine engine = iota
	sweepEngine
)

// race lets the engines take turns on what is left until the search ends. An
// engine that runs out of memory leaves it to the other.
func (s *Search) race(guide *bound.Relaxation) knap.Status {
	running := [...]bool{coreEngine: s.run.Uses(knap.Core), sweepEngine: s.run.Uses(knap.Sweeps) || !s.run.Uses(knap.Core)}
	if running[sweepEngine] {
		s.sweeps.Start(s.run, s.reduced.Items, s.reduced.Capacity)
		defer s.sweeps.Finish()
	}
	if running[coreEngine] {
		s.startCore(guide)
		defer s.core.Finish()
	}
	leader := coreEngine
	for turn := int64(firstTurn); running[coreEngine] || running[sweepEngine]; turn = min(2*turn, longestTurn) {
		for _, e := range [...]engine{sweepEngine, coreEngine} {
			if !running[e] {
				continue
			}
			gap, work := s.Bound-s.Value, turn
			if e != leader {
				work /= lead[leader]
			}
			switch status := s.turn(e, work); status {
			case knap.Open:
			case knap.OutOfMemory:
				running[e] = false
			default:
				return status
			}
			if s.Bound-s.Value < gap {
				leader = e
			}
		}
	}
	return knap.OutOfMemory
}

// turn lets an engine do so much work, and takes its memory back if it has run out.
func (s *Search) turn(e engine, work int64) (status knap.Status) {
	if e == coreEngine {
		if status = s.coreTurn(work); status == knap.OutOfMemory {
			s.core.Finish()
		}
	} else if status = s.sweepTurn(work); status == knap.OutOfMemory {
		s.sweeps.Finish()
	}
	return status
}

// sweepTurn lets the sweeps do so much work, and keeps any selection that they find.
func (s *Search) sweepTurn(work int64) knap.Status {
	if s.run.Tiny {
		work = 1 + work>>16
	}
	before := s.Value
	status := s.sweeps.Advance(&s.best, work)
	if s.Value > before {
		s.part.Reset(len(s.reduced.Items))
		for _, i := range s.best.Taken {
			s.part.Add(int(i))
		}
		s.reduced.Lift(s.part, &s.Taken)
	}
	return status
}
