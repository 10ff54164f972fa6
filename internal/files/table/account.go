package table

import (
	"slices"
	"strconv"
)

// This file tells the command and the page what became of a table's rows.

// Account says how a table was read, as far as that was not the user's choice.
type Account struct {
	Sheet     string // empty unless the file is a workbook
	Separator string // as Options.Separator takes it; empty unless the file is text
	HeaderRow int    // 0 if there is no header

	// These choose the columns again: by header where that is unique, and else by number.
	Name, Weight, Value, Quantity string

	WeightLook, ValueLook Look

	Rows     []int32    // the row of each item; nil for a format without tables
	LeftOut  []Omission // the rows under the header that are no items, in order
	Doubtful []int      // the positions of the items that look like totals, in order
}

// Omission is a row that was left out.
type Omission struct {
	Row    int
	Reason string // such as "a totals row"

	// Option is the option that decides it: "keep-rows" would take the row back, and
	// "skip-rows", "skip-hidden" or "skip-invalid" left it out. It is empty for a row that
	// cannot be an item, such as a heading.
	Option string
}

// Accounts holds an Account. It has no exported fields or methods, so a public type can
// embed it under a lower-case alias and export nothing, while AccountOf still finds it.
type Accounts struct{ account Account }

// Accounted is a type that embeds Accounts, as an instance does.
type Accounted interface{ accounts() *Accounts }

func (a *Accounts) accounts() *Accounts { return a }

// AccountOf returns the account that x holds.
func AccountOf(x Accounted) *Account { return &x.accounts().account }

// Account returns the table's account, once its items have been read from these rows.
func (t *Table) Account(rows []int32) Account {
	a := Account{Sheet: t.grid.Sheet, Separator: t.grid.separator, Rows: rows, LeftOut: t.omissions}
	a.Name, a.Weight, a.Value, a.Quantity = t.choice(t.name), t.choice(t.weight.position), t.choice(t.value.position), t.choice(t.quantity.position)
	a.WeightLook, a.ValueLook = t.look(&t.weight, rows), t.look(&t.value, rows)
	if t.header.Cells != nil {
		a.HeaderRow = t.header.Number
	}
	for row, v := range t.derived {
		if i, isItem := slices.BinarySearch(rows, int32(row)); isItem && v == suspect {
			a.Doubtful = append(a.Doubtful, i)
		}
	}
	slices.Sort(a.Doubtful)
	return a
}

// choice returns the text by which an option chooses a column, or "" for none.
func (t *Table) choice(column int) string {
	if column == none {
		return ""
	}
	if header := t.header.Text(column); slices.Equal(t.chooser.matches(header), []int{column}) && Fold(header) != "none" {
		return header
	}
	return strconv.Itoa(t.grid.columnNumber(column))
}
