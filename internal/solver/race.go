package solver

// No test tells for sure whether the search by cases or the sweeps will end first, so
// they take turns of growing length and share the best value and bound. The problem's
// structure sets their first shares. After that, an engine's share doubles each time
// that it halves the gap by lowering the bound, and falls back while it gains nothing.

import (
	"math/bits"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

const (
	// firstTurn is the leader's first turn, in states: a fraction of a millisecond.
	firstTurn = 40_000
	// The sweeps gain in ever rarer steps. Where they are favoured, they take the lead back
	// after longTurn, about 50 ms into the race, unless the gap is below wideGap and so
	// needs only an exact fill. That halves the time of the largest of Jooken's family.
	longTurn = 2_000_000
	wideGap  = 100
	// longestTurn keeps the counts of work from overflowing.
	longestTurn = 1 << 50
	// sweepWork is how many of the sweeps' units of work take as long as one state.
	sweepWork = 3
	// firstSweep is about what the sweeps' first turn costs for each item, in states.
	firstSweep = 100
)

// engine is one side of the race.
type engine interface {
	Start(run *knapsack.Run, items []knapsack.Item, capacity int64)
	Advance(best *knapsack.Best, work int64) knapsack.Stop
	Finish()
}

// runner is an engine's part in the race.
type runner struct {
	engine
	technique knapsack.Technique
	running   bool
	rate      int64 // its units of work for each state
	owed      int64 // work that it has been granted and not been given yet
	least     int64 // the shortest turn worth starting

	// The leader's turns are longer by a power of two: its lead in merit, up to longest.
	// Turns without any gain wear that lead down to shortest.
	merit, shortest, longest int
}

// race lets the engines take turns on what is left until the search ends. An
// engine that runs out of memory leaves it to the other.
func (s *Search) race() {
	items, useCases := s.reduced.Items, s.run.Uses(knapsack.Core)
	leader := &runner{engine: &s.branches, technique: knapsack.Core, running: useCases, rate: 1, shortest: 3, longest: 4, merit: 3}
	other := &runner{engine: &s.sweeps, technique: knapsack.Sweeps, running: s.run.Uses(knapsack.Sweeps) || !useCases, rate: sweepWork, shortest: -1, longest: 6, least: firstSweep * int64(len(items))}
	cases, sweeps, favoured := leader, other, s.favoursSweeps()
	if favoured {
		other.merit, other.least = leader.merit+2, 0
	}
	leader.Start(s.run, items, s.reduced.Capacity)
	other.Start(s.run, items, s.reduced.Capacity)
	defer s.branches.Finish()
	defer s.sweeps.Finish()
	for turn := int64(firstTurn); leader.running || other.running; turn = min(turn+turn/2, longestTurn) {
		if !leader.running || other.running && other.merit > leader.merit {
			leader, other = other, leader
		}
		gap := s.Bound - s.Value
		s.turn(leader, turn)
		if !s.going() {
			return
		}
		lead := min(leader.merit-other.merit, leader.longest+1)
		if s.Bound-s.Value == gap && lead > leader.shortest {
			leader.merit = other.merit + lead - 1
		}
		if turn > longTurn && gap > wideGap && favoured {
			sweeps.merit = max(sweeps.merit, cases.merit+3)
		}
		s.turn(other, turn>>min(max(leader.merit-other.merit, 0), leader.longest))
		if !s.going() {
			return
		}
	}
	s.stop = knapsack.OutOfMemory
}

// favoursSweeps reports whether the heaviest items are so large a part of the capacity
// that the sweeps, which decide those first, soon cut the bound. They cannot where only
// an exact fill is missing: that shows as mostly ties, or as a gap of a few units. Nor
// can they match a table, which is near once the items are as many as the weights.
func (s *Search) favoursSweeps() bool {
	const few = 16
	r := &s.rest
	return r.Heaviest > r.Capacity/8 && s.whole.Heaviest > s.whole.Capacity/16 && r.Heaviest/few >= int64(len(r.Items)) && 2*r.Ties.Count() <= len(r.Items) && s.best.Bound-s.best.Value >= few
}

// turn grants an engine so much work, and keeps any selection that it finds. It takes
// the engine's memory back if that has run out.
func (s *Search) turn(e *runner, work int64) {
	e.owed += work
	if !e.running || e.owed < e.least && !s.run.Tiny {
		return
	}
	work, e.owed = e.owed*e.rate, 0
	if s.run.Tiny {
		work = 1 + work>>14
	}
	s.run.Granted += work
	value, bound := s.Value, s.Bound
	e.running = e.Advance(&s.best, work) != knapsack.OutOfMemory
	if !e.running {
		e.Finish()
	}
	if s.Value > value {
		s.part.Reset(len(s.reduced.Items))
		for _, i := range s.best.Taken {
			s.part.Add(int(i))
		}
		s.reduced.Lift(s.part, &s.Taken)
	}
	s.run.GainedIf(e.technique, s.Bound-s.Value < bound-value)
	e.merit += bits.Len64(uint64((bound - s.Value) / max(s.Bound-s.Value, 1) / 2))
}
