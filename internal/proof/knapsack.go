package proof

import (
	"cmp"
	"slices"

	"github.com/paretopack/paretopack/internal/base/wide"
)

// knapsack is what two rows of a program ask for, one read as a budget and one as a
// target for the value. Refuting them refutes the program.
//
// Every plan is told by its flips: how many units of each item it differs from the
// greedy plan. With the break item's value per weight as the price of weight, each flip
// has a reduced cost of 0 or more, which it takes from the bound on the value.
type knapsack struct {
	*program
	budget, target row

	starts []int64 // for each column, its units in the lightest plan
	items  []item  // the break item, and then the others by rising reduced cost
	root   state   // what the flips must be shown not to reach
	price  price
}

// item is a variable, or a sum of variables that have the same value per weight.
type item struct {
	weight, value int64 // of one flip
	from, to      int64 // the range of flips, which starts at 0 except for the break item
	members       []entry
	offset        wide.Int // the flips are the sum of members plus offset
}

// price is value/weight in lowest terms. Either may be 0.
type price struct{ value, weight int64 }

func (it *item) price() price {
	divisor := wide.GCD(abs(it.value), abs(it.weight))
	return price{abs(it.value) / divisor, abs(it.weight) / divisor}
}

func (p price) compare(q price) int { return wide.Compare(p.value, q.weight, q.value, p.weight) }

// cost is the reduced cost of a flip, times the price's weight.
func (p price) cost(it *item) wide.Int {
	return wide.Mul(p.value, it.weight).Sub(wide.Mul(p.weight, it.value))
}

func abs(x int64) int64 { return max(x, -x) }

// newKnapsack returns nil if an item has no upper bound.
func (p *program) newKnapsack(budget, target row) *knapsack {
	k := &knapsack{program: p, budget: budget, target: target, root: state{budget.limit, -target.limit - 1}}
	items := make([]item, len(p.columns))
	for _, e := range budget.entries {
		items[e.column].weight = e.amount
	}
	for _, e := range target.entries {
		items[e.column].value = -e.amount
	}
	members := make([]entry, len(items))
	for j, it := range items {
		c := &p.columns[j]
		// Start from the lighter bound. Only a column that trades weight for value is an item.
		start, sign := c.low, int64(1)
		if it.weight < 0 || it.weight == 0 && it.value > 0 {
			start, sign = c.high, -1
		}
		trades := sign*it.weight > 0 && sign*it.value > 0
		if c.unlimited() && (trades || sign < 0) {
			return nil
		}
		k.root, k.starts = k.root.after(&it, start), append(k.starts, start)
		if trades {
			members[j] = entry{j, sign}
			k.items = append(k.items, item{sign * it.weight, sign * it.value, 0, c.high - c.low, members[j : j+1 : j+1], wide.From(-sign * start)})
		}
	}
	k.partition()
	return k
}

// richerFirst orders items by falling value per weight, and then by falling weight.
func richerFirst(a, b item) int {
	if order := wide.Compare(b.value, a.weight, a.value, b.weight); order != 0 {
		return order
	}
	return cmp.Or(cmp.Compare(b.weight, a.weight), a.members[0].column-b.members[0].column)
}

// partition puts the break item where sorting would, with the richer items before it.
func (k *knapsack) partition() {
	room := k.root.weight
	for items := k.items; len(items) > 1; {
		last, pivot := len(items)-1, int(wide.Hash(uint64(len(items)), 31))%len(items)
		items[pivot], items[last] = items[last], items[pivot]
		richer, weight := 0, int64(0)
		for i := range items[:last] {
			if richerFirst(items[i], items[last]) < 0 {
				weight += items[i].weight * items[i].to
				items[i], items[richer] = items[richer], items[i]
				richer++
			}
		}
		items[richer], items[last] = items[last], items[richer]
		switch with := weight + items[richer].weight*items[richer].to; {
		case weight > room:
			items = items[:richer]
		case with > room:
			return
		default:
			items, room = items[richer+1:], room-with
		}
	}
}

// merge joins equal items, which changes nothing. If loosely, it joins all items of one
// value per weight, as if each were so many units of their common divisor. That admits
// more plans, but often no better one. It reports whether it joined unequal items.
func (k *knapsack) merge(loosely bool) (unequal bool) {
	slices.SortFunc(k.items, richerFirst)
	var merged []item
	for rest := k.items; len(rest) > 0; {
		first, n := rest[0], 1
		unit := first.weight
		for n < len(rest) && wide.Compare(first.value, rest[n].weight, rest[n].value, first.weight) == 0 && (loosely || rest[n].weight == unit) {
			unit = wide.GCD(unit, rest[n].weight)
			n++
		}
		sum := item{weight: unit, value: first.value / (first.weight / unit)}
		for _, it := range rest[:n] {
			units := it.weight / unit
			unequal = unequal || units > 1
			sum.to += units * it.to
			sum.offset = sum.offset.Add(it.offset.Times(units))
			sum.members = append(sum.members, entry{it.members[0].column, units * it.members[0].amount})
		}
		merged, rest = append(merged, sum), rest[n:]
	}
	k.items = merged
	return unequal
}

// fill takes items greedily, and returns the position of the break item, its units, and
// the state that is left. The position is past the end if all fit.
func (k *knapsack) fill() (at int, units int64, left state) {
	left = k.root
	for i := range k.items {
		it := &k.items[i]
		units = min(max(left.weight, 0)/it.weight, it.to)
		left = left.after(it, units)
		if units < it.to {
			return i, units, left
		}
	}
	return len(k.items), 0, left
}

// relaxation refutes the two rows by the linear relaxation, if that is enough.
func (k *knapsack) relaxation() (_ line, ok bool) {
	best := price{0, 1}
	if at, _, _ := k.fill(); k.root.weight < 0 {
		best = price{1, 0}
	} else if at < len(k.items) {
		best = k.items[at].price()
	}
	return k.contradiction(weighted{k.budget, best.value}, weighted{k.target, best.weight})
}

// centre restates the items as flips from the greedy plan. It fails if all items fit.
func (k *knapsack) centre() bool {
	at, units, left := k.fill()
	if at == len(k.items) {
		return false
	}
	for i := range k.items[:at] {
		it := &k.items[i]
		it.weight, it.value, it.members = -it.weight, -it.value, negated(it.members)
		it.offset = wide.From(it.to).Sub(it.offset)
	}
	split := &k.items[at]
	split.from, split.to, split.offset = -units, split.to-units, split.offset.Sub(wide.From(units))
	k.root, k.price = left, split.price()
	k.items[0], k.items[at] = k.items[at], k.items[0]
	slices.SortStableFunc(k.items[1:], func(a, b item) int {
		if order := k.price.cost(&a).Sub(k.price.cost(&b)); order.Negative() {
			return -1
		} else if order.Positive() {
			return 1
		}
		return cmp.Compare(abs(b.weight), abs(a.weight))
	})
	return true
}
