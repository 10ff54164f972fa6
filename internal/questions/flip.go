package questions

// Reversing a decision is the same as moving the capacity. To force an item in,
// take the optimum at the capacity less its weight, and add it. To force it out,
// take the optimum at the capacity plus its weight, and remove it. Either is right
// if that optimum lacks, or holds, the item, as it nearly always does. All these
// capacities lie close together, so on many problems a few windows settle all but a dozen
// items. What they leave goes to the neighbourhoods (nearby.go), and then gets a solve each.

import (
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
)

// forced returns what to add to an optimum of the open items, at the capacity
// less that weight, to reverse the decision on item i.
func (e *Explainer) forced(i int) knapsack.Item {
	if e.Decisions[i].Count > 0 {
		return e.problem.Items[i].Times(-e.spans[i].most)
	}
	return e.problem.Items[i]
}

// estimate returns the value of some plan that reverses the decision on item i,
// and a bound on all such plans.
func (e *Explainer) estimate(i int) (value, bound int64) {
	it, count, base := e.problem.Items[i], e.Decisions[i].Count, e.model.Base.Value
	switch {
	case count > 0:
		value = e.plan.Value - count*it.Value
	case e.plan.Weight+it.Weight <= e.problem.Capacity():
		value = e.plan.Value + it.Value
	default:
		value = base + it.Value
	}
	if it.Weight == 0 {
		return value, value + e.plan.Bound - e.plan.Value
	}
	return value, e.plan.Bound
}

// boundByGreedy narrows each open reversal by the greedy plan and its ceiling.
func (e *Explainer) boundByGreedy() {
	for i, it := range e.problem.Items {
		d := &e.Decisions[i]
		if e.greedy == nil || i%manyItems == manyItems-1 && e.run.Stopped() {
			return
		}
		if d.Exact() {
			continue
		}
		change := e.forced(i)
		capacity, base := e.model.Capacity-change.Weight, e.model.Base.Value+change.Value
		p := e.greedy.relax(capacity)
		d.FlippedBound = min(d.FlippedBound, base+p.ceiling(capacity, wide.Int{}))
		if surplus := p.Surplus(it); it.Value <= 0 || d.Count == 0 && surplus.Negative() || d.Count > 0 && surplus.Positive() {
			d.Flipped = max(d.Flipped, base+p.base.Value)
		}
	}
}

// fewTargets take less time to solve than one more window.
const fewTargets = 4

// target is a capacity whose optimum may settle an item.
type target struct {
	capacity int64
	item     int
}

// targets lists those of the open reversals, by rising capacity, where not everything fits.
func (e *Explainer) targets() []target {
	capacity := func(i int) int64 {
		if e.Decisions[i].Exact() {
			return e.greedy.total().Weight
		}
		return e.model.Capacity - e.forced(i).Weight
	}
	order := e.arrange(len(e.Decisions), func(i int) knapsack.Item { return knapsack.Item{Weight: capacity(i)} })
	targets := make([]target, 0, len(order))
	for _, i := range order {
		if c := capacity(int(i)); c < e.greedy.total().Weight {
			targets = append(targets, target{c, int(i)})
		}
	}
	return targets
}

// flipByShortWindows tries windows that cost less than a neighbourhood would. That takes about
// as long for each item as 500 states do, but at 1,000 items or fewer a window that succeeds at
// all needs far less.
func (e *Explainer) flipByShortWindows() {
	e.flipByWindows(int64(min(32+len(e.greedy.groups)/16, 500)), mostStates, 0)
}

// flipByWindows settles what it can by making so many states for each open reversal, in lists
// of limited length. It starts from an allowance unless that is 0.
// Without one it keeps to small cores, and after a window
// fails it tries fewer targets at once, and then skips ever more of them.
func (e *Explainer) flipByWindows(each int64, states int, allowance float64) {
	if !e.run.Uses(knapsack.Windows) {
		return
	}
	targets := e.targets()
	t := windowSearch{greedy: e.greedy, memory: knapsack.Account{Run: e.run}, traced: true, lead: math.MaxInt64, allowance: allowance}
	defer t.release()
	n, work := len(t.groups), int64(len(targets))*each
	for batch, skip := len(targets), 1; len(targets) > fewTargets && !e.run.Stopped(); {
		e.run.Tell(int64(len(e.Decisions)-len(targets)), int64(len(e.Decisions)))
		batch = min(batch, len(targets))
		b := budget{core: n / 2, states: int(min(work/16, int64(states))), work: min(work-t.spent, int64(n)*16*int64(batch))}
		if allowance > 0 {
			b.core, b.work = n, min(work-t.spent, each*int64(batch))
		}
		if e.run.Tiny {
			b = budget{core: n, states: 4, work: 16}
		}
		switch _, ok := t.window(targets[0].capacity, targets[batch-1].capacity, b); {
		case ok:
			settled := e.flipByList(&t, targets[:batch])
			e.run.Gained(knapsack.Windows, settled)
			if settled < batch {
				t.allowance *= 1.3
			}
			if allowance > 0 && t.spent > 2*each*int64(batch-settled) {
				return // as the rest are not worth another
			}
			targets, batch, t.lead = targets[settled:], 2*batch, math.MaxInt64
		case t.spent > work/4 || allowance > 0:
			return
		case batch > 1:
			batch = (batch + 63) / 64
		default:
			targets, skip = targets[min(skip, len(targets)):], 16*min(skip, len(targets))
		}
	}
}

