package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/view"
)

const maxColumns, maxCategories = 6, 200

// rulesView shows each rule's use against its limit, and what the rule costs.
type rulesView struct {
	Priced bool
	Notes  []string
	Rows   []ruleRow
}

type ruleRow struct {
	view.Rule
	Cost string
}

// RulesSection returns nil for a problem without rules.
func (p *page) RulesSection() *rulesView {
	if len(p.rules) == 0 {
		return nil
	}
	v := &rulesView{Priced: p.costs != nil}
	for k, rule := range p.rules {
		row := ruleRow{Rule: rule}
		if v.Priced {
			row.Cost = p.Gain(p.costs[k])
		}
		v.Rows = append(v.Rows, row)
	}
	if v.Priced && p.costsStatus != model.Optimal {
		v.Notes = append(v.Notes, "A gain that is given as a range is not proved more exactly, because "+view.Stopped(p.costsStatus))
	}
	if p.moreRules > 0 {
		v.Notes = append(v.Notes, fmt.Sprintf("%s more rules are not listed. For all of them, use paretopack solve.", view.Number(p.moreRules)))
	}
	return v
}

// categoryView divides the plan by the texts of one column.
type categoryView struct {
	Column string
	Notes  []string
	Rows   []categoryRow
}

type categoryRow struct {
	Name, Units, Weight, Value string
	Share                      view.Fraction // of the largest value
}

// category is the part of the plan that has one text in a column.
type category struct {
	name                 string
	units, weight, value int64
}

// Categories has an entry for each column that a rule names after per or where.
func (p *page) Categories() (views []categoryView) {
	if p.Plan.Missing {
		return nil
	}
	for _, s := range p.Statements {
		column := view.Clip(s.Column, view.LongestName)
		if s.Column != "" && len(views) < maxColumns && !slices.ContainsFunc(views, func(v categoryView) bool { return v.Column == column }) {
			views = append(views, p.categoryView(column, p.divide(&s)))
		}
	}
	return views
}

// divide groups the plan by a statement's column. It leaves out the categories of
// which nothing is chosen.
func (p *page) divide(s *instance.Statement) []category {
	var all []category
	places := map[string]int{}
	for k, i := range p.Plan.Selected {
		text := s.Category(i)
		if _, seen := places[text]; !seen {
			places[text], all = len(all), append(all, category{name: text})
		}
		c, it, units := &all[places[text]], p.In.Problem.Items[i], p.Plan.Count(k)
		c.units, c.weight, c.value = c.units+units, c.weight+units*it.Weight, c.value+units*it.Value
	}
	return all
}

func (p *page) categoryView(column string, all []category) categoryView {
	v := categoryView{Column: column}
	order := view.Least(maxCategories, func(yield func(int, int64) bool) {
		for k := range all {
			if !yield(k, -all[k].value) {
				return
			}
		}
	})
	for _, k := range order {
		c := all[k]
		row := categoryRow{view.Clip(c.name, view.LongestName), view.Number(c.units), p.Weight(c.weight), p.Value(c.value), view.Share(c.value, all[order[0]].value)}
		if strings.TrimSpace(c.name) == "" {
			row.Name = "(none)"
		}
		v.Rows = append(v.Rows, row)
	}
	if len(order) < len(all) {
		v.Notes = []string{fmt.Sprintf("Only the %d most valuable of %s groups are listed.", len(order), view.Number(len(all)))}
	}
	return v
}
