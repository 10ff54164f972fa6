package instance

// This file turns a draft and the rules of its options and its file into a problem
// of package rules. The rules are first laid out with their items alone, and then
// scaled together, since each limits how many units the others must reckon with.

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/stated"
	"github.com/paretopack/paretopack/rules"
)

// fileRules is what a file states beside its items and its capacity.
type fileRules struct {
	options Options  // the rules that it gives as the flags do
	sums    []*sum   // those that it gives as numbers
	fields  []*field // columns, for a format that has no table
}

// builder makes the Rules of a draft.
type builder struct {
	*draft
	options Options

	weights, values *field
	found           map[string]*field // by the user's choice
	byPosition      map[int]*field
	anyOfs          map[[3]int][]int // the variables of anyOf, by their first item, last item and length
	goals           []*field
	capacityLimit   *big.Rat // nil if there is no capacity
	terms           int
	counted         bool // some rule so far limits a count
}

// hasRules reports whether anything makes this more than one knapsack.
func (d *draft) hasRules(o Options) bool {
	return o.HasRules() || d.stated.options.HasRules() || len(d.stated.sums) > 0 || slices.Contains(d.list.Quantities, rules.Unlimited)
}

// finishRules is finish for a draft that has rules.
func (d *draft) finishRules(o Options) (*Instance, error) {
	if !o.allowsRules() {
		return nil, ErrRules
	}
	if len(d.list.Items) > rules.MaxItems {
		return nil, message.New("too_many_items", "has more than the limit of %d items for a problem with rules", rules.MaxItems)
	}
	b := d.newBuilder(o)
	for _, step := range []func() error{b.addItems, b.filter, b.addCapacity, b.addSums, b.addChoices, b.addLinks, b.addBonuses, b.addGoals, b.scale} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	for _, s := range b.Rules.Statements {
		stated.Of(b).Rules = append(stated.Of(b).Rules, s.said)
	}
	in := new(d.Instance)
	in.Rules.label = in.label
	return in, nil
}

func (d *draft) newBuilder(o Options) *builder {
	b := &builder{draft: d, options: o.with(d.stated.options), found: map[string]*field{}, byPosition: map[int]*field{}, anyOfs: map[[3]int][]int{}}
	stated.Of(b).Literal = o.earlier
	n := len(b.list.Items)
	b.weights = &field{header: cmp.Or(b.Columns.Weight, "weight"), numbers: make([]decimal.Number, n), marks: b.marks}
	b.values = &field{header: cmp.Or(b.Columns.Value, "value"), numbers: make([]decimal.Number, n), marks: marks{b.marks.given, b.valueStyle}}
	for i := range n {
		b.weights.numbers[i], b.values.numbers[i] = b.list.Item(i)
	}
	return b
}

func (b *builder) addItems() error {
	n := len(b.list.Items)
	if b.options.Unlimited {
		if b.Columns.Quantity != "" {
			b.notice("quantities_overridden", "%s overrides the quantities in column %s", message.Option("unlimited"), source.Quote(b.Columns.Quantity))
		}
		b.list.Quantities = slices.Repeat([]int64{rules.Unlimited}, n)
	}
	b.Problem.Items, b.Problem.Quantities = b.list.Items, b.list.Quantities
	b.Rules = &Rules{
		Problem:  rules.Problem{Values: make([]int64, n), Quantities: slices.Clip(b.list.Quantities), Minimize: b.options.Minimize},
		Weighted: b.table == nil || b.Columns.Weight != "",
	}
	return nil
}

func (b *builder) addCapacity() error {
	o := b.options
	if !b.Rules.Weighted || o.Exact {
		o.DefaultCapacity = ""
	}
	text := cmp.Or(o.Capacity, o.DefaultCapacity)
	switch {
	case text == "" && b.capacity == nil && !o.Exact && o.Tolerance == "":
		return nil
	case !b.Rules.Weighted:
		return message.New("no_weights", "gives a %s but no weights", message.Capacity).
			Advise("choose their column with %s", message.Option("weight")).Ask("weight")
	case b.marks.isShare(text) && b.endless() && (o.Capacity != "" || b.capacity == nil):
		return message.New("no_total", "has unlimited quantities, and so no total %s to take a share of; give the %s as a number", message.Weight, message.Capacity)
	}
	var negative bool
	o.Capacity, negative = cutMinus(o.Capacity)
	limit, err := b.settleCapacity(o)
	if err != nil {
		return err
	}
	if negative {
		limit = new(big.Rat).Neg(limit)
	}
	s := &sum{of: b.weights, kind: rules.AtMost, limit: limit}
	if o.Exact {
		s.kind = rules.Exactly
	} else if i := slices.IndexFunc(s.of.numbers, func(x decimal.Number) bool { return x.Digits < 0 }); i >= 0 {
		b.notice("negative_weight", "%s has a negative %s, so choosing it makes room for others", source.Quote(b.label(i)), message.Weight)
	}
	b.capacityLimit, s.text = limit, s.comparison()
	if o.Tolerance != "" {
		stated.Of(b).Tolerance, err = b.tolerance(limit)
		if err != nil {
			return err
		}
		s.text += " ± " + exactText(stated.Of(b).Tolerance)
	}
	s.text += " (the capacity)"
	return b.addNumbers(Capacity, s)
}

// endless reports whether any quantity is unlimited.
func (b *builder) endless() bool { return slices.Contains(b.list.Quantities, rules.Unlimited) }

// addChoices adds the must-haves and the exclusions.
func (b *builder) addChoices() error {
	if err := b.findChoices(b.options, b.ruledOut); err != nil {
		return err
	}
	p := &b.Problem
	for _, choice := range b.options.Must {
		marked, err := b.marked(choice)
		if err != nil {
			return err
		}
		p.Include = append(p.Include, slices.DeleteFunc(marked, func(i int) bool { return !b.isOffered(i) })...)
	}
	slices.Sort(p.Include)
	p.Include = slices.Compact(p.Include)
	single := func(items []int, kind rules.Kind, limit int64) (made []rules.Rule) {
		for _, i := range items {
			made = append(made, rules.Rule{Kind: kind, Terms: []rules.Term{{Item: i, Amount: 1}}, Limit: limit})
		}
		return made
	}
	return cmp.Or(
		b.state(Statement{Kind: MustHaves, Text: "the must-haves"}, single(p.Include, rules.AtLeast, 1)),
		b.state(Statement{Kind: Exclusions, Text: "the exclusions"}, single(p.Exclude, rules.AtMost, 0)))
}

// state adds a statement with its rules, unless there are none.
func (b *builder) state(s Statement, made []rules.Rule) error {
	r := b.Rules
	s.First, s.End = len(r.Problem.Rules), len(r.Problem.Rules)+len(made)
	if s.End > rules.MaxRules {
		return errTooManyRules
	}
	for _, rule := range made {
		b.terms += len(rule.Terms)
		if rule.Kind == rules.Needs || rule.Kind == rules.Conflicts {
			b.terms += 2
		}
	}
	if b.terms > rules.MaxTerms {
		return errTooManyTerms
	}
	if len(made) > 0 {
		r.Statements, r.Problem.Rules = append(r.Statements, s), append(r.Problem.Rules, made...)
	}
	return nil
}
