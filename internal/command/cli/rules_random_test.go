package cli

// These tests draw a table and flags, and compare each command's JSON with a walk through
// all plans. The walk works from what was drawn, so it shares nothing with the readers.

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack/internal/present/record"
)

// drawn is a small problem. Its numbers count tenths.
type drawn struct {
	items    []drawnItem
	rules    []drawnRule // the first is the capacity
	flags    []string
	minimize bool
}

type drawnItem struct {
	cost, worth, hours, stock int
	team                      string
}

// drawnRule keeps a plan if its sum compares with the limit as sign says.
type drawnRule struct {
	text, sign string
	sum        func(plan []int) int
	limit      int
}

func (r *drawnRule) keeps(plan []int) bool {
	side := cmp.Compare(r.sum(plan), r.limit)
	return side == 0 || side < 0 && r.sign == "<=" || side > 0 && r.sign == ">="
}

func decimalOf(tenths int) string { return strconv.FormatFloat(float64(tenths)/10, 'f', -1, 64) }

func tenthsOf(n json.Number) int {
	x, _ := n.Float64()
	return int(math.Round(10 * x))
}

// total returns the function that adds up an amount over a plan.
func (d *drawn) total(amount func(drawnItem) int) func([]int) int {
	return func(plan []int) (sum int) {
		for i, units := range plan {
			sum += units * amount(d.items[i])
		}
		return sum
	}
}

func (d *drawn) value(plan []int) int {
	return d.total(func(it drawnItem) int { return it.worth })(plan)
}

func drawProblem(t *rapid.T) (d *drawn, table string) {
	d = &drawn{minimize: rapid.Bool().Draw(t, "minimize")}
	n, stock := rapid.IntRange(2, 6).Draw(t, "items"), rapid.IntRange(1, 2).Draw(t, "stock")
	for range n {
		d.items = append(d.items, drawnItem{
			rapid.IntRange(0, 40).Draw(t, "cost"), rapid.IntRange(-10, 50).Draw(t, "worth"), rapid.IntRange(-10, 30).Draw(t, "hours"),
			rapid.IntRange(1, stock).Draw(t, "units"), rapid.SampledFrom([]string{"red", "blue", ""}).Draw(t, "team"),
		})
	}
	capacity := drawnRule{sign: "<=", sum: d.total(func(it drawnItem) int { return it.cost }), limit: rapid.IntRange(0, 120).Draw(t, "capacity")}
	d.flags = fields("--name item --weight cost --value worth --quantity stock --needs needs --conflicts conflicts --must must --capacity " + decimalOf(capacity.limit))
	if rapid.IntRange(0, 5).Draw(t, "exact") == 5 {
		capacity.sign, d.flags = "=", append(d.flags, "--exact")
	}
	if d.minimize {
		d.flags = append(d.flags, "--minimize")
	}
	capacity.text = fmt.Sprintf("cost %s %s (the capacity)", capacity.sign, decimalOf(capacity.limit))
	d.rules = []drawnRule{capacity}
	for range rapid.IntRange(0, 2).Draw(t, "rules") {
		d.drawSum(t)
	}
	table = "item,cost,worth,hours,stock,team,needs,conflicts,must\n"
	for i, it := range d.items {
		table += fmt.Sprintf("I%d,%s,%s,%s,%d,%s,%s\n", i, decimalOf(it.cost), decimalOf(it.worth), decimalOf(it.hours), it.stock, it.team, d.drawLinks(t, i))
	}
	return d, table
}

func (d *drawn) drawSum(t *rapid.T) {
	sign, limit := rapid.SampledFrom([]string{"<=", "<=", ">=", "="}).Draw(t, "sign"), 10*rapid.IntRange(0, 3).Draw(t, "limit")
	column, amount := "count", func(drawnItem) int { return 10 }
	if rapid.Bool().Draw(t, "hours") {
		column, amount, limit = "hours", func(it drawnItem) int { return it.hours }, rapid.IntRange(-5, 60).Draw(t, "limit")
	}
	text := fmt.Sprintf("%s %s %s", column, sign, decimalOf(limit))
	per := rapid.Bool().Draw(t, "per")
	if per {
		text += " per team"
	}
	if slices.Contains(d.flags, text) {
		return
	}
	d.flags = append(d.flags, "--rule", text)
	if !per {
		d.rules = append(d.rules, drawnRule{text, sign, d.total(amount), limit})
		return
	}
	for _, team := range []string{"red", "blue"} {
		if slices.ContainsFunc(d.items, func(it drawnItem) bool { return it.team == team }) {
			d.rules = append(d.rules, drawnRule{text + ": " + team, sign, d.total(func(it drawnItem) int {
				return map[bool]int{true: amount(it)}[it.team == team]
			}), limit})
		}
	}
}

