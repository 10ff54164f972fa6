package sweep

// A descent crosses a block item by item, but there are no lists inside a block,
// and most of its items are not in doubt.
//
// So the states are first matched with the counts and the hulls beyond that
// complete them. A match has some slack in its tightest lane, and that assumes the
// best items of the lane. To leave one of them out, or to take another, costs at
// least its distance from the best item left out, or the worst one taken. An item
// that no match can afford to leave out is taken, and one that none can afford to
// take is left. A short backward sweep from the matched hulls then gives the lists
// for the others.

import (
	"cmp"
	"slices"

	"github.com/paretopack/paretopack/internal/bitset"
	"github.com/paretopack/paretopack/internal/knap"
)

type match struct {
	slack             int64
	lane, count, leaf int32
}

// doubt is an item that some matches can take and some can leave out.
type doubt struct {
	with, without int64 // the most slack of either choice
	rank          int32
}

type crossing struct {
	starts  list // the states, merged
	matches []match
	matched bitset.Set // the leaves that have a match
	slacks  []hull     // by count and lane: the most of any match, plus one
	rules   []rule
	free    []doubt
	rests   []tree
	open    tree // completes anything that fits
}

// cross takes the descent across a block of several items.
func (s *Search) cross(b *block, rest *tree) {
	d, c := &s.descent, &s.descent.crossing
	if !d.match(b, rest, s.row.finest()) {
		return
	}
	if len(c.matches) == 0 {
		d.states = d.states[:0]
		return
	}
	stages := 0
	if d.settle(b, s.order.Items) {
		stages = s.sweepBack(b, rest)
	}
	for stage := 0; stage < stages && len(d.states) > 0 && d.going(); stage++ {
		for _, it := range c.stage(stage, d.stride) {
			if !d.extend(int(it.rank), s.order.Items[it.rank]) {
				return
			}
		}
		d.prune(&c.rests[stage])
	}
}

