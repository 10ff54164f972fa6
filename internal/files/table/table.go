// Package table finds the items in a grid of cells as people lay them out: under
// titles, among other columns, in their own language and notation, with totals.
//
// Open judges the header and the columns from the first rows, and then each
// column's notation from all of its cells. Table.Items reads the rows a second
// time, so no cell need be kept. Whatever is left out or assumed gets a notice,
// and whatever could be read in two ways is an error that names the option.
package table

import (
	"cmp"
	"errors"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
)

// Table is a grid whose header, columns and notation are known.
type Table struct {
	Len int // rows under the header: at least the number of items

	grid     Grid
	options  Options
	notices  []*message.Message
	surveyed bool // the columns and their notation are settled

	header            Row // without cells if there is none
	top, first        int // the numbers of the header's first row, and of the first that may hold an item
	width, usualWidth int // the header's cells, and those of most rows
	left, right       int // the table's first and last columns

	chooser                 *chooser
	name, outline           int
	weight, value, quantity numbers
	formulas                [2]*computed // see formula.go
	optional                optionalColumn

	fillDown []int
	sign     signColumn

	lastName  string          // in the last row
	derived   map[int]verdict // by row number
	omissions []Omission
	budgets   []witness
	kept      *keptCells
}

// LayoutError means that a grid has no table with the columns wanted, or not one
// valid row in it.
type LayoutError struct {
	error
	Rows int // of the first rows, how many have numbers

	// Likely is set if the grid looks like the table that the user means all the
	// same: it has rows of numbers under a header that names a weight or a value.
	Likely bool
}

func (e LayoutError) Unwrap() error { return e.error }

// Open finds the table in a grid. With an error, the table is only good for a View.
func Open(g Grid, o Options) (*Table, error) {
	if o.Earlier {
		g = g.bare()
	}
	if len(o.Corrections) > 0 {
		var err error
		if g, err = g.corrected(o.Corrections); err != nil {
			return nil, err
		}
	}
	s := sampleOf(g, o)
	t, err := layOut(g, s, o)
	if err != nil && o.HeaderRow == 0 {
		if turned, ok := transposed(g, s, o); ok {
			// Items such as "Cost tracker" and "Value pack" do not turn a table that has a header.
			other, otherErr := layOut(turned, sampleOf(turned, o), o)
			if plain := o.Weight+o.Value != "" || senseOf(other.weight.heading).known && senseOf(other.value.heading).known; otherErr == nil && plain || !s.merit(o).named {
				t, err = other, otherErr
				t.notices = slices.Insert(t.notices, 0, message.New("transposed", "the items stand in columns, and are read as if they were rows"))
			}
		}
	}
	if err != nil {
		return t, t.layoutError(err)
	}
	if err := t.survey(); err != nil {
		return t, err
	}
	if err := t.checkPercentages(); err != nil {
		return t, err
	}
	t.findQualifiers()
	t.surveyed, t.derived = true, t.findDerived()
	return t, nil
}

func (t *Table) layoutError(err error) LayoutError {
	e := LayoutError{error: err, Rows: sampleOf(t.grid, t.options).merit(t.options).itemRows}
	if c := t.chooser; c != nil && e.Rows > 1 {
		missing := func(choice string) bool { // then the user means another table
			_, err := c.find("", choice)
			return err != nil && !slices.ContainsFunc(c.header.Cells, func(cell Cell) bool { return Fold(cell.Text) == Fold(choice) })
		}
		o := t.options
		e.Likely = !slices.ContainsFunc([]string{o.Name, o.Weight, o.Value, o.Quantity}, missing) &&
			(c.weight != none || c.value != none || slices.ContainsFunc(c.senses, func(s sense) bool { return s.number() != 0 }))
	}
	return e
}

// OneColumn reports whether the table is a list of amounts that the user has not asked for by name.
func (t *Table) OneColumn() bool {
	return t.options.Weight+t.options.Value == "" && t.chooser.body.onlyColumn() != none
}

func (t *Table) column(position int) numbers {
	word, header := cmp.Or(t.grid.ColumnWord, "column"), t.header.Text(position)
	n := numbers{position: position, label: word + " " + source.Quote(header), heading: header, units: map[string]int{}, original: t.grid.Original}
	if header == "" && position != none {
		n.label = word + " " + strconv.Itoa(t.grid.columnNumber(position))
	}
	return n
}

