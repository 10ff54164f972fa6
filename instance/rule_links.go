package instance

// This file reads the columns that speak of items: prerequisites, conflicts and must-haves.

import (
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/rawjson"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/rules"
)

// cellError reports a fault in an item's cell.
func (b *builder) cellError(flag string, f *field, item int, err error) *message.Message {
	row := "item " + strconv.Itoa(b.Index(item))
	if b.table != nil {
		row = b.table.RowName(int(b.rows[item]))
	}
	return message.New("in_option", "%s: %s, column %s: %w", message.Option(flag), row, source.Quote(f.header), err)
}

// marked returns the items that a column marks yes.
func (b *builder) marked(choice string) (items []int, err error) {
	f, err := b.field("must", choice)
	if err != nil {
		return nil, err
	}
	for i, text := range f.readTexts() {
		switch yes, known := table.Yes(text); {
		case !known:
			return nil, b.cellError("must", f, i, message.New("not_yes_or_no", "%s is neither yes nor no", source.Quote(text)))
		case yes:
			items = append(items, i)
		}
	}
	return items, nil
}

func (b *builder) addLinks() error {
	for _, c := range []struct {
		flag      string
		choices   []string
		kind      rules.Kind
		statement Statement
	}{
		{"needs", b.options.Needs, rules.Needs, Statement{Kind: Needs, Text: "the prerequisites"}},
		{"conflicts", b.options.Conflicts, rules.Conflicts, Statement{Kind: Conflicts, Text: "the conflicts"}},
	} {
		var made []rules.Rule
		seen := map[[2]int]bool{}
		for _, choice := range c.choices {
			pairs, err := b.pairs(c.flag, choice)
			if err != nil {
				return err
			}
			for _, pair := range pairs {
				item, other := pair[0], pair[1]
				if seen[pair] || c.kind == rules.Needs && item == other {
					continue
				}
				seen[pair] = true
				if c.kind == rules.Conflicts {
					seen[[2]int{other, item}] = true
				}
				if item == other {
					b.notice("self_conflict", "%s conflicts with itself, so it is never chosen", source.Quote(b.label(item)))
				}
				made = append(made, rules.Rule{Kind: c.kind, Item: item, Other: other})
			}
		}
		if err := b.state(c.statement, made); err != nil {
			return err
		}
	}
	return nil
}

// pairs returns each item with each other one that its cells name. An export may give each
// link a column of its own, all under one header.
func (b *builder) pairs(flag, choice string) (all [][2]int, err error) {
	var fields []*field
	if b.table != nil {
		for _, position := range b.table.FindAll(choice) {
			c := &column{&b.Instance, position, b.table.Header(position)}
			fields = append(fields, &field{header: c.header, column: c})
		}
	}
	if len(fields) < 2 || fields[0].header != fields[1].header {
		f, err := b.field(flag, choice)
		if err != nil {
			return nil, err
		}
		fields = []*field{f}
	}
	for _, f := range fields {
		found := b.bestLinks(flag, f)
		switch {
		case found.err != nil:
			return nil, found.err
		case found.unknown != nil && !b.options.SkipInvalid:
			return nil, b.unknownLink(flag, f, found)
		case found.unknown != nil:
			b.notice("links_skipped", "left out the links in column %s to what is not in the table: %s", source.Quote(f.header), source.List(found.unknown))
		}
		if found.by != "" {
			b.notice("links_by_code", "column %s names items by their entries in column %s", source.Quote(f.header), source.Quote(found.by))
		}
		all = append(all, found.pairs...)
	}
	return all, nil
}

// links is what a column's cells name.
type links struct {
	pairs   [][2]int
	by      string   // the header of the codes that they use, or empty for the items' names
	names   []string // those codes or names
	unknown []string // what they name that is no item, in quotes
	item    int      // the first whose cell does so
	first   string   // and what it names
	err     error
}

