package instance

// This file writes the two formats of integer programming solvers.

import (
	"bufio"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/files/escape"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/rules"
)

// writeLegend lists the names and the rules in comments, cut to the line that old
// readers take.
func (m *program) writeLegend(w *bufio.Writer, comment string) {
	const longest = 64
	line := func(name, text string) {
		text = escape.Text(text[:min(len(text), longest)])
		printf(w, "%s %s: %s\n", comment, name, strings.ReplaceAll(text, "\ufffd", ""))
	}
	for i, name := range m.names {
		line(m.variables[i].name, name)
	}
	for _, row := range m.rows {
		if row.comment != "" {
			line(row.name, row.comment)
		}
	}
}

func (m *program) writeLP(w *bufio.Writer) {
	term := func(i int, coefficient string) {
		if size, negative := strings.CutPrefix(coefficient, "-"); negative {
			printf(w, "  - %s %s\n", size, m.variables[i].name)
		} else {
			printf(w, "  + %s %s\n", size, m.variables[i].name)
		}
	}
	printf(w, "%s\n value:\n", map[bool]string{false: "Maximize", true: "Minimize"}[m.minimize])
	for i, value := range m.values {
		term(i, m.Values.Format(value))
	}
	printf(w, "Subject To\n")
	for _, row := range m.rows {
		printf(w, " %s:\n", row.name)
		for _, t := range row.Terms {
			term(t.Item, row.unit.Format(t.Amount))
		}
		printf(w, "  %s %s\n", ruletext.Sign(row.Kind), row.unit.Format(row.Limit))
	}
	printf(w, "Bounds\n")
	for _, v := range m.variables {
		if v.most == rules.Unlimited {
			printf(w, " %s >= %d\n", v.name, v.fewest)
		} else {
			printf(w, " %d <= %s <= %d\n", v.fewest, v.name, v.most)
		}
	}
	printf(w, "Generals\n")
	for _, v := range m.variables {
		printf(w, " %s\n", v.name)
	}
	printf(w, "End\n")
	m.writeLegend(w, `\`)
}

// writeMPS keeps to the columns of fixed MPS as far as the numbers allow, so that
// readers of either kind take it.
func (m *program) writeMPS(w *bufio.Writer) {
	line := func(kind, first, second, number string) {
		printf(w, " %-2s %-8s  %-8s  %s\n", kind, first, second, number)
	}
	marker := func(which string) { line("", "MARKER", "'MARKER'", strings.Repeat(" ", 15)+which) }
	sign := int64(1)
	if !m.minimize {
		sign = -1
		printf(w, "* The values are negated: the minimum is minus the best total value.\n")
	}
	for k := range m.rows {
		m.rows[k].name = strings.ToUpper(m.rows[k].name)
	}
	m.writeLegend(w, "*")
	printf(w, "NAME          KNAPSACK FREE\nROWS\n N  VALUE\n")
	for _, row := range m.rows {
		printf(w, " %s  %s\n", map[rules.Kind]string{rules.AtMost: "L", rules.AtLeast: "G", rules.Exactly: "E"}[row.Kind], row.name)
	}
	printf(w, "COLUMNS\n")
	marker("'INTORG'")
	entries := m.byVariable()
	for i, v := range m.variables {
		if i < len(m.values) {
			line("", v.name, "VALUE", m.Values.Format(sign*m.values[i]))
		}
		for ; len(entries) > 0 && entries[0].variable == i; entries = entries[1:] {
			row := &m.rows[entries[0].row]
			line("", v.name, row.name, row.unit.Format(entries[0].amount))
		}
	}
	marker("'INTEND'")
	printf(w, "RHS\n")
	for _, row := range m.rows {
		line("", "RHS", row.name, row.unit.Format(row.Limit))
	}
	printf(w, "BOUNDS\n")
	for _, v := range m.variables {
		if v.fewest > 0 {
			line("LO", "BOUND", v.name, strconv.FormatInt(v.fewest, 10))
		}
		if v.most == rules.Unlimited {
			printf(w, " PL %-8s  %s\n", "BOUND", v.name)
		} else {
			line("UP", "BOUND", v.name, strconv.FormatInt(v.most, 10))
		}
	}
	printf(w, "ENDATA\n")
}
