// Package sweep proves an optimum by coarse-to-fine sweeps over the items.
package sweep

import (
	"cmp"
	"slices"

	"github.com/paretopack/paretopack/internal/knap"
)

const stateBytes = 48 // a state and its garbage

// Search is one search by sweeps. The zero value is ready.
type Search struct {
	run           *knap.Run
	items         []item
	capacity, top int64
	price         price
	width, stride int
	forward       bool
	rest          [][]state
	list, spare   []state
	window, taken []int32
	work, held    int64
}

// Start begins a search. Each item has a positive value and fits by itself.
func (s *Search) Start(run *knap.Run, items []knap.Item, capacity int64) {
	s.Finish()
	s.run, s.capacity, s.items = run, capacity, s.items[:0]
	for i, it := range items {
		s.items = append(s.items, item{state{weight: it.Weight, value: it.Value}, int32(i)})
	}
	s.width, s.stride, s.forward = 128, 4, true
	if run.Tiny {
		s.width, s.stride = 1, 2
	}
}

// Finish gives the memory back.
func (s *Search) Finish() {
	if s.run != nil {
		s.run.Release(s.held)
	}
	*s = Search{}
}

// Advance does about so much work, and returns knap.Open unless the search has ended.
func (s *Search) Advance(best *knap.Best, work int64) knap.Status {
	if s.rest == nil {
		s.prepare(best)
	}
	for s.work = 0; !best.Proved(); s.forward, s.width = !s.forward, 2*s.width {
		if s.work > work {
			return knap.Open
		}
		for _, relaxed := range [2]bool{false, true} {
			if status := s.sweep(best, relaxed); status != knap.Open {
				return status
			}
		}
	}
	return knap.Optimal
}

func (s *Search) prepare(best *knap.Best) {
	s.setPrice(best)
	slices.SortStableFunc(s.items, func(a, b item) int { return cmp.Compare(b.weight, a.weight) })
	blocks := (len(s.items) + s.stride - 1) / s.stride
	s.rest = make([][]state, blocks+1)
	var tail state
	for k := blocks; k >= 0; k-- {
		for _, it := range s.block(k) {
			tail.value, tail.surplus = tail.value+it.value, tail.surplus+max(0, it.surplus)
		}
		s.rest[k] = []state{tail}
	}
}

func (s *Search) block(k int) []item {
	return s.items[min(len(s.items), k*s.stride):min(len(s.items), (k+1)*s.stride)]
}

// step returns the block of a sweep's step t, and the boundaries before and after it.
func (s *Search) step(t int) (block []item, from, to int) {
	if s.forward {
		return s.block(t), t, t + 1
	}
	k := len(s.rest) - 2 - t
	return s.block(k), k + 1, k
}

func (s *Search) sweep(best *knap.Best, relaxed bool) knap.Status {
	if best.Proved() {
		return knap.Optimal
	}
	seen, before, exact := make([][]state, len(s.rest)), s.held, true
	s.list = append(s.list[:0], state{})
	for t := 0; t < len(seen)-1 && len(s.list) > 0; t++ {
		block, from, to := s.step(t)
		bytes := int64(len(s.list)) * stateBytes
		if !s.run.Reserve(bytes) {
			return knap.OutOfMemory
		}
		s.held, seen[from] = s.held+bytes, slices.Clone(s.list)
		for _, it := range block {
			if status := s.run.Stopped(); status != knap.Open {
				return status
			}
			s.list, s.spare = extend(s.spare, s.list, it.state, s.capacity), s.list
			s.work += 3 * int64(len(s.list))
		}
		if last := s.list[len(s.list)-1]; (exact || !relaxed) && last.value > best.Value {
			best.Improve(last.value, s.trace(seen, t, last))
		}
		if best.Proved() {
			return knap.Optimal
		}
		if s.list = s.prune(s.list, s.rest[to], best.Value); len(s.list) > s.width {
			s.list, exact = shrink(s.list, s.width, relaxed), false
		}
		seen[to] = s.list
	}
	if exact || relaxed && len(s.list) == 0 {
		best.Tighten(best.Value)
		return knap.Optimal
	}
	freed := s.held - before
	if relaxed {
		_, _, end := s.step(len(seen) - 2)
		s.rest, seen[end], freed = seen, slices.Clone(s.list), before
		best.Tighten(s.list[len(s.list)-1].value)
	}
	s.run.Release(freed)
	s.held -= freed
	return knap.Open
}

// trace finds the items of a real state of step t.
func (s *Search) trace(seen [][]state, t int, x state) []int32 {
	s.taken = s.taken[:0]
	for ; t >= 0; t-- {
		block, from, _ := s.step(t)
		for set := range 1 << len(block) {
			y, taken := x, s.taken
			for i, it := range block {
				if set>>i&1 != 0 {
					y.weight, y.value, taken = y.weight-it.weight, y.value-it.value, append(taken, it.index)
				}
			}
			i, ok := slices.BinarySearchFunc(seen[from], y.weight, func(a state, w int64) int { return cmp.Compare(a.weight, w) })
			if ok && seen[from][i].value == y.value {
				x, s.taken = y, taken
				break
			}
		}
	}
	return s.taken
}
