package instance

import (
	"cmp"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/rules"
)

// HasRules reports whether the options state any rule.
func (o Options) HasRules() bool {
	return len(o.Rules)+len(o.Needs)+len(o.Conflicts)+len(o.Must)+len(o.Bonus)+len(o.Then) > 0 ||
		o.Tolerance != "" || o.Unlimited || o.Exact || o.Minimize || o.packing != nil
}

func (o Options) allowsRules() bool { return o.AllowRules || o.HasRules() }

// with adds the rules that a file states, before those of o.
func (o Options) with(file Options) Options {
	join := func(first, second []string) []string {
		return append(slices.Clone(first), slices.DeleteFunc(slices.Clone(second), func(s string) bool { return slices.Contains(first, s) })...)
	}
	o.Rules, o.Must = join(file.Rules, o.Rules), join(file.Must, o.Must)
	o.Needs, o.Conflicts = join(file.Needs, o.Needs), join(file.Conflicts, o.Conflicts)
	o.Where, o.Bonus, o.Then = join(file.Where, o.Where), join(file.Bonus, o.Bonus), join(file.Then, o.Then)
	o.Tolerance = cmp.Or(o.Tolerance, file.Tolerance)
	o.Unlimited, o.Exact, o.Minimize = o.Unlimited || file.Unlimited, o.Exact || file.Exact, o.Minimize || file.Minimize
	return o
}

var errTooManyTerms = message.Predicate("too_many_terms", "has rules with more than the limit of %d terms, counting each item in each rule", rules.MaxTerms)

var errTooManyRules = message.New("too_many_rules", "has more than the limit of %d rules, counting each group, prerequisite and conflict", rules.MaxRules)

// validateRules checks what can be told of the rules without their file.
func (o Options) validateRules() error {
	if len(o.Rules) > rules.MaxRules {
		return errTooManyRules
	}
	if _, err := readAmount(o.Tolerance); o.Tolerance != "" && err != nil {
		return message.New("in_option", "%s %w", message.Option("tolerance"), err)
	}
	return cmp.Or(
		validateEach(o.Where, ruletext.ParseFilter, nil),
		validateEach(o.Then, ruletext.ParseGoal, nil),
		validateEach(o.Bonus, ruletext.ParseBonus, func(b *ruletext.Bonus) error { return validateAmount(b.Sentence, b.Amount) }),
		validateEach(o.Rules, ruletext.Parse, func(r *ruletext.Rule) error { return validateAmount(r.Sentence, r.Amount) }))
}

func validateEach[T any](texts []string, parse func(string, ruletext.Vocabulary) (T, error), further func(T) error) error {
	for _, text := range texts {
		parsed, err := ruletext.Loosely(parse, text, nil)
		if err == nil && further != nil {
			err = further(parsed)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func validateAmount(in ruletext.Sentence, a ruletext.Amount) error {
	size, _ := cutMinus(a.Text)
	if _, err := readAmount(size); a.Given && err != nil {
		return in.Fault(a.Part, err)
	}
	return nil
}

// cutMinus takes the sign off an amount, which under rules may be negative.
func cutMinus(amount string) (size string, negative bool) {
	amount = strings.TrimSpace(amount)
	for _, minus := range []string{"-", "−"} {
		size, negative = strings.CutPrefix(amount, minus)
		if negative && size != "" {
			return size, true
		}
	}
	return amount, false
}

// tableRules says how the rules change the reading of a table.
func (o Options) tableRules() table.RuleOptions {
	return table.RuleOptions{
		Columns:         o.ruledColumns,
		OptionalWeight:  o.HasRules() && cmp.Or(o.Capacity, o.Weight) == "" && !o.Exact && o.ValueIs != "rate",
		NegativeWeights: o.Exact || o.HasRules() && !o.SkipInvalid,
		OneColumn:       o.Exact,
		Minimize:        o.Minimize,
	}
}

// ruledColumns returns the columns that the sentences name, and those that a rule limits over all items.
func (o Options) ruledColumns(isColumn func(string) bool) (used, budgets []string) {
	used = slices.Concat(o.Needs, o.Conflicts, o.Must)
	if o.packing != nil {
		used = append(used, o.packing.Columns...)
	}
	for _, text := range o.Rules {
		rule, err := ruletext.Loosely(ruletext.Parse, text, isColumn)
		if err != nil {
			continue // it is reported once the table is known
		}
		for _, c := range rule.Columns() {
			used = append(used, c.Text)
		}
		if only := rule.Sum.Only(); only != nil && only.IsColumn && rule.Measure == ruletext.Total && rule.Where == nil && rule.Per == nil {
			budgets = append(budgets, only.Text)
		}
	}
	for _, text := range o.Where {
		if filter, err := ruletext.Loosely(ruletext.ParseFilter, text, isColumn); err == nil {
			for check := range filter.Checks {
				used = append(used, check.Column.Text)
			}
		}
	}
	return used, budgets
}

// formulaOf returns what a choice of the weight or the value works out, or nil if it names one column.
func formulaOf(option, choice string, isColumn func(string) bool) (*table.Expression, error) {
	sum, err := ruletext.ParseSum(option, choice, ruletext.Vocabulary{IsColumn: isColumn})
	if isColumn(choice) || err == nil && sum.Only() != nil && sum.Only().IsColumn {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	f := &table.Expression{Linear: sum.Linear()}
	var multiplied []bool
	for _, term := range sum {
		for _, factor := range term.Factors {
			if factor.IsColumn {
				f.Columns, multiplied = append(f.Columns, factor.Text), append(multiplied, term.Columns() > 1)
			} else if len(term.Factors) == 1 && !factor.IsCount() {
				f.Constants = append(f.Constants, factor.Text)
			}
		}
	}
	f.Of = func(cells []decimal.Number, percent []bool) decimal.Big {
		k := -1
		return sum.Of(func(*ruletext.Column) decimal.Number {
			k++
			if percent[k] && multiplied[k] {
				return decimal.Number{Digits: cells[k].Digits, Places: cells[k].Places + 2}
			}
			return cells[k]
		})
	}
	return f, nil
}
