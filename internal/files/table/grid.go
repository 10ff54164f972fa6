package table

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/paretopack/paretopack/internal/files/decimal"
)

// Grid is rows of cells, as a format gives them.
type Grid struct {
	// Rows yields the rows in order, as often as it is called. It may leave out
	// blank rows, and may reuse a row's memory for the next.
	Rows iter.Seq[*Row]

	// Delimiter separates the cells of a text file. It is 0 for other formats.
	Delimiter byte

	// Records is set if a program wrote the grid: the header is the first row,
	// a decimal point is to be expected, and an empty quantity means one.
	Records bool
	Keyed   bool // its columns are keys, of which none is passed over in silence

	// RowWord and ColumnWord are what messages call a row and a column, if not that.
	RowWord, ColumnWord string

	// Columns holds the number by which the user knows each column, if the grid
	// leaves some out. HiddenColumns holds the positions of those out of view.
	Columns, HiddenColumns []int

	// Original returns how a workbook stores a cell, given its Origin.
	Original func(origin int32) Original
	From1904 bool // its dates count their days from that year, not from 1900

	separator   string // as Options.Separator takes it
	undelimited bool   // the text has no delimiter, so its commas are likely to mark thousands

	// Sheet is the grid's name among the Sheets of a workbook.
	Sheet  string
	Sheets []string
}

// bare returns the grid without what merged cells and number formats add to it.
func (g Grid) bare() Grid {
	rows, original := g.Rows, g.Original
	g.Rows = func(yield func(*Row) bool) {
		for row := range rows {
			for i, c := range row.Cells {
				if c.Marks&Inherited != 0 {
					row.Cells[i] = Cell{}
				}
			}
			if !yield(row) {
				return
			}
		}
	}
	g.Original = func(origin int32) Original {
		o := original(origin)
		o.Unit, o.Power = "", 0
		return o
	}
	return g
}

// columnNumber returns the number by which the user knows a column.
func (g *Grid) columnNumber(position int) int {
	if position < len(g.Columns) {
		return g.Columns[position]
	}
	return position + 1
}

// Row is one row of a Grid.
type Row struct {
	Number int // as the user counts it
	Cells  []Cell
	Fault  error // why the cells cannot be trusted
	Hidden bool  // or filtered out
	Level  int   // how far a sheet indents or groups it
}

// Cell is one cell of a Row.
type Cell struct {
	Text string

	// Typed is set if the format says that this is a number. Text is then as
	// programs write numbers, perhaps with a per cent sign after it, or else a
	// duration that starts with the hours.
	Typed bool

	Marks  Marks
	Origin int32 // not 0 if Grid.Original knows more of it
}

// Marks is what a workbook says of a cell besides its content.
type Marks uint8

// The marks.
const (
	Formula         Marks = 1 << iota
	ColumnSum             // the formula adds up other rows of its column
	ColumnStatistic       // it takes their mean or their largest, or adds a few, as an item's may too
	Uncomputed            // it has no stored result, or a 0 in place of one
	Struck                // the text is struck out
	MinutesFirst          // the duration is shown as m:ss
	Inherited             // it repeats a cell above it, which is merged with it or filled down
)

// Original is a cell as a workbook stores it, so that a plan can store it the same way.
type Original struct {
	Type   string // "n", "b" or "e", for a number, a truth value or an error
	Value  string
	Format string // the code of a number's format, or its built-in number after an @

	// Unit is a unit that the format shows beside the number, and Power is 6 if it shows the
	// number 1.2 as 1.2M.
	Unit  string
	Power int
}

// cell returns a column's cell without the space around it.
func (r *Row) cell(column int) Cell {
	if column < 0 || column >= len(r.Cells) {
		return Cell{}
	}
	c := r.Cells[column]
	c.Text = trim(c.Text)
	return c
}

// Text returns what a cell says, without the space around it.
func (r *Row) Text(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return trim(r.Cells[column].Text)
}

// Clone returns a row that may be kept.
func (r *Row) Clone() *Row { return &Row{r.Number, slices.Clone(r.Cells), r.Fault, r.Hidden, r.Level} }

// Blank reports whether the row is empty, or only dashes or a ruled line.
func (r *Row) Blank() bool {
	for i := range r.Cells {
		if text := r.Text(i); text != "" && text != "-" && (len(text) < 3 || !ruled(text)) {
			return false
		}
	}
	return r.Fault == nil
}

func ruled(text string) bool {
	return (text[1] == '-' || text[1] == '=' || text[0] == "─"[0]) && strings.Trim(text, "-=:+ ─━═┌┬┐├┼┤└┴┘╞╪╡") == ""
}

// count returns how many cells of its own are filled, and how many of them hold a number.
func (r *Row) count() (filled, numbers int) {
	for i := range r.Cells {
		if c := r.cell(i); c.Text != "" && c.Marks&Inherited == 0 {
			filled++
			if c.isNumber() {
				numbers++
			}
		}
	}
	return filled, numbers
}

func (c Cell) isNumber() bool {
	if _, plain := decimal.Plain(c.Text); plain != 0 || c.Typed || decimal.Read(c.Text).Valid != 0 {
		return true
	}
	_, compound := decimal.ReadCompound(c.Text)
	return compound
}

func (c Cell) read() decimal.Written {
	if c.Typed {
		digits := strings.TrimSuffix(c.Text, "%")
		if n, err := decimal.Parse(digits); err == nil {
			return decimal.Exact(n, c.Text[len(digits):])
		}
	}
	return decimal.Read(c.Text)
}

// trim removes spaces, and the unseen characters that exports leave.
func trim(s string) string {
	if s != "" && s[0]-'!' <= '~'-'!' && s[len(s)-1]-'!' <= '~'-'!' {
		return s
	}
	return strings.TrimFunc(s, func(r rune) bool {
		return unicode.IsSpace(r) || r == 0 || r == '\x1a' || r == '\ufeff' || r == '\u200b'
	})
}
