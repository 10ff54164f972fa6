package mip

import (
	"cmp"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
)

// Relaxation is a model with its linear relaxation solved. Searches of many regions of
// the model start from it, and any number of solvers may do so at once.
type Relaxation struct {
	root        level
	pseudocosts []pseudocost
	bytes       int64
	bound       int64
	// loss holds, by variable, what a unit away from its better bound costs at least. It is
	// positive where that is the upper bound.
	loss  []int64
	order []int32 // the variables, by falling magnitude of loss
	depth int64   // how far below its bound to look first for a region's optimum
}

// Region is the solutions that have one variable or row within some bounds, and are in an outer
// region too. The nil Region holds all solutions.
type Region struct {
	outer     *Region
	index     int // a variable, or the bitwise complement of a row
	low, high int64
}

// RegionBytes is the memory of a Region, without the outer ones.
const RegionBytes = 32

// And returns the part of r in which a variable is from low to high.
func (r *Region) And(variable int, low, high int64) *Region { return &Region{r, variable, low, high} }

func (r *Region) narrow(d *domain) {
	for ; r != nil && !d.empty; r = r.outer {
		if r.index >= 0 {
			d.narrow(r.index, r.low, r.high)
		} else {
			d.narrow(len(d.model.Value)+^r.index, r.low, r.high)
		}
	}
}

// probe is a solver's memory for the relaxation of one region.
type probe struct {
	level
	core   domain // the region's domain, narrowed under a guessed floor
	tree   tree
	result result
}

// Relax solves the relaxation of a model whose optimum is about the given value. It
// returns nil if the memory limit forbids that.
func (s *Solver) Relax(m *Model, value int64) *Relaxation {
	if !s.reserve(2 * m.bytes()) {
		return nil
	}
	m.finish()
	r, w := &Relaxation{bytes: 2 * m.bytes(), loss: make([]int64, len(m.Value))}, s.worker(0)
	l := &r.root
	r.pseudocosts = l.openRoot(m, m.history, &w.scratch)
	w.floor = m.worst - 1
	w.relax(l)
	// The losses count from this bound, even where the variables' bounds give a better one.
	r.bound = w.certificate.bound(&l.simplex, &l.domain, w.floor)
	for j := range r.loss {
		if reduced := w.certificate.reduced[j]; r.bound < knapsack.MaxTotal {
			r.loss[j] = abs(reduced) >> max(w.certificate.places, 0) * int64(cmp.Compare(reduced, 0))
		}
		r.order = append(r.order, int32(j))
	}
	slices.SortStableFunc(r.order, func(a, b int32) int { return cmp.Compare(abs(r.loss[b]), abs(r.loss[a])) })
	r.depth = max(min(r.bound, m.best)-value, (m.best-m.worst)/int64(256*len(m.Value)+1), 1)
	return r
}

// Forget gives back the memory of a relaxation that the solver made.
func (s *Solver) Forget(r *Relaxation) { s.account.release(r.bytes + r.root.simplex.Granted()) }

// lessLoss returns bound less what it costs to have variable j from low to high.
func (r *Relaxation) lessLoss(bound int64, j int, low, high int64) int64 {
	d := &r.root.domain
	units := low - d.lo[j]
	if r.loss[j] > 0 {
		units = d.hi[j] - high
	}
	if low > d.hi[j] || high < d.lo[j] {
		return NoFloor
	}
	return max(wide.From(bound).Sub(wide.Mul(abs(r.loss[j]), max(units, 0))).Int64(), NoFloor)
}

// Bound returns, at once, a bound on the solutions that have variable j from low to
// high. It is NoFloor only if there are none.
func (r *Relaxation) Bound(j int, low, high int64) int64 { return r.lessLoss(r.bound, j, low, high) }

// Fact says that every solution worth more than Floor has a variable from Low to High.
type Fact struct {
	Variable         int
	Low, High, Floor int64
}

func narrowBy(d *domain, facts []Fact, floor int64) {
	for _, f := range facts {
		if f.Floor <= floor {
			d.narrow(f.Variable, f.Low, f.High)
		}
	}
}

