package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/source"
)

// Item is a row that was read.
type Item struct {
	Row, Index    int // Index counts items from 1, the invalid ones too
	Name          string
	Weight, Value decimal.Number
	Quantity      int64
	Rounded       bool // a formula gave too many digits
	Unlimited     bool // the quantity says so, and Quantity is 1
}

// entry is a row's item as far as it could be read.
type entry struct {
	Item
	fault error // reads on from the row's name
}

// reader goes through the rows under the header.
type reader struct {
	*Table
	add func(Item) error

	index    int // of the last item
	lastName string
	lastRow  int  // the number of the last item's row
	closed   bool // by a totals row

	valid, invalid, hidden int
	firstFault             error
	notedSplit             bool

	left                     []rowGroup
	doubtful, struck, merged rowGroup
}

// Items calls add for each item, in order.
func (t *Table) Items(add func(Item) error) error {
	const longestFooter = 32
	r := reader{Table: t, add: add}
	var tail []*Row
	t.weight.style.Total, t.value.style.Total, t.omissions = 0, 0, nil
	left := t.Len
	for row := range t.body {
		left--
		if left < longestFooter {
			tail = append(tail, row.Clone())
		} else if err := r.take(row, false); err != nil {
			return err
		}
	}
	last := t.lastItem(tail)
	for i, row := range tail {
		if err := r.take(row, i >= last); err != nil {
			return err
		}
	}
	return r.finish()
}

// take reads a row. It is closing if no item follows it.
func (r *reader) take(row *Row, closing bool) error {
	var e entry
	r.parse(row, &e)
	if why := r.reasonFor(row, &e, closing); why != nil {
		r.leave(row, why)
		return nil
	}
	r.index++
	e.Index, r.lastName, r.lastRow = r.index, e.Name, row.Number
	if row.Hidden {
		r.hidden++
		if r.options.SkipHidden {
			r.omissions = append(r.omissions, Omission{row.Number, "hidden", "skip-hidden"})
			return nil
		}
	}
	if e.fault != nil {
		return r.refuse(row, e.fault)
	}
	if len(r.derived) > 0 && r.derived[row.Number] == suspect {
		r.doubtful.add(r.Table, row)
	}
	if r.grid.Sheet != "" && r.isStruck(row) {
		r.struck.add(r.Table, row)
	}
	if r.grid.Sheet != "" && r.sharesNumber(row) {
		r.merged.add(r.Table, row)
	}
	if r.optional.text && !r.notedSplit {
		r.noteSplit(row)
	}
	r.valid++
	r.weight.style.Count(e.Weight, e.Quantity)
	r.value.style.Count(e.Value, e.Quantity)
	return r.add(e.Item)
}

// mostListed is how many skipped rows get a notice each.
const mostListed = 1000

// refuse skips or counts a bad row. A formula without a result is no fault of its
// row, so it is never skipped.
func (r *reader) refuse(row *Row, fault error) error {
	r.invalid++
	reason := "not valid"
	if r.invalid <= 100*mostListed {
		reason = strings.TrimLeft(fault.Error(), ":, ")
	}
	r.omissions = append(r.omissions, Omission{row.Number, reason, "skip-invalid"})
	switch {
	case errors.Is(fault, errUncomputed):
		return message.New("uncomputed", "%s%w", r.RowName(row.Number), fault).
			Advise("open the workbook in a spreadsheet program, recalculate it and save it")
	case r.options.SkipInvalid && r.startsOtherTable(row):
		return message.New("second_table", "%s looks like the header of a second table, with other columns", r.RowName(row.Number)).
			Advise("give each table a file or a sheet of its own")
	case r.options.SkipInvalid && r.invalid <= mostListed:
		r.notice("row_skipped", "skipped %s%w", r.describe(row), fault)
	}
	if r.invalid == 1 {
		r.firstFault = message.New("at_row", "%s%w", r.RowName(row.Number), fault)
	}
	return nil
}

// sharesNumber reports whether a row's weight or value is a cell that is merged with the one above.
func (r *reader) sharesNumber(row *Row) bool {
	merged := func(column int) bool {
		return row.cell(column).Marks&Inherited != 0 && !slices.Contains(r.fillDown, column)
	}
	return merged(r.weight.position) || merged(r.value.position)
}

func (r *reader) isStruck(row *Row) bool {
	return row.cell(r.name).Marks&Struck != 0 || row.cell(r.weight.position).Marks&row.cell(r.value.position).Marks&Struck != 0
}

