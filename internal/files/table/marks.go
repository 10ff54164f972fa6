package table

import (
	"cmp"
	"maps"
	"math/big"
	"slices"
	"strings"
	"unicode"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/source"
)

// This file reads what qualifies a column's numbers without being part of them: a unit
// that only a cell's format shows, the CR and DR of a ledger, and another column that
// gives each row's sign, currency or unit.

// shownUnit is the unit that a number format shows, and the power of ten that it counts in.
type shownUnit struct {
	unit  string
	power int
}

func (u shownUnit) String() string { return multiplierOf[u.power] + u.unit }

// unitMarks is what a column's cells show of formats and of sides.
type unitMarks struct {
	formats  map[shownUnit]int // how many cells have each
	usual    shownUnit
	sides    [3]bool // by decimal.Side
	sided    int     // how many cells have either
	negative decimal.Side
}

func (n *numbers) shown(c Cell) shownUnit {
	if c.Origin == 0 || n.original == nil {
		return shownUnit{}
	}
	o := n.original(c.Origin)
	return shownUnit{o.Unit, o.Power}
}

func (m *unitMarks) observe(u shownUnit, w decimal.Written) {
	if w.Side != 0 {
		m.sides[w.Side] = true
		m.sided++
	}
	if u == (shownUnit{}) {
		return
	}
	if m.formats == nil {
		m.formats = map[shownUnit]int{}
	}
	m.formats[u]++
}

// settleMarks takes the commonest format's unit for the column's, and gives CR and DR their signs.
func (t *Table) settleMarks(n *numbers) {
	m := &n.marks
	for u, count := range m.formats {
		if most := m.formats[m.usual]; count > most || count == most && u.String() < m.usual.String() {
			m.usual = u
		}
	}
	n.style.Unit, n.style.Power = cmp.Or(n.style.Unit, m.usual.unit), cmp.Or(n.style.Power, m.usual.power)
	switch unmarked := n.count > m.sided; {
	case m.sides[decimal.Credit] && (m.sides[decimal.Debit] || unmarked):
		m.negative = decimal.Credit
		t.notice("credit_is_negative", "an amount marked CR is read as negative in %s", n.label)
	case m.sides[decimal.Debit] && unmarked:
		m.negative = decimal.Debit
		t.notice("debit_is_negative", "an amount marked DR is read as negative in %s", n.label)
	}
}

// allows reports whether a cell's format is like the usual one. A sign such as $ is like
// any of its currencies, but USD is not like CAD.
func (m *unitMarks) allows(u shownUnit) bool {
	if u == (shownUnit{}) || u == m.usual || m.formats == nil {
		return true
	}
	ratio := decimal.Ratio(u.unit, m.usual.unit)
	lettered := func(unit string) bool { return strings.ContainsFunc(unit, unicode.IsLetter) }
	twoDollars := decimal.Ratio(u.unit, "$") != nil && lettered(u.unit) && lettered(m.usual.unit)
	return u.power == m.usual.power && ratio != nil && ratio.Cmp(big.NewRat(1, 1)) == 0 && !twoDollars
}

func (m *unitMarks) fault(u shownUnit) error {
	return message.Predicate("other_unit", "is shown in the unit %q, but other rows in %q", u.String(), m.usual.String())
}

// sides gives each word for a debit the number of its pair, and each word for a credit its negative.
var sides = func() map[string][]int {
	all := map[string][]int{}
	for i, pair := range strings.Fields(`d/c dr/cr db/cr debit/credit dbit/crdt s/h soll/haben débit/crédit debe/haber dare/avere af/bij
		debet/credit дебет/кредит расход/приход in/out -/+ withdrawal/deposit expense/income payment/refund invoice/credit_note 借/贷`) {
		debit, credit, _ := strings.Cut(strings.ReplaceAll(pair, "_", " "), "/")
		all[debit] = append(all[debit], i+1)
		all[credit] = append(all[credit], -i-1)
	}
	return all
}()

// noteQualifiers tells of each unused column that gives the rows different signs, currencies or units.
func (t *Table) noteQualifiers() {
	c := t.chooser
	isUnit := func(text string) bool { return decimal.IsUnit(text) || decimal.Ratio(text, "m") != nil }
	texts := map[int][]string{} // the first few different ones, in each column that starts like a qualifier
	for _, i := range c.where(func(i int) bool { return c.free(i) && !c.ruled[i] && c.counts[i] == 0 }) {
		qualifies := func(row *Row) bool { return sides[Fold(row.Text(i))] != nil || isUnit(Fold(row.Text(i))) }
		if c.senses[i].meaning&currencyWord != 0 && c.senses[i].known || slices.ContainsFunc(c.body, qualifies) {
			texts[i] = nil
		}
	}
	if len(texts) == 0 {
		return
	}
	const mostTexts = 8
	signed := false
	for row := range t.body {
		signed = signed || row.cell(t.weight.position).read().Any().Digits < 0
		for i, seen := range texts {
			if text := Fold(row.Text(i)); text != "" && len(seen) < mostTexts && !slices.Contains(seen, text) {
				texts[i] = append(seen, text)
			}
		}
	}
	for _, i := range slices.Sorted(maps.Keys(texts)) {
		seen, label := texts[i], t.column(i).label
		opposed := slices.ContainsFunc(seen, func(a string) bool { return slices.ContainsFunc(seen, func(b string) bool { return opposite(a, b) }) })
		units := slices.DeleteFunc(slices.Clone(seen), func(text string) bool { return !isUnit(text) })
		switch {
		case opposed && !signed && len(seen) <= 3:
			t.notice("sign_column", "%s tells debits from credits but is not used, so every amount counts as positive; give one side a minus sign if they offset each other", label)
		case len(seen) > 1 && (c.senses[i].meaning&currencyWord != 0 || len(units) > 1 && 2*len(units) > len(seen)):
			t.notice("unit_column", "%s has several currencies or units (%s) but is not used, so the amounts are added up as they stand", label, source.List(seen))
		}
	}
}

func opposite(a, b string) bool {
	return slices.ContainsFunc(sides[a], func(pair int) bool { return slices.Contains(sides[b], -pair) })
}
