package instance

// This file writes an instance's rules as JSON, with the columns that they use. Each
// sentence is written anew from its bound parts, so it means the same in the new file.

import (
	"bufio"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/stated"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/rules"
)

type rulesJSON struct {
	*Instance
	w *bufio.Writer

	columns []jsonColumn
	keys    map[*ruletext.Cells]string
	taken   map[string]bool // the keys, folded
	uses    map[string]int  // of each name
	links   map[rules.Kind]map[int][]string
}

// jsonColumn is a key of the items, and what each has under it.
type jsonColumn struct {
	key string
	*ruletext.Cells
}

func newRulesJSON(in *Instance, w *bufio.Writer) *rulesJSON {
	r := &rulesJSON{Instance: in, w: w, keys: map[*ruletext.Cells]string{}, taken: map[string]bool{}, uses: map[string]int{}}
	for _, key := range []string{"name", "weight", "value", "quantity", "needs", "conflicts", "must"} {
		r.taken[key] = true
	}
	for i := range r.every {
		r.uses[strings.TrimSpace(r.ItemName(i))]++
	}
	r.links = map[rules.Kind]map[int][]string{rules.Needs: {}, rules.Conflicts: {}}
	for _, rule := range r.Rules.Problem.Rules {
		if lists := r.links[rule.Kind]; lists != nil {
			lists[rule.Item] = append(lists[rule.Item], quoteJSON(r.reference(rule.Other)))
		}
	}
	return r
}

// reference names an item by its name where that is its alone, and else by its place.
func (r *rulesJSON) reference(item int) string {
	if name := r.ItemName(item); r.uses[name] == 1 {
		return name
	}
	return "#" + strconv.Itoa(item+1)
}

func (r *rulesJSON) writeSettings() {
	said := stated.Of(r)
	if r.Rules.Exact() {
		printf(r.w, `"exact": true, `)
	}
	if said.Tolerance != nil {
		printf(r.w, `"tolerance": %s, `, ruletext.WriteNumber(said.Tolerance))
	}
	if r.Rules.Problem.Minimize {
		printf(r.w, `"minimize": true, `)
	}
	var filters, goals, bonuses, texts []string
	for _, filter := range said.Filters {
		filters = append(filters, filter.Write(r.key))
	}
	for _, goal := range said.Goals {
		goals = append(goals, map[bool]string{true: "least ", false: "most "}[goal.Least]+goal.Sum.Write(r.key))
	}
	for _, bonus := range said.Bonuses {
		var names []string
		for _, i := range bonus.Items {
			names = append(names, ruletext.Quote(r.reference(i)))
		}
		bonuses = append(bonuses, ruletext.WriteNumber(bonus.Amount.Value)+" for "+strings.Join(names, " and "))
	}
	for _, s := range r.Rules.Statements {
		// A Pabulib file may give a budget to a category that no project has.
		if s.Kind == Condition || s.Kind == Sum && (s.sum.is == "" || slices.Contains(s.sum.where.texts, s.sum.is)) {
			texts = append(texts, r.sentence(s.said.Rule))
		}
	}
	r.writeList("where", filters)
	r.writeList("then", goals)
	r.writeList("bonus", bonuses)
	r.writeList("rules", append([]string{}, texts...))
}

func (r *rulesJSON) sentence(rule *ruletext.Rule) string {
	switch {
	case rule.Measure == ruletext.Condition:
		return rule.Write(r.key, "")
	case rule.Amount.Of == ruletext.Absolute:
		return rule.Write(r.key, ruletext.WriteNumber(rule.Amount.Value))
	}
	return rule.Write(r.key, ruletext.WriteNumber(new(big.Rat).Mul(rule.Amount.Value, big.NewRat(100, 1)))+"%")
}

// writeList writes a text a line, unless the list is nil.
func (r *rulesJSON) writeList(key string, texts []string) {
	if texts == nil {
		return
	}
	for k, text := range texts {
		texts[k] = "\n  " + quoteJSON(text)
	}
	if len(texts) > 0 {
		texts[len(texts)-1] += "\n"
	}
	printf(r.w, `%q: [%s], `, key, strings.Join(texts, ","))
}

// key returns the key under which the items hold a column: its header, unless that is taken
// or could be read as a number. A column's texts and its numbers share a key if they are spelt alike.
func (r *rulesJSON) key(c *ruletext.Column) string {
	if key := r.keys[c.Cells]; key != "" {
		return key
	}
	column := jsonColumn{c.Cells.Header, c.Cells}
	twin := func(other jsonColumn) bool {
		return other.Header == column.Header && r.where(func(i int) bool { return other.cell(i) != column.cell(i) }) == nil
	}
	if at := slices.IndexFunc(r.columns, twin); at >= 0 {
		column.key = r.columns[at].key
	} else {
		for n := 2; r.taken[table.Fold(column.key)] || decimal.Read(column.key).Valid != 0; n++ {
			column.key = fmt.Sprintf("%s_%d", column.Header, n)
		}
		r.columns = append(r.columns, column)
	}
	r.keys[c.Cells], r.taken[table.Fold(column.key)] = column.key, true
	return column.key
}

func (c jsonColumn) cell(item int) string {
	switch {
	case c.Numbers == nil:
		return c.Texts[item]
	case c.Empty != nil && c.Empty[item]:
		return ""
	}
	return c.Numbers[item].String()
}

func (r *rulesJSON) writeItem(i int) {
	for _, c := range r.columns {
		cell := c.cell(i)
		if c.Numbers == nil || cell == "" {
			cell = quoteJSON(cell)
		}
		printf(r.w, ", %s: %s", quoteJSON(c.key), cell)
	}
	if names := r.links[rules.Needs][i]; names != nil {
		printf(r.w, `, "needs": [%s]`, strings.Join(names, ", "))
	}
	if names := r.links[rules.Conflicts][i]; names != nil {
		printf(r.w, `, "conflicts": [%s]`, strings.Join(names, ", "))
	}
	if has(r.Problem.Include, i) {
		printf(r.w, `, "must": true`)
	}
}
