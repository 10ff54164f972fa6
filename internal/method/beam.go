package method

import (
	"github.com/paretopack/paretopack/internal/base/buffer"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/solver/dominance"
	"github.com/paretopack/paretopack/internal/solver/kernel"
	"github.com/paretopack/paretopack/internal/solver/pareto"
)

// beam moves forward through the open items in item order, where an item is free
// exactly when no item left out so far dominates it. Its list holds up to width partial
// members at once. It drops those whose bound cannot beat the best value, and those
// that another matches in both weight and value.
//
// The second rule ignores which items a state has left out. That is safe because
// the lightest of the optimal selections are all members: if a state matches the
// start of one, then with the rest of it the state makes another.
//
// No price guides this search, so a state's Loss is free to hold its blocker: 1 + the
// rank of the first most valuable item that it has left out, or 0.
type beam struct {
	*search
	width int
	// dropped is the highest bound of a state that was dropped for the width alone.
	dropped int64
}

// taking is added to a blocker during a merge. Of two equal states the one that leaves
// the item out then stays.
const taking = 1 << 32

// run offers the best member that it finds, from the totals of the settled items.
func (b *beam) run(settled knapsack.Item) {
	if !b.list.Start(b.Run, &b.budget, pareto.State{Excess: settled.Weight - b.order.Capacity, Value: settled.Value}) {
		return
	}
	for _, rank := range b.open {
		b.relaxed.remove(b.places[rank])
		if !b.extend(rank) {
			b.Stopped = true
			return
		}
		b.prune()
		if len(b.list.States) == 0 {
			return
		}
		if len(b.list.States) > b.width {
			b.thin()
		}
	}
	last := b.list.States[len(b.list.States)-1]
	for i := range b.list.Taken(last) {
		b.taken = append(b.taken, b.open[i])
	}
	if !b.Stopped {
		b.offer(last.Value, b.taken)
	}
}

// extend merges the states that leave an item out with those that take it, and reports
// whether to go on.
func (b *beam) extend(rank int32) bool {
	item, states := b.order.Items[rank], b.list.States
	yes, ok := b.list.Decide(&b.budget, states)
	b.takers = b.takers[:0]
	if !ok || !buffer.Hold(&b.budget, &b.takers, len(states)+kernel.CorePadding) {
		return false
	}
	for i := range b.Steps(len(states)) {
		var blocker knapsack.Item // which dominates no item
		if states[i].Loss > 0 {
			blocker = b.order.Items[states[i].Loss-1]
		}
		if states[i].Excess+item.Weight <= 0 && !dominance.Dominates(blocker, item) {
			b.takers = append(b.takers, states[i])
		}
		if item.Value > blocker.Value {
			states[i].Loss = int64(rank) + 1
		}
	}
	by := pareto.State{Excess: item.Weight, Value: item.Value, Loss: taking, Trail: yes}
	return !b.Stopped && b.list.Merge(b.takers, by, &kernel.Cutoff{Gap: 2 * taking})
}

func (b *beam) bound(x *pareto.State) int64 { return x.Value + b.relaxed.bound(-x.Excess) }

// prune drops the states that cannot beat the best value.
func (b *beam) prune() {
	states, kept := b.list.States, 0
	for i := range b.Steps(len(states)) {
		states[i].Loss &^= taking
		if b.bound(&states[i]) > b.best.Value {
			states[kept] = states[i]
			kept++
		}
	}
	b.list.States = states[:kept]
}

// thin halves the list. Of each two neighbours it keeps the one with the higher
// bound, so the survivors still spread over all weights.
func (b *beam) thin() {
	states := b.list.States
	for i := range b.Steps((len(states) + 1) / 2) {
		winner := 2 * i
		if winner+1 < len(states) {
			first, second := b.bound(&states[winner]), b.bound(&states[winner+1])
			b.dropped = max(b.dropped, min(first, second))
			if second > first {
				winner++
			}
		}
		states[i] = states[winner]
	}
	b.list.States = states[:(len(states)+1)/2]
}
