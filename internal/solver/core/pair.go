package core

// Often the bound is tight and all that is missing is a selection that fills the
// capacity exactly. The list alone must grow as long as the range of weights to
// hold one. Pairs go much further: each state with each item not yet taken up, or
// with each state of a second list over the next few items, which tries the
// product of their lengths at the cost of their sum (Horowitz and Sahni 1974).
//
// Every pair is a real selection, so this is always safe. Where the second list
// covers all the items left within the gap, the pairs are all the selections that
// could be better, and the search is over.

import (
	"math"
	"math/bits"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/solver/kernel"
	"github.com/paretopack/paretopack/internal/solver/pareto"
)

// Pairing starts after firstPairing work on the list, and comes again each time that
// work has grown pairingGrowth times. Over the textbook classes, from 50 to 10,000
// items, halving or doubling any of these shares moves the time by under 5%.
const (
	firstPairing  = 250
	pairingGrowth = 3
	pairingStates = 48
	itemShare     = 2 // one single item is tried for so much work
)

// pairingIsDue also waits for a list of pairingStates, as a shorter one has too few
// pairs to pay for them.
func (s *Search) pairingIsDue() bool {
	return s.work >= s.pairAt && !s.table.active() && (len(s.list.states) >= pairingStates || s.run.Tiny)
}

// pairUp spends about as much on each kind of pairing as the list has taken so far.
func (s *Search) pairUp() knapsack.Stop {
	stop, allowance := knapsack.NoStop, s.work-s.paired
	if s.run.Uses(knapsack.Pairing) {
		before := s.best.Value
		s.pairItems(allowance / itemShare)
		if !s.best.Proved() {
			stop = s.pairRest(allowance)
		}
		if stop == knapsack.NoStop && !s.exhausted && !s.best.Proved() {
			stop = s.pairLists(allowance)
		}
		s.run.GainedIf(knapsack.Pairing, s.exhausted || s.best.Value > before)
	}
	s.paired = s.work - allowance
	s.pairAt = s.paired + pairingGrowth*allowance + 1
	return stop
}

// pairItems pairs the states with at most so many single items.
func (s *Search) pairItems(allowance int64) {
	s.r.Within(s.r.Gap(s.toBeat()), &s.free)
	for _, f := range s.order.flips[:s.list.Next] {
		s.free.Remove(int(f.item))
	}
	states := s.list.states
	for i := range s.free.All() {
		f := s.flipOf(i, 0)
		if states[0].Excess+f.excess > 0 || states[len(states)-1].Value+f.value <= s.best.Value || s.bulk.has(i) {
			continue
		}
		if x := states[pareto.UpTo(states, -f.excess)-1]; x.Value+f.value > s.best.Value {
			s.record(x, f)
		}
		allowance--
		if allowance <= 0 || s.best.Proved() || allowance%pollWork == 0 && s.run.Stopped() {
			return
		}
	}
}

// restWork is the least allowance at which pairRest is tried.
const restWork = 10_000

// pairRest ends the search if a second list over all the flips left takes little more
// than so much work. It takes the dearest first: few of them combine, so the list stays
// short for long.
func (s *Search) pairRest(allowance int64) knapsack.Stop {
	first, second := s.list.Next, &s.second
	most := first + int(min(allowance/32, 1<<20))
	if s.run.Tiny {
		most += 6
	} else if allowance < restWork || s.order.at(first).loss < s.gap/32 {
		return knapsack.NoStop
	}
	end := first
	for ; end <= most && s.order.prepare(end+1) && !s.order.endsAt(end); end++ {
	}
	if end > most || end == first || s.bulk.size > 0 || s.memory.refused {
		return knapsack.NoStop
	}
	if !s.start(second, 1) {
		return knapsack.OutOfMemory
	}
	second.mirror = end
	base := second.states[0]
	s.cut = kernel.Cutoff{Gap: s.gap}
	for limit := s.work + 2*allowance; end-second.Next >= first; {
		if s.work+int64(len(second.states)*(end-second.Next-first)) > limit {
			return knapsack.NoStop
		}
		if stop := s.extend(second, s.order.at(end-second.Next), &s.cut); stop != knapsack.NoStop {
			return stop
		}
	}
	s.offerPair(pareto.BestPair(s.list.states, second.states, base.Excess), base, false)
	s.exhausted = true
	return knapsack.NoStop
}

