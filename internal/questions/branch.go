package questions

// The next best plans come from splitting the set of all plans into branches, as
// in Lawler 1972. Once a branch's best plan is known, any other full plan in
// it has more units of some item. So the branch splits by the first such item: the
// items before it get no more units than they had, and it gets at least one more.
// Plans that merely drop items are never met. A branch's best plan may still have
// room for an item that the branch holds back; it is then split but not listed.
//
// Items go by falling surplus, so each branch has a lower ceiling than the one before.
// A branch is solved only when its ceiling is the highest of all.

import (
	"cmp"
	"slices"

	"github.com/paretopack/paretopack/internal/base/buffer"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/model"
)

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
	changes []model.Change

	// Once it is split:
	limits []limit  // where it is narrower than the problem
	loss   wide.Int // what they cost
}

type limit struct {
	item int
	span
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

// split queues the first child of a solved branch.
func (r *ranker) split(b *branch) error {
	r.unfold(b)
	for k, s := range r.spans {
		i := r.first + k
		if s == (span{0, r.most[i]}) {
			continue
		}
		b.limits = append(b.limits, limit{i, s})
		if surplus := r.relaxed.Surplus(r.items[i]); surplus.Positive() {
			b.loss = b.loss.Add(surplus.Times(r.most[i] - s.most))
		} else {
			b.loss = b.loss.Sub(surplus.Times(s.least))
		}
	}
	if !r.memory.Reserve(buffer.Bytes[limit](cap(b.limits))) {
		return knapsack.OutOfMemory
	}
	r.recall(b)
	return r.queueChild(b, r.first)
}

// queueChild queues the first child of parent from item i on. It needs counts to
// be parent's best plan, and spans to be parent's from i on.
func (r *ranker) queueChild(parent *branch, i int) error {
	for i < r.end && r.counts[i-r.first] == r.spans[i-r.first].most {
		i++
	}
	if i == len(r.items) {
		return nil
	}
	if !r.memory.Reserve(branchBytes) {
		return knapsack.OutOfMemory
	}
	loss := parent.loss
	if surplus := r.relaxed.Surplus(r.items[i]); surplus.Negative() {
		loss = loss.Sub(surplus)
	}
	r.ages++
	r.queue.Push(&branch{parent: parent, item: i, age: r.ages, bound: min(parent.bound, r.relaxed.ceiling(r.model.Capacity, loss))})
	return nil
}

// task is the next solve that a branch needs, over the core: its own, or that of its raise.
type task struct {
	*branch
	raise  bool
	spans  []span // none if an earlier task solves the same raise
	counts []int64
	found  knapsack.Item // whose value is -1 if there is no plan
}

// visit solves the first branches or lowers their bounds, and queues them again. An empty
// one ends with a negative bound.
//
// It takes more of them at once as the ranking goes on, for the threads to share. Their number
// does not depend on the threads, and is so small that few are solved in vain.
func (r *ranker) visit() error {
	r.widen(r.queue.First().bound)
	most := 1
	if r.end-r.first > leastCore || r.run.Tiny {
		most = min(1+r.solves/16, 64)
	}
	for r.tasks = r.tasks[:0]; len(r.tasks) < most && r.queue.Len() > 0 && !r.queue.First().solved && r.queue.First().bound > r.outside; {
		if err := r.prepare(r.queue.Pop()); err != nil || r.run.Stopped() {
			return r.halt()
		}
	}
	r.solves += len(r.tasks)
	if err := r.each(len(r.tasks), r.end-r.first, r.solveTask); err != nil {
		return err
	}
	for _, t := range r.tasks {
		bound := max(t.found.Value, r.outside)
		switch {
		case len(t.spans) == 0:
		case t.raise:
			r.raises = append(r.raises, raise{t.item, bound, t.found.Value >= r.outside})
		default:
			t.bound = bound
			if bound > r.outside && !r.record(t) {
				return knapsack.OutOfMemory
			}
		}
		r.queue.Push(t.branch)
	}
	return nil
}

// prepare queues a branch again if a raise lowers its bound, and otherwise gives it a task.
func (r *ranker) prepare(b *branch) error {
	r.unfold(b)
	if !b.met {
		b.met = true
		if err := r.queueChild(b.parent, b.item+1); err != nil {
			return err
		}
	}
	isRaise := false
	if r.counts[b.item-r.first] >= r.best[b.item] {
		bound, known := r.boundRaise(b.item, b.bound)
		if known && bound < b.bound {
			b.bound = bound
			r.queue.Push(b)
			return nil
		}
		isRaise = !known
		if isRaise {
			r.unfold(&branch{})
			r.spans[b.item-r.first].least = r.best[b.item] + 1
		}
	}
	if isRaise && slices.ContainsFunc(r.tasks, func(t task) bool { return t.raise && t.item == b.item }) {
		r.spans = r.spans[:0]
	}
	n := len(r.tasks)
	if !buffer.Lengthen(&r.memory, &r.tasks, n+1) || !buffer.Resize(&r.memory, &r.tasks[n].spans, len(r.spans)) ||
		!buffer.Resize(&r.memory, &r.tasks[n].counts, len(r.spans)) {
		return knapsack.OutOfMemory
	}
	r.tasks[n].branch, r.tasks[n].raise = b, isRaise
	copy(r.tasks[n].spans, r.spans)
	return nil
}

// record notes a branch's best plan, and reports false if memory runs out. No item outside
// the core fits beside it, or that plan would be worth more than outside.
func (r *ranker) record(t task) bool {
	t.solved, t.full, t.weight = true, true, t.found.Weight
	for k, count := range t.counts {
		i := r.first + k
		if count != r.best[i] {
			t.changes = append(t.changes, model.Change{Item: i, Units: count - r.best[i]})
		}
		if count < r.most[i] && t.weight+r.items[i].Weight <= r.model.Capacity {
			t.full = false
		}
	}
	return r.memory.Reserve(2 * buffer.Bytes[model.Change](cap(t.changes)))
}

// before puts the highest bound first. Among equals the solved branches come first,
// since they need no more work, and then the oldest.
func (b *branch) before(other *branch) bool {
	if b.bound == other.bound && b.solved != other.solved {
		return b.solved
	}
	return cmp.Or(cmp.Compare(other.bound, b.bound), b.age-other.age) < 0
}
