package program

import (
	"cmp"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/queue"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/mip"
)

// lister finds plans from better to worse. It keeps the plans that are not listed yet
// as disjoint parts, each with a bound. A part is searched only once its bound is the
// highest, and its best plan is the next one once that plan's value is.
type lister struct {
	*team
	*program
	asked      *model.Problem // whose values the plans are listed with
	relaxation *mip.Relaxation
	trial      *model.Trial // nil until it is needed
	first      []int64      // the plan from which the others are changes

	want     int
	differ   int   // from each listed plan; 0 while the parts hold none of those
	floor    int64 // no plan of this value or less is listed
	anyOrder bool  // any plan above the floor will do

	plans   []model.Variant
	last    int64 // the value of the last of them
	parts   queue.Queue[part]
	numbers int      // parts so far
	values  []int64  // of the plans that parts hold, ascending
	idle    int      // searches since the last plan was listed
	spacing *program // the program with a row for each of the first few plans; see differ.go
	spaced  int      // the number of those

	exposure    int // see exposure.go
	appearances []int
	bans        []model.Row // that the program still lacks
}

// part is a region of the plans. Once it has been searched it holds its best plan, whose value is then its bound.
type part struct {
	region *mip.Region
	bound  int64
	plan   []int64
	number int
}

// before puts the higher bounds first. Among equals, a plan goes first, and then the later and so smaller part.
func (a part) before(b part) bool {
	return cmp.Or(cmp.Compare(a.bound, b.bound), cmp.Compare(len(a.plan), len(b.plan)), cmp.Compare(a.number, b.number)) > 0
}

func (a part) bytes() int64 { return 2*mip.RegionBytes + 96 + 8*int64(len(a.plan)) }

func newLister(t *team, asked *model.Problem, g *program, relaxation *mip.Relaxation, first []int64) *lister {
	l := &lister{team: t, asked: asked, program: g, relaxation: relaxation, first: first}
	l.plans = []model.Variant{l.variant(first)}
	l.parts.Before = part.before
	return l
}

// list adds the plans after the first, none of which is worth more than bound. It returns how many plans are proved.
func (l *lister) list(bound int64) (proved int, err error) {
	l.expose(l.first)
	l.last = bound
	if !l.stopped() {
		l.divide(part{bound: bound, plan: l.extend(l.first)}, nil)
	}
	for len(l.plans) < l.want && (l.parts.Len() > 0 || l.bans != nil) && !l.stopped() && err == nil {
		switch {
		case l.bans != nil:
			err = l.ban(l.last)
		case l.parts.First().plan != nil:
			l.settle(l.pop())
		case l.needsSpacing():
			err = l.space()
		default:
			err = l.searchParts()
		}
	}
	for proved = len(l.plans); len(l.plans) < l.want && l.parts.Len() > 0 && l.bans == nil; {
		if a := l.pop(); a.plan != nil && l.tooNear(a.plan) == nil && !l.improvable(a.plan) {
			l.add(a)
		}
	}
	return proved, err
}

func (l *lister) push(a part) {
	if a.bound <= l.floor {
		return
	}
	if !l.leader.run.Reserve(a.bytes()) {
		l.stop = knapsack.OutOfMemory
		return
	}
	l.numbers++
	a.number = l.numbers
	l.parts.Push(a)
	if a.plan != nil {
		at, _ := slices.BinarySearch(l.values, a.bound)
		l.values = slices.Insert(l.values, at, a.bound)
	}
}

func (l *lister) pop() part {
	a := l.parts.Pop()
	l.leader.run.Release(a.bytes())
	if a.plan != nil {
		l.values = l.values[:len(l.values)-1]
	}
	return a
}

// settle lists the plan of a part, unless it is too near an earlier one, and keeps the part's other plans.
func (l *lister) settle(a part) {
	near := l.tooNear(a.plan)
	if near == nil && !l.improvable(a.plan) {
		l.add(a)
	}
	if len(l.plans) < l.want {
		l.divide(a, near)
	}
}

func (l *lister) add(a part) {
	l.plans = append(l.plans, l.variant(a.plan))
	l.last, l.idle = a.bound, 0
	l.expose(a.plan)
	l.tally(int64(len(l.plans)), int64(l.want))
}

