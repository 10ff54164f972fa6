package packing

import (
	"slices"

	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/packing/pattern"
)

// Compiling turns a model.Packing into a task. Items that stay together become one lot,
// lots that nothing tells apart become one class, and equal types become one type.
// Without that, a search would try every way to rename them.

// compiled is a task with the way back to its problem.
type compiled struct {
	*task
	lots  [][]*lot // those of each class
	types [][]int  // the problem's types that make up each type
	count []int64  // the bins of each of the problem's types
}

// lot is an item, or a set of items that stay together. It has units as a class has.
type lot struct {
	pattern.Class
	holds     []model.Change // the items in one unit
	low, high int64
	value     int64
	places    []int // nil for all
	apart     []*lot
	alone     bool // a condition names it, so it is like no other
	class     int32
}

// compiler holds what is known on the way.
type compiler struct {
	*model.Packing
	lots  []*lot
	lotOf []*lot // of each item
	// side holds the rows over all that is placed which are not mere bounds on one item.
	side []model.Row
	// named tells which indicators those rows or the goal depend on.
	named []bool
	rows  []binRow
}

func compile(p *model.Packing) *compiled {
	c := &compiler{Packing: p}
	c.makeLots()
	return c.finish()
}

func (c *compiler) finish() *compiled {
	c.readRows()
	c.readPairs()
	shape := &pattern.Shape{Sets: make([][]pattern.Use, len(c.Sets))}
	c.readBinRows(shape)
	out := &compiled{task: &task{Shape: shape}}
	shelfOf, shelves := c.shelve()
	bins := c.mergeTypes(out, shelfOf)
	c.mergeLots(out)
	shape.Complete(shelves)
	for binType, count := range bins {
		out.low, out.high = append(out.low, 0), append(out.high, count)
		out.cost = append(out.cost, c.costOf(out.types[binType][0]))
	}
	out.ruleOutMisfits()
	out.shrinkRooms()
	c.restate(out.task)
	out.normalise()
	return out
}

func (c *compiler) costOf(binType int) int64 {
	if c.Goal == model.LeastCost {
		return c.Types[binType].Cost
	}
	return 0
}

func (c *compiler) makeLots() {
	c.lotOf = make([]*lot, c.Visible())
	for _, group := range c.Together {
		l := &lot{high: 1}
		for _, item := range group {
			if c.Quantity(item) > 0 {
				l.holds = append(l.holds, model.Change{Item: item, Units: c.Quantity(item)})
				c.lotOf[item] = l
			}
		}
		if len(l.holds) > 0 {
			c.lots = append(c.lots, l)
		}
	}
	for item := range c.lotOf {
		if c.lotOf[item] == nil {
			c.lotOf[item] = &lot{holds: []model.Change{{Item: item, Units: 1}}, high: c.Quantity(item)}
			c.lots = append(c.lots, c.lotOf[item])
		}
	}
	for _, l := range c.lots {
		l.Most = pattern.Any
		if c.Goal != model.MostValue {
			l.low = l.high
		}
		for _, held := range l.holds {
			if c.Goal == model.MostValue {
				l.value += held.Units * c.Items[held.Item].Value
			}
			if c.Places != nil && c.Places[held.Item] != nil {
				l.places = shared(l.places, c.Places[held.Item])
			}
		}
	}
}

// shared returns the types that are in both lists, of which the first may be nil for all.
func shared(some, others []int) []int {
	if some == nil {
		return others
	}
	return slices.DeleteFunc(slices.Clone(some), func(binType int) bool {
		_, found := slices.BinarySearch(others, binType)
		return !found
	})
}

// unitsOf returns how many units of an item are in one unit of its lot.
func (c *compiler) unitsOf(item int) int64 {
	if l := c.lotOf[item]; len(l.holds) == 1 {
		return l.holds[0].Units
	}
	return c.Quantity(item)
}

func (c *compiler) readPairs() {
	for _, pair := range c.Apart {
		a, b := c.lotOf[pair[0]], c.lotOf[pair[1]]
		a.alone, b.alone = true, true
		switch {
		case a != b:
			a.apart, b.apart = append(a.apart, b), append(b.apart, a)
		case pair[0] == pair[1] && c.unitsOf(pair[0]) == 1:
			a.Most = 1
		default:
			a.high = 0
		}
	}
	for _, pair := range c.Before {
		c.lotOf[pair[0]].alone, c.lotOf[pair[1]].alone = true, true
	}
}

// combined adds up the terms of each item, and drops those of no amount.
func combined(terms []model.Term) (sum []model.Term) {
	if !slices.IsSortedFunc(terms, func(a, b model.Term) int { return a.Item - b.Item }) {
		terms = sortedBy(terms, func(t model.Term) int64 { return int64(t.Item) })
	}
	sum = make([]model.Term, 0, len(terms))
	for _, term := range terms {
		if last := len(sum) - 1; last >= 0 && sum[last].Item == term.Item {
			sum[last].Amount += term.Amount
		} else {
			sum = append(sum, term)
		}
	}
	return slices.DeleteFunc(sum, func(t model.Term) bool { return t.Amount == 0 })
}
