package binning

// This file reads the columns of the items' table and of the bins'.

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
)

// sheet is a table with the rows that were taken from it.
type sheet struct {
	in    *instance.Instance
	table *table.Table // nil for a format without columns
	rows  []int32
}

func newSheet(in *instance.Instance, t *table.Table) *sheet {
	return &sheet{in, t, table.AccountOf(in).Rows}
}

// column is a column's cell in each of those rows. Its values are read on demand.
type column struct {
	*sheet
	position int
	header   string
	texts    []string
	values   []decimal.Number
	style    table.Style
}

// find returns the column that an option names.
func (s *sheet) find(flag, choice string) (*column, error) {
	if s.table == nil {
		return nil, message.New("no_columns", "%s %q: this format has no columns", message.Option(flag), choice)
	}
	position, err := s.table.Find(flag, choice)
	if err != nil {
		return nil, err
	}
	return s.at(position), nil
}

func (s *sheet) at(position int) *column {
	return &column{sheet: s, position: position, header: s.table.Header(position), texts: s.table.Texts(position, s.rows)}
}

// headed returns the position of the one column that has a header, or -1. Unlike an
// option's choice, a header that is a number never stands for a place.
func (s *sheet) headed(header string) int {
	if s.table == nil {
		if table.Fold(header) == "weight" {
			return 0
		}
		return -1
	}
	for position := range s.table.Width() {
		if table.Fold(s.table.Header(position)) == table.Fold(header) {
			return position
		}
	}
	if found := s.table.FindAll(header); len(found) == 1 && !decimal.IsDigits(header) {
		return found[0]
	}
	return -1
}

// figures returns the columns of numbers, but for some.
func (s *sheet) figures(except []string) []int {
	figures := s.table.Figures()
	for _, choice := range except {
		if choice != "" {
			figures = slices.DeleteFunc(figures, func(i int) bool { return slices.Contains(s.table.FindAll(choice), i) })
		}
	}
	return figures
}

// readNumbers reads the values, and returns what it assumed. An empty cell gives 0.
func (c *column) readNumbers() ([]*message.Message, error) {
	amounts, err := c.table.Numbers(c.position, c.rows)
	c.values, c.style = amounts.Values, amounts.Style
	return amounts.Notices, err
}

// countsRows reports whether the column only numbers the rows: 1, 2 and so on.
func (c *column) countsRows() bool {
	for row, text := range c.texts {
		if text != strconv.Itoa(row+1) {
			return false
		}
	}
	return len(c.texts) > 1
}

// places returns the most decimal places of any value.
func (c *column) places() (most int) {
	for _, x := range c.values {
		most = max(most, x.Places)
	}
	return most
}

// scaled returns the values in steps of so many decimal places, rounded up.
func (c *column) scaled(places int) ([]int64, error) {
	steps := make([]int64, len(c.values))
	for row, x := range c.values {
		rounding, fits := decimal.Up, false
		if x.Digits < 0 {
			rounding = decimal.Down
		}
		steps[row], fits = x.Scale(places, rounding)
		if !fits {
			return nil, c.fault(row, "has too many digits beside the others; round the column")
		}
	}
	return steps, nil
}

// inUnitOf returns a value in the unit of another column.
func (c *column) inUnitOf(row int, other table.Style) (*big.Rat, error) {
	x := c.values[row].Rat()
	if c.style.Unit == other.Unit && c.style.Power == other.Power || c.style.Unit == "" && c.style.Power == 0 && !other.Compound() {
		return x, nil
	}
	if other.Unit == "" && other.Power == 0 && c.style.Power == 0 && !c.style.Compound() {
		return x, nil // the same header is taken to mean the same unit
	}
	x, _, err := other.From(x.Mul(x, new(big.Rat).SetInt(decimal.Power(c.style.Power))), c.style.Unit, true)
	if err != nil {
		return nil, message.New("at_row", "%s, column %s: %s %w", c.table.RowName(int(c.rows[row])), source.Quote(c.header), source.Quote(c.texts[row]), err)
	}
	return x, nil
}

func (c *column) fault(row int, what string) error {
	return message.New("at_row", "%s, column %s: %s %s", c.table.RowName(int(c.rows[row])), source.Quote(c.header), source.Quote(c.texts[row]), what)
}

// binColumn returns a column of numbers among the bins.
func (b *builder) binColumn(flag, choice string) (*column, error) {
	c, err := b.bins.find(flag, choice)
	if err != nil {
		return nil, b.inBins(err)
	}
	return c, b.readBinNumbers(c)
}

func (b *builder) readBinNumbers(c *column) error {
	notices, err := c.readNumbers()
	for _, m := range notices {
		if m.Code != "empty_is_zero" { // an empty cell has a meaning of its own there
			b.notice("in_bins", "in %s, %v", b.options.Into.Text, m)
		}
	}
	return b.inBins(err)
}

// inBins says that an error, unless it is nil, is about the bins' table.
func (b *builder) inBins(err error) error {
	if err == nil {
		return nil
	}
	return message.New("in_bins", "in %s, %w", b.options.Into.Text, err)
}
