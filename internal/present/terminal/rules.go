package terminal

// This file words what answers have to say of rules.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study"
)

// groupsInFull is the most groups of one rule that get a row each.
const groupsInFull = 40

// Of a rule with more than fewGroups, only the tight groups get a row. A table of more than
// shortTable rows stands after the chosen items.
const fewGroups, shortTable = 8, 16

// usesTable shows each rule's use beside its limit. It is nil if that would only repeat the capacity.
func (p printer) usesTable() *Table {
	if !p.Ruled() {
		return nil
	}
	t := NewTable(Left("Rule"), Right("Used"), Right("Limit"), Right("Spare"), Left(""))
	uses := p.Uses()
	for _, s := range p.Statements {
		if !study.HasAmount(&s) {
			continue
		}
		groups := make([]study.Use, s.End-s.First)
		for k := range groups {
			groups[k] = uses.Of(s.First + k)
		}
		addGroups(t, s.Text, groups)
	}
	if t.Len() == 1 || t.Len() == 2 && p.HasCapacity() {
		return nil
	}
	return t
}

func addGroups(t *Table, rule string, groups []study.Use) {
	loose := slices.DeleteFunc(slices.Clone(groups), func(u study.Use) bool { return u.Tight })
	tight := len(groups) - len(loose)
	if tight > groupsInFull {
		t.Add(rule, usedRange(groups), groups[0].Say(groups[0].Limit), "", fmt.Sprintf("tight in %d of %d groups; --json lists each", tight, len(groups)))
		return
	}
	short := len(groups) > fewGroups && len(loose) > 1
	for _, u := range groups {
		switch {
		case u.Tight:
			t.Add(u.Text, u.Say(u.Used), u.Say(u.Limit), u.Say(0), "tight")
		case short:
		case u.Empty:
			t.Add(u.Text, "-", u.Say(u.Limit))
		default:
			t.Add(u.Text, u.Say(u.Used), u.Say(u.Limit), u.Say(u.Spare()))
		}
	}
	if short {
		t.Add(fmt.Sprintf("%s: %d groups that are not tight", rule, len(loose)), usedRange(loose), loose[0].Say(loose[0].Limit))
	}
}

// usedRange says how much some groups of one rule use.
func usedRange(groups []study.Use) string {
	groups = slices.DeleteFunc(slices.Clone(groups), func(u study.Use) bool { return u.Empty })
	if len(groups) == 0 {
		return "-"
	}
	byUse := func(a, b study.Use) int { return cmp.Compare(a.Used, b.Used) }
	least, most := slices.MinFunc(groups, byUse), slices.MaxFunc(groups, byUse)
	if least.Used == most.Used {
		return least.Say(least.Used)
	}
	return least.Say(least.Used) + " to " + most.Say(most.Used)
}

// printUses writes a table of uses, unless it is nil, and counts the rules on items.
func (p printer) printUses(t *Table) {
	if t != nil {
		p.out.Printf("\n")
		p.out.Table(t)
	}
	var kept []string
	for _, s := range p.Statements {
		if noun, counted := statementNouns[s.Kind]; counted {
			kept = append(kept, Plural(s.End-s.First, noun))
		} else if s.Kind == instance.Condition {
			kept = append(kept, Printable(s.Text))
		}
	}
	if kept != nil {
		p.out.Printf("\nAlso kept: %s.\n", strings.Join(kept, ", "))
	}
}

// printBonuses lists the bonuses that the total value has.
func (p printer) printBonuses() {
	bonuses := p.Bonuses()
	if bonuses == nil {
		return
	}
	earned := slices.DeleteFunc(slices.Clone(bonuses), func(b study.Bonus) bool { return !b.Earned })
	p.out.Printf("\nBonuses in the total value: %d of %d.\n", len(earned), len(bonuses))
	for _, bonus := range earned {
		p.out.Printf("  %s\n", Printable(bonus.Text))
	}
}

// match says what an exact sum asks of a choice.
func (p printer) match() string {
	if p.Tolerant() {
		return "the capacity within the tolerance"
	}
	return "the capacity"
}

// statementNouns names one rule of each kind that is about single items.
var statementNouns = map[instance.StatementKind]string{
	instance.MustHaves: "must-have", instance.Exclusions: "exclusion", instance.Needs: "prerequisite", instance.Conflicts: "conflict",
}

// uniqueness returns a line that says whether an exact sum has other matches.
func (p printer) uniqueness() string {
	switch {
	case !p.Exact():
		return ""
	case p.Match.Unique == nil:
		return "Other choices may add up to " + p.match() + " too; top looks for them.\n"
	case *p.Match.Unique:
		return "This is the only match: no other choice adds up to " + p.match() + ".\n"
	}
	return "This is not the only match: other choices add up to " + p.match() + " too, and top lists them.\n"
}

// printNoPlan says why there is no plan.
func (p printer) printNoPlan() {
	for _, line := range NoPlan(p.Study) {
		p.out.Printf("%s\n", Printable(line))
	}
	p.out.Printf("%s", HowRead(p.Study))
}

// NoPlan returns the lines that say why a plan is missing. Those that name a rule are indented.
func NoPlan(s *study.Study) []string {
	in, plan := s.In, &s.Plan
	if plan.Status != model.Infeasible {
		return []string{fmt.Sprintf("Stopped by %s before any plan that keeps the rules was found. There may be none.", StopCause(plan.Status))}
	}
	lines := []string{"Proved infeasible: no choice keeps these rules together."}
	if len(plan.Clash) == 1 {
		lines[0] = "Proved infeasible: no choice keeps this rule."
	}
	for _, k := range plan.Clash {
		lines = append(lines, "  "+in.Rules.Text(k))
	}
	switch {
	case plan.Unnarrowed:
		lines = append(lines, "A limit stopped the search for fewer rules, so some of these may play no part.")
	case len(plan.Clash) > 1:
		lines = append(lines, "Without any one of them, the others can be kept.")
	}
	for _, c := range []struct {
		side string
		sum  *int64
	}{{"below", s.Match.Below}, {"above", s.Match.Above}} {
		if c.sum != nil {
			distance := max(*c.sum, s.Capacity()) - min(*c.sum, s.Capacity())
			lines = append(lines, fmt.Sprintf("The nearest sum %s is %s, which is off by %s.", c.side, in.Weights.Text(*c.sum), in.Weights.Text(distance)))
		}
	}
	return lines
}