// stage returns the free items that come before one pruning.
func (c *crossing) stage(stage, stride int) []doubt {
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
		if d.work += testWork; !rest.completes(&all, &goal, new(int)) {
			continue
		}
		for i := 0; i < c.starts.len() && d.going(); i++ {
			start := &c.starts.hulls[i]
			d.work += testWork
			rest.walk(start, &goal, 0, func(leaf int) bool {
				d.work += rankWork
				if more, lane := slack(start, &goal, &rest.nodes[leaf]); more >= 0 && hold(d.meter, &c.matches, len(c.matches)+1) {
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
	for i, x := range d.states {
		if !starts.hold(d.meter, starts.len()+1) || i%d.pieceStates == 0 && !d.going() {
			return all, false
		}
		d.prices.wrap(&h, x.Item)
		starts.put(&h, key(&h), shift)
	}
	d.work += testWork * int64(len(d.states))
	all = padding
	for i := range starts.hulls {
		all.Cover(&starts.hulls[i])
	}
	return all, true
}

// trimMatches keeps the n best matches, and returns the least slack among them.
func (d *descent) trimMatches(n int) int64 {
	c := &d.crossing
	if !resize(d.meter, &d.reordered, len(c.matches)) {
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

// rule is the most slack of the matches that share a count and a lane.
type rule struct {
	lane             int
	slack            int64
	worstIn, bestOut int64
}

// findRules sums the matches up.
func (d *descent) findRules(b *block) bool {
	c := &d.crossing
	if !resize(d.meter, &c.slacks, b.fitting) || !hold(d.meter, &c.rules, min(len(c.matches), b.fitting*lanes)) {
		return false
	}
	clear(c.slacks)
	for _, m := range c.matches {
		c.slacks[m.count][m.lane] = max(c.slacks[m.count][m.lane], m.slack+1)
	}
	c.rules = c.rules[:0]
	for count := range c.slacks {
		for lane, slack := range &c.slacks[count] {
			if slack > 0 {
				worstIn, bestOut := b.margins(count, lane)
				c.rules = append(c.rules, rule{lane, slack - 1, worstIn, bestOut})
			}
		}
	}
	return true
}

// margins returns a lane's number for the worst item that an option takes, and for
// the best that it leaves out. Where there is none, no slack affords the exchange.
func (b *block) margins(count, lane int) (worstIn, bestOut int64) {
	if b.dust {
		return 0, 0
	}
	worstIn, bestOut = 2*ceiling, -2*ceiling
	if count > 0 {
		worstIn = b.options[count][lane] - b.options[count-1][lane]
	}
	if count+1 < len(b.options) {
		bestOut = b.options[count+1][lane] - b.options[count][lane]
	}
	return worstIn, bestOut
}

// settle decides the items that are not in doubt, and the least doubtful of the
// others if the depth calls for it. It reports whether the search may go on.
func (d *descent) settle(b *block, items []knap.Item) bool {
	c := &d.crossing
	if c.free = c.free[:0]; !d.findRules(b) || !hold(d.meter, &c.free, b.size()) {
		return false
	}
	settled := len(d.taken)
	var h hull
	for rank := b.end - 1; rank >= b.first && d.going(); rank-- {
		d.prices.wrap(&h, items[rank])
		with, without := int64(-1), int64(-1)
		for _, r := range c.rules {
			with = max(with, r.slack-max(0, r.worstIn-h[r.lane]))
			without = max(without, r.slack-max(0, h[r.lane]-r.bestOut))
		}
		if with >= 0 && without >= 0 {
			c.free = append(c.free, doubt{with, without, int32(rank)})
		} else if with >= 0 {
			d.taken = append(d.taken, int32(rank))
		}
	}
	d.work += int64(b.size()) * int64(testWork+len(c.rules))
	d.limitDoubts(b)

	var sure knap.Item
	for _, rank := range d.taken[settled:] {
		sure = sure.Plus(items[rank])
	}
	d.states = d.states[:d.fitting(sure)]
	for i := range d.states {
		d.states[i].Item = d.states[i].Plus(sure)
	}
	return d.going()
}

// limitDoubts puts the most doubtful items last, which keeps the list of states
// short for longest, and decides those that the depth has no room for. Dust gets
// more room, since it has to fill the capacity. Ties stay free: to decide them all
// one way would miss the count.
func (d *descent) limitDoubts(b *block) {
	c, limit := &d.crossing, d.depth
	if !b.dust {
		limit /= depthPerDoubt
	}
	slices.SortFunc(c.free, func(a, b doubt) int {
		return cmp.Or(cmp.Compare(min(a.with, a.without), min(b.with, b.without)), cmp.Compare(b.rank, a.rank))
	})
	decided := 0
	for ; len(c.free)-decided > limit && c.free[decided].with != c.free[decided].without; decided++ {
		if it := c.free[decided]; it.with > it.without {
			d.taken = append(d.taken, it.rank)
		}
		d.exact = false
	}
	c.free = slices.Delete(c.free, 0, decided)
}

// sweepBack makes a list for the end of each stage, and returns how many there are.
func (s *Search) sweepBack(b *block, rest *tree) (stages int) {
	m, c, st := &s.meter, &s.descent.crossing, &s.stepper
	stages = piecesOf(len(c.free), m.stride)
	if !lengthen(m, &c.rests, stages) || !c.plantMatched(m, rest, &c.rests[stages-1]) ||
		!c.open.single(m, &hull{0, ceiling, ceiling, ceiling, ceiling, ceiling, ceiling, ceiling}) {
		return 0
	}
	from := &c.rests[stages-1]
	if !st.begin(course{goal: s.descent.goal, width: min(s.descent.depth, s.schedule.width), finest: s.row.finest()}, from) {
		return 0
	}
	for stage := stages - 1; stage > 0; stage-- {
		for _, it := range c.stage(stage, m.stride) {
			var options [2]hull
			s.prices.wrap(&options[1], s.order.Items[it.rank])
			count := len(options)
			if b.dust {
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
	drop(m, &c.matches)
	for i := range c.rests {
		c.rests[i].drop(m)
	}
}
