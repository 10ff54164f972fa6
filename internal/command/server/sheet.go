package server

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/internal/present/view"
)

// maxColumns is how many columns the page shows, beside those that are in use.
const maxColumns = 60

// sheet is the table as it was read. The script calls it Table.
type sheet struct {
	Key        string   `json:"key"`
	Sheet      string   `json:"sheet"`
	Sheets     []string `json:"sheets"`
	Columns    []column `json:"columns"`
	Chooseable bool     `json:"chooseable"`
	Rows       []row    `json:"rows"`
	Names      []string `json:"names"`
	Refs       []string `json:"refs"`
}

type column struct {
	Number  int    `json:"number"`
	Ref     string `json:"ref"`
	Header  string `json:"header"`
	Numeric bool   `json:"numeric"`
	// Roles has two entries where one column is both the weight and the value.
	Roles []string `json:"roles"`
}

type row struct {
	Number int      `json:"number"`
	Cells  []string `json:"cells"`
	Item   int      `json:"item"`
	Reason string   `json:"reason,omitempty"`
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
	if v := r.watch.View(2 * maxRows); v != nil {
		t.addView(v, items)
	} else if shown != nil {
		t.addItems(shown)
	}
	return t
}

func (t *sheet) addView(v *table.View, items map[int]int) {
	t.Chooseable, t.Sheet, t.Sheets = true, v.Sheet, append(t.Sheets, v.Sheets...)
	var shown []int
	for k := range v.Headers {
		if c := newColumn(v, k); len(c.Roles) > 0 || len(shown) < maxColumns && inUse(v, k) {
			shown, t.Columns = append(shown, k), append(t.Columns, c)
		}
	}
	for _, from := range v.Rows {
		to := row{Number: from.Number, Cells: make([]string, len(shown)), Item: -1, Reason: view.Clip(from.Reason, view.LongestSentence)}
		if i, isItem := items[from.Index]; isItem && from.Reason == "" {
			to.Item = i
		}
		for j, k := range shown {
			to.Cells[j] = view.Clip(cell(from, k), view.LongestName)
		}
		t.Rows = append(t.Rows, to)
	}
}

func cell(r table.ViewRow, k int) string {
	if k >= len(r.Cells) {
		return ""
	}
	return strings.TrimSpace(r.Cells[k])
}

func inUse(v *table.View, k int) bool {
	return v.Headers[k] != "" || slices.ContainsFunc(v.Rows, func(r table.ViewRow) bool { return cell(r, k) != "" })
}

func newColumn(v *table.View, k int) column {
	header, number := strings.TrimSpace(v.Headers[k]), strconv.Itoa(v.Numbers[k])
	c := column{Number: v.Numbers[k], Ref: header, Header: view.Clip(cmp.Or(header, "Column "+number), view.LongestName), Roles: []string{}}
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
	_, notNumber := strconv.Atoi(header)
	if same := func(other string) bool { return strings.TrimSpace(other) == header }; header != c.Header || notNumber == nil ||
		slices.ContainsFunc(v.Headers[:k], same) || slices.ContainsFunc(v.Headers[k+1:], same) {
		c.Ref = number
	}
	c.Numeric = c.Numeric || len(c.Roles) == 0 && holdsNumbers(v, k)
	return c
}

// holdsNumbers judges a column by its first cells.
func holdsNumbers(v *table.View, k int) bool {
	const sample = 200
	numbers, filled := 0, 0
	for _, r := range v.Rows {
		if text := cell(r, k); text != "" && r.Reason == "" {
			if filled++; decimal.Read(text).Valid != 0 {
				numbers++
			}
		}
		if filled == sample {
			break
		}
	}
	return 2*numbers > filled
}

// addItems makes a table for a format that has none.
func (t *sheet) addItems(s *view.View) {
	p := s.In.Problem
	t.Columns = []column{
		{1, "name", view.Heading(s.Columns.Name), false, []string{"name"}},
		{2, "weight", view.Heading(s.Columns.Weight), true, []string{"weight"}},
		{3, "value", view.Heading(s.Columns.Value), true, []string{"value"}},
	}
	if p.Quantities != nil {
		t.Columns = append(t.Columns, column{4, "quantity", "Quantity", false, []string{"quantity"}})
	}
	for i, it := range p.Items {
		cells := []string{t.Names[i], s.Weight(it.Weight), s.Value(it.Value)}
		if p.Quantities != nil {
			cells = append(cells, view.Quantity(p.Quantities[i]))
		}
		t.Rows = append(t.Rows, row{Number: i + 1, Cells: cells, Item: i})
	}
}
