package table

// This file reads a column of numbers. Every cell is observed first, since one cell
// may show how all are written: their decimal mark, their unit, or that they are
// durations.

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/source"
)

var (
	errEmpty      = message.Predicate("empty_cell", "is empty")
	errNegative   = message.Predicate("negative", "is a negative %s", message.Weight)
	errOtherUnit  = message.Predicate("other_unit", "is not in the unit of the other rows")
	errUncomputed = message.Predicate("uncomputed", "is a formula with no stored result")
)

// numbers is a column of numbers, and what its cells say of how they are written.
type numbers struct {
	position int
	label    string // for messages
	heading  string // the header, and any unit under it
	original func(origin int32) Original

	point, comma witness // cells that are numbers in that notation only
	ambiguous    witness
	dash         witness        // a dash alone
	count        int            // of the cells that are numbers
	multiplied   int            // of those that are like 1.2k
	units        map[string]int // how many cells have each unit
	percentLogs  float64        // the sum of the logarithms of the percentages
	compounds    compounds
	marks        unitMarks

	sizes, largest float64 // the sum of the numbers without their signs, and the largest of them

	notation decimal.Notation
	unit     string
	measured bool // every number must have the unit
	millions bool // 1.5m is 1.5 million
	style    Style
	fraction witness // the first bare number that was taken for a share of 1
	bare     witness // and the first of a workbook that was not
}

// witness is the first cell of its kind.
type witness struct {
	row  int
	text string
}

func (w witness) seen() bool { return w.text != "" }

func (w *witness) note(row int, text string) {
	if !w.seen() {
		*w = witness{row, text}
	}
}

// observe takes note of a row's cell.
func (n *numbers) observe(row int, c Cell) {
	text := c.Text
	x, valid := decimal.Plain(text)
	if valid == 0 && text != "" || c.Typed {
		x, valid = n.observeWritten(row, c)
	}
	if x.Digits != 0 {
		size := math.Abs(x.Float())
		n.sizes += size
		n.largest = max(n.largest, size)
	}
	switch valid {
	case 0:
		return
	case decimal.Point:
		n.point.note(row, text)
	case decimal.Comma:
		n.comma.note(row, text)
	}
	n.count++
}

// observeWritten is observe for a cell that is more than a few digits.
func (n *numbers) observeWritten(row int, c Cell) (decimal.Number, decimal.Notation) {
	w := c.read()
	switch {
	case w.Ambiguous():
		n.ambiguous.note(row, c.Text)
	case decimal.IsDash(c.Text):
		n.dash.note(row, c.Text)
	}
	if w.Valid == 0 {
		if n.compounds.observe(c) {
			n.count++
		}
		return decimal.Number{}, 0
	}
	n.marks.observe(n.shown(c), w)
	if w.Power > 0 {
		n.multiplied++
	}
	if w.Unit != "" {
		n.units[w.Unit]++
	}
	if w.Unit == "%" {
		n.percentLogs += math.Log(max(math.Abs(w.Any().Float()), 0.01))
	} else if w.Unit == "m" || decimal.IsCompoundUnit(w.Unit) {
		n.compounds.observe(c)
	}
	return w.Any(), w.Valid
}

// evidence returns the notations that some cell of the column insists on.
func (n *numbers) evidence() (notations decimal.Notation) {
	if n.point.seen() {
		notations |= decimal.Point
	}
	if n.comma.seen() {
		notations |= decimal.Comma
	}
	return notations
}

