package program

import (
	"slices"

	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/mip"
)

// span is some neighbouring capacities of a curve, which one thread traces.
type span struct {
	from, to int64
	points   []model.Point
	whole    bool
	// reach is the last capacity that has a plan or, unless whole, how many capacities were traced.
	reach int64
}

// trace finds the span's steps that are above floor. It reports false if a limit stops
// it. A span with far more steps than expected is given up, for narrower ones to replace.
//
// The best plan at one capacity stays the best at each tighter one that still allows
// it. So the solves go from loose to tight, each just past what the last plan used.
func (s *span) trace(c *curve, e *engine, floor int64) (proved bool, err error) {
	if c.oneByOne {
		return s.traceEach(c, e)
	}
	loose, most := s.from, 64
	if c.kind == model.AtMost {
		loose = s.to
	}
	if e.run.Tiny {
		most = 2
	}
	for capacity := loose; s.from <= capacity && capacity <= s.to; {
		if len(s.points) == most {
			s.reach = max(capacity-loose, loose-capacity)
			return true, nil
		}
		o, err := c.solve(e, capacity, floor)
		if err == nil && o.Proved() && o.Units == nil && c.kind == model.Exactly && capacity < s.to {
			capacity, o, err = c.nextSum(e, capacity, s.to)
			if err == nil && o.Proved() {
				continue
			}
		}
		if err != nil || !o.Proved() {
			return false, err
		}
		if o.Units == nil {
			break
		}
		point, used := model.Point{Capacity: capacity, Value: c.Sign() * o.Value}, c.used(o.Units, capacity, s)
		capacity, s.reach = used+1, min(used, s.to)
		if c.kind == model.AtMost {
			capacity, point.Capacity = used-1, max(used, s.from)
		}
		s.points = append(s.points, point)
	}
	s.whole = true
	if c.kind == model.AtMost {
		slices.Reverse(s.points)
	}
	return true, nil
}

// traceEach solves at each capacity of the span.
func (s *span) traceEach(c *curve, e *engine) (proved bool, err error) {
	for capacity := s.from; capacity <= s.to; capacity++ {
		o, err := c.solve(e, capacity, mip.NoFloor)
		if err != nil || !o.Proved() {
			return false, err
		}
		if o.Units != nil {
			s.points = append(s.points, model.Point{Capacity: capacity, Value: c.Sign() * o.Value})
			s.reach = capacity
		}
	}
	s.whole = true
	return true, nil
}

func (c *curve) solve(e *engine, capacity, floor int64) (mip.Outcome, error) {
	p, err := c.span.Problem(c.Problem, capacity)
	if err != nil {
		return mip.Outcome{}, err
	}
	_, o, err := e.optimum(p, floor, nil)
	return o, err
}

// used returns the tightest capacity that allows the best plan of another. It need not look past the span.
func (c *curve) used(plan []int64, capacity int64, s *span) int64 {
	if c.span.At != nil {
		return c.bisect(plan, capacity, map[bool]int64{true: s.from - 1, false: s.to + 1}[c.kind == model.AtMost])
	}
	used := c.Rows[c.vary[0]].Used(plan)
	for _, at := range c.vary[1:] {
		if sum := c.Rows[at].Used(plan); sum > used == (c.kind == model.AtMost) {
			used = sum
		}
	}
	return used
}

// bisect returns the last capacity that allows a plan, from one that does towards one that is not asked about.
func (c *curve) bisect(plan []int64, allows, beyond int64) int64 {
	for max(allows-beyond, beyond-allows) > 1 {
		middle := allows + (beyond-allows)/2
		if p, err := c.span.Problem(c.Problem, middle); err == nil && p.Allows(plan) {
			allows = middle
		} else {
			beyond = middle
		}
	}
	return allows
}

// nextSum returns a capacity after the given one, before which no plan has an exact sum. It may be last+1.
func (c *curve) nextSum(e *engine, capacity, last int64) (int64, mip.Outcome, error) {
	p, terms := c.WithLimit(capacity+1, c.vary...), c.Rows[c.vary[0]].Terms
	for _, at := range c.vary {
		p.Rows[at].Kind = model.AtLeast
		p.Rows = append(p.Rows, model.Row{Kind: model.AtMost, Terms: p.Rows[at].Terms, Limit: last})
	}
	_, o, err := e.optimum(p.WithGoal(terms, true), mip.NoFloor, nil)
	if o.Units == nil {
		return last + 1, o, err
	}
	return -o.Value, o, err
}
