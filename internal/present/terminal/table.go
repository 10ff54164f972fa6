package terminal

import (
	"bytes"
	"slices"

	"github.com/mattn/go-runewidth"
)

// widestColumn keeps one long cell from padding all the others. Such a cell is
// printed whole, and pushes the rest of its own row to the right.
const widestColumn = 60

// Table is text in aligned columns. It makes every cell printable.
type Table struct {
	columns []Column
	rows    [][]string
}

// Column is one column of a Table.
type Column struct {
	title  string
	right  bool
	width  int
	hidden bool // its cells are passed over
}

// Left is a column of words.
func Left(title string) Column { return Column{title: title} }

// Right is a column of numbers.
func Right(title string) Column { return Column{title: title, right: true} }

// OnlyIf leaves the column out unless it is wanted.
func (c Column) OnlyIf(wanted bool) Column {
	c.hidden = !wanted
	return c
}

// NewTable starts a table with a header row, or none if every title is empty.
func NewTable(columns ...Column) *Table {
	t := &Table{columns: columns}
	titles, titled := make([]string, len(columns)), false
	for i, c := range columns {
		titles[i], titled = c.title, titled || c.title != ""
	}
	if titled {
		t.Add(titles...)
	}
	return t
}

// Add appends a row of at most one cell a column.
func (t *Table) Add(cells ...string) {
	t.measure(cells)
	t.rows = append(t.rows, slices.Clone(cells))
}

// Clear drops the rows and the titles, and keeps the widths for further rows.
func (t *Table) Clear() { t.rows = t.rows[:0] }

// Len returns how many rows there are, with that of the titles.
func (t *Table) Len() int { return len(t.rows) }

// measure widens the columns for a row.
func (t *Table) measure(cells []string) {
	for i, cell := range cells {
		if _, width := shown(cell); width <= widestColumn {
			t.columns[i].width = max(t.columns[i].width, width)
		}
	}
}

// shown returns a cell as it is printed, and how many columns of a terminal it takes.
func shown(cell string) (text string, width int) {
	for i := range len(cell) {
		if cell[i] < ' ' || cell[i] > '~' {
			text = Printable(cell)
			return text, runewidth.StringWidth(text)
		}
	}
	return cell, len(cell)
}

// appendRow appends a line with two spaces between columns.
func (t *Table) appendRow(line []byte, cells []string) []byte {
	const spaces = "                                                            " // widestColumn of them
	for i, cell := range cells {
		text, width := shown(cell)
		switch c, fill := &t.columns[i], spaces[:max(0, t.columns[i].width-width)]; {
		case c.hidden:
		case c.right:
			line = append(append(append(line, fill...), text...), "  "...)
		default:
			line = append(append(append(line, text...), fill...), "  "...)
		}
	}
	return append(bytes.TrimRight(line, " "), '\n')
}

// Table writes t.
func (o *Writer) Table(t *Table) {
	var line []byte
	for _, row := range t.rows {
		line = t.appendRow(line[:0], row)
		if _, err := o.Write(line); err != nil {
			return
		}
	}
}

// Stream writes t and then n more rows, none of which it keeps. The function row
// appends the cells of one, or none to leave it out. Of a very long table, an even
// sample sets the widths, and a wider cell pushes the rest of its row to the right.
func (o *Writer) Stream(t *Table, n int, row func(k int, cells []string) []string) {
	const sample = 50_000
	var cells []string
	for k := n - 1; k >= 0; k -= 1 + n/sample {
		cells = row(k, cells[:0])
		t.measure(cells)
	}
	o.Table(t)
	var line []byte
	for k := 0; k < n && o.err == nil; k++ {
		cells = row(k, cells[:0])
		if len(cells) > 0 {
			line = t.appendRow(line[:0], cells)
			_, _ = o.Write(line)
		}
	}
}
