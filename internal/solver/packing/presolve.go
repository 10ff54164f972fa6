package packing

import (
	"math"
	"math/bits"
	"slices"

	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/packing/pattern"
)

// Before the search, each limit of a bin is made as tight as it can be without losing a
// plan, and rows that repeat another or can never be broken are dropped. The fewer rows
// are left, the more often only size counts, which allows the strongest methods.

// binRow is a row with its amounts divided by their greatest common divisor.
type binRow struct {
	terms, present []model.Term // a term's Item is a position among the lots, or a set
	ranges         []model.Range
	least, most    int64 // no sum is outside these
	rising         bool
}

// readBinRows gives the lots their uses and sets, and the shape its rows.
func (c *compiler) readBinRows(shape *pattern.Shape) {
	for at, l := range c.lots {
		l.class = int32(at)
	}
	numbers := map[string]int{}
	for at := range c.BinRows {
		row := c.reduced(&c.BinRows[at])
		signature := row.signature()
		number, known := numbers[signature]
		if !known {
			numbers[signature], c.rows = len(c.rows), append(c.rows, row)
			continue
		}
		for binType, r := range row.ranges {
			both := &c.rows[number].ranges[binType]
			both.Low, both.High = max(both.Low, r.Low), min(both.High, r.High)
		}
	}
	c.rows = slices.DeleteFunc(c.rows, func(row binRow) bool {
		return !slices.ContainsFunc(row.ranges, func(r model.Range) bool { return r.Low > row.least || r.High < row.most })
	})
	for number, row := range c.rows {
		hasLow := slices.ContainsFunc(row.ranges, func(r model.Range) bool { return r.Low > row.least })
		shape.Rows = append(shape.Rows, pattern.Row{Rising: row.rising, Late: hasLow || !row.rising})
		for _, term := range row.terms {
			l := c.lots[term.Item]
			l.Uses = append(l.Uses, pattern.Use{Row: int32(number), Amount: term.Amount})
		}
		for _, term := range row.present {
			shape.Sets[term.Item] = append(shape.Sets[term.Item], pattern.Use{Row: int32(number), Amount: term.Amount})
		}
	}
	for set, items := range c.Sets {
		for _, item := range items {
			if l := c.lotOf[item]; len(shape.Sets[set]) > 0 && !slices.Contains(l.Sets, int32(set)) {
				l.Sets = append(l.Sets, int32(set))
			}
		}
	}
}

func (c *compiler) reduced(given *model.BinRow) binRow {
	terms := make([]model.Term, 0, len(given.Terms))
	for _, term := range given.Terms {
		if l := c.lotOf[term.Item]; l.high > 0 {
			terms = append(terms, model.Term{Item: int(l.class), Amount: term.Amount * c.unitsOf(term.Item)})
		}
	}
	row := binRow{terms: combined(terms), present: combined(given.Present)}
	divisor, negative, positive := int64(0), false, false
	for _, term := range slices.Concat(row.terms, row.present) {
		divisor = wide.GCD(divisor, max(term.Amount, -term.Amount))
		negative, positive = negative || term.Amount < 0, positive || term.Amount > 0
	}
	divisor, row.rising = max(divisor, 1), !negative || !positive
	sign := int64(1)
	if negative && !positive {
		sign = -1
	}
	for k := range row.terms {
		row.terms[k].Amount /= sign * divisor
		row.widen(row.terms[k].Amount * c.lots[row.terms[k].Item].high)
	}
	for k := range row.present {
		row.present[k].Amount /= sign * divisor
		row.widen(row.present[k].Amount)
	}
	for binType := range c.Types {
		r := given.For(binType)
		low, high := min(max(r.Low, -1<<61), 1<<61), min(max(r.High, -1<<61), 1<<61)
		if sign < 0 {
			low, high = -high, -low
		}
		low, high = -wide.From(-low).Div(divisor), wide.From(high).Div(divisor)
		row.ranges = append(row.ranges, model.Range{Low: max(low, row.least), High: min(high, row.most)})
	}
	return row
}

func (r *binRow) widen(amount int64) {
	r.least += min(amount, 0)
	r.most += max(amount, 0)
}

func (r *binRow) signature() string {
	numbers := []int64{int64(len(r.terms))}
	for _, term := range slices.Concat(r.terms, r.present) {
		numbers = append(numbers, int64(term.Item), term.Amount)
	}
	return key(numbers)
}

// limitsOf returns a type with its limits, and whether any sums keep them.
func (c *compiler) limitsOf(at int) (binType pattern.Type, usable bool) {
	for _, row := range c.rows {
		r := row.ranges[at]
		if r.Low > r.High {
			return binType, false
		}
		binType.Low, binType.High = append(binType.Low, r.Low), append(binType.High, r.High)
	}
	return binType, true
}

// ruleOutMisfits leaves out the classes that are too large for the largest limits, or on no shelf.
func (t *task) ruleOutMisfits() {
	largest := slices.Repeat([]int64{math.MinInt64}, len(t.Rows))
	inUse := make([]bool, len(t.Shelves))
	for _, binType := range t.Types {
		inUse[binType.Shelf] = true
		for row, high := range binType.High {
			largest[row] = max(largest[row], high)
		}
	}
	for i := range t.Classes {
		c := &t.Classes[i]
		tooLarge := slices.ContainsFunc(c.Uses, func(use pattern.Use) bool { return t.Rows[use.Row].Rising && use.Amount > largest[use.Row] })
		shelved := c.Shelves == nil && len(t.Types) > 0 || slices.ContainsFunc(c.Shelves, func(shelf int32) bool { return inUse[shelf] })
		if tooLarge || !shelved {
			t.high[i] = 0
		}
		t.impossible = t.impossible || t.low[i] > t.high[i]
	}
}

// shrinkRooms lowers each room of a Plain shape to the largest sum of sizes that fits it.
func (t *task) shrinkRooms() {
	const mostWork = 4_000_000
	if !t.Plain || len(t.Rows) == 0 {
		return
	}
	words := t.largestRoom()/64 + 1
	if words > mostWork/int64(t.classes()+1) {
		return
	}
	sums := make([]uint64, words)
	sums[0] = 1
	for i := range t.Classes {
		pattern.AddSums(sums, t.Classes[i].Size, t.high[i])
	}
	for at := range t.Types {
		binType := &t.Types[at]
		word := binType.Room / 64
		below := sums[word] & (2<<(binType.Room%64) - 1)
		for ; below == 0; below = sums[word] {
			word--
		}
		binType.Room = 64*word + int64(bits.Len64(below)) - 1
		binType.High[0] = binType.Room
	}
}
