package table

// This file tells how a sheet shows its amounts, so that the page and the report can show
// them, and their totals, in the same way. Nothing here bears on what is read.

import (
	"strings"

	"github.com/paretopack/paretopack/internal/base/lazy"
	"github.com/paretopack/paretopack/internal/files/decimal"
)

// Look is how the amounts of a column are written.
type Look struct {
	Before, After string // a currency, with any space between it and the number
	Comma         bool   // the decimal mark is a comma, and a point sets thousands apart
}

var swapMarks = strings.NewReplacer(",", ".", ".", ",")

// Dress writes a number such as -1,234.5 in this look.
func (l Look) Dress(number string) string {
	if _, decimals, _ := strings.Cut(number, "."); len(decimals) == 1 && l.Before+l.After != "" {
		number += "0" // as cents are written
	}
	if l.Comma {
		number = swapMarks.Replace(number)
	}
	digits := strings.TrimLeft(number, "-−")
	return strings.TrimSuffix(number, digits) + l.Before + digits + l.After
}

// Grouped sets the thousands of a plain number apart by commas.
func Grouped(number string) string {
	whole, _, _ := strings.Cut(number, ".")
	for i := len(whole) - 3; i > 0 && number[i-1] != '-'; i -= 3 {
		number = number[:i] + "," + number[i:]
	}
	return number
}

var aroundDigits = lazy.Regexp(`^-?([^\d-]*)-?[\d.,' ]*\d(\D*)$`)

// lookOf returns the look of one cell, but for its decimal mark.
func (t *Table) lookOf(c Cell) (l Look) {
	if c.Typed && c.Origin != 0 {
		o := t.grid.Original(c.Origin)
		at := strings.Index(strings.ToLower(o.Format), o.Unit)
		if !decimal.IsCurrency(o.Unit) || o.Power != 0 || at < 0 {
			return l
		}
		if at > strings.IndexAny(o.Format, "#0") {
			return Look{After: "\u00a0" + strings.ToUpper(o.Unit)}
		}
		return Look{Before: strings.ToUpper(o.Unit)}
	}
	parts := aroundDigits().FindStringSubmatch(c.Text)
	if parts != nil && decimal.IsCurrency(strings.ToLower(trim(parts[1]+parts[2]))) && c.read().Power == 0 {
		l.Before, l.After = parts[1], parts[2]
	}
	return l
}

// look returns the look of a column, judged by the first item's cell.
func (t *Table) look(n *numbers, items []int32) (l Look) {
	if n.position == none || len(items) == 0 || n.style.Compound() {
		return l
	}
	if n.style.Money && n.style.Power == 0 {
		for row := range t.grid.Rows {
			if row.Number == int(items[0]) {
				l = t.lookOf(row.cell(n.position))
				break
			}
		}
	}
	l.Comma = n.style.Comma
	return l
}

var (
	fixedDecimals = lazy.Regexp(`0\.(0+)`)
	// builtInFormats spells out those of a workbook's numbered formats that show amounts.
	builtInFormats = map[string]string{
		"@2": "0.00", "@3": "#,##0", "@4": "#,##0.00", "@5": "#,##0", "@6": "#,##0", "@7": "#,##0.00", "@8": "#,##0.00", "@37": "#,##0", "@38": "#,##0",
		"@39": "#,##0.00", "@40": "#,##0.00", "@41": "#,##0", "@42": "#,##0", "@43": "#,##0.00", "@44": "#,##0.00",
	}
)

// shown returns a row's cells as a workbook's formats show them, or nil if that changes none.
// It never rounds, because every digit counts in a plan.
func (t *Table) shown(row *Row) (texts []string) {
	for i, c := range row.Cells {
		if _, err := decimal.Parse(c.Text); !c.Typed || c.Origin == 0 || err != nil {
			continue
		}
		format, text := t.grid.Original(c.Origin).Format, c.Text
		if spelt, known := builtInFormats[format]; known {
			format = spelt
		}
		if zeros := fixedDecimals().FindStringSubmatch(format); zeros != nil {
			whole, decimals, _ := strings.Cut(text, ".")
			text = whole + "." + decimals + zeros[1][min(len(decimals), len(zeros[1])):]
		}
		if strings.Contains(format, "#,#") {
			text = Grouped(text)
		}
		if text = t.lookOf(c).Dress(text); text != c.Text && texts == nil {
			texts = row.texts(len(row.Cells))
		}
		if texts != nil {
			texts[i] = text
		}
	}
	return texts
}
