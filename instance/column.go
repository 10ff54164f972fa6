package instance

import (
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
)

// column is any column of the table that an instance was read from.
type column struct {
	in       *Instance
	position int
	header   string
}

// column finds a column as Options.Weight does, for the option that flag names.
func (in *Instance) column(flag, choice string) (column, error) {
	if in.table == nil {
		return column{}, message.New("no_columns", "%s %q: this format has no columns", message.Option(flag), choice)
	}
	position, err := in.table.Find(flag, choice)
	if err != nil {
		return column{}, err
	}
	return column{in, position, in.table.Header(position)}, nil
}

// texts returns each item's cell.
func (c column) texts() []string { return c.in.table.Texts(c.position, c.in.rows) }

// numbers returns each item's number, how many cells are empty, and how to read an amount that the user gives
// for this column. Whatever it assumes goes into the instance's notices.
func (c column) numbers(o Options) (numbers []decimal.Number, empty int, m marks, err error) {
	amounts, err := c.in.table.Numbers(c.position, c.in.rows)
	message.Note(c.in, amounts.Notices...)
	return amounts.Values, amounts.Empty, marks{given: o.notation(), style: amounts.Style}, err
}
