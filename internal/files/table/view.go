package table

import (
	"io"
	"slices"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
)

// Watch is an input that keeps the table read from it. Given to instance.Read in
// place of its Reader, it has a View afterwards, even if reading stopped at an error.
type Watch struct {
	io.Reader
	Packing *Packing // set if the table is read for packing
	Table   *Table   // set by instance.Read
	Cache   *Cache   // if set, a workbook is parsed only the first time that it is read
	Earlier bool     // as Options has it
}

// Book is an open workbook. It is safe for concurrent use.
type Book interface {
	Sheets() []Sheet
	Grid(deadline *source.Deadline, position int) (Grid, error)
}

// Sheet is one sheet of a Book.
type Sheet struct {
	Name   string
	Hidden bool
}

// Cache keeps the workbook of one file. The zero value is ready, and safe for concurrent use.
type Cache = source.Once[Book]

// View is a table as it was read, for showing to the user.
type View struct {
	Sheet  string   // the sheet that was read, if the file is a workbook
	Sheets []string // all of its sheets

	Turned bool // the file has its items in columns

	Headers []string // one for each column; empty where a column has none
	Numbers []int    // each column's number as flags take it, from 1
	Roles   Roles
	Rows    []ViewRow // all but the blank rows and the header
	More    int       // how many further rows there are past the limit
}

// Roles holds the position of each column in use, from 0. It is -1 for a role
// that no column has, or that was not yet settled when reading stopped.
type Roles struct{ Name, Weight, Value, Quantity int }

// ViewRow is one row of a View. It has an Index or a Reason, unless reading
// stopped before the rows were judged.
type ViewRow struct {
	Number   int      // as messages count it
	Cells    []string // may be fewer than the headers
	Shown    []string // the cells in a workbook's formats, or nil if those change none
	Index    int      // the item's index from 1, or 0 if the row is left out
	Reason   string   // why it is left out, such as "a totals row"
	Option   string   // the option that decides that, as Omission has it
	Invalid  bool     // it is left out for a fault, as only SkipInvalid allows
	Doubtful bool     // it is an item, but looks like a total
}

// View returns the table with at most limit rows. It is nil if the input holds no
// table: it is in a benchmark format, or could not be opened.
func (w *Watch) View(limit int) *View {
	t := w.Table
	if t == nil {
		return nil
	}
	v := &View{Sheet: t.grid.Sheet, Sheets: t.grid.Sheets, Roles: t.Roles()}
	v.Turned = slices.ContainsFunc(t.notices, func(m *message.Message) bool { return m.Code == "transposed" })
	width, positions := len(t.header.Cells), map[int]int{}
	for row := range t.grid.Rows {
		switch {
		case row.Blank() || t.header.Cells != nil && row.Number == t.header.Number:
		case len(v.Rows) == limit:
			v.More++
		default:
			shown := ViewRow{Number: row.Number, Cells: row.texts(len(row.Cells)), Shown: t.shown(row)}
			if row.Number < t.top {
				shown.Reason, shown.Option = "above the header", "header-row"
			} else if row.Number < t.first {
				shown.Reason, shown.Option = "part of the header", "header-row"
			}
			width, positions[row.Number] = max(width, len(row.Cells)), len(v.Rows)
			v.Rows = append(v.Rows, shown)
		}
	}
	v.Headers = t.header.texts(width)
	for i := range width {
		v.Numbers = append(v.Numbers, t.grid.columnNumber(i))
	}
	if t.surveyed {
		t.judgeAgain(func(verdict ViewRow) {
			if i, shown := positions[verdict.Number]; shown {
				verdict.Cells, verdict.Shown = v.Rows[i].Cells, v.Rows[i].Shown
				v.Rows[i] = verdict
			}
		})
	}
	return v
}

// judgeAgain tells what becomes of each row, and leaves the table as it is.
func (t *Table) judgeAgain(tell func(ViewRow)) {
	again := *t
	again.notices = nil
	_ = again.Items(func(it Item) error { // the first reading has reported any error
		tell(ViewRow{Number: it.Row, Index: it.Index, Doubtful: t.derived[it.Row] == suspect})
		return nil
	})
	for _, o := range again.omissions {
		tell(ViewRow{Number: o.Row, Reason: o.Reason, Option: o.Option, Invalid: o.Option == "skip-invalid"})
	}
}

func (r *Row) texts(width int) []string {
	texts := make([]string, width)
	for i := range texts {
		texts[i] = r.Text(i)
	}
	return texts
}
