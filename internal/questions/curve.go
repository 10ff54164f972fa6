package questions

import (
	"math"

	"github.com/paretopack/paretopack/internal/base/buffer"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/model"
)

// Curve holds proved optima at rising capacities.
type Curve struct {
	Err    error
	Points []model.Point
}

// patience is about a second's work of the windows.
const patience = 1 << 27

// start returns the first capacity from from on at which the must-haves fit.
func (a *Asker) start(from int64) int64 { return max(from, a.model.Base.Weight) }

// Steps returns the optimum at from, and each capacity after it, up to the
// problem's own, at which the optimum rises.
func (a *Asker) Steps(from int64, maxSteps int) Curve {
	l := a.sortByRatio()
	if l == nil {
		return Curve{Err: a.halt()}
	}
	from = a.start(from)
	s := stepper{Asker: a, windows: windowSearch{greedy: l, memory: knapsack.Account{Run: a.run}}, maxSteps: maxSteps}
	s.first = min(from-a.model.Base.Weight, knapsack.MaxTotal-1)
	err := s.trace(min(a.model.Capacity, l.total().Weight-1))
	if err == nil && a.model.Capacity >= l.total().Weight {
		err = s.add(l.total())
	}
	if len(s.points) > 0 {
		s.points[0].Capacity = from
	}
	return Curve{err, s.points}
}

// stepper collects the steps of the open items' optimum.
type stepper struct {
	*Asker
	windows  windowSearch
	first    int64
	maxSteps int
	points   []model.Point // with the settled items added
}

// add records a step unless it is no rise.
func (s *stepper) add(step knapsack.Item) error {
	step = step.Plus(s.model.Base)
	n := len(s.points)
	if n > 0 && step.Value <= s.points[n-1].Value {
		return nil
	}
	if n >= s.maxSteps {
		return model.ErrTooManySteps
	}
	if !buffer.Append(&s.memory, &s.points, model.Point{Capacity: step.Weight, Value: step.Value}) {
		return knapsack.OutOfMemory
	}
	return nil
}

// trace adds the steps up to last, window by window. The windows start narrow, so
// that the first steps come early, and narrow again where their lists grow too long.
// Where that does not help, or a table is cheaper, it leaves the rest to finish.
func (s *stepper) trace(last int64) error {
	if s.first <= last && !s.run.Uses(knapsack.Windows) {
		return s.finish(s.first, last)
	}
	cells := s.tableCells(last)
	b := budget{core: math.MaxInt, states: mostStates, work: math.MaxInt64}
	width, failures, spent := int64(1024), 0, int64(0)
	if s.run.Tiny {
		b.states, width, cells = 6, 2, math.MaxInt64
	}
	for next := s.first; next <= last; {
		s.run.Tell(next-s.first, last-s.first+1)
		to := next + min(width, last-next)
		if cells < math.MaxInt64 { // keep the table's pace, but for a small head start
			b.work = (cells/16+wide.Mul(cells, to-s.first+1).Div(last-s.first+1))/cellsPerState - spent
		}
		w, ok := s.windows.window(next, to, b)
		if !ok {
			failures++
			if failures > 2 || to == next || cells < math.MaxInt64 {
				return s.finish(next, last)
			}
			width = min((to-next)/4, int64(b.states)>>(2*failures))
			continue
		}
		for _, step := range w.steps {
			if err := s.add(knapsack.Item{Weight: step.Excess, Value: step.Value}); err != nil {
				return err
			}
		}
		s.run.Gained(knapsack.Windows, len(w.steps))
		s.windows.adapt(w)
		// A window that gives few steps for its list must not be repeated for ever.
		fruitful := 16*(len(w.steps)-1) >= len(s.windows.list.States)
		if fruitful {
			failures = 0
		}
		if w.reach == to && (!fruitful || s.windows.wantsWidth(w, b)) {
			width = 4*min(width, last/4) + 3
		}
		next, spent = w.reach+1, spent+w.work
		if spent > patience && cells == math.MaxInt64 && s.hopeless(next, last) {
			return model.ErrTooManySteps
		}
	}
	return nil
}

// wantsWidth reports whether a wider window would give its steps more cheaply, and
// still be within budget. Needless length costs more in fresh memory than it saves.
func (t *windowSearch) wantsWidth(w window, b budget) bool {
	const ample = 1 << 14
	return 4*len(t.list.States) < b.states && len(w.steps) < max(ample, len(t.list.States)/2)
}

// finish adds the steps from first to last without windows.
func (s *stepper) finish(first, last int64) error {
	s.windows.release()
	if s.run.Stopped() {
		return s.halt()
	}
	if s.tableCells(last) < math.MaxInt64 && s.memory.Reserve(8*(last+1)) {
		return s.table(first, last)
	}
	if s.hopeless(first, last) {
		return model.ErrTooManySteps
	}
	return s.walk(first, last)
}

// hopeless reports whether the many steps before next, at their pace, would come to
// twice too many by last. It is asked only where going on would be slow.
func (s *stepper) hopeless(next, last int64) bool {
	n := int64(len(s.points))
	return n >= walkedSteps && wide.Compare(n/2, last-s.first, int64(s.maxSteps), next-s.first) > 0
}

// Points returns the optimum at n capacities spread evenly from from to the
// problem's own, or at every capacity between them if those are fewer.
func (a *Asker) Points(from int64, n int) Curve {
	from, to, base := a.start(from), a.problem.Capacity(), a.model.Base
	gaps := min(int64(n-1), to-from)
	var c Curve
	for i := range gaps + 1 {
		a.run.Tell(i, gaps+1)
		capacity := to
		if i < gaps {
			capacity = from + wide.Mul(to-from, i).Div(gaps)
		}
		if !buffer.Hold(&a.memory, &c.Points, len(c.Points)+1) || a.run.Stopped() {
			return Curve{a.halt(), c.Points}
		}
		found := a.alone().solve(a.model.Items, a.model.Units, capacity-base.Weight)
		c.Err = found.Err
		if c.Err != nil {
			break
		}
		c.Points = append(c.Points, model.Point{Capacity: capacity, Value: base.Value + found.Value})
	}
	return c
}
