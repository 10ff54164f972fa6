package instance

// This file keeps to what a Pabulib file's META says beside the whole budget.

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/rules"
)

const thresholdKey = "min_project_score_threshold"

func metaAmount(key, text string, o Options) (*big.Rat, error) {
	if isShare(text) {
		return nil, message.New("bad_meta", "%s: %s is not an amount", key, source.Quote(text))
	}
	x, _, err := marks{given: o.notation()}.amount(text, nil)
	if err != nil {
		return nil, message.New("bad_meta", "%s: %w", key, err)
	}
	return x, nil
}

// numbers returns a column of the projects, or nil if they lack it.
func (p *pabulib) numbers(d *draft, o Options, headers ...string) (*field, error) {
	c, err := d.column("value", p.column(headers...))
	if err != nil {
		return nil, nil //nolint:nilerr // the caller says what goes unchecked
	}
	f := &field{header: c.header, column: &c}
	return f, f.readNumbers(o)
}

// ruleOutIneligible excludes the projects whose score or cost the file does not allow.
func (p *pabulib) ruleOutIneligible(d *draft, o Options) error {
	for _, c := range []struct {
		key, side string
		wrong     int // how an ineligible number compares with the limit
		headers   []string
	}{
		{thresholdKey, "below", -1, []string{"score", "votes"}},
		{"min_project_cost", "below", -1, []string{"cost"}},
		{"max_project_cost", "above", +1, []string{"cost"}},
	} {
		if p.meta[c.key] == "" {
			continue
		}
		limit, err := metaAmount(c.key, p.meta[c.key], o)
		if err != nil {
			return err
		}
		f, err := p.numbers(d, o, c.headers...)
		if err != nil {
			return err
		} else if f == nil {
			d.notice("condition_not_kept", "%s is not kept to, since the projects have no %s", c.key, c.headers[0])
			continue
		}
		var names []string
		why := fmt.Sprintf("%s the %s of %s", c.side, c.key, exactText(limit))
		for i, x := range f.numbers {
			if x.Rat().Cmp(limit) == c.wrong {
				names = append(names, source.Quote(d.ItemName(i)))
				d.ruleOut(i, why)
			}
		}
		if names != nil {
			d.notice("ineligible_projects", "excluded %d of the %d projects as %s: %s", len(names), len(f.numbers), why, source.List(names))
		}
	}
	return nil
}

// stateBudgets makes a rule of the budget of each category or neighbourhood. A
// project in several categories counts in full against each.
func (p *pabulib) stateBudgets(d *draft, o Options) error {
	for _, c := range [][3]string{{"budget_per_category", "categories", "category"}, {"budget_per_neighborhood", "neighborhoods", "neighborhood"}} {
		key, listKey, header := c[0], c[1], c[2]
		if p.meta[key] == "" {
			continue
		}
		if !o.allowsRules() {
			d.notice("whole_budget_only", "only the whole budget is kept to, not %s", key)
			continue
		}
		costs, err := p.numbers(d, o, "cost")
		if err != nil {
			return err
		}
		column, err := d.column("rule", header)
		if err != nil || costs == nil {
			return message.Predicate("bad_meta", "has %s, but its projects lack the column %s or cost", key, header)
		}
		cells := column.texts()
		budgets, names := commaList(p.meta[key]), commaList(p.meta[listKey])
		if len(names) > len(budgets) {
			names = groupNames(names, cells)
		}
		if len(names) != len(budgets) {
			return message.New("bad_meta", "%s has %d amounts, but %s has %d names", key, len(budgets), listKey, len(names))
		}
		if len(names)*len(cells) > rules.MaxTerms {
			return message.New("too_many_terms", "%s has too many amounts: with the projects they pass the limit of %d terms", key, rules.MaxTerms)
		}
		shared, covered := &field{header: column.header, texts: make([]string, len(cells))}, make([]bool, len(cells))
		for k, name := range names {
			s := &sum{of: costs, kind: rules.AtMost, where: shared, is: name}
			s.limit, err = metaAmount(key, budgets[k], o)
			if err != nil {
				return err
			}
			s.text = fmt.Sprintf("%s where %s = %s", s.comparison(), column.header, name)
			s.markMembers(cells, covered)
			d.stated.sums = append(d.stated.sums, s)
		}
		if i := slices.Index(covered, false); i >= 0 {
			d.notice("projects_without_budget", "%s has no amount for some projects, such as %s; only the whole budget limits them", key, source.Quote(d.ItemName(i)))
		}
	}
	return nil
}

// groupNames mends a list of categories whose names themselves hold commas. The
// projects' cells show which parts belong together.
func groupNames(parts, cells []string) (names []string) {
	whole, alone := map[string]bool{}, map[string]bool{}
	for _, cell := range cells {
		parts := commaList(table.Fold(cell))
		whole[strings.Join(parts, ",")] = true
		if len(parts) == 1 {
			alone[parts[0]] = true
		}
	}
	const longest = 8
	for len(parts) > 0 {
		n := min(longest, len(parts))
		for n > 1 && (!whole[table.Fold(strings.Join(parts[:n], ","))] || slices.ContainsFunc(parts[:n], func(part string) bool { return alone[table.Fold(part)] })) {
			n--
		}
		names, parts = append(names, strings.Join(parts[:n], ", ")), parts[n:]
	}
	return names
}

// markMembers writes the sum's category beside each project whose cell lists it. If
// one of them already has another, the sum gets a column of its own.
func (s *sum) markMembers(cells []string, covered []bool) {
	between := func(text string) string { return "," + strings.Join(commaList(table.Fold(text)), ",") + "," }
	var members []int
	for i, cell := range cells {
		if strings.Contains(between(cell), between(s.is)) {
			members = append(members, i)
		}
	}
	if slices.ContainsFunc(members, func(i int) bool { return covered[i] }) {
		s.where = &field{header: s.where.header, texts: make([]string, len(cells))}
	}
	for _, i := range members {
		s.where.texts[i], covered[i] = s.is, true
	}
}
