package instance

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
)

// This file sorts the items into groups by a column's texts, for where and per. Texts that
// differ only in letter case, spaces or Unicode form are one group, as in a spreadsheet's filters.

// grouping is a column's groups. Each goes by the spelling of its first item.
type grouping struct {
	holders   map[string][]int    // the items of each group
	spellings map[string]string   // the group of each text, and of each groupKey
	listers   map[string][]string // see listed
	noted     map[string]bool     // the texts that a notice has spoken of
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
	f.grouping = grouping{map[string][]int{}, map[string]string{}, nil, map[string]bool{}}
	var joined, apart []any
	byStem := map[string]string{}
	for i, text := range f.readTexts() {
		group, known := f.spellings[text]
		if !known {
			key := groupKey(text)
			group, known = f.spellings[key]
			if !known || b.options.earlier {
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
	b.groups(f)
	key := groupKey(typed)
	group := cmp.Or(f.spellings[typed], f.spellings[key])
	var listing []string
	for _, text := range f.listed()[key] {
		if text != group {
			listing = append(listing, source.Quote(text))
		}
	}
	switch {
	case typed == "":
		return "", nil
	case group == "":
		return "", unknownText(f, typed, listing != nil)
	case listing != nil && !f.noted[group]:
		f.noted[group] = true
		b.notice("listed_text", "where takes the cells of column %s that are just %s, and misses those that list it among others: %s",
			source.Quote(f.header), source.Quote(group), source.List(listing)).
			Advise("to take those too, write: %s has %s", ruletext.Quote(f.header), ruletext.Quote(group))
	}
	return group, nil
}

func unknownText(f *field, typed string, listed bool) error {
	texts := slices.DeleteFunc(slices.Sorted(maps.Keys(f.holders)), func(text string) bool { return text == "" })
	if len(texts) == 0 {
		return message.New("empty_column", "column %s is empty", source.Quote(f.header))
	}
	err := message.New("unknown_text", "no item has %s in column %s", source.Quote(typed), source.Quote(f.header))
	first, _, several := strings.Cut(strings.NewReplacer(" or ", ",", " and ", ",").Replace(typed), ",")
	if _, known := f.spellings[groupKey(first)]; several && known {
		return err.Advise("for any of several texts, write: %s in (%s, ...)", ruletext.Quote(f.header), first)
	}
	if listed {
		return err.Advise("for the cells that list it among others, write: %s has %s", ruletext.Quote(f.header), ruletext.Quote(typed))
	}
	return err.Advise("the nearest is %s", source.Quote(table.Nearest(typed, slices.Values(texts))))
}

// listed returns, for the groupKey of each text, the groups that are it or list it, as "PG/SG" or a JSON array does.
func (f *field) listed() map[string][]string {
	if f.listers != nil {
		return f.listers
	}
	f.listers = map[string][]string{}
	for _, group := range slices.Sorted(maps.Keys(f.holders)) {
		for _, part := range append(ruletext.Listed(group), group) {
			if key := groupKey(part); key != "" && !slices.Contains(f.listers[key][max(0, len(f.listers[key])-1):], group) {
				f.listers[key] = append(f.listers[key], group)
			}
		}
	}
	return f.listers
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
