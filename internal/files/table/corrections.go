package table

// This file replaces single cells before a table is read, so that a slip can be corrected
// without touching the file.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
)

// Correction is a new text for one cell. Its row and column are numbered as notices number them.
type Correction struct {
	Row, Column int
	Text        string
}

// ParseCorrection reads a text such as "7:3=1200". It reports whether the text is one.
func ParseCorrection(text string) (c Correction, ok bool) {
	place, content, assigns := strings.Cut(text, "=")
	row, column, _ := strings.Cut(place, ":")
	c.Row, _ = strconv.Atoi(row)
	c.Column, _ = strconv.Atoi(column)
	c.Text = content
	return c, assigns && c.Row > 0 && c.Column > 0
}

// String returns what ParseCorrection reads.
func (c Correction) String() string { return fmt.Sprintf("%d:%d=%s", c.Row, c.Column, c.Text) }

// corrected returns the grid with some cells replaced. A workbook's number stays one, in its format.
func (g Grid) corrected(corrections []Correction) (Grid, error) {
	type change struct {
		position int
		cell     Cell
	}
	changes, width := map[int][]change{}, len(g.Columns)
	var originals []Original // the cell with the Origin -1 has the first
	found := make([]bool, len(corrections))
	for row := range g.Rows {
		width = max(width, len(row.Cells))
		for k, c := range corrections {
			position := c.Column - 1
			if g.Columns != nil {
				position = slices.Index(g.Columns, c.Column)
			}
			if c.Row != row.Number || position < 0 || position >= width {
				continue
			}
			cell, old := Cell{Text: c.Text}, row.cell(position)
			if n, err := decimal.Parse(c.Text); err == nil && old.Typed {
				cell = Cell{Text: n.String(), Typed: true}
			}
			if cell.Typed && old.Origin != 0 && decimal.Read(old.Text).Valid != 0 && !strings.HasSuffix(old.Text, "%") {
				original := g.Original(old.Origin)
				original.Value = cell.Text
				originals = append(originals, original)
				cell.Origin = int32(-len(originals))
			}
			changes[row.Number], found[k] = append(changes[row.Number], change{position, cell}), true
		}
	}
	if k := slices.Index(found, false); k >= 0 {
		return g, message.Predicate("no_such_cell", "has no cell in row %d and column %d to correct", corrections[k].Row, corrections[k].Column)
	}
	rows, original := g.Rows, g.Original
	g.Rows = func(yield func(*Row) bool) {
		for row := range rows {
			if changes[row.Number] != nil {
				row = row.Clone()
			}
			for _, c := range changes[row.Number] {
				row.Cells = append(row.Cells, make([]Cell, max(0, c.position+1-len(row.Cells)))...)
				row.Cells[c.position] = c.cell
			}
			if !yield(row) {
				return
			}
		}
	}
	if originals != nil {
		g.Original = func(origin int32) Original {
			if origin < 0 {
				return originals[-origin-1]
			}
			return original(origin)
		}
	}
	return g, nil
}
