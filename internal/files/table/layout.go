package table

// This file finds the header and the columns, from the first rows of a grid.

import (
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/source"
)

func layOut(g Grid, s sample, o Options) (*Table, error) {
	t := &Table{grid: g, options: o, name: none, outline: none, optional: optionalColumn{position: none}}
	t.weight.position, t.value.position, t.quantity.position = none, none, none
	position, err := t.findHeader(s)
	if err != nil {
		return t, err
	}
	c, err := t.chooseColumns(s, position)
	t.chooser, t.header, t.name, t.formulas = c, *c.header, c.name, c.formulas
	t.weight, t.value, t.quantity = t.column(c.weight), t.column(c.value), t.column(c.quantity)
	if t.header.Cells != nil {
		t.top, t.first, t.width = t.header.Number, t.header.Number+1, len(t.header.Cells)
	}
	if c.tiers != nil {
		t.top = c.tiers[0].Number
		t.notice("two_row_header", "%s and %s are read as one header", t.RowName(t.top), t.RowName(t.header.Number)).
			Advise("%s names the one row to take", message.Option("header-row")).Ask("header-row")
	}
	if err != nil {
		return t, err
	}
	if t.top > s[0].Number {
		t.notice("header_found", "the header is in %s; what stands above it is left out", t.RowName(t.top)).
			Advise("%s names another", message.Option("header-row")).Ask("header-row")
		t.weight.heading += t.thousandsAbove(s)
	}
	if t.belongsToHeader(c.body) && (!o.KeepRows || !t.couldBeItem(c.body[0])) {
		row := c.body[0]
		m := t.notice("header_continued", "left out %s as part of the header", t.RowName(row.Number))
		if t.couldBeItem(row) {
			m.Advise("%s keeps it", message.Option("keep-rows")).Offer("keep-rows", "true")
		}
		t.first, c.body = row.Number+1, c.body[1:]
		t.weight.heading += " " + row.Text(c.weight)
		t.value.heading += " " + row.Text(c.value)
	} else if !g.Records && t.onlyYears(c.body) && !o.KeepRows && !o.SkipRows.Has(c.body[0].Number) {
		t.notice("perhaps_years", "%s looks like a row of years, but is read as an item", t.describe(c.body[0])).
			Advise("%s leaves it out", message.Set("skip-rows", strconv.Itoa(c.body[0].Number))).Ask("skip-rows")
	}
	for _, choice := range o.FillDown {
		column, err := t.Find("fill-down", choice)
		if err != nil {
			return t, err
		}
		t.fillDown = append(t.fillDown, column)
	}
	t.left, t.right = c.extent()
	t.outline = t.outlineColumn(c.body)
	t.findOptional(c.body)
	if !g.Records {
		t.findBudgets(s)
	}
	t.noteColumns()
	return t, nil
}

// thousandsAbove returns what to add to the header of costs if a title such as "All
// figures in £000" gives the unit that it lacks.
func (t *Table) thousandsAbove(s sample) string {
	if _, power := decimal.HeaderUnit(t.weight.heading, true); power > 0 || senseOf(t.weight.heading).meaning&(costWord|amountWord) == 0 {
		return ""
	}
	for _, row := range s {
		for i := 0; i < len(row.Cells) && row.Number < t.top; i++ {
			text := row.Text(i)
			if _, power := decimal.HeaderUnit("in "+text, false); multiplierOf[power] != "" && !strings.ContainsAny(text, "123456789") && senseOf(text).meaning&budgetWord == 0 {
				return " (" + multiplierOf[power] + ")"
			}
		}
	}
	return ""
}

// findHeader returns the header's position in the sample, or none.
func (t *Table) findHeader(s sample) (position int, err error) {
	if len(s) == 0 {
		return none, message.Predicate("empty_file", "is empty")
	}
	if !t.grid.Records {
		position, _ = s.header(t.options)
	}
	if t.options.Packing != nil && t.options.HeaderRow == 0 && !t.grid.Records && !s.hasNumbers() {
		position = s.firstFullest()
	}
	if wanted := t.options.HeaderRow; wanted > 0 && position == none {
		return none, message.New("no_header", "%s %d names a row that is empty or past the end", message.Option("header-row"), wanted).Ask("header-row")
	}
	longest, usual := s[position+1:].width()
	t.width, t.usualWidth = usual, usual
	needsWeight := t.options.Weight == "" && !t.options.Rules.OptionalWeight
	switch {
	case position != none, s.onlyColumn() != none:
	case longest < 2:
		return none, message.New("no_table", "%s: %s is not the start of a table or of a benchmark file", t.RowName(s[0].Number), source.Quote(s[0].Text(0)))
	case t.options.Rules.OneColumn && len(t.newChooser(&t.header, s).figures()) == 1:
	case t.options.Packing != nil && t.options.Weight != "":
	case needsWeight || t.options.Value == "":
		flag, c := "value", t.newChooser(&t.header, s)
		if needsWeight {
			flag = "weight"
		}
		return none, message.Predicate("no_header", "has no header").
			Advise("add one, or give the columns' numbers with %s and %s", message.Option("weight"), message.Option("value")).
			Ask(flag, c.choices(c.inUse())...)
	}
	return position, nil
}

// chooseColumns reads the header at a position. It joins the next row to it if that
// divides its cells, and either neighbour if the header alone does not name the columns.
func (t *Table) chooseColumns(s sample, position int) (*chooser, error) {
	try := func(c *chooser) (*chooser, error) { return c, c.choose(t.options) }
	if position == none {
		return try(t.newChooser(&Row{}, s))
	}
	var tiered []*chooser
	for _, top := range []int{position, position - 1} {
		if t.grid.Records || top < 0 || top+2 >= len(s) || !couldBeTier(s[top+1], s[top]) && top == position {
			continue
		}
		if filled, _ := s[top].count(); filled < 2 || s[top+1].Number > s[top].Number+2 {
			continue
		}
		header, spans := joined(s[top], s[top+1])
		c := t.newChooser(header, s[top+2:], s[top], s[top+1])
		if spans && top == position && t.options.HeaderRow == 0 {
			return try(c)
		}
		tiered = append(tiered, c)
	}
	single, err := try(t.newChooser(s[position], s[position+1:]))
	for i := 0; i < len(tiered) && err != nil; i++ {
		if tiered[i].choose(t.options) == nil {
			return tiered[i], nil
		}
	}
	return single, err
}

func (t *Table) noteColumns() {
	c := t.chooser
	t.notices = append(t.notices, c.guesses...)
	t.noteHidden()
	t.noteUnused()
	for _, n := range []*numbers{&t.weight, &t.value} {
		if c.quantity != none && n.position != none && c.senses[n.position].meaning&totalWord != 0 {
			t.notice("total_per_unit", "%s is taken to be for one unit, though its header speaks of a total", n.label).
				Advise("%s takes each row once", message.Set("quantity", "none")).Offer("quantity", "none")
		}
	}
}
