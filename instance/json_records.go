package instance

// This file lays out JSON as the rows of a table. No cell is kept: each pass over the
// rows walks the text again, so JSON takes as little memory as CSV.

import (
	"cmp"
	"iter"
	"slices"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/rawjson"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
)

// records is one instance: objects with a column for each key, or an array for each column.
type records struct {
	settings
	items  iter.Seq[rawjson.Value]
	arrays []rawjson.Value // in place of items
	bare   bool            // the items stand in no object

	header  []table.Cell
	columns map[string]int // by key, as written and folded
	count   int
}

const maxKeys = 1000

func newRecords(items iter.Seq[rawjson.Value]) *records {
	return &records{items: items, columns: map[string]int{}}
}

// arrayKeys gives the keys under which an array may hold each of the format's own columns.
var arrayKeys = []struct {
	column string
	keys   []string
}{
	{"weight", []string{"weights", "weight", "costs", "cost", "sizes", "wt", "w"}},
	{"value", []string{"values", "value", "profits", "profit", "benefits", "prices", "val", "v", "p"}},
	{"name", []string{"names", "name", "items", "labels"}},
	{"quantity", []string{"quantities", "quantity"}},
}

// parallelArrays returns the records of an object that has an array of weights and
// one of values, or nil. Its other arrays of the same length are columns too.
func parallelArrays(object rawjson.Value) (*records, error) {
	var keys []string
	arrays := map[string]rawjson.Value{}
	for key, member := range object.Members {
		if member.First().IsArray() {
			member = member.Unwrapped() // OR-Tools has an array of weights for each capacity
		}
		key = table.Fold(key)
		switch {
		case !member.IsArray() || key == "rules" || key == "capacities":
		case member.First().IsObject():
			return nil, nil
		case arrays[key] != "":
			return nil, message.Predicate("repeated_key", "has the key %s twice", source.Quote(key))
		default:
			keys, arrays[key] = append(keys, key), member
		}
	}
	r := newRecords(nil)
	for k, own := range arrayKeys {
		i := slices.IndexFunc(own.keys, func(key string) bool { return arrays[key] != "" })
		if i < 0 && k < 2 {
			return nil, nil
		} else if i < 0 {
			continue
		}
		key := own.keys[i]
		n := lengthOf(arrays[key])
		if k == 0 {
			r.count = n
		} else if n != r.count {
			return nil, message.Predicate("uneven_arrays", "has %d weights, but %s has %d entries", r.count, source.Quote(key), n)
		}
		r.column(own.column)
		r.arrays = append(r.arrays, arrays[key])
		r.holders = append(r.holders, key)
		delete(arrays, key)
	}
	for _, key := range keys[:min(len(keys), maxKeys)] {
		if arrays[key] != "" && lengthOf(arrays[key]) == r.count && r.column(key) == len(r.arrays) {
			r.arrays = append(r.arrays, arrays[key])
			r.holders = append(r.holders, key)
		}
	}
	if r.count > source.MaxItems {
		return nil, source.ErrTooMany
	}
	return r, nil
}

func lengthOf(array rawjson.Value) (n int) {
	for range array.Elements {
		n++
	}
	return n
}

// survey counts the objects, checks them, and finds their keys.
func (r *records) survey() error {
	if r.arrays != nil {
		return nil
	}
	lastSet := make([]int, maxKeys) // for each column, the item that last had it
	for item := range r.items {
		r.count++
		if !item.IsObject() {
			return message.New("not_an_object", `item %d: expected an object such as {"weight": 2, "value": 3}, but found %s`, r.count, source.Quote(string(item)))
		}
		column := -1
		for key, member := range item.Members {
			column = r.after(column, key)
			switch {
			case column >= maxKeys:
				return message.New("too_many_keys", "item %d: the items have over the limit of %d different keys", r.count, maxKeys)
			case lastSet[column] == r.count:
				return message.New("repeated_key", "item %d has the key %s twice", r.count, source.Quote(key))
			case len(member) > source.MaxLine:
				return message.New("at_row", "item %d %w", r.count, source.ErrTooLong)
			}
			lastSet[column] = r.count
		}
	}
	if r.bare && r.count == 1 && r.key("capacity") != "" {
		return message.New("no_item_array", `has no array of items; write it as {"capacity": 10, "items": [{"weight": 2, "value": 3}]}`)
	}
	return nil
}

