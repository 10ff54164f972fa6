package binning

// This file says which items stay together, and into which bins each may go.

import (
	"math/big"
	"slices"
	"sort"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/internal/model"
)

// textKey makes texts equal that differ only in letter case, spaces or Unicode form.
func textKey(text string) string { return table.Fold(norm.NFKC.String(text)) }

// addTogether joins the items that share a text in any of the columns.
func (b *builder) addTogether() error {
	if b.options.Together == nil {
		return nil
	}
	leader := make([]int, b.bare.Visible())
	for item := range leader {
		leader[item] = item
	}
	find := func(item int) int {
		for leader[item] != item {
			leader[item] = leader[leader[item]]
			item = leader[item]
		}
		return item
	}
	var headers []string
	named := make([]bool, len(leader))
	for _, choice := range b.options.Together {
		c, err := b.items.find("together", choice)
		if err != nil {
			return err
		}
		headers = append(headers, c.header)
		first := map[string]int{}
		for item, text := range c.texts {
			if key := textKey(text); key != "" {
				if _, seen := first[key]; !seen {
					first[key] = item
				}
				leader[find(item)], named[item] = find(first[key]), true
			}
		}
	}
	var groups [][]int
	numbers := map[int]int{}
	for item := range leader {
		if _, seen := numbers[find(item)]; !seen && named[item] {
			numbers[find(item)], groups = len(groups), append(groups, nil)
		}
		if named[item] {
			groups[numbers[find(item)]] = append(groups[numbers[find(item)]], item)
		}
	}
	b.excludeWhole(groups)
	b.require("items with the same "+strings.Join(headers, " or ")+" stay together", func(p *model.Packing) { p.Together = groups })
	return nil
}

// excludeWhole leaves out all of each group that has an excluded item.
func (b *builder) excludeWhole(groups [][]int) {
	for _, group := range groups {
		at := slices.IndexFunc(group, func(item int) bool { return b.bare.Quantities[item] < b.Offered(item) })
		if at < 0 || !slices.ContainsFunc(group, func(item int) bool { return b.bare.Quantities[item] > 0 }) {
			continue
		}
		b.notice("group_excluded", "%s is excluded, so the items that stay together with it are left out too", source.Quote(b.Label(group[at])))
		for _, item := range group {
			b.bare.Quantities[item] = 0
		}
	}
}

// listed returns the keys of a cell's whole text and of the texts that it lists.
func listed(cell string) (whole string, parts []string) {
	for _, part := range ruletext.Listed(cell) {
		parts = append(parts, textKey(part))
	}
	return textKey(cell), parts
}

func (b *builder) addMatches() error {
	for _, choice := range b.options.MatchColumns {
		items, err := b.items.find("match", choice)
		if err != nil {
			return err
		}
		texts, by := b.binTexts(items.header)
		places := b.matching(items.texts, texts)
		lost := slices.IndexFunc(places, func(kinds []int) bool { return kinds != nil && len(kinds) == 0 })
		if lost >= 0 && b.Goal != Fewest && b.Goal != Even {
			b.notice("no_place", "some items match no bin by %s, and so stay out, such as %s with %s", by, source.Quote(b.Label(lost)), source.Quote(items.texts[lost]))
		}
		b.requirePlaces("items go only where their "+items.header+" says", places)
	}
	return nil
}

// binTexts returns what the items' cells of a column are compared with.
func (b *builder) binTexts(header string) (texts []string, by string) {
	if b.bins != nil && b.bins.headed(header) >= 0 {
		c := b.bins.at(b.bins.headed(header))
		if row := slices.Index(c.texts, ""); row >= 0 {
			b.notice("empty_match", "a bin with no %s, such as %s, takes only the items that have none", source.Quote(c.header), source.Quote(b.Kinds[row].Name))
		}
		return c.texts, "column " + source.Quote(c.header)
	}
	for _, kind := range b.Kinds {
		texts = append(texts, kind.Name)
	}
	return texts, "its name"
}

