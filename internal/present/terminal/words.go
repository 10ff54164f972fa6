package terminal

// This file holds the words that several answers share.

import (
	"fmt"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study"
)

// printer writes about one study.
type printer struct {
	*study.Study
	out *Writer
}

// StopCause finishes a sentence that starts with "Stopped by".
func StopCause(s model.Status) string {
	switch s {
	case model.TimedOut:
		return "the time limit"
	case model.OutOfMemory:
		return "the memory limit"
	case model.WithinGap:
		return "the gap limit"
	default:
		return "an interrupt"
	}
}

// Gap says how far a value may be from the optimum, as a share of the larger of it
// and its bound.
func Gap(value, bound int64) string {
	if value == bound {
		return "0%"
	}
	low, high := min(value, bound), max(value, bound)
	percent := 100 * float64(uint64(high-low)) / float64(max(high, -low))
	if percent < 0.0001 {
		return "under 0.0001%"
	}
	return fmt.Sprintf("%.3g%%", percent)
}

// HowRead returns the lines with which text output says which columns were used, what
// the verdict leaves out, and whether numbers were rounded. It is empty if there is nothing to say.
func HowRead(s *study.Study) string {
	in := s.In
	var used []string
	for _, c := range [][2]string{
		{"name", in.Columns.Name}, {"weight", in.Columns.Weight},
		{"value", in.Columns.Value}, {"quantity", in.Columns.Quantity},
	} {
		if c[1] != "" {
			used = append(used, fmt.Sprintf(`%s = "%s"`, c[0], Printable(c[1])))
		}
	}
	var lines string
	if used != nil {
		lines = "Columns: " + strings.Join(used, ", ") + "\n"
	}
	if scope := s.Scope(); scope != "" {
		lines += scope + "\n"
	}
	if in.Rounded {
		lines += "This answer is for rounded numbers. Weights were rounded up, so whatever fits here truly fits.\n"
	}
	return lines
}

// doubt returns the line that follows the verdict if the plan has an item that may be none.
func doubt(s *study.Study) string {
	if warning := s.Doubt(); warning != nil {
		return message.Command.Say(warning) + ".\n"
	}
	return ""
}

func (p printer) boundName() string {
	if p.Minimizes() {
		return "Lower bound"
	}
	return "Upper bound"
}

// units names some units of an item, such as "3 × Bolts".
func (p printer) units(c model.Change) string {
	if units := max(c.Units, -c.Units); units > 1 {
		return fmt.Sprintf("%d × %s", units, p.Label(c.Item))
	}
	return p.Label(c.Item)
}

// printPlanLine sums up the best plan.
func (p printer) printPlanLine() {
	in, plan := p.In, &p.Plan
	state := "proved optimal"
	if !p.Proved() {
		state = "not proved optimal, " + strings.ToLower(p.boundName()) + " " + in.Values.Text(plan.Bound)
	}
	totals := "value " + in.Values.Text(plan.Value)
	if p.Weighted() {
		totals += ", weight " + in.Weights.Text(plan.Weight)
	}
	if p.HasCapacity() {
		totals += " of " + in.Weights.Text(p.Capacity())
	}
	p.out.Printf("Best plan (%s): %s, %d of %s.\n%s%s", state, totals, len(plan.Selected), Plural(p.Items(), "item"), doubt(p.Study), HowRead(p.Study))
}
