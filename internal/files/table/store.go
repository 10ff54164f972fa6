package table

import (
	"cmp"
	"slices"
)

// Store keeps the rows of a format that is costly to read twice. Empty cells take
// no memory, and no time.
type Store struct {
	rows   []storedRow
	cells  []storedCell
	merges []Merge
}

type storedRow struct {
	first  int
	number int32
	hidden bool
	level  uint8
}

type storedCell struct {
	text   string
	origin int32
	column uint16
	typed  bool
	marks  Marks
}

// AddRow starts a row.
func (s *Store) AddRow(number int) {
	s.rows = append(s.rows, storedRow{first: len(s.cells), number: int32(number)})
}

// Hide marks the last row as hidden.
func (s *Store) Hide() { s.rows[len(s.rows)-1].hidden = true }

// Indent moves the last row further in.
func (s *Store) Indent(levels int) {
	row := &s.rows[len(s.rows)-1]
	row.level = uint8(min(int(row.level)+levels, 255))
}

// Set fills a cell of the last row. The column must be below 65,536.
func (s *Store) Set(column int, c Cell) {
	if c.Text != "" {
		s.cells = append(s.cells, storedCell{c.Text, c.Origin, uint16(column), c.Typed, c.Marks})
	}
}

// Merge is a merged cell: its column, and the numbers of its first and last rows.
type Merge struct{ Column, First, Last int }

// Merge records a cell that spans several rows. Rows then repeats it in each of them that has cells of its own.
func (s *Store) Merge(m Merge) {
	if m.First < m.Last {
		s.merges = append(s.merges, m)
	}
}

// span is a merged cell that the rows have reached.
type span struct {
	Merge
	cell Cell
}

// Rows serves as Grid.Rows.
func (s *Store) Rows(yield func(*Row) bool) {
	var out Row
	var buffer []Cell // empty between rows
	var spans []span
	merges := s.merges
	for i, row := range s.rows {
		filled := s.cells[row.first:]
		if i+1 < len(s.rows) {
			filled = s.cells[row.first:s.rows[i+1].first]
		}
		width := 0
		for _, c := range filled {
			width = max(width, int(c.column)+1)
			if width > len(buffer) {
				buffer = append(buffer, make([]Cell, width-len(buffer))...)
			}
			buffer[c.column] = Cell{c.text, c.typed, c.marks, c.origin}
		}
		out.Number, out.Hidden, out.Level = int(row.number), row.hidden, int(row.level)
		if width > 0 {
			spans = slices.DeleteFunc(spans, func(m span) bool { return m.Last < out.Number })
			for _, m := range spans {
				buffer[m.Column] = m.cell
				width = max(width, m.Column+1)
			}
		}
		for ; len(merges) > 0 && merges[0].First <= out.Number; merges = merges[1:] {
			if m := merges[0]; m.First == out.Number && m.Column < width && buffer[m.Column].Text != "" && buffer[m.Column].Marks&Inherited == 0 {
				cell := buffer[m.Column]
				cell.Marks |= Inherited
				spans = append(spans, span{m, cell})
			}
		}
		out.Cells = buffer[:width]
		if !yield(&out) {
			return
		}
		for _, c := range filled {
			buffer[c.column] = Cell{}
		}
		for _, m := range spans {
			buffer[m.Column] = Cell{}
		}
	}
}

// Grid returns the stored sheet, given which of its columns are hidden. It closes up
// long runs of empty columns, so that a stray cell far to the right costs nothing. The
// store must not be used again.
func (s *Store) Grid(hidden func(column int) bool) Grid {
	const longestGap = 32
	var used []bool
	for _, c := range s.cells {
		used = append(used, make([]bool, max(0, int(c.column)+1-len(used)))...)
		used[c.column] = true
	}
	g, positions := Grid{Rows: s.Rows}, make([]uint16, len(used))
	for column := 0; column < len(used); column++ {
		if used[column] && hidden(column) {
			g.HiddenColumns = append(g.HiddenColumns, len(g.Columns))
		}
		positions[column], g.Columns = uint16(len(g.Columns)), append(g.Columns, column+1)
		if gap := slices.Index(used[column:], true); gap > longestGap {
			column += gap - 1
		}
	}
	for i := range s.cells {
		s.cells[i].column = positions[s.cells[i].column]
	}
	s.merges = slices.DeleteFunc(s.merges, func(m Merge) bool { return m.Column < 0 || m.Column >= len(used) || !used[m.Column] })
	for i := range s.merges {
		s.merges[i].Column = int(positions[s.merges[i].Column])
	}
	slices.SortStableFunc(s.merges, func(a, b Merge) int { return cmp.Compare(a.First, b.First) })
	return g
}
