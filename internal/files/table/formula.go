package table

// This file works a weight or a value out of several cells of a row, or of none.
//
// The table's layout is still judged by one column for each role: the formula's first. So
// headings, totals and notes are found just as they would be without a formula.

import (
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
)

// Expression is a sum of products of a row's cells, such as "Debit - Credit" or "count".
type Expression struct {
	Columns   []string
	Constants []string // the terms that are a bare number, which may be a mistyped header
	// Linear is set if no two columns are multiplied. They must then be in one unit, and an
	// empty cell beside a filled one counts as 0.
	Linear bool
	// Of returns the sum, given the number in each of Columns and whether that column is of percentages.
	Of func(cells []decimal.Number, percent []bool) decimal.Big
}

// The roles that a formula can have.
const (
	forWeight = iota
	forValue
)

// computed is a formula with its columns.
type computed struct {
	*Expression
	text      string
	positions []int
	columns   []numbers
	percent   []bool
}

// names reports whether a text is a header. Its signs of arithmetic must be the header's own,
// since "2 * cost" is not the column "Cost 2". A bare number is no column's number here.
func (c *chooser) names(text string) bool {
	signs := func(s string) string {
		return strings.Map(func(r rune) rune {
			if strings.ContainsRune("+-*−×", r) {
				return r
			}
			return -1
		}, s)
	}
	return slices.ContainsFunc(c.byName(text), func(i int) bool {
		header, _, _ := strings.Cut(c.header.Text(i), "(")
		return signs(text) == "" || signs(text) == signs(header) || signs(text) == signs(c.header.Text(i))
	})
}

// Names reports whether a text is the header of a column.
func (t *Table) Names(text string) bool { return t.chooser.names(text) }

// findFormula returns the formula that an option's choice states, or nil if it names one column.
func (c *chooser) findFormula(option, choice string, o Options) (*computed, error) {
	if choice == "" || o.Formula == nil {
		return nil, nil
	}
	formula, err := o.Formula(option, choice, c.names)
	if formula == nil || err != nil {
		return nil, err
	}
	f := &computed{Expression: formula, text: choice}
	for _, name := range f.Columns {
		position, err := c.findFactor(option, name)
		if err != nil {
			return nil, err
		}
		f.positions = append(f.positions, position)
	}
	return f, nil
}

// findFactor is find for a column within a sum, where a header comes before a column's number.
func (c *chooser) findFactor(option, choice string) (int, error) {
	if found := c.byName(choice); len(found) == 1 {
		return found[0], nil
	}
	return c.find(option, choice)
}

// FindFactor is [Table.Find] for a column within a sum of several factors.
func (t *Table) FindFactor(option, choice string) (int, error) {
	return t.chooser.findFactor(option, choice)
}

// recogniseBeside recognises the roles that no formula has. Meanwhile each formula stands in a
// column of its own past the last, so the columns of a value stay free to be the weight.
func (c *chooser) recogniseBeside(o Options) error {
	width, roles := len(c.senses), [...]*int{&c.weight, &c.value}
	for k, f := range c.formulas {
		if f != nil {
			*roles[k] = len(c.senses)
			c.senses, c.counts = append(c.senses, sense{}), append(c.counts, 0)
		}
	}
	err := c.recogniseNumbers(o)
	if c.formulas[forValue] == nil && c.value >= width {
		c.formulas[forValue] = c.formulas[forWeight]
		c.guesses = nil // which would call the formula by its column's number
	}
	if c.formulas[forWeight] == nil && c.weight >= width {
		c.weight, c.guesses = none, nil
		if !c.rules.OptionalWeight {
			_, err = c.only("weight", nil, false)
		}
	}
	c.senses, c.counts = c.senses[:width], c.counts[:width]
	for k, f := range c.formulas {
		if f != nil {
			*roles[k] = append(f.positions, none)[0]
		}
	}
	return err
}

// inFormula reports whether the formula of a role reads a column.
func (c *chooser) inFormula(role, column int) bool {
	return c.formulas[role] != nil && slices.Contains(c.formulas[role].positions, column)
}

// formulaColumns returns the columns that the formulas read, for survey to observe and settle.
func (t *Table) formulaColumns() (all []*numbers) {
	for _, f := range slices.Compact(slices.Clone(t.formulas[:])) {
		if f == nil {
			continue
		}
		f.columns = make([]numbers, len(f.positions))
		for k, position := range f.positions {
			f.columns[k] = t.column(position)
			all = append(all, &f.columns[k])
		}
	}
	return all
}

// settleFormulas refuses to add unlike things. A product is in none of its columns' units.
func (t *Table) settleFormulas() error {
	for k, n := range [...]*numbers{&t.weight, &t.value} {
		f := t.formulas[k]
		if f == nil {
			continue
		}
		for _, constant := range f.Constants {
			t.notice("constant_term", "%s in %q is no column, so each item has that number added", constant, f.text)
		}
		f.percent = make([]bool, len(f.columns))
		for j := range f.columns {
			style := f.columns[j].style
			f.percent[j] = style.Unit == "%"
			if err := f.columns[0].style.AddsTo(style); err != nil && f.Linear {
				return err
			}
		}
		if !f.Linear {
			n.style = Style{Label: f.text, Comma: n.style.Comma}
		}
	}
	return nil
}

// AddsTo refuses two columns whose numbers are in different units.
func (s Style) AddsTo(other Style) error {
	if s.Power == other.Power && s.Fields == other.Fields && (s.Unit == other.Unit || s.Unit == "" || other.Unit == "") {
		return nil
	}
	return message.New("unlike_units", "%s and %s are not in one unit, so they cannot be added", s.Label, other.Label).
		Advise("give both in one unit")
}

// of returns a row's number, with its magnitude rounded as r says if it has too many digits.
// Its error reads on from the row's name.
func (f *computed) of(row *Row, r decimal.Rounding) (x decimal.Number, exact bool, err error) {
	cells := make([]decimal.Number, len(f.columns))
	for k := range f.columns {
		n := &f.columns[k]
		if f.Linear && row.Text(n.position) == "" && f.filled(row) {
			continue
		}
		cells[k], err = n.of(row)
		if err != nil {
			return x, false, n.fault(row.cell(n.position), err)
		}
	}
	x, exact, err = f.Of(cells, f.percent).Number(r)
	if err != nil {
		err = message.New("bad_formula", "%q %w", f.text, err)
	}
	return x, exact, err
}

// multiplies reports whether the formula, which may be nil, has a product of columns.
func (f *computed) multiplies() bool { return f != nil && !f.Linear }

// filled reports whether any cell that the formula reads has a text. The formula may be nil.
func (f *computed) filled(row *Row) bool {
	return f != nil && slices.ContainsFunc(f.positions, func(column int) bool { return row.Text(column) != "" })
}

// figure returns the text by which a row is judged in a role: that of the role's column, or
// else of the first other cell that its formula reads.
func (t *Table) figure(row *Row, role int) string {
	text := row.Text([...]int{t.weight.position, t.value.position}[role])
	if f := t.formulas[role]; f != nil {
		for k := 1; k < len(f.positions) && text == ""; k++ {
			text = row.Text(f.positions[k])
		}
	}
	return text
}