// settle decides how a column is read, once all of its cells were observed.
func (t *Table) settle(n *numbers) error {
	money := senseOf(n.heading).meaning&costWord != 0
	n.style = Style{Label: n.label, Multiplied: n.multiplied > 0}
	n.style.Unit, n.style.Power = decimal.HeaderUnit(n.heading, money)
	t.settleMarks(n)
	if n.dash.seen() {
		t.notice("dash_is_zero", "%s is read as 0, as is any other dash there", t.cellName(n, n.dash))
	}
	if t.settleCompounds(n) {
		return nil
	}
	if n.units["m"] > 0 && (money || n.multiplied > 0 || decimal.IsCurrency(n.style.Unit)) {
		t.notice("m_is_million", "m is read as million in %s", n.label)
		n.millions, n.multiplied, n.style.Multiplied = true, n.multiplied+n.units["m"], true
		delete(n.units, "m")
	}
	if n.multiplied == n.count && n.count > 0 {
		n.style.Power = 0 // the header only repeats what each cell says
	}
	n.settleUnit()
	if err := t.settleNotation(n, t.options.Notation); err != nil {
		return err.Ask("decimal", message.Choice{Value: "point", Label: "A decimal point, as in 1,234.5"}, message.Choice{Value: "comma", Label: "A decimal comma, as in 1.234,5"})
	}
	n.style.Unit, n.style.Comma = cmp.Or(n.unit, n.style.Unit), n.notation == decimal.Comma
	n.style.Money = money || n.style.Multiplied || decimal.IsCurrency(n.style.Unit)
	n.style.PointUnlikely = !n.point.seen() && !n.ambiguous.seen() && !t.grid.Records
	return nil
}

// settleUnit takes the commonest unit. Money may be marked on a few cells only,
// but "500 g" among bare numbers is likely to be in another unit than they are.
func (n *numbers) settleUnit() {
	for unit, count := range n.units {
		if count > n.units[n.unit] || count == n.units[n.unit] && unit < n.unit {
			n.unit = unit
		}
	}
	n.measured = n.unit != "" && n.unit != "%" && !decimal.IsCurrency(n.unit)
	if n.measured && 2*n.units[n.unit] <= n.count {
		n.unit, n.measured = "", false
	}
}

// settleNotation decides how a column's marks are read: as the user says, or as
// its cells show. If they are all like 1,234, it takes a hint from the rest of
// the file and says so, or else asks.
func (t *Table) settleNotation(n *numbers, given decimal.Notation) *message.Message {
	n.notation = n.evidence()
	switch {
	case given != 0:
		n.notation = given
	case n.notation == decimal.Point|decimal.Comma:
		return message.New("both_decimal_marks", "%s has a decimal point in %s (%s) but a decimal comma in %s (%s)", n.label, t.RowName(n.point.row), source.Quote(n.point.text), t.RowName(n.comma.row), source.Quote(n.comma.text)).
			Advise("mend one, or choose with %s or %s", message.Set("decimal", "point"), message.Set("decimal", "comma"))
	case n.notation == 0 && !n.ambiguous.seen():
		n.notation = decimal.Point
	case n.notation == 0:
		w := decimal.Read(n.ambiguous.text)
		point, _ := w.In(decimal.Point)
		comma, _ := w.In(decimal.Comma)
		cell := t.cellName(n, n.ambiguous)
		n.notation = t.hint(n, point.Float() > comma.Float() == (point.Digits > 0))
		switch n.notation {
		case decimal.Point:
			t.notice("decimal_mark_assumed", "%s is read as %v", cell, point).
				Advise("%s would make it %v", message.Set("decimal", "comma"), comma).Offer("decimal", "comma")
		case decimal.Comma:
			t.notice("decimal_mark_assumed", "%s is read as %v", cell, comma).
				Advise("%s would make it %v", message.Set("decimal", "point"), point).Offer("decimal", "point")
		default:
			return message.New("ambiguous_number", "%s could be %v or %v", cell, point, comma).
				Advise("add %s for the first or %s for the second", message.Set("decimal", "point"), message.Set("decimal", "comma"))
		}
	}
	return nil
}

func (t *Table) cellName(n *numbers, w witness) string {
	return fmt.Sprintf("%s, %s: %s", t.RowName(w.row), n.label, source.Quote(w.text))
}

