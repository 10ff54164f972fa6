package study

// This file says what the plan makes of each sentence, in that sentence's own terms.

import (
	"math/big"
	"sort"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/stated"
	"github.com/paretopack/paretopack/internal/model"
)

// Use is how much of one rule the plan takes.
type Use struct {
	// Text is the rule, with its group if it has one. Group is the text after where or per.
	Text, Group string
	// Used and Limit are in steps of Unit. For an average, Used is that average, and for a
	// share of the plan it is that share, with the Suffix "%". Both are rounded.
	Unit        instance.Unit
	Suffix      string
	Used, Limit int64
	// Empty is set if there is only the limit: there is no plan, or nothing to average.
	Empty bool
	// Tight is set if the plan is exactly at the limit, and Floor if that is the least that will do.
	Tight, Floor bool
}

// Spare returns how far the plan is from the limit.
func (u Use) Spare() int64 { return max(u.Limit-u.Used, u.Used-u.Limit) }

// Say writes an amount of the rule for people.
func (u Use) Say(steps int64) string { return u.Unit.Text(steps) + u.Suffix }

// HasAmount reports whether a statement limits an amount, as opposed to which items go together.
func HasAmount(s *instance.Statement) bool {
	return s.Kind == instance.Capacity || s.Kind == instance.Sum
}

// sentence returns the sentence that made row k, or nil.
func (s *Study) sentence(k int) *stated.Rule {
	at := sort.Search(len(s.Statements), func(at int) bool { return s.Statements[at].End > k })
	if sentences := stated.Of(s.In).Rules; at < len(sentences) {
		return sentences[at]
	}
	return nil
}

// Uses works out a plan's use of rules.
type Uses struct {
	study *Study
	units []int64
}

// Uses takes one pass over the plan.
func (s *Study) Uses() Uses { return Uses{s, s.Problem.UnitsOf(&s.Plan)} }

// Of returns the use of row k of a problem with rules.
func (u Uses) Of(k int) Use {
	use, row := u.study.limitOf(k), &u.study.Problem.Rows[k]
	use.Empty = u.study.Plan.Missing
	if use.Empty {
		return use
	}
	said := u.study.sentence(k)
	if said == nil || said.Ratio == nil {
		use.Used = row.Used(u.units)
		use.Tight = use.Used == use.Limit
		return use
	}
	ratio := said.Ratio(k-u.study.In.Rules.Statement(k).First, u.units)
	if ratio == nil {
		use.Empty = true
		return use
	}
	side := ratio.Cmp(said.Limit)
	use.Used, use.Tight = stepsOf(ratio, said), side == 0
	if use.Used == use.Limit { // so that rounding makes no rule look tight
		use.Used += int64(side)
	}
	return use
}

// limitOf returns all of a use that needs no plan.
func (s *Study) limitOf(k int) Use {
	statement, row := s.In.Rules.Statement(k), &s.Problem.Rows[k]
	use := Use{Text: s.In.Rules.Text(k), Unit: statement.Unit, Limit: row.Limit, Floor: row.Kind == model.AtLeast}
	if statement.Groups != nil {
		use.Group = statement.Groups[k-statement.First]
	}
	if said := s.sentence(k); said != nil && said.Ratio != nil {
		use.Unit.Decimals, use.Limit = said.Places, stepsOf(said.Limit, said)
		if said.Amount.Of == ruletext.OfPlan {
			use.Unit, use.Suffix = instance.Unit{Decimals: said.Places}, "%"
		}
	}
	return use
}

// step returns one step of a ratio as results show it.
func step(said *stated.Rule) *big.Rat {
	places := said.Places
	if said.Amount.Of == ruletext.OfPlan {
		places += 2 // in per cent
	}
	return new(big.Rat).SetFrac(big.NewInt(1), decimal.Power(places))
}

// stepsOf returns the nearest number of steps to a ratio, or ±2^62 if that is farther.
func stepsOf(ratio *big.Rat, said *stated.Rule) int64 {
	const farthest = 1 << 62
	steps, _ := new(big.Int).SetString(new(big.Rat).Quo(ratio, step(said)).FloatString(0), 10)
	if steps.CmpAbs(big.NewInt(farthest)) > 0 {
		return int64(steps.Sign()) * farthest
	}
	return steps.Int64()
}

// Clash returns the rules that cannot hold together, in the user's words.
func (s *Study) Clash() []string {
	var texts []string
	for _, k := range s.Plan.Clash {
		texts = append(texts, s.In.Rules.Text(k))
	}
	return texts
}

// Tie is the total that a plan has of one goal that breaks ties.
type Tie struct {
	Goal  string
	Unit  instance.Unit
	Total int64
}

// Ties returns the totals of the goals, for the study's plan after some changes.
func (s *Study) Ties(changes []model.Change) (ties []Tie) {
	if len(s.Problem.Then) == 0 || s.Plan.Missing {
		return nil
	}
	units := s.Plan.Units(len(s.Problem.Items))
	for _, c := range changes {
		units[c.Item] += c.Units
	}
	for k, goal := range stated.Of(s.In).Goals {
		ties = append(ties, Tie{goal.Text, instance.Unit{Decimals: goal.Decimals}, s.Problem.Then[k].Total(units)})
	}
	return ties
}

// Bonus is one of the user's bonuses, and whether the plan earns it.
type Bonus struct {
	Text   string
	Value  int64
	Earned bool
}

// Bonuses returns each bonus, if there is a plan.
func (s *Study) Bonuses() (all []Bonus) {
	said := stated.Of(s.In).Bonuses
	if said == nil || s.Plan.Missing {
		return nil
	}
	units := s.Problem.UnitsOf(&s.Plan)
	for _, bonus := range said {
		all = append(all, Bonus{bonus.Text, s.Problem.Items[bonus.Variable].Value, units[bonus.Variable] > 0})
	}
	return all
}

// Tolerant reports whether the total weight may miss an exact capacity.
func (s *Study) Tolerant() bool { return s.Exact() && s.Problem.Rows[0].Tolerance > 0 }
