package view

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study"
)

// maxUses is how many groups of one rule are shown. Up to fewUses keep their order.
const maxUses, fewUses = 60, 5

// Rule is one thing that was asked of the plan.
type Rule struct {
	Kind instance.StatementKind
	Item int // the one item that it requires or rules out, or else -1
	Text string
	// Clash is set if it is among the rules that cannot hold together.
	Clash bool
	// Uses has an entry for each group of a rule on a sum, but for More of them.
	Uses []Use
	More int

	rows []int // its positions among the rules of the problem
}

// Has reports whether the problem's rule k is part of this one.
func (r Rule) Has(k int) bool { return slices.Contains(r.rows, k) }

// Together returns some rules as one, whose cost is that of them all.
func Together(rules []Rule) (all Rule) {
	for _, r := range rules {
		all.rows = append(all.rows, r.rows...)
	}
	return all
}

// Use is how much of a limit the plan takes. Used is empty without a plan.
type Use struct {
	Label  string   `json:"label"`
	Used   string   `json:"used"`
	Limit  string   `json:"limit"`
	Filled Fraction `json:"filled"`
	Floor  bool     `json:"floor"` // the limit is the least that will do
	Tight  bool     `json:"tight"`
	Clash  bool     `json:"clash"`
}

// Rules lists what was asked of the plan. Each must-have and exclusion among singles
// has an entry of its own. Without rules there are only those entries.
func (s *View) Rules(singles []int) (all []Rule) {
	if !s.Ruled() {
		return s.pins(singles)
	}
	uses, clash := s.Uses(), map[int]bool{}
	for _, k := range s.Plan.Clash {
		clash[k] = true
	}
	for _, st := range s.Statements {
		whole := Rule{Kind: st.Kind, Item: -1, Text: Clip(asPlanner(&st, st.Text), LongestName)}
		for k := st.First; k < st.End; k++ {
			if terms := s.Problem.Rows[k].Terms; (st.Kind == instance.MustHaves || st.Kind == instance.Exclusions) && slices.Contains(singles, terms[0].Item) {
				all = append(all, Rule{Kind: st.Kind, Item: terms[0].Item, Text: s.Name(terms[0].Item), Clash: clash[k], rows: []int{k}})
				continue
			}
			whole.rows, whole.Clash = append(whole.rows, k), whole.Clash || clash[k]
		}
		if study.HasAmount(&st) {
			whole.Uses, whole.More = s.groupUses(st, uses, clash)
		} else if st.Kind != instance.Condition {
			whole.Text = fmt.Sprintf("%s (%s)", Sentence(whole.Text), Number(len(whole.rows)))
		}
		if whole.rows != nil {
			all = append(all, whole)
		}
	}
	return all
}

// pins lists some must-haves and exclusions of a problem with one budget.
func (s *View) pins(items []int) (all []Rule) {
	for _, item := range items {
		pin := Rule{Kind: instance.Exclusions, Item: item, Text: s.Name(item)}
		for k, row := range s.Problem.Rows {
			if row.Kind == model.Capacity || row.Item != item {
				continue
			}
			pin.rows = append(pin.rows, k)
			if row.Kind == model.Include {
				pin.Kind = instance.MustHaves
			}
		}
		all = append(all, pin)
	}
	return all
}

// groupUses puts the groups of a clash first, and then those nearest to their limit.
func (s *View) groupUses(st instance.Statement, uses study.Uses, clash map[int]bool) (shown []Use, more int) {
	for _, k := range Least(maxUses, func(yield func(int, int64) bool) {
		for k := st.First; k < st.End; k++ {
			var spare int64
			if clash[k] {
				spare = -1
			} else if st.End-st.First > fewUses {
				spare = uses.Of(k).Spare()
			}
			if !yield(k, spare) {
				return
			}
		}
	}) {
		u := uses.Of(k)
		use := Use{Limit: s.figure(u.Unit, u.Limit) + u.Suffix, Floor: u.Floor, Tight: u.Tight, Clash: clash[k]}
		if u.Text != st.Text { // a rule for each group
			use.Label = Clip(u.Group, LongestName)
		}
		if u.Empty && !s.Plan.Missing {
			use.Used = "–"
		} else if !u.Empty {
			use.Used, use.Filled = s.figure(u.Unit, u.Used)+u.Suffix, Share(u.Used, u.Limit)
		}
		shown = append(shown, use)
	}
	return shown, st.End - st.First - len(shown)
}

