package terminal

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// Batch writes the plans of a list that are new.
func Batch(out *Writer, s *study.Study, b *study.Batch) { printer{s, out}.printBatch(b) }

func (p printer) printBatch(r *study.Batch) {
	in, first := p.In, r.First
	columns := []Column{Right("Rank"), Right("Value"), Right("Loss"), Right("Weight").OnlyIf(p.Weighted())}
	for _, tie := range p.Ties(nil) {
		columns = append(columns, Right(tie.Goal))
	}
	rows := NewTable(append(columns, Left("Difference from the best"))...)
	for rank := first; rank < len(r.Plans); rank++ {
		plan := r.Plans[rank]
		difference := p.difference(plan.Changes)
		if rank >= r.Proved {
			difference = "(not proved) " + difference
		}
		cells := []string{strconv.Itoa(rank + 1), in.Values.Text(plan.Value), in.Values.Text(p.Loss(plan.Value)),
			in.Weights.Text(plan.Weight)}
		for _, tie := range p.Ties(plan.Changes) {
			cells = append(cells, tie.Unit.Text(tie.Total))
		}
		rows.Add(append(cells, difference)...)
	}
	if first == 0 {
		p.printPlanLine()
		p.printBest()
	} else {
		rows.rows = rows.rows[1:] // without the titles
	}
	p.out.Table(rows)
}

// printBest names the items of the best plan, from which the others are told apart.
func (p printer) printBest() {
	const most = 30
	var names []string
	for _, c := range p.Plan.Holdings(nil)[:min(most, len(p.Plan.Selected))] {
		names = append(names, p.units(c))
	}
	list := cmp.Or(strings.Join(names, ", "), "nothing")
	if more := len(p.Plan.Selected) - most; more > 0 {
		list += fmt.Sprintf(" and %d more, which solve lists", more)
	}
	p.out.Printf("It holds %s.\n\n", Printable(list))
}

func (p printer) difference(changes []model.Change) string {
	var added, removed, parts []string
	for _, c := range changes {
		if c.Units > 0 {
			added = append(added, p.units(c))
		} else {
			removed = append(removed, p.units(c))
		}
	}
	if added != nil {
		parts = append(parts, "add "+strings.Join(added, ", "))
	}
	if removed != nil {
		parts = append(parts, "drop "+strings.Join(removed, ", "))
	}
	return cmp.Or(strings.Join(parts, "; "), "-")
}

// ListEnd says why a finished list has fewer plans than were asked for.
func ListEnd(s *study.Study, asked *option.Values) string {
	within := ""
	if asked.Within.Share != nil {
		within = " within " + asked.Within.Text + " of the best"
	}
	switch {
	case asked.Exposure.Share != nil:
		return fmt.Sprintf("No other plan%s keeps each item to %s of the plans asked for.", within, asked.Exposure.Text)
	case asked.Differ > 1:
		return fmt.Sprintf("No other plan%s differs from all of these in at least %d items.", within, asked.Differ)
	case within != "":
		return "No other plan is" + within + "."
	case s.ListsEveryMatch():
		return "There is no other match."
	case s.Exact() && !s.Tolerant():
		return "There is no other match, apart from those that only add or drop items of weight 0."
	case s.Ruled():
		return "Every other plan that keeps the rules is one that a unit more or less would improve."
	}
	return "There is no other plan to which nothing more can be added."
}
