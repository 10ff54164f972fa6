package packing

import (
	"encoding/binary"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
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
	rows []binRow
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
	out.normalise()
	c.restate(out.task)
	return out
}

func (c *compiler) costOf(binType int) int64 {
	if c.Goal == model.LeastCost {
		return c.Types[binType].Cost
	}
	return 0
}

func (c *compiler) makeLots() {
	c.lotOf = make([]*lot, c.Placeable())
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

// readRows turns the rows that say "at least so many" or "at most so many" of one item into bounds.
func (c *compiler) readRows() {
	rows := slices.Clone(c.Rows)
	for _, pair := range c.Before {
		rows = append(rows, model.Row{Kind: model.Needs, Item: pair[1], Other: pair[0]})
	}
	for _, row := range rows {
		if row.IsSum() && len(row.Terms) == 1 && row.Terms[0].Amount == 1 && row.Terms[0].Item < len(c.lotOf) && row.Limit >= 0 {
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
			if term.Item < len(c.lotOf) {
				c.lotOf[term.Item].alone = true
			}
		}
	}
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

// shelve gives one shelf to the types that allow the same lots. It returns the shelf of
// each type, and how many there are.
func (c *compiler) shelve() (shelfOf []int32, shelves int) {
	signatures, lists := make([][]byte, len(c.Types)), map[string][]*lot{}
	for _, l := range c.lots {
		if l.places == nil {
			continue
		}
		var list []byte
		for _, binType := range l.places {
			list = binary.AppendUvarint(list, uint64(binType))
		}
		for k := 0; lists[string(list)] == nil && k < len(l.places); k++ {
			signatures[l.places[k]] = binary.AppendUvarint(signatures[l.places[k]], uint64(len(lists)))
		}
		lists[string(list)] = append(lists[string(list)], l)
	}
	numbers := map[string]int32{}
	for _, signature := range signatures {
		if _, known := numbers[string(signature)]; !known {
			numbers[string(signature)] = int32(len(numbers))
		}
		shelfOf = append(shelfOf, numbers[string(signature)])
	}
	for _, lots := range lists {
		on := []int32{}
		for _, binType := range lots[0].places {
			on = append(on, shelfOf[binType])
		}
		slices.Sort(on)
		on = slices.Compact(on)
		for _, l := range lots {
			if len(on) < len(numbers) {
				l.Shelves = on
			}
		}
	}
	return shelfOf, len(numbers)
}

// mergeTypes adds the types to the shape, and returns the bins of each.
func (c *compiler) mergeTypes(out *compiled, shelfOf []int32) (bins []int64) {
	units := int64(0)
	for _, l := range c.lots {
		units += l.high
	}
	numbers := map[string]int{}
	for at, given := range c.Types {
		binType, usable := c.limitsOf(at)
		binType.Shelf = shelfOf[at]
		out.count = append(out.count, min(given.Count, units))
		if !usable || given.Count == 0 {
			continue
		}
		signature := key(slices.Concat(binType.Low, binType.High, []int64{int64(binType.Shelf), c.costOf(at)}))
		number, known := numbers[signature]
		if !known || len(c.Before) > 0 {
			number = len(bins)
			numbers[signature] = number
			out.Types, out.types, bins = append(out.Types, binType), append(out.types, nil), append(bins, 0)
		}
		out.types[number] = append(out.types[number], at)
		bins[number] = min(bins[number]+out.count[at], units)
	}
	return bins
}

// mergeLots adds the classes to the shape, by descending size.
func (c *compiler) mergeLots(out *compiled) {
	numbers := make(map[string]int, len(c.lots))
	var groups [][]*lot
	for _, l := range c.lots {
		number, known := len(groups), false
		if !l.alone && (l.low == 0 || l.low == l.high) && l.high > 0 {
			signature := l.signature()
			if number, known = numbers[signature]; !known {
				number = len(groups)
				numbers[signature] = number
			}
		}
		if !known {
			groups, out.Classes = append(groups, nil), append(out.Classes, l.Class)
		}
		groups[number] = append(groups[number], l)
	}
	out.Fold()
	for number, group := range groups {
		group[0].Size = out.Classes[number].Size
	}
	out.lots = sortedBy(groups, func(group []*lot) int64 { return -group[0].Size })
	for class, group := range out.lots {
		var low, high int64
		for _, l := range group {
			l.class, low, high = int32(class), low+l.low, high+l.high
		}
		out.Classes[class] = group[0].Class
		out.low, out.high, out.cost = append(out.low, low), append(out.high, high), append(out.cost, -group[0].value)
	}
	for class, group := range out.lots {
		var apart []int32
		for _, other := range group[0].apart {
			apart = append(apart, other.class)
		}
		slices.Sort(apart)
		out.Classes[class].Apart = slices.Compact(apart)
	}
}

func (l *lot) signature() string {
	numbers := append(make([]int64, 0, 16), l.value, min(l.low, 1), int64(len(l.Uses)), int64(len(l.Sets)))
	for _, use := range l.Uses {
		numbers = append(numbers, int64(use.Row), use.Amount)
	}
	for _, set := range l.Sets {
		numbers = append(numbers, int64(set))
	}
	for _, shelf := range l.Shelves {
		numbers = append(numbers, int64(shelf))
	}
	if l.Shelves == nil {
		numbers = append(numbers, -1)
	}
	return key(numbers)
}

// restate gives the task the order and the side rules, in terms of its classes.
func (c *compiler) restate(t *task) {
	n := t.classes()
	for _, pair := range c.Before {
		t.before = append(t.before, [2]int32{c.lotOf[pair[0]].class, c.lotOf[pair[1]].class})
	}
	if len(c.side) == 0 {
		return
	}
	t.side = &model.Problem{Items: make([]knapsack.Item, n+c.Hidden), Quantities: slices.Clone(t.high[:n])}
	for hidden := len(c.lotOf); hidden < len(c.Items); hidden++ {
		t.side.Quantities = append(t.side.Quantities, c.Quantity(hidden))
	}
	variable := func(item int) (j int, units int64) {
		if item >= len(c.lotOf) {
			return n + item - len(c.lotOf), 1
		}
		return int(c.lotOf[item].class), c.unitsOf(item)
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
