package workbook

// This file reads OpenDocument spreadsheets. All sheets are in one part, so all are
// read at once. A row or a cell may stand for many that are the same.

import (
	"bytes"
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
)

type ods struct {
	*Book
	styles map[string]odsStyle
	spare  int // how many more cells repeats may add, so that a tiny file cannot fill the memory
}

type odsStyle struct {
	parent, strike string
	hidden         bool // of a sheet
	indent         int
}

func (b *Book) openODS(deadline *source.Deadline) error {
	if b.encrypted(deadline) {
		return refusal{message.Predicate("foreign_file", "is a password-protected OpenDocument file; save it without a password")}
	}
	o := &ods{Book: b, styles: map[string]odsStyle{}, spare: 1 << 21}
	visit := func(e element) error {
		if !e.is("body") {
			return e.children(o.readStyle)
		}
		return e.children(func(document element) error {
			if !document.is("spreadsheet") {
				return refusal{message.Predicate("foreign_file", "is an OpenDocument file, but no spreadsheet; copy its table into one")}
			}
			return document.children(o.readSheet)
		})
	}
	if b.find("styles.xml") != nil {
		if err := b.parse(deadline, "styles.xml", visit); err != nil {
			return err
		}
	}
	return b.parse(deadline, "content.xml", visit)
}

// encrypted reports whether the manifest says how any part is encrypted.
func (b *Book) encrypted(deadline *source.Deadline) (found bool) {
	_ = b.parse(deadline, "META-INF/manifest.xml", func(entry element) error { // a file can be read without it
		return entry.children(func(e element) error {
			found = found || e.is("encryption-data")
			return nil
		})
	})
	return found
}

func (o *ods) readStyle(e element) error {
	if !e.is("style") {
		return nil
	}
	s := odsStyle{parent: e.attribute("parent-style-name")}
	err := e.children(func(properties element) error {
		s.strike = cmp.Or(properties.attribute("text-line-through-style"), s.strike)
		s.indent += indentOf(properties.attribute("margin-left"))
		s.hidden = s.hidden || properties.attribute("display") == "false"
		return nil
	})
	o.styles[e.attribute("name")] = s
	return err
}

// indentOf returns the steps in a margin such as "0.1457in". A step is four points.
func indentOf(margin string) int {
	for unit, points := range map[string]float64{"in": 72, "cm": 28.35, "mm": 2.835, "pt": 1} {
		if x, err := strconv.ParseFloat(strings.TrimSuffix(margin, unit), 64); err == nil && x > 0 && strings.HasSuffix(margin, unit) {
			return int(min(math.Ceil(x*points/4), 100))
		}
	}
	return 0
}

func (o *ods) strikes(name string) bool {
	const generations = 8
	for range generations {
		s := o.styles[name]
		name = s.parent
		if s.strike != "" || name == "" {
			return s.strike != "" && s.strike != "none"
		}
	}
	return false
}

type odsSheet struct {
	*ods
	*cells
	row     int      // the number of the last
	columns []string // the style of each column's cells, where they name none
	indent  int      // of the row that is being read
	filled  []placed // the cells of the row that is being read
}

type placed struct {
	column int
	cell   table.Cell
}

func (o *ods) readSheet(e element) error {
	if !e.is("table") {
		return nil
	}
	s := &odsSheet{ods: o, cells: &cells{}}
	o.addSheet(e.attribute("name"), o.styles[e.attribute("style-name")].hidden, func(*source.Deadline) (*cells, error) { return s.cells, nil })
	return e.descendants(func(e element) error { // rows and columns may be in groups
		switch {
		case e.is("table-row"):
			return s.readRow(e)
		case e.is("table-column"):
			count := min(e.number("number-columns-repeated", 1), maxColumns-len(s.columns))
			if collapsed(e) {
				s.hide(len(s.columns), len(s.columns)+count)
			}
			for range count {
				s.columns = append(s.columns, e.attribute("default-cell-style-name"))
			}
		case e.is("shapes"):
			return e.children(nil)
		}
		return nil
	})
}

func collapsed(e element) bool {
	visibility := e.attribute("visibility")
	return visibility == "collapse" || visibility == "filter"
}

func (s *odsSheet) readRow(row element) error {
	const allowance = 16 // what each cell that is written out may stand for
	column := 0
	s.filled, s.indent = s.filled[:0], 0
	err := row.children(func(e element) (err error) {
		var cell table.Cell
		if e.is("table-cell") { // and not one that a merged cell covers
			cell, err = s.readCell(e, column)
			s.Merge(table.Merge{Column: column, First: s.row + 1, Last: s.row + e.number("number-rows-spanned", 1)})
		}
		end := min(column+e.number("number-columns-repeated", 1), maxColumns+1)
		if cell.Text != "" {
			s.spare += allowance
			if end > maxColumns {
				return errTooWide
			}
			for ; column < end; column++ {
				s.filled = append(s.filled, placed{column, cell})
			}
		}
		column = end
		return err
	})
	last := min(s.row+row.number("number-rows-repeated", 1), maxRows+1)
	switch {
	case err != nil || len(s.filled) == 0:
		s.row = last
		return err
	case last > maxRows:
		return errTooWide
	case last-s.row > s.spare/len(s.filled):
		return refusal{message.New("too_many_repeats", "repeats its cells more than two million times; save it as .xlsx or .csv")}
	}
	for ; s.row < last; s.spare -= len(s.filled) {
		s.row++
		s.AddRow(s.row)
		if collapsed(row) {
			s.Hide()
		}
		s.Indent(row.level + s.indent) // deeper within each group
		for _, p := range s.filled {
			s.Set(p.column, p.cell)
		}
	}
	return nil
}

