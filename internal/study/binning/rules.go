package binning

// This file takes over the rules. The reader of package instance lowers every sentence to
// rows over the items. A sentence that ends in "per bin" goes to it without those words, and
// its rows then hold in each bin. One whose amount is "bin COLUMN" goes to it once for each
// number in that column.

import (
	"slices"
	"strings"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/lazy"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study/option"
)

// rule is a sentence as it goes to the reader.
type rule struct {
	text, given string // and as the user gave it
	perBin      bool
	// binColumn is the column of its amount among the bins, or -1. It then holds only in kinds.
	binColumn int
	kinds     []int
}

var (
	quoted    = lazy.Regexp(`"[^"]*"|“[^”]*”`)
	perBin    = lazy.Regexp(`(?i)\s+per\s+bin(\s+(per|where)\s|\s*$)`)
	binAmount = lazy.Regexp(`(?i)(?:[<>=]=?|[≤≥]|\bat\s+most|\bat\s+least|\bexactly)\s*(bin\s+(.+?))(\s+(per|where)\s|\s*$)`)
)

// sentence is a rule's text, cut where it speaks of bins.
type sentence struct {
	before, after string // the amount; after is empty unless there is a column
	column        string
	perBin        bool
}

// masked hides what stands in quotes, and keeps every position.
func masked(text string) string {
	return quoted().ReplaceAllStringFunc(text, func(s string) string { return strings.Repeat("_", len(s)) })
}

func cut(text string) sentence {
	at := perBin().FindStringSubmatchIndex(masked(text))
	if at == nil {
		return sentence{before: text}
	}
	text = text[:at[0]] + text[at[2]:]
	at = binAmount().FindStringSubmatchIndex(masked(text))
	// The rule's own comparison is the first; a later one belongs to its test.
	if at == nil || strings.ContainsAny(masked(text)[:at[0]], "<>=≤≥") {
		return sentence{before: text, perBin: true}
	}
	column := text[at[4]:at[5]]
	if masked(column) != column && strings.Trim(masked(column), "_") == "" {
		quotedRunes := []rune(column)
		column = strings.ReplaceAll(string(quotedRunes[1:len(quotedRunes)-1]), `""`, `"`)
	}
	return sentence{text[:at[2]], text[at[3]:], column, true}
}

// WithoutBins returns the options as the reader would check them: each rule without its words about bins.
func WithoutBins(o instance.Options) instance.Options {
	given := o.Rules
	o.Rules, o.Tolerance = nil, ""
	for _, text := range given {
		s := cut(text)
		if s.column != "" {
			s.before += "0"
		}
		o.Rules = append(o.Rules, s.before+s.after)
	}
	return o
}

func checkRules(v *option.Values, hasTable bool) error {
	for _, text := range v.Rules {
		switch s := cut(text); {
		case s.column != "" && !hasTable:
			return option.Misuse(message.New("bad_option", "rule %s needs a table of bins; name one with %s", source.Quote(text), message.Option("into")))
		case !s.perBin && cut(text+" per bin").column != "":
			return option.Misuse(message.New("bad_option", `rule %s has a bin's cell for its amount, so it must end in "per bin"`, source.Quote(text)))
		}
	}
	return nil
}

func restateRules(v *option.Values, bins *sheet) (rules []rule, err error) {
	for _, given := range v.Rules {
		s := cut(given)
		if s.column == "" {
			rules = append(rules, rule{text: strings.TrimSpace(s.before), given: given, perBin: s.perBin, binColumn: -1})
			continue
		}
		c, err := bins.find("rule", s.column)
		if err == nil {
			_, err = c.readNumbers()
		}
		if err != nil {
			return nil, message.New("in_rule", "rule %s: in %s, %w", source.Quote(given), v.Into.Text, err)
		}
		numbers := map[string]int{}
		for kind, text := range c.texts {
			if text == "" {
				continue
			}
			amount := c.typed(kind)
			if _, seen := numbers[amount]; !seen {
				numbers[amount] = len(rules)
				rules = append(rules, rule{text: strings.TrimSpace(s.before + amount + s.after), given: given, perBin: true, binColumn: c.position})
			}
			rules[numbers[amount]].kinds = append(rules[numbers[amount]].kinds, kind)
		}
	}
	return rules, nil
}

