package answer

// The next best plans come from splitting the set of all plans into branches, as
// in Lawler's method. Once a branch's best plan is known, any other full plan in
// it has more units of some item. So the branch splits by the first such item: the
// items before it get no more units than they had, and it gets at least one more.
// Plans that merely drop items are never met. A branch's best plan may still have
// room for an item that the branch holds back; it is then split but not listed.
//
// Items go by falling gain, so each branch has a lower ceiling than the one before.
// A branch is solved only when its ceiling is the highest of all, and only over
// the core, which widens as the values fall.

import (
	"cmp"
	"container/heap"
	"math"
	"math/big"
	"slices"

	"github.com/paretopack/paretopack/internal/knap"
	"github.com/paretopack/paretopack/internal/wide"
)

// Plan is a plan's totals, and how it differs from the best, by ascending item.
type Plan struct {
	Value, Weight int64
	Changes       []Change
}

// Ranking has the meaning of the public type.
type Ranking struct {
	Status knap.Status
	Plans  []Plan
	Proved int
}

// branch is the plans of parent's branch in which item is the first to have more
// units than in parent's best plan.
type branch struct {
	parent *branch
	item   int
	bound  int64 // on the value of its plans
	age    int
	met    bool // its next sibling is queued

	// Once it is solved, bound is the value of its best plan.
	solved  bool
	full    bool // nothing more can be added to that plan
	weight  int64
	changes []Change

	// Once it is split:
	limits []limit  // where it is narrower than the problem
	loss   wide.Int // what they cost
}

type limit struct {
	item int
	span
}

// raise bounds the plans that have more units of an item than the best has.
type raise struct {
	item  int
	bound int64
	exact bool // or else it is what the items outside the core allowed
}

// ranker holds the open items by falling gain, and the branches yet to be listed.
type ranker struct {
	*Asker
	price    price
	items    []knap.Item
	position []int   // in the problem
	most     []int64 // units that could fit
	best     []int64 // units in the best plan

	// The core is items[first:end]. A plan that differs from the best outside it is
	// worth at most outside.
	first, end int
	outside    int64
	held       knap.Item // the totals of the items before the core

	// raises holds what is known of the plans with more units of an item than the
	// best has. Most such plans are poor, so one solve rules out that item's branch
	// under every parent.
	raises []raise

	queue  queue
	ages   int
	spans  []span  // of the branch at hand, over the core
	counts []int64 // of the plan at hand, over the core
}

const (
	topBytesPerItem = 136
	branchBytes     = 256 // with its places in the queue, in its parent and in the list
	changeBytes     = 16
	limitBytes      = 24
	leastCore       = 32
)

// Top lists the best full plans, best among them first, until there are k or the
// next falls short by more than a share, unless that is nil.
func (a *Asker) Top(best Solution, k int, share *big.Rat) Ranking {
	result := Ranking{Status: best.Status, Plans: []Plan{{Value: best.Value, Weight: best.Weight}}}
	if best.Status != knap.Optimal {
		return result
	}
	if result.Proved = 1; k == 1 {
		return result
	}
	r := a.ranker(best)
	if r == nil {
		result.Status = a.halt()
		return result
	}
	root := &branch{bound: best.Value - a.model.Base.Value}
	floor := max(0, root.bound-shortfall(best.Value, share))
	r.widen(root.bound)
	result.Status = r.split(root)
	for result.Status == knap.Optimal && len(result.Plans) < k && len(r.queue) > 0 && r.queue[0].bound >= floor {
		a.tally(int64(len(result.Plans)), int64(k))
		if a.run.Stopped() != knap.Open {
			result.Status = a.halt()
		} else if b := heap.Pop(&r.queue).(*branch); !b.solved {
			result.Status = r.visit(b)
		} else {
			if b.full {
				result.Plans = append(result.Plans, r.plan(b))
			}
			if len(result.Plans) < k {
				result.Status = r.split(b)
			}
		}
	}
	if result.Proved = len(result.Plans); result.Status != knap.Optimal {
		result.Plans = append(result.Plans, r.candidates(min(k-result.Proved, pollEvery), floor)...)
	}
	return result
}

// shortfall returns a share of a value's magnitude, rounded down, or more than any
// plan can fall short.
func shortfall(value int64, share *big.Rat) int64 {
	if share != nil {
		x := big.NewInt(value)
		if x.Abs(x).Mul(x, share.Num()).Quo(x, share.Denom()); x.IsInt64() {
			return x.Int64()
		}
	}
	return math.MaxInt64
}

