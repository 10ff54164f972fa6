package api

// This file draws small tables and sentences about them, each with its plain meaning.

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/study/option"
)

// row is one item. Its numbers count tenths.
type row struct {
	name     string
	numbers  map[string]int64
	texts    map[string]string
	quantity int64
}

// plan is the units of each row.
type plan = []int64

// drawn is a table with options, and what they mean.
type drawn struct {
	*rand.Rand
	rows     []row
	several  bool // units of an item
	settings option.List

	capacity int64 // in tenths
	offered  func(row) bool
	rules    []func(p plan, capacity int64) bool
	must     int // an item, or -1
	value    func(plan) int64
	goals    []func(plan) int64 // the value first, each to be maximised, in thousandths
	minimize bool
}

var (
	numberColumns = []string{"cost", "2027", "value", "risk"}
	textChoices   = map[string][]string{
		"region": {"North", "NORTH", "South", "Parks and Gardens", ""},
		"team":   {"a", "b", "c"},
		"tags":   {"PG", "PG/SG", "C; SG", "SG|C", "C", ""},
		"due":    {"2027-01-31", "2027-03-04", "2026-12-25", ""},
	}
	textColumns = []string{"region", "team", "tags", "due"}
)

func pick[T any](r *rand.Rand, of ...T) T { return of[r.IntN(len(of))] }

func tenths(x int64) string { return strconv.FormatFloat(float64(x)/10, 'f', -1, 64) }

func draw(r *rand.Rand) *drawn {
	d := &drawn{Rand: r, several: r.IntN(4) == 0, must: -1, offered: func(row) bool { return true }}
	step := pick[int64](r, 10, 10, 1)
	for i := range 2 + r.IntN(map[bool]int{true: 3, false: 6}[d.several]) {
		it := row{name: "N" + strconv.Itoa(i), texts: map[string]string{}, quantity: 1, numbers: map[string]int64{
			"cost": step * r.Int64N(100/step), "2027": 10 * (r.Int64N(9) - 2), "value": step * (r.Int64N(120/step) - 20/step), "risk": 10 * r.Int64N(5),
		}}
		for _, column := range textColumns {
			it.texts[column] = pick(r, textChoices[column]...)
		}
		it.texts["name"] = it.name
		if d.several {
			it.quantity = r.Int64N(4)
		}
		d.rows = append(d.rows, it)
	}
	d.capacity = 10 * r.Int64N(25)
	d.settings = option.List{{"name", "name"}, {"weight", "cost"}, {"capacity", tenths(d.capacity)}, {"keep-rows", ""}}
	d.drawOptions()
	for range r.IntN(4) {
		pick(r, d.drawLimit, d.drawLimit, d.drawLimit, d.drawCondition)()
	}
	return d
}

func (d *drawn) set(name, value string) { d.settings = d.settings.With(option.Setting{name, value}) }

func (d *drawn) table() string {
	text := "name,cost,2027,value,risk,region,team,tags,due" + map[bool]string{true: ",quantity"}[d.several] + "\n"
	for _, it := range d.rows {
		cells := []string{it.name}
		for _, column := range numberColumns {
			cells = append(cells, tenths(it.numbers[column]))
		}
		for _, column := range textColumns {
			cells = append(cells, it.texts[column])
		}
		if d.several {
			cells = append(cells, strconv.FormatInt(it.quantity, 10))
		}
		text += strings.Join(cells, ",") + "\n"
	}
	return text
}

func (d *drawn) total(p plan, each func(row) int64, keep func(row) bool) (sum int64) {
	for i, it := range d.rows {
		if keep == nil || keep(it) {
			sum += p[i] * each(it)
		}
	}
	return sum
}

func one(row) int64 { return 1 }

// drawSum returns a sum, and what a unit adds to it in thousandths.
func (d *drawn) drawSum() (string, func(row) int64) {
	a, b := pick(d.Rand, numberColumns...), pick(d.Rand, numberColumns...)
	switch d.IntN(8) {
	case 0, 1:
		return "count", func(row) int64 { return 1000 }
	case 2:
		return a + " + " + b, func(it row) int64 { return 100 * (it.numbers[a] + it.numbers[b]) }
	case 3:
		return "0.5*" + a + " - " + b + " + count", func(it row) int64 { return 50*it.numbers[a] - 100*it.numbers[b] + 1000 }
	case 4:
		return a + " * risk", func(it row) int64 { return 10 * it.numbers[a] * it.numbers["risk"] }
	}
	return a, func(it row) int64 { return 100 * it.numbers[a] }
}

// text returns a text that some item has in a column, or "" if all cells are empty.
func (d *drawn) text(column string) string {
	for _, i := range d.Perm(len(d.rows)) {
		if text := d.rows[i].texts[column]; text != "" {
			return text
		}
	}
	return ""
}

func parts(cell string) []string {
	return strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune("/|; ", r) })
}

