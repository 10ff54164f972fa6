// Package sweep proves an optimum by dynamic programs of growing width, which cross the
// items forward and backward in turn. docs/design.md teaches it.
//
// The items stand heaviest first, in blocks of similar weight. A sweep crosses the
// blocks with a list of hulls, each of which bounds many subsets of the items so far.
// A list of such merged states is a layer of a relaxed decision diagram.
// The sweep drops the hulls that nothing in the last sweep's
// lists, which ran the other way, can complete to more than the target, and leaves its
// own lists in their place. So every sweep spends its width on what the last could not
// rule out, as in coarse-to-fine dynamic programming (Raphael 2001).
//
// The lists of the sweeps keep one invariant: cut any selection that fits and beats the
// target at a boundary, and some hull of that boundary's list covers its side of the cut.
// An empty list therefore proves that nothing beats the target. So does a descent, which
// follows real subsets through the lists, if it never has to leave one out. That ends the
// search only while the target is the best value known: see target.go. The lists of a
// beam search do not keep the invariant, and prove nothing.
package sweep

import (
	"runtime/debug"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/solver/bound"
	"github.com/paretopack/paretopack/internal/solver/dominance"
	"github.com/paretopack/paretopack/internal/solver/kernel"
)

// Search is one search by sweeps. The zero value is ready, and the memory of a
// small search is reused by the next.
type Search struct {
	given    []knapsack.Item
	capacity int64
	best     *knapsack.Best
	prepared bool
	credit   int64 // the work granted so far
	meter    meter

	order      dominance.Order // the items, lightest first
	linear     bound.Linear
	relaxation bound.Relaxation
	counted    int // how many items the account covers these three for

	prices    prices
	partition partition
	stepper   stepper
	rests     rests
	passing   tree // the list at a boundary that stores none
	descent   descent
	schedule  schedule
}

// bytesPerItem covers the order of the items, their relaxation and a selection.
const bytesPerItem = dominance.BytesPerItem + 40

// Start begins a search. Each item has a positive weight and value and fits by
// itself, and they do not all fit together.
func (s *Search) Start(run *knapsack.Run, items []knapsack.Item, capacity int64) {
	s.Finish()
	// Under a tight limit, what the last search left could change where this one ends.
	if tight := run.MemoryLimit > 0 && run.MemoryLimit < 64*keptBytes; tight || !run.Reserve(s.meter.memory.Held) {
		*s = Search{}
	}
	s.given, s.capacity, s.prepared, s.credit = items, capacity, false, 0
	s.meter.start(run)
}

// Advance does about so much more work, or less if it proves the best value or
// must stop. What one call does too much, the next does less.
func (s *Search) Advance(best *knapsack.Best, work int64) knapsack.Stop {
	m := &s.meter
	s.best, s.credit = best, min(s.credit+min(work, knapsack.MaxTotal-1), knapsack.MaxTotal)
	if !s.prepared {
		s.prepare()
	}
	for !best.Proved() && m.going() && m.work < s.credit {
		s.turn()
	}
	return m.stop()
}

// Finish gives the reserved memory back. It is safe without Start.
func (s *Search) Finish() {
	m := &s.meter
	run, held, exhausted := m.run, m.memory.Held, m.stop() == knapsack.OutOfMemory
	if run == nil {
		return
	}
	m.run, m.memory = nil, knapsack.Account{Held: held - m.memory.Garbage}
	s.given, s.best, s.relaxation.Items = nil, nil, nil
	if held > keptBytes {
		*s = Search{}
		if exhausted {
			debug.FreeOSMemory() // another engine is about to want this memory
		}
	}
	run.Release(held)
}

// prepare takes the first selection, bound and price from the linear relaxation,
// and divides the items into blocks.
func (s *Search) prepare() {
	m, r := &s.meter, &s.relaxation
	s.prepared = true
	if more := len(s.given) - s.counted; more > 0 {
		if !m.Grant(int64(more) * bytesPerItem) {
			return
		}
		s.counted += more
	}
	s.linear.Relax(r, s.linear.Survey(m.run, s.given, s.capacity))
	taken := s.descent.taken[:0]
	for i := range r.Base.All() {
		taken = append(taken, int32(i))
	}
	s.descent.taken = taken
	s.best.Improve(r.Total.Value, taken)
	s.best.Tighten(r.Bound())

	if s.order.Stop == nil {
		s.order.Stop = func() bool { return !m.going() }
	}
	if s.best.Proved() || !s.order.Sort(s.given, nil, s.capacity) {
		return
	}
	m.work += sortWork * int64(len(s.given))
	s.prices.start(s.given, s.capacity, r.Price)
	s.stepper.meter, s.stepper.level = m, kernel.For(m.run)
	s.partition.start(m, &s.prices, s.order.Items)
	s.schedule.start(m.tuning)
}