// bestLinks reads a column's cells as the items' names. If they are not all that, it tries
// the codes of each other column, and takes the one column that explains the most.
func (b *builder) bestLinks(flag string, f *field) links {
	names := b.names
	if !b.Named() {
		names = make([]string, len(b.list.Items))
		for i := range names {
			names[i] = b.ItemName(i)
		}
	}
	byName := b.linksBy(newDirectory(&b.Instance, names), flag, f)
	if byName.err == nil && byName.unknown == nil || errors.Is(byName.err, errTooManyRules) {
		return byName
	}
	best, tied := byName, false
	for _, c := range b.columns() {
		if c.header == f.header || slices.Contains([]string{b.Columns.Name, b.Columns.Weight, b.Columns.Value, b.Columns.Quantity}, c.header) {
			continue
		}
		codes := newDirectory(&b.Instance, c.texts())
		if len(codes.exact) != len(names) || codes.exact[""] != nil {
			continue
		}
		found := b.linksBy(codes, flag, f)
		found.by = c.header
		switch {
		case found.err != nil || found.pairs == nil:
		case len(found.unknown) < len(best.unknown) || best.err != nil:
			best, tied = found, false
		case len(found.unknown) == len(best.unknown) && best.by != "":
			tied = true
		}
	}
	if tied && byName.err == nil {
		byName.err = b.unknownLink(flag, f, byName)
	}
	if tied {
		return byName
	}
	return best
}

func (b *builder) unknownLink(flag string, f *field, l links) error {
	err := message.New("unknown_item", "no item is named %s; the nearest is %s", l.unknown[0], source.Quote(table.Nearest(l.first, slices.Values(l.names))))
	if l.by != "" {
		err = message.New("unknown_item", "no item has %s in column %s", l.unknown[0], source.Quote(l.by))
	}
	return b.cellError(flag, f, l.item, err).
		Advise("if it is outside the table and can be taken as settled, %s leaves out such links", message.Option("skip-invalid")).
		Ask("skip-invalid", message.Choice{Value: "true", Label: "Leave out such links"})
}

func (b *builder) linksBy(d *directory, flag string, f *field) links {
	l := links{names: d.names}
	for i, cell := range f.readTexts() {
		for _, name := range d.split(cell) {
			switch found := d.find(name); {
			case len(found) == 1:
				l.pairs = append(l.pairs, [2]int{i, found[0]})
			case len(found) > 1:
				return links{err: b.cellError(flag, f, i, b.repeated(name, found))}
			case !slices.Contains([]string{"", "-", "–", "—", "none", "n/a"}, table.Fold(name)):
				if l.unknown == nil {
					l.item, l.first = i, name
				}
				l.unknown = append(l.unknown, source.Quote(name))
			}
		}
		if len(l.pairs) > 2*rules.MaxRules { // a conflict may be given from both sides
			return links{err: errTooManyRules}
		}
	}
	return l
}

// directory finds items by name as [Instance.Find] does, but many times over.
type directory struct {
	in            *Instance
	names         []string
	exact, folded map[string][]int
}

func newDirectory(in *Instance, names []string) *directory {
	d := &directory{in: in, names: names, exact: make(map[string][]int, len(names))}
	for i, name := range names {
		d.exact[name] = append(d.exact[name], i)
	}
	return d
}

func (d *directory) find(name string) []int {
	if name == "" {
		return nil
	}
	if found := d.exact[name]; found != nil {
		return found
	}
	if d.folded == nil {
		d.folded = map[string][]int{}
		for i, name := range d.names {
			d.folded[table.Fold(name)] = append(d.folded[table.Fold(name)], i)
		}
		for i := range d.names {
			if number := "#" + strconv.Itoa(d.in.Index(i)); d.folded[number] == nil {
				d.folded[number] = []int{i}
			}
		}
	}
	return d.folded[table.Fold(name)]
}

// split returns the names in a cell: those of a JSON array, or else the parts between
// semicolons or lines. A comma separates too, where it is not part of a name.
func (d *directory) split(cell string) (names []string) {
	if array := rawjson.Value(cell); d.exact[cell] != nil {
		return []string{cell}
	} else if array.IsArray() && json.Valid([]byte(cell)) {
		for element := range array.Elements {
			names = append(names, strings.TrimSpace(element.Text()))
		}
		return names
	}
	for part := range strings.FieldsFuncSeq(cell, func(r rune) bool { return r == ';' || r == '\n' || r == '；' }) {
		part = strings.TrimSpace(part)
		if d.find(part) != nil {
			names = append(names, part)
			continue
		}
		for name := range strings.SplitSeq(part, ",") {
			names = append(names, strings.TrimSpace(name))
		}
	}
	return names
}
