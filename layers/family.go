package layers

import (
	"context"
	"iter"
	"math"
	"math/big"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/method"
	"github.com/paretopack/paretopack/internal/solver/dominance"
)

// Family is the paper's W, or a share of it: the subsets that fit, have room for no
// further item, and hold every dominator of each of their items. An optimum is
// among them. It comes from [Structure.Family] or [Structure.Part].
type Family struct {
	structure *Structure
	part      int // from 1, or 0 for all
	shard     method.Shard
}

// Family returns the whole family.
func (s *Structure) Family() Family { return Family{structure: s} }

// Parts returns the number of items in the start layer, each of which has a part.
//
// The parts partition the family, unless everything fits or no item of the start
// layer does. Then the only member is the fixed layers, and it is in no part.
func (s *Structure) Parts() int { return len(s.start()) }

// Part returns the paper's R(i), for i from 1 to s.Parts(): the members whose first
// item after the fixed layers, in item order, is item i of the start layer. It may
// be empty.
func (s *Structure) Part(i int) Family {
	if i < 1 || i > s.Parts() {
		panic("layers: part out of range")
	}
	return Family{structure: s, part: i}
}

// start returns the ranks of the start layer.
func (s *Structure) start() []int32 {
	return s.layers.Span(s.layers.Fixed, min(s.layers.Fixed+1, s.layers.Len()))
}

// Shard returns share k, from 1 to n, of a family or part. The n shares are
// disjoint, cover it, and are the same on every machine. They cut across the parts,
// since the first part usually holds most of the family. A shard cannot be sharded again.
func (f Family) Shard(k, n int) Family {
	if k < 1 || k > n || f.shard.Total != 0 {
		panic("layers: shard out of range, or of a shard")
	}
	f.shard.Index, f.shard.Total = k-1, n
	return f
}

// Members yields each member once, with its items ascending, in an order that is
// the same on every run. It ends early once ctx is finished, so check ctx.Err.
//
// It needs O(n) memory. The whole family takes O(n) time from one member to the
// next. A part after the first may take longer, as it has to leave too little room
// for the items that it skips.
func (f Family) Members(ctx context.Context) iter.Seq[Subset] {
	return func(yield func(Subset) bool) {
		c := f.choice(ctx)
		if c == nil {
			return
		}
		var has bitset.Set
		for first, rest := range c.tree.Members(f.shard, finished(ctx)) {
			if ctx.Err() != nil || !yield(c.member(&has, first, rest)) {
				return
			}
		}
	}
}

// Count returns the exact number of members, or ctx's error if that finishes first.
//
// It counts together all partial subsets that have the same room and the same items
// forced on them, so with small or repeated weights it visits few of the members.
// Where those tables would pass [paretopack.MemoryLimit], it visits every member
// instead, which for a large family does not end in practice.
func (f Family) Count(ctx context.Context, opts ...paretopack.Option) (*big.Int, error) {
	count, run := new(big.Int), new(knapsack.Run)
	knapsack.Start(ctx, run, opts)
	if c := f.choice(ctx); c != nil {
		count = c.tree.Count(run, f.shard)
	}
	if err := run.Err(); err != nil {
		return nil, err
	}
	return count, nil
}

// choice is a family as the items that all its members hold, and a tree of the others.
type choice struct {
	taken bitset.Set // by position in Problem.Items
	total knapsack.Item

	items     []knapsack.Item // in item order
	positions []int
	tree      *method.Tree
}

// member returns a member of the tree as a subset.
func (c *choice) member(scratch *bitset.Set, first int, rest []int32) Subset {
	scratch.Copy(c.taken)
	has, total := *scratch, c.total
	for rank, position := range c.positions[:first] {
		has.Add(position)
		total = total.Plus(c.items[rank])
	}
	for _, rank := range rest {
		has.Add(c.positions[rank])
		total = total.Plus(c.items[rank])
	}
	return Subset{has.Slice(), total.Weight, total.Value}
}

// choice returns nil if f is plainly empty, or ctx is finished.
func (f Family) choice(ctx context.Context) *choice {
	s := f.structure
	verdicts, ok := s.allVerdicts(finished(ctx))
	if !ok {
		return nil
	}
	c := &choice{total: s.base}
	c.taken.Reset(s.size)
	for _, position := range s.settled {
		c.taken.Add(position)
	}
	first, blocker, slack := f.limits()
	for rank, item := range s.order.Items {
		verdict := verdicts[s.order.Position[rank]]
		skipped := f.part > 0 && s.layers.Of[s.order.Position[rank]] >= int32(s.layers.Fixed) &&
			(rank < first || dominance.Dominates(blocker, item))
		switch {
		case skipped && verdict == dominance.Always, rank == first && verdict == dominance.Never:
			return nil
		case rank == first || verdict == dominance.Always:
			c.taken.Add(s.position(rank))
			c.total = c.total.Plus(item)
		case !skipped && verdict == dominance.Open:
			c.items, c.positions = append(c.items, item), append(c.positions, s.position(rank))
		}
	}
	o := dominance.Order{Pacer: knapsack.Pacer{Stop: finished(ctx)}}
	room := s.order.Capacity - (c.total.Weight - s.base.Weight)
	ok = room >= 0 && ctx.Err() == nil && o.Sort(c.items, nil, room)
	if ok {
		c.tree, ok = method.NewTree(&o, slack)
	}
	if !ok {
		return nil
	}
	return c
}

// limits returns what f's part asks of a member. It holds the item of rank first. It
// holds no earlier item of the start layer, and so nothing that the last of them,
// blocker, dominates. And it leaves no more than slack, too little for the lightest.
func (f Family) limits() (first int, blocker knapsack.Item, slack int64) {
	start, items := f.structure.start(), f.structure.order.Items
	switch f.part {
	case 0:
		return -1, knapsack.Item{}, math.MaxInt64
	case 1:
		return int(start[0]), knapsack.Item{}, math.MaxInt64
	}
	return int(start[f.part-1]), items[start[f.part-2]], items[start[0]].Weight - 1
}
