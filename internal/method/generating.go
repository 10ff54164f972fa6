package method

import (
	"iter"
	"slices"

	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/solver/dominance"
)

// Label names the generating subset H(First, Number). Both count from 1.
type Label struct{ First, Number int }

// Pass is a stage in building a generating subset.
type Pass int

// The stages, in order.
const (
	Seed    Pass = iota // one or two items of the start layer
	Forward             // items after the last one taken
	Side                // items outside the start layer
	TopUp               // any item
)

// Step is one look at the first free item that a pass allows.
type Step struct {
	Pass Pass
	Rank int // -1 if there is no such item
	Fits bool
}

// Builder builds generating subsets, one at a time, in O(n) time each.
type Builder struct {
	Taken []int32       // the ranks of the subset so far, in the order taken
	Total knapsack.Item // their weight and value

	items    []knapsack.Item
	capacity int64
	fixed    []int32 // the ranks of the fixed layers
	start    []int32 // the ranks of the start layer
	inStart  bitset.Set
	has      bitset.Set
	residual int64
}

// NewBuilder returns a builder for the layers l of o.
func NewBuilder(o *dominance.Order, l *dominance.Layers) *Builder {
	b := &Builder{items: o.Items, capacity: o.Capacity, fixed: l.Span(0, l.Fixed), residual: l.Residual}
	if l.Fixed < l.Len() {
		b.start = l.Ranks(l.Fixed)
	}
	b.inStart.Reset(len(b.items))
	for _, rank := range b.start {
		b.inStart.Add(int(rank))
	}
	return b
}

// seed returns the ranks of a label's seed, or nil if there is none or it does not fit.
func (b *Builder) seed(label Label) []int32 {
	if label.First < 1 || label.First > len(b.start) || label.Number < 1 {
		return nil
	}
	seed := []int32{b.start[label.First-1]}
	weight := b.items[seed[0]].Weight
	if label.Number > 1 {
		if label.Number > len(b.start)-label.First {
			return nil
		}
		seed = append(seed, b.start[label.First+label.Number-1])
		weight += b.items[seed[1]].Weight
	}
	if weight > b.residual {
		return nil
	}
	return seed
}

// Labels yields, in order, the labels whose seeds fit. Weights ascend along the
// start layer, so the first seed that does not fit ends a run of them.
func (b *Builder) Labels() iter.Seq[Label] {
	return func(yield func(Label) bool) {
		for first := 1; b.seed(Label{first, 1}) != nil; first++ {
			for label := (Label{first, 1}); b.seed(label) != nil; label.Number++ {
				if !yield(label) {
					return
				}
			}
		}
	}
}

// Build leaves a generating subset in Taken.
func (b *Builder) Build(label Label) { b.Steps(label)(func(Step) bool { return true }) }

// Steps builds a generating subset, and yields each step just before it is made.
func (b *Builder) Steps(label Label) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		seed := b.seed(label)
		if seed == nil {
			return
		}
		b.Taken, b.Total = b.Taken[:0], knapsack.Item{}
		b.has.Reset(len(b.items))
		for _, rank := range b.fixed {
			b.take(int(rank))
		}
		for _, rank := range seed {
			if !yield(Step{Seed, int(rank), true}) {
				return
			}
			b.take(int(rank))
		}
		_ = b.pass(Forward, yield) && b.pass(Side, yield) && b.pass(TopUp, yield)
	}
}

// pass takes the first free item that it allows, for as long as that fits. Taking
// an item frees only later ones, so one scan meets them all in turn.
func (b *Builder) pass(pass Pass, yield func(Step) bool) bool {
	last := int(b.Taken[len(b.Taken)-1])
	for rank := range b.Free() {
		if pass == Forward && rank < last || pass == Side && b.inStart.Has(rank) {
			continue
		}
		fits := b.items[rank].Weight <= b.Room()
		if more := yield(Step{pass, rank, fits}); !more || !fits {
			return more
		}
		b.take(rank)
	}
	return yield(Step{pass, -1, false})
}

// Free yields, in item order, the ranks that are not taken although all their
// dominators are. The item just yielded may be taken before the scan goes on.
func (b *Builder) Free() iter.Seq[int] {
	return func(yield func(int) bool) {
		var blocker knapsack.Item // the first most valuable item so far that is not taken
		for rank, item := range b.items {
			if b.has.Has(rank) || dominance.Dominates(blocker, item) {
				continue
			}
			if !yield(rank) {
				return
			}
			if !b.has.Has(rank) {
				blocker = item
			}
		}
	}
}

// InStartLayer reports whether an item is in the start layer.
func (b *Builder) InStartLayer(rank int) bool { return b.inStart.Has(rank) }

// Room returns the capacity that Taken leaves.
func (b *Builder) Room() int64 { return b.capacity - b.Total.Weight }

func (b *Builder) take(rank int) {
	b.has.Add(rank)
	b.Taken, b.Total = append(b.Taken, int32(rank)), b.Total.Plus(b.items[rank])
}

// All builds each generating subset in turn. It yields its label, and that of the
// first subset with the same items, which is the zero Label unless this is a repeat.
//
// It remembers only a hash for each subset, and builds the earlier one again to
// confirm a match.
func (b *Builder) All() iter.Seq2[Label, Label] {
	return func(yield func(label, repeatOf Label) bool) {
		seen := map[uint64]Label{}
		twin := *b
		twin.Taken, twin.has = nil, nil
		original := func(label Label) Label {
			for hash := b.hash(); ; hash++ {
				earlier, found := seen[hash]
				if !found {
					seen[hash] = label
					return Label{}
				}
				twin.Build(earlier)
				if slices.Equal(twin.has, b.has) {
					return earlier
				}
			}
		}
		for label := range b.Labels() {
			b.Build(label)
			if !yield(label, original(label)) {
				return
			}
		}
	}
}

func (b *Builder) hash() (hash uint64) {
	for _, word := range b.has {
		hash = scramble(hash + word + 1)
	}
	return hash
}
