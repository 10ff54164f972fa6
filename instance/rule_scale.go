package instance

// This file puts the amounts of rules into integers. Each statement counts in steps
// of its last decimal place. If a total would then reach 2^62, as few places as
// possible are given up, and each amount is rounded against its rule, so that a plan
// that keeps the rounded rules keeps the true ones. An equality is never rounded.

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/scale"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/stated"
	"github.com/paretopack/paretopack/rules"
)

// scale first counts one unit of each item. With quantities, the rules so scaled
// show how many units they allow, and it scales again for those.
func (b *builder) scale() error {
	units := slices.Repeat([]int64{1}, len(b.Rules.Problem.Values))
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
	r, said := b.Rules, stated.Of(b)
	for k := range r.Statements {
		s := &r.Statements[k]
		if s.sum == nil {
			continue
		}
		s.sum.units = units
		made := r.Problem.Rules[s.First:s.End]
		s.Unit.Decimals, err = s.sum.scale(made, &b.Rounded)
		if err != nil {
			return message.New("in_rule", "rule %s: %w", source.Quote(s.Text), err)
		}
		s.describe(made)
	}
	scaleTerms := func(of *field, terms []rules.Term) (int, error) {
		return (&sum{of: of, units: units}).scale([]rules.Rule{{Terms: terms}}, &b.Rounded)
	}
	for k, of := range b.goals {
		said.Goals[k].Decimals, err = scaleTerms(of, r.Problem.Then[k].Terms)
		if err != nil {
			return message.New("in_goal", "%s %s: %w", message.Option("then"), source.Quote(said.Goals[k].Text), err)
		}
	}
	values := termsOf(len(units))
	b.Values.Decimals, err = scaleTerms(b.worth(), values)
	if err != nil {
		return message.New("in_values", "the values: %w", err)
	}
	for i, t := range values {
		r.Problem.Values[i] = t.Amount
	}
	weights := values[:len(b.list.Items)]
	if r.HasCapacity() {
		capacity := &r.Problem.Rules[0]
		weights, b.Weights.Decimals, b.Problem.Capacity = capacity.Terms, r.Statements[0].Unit.Decimals, capacity.Limit
		if said.Tolerance != nil {
			capacity.Tolerance = min(scale.Steps(said.Tolerance, b.Weights.Decimals), knapsack.MaxTotal-1)
		}
	} else if b.Weights.Decimals, err = scaleTerms(b.weights, weights); err != nil {
		return message.New("in_weights", "the weights: %w", err)
	}
	for i, t := range weights {
		b.Problem.Items[i] = paretopack.Item{Weight: t.Amount, Value: r.Problem.Values[i]}
	}
	return nil
}

// describe tells how the rows of a statement relate to its sentence, where that is not plain.
func (s *Statement) describe(made []rules.Rule) {
	sum, said := s.sum, s.said
	if !sum.isRatio() && said.Amount.Of != ruletext.OfCapacity {
		return
	}
	said.Steady = !sum.isShare() || !slices.ContainsFunc(sum.whole, func(i int) bool { return sum.of.exact(i).Sign() < 0 })
	said.With = func(amount *big.Rat) ([]rules.Rule, error) {
		other, rows := *sum, slices.Clone(made)
		other.limit = amount
		if said.Amount.Of == ruletext.OfCapacity {
			other.limit = new(big.Rat).Mul(amount, said.Amount.Value)
		}
		for k := range rows {
			rows[k].Terms = slices.Clone(rows[k].Terms)
		}
		_, err := other.scale(rows, new(bool))
		return rows, err
	}
	if !sum.isRatio() {
		return
	}
	const leastPlaces = 2
	shown := sum.limit
	if sum.isShare() {
		shown = new(big.Rat).Mul(shown, big.NewRat(100, 1))
	}
	limitPlaces, _ := shown.FloatPrec()
	said.Ratio, said.Limit, said.Places = sum.ratio, sum.limit, max(leastPlaces, limitPlaces)
	if sum.isAverage() && sum.of != nil && sum.of.numbers != nil {
		said.Places = max(said.Places, min(slices.MaxFunc(sum.of.numbers, func(x, y decimal.Number) int { return x.Places - y.Places }).Places, 2*leastPlaces))
	}
}