// ranker orders the open items. It returns nil if a limit stops it.
func (a *Asker) ranker(best Solution) *ranker {
	l, n := a.ladder(), len(a.model.Items)
	if l == nil || !a.run.Reserve(topBytesPerItem*int64(n)) {
		return nil
	}
	r := &ranker{Asker: a, price: l.priceAt(a.model.Capacity), outside: math.MaxInt64}
	type keyed struct {
		gain wide.Int
		item int
	}
	order := make([]keyed, n)
	for i, it := range a.model.Items {
		order[i] = keyed{r.price.gain(it), i}
	}
	if !sortFunc(a, order, func(x, y keyed) int {
		switch {
		case x.gain == y.gain:
			return x.item - y.item
		case x.gain.Less(y.gain):
			return 1
		}
		return -1
	}) {
		return nil
	}
	counts := best.counts(len(a.problem.Items))
	for _, settled := range a.model.Settled {
		counts[settled.Item] -= settled.Count
	}
	r.items, r.position, r.most, r.best = make([]knap.Item, n), make([]int, n), make([]int64, n), make([]int64, n)
	for i, key := range order {
		r.items[i], r.position[i], r.most[i] = a.model.Items[key.item], a.model.Origin(key.item), a.units(key.item)
		if r.best[i] = counts[r.position[i]]; key.gain.Positive() {
			r.first, r.end, r.held = i+1, i+1, r.held.Plus(r.items[i].Times(r.most[i]))
		}
	}
	return r
}

// widen sees to it that all plans worth bound or more differ only in the core.
// It at least doubles the core, so that no branch is solved often.
func (r *ranker) widen(bound int64) {
	if r.outside < bound {
		return
	}
	size := max(leastCore, 2*(r.end-r.first))
	if r.run.Tiny {
		size = 0
	}
	loss := func(i int) wide.Int { return r.price.gain(r.items[i]).Abs() }
	for r.first > 0 || r.end < len(r.items) {
		next := r.end
		if r.end == len(r.items) || r.first > 0 && loss(r.first-1).Less(loss(r.end)) {
			next = r.first - 1
		}
		r.outside = r.price.ceiling(r.model.Capacity, loss(next))
		switch {
		case r.outside < bound && r.end-r.first >= size:
			return
		case next == r.end:
			r.end++
		default:
			r.first, r.held = next, r.held.Plus(r.items[next].Times(-r.most[next]))
		}
	}
	r.outside = -1
}

// unfold sets spans to what a branch allows, and counts to its parent's best plan.
func (r *ranker) unfold(b *branch) {
	r.spans = r.spans[:0]
	for _, most := range r.most[r.first:r.end] {
		r.spans = append(r.spans, span{0, most})
	}
	if b.parent == nil {
		return
	}
	for _, l := range b.parent.limits {
		r.spans[l.item-r.first] = l.span
	}
	r.recall(b.parent)
	for i, count := range r.counts[:b.item-r.first] {
		r.spans[i].most = count
	}
	r.spans[b.item-r.first].least = r.counts[b.item-r.first] + 1
}

// recall sets counts to a solved branch's best plan.
func (r *ranker) recall(b *branch) {
	r.counts = append(r.counts[:0], r.best[r.first:r.end]...)
	for _, c := range b.changes {
		r.counts[c.Item-r.first] += c.Units
	}
}

// split queues the first child of a solved branch. Optimal means that it could.
func (r *ranker) split(b *branch) knap.Status {
	r.unfold(b)
	for k, s := range r.spans {
		i := r.first + k
		if s == (span{0, r.most[i]}) {
			continue
		}
		b.limits = append(b.limits, limit{i, s})
		if gain := r.price.gain(r.items[i]); gain.Positive() {
			b.loss = b.loss.Add(gain.Times(r.most[i] - s.most))
		} else {
			b.loss = b.loss.Sub(gain.Times(s.least))
		}
	}
	if !r.run.Reserve(limitBytes * int64(cap(b.limits))) {
		return knap.OutOfMemory
	}
	r.recall(b)
	return r.queueChild(b, r.first)
}

// queueChild queues the first child of parent from item i on. It needs counts to
// be parent's best plan, and spans to be parent's from i on.
func (r *ranker) queueChild(parent *branch, i int) knap.Status {
	for i < r.end && r.counts[i-r.first] == r.spans[i-r.first].most {
		i++
	}
	if i == len(r.items) {
		return knap.Optimal
	}
	if !r.run.Reserve(branchBytes) {
		return knap.OutOfMemory
	}
	loss := parent.loss
	if gain := r.price.gain(r.items[i]); gain.Negative() {
		loss = loss.Sub(gain)
	}
	r.ages++
	heap.Push(&r.queue, &branch{parent: parent, item: i, age: r.ages, bound: min(parent.bound, r.price.ceiling(r.model.Capacity, loss))})
	return knap.Optimal
}

