package workbook

import (
	"errors"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
)

// xlsxSheet reads one sheet of an .xlsx file.
type xlsxSheet struct {
	*xlsx
	*cells
	row, column int                    // of the last cell: the row's number and the column's position
	shared      map[string]table.Marks // of the formulas that several cells share
}

func (x *xlsx) readSheet(deadline *source.Deadline, part string) (*cells, error) {
	s := &xlsxSheet{xlsx: x, cells: &cells{from1904: x.date1904}, shared: map[string]table.Marks{}}
	return s.cells, x.parse(deadline, part, func(list element) error {
		return list.children(func(e element) error {
			if e.is("col") && outOfView(e, "width") {
				s.hide(e.number("min", 0)-1, e.number("max", 0))
			}
			if from, to, ok := strings.Cut(e.attribute("ref"), ":"); ok && e.is("mergeCell") {
				s.Merge(table.Merge{Column: columnOf(from), First: rowOf(from), Last: rowOf(to)})
			}
			if e.is("row") && list.is("sheetData") {
				return s.readRow(e)
			}
			return nil
		})
	})
}

func outOfView(e element, size string) bool { return e.flag("hidden") || e.attribute(size) == "0" }

func (s *xlsxSheet) readRow(row element) error {
	number := row.number("r", s.row+1)
	switch {
	case number > maxRows:
		return errTooWide
	case number < max(s.row, 1):
		return message.New("rows_out_of_order", "its rows are out of order")
	case number > s.row:
		s.row, s.column = number, -1
		s.AddRow(number)
	}
	if outOfView(row, "ht") {
		s.Hide()
	}
	s.Indent(row.number("outlineLevel", 0))
	return row.children(func(e element) error {
		if !e.is("c") {
			return nil
		}
		if column := columnOf(e.attribute("r")); column >= 0 {
			s.column = column - 1
		}
		s.column++
		if s.column >= maxColumns {
			return errTooWide
		}
		cell, err := s.readCell(e)
		if r, refused := errors.AsType[refusal](err); refused {
			return refusal{message.New("at_row", "row %d %w", s.row, r.error)}
		}
		s.Set(s.column, cell)
		return err
	})
}

func (s *xlsxSheet) readCell(c element) (cell table.Cell, err error) {
	var stored string
	var marks table.Marks
	var look style
	if i := c.number("s", 0); i < len(s.styles) {
		look = s.styles[i]
	}
	err = c.children(func(e element) (err error) {
		switch {
		case e.is("v"):
			stored, err = e.text()
		case e.is("is"):
			cell, err = richText(e)
		case e.is("f"):
			marks, err = s.readFormula(e)
		}
		return err
	})
	if err != nil {
		return cell, err
	}
	switch kind := c.attribute("t"); {
	case (stored == "" || stored == "0" && s.recompute) && marks != 0 && (kind == "" || kind == "n"):
		// Programs that compute nothing store 0, and ask for the workbook to be recalculated.
		cell = table.Cell{Text: noResult, Marks: table.Uncomputed}
	case stored == "", kind == "inlineStr" && cell.Text != "":
	case kind == "d":
		cell = s.moment(strings.TrimSpace(stored), look.format)
	case kind == "s":
		i, err := strconv.Atoi(strings.TrimSpace(stored))
		if err != nil || i < 0 || i >= len(s.texts) {
			return cell, message.New("missing_text", "the text of %s is missing", CellName(s.column, s.row))
		}
		cell = s.texts[i]
	case kind == "b":
		cell = s.truth(stored == "1" || stored == "true")
	case kind == "e":
		cell = table.Cell{Text: stored, Origin: s.keep("e", stored, "")}
	case kind == "" || kind == "n":
		cell = s.number(stored, look.format)
	default:
		cell = table.Cell{Text: unescape(stored)}
	}
	if cell.Text != "" && (!cell.Typed || s.column == 0) { // a pivot table indents years too
		s.Indent(look.indent)
	}
	if look.struck {
		marks |= table.Struck
	}
	cell.Marks |= marks
	return cell, nil
}

// readFormula returns a formula's marks. One that is shared moves with its cell, so it
// is a total in all of its cells or in none.
func (s *xlsxSheet) readFormula(f element) (table.Marks, error) {
	text, err := f.text()
	if text == "" {
		return table.Formula | s.shared[f.attribute("si")], err
	}
	marks := formulaMarks(text, s.column)
	if f.attribute("t") == "shared" {
		s.shared[f.attribute("si")] = marks
	}
	return marks, err
}
