package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
)

// This file decides which rows under the header are no items, and tells the user of
// each kind once.

// reason is why a row is left out.
type reason struct {
	short, one, many string // for a View, and for the notice of one row or of several
	option           string // as Omission has it
}

// The reasons.
var (
	asAsked      = &reason{"on request", " as asked", " as asked", "skip-rows"}
	asBeside     = &reason{"beside the table", ", which only has cells beside the table", ", which only have cells beside the table", ""}
	asMerged     = &reason{"merged with the row above", ", whose cells are merged with those above", ", whose cells are merged with those above", ""}
	asBudget     = &reason{"the budget", ", which gives a budget", ", which give budgets", ""}
	asBelowTotal = &reason{"below the totals", ", below the totals", " below the totals", ""}
	asHeader     = &reason{"the header again", ", which repeats the header", ", which repeat the header", ""}
	asNote       = &reason{"a note below the table", " as a note below the table", " as notes below the table", ""}
	asHeading    = &reason{"a heading", " as a heading, since it has no numbers", " as headings, since they have no numbers", ""}
	asYears      = &reason{"a row of years", " as a row of years", " as rows of years", "keep-rows"}
	asParent     = &reason{"the sum of rows below it", " as the sum of rows below it", " as sums of the rows below them", "keep-rows"}
	asSummary    = &reason{"worked out from other rows", ", which is worked out from other rows", ", which are worked out from other rows", "keep-rows"}
	asSubtotal   = &reason{"a subtotal", " as a subtotal; the rows below it are read as items", " as subtotals", "keep-rows"}
	asTotal      = &reason{"a totals row", " as a totals row", " as totals", "keep-rows"}
)

// reasonFor returns why a row is no item, or nil. It is closing if no item follows it.
func (r *reader) reasonFor(row *Row, e *entry, closing bool) *reason {
	v, faulty := noVerdict, e.fault != nil
	if len(r.derived) > 0 {
		v = r.derived[row.Number]
	}
	switch {
	case r.options.SkipRows != nil && r.options.SkipRows.Has(row.Number):
		return asAsked
	case faulty && !r.grid.Records && row.Fault == nil && r.within(row).Blank():
		return asBeside
	case r.grid.Sheet != "" && r.continues(row):
		return asMerged
	case faulty && (closing || senseOf(e.Name).exact) && r.isBudget(row):
		return asBudget
	case v == sumOfBelow:
		return asParent
	case closing && (v == summary || v == sumOfAbove):
		return asTotal
	case v == summary:
		return asSummary
	case v == sumOfAbove:
		return asSubtotal
	case r.closed && faulty:
		return asBelowTotal
	case faulty && r.repeatsHeader(row):
		return asHeader
	case e.Name == "" && r.lastName != "" && r.holdsYears(row):
		return asYears
	case closing && r.isFootnote(row):
		return asNote
	case v == outlineTitle, !closing && faulty && r.isHeading(row):
		return asHeading
	}
	return nil
}

func (r *reader) leave(row *Row, why *reason) {
	r.closed = r.closed || why == asTotal
	if why == asHeading && r.options.SkipInvalid {
		r.index++ // like any row that the option could have skipped
	}
	r.omissions = append(r.omissions, Omission{row.Number, why.short, why.option})
	i := slices.IndexFunc(r.left, func(g rowGroup) bool { return g.why == why })
	if i == none {
		i = len(r.left)
		r.left = append(r.left, rowGroup{why: why})
	}
	r.left[i].add(r.Table, row)
}

// lastItem returns the position of the last row that could be an item.
func (t *Table) lastItem(rows []*Row) int {
	for i, row := range slices.Backward(rows) {
		figure := func(role, column int) bool {
			return column == none || hasDigit(t.figure(row, role)) || row.cell(column).isNumber()
		}
		if !t.derived[row.Number].leftOut() && !t.options.SkipRows.Has(row.Number) && figure(forWeight, t.weight.position) && figure(forValue, t.value.position) {
			return i
		}
	}
	return none
}

// continues reports whether a row is only the lower part of an item whose cells are merged.
func (t *Table) continues(row *Row) bool {
	own := func(column int) bool { return row.Text(column) != "" && row.cell(column).Marks&Inherited == 0 }
	return t.hasFigures(row) && !own(t.weight.position) && !own(t.value.position) && !own(t.name)
}

