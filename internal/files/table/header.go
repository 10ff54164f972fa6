package table

import (
	"cmp"
	"errors"
	"slices"
	"strings"
)

// sample is the first rows that are not blank. The header, the delimiter and
// the kind of each column are judged from it.
type sample []*Row

func sampleOf(g Grid, o Options) (s sample) {
	const maxRows, maxCells, titleRows = 100, 1 << 16, 20
	cells := 0
	for row := range g.Rows {
		if row.Number < o.HeaderRow-titleRows || row.Blank() {
			continue
		}
		s = append(s, row.Clone())
		cells += len(row.Cells)
		if len(s) == maxRows || cells > maxCells {
			break
		}
	}
	return s
}

// header returns the header's position in the sample, or none. That is the row
// that names most of the columns wanted, provided that it names two.
func (s sample) header(o Options) (position int, named bool) {
	if o.HeaderRow != 0 {
		position = slices.IndexFunc(s, func(row *Row) bool { return row.Number == o.HeaderRow })
		return position, position != none && s[position].roles(o, false) > 1
	}
	position = none
	best, items := []int{2, 0}, 0
	for i, row := range s {
		filled, numbers := row.count()
		if merit := []int{row.roles(o, numbers > 0), filled}; slices.Compare(merit, best) > 0 {
			position, best, items = i, merit, 0
		} else if numbers > 1 {
			items++
		}
		if position != none && items > 1 {
			break // the table has begun
		}
	}
	unnamed := s.widerHeader(s.unnamedHeader(o))
	if position == none || unnamed != none && unnamed < position && s.isEntryUnder(position, unnamed) {
		return unnamed, false
	}
	return position, true
}

// isEntryUnder reports whether a row has a number and fits under a header that has none,
// as "Expense, Income, 120.50" in a bank's statement does.
func (s sample) isEntryUnder(row, header int) bool {
	filled, numbers := s[row].count()
	width, headerNumbers := s[header].count()
	years := slices.ContainsFunc(s[row].Cells, func(c Cell) bool { return isYear(c.Text) })
	return numbers > 0 && !years && headerNumbers == 0 && filled <= width
}

// widerHeader moves a header down past the short lines that a bank puts above its
// statement: to a row of text that is wider than all above it, over a row as wide with a number.
func (s sample) widerHeader(position int) int {
	widest := 0
	for i := 0; i+1 < len(s); i++ {
		filled, numbers := s[i].count()
		if i > position && filled > widest && numbers == 0 && filled > 2 {
			if below, amounts := s[i+1].count(); amounts > 0 && below > widest {
				return i
			}
		}
		widest = max(widest, filled)
	}
	return position
}

// unnamedHeader returns the fullest row of text above the first row of numbers.
func (s sample) unnamedHeader(o Options) int {
	position, fullest, items := none, 2, 0
	if s.onlyColumn() != none {
		fullest, items = 1, 1
	}
	for i, row := range s {
		filled, numbers := row.count()
		if numbers == 1 && filled >= fullest && (position != none || fullest == 1) {
			items++ // of a table with one column of numbers
		}
		switch {
		case items > 1:
			return position
		case numbers == 0 && filled == 1 && position == none && row.asksFor(o):
			position, fullest = i, 1
		case numbers == 0 && fullest == 1 && position != none && s[position].roles(o, false) > row.roles(o, false):
			return position // and this is a list's first amount, unreadable
		case numbers == 0 && filled >= fullest:
			position, fullest = i, filled
		case numbers > 0 && position == none && row.roles(o, true) > 0 && filled > 2:
			return i // such as: project, 2025, 2026
		case numbers > 1:
			return position
		}
	}
	return position
}

// roles counts the kinds of column that a row would name, were it the header. In
// a row with numbers, only exact words count.
func (r *Row) roles(o Options, exact bool) (count int) {
	var seen meaning
	for i := range r.Cells {
		text := r.Text(i)
		if text == "" || r.Cells[i].Marks&Inherited != 0 {
			continue
		}
		if o.asksFor(text, len(r.Cells)) {
			count++
			if len(r.Cells) > 1 && !exact && Fold(o.Weight) == Fold(text) && Fold(o.Value) == Fold(text) {
				count++ // it is both
			}
			continue
		}
		s := senseOf(text)
		m := s.number()
		if m == 0 && s.meaning&(nameWord|thingWord) != 0 && (!exact || !hasDigit(text)) {
			m = nameWord
		}
		if m == 0 && s.amount() && !exact {
			m = amountWord
		}
		if m&^seen != 0 && (s.exact || !exact) {
			seen |= m
			count++
		}
	}
	return count
}

