package table

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/paretopack/paretopack/internal/base/lazy"
	"github.com/paretopack/paretopack/internal/files/decimal"
)

// This file finds the rows that are derived from other rows: totals and subtotals above or
// below their rows, the parents of an outline, and rows such as Max and Mean.
//
// A row stays an item unless the file proves that it is none: by a formula over its own
// column, by an outline, by a label that means "total" with sums that agree, or by sums
// that chance would not give. A row with less evidence against it is a suspect, which
// stays and gets a notice. The numbers here are floats, since they only serve as evidence.

// verdict is what the structure shows of a row.
type verdict uint8

// The verdicts.
const (
	noVerdict    verdict = iota
	sumOfAbove           // it adds up rows above it
	sumOfBelow           // it adds up rows below it
	summary              // it is a statistic, or a formula over other rows
	outlineTitle         // it heads part of an outline, and has no numbers
	suspect              // it may be a sum, but the evidence is too weak to leave it out
)

func (v verdict) leftOut() bool { return v != noVerdict && v != suspect }

// labelKind is what a row's label says of it.
type labelKind uint8

const (
	itemLabel      labelKind = iota
	statisticLabel           // "Max", which may also be somebody's name
	holdsTotal               // "North total", but also "Total refit"
	noLabel                  // no name, among rows that nearly all have one
	meansTotal               // "Total", "Subtotal north", "All projects"
)

// line is a row as the search for sums sees it.
type line struct {
	row        int
	name, code string     // the code is its number in an outline
	x          [2]float64 // its weight and value
	units      float64    // its quantity
	has        [2]bool    // which of the two cells are filled
	indent     int
	label      labelKind
	sense      sense // of its label
	look       look
	invalid    bool // it could not be an item
	gap        bool // an empty row is above it
	member     bool // a total counts it as an item
	verdict    verdict
}

// look is what may set a subtotal apart from its rows, whatever it is called.
type look struct {
	cells           int  // how many are filled
	capitals, digit bool // its name is in capitals, or starts with a digit
}

// divides reports whether a line separates items, and is none itself.
func (l *line) divides() bool { return l.verdict.leftOut() || l.has == [2]bool{} }

// endsInTotal reports whether a label is like "North total". A name such as "Colgate Total" has a capital.
func (l *line) endsInTotal() bool {
	last := l.name[strings.LastIndexByte(l.name, ' ')+1:]
	return l.label == holdsTotal && last == strings.ToLower(last) && senseOf(last).meaning&totalWord != 0
}

// doubt makes a line a suspect, unless a total has counted it as an item.
func (l *line) doubt() {
	if l.verdict == noVerdict && !l.member {
		l.verdict = suspect
	}
}

// firstRows is how many rows of a long text are searched for sums. The rest are searched
// only if there is a sign of any, so a plain list costs next to nothing. Past mostRows,
// all but the lastRows count as one.
const firstRows, mostRows, lastRows = 1024, 1 << 20, 32

// findDerived returns the verdicts by row number. A total may or may not count the rows
// that the user skips, so both are tried.
func (t *Table) findDerived() map[int]verdict {
	if t.options.KeepRows {
		return nil
	}
	limit := firstRows
	if t.grid.Sheet != "" || senseOf(t.lastName).meaning&(statisticWord|totalWord) != 0 || t.weight.hasOutlier() || t.value.hasOutlier() {
		limit = t.Len
	}
	lines := t.judge(t.lines(limit, nil))
	if t.Len > limit {
		if !slices.ContainsFunc(lines, func(l line) bool { return l.verdict.leftOut() }) {
			return nil
		}
		lines = t.judge(t.lines(t.Len, nil))
	}
	if t.options.SkipRows != nil {
		lines = append(lines, t.judge(t.lines(t.Len, t.options.SkipRows))...)
	}
	verdicts := map[int]verdict{}
	for _, l := range lines {
		if l.verdict != noVerdict && !verdicts[l.row].leftOut() && (!t.grid.Records || l.label == meansTotal && l.verdict.leftOut()) {
			verdicts[l.row] = l.verdict
		}
	}
	return verdicts
}

// hasOutlier reports whether some number is large enough to add up hundreds of the others.
func (n *numbers) hasOutlier() bool { return n.largest*float64(n.count) > firstRows/8*n.sizes }

func (t *Table) judge(lines []line) []line {
	f := newFinder(lines, t.PercentSigns() || t.options.PercentSettled)
	f.findOutline()
	f.findStatistics()
	for range 5 { // each round may uncover another level
		if !f.findSums() && !f.findLabelled() {
			break
		}
	}
	f.findSuspects()
	return lines
}

// lines returns the first rows, without those that are skipped.
func (t *Table) lines(limit int, skipped RowSet) []line {
	lines := make([]line, 0, min(limit, t.Len, mostRows+lastRows))
	var count, last, named, gaps int
	var above [2]string // the heading of the section, and the row above
	for row := range t.body {
		count++
		if count > limit {
			break
		}
		l := t.line(row)
		l.gap = last > 0 && row.Number > last+1
		last = row.Number
		switch {
		case skipped.Has(row.Number), t.grid.Sheet != "" && t.continues(row):
			continue
		case len(lines) == mostRows && count <= t.Len-lastRows:
			rest := &lines[len(lines)-1]
			rest.x[0] += l.x[0]
			rest.x[1] += l.x[1]
			continue
		case l.label == holdsTotal && namesGroup(l.name, above):
			l.label = meansTotal
		}
		if l.divides() {
			above[0] = l.name
		}
		above[1] = t.groupText(row)
		if l.name != "" {
			named++
		}
		if l.gap {
			gaps++
		}
		lines = append(lines, l)
	}
	for i := range lines {
		l := &lines[i]
		l.gap = l.gap && 2*gaps < len(lines) // or else the table is double-spaced
		if l.name == "" && 2*named > len(lines) {
			l.label = noLabel
		}
	}
	return lines
}

