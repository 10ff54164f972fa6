package instance

// This file puts the amounts of rules into integers. Each statement counts in steps
// of its last decimal place. If a total would then reach 2^62, as few places as
// possible are given up, and each amount is rounded against its rule, so that a plan
// that keeps the rounded rules keeps the true ones. An equality is never rounded.

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/rules"
)

// scale first counts one unit of each item. With quantities, the rules so scaled
// show how many units they allow, and it scales again for those.
func (b *builder) scale() error {
	units := slices.Repeat([]int64{1}, len(b.list.Items))
	if err := b.scaleFor(units); err != nil || b.list.Quantities == nil {
		return err
	}
	for i, most := range mostUnits(&b.Rules.Problem) {
		if most != rules.Unlimited { // package rules reports what such an item does
			units[i] = max(1, most)
		}
	}
	return b.scaleFor(units)
}

func (b *builder) scaleFor(units []int64) (err error) {
	r := b.Rules
	for k := range r.Statements {
		if s := &r.Statements[k]; s.sum != nil {
			if s.Unit.Decimals, err = b.scaleSum(s.sum, r.Problem.Rules[s.First:s.End], units); err != nil {
				return message.New("in_rule", "rule %s: %w", source.Quote(s.Text), err)
			}
		}
	}
	all := []rules.Rule{{Terms: make([]rules.Term, len(units))}}
	for i := range all[0].Terms {
		all[0].Terms[i].Item = i
	}
	if b.Values.Decimals, err = b.scaleSum(&sum{of: b.values}, all, units); err != nil {
		return message.New("in_values", "the values: %w", err)
	}
	for i, t := range all[0].Terms {
		r.Problem.Values[i], b.Problem.Items[i].Value = t.Amount, t.Amount
	}
	if r.HasCapacity() {
		all, b.Weights.Decimals, b.Problem.Capacity = r.Problem.Rules, r.Statements[0].Unit.Decimals, r.Problem.Rules[0].Limit
	} else if b.Weights.Decimals, err = b.scaleSum(&sum{of: b.weights}, all, units); err != nil {
		return message.New("in_weights", "the weights: %w", err)
	}
	for i, t := range all[0].Terms {
		b.Problem.Items[i].Weight = t.Amount
	}
	return nil
}

// scaleSum fills in the amounts and limits of a sum's rules, and returns the decimal
// places of their step. A sum without a limit is only a column to be scaled.
func (b *builder) scaleSum(s *sum, made []rules.Rule, units []int64) (places int, err error) {
	needed := 0
	for _, rule := range made {
		for _, t := range rule.Terms {
			needed = max(needed, s.of.number(t.Item).Places)
		}
	}
	if places = needed; s.limit != nil {
		limitPlaces, _ := s.limit.FloatPrec()
		places = max(needed, limitPlaces)
	}
	for ; places >= 0; places-- {
		limit, exact, fits := s.steps(places)
		if s.kind == rules.Exactly && (!exact || places < needed) {
			return 0, message.New("too_many_digits", "its numbers have too many digits to be added up exactly below the limit of 2^62; round them")
		}
		if (fits || places <= needed && s.kind != rules.Exactly) && s.fill(made, units, places, limit) {
			b.Rounded = b.Rounded || places < needed
			return places, nil
		}
	}
	return 0, message.New("total_too_large", "the total is over the limit of 2^62; give the numbers in a larger unit")
}

// steps returns the limit in whole steps, rounded against the rule. One that does
// not fit is cut to 2^62, which no total reaches.
func (s *sum) steps(places int) (limit int64, exact, fits bool) {
	if s.limit == nil {
		return 0, true, true
	}
	steps, rest := decimal.Power(places), new(big.Int)
	steps.DivMod(steps.Mul(steps, s.limit.Num()), s.limit.Denom(), rest)
	if exact = rest.Sign() == 0; !exact && s.kind == rules.AtLeast {
		steps.Add(steps, big.NewInt(1))
	}
	if steps.CmpAbs(big.NewInt(knapsack.MaxTotal)) >= 0 {
		return int64(steps.Sign()) * knapsack.MaxTotal, exact, false
	}
	return steps.Int64(), exact, true
}

// fill sets the rules' numbers, and reports whether each total stays below the limit.
func (s *sum) fill(made []rules.Rule, units []int64, places int, limit int64) bool {
	for k := range made {
		var total uint64
		made[k].Limit = limit
		for j, t := range made[k].Terms {
			x, rounding := s.of.number(t.Item), decimal.Down
			if s.limit == nil {
				rounding = decimal.Nearest
			} else if (s.kind == rules.AtMost) == (x.Digits > 0) {
				rounding = decimal.Up
			}
			amount, ok := x.Scale(places, rounding)
			high, low := bits.Mul64(uint64(max(amount, -amount)), uint64(units[t.Item]))
			if total += low; !ok || high > 0 || low >= knapsack.MaxTotal || total >= knapsack.MaxTotal {
				return false
			}
			made[k].Terms[j].Amount = amount
		}
	}
	return true
}

// mostUnits returns, for each item, a number of units that some best plan does not
// pass, or rules.Unlimited if it finds none. A budget without negative amounts caps
// each of its items. An item that does not improve the total value is needed only
// until it meets, on its own, every target to which it adds.
func mostUnits(p *rules.Problem) []int64 {
	most := slices.Repeat([]int64{1}, len(p.Values))
	copy(most, p.Quantities)
	enough := make([]int64, len(most))
	for i, value := range p.Values {
		if enough[i] = 1; value != 0 && value > 0 != p.Minimize {
			enough[i] = rules.Unlimited
		}
	}
	for _, rule := range p.Rules {
		mixed := slices.ContainsFunc(rule.Terms, func(t rules.Term) bool { return t.Amount < 0 })
		for _, t := range rule.Terms {
			if !mixed && t.Amount > 0 && rule.Kind != rules.AtLeast {
				most[t.Item] = min(most[t.Item], max(0, rule.Limit)/t.Amount)
			}
			switch {
			case t.Amount == 0, rule.Kind == rules.AtMost && t.Amount > 0, rule.Kind == rules.AtLeast && t.Amount < 0:
			case rule.Kind == rules.AtLeast && !mixed:
				enough[t.Item] = max(enough[t.Item], max(0, rule.Limit)/t.Amount+1)
			default:
				enough[t.Item] = rules.Unlimited
			}
		}
	}
	for i := range most {
		if most[i] == rules.Unlimited {
			most[i] = enough[i]
		}
	}
	return most
}
