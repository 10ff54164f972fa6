package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/present/terminal"
	"github.com/paretopack/paretopack/layers"
)

// subsetColumns lays out rows that are printed as they come, so its widths are
// those of the largest totals that could.
type subsetColumns struct {
	in            *instance.Instance
	weight, value int
}

func (s *subsets) subsetColumns() subsetColumns {
	var gains, losses int64
	for _, item := range s.in.Problem.Items {
		gains, losses = gains+max(item.Value, 0), losses+min(item.Value, 0)
	}
	width := func(title string, unit instance.Unit, largest int64) int {
		whole, _, _ := strings.Cut(unit.Text(largest), ".")
		return max(len(title), len(whole)+min(unit.Decimals, 1)+unit.Decimals)
	}
	return subsetColumns{
		s.in, width("Weight", s.in.Weights, s.in.Problem.Capacity),
		max(width("Value", s.in.Values, gains), width("Value", s.in.Values, losses)),
	}
}

func (c subsetColumns) header() string {
	return fmt.Sprintf("%*s  %*s  Items", c.weight, "Weight", c.value, "Value")
}

func (c subsetColumns) append(line []byte, subset layers.Subset) []byte {
	line = fmt.Appendf(line, "%*s  %*s  ", c.weight, c.in.Weights.Text(subset.Weight), c.value, c.in.Values.Text(subset.Value))
	return appendNames(line, c.in, subset.Items)
}

func appendNames(line []byte, in *instance.Instance, items []int) []byte {
	if len(items) == 0 {
		return append(line, "(nothing)"...)
	}
	for k, i := range items {
		if k > 0 {
			line = append(line, ", "...)
		}
		line = append(line, terminal.Printable(in.ItemName(i))...)
	}
	return line
}

func repeatNote(g layers.Generating) string {
	if g.RepeatOf == (layers.Label{}) {
		return ""
	}
	return "  (repeats " + g.RepeatOf.String() + ")"
}

// traceRows is how many steps are lined up and printed together.
const traceRows = 100

// printTrace writes how a generating subset is built, and then the subset.
func (s *subsets) printTrace(ctx context.Context, g layers.Generating, first bool) {
	weight := s.in.Weights.Text
	if first {
		s.out.Printf("Each subset starts from %s, with a room of %s. A * marks an additional member.\n",
			terminal.Plural(s.FixedLayers, "fixed layer"), weight(s.ResidualCapacity))
	}
	s.out.Printf("\n%s\n", g.Label)
	t := terminal.NewTable(terminal.Left("  Pass"), terminal.Left("Step"), terminal.Right("Room left"), terminal.Left("Free items before it"))
	var last layers.Step
	for last = range s.Trace(g.Label) {
		t.Add("  "+last.Pass.String(), s.describeStep(last), weight(last.Room), s.list(last.Free, s.markAdditional))
		if t.Len() == traceRows {
			s.out.Table(t)
			t.Clear()
		}
		if ctx.Err() != nil || s.out.Err() != nil {
			last.Item = -1
			break
		}
	}
	s.out.Table(t)
	if last.Item >= 0 {
		s.out.Printf("  Ended: the lightest free item weighs %s and the room left is %s, so nothing more fits.\n",
			weight(s.in.Problem.Items[last.Item].Weight), weight(last.Room))
	}
	s.out.Printf("  Weight %s, value %s: %s%s\n",
		weight(g.Weight), s.in.Values.Text(g.Value), appendNames(nil, s.in, g.Items), repeatNote(g))
}

func (s *subsets) describeStep(step layers.Step) string {
	switch {
	case step.Taken:
		return "take " + s.in.ItemName(step.Item)
	case step.Item >= 0:
		return s.in.ItemName(step.Item) + " does not fit"
	case step.Pass == layers.Forward:
		return "none further on"
	}
	return "none additional"
}

func (s *subsets) markAdditional(item int) string {
	if s.LayerOf(item) > s.StartLayer {
		return s.in.ItemName(item) + "*"
	}
	return s.in.ItemName(item)
}
