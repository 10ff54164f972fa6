package instance

// This file lowers a rule's sentence to rows. Each group gets one row:
//
//	a total          the sum over the group's items, against the limit
//	distinct         the same, over an indicator for each text in the group
//	a share p        the group's sum less p times the whole plan's, against 0
//	an average of L  the sum of (number - L) × weighting over the group, against 0
//	A needs B        an indicator of the group's items that pass A, less its units that pass B, at most 0
//
// The rows get their items here, and their numbers in rule_scale.go.

import (
	"math/big"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/stated"
	"github.com/paretopack/paretopack/rules"
)

// sum is a rule whose columns and amount are known.
type sum struct {
	text  string
	rule  *ruletext.Rule // nil for a sum that is only to be scaled
	of    *field         // nil for a count
	by    *field         // what an average is weighted by, or what distinct counts
	kind  rules.Kind
	limit *big.Rat

	// A file may give a rule as numbers, with a column that must hold a text.
	where *field
	is    string

	groups [][]int // the variables of each row, ascending
	whole  []int   // those of which a share is taken
	units  []int64 // the most of each variable that the rows are scaled for
}

// comparison writes the first part of the rule, such as "cost <= 500".
func (s *sum) comparison() string {
	return s.of.header + " " + ruletext.Sign(s.kind) + " " + exactText(s.limit)
}

func (s *sum) isAverage() bool { return s.rule != nil && s.rule.Measure == ruletext.Average }
func (s *sum) isShare() bool   { return s.rule != nil && s.rule.Amount.Of == ruletext.OfPlan }

// isRatio reports whether the limit is in the rows' amounts, and the rows' own limit is 0.
func (s *sum) isRatio() bool { return s.isAverage() || s.isShare() }

func (b *builder) addSums() error {
	for _, s := range b.stated.sums {
		if err := b.addNumbers(Sum, s); err != nil {
			return err
		}
	}
	for _, text := range b.options.Rules {
		rule, err := ruletext.Parse(text, b.vocabulary())
		if err != nil {
			return err
		}
		add := b.addLimit
		if rule.Measure == ruletext.Condition {
			add = b.addCondition
		}
		if err := add(rule); err != nil {
			return err
		}
	}
	return nil
}

// addNumbers adds a rule that was given as numbers, with the sentence that says the same.
func (b *builder) addNumbers(kind StatementKind, s *sum) error {
	of := ruletext.Column{Part: ruletext.Named(s.of.header), Cells: s.of.numberCells()}
	s.rule = &ruletext.Rule{Sum: ruletext.SumOf(of), Kind: s.kind, Amount: ruletext.Amount{Value: s.limit}}
	s.rule.Text = s.text
	statement := Statement{Kind: kind, Text: s.text, sum: s}
	if s.where == nil {
		s.groups = [][]int{slices.Collect(b.every)}
		return b.addRows(statement)
	}
	where := ruletext.Column{Part: ruletext.Named(s.where.header), Cells: s.where.textCells()}
	s.rule.Where = &ruletext.Test{Op: ruletext.Equal, Column: where, Texts: []ruletext.Part{ruletext.Named(s.is)}}
	s.groups = [][]int{b.groups(s.where)[s.is]}
	statement.nameByWhere(s.rule.Where)
	return b.addRows(statement)
}

func (b *builder) addLimit(r *ruletext.Rule) error {
	s, err := b.bind(r)
	if err != nil {
		return err
	}
	if r.Measure == ruletext.Distinct {
		b.groups(s.by)
	}
	if err := b.bindAmount(s); err != nil {
		return err
	}
	items, err := b.passing(r.Sentence, r.Where)
	if err != nil {
		return err
	}
	statement := Statement{Kind: Sum, Text: r.Text, sum: s}
	statement.nameByWhere(r.Where)
	split, err := b.split(&statement, r)
	if err != nil {
		return err
	}
	s.groups = split(items, true)
	if s.isShare() {
		s.whole = slices.Collect(b.every)
	}
	if r.Measure == ruletext.Distinct {
		s.whole = b.textsAmong(s.by, s.whole)
		for k, group := range s.groups {
			s.groups[k] = b.textsAmong(s.by, group)
		}
	}
	if s.isShare() && len(s.whole) > 0 && len(s.groups) > rules.MaxTerms/len(s.whole) {
		return errTooManyTerms
	}
	return b.addRows(statement)
}

