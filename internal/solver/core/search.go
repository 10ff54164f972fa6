// Package core is the expanding-core search, after Pisinger (1997).
//
// It starts from the base selection of a relaxation (see package bound) and takes
// up the items in order of their loss, least first. It keeps one state for each
// undominated weight and value that flipping some of those items reaches, whether
// it fits or not, and drops a state once its loss leaves too little of the gap for
// the flips that it still needs. The best value is optimal when no state is left,
// or when the next item alone loses more than the gap. Most problems end after a
// few dozen items, so the rest are never sorted, nor even copied. A longer search
// may go by ratio instead: see eager.go.
package core

import (
	"runtime"

	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/solver/bound"
	"github.com/paretopack/paretopack/internal/solver/kernel"
	"github.com/paretopack/paretopack/internal/solver/pareto"
)

// Search is one core search. The zero value is ready, and its memory is reused.
type Search struct {
	run   *knapsack.Run
	r     *bound.Relaxation
	best  *knapsack.Best
	scale scale
	floor int64 // the search ignores selections worth no more, though it may find some
	gap   int64 // for the value to beat, in the units of scale

	order  order
	dive   dive
	list   list
	table  table
	bulk   bulk
	second list // for pairing
	merger merger
	by     state // what the current step adds
	cut    kernel.Cutoff
	free   bitset.Set

	work, paired     int64   // all the work, and the part of it spent on pairing
	credit           int64   // the work granted so far
	pairAt, polled   int64   // the work at the next pairing, and at the last look at the clock
	before           int     // the length of the list before the last step
	found            []int32 // the flips of the best selection
	eager, exhausted bool
	memory           memory
}

// Start begins a search from r, which must not change while it lasts. It need only see
// the selections worth more than floor, and the higher that is, the sooner it ends. Call
// Finish before the next Start.
func (s *Search) Start(run *knapsack.Run, r *bound.Relaxation, best *knapsack.Best, floor int64) {
	if !s.memory.open(run) {
		*s = Search{}
		s.memory.open(run)
	}
	s.run, s.r, s.best, s.floor = run, r, best, floor
	s.work, s.paired, s.credit, s.pairAt, s.polled = 0, 0, 0, firstPairing, 0
	if run.Tiny {
		s.pairAt = 1
	}
	s.found, s.exhausted, s.before = s.found[:0], false, 0
	s.findBulk()
	s.merger.start(s)
	s.start(&s.list, 0)
	s.startOrder(false)
}

// Reorder lets a search that has not yet advanced choose its order, at the cost of some
// passes over the items. It must be called if the relaxation lists its Losses.
func (s *Search) Reorder() {
	if byRatio := s.run.Uses(knapsack.Ratios) && s.order.suitsRatios(); byRatio || len(s.r.Losses) > 0 {
		s.startOrder(true)
		s.order.listAll(byRatio)
		s.run.GainedIf(knapsack.Ratios, byRatio)
	}
}

func (s *Search) startOrder(eager bool) {
	s.eager = eager
	s.scale.set(s.r, s.toBeat(), eager)
	s.order.start(s)
}

// Finish gives the reserved memory back. Call it once.
func (s *Search) Finish() {
	s.table.reset(&s.memory)
	large, refused := s.memory.Held > keptBytes, s.memory.refused
	s.memory.kept = s.memory.Held - s.memory.Garbage
	s.memory.Keep(0)
	if large {
		*s = Search{}
	}
	if large && refused {
		runtime.GC() // another engine is about to want this memory
	}
}

// Advance does about so much more work, counted in states; what one call does too
// much, the next does less. Where it raises the best value, Selection has the items.
func (s *Search) Advance(work int64) (stop knapsack.Stop) {
	s.setGap() // another engine may have raised the value
	if s.credit == 0 && !s.memory.refused {
		s.evaluate(flip{item: noItem}) // the base itself
		s.exhausted = s.bulk.size == 0 && !s.eager && s.run.Uses(knapsack.Diving) && s.runDive()
	}
	for s.credit += work; stop == knapsack.NoStop && !s.exhausted && !s.memory.refused && !s.best.Proved() && s.work < s.credit; {
		stop = s.step()
	}
	if s.memory.refused {
		s.exhausted = false // whatever a step concluded without the memory that it asked for
		return knapsack.OutOfMemory
	}
	if s.exhausted {
		s.best.Tighten(max(s.floor, s.r.Outside))
	}
	return stop
}

