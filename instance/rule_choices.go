package instance

// This file holds the sentences that are no rules: filters, bonuses, and goals for ties.

import (
	"math/big"
	"slices"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/stated"
	"github.com/paretopack/paretopack/rules"
)

// filter rules out the items that do not pass the tests of Options.Where.
func (b *builder) filter() error {
	if b.options.Where == nil {
		return nil
	}
	said := stated.Of(b)
	b.withheld = make([]bool, len(b.list.Items))
	for _, text := range b.options.Where {
		filter, err := ruletext.ParseFilter(text, b.vocabulary())
		if err != nil {
			return err
		}
		items, err := b.passing(filter.Sentence, filter.Test)
		if err != nil {
			return err
		}
		said.Filters = append(said.Filters, filter)
		for i := range b.withheld {
			if !has(items, i) {
				b.withheld[i] = true
				b.ruleOut(i, "not on offer, since it does not pass "+source.Quote(filter.Text))
			}
		}
	}
	offered := len(b.where(b.isOffered))
	if offered == 0 {
		return message.Predicate("nothing_on_offer", "has no item that passes %s", message.Option("where")).Ask("where")
	}
	b.notice("items_withheld", "%s leaves %d of the %d items on offer", message.Option("where"), offered, len(b.withheld))
	return nil
}

func (in *Instance) isOffered(item int) bool { return in.withheld == nil || !in.withheld[item] }

// offered yields the positions of the items that pass the filters.
func (in *Instance) offered(yield func(i int) bool) {
	in.every(func(i int) bool { return !in.isOffered(i) || yield(i) })
}

// offeredUnits returns the quantities, with 0 for an item that is not on offer. It may be nil for one of each.
func (in *Instance) offeredUnits() []int64 {
	if in.withheld == nil {
		return in.Problem.Quantities
	}
	units := make([]int64, len(in.withheld))
	for i := range in.offered {
		units[i] = in.quantity(i)
	}
	return units
}

func (b *builder) addBonuses() error {
	names := ruletext.Vocabulary{IsColumn: func(name string) bool { return b.matches(name) != nil }}
	for _, text := range b.options.Bonus {
		bonus, err := ruletext.ParseBonus(text, names)
		if err != nil {
			return err
		}
		if err := b.bindBonus(bonus); err != nil {
			return err
		}
		all := rules.Indicator{All: true}
		for _, i := range bonus.Items {
			all.Items = append(all.Items, b.anyOf([]int{i}))
		}
		said := stated.Of(b)
		said.Bonuses = append(said.Bonuses, stated.Bonus{Bonus: bonus, Variable: b.indicate(all)})
	}
	return nil
}

func (b *builder) bindBonus(bonus *ruletext.Bonus) (err error) {
	m, a := b.values.marks, &bonus.Amount
	if m.isShare(a.Text) {
		return bonus.Fault(a.Part, message.New("bad_bonus", "a bonus is an amount of the value, and no share"))
	}
	a.Value, err = b.amount(a.Text, m, nil)
	if err != nil {
		return bonus.Fault(a.Part, err)
	}
	for _, name := range bonus.Names {
		i, err := b.Find(name.Text)
		if err == nil && slices.Contains(bonus.Items, i) {
			err = message.New("bad_bonus", "%s is named twice", source.Quote(b.label(i)))
		}
		if err != nil {
			return bonus.Fault(name, err)
		}
		bonus.Items = append(bonus.Items, i)
	}
	return nil
}

// worth returns the value of each variable: the items', and the bonuses of the indicators.
func (b *builder) worth() *field {
	bonuses := stated.Of(b).Bonuses
	if len(b.Rules.Problem.Indicators) == 0 {
		return b.values
	}
	f := &field{worked: make([]decimal.Big, len(b.Rules.Problem.Values))}
	for i := range b.every {
		f.worked[i] = b.values.exact(i)
	}
	for _, bonus := range bonuses {
		f.worked[bonus.Variable] = decimal.BigOf(bonus.Amount.Value)
	}
	return f
}

func (b *builder) addGoals() error {
	for _, text := range b.options.Then {
		goal, err := ruletext.ParseGoal(text, b.vocabulary())
		if err != nil {
			return err
		}
		of, err := b.bindSum(goal.Sentence, goal.Sum)
		if err != nil {
			return err
		}
		said, p := stated.Of(b), &b.Rules.Problem
		said.Goals = append(said.Goals, stated.Goal{Goal: goal})
		p.Then = append(p.Then, rules.Goal{Terms: termsOf(len(b.list.Items)), Minimize: goal.Least})
		b.goals = append(b.goals, of)
	}
	return nil
}

// termsOf returns a term for each of the first n variables.
func termsOf(n int) []rules.Term {
	terms := make([]rules.Term, n)
	for i := range terms {
		terms[i].Item = i
	}
	return terms
}

// tolerance reads by how much an exact capacity may be missed. A percentage is one of the capacity.
func (b *builder) tolerance(capacity *big.Rat) (*big.Rat, error) {
	text := b.options.Tolerance
	if !b.options.Exact {
		return nil, message.New("idle_tolerance", "%s is for an exact sum", message.Option("tolerance")).Advise("add %s", message.Option("exact")).Offer("exact", "true")
	}
	m := b.marks
	m.style.Multiplied = false // a tolerance may well be less than any number of the column
	x, _, err := m.amount(text, func() *big.Rat { return new(big.Rat).Abs(capacity) })
	if err != nil {
		return nil, message.New("in_option", "%s %w", message.Option("tolerance"), err).Ask("tolerance")
	}
	return x, nil
}
