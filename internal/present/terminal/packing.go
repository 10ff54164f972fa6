package terminal

import (
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/view"
	"github.com/paretopack/paretopack/internal/study"
)

// Packing writes a plan for several bins: whether it is proved, the totals, each bin with
// its loads and items, and what is left out.
func Packing(out *Writer, s *study.Study) {
	if s.Plan.Missing {
		for _, line := range noPacking(s) {
			out.Printf("%s\n", Printable(line))
		}
		out.Printf("%s%s\n", HowRead(s), Printable(view.PackSetting(s.Pack)))
		return
	}
	v := view.NewPacking(s)
	out.Printf("%s\n%s%s%s\n", PackVerdict(s, v), doubt(s), HowRead(s), Printable(v.Setting))
	if s.Pack.Rounded && !s.In.Rounded {
		out.Printf("This answer is for rounded numbers. Amounts were rounded up, so whatever fits here truly fits.\n")
	}
	totals := NewTable(Left(""), Right(""))
	for _, total := range v.Totals {
		totals.Add(total[:]...)
	}
	out.Printf("\n")
	out.Table(totals)
	printBins(out, v, s.In.Named())
	printNames(out, "Left out", v.LeftOut)
	printNames(out, "Bins that stay empty", v.Unused)
}

// PackVerdict says in a sentence or two whether a packing is proved.
func PackVerdict(s *study.Study, v *view.Packing) string {
	if s.Proved() {
		return "Proved optimal: " + v.Proof + "."
	}
	return "Not proved optimal: stopped by " + StopCause(s.Plan.Status) + ". This is the best packing so far (gap " + Gap(s.Plan.Value, s.Plan.Bound) + ")."
}

func noPacking(s *study.Study) []string {
	if s.Plan.Status == model.Infeasible {
		return view.NoPacking(s.Pack)
	}
	return []string{"Stopped by " + StopCause(s.Plan.Status) + " before any packing was found. There may be none."}
}

// printBins lines up the items of all bins.
func printBins(out *Writer, v *view.Packing, named bool) {
	cells := func(it view.PackedItem) []string {
		if named {
			return []string{"", it.Text(), it.Weight}
		}
		// An item without a name is known by its size.
		return []string{"", strconv.FormatInt(it.Units, 10) + " × " + it.Weight, "(" + it.Name + ")"}
	}
	t := NewTable(Left(""), Left(""), Right(""))
	for _, b := range v.Bins {
		for _, it := range b.Items {
			t.measure(cells(it))
		}
	}
	for _, b := range v.Bins {
		head := b.Title
		if b.Count > 1 {
			head += " (" + strconv.FormatInt(b.Count, 10) + " alike)"
		}
		facts := b.Loads
		if b.Match != "" {
			facts = append(facts, b.Match)
		}
		out.Printf("\n%s\n", Printable(strings.TrimSuffix(head+": "+strings.Join(facts, "; "), ": ")))
		t.Clear()
		for _, it := range b.Items {
			t.Add(cells(it)...)
		}
		out.Table(t)
	}
}

// printNames lists names in lines of about 80 characters, unless there are none.
func printNames(out *Writer, title string, names []string) {
	if len(names) == 0 {
		return
	}
	line := title + ":"
	out.Printf("\n")
	for at, name := range names {
		if at > 0 && len(line)+len(name) > 78 {
			out.Printf("%s\n", line)
			line = " "
		}
		line += " " + Printable(name) + ","
	}
	out.Printf("%s.\n", strings.TrimSuffix(line, ","))
}
