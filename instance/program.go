package instance

// This file restates an instance as an integer program, for the LP and MPS formats.

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/rules"
)

// program is an integer program. Its first variables are the items: each is x and its
// index, and its name stands only in a comment, so that no name can break the file.
type program struct {
	*Instance
	minimize  bool
	values    []int64 // of the first variables
	variables []variable
	rows      []programRow
}

type variable struct {
	name         string
	fewest, most int64 // most may be rules.Unlimited
}

// programRow is a rule on a sum, whose terms' items are places among the variables.
type programRow struct {
	name, comment string
	unit          Unit
	rules.Rule
}

func (in *Instance) program() (*program, error) {
	m := &program{Instance: in, variables: make([]variable, len(in.Problem.Items))}
	for i := range m.variables {
		m.variables[i] = variable{"x" + strconv.Itoa(in.Index(i)), 0, in.quantity(i)}
		m.values = append(m.values, in.Problem.Items[i].Value)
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
	m.rows = []programRow{{name: "capacity", unit: in.Weights, Rule: rules.From(in.Problem).Rules[0]}}
	return m, nil
}

// addRules gives each rule a row, named r and its number from 1. The indicators are named z.
// Their rows come last, with the lower limit of a sum that has a tolerance.
func (m *program) addRules() error {
	r := m.Rules
	m.minimize, m.values = r.Problem.Minimize, r.Problem.Values
	for k := range r.Problem.Indicators {
		m.variables = append(m.variables, variable{"z" + strconv.Itoa(k+1), 0, 1})
	}
	flat := model.RulesOf[rules.Rule](model.FromRules(r.Problem, m.Problem.Items).Flat().Rows)
	most, chosen := mostUnits(&r.Problem), map[int]int{}
	for k, rule := range flat {
		row := programRow{name: "r" + strconv.Itoa(k+1), Rule: rule}
		if k < len(r.Problem.Rules) {
			row.comment, row.unit = r.Text(k), r.Statement(k).Unit
		} else if k == len(flat)-1 && r.HasCapacity() && r.Problem.Rules[0].Tolerance > 0 {
			row.comment, row.unit = r.Text(0), m.Weights
		}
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
			row.Terms[0].Item, err = m.indicator(rule.Item, most, chosen)
			if err == nil {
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
		m.rows = []programRow{{name: "none", Rule: rules.Rule{Terms: []rules.Term{{}}}}}
	}
	return nil
}

// indicator returns a variable that is 1 whenever an item is chosen. For an item of
// several units it adds one, y, and a row that holds the units to most times y.
func (m *program) indicator(item int, most []int64, known map[int]int) (int, error) {
	if m.variables[item].most <= 1 {
		return item, nil
	}
	if most[item] == rules.Unlimited {
		return 0, message.New("unlimited_link", "cannot hold a prerequisite, conflict or condition of %s, whose units no budget limits; give it a quantity", source.Quote(m.ItemName(item)))
	}
	if _, ok := known[item]; !ok {
		known[item] = len(m.variables)
		index := strconv.Itoa(m.Index(item))
		m.variables = append(m.variables, variable{"y" + index, 0, 1})
		m.rows = append(m.rows, programRow{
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
func (m *program) byVariable() (entries []entry) {
	for k, row := range m.rows {
		for _, t := range row.Terms {
			entries = append(entries, entry{t.Item, k, t.Amount})
		}
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return a.variable - b.variable })
	return entries
}
