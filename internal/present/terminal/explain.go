package terminal

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/view"
	"github.com/paretopack/paretopack/internal/study"
)

// Explanation writes the reasons for a study's plan, or why there is none.
func Explanation(out *Writer, s *study.Study, e *study.Explanation) {
	switch p := (printer{s, out}); {
	case s.Plan.Missing:
		p.printClash(e)
	case e.One:
		p.printOne(e)
	case s.Ruled():
		p.printAllRuled(e)
	default:
		p.printAll(e)
	}
}

// printAll writes a row for each item, and then the reasons for the verdicts.
func (p printer) printAll(all *study.Explanation) {
	in := p.In
	p.printHead(all)
	t := NewTable(Right("#"), Left("Item"), Left("Plan"), Right("Value"), Right("Loss if reversed"), Left("Plan holds for value"), Right("Layer"))
	p.out.Stream(t, len(all.Items), func(i int, cells []string) []string {
		d, layer := all.Items[i], "-"
		if d.Layer > 0 {
			layer = strconv.Itoa(d.Layer)
		}
		return append(cells, strconv.Itoa(in.Index(i)), in.ItemName(i), p.state(i, d), in.Values.Text(in.Problem.Items[i].Value),
			p.cost(all, i), view.ValueRange(d, in.Values.Text), layer)
	})
	some := func(is func(model.Decision) bool) bool { return slices.ContainsFunc(all.Items, is) }
	if all.Status == model.Optimal && some(func(d model.Decision) bool { return !d.RangeProved }) {
		p.out.Printf("\nSome ranges of items with several units are not proved; --item finds any one.\n")
	}
	if all.Unworded {
		p.out.Printf("\nA limit leaves out the list of items that are settled without a search; --item says why for any one.\n")
	}
	if all.Unworded || !some(func(d model.Decision) bool { return d.ByRank != model.Open }) {
		return
	}
	p.out.Printf("\nSettled without a search:\n")
	p.out.Stream(NewTable(Right(""), Left(""), Left("")), len(all.Items), func(i int, cells []string) []string {
		if all.Items[i].ByRank == model.Open {
			return cells
		}
		return append(cells, strconv.Itoa(in.Index(i)), in.ItemName(i), all.Reason(i).Say(message.Command))
	})
	if some(func(d model.Decision) bool { return d.ByRank != model.Open && d.Layer > 0 }) {
		p.out.Printf("\n%s\n", view.RankNote)
	}
}

func (p printer) printHead(x *study.Explanation) {
	if x.Status != model.Optimal {
		p.out.Printf("Stopped by %s. What is not proved is marked.\n", StopCause(x.Status))
	}
	p.printPlanLine()
	p.out.Printf("\n")
}

// state says whether an item is in, and with how many units if it has several.
func (p printer) state(i int, d model.Decision) string {
	switch quantities := p.In.Problem.Quantities; {
	case d.Count == 0:
		return "out"
	case quantities != nil && quantities[i] == model.Unlimited:
		return fmt.Sprintf("in, %d", d.Count)
	case quantities != nil && quantities[i] > 1:
		return fmt.Sprintf("in, %d of %d", d.Count, quantities[i])
	}
	return "in"
}

// cost says what reversing a decision loses.
func (p printer) cost(x *study.Explanation, k int) string {
	d := &x.Items[k]
	loss := func(value int64) string { return p.In.Values.Text(p.Problem.Loss(x.Plan.Value, value)) }
	switch {
	case x.Proved(k) && !d.Reversible:
		return "impossible"
	case x.Proved(k):
		return loss(d.Flipped)
	case x.Plan.Status == model.Optimal && d.Reversible:
		return "not proved: " + loss(d.FlippedBound) + " to " + loss(d.Flipped)
	}
	return "not proved"
}

// printOne writes all that is known of one item.
func (p printer) printOne(x *study.Explanation) {
	i, d, verdict := x.First, x.Items[0], x.Reason(0).Say(message.Command)
	in, it := p.In, p.In.Problem.Items[i]
	p.printHead(x)
	p.out.Printf("%s is %s: ", Printable(p.Label(i)), p.state(i, d))
	if p.Weighted() {
		p.out.Printf("weight %s, ", in.Weights.Text(it.Weight))
	}
	p.out.Printf("value %s", in.Values.Text(it.Value))
	if d.Layer > 0 {
		p.out.Printf(", layer %d", d.Layer)
	}
	p.out.Printf(".\n")
	if verdict != "" && d.ByRank == model.Open {
		p.out.Printf("Rules in the way: %s.\n", Printable(verdict))
	} else if verdict != "" {
		p.out.Printf("Its verdict is %s.\n", Printable(verdict))
		if d.Layer > 0 {
			p.out.Printf("%s\n", view.RankNote)
		}
	}
	if d.RangeProved && (d.Lowest != math.MinInt64 || d.Highest != math.MaxInt64) {
		p.out.Printf("The plan stays best while its value is %s.\n", view.ValueRange(d, in.Values.Text))
	}
	action := "Taking it"
	if d.Count > 0 {
		action = "Dropping it"
	}
	switch {
	case !d.Reversible && x.Proved(0):
		p.out.Printf("%s is impossible.\n", action)
	case x.Changes == nil:
		p.out.Printf("%s has a cost that is %s.\n", action, p.cost(x, 0))
	default:
		p.out.Printf("%s costs %s: the best plan is then worth %s.\n\n", action, p.cost(x, 0), in.Values.Text(d.Flipped))
		p.printSwap(x.Changes)
	}
}

// printSwap lists what comes in and what goes out, with the change in the totals.
func (p printer) printSwap(changes []model.Change) {
	in := p.In
	t := NewTable(Left("Swap"), Left("Item"), Right("Weight").OnlyIf(p.Weighted()), Right("Value"))
	for _, side := range []string{"in", "out"} {
		for _, c := range changes {
			if it := in.Problem.Items[c.Item]; (c.Units > 0) == (side == "in") {
				t.Add(side, p.units(c), in.Weights.Text(c.Units*it.Weight), in.Values.Text(c.Units*it.Value))
			}
		}
	}
	p.out.Table(t)
}
