package table

// This file deals with cells that share the grid with the table but are no part of
// it, such as a budget that is written above it or to one side.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/files/decimal"
)

// multiplierOf writes a power of ten.
var multiplierOf = map[int]string{3: "k", 4: "万", 6: "mn", 9: "bn"}

// spacer reports whether a column is empty, as one between the table and its neighbour is.
func (c *chooser) spacer(column int) bool {
	return c.header.Text(column) == "" && !slices.ContainsFunc(c.body, func(row *Row) bool { return row.Text(column) != "" })
}

// beside reports whether a column has too few numbers to be one of the table's.
func (c *chooser) beside(column int) bool {
	count := c.counts[column]
	apart := slices.ContainsFunc([]int{column - 2, column - 1, column + 1}, func(i int) bool { return 0 <= i && i < len(c.senses) && c.spacer(i) })
	return count > 0 && (count == 1 && c.fullest > 2 || apart && 2*count <= c.fullest)
}

// extent returns the first and the last of the table's columns.
func (c *chooser) extent() (first, last int) {
	used := slices.DeleteFunc([]int{c.name, c.weight, c.value, c.quantity}, func(i int) bool { return i == none })
	if len(used) == 0 { // as in a table of bins that has only texts
		return 0, len(c.senses) - 1
	}
	first, last = slices.Min(used), slices.Max(used)
	for first > 0 && !c.spacer(first-1) {
		first--
	}
	for last+1 < len(c.senses) && !c.spacer(last+1) {
		last++
	}
	return first, last
}

// within returns the row's cells that lie in the table's columns.
func (t *Table) within(row *Row) *Row {
	n := len(row.Cells)
	return &Row{Cells: row.Cells[min(t.left, n):min(t.right+1, n)]}
}

// findBudgets looks for a budget among the first rows, outside the items.
func (t *Table) findBudgets(s sample) {
	for i, row := range s {
		below := &Row{}
		if i+1 < len(s) && s[i+1].Number == row.Number+1 {
			below = s[i+1]
		}
		for column := range row.Cells {
			switch outside := column < t.left || column > t.right || t.header.Cells != nil && t.header.Text(column) == "" && t.chooser.free(column); {
			case row.Number < t.top:
				t.noteBudget(row, column, below)
			case row.Number <= t.header.Number && t.chooser.free(column) && t.chooser.beside(column):
				t.noteBudget(&Row{Number: row.Number, Cells: row.Cells[:column+1]}, column, below)
			case outside && (row.Number > t.header.Number || t.chooser.counts[column] == 0):
				t.noteBudget(row, column, below)
			}
		}
	}
}

// noteBudget reports whether a cell says "Budget" and has a number after its colon,
// to its right or below it.
func (t *Table) noteBudget(row *Row, column int, below *Row) bool {
	label, after, _ := strings.Cut(row.Text(column), ":")
	if s := senseOf(label); s.meaning&budgetWord == 0 || !s.known || s.meaning&^(budgetWord|numberWords|totalWord|otherWord|statisticWord|countWord) != 0 {
		return false
	}
	for _, c := range []Cell{{Text: trim(after)}, row.cell(column + 1), below.cell(column)} {
		if year, _ := strconv.Atoi(c.Text); 2015 <= year && year < 2050 && after == "" { // the title "Budget 2026", in two cells
			return false
		}
		if c.isNumber() {
			if _, power := decimal.HeaderUnit(label, true); power > 0 && c.read().Power == 0 {
				c.Text += multiplierOf[power]
			}
			if !slices.ContainsFunc(t.budgets, func(w witness) bool { return w.text == c.Text }) && len(t.budgets) < 2 {
				t.budgets = append(t.budgets, witness{row.Number, c.Text})
			}
			return true
		}
	}
	return false
}

// Budget returns the amount that the grid gives as its budget, and where that
// stands. The amount is empty unless there is exactly one.
func (t *Table) Budget() (amount, where string) {
	if len(t.budgets) != 1 {
		return "", ""
	}
	return t.budgets[0].text, fmt.Sprint("budget in ", t.RowName(t.budgets[0].row))
}
