package table

import (
	"cmp"
	"math/big"
	"strings"
	"unicode"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
)

// This file reads what qualifies a column's numbers without being part of them: a unit
// that only a cell's format shows, and the CR and DR of a ledger.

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
