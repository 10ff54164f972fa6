package core

// A step of the list costs as much as dozens of states, and an easy problem has
// only a few dozen states in all. So the search opens with a short depth-first
// dive over the first few flips, which needs no list. That often ends it, and
// otherwise leaves a better value for the list to prune by.
//
// A selection that is too heavy must lose an item, and one that fits can only be
// bettered by gaining one. So the dive tries flips on that side alone, in order,
// and still meets every selection that could be better. It prunes as the list does.

import (
	"math/bits"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// The dive is tried if at most diveItems items lose less than half the gap, and is
// given up after diveNodes selections. Past either, the list is faster on 50 weakly
// correlated items or 50 of similar weight.
const (
	diveItems = 10
	diveNodes = 200
)

// deepestDive is how many flips fit in a word.
const deepestDive = 63

type dive struct {
	// sides holds the flips that add an item, and those that remove one, as far as
	// they have been needed. Each ends with a stand-in for all later flips.
	sides [2][deepestDive + 1]diveFlip
	sizes [2]int
	nodes int // left to visit; negative once the dive is given up
}

type diveFlip struct {
	excess, value int64
	loss, slope   int64  // slope is the least loss of a stride from here on
	bit           uint64 // by position in the order; 0 for the stand-in
}

// runDive reports whether a dive has seen every selection that could be better.
func (s *Search) runDive() bool {
	if !s.order.prepare(2) || !s.run.Tiny && !s.order.fewBelow(s.gap/2, diveItems) {
		return false
	}
	d := &s.dive
	d.sizes, d.nodes = [2]int{}, diveNodes
	if s.run.Tiny {
		d.nodes = 8
	}
	s.renewStandIns(0)
	s.visit(s.r.Total.Weight-s.r.Capacity, s.r.Total.Value, 0, 0, 0, 0)
	s.run.GainedIf(knapsack.Diving, d.nodes >= 0)
	return d.nodes >= 0
}

// visit tries each next flip on a selection. mine and other are the first positions
// still open on the side that it needs and on the other.
func (s *Search) visit(excess, value, loss int64, flipped uint64, mine, other int) {
	d, side := &s.dive, -excess>>63&1
	strides := max(excess, -excess) >> (s.scale.weightShift & 63)
	for d.nodes >= 0 {
		f := &d.sides[side][mine&deepestDive]
		if loss+max(f.loss, strides*f.slope) > s.gap {
			return
		}
		if f.bit == 0 {
			s.deepen()
			continue
		}
		d.nodes, mine = d.nodes-1, mine+1
		next := excess + f.excess
		if value+f.value > s.best.Value && next <= 0 {
			s.recordDive(value+f.value, flipped|f.bit)
		}
		swap := (mine ^ other) & int((-next^-excess)>>63) // if it has crossed the capacity
		s.visit(next, value+f.value, loss+f.loss, flipped|f.bit, mine^swap, other^swap)
	}
}

// deepen puts the next flip in the order in the place of its side's stand-in.
func (s *Search) deepen() {
	d := &s.dive
	k := d.sizes[0] + d.sizes[1]
	if k == deepestDive || !s.order.prepare(k+2) {
		d.nodes = -1
		return
	}
	f := s.order.at(k)
	side := f.excess >> 63 & 1
	standIn := &d.sides[side][d.sizes[side]]
	standIn.excess, standIn.value, standIn.bit = f.excess, f.value, 1<<k
	d.sizes[side]++
	s.renewStandIns(k + 1)
}

func (s *Search) renewStandIns(next int) {
	d, loss := &s.dive, min(s.order.at(next).loss, s.gap+1)
	slopes := s.scale.slopes(loss)
	d.sides[0][d.sizes[0]], d.sides[1][d.sizes[1]] = diveFlip{loss: loss, slope: slopes[0]}, diveFlip{loss: loss, slope: slopes[1]}
}

func (s *Search) recordDive(value int64, flipped uint64) {
	for s.found = s.found[:0]; flipped != 0; flipped &= flipped - 1 {
		s.found = append(s.found, s.order.flips[bits.TrailingZeros64(flipped)].item)
	}
	s.raise(value)
}
