package search

// No test tells beforehand whether the core search or the sweeps will end first,
// so they take turns of doubling length and share the best value and bound.

import (
	"math"

	"github.com/paretopack/paretopack/internal/bound"
	"github.com/paretopack/paretopack/internal/knap"
)

var FirstTurn int64 = 100_000
var SweepShare int64 = 8

// race lets the engines take turns on what is left until the search ends. An
// engine that runs out of memory leaves it to the other.
func (s *Search) race(guide *bound.Relaxation) knap.Status {
	useCore := s.run.Uses(knap.Core)
	useSweeps := s.run.Uses(knap.Sweeps) || !useCore
	before := s.Value
	if useCore {
		s.startCore(guide)
		defer s.core.Finish()
	}
	if useSweeps {
		s.sweeps.Start(s.run, s.reduced.Items, s.reduced.Capacity)
		defer s.sweeps.Finish()
	}
	for turn := FirstTurn; useCore || useSweeps; turn = min(2*turn, math.MaxInt64>>8) {
		if useCore {
			switch status := s.coreTurn(turn, before); status {
			case knap.Open:
			case knap.OutOfMemory:
				s.core.Finish()
				useCore = false
			default:
				return status
			}
		}
		if useSweeps {
			switch status := s.sweepTurn(turn * SweepShare); status {
			case knap.Open:
			case knap.OutOfMemory:
				s.sweeps.Finish()
				useSweeps = false
			default:
				return status
			}
		}
		before = s.Value
	}
	return knap.OutOfMemory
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