// matching returns the kinds that each cell allows, or nil for all. A bin's cell may be a
// list too, such as "RB/WR". If it has commas or several words, a part counts only if some
// cell is just that part, so that "Smith, Inc" and "Jones, Inc" stay apart.
func (b *builder) matching(cells, binCells []string) [][]int {
	alone := map[string]bool{}
	for _, cell := range slices.Concat(cells, binCells) {
		alone[textKey(cell)] = true
	}
	kindsOf := map[string][]int{}
	for kind, cell := range binCells {
		whole, parts := listed(cell)
		if strings.Contains(cell, ",") || slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(part, " ") }) {
			parts = slices.DeleteFunc(parts, func(part string) bool { return !alone[part] })
		}
		keys := append([]string{whole}, parts...)
		if !b.FromTable {
			keys = append(keys, strconv.Itoa(b.Kinds[kind].Index))
		}
		for _, key := range keys {
			kindsOf[key] = append(kindsOf[key], kind)
		}
	}
	places, known := make([][]int, len(cells)), map[string][]int{"": nil}
	for item, cell := range cells {
		if _, seen := known[cell]; !seen {
			whole, parts := listed(cell)
			kinds := []int{}
			for _, key := range append(parts, whole) {
				if key != "" {
					kinds = append(kinds, kindsOf[key]...)
				}
			}
			slices.Sort(kinds)
			known[cell] = slices.Compact(kinds)
		}
		places[item] = known[cell]
	}
	return places
}

// requirePlaces adds that each item goes only into some kinds, unless those are nil.
func (b *builder) requirePlaces(text string, places [][]int) {
	b.require(text, func(p *model.Packing) {
		both := slices.Clone(places)
		for item, earlier := range p.Places {
			if earlier != nil && places[item] != nil {
				both[item] = slices.DeleteFunc(slices.Clone(places[item]), func(kind int) bool { return !p.Allowed(item, kind) })
			} else if earlier != nil {
				both[item] = earlier
			}
		}
		p.Places = both
	})
}

// splitWindow reads the option COLUMN=N.
func splitWindow(text string) (column string, width *big.Rat, err error) {
	at := strings.LastIndex(text, "=")
	n, err := decimal.Parse(strings.TrimSpace(text[at+1:]))
	if at < 1 || err != nil || n.Digits < 0 {
		return "", nil, message.New("bad_option", "%s %q is not a column and a number from 0, such as date=30", message.Option("window"), text)
	}
	return strings.TrimSpace(text[:at]), n.Rat(), nil
}

func (b *builder) addWindows() error {
	for _, window := range b.options.Windows {
		choice, width, _ := splitWindow(window)
		items, err := b.items.find("window", choice)
		if err != nil {
			return err
		}
		position := b.bins.headed(items.header)
		if position < 0 {
			return b.inBins(message.New("unknown_column", "no column is headed %s, as %s needs", source.Quote(items.header), message.Option("window")).Ask("window"))
		}
		starts, ends, err := b.moments(items, b.bins.at(position))
		if err != nil {
			return err
		}
		places, err := within(starts, ends, width)
		if err != nil {
			return err
		}
		b.requirePlaces("the window "+window, places)
	}
	return nil
}

// within returns for each start the positions of the ends that are from 0 to width after it.
func within(starts, ends []*big.Rat, width *big.Rat) ([][]int, error) {
	order := make([]int, len(ends))
	for at := range order {
		order[at] = at
	}
	slices.SortFunc(order, func(a, b int) int { return ends[a].Cmp(ends[b]) })
	places, pairs := make([][]int, len(starts)), 0
	for item, start := range starts {
		last := new(big.Rat).Add(start, width)
		from := sort.Search(len(order), func(k int) bool { return ends[order[k]].Cmp(start) >= 0 })
		to := sort.Search(len(order), func(k int) bool { return ends[order[k]].Cmp(last) > 0 })
		pairs += to - from
		if pairs > model.MaxPackPairs {
			return nil, message.New("too_many_pairs", "the window allows more than the limit of %d pairs of an item and a bin", model.MaxPackPairs)
		}
		places[item] = append([]int{}, order[from:to]...)
		slices.Sort(places[item])
	}
	return places, nil
}
