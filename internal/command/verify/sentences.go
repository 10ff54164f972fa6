package verify

// This file checks a plan against each sentence as the user wrote it. It takes the sentence's
// parts and the table's cells from the reader, but none of the rows that the solver got. It
// picks the items, groups them and adds them up itself, as fractions of any size.

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/stated"
	"github.com/paretopack/paretopack/rules"
)

// plain makes texts equal that differ only in letter case, spaces or Unicode form.
func (c *checker) plain(text string) string {
	if stated.Of(c).Literal {
		return text
	}
	visible := strings.TrimFunc(norm.NFKC.String(text), func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("\x00\x1a\ufeff\u200b", r) })
	return norm.NFC.String(strings.ToLower(strings.Join(strings.Fields(visible), " ")))
}

// passes reports whether an item passes a test. Every item passes a nil one.
func (c *checker) passes(t *ruletext.Test, item int) bool {
	if t == nil {
		return true
	}
	cells := t.Column.Cells
	is := func(cell string) bool {
		return slices.ContainsFunc(t.Texts, func(text ruletext.Part) bool { return c.plain(text.Text) == c.plain(cell) })
	}
	switch t.Op {
	case ruletext.And:
		return !slices.ContainsFunc(t.Parts, func(part *ruletext.Test) bool { return !c.passes(part, item) })
	case ruletext.Or:
		return slices.ContainsFunc(t.Parts, func(part *ruletext.Test) bool { return c.passes(part, item) })
	case ruletext.Equal, ruletext.In:
		return is(cells.Texts[item])
	case ruletext.Unequal:
		return !is(cells.Texts[item])
	case ruletext.Has:
		return is(cells.Texts[item]) || slices.ContainsFunc(ruletext.Listed(cells.Texts[item]), is)
	}
	var side int
	switch {
	case t.Number != nil && !cells.Empty[item]:
		side = cells.Numbers[item].Rat().Cmp(t.Number)
	case t.Number == nil && cells.Texts[item] != "":
		side = strings.Compare(cells.Texts[item], t.Texts[0].Text)
	default:
		return false
	}
	return map[ruletext.Op]bool{ruletext.Less: side < 0, ruletext.AtMost: side <= 0, ruletext.Greater: side > 0, ruletext.AtLeast: side >= 0}[t.Op]
}

func (c *checker) onOffer(item int) bool {
	return !slices.ContainsFunc(stated.Of(c).Filters, func(f *ruletext.Filter) bool { return !c.passes(f.Test, item) })
}

// chosen returns the items that the plan holds.
func (c *checker) chosen() (items []int) {
	for i := range c.Problem.Items {
		if c.counts[i] > 0 {
			items = append(items, i)
		}
	}
	return items
}

// group is the chosen items that have one text in each column after per.
type group struct {
	name   string
	chosen []int
}

// groups returns the groups of a rule, also those of which nothing is chosen.
func (c *checker) groups(r *ruletext.Rule, chosen []int) []*group {
	if r.Per == nil {
		return []*group{{chosen: chosen}}
	}
	var all []*group
	byKey := map[string]*group{}
	for i := range c.Problem.Items {
		var texts, keys []string
		for _, column := range r.Per {
			texts, keys = append(texts, column.Cells.Texts[i]), append(keys, c.plain(column.Cells.Texts[i]))
		}
		key := fmt.Sprintf("%q", keys)
		if slices.Contains(texts, "") || !c.onOffer(i) {
			continue
		}
		if byKey[key] == nil {
			byKey[key] = &group{name: ": " + strings.Join(texts, " / ")}
			all = append(all, byKey[key])
		}
		if c.counts[i] > 0 {
			byKey[key].chosen = append(byKey[key].chosen, i)
		}
	}
	return all
}

// total adds up a sum over the chosen units of some items, each times a column unless that is nil.
func (c *checker) total(sum ruletext.Sum, times *ruletext.Cells, items []int) *big.Rat {
	total := new(big.Rat)
	for _, i := range items {
		for _, term := range sum {
			product := new(big.Rat).SetInt64(c.counts[i])
			if term.Negative {
				product.Neg(product)
			}
			if times != nil {
				product.Mul(product, times.Numbers[i].Rat())
			}
			for _, factor := range term.Factors {
				x := factor.Number
				if factor.IsColumn {
					x = factor.Cells.Numbers[i]
				}
				product.Mul(product, x.Rat())
			}
			total.Add(total, product)
		}
	}
	return total
}

