package terminal

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/internal/study"
)

// Plan writes a study's plan: whether it is proved, the totals, and the chosen items.
func Plan(out *Writer, s *study.Study) {
	if s.Pack != nil {
		Packing(out, s)
		return
	}
	printer{s, out}.printPlan()
}

func (p printer) printPlan() {
	in, r := p.In, &p.Plan
	if r.Missing {
		p.printNoPlan()
		return
	}
	totals := NewTable(Left(""), Right(""))
	totals.Add("Total value", in.Values.Text(r.Value))
	for _, tie := range p.Ties(nil) {
		totals.Add("Then "+tie.Goal, tie.Unit.Text(tie.Total))
	}
	switch {
	case r.Status != model.Optimal && r.Value == r.Bound:
		p.out.Printf("Not proved optimal: the total value is the best, but %s stopped the search among the plans that tie.\n", StopCause(r.Status))
	case r.Status != model.Optimal:
		p.out.Printf("Not proved optimal: stopped by %s. This is the best choice so far (gap %s).\n",
			StopCause(r.Status), Gap(r.Value, r.Bound))
		totals.Add(p.boundName(), in.Values.Text(r.Bound))
	case !p.Ruled():
		p.out.Printf("Proved optimal: no choice that fits is worth more.\n")
	case p.Exact() && !p.Tolerant() && in.Columns.Weight != "" && in.Columns.Weight == in.Columns.Value:
		p.out.Printf("Found a match: this choice adds up to the capacity exactly.\n")
	case p.Minimizes():
		p.out.Printf("Proved optimal: no choice that keeps the rules has a lower total value.\n")
	default:
		p.out.Printf("Proved optimal: no choice that keeps the rules is worth more.\n")
	}
	if p.Weighted() {
		totals.Add("Total weight", in.Weights.Text(r.Weight))
	}
	if p.HasCapacity() {
		totals.Add("Capacity", in.Weights.Text(p.Capacity()))
		totals.Add("Spare capacity", in.Weights.Text(p.Capacity()-r.Weight))
	}
	p.out.Printf("%s%s%s\n", doubt(p.Study), p.uniqueness(), HowRead(p.Study))
	p.out.Table(totals)
	uses := p.usesTable()
	if uses != nil && uses.Len() > shortTable {
		p.printItems()
		p.printBonuses()
		p.printUses(uses)
		return
	}
	p.printUses(uses)
	p.printItems()
	p.printBonuses()
}

func (p printer) printItems() {
	in, r := p.In, &p.Plan
	all := Plural(p.Items(), "item")
	switch {
	case len(r.Selected) == 0:
		p.out.Printf("\nChosen: 0 of %s.\n", all)
	case in.Named() || r.Counts != nil:
		p.out.Printf("\nChosen: %d of %s.\n", len(r.Selected), all)
		p.printChosen()
	default:
		p.out.Printf("\nChosen: %d of %s, by their place in the file.\n", len(r.Selected), all)
		p.printIndexes()
	}
}

func (p printer) printChosen() {
	in, r := p.In, &p.Plan
	each := ""
	if r.Counts != nil {
		each = " each"
	}
	t := NewTable(Right("#"), Left("Item"), Right("Weight"+each).OnlyIf(p.Weighted()), Right("Value"+each), Right("Count").OnlyIf(r.Counts != nil))
	p.out.Stream(t, len(r.Selected), func(k int, cells []string) []string {
		i := r.Selected[k]
		item := in.Problem.Items[i]
		return append(cells, strconv.Itoa(in.Index(i)), in.ItemName(i), in.Weights.Text(item.Weight), in.Values.Text(item.Value), strconv.FormatInt(r.Count(k), 10))
	})
}

// printIndexes lists nameless items in lines of at most 80 characters.
func (p printer) printIndexes() {
	var line []byte
	for _, i := range p.Plan.Selected {
		index := strconv.Itoa(p.In.Index(i))
		if len(line)+len(index) > 80 {
			p.out.Printf("%s\n", line[:len(line)-1])
			line = line[:0]
		}
		line = append(append(line, index...), ' ')
	}
	p.out.Printf("%s\n", line[:len(line)-1])
}

// batchRow has fixed widths, as each row is printed when it is ready.
const batchRow = "%-12s  %14s  %14s  %9s  %s\n"

// BatchHead writes the titles of the table of a batch.
func BatchHead(out *Writer) { out.Printf(batchRow, "Status", "Value", "Bound", "Seconds", "Instance") }

// BatchLine is one instance's row in the table of a batch.
func BatchLine(result *record.Result) []byte {
	h := result.Header()
	if result.Err != nil {
		return fmt.Appendf(nil, batchRow, h.Status, "-", "-", "-", Printable(h.Instance))
	}
	line := fmt.Appendf(nil, batchRow, h.Status, cmp.Or(h.Value, "-"), cmp.Or(h.Bound, "-"),
		fmt.Sprintf("%.3f", result.Study.Elapsed.Seconds()), Printable(h.Instance))
	notes := doubt(result.Study) + HowRead(result.Study)
	if h.Conflict != nil {
		notes += "Conflict: " + Printable(strings.Join(h.Conflict, "; ")) + "\n"
	}
	for note := range strings.Lines(notes) {
		line = append(append(line, "    "...), note...)
	}
	return line
}