// SolveRegion looks for the best solution in a region that is worth more than floor.
//
// Reduced costs fix far more under a high floor. So it first guesses a floor just below
// the region's bound, and lowers that until a solution is above it.
func (s *Solver) SolveRegion(r *Relaxation, region *Region, floor int64, facts []Fact) Outcome {
	s.stop = knapsack.NoStop
	defer s.countWork(s.work)
	w, l, core, m := s.worker(0), &s.probe.level, &s.probe.core, r.root.domain.model
	w.floor = floor
	if !w.hold(&l.reserved, 2*r.root.bytes()) {
		s.stop = knapsack.OutOfMemory
		return Outcome{nil, floor, m.best}
	}
	l.copyFrom(&r.root.node, &w.scratch)
	region.narrow(&l.domain)
	narrowBy(&l.domain, facts, floor)
	s.guessing = true
	defer func() { s.guessing = false }()
	bound, open := w.relax(l)
	s.work, l.domain.work = s.work+w.scratch.Work+l.domain.work, 0
	if !open {
		return Outcome{nil, floor, floor}
	}
	lowest := max(floor, m.worst-1)
	for depth := r.depth; ; depth = min(depth+depth/2+1, knapsack.MaxTotal) {
		guess := lowest
		if s.run.Uses(knapsack.ReducedCosts) && bound-lowest > depth+depth/2 {
			guess = bound - depth
		}
		core.copyFrom(&l.domain)
		if w.certificate.bound(&l.simplex, core, guess) > guess {
			if s.run.Uses(knapsack.ReducedCosts) {
				w.certificate.fix(core)
			}
			narrowBy(core, facts, guess)
			o := s.glance(r, guess)
			if !o.Proved() {
				o.improve(s.solveWithin(core, o.Value, unwatched))
			}
			if o.Units != nil {
				return o
			} else if !o.Proved() {
				return Outcome{nil, floor, min(o.Bound, bound)}
			}
		}
		if guess == lowest {
			return Outcome{nil, floor, floor}
		}
		bound = guess
	}
}

// glance searches the probe's core for a moment, from the probe's basis. Most regions are
// settled in a few nodes, which cost less than a presolve and a new relaxation would.
func (s *Solver) glance(r *Relaxation, floor int64) Outcome {
	p, w, budget := &s.probe, s.worker(0), int64(glanceWork)
	o := Outcome{nil, floor, knapsack.MaxTotal}
	if len(p.core.model.low) == 1 || p.core.empty { // one row is better left to the plain solver
		return o
	}
	if s.run.Tiny {
		budget = 1024
	}
	p.tree = tree{solver: s, model: p.core.model, root: &p.level, pseudocosts: r.pseudocosts, tiny: s.run.Tiny}
	p.root, p.rootShift, p.volume = r.root.root, r.root.rootShift, r.root.volume
	l := w.begin(&p.tree, floor, budget, &p.result)
	if l == nil {
		return o
	}
	for _, v := range p.core.changed {
		l.domain.narrow(int(v), p.core.lo[v], p.core.hi[v])
	}
	w.finish(l, o.Bound)
	s.work += p.result.work
	if p.result.units != nil {
		o.Units, o.Value = p.result.units, p.result.value
	}
	if len(p.result.open) == 0 {
		o.Bound = o.Value
	}
	return o
}

const glanceWork = 512 << 10

// Others divides the solutions of a region that differ from x, which is one of them, in
// a variable that matters. It passes each part to keep, with a bound. A part agrees with
// x up to some variable, and differs there (Lawler 1972). The variables that cost most
// to change come first, so that the large parts have low bounds.
func (r *Relaxation) Others(region *Region, x []int64, matters func(variable int) bool, keep func(part *Region, bound int64)) {
	d := &r.root.domain
	lo, hi := slices.Clone(d.lo), slices.Clone(d.hi)
	for at := region; at != nil; at = at.outer {
		if j := at.index; j >= 0 {
			lo[j], hi[j] = max(lo[j], at.low), min(hi[j], at.high)
		}
	}
	bound := r.bound
	for j := range r.loss {
		if lo[j] == hi[j] {
			bound = r.lessLoss(bound, j, x[j], x[j])
		}
	}
	for _, variable := range r.order {
		j := int(variable)
		if lo[j] == hi[j] || !matters(j) {
			continue
		}
		if x[j] > lo[j] {
			keep(region.And(j, lo[j], x[j]-1), r.lessLoss(bound, j, lo[j], x[j]-1))
		}
		if x[j] < hi[j] {
			keep(region.And(j, x[j]+1, hi[j]), r.lessLoss(bound, j, x[j]+1, hi[j]))
		}
		region, bound = region.And(j, x[j], x[j]), r.lessLoss(bound, j, x[j], x[j])
	}
}