// Clash returns the rules that cannot hold together, in the user's words.
func (s *View) Clash() []string {
	texts := []string{}
	for i, text := range s.Study.Clash() {
		texts = append(texts, Clip(asPlanner(s.In.Rules.Statement(s.Plan.Clash[i]), text), 2*LongestName))
	}
	return texts
}

// asPlanner gives the text of a statement that is no sentence of the user's a planner's words.
func asPlanner(st *instance.Statement, text string) string {
	switch st.Kind {
	case instance.Capacity:
		return strings.Replace(text, "(the capacity)", "(the budget)", 1)
	case instance.MustHaves:
		return strings.NewReplacer("the must-haves", "the pinned items", "is a must-have", "is pinned").Replace(text)
	case instance.Exclusions:
		return strings.NewReplacer("the exclusions", "the banned items", "is excluded", "is banned").Replace(text)
	default:
		return text
	}
}

// WhyNoPlan says why there is no plan, and what would help.
func (s *View) WhyNoPlan() string {
	plan := &s.Plan
	text := "These rules cannot hold together. Without any one of them, the others can."
	switch {
	case plan.Status != model.Infeasible:
		return "There may be no plan that keeps the rules. The search stopped because " + s.Stopped(plan.Status)
	case len(plan.Clash) == 1:
		text = "No choice of items keeps this rule."
	case plan.Unnarrowed:
		text = "These rules cannot hold together. A limit stopped the search for fewer, so some may play no part."
	}
	if s.Match.Below != nil {
		text += " The nearest sum below is " + s.Weight(*s.Match.Below) + "."
	}
	if s.Match.Above != nil {
		text += " The nearest sum above is " + s.Weight(*s.Match.Above) + "."
	}
	return text
}

// Extras returns a sentence on each goal that breaks ties, and one on the bonuses.
func (s *View) Extras() (sentences []string) {
	for _, tie := range s.Ties(nil) {
		sentences = append(sentences, fmt.Sprintf("Then %s: %s.", Clip(tie.Goal, LongestName), s.figure(tie.Unit, tie.Total)))
	}
	bonuses := s.Bonuses()
	var earned []string
	for _, bonus := range bonuses {
		if bonus.Earned {
			earned = append(earned, bonus.Text)
		}
	}
	if bonuses == nil {
		return sentences
	}
	return append(sentences, Clip(fmt.Sprintf("The total has %d of the %d bonuses", len(earned), len(bonuses))+strings.TrimSuffix(": "+strings.Join(earned, "; "), ": "), LongestSentence)+".")
}

// Matches says whether the plan is the only one that meets an exact sum, where that is known.
func (s *View) Matches() string {
	switch {
	case !s.Exact() || s.Plan.Missing:
		return ""
	case s.Match.Unique == nil:
		return "Other choices may add up to the same amount."
	case *s.Match.Unique:
		return "This is the only choice that adds up to the amount."
	}
	return "Other choices add up to the same amount: see the runners-up."
}

// Cost is how much better the best plan is without a rule.
type Cost struct {
	model.Relaxed
	// Least and Most bound the gain, if a plan was found. They differ only if a limit stopped the work.
	Least, Most int64
}

// Costs finds the cost of each rule. The status is Optimal if all are proved.
func (s *View) Costs(ctx context.Context, of []Rule) ([]Cost, model.Status, error) {
	sets := make([][]int, len(of))
	for k := range of {
		sets[k] = of[k].rows
	}
	found, status, err := s.Without(ctx, sets)
	var costs []Cost
	for _, r := range found {
		least := max(0, -s.Loss(r.Value)) // the plan itself keeps the other rules
		costs = append(costs, Cost{r, least, max(least, -s.Loss(r.Bound))})
	}
	return costs, status, err
}

// Gain words a cost as an amount or a range, where it is one.
func (s *View) Gain(c Cost) string {
	switch {
	case c.Unbounded:
		return "no limit"
	case !c.Found:
		return "not known"
	}
	return s.Range(c.Least, c.Most)
}
