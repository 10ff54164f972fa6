package sweep

// A descent crosses a block item by item, but there are no lists inside a block.
// So the states are first matched with the counts and the hulls beyond that complete
// them. The matches fix most items. For the others, a short backward sweep from
// the matched hulls gives the lists. Every selection that beats the target passes
// through a match, so these lists keep the invariant unless matches were left out.

import (
	"slices"

	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/buffer"
)

// match says that a leaf completes some state with so many items of the block. The
// slack is that of the tightest lane.
type match struct {
	slack             int64
	lane, count, leaf int32
}

// crossing is what a descent knows of the block that it is in.
type crossing struct {
	starts  list // the states, merged
	matches []match
	matched bitset.Set // the leaves that have a match
	slacks  []hull     // by count and lane: the most of any match, plus one
	groups  []matchGroup
	free    []freeItem
	rests   []tree
	open    tree // completes anything that fits
}

// cross takes the descent across a block of several items.
func (s *Search) cross(b *block, rest *tree) {
	d, c := &s.descent, &s.descent.crossing
	if !d.match(b, rest, s.partition.finest()) {
		return
	}
	if len(c.matches) == 0 {
		d.States = d.States[:0]
		return
	}
	stages := 0
	if d.fix(b, s.order.Items) {
		stages = s.sweepBack(b, rest)
	}
	for stage := 0; stage < stages && len(d.States) > 0 && d.going(); stage++ {
		for _, it := range c.stage(stage, d.stride) {
			if !d.extend(int(it.rank), s.order.Items[it.rank]) {
				return
			}
		}
		d.prune(&c.rests[stage])
	}
}

// stage returns the free items that come before one pruning.
func (c *crossing) stage(stage, stride int) []freeItem {
	return c.free[stage*stride : min((stage+1)*stride, len(c.free))]
}

// match finds the matches, or as many of the best as the depth allows. It reports
// whether the search may go on.
func (d *descent) match(b *block, rest *tree, shift uint) bool {
	c, limit := &d.crossing, max(1, d.depth/depthPerMatch)
	all, ok := d.merge(shift)
	if !ok {
		return false
	}
	c.matches = c.matches[:0]
	var goal hull
	var least int64 // the slack that a further match needs
	for count := range b.fitting {
		goal.Sum(&d.goal, &b.options[count])
		raise(&goal, least)
		d.work += testWork
		if !rest.completes(&all, &goal, new(int)) {
			continue
		}
		for i := 0; i < c.starts.len() && d.going(); i++ {
			start := &c.starts.hulls[i]
			d.work += testWork
			rest.walk(start, &goal, 0, func(leaf int) bool {
				d.work += rankWork
				if more, lane := slack(start, &goal, &rest.nodes[leaf]); more >= 0 && buffer.Hold(d.meter, &c.matches, len(c.matches)+1) {
					c.matches = append(c.matches, match{least + more, int32(lane), int32(count), int32(leaf)})
				}
				if len(c.matches) >= 2*limit {
					more := d.trimMatches(limit) + 1 - least
					raise(&goal, more)
					least += more
				}
				return d.going()
			})
		}
	}
	if len(c.matches) > limit {
		d.trimMatches(limit)
	}
	return d.going()
}

// merge puts the states into buckets, and returns the hull of them all.
func (d *descent) merge(shift uint) (all hull, ok bool) {
	starts := &d.crossing.starts
	starts.truncate(0)
	var h hull
	for i, x := range d.States {
		if !starts.hold(d.meter, starts.len()+1) || i%d.pieceStates == 0 && !d.going() {
			return all, false
		}
		d.wrap(&h, &x)
		starts.put(&h, key(&h), shift)
	}
	d.work += testWork * int64(len(d.States))
	all = padding
	for i := range starts.hulls {
		all.Cover(&starts.hulls[i])
	}
	return all, true
}

// trimMatches keeps the n best matches, and returns the least slack among them.
func (d *descent) trimMatches(n int) int64 {
	c := &d.crossing
	if !buffer.Resize(d.meter, &d.reordered, len(c.matches)) {
		return 0
	}
	for i, m := range c.matches {
		d.reordered[i] = m.slack
	}
	best := topOf(d.reordered, n)
	c.matches = slices.DeleteFunc(c.matches, func(m match) bool { return !best.admits(m.slack) })
	d.exact = false
	return best.least
}

// sweepBack makes a list for the end of each stage, and returns how many there are.
func (s *Search) sweepBack(b *block, rest *tree) (stages int) {
	m, c, st := &s.meter, &s.descent.crossing, &s.stepper
	stages = piecesOf(len(c.free), m.stride)
	if !buffer.Lengthen(m, &c.rests, stages) || !c.plantMatched(m, rest, &c.rests[stages-1]) ||
		!c.open.single(m, &hull{0, ceiling, ceiling, ceiling, ceiling, ceiling, ceiling, ceiling}) {
		return 0
	}
	from := &c.rests[stages-1]
	if !st.begin(pass{goal: s.descent.goal, width: min(s.descent.depth, s.schedule.width), shift: s.partition.finest()}, from) {
		return 0
	}
	for stage := stages - 1; stage > 0; stage-- {
		for _, it := range c.stage(stage, m.stride) {
			var options [2]hull
			s.prices.wrap(&options[1], s.order.Items[it.rank])
			count := len(options)
			if b.light {
				options[0].Cover(&options[1])
				count = 1
			}
			if !st.step(options[:count], from, &c.open, &c.rests[stage-1]) {
				return 0
			}
			from = &c.rests[stage-1]
		}
	}
	return stages
}

// plantMatched makes out a tree of the leaves of rest that have a match.
func (c *crossing) plantMatched(m *meter, rest, out *tree) bool {
	c.matched.Reset(len(rest.nodes))
	for _, match := range c.matches {
		c.matched.Add(int(match.leaf))
	}
	if !out.plant(m, c.matched.Count()) {
		return false
	}
	leaves := out.leaves()[:0]
	for leaf := range c.matched.All() {
		leaves = append(leaves, rest.nodes[leaf])
	}
	out.seal(m)
	return true
}

func (c *crossing) shed(m *meter) {
	c.starts.drop(m)
	buffer.Drop(m, &c.matches)
	for i := range c.rests {
		c.rests[i].drop(m)
	}
}
