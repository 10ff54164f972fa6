package instance

import (
	"cmp"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/rules"
)

// HasRules reports whether the options state any rule.
func (o Options) HasRules() bool {
	return len(o.Rules)+len(o.Needs)+len(o.Conflicts)+len(o.Must) > 0 || o.Unlimited || o.Exact || o.Minimize || o.packing != nil
}

func (o Options) allowsRules() bool { return o.AllowRules || o.HasRules() }

// with adds the rules that a file states, before those of o.
func (o Options) with(file Options) Options {
	join := func(first, second []string) []string {
		return append(slices.Clone(first), slices.DeleteFunc(slices.Clone(second), func(s string) bool { return slices.Contains(first, s) })...)
	}
	o.Rules, o.Must = join(file.Rules, o.Rules), join(file.Must, o.Must)
	o.Needs, o.Conflicts = join(file.Needs, o.Needs), join(file.Conflicts, o.Conflicts)
	o.Unlimited, o.Exact, o.Minimize = o.Unlimited || file.Unlimited, o.Exact || file.Exact, o.Minimize || file.Minimize
	return o
}

var errTooManyRules = message.New("too_many_rules", "has more than the limit of %d rules, counting each group, prerequisite and conflict", rules.MaxRules)

// validateRules checks what can be told of the rules without their file.
func (o Options) validateRules() error {
	if len(o.Rules) > rules.MaxRules {
		return errTooManyRules
	}
	for _, text := range o.Rules {
		rule, err := ruletext.Parse(text)
		if err != nil {
			return err
		}
		size, _ := cutMinus(rule.Amount.Text)
		if _, err := readAmount(size); err != nil {
			return rule.Fault(rule.Amount, err)
		}
	}
	return nil
}

// cutMinus takes the sign off an amount, which under rules may be negative.
func cutMinus(amount string) (size string, negative bool) {
	amount = strings.TrimSpace(amount)
	for _, minus := range []string{"-", "−"} {
		if size, negative = strings.CutPrefix(amount, minus); negative && size != "" {
			return size, true
		}
	}
	return amount, false
}

// tableRules says how the rules change the reading of a table.
func (o Options) tableRules() table.RuleOptions {
	columns := slices.Concat(o.Needs, o.Conflicts, o.Must)
	if o.packing != nil {
		columns = append(columns, o.packing.Columns...)
	}
	var budgets []string
	for _, text := range o.Rules {
		rule, _ := ruletext.Parse(text) // Validate has reported any error
		if !rule.Where.Given && !rule.Per.Given {
			budgets = append(budgets, rule.Quantity.Text)
		}
		columns = append(columns, rule.Quantity.Text, rule.Where.Text, rule.Per.Text)
	}
	slices.Sort(columns)
	return table.RuleOptions{
		Columns:         slices.DeleteFunc(slices.Compact(columns), func(choice string) bool { return choice == "" }),
		Budgets:         budgets,
		OptionalWeight:  o.HasRules() && cmp.Or(o.Capacity, o.Weight) == "" && !o.Exact && o.ValueIs != "rate",
		NegativeWeights: o.Exact || o.HasRules() && !o.SkipInvalid,
		OneColumn:       o.Exact,
		Minimize:        o.Minimize,
	}
}
