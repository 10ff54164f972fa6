package questions

// A neighbourhood holds the plans that differ from one plan, its centre, by a cheap set of
// flips. The flips are dealt into two halves, and each half lists its cheapest subsets.
// A search takes one subset of either half, a probe, and looks up by weight the subsets
// of the other that complete it. So it tries the product of two lists at the cost of one
// (Horowitz and Sahni 1974), and the lists serve any number of searches.
//
// Where the centre is the base of a relaxation, a flip costs its loss, rounded down. A plan
// that a search has not met then has a subset that is not listed, or two that were not
// probes. Either way it loses at least some known amount, which bounds its value.
//
// No subset is dropped for being dominated. That lets a search ban an item or list every
// plan, and costs little where weights are large. Where they are small, a window does better.

import (
	"iter"
	"math/bits"

	"github.com/paretopack/paretopack/internal/base/buffer"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/bound"
)

// neighbourhood has no lists until it first grows.
type neighbourhood struct {
	*Asker
	memory *knapsack.Account

	centre []int64 // by open item
	total  knapsack.Item

	// price is that of the relaxation, if any, and ceiling its bound times the scale.
	// A cost counts losses in units of 2^shift.
	price   bound.Price
	relaxed bool
	ceiling wide.Int
	shift   int

	flips    []flip // by cost
	omitted  int64  // the least cost of any other
	cheapest int64  // the least cost above 0
	spread   int64  // the mean weight that a flip moves

	halves [2]half
	stages []stage
	enough int  // the first stage that covers all that any does
	failed bool // a limit has left the lists unfit for use

	bounds []int64        // an explanation's, by item: on the plans that reverse it
	offset []model.Change // a ranking's: from the best plan to the centre
}

// flip changes the count of one open item.
type flip struct {
	knapsack.Item // what that changes in the totals
	change        model.Change
	cost          int64
}

// stage is a pause in a search. By then so many subsets of each half have been probes,
// and all plans that cost less than covered have been met.
type stage struct {
	probes  int
	covered int64
}

const (
	// mostFlips have more pairs than the longest lists hold. It keeps a long problem's lists from
	// filling with single flips.
	mostFlips = 2048
	// dearest is above the cost of any listed subset, and two of it fit an int64.
	dearest = 1 << 61
)

// The lists of a half hold so many subsets in the first and in the last round, which takes
// some 50 MiB and 50 ms.
const (
	firstSize = 1 << 8
	lastSize  = 1 << 18
)

// sizes yields the size of the lists in each round. Lists that outnumber the weights would
// mostly repeat them.
func (a *Asker) sizes() iter.Seq[int] {
	return func(yield func(int) bool) {
		size, last := firstSize, int(min(max(a.greedy.heaviest, 4*firstSize), lastSize))
		if a.run.Tiny {
			size, last = 1, 16
		}
		for size <= last && yield(size) {
			size *= 4
		}
	}
}

// The work of each operation, in probes that the filter stops. These are rough ratios from a
// profile. A unit is about the solver's, 5 to 10 ns.
const (
	lookWork    = 6   // a probe passes the filter
	stateWork   = 2   // a state takes part in a merge
	aimWork     = 10  // a search begins
	restartWork = 150 // it restarts
)

// listWork is that of listing and sorting both halves.
func listWork(size int) int64 { return 64*int64(size) + 10_000 }

// aroundBase returns the neighbourhood of a relaxation's base, which takes the items of no
// surplus as the best plan does. Its price per item, if any, applies to so many items.
func (a *Asker) aroundBase(memory *knapsack.Account, price bound.Price, items int64, best []int64) *neighbourhood {
	n := &neighbourhood{Asker: a, memory: memory, price: price, relaxed: true, centre: make([]int64, len(best))}
	n.ceiling = wide.Mul(a.model.Capacity, price.PerWeight).Add(price.PerItem.Times(items))
	for i, it := range a.model.Items {
		switch surplus := price.Surplus(it); {
		case surplus.Positive():
			n.centre[i], n.ceiling = a.units(i), n.ceiling.Add(surplus.Times(a.units(i)))
		case !surplus.Negative():
			n.centre[i] = best[i]
		}
		n.total = n.total.Plus(it.Times(n.centre[i]))
	}
	return n
}