func (r *reader) finish() error {
	others := ""
	if r.invalid > 1 {
		others = fmt.Sprintf(" (and %d more like it, %d in all)", r.invalid-1, r.invalid)
	}
	switch {
	case r.invalid > 0 && r.valid == 0:
		return r.layoutError(message.New("no_valid_row", "%w%s, and no row is valid", r.firstFault, others).
			Advise("check the columns, or choose others with %s and %s", message.Option("weight"), message.Option("value")))
	case r.invalid > 0 && !r.options.SkipInvalid:
		return message.New("invalid_rows", "%w%s", r.firstFault, others).
			Advise("mend the file, or add %s to leave out such rows", message.Option("skip-invalid")).
			Ask("skip-invalid", message.Choice{Value: "true", Label: "Leave out such rows"})
	case r.options.Earlier:
	case r.valid == 0 && r.Len == 0:
		return r.layoutError(message.Predicate("no_items", "has a header, but no items under it"))
	case r.valid == 0:
		return r.layoutError(message.Predicate("no_items", "has no items, since each of its rows is left out, %s as %s", r.RowName(r.omissions[0].Row), r.omissions[0].Reason))
	case r.invalid > mostListed:
		r.notice("rows_skipped", "%d more notices are not listed; %d rows were skipped in all", r.invalid-mostListed, r.invalid)
	}
	r.noteRows()
	r.noteFractions(&r.weight)
	r.noteFractions(&r.value)
	return nil
}

func (t *Table) parse(row *Row, e *entry) {
	var weightErr, valueErr, quantityErr error
	e.Row, e.Name = row.Number, unguard(row.Text(t.name))
	e.Weight, weightErr = t.number(row, e, forWeight, &t.weight)
	e.Value, valueErr = t.number(row, e, forValue, &t.value)
	e.Quantity, quantityErr = t.parseQuantity(row)
	if quantityErr != nil && unlimitedWords[Fold(row.Text(t.quantity.position))] {
		e.Quantity, e.Unlimited, quantityErr = 1, true, nil
	}
	if t.sign.negative != "" && Fold(row.Text(t.sign.position)) == t.sign.negative {
		e.Weight.Digits = -e.Weight.Digits
		if t.value.position == t.weight.position {
			e.Value = e.Weight
		}
	}
	if e.Weight.Digits < 0 && !t.options.Rules.NegativeWeights {
		weightErr = t.weight.fault(row.cell(t.weight.position), errNegative)
		if f := t.formulas[forWeight]; f != nil {
			weightErr = message.New("bad_formula", "%q %w", f.text, errNegative)
		}
	}
	var shift error
	if len(row.Cells) > t.width || t.optional.position != none {
		shift = t.shift(row)
	}
	switch {
	case row.Fault != nil:
		e.fault = message.New("bad_row", ": it %w", row.Fault)
	case shift != nil:
		e.fault = message.New("bad_row", ": %w", shift)
	case weightErr != nil:
		e.fault = message.New("bad_row", ", %w", weightErr)
	case valueErr != nil:
		e.fault = message.New("bad_row", ", %w", valueErr)
	case quantityErr != nil:
		e.fault = message.New("bad_row", ", %w", t.quantity.fault(row.cell(t.quantity.position), quantityErr))
	}
}

// number returns a row's weight or value. Its error reads on from the row's name.
func (t *Table) number(row *Row, e *entry, role int, n *numbers) (decimal.Number, error) {
	if f := t.formulas[role]; f != nil {
		x, exact, err := f.of(row, [...]decimal.Rounding{decimal.Up, decimal.Nearest}[role])
		e.Rounded = e.Rounded || !exact
		return x, err
	}
	x, err := n.of(row)
	if err != nil {
		return x, n.fault(row.cell(n.position), err)
	}
	return x, nil
}

func (t *Table) parseQuantity(row *Row) (int64, error) {
	if t.quantity.position == none || t.grid.Records && row.Text(t.quantity.position) == "" {
		return 1, nil
	}
	q, err := t.quantity.of(row)
	if err == nil && (q.Digits < 0 || q.Places > 0) {
		err = message.Predicate("bad_quantity", "is not a whole number from 0")
	}
	return q.Digits, err
}

// describe names a row by its number and its label.
func (t *Table) describe(row *Row) string {
	if label := t.label(row); label != "" {
		return fmt.Sprintf("%s (%s)", t.RowName(row.Number), source.Quote(label))
	}
	return t.RowName(row.Number)
}

// formulaStarts are the characters that make a spreadsheet compute a CSV cell.
const formulaStarts = "=+-@"

// Guard keeps a text from being taken for a formula, with an apostrophe before it.
func Guard(text string) string {
	if start := trim(text); start != "" && strings.Contains(formulaStarts, start[:1]) {
		return "'" + text
	}
	return text
}

// unguard undoes Guard.
func unguard(text string) string {
	if len(text) > 1 && text[0] == '\'' && strings.Contains(formulaStarts, text[1:2]) {
		return text[1:]
	}
	return text
}
