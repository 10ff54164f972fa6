package sweep

// Sweeps alternate. While some list has to be narrowed, the width doubles, and a beam
// search after each forward sweep looks for a better selection. Once none has, the
// prices move instead. A descent follows each backward sweep. It gets a share of the
// sweeps' work, and more whenever they stall.

import (
	"math"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// schedule says what comes next. A round is a forward and a backward sweep.
type schedule struct {
	way             direction
	width, depth    int
	widest, deepest int // what memory allows
	aspiration

	gap     int64 // between bound and target when the round began
	widened bool  // in this round

	// The work of the sweeps in this round and in all, and that of the descents
	// since the blocks were last split.
	lately, swept, descended int64
}

func (c *schedule) start(t *tuning) {
	*c = schedule{way: backward, width: t.firstWidth, depth: t.firstDepth, widest: math.MaxInt32, deepest: math.MaxInt32}
}

// target returns the value that the lists are about: they cover whatever beats it.
func (s *Search) target() int64 { return max(s.best.Value, s.schedule.floor) }

// isTargetProved reports whether nothing beats the target.
func (s *Search) isTargetProved() bool { return s.best.Bound <= s.target() }

func (s *Search) pass(width int) pass {
	return pass{goal: s.prices.goal(s.target()), width: width, shift: s.partition.finest()}
}

// turn makes one sweep, and does what follows from it.
func (s *Search) turn() {
	m, c := &s.meter, &s.schedule
	s.aspire()
	if !m.going() {
		return
	}
	way, before := c.way, m.work
	if !s.sweep(way, s.pass(c.width)) {
		s.economise()
		return
	}
	narrowed, last := s.stepper.narrowed, sensitivityOf(s.stepper.hulls, &s.stepper.goal)
	c.way, c.lately, c.swept = !way, c.lately+m.work-before, c.swept+m.work-before
	s.tighten(&last)
	switch {
	case s.isTargetProved():
	case way == backward:
		s.prove(narrowed)
	case narrowed:
		s.searchBeam()
	}
	if s.isTargetProved() || !m.going() {
		return
	}
	if narrowed && c.width < c.widest {
		c.width, c.widened = min(2*c.width, c.widest), true
	} else if !narrowed {
		s.reprice(&last)
	}
	if way == backward {
		s.review()
	}
}

// tighten takes a bound from the last list of a sweep, which covers every
// selection that beats the target.
func (s *Search) tighten(o *sensitivity) {
	bound := s.target()
	if o.slack >= 0 {
		bound = max(bound, s.prices.whole(o.slack-s.stepper.goal[valueLane]))
	}
	s.best.Tighten(bound)
}

// searchBeam follows a forward sweep back with its most promising hulls, and descends
// through them.
func (s *Search) searchBeam() {
	c := s.pass(max(s.meter.firstWidth/4, s.schedule.width/s.meter.beamShare, 1))
	c.beam = true
	if s.sweep(backward, c) && s.stepper.len() > 0 {
		s.descend(heuristic, s.meter.firstDepth)
	}
	if s.meter.stop() == knapsack.OutOfMemory {
		s.economise()
	}
}

// prove descends ever deeper, until that has cost its share of the round.
func (s *Search) prove(narrowed bool) {
	m, c := &s.meter, &s.schedule
	share := c.lately / descentShare
	if narrowed && s.partition.largest > 1 {
		share /= descentShare // the beam searches do better
	}
	for ; !s.isTargetProved(); c.depth *= 2 {
		before := m.work
		s.descend(proof, c.depth)
		c.descended += m.work - before
		if m.stop() == knapsack.OutOfMemory && c.depth > 1 {
			m.set(knapsack.NoStop)
			s.descent.shed(m)
			c.depth /= 2
			c.deepest = c.depth
		}
		if m.work-before > share || c.depth > c.deepest/2 || !m.going() {
			return
		}
	}
}

// review ends a round. If that has neither widened the lists nor halved the gap, the
// descents go deeper, and once they cost far more than the sweeps, the blocks split.
func (s *Search) review() {
	m, c := &s.meter, &s.schedule
	gap := s.best.Bound - s.target()
	stalled := !c.widened && gap > c.gap/2
	c.gap, c.widened, c.lately = gap, false, 0
	if !stalled {
		return
	}
	if c.depth > c.deepest/2 {
		m.set(knapsack.OutOfMemory)
		return
	}
	c.depth *= 2
	if c.descended > descentsPerSweep*c.swept+m.patience*int64(len(s.given)) {
		c.descended = 0
		s.partition.split()
	}
}

// economise starts afresh if a sweep has run out of memory, and allows half its width.
func (s *Search) economise() {
	m, c := &s.meter, &s.schedule
	if m.stop() != knapsack.OutOfMemory || c.width == 1 {
		return
	}
	m.set(knapsack.NoStop)
	s.partition.shed()
	s.stepper.shed()
	s.passing.drop(m)
	s.descent.shed(m)
	c.widest = c.width / 2
	c.width = max(1, c.widest/4)
}
