package study

// This file says which rules hold the items of a plan in place.

import (
	"cmp"
	"slices"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/model"
)

// The codes of the reasons that a surface may shorten or leave out.
const (
	EveryPlanHasIt message.Code = "every_plan_has_it"
	NoPlanHasIt    message.Code = "no_plan_has_it"
	OverCapacity   message.Code = "over_capacity"
)

type ruleReasons struct {
	*Study
	units []int64 // of each item in the plan
	used  []int64 // of each row by the plan
}

func (s *Study) ruleReasons() *ruleReasons {
	w := &ruleReasons{s, s.Problem.UnitsOf(&s.Plan), make([]int64, len(s.Problem.Rows))}
	for k := range w.used {
		w.used[k] = s.Problem.Rows[k].Used(w.units)
	}
	return w
}

// of says why an item is in or out, given the rules that would break if it alone
// were reversed. Unless it is to be full, it names only the two that are about the
// fewest items, and none that would be a reason for almost any item.
func (w *ruleReasons) of(item int, verdict model.Verdict, breaks []int, full bool) Reason {
	all := w.Problem.Rows
	items := func(k int) int { return cmp.Or(len(all[k].Terms), 2) } // a prerequisite or a conflict has no terms
	breaks = slices.SortedStableFunc(slices.Values(breaks), func(j, k int) int { return cmp.Compare(items(j), items(k)) })
	if !full {
		breaks = w.telling(item, breaks)
	}
	var parts []*message.Message
	for _, k := range breaks {
		parts = append(parts, w.breach(item, k))
	}
	switch {
	case verdict == model.Open:
	case w.Problem.Quantity(item) == 0:
		parts = []*message.Message{noUnits}
	case len(breaks) > 0 && len(all[breaks[0]].Terms) == 1:
		parts = parts[:1]
	case verdict == model.Always:
		parts = slices.Insert(parts, 0, message.New(EveryPlanHasIt, "no plan keeps the rules without it"))
	default:
		parts = slices.Insert(parts, 0, message.New(NoPlanHasIt, "no plan keeps the rules with it"))
	}
	return Reason{verdict, parts}
}

// telling returns the first few rules that say something of this item in particular. An
// exact sum does not if it spans all items, or if the item is in: any change breaks it.
func (w *ruleReasons) telling(item int, breaks []int) (kept []int) {
	const most = 2
	for _, k := range breaks {
		rule := &w.Problem.Rows[k]
		general := len(rule.Terms) == len(w.units)
		if len(kept) < most && (!general || kept == nil) && (rule.Kind != model.Exactly || !general && w.units[item] == 0) {
			kept = append(kept, k)
		}
	}
	return kept
}

// breach says how reversing an item would break rule k.
func (w *ruleReasons) breach(item, k int) *message.Message {
	s, rule := w.In.Rules.Statement(k), &w.Problem.Rows[k]
	switch {
	case s.Kind == instance.MustHaves:
		return mustHave
	case s.Kind == instance.Exclusions:
		return excluded
	case s.Kind == instance.Needs && rule.Item == item:
		return message.New("needs", "needs %s, which is out", w.Label(rule.Other))
	case s.Kind == instance.Needs:
		return message.New("needed", "%s needs it", w.Label(rule.Item))
	case s.Kind == instance.Conflicts && rule.Item == rule.Other:
		return message.New("conflicts", "conflicts with itself")
	case s.Kind == instance.Conflicts:
		return message.New("conflicts", "conflicts with %s, which is in", w.Label(rule.Item+rule.Other-item))
	}
	if said := w.sentence(k); said != nil && (said.Ratio != nil || said.Measure != ruletext.Total) {
		return w.breachOfSentence(item, k)
	}
	at, _ := slices.BinarySearchFunc(rule.Terms, item, func(t model.Term, item int) int { return t.Item - item })
	change := rule.Terms[at].Amount
	if w.units[item] > 0 {
		change *= -w.units[item]
	}
	what, excess := w.In.Rules.Text(k), w.used[k]+change-rule.Limit
	excess -= int64(cmp.Compare(excess, 0)) * rule.Tolerance
	switch {
	case s.Kind == instance.Capacity && excess < 0:
		return message.New("under_capacity", "the %s would be missed by %s", message.Capacity, s.Unit.Text(-excess))
	case s.Kind == instance.Capacity && !s.Counts():
		return message.New(OverCapacity, "the %s would be passed by %s", message.Capacity, s.Unit.Text(excess))
	case excess < 0:
		return message.New("under_limit", "%s would be missed by %s", what, s.Unit.Text(-excess))
	case !s.Counts():
		return message.New("over_limit", "%s would be passed by %s", what, s.Unit.Text(excess))
	case s.Groups != nil && s.Groups[k-s.First] != "":
		return message.New("group_is_full", "%s %s already has %s", s.Column, s.Groups[k-s.First], s.Unit.Text(w.used[k]))
	}
	return message.New("plan_is_full", "the plan already has %s (%s)", s.Unit.Text(w.used[k]), what)
}

// breachOfSentence is breach for a row that is no plain total. It gives the new figure
// unless there are so many items that working it out for each would be slow.
func (w *ruleReasons) breachOfSentence(item, k int) *message.Message {
	const few = 2000
	if w.In.Rules.Statement(k).Kind == instance.Condition || w.Items() > few {
		return message.New("rule_broken", "%s would be broken", w.In.Rules.Text(k))
	}
	units := slices.Clone(w.units)
	units[item] = 1 - min(units[item], 1)
	w.Problem.Complete(units)
	use := Uses{w.Study, units}.Of(k)
	if use.Empty {
		return message.New("rule_broken", "%s would be broken", use.Text)
	}
	return message.New("rule_broken", "%s would be broken, at %s", use.Text, use.Say(use.Used))
}
