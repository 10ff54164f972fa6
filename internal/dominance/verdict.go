package dominance

// Verdict is what dominance alone says about an item. It speaks of the family:
// the subsets that fit, have room for no further item, and hold every dominator
// of each of their items. The family holds an optimum.
type Verdict uint8

// The verdicts.
const (
	// Open means that dominance does not settle the item.
	Open Verdict = iota
	// Always means that the items which it does not dominate, itself included,
	// fit together. Every member of the family holds all its units.
	Always
	// Never means that it does not fit beside all its dominators. No member of
	// the family holds a unit of it.
	Never
)

// String returns "open", "always" or "never".
func (v Verdict) String() string { return [...]string{"open", "always", "never"}[v] }

// Ties says how identical items rank.
type Ties bool

// The two readings of a tie.
const (
	// Equal is the method's own: identical items do not dominate each other.
	Equal Ties = false
	// EarlierWins treats an earlier identical item as a dominator. It settles
	// more items and still keeps an optimum.
	EarlierWins Ties = true
)

// Verdicts returns each item's verdict by input position, valid until the next
// call, and whether it finished. It takes O(n log n) time.
func (o *Order) Verdicts(ties Ties) ([]Verdict, bool) {
	o.verdicts = resize(o.verdicts, len(o.Items))
	o.weigh(ties, func(first, end int, dominators, undominated int64) {
		verdict := Open
		switch {
		case dominators+o.Items[first].Weight > o.Capacity:
			verdict = Never
		case undominated <= o.Capacity:
			verdict = Always
		}
		for _, position := range o.Position[first:end] {
			o.verdicts[position] = verdict
		}
	})
	return o.verdicts, !o.stopped
}

// DominatorWeights returns the total weight of each item's dominators, by rank,
// and whether it finished. It takes O(n log n) time.
func (o *Order) DominatorWeights() ([]int64, bool) {
	weights := make([]int64, len(o.Items))
	o.weigh(Equal, func(first, end int, dominators, _ int64) {
		for rank := first; rank < end; rank++ {
			weights[rank] = dominators
		}
	})
	return weights, !o.stopped
}

// weigh visits each run of ranks that tie, with the weight of their dominators
// and that of all the items which they do not dominate.
//
// List the items a second time by value, descending, ties by rank. An item's
// dominators come before it in both lists, and one Fenwick tree weighs them. The
// items that it does not dominate come before it in either list, so their weight
// is that of the two prefixes less that of the dominators, which are in both.
func (o *Order) weigh(ties Ties, visit func(first, end int, dominators, undominated int64)) {
	n := len(o.Items)
	o.sums = resize(o.sums, 2*n+1)
	lighter, tree := o.sums[:n+1], fenwick(o.sums[n+1:])
	lighter[0] = 0
	for rank := range o.steps(n) {
		o.keys[rank] = keyed{^o.Items[rank].Value, int32(rank)}
		lighter[rank+1], tree[rank] = lighter[rank]+o.load(rank), 0
	}
	o.sort(o.keys)

	var richer int64 // the weight before this item in the list by value
	for i := 0; i < n && o.spend(1); {
		// Identical items are neighbours in both lists.
		first := int(o.keys[i].id)
		end := first + 1
		for ties == Equal && end < n && o.Items[end] == o.Items[first] && o.spend(1) {
			end++
		}
		dominators, load := tree.before(first), lighter[end]-lighter[first]
		visit(first, end, dominators, richer-dominators+lighter[end])
		tree.add(first, load)
		richer += load
		i += end - first
	}
}

// fenwick holds prefix sums that can change.
type fenwick []int64

func (f fenwick) add(i int, x int64) {
	for ; i < len(f); i |= i + 1 {
		f[i] += x
	}
}

func (f fenwick) before(i int) (sum int64) {
	for ; i > 0; i &= i - 1 {
		sum += f[i-1]
	}
	return sum
}