// drawLinks returns the last three cells of item i.
func (d *drawn) drawLinks(t *rapid.T, i int) string {
	cells, j := make([]string, 3), rapid.IntRange(0, len(d.items)-1).Draw(t, "other")
	switch kind := rapid.IntRange(0, 9).Draw(t, "link"); {
	case kind >= 8 && j != i:
		cells[0] = fmt.Sprint("I", j)
		d.rules = append(d.rules, drawnRule{fmt.Sprintf("I%d needs I%d", i, j), "<=", func(plan []int) int { return min(1, plan[i]) - plan[j] }, 0})
	case kind >= 6 && j < i:
		cells[1] = fmt.Sprint("I", j)
		d.rules = append(d.rules, drawnRule{fmt.Sprintf("I%d conflicts with I%d", i, j), "<=", func(plan []int) int { return plan[i] * plan[j] }, 0})
	case kind == 5:
		cells[2] = "yes"
		d.rules = append(d.rules, drawnRule{fmt.Sprintf("I%d is a must-have", i), ">=", func(plan []int) int { return plan[i] }, 1})
	}
	return strings.Join(cells, ",")
}

// plans returns all plans that keep the rules, best first.
func (d *drawn) plans(rules []drawnRule) [][]int {
	all := [][]int{nil}
	for _, it := range d.items {
		var longer [][]int
		for _, plan := range all {
			for units := range it.stock + 1 {
				longer = append(longer, append(slices.Clone(plan), units))
			}
		}
		all = longer
	}
	all = slices.DeleteFunc(all, func(plan []int) bool {
		return slices.ContainsFunc(rules, func(r drawnRule) bool { return !r.keeps(plan) })
	})
	slices.SortStableFunc(all, func(a, b []int) int { return d.loss(a) - d.loss(b) })
	return all
}

func (d *drawn) loss(plan []int) int {
	if d.minimize {
		return d.value(plan)
	}
	return -d.value(plan)
}

// best returns the value of the first of some plans as JSON holds it, or "".
func (d *drawn) best(plans [][]int) json.Number {
	if len(plans) == 0 {
		return ""
	}
	return json.Number(decimalOf(d.value(plans[0])))
}

func (d *drawn) rulesIf(keep func(text string) bool) []drawnRule {
	return slices.DeleteFunc(slices.Clone(d.rules), func(r drawnRule) bool { return !keep(r.text) })
}

// checkCommand runs a command on drawn problems, and has check judge what it prints.
func checkCommand(t *testing.T, command string, check func(rt *rapid.T, d *drawn, table string, r ran)) {
	rapid.Check(t, func(rt *rapid.T) {
		d, table := drawProblem(rt)
		args := slices.Concat(fields(command), []string{"-", "--json"}, d.flags)
		rt.Logf("%q\n%s", args, table)
		r := runWith(t.Context(), t, table, args...)
		if none := len(d.plans(d.rules)) == 0; r.code != exitDone && r.code != exitInfeasible || args[0] != "curve" && none != (r.code == exitInfeasible) {
			rt.Fatalf("exit %d\n%s%s", r.code, r.stdout, r.stderr)
		}
		check(rt, d, table, r)
	})
}

func TestSolveUnderRandomRules(t *testing.T) {
	path := tempFile(t, "items.csv", "")
	checkCommand(t, "solve", func(rt *rapid.T, d *drawn, table string, r ran) {
		got, plans := decodeLines[record.Record](t, r.stdout)[0], d.plans(d.rules)
		if got.Value != d.best(plans) || got.Schema != 2 {
			rt.Fatalf("%s\nwant the value %q", r.stdout, d.best(plans))
		}
		for _, spared := range got.Conflict {
			all := d.plans(d.rulesIf(func(text string) bool { return slices.Contains(got.Conflict, text) }))
			others := d.plans(d.rulesIf(func(text string) bool { return slices.Contains(got.Conflict, text) && text != spared }))
			if len(all) > 0 || len(others) == 0 {
				rt.Fatalf("%q is no least conflict", got.Conflict)
			}
		}
		free := slices.ContainsFunc(d.items, func(it drawnItem) bool { return it.cost == 0 })
		if got.Unique != nil && *got.Unique != (len(plans) == 1) && (!free || len(plans) == 1) {
			rt.Fatalf("unique is %v, with %d plans", *got.Unique, len(plans))
		}
		writeFile(t, path, table)
		if v := runWith(t.Context(), t, r.stdout, "verify", path, "-"); v.code != exitDone {
			rt.Fatalf("verify: %s%s", v.stdout, v.stderr)
		}
		converted := runWith(t.Context(), t, table, append(fields("convert - --to json"), d.flags...)...).stdout
		again := runWith(t.Context(), t, converted, "solve", "-", "--json")
		if again.code != r.code || decodeLines[record.Record](t, again.stdout)[0].Value != got.Value {
			rt.Fatalf("%s gives %s%s", converted, again.stdout, again.stderr)
		}
	})
}