func (d *drawn) drawTest(depth int) (string, func(row) bool) {
	column := pick(d.Rand, "region", "team", "name")
	text, other := d.text(column), d.text(column)
	is := func(it row, text string) bool { return strings.EqualFold(it.texts[column], text) }
	sign := pick(d.Rand, "<", "<=", ">", ">=")
	ordered := func(side int) bool {
		return side < 0 && sign[0] == '<' || side > 0 && sign[0] == '>' || side == 0 && len(sign) == 2
	}
	switch kind := d.IntN(8); {
	case kind < 2 && depth < 2:
		left, first := d.drawTest(depth + 1)
		right, second := d.drawTest(depth + 1)
		if kind == 0 {
			return "(" + left + " or " + right + ")", func(it row) bool { return first(it) || second(it) }
		}
		return left + " and " + right, func(it row) bool { return first(it) && second(it) }
	case kind == 2 && text != "":
		return column + " = " + text, func(it row) bool { return is(it, text) }
	case kind == 3 && text != "":
		return column + " != " + text, func(it row) bool { return !is(it, text) }
	case kind == 4 && text != "":
		return column + " in (" + text + ", " + other + ")", func(it row) bool { return is(it, text) || is(it, other) }
	case kind == 5 && d.text("tags") != "":
		tag := pick(d.Rand, parts(d.text("tags"))...)
		return "tags has " + tag, func(it row) bool { return slices.Contains(parts(it.texts["tags"]), tag) }
	case kind == 6:
		day := pick(d.Rand, "2027-01-31", "2027-02-01")
		return "due " + sign + " " + day, func(it row) bool { return it.texts["due"] != "" && ordered(strings.Compare(it.texts["due"], day)) }
	}
	limit := 5 * d.Int64N(9)
	return "risk " + sign + " " + tenths(limit), func(it row) bool { return ordered(int(it.numbers["risk"] - limit)) }
}

// drawGroups returns a rule's per, and a test for each of its groups.
func (d *drawn) drawGroups() (string, []func(row) bool) {
	columns := pick(d.Rand, nil, nil, nil, []string{"region"}, []string{"team"}, []string{"region", "team"})
	if columns == nil {
		return "", []func(row) bool{func(row) bool { return true }}
	}
	var groups []func(row) bool
	for _, first := range d.rows {
		if d.offered(first) && !slices.ContainsFunc(columns, func(column string) bool { return first.texts[column] == "" }) {
			groups = append(groups, func(it row) bool {
				return !slices.ContainsFunc(columns, func(column string) bool { return !strings.EqualFold(it.texts[column], first.texts[column]) })
			})
		}
	}
	return " per " + strings.Join(columns, " per "), groups
}

func (d *drawn) drawCondition() {
	left, first := d.drawTest(1)
	right, second := d.drawTest(1)
	per, groups := d.drawGroups()
	d.set("rule", left+" needs "+right+per)
	for _, in := range groups {
		d.rules = append(d.rules, func(p plan, _ int64) bool {
			holds := func(test func(row) bool) bool {
				return d.total(p, one, func(it row) bool { return in(it) && test(it) }) > 0
			}
			return !holds(first) || holds(second)
		})
	}
}

// drawLimit draws a rule whose quantity is a fraction: a total in thousandths, over some units.
func (d *drawn) drawLimit() {
	text, each := d.drawSum()
	measure := func(p plan, keep func(row) bool) (int64, int64) { return d.total(p, each, keep), 1 }
	base, limit := d.IntN(7), 500*d.Int64N(20)
	switch d.IntN(5) {
	case 0:
		by := pick(d.Rand, "", "cost")
		weight := func(it row) int64 { return map[string]int64{"": 1, "cost": it.numbers["cost"]}[by] }
		text, base = "average "+text+map[string]string{"cost": " by cost"}[by], 9
		measure = func(p plan, keep func(row) bool) (int64, int64) {
			return d.total(p, func(it row) int64 { return each(it) * weight(it) }, keep), d.total(p, weight, keep)
		}
	case 1:
		column := pick(d.Rand, "region", "team")
		text, limit = "distinct "+column, 1000*d.Int64N(4)
		measure = func(p plan, keep func(row) bool) (int64, int64) {
			seen := map[string]bool{"": true}
			for i, it := range d.rows {
				if p[i] > 0 && (keep == nil || keep(it)) {
					seen[strings.ToLower(it.texts[column])] = true
				}
			}
			return 1000 * int64(len(seen)-1), 1
		}
	}
	percent, sign := 5*d.Int64N(21), pick(d.Rand, "<=", "<=", "<=", ">=", ">=", "=")
	amount := map[int]string{0: "%d%% of the plan", 1: "%d%% of the plan", 2: "%d%% of the capacity", 3: "%d%%"}[base]
	if amount == "" {
		amount = tenths(limit / 100)
	} else {
		amount = fmt.Sprintf(amount, percent)
	}
	where, passes := "", func(row) bool { return true }
	if d.IntN(2) == 0 {
		where, passes = d.drawTest(0)
		where = " where " + where
	}
	per, groups := d.drawGroups()
	d.set("rule", text+" "+sign+" "+amount+where+per)
	all := make(plan, len(d.rows))
	for i, it := range d.rows {
		all[i] = max(it.quantity, int64(strings.Count(text, "distinct")))
	}
	onOffer, _ := measure(all, d.offered)
	for _, in := range groups {
		d.rules = append(d.rules, func(p plan, capacity int64) bool {
			used, units := measure(p, func(it row) bool { return in(it) && passes(it) })
			whole, _ := measure(p, nil)
			allowed, shared := map[int]int64{0: whole, 1: whole, 2: 100 * capacity, 3: onOffer}[base]
			excess := used - limit*units
			if shared {
				excess = 100*used - percent*allowed
			}
			return excess == 0 || excess < 0 && sign == "<=" || excess > 0 && sign == ">="
		})
	}
}

