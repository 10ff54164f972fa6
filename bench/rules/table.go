package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// table prints Markdown. The first solver's column has times, and each other's has its time over that one.
type table struct {
	out     io.Writer
	solvers []solver
	rows    []row
	byWork  bool
}

func (t *table) line(cells ...string) {
	_, _ = fmt.Fprintf(t.out, "| %s |\n", strings.Join(cells, " | "))
}

func (t *table) header(cells ...string) {
	for _, s := range t.solvers[1:] {
		cells = append(cells, s.name)
	}
	t.line(cells...)
	t.line(append([]string{"---"}, slices.Repeat([]string{"--:"}, len(cells)-1)...)...)
}

func (t *table) add(r row, show bool) {
	t.rows = append(t.rows, r)
	if !show {
		return
	}
	if len(t.rows) == 1 {
		t.header("Problem", "Best", t.solvers[0].name)
	}
	cells := []string{r.file, r.best, t.cost(r.answers[0].cost) + r.remarks(0)}
	for s := 1; s < len(t.solvers); s++ {
		cells = append(cells, fmt.Sprintf("%.2f×%s", r.answers[s].cost/r.answers[0].cost, r.remarks(s)))
	}
	t.line(cells...)
}

func (t *table) summarise() {
	_, _ = fmt.Fprintln(t.out)
	t.header("Suite", "Problems", "Mean", "Worst")
	for i, r := range t.rows {
		if !slices.ContainsFunc(t.rows[:i], func(earlier row) bool { return earlier.suite() == r.suite() }) {
			t.summary(r.suite(), slices.DeleteFunc(slices.Clone(t.rows), func(other row) bool { return other.suite() != r.suite() }))
		}
	}
	if len(t.rows) > 0 {
		t.summary("all", t.rows)
	}
}

// summary gives geometric means, and the least ratio beside each mean of ratios.
func (t *table) summary(name string, rows []row) {
	mean, _, worst := spread(rows, func(r row) float64 { return r.answers[0].cost })
	cells := []string{name, fmt.Sprint(len(rows)), t.cost(mean), t.cost(worst) + timeOuts(rows, 0)}
	for s := 1; s < len(t.solvers); s++ {
		mean, least, _ := spread(rows, func(r row) float64 { return r.answers[s].cost / r.answers[0].cost })
		cells = append(cells, fmt.Sprintf("%.2f× (least %.2f×)%s", mean, least, timeOuts(rows, s)))
	}
	t.line(cells...)
}

func spread(rows []row, of func(row) float64) (mean, least, most float64) {
	least = math.Inf(1)
	for _, r := range rows {
		x := of(r)
		mean, least, most = mean+math.Log(x), min(least, x), max(most, x)
	}
	return math.Exp(mean / float64(len(rows))), least, most
}

func timeOuts(rows []row, solver int) string {
	count := 0
	for _, r := range rows {
		if !r.answers[solver].proved {
			count++
		}
	}
	if count == 0 {
		return ""
	}
	return fmt.Sprintf(" [%d timed out]", count)
}

// remarks tells a process's memory, and how good a plan is that was not proved.
func (r row) remarks(solver int) (text string) {
	a := r.answers[solver]
	if a.peak > 0 {
		text = fmt.Sprintf(", %d MiB", a.peak>>20)
	}
	switch short := r.shortfall(a); {
	case a.proved:
		return text
	case a.wrong:
		return text + " [wrong]"
	case math.IsNaN(short):
		return text + " [no plan]"
	default:
		return text + fmt.Sprintf(" [unproved, %.2f%% short]", 100*short)
	}
}

func (t *table) cost(cost float64) string {
	if t.byWork {
		return fmt.Sprintf("%.2f M", 1000*cost)
	}
	return fmt.Sprintf("%.2f ms", 1000*cost)
}

// count prints the counters of the techniques that were called.
func (t *table) count(counters *knapsack.Counters) {
	_, _ = fmt.Fprint(t.out, "\n| Technique | Calls | Gains |\n|---|--:|--:|\n")
	for technique := range knapsack.AllTechniques.Each() {
		if c := counters.Of(technique); c.Calls.Load() > 0 {
			t.line(technique.String(), fmt.Sprint(c.Calls.Load()), fmt.Sprint(c.Gains.Load()))
		}
	}
}
