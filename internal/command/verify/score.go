package verify

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/lazy"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
)

// This file scores a plan that somebody made by hand: a table with a column "chosen".

// chosenHeader matches the header of that column. A plan that is written over an earlier one has "chosen 2".
var chosenHeader = lazy.Regexp(`^(chosen|selected)( \d+)?$`)

// planTable is a table that may hold a plan.
type planTable struct {
	view   *table.View
	chosen int                // the position of that column, or -1
	own    *instance.Instance // the table's items, if the options read it
}

// openPlan reads a plan with the input's options. If it is another file, its layout is its own.
func openPlan(plan *Source, o instance.Options) (p planTable) {
	relaid := o
	relaid.Sheet, relaid.Format, relaid.Encoding, relaid.HeaderRow, relaid.Separator, relaid.SkipRows = "", "", "", "", "", ""
	for _, options := range []instance.Options{o, relaid, {Weight: "chosen", Value: "chosen", KeepRows: true}} {
		watch := &table.Watch{Reader: bytes.NewReader(plan.Content)}
		all, err := instance.Read(watch, plan.Path, options)
		p = planTable{view: watch.View(source.MaxItems), chosen: -1}
		if err == nil && len(all) == 1 {
			p.own = all[0]
		}
		for k := 0; p.view != nil && k < len(p.view.Headers); k++ {
			if chosenHeader().MatchString(table.Fold(p.view.Headers[k])) {
				p.chosen = k
			}
		}
		if p.chosen >= 0 {
			break
		}
	}
	return p
}

// HasPlan reports whether a file is a table with a column "chosen".
func HasPlan(plan *Source, o instance.Options) bool { return openPlan(plan, o).chosen >= 0 }

// ReadPlan returns how many units of each item such a table chooses. If it is a copy of the
// input, which these options read, its rows are the items. Any other lists them by name.
func ReadPlan(in *instance.Instance, plan *Source, o instance.Options) ([]int64, error) {
	p := openPlan(plan, o)
	view, chosen := p.view, p.chosen
	if chosen < 0 {
		return nil, message.New("no_plan", `%s: has no column "chosen"`, plan.Path)
	}
	sameItems := p.own != nil && len(p.own.Problem.Items) == len(in.Problem.Items)
	for i := 0; sameItems && i < len(in.Problem.Items); i++ {
		sameItems = p.own.ItemName(i) == in.ItemName(i)
	}
	find := byName(in, view, chosen)
	if sameItems {
		rows := table.AccountOf(p.own).Rows
		find = func(row table.ViewRow, _ bool) (int, error) {
			if i, isItem := slices.BinarySearch(rows, int32(row.Number)); isItem {
				return i, nil
			}
			return -1, nil
		}
	}
	counts := make([]int64, len(in.Problem.Items))
	for _, row := range view.Rows {
		if row.Option == "header-row" {
			continue
		}
		units, unitsErr := unitsIn(cellOf(row, chosen))
		i, err := find(row, units > 0)
		if err == nil && i >= 0 {
			counts[i], err = units, unitsErr
		}
		if err != nil {
			return nil, message.New("bad_plan", "%s: row %d: %w", plan.Path, row.Number, err)
		}
	}
	return counts, nil
}

func cellOf(row table.ViewRow, column int) string {
	if column < 0 || column >= len(row.Cells) {
		return ""
	}
	return row.Cells[column]
}

// unitsIn reads a number of units, or a mark such as yes or x for one.
func unitsIn(cell string) (int64, error) {
	if n, err := decimal.Parse(strings.Replace(cell, ",", ".", 1)); err == nil && n.Places == 0 && n.Digits >= 0 && !decimal.Read(cell).Ambiguous() {
		return n.Digits, nil
	}
	yes, known := table.Yes(cell)
	if !known {
		return 0, message.New("bad_units", "%s is neither a number of units, nor yes or no", source.Quote(cell))
	}
	if yes {
		return 1, nil
	}
	return 0, nil
}

// byName returns the function that finds a row's item by its name, or -1 for a row that is
// no item and is not chosen. Items of one name are taken in order.
func byName(in *instance.Instance, view *table.View, chosen int) func(row table.ViewRow, isChosen bool) (int, error) {
	column := slices.IndexFunc(view.Headers, func(header string) bool { return header != "" && table.Fold(header) == table.Fold(in.Columns.Name) })
	if column < 0 && chosen == 0 {
		column = 1
	}
	waiting := map[string][]int{}
	for i := range in.Problem.Items {
		name := table.Fold(in.ItemName(i))
		waiting[name] = append(waiting[name], i)
	}
	return func(row table.ViewRow, isChosen bool) (int, error) {
		name := cellOf(row, max(column, 0))
		items, known := waiting[table.Fold(name)]
		switch {
		case len(items) > 0:
			waiting[table.Fold(name)] = items[1:]
			return items[0], nil
		case !isChosen:
			return -1, nil
		case known:
			return -1, message.New("listed_twice", "%s is listed more often than the input has it", source.Quote(name))
		}
		return in.Find(name)
	}
}

// Score is what a plan adds up to, in the user's units.
type Score struct {
	Value, Weight json.Number
	Fault         error // the first limit or rule that it breaks, or nil

	steps *big.Int // of the value
}

// ScorePlan adds up a plan and checks it against the capacity and every rule.
func ScorePlan(in *instance.Instance, counts []int64) Score {
	c := newChecker(in)
	var fault error
	for i, units := range counts {
		if units > c.quantity(i) && fault == nil {
			fault = fmt.Errorf("it has %d units of %q, but the input offers %d", units, in.ItemName(i), c.quantity(i))
		}
		c.add(i, units)
	}
	if in.Rules != nil {
		fault = cmp.Or(fault, c.everyRule(nil))
	} else {
		fault = cmp.Or(fault, c.mustHaves(nil), c.fit(nil))
	}
	return Score{json.Number(text(c.value, in.Values)), json.Number(text(c.weight, in.Weights)), fault, c.value}
}

// Distance returns how far the plan's value is from another, which is given in steps.
func (s Score) Distance(in *instance.Instance, other int64) json.Number {
	distance := new(big.Int).Sub(s.steps, big.NewInt(other))
	return json.Number(text(distance.Abs(distance), in.Values))
}