// after returns a key's column, which is usually the one after the last key's.
func (r *records) after(last int, key string) int {
	if last+1 < len(r.header) && r.header[last+1].Text == key {
		return last + 1
	}
	return r.column(key)
}

func (r *records) column(key string) int {
	column, known := r.columns[key]
	if !known {
		column, known = r.columns[table.Fold(key)]
		if !known {
			column = len(r.header)
			r.header = append(r.header, table.Cell{Text: key})
		}
		r.columns[key], r.columns[table.Fold(key)] = column, column
	}
	return column
}

// key returns the format's own key if the items have it. It then needs no asking,
// even beside another that could serve.
func (r *records) key(name string) string {
	if _, ok := r.columns[name]; ok {
		return name
	}
	return ""
}

func (r *records) hasKey(choice string) bool {
	return r.key(table.Fold(choice)) != "" || decimal.IsDigits(choice)
}

func cellOf(v rawjson.Value) table.Cell { return table.Cell{Text: v.Text(), Typed: v.IsNumber()} }

// rows yields the header and then the items.
func (r *records) rows(yield func(*table.Row) bool) {
	if !yield(&table.Row{Cells: r.header}) {
		return
	}
	var row table.Row
	if r.arrays != nil {
		rest := slices.Clone(r.arrays)
		for number := 1; number <= r.count; number++ {
			row.Number, row.Cells = number, row.Cells[:0]
			for k := range rest {
				row.Cells = append(row.Cells, cellOf(rest[k].Shift()))
			}
			if !yield(&row) {
				return
			}
		}
		return
	}
	for item := range r.items {
		row.Number, row.Cells = row.Number+1, row.Cells[:0]
		column := -1
		for key, member := range item.Members {
			column = r.after(column, key)
			for len(row.Cells) <= column {
				row.Cells = append(row.Cells, table.Cell{})
			}
			row.Cells[column] = cellOf(member)
		}
		if !yield(&row) {
			return
		}
	}
}

func (r *records) read(src *source.Source, o Options) (d *draft, err error) {
	if err := r.survey(); err != nil {
		return nil, err
	}
	own := r.options
	for key, list := range map[string]*[]string{"needs": &own.Needs, "conflicts": &own.Conflicts, "must": &own.Must} {
		if r.hasRules && *list == nil && r.key(key) != "" {
			*list = []string{key}
		}
		if !r.hasRules && *list != nil && !slices.ContainsFunc(*list, r.hasKey) { // a remark, such as "needs": "a van"
			*list = nil
			r.unused = append(r.unused, source.Quote(key))
		}
	}
	d = &draft{}
	if r.count > 0 {
		o := o.with(own)
		o.Weight, o.Value = cmp.Or(o.Weight, r.key("weight")), cmp.Or(o.Value, r.key("value"))
		if r.hasRules || r.arrays != nil {
			o.Name = cmp.Or(o.Name, r.key("name"))
		}
		d, err = readGrid(src.Deadline, table.Grid{Rows: r.rows, Records: true, Keyed: true, RowWord: "item"}, o)
		if err != nil {
			return nil, err
		}
	}
	d.stated.options = own
	if r.unused != nil {
		d.notice("unknown_keys", "these keys are not used: %s", source.List(slices.Sorted(slices.Values(r.unused))))
	}
	if n, err := decimal.Parse(string(r.capacity)); err == nil && (n.Digits >= 0 || d.hasRules(o)) {
		d.capacity = n.Rat()
		return d, nil
	}
	return d, d.stateCapacity("capacity", r.capacity.Text(), o)
}