// Exhausted reports whether the search has seen every better selection that its
// relaxation covers. That is a proof only if the relaxation covers them all.
func (s *Search) Exhausted() bool { return s.exhausted }

// EndsWithin reports whether the search is likely to end within so much more work: its list
// has stopped doubling, and few enough items are left. The list shrinks towards the end, so
// the steps to come count a third of its present length each.
func (s *Search) EndsWithin(work int64) bool {
	n := len(s.list.states)
	if 5*n > 8*s.before || s.table.active() {
		return false
	}
	s.r.Within(s.r.Gap(s.toBeat()), &s.free)
	return int64(s.free.Count()-s.list.Next)*int64(n+stepWork)/3 <= work
}

// step takes up one more item.
func (s *Search) step() knapsack.Stop {
	s.exhausted = len(s.list.states) == 0
	if s.exhausted {
		return knapsack.NoStop
	}
	if s.pairingIsDue() {
		return s.pairUp()
	}
	next := s.list.Next + len(s.table.rows)
	if !s.order.prepare(next + 2) {
		return knapsack.OutOfMemory
	}
	f := s.order.at(next)
	s.exhausted = s.order.endsAt(next)
	if s.exhausted {
		return knapsack.NoStop
	}
	if s.table.active() {
		s.setCutoff(next + 1)
		return s.stepTable(f)
	}
	s.evaluate(f)
	if s.best.Proved() {
		return knapsack.NoStop
	}
	s.setCutoff(next + 1)
	s.before = len(s.list.states)
	stop := s.extend(&s.list, f, &s.cut)
	if len(s.list.states) >= fewestStates || s.run.Tiny && next%4 == 2 {
		s.startTable()
	}
	return stop
}

// pollWork is the least work between two looks at the clock, each of which costs about as
// much as a step of a short list.
const pollWork = 512

// poll returns why the run must end, if it is time to ask.
func (s *Search) poll() knapsack.Stop {
	if s.work < s.polled+pollWork && !s.run.Tiny {
		return knapsack.NoStop
	}
	s.polled = s.work
	return s.run.Stop()
}

// setCutoff sets cut for states that may still take the flips from position next on.
func (s *Search) setCutoff(next int) {
	ahead := s.order.ahead(next)
	s.cut.Gap, s.cut.Least, s.cut.Shift = s.gap, ahead.least, uint64(s.scale.weightShift)
	s.cut.Under, s.cut.Over = ahead.slopes[0], ahead.slopes[1]
	s.cut.Low, s.cut.High = s.bulk.reach()
}

// evaluate looks for a better selection among the states with flip f added.
func (s *Search) evaluate(f flip) {
	if s.bulk.size > 0 {
		s.evaluateWithBulk(f)
		return
	}
	states := s.list.states
	if n := pareto.UpTo(states, -f.excess); n > 0 && states[n-1].Value+f.value > s.best.Value {
		s.record(states[n-1], f)
	}
}

// record makes the best selection that of state x with flip f.
func (s *Search) record(x state, f flip) {
	s.found = s.list.flips(s.found[:0], x, &s.order)
	if f.item != noItem {
		s.found = append(s.found, f.item)
	}
	s.raise(x.Value + f.value + s.bulk.topUp(x.Excess+f.excess))
}

// raise reports that found is worth value, with the bulk topped up.
func (s *Search) raise(value int64) {
	s.best.Raise(value)
	s.setGap()
}

func (s *Search) toBeat() int64 { return max(s.best.Value, s.floor) }

// Work returns the work done since Start.
func (s *Search) Work() int64 { return s.work }

func (s *Search) setGap() {
	s.gap = -1
	if gap := s.r.Gap(s.toBeat()); !gap.Negative() {
		s.gap = s.scale.of(gap)
	}
}

// Selection makes taken the last selection with which the search raised the best value.
func (s *Search) Selection(taken *bitset.Set) {
	taken.Copy(s.r.Base)
	for _, i := range s.found {
		taken.Flip(int(i))
	}
	if s.bulk.size > 0 {
		s.bulk.fill(&s.r.Surveyed, *taken)
	}
}
