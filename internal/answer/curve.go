package answer

import (
	"math"
	"math/bits"
	"slices"

	"github.com/paretopack/paretopack/internal/knap"
	"github.com/paretopack/paretopack/internal/wide"
)

// Curve holds proved optima at rising capacities, each as an Item whose weight is
// the capacity.
type Curve struct {
	Status knap.Status
	Points []knap.Item
}

// TooMany is the status of a curve with too many steps.
const TooMany knap.Status = -1

const (
	pointBytes = 16

	// A table's cell takes about 0.5 ns, and a list's state about 5. The windows get
	// about as long as the table would take, which is at most some 20 seconds.
	cellsPerState = 10
	mostColumns   = 1 << 24
	mostCells     = 1 << 35

	// Where neither serves, each step costs a solve. Then walkedSteps are
	// too many, as judged once sampledSteps are known.
	walkedSteps  = 10_000
	sampledSteps = 16
)

// start returns the first capacity from from on at which the must-haves fit.
func (a *Asker) start(from int64) int64 { return max(from, a.model.Base.Weight) }

// Steps returns the optimum at from, and each capacity after it, up to the
// problem's own, at which the optimum rises.
func (a *Asker) Steps(from int64, maxSteps int) Curve {
	l := a.ladder()
	if l == nil {
		return Curve{Status: a.halt()}
	}
	from = a.start(from)
	s := stepper{Asker: a, tracer: tracer{ladder: l, run: a.run}, maxSteps: maxSteps}
	s.first = min(from-a.model.Base.Weight, knap.MaxTotal-1)
	status := s.trace(min(a.model.Capacity, l.total().Weight-1))
	if status == knap.Optimal && a.model.Capacity >= l.total().Weight {
		status = s.add(l.total())
	}
	if len(s.points) > 0 {
		s.points[0].Weight = from
	}
	return Curve{status, s.points}
}

// stepper collects the steps of the open items' optimum.
type stepper struct {
	*Asker
	tracer   tracer
	first    int64
	maxSteps int
	points   []knap.Item // with the settled items added
}

// add records a step unless it is no rise. Optimal means that more may follow.
func (s *stepper) add(step knap.Item) knap.Status {
	step = step.Plus(s.model.Base)
	n, ok := len(s.points), false
	if n > 0 && step.Value <= s.points[n-1].Value {
		return knap.Optimal
	}
	if n >= s.maxSteps {
		return TooMany
	}
	if s.points, ok = grow(s.run, s.points, n+1, pointBytes); !ok {
		return knap.OutOfMemory
	}
	s.points = append(s.points, step)
	return knap.Optimal
}

// trace adds the steps up to last, window by window. The windows start narrow, so
// that the first steps come early, and narrow again where their lists grow too long.
// Where that does not help, or a table is cheaper, it leaves the rest to finish.
func (s *stepper) trace(last int64) knap.Status {
	cells := s.tableCells(last)
	b := budget{core: math.MaxInt, states: 1 << 20, work: cells / cellsPerState}
	width, failures := int64(1024), 0
	if s.run.Tiny {
		b.states, b.work, width = 6, math.MaxInt64, 2
	}
	for next := s.first; next <= last; {
		s.tally(next-s.first, last-s.first+1)
		to := next + min(width, last-next)
		w, ok := s.tracer.window(next, to, b)
		if !ok {
			if failures++; failures > 2 || to == next || cells < math.MaxInt64 {
				return s.finish(next, last)
			}
			width = min((to-next)/4, int64(b.states)>>(2*failures))
			continue
		}
		for _, step := range w.steps {
			if status := s.add(step.Item); status != knap.Optimal {
				return status
			}
		}
		if w.reach == to && 4*len(s.tracer.list) < b.states {
			width = 4*min(width, last/4) + 3
		}
		next, failures, b.work = w.reach+1, 0, b.work-w.work
	}
	return knap.Optimal
}