func (d *drawn) drawOptions() {
	if text, passes := d.drawTest(0); d.IntN(6) == 0 && slices.ContainsFunc(d.rows, passes) {
		d.set("where", text)
		d.offered = passes
	}
	tolerance := int64(-1)
	if d.IntN(8) == 0 {
		tolerance = 5 * d.Int64N(6)
		d.set("exact", "")
		d.set("tolerance", tenths(tolerance))
	}
	d.rules = append(d.rules, func(p plan, capacity int64) bool {
		excess := d.total(p, func(it row) int64 { return it.numbers["cost"] }, nil) - capacity
		return tolerance < 0 && excess <= 0 || max(excess, -excess) <= tolerance
	})
	if i := d.IntN(8 * len(d.rows)); i < len(d.rows) && d.offered(d.rows[i]) && d.rows[i].quantity > 0 {
		d.must = i
		d.set("include", d.rows[i].name)
		d.set("rule", "count >= 0") // so that a must-have that does not fit is no error
	}
	d.drawValue()
	for range pick(d.Rand, 0, 0, 0, 1, 2) {
		text, each := d.drawSum()
		sign := pick[int64](d.Rand, 1, -1)
		d.set("then", map[int64]string{1: "most ", -1: "least "}[sign]+text)
		d.goals = append(d.goals, func(p plan) int64 { return sign * d.total(p, each, nil) })
	}
}

func (d *drawn) drawValue() {
	text, each := "value", func(it row) int64 { return 100 * it.numbers["value"] }
	if d.IntN(3) == 0 {
		text, each = d.drawSum()
	}
	d.set("value", text)
	d.value = func(p plan) int64 { return d.total(p, each, nil) }
	for range pick(d.Rand, 0, 0, 1, 2) {
		items, amount, without := d.Perm(len(d.rows))[:min(len(d.rows), 2+d.IntN(2))], 5*(d.Int64N(24)-8), d.value
		var names []string
		for _, i := range items {
			names = append(names, d.rows[i].name)
		}
		d.set("bonus", tenths(amount)+" for "+strings.Join(names, " and "))
		d.value = func(p plan) int64 {
			if slices.ContainsFunc(items, func(i int) bool { return p[i] == 0 }) {
				return without(p)
			}
			return without(p) + 100*amount
		}
	}
	d.minimize = d.IntN(6) == 0
	sign := int64(1)
	if d.minimize {
		sign = -1
		d.set("minimize", "")
	}
	d.goals = append(d.goals, func(p plan) int64 { return sign * d.value(p) })
}

// allows reports whether a plan keeps all that was said, at a capacity.
func (d *drawn) allows(p plan, capacity int64) bool {
	for i, it := range d.rows {
		if p[i] < 0 || p[i] > it.quantity || p[i] > 0 && !d.offered(it) || i == d.must && p[i] == 0 {
			return false
		}
	}
	return !slices.ContainsFunc(d.rules, func(holds func(plan, int64) bool) bool { return !holds(p, capacity) })
}

// score returns a plan's goals, which compare as a list.
func (d *drawn) score(p plan) (score []int64) {
	for _, goal := range d.goals {
		score = append(score, goal(p))
	}
	return score
}

// plans returns all that are allowed at a capacity, the best first.
func (d *drawn) plans(capacity int64) (all []plan) {
	for p := make(plan, len(d.rows)); ; {
		if d.allows(p, capacity) {
			all = append(all, slices.Clone(p))
		}
		i := 0
		for ; i < len(p) && p[i] == d.rows[i].quantity; i++ {
			p[i] = 0
		}
		if i == len(p) {
			slices.SortStableFunc(all, func(a, b plan) int { return slices.Compare(d.score(b), d.score(a)) })
			return all
		}
		p[i]++
	}
}
