package pareto

import (
	"github.com/paretopack/paretopack/internal/base/buffer"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/solver/kernel"
)

// Traced is a list on one thread that keeps its history, and its memory on an account.
// Its methods report false if that runs out. Call Start first.
type Traced struct {
	// States may be shortened or changed in place, as long as they keep their order.
	States []State
	History

	memory         buffer.Memory
	level          kernel.Level
	spare, shifted []State
}

// Start makes l hold x alone.
func (l *Traced) Start(run *knapsack.Run, m buffer.Memory, x State) bool {
	l.memory, l.level = m, kernel.For(run)
	l.History.Start(0, run.Tiny)
	if !l.resize(&l.States, 1) {
		return false
	}
	l.States[0] = x
	return true
}

// Extend makes one decision. It adds to l those of its states, shifted by by, that pass cut.
// The old states are not tested again, which saves a third of the time of a List's step.
func (l *Traced) Extend(by State, cut *kernel.Cutoff) (ok bool) {
	by.Trail, ok = l.Decide(l.memory, l.States)
	return ok && l.Merge(l.States, by, cut)
}

// Merge is the second half of Extend, for a caller that lets only some of the states
// say yes. They must have the spare capacity that the kernels need.
func (l *Traced) Merge(takers []State, by State, cut *kernel.Cutoff) bool {
	if !l.resize(&l.shifted, len(takers)) {
		return false
	}
	shifted := l.shifted[:kernel.Sift(l.level, l.shifted, takers, &by, cut)]
	if len(shifted) == 0 {
		return true
	}
	if !l.resize(&l.spare, len(l.States)+len(shifted)) {
		return false
	}
	l.States, l.spare = l.spare[:kernel.MergeStates(l.level, l.spare, l.States, shifted, NoFloor)], l.States
	return true
}

func (l *Traced) resize(states *[]State, n int) bool {
	ok := buffer.Resize(l.memory, states, n+kernel.CorePadding)
	if ok {
		*states = (*states)[:n]
	}
	return ok
}

// Drop gives up the list's memory.
func (l *Traced) Drop(m buffer.Memory) {
	for _, states := range [...]*[]State{&l.States, &l.spare, &l.shifted} {
		buffer.Drop(m, states)
	}
	l.History.Drop(m)
}
