package model

import "slices"

// Indicator is a variable that the items decide. It is 1 exactly when a plan holds some unit
// of one of Items, or with All a unit of each. Rows and values may use it as they use an
// item, but no plan, explanation or difference between plans shows it.
//
// Items may name earlier indicators. With All, none of them may have more than one unit.
type Indicator struct {
	Items []int
	All   bool
}

// Visible returns how many of Items are items. The rest are the indicators.
func (p *Problem) Visible() int { return len(p.Items) - len(p.Indicators) }

func (n *Indicator) value(units []int64) int64 {
	settles := func(i int) bool { return units[i] > 0 != n.All }
	if slices.ContainsFunc(n.Items, settles) == n.All {
		return 0
	}
	return 1
}

// Complete sets each indicator's entry among the units from those of the items.
func (p *Problem) Complete(units []int64) {
	for k := range p.Indicators {
		units[p.Visible()+k] = p.Indicators[k].value(units)
	}
}

// UnitsOf returns how many units a plan holds of each item, and then its indicators.
func (p *Problem) UnitsOf(plan *Plan) []int64 {
	units := plan.Units(len(p.Items))
	p.Complete(units)
	return units
}

// Defined returns the problem with further rows that hold each indicator to its meaning.
func (p *Problem) Defined() *Problem {
	if p.defined || len(p.Indicators) == 0 {
		return p
	}
	rows := slices.Clone(p.Rows)
	for k, n := range p.Indicators {
		self := p.Visible() + k
		sum := Row{Kind: AtLeast}
		if n.All {
			sum = Row{Kind: AtMost, Limit: int64(len(n.Items) - 1)}
		}
		for _, i := range n.Items {
			sum.Terms = append(sum.Terms, Term{i, 1})
			if n.All {
				rows = append(rows, Row{Kind: Needs, Item: self, Other: i})
			} else {
				rows = append(rows, Row{Kind: Needs, Item: i, Other: self})
			}
		}
		sum.Terms = append(sum.Terms, Term{self, -1})
		rows = append(rows, sum)
	}
	q := p.WithRows(rows)
	q.defined = true
	return q
}

// Flat returns the problem as a plain integer program, for a proof or another solver. It is
// linear, its indicators are items with rows that define them, and a sum with a tolerance is
// two rows. The problem's own rows keep their places, and the goals are left out.
func (p *Problem) Flat() *Problem {
	q := *p.Linear().Defined()
	q.Rows, q.Indicators, q.Then = slices.Clone(q.Rows), nil, nil
	for at, r := range q.Rows {
		if r.Kind == Exactly && r.Tolerance > 0 {
			low, high := r.Range()
			q.Rows[at] = Row{Kind: AtMost, Terms: r.Terms, Limit: high}
			q.Rows = append(q.Rows, Row{Kind: AtLeast, Terms: r.Terms, Limit: low})
		}
	}
	return &q
}