func (r *Row) asksFor(o Options) bool {
	return slices.ContainsFunc(r.Cells, func(c Cell) bool { return o.asksFor(c.Text, len(r.Cells)) })
}

// asksFor reports whether an option names this header, in a row of this width.
func (o Options) asksFor(header string, width int) bool {
	return slices.ContainsFunc([]string{o.Name, o.Weight, o.Value, o.Quantity}, func(choice string) bool {
		return choice != "" && columnNumber(choice, width) == none && Fold(choice) == Fold(header)
	})
}

// merit says how much a sample looks like a table, weightiest reason first.
type merit struct {
	named           bool // its header names the columns wanted
	itemRows, width int  // how many rows have two numbers, and how many cells the header has
	namedRows       int  // how many have a number beside another cell

	header  int  // the number of the header's row
	regular bool // nearly all rows under it have a number, and as many cells as it has
}

func (s sample) merit(o Options) (m merit) {
	position, named := s.header(o)
	m.named = named
	if position != none {
		m.width, _ = s[position].count()
		m.header, m.regular = s[position].Number, m.width > 1 && s[position+1:].fit(len(s[position].Cells))
	}
	for _, row := range s {
		switch filled, numbers := row.count(); {
		case errors.Is(row.Fault, errUnaligned):
		case numbers > 1:
			m.itemRows++
		case numbers == 1 && filled > 1:
			m.namedRows++
		}
	}
	return m
}

// fit reports whether there are several rows, and nearly all have this many cells and a number.
func (s sample) fit(cells int) bool {
	count := 0
	for _, row := range s {
		if len(row.Cells) == cells && slices.ContainsFunc(row.Cells, Cell.isNumber) {
			count++
		}
	}
	return count > 1 && 10*count >= 8*len(s)
}

func (m merit) beats(other merit) bool {
	// What one separator takes for a header may be an entry of the table that another finds.
	if m.regular && m.header < other.header {
		return true
	}
	if other.regular && other.header < m.header {
		return false
	}
	if m.named != other.named {
		return m.named
	}
	return cmp.Or(m.itemRows-other.itemRows, m.width-other.width, m.namedRows-other.namedRows) > 0
}

// onlyColumn returns the position of the one column that a list of amounts has, or none.
func (s sample) onlyColumn() int {
	column := none
	for _, row := range s {
		for i := range row.Cells {
			if row.Text(i) != "" && i != column {
				if column != none {
					return none
				}
				column = i
			}
		}
	}
	if some, mostly := s.numeric(column); !some || !mostly {
		return none
	}
	return column
}

// numeric reports whether a column has any numbers, and whether it has mostly so.
func (s sample) numeric(column int) (some, mostly bool) {
	var numbers, texts int
	for _, row := range s {
		if c := row.cell(column); c.isNumber() {
			numbers++
		} else if c.Text != "" {
			texts++
		}
	}
	return numbers > 0, numbers >= texts
}

// width returns the number of cells in the longest row, and in the usual one.
func (s sample) width() (longest, usual int) {
	rows := map[int]int{}
	for _, row := range s {
		n := len(row.Cells)
		longest = max(longest, n)
		rows[n]++
		if rows[n] > rows[usual] {
			usual = n
		}
	}
	return longest, usual
}

// repeatsHeader reports whether the row is the header again, as in joined files.
func (t *Table) repeatsHeader(row *Row) bool {
	same := func(column int) bool { return row.Text(column) == t.header.Text(column) }
	return row.Text(t.value.position) != "" && same(t.weight.position) && same(t.value.position)
}

// startsOtherTable reports whether the row is a header that gives the columns other meanings.
func (t *Table) startsOtherTable(row *Row) bool {
	weight, value := senseOf(row.Text(t.weight.position)), senseOf(row.Text(t.value.position))
	return weight.exact && value.exact && weight.number() != 0 && value.number() != 0 &&
		(weight.number() != senseOf(t.weight.heading).number() || value.number() != senseOf(t.value.heading).number())
}

// bracketed returns the unit of a header such as "Cost (EUR)", in lower case.
func bracketed(header string) string {
	if i := strings.IndexAny(header, "(["); i >= 0 {
		return Fold(unbracket(header[i:]))
	}
	return ""
}

func unbracket(text string) string {
	if n := len(text); n > 1 && (text[0] == '(' && text[n-1] == ')' || text[0] == '[' && text[n-1] == ']') {
		return text[1 : n-1]
	}
	return text
}

func hasDigit(text string) bool {
	for i := range len(text) {
		if text[i]-'0' <= 9 {
			return true
		}
	}
	return false
}
