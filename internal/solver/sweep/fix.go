package sweep

// This is fixing by reduced cost (Dembo and Hammer 1980) inside one block.
//
// A match's slack assumes the block's best items in its lane. To leave one of them
// out costs at least its distance from the best item that is left out, and to take
// another at least its distance from the worst that is taken. So an item that no
// match can afford to leave out is taken, and one that none can afford to take is left.

import (
	"cmp"
	"slices"

	"github.com/paretopack/paretopack/internal/base/buffer"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/solver/pareto"
)

// freeItem is an item that some matches can take and some can leave out.
type freeItem struct {
	with, without int64 // the most slack of either choice
	rank          int32
}

// matchGroup holds the most slack of the matches that share a count and a lane.
type matchGroup struct {
	lane             int
	slack            int64
	worstIn, bestOut int64
}

// groupMatches sums the matches up.
func (d *descent) groupMatches(b *block) bool {
	c := &d.crossing
	if !buffer.Resize(d.meter, &c.slacks, b.fitting) || !buffer.Hold(d.meter, &c.groups, min(len(c.matches), b.fitting*lanes)) {
		return false
	}
	clear(c.slacks)
	for _, m := range c.matches {
		c.slacks[m.count][m.lane] = max(c.slacks[m.count][m.lane], m.slack+1)
	}
	c.groups = c.groups[:0]
	for count := range c.slacks {
		for lane, slack := range &c.slacks[count] {
			if slack > 0 {
				worstIn, bestOut := b.margins(count, lane)
				c.groups = append(c.groups, matchGroup{lane, slack - 1, worstIn, bestOut})
			}
		}
	}
	return true
}

// margins returns a lane's number for the worst item that an option takes, and for
// the best that it leaves out. Where there is none, no slack affords the exchange.
func (b *block) margins(count, lane int) (worstIn, bestOut int64) {
	if b.light {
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

// fix decides the items on which the matches agree, and the clearest of the
// others if the depth calls for it. It reports whether the search may go on.
func (d *descent) fix(b *block, items []knapsack.Item) bool {
	c := &d.crossing
	c.free = c.free[:0]
	if !d.groupMatches(b) || !buffer.Hold(d.meter, &c.free, b.size()) {
		return false
	}
	fixed := len(d.taken)
	var h hull
	for rank := b.end - 1; rank >= b.first && d.going(); rank-- {
		d.prices.wrap(&h, items[rank])
		with, without := int64(-1), int64(-1)
		for _, r := range c.groups {
			with = max(with, r.slack-max(0, r.worstIn-h[r.lane]))
			without = max(without, r.slack-max(0, h[r.lane]-r.bestOut))
		}
		if with >= 0 && without >= 0 {
			c.free = append(c.free, freeItem{with, without, int32(rank)})
		} else if with >= 0 {
			d.taken = append(d.taken, int32(rank))
		}
	}
	d.work += int64(b.size()) * int64(testWork+len(c.groups))
	d.limitFree(b)

	var sure knapsack.Item
	for _, rank := range d.taken[fixed:] {
		sure = sure.Plus(items[rank])
	}
	d.States = d.States[:pareto.UpTo(d.States, -sure.Weight)]
	for i := range d.States {
		d.States[i].Excess += sure.Weight
		d.States[i].Value += sure.Value
	}
	return d.going()
}

// limitFree puts the closest calls last, which keeps the list of states short for
// longest, and decides the items that the depth has no room for. A light block gets
// more room, since it has to fill the capacity. Ties stay free: to decide them all
// one way would miss the count.
func (d *descent) limitFree(b *block) {
	c, limit := &d.crossing, d.depth
	if !b.light {
		limit /= depthPerFree
	}
	slices.SortFunc(c.free, func(a, b freeItem) int {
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
