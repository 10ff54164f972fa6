package instance

import (
	"math/big"
	"slices"
	"sort"
	"strconv"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/stated"
	"github.com/paretopack/paretopack/rules"
)

// ErrRules is the error for a file that states rules, if [Options] has neither
// rules of its own nor AllowRules.
var ErrRules error = message.Predicate("has_rules", "has rules beyond one capacity")

// Rules is a problem with rules, and the user's words for them.
type Rules struct {
	// Problem is what package rules solves. Its items are those of Instance.Problem,
	// and then any indicators. Its values are in steps of Instance.Values.
	Problem rules.Problem

	// Statements tells where the rules came from. Together they cover Problem.Rules,
	// in order. The capacity is the first, if there is one.
	Statements []Statement

	// Weighted is set if the items have weights. Otherwise every weight is 0.
	Weighted bool

	label func(item int) string
}

// Statement is one thing that the user or the file asked for.
type Statement struct {
	Kind StatementKind
	// Text is the statement in the user's words, such as "count <= 3 per club".
	Text string
	// Problem.Rules[First:End] are the rules that it makes.
	First, End int
	// Unit is the step of their amounts and limits. The rule for an average or a share of
	// the plan has the limit 0, and the sentence's amount within its terms.
	Unit Unit
	// Column is the header after per, or else after where. Groups then holds its
	// text for each of the rules.
	Column string
	Groups []string

	sum      *sum         // for a Capacity or a Sum
	said     *stated.Rule // for those and a Condition
	category func(item int) string
	grouped  bool // by per
}

// StatementKind says what a [Statement] asks for.
type StatementKind int

// The kinds of statement.
const (
	// Capacity makes one rule, on the total weight.
	Capacity StatementKind = iota
	// Sum makes one rule on a count or a column's total, or one for each group.
	Sum
	// MustHaves makes a rule for each must-have, whose one term is that item.
	MustHaves
	// Exclusions makes a rule for each item that is ruled out, likewise.
	Exclusions
	// Needs makes a rule for each item and each other one that it needs.
	Needs
	// Conflicts makes a rule for each pair of items that exclude each other.
	Conflicts
	// Condition makes one rule by which some items need one of some others, or one for each group.
	Condition
)

// Counts reports whether the statement limits a number of units, not a column's total.
func (s *Statement) Counts() bool {
	return s.sum != nil && s.sum.rule.Sum.IsCount() && !s.sum.isRatio()
}

// Category returns the text that an item has in Column, which must not be empty.
func (s *Statement) Category(item int) string { return s.category(item) }

// HasCapacity reports whether Problem.Rules[0] is a capacity.
func (r *Rules) HasCapacity() bool { return len(r.Statements) > 0 && r.Statements[0].Kind == Capacity }

// Exact reports whether the total weight must equal the capacity.
func (r *Rules) Exact() bool { return r.HasCapacity() && r.Problem.Rules[0].Kind == rules.Exactly }

// Statement returns the statement that made Problem.Rules[k].
func (r *Rules) Statement(k int) *Statement {
	return &r.Statements[sort.Search(len(r.Statements), func(s int) bool { return r.Statements[s].End > k })]
}

// Text returns Problem.Rules[k] in the user's words, such as "count <= 3 per club:
// Arsenal" or "Backup needs Server". Like a name, it may hold control characters.
func (r *Rules) Text(k int) string {
	s, rule := r.Statement(k), &r.Problem.Rules[k]
	switch s.Kind {
	case MustHaves:
		return r.label(rule.Terms[0].Item) + " is a must-have"
	case Exclusions:
		return r.label(rule.Terms[0].Item) + " is excluded"
	case Needs:
		return r.label(rule.Item) + " needs " + r.label(rule.Other)
	case Conflicts:
		return r.label(rule.Item) + " conflicts with " + r.label(rule.Other)
	}
	if s.grouped {
		return s.Text + ": " + s.Groups[k-s.First]
	}
	return s.Text
}

// label names an item in a sentence.
func (in *Instance) label(i int) string {
	if in.Named() {
		return in.ItemName(i)
	}
	return "#" + strconv.Itoa(in.Index(i))
}

// ParseLimit reads another amount for Rules.Problem.Rules[k], as the rule's text would
// give it. It returns the limit in steps of the statement's Unit that allows the same
// plans, and the amount as [Unit.Format] would write it, which may have more decimals.
// For an average or a share of the plan, the steps are those in which results show it.
func (in *Instance) ParseLimit(k int, amount string) (steps int64, exact string, err error) {
	statement := in.Rules.Statement(k)
	if statement.sum == nil {
		return 0, "", message.New("rule_without_amount", "%s has no amount", source.Quote(in.Rules.Text(k)))
	}
	s, places := *statement.sum, statement.Unit.Decimals
	m := s.of.marksOr(in.marks.given)
	total := func() *big.Rat { return in.onOffer(&s) }
	if s.isRatio() {
		places = statement.said.Places
	}
	if s.isShare() {
		m, total = marks{given: m.given}, func() *big.Rat { return big.NewRat(100, 1) }
	} else if m.isShare(amount) && (s.isAverage() || slices.Contains(in.Problem.Quantities, rules.Unlimited)) {
		return 0, "", message.New("no_total", "there is no total to take a share of").Advise("give a number")
	}
	s.limit, _, err = m.signed(amount, total)
	if err != nil {
		return 0, "", err
	}
	steps, whole, _ := s.steps(places)
	if !whole && s.kind == rules.Exactly {
		return 0, "", message.New("too_many_decimals", "%s has more decimals than any total", source.Quote(amount))
	}
	return steps, exactText(s.limit), nil
}

// Plan restates the Counts of a result of package rules as [Instance.WritePlan] takes
// them: the chosen items, their counts and their totals. It sets no Status or Bound.
func (in *Instance) Plan(counts []int64) (plan paretopack.Result) {
	items := counts[:min(len(counts), len(in.Problem.Items))]
	for k, units := range counts[len(items):] {
		plan.Value += units * in.Rules.Problem.Values[len(items)+k]
	}
	for i, units := range items {
		if units > 0 {
			plan.Selected = append(plan.Selected, i)
			plan.Weight += units * in.Problem.Items[i].Weight
			plan.Value += units * in.Problem.Items[i].Value
		}
	}
	if in.Problem.Quantities != nil {
		plan.Counts = slices.DeleteFunc(append([]int64{}, items...), func(units int64) bool { return units == 0 })
	}
	return plan
}
