package sweep

// A list that is longer than the width is narrowed. A sweep merges it into wider
// buckets, which keeps the invariant. A beam search keeps the hulls of most slack, as a
// restricted decision diagram does. That breaks it, so its lists only lead a descent to
// good selections.
//
// Each finished part tells the others what it has learnt, so that they need not
// hold what is sure to go. They learn nothing that the last word would not also
// say, so the outcome does not depend on their order.

import (
	"math/bits"
	"sync/atomic"

	"github.com/paretopack/paretopack/internal/base/buffer"
)

// census is what the finished parts of a step have reported.
type census struct {
	// splits counts neighbours by the least shift that puts them in one bucket.
	splits [64]int
	shift  uint // no less will do

	ranks []int64      // the best ones of a beam search
	least atomic.Int64 // no lower rank will stay
}

func (c *census) reset(shift uint) {
	c.splits, c.shift, c.ranks = [64]int{}, shift, c.ranks[:0]
	c.least.Store(0)
}

func split(a, b int64) int { return bits.Len64(uint64(a^b)) & 63 }

// fit raises the shift until at most width buckets are in use.
func (c *census) fit(width int) uint {
	buckets := 1
	for _, n := range c.splits[c.shift+1:] {
		buckets += n
	}
	for ; buckets > width; buckets -= c.splits[c.shift] {
		c.shift++
	}
	return c.shift
}

// promising reports whether a beam search may keep h, and if so appends its rank to p.
func (s *stepper) promising(p *part, h *hull) bool {
	goal, least := s.goal, s.census.least.Load()
	raise(&goal, least)
	rank := s.rest.rank(h, &goal)
	if rank >= 0 {
		p.ranks = append(p.ranks, least+rank)
	}
	return rank >= 0
}

// report adds a finished part to the census.
func (s *stepper) report(p *part) {
	if s.beam {
		s.reportRanks(p)
		return
	}
	var splits [64]int
	for i := 1; i < p.len(); i++ {
		splits[split(p.keys[i-1], p.keys[i])]++
	}
	s.lock.Lock()
	for shift, n := range &splits {
		s.census.splits[shift] += n
	}
	shift := s.census.fit(s.width)
	s.lock.Unlock()
	p.shift = shift
	if shift > s.shift {
		p.coarsen(shift)
	}
}

func (s *stepper) reportRanks(p *part) {
	s.lock.Lock()
	defer s.lock.Unlock()
	c := &s.census
	if !buffer.Hold(s.meter, &c.ranks, len(c.ranks)+len(p.ranks)) {
		return
	}
	// One rank more than the width shows that the list is too long.
	c.ranks = append(c.ranks, p.ranks...)
	if len(c.ranks) > 2*s.width {
		c.least.Store(topOf(c.ranks, s.width+1).least)
		c.ranks = c.ranks[:s.width+1]
	}
}

// narrow leaves at most width hulls in the parts, and reports whether the search
// may go on.
func (s *stepper) narrow() bool {
	if s.beam {
		s.keepBest()
		return true
	}
	for i := 1; i < len(s.parts); i++ {
		before := &s.parts[i-1]
		s.census.splits[split(before.keys[before.len()-1], s.parts[i].keys[0])]++
	}
	if s.census.fit(s.width) == s.shift {
		return true
	}
	s.shift, s.narrowed = s.census.shift, true
	if !s.share((*coarsening)(s), len(s.parts), s.busy) {
		return false
	}
	for i := 1; i < len(s.parts); i++ {
		before, p := &s.parts[i-1], &s.parts[i]
		if last := before.len() - 1; before.keys[last]>>s.shift == p.keys[0]>>s.shift {
			p.hulls[0].Cover(&before.hulls[last])
			p.keys[0] = keyIn(&p.hulls[0], p.keys[0]>>s.shift, s.shift)
			before.truncate(last)
		}
	}
	return true
}

// coarsening is the job that merges the parts into the final buckets.
type coarsening stepper

func (c *coarsening) do(index, _ int) {
	if p := &c.parts[index]; p.shift < c.shift {
		p.coarsen(c.shift)
	}
}

// keepBest drops all but a beam search's best hulls.
func (s *stepper) keepBest() {
	if len(s.census.ranks) <= s.width {
		return
	}
	best := topOf(s.census.ranks, s.width)
	for i := range s.parts {
		p, kept := &s.parts[i], 0
		for k, rank := range p.ranks {
			if best.admits(rank) {
				p.hulls[kept], p.keys[kept] = p.hulls[k], p.keys[k]
				kept++
			}
		}
		p.truncate(kept)
	}
}
