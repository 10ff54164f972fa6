package main

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// tally sums up one solver's outcomes over some instances.
type tally struct {
	ratio        float64 // geometric mean of its time ÷ the first solver's
	total, worst float64
	peak         int64
	count        map[verdict]int
}

func tallyOf(rows []row, solver int) tally {
	t := tally{count: map[verdict]int{}}
	var logs float64
	for _, r := range rows {
		o := r.outcomes[solver]
		logs += math.Log(o.seconds / r.outcomes[0].seconds)
		t.total, t.worst, t.peak = t.total+o.seconds, max(t.worst, o.seconds), max(t.peak, o.peak)
		t.count[o.verdict]++
	}
	t.ratio = math.Exp(logs / float64(len(rows)))
	return t
}

// mishaps returns a remark such as " (2 timed out, 1 failed)", or nothing.
func (t tally) mishaps() string {
	var list []string
	for _, v := range []verdict{timedOut, failed, wrong} {
		if t.count[v] > 0 {
			list = append(list, fmt.Sprint(t.count[v], " ", v))
		}
	}
	if list == nil {
		return ""
	}
	return " (" + strings.Join(list, ", ") + ")"
}

// summary returns a suite's results in Markdown.
func summary(suite string, o *options, solvers []solver, rows []row) string {
	known := 0
	for _, r := range rows {
		if r.reference != "" {
			known++
		}
	}
	return fmt.Sprintf("### %s\n\nInstances: %d, of which %d have a reference optimum; %v.\n\n%s\n%s\n",
		suite, len(rows), known, o, markdown(classTable(solvers, rows)), markdown(solverTable(solvers, rows)))
}

func classTable(solvers []solver, rows []row) [][]string {
	header := []string{"Class", "Instances", "Total", "Worst", "Peak memory"}
	for _, s := range solvers[1:] {
		header = append(header, s.name)
	}
	classes := map[string][]row{}
	for _, r := range rows {
		classes[r.class] = append(classes[r.class], r)
	}
	table := [][]string{header}
	add := func(class string, rows []row) {
		ours := tallyOf(rows, 0)
		cells := []string{class, fmt.Sprint(len(rows), ours.mishaps()),
			formatSeconds(ours.total), formatSeconds(ours.worst), formatBytes(ours.peak)}
		for i := 1; i < len(solvers); i++ {
			t := tallyOf(rows, i)
			cells = append(cells, threeDigits(t.ratio)+"×"+t.mishaps())
		}
		table = append(table, cells)
	}
	for _, class := range slices.Sorted(maps.Keys(classes)) {
		add(class, classes[class])
	}
	add("**all**", rows)
	return table
}

func solverTable(solvers []solver, rows []row) [][]string {
	table := [][]string{{"Solver", "Solved", "Mean ratio", "Total ratio", "Total", "Worst", "Peak memory"}}
	ours := tallyOf(rows, 0)
	for i, s := range solvers {
		t := tallyOf(rows, i)
		table = append(table, []string{s.name, fmt.Sprint(t.count[solved], t.mishaps()),
			threeDigits(t.ratio) + "×", threeDigits(t.total/ours.total) + "×",
			formatSeconds(t.total), formatSeconds(t.worst), formatBytes(t.peak)})
	}
	return table
}

// markdown pads the cells, so that the table also reads well on a terminal.
func markdown(table [][]string) string {
	widths := make([]int, len(table[0]))
	for _, cells := range table {
		for i, cell := range cells {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	rule := []string{strings.Repeat("-", widths[0])}
	for _, width := range widths[1:] {
		rule = append(rule, strings.Repeat("-", max(1, width-1))+":")
	}
	var text strings.Builder
	for _, cells := range slices.Insert(table, 1, rule) {
		fmt.Fprintf(&text, "| %-*s |", widths[0], cells[0])
		for i, cell := range cells[1:] {
			fmt.Fprintf(&text, " %*s |", widths[i+1], cell)
		}
		text.WriteByte('\n')
	}
	return text.String()
}

// threeDigits writes x > 0 with at least three significant digits and no exponent.
func threeDigits(x float64) string {
	return strconv.FormatFloat(x, 'f', max(0, 2-int(math.Floor(math.Log10(x)))), 64)
}

func formatSeconds(s float64) string {
	switch {
	case s < 1e-3:
		return threeDigits(s*1e6) + " µs"
	case s < 1:
		return threeDigits(s*1e3) + " ms"
	}
	return threeDigits(s) + " s"
}

func formatBytes(n int64) string {
	if n == 0 {
		return "unknown"
	}
	return fmt.Sprintf("%d MiB", (n+1<<20-1)>>20)
}