// pairLists builds a second list with about so much work, and pairs the two.
func (s *Search) pairLists(allowance int64) knapsack.Stop {
	second := &s.second
	if !s.start(second, s.list.Next) {
		return knapsack.OutOfMemory
	}
	base := second.states[0]
	s.cut = kernel.Cutoff{Gap: s.gap}
	for limit := s.work + allowance; ; {
		if !s.order.prepare(second.Next + 1) {
			return knapsack.OutOfMemory
		}
		f := s.order.at(second.Next)
		if s.order.endsAt(second.Next) || s.work > limit {
			break
		}
		if stop := s.extend(second, f, &s.cut); stop != knapsack.NoStop {
			return stop
		}
	}

	var best pareto.Pair
	stop := knapsack.NoStop
	extra, whole := s.extraFlips(allowance)
	if extra > 0 {
		best, stop = s.meet(extra, base.Excess, s.best.Bound+base.Value)
		s.run.GainedIf(knapsack.Meeting, whole || best.Value-base.Value > s.best.Value)
	} else {
		best = pareto.BestPair(s.list.states, second.states, base.Excess)
		s.work += s.meetingWork(0)
	}
	s.offerPair(best, base, extra > 0)
	s.exhausted = stop == knapsack.NoStop && whole && s.bulk.size == 0
	return stop
}

// Lists of meetStates states no longer fit a core's cache, and a meeting is then
// cheaper than growing them. It may take meetShare times the work so far, or
// lastMeetShare times if that ends the search.
const (
	meetStates    = 1 << 14
	meetShare     = 16
	lastMeetShare = 256
)

// extraFlips returns how many flips after the second list a meeting should take,
// and whether that leaves none within the gap.
func (s *Search) extraFlips(allowance int64) (extra int, whole bool) {
	isLeft := func(k int) bool { return !s.order.endsAt(s.second.Next + k) }
	deepest := deepestMeet
	if s.run.Tiny {
		deepest = 2
	} else if len(s.second.states) < meetStates {
		deepest = 0
	}
	if deepest > 0 && !s.run.Uses(knapsack.Meeting) {
		deepest = 0
	}
	if !s.order.prepare(s.second.Next + 2*deepest + 1) {
		return 0, !isLeft(0)
	}
	for depth := 1; depth <= deepest && s.meetingWork(depth)/lastMeetShare <= allowance && isLeft(extra); depth++ {
		for extra < 2*depth && isLeft(extra) {
			extra++
		}
	}
	if !isLeft(extra) {
		return extra, true
	}
	// Otherwise it is a hunt for an exact fill, which is worth it among ties.
	for extra > 0 && (s.order.at(s.second.Next+extra).loss > 0 || s.meetingWork(extra/2)/meetShare > allowance) {
		extra -= 2
	}
	return extra, false
}

// offerPair makes p the best selection, if it is better. Both its states count the base.
func (s *Search) offerPair(p pareto.Pair, base state, fromMeeting bool) {
	if p == noPair || p.Value-base.Value <= s.best.Value {
		return
	}
	s.found = s.found[:0]
	if fromMeeting {
		for set := uint32(p.X.Trail | p.Y.Trail); set != 0; set &= set - 1 {
			s.found = append(s.found, s.order.at(s.second.Next+bits.TrailingZeros32(set)).item)
		}
		p.X.Trail, p.Y.Trail = p.X.Trail&^math.MaxUint32, p.Y.Trail&^math.MaxUint32
	}
	s.found = s.second.flips(s.list.flips(s.found, p.X, &s.order), p.Y, &s.order)
	s.raise(p.Value - base.Value + s.bulk.topUp(p.X.Excess+p.Y.Excess-base.Excess))
}
