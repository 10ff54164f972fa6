package questions

// The plan that reverses a decision is nearly always in a neighbourhood of the base or of
// the best plan, once the item itself is flipped. So one neighbourhood serves all items, and
// most take a few hundred probes. It proves a reversal if that plan reaches the item's
// bound, or if every plan that could beat it has been met.
//
// The lists grow in rounds, for as long as that is cheaper than a solve for each item. Where
// many items are left, a few are solved, and a window that covers their gaps is tried. Or one
// is solved as a pilot, and the others are tried again with its prices and around its plan.
// None of these choices bears on the answer. BenchmarkLifelike measures them.

import (
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/model"
)

// nearby works on the reversals that are still open.
type nearby struct {
	*Explainer
	open, todo []reversal
	queries    []query // one for each thread

	// solveWork is the mean work of the last so many solves, and spent is that of the rounds.
	solveWork, solves, spent int64
	// gap is the most by which a solved reversal has fallen short of its linear bound.
	gap    float64
	pilots uint64 // so far
}

// reversal is the decision on one item.
type reversal struct {
	item int
	open int // its position among the open items, or -1 if it has no worth
}

// pilotSize is that of a pilot's lists. While the first lists are shorter, it is more likely
// their size than their prices that leaves items open.
const pilotSize = 1 << 12

// flipNearby settles what the neighbourhoods can. It returns the failure of a solve.
func (e *Explainer) flipNearby() error {
	s := nearby{Explainer: e, open: e.openReversals(), solveWork: e.workOf(e.plan)}
	if len(s.open) <= fewTargets && !e.run.Tiny {
		return nil
	}
	home := e.look(e.openCounts(e.plan), model.Change{})
	if home == nil {
		return nil
	}
	defer home.memory.Keep(0)
	s.round(home.cases, 0)
	for size := range e.sizes() {
		more, err := s.step(home, size)
		if err != nil {
			return err
		}
		if !more {
			break
		}
	}
	return s.window(mostStates)
}

// step does what lists of one size can, and reports whether longer ones may do more.
func (s *nearby) step(home *views, size int) (more bool, err error) {
	// Solves that would be needed anyway show whether the lists are worth their cost.
	for spent := int64(0); len(s.open) > fewTargets && !s.affords(size) && spent < listWork(size)/4; spent += s.solveWork * sampleSolves {
		if err := s.solveSome(); err != nil {
			return false, err
		}
	}
	if !s.affords(size) {
		return false, nil
	}
	before := len(s.open)
	s.round(home.tighter, size)
	if size <= pilotSize || !s.hasGap() {
		s.round(home.local, size)
	}
	s.run.Gained(knapsack.Neighbourhoods, before-len(s.open))
	if !s.run.Tiny && (size < pilotSize || len(s.open) <= before/4) {
		return true, nil
	}
	chances := 1
	if size == pilotSize {
		chances, err = 3, s.solveSome()
		if err == nil && s.gap > 2*home.covered() {
			err = s.window(shortWindow)
		}
	}
	if s.hasGap() && s.gap < 2*home.covered() && !s.run.Tiny {
		return true, err
	}
	for ; err == nil && chances > 0 && len(s.open) > 2*fewTargets; chances-- {
		var pays bool
		pays, err = s.pilot(min(size, pilotSize))
		if pays {
			chances++
		}
	}
	return len(s.open) < before*7/8 || !s.hasGap() || s.gap < 4*home.covered(), err
}

// hasGap reports whether it is the bounds that fall short, and not the plans. Rounding alone
// explains a gap of a unit or two.
func (s *nearby) hasGap() bool { return s.gap > 2 || s.run.Tiny && s.gap > 0 }

// shortWindow is a list that holds the states of smooth values, such as square roots, on 1,000
// prices of six digits. Where states multiply, it is full within a few milliseconds.
const shortWindow = 1 << 17

// window tries a list of so many states, which covers the gaps of the solves so far. It may take
// a third as long as the solves that it would save.
func (s *nearby) window(states int) error {
	if len(s.open) <= 4*fewTargets && !s.run.Tiny {
		return nil
	}
	if s.solves < sampleSolves {
		if err := s.solveSome(); err != nil {
			return err
		}
	}
	if s.hasGap() {
		s.flipByWindows(s.solveWork/int64(3*stateWork*s.run.Workers()), states, 1.2*s.gap)
		s.round(nil, 0)
	}
	return nil
}

func (e *Explainer) openReversals() (open []reversal) {
	next := 0
	for i := range e.Decisions {
		r := reversal{item: i, open: -1}
		if next < len(e.model.Items) && e.model.Origin(next) == i {
			r.open, next = next, next+1
		}
		if !e.Decisions[i].Exact() {
			open = append(open, r)
		}
	}
	return open
}

// affords reports whether lists of a size cost little beside the solves that they may save.
func (s *nearby) affords(size int) bool {
	const share = 4
	return len(s.open) > 0 && !s.run.Stopped() && (s.run.Tiny || share*listWork(size)/int64(len(s.open)) < s.solveWork)
}

// sampleSolves are solved together, to learn what the others are like.
const sampleSolves = 4

func (s *nearby) solveSome() error {
	n := min(sampleSolves, len(s.open))
	err := s.each(n, len(s.Decisions), func(w *worker, k int) error { return s.solve(w, s.open[(2*k+1)*len(s.open)/(2*n)]) })
	s.round(nil, 0)
	return err
}

// solve solves an open reversal, and notes its work and its gap.
func (s *nearby) solve(w *worker, r reversal) error {
	found, forced := s.flip(w, r.item), s.forced(r.item)
	capacity := s.model.Capacity - forced.Weight
	relaxed := s.greedy.relax(capacity)
	gap := relaxed.ceiling(capacity, wide.Int{}) + s.model.Base.Value + forced.Value - found.Value
	s.lock.Lock()
	defer s.lock.Unlock()
	s.solves, s.gap = min(s.solves+1, 2*sampleSolves), max(s.gap, float64(gap))
	s.solveWork += (s.workOf(found) - s.solveWork) / s.solves
	return found.Err
}

// pilot solves one open reversal, and tries the others near it. It reports whether that paid.
func (s *nearby) pilot(size int) (pays bool, err error) {
	s.pilots++
	r, w := s.open[wide.Hash(s.pilots, 32)*uint64(len(s.open))>>32], s.alone()
	err = s.solve(w, r)
	s.round(nil, 0)
	if err != nil || r.open < 0 {
		return false, err
	}
	forced := model.Change{Item: r.open, Units: 1}
	if s.Decisions[r.item].Count > 0 {
		forced.Units = -s.units(r.open)
	}
	near := s.look(s.toOpen(slices.Clone(w.counts)), forced)
	if near == nil {
		return false, nil
	}
	defer near.memory.Keep(0)
	before, spent := len(s.open), s.spent
	if len(near.cases) == 0 {
		near.cases = near.linear
	}
	s.round(near.cases, size)
	s.round(near.local, size)
	return int64(before-len(s.open)) > 2+(s.spent-spent)/s.solveWork, nil
}
