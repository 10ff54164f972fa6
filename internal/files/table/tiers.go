package table

// This file reads headers of two rows, and the rows under a header that belong to it.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/base/lazy"
	"github.com/paretopack/paretopack/internal/files/decimal"
)

// joined returns two header rows as one. An upper cell spans the empty ones after
// it, as far as the lower row divides it: "Cost" above "Labour" and "Parts" gives
// "Cost Labour" and "Cost Parts".
func joined(upper, lower *Row) (header *Row, spans bool) {
	header = &Row{Number: lower.Number, Cells: make([]Cell, max(len(upper.Cells), len(lower.Cells)))}
	group := ""
	for i := range header.Cells {
		top, bottom := upper.Text(i), lower.Text(i)
		if lower.cell(i).Marks&Inherited != 0 {
			bottom = ""
		}
		if top == "" && bottom != "" && group != "" {
			top, spans = group, true
		}
		group = top
		if bottom == "" {
			group = ""
		}
		if top == bottom {
			top = ""
		}
		header.Cells[i].Text = strings.TrimSpace(top + " " + bottom)
	}
	return header, spans
}

// couldBeTier reports whether a row could be the lower row of a header: it has no item's
// name in the table's first column, and no number but years before two empty columns.
func couldBeTier(row, header *Row) bool {
	first := slices.IndexFunc(header.Cells, func(c Cell) bool { return trim(c.Text) != "" })
	if text := row.Text(first); text != "" && !senseOf(text).known && row.cell(first).Marks&Inherited == 0 {
		return false
	}
	for i := max(first, 0); i < len(row.Cells) && row.Text(i)+header.Text(i)+row.Text(i+1)+header.Text(i+1) != ""; i++ {
		if c := row.cell(i); c.isNumber() && !isYear(c.Text) {
			return false
		}
	}
	return row.Fault == nil
}

var yearPattern = lazy.Regexp(`^(?:(?:19[89]|20[0-7])\d|FY ?\d\d(?:\d\d)?)(?:[/–-]\d\d(?:\d\d)?)?$`)

func isYear(text string) bool { return yearPattern().MatchString(trim(text)) }

// belongsToHeader reports whether the first row under the header is no item.
func (t *Table) belongsToHeader(body sample) bool {
	return !t.grid.Records && len(body) > 0 && (t.holdsUnits(body[0]) || t.headsNames(body[0]) || t.numbersColumns(body) || t.holdsCaptions(body))
}

// holdsUnits reports whether the row under the header only gives the units.
func (t *Table) holdsUnits(row *Row) bool {
	weight, value, name := row.Text(t.weight.position), row.Text(t.value.position), row.Text(t.name)
	unit := func(text string) bool { return decimal.IsUnit(Fold(unbracket(text))) }
	return !hasDigit(weight+value) && (unit(weight) || unit(value)) && (name == "" || unbracket(name) != name || senseOf(name).exact)
}

// holdsCaptions reports whether the row under the header has years or remarks in
// place of its numbers, and lacks the name that the next row has.
func (t *Table) holdsCaptions(body sample) bool {
	row := body[0]
	name := senseOf(row.Text(t.name))
	nameless := row.Text(t.name) == "" || name.meaning&periodWord != 0 && (name.exact || t.onlyYears(body)) ||
		isYear(row.Text(t.name)) && t.onlyYears(body)
	if t.header.Cells == nil || len(body) < 2 || body[1].Text(t.name) == "" || !nameless || row.Fault != nil {
		return false
	}
	caption := func(c Cell) bool {
		return isYear(c.Text) || !c.isNumber() && !decimal.IsDash(c.Text) && c.Marks&Formula == 0
	}
	weight, value := row.cell(t.weight.position), row.cell(t.value.position)
	return caption(weight) && caption(value) && weight.Text+value.Text != ""
}

// onlyYears reports whether the first row under the header, and no other of the first rows,
// has a year as both its weight and its value.
func (t *Table) onlyYears(body sample) bool {
	years := func(row *Row) bool { return isYear(row.Text(t.weight.position)) && isYear(row.Text(t.value.position)) }
	return len(body) > 1 && t.weight.position != t.value.position && years(body[0]) && !slices.ContainsFunc(body[1:], years)
}

// headsNames reports whether the row under the header has the title of the names,
// which the header lacks, as in ",Cost,Benefit" above "Project,2026,2026".
func (t *Table) headsNames(row *Row) bool {
	s := senseOf(row.Text(t.name))
	return t.header.Cells != nil && t.header.Text(t.name) == "" && s.exact && s.meaning&(nameWord|thingWord) != 0 && !hasDigit(row.Text(t.name))
}

// numbersColumns reports whether the first row under the header only counts
// 1, 2, 3 across the columns, as official forms do, even where names belong.
func (t *Table) numbersColumns(body sample) bool {
	count := 0
	for i := range body[0].Cells {
		if text := body[0].Text(i); text != "" {
			count++
			if unbracket(text) != strconv.Itoa(count) {
				return false
			}
		}
	}
	someNumbers, _ := body[1:].numeric(t.name)
	return count > 2 && len(body) > 1 && body[0].Text(t.name) != "" && !someNumbers
}

func (t *Table) couldBeItem(row *Row) bool {
	return row.cell(t.weight.position).isNumber() && row.cell(t.value.position).isNumber()
}
