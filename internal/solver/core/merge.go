package core

// One step merges a list with a shifted copy of itself. A long list is cut by
// weight into segments that fit a core's cache. A segment needs nothing from
// those before it but the best value so far, which the old list shows, so several
// threads can merge segments at once and the outcome does not depend on how many.

import (
	"runtime"
	"sync/atomic"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/solver/kernel"
	"github.com/paretopack/paretopack/internal/solver/pareto"
)

const (
	// segmentStates keeps a segment's three lists within 512 KiB.
	segmentStates = 4096
	// sharedSegments is the fewest segments worth waking a thread for, which takes
	// about as long as merging one.
	sharedSegments = 8
)

type merger struct {
	search        *Search
	level         kernel.Level
	segmentStates int
	segments      []pareto.Segment
	workers       []worker
}

// worker is one thread's room to merge a segment.
type worker struct {
	pareto.Merger
	merged []state
}

func (m *merger) start(s *Search) {
	m.search, m.level, m.segmentStates = s, kernel.For(s.run), segmentStates
	if s.run.Tiny {
		m.segmentStates = 2
	}
	if len(m.workers) == 0 {
		m.workers = make([]worker, 1)
	}
}

func (m *merger) extend(l *list, by *state, cut *kernel.Cutoff) knapsack.Stop {
	states := l.states
	l.spare = l.spare[:0]
	if !hold(&m.search.memory, &l.spare, 2*len(states)) {
		return knapsack.OutOfMemory
	}
	out := l.spare[:2*len(states)]
	if len(states) <= m.segmentStates {
		l.states, l.spare = m.workers[0].Merge(m.level, out, pareto.Whole(states), by, cut), states
		return m.search.poll()
	}
	m.cut(states, by)
	l.states, l.spare = m.mergeSegments(out, by, cut), states
	return m.search.run.Stop()
}

// cut divides states into segments.
func (m *merger) cut(states []state, by *state) {
	m.segments = m.segments[:0]
	plain, shifted, floor := states, states, int64(pareto.NoFloor)
	for len(plain)+len(shifted) > 0 {
		i, j := min(len(plain), m.segmentStates), min(len(shifted), m.segmentStates)
		switch {
		case i == 0 || j == 0:
		case plain[i-1].Excess < shifted[j-1].Excess+by.Excess:
			j = pareto.UpTo(shifted[:j], plain[i-1].Excess-by.Excess)
		default:
			i = pareto.UpTo(plain[:i], shifted[j-1].Excess+by.Excess)
		}
		m.segments = append(m.segments, pareto.Segment{Plain: plain[:i], Shifted: shifted[:j], Floor: floor})
		if i > 0 {
			floor = max(floor, plain[i-1].Value)
		}
		if j > 0 {
			floor = max(floor, shifted[j-1].Value+by.Value)
		}
		plain, shifted = plain[i:], shifted[j:]
	}
}

// mergeSegments merges the segments into out. Once the run is stopped it skips the rest.
func (m *merger) mergeSegments(out []state, by *state, cut *kernel.Cutoff) []state {
	run, n := m.search.run, 0
	workers := min(run.Workers(), len(m.segments)/sharedSegments)
	if run.Tiny {
		workers = min(run.Workers(), len(m.segments))
	}
	if workers < 2 {
		for _, g := range m.segments {
			if !run.Stopped() {
				n += len(m.workers[0].Merge(m.level, out[n:], g, by, cut))
			}
		}
		return out[:n]
	}
	for len(m.workers) < workers {
		m.workers = append(m.workers, worker{})
	}
	return m.mergeShared(out, by, cut, workers)
}

// mergeShared has each worker merge a segment aside, and copy it to out once the
// segments before it have claimed their places.
func (m *merger) mergeShared(out []state, by *state, cut *kernel.Cutoff, workers int) []state {
	var placed atomic.Int64
	n := 0 // belongs to the worker whose segment is next to be placed
	for w := range workers {
		if b := &m.workers[w]; len(b.merged) < 2*m.segmentStates {
			b.merged = pareto.Make(2 * m.segmentStates)
		}
	}
	knapsack.Share(len(m.segments), workers, func(k, thread int) {
		var merged []state
		if b := &m.workers[thread]; !m.search.run.Stopped() {
			merged = b.Merge(m.level, b.merged, m.segments[k], by, cut)
		}
		for placed.Load() != int64(k) {
			runtime.Gosched()
		}
		place := out[n:]
		n += len(merged)
		placed.Add(1)
		copy(place, merged)
	})
	return out[:n]
}