// typed writes a cell's value as an amount that can be read in only one way.
func (c *column) typed(row int) string {
	text := ruletext.Unambiguous(c.values[row].String())
	if decimal.IsCurrency(c.style.Unit) || c.style.Unit == "" || !c.style.Compound() && !strings.Contains(c.texts[row], c.style.Unit) {
		return text
	}
	return text + " " + c.style.Unit
}

func textsOf(rules []rule) (texts []string) {
	for _, r := range rules {
		texts = append(texts, r.text)
	}
	return texts
}

// addRules makes a condition of each statement but the capacity and the exclusions.
func (b *builder) addRules() error {
	stated, rules := model.FromRules(b.In.Rules.Problem, b.In.Problem.Items), b.rules
	for _, s := range b.In.Rules.Statements {
		rows, own := stated.Rows[s.First:s.End], rule{given: s.Text}
		if at := slices.IndexFunc(rules, func(r rule) bool { return r.text == s.Text }); at >= 0 {
			own, rules = rules[at], rules[at+1:]
		}
		switch {
		case s.Kind == instance.Capacity:
		case s.Kind == instance.Exclusions:
			for _, row := range rows {
				b.bare.Quantities[row.Terms[0].Item] = 0
			}
		case s.Kind == instance.Conflicts:
			b.require(s.Text, func(p *model.Packing) { p.Apart = slices.Concat(p.Apart, pairsOf(rows)) })
		case s.Kind == instance.Needs && b.options.InOrder:
			b.require(s.Text+", in order", func(p *model.Packing) { p.Before = slices.Concat(p.Before, pairsOf(rows)) })
		case own.perBin:
			if err := b.addPerBin(own, rows); err != nil {
				return err
			}
		default:
			b.require(own.given, func(p *model.Packing) { p.Rows = slices.Concat(p.Rows, rows) })
		}
	}
	return nil
}

// pairsOf returns the two items of each row, the needed one first.
func pairsOf(rows []model.Row) (pairs [][2]int) {
	for _, row := range rows {
		pairs = append(pairs, [2]int{row.Other, row.Item})
	}
	return pairs
}

// inOneBin restates a row for one bin, where an indicator tells whether that bin holds any of its items.
func (b *builder) inOneBin(row model.Row) (made model.BinRow, ok bool) {
	n := b.bare.Visible()
	low, high := row.Range()
	made.Ranges = []model.Range{{Low: low, High: high}}
	for _, term := range row.Terms {
		if term.Item < n {
			made.Terms = append(made.Terms, term)
			continue
		}
		indicator := b.bare.Indicators[term.Item-n]
		if indicator.All || slices.ContainsFunc(indicator.Items, func(item int) bool { return item >= n }) {
			return made, false
		}
		if b.bare.Sets == nil {
			b.bare.Sets = make([][]int, len(b.bare.Indicators))
		}
		b.bare.Sets[term.Item-n] = indicator.Items
		made.Present = append(made.Present, model.Term{Item: term.Item - n, Amount: term.Amount})
	}
	return made, row.IsSum()
}

func (b *builder) addPerBin(r rule, rows []model.Row) error {
	var made []model.BinRow
	for _, row := range rows {
		binRow, ok := b.inOneBin(row)
		if !ok {
			return message.New("rule_per_bin", "rule %s cannot hold per bin", source.Quote(r.given))
		}
		allowed := binRow.Ranges[0]
		if r.binColumn >= 0 {
			binRow.Ranges = slices.Repeat([]model.Range{{Low: model.NoLow, High: model.NoHigh}}, len(b.Kinds))
			for _, kind := range r.kinds {
				binRow.Ranges[kind] = allowed
			}
		}
		made = append(made, binRow)
	}
	apply := func(p *model.Packing) { p.BinRows = append(p.BinRows, made...) }
	// The sentences of one rule are one condition.
	if last := len(b.conditions) - 1; last >= 0 && b.conditions[last].text == r.given {
		earlier := b.conditions[last].apply
		b.conditions[last].apply = func(p *model.Packing) {
			earlier(p)
			apply(p)
		}
		return nil
	}
	b.require(r.given, apply)
	return nil
}
