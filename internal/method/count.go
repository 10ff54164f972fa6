package method

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/paretopack/paretopack/internal/base/buffer"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/solver/dominance"
)

// A tree of few items has under a billion members, which are visited in seconds. So
// its tables are given up early: on 30 items whose sums all differ they would grow
// to 4 GiB, and take several times as long.
const (
	fewItems      = 32
	fewItemsBytes = 128 << 20
)

// Count returns how many members a shard has, or nil once run's context is finished.
//
// It goes down the tree a level at a time. Nodes of one level that owe the same
// weight and have the same room head identical subtrees, so it keeps one of them
// and their number. With n items and capacity C that is at most n·C nodes a level,
// and C where the items form one layer. Only if those outgrow their memory does it
// visit every member instead, which needs none to speak of.
func (t *Tree) Count(run *knapsack.Run, shard Shard) *big.Int {
	c := counter{Tree: t, budget: newBudget(run), total: new(big.Int)}
	for level := c.begin(shard); len(c.classes) > 0 && !c.Stopped; level-- {
		c.retire(level)
		if len(c.classes) > 0 {
			c.decide(level - 1)
		}
		c.Stopped = c.Stopped || len(t.items) <= fewItems && c.Held > fewItemsBytes
	}
	c.Keep(0)
	if c.Stopped && !c.Stop() {
		c.classes = nil
		var visited uint64
		for range t.Members(shard, c.Stop) {
			visited++
		}
		c.total.SetUint64(visited)
	}
	if c.Stop() {
		return nil
	}
	return c.total
}

type counter struct {
	*Tree
	budget
	classes []class  // by owed weight, ascending
	total   *big.Int // the members completed so far
}

// class holds the nodes of a level that owe the same weight, and so the same items.
// Its tally has their room once that is paid, which a forced item does not change.
type class struct {
	chosen knapsack.Item
	owed   int64
	tally
}

// begin fills the classes with the shard's branches, and returns their level.
func (c *counter) begin(shard Shard) (level int) {
	w := walker{Tree: c.Tree, Pacer: c.Pacer}
	level = w.dealLevel(shard)
	var nodes []node
	var members int64
	for n := range w.deal(shard, level) {
		switch {
		case !c.complete(n):
			if !c.Grant(buffer.Bytes[node](4)) { // with its tally, and what append leaves behind
				return level
			}
			nodes = append(nodes, n)
		case c.accepts(n):
			members++
		}
	}
	c.total.SetInt64(members)
	slices.SortFunc(nodes, func(a, b node) int { return cmp.Or(cmp.Compare(a.owed, b.owed), cmp.Compare(a.room, b.room)) })
	for i, n := range nodes {
		if i == 0 || n.owed != nodes[i-1].owed {
			c.classes = append(c.classes, class{n.chosen, n.owed, tally{width: 1}})
		}
		c.classes[len(c.classes)-1].note(n.room - n.owed)
	}
	return level
}

// retire moves the complete nodes of a level into the total.
func (c *counter) retire(level int) {
	for i := range c.classes {
		k := &c.classes[i]
		enough := c.before[level] - k.owed
		var complete tally
		k.tally, complete = k.split(enough)
		for j, room := range complete.rooms {
			if c.Spend(1) && room-enough <= c.slack {
				c.total.Add(c.total, new(big.Int).SetBits(complete.count(j)))
			}
		}
	}
	c.classes = slices.DeleteFunc(c.classes, func(k class) bool { return len(k.rooms) == 0 })
}

// decide moves the classes down past an item.
func (c *counter) decide(rank int) {
	item, owed := c.items[rank], c.dominators[rank]
	next := make([]class, 0, 2*len(c.classes))
	for _, k := range c.classes {
		if dominance.Dominates(item, k.chosen) {
			k.owed -= item.Weight
		} else if takers := k.pay(item.Weight + owed - k.owed); len(takers.rooms) > 0 {
			next = append(next, class{item, owed, takers})
		}
		next = append(next, k)
	}
	c.Spend(len(next))
	slices.SortFunc(next, func(a, b class) int { return cmp.Compare(a.owed, b.owed) })

	var live int64
	c.classes = c.classes[:0]
	for len(next) > 0 {
		k, end := next[0], 1
		for end < len(next) && next[end].owed == k.owed {
			end++
		}
		k.tally = c.sum(next[:end])
		if k.paid != 0 {
			k.tally = c.add(k.tally, tally{})
		}
		c.classes, next = append(c.classes, k), next[end:]
		live += k.bytes
	}
	c.Keep(live)
}

func (c *counter) sum(classes []class) tally {
	if half := len(classes) / 2; half > 0 {
		return c.add(c.sum(classes[:half]), c.sum(classes[half:]))
	}
	return classes[0].tally
}