// addRows adds a row for each group of a statement's sum.
func (b *builder) addRows(statement Statement) error {
	s := statement.sum
	if s.of != nil {
		statement.Unit.clock = s.of.marks.style.Fields
	}
	made := make([]rules.Rule, len(s.groups))
	for k, variables := range s.groups {
		if s.isShare() {
			variables = slices.Compact(slices.Sorted(slices.Values(slices.Concat(variables, s.whole))))
		}
		made[k] = rules.Rule{Kind: s.kind, Terms: make([]rules.Term, len(variables))}
		for j, variable := range variables {
			made[k].Terms[j].Item = variable
		}
	}
	if !s.isRatio() {
		s.groups = nil // the terms have them
	}
	statement.said = &stated.Rule{Rule: s.rule}
	return b.state(statement, made)
}

func (b *builder) addCondition(r *ruletext.Rule) error {
	statement := Statement{Kind: Condition, Text: r.Text, said: &stated.Rule{Rule: r}}
	first, err := b.passing(r.Sentence, r.Where)
	if err != nil {
		return err
	}
	second, err := b.passing(r.Sentence, r.Needs)
	if err != nil {
		return err
	}
	split, err := b.split(&statement, r)
	if err != nil {
		return err
	}
	// An item that passes both tests meets its own need.
	first = slices.DeleteFunc(slices.Clone(first), func(i int) bool { return has(second, i) })
	needy, needed := split(first, true), split(second, false)
	made := make([]rules.Rule, len(needy))
	for k := range made {
		if len(needy[k]) == 0 {
			continue
		}
		made[k].Terms = []rules.Term{{Item: b.anyOf(needy[k]), Amount: 1}}
		for _, i := range needed[k] {
			made[k].Terms = append(made[k].Terms, rules.Term{Item: i, Amount: -1})
		}
		slices.SortFunc(made[k].Terms, func(x, y rules.Term) int { return x.Item - y.Item })
	}
	return b.state(statement, made)
}

func has(ascending []int, item int) bool {
	_, found := slices.BinarySearch(ascending, item)
	return found
}

// nameByWhere sets a statement's column if its test asks for just one text.
func (s *Statement) nameByWhere(t *ruletext.Test) {
	if t != nil && t.Op == ruletext.Equal {
		s.Column, s.Groups = t.Column.Cells.Header, []string{t.Texts[0].Text}
		s.category = func(item int) string { return t.Column.Cells.Texts[item] }
	}
}

// split names a statement's groups, and returns a function that divides items among them.
// Every text of the items on offer is a group, or with several columns every combination that
// one of them has. Without per there is one group.
func (b *builder) split(statement *Statement, r *ruletext.Rule) (func(items []int, noteLoose bool) [][]int, error) {
	if r.Per == nil {
		return func(items []int, _ bool) [][]int { return [][]int{items} }, nil
	}
	fields, headers := make([]*field, len(r.Per)), make([]string, len(r.Per))
	for k := range r.Per {
		var err error
		fields[k], err = b.bindColumn(r.Sentence, &r.Per[k], false)
		if err != nil {
			return nil, err
		}
		b.groups(fields[k])
		headers[k] = fields[k].header
	}
	const apart = " / "
	texts := func(item int) (all []string) {
		for _, f := range fields {
			all = append(all, f.group(item))
		}
		return all
	}
	statement.Column, statement.Groups, statement.grouped = strings.Join(headers, apart), nil, true
	statement.category = func(item int) string { return strings.Join(texts(item), apart) }
	places, place := map[string]int{}, make([]int, len(b.list.Items)) // from 1
	for i := range b.offered {
		own := texts(i)
		key := strings.Join(own, "\x00")
		if places[key] == 0 && !slices.Contains(own, "") {
			statement.Groups = append(statement.Groups, strings.Join(own, apart))
			places[key] = len(statement.Groups)
		}
		place[i] = places[key]
	}
	if statement.Groups == nil {
		b.notice("idle_rule", "rule %s has no effect, since column %s is empty", source.Quote(r.Text), source.Quote(statement.Column))
	}
	count := len(statement.Groups)
	return func(items []int, noteLoose bool) [][]int {
		groups := make([][]int, 1+count)
		for _, i := range items {
			groups[place[i]] = append(groups[place[i]], i)
		}
		for _, f := range fields {
			if noteLoose && count > 0 {
				b.noteLoose(f, slices.DeleteFunc(slices.Clone(groups[0]), func(i int) bool { return f.texts[i] != "" || !b.isOffered(i) }))
			}
		}
		return groups[1:]
	}, nil
}