// visit solves a branch or lowers its bound, and queues it again. An empty one
// ends with a negative bound.
func (r *ranker) visit(b *branch) knap.Status {
	r.widen(b.bound)
	r.unfold(b)
	if !b.met {
		b.met = true
		if status := r.queueChild(b.parent, b.item+1); status != knap.Optimal {
			return status
		}
	}
	if r.counts[b.item-r.first] >= r.best[b.item] {
		bound, status := r.boundRaise(b.item, b.bound)
		if bound < b.bound || status != knap.Optimal {
			b.bound = min(b.bound, bound)
			heap.Push(&r.queue, b)
			return status
		}
		r.unfold(b)
	}
	best, status := r.solveCore()
	if status != knap.Optimal {
		return status
	}
	if b.bound = max(best.Value, r.outside); best.Value > r.outside {
		b.solved, b.weight = true, best.Weight
		if r.record(b); !r.run.Reserve(2 * changeBytes * int64(cap(b.changes))) {
			return knap.OutOfMemory
		}
	}
	heap.Push(&r.queue, b)
	return knap.Optimal
}

// solveCore returns the totals of the best plan within spans that differs from the
// best of all only in the core. Its value is -1 if there is none.
func (r *ranker) solveCore() (knap.Item, knap.Status) {
	found, fits := r.solve(r.items[r.first:r.end], r.spans, r.model.Capacity-r.held.Weight, r.counts)
	if !fits {
		return knap.Item{Value: -1}, knap.Optimal
	}
	return r.held.Plus(knap.Item{Weight: found.Weight, Value: found.Value}), found.Status
}

// boundRaise bounds the plans with more units of an item than the best has, below
// target if it can. An item that the best plan lacks, and that is no heavier and no
// less valuable, lends its bound: such a plan holds it too, or could by a swap.
func (r *ranker) boundRaise(item int, target int64) (int64, knap.Status) {
	it := r.items[item]
	for _, known := range r.raises {
		other := r.items[known.item]
		serves := known.item == item || r.best[known.item] == 0 && other.Weight <= it.Weight && other.Value >= it.Value
		if serves && known.bound < target || known.item == item && known.exact {
			return known.bound, knap.Optimal
		}
	}
	r.unfold(&branch{})
	r.spans[item-r.first].least = r.best[item] + 1
	best, status := r.solveCore()
	if status != knap.Optimal {
		return target, status
	}
	r.raises = append(r.raises, raise{item, max(best.Value, r.outside), best.Value >= r.outside})
	return max(best.Value, r.outside), status
}

// record notes that counts is a branch's best plan. No item outside the core fits
// beside it, or that plan would be worth more than outside.
func (r *ranker) record(b *branch) {
	b.full = true
	for k, count := range r.counts {
		i := r.first + k
		if count != r.best[i] {
			b.changes = append(b.changes, Change{i, count - r.best[i]})
		}
		if count < r.most[i] && b.weight+r.items[i].Weight <= r.model.Capacity {
			b.full = false
		}
	}
}

// plan returns a solved branch's best plan in the problem's terms.
func (r *ranker) plan(b *branch) Plan {
	changes := make([]Change, len(b.changes))
	for k, c := range b.changes {
		changes[k] = Change{r.position[c.Item], c.Units}
	}
	slices.SortFunc(changes, func(x, y Change) int { return x.Item - y.Item })
	return Plan{b.bound + r.model.Base.Value, b.weight + r.model.Base.Weight, changes}
}

// candidates returns the best n full plans that were found but not reached.
func (r *ranker) candidates(n int, floor int64) (plans []Plan) {
	for steps := 0; len(plans) < n && len(r.queue) > 0 && steps < pollEvery/4; steps++ {
		if b := heap.Pop(&r.queue).(*branch); b.full && b.bound >= floor {
			plans = append(plans, r.plan(b))
		}
	}
	return plans
}

// queue is a heap of branches, highest bound first. Among equals the solved ones
// come first, since they need no more work, and then the oldest.
type queue []*branch

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(b any)   { *q = append(*q, b.(*branch)) }

func (q queue) Less(i, j int) bool {
	x, y := q[i], q[j]
	if x.bound == y.bound && x.solved != y.solved {
		return x.solved
	}
	return cmp.Or(cmp.Compare(y.bound, x.bound), x.age-y.age) < 0
}

func (q *queue) Pop() any {
	last := len(*q) - 1
	b := (*q)[last]
	*q = (*q)[:last]
	return b
}
