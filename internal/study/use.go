package study

import (
	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/model"
)

// Use is how much of one rule the plan takes, in the terms of the user's sentence.
type Use struct {
	// Text is the rule, with its group if it has one. Group is the text after where or per.
	Text, Group string
	// Used and Limit are in steps of Unit. Without a plan there is only the limit.
	Unit        instance.Unit
	Used, Limit int64
	// Tight is set if the plan is exactly at the limit, and Floor if that is the least that will do.
	Tight, Floor bool
}

// Spare returns how far the plan is from the limit.
func (u Use) Spare() int64 { return max(u.Limit-u.Used, u.Used-u.Limit) }

// HasAmount reports whether a statement limits a sum, as opposed to single items.
func HasAmount(s *instance.Statement) bool {
	return s.Kind == instance.Capacity || s.Kind == instance.Sum
}

// Uses works out the plan's use of rules.
type Uses struct {
	study *Study
	units []int64
}

// Uses takes one pass over the plan.
func (s *Study) Uses() Uses { return Uses{s, s.Plan.Units(len(s.Problem.Items))} }

// Of returns the use of row k of a problem with rules.
func (u Uses) Of(k int) Use {
	rules, row := u.study.In.Rules, &u.study.Problem.Rows[k]
	statement := rules.Statement(k)
	use := Use{Text: rules.Text(k), Unit: statement.Unit, Limit: row.Limit, Floor: row.Kind == model.AtLeast}
	if statement.Groups != nil {
		use.Group = statement.Groups[k-statement.First]
	}
	if !u.study.Plan.Missing {
		use.Used = row.Used(u.units)
		use.Tight = use.Used == use.Limit
	}
	return use
}

// Clash returns the rules that cannot hold together, in the user's words.
func (s *Study) Clash() []string {
	var texts []string
	for _, k := range s.Plan.Clash {
		texts = append(texts, s.In.Rules.Text(k))
	}
	return texts
}
