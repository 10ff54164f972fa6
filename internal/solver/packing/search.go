package packing

import (
	"cmp"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/solver/kernel"
)

// search is what the methods that take turns on one task share.
type search struct {
	*task
	run     *knapsack.Run
	level   kernel.Level
	account knapsack.Account
	turns   turns

	plan  []fill
	found bool
	// best is the cost of the plan, or else more than any plan's. None costs less than bound.
	best, bound int64
	// starved is set once the search for a proof has run out of memory.
	starved bool
	// changed, unless nil, hears of each better plan or bound.
	changed func()

	// seed varies the random choices. start, unless nil, is a relaxation of a task of
	// the same shape, from which the root starts.
	seed  uint64
	start *relaxation
	// root and rootPrices are the relaxation of the whole task, once it is solved.
	root       *relaxation
	rootPrices *prices
	// failed maps a remainder to a cost within which it has no plan.
	failed map[string]int64
}

// verdict is the answer to a question.
type verdict int

const (
	unknown verdict = iota
	fits
	doesNotFit
)

func newSearch(run *knapsack.Run, t *task) *search {
	s := &search{task: t, run: run, level: kernel.For(run), account: knapsack.Account{Run: run}}
	least, most := t.span(t.box)
	leastBonus, mostBonus := t.bonuses()
	s.best, s.bound = most-leastBonus+1, least-mostBonus
	if t.impossible {
		s.bound = s.best
	}
	return s
}

func (s *search) done() bool { return s.bound >= s.best || s.anyPlan && s.found }

func (s *search) ended() bool { return s.done() || s.starved }

func (s *search) verdict() verdict {
	switch {
	case s.found:
		return fits
	case s.done():
		return doesNotFit
	}
	return unknown
}

// offer keeps a copy of a plan of valid bins, if it is better and keeps the rest of the task.
func (s *search) offer(plan []fill) bool {
	x := s.totals(plan)
	cost := s.costOf(x)
	if cost >= s.best {
		return false
	}
	for j, units := range x {
		if units > s.high[j] || j < s.classes() && units < s.low[j] {
			return false
		}
	}
	plan = slices.Clone(plan)
	slices.SortStableFunc(plan, func(a, b fill) int { return cmp.Compare(a.Type, b.Type) })
	if !s.keepsOrder(plan) || s.side != nil && !s.side.Allows(s.withIndicators(x)) {
		return false
	}
	s.plan, s.found, s.best = plan, true, cost
	s.tell()
	return true
}

// raise records that no plan costs less than a bound, or else less than the best.
func (s *search) raise(bound int64) {
	bound = min(bound, s.best)
	if bound > s.bound {
		s.bound = bound
		s.tell()
	}
}

func (s *search) tell() {
	if s.changed != nil {
		s.changed()
	}
}

// gain offers a plan, and counts it for a technique if it is kept.
func (s *search) gain(technique knapsack.Technique, plan []fill) {
	if s.offer(plan) {
		s.run.Gained(technique, 1)
	}
}

// open tries what takes next to no time: counting, and greedy plans.
func (s *search) open(c *clock) {
	if !s.done() && !s.hasRoom(s.box) {
		s.raise(s.best)
	}
	if !s.done() && s.run.Uses(knapsack.BinCounting) {
		s.raise(s.boundBySize())
	}
	if !s.done() && s.isCovering() && s.run.Uses(knapsack.BinCounting) {
		s.count()
	}
	if !s.done() {
		s.offer(nil)
	}
	if !s.done() && s.run.Uses(knapsack.BinGreedy) {
		s.fillGreedily(c)
	}
}

// close lets the methods take turns until the task is done or the clock expires.
func (s *search) close(c *clock) {
	if s.done() {
		return
	}
	defer s.account.Keep(0)
	s.turns = turns{outer: c}
	byPatterns := s.run.Uses(knapsack.BinPatterns)
	if s.isCovering() && s.run.Uses(knapsack.BinRepair) {
		s.turns.add(s.repairShare(), s.repairs)
	}
	if !s.isCovering() && s.run.Uses(knapsack.BinPooling) {
		s.turns.add(6, s.pool)
	}
	if byPatterns && s.isCovering() && !s.isEntangled() && s.unitsInABin() >= 5 {
		s.turns.add(4, func(c *clock) { s.newWorker(c).completeAll(nil) })
	}
	if byPatterns {
		s.turns.add(8, s.price)
	}
	if !byPatterns || s.isEntangled() {
		s.turns.add(4, s.assign)
	}
	s.turns.take(s.ended)
}

// unitsInABin returns about how many units a bin of a covering task holds.
func (s *search) unitsInABin() int64 {
	var units, bins int64
	least, _ := s.span(s.box)
	for j, most := range s.high {
		switch {
		case j < s.classes():
			units += most
		case s.anyPlan || s.cost[j] == 0:
			bins += most
		default:
			bins += min(most, (s.best-least)/s.cost[j])
		}
	}
	return units / max(bins, 1)
}

// isEntangled reports whether valid bins can fail to be a plan together.
func (s *search) isEntangled() bool { return s.side != nil || len(s.before) > 0 }

// price solves the root's relaxation, and goes on to the methods that build on it.
func (s *search) price(c *clock) {
	w := s.newWorker(c)
	w.solveRoot()
	if s.isEntangled() || w.over() {
		return
	}
	if s.root != nil && s.run.Uses(knapsack.BinDives) {
		s.turns.add(4, func(c *clock) { s.newWorker(c).dives() })
	}
	if s.isCovering() {
		w.completeAll(s.root)
	} else {
		w.chooseAll()
	}
}

// ask answers, within so much work, whether exactly the units of x fit in its bins.
// It offers the plan if they do.
func (s *search) ask(c *clock, x []int64, work int64, start *relaxation) verdict {
	q := newSearch(s.run, s.question(x))
	q.seed, q.start = uint64(work), start
	q.open(c)
	c.within(work, func() { q.close(c) })
	c.spend(100 * len(x))
	s.starved = s.starved || q.starved
	if q.found {
		s.offer(q.plan)
	}
	return q.verdict()
}

// little returns an amount of work, or of anything else, that tests shrink.
func (s *search) little(usual, tiny int64) int64 {
	if s.run.Tiny {
		return tiny
	}
	return usual
}