func (s *odsSheet) readCell(c element, column int) (cell table.Cell, err error) {
	shown, paragraphs, struck, err := s.readText(c)
	switch kind, value := c.attribute("value-type"), c.attribute("value"); {
	case strings.HasPrefix(shown, "#") && c.attribute("formula") != "" && !strings.HasPrefix(shown, "##"), strings.HasPrefix(shown, "Err:"):
		cell = table.Cell{Text: shown}
	case kind == "float" && value != "":
		cell = s.number(value, shownFormat(value, shown))
	case kind == "percentage" && value != "":
		cell = s.number(value, builtIn(10))
	case kind == "currency" && value != "":
		f := shownFormat(value, shown)
		f.code = strings.TrimSuffix(`#,##0.00 "`+strings.ReplaceAll(c.attribute("currency"), `"`, "")+`"`, ` ""`)
		f.unit = cmp.Or(f.unit, strings.ToLower(c.attribute("currency")))
		cell = s.number(value, f)
	case kind == "boolean":
		cell = s.truth(c.flag("boolean-value"))
	case kind == "date":
		cell = s.moment(cmp.Or(c.attribute("date-value"), shown), format{})
	case kind == "time":
		cell = s.moment(cmp.Or(c.attribute("time-value"), shown), timeFormat(c.attribute("time-value"), shown))
	case paragraphs == 0 && kind != "string" && c.attribute("formula") != "":
		cell = table.Cell{Text: noResult, Marks: table.Uncomputed}
	default:
		cell = table.Cell{Text: cmp.Or(shown, c.attribute("string-value"))}
	}
	if formula := c.attribute("formula"); formula != "" {
		cell.Marks |= formulaMarks(formula, column)
	}
	style := c.attribute("style-name")
	if style == "" && column < len(s.columns) {
		style = s.columns[column]
	}
	if cell.Text != "" && (!cell.Typed || column == 0) {
		s.indent += s.styles[style].indent
	}
	if struck || s.strikes(style) {
		cell.Marks |= table.Struck
	}
	return cell, err
}

// readText returns a cell's paragraphs, without its comments and drawings. It is
// struck out if all of it lies in spans that are.
func (s *odsSheet) readText(c element) (shown string, paragraphs int, struck bool, err error) {
	var text cellText
	var struckBytes int
	var read func(e element) error
	read = func(e element) error {
		start := len(text)
		switch e.Name.Local {
		case "s":
			return text.add(bytes.Repeat([]byte{' '}, min(e.number("c", 1), source.MaxLine+1)))
		case "tab":
			return text.add([]byte{'\t'})
		case "line-break":
			return text.add([]byte{'\n'})
		case "annotation", "frame":
			return nil
		}
		err := e.content(read, text.add)
		if e.is("span") && s.strikes(e.attribute("style-name")) {
			struckBytes += len(text) - start
		}
		return err
	}
	err = c.children(func(e element) error {
		if !e.is("p") {
			return nil
		}
		paragraphs++
		if paragraphs > 1 {
			text, struckBytes = append(text, '\n'), struckBytes+1
		}
		return read(e)
	})
	return string(text), paragraphs, len(text) > 0 && struckBytes >= len(text), err
}

// timeFormat returns the format in which a duration is shown.
func timeFormat(value, shown string) format {
	seconds, _ := isoDuration(value)
	if c, _ := decimal.ReadCompound(shown); c.Fields == 2 && seconds > 0 && math.Abs(c.Sixtieths().Float()-seconds) < 1 {
		return custom("[mm]:ss")
	}
	if strings.Count(shown, ":") > 1 || math.Mod(seconds, 60) != 0 {
		return custom("[h]:mm:ss")
	}
	return custom("[h]:mm")
}

// shownFormat returns a format with the unit that is shown beside a number, if there is one.
func shownFormat(value, shown string) (f format) {
	if w := decimal.Read(shown); w.Unit != "" && w.Unit != "%" || w.Power > 0 {
		f.unit, f.code = w.Unit, `General "`+w.Unit+`"`
		if x, _ := strconv.ParseFloat(value, 64); w.Power > 0 && math.Abs(w.Any().Float()) > 30*math.Abs(x) {
			f.power = w.Power
		}
	}
	return f
}
