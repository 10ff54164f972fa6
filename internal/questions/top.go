package questions

import (
	"math"
	"math/big"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/queue"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/model"
)

// Ranking has the meaning of the public type.
type Ranking struct {
	Err    error
	Plans  []model.Variant
	Proved int
}

// ranker holds the open items by falling surplus, and the branches yet to be listed.
type ranker struct {
	*lister
	relaxed  relaxation
	items    []knapsack.Item
	position []int   // in the problem
	most     []int64 // units that could fit
	best     []int64 // units in the best plan

	// The core is items[first:end]. A plan that differs from the best outside it is
	// worth at most outside.
	first, end int
	outside    int64
	held       knapsack.Item // the totals of the items before the core

	// raises holds what is known of the plans with more units of an item than the
	// best has. Most such plans are poor, so one solve rules out that item's branch
	// under every parent.
	raises []raise

	queue  queue.Queue[*branch]
	ages   int
	solves int
	tasks  []task
	spans  []span  // of the branch at hand, over the core
	counts []int64 // of the plan at hand, over the core
}

const (
	topBytesPerItem = 136
	branchBytes     = 256 // with its places in the queue, in its parent and in the list
)

// Top lists the best full plans, best among them first, until there are k or the
// next falls short by more than a share, unless that is nil.
func (a *Asker) Top(best Solution, k int, share *big.Rat) Ranking {
	value := best.Value - a.model.Base.Value
	l := &lister{Asker: a, plans: []model.Variant{{Value: best.Value, Weight: best.Weight}}, listed: map[string]bool{}, wanted: k}
	if best.Err != nil {
		return Ranking{Err: best.Err, Plans: l.plans}
	}
	l.level, l.floor = value, max(0, value-shortfall(best.Value, share))
	if l.going() {
		a.greedy, l.best = a.sortByRatio(), a.openCounts(best)
		if a.greedy == nil {
			l.err = a.halt()
		}
	}
	// The branches take hundreds of solves, but those of a few items cost next to nothing.
	const solves = 128
	if l.going() && (len(l.best) > leastCore || a.run.Tiny) {
		l.listNearby(solves * min(a.workOf(best), listWork(lastSize)))
	}
	var candidates []model.Variant
	if l.going() {
		candidates = l.listByBranches(value)
	}
	if l.err == nil && !l.isComplete() {
		l.err = errUnproved
	}
	return Ranking{l.err, append(l.plans, candidates...), len(l.plans)}
}

// listByBranches completes the ranking, or else returns the best plans that it has found but
// not reached. It starts again from the best plan, and passes over those that are listed.
func (l *lister) listByBranches(value int64) (candidates []model.Variant) {
	r := l.ranker()
	if r == nil {
		l.err = l.halt()
		return nil
	}
	r.widen(value)
	for l.err = r.split(&branch{bound: value}); l.going(); {
		l.run.Tell(int64(len(l.plans)), int64(l.wanted))
		switch {
		case r.queue.Len() == 0 || r.queue.First().bound < l.floor:
			l.level = -1
		case !r.queue.First().solved:
			l.err = r.visit()
		default:
			b := r.queue.Pop()
			l.plans = r.appendNew(l.plans, b)
			if !l.isComplete() {
				l.err = r.split(b)
			}
		}
	}
	// This looks at no more of the queue than takes a few milliseconds.
	for range min(r.queue.Len(), 1<<13) {
		if b := r.queue.Pop(); l.err == nil || len(l.plans)+len(candidates) == l.wanted {
			break
		} else if b.bound >= l.floor {
			candidates = r.appendNew(candidates, b)
		}
	}
	return candidates
}

// shortfall returns a share of a value's magnitude, rounded down, or more than any
// plan can fall short.
func shortfall(value int64, share *big.Rat) int64 {
	if share != nil {
		x := big.NewInt(value)
		x.Abs(x).Mul(x, share.Num()).Quo(x, share.Denom())
		if x.IsInt64() {
			return x.Int64()
		}
	}
	return math.MaxInt64
}

// ranker orders the open items. It returns nil if a limit stops it.
func (l *lister) ranker() *ranker {
	a, n := l.Asker, len(l.model.Items)
	if !a.memory.Reserve(topBytesPerItem * int64(n)) {
		return nil
	}
	r := &ranker{lister: l, relaxed: a.greedy.relax(a.model.Capacity), outside: math.MaxInt64}
	r.queue.Before = (*branch).before
	order := make([]appraised, n)
	for i, it := range a.model.Items {
		order[i] = appraised{r.relaxed.Surplus(it), i}
	}
	if !sortFunc(a, order, byFallingSurplus) {
		return nil
	}
	r.items, r.position, r.most, r.best = make([]knapsack.Item, n), make([]int, n), make([]int64, n), make([]int64, n)
	for i, key := range order {
		r.items[i], r.position[i], r.most[i] = a.model.Items[key.item], a.model.Origin(key.item), a.units(key.item)
		r.best[i] = l.best[key.item]
		if key.surplus.Positive() {
			r.first, r.end, r.held = i+1, i+1, r.held.Plus(r.items[i].Times(r.most[i]))
		}
	}
	return r
}

// appraised is an open item and its surplus.
type appraised struct {
	surplus wide.Int
	item    int
}

func byFallingSurplus(x, y appraised) int {
	switch {
	case x.surplus == y.surplus:
		return x.item - y.item
	case x.surplus.Less(y.surplus):
		return 1
	}
	return -1
}

// appendNew appends a solved branch's best plan, if that is full and not yet listed.
func (r *ranker) appendNew(plans []model.Variant, b *branch) []model.Variant {
	if !b.full {
		return plans
	}
	plan := model.Variant{Value: b.bound + r.model.Base.Value, Weight: b.weight + r.model.Base.Weight, Changes: make([]model.Change, len(b.changes))}
	for k, c := range b.changes {
		plan.Changes[k] = model.Change{Item: r.position[c.Item], Units: c.Units}
	}
	slices.SortFunc(plan.Changes, func(x, y model.Change) int { return x.Item - y.Item })
	if _, isNew := r.isNew(plan); !isNew {
		return plans
	}
	return append(plans, plan)
}