// hint returns the notation that the rest of the file suggests for a column whose
// cells are like 1,234 (commas is set) or 1.234, or none.
func (t *Table) hint(n *numbers, commas bool) (hint decimal.Notation) {
	hint = t.evidence()
	if hint != 0 {
		return hint
	}
	if t.grid.Delimiter == ',' || t.grid.Records || t.grid.undelimited && commas {
		hint = decimal.Point
	}
	if n.multiplied == 0 && decimal.IsCurrency(cmp.Or(n.unit, bracketed(t.header.Text(n.position)))) { // money seldom has three decimals
		if commas {
			return hint | decimal.Point
		}
		return hint | decimal.Comma
	}
	return hint
}

func (t *Table) evidence() decimal.Notation {
	return t.weight.evidence() | t.value.evidence() | t.quantity.evidence()
}

// of returns the row's number. Its error reads on from the cell's text.
func (n *numbers) of(row *Row) (decimal.Number, error) {
	return n.parse(row.Number, row.cell(n.position))
}

func (n *numbers) parse(row int, c Cell) (decimal.Number, error) {
	if c.Origin != 0 && !n.marks.allows(n.shown(c)) {
		return decimal.Number{}, n.marks.fault(n.shown(c))
	}
	if x, valid := decimal.Plain(c.Text); valid&n.notation != 0 && !n.measured && n.unit != "%" {
		return x, nil
	}
	switch {
	case n.position == none, decimal.IsDash(c.Text):
		return decimal.Number{}, nil
	case c.Text == "":
		return decimal.Number{}, errEmpty
	case c.Marks&Uncomputed != 0:
		return decimal.Number{}, errUncomputed
	case n.style.Compound():
		return n.parseCompound(c)
	}
	w := c.read()
	if n.millions && w.Unit == "m" {
		w = w.Millions()
	}
	x, err := w.In(n.notation)
	if w.Side != 0 && w.Side == n.marks.negative {
		x.Digits = -x.Digits
	}
	switch {
	case err != nil && w.Valid != 0:
		return x, message.Predicate("other_decimal_mark", "has the other decimal mark")
	case err != nil || x.Digits == 0:
	case w.Unit != n.unit && (w.Unit != "" || n.measured):
		return decimal.Number{}, errOtherUnit
	case w.Power > 0 && n.style.Power > 0:
		return decimal.Number{}, message.Predicate("two_multipliers", "has a multiplier, and so has the header")
	case n.unit == "%" && w.Unit == "" && n.isFraction(x, c.Typed):
		n.fraction.note(row, c.Text)
		return x.Shift(2)
	case n.unit == "%" && w.Unit == "" && c.Typed:
		n.bare.note(row, c.Text)
	}
	return x, err
}

// isFraction reports whether a bare number among percentages is a share of 1, as
// 0.08 is among 5% and 3%. A spreadsheet stores every percentage so, and only its
// format adds the sign. Otherwise the reading nearer to the percentages is taken.
func (n *numbers) isFraction(x decimal.Number, typed bool) bool {
	size, usual := math.Abs(x.Float()), math.Exp(n.percentLogs/float64(n.units["%"]))
	return typed && size < 1 || (typed || size <= 1) && 10*size < usual
}

// noteFractions reports what isFraction assumed, once the column has been read.
func (t *Table) noteFractions(n *numbers) {
	if n.fraction.seen() {
		percent, _ := decimal.Read(n.fraction.text).Any().Shift(2)
		t.notice("among_percentages", "%s stands among percentages, and is read as %v%%", t.cellName(n, n.fraction), percent)
	}
	if n.bare.seen() {
		t.notice("among_percentages", "%s stands among percentages, and is read as %s%%", t.cellName(n, n.bare), n.bare.text)
	}
}

// fault describes a cell, given an error that reads on from its text.
func (n *numbers) fault(c Cell, err error) error {
	if errors.Is(err, errEmpty) || errors.Is(err, errUncomputed) {
		return message.New("in_cell", "%s: the cell %w", n.label, err)
	}
	return message.New("in_cell", "%s: %s %w", n.label, source.Quote(c.Text), err)
}
