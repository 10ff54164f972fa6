package core

// Often the bound is tight and all that is missing is a selection that fills the
// capacity exactly. The list alone must grow as long as the range of weights to
// hold one. Pairs go much further: each state with each item not yet taken up, or
// with each state of a second list over the next few items, which tries the
// product of their lengths at the cost of their sum.
//
// Every pair is a real selection, so this is always safe. Where the second list
// covers all the items left within the gap, the pairs are all the selections that
// could be better, and the search is over.

import (
	"github.com/paretopack/paretopack/internal/kernel"
	"github.com/paretopack/paretopack/internal/knap"
)

// Pairing starts after firstPairing work, and comes again each time the work has
// grown by pairingGrowth.
var (
	FirstPairing  int64 = 250
	PairingGrowth int64 = 8
	ListShare     int64 = 4
	ItemShare     int64 = 2
)

func (s *Search) pair() knap.Status {
	status, allowance := knap.Open, s.work
	if s.run.Uses(knap.Pairing) {
		if s.pairItems(allowance * ItemShare / 4); !s.best.Proved() {
			status = s.pairLists(allowance * ListShare / 4)
		}
	}
	s.pairAt = s.work + PairingGrowth*allowance/4 + 1
	return status
}

// pairItems pairs the states with at most so many single items.
func (s *Search) pairItems(allowance int64) {
	s.r.Within(s.r.Gap(s.best.Value), &s.free)
	for _, f := range s.order.flips.data[:s.list.next] {
		s.free.Remove(int(f.item))
	}
	states := s.list.states.data
	for i := range s.free.All() {
		f := s.flipOf(i, 0)
		if states[0].Excess+f.excess > 0 || states[len(states)-1].Value+f.value <= s.best.Value || s.bulk.has(i) {
			continue
		}
		if x := states[upTo(states, -f.excess)-1]; x.Value+f.value > s.best.Value {
			s.record(x, f, 0)
		}
		if allowance--; allowance <= 0 || s.best.Proved() || s.run.Stopped() != knap.Open {
			return
		}
	}
}

// pairLists builds a second list with about so much work, and pairs the two.
func (s *Search) pairLists(allowance int64) knap.Status {
	second, whole := &s.second, false
	s.start(second, s.list.next)
	base := second.states.data[0]
	s.cut = kernel.Cutoff{Gap: s.gap}
	for limit := s.work + allowance; ; {
		if !s.order.prepare(second.next + 1) {
			return knap.OutOfMemory
		}
		f := s.order.at(second.next)
		if whole = f.loss > s.gap; whole || s.work > limit {
			break
		}
		if status := s.extend(second, f, &s.cut); status != knap.Open {
			return status
		}
	}
	if x, y, value := bestPair(s.list.states.data, second.states.data, base.Excess); value >= 0 && value-base.Value > s.best.Value {
		s.record(x, flip{value: y.Value - base.Value, item: noItem}, 0)
		s.found = second.flips(s.found, y, &s.order)
	}
	if whole && s.bulk.size == 0 {
		return knap.Optimal
	}
	return knap.Open
}

// bestPair returns the most valuable pair of states whose excesses add up to at
// most limit, and the sum of their values, which is -1 if there is none.
func bestPair(xs, ys []state, limit int64) (x, y state, value int64) {
	value = -1
	for i, j := 0, len(ys)-1; i < len(xs) && j >= 0; {
		over := (limit - xs[i].Excess - ys[j].Excess) >> 63
		if sum := xs[i].Value + ys[j].Value; sum|over > value {
			x, y, value = xs[i], ys[j], sum
		}
		i, j = i+1+int(over), j+int(over)
	}
	return x, y, value
}