// scale fills in the amounts and limits of a sum's rules, and returns the decimal places of
// their step. It sets rounded if it gives any up. A sum without a limit is only a column to be scaled.
func (s *sum) scale(made []rules.Rule, rounded *bool) (places int, err error) {
	number, exact, err := s.numbers(made)
	if err != nil {
		return 0, message.New("total_too_large", "a number %w", err)
	}
	needed := 0
	for k, rule := range made {
		for j := range rule.Terms {
			needed = max(needed, number(k, j).Places)
		}
	}
	places = needed
	if s.limit != nil && !s.isRatio() {
		limitPlaces, _ := s.limit.FloatPrec()
		places = max(needed, limitPlaces)
	}
	for ; places >= 0; places-- {
		limit, whole, fits := s.steps(places)
		if s.isRatio() {
			limit, whole, fits = 0, true, true
		}
		if s.kind == rules.Exactly && (!exact || !whole || places < needed) {
			return 0, message.New("too_many_digits", "its numbers have too many digits to be added up exactly below the limit of 2^62; round them")
		}
		if (fits || places <= needed && s.kind != rules.Exactly) && s.fill(made, number, places, limit) {
			*rounded = *rounded || !exact || places < needed
			return places, nil
		}
	}
	return 0, message.New("total_too_large", "the total is over the limit of 2^62; give the numbers in a larger unit")
}

// numbers returns the amount of term j of rule k, and whether all of them are exact.
func (s *sum) numbers(made []rules.Rule) (number func(k, j int) decimal.Number, exact bool, err error) {
	switch {
	case s.isRatio() || s.of != nil && s.of.worked != nil:
	case s.of == nil:
		return func(int, int) decimal.Number { return decimal.Number{Digits: 1} }, true, nil
	default:
		return func(k, j int) decimal.Number { return s.of.numbers[made[k].Terms[j].Item] }, true, nil
	}
	var limit decimal.Big
	if s.isRatio() {
		limit = decimal.BigOf(s.limit)
	}
	amounts, exact := make([][]decimal.Number, len(made)), true
	for k, rule := range made {
		for _, t := range rule.Terms {
			amount := s.amount(k, t.Item, limit)
			x, kept, err := amount.Number(s.rounding(amount.Sign() > 0))
			if err != nil {
				return nil, false, err
			}
			amounts[k], exact = append(amounts[k], x), exact && kept
		}
	}
	return func(k, j int) decimal.Number { return amounts[k][j] }, exact, nil
}

// rounding says which way to move an amount's magnitude, so that it goes against the rule.
func (s *sum) rounding(positive bool) decimal.Rounding {
	switch {
	case s.limit == nil:
		return decimal.Nearest
	case (s.kind == rules.AtMost) == positive:
		return decimal.Up
	}
	return decimal.Down
}

// steps returns the limit in whole steps, rounded against the rule. One that does
// not fit is cut to 2^62, which no total reaches.
func (s *sum) steps(places int) (limit int64, exact, fits bool) {
	if s.limit == nil {
		return 0, true, true
	}
	steps, rest := decimal.Power(places), new(big.Int)
	steps.DivMod(steps.Mul(steps, s.limit.Num()), s.limit.Denom(), rest)
	exact = rest.Sign() == 0
	if !exact && s.kind == rules.AtLeast {
		steps.Add(steps, big.NewInt(1))
	}
	if steps.CmpAbs(big.NewInt(knapsack.MaxTotal)) >= 0 {
		return int64(steps.Sign()) * knapsack.MaxTotal, exact, false
	}
	return steps.Int64(), exact, true
}

// fill sets the rules' numbers, and reports whether each total stays below the limit.
func (s *sum) fill(made []rules.Rule, number func(k, j int) decimal.Number, places int, limit int64) bool {
	for k := range made {
		var total uint64
		made[k].Limit = limit
		for j, t := range made[k].Terms {
			x := number(k, j)
			amount, ok := x.Scale(places, s.rounding(x.Digits > 0))
			high, low := bits.Mul64(uint64(max(amount, -amount)), uint64(s.units[t.Item]))
			total += low
			if !ok || high > 0 || low >= knapsack.MaxTotal || total >= knapsack.MaxTotal {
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
		enough[i] = 1
		if value != 0 && value > 0 != p.Minimize || p.Then != nil {
			enough[i] = rules.Unlimited
		}
	}
	for _, rule := range p.Rules {
		mixed := slices.ContainsFunc(rule.Terms, func(t rules.Term) bool { return t.Amount < 0 })
		for _, t := range rule.Terms {
			if !mixed && t.Amount > 0 && rule.Kind != rules.AtLeast {
				most[t.Item] = min(most[t.Item], max(0, rule.Limit+rule.Tolerance)/t.Amount)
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
