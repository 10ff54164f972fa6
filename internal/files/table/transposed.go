package table

import "slices"

// transposed returns the grid with its columns as rows, if it looks like a table
// whose items stand in columns: a few rows, each with a header in its first cell.
func transposed(g Grid, s sample, o Options) (turned Grid, ok bool) {
	const mostColumns = 50
	var rows sample
	if g.Records || len(s) > mostColumns {
		return g, false
	}
	for row := range g.Rows {
		if filled, _ := row.count(); filled > 1 { // any other is a title or a note
			rows = append(rows, row.Clone())
			if len(rows) > mostColumns || row.Fault != nil {
				return g, false
			}
		}
	}
	longest, _ := rows.width()
	turned = Grid{RowWord: "column", ColumnWord: "row", Sheet: g.Sheet, Sheets: g.Sheets, Original: g.Original, From1904: g.From1904, undelimited: g.Delimiter == ','}
	for _, row := range rows {
		turned.Columns = append(turned.Columns, row.Number)
	}
	turned.Rows = func(yield func(*Row) bool) {
		out := Row{Cells: make([]Cell, len(rows))}
		for column := range longest {
			for i, row := range rows {
				out.Cells[i] = row.cell(column)
				out.Cells[i].Marks &^= ColumnSum | ColumnStatistic
			}
			out.Number, out.Hidden = g.columnNumber(column), slices.Contains(g.HiddenColumns, column)
			if !yield(&out) {
				return
			}
		}
	}
	s = sampleOf(turned, o)
	header, named := s.header(o)
	return turned, named && s[header+1:].merit(o).itemRows > 1
}
