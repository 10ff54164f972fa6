package study

// This file finds the rows whose limit a curve moves, and what else moves with them.

import (
	"math/big"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/stated"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study/option"
)

// parseLimit returns the rule that a text states without its table, or nil unless that has an amount.
func parseLimit(text string) *ruletext.Rule {
	rule, err := ruletext.Loosely(ruletext.Parse, text, nil)
	if err != nil || rule.Measure == ruletext.Condition || (instance.Options{Rules: []string{text}}).Validate() != nil {
		return nil
	}
	return rule
}

func sameShape(a, b string) bool {
	x, y := parseLimit(a), parseLimit(b)
	return x != nil && y != nil && x.SameShape(y)
}

// addVaried makes the text of the option vary a rule, if it is one that no option has given.
func addVaried(text string, o *instance.Options) {
	given := func(rule string) bool {
		return sameShape(rule, text) || strings.HasPrefix(table.Fold(text), table.Fold(rule)+":")
	}
	if parseLimit(text) != nil && !slices.ContainsFunc(o.Rules, given) {
		o.Rules = append(o.Rules, text)
	}
}

// findVaried returns the rows that a text names: one group as answers spell it, a rule
// with any amount, or the only rule on a quantity.
func (s *Study) findVaried(text string) ([]int, error) {
	vary := message.Option("vary")
	if !s.Ruled() {
		return nil, option.Misuse(message.New("nothing_to_vary", "%s %s names no rule", vary, source.Quote(text)).
			Advise("give a whole one, such as %s", message.Set("vary", "hours <= 900")))
	}
	var shaped, onQuantity []*instance.Statement
	var texts []string
	for i, said := range stated.Of(s.In).Rules {
		statement := &s.Statements[i]
		if !HasAmount(statement) {
			continue
		}
		texts = append(texts, source.Quote(statement.Text))
		for k := statement.First; k < statement.End; k++ {
			if table.Fold(s.In.Rules.Text(k)) == table.Fold(text) && (statement.End-statement.First > 1 || statement.Kind == instance.Capacity) {
				return []int{k}, nil
			}
		}
		switch typed := parseLimit(text); {
		case table.Fold(statement.Text) == table.Fold(text), sameShape(statement.Text, text), typed != nil && typed.SameShape(said.Rule):
			shaped = append(shaped, statement)
		case hasQuantity(said.Rule, text):
			onQuantity = append(onQuantity, statement)
		}
	}
	if shaped == nil && len(onQuantity) == 1 {
		shaped = onQuantity
	}
	if shaped == nil {
		return nil, misuse("nothing_to_vary", "%s %s is not one of the rules: %s", vary, source.Quote(text), source.List(texts))
	}
	return s.rowsOfTwins(shaped)
}

// hasQuantity reports whether a text is what a rule limits, such as "hours" or "average risk".
func hasQuantity(rule *ruletext.Rule, text string) bool {
	if only := rule.Sum.Only(); only != nil && rule.Measure == ruletext.Total {
		return table.Fold(only.Text) == table.Fold(text)
	}
	typed := parseLimit(text + " <= 0")
	return typed != nil && table.Fold(typed.Quantity(ruletext.AsTyped)) == table.Fold(rule.Quantity(ruletext.AsTyped))
}

// rowsOfTwins returns the rows of statements that differ only in their amounts. They all
// move, since a twin with another amount would hold the first back.
func (s *Study) rowsOfTwins(twins []*instance.Statement) (rows []int, err error) {
	for _, twin := range twins {
		if s.limitOf(twin.First).Unit != s.limitOf(twins[0].First).Unit {
			return nil, message.New("twin_rules", "%s: the rules %s and %s limit the same sum", message.Option("vary"), source.Quote(twins[0].Text), source.Quote(twin.Text)).Advise("keep one")
		}
		for k := twin.First; k < twin.End; k++ {
			rows = append(rows, k)
		}
	}
	return rows, nil
}

// span returns the span of some rows, without its range. The rows of an average or a share
// hold their amount in their terms, and a share of the capacity moves with the capacity.
func (s *Study) span(rows []int) model.Span {
	span := model.Span{Rows: rows}
	moves := map[*stated.Rule]*instance.Statement{}
	capacity := s.HasCapacity() && rows[0] == 0
	for i, said := range stated.Of(s.In).Rules {
		statement := &s.Statements[i]
		varied := slices.ContainsFunc(rows, func(k int) bool { return statement.First <= k && k < statement.End })
		switch {
		case said == nil:
		case said.Ratio != nil && varied:
			moves[said] = statement
			span.Unsteady = span.Unsteady || !said.Steady
		case said.Amount.Of == ruletext.OfCapacity && capacity:
			moves[said] = statement
			span.Unsteady = span.Unsteady || model.Kind(said.Kind) != model.AtMost || said.Amount.Value.Sign() < 0
		}
	}
	if len(moves) == 0 {
		return span
	}
	span.At = func(limit int64) (*model.Problem, error) {
		p := s.Problem.WithLimit(limit, rows...)
		for said, statement := range moves {
			amount := decimal.Number{Digits: limit, Places: s.In.Weights.Decimals}.Rat()
			if said.Ratio != nil {
				amount.Mul(step(said), new(big.Rat).SetInt64(limit))
			}
			moved, err := said.With(amount)
			if err != nil {
				return nil, err
			}
			for j, row := range model.RowsOf(moved) {
				if k := statement.First + j; said.Ratio == nil || slices.Contains(rows, k) {
					p.Rows[k] = row
				}
			}
		}
		return p, nil
	}
	return span
}