func TestExplainUnderRandomRules(t *testing.T) {
	type explanation struct {
		Items []struct {
			Selected bool
			Count    int
			ByRank   string      `json:"by_rank"`
			Flipped  json.Number `json:"flipped_value"`
			Lowest   json.Number `json:"lowest_value"`
			Highest  json.Number `json:"highest_value"`
			Ranged   bool        `json:"range_proved"`
		}
		Rules []struct {
			Rule    string
			Without json.Number `json:"value_without"`
		}
	}
	checkCommand(t, "explain", func(rt *rapid.T, d *drawn, _ string, r ran) {
		got := decodeLines[explanation](t, r.stdout)[0]
		var plan []int
		for _, it := range got.Items {
			plan = append(plan, it.Count)
		}
		for i, it := range got.Items {
			reversed := slices.DeleteFunc(d.plans(d.rules), func(plan []int) bool { return plan[i] > 0 == it.Selected })
			if it.Flipped != d.best(reversed) || it.ByRank != "open" && len(reversed) > 0 {
				rt.Fatalf("item %d: %+v, want %q", i, it, d.best(reversed))
			}
			for step, end := range map[int]json.Number{-1: it.Lowest, 1: it.Highest} {
				if it.Ranged && end != "" && (!d.staysBest(plan, i, tenthsOf(end)) || d.staysBest(plan, i, tenthsOf(end)+step)) || it.Ranged && end == "" && !d.staysBest(plan, i, 1000*step) {
					rt.Fatalf("item %d: the range of %+v is wrong", i, it)
				}
			}
		}
		for _, rule := range got.Rules {
			if want := d.best(d.plans(d.rulesIf(func(text string) bool { return text != rule.Rule }))); rule.Without != want {
				rt.Fatalf("%+v, want %q", rule, want)
			}
		}
		if r.code == exitDone && len(got.Rules) != len(d.rules) {
			rt.Fatalf("%d costs for %d rules", len(got.Rules), len(d.rules))
		}
	})
}

// staysBest reports whether a plan is still optimal with another worth for item i.
func (d *drawn) staysBest(plan []int, i, worth int) bool {
	defer func(old int) { d.items[i].worth = old }(d.items[i].worth)
	d.items[i].worth = worth
	return d.value(plan) == d.value(d.plans(d.rules)[0])
}

type listedPlan struct {
	Value, Weight json.Number
	Items, Counts []int
}

func (d *drawn) units(p listedPlan) []int {
	plan := make([]int, len(d.items))
	for k, index := range p.Items {
		plan[index-1] = p.Counts[k]
	}
	return plan
}

// listable returns the plans that no single unit improves, best first.
func (d *drawn) listable() [][]int {
	all := d.plans(d.rules)
	return slices.DeleteFunc(slices.Clone(all), func(plan []int) bool {
		return slices.ContainsFunc(all, func(other []int) bool {
			distance, dropped := 0, false
			for i := range plan {
				distance, dropped = distance+max(plan[i], other[i])-min(plan[i], other[i]), dropped || other[i] < plan[i]
			}
			return distance == 1 && (d.loss(other) < d.loss(plan) || dropped && d.loss(other) == d.loss(plan))
		})
	})
}

func TestTopUnderRandomRules(t *testing.T) {
	for _, differ := range []int{1, 3} {
		checkCommand(t, fmt.Sprint("top -k 1000 --differ ", differ), func(rt *rapid.T, d *drawn, _ string, r ran) {
			left := d.listable()
			for _, got := range decodeLines[listedPlan](t, r.stdout) {
				plan := d.units(got)
				if !slices.ContainsFunc(left, func(p []int) bool { return slices.Equal(p, plan) }) || got.Value != d.best(left) || tenthsOf(got.Weight) != d.rules[0].sum(plan) {
					rt.Fatalf("%+v is not the best of %v", got, left)
				}
				left = slices.DeleteFunc(left, func(other []int) bool {
					changed := 0
					for i := range plan {
						changed += map[bool]int{true: 1}[plan[i] != other[i]]
					}
					return changed < differ
				})
			}
			if len(left) > 0 {
				rt.Fatalf("%s lacks %v", r.stdout, left)
			}
		})
	}
}

func TestCurveUnderRandomRules(t *testing.T) {
	checkCommand(t, "curve", func(rt *rapid.T, d *drawn, _ string, r ran) {
		got := decodeLines[struct{ Capacity, Value json.Number }](t, r.stdout)
		var last json.Number
		for capacity := range d.rules[0].limit + 1 {
			d.rules[0].limit = capacity
			want := d.best(d.plans(d.rules))
			if len(got) > 0 && tenthsOf(got[0].Capacity) == capacity {
				last, got = got[0].Value, got[1:]
				if want == "" {
					rt.Fatalf("%s lists %d tenths, which allow no plan", r.stdout, capacity)
				}
			}
			if want != "" && want != last {
				rt.Fatalf("%s should have %s at %d tenths", r.stdout, want, capacity)
			}
		}
	})
}
