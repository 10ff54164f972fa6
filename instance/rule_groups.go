package instance

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
)

// This file sorts the items into groups by a column's texts, for where and per. Texts that
// differ only in letter case, spaces or Unicode form are one group, as in a spreadsheet's filters.

// grouping is a column's groups. Each goes by the spelling of its first item.
type grouping struct {
	holders   map[string][]int  // the items of each group
	spellings map[string]string // the group of each text, and of each groupKey
	noted     map[string]bool   // the texts that a notice has spoken of
}

func groupKey(text string) string { return table.Fold(norm.NFKC.String(text)) }

// group returns the group of an item.
func (f *field) group(item int) string { return cmp.Or(f.spellings[f.texts[item]], f.texts[item]) }

// groups returns the items of each group. It tells of the first two texts that are
// made one, and of the first two that are kept apart though only a closing stop differs.
func (b *builder) groups(f *field) map[string][]int {
	if f.holders != nil {
		return f.holders
	}
	f.grouping = grouping{map[string][]int{}, map[string]string{}, map[string]bool{}}
	var joined, apart []any
	byStem := map[string]string{}
	for i, text := range f.readTexts() {
		group, known := f.spellings[text]
		if !known {
			key := groupKey(text)
			if group, known = f.spellings[key]; !known || b.options.earlier {
				group = text
			}
			f.spellings[text], f.spellings[key] = group, cmp.Or(f.spellings[key], group)
			stem := strings.TrimRight(key, ".,;:")
			if other, seen := byStem[stem]; seen && other != group && apart == nil {
				apart = []any{source.Quote(other), source.Quote(text), source.Quote(f.header)}
			}
			byStem[stem] = group
		}
		if group != text && joined == nil {
			joined = []any{source.Quote(group), source.Quote(text), source.Quote(f.header)}
		}
		f.holders[group] = append(f.holders[group], i)
	}
	if joined != nil {
		b.notice("groups_joined", "%s and %s in column %s count as one group, as do any others that differ so little", joined...)
	}
	if apart != nil {
		b.notice("near_groups", "%s and %s in column %s count as different groups; spell them alike if they are one", apart...)
	}
	return f.holders
}

// category returns the group of a text that the user typed.
func (b *builder) category(f *field, typed string) (string, error) {
	texts := slices.DeleteFunc(slices.Sorted(maps.Keys(b.groups(f))), func(text string) bool { return text == "" })
	key := groupKey(typed)
	group := cmp.Or(f.spellings[typed], f.spellings[key])
	var listing []string
	for _, text := range texts {
		if text != group && lists(text, key) {
			listing = append(listing, source.Quote(text))
		}
	}
	switch {
	case typed == "":
		return "", nil
	case len(texts) == 0:
		return "", message.New("empty_column", "column %s is empty", source.Quote(f.header))
	case group == "":
		return "", message.New("unknown_text", "no item has %s in column %s; the nearest is %s",
			source.Quote(typed), source.Quote(f.header), source.Quote(table.Nearest(typed, slices.Values(texts))))
	case listing != nil && !f.noted[group]:
		f.noted[group] = true
		b.notice("listed_text", "where takes the cells of column %s that are just %s, and misses those that list it among others: %s",
			source.Quote(f.header), source.Quote(group), source.List(listing))
	}
	return group, nil
}

// lists reports whether a cell has a text among others, as "PG/SG" or a JSON array has.
func lists(cell, key string) bool {
	parts := strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune(";,/|\n[]\"，；", r) })
	return slices.ContainsFunc(parts, func(part string) bool { return groupKey(part) == key })
}

// noteLoose says once for a column that some items have no text in it, and so escape a rule.
func (b *builder) noteLoose(f *field, items []int) {
	if len(items) == 0 || f.noted[""] {
		return
	}
	f.noted[""] = true
	m := b.notice("no_group", "an item with an empty cell in column %s is in no group, so per does not limit it; there are %d, such as %s",
		source.Quote(f.header), len(items), source.Quote(b.label(items[0])))
	if f.column != nil && f.texts[0] != "" {
		m.Advise("%s repeats the text above an empty cell", message.Set("fill-down", f.header)).Offer("fill-down", f.header)
	}
}
