package terminal

// This file words what answers have to say of rules.

import (
	"fmt"
	"math"
	"strings"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study"
)

// groupsInFull is the most groups of one rule that get a row each.
const groupsInFull = 40

// printUses shows each rule's use beside its limit, and counts the rules on items.
func (p printer) printUses() {
	t := NewTable(Left("Rule"), Right("Used"), Right("Limit"), Right("Spare"), Left(""))
	uses := p.Uses()
	var kept []string
	for _, s := range p.Statements {
		if noun, counted := statementNouns[s.Kind]; counted {
			kept = append(kept, Plural(s.End-s.First, noun))
			continue
		}
		least, most, tight := int64(math.MaxInt64), int64(math.MinInt64), 0
		for k := s.First; k < s.End; k++ {
			u, mark := uses.Of(k), ""
			least, most = min(least, u.Used), max(most, u.Used)
			if u.Tight {
				mark, tight = "tight", tight+1
			}
			if s.End-s.First <= groupsInFull {
				t.Add(u.Text, u.Unit.Text(u.Used), u.Unit.Text(u.Limit), u.Unit.Text(u.Spare()), mark)
			}
		}
		if groups := s.End - s.First; groups > groupsInFull {
			t.Add(s.Text, s.Unit.Text(least)+" to "+s.Unit.Text(most), s.Unit.Text(uses.Of(s.First).Limit), "",
				fmt.Sprintf("tight in %d of %d groups; --json lists each", tight, groups))
		}
	}
	if onlyCapacity := len(t.rows) == 2 && p.HasCapacity(); len(t.rows) > 1 && !onlyCapacity {
		p.out.Printf("\n")
		p.out.Table(t)
	}
	if kept != nil {
		p.out.Printf("\nAlso kept: %s.\n", strings.Join(kept, ", "))
	}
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
		return "Other choices may add up to the capacity too; top looks for them.\n"
	case *p.Match.Unique:
		return "This is the only match: no other choice adds up to the capacity.\n"
	}
	return "This is not the only match: other choices add up to the capacity too, and top lists them.\n"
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
