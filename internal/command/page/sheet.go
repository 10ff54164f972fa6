package page

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/base/lazy"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/internal/present/view"
)

// maxColumns is how many columns the page shows, beside those that are in use.
const maxColumns = 60

// sheet is the table as it was read. The script calls it Table.
type sheet struct {
	Key        string     `json:"key"`
	Sheet      string     `json:"sheet"`
	Sheets     []string   `json:"sheets"`
	Columns    []column   `json:"columns"`
	Chooseable bool       `json:"chooseable"`
	Rows       []row      `json:"rows"`
	Names      []string   `json:"names"`
	Refs       []string   `json:"refs"`
	Editable   bool       `json:"editable"`
	Bins       *binsTable `json:"bins"`
}

type binsTable struct {
	Name    string   `json:"name"`
	Sheets  []string `json:"sheets"`
	Columns []string `json:"columns"`
}

func (t *sheet) addBins(name string, v *table.View) {
	t.Bins = &binsTable{name, append([]string{}, v.Sheets...), append([]string{}, v.Headers[:min(len(v.Headers), maxColumns)]...)}
}

type column struct {
	Number  int    `json:"number"`
	Ref     string `json:"ref"`
	Header  string `json:"header"`
	Numeric bool   `json:"numeric"`
	// Roles has two entries where one column is both the weight and the value.
	Roles []string `json:"roles"`
	// Holds says what the cells would be good for: "counts", "names" of items, or "marks" of yes and no.
	Holds []string `json:"holds"`
}

type row struct {
	Number   int      `json:"number"`
	Cells    []string `json:"cells"`
	Item     int      `json:"item"`
	Reason   string   `json:"reason,omitempty"`
	Option   string   `json:"option,omitempty"`
	Shown    []string `json:"shown,omitempty"`
	Doubtful bool     `json:"doubtful,omitempty"`
}

func (r reading) sheet() *sheet {
	t := &sheet{Key: r.key, Sheets: []string{}, Columns: []column{}, Rows: []row{}, Names: []string{}, Refs: []string{}}
	items := map[int]int{} // by index
	var shown *view.View
	if r.study != nil {
		shown, t.Refs = view.Of(r.study), refs(r.study.In)
		for i := range r.study.In.Problem.Items {
			items[r.study.In.Index(i)], t.Names = i, append(t.Names, shown.Name(i))
		}
	}
	if v := r.view(); v != nil {
		t.addView(v, items)
	} else if shown != nil {
		t.addItems(shown)
	}
	return t
}

func (t *sheet) addView(v *table.View, items map[int]int) {
	t.Chooseable, t.Sheet, t.Sheets = true, v.Sheet, append(t.Sheets, v.Sheets...)
	t.Editable = !v.Turned
	names := map[string]bool{}
	for _, r := range v.Rows {
		names[table.Fold(cell(r, v.Roles.Name))] = true
	}
	var shown []int
	for k := range v.Headers {
		if c := newColumn(v, k, names); len(c.Roles) > 0 || len(shown) < maxColumns && inUse(v, k) {
			shown, t.Columns = append(shown, k), append(t.Columns, c)
		}
	}
	for _, from := range v.Rows {
		to := row{Number: from.Number, Cells: make([]string, len(shown)), Item: -1, Reason: view.Clip(from.Reason, view.LongestSentence), Option: from.Option, Doubtful: from.Doubtful}
		if i, isItem := items[from.Index]; isItem && from.Reason == "" {
			to.Item = i
		}
		for j, k := range shown {
			to.Cells[j] = view.Clip(cell(from, k), view.LongestName)
			if from.Shown != nil {
				to.Shown = append(to.Shown, view.Clip(cell(table.ViewRow{Cells: from.Shown}, k), view.LongestName))
			}
		}
		t.Rows = append(t.Rows, to)
	}
}

func cell(r table.ViewRow, k int) string {
	if k < 0 || k >= len(r.Cells) {
		return ""
	}
	return strings.TrimSpace(r.Cells[k])
}

