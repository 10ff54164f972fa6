package table

import (
	"slices"
	"strings"
)

// This file finds the parents of an outline: rows that add up those numbered or indented under them.

// outlineCode returns the "1.2" of "1.2. Roof", and the "1" of "1.0".
func outlineCode(text string) string {
	code, _, _ := strings.Cut(text, " ")
	return strings.TrimSuffix(strings.TrimRight(code, ".)"), ".0")
}

func firstChild(parent, child string) bool {
	rest, ok := strings.CutPrefix(child, parent+".")
	return ok && parent != "" && strings.TrimLeft(rest, "0") == "1"
}

// outlineColumn returns the column that numbers the rows 1, 1.1, 1.2, or none.
func (t *Table) outlineColumn(body sample) int {
	c := t.chooser
	for _, column := range c.where(func(i int) bool {
		return i == t.name || c.free(i) && (i == t.left || i < t.name || c.senses[i].identifies())
	}) {
		for i := 1; i < len(body); i++ {
			if firstChild(outlineCode(body[i-1].Text(column)), outlineCode(body[i].Text(column))) {
				return column
			}
		}
	}
	return none
}

// findOutline leaves out the parents. One that only copies its single child is no sum,
// so it goes only where the outline has other parents.
func (f *finder) findOutline() {
	var single []*line
	found := false
	for i := len(f.lines) - 2; i >= 0; i-- {
		l := &f.lines[i]
		numbered := firstChild(l.code, f.lines[i+1].code)
		var children block
		for j := i + 1; j < len(f.lines); j++ {
			child := &f.lines[j]
			if numbered && !strings.HasPrefix(child.code, l.code+".") || !numbered && (child.indent <= l.indent || l.name == "") {
				break
			}
			if !child.divides() && !slices.Contains(single[max(0, len(single)-8):], child) {
				children = children.plus(child)
			}
		}
		switch a := f.compare(l, children); {
		case children.count == 0 || l.verdict != noVerdict:
		case numbered && l.divides():
			l.verdict = outlineTitle
		case a.all && children.count == 1:
			single = append(single, l)
		case a.all, numbered && a.one && children.count > 1:
			l.verdict, found = sumOfBelow, true
		case children.count > 1 && (numbered || a.one):
			l.doubt()
		}
	}
	for _, l := range single {
		if found || len(single) > 1 && l.code != "" {
			l.verdict = sumOfBelow
		}
	}
}