// measure returns a rule's quantity over some chosen items. It is nil for an average of nothing.
func (c *checker) measure(r *ruletext.Rule, items []int) *big.Rat {
	switch r.Measure {
	case ruletext.Distinct:
		texts := map[string]bool{"": true}
		for _, i := range items {
			texts[c.plain(r.By.Cells.Texts[i])] = true
		}
		return big.NewRat(int64(len(texts)-1), 1)
	case ruletext.Average:
		units := c.total(ruletext.Count(), r.By.Cells, items)
		if units.Sign() == 0 {
			return nil
		}
		return units.Quo(c.total(r.Sum, r.By.Cells, items), units)
	}
	return c.total(r.Sum, nil, items)
}

// sentence returns how the plan breaks a rule, or nil. It may miss an exact amount by the
// tolerance, unless that is nil. It notes each group's average or share.
func (c *checker) sentence(r *ruletext.Rule, chosen []int, tolerance *big.Rat) error {
	passing := func(t *ruletext.Test, items []int) []int {
		return slices.DeleteFunc(slices.Clone(items), func(i int) bool { return !c.passes(t, i) })
	}
	for _, g := range c.groups(r, chosen) {
		name, items := r.Text+g.name, passing(r.Where, g.chosen)
		if r.Measure == ruletext.Condition {
			if len(items) > 0 && len(passing(r.Needs, g.chosen)) == 0 {
				return fmt.Errorf("the plan breaks the rule %q: it has item %d, and none that meets its need", name, c.Index(items[0]))
			}
			continue
		}
		used, limit := c.measure(r, items), r.Amount.Value
		if used == nil {
			continue
		}
		switch r.Amount.Of {
		case ruletext.OfCapacity:
			limit = new(big.Rat).Mul(limit, stated.Of(c).Rules[0].Amount.Value)
		case ruletext.OfPlan:
			whole := c.measure(r, chosen)
			limit = new(big.Rat).Mul(limit, whole)
			if whole.Sign() != 0 {
				c.ratios[c.plain(name)] = new(big.Rat).Quo(new(big.Rat).Mul(used, big.NewRat(100, 1)), whole)
			}
		}
		if r.Measure == ruletext.Average {
			c.ratios[c.plain(name)] = used
		}
		if !within(used, r.Kind, limit, tolerance) {
			return fmt.Errorf("the plan breaks the rule %q: it has %s%s", name, decimals(used), against(r, limit))
		}
	}
	return nil
}

func within(used *big.Rat, kind rules.Kind, limit, tolerance *big.Rat) bool {
	excess := new(big.Rat).Sub(used, limit)
	switch kind {
	case rules.AtMost:
		return excess.Sign() <= 0
	case rules.AtLeast:
		return excess.Sign() >= 0
	case rules.Exactly:
		return excess.Sign() == 0 || tolerance != nil && excess.Abs(excess).Cmp(tolerance) <= 0
	}
	return false
}

// against says what a share comes to.
func against(r *ruletext.Rule, limit *big.Rat) string {
	if r.Amount.Of == ruletext.Absolute {
		return ""
	}
	return ", and that share is " + decimals(limit)
}

func decimals(x *big.Rat) string {
	const endless = 4
	places, ends := x.FloatPrec()
	if !ends {
		return "about " + x.FloatString(endless)
	}
	return x.FloatString(places)
}

// addBonuses adds to the value each bonus whose items are all chosen.
func (c *checker) addBonuses() {
	for _, bonus := range stated.Of(c).Bonuses {
		if slices.ContainsFunc(bonus.Items, func(i int) bool { return c.counts[i] == 0 }) {
			continue
		}
		steps := new(big.Rat).Quo(bonus.Amount.Value, amount(big.NewInt(1), c.Values))
		whole, _ := new(big.Int).SetString(steps.FloatString(0), 10) // as rounded values are
		c.value.Add(c.value, whole)
	}
}