// divide keeps the plans of a part but its own. If that is too near another plan, it
// keeps only those that differ in some item on which the two agree.
func (l *lister) divide(a part, near []int64) {
	matters := func(i int) bool { return i < l.Visible() && (near == nil || near[i] == a.plan[i]) }
	l.relaxation.Others(a.region, a.plan, matters, func(region *mip.Region, bound int64) {
		l.push(part{region: region, bound: min(bound, a.bound)})
	})
}

// searchParts searches the first few parts, for plans that beat enough of those in hand.
// Their number does not depend on the threads, so neither does the order of ties.
func (l *lister) searchParts() error {
	// The first plans in hand are mostly poor, so early searches look only a few plans ahead.
	floor, missing := l.floor, min(l.want-len(l.plans), 6+4*len(l.plans))
	if l.differ > 0 || l.exposure > 0 || len(l.Indicators) > 0 { // a plan in hand may not be listed
		missing = 1
	}
	// The floor may rise after each round. Once there is one, most searches are so short that threads need many.
	width := min(2*missing, 8)
	if missing <= len(l.values) {
		floor, width = l.values[len(l.values)-missing], 4*width
	}
	var round []part
	for len(round) < width && l.parts.Len() > 0 && l.parts.First().plan == nil {
		round = append(round, l.pop())
	}
	found := make([]mip.Outcome, len(round))
	for k := range found {
		found[k] = mip.Outcome{Value: floor, Bound: round[k].bound}
	}
	err := l.each(len(round), func(e *engine, k int) (bool, error) {
		found[k] = e.mip.SolveRegion(l.relaxation, round[k].region, floor, nil)
		return found[k].Proved(), e.checked(l.program, found[k])
	})
	l.idle += len(round)
	for k, o := range found {
		a := part{region: round[k].region, bound: o.Value, plan: o.Units}
		if a.plan == nil {
			l.push(a)
		} else if move, ok := l.obviousMove(a.plan); ok {
			l.block(a, move)
		} else if l.anyOrder && !l.improvable(a.plan) {
			l.add(a)
			break
		} else {
			l.push(a)
		}
	}
	return err
}

// block keeps the plans of a part that do not allow a move, which its best plan does.
func (l *lister) block(a part, move mip.Move) {
	i := move.Variable
	keep := func(region *mip.Region) { l.push(part{region: region, bound: a.bound}) }
	// From low to high units of the item, the move is the same one.
	low, high := max(-move.Units, 0), l.upper[i]-max(move.Units, 0)
	if _, flagged := l.flags[threshold{i, 1}]; move.Flag >= 0 {
		high = low
	} else if flagged {
		low++
	}
	if low > 0 {
		keep(a.region.And(i, 0, low-1))
	}
	if high < l.upper[i] {
		keep(a.region.And(i, high+1, l.upper[i]))
	}
	l.compiled.Blocking(a.region.And(i, low, high), move, keep)
}

func (l *lister) counts(p model.Variant) []int64 {
	counts := slices.Clone(l.first)
	for _, c := range p.Changes {
		counts[c.Item] += c.Units
	}
	l.Complete(counts)
	return counts
}

func (l *lister) variant(units []int64) model.Variant {
	plan := l.asked.PlanOf(units)
	return model.Variant{Value: plan.Value, Weight: plan.Weight, Changes: l.changes(l.first, units)}
}

// improvable reports whether one unit more or less would improve a plan by way of an
// indicator, or could go at no loss. The moves that leave the indicators alone are obviousMove's.
func (l *lister) improvable(plan []int64) bool {
	if len(l.Indicators) == 0 {
		return false
	}
	if l.trial == nil {
		l.trial = model.NewTrial(l.Problem)
	}
	l.trial.Take(plan)
	for i := range l.Visible() {
		if allowed, gain := l.trial.Allows(i, 1); allowed && gain > 0 {
			return true
		}
		if allowed, gain := l.trial.Allows(i, -1); allowed && gain >= 0 {
			return true
		}
	}
	return false
}

// restart has one part hold all the plans of a program. None is worth more than bound.
func (l *lister) restart(g *program, bound int64) {
	l.leader.mip.Forget(l.relaxation)
	l.relaxation = l.relax(g, bound)
	if !l.stopped() {
		l.push(part{bound: bound})
	}
}
