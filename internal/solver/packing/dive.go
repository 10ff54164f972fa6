package packing

import (
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/solver/packing/pattern"
)

// A dive fixes the patterns that the relaxation uses a whole number of times, or else the
// one that it uses most, and solves what is left. It backs up when the bound passes the
// cutoff. A few departures from the first choice are allowed, and a pattern that was
// refused is not chosen again below. A dive proves nothing: it only finds plans.

// dives dives again and again, in turn for the bound and for any better plan, each time
// with more work and more departures.
func (w *worker) dives() {
	start := w.here()
	work := w.little(10*millisecond, microsecond) + 2*int64(w.root.lp.Rows())*int64(w.root.lp.Rows())*int64(w.root.lp.Rows())
	for departures := 1; departures < int(w.little(40, 3)) && !w.over(); departures++ {
		for _, target := range slices.Compact([]int64{w.bound, w.best - 1}) {
			before := w.clock.work
			w.target = target
			w.clock.within(work, func() { w.dive(w.root, departures, nil) })
			w.backTo(start)
			if !w.isCovering() {
				// The longer dives find less than the tree, so they leave it more of their turns.
				w.clock.spend(int(w.clock.work-before) * min(departures-1, 4))
			}
		}
		work = min(2*work, forever)
	}
}

func (w *worker) dive(parent *relaxation, departures int, refused []pattern.Pattern) {
	if w.finishGreedily() {
		w.run.Gained(knapsack.BinDives, 1)
	}
	if w.over() || !w.afford() || w.classesLeft() == 0 {
		return
	}
	r := w.copyOf(parent)
	if r == nil {
		return
	}
	defer w.release(r)
	goal := forPrices
	if w.cutoff() == w.bound {
		goal = forDive
	}
	if _, open := w.relax(r, goal); !open {
		return
	}
	here := w.here()
	choices := diveChoices(r, refused)
	for at, choice := range choices[:min(len(choices), departures+1)] {
		for _, u := range choice {
			w.fix(u.Pattern, max(int64(u.times+1e-4), 1))
		}
		if len(w.path) > here.depth {
			w.dive(r, departures-at, refused)
		}
		w.backTo(here)
		if len(choice) == 1 {
			refused = append(slices.Clip(refused), choice[0].Pattern)
		}
	}
}

// diveChoices returns the sets of patterns that a dive may fix next, the best first.
func diveChoices(r *relaxation, refused []pattern.Pattern) (choices [][]usage) {
	used := slices.DeleteFunc(r.used(), func(u usage) bool { return slices.ContainsFunc(refused, u.Equal) })
	whole := 0
	for whole < len(used) && used[whole].times > 1-1e-4 {
		whole++
	}
	if whole > 0 {
		choices = append(choices, used[:whole])
	}
	for at := whole; at < len(used); at++ {
		choices = append(choices, used[at:at+1])
	}
	return choices
}