// textsAmong returns a variable for each text that some of the items have, ascending. It is
// 1 where a plan holds one of those that have it.
func (b *builder) textsAmong(f *field, items []int) (variables []int) {
	holders := map[string][]int{}
	for _, i := range items {
		holders[f.group(i)] = append(holders[f.group(i)], i)
	}
	for _, i := range items {
		if text := f.group(i); text != "" && holders[text][0] == i {
			variables = append(variables, b.anyOf(holders[text]))
		}
	}
	slices.Sort(variables)
	return variables
}

// anyOf returns a variable that is 1 where a plan holds a unit of one of the items, and else 0.
func (b *builder) anyOf(items []int) int {
	if len(items) == 1 && b.quantity(items[0]) <= 1 {
		return items[0]
	}
	key := [3]int{items[0], items[len(items)-1], len(items)}
	for _, variable := range b.anyOfs[key] {
		if slices.Equal(b.Rules.Problem.Indicators[variable-len(b.list.Items)].Items, items) {
			return variable
		}
	}
	variable := b.indicate(rules.Indicator{Items: items})
	b.anyOfs[key] = append(b.anyOfs[key], variable)
	return variable
}

// indicate adds an indicator, and returns its variable.
func (b *builder) indicate(n rules.Indicator) int {
	p := &b.Rules.Problem
	p.Indicators, p.Values = append(p.Indicators, n), append(p.Values, 0)
	if p.Quantities != nil {
		p.Quantities = append(p.Quantities, 1)
	}
	return len(p.Values) - 1
}

// amount returns what one unit of a variable adds to the row of a group, against a limit.
func (s *sum) amount(group, variable int, limit decimal.Big) decimal.Big {
	own := s.of.exact(variable)
	switch {
	case s.isAverage():
		return own.Minus(limit).Times(s.by.exact(variable))
	case s.isShare():
		var amount decimal.Big
		if has(s.groups[group], variable) {
			amount = own
		}
		if has(s.whole, variable) {
			amount = amount.Minus(own.Times(limit))
		}
		return amount
	}
	return own
}

// ratio returns a group's average or share in a plan, or nil if there is nothing to divide by.
func (s *sum) ratio(group int, units []int64) *big.Rat {
	total := func(variables []int, number func(variable int) decimal.Big) (sum decimal.Big) {
		for _, variable := range variables {
			if units[variable] > 0 {
				sum = sum.Plus(number(variable).Times(decimal.Number{Digits: units[variable]}.Big()))
			}
		}
		return sum
	}
	above, below := total(s.groups[group], s.of.exact), total(s.whole, s.of.exact)
	if s.isAverage() {
		above = total(s.groups[group], func(i int) decimal.Big { return s.of.exact(i).Times(s.by.exact(i)) })
		below = total(s.groups[group], s.by.exact)
	}
	if below.Sign() == 0 {
		return nil
	}
	return new(big.Rat).Quo(above.Rat(), below.Rat())
}