// around returns the neighbourhood of a plan, in which no flip costs anything. So it lists
// single flips and pairs, by their losses in n. It finds plans and proves nothing.
func (n *neighbourhood) around(counts []int64) *neighbourhood {
	near := &neighbourhood{Asker: n.Asker, memory: n.memory, price: n.price, ceiling: n.ceiling, centre: counts}
	for i, it := range n.model.Items {
		near.total = near.total.Plus(it.Times(counts[i]))
	}
	return near
}

// loss returns what it loses to move the count of an open item so far from the centre.
func (n *neighbourhood) loss(item int, units int64) wide.Int {
	return n.price.Surplus(n.model.Items[item]).Times(units).Abs()
}

// deal finds the flips of least loss, and reports whether it finished.
func (n *neighbourhood) deal() bool {
	const costBits = 50
	items := n.model.Items
	for i := range items {
		n.shift = max(n.shift, n.loss(i, n.units(i)).Len()-costBits)
	}
	cost := func(i int, units int64) int64 { return n.loss(i, units).Shift(-n.shift).Int64() }
	order := n.arrange(len(items), func(i int) knapsack.Item { return knapsack.Item{Weight: cost(i, 1)} })
	var flips []flip
	n.omitted, n.cheapest = dearest, dearest
	for _, i := range order {
		i := int(i)
		if len(flips) >= mostFlips || n.run.Tiny && len(flips) >= 12 {
			n.omitted = cost(i, 1)
			break
		}
		for units := range knapsack.Split(n.units(i) - n.centre[i]) {
			flips = append(flips, flip{items[i].Times(units), model.Change{Item: i, Units: units}, cost(i, units)})
		}
		for units := range knapsack.Split(n.centre[i]) {
			flips = append(flips, flip{items[i].Times(-units), model.Change{Item: i, Units: -units}, cost(i, units)})
		}
	}
	if len(order) < len(items) || !n.memory.Reserve(buffer.Bytes[flip](4*cap(flips))) {
		return false
	}
	for k, at := range n.arrange(len(flips), func(k int) knapsack.Item { return knapsack.Item{Weight: flips[k].cost} }) {
		if !n.relaxed {
			flips[at].cost = 0
		}
		if flips[at].cost > 0 {
			n.cheapest = min(n.cheapest, flips[at].cost)
		}
		n.flips, n.halves[k%2].flips = append(n.flips, flips[at]), append(n.halves[k%2].flips, flips[at])
		n.spread += distance(flips[at].Weight, 0) / int64(len(flips))
	}
	return len(n.flips) == len(flips)
}

// grow lists up to size subsets in each half, and reports whether it finished.
func (n *neighbourhood) grow(size int) bool {
	n.failed = n.failed || n.stages == nil && !n.deal() || !n.list(size)
	return !n.failed
}

func (n *neighbourhood) list(size int) bool {
	x, y := &n.halves[0], &n.halves[1]
	for _, h := range [...]*half{x, y} {
		if !h.list(n.memory, size) || !h.index(n.Asker, n.memory) {
			return false
		}
	}
	// The stages double in length, and each needs the least cost of what comes after it.
	n.stages = make([]stage, bits.Len(uint(max(len(x.subsets), len(y.subsets))-1))+1)
	listed, later := min(n.omitted, x.unlisted, y.unlisted), [2]int64{x.unlisted, y.unlisted}
	for k := len(n.stages) - 1; k >= 0; k-- {
		n.stages[k] = (stage{1 << k, min(listed, later[0]+later[1])})
		if n.stages[k].covered == listed {
			n.enough = k
		}
		for side, h := range [...]*half{x, y} {
			for _, s := range h.between(1<<k/2, 1<<k) {
				later[side] = min(later[side], s.cost)
			}
		}
	}
	return !n.run.Stopped()
}

func (n *neighbourhood) reach() stage { return n.stages[n.enough] }

// query starts a search from the centre.
func (n *neighbourhood) query(q *query) {
	q.neighbourhood, q.fixed, q.start, q.ceiling = n, q.fixed[:0], n.total, n.ceiling
}