// flipByList uses each optimum that a window's list proves. It moves the other
// targets to the end, in order, and returns where they start.
func (e *Explainer) flipByList(t *windowSearch, targets []target) int {
	at, first := len(t.list.States)-1, len(targets)
	for _, target := range slices.Backward(targets) {
		for t.list.States[at].Excess > target.capacity {
			at--
		}
		best := t.list.States[at]
		if !t.proves(best, target.capacity) {
			first--
			targets[first] = target
			continue
		}
		d, it := &e.Decisions[target.item], e.problem.Items[target.item]
		d.FlippedBound = min(d.FlippedBound, e.model.Base.Value+best.Value+e.forced(target.item).Value)
		if it.Value <= 0 || t.keeps(best, it, d.Count > 0) {
			d.Flipped = d.FlippedBound
		}
	}
	return first
}

// twins is what items share whose reversals are worth the same.
type twins struct {
	knapsack.Item
	most int64
	in   bool
}

// flipBySolves settles the remaining items, with one solve for each set of twins.
func (e *Explainer) flipBySolves() error {
	var open []int
	first := map[twins]int{}
	for i := range e.Decisions {
		if e.Decisions[i].Exact() {
			continue
		}
		if _, known := first[e.twinsOf(i)]; !known {
			first[e.twinsOf(i)], open = i, append(open, i)
		}
	}
	err := e.eachItem(open, func(w *worker, i int) error {
		e.lock.Lock()
		proved := e.Decisions[i].Exact()
		e.lock.Unlock()
		if proved {
			return nil
		}
		return e.flip(w, i).Err
	})
	for i := range e.Decisions {
		if d := &e.Decisions[i]; !d.Exact() {
			twin := &e.Decisions[first[e.twinsOf(i)]]
			d.Flipped, d.FlippedBound = max(d.Flipped, twin.Flipped), min(d.FlippedBound, twin.FlippedBound)
		}
	}
	return err
}

func (e *Explainer) twinsOf(i int) twins {
	return twins{e.problem.Items[i], e.spans[i].most, e.Decisions[i].Count > 0}
}

// eachItem does a job for some items, and counts the others as done.
func (e *Explainer) eachItem(items []int, job func(w *worker, i int) error) error {
	n := len(e.Decisions)
	done := n - len(items)
	return e.each(len(items), n, func(w *worker, k int) error {
		e.lock.Lock()
		e.run.Tell(int64(done), int64(n))
		done = min(done+1, n)
		e.lock.Unlock()
		return job(w, items[k])
	})
}

// flip solves for the best plan that reverses the decision on item i. That plan
// reverses other decisions too, and may reach their bounds.
func (e *Explainer) flip(w *worker, i int) Solution {
	d := &e.Decisions[i]
	found := e.solveWith(w, e.problem.Items, i, e.reversed(i))
	if refused(found.Err) {
		return found
	}
	e.lock.Lock()
	defer e.lock.Unlock()
	d.FlippedBound = min(d.FlippedBound, found.Bound)
	for j, count := range w.counts {
		if other := &e.Decisions[j]; (count > 0) != (other.Count > 0) {
			other.Flipped = max(other.Flipped, found.Value)
		}
	}
	return found
}

// reversed returns the counts that reverse the decision on item i.
func (e *Explainer) reversed(i int) span {
	if e.Decisions[i].Count > 0 {
		return span{}
	}
	return span{1, e.spans[i].most}
}

// solveWith solves with item i held to s, which must be within its span.
func (e *Explainer) solveWith(w *worker, items []knapsack.Item, i int, s span) Solution {
	w.spans = append(w.spans[:0], e.spans...)
	w.spans[i] = s
	return w.solveWithin(items, e.problem.Capacity())
}
