package table

import (
	"encoding/csv"
	"io"
	"iter"
	"slices"
	"strconv"

	"github.com/paretopack/paretopack/internal/files/decimal"
)

// Delimiter returns what separated the table's cells, or 0.
func (t *Table) Delimiter() byte { return t.grid.Delimiter }

// Original returns how a workbook stored a cell whose Origin is not 0.
func (t *Table) Original(origin int32) Original { return t.grid.Original(origin) }

// From1904 reports whether the table is from a workbook that counts its dates from that year.
func (t *Table) From1904() bool { return t.grid.From1904 }

// WithColumn yields the header and the rows under it, each with one more cell:
// the title, and then what fill returns for the row's number. If typed is set,
// text that is known to be a number becomes one.
func (t *Table) WithColumn(title string, fill func(row int) Cell, typed bool) iter.Seq[[]Cell] {
	return func(yield func([]Cell) bool) {
		width := 0
		for row := range t.grid.Rows {
			if row.Number >= t.header.Number && !row.Blank() {
				width = max(width, len(row.Cells))
			}
		}
		cells := make([]Cell, width+1)
		copy(cells, t.header.Cells)
		cells[width] = Cell{Text: t.unusedTitle(title)}
		if !yield(cells) {
			return
		}
		for row := range t.grid.Rows {
			if row.Number <= t.header.Number || row.Blank() {
				continue
			}
			clear(cells)
			for i := range row.Cells {
				cells[i] = t.outputCell(row, i, typed)
			}
			cells[width] = fill(row.Number)
			if !yield(cells) {
				return
			}
		}
	}
}

func (t *Table) inUse(column int) bool {
	return column == t.weight.position || column == t.value.position || column == t.quantity.position
}

func (t *Table) unusedTitle(title string) string {
	taken := func(title string) bool {
		return slices.ContainsFunc(t.header.Cells, func(c Cell) bool { return Fold(c.Text) == title })
	}
	unused := title
	for n := 2; taken(unused); n++ {
		unused = title + " " + strconv.Itoa(n)
	}
	return unused
}

// outputCell marks the numbers among the cells, so that all else can be kept from
// being taken for a formula. Unless typed is set, they stay as they were written.
func (t *Table) outputCell(row *Row, column int, typed bool) Cell {
	c := row.Cells[column]
	switch {
	case c.Typed, c.Origin != 0 && typed:
		return c
	case column == t.name:
		return Cell{Text: c.Text}
	case !typed:
		return Cell{Text: c.Text, Typed: row.cell(column).isNumber() || t.inUse(column) && decimal.IsDash(row.Text(column))}
	}
	for _, n := range []*numbers{&t.weight, &t.value, &t.quantity} {
		if column != n.position {
			continue
		}
		if x, err := n.of(row); err == nil && n.unit == "%" {
			return Cell{Text: x.String() + "%", Typed: true}
		} else if err == nil && !n.style.Compound() {
			return Cell{Text: x.String(), Typed: true}
		}
	}
	if t.grid.Sheet != "" {
		return c // the workbook has it as text
	}
	w := row.cell(column).read()
	x, err := w.In(decimal.Point)
	c.Typed = err == nil && !w.Ambiguous() && x.String() == c.Text
	return c
}

// WriteDelimited writes rows as text. No text in them can be taken for a formula.
// writeDelimited keeps any text that is no number from being taken for a formula.
func WriteDelimited(w io.Writer, delimiter rune, rows iter.Seq[[]Cell]) error {
	out := csv.NewWriter(w)
	out.Comma = delimiter
	var texts []string
	for cells := range rows {
		texts = texts[:0]
		for _, c := range cells {
			if !c.Typed {
				c.Text = Guard(c.Text)
			}
			texts = append(texts, c.Text)
		}
		if err := out.Write(texts); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}
