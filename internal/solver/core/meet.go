package core

// Where little is dominated or pruned, as in a sparse subset sum, both lists double
// with each item, and memory ends the search long before time does. So the last
// flips are not added to the lists. Each list with its extra flips is made only for
// a narrow range of weights at a time, paired with the matching range of the other,
// and thrown away, much as Schroeppel and Shamir do. The ranges are independent, so
// threads share them.

import (
	"math/bits"
	"sync/atomic"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/solver/kernel"
	"github.com/paretopack/paretopack/internal/solver/pareto"
)

const (
	// deepestMeet is the most extra flips for one list. Those of both fit in a trail.
	deepestMeet = pareto.TrailBits / 2
	// shares is how many equal ranges of weight are dealt out to the threads. Most
	// states lie in a quarter of them.
	shares = 256
	// A window aims at windowStates states, which stay in a core's cache, or at
	// leafStates for each binary search if that is more.
	windowStates = 4096
	leafStates   = 32
)

// half is a list and, in leaves, what each subset of its extra flips adds.
type half struct {
	states []state
	leaves []state
}

// meeting is two halves to be paired.
type meeting struct {
	halves [2]half
	limit  int64 // the most that two excesses may add up to
	cut    kernel.Cutoff
	level  kernel.Level
	target int // states in a window
	shares int
}

// meetingWork is about the work of a meeting with so many extra flips on each side.
func (s *Search) meetingWork(depth int) int64 {
	return int64(len(s.list.states)+len(s.second.states)) << depth * int64(depth+2) / 2
}

// meet returns the best pair of the two lists with the next extra flips. The bits
// of its trails stand for those. It stops early at a pair worth enough.
func (s *Search) meet(extra int, limit, enough int64) (best pareto.Pair, stop knapsack.Stop) {
	if !s.list.Archive(&s.memory, s.list.states) || !s.second.Archive(&s.memory, s.second.states) {
		return noPair, knapsack.OutOfMemory
	}
	depth := (extra + 1) / 2
	m := meeting{limit: limit, cut: kernel.Cutoff{Gap: s.gap}, level: s.merger.level, target: max(windowStates, leafStates<<depth), shares: shares}
	if s.run.Tiny {
		m.target, m.shares = 2<<depth, 3
	}
	m.halves = [2]half{{s.list.states, []state{{}}}, {s.second.states, []state{{}}}}
	for k := range extra {
		f, h := s.order.at(s.second.Next+k), &m.halves[k%2]
		for _, x := range h.leaves {
			h.leaves = append(h.leaves, state{Excess: x.Excess + f.excess, Value: x.Value + f.value, Loss: min(x.Loss+f.loss, s.gap+1), Trail: x.Trail | 1<<k})
		}
	}
	s.work += s.meetingWork(depth)

	bytes, workers := int64(2*depth+2)*int64(2*m.target)*pareto.StateBytes, 0
	for ; workers < min(s.run.Workers(), m.shares) && s.run.Reserve(bytes); workers++ {
		defer s.run.Release(bytes)
	}
	if workers == 0 {
		return noPair, knapsack.OutOfMemory
	}
	return m.share(s.run, workers, depth, enough), s.run.Stop()
}

// share deals the ranges out. It returns the first pair that is worth enough, or else
// the first of the best, however many later ranges the threads have searched by then.
func (m *meeting) share(run *knapsack.Run, workers, depth int, enough int64) pareto.Pair {
	var found [shares]pareto.Pair
	var last atomic.Int64 // no later range is needed
	last.Store(shares)
	low, high := m.halves[0].span()
	width := (high-low)/int64(m.shares) + 1
	threads := make([]windows, workers)
	for i := range threads {
		threads[i] = windows{meeting: m, run: run, rooms: make([][2][]state, depth+1)}
	}
	knapsack.Share(m.shares, workers, func(piece, thread int) {
		if k := int64(piece); k < last.Load() {
			found[k] = threads[thread].search(low+k*width, low+(k+1)*width)
			if found[k].Value >= enough {
				last.Store(k)
			}
		}
	})
	best := noPair
	for k := 0; k < m.shares && best.Value < enough; k++ {
		if found[k].Value > best.Value {
			best = found[k]
		}
	}
	return best
}

// span returns the least and the most excess of h.
func (h *half) span() (low, high int64) {
	for _, x := range h.leaves {
		low, high = min(low, x.Excess), max(high, x.Excess)
	}
	return low + h.states[0].Excess, high + h.states[len(h.states)-1].Excess
}

// windows is one thread's part in a meeting.
type windows struct {
	*meeting
	run    *knapsack.Run
	width  int64
	slices [2][][]state // of each half, by leaf
	rooms  [][2][]state // two lists at each level of merging
}

// search returns the best pair whose first state has an excess from low up to end.
func (w *windows) search(low, end int64) pareto.Pair {
	best := noPair
	for w.width = end - low; low < end && !w.run.Stopped(); {
		high := low + min(w.width, end-low)
		count := max(w.slice(0, low-1, high-1, 0), w.slice(1, w.limit-high, w.limit-low, 1))
		if count > 2*w.target {
			w.width = max(1, (high-low)/int64(count/w.target))
			continue
		}
		if p := pareto.BestPair(w.gather(0), w.gather(1), w.limit); p.Value > best.Value {
			best = p
		}
		low = high
		if count < w.target && w.width < end-low {
			w.width += w.width/2 + 1
		}
	}
	return best
}

// slice cuts from one half, for each leaf, the states whose excess is above low and
// at most high, and so many more below. It returns how many there are in all.
func (w *windows) slice(side int, low, high int64, below int) (count int) {
	h, slices := &w.halves[side], w.slices[side][:0]
	for _, leaf := range h.leaves {
		part := h.states[max(0, pareto.UpTo(h.states, low-leaf.Excess)-below):pareto.UpTo(h.states, high-leaf.Excess)]
		slices, count = append(slices, part), count+len(part)
	}
	w.slices[side] = slices
	return count
}

// gather merges the slices of one half.
func (w *windows) gather(side int) []state {
	leaves := w.halves[side].leaves
	return w.merge(w.room(len(w.rooms)-1, side), leaves, w.slices[side])
}

func (w *windows) merge(out, leaves []state, slices [][]state) []state {
	if len(leaves) == 1 {
		return out[:kernel.Sift(w.level, out, slices[0], &leaves[0], &w.cut)]
	}
	n := len(leaves) / 2
	level := bits.Len(uint(n)) - 1
	xs, ys := w.merge(w.room(level, 0), leaves[:n], slices[:n]), w.merge(w.room(level, 1), leaves[n:], slices[n:])
	return out[:kernel.MergeStates(w.level, out, xs, ys, -1)]
}

func (w *windows) room(level, side int) []state {
	if w.rooms[level][side] == nil {
		w.rooms[level][side] = pareto.Make(2 * w.target)
	}
	return w.rooms[level][side]
}

var noPair = pareto.Pair{Value: pareto.NoFloor}
