package instance

// This file finds the items that pass a test, such as "region = North and risk < 4".

import (
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/date"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
)

// passing binds a test, and returns the items that pass it, ascending. All pass a nil test.
// The caller must not change the list.
func (b *builder) passing(in ruletext.Sentence, t *ruletext.Test) ([]int, error) {
	if t == nil {
		return slices.Collect(b.every), nil
	}
	if t.Op != ruletext.And && t.Op != ruletext.Or {
		return b.check(in, t)
	}
	passed := make([]int, len(b.list.Items))
	for _, part := range t.Parts {
		items, err := b.passing(in, part)
		if err != nil {
			return nil, err
		}
		for _, i := range items {
			passed[i]++
		}
	}
	return b.where(func(i int) bool { return passed[i] == len(t.Parts) || passed[i] > 0 && t.Op == ruletext.Or }), nil
}

func (b *builder) check(in ruletext.Sentence, t *ruletext.Test) ([]int, error) {
	f, err := b.field("rule", t.Column.Text)
	if name := strings.TrimPrefix(strings.TrimSuffix(table.Fold(t.Column.Text), " not"), "not "); err != nil && b.isColumn(name) {
		err = message.New("no_negation", "a test has no word not").Advise("use != for each text, as in: %[1]s != A and %[1]s != B", name)
	}
	if err != nil {
		return nil, in.Fault(t.Column.Part, err)
	}
	if t.Op >= ruletext.Less {
		return b.compare(in, t, f)
	}
	t.Column.Cells, _ = b.cells(f, false) // texts are always read
	var groups []string
	for _, typed := range t.Texts {
		find := b.categories
		if t.Op == ruletext.Has {
			find = b.listings
		}
		found, err := find(f, typed.Text)
		if err != nil {
			return nil, in.Fault(typed, err)
		}
		groups = append(groups, found...)
	}
	if t.Op != ruletext.Has {
		respell(t, groups)
	}
	if len(groups) == 1 && t.Op != ruletext.Unequal {
		return b.groups(f)[groups[0]], nil
	}
	return b.where(func(i int) bool { return slices.Contains(groups, f.group(i)) != (t.Op == ruletext.Unequal) }), nil
}

// respell has a check name its texts as the cells spell them. One number may have several spellings.
func respell(t *ruletext.Test, groups []string) {
	t.Texts = nil
	for _, group := range groups {
		t.Texts = append(t.Texts, ruletext.Named(group))
	}
	if len(groups) > 1 && t.Op == ruletext.Equal {
		t.Op = ruletext.In
	}
}

// hasText reports whether some cell of a column is a text, or lists it.
func (b *builder) hasText(column, text string) bool {
	f, err := b.field("rule", column)
	if err != nil {
		return false
	}
	b.groups(f)
	_, found := f.spellings[groupKey(text)]
	return found || f.listed()[groupKey(text)] != nil
}

// categories returns the group of a text that the user typed. If no cell is spelt so, it
// returns the groups that are the same number or the same day.
func (b *builder) categories(f *field, typed string) ([]string, error) {
	group, err := b.category(f, typed)
	if err == nil {
		return []string{group}, nil
	}
	t := &ruletext.Test{Texts: []ruletext.Part{ruletext.Named(typed)}}
	side, unordered := b.ordered(t, f)
	if unordered != nil {
		return nil, err
	}
	equal := map[string]bool{}
	for i := range b.every {
		if side(i) == 0 && f.texts[i] != "" {
			equal[f.group(i)] = true
		}
	}
	if len(equal) == 0 {
		return nil, err
	}
	return slices.Sorted(maps.Keys(equal)), nil
}

// listings returns the groups whose text lists the one that the user typed.
func (b *builder) listings(f *field, typed string) ([]string, error) {
	b.groups(f)
	if groups := f.listed()[groupKey(typed)]; groups != nil {
		return groups, nil
	}
	return nil, message.New("unknown_text", "no item lists %s in column %s", source.Quote(typed), source.Quote(f.header)).
		Advise("the nearest is %s", source.Quote(table.Nearest(typed, slices.Values(slices.Sorted(maps.Keys(f.listed()))))))
}

// compare returns the items that pass a comparison of order. An empty cell passes none.
func (b *builder) compare(in ruletext.Sentence, t *ruletext.Test, f *field) ([]int, error) {
	side, err := b.ordered(t, f)
	if err != nil {
		return nil, in.Fault(t.Texts[0], err)
	}
	passes := map[ruletext.Op][3]bool{
		ruletext.Less: {true, false, false}, ruletext.AtMost: {true, true, false},
		ruletext.Greater: {false, false, true}, ruletext.AtLeast: {false, true, true},
	}[t.Op]
	if slices.Contains(f.texts, "") && !f.notedEmpty {
		f.notedEmpty = true
		b.notice("empty_is_unordered", "an empty cell in column %s passes no comparison with <, <=, > or >=", source.Quote(f.header))
	}
	return b.where(func(i int) bool { return f.texts[i] != "" && passes[1+side(i)] }), nil
}

// ordered binds a check's column and text as dates or as numbers. It returns how each item's
// cell compares with the text.
func (b *builder) ordered(t *ruletext.Test, f *field) (side func(item int) int, err error) {
	typed, texts := &t.Texts[0], f.readTexts()
	if date.Is(typed.Text) || slices.ContainsFunc(texts, date.Is) {
		order := date.OrderOf(slices.Concat(texts, []string{typed.Text}))
		day, err := date.Read(typed.Text, order)
		if err != nil {
			return nil, err
		}
		typed.Text = day.String()
		t.Column.Cells, err = f.dateCells(order)
		return func(i int) int { return strings.Compare(t.Column.Cells.Texts[i], typed.Text) }, err
	}
	if err := f.readNumbers(b.options); err != nil {
		return nil, message.New("not_ordered", "<, <=, > and >= compare numbers or dates, but %w", err)
	}
	if f.marks.isShare(typed.Text) {
		return nil, message.New("not_ordered", "column %s holds no percentages", source.Quote(f.header)).Advise("give a number as the column has them, such as 0.6 for 60%%")
	}
	t.Number, _, err = f.marks.signed(typed.Text, func() *big.Rat { return new(big.Rat) })
	if err != nil {
		return nil, err
	}
	t.Column.Cells = f.comparedCells()
	limit := decimal.BigOf(t.Number)
	return func(i int) int { return f.numbers[i].Big().Minus(limit).Sign() }, nil
}