// finish adds the steps from first to last without windows.
func (s *stepper) finish(first, last int64) knap.Status {
	if s.tracer.release(); s.run.Stopped() != knap.Open {
		return s.halt()
	}
	if s.tableCells(last) < math.MaxInt64 && s.run.Reserve(8*(last+1)) {
		return s.table(first, last)
	}
	return s.walk(first, last)
}

// tableCells returns the work of a table up to last, or the most there is if that
// is out of the question.
func (s *stepper) tableCells(last int64) int64 {
	pieces := 0
	for _, r := range s.tracer.rungs {
		pieces += bits.Len64(uint64(r.units))
	}
	cells := wide.Mul(int64(pieces), last).Int64()
	if last > mostColumns || cells > mostCells || s.run.Tiny && last%2 == 0 {
		return math.MaxInt64
	}
	return cells
}

// table adds the steps from first to last from the textbook table over the capacity.
// It is the quickest way where nearly every capacity is a step.
func (s *stepper) table(first, last int64) knap.Status {
	best, filled := make([]int64, last+1), int64(0) // beyond filled, all pieces so far fit
	for k, r := range s.tracer.rungs {
		s.tally(int64(k), int64(len(s.tracer.rungs)))
		for units := range knap.Split(r.units) {
			piece := r.Times(units)
			for end := min(last, filled+piece.Weight); filled < end; filled++ {
				best[filled+1] = best[filled]
			}
			if piece.Weight <= last {
				without := best[:filled+1-piece.Weight]
				with := best[piece.Weight:][:len(without)]
				for c := len(without) - 1; c >= 0; c-- {
					with[c] = max(with[c], without[c]+piece.Value)
				}
			}
			if status := s.run.Stopped(); status != knap.Open {
				return status
			}
		}
	}
	for c := first; c <= last; c++ {
		if status := s.add(knap.Item{Weight: c, Value: best[c]}); status != knap.Optimal {
			return status
		}
	}
	return knap.Optimal
}

// walk adds the steps from first to last by a solve each. It goes down, because
// the weight of one optimum shows where to look for the one before.
func (s *stepper) walk(first, last int64) knap.Status {
	var steps []knap.Item
	for capacity := last; capacity >= first; {
		s.tally(first-s.first+last-capacity, last-s.first+1)
		found := s.solver(s.model.Items, s.model.Units, capacity)
		if found.Status != knap.Optimal {
			return found.Status
		}
		steps, capacity = append(steps, knap.Item{Weight: found.Weight, Value: found.Value}), found.Weight-1
		if n := int64(len(steps)); n >= sampledSteps && wide.Compare(n, last-first, walkedSteps, last-capacity) > 0 {
			return TooMany
		}
	}
	for _, step := range slices.Backward(steps) {
		if status := s.add(step); status != knap.Optimal {
			return status
		}
	}
	return knap.Optimal
}

// Points returns the optimum at n capacities spread evenly from from to the
// problem's own, or at every capacity between them if those are fewer.
func (a *Asker) Points(from int64, n int) Curve {
	from, to, base := a.start(from), a.problem.Capacity, a.model.Base
	gaps := min(int64(n-1), to-from)
	var c Curve
	for i := range gaps + 1 {
		a.tally(i, gaps+1)
		capacity, ok := to, false
		if i < gaps {
			capacity = from + wide.Mul(to-from, i).Div(gaps)
		}
		if c.Points, ok = grow(a.run, c.Points, len(c.Points)+1, pointBytes); !ok || a.run.Stopped() != knap.Open {
			return Curve{a.halt(), c.Points}
		}
		found := a.solver(a.model.Items, a.model.Units, capacity-base.Weight)
		if c.Status = found.Status; c.Status != knap.Optimal {
			break
		}
		c.Points = append(c.Points, knap.Item{Weight: capacity, Value: base.Value + found.Value})
	}
	return c
}
