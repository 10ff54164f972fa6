package terminal

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/view"
	"github.com/paretopack/paretopack/internal/study"
)

// printAllRuled writes what each rule costs, and then a row for each item.
func (p printer) printAllRuled(x *study.Explanation) {
	in := p.In
	p.printHead(x)
	if x.Costs != nil {
		p.printCosts(x)
		p.out.Printf("\n")
	}
	several := func(i int) bool { return in.Problem.Quantities != nil && in.Problem.Quantities[i] > 1 }
	ranged := slices.ContainsFunc(x.Items, func(d model.Decision) bool { return d.RangeProved && d.Reversible })
	t := NewTable(Right("#"), Left("Item"), Left("Plan"), Right("Value"), Right("Loss if reversed"),
		Left("Plan holds for value").OnlyIf(ranged), Left("Rules in the way"))
	p.out.Stream(t, len(x.Items), func(i int, cells []string) []string {
		d := x.Items[i]
		holds := view.ValueRange(d, in.Values.Text)
		if !d.RangeProved && several(i) {
			holds = "-"
		}
		return append(cells, strconv.Itoa(in.Index(i)), in.ItemName(i), p.state(i, d), in.Values.Text(in.Problem.Items[i].Value), p.cost(x, i), holds, x.Reason(i).Say(message.Command))
	})
}

// printCosts shows the optimum without each rule. Of a statement that makes several
// rules, it lists only those that may cost something on their own.
func (p printer) printCosts(x *study.Explanation) {
	planned := !x.Plan.Missing
	t := NewTable(Left("Rule"), Right("Used").OnlyIf(planned), Right("Best without it"), Right("Gain").OnlyIf(planned))
	uses, listed := p.Uses(), 0
	for _, c := range x.Costs {
		s, text, used := c.Statement, c.Text, ""
		if c.Row == study.Whole {
			listed = 0
		} else if study.HasAmount(s) {
			used = usedRange([]study.Use{uses.Of(c.Row)})
		}
		if c.Row != study.Whole && s.End-s.First > 1 {
			if planned && c.Proved && !c.Unbounded && c.Value == x.Plan.Value {
				continue
			}
			text = "  " + text
			listed++
			if listed > groupsInFull {
				if listed == groupsInFull+1 {
					t.Add("  and more, which --json lists")
				}
				continue
			}
		}
		best, gain := p.without(x, &c)
		t.Add(text, used, best, gain)
	}
	p.out.Table(t)
}

// without words the optimum without a rule, and by how much that beats the plan.
func (p printer) without(x *study.Explanation, c *study.Cost) (best, gain string) {
	text := p.In.Values.Text
	switch {
	case c.Unbounded:
		return "no limit", ""
	case c.Proved && !c.Found:
		return "still no plan", ""
	case c.Proved:
		return text(c.Value), text(p.Problem.Loss(c.Value, x.Plan.Value))
	case c.Found:
		return fmt.Sprintf("not proved: %s to %s", text(min(c.Value, c.Bound)), text(max(c.Value, c.Bound))), ""
	}
	return "not proved", ""
}

// printClash says why there is no plan, and what dropping each rule to blame would give.
func (p printer) printClash(x *study.Explanation) {
	p.printNoPlan()
	if x.Costs != nil {
		p.out.Printf("\n")
		p.printCosts(x)
	}
}