// isFootnote reports whether a closing row is one text that an empty row sets off
// from the items, or brackets as in "(6 rows)". Any other may be an item that lacks its numbers.
func (r *reader) isFootnote(row *Row) bool {
	filled, numbers := row.count()
	apart := row.Number > r.lastRow+1 || unbracket(row.Text(0)) != row.Text(0)
	return filled == 1 && numbers == 0 && row.Fault == nil && r.lastRow > 0 && apart && !r.grid.Records
}

// isHeading reports whether a row is one text, as a section's heading is.
func (r *reader) isHeading(row *Row) bool {
	filled, numbers := r.within(row).count()
	return filled == 1 && (numbers == 0 || isYear(row.Text(r.name))) && row.Fault == nil && !r.grid.Records &&
		!r.hasFigures(row) && row.Text(r.quantity.position) == ""
}

// holdsYears reports whether a row has years for its numbers.
func (r *reader) holdsYears(row *Row) bool {
	return !r.grid.Records && !r.options.KeepRows && r.weight.position != r.value.position &&
		isYear(row.Text(r.weight.position)) && isYear(row.Text(r.value.position))
}

// isBudget reports whether a row is only a label such as "Budget" and an amount.
func (r *reader) isBudget(row *Row) bool {
	filled, _ := r.within(row).count()
	for column := range row.Cells {
		if row.Text(column) != "" {
			return filled <= 2 && !r.grid.Records && r.noteBudget(row, column, &Row{})
		}
	}
	return false
}

// rowGroup is the rows that one notice speaks of.
type rowGroup struct {
	why   *reason
	rows  RowSet
	names []string // of the first few
	count int
}

func (g *rowGroup) add(t *Table, row *Row) {
	const mostNamed = 20
	g.rows = g.rows.With(row.Number, row.Number)
	g.count++
	if g.count <= mostNamed {
		g.names = append(g.names, t.describe(row))
	}
}

func (g *rowGroup) String() string {
	if more := g.count - len(g.names); more > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(g.names, ", "), more)
	}
	return strings.Join(g.names, ", ")
}

// noteRows gives one notice for each kind of row that was left out or is in doubt.
func (r *reader) noteRows() {
	for _, g := range r.left {
		m, them := message.New("rows_left_out", "left out %s%s", g.String(), g.why.one), "it"
		if g.count > 1 {
			m, them = message.New("rows_left_out", "left out %d %ss%s: %s", g.count, cmp.Or(r.grid.RowWord, "row"), g.why.many, g.String()), "them"
		}
		if g.why.option == "keep-rows" {
			m.Advise("%s keeps %s", message.Option("keep-rows"), them).Offer("keep-rows", "true")
		}
		r.notices = append(r.notices, m)
	}
	if r.options.SkipRows != nil && !slices.ContainsFunc(r.left, func(g rowGroup) bool { return g.why == asAsked }) {
		r.notice("no_effect", "%s has no effect, since no such row is under the header", message.Set("skip-rows", r.options.SkipRows.String()))
	}
	r.noteDoubtful()
	if r.hidden > 0 && r.options.SkipHidden {
		r.notice("hidden_rows", "hidden rows are left out; the table has %d", r.hidden)
	} else if r.hidden > 0 {
		r.notice("hidden_rows", "hidden rows are read like any other; the table has %d", r.hidden).
			Advise("%s would leave them out", message.Option("skip-hidden")).Offer("skip-hidden", "true")
	}
	if r.struck.count > 0 {
		r.notice("struck_rows", "rows that are struck out are read like any other: %s", r.struck.String()).
			Advise("%s rules an item out", message.Option("exclude"))
	}
	if r.merged.count > 0 {
		r.notice("merged_numbers", "a merged number counts in full for each row that it spans: %s", r.merged.String())
	}
}

func (r *reader) noteDoubtful() {
	const longestList = 40
	g := &r.doubtful
	if g.count == 0 {
		return
	}
	format, them := "%s looks like a total, but is read as an item", "it"
	if g.count > 1 {
		format, them = "%s look like totals, but are read as items", "them"
	}
	rows := g.rows.String()
	if r.options.SkipRows != nil {
		all, _ := ParseRows(rows + "," + r.options.SkipRows.String())
		rows = all.String()
	}
	skip := message.Set("skip-rows", rows)
	if len(rows) > longestList {
		skip.Value = ""
	}
	r.notice("doubtful_rows", format, g.String()).
		Advise("%s leaves %s out, and %s settles that every row is an item", skip, them, message.Option("keep-rows")).Offer("skip-rows", rows)
}
