package core

import (
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/solver/kernel"
	"github.com/paretopack/paretopack/internal/solver/pareto"
)

// state is the base selection after some flips.
type state = pareto.State

// list holds states that ascend in weight and in value. Its decisions are numbered by
// the positions of their flips in the order. It is not a pareto.Traced, as threads share
// its long merges.
type list struct {
	states, spare []state
	pareto.History
	mirror int // unless 0, decision k is at position mirror-k: the list goes back through the order
}

// start makes l the base selection alone, or reports that memory has run out.
func (s *Search) start(l *list, next int) bool {
	l.states, l.mirror = l.states[:0], 0
	l.Start(next, s.run.Tiny)
	if !hold(&s.memory, &l.states, 1) {
		return false
	}
	l.states = append(l.states, state{Excess: s.r.Total.Weight - s.r.Capacity, Value: s.r.Total.Value})
	return true
}

// extend adds to l its states with flip f, and keeps those that pass cut.
func (s *Search) extend(l *list, f flip, cut *kernel.Cutoff) knapsack.Stop {
	yes, ok := l.Decide(&s.memory, l.states)
	if !ok {
		return knapsack.OutOfMemory
	}
	s.by = state{Excess: f.excess, Value: f.value, Loss: f.loss, Trail: yes}
	s.work += int64(len(l.states)) + stepWork
	return s.merger.extend(l, &s.by, cut)
}

// stepWork is the cost of a step beside its states, in states.
const stepWork = 8

// flips appends the items that x has flipped.
func (l *list) flips(items []int32, x state, o *order) []int32 {
	for k := range l.Taken(x) {
		if l.mirror > 0 {
			k = l.mirror - k
		}
		items = append(items, o.flips[k].item)
	}
	return items
}
