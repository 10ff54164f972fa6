package table

// This file tells the user of columns that are not used, though they look as if the
// plan should keep to them.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
)

func (t *Table) noteUnused() {
	c := t.chooser
	var unknownKeys []string
	for _, i := range c.where(func(i int) bool { return c.free(i) && !c.ruled[i] }) {
		effect, remedy := c.use(i)
		if remedy.Option == "quantity" && t.options.NoQuantity {
			continue
		}
		if effect == "" {
			if t.grid.Keyed && c.isSetting(i) {
				unknownKeys = append(unknownKeys, source.Quote(c.title(i)))
			}
			continue
		}
		m := t.notice("unused_column", "%s is not used, so %s", t.column(i).label, effect)
		if remedy.Value != "" {
			m.Aside("%s would use it", remedy).Offer(remedy.Option, remedy.Value)
			if remedy.Option != "rule" {
				m.Offer(remedy.Option, t.choice(i))
			}
		} else if remedy.Option != "" {
			m.Aside("%s names those that must", remedy)
		}
	}
	if unknownKeys != nil {
		t.notice("unknown_keys", "these keys of the items are not used: %s", source.List(unknownKeys))
	}
}

// isSetting reports whether a column has numbers or truth values that are no codes.
func (c *chooser) isSetting(column int) bool {
	return c.senses[column].meaning&(codeWord|numeralWord) == 0 &&
		slices.ContainsFunc(c.body, func(row *Row) bool {
			return row.cell(column).Typed || row.Text(column) == "true" || row.Text(column) == "false"
		})
}

// use says what follows from leaving a column out, and which option would use it.
func (c *chooser) use(column int) (effect string, remedy message.Setting) {
	s, number := c.senses[column], strconv.Itoa(c.number(column))
	some, numeric := c.body.numeric(column)
	filled, marks, links := c.cellKinds(column)
	says := func(m meaning) bool { return s.meaning&m != 0 && s.number() == 0 }
	whole := !slices.ContainsFunc(c.body, func(row *Row) bool { return row.cell(column).read().Any().Places > 0 })
	switch {
	case filled == 0:
	case c.quantity == none && some && numeric && whole && (says(countWord) || s.exact && (says(largestWord) || says(amountWord) && !says(sideWord) && bracketed(c.header.Text(column)) == "") || s.known && says(budgetWord) && c.varies(column)):
		return "there is one of each item", message.Set("quantity", number)
	case says(mustWord) && marks == filled, says(mustWord) && s.exact && !some && links == 0:
		return "no item has to be chosen", message.Set("must", number)
	case says(conflictWord) && (links > 0 || !says(groupWord)):
		return "no item rules out another", message.Set("conflicts", number)
	case says(groupWord):
		return "any number of a group may be chosen", message.Set("rule", "count <= 1 per "+number)
	case says(needsWord) && (marks < filled || some), says(needsWord|mustWord) && links > 0, !some && links == filled && s.meaning == 0 && !c.copiesNames(column):
		if all := words(c.header.Text(column)); slices.Contains(all, "outward") || slices.Contains(all, "blocks") {
			return "no item needs another", message.Setting{} // it lists those that wait for the item, so it is no column of needs
		}
		return "no item needs another", message.Set("needs", number)
	case !some && slices.ContainsFunc(c.body, func(row *Row) bool { s := senseOf(row.Text(column)); return s.meaning&mustWord != 0 && s.exact }):
		return "no item has to be chosen", message.Option("include")
	}
	return "", message.Setting{}
}

// varies reports whether a column has a number in every row, and not always the same.
func (c *chooser) varies(column int) bool {
	return c.counts[column] == c.fullest && slices.ContainsFunc(c.body, func(row *Row) bool { return row.Text(column) != c.body[0].Text(column) })
}

// cellKinds counts a column's cells that are filled, those that say yes or no, and
// those that name an item.
func (c *chooser) cellKinds(column int) (filled, marks, links int) {
	names := map[string]bool{}
	for _, i := range c.where(func(i int) bool {
		return i == c.name || i != column && c.senses[i].meaning&codeWord != 0 && c.counts[i] == 0
	}) {
		for _, row := range c.body {
			names[row.Text(i)] = true
		}
	}
	for _, row := range c.body {
		text := row.Text(column)
		if text == "" || text == "-" {
			continue
		}
		filled++
		if _, known := Yes(text); known {
			marks++
		}
		if first, _, _ := strings.Cut(strings.ReplaceAll(text, ",", ";"), ";"); names[text] || first != "" && names[trim(first)] {
			links++
		}
	}
	return filled, marks, links
}

func (c *chooser) copiesNames(column int) bool {
	return slices.ContainsFunc(c.body, func(row *Row) bool { return row.Text(column) != "" && row.Text(column) == row.Text(c.name) })
}

// noteHidden names the columns that the user does not see, since one may be an old
// version of another.
func (t *Table) noteHidden() {
	roles := map[int]string{t.quantity.position: "quantity", t.value.position: "value", t.weight.position: "weight"}
	var others []int
	for _, i := range t.grid.HiddenColumns {
		if role := roles[i]; role != "" {
			t.notice("hidden_column", "%s is hidden, but is read as the %s", t.column(i).label, message.Term(role)).
				Advise("%s chooses another", message.Option(role)).Ask(role)
		} else if i != t.name && t.header.Text(i) != "" {
			others = append(others, i)
		}
	}
	if others != nil {
		t.notice("hidden_columns", "these columns are hidden: %s", t.chooser.list(others))
	}
}
