package instance

// This file restates an instance as an integer program, for the LP and MPS formats.

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/rules"
)

// model is an integer program. Its first variables are the items: each is x and its
// index, and its name stands only in a comment, so that no name can break the file.
type model struct {
	*Instance
	minimize  bool
	variables []variable
	rows      []modelRow
}

type variable struct {
	name         string
	fewest, most int64 // most may be rules.Unlimited
}

// modelRow is a rule on a sum, whose terms' items are places among the variables.
type modelRow struct {
	name, comment string
	unit          Unit
	rules.Rule
}

func (in *Instance) model() (*model, error) {
	m := &model{Instance: in, variables: make([]variable, len(in.Problem.Items))}
	for i := range m.variables {
		m.variables[i] = variable{"x" + strconv.Itoa(in.Index(i)), 0, in.quantity(i)}
	}
	if in.Rules != nil {
		return m, m.addRules()
	}
	for _, i := range in.Problem.Include {
		m.variables[i].fewest = 1
	}
	for _, i := range in.Problem.Exclude {
		m.variables[i].fewest, m.variables[i].most = 0, 0
	}
	m.rows = []modelRow{{name: "capacity", unit: in.Weights, Rule: rules.From(in.Problem).Rules[0]}}
	return m, nil
}

// addRules gives each rule a row, named r and its number from 1.
func (m *model) addRules() error {
	r := m.Rules
	m.minimize = r.Problem.Minimize
	most, chosen := mostUnits(&r.Problem), map[int]int{}
	for k, rule := range r.Problem.Rules {
		row := modelRow{"r" + strconv.Itoa(k+1), r.Text(k), r.Statement(k).Unit, rule}
		if k == 0 && r.HasCapacity() {
			row.name = "capacity"
		}
		var err error
		switch rule.Kind {
		case rules.Needs:
			row.Rule = rules.Rule{Terms: []rules.Term{{Amount: 1}, {Item: rule.Other, Amount: -1}}}
			row.Terms[0].Item, err = m.indicator(rule.Item, most, chosen)
		case rules.Conflicts:
			row.Rule = rules.Rule{Terms: []rules.Term{{Amount: 1}, {Amount: 1}}, Limit: 1}
			if row.Terms[0].Item, err = m.indicator(rule.Item, most, chosen); err == nil {
				row.Terms[1].Item, err = m.indicator(rule.Other, most, chosen)
			}
			if rule.Item == rule.Other {
				row.Rule = rules.Rule{Terms: row.Terms[:1]}
			}
		}
		if err != nil {
			return err
		}
		if len(row.Terms) == 0 { // a row cannot be empty
			row.Terms = []rules.Term{{}}
		}
		m.rows = append(m.rows, row)
	}
	if m.rows == nil { // nor can the list of rows
		m.rows = []modelRow{{name: "none", Rule: rules.Rule{Terms: []rules.Term{{}}}}}
	}
	return nil
}

// indicator returns a variable that is 1 whenever an item is chosen. For an item of
// several units it adds one, y, and a row that holds the units to most times y.
func (m *model) indicator(item int, most []int64, known map[int]int) (int, error) {
	if m.variables[item].most <= 1 {
		return item, nil
	}
	if most[item] == rules.Unlimited {
		return 0, message.New("unlimited_link", "cannot hold a prerequisite or conflict of %s, whose units no budget limits; give it a quantity", source.Quote(m.ItemName(item)))
	}
	if _, ok := known[item]; !ok {
		known[item] = len(m.variables)
		index := strconv.Itoa(m.Index(item))
		m.variables = append(m.variables, variable{"y" + index, 0, 1})
		m.rows = append(m.rows, modelRow{
			name: "u" + index, comment: fmt.Sprintf("y%s is 1 if x%[1]s is chosen", index),
			Rule: rules.Rule{Terms: []rules.Term{{Item: item, Amount: 1}, {Item: known[item], Amount: -most[item]}}},
		})
	}
	return known[item], nil
}

// entry is one variable's amount in one row.
type entry struct {
	variable, row int
	amount        int64
}

// byVariable returns the amounts of all rows, in the order of the variables.
func (m *model) byVariable() (entries []entry) {
	for k, row := range m.rows {
		for _, t := range row.Terms {
			entries = append(entries, entry{t.Item, k, t.Amount})
		}
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return a.variable - b.variable })
	return entries
}