func (t *Table) line(row *Row) line {
	var e entry
	t.parse(row, &e)
	name := cmp.Or(t.label(row), e.Name)
	l := line{
		row: row.Number, name: name, code: outlineCode(row.Text(t.outline)), invalid: e.fault != nil,
		x: [2]float64{e.Weight.Float(), e.Value.Float()}, units: float64(e.Quantity),
	}
	for k, n := range [...]*numbers{&t.weight, &t.value} {
		text := t.figure(row, k)
		l.has[k] = hasDigit(text) || decimal.IsDash(text)
		if t.formulas[k].multiplies() { // a total of products is no product of totals
			x, _ := n.of(row)
			l.x[k] = x.Float()
		}
	}
	switch {
	case t.weight.position == none && t.value.position == none:
		l.x, l.has = [2]float64{}, [2]bool{true, true}
	case t.weight.position == none:
		l.x[0], l.has[0] = l.x[1], l.has[1]
	case t.value.position == none:
		l.x[1], l.has[1] = l.x[0], l.has[0]
	}
	if e.Name != "" {
		l.indent = row.Level + strings.Index(row.Cells[t.name].Text, row.Text(t.name))
	}
	for _, c := range row.Cells[min(t.left, len(row.Cells)):min(t.right+1, t.left+lastRows, len(row.Cells))] {
		if c.Text != "" && c.Marks&Inherited == 0 {
			l.look.cells++
		}
	}
	l.look.capitals = len(name) > len("ABC") && !hasDigit(name) && strings.ToUpper(name) == name
	l.look.digit = name != "" && hasDigit(name[:1])
	l.sense = senseOf(name)
	l.label = labelOf(name, l.sense)
	if t.summedByFormula(row) {
		l.verdict = summary
	}
	return l
}

// label returns the text that names a row: its name, or else its first words.
func (t *Table) label(row *Row) string {
	lettered := func(column int) bool {
		return strings.ContainsFunc(row.Text(column), unicode.IsLetter) && !row.cell(column).isNumber()
	}
	if lettered(t.name) {
		return row.Text(t.name)
	}
	for i := range row.Cells {
		if (i < t.name || row.Text(t.name) == "") && i != t.weight.position && i != t.value.position && row.Cells[i].Marks&Inherited == 0 && lettered(i) {
			return row.Text(i)
		}
	}
	return ""
}

// totalFor matches a label such as "Total for north" or "Total: north".
var totalFor = lazy.Regexp(`^\pL+(?i: for | of | für | pour | по | ?: | [-–] )`)

func labelOf(label string, s sense) labelKind {
	switch {
	case s.meaning&statisticWord != 0 && s.known:
		return statisticLabel
	case s.meaning&(totalWord|subtotalWord) == 0 || s.meaning&statisticWord != 0:
		return itemLabel
	case s.meaning&subtotalWord != 0, s.known && !hasDigit(label) && !strings.HasPrefix(Fold(label), "all-") && !strings.HasPrefix(Fold(label), "all in "):
		return meansTotal
	case senseOf(totalFor().FindString(label)).meaning&totalWord != 0 && !strings.HasPrefix(Fold(label), "all"):
		return meansTotal
	}
	return holdsTotal
}

// groupText returns the text before a row's name, which in a pivot table is its group.
func (t *Table) groupText(row *Row) string {
	if t.name <= t.left {
		return ""
	}
	return row.Text(t.left)
}

// namesGroup reports whether a label is a word for "total" and one of these groups.
func namesGroup(label string, groups [2]string) bool {
	return slices.ContainsFunc(groups[:], func(group string) bool {
		rest := strings.Replace(Fold(label), Fold(group), "", 1)
		return group != "" && len(rest) < len(Fold(label)) && senseOf(rest).exact && senseOf(rest).meaning&totalWord != 0
	})
}

// sumPattern matches a formula such as =SUM(B2:B9), as text. If both ends are in one
// column, it adds up rows.
var sumPattern = lazy.Regexp(`^=\pL+\((?:\d+[,;])?\$?([A-Z]+)\$?\d+:\$?([A-Z]+)\$?\d+\)$`)

// summedByFormula reports whether a row's formulas work on the other rows. An item
// may well take one number from them, as an estimate that is their average.
func (t *Table) summedByFormula(row *Row) bool {
	weight, value := row.cell(t.weight.position), row.cell(t.value.position)
	derived := func(c Cell) bool { return c.Marks&Formula != 0 || !c.isNumber() }
	marks := weight.Marks | value.Marks
	if ends := sumPattern().FindStringSubmatch(weight.Text); ends != nil && ends[1] == ends[2] {
		return true
	}
	return marks&ColumnSum != 0 || marks&ColumnStatistic != 0 && derived(weight) && derived(value)
}
