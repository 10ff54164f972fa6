package packing

import (
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
)

// This file compiles the rules over all that is placed. One about a single item becomes a
// bound of its lot. The others stay rules, about the classes, and the lots that they name
// are merged with no other.

// readRows turns the rows that say "at least so many" or "at most so many" of one item into bounds.
func (c *compiler) readRows() {
	c.named = make([]bool, len(c.Indicators))
	for item := len(c.lotOf); item < len(c.Items); item++ {
		if c.Items[item].Value != 0 && c.Goal == model.MostValue {
			c.name(item)
		}
	}
	rows := slices.Clone(c.Rows)
	for _, pair := range c.Before {
		rows = append(rows, model.Row{Kind: model.Needs, Item: pair[1], Other: pair[0]})
	}
	for _, row := range rows {
		if row.IsSum() && len(row.Terms) == 1 && row.Terms[0].Amount == 1 && row.Terms[0].Item < len(c.lotOf) && row.Limit >= 0 && row.Tolerance == 0 {
			l, units := c.lotOf[row.Terms[0].Item], c.unitsOf(row.Terms[0].Item)
			if row.Kind != model.AtLeast {
				l.high = min(l.high, row.Limit/units)
			}
			if row.Kind != model.AtMost && row.Limit > 0 {
				l.low = max(l.low, min((row.Limit-1)/units, l.high)+1)
			}
			continue
		}
		c.side = append(c.side, row)
		named := []model.Term{{Item: row.Item}, {Item: row.Other}}
		if row.IsSum() {
			named = row.Terms
		}
		for _, term := range named {
			c.name(term.Item)
		}
	}
}

// name notes that a side rule depends on an item or an indicator.
func (c *compiler) name(item int) {
	k := item - len(c.lotOf)
	if k < 0 {
		c.lotOf[item].alone = true
	} else if !c.named[k] {
		c.named[k] = true
		for _, other := range c.Indicators[k].Items {
			c.name(other)
		}
	}
}

// restate gives the task the order and the side rules, in terms of its classes.
func (c *compiler) restate(t *task) {
	n := t.classes()
	for _, pair := range c.Before {
		t.before = append(t.before, [2]int32{c.lotOf[pair[0]].class, c.lotOf[pair[1]].class})
	}
	if len(c.side) == 0 && !slices.Contains(c.named, true) {
		return
	}
	t.side = &model.Problem{Items: make([]knapsack.Item, n), Quantities: slices.Clone(t.high[:n])}
	variable := func(item int) (j int, units int64) {
		if item >= len(c.lotOf) {
			return n + item - len(c.lotOf), 1
		}
		return int(c.lotOf[item].class), c.unitsOf(item)
	}
	for k, given := range c.Indicators {
		indicator, it := model.Indicator{All: given.All && c.named[k]}, knapsack.Item{}
		for at := 0; c.named[k] && at < len(given.Items); at++ {
			j, _ := variable(given.Items[at])
			indicator.Items = append(indicator.Items, j)
		}
		slices.Sort(indicator.Items)
		indicator.Items = slices.Compact(indicator.Items)
		if c.Goal == model.MostValue {
			it.Value = c.Items[len(c.lotOf)+k].Value
		}
		t.side.Items, t.side.Quantities = append(t.side.Items, it), append(t.side.Quantities, 1)
		t.side.Indicators = append(t.side.Indicators, indicator)
	}
	for _, row := range c.side {
		terms := make([]model.Term, len(row.Terms))
		for k, term := range row.Terms {
			j, units := variable(term.Item)
			terms[k] = model.Term{Item: j, Amount: term.Amount * units}
		}
		row.Terms = combined(terms)
		if !row.IsSum() {
			row.Item, _ = variable(row.Item)
			row.Other, _ = variable(row.Other)
		}
		t.side.Rows = append(t.side.Rows, row)
	}
}