func inUse(v *table.View, k int) bool {
	return v.Headers[k] != "" || slices.ContainsFunc(v.Rows, func(r table.ViewRow) bool { return cell(r, k) != "" })
}

func newColumn(v *table.View, k int, names map[string]bool) column {
	header, number := strings.TrimSpace(v.Headers[k]), strconv.Itoa(v.Numbers[k])
	c := column{Number: v.Numbers[k], Ref: header, Header: view.Clip(cmp.Or(header, "Column "+number), view.LongestName), Roles: []string{}, Holds: []string{}}
	for _, role := range []struct {
		name     string
		position int
	}{{"name", v.Roles.Name}, {"weight", v.Roles.Weight}, {"value", v.Roles.Value}, {"quantity", v.Roles.Quantity}} {
		if role.position == k {
			c.Roles, c.Numeric = append(c.Roles, role.name), role.name != "name"
		}
	}
	if k >= 2*maxColumns && len(c.Roles) == 0 {
		return c // it is not likely to be shown
	}
	c.Ref = refOf(v, k)
	c.judge(v, k, names)
	return c
}

// refOf returns what a flag calls a column: its header, unless that is not enough.
func refOf(v *table.View, k int) string {
	header := strings.TrimSpace(v.Headers[k])
	if header == "" || header != view.Clip(header, view.LongestName) || len(headed(v, header)) > 1 || table.Fold(header) == "none" {
		return strconv.Itoa(v.Numbers[k])
	}
	return header
}

// judge tells from a column's first cells what it holds.
func (c *column) judge(v *table.View, k int, names map[string]bool) {
	const sample = 200
	var filled, numbers, counts, links, marks int
	tally := func(n *int, holds bool) {
		if holds {
			*n++
		}
	}
	for _, r := range v.Rows {
		text := cell(r, k)
		if text == "" || text == "-" || r.Reason != "" {
			continue
		}
		written := decimal.Read(text)
		_, compound := decimal.ReadCompound(text)
		_, mark := table.Yes(text)
		listed := append(ruletext.Listed(text), text)
		tally(&numbers, written.Valid != 0 || compound)
		tally(&counts, written.Valid != 0 && !compound && written.Unit == "" && written.Any().Digits >= 0 && (written.Any().Places == 0 || written.Ambiguous()))
		tally(&links, names[table.Fold(listed[0])] || names[table.Fold(text)])
		tally(&marks, mark)
		filled++
		if filled == sample {
			break
		}
	}
	c.Numeric = c.Numeric || len(c.Roles) == 0 && 2*numbers > filled
	unit, _ := decimal.HeaderUnit(c.Header, false)
	if 2*counts > filled && counts == numbers && decimal.Ratio(unit, "s") == nil && !durationWords().MatchString(c.Header) {
		c.Holds = append(c.Holds, "counts")
	}
	if 2*links > filled && k != v.Roles.Name {
		c.Holds = append(c.Holds, "names")
	}
	if marks == filled && filled > 0 {
		c.Holds = append(c.Holds, "marks")
	}
}

var durationWords = lazy.Regexp(`(?i)\b(duration|time|minutes|hours|days|weeks|months|years)\b`)

// addItems makes a table for a format that has none.
func (t *sheet) addItems(s *view.View) {
	p := s.In.Problem
	t.Columns = []column{
		{1, "name", view.Heading(s.Columns.Name), false, []string{"name"}, []string{}},
		{2, "weight", view.Heading(s.Columns.Weight), true, []string{"weight"}, []string{}},
		{3, "value", view.Heading(s.Columns.Value), true, []string{"value"}, []string{}},
	}
	if p.Quantities != nil {
		t.Columns = append(t.Columns, column{4, "quantity", "Quantity", false, []string{"quantity"}, []string{}})
	}
	for i, it := range p.Items {
		cells := []string{t.Names[i], s.Weight(it.Weight), s.Value(it.Value)}
		if p.Quantities != nil {
			cells = append(cells, view.Quantity(p.Quantities[i]))
		}
		t.Rows = append(t.Rows, row{Number: i + 1, Cells: cells, Item: i})
	}
}
