package mip

import (
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// Good solutions found early are what lets reduced costs fix variables, and all that a search
// has to show when a limit stops it. Between the rounds of the tree, the heuristics get a
// share of the work, which falls while they find nothing. The turn goes to the one that has
// cost least for what it has found.

// Amounts of work are per term of the model.
const (
	firstShare   = 2.0  // the heuristics' work over that of the rest, before failures lower it
	streakShare  = 32.0 // while every turn succeeds
	leastShare   = 0.05 // and after many failures
	turnWork     = 200  // of one turn, at first
	turnShare    = 48   // a turn grows by one part in so many of all work so far
	trivialShare = 8    // a neighbourhood that takes less than one part in so many of a turn is far too small
	diveHandicap = 100  // lets a few small neighbourhoods go before the first dive
	firstCore    = 24
)

// heuristic is the record of one way to find solutions.
type heuristic struct {
	technique   knapsack.Technique
	run         func(t *tree, h *heuristic)
	size        float64 // of its neighbourhood
	calls, wins int
	tries       int  // the calls that were not trivial
	trivial     bool // the last call's neighbourhood was far too small
	work        int64
	needsHint   bool
}

// heuristics is the state of them all.
type heuristics struct {
	list     []heuristic
	work     int64
	failures int // since the last success
	fillRow  int
}

func (t *tree) newHeuristics() heuristics {
	s, all := t.solver, heuristics{fillRow: t.model.fillRow(t.tiny)}
	add := func(fits bool, h heuristic) {
		if t.tiny {
			h.size = 1
		}
		if fits && !s.guessing && s.run.Off&h.technique == 0 {
			all.list = append(all.list, h)
		}
	}
	outer := s.nesting == 0 && (len(t.model.Value) > 40 || t.tiny)
	add(s.nesting == 0 && all.fillRow >= 0, heuristic{technique: knapsack.ExactFill, run: (*tree).fill})
	add(outer, heuristic{technique: knapsack.RINS, run: (*tree).searchCore, size: firstCore})
	add(true, heuristic{technique: knapsack.Dives, run: (*tree).dive, work: diveHandicap * t.model.length()})
	add(outer, heuristic{technique: knapsack.RelatedRepair, run: (*tree).repair, size: 10, needsHint: true})
	add(outer, heuristic{technique: knapsack.RandomRepair, run: (*tree).repair, size: 10, needsHint: true})
	return all
}

// hint returns the best solution known, if any. One from before a restart may break rows.
func (t *tree) hint() []int64 {
	if t.best.Units != nil {
		return t.best.Units
	}
	return t.model.hint
}

// runHeuristic gives one heuristic a turn and reports true, if they have not had their share.
func (t *tree) runHeuristic() bool {
	s, all := t.solver, &t.heuristics
	others := s.work - t.start - all.work
	share := max(firstShare/float64(1+all.failures), leastShare)
	if s.nesting > 0 {
		share /= 4
	}
	switch {
	case all.failures == 0:
		share = streakShare
	case !t.relaxed:
		share = max(share, 0.5)
	}
	if float64(all.work) > share*float64(others) {
		return false
	}
	var next *heuristic
	for i := range all.list {
		h := &all.list[i]
		if t.allows(h) && (next == nil || h.price() < next.price()) {
			next = h
		}
	}
	if next == nil || !s.run.Uses(next.technique) {
		return false
	}
	work, value := s.work, t.best.Value
	next.run(t, next)
	s.work += t.model.length()
	work = s.work - work
	next.calls++
	next.work, all.work = next.work+work, all.work+work
	if !next.trivial {
		next.tries++
		all.failures++
	}
	if t.best.Value > value {
		next.wins++
		all.failures = 0
		s.run.Gained(next.technique, 1)
	}
	return true
}

// allows reports whether a heuristic has what it starts from.
func (t *tree) allows(h *heuristic) bool {
	if h.needsHint {
		return t.hint() != nil
	}
	return t.relaxed
}

// price is the work that a heuristic has taken, less for one that often wins.
func (h *heuristic) price() float64 {
	return float64(h.work) * float64(h.tries+1) / float64(8*h.wins+1)
}

// turn is the work that a heuristic may take at once.
func (t *tree) turn() int64 {
	if t.tiny {
		return 4096
	}
	return turnWork*t.model.length() + (t.solver.work-t.start)/turnShare
}

func (t *tree) offer(x []int64) {
	if x == nil {
		return
	}
	if value := t.model.objective(x); value > t.best.Value {
		t.best = Outcome{x, value, max(t.best.Bound, value)}
	}
}

func (t *tree) dive(h *heuristic) {
	w := t.solver.worker(0)
	var r result
	if l := w.begin(t, t.best.Value, 0, &r); l != nil {
		w.dive(l, h.calls, 2*t.turn()+t.rootWork)
		t.offer(r.units)
	}
	t.solver.work += w.scratch.Work
}

func (t *tree) searchCore(h *heuristic) {
	t.searchNeighbourhood(h, func(d *domain) { t.confineToCore(d, int(h.size), h.calls) })
}

func (t *tree) repair(h *heuristic) {
	t.searchNeighbourhood(h, func(d *domain) {
		t.confineToRepair(d, int(h.size), h.calls, h.technique == knapsack.RelatedRepair)
	})
}

func (t *tree) searchNeighbourhood(h *heuristic, confine func(*domain)) {
	s, d := t.solver, &t.neighbourhood
	d.copyFrom(&t.root.domain)
	confine(d)
	s.work += d.work + 32*int64(len(d.lo))
	t.model.hint, t.model.history = t.hint(), t.pseudocosts
	turn, work := t.turn(), s.work
	found := s.nested(turn, func() Outcome { return s.solveWithin(d, t.best.Value, unwatched) })
	t.offer(found.Units)
	h.trivial = found.Proved() && s.work-work < turn/trivialShare && 2*h.size < float64(len(d.lo))
	switch {
	case h.trivial:
		h.size *= 2
	case found.Proved():
		h.size = min(float64(h.size*1.3)+1, float64(len(d.lo)))
	default:
		h.size = max(h.size/1.3, 1)
	}
}

func (t *tree) fill(h *heuristic) {
	s, row, x := t.solver, t.heuristics.fillRow, t.best.Units
	if x == nil {
		w := s.worker(0)
		w.rounding.copyFrom(&t.root.domain)
		w.rounding.loosen(row)
		x = slices.Clone(w.greedy(t.root))
		s.work += w.scratch.Work
	}
	if x == nil {
		return
	}
	work := fillWork << min(h.calls, 4)
	t.offer(s.nested(int64(work), func() Outcome { return Outcome{Units: s.fill(t.model, row, x, t.best.Value)} }).Units)
}

// nested runs a heuristic's search, for some work. What it learns stays its own, and so does a lack of memory.
func (s *Solver) nested(work int64, search func() Outcome) Outcome {
	stop, learning := s.stop, s.learning
	s.nesting, s.learning = s.nesting+1, false
	defer func() { s.nesting, s.stop, s.learning = s.nesting-1, stop, learning }()
	return s.briefly(work, search)
}