func (t *Table) checkPercentages() error {
	switch {
	case t.weight.unit != "%", t.formulas[forWeight].multiplies():
	case 2*t.weight.units["%"] <= t.weight.count && (t.grid.Sheet == "" || !strings.Contains(t.options.Capacity, "%")):
		t.weight.unit, t.weight.style.Unit = "", "" // so that the few are bad rows
	case !strings.Contains(t.options.Capacity, "%"):
		return message.New("percent_weights", "%s holds percentages", t.weight.label).
			Advise("give the capacity as one too, such as %s, or choose another with %s", message.Set("capacity", "100%"), message.Option("weight")).
			Ask("capacity")
	}
	if (t.PercentSigns() || saysPercent(t.value.heading)) && !t.options.PercentSettled && !t.formulas[forValue].multiplies() {
		return message.New("percent_values", "%s holds percentages", t.value.label).
			Advise("add %s if each is that share of the item's weight, or %s to add them up as they stand", message.Set("value-is", "rate"), message.Set("value-is", "amount")).
			Ask("value-is", message.Choice{Value: "rate", Label: "Each is that share of the item's weight or cost"}, message.Choice{Value: "amount", Label: "Add them up as they stand"})
	}
	return nil
}

// PercentSigns reports whether any value is written with a per cent sign.
func (t *Table) PercentSigns() bool { return t.value.units["%"] > 0 }

func saysPercent(header string) bool {
	return slices.ContainsFunc([]string{"%", "percent", "per cent", "pct", "процент", "prozent", "pourcent", "porcent"},
		func(word string) bool { return strings.Contains(Fold(header), word) })
}

// survey counts the rows, and settles how each column is written.
func (t *Table) survey() error {
	columns := append([]*numbers{&t.weight, &t.value}, t.formulaColumns()...)
	if t.quantity.position != none {
		columns = append(columns, &t.quantity)
	}
	for row := range t.body {
		if row.Fault != nil && errors.Is(row.Fault, source.ErrTooLong) {
			return message.New("at_row", "%s %w", t.RowName(row.Number), row.Fault)
		}
		t.Len, t.lastName = t.Len+1, row.Text(t.name)
		for _, n := range columns {
			n.observe(row.Number, row.cell(n.position))
		}
	}
	if t.Len > source.MaxItems {
		return source.ErrTooMany
	}
	for _, n := range columns {
		if err := t.settle(n); err != nil {
			return err
		}
	}
	return t.settleFormulas()
}

// body yields the rows under the header that are not blank.
func (t *Table) body(yield func(*Row) bool) {
	var filled Row
	above := make([]Cell, len(t.fillDown))
	for row := range t.grid.Rows {
		if row.Number < t.first || !t.grid.Records && row.Blank() {
			continue
		}
		if t.fillDown != nil && t.hasFigures(row) {
			filled = Row{row.Number, append(filled.Cells[:0], row.Cells...), row.Fault, row.Hidden, row.Level}
			row = &filled
		}
		for k, column := range t.fillDown {
			if row.Text(column) != "" {
				above[k] = row.cell(column)
			} else if row == &filled {
				row.Cells = append(row.Cells, make([]Cell, max(0, column+1-len(row.Cells)))...)
				row.Cells[column] = above[k]
				row.Cells[column].Marks |= Inherited
			}
		}
		if !yield(row) {
			return
		}
	}
}

// hasFigures reports whether a row has a weight or a value, unlike a heading or a note.
func (t *Table) hasFigures(row *Row) bool {
	return t.figure(row, forWeight) != "" || t.figure(row, forValue) != "" || t.weight.position == none && t.value.position == none
}

// notice adds a notice, and returns it so that it can be given a remedy.
func (t *Table) notice(code message.Code, format string, args ...any) *message.Message {
	m := message.New(code, format, args...)
	t.notices = append(t.notices, m)
	return m
}

// Notices tells what was left out or assumed. One column may be both the weight and the
// value, and gets each notice once.
func (t *Table) Notices() (distinct []*message.Message) {
	for _, m := range t.notices {
		same := func(other *message.Message) bool { return reflect.DeepEqual(m, other) }
		if !slices.ContainsFunc(distinct[max(0, len(distinct)-8):], same) {
			distinct = append(distinct, m)
		}
	}
	return distinct
}

// RowName returns what messages call a row, such as "row 7".
func (t *Table) RowName(number int) string {
	return cmp.Or(t.grid.RowWord, "row") + " " + strconv.Itoa(number)
}

// Headers returns the headers of the columns in use. One that is not in use is
// empty, and one without a header is called by its number.
func (t *Table) Headers() (name, weight, value, quantity string) {
	role := func(k, position int) string {
		if f := t.formulas[k]; f != nil {
			return f.text
		}
		return t.headerOr(position)
	}
	return t.headerOr(t.name), role(forWeight, t.weight.position), role(forValue, t.value.position), t.headerOr(t.quantity.position)
}

func (t *Table) headerOr(position int) string {
	if position == none {
		return ""
	}
	return t.Header(position)
}

// Roles returns the positions of the columns in use.
func (t *Table) Roles() Roles {
	return Roles{t.name, t.weight.position, t.value.position, t.quantity.position}
}
