package check

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// Problem is what a proof should be about. Its variables are whole numbers from 0.
type Problem struct {
	Values   []int64 // of one unit of each variable
	Most     []int64 // the most units of each variable, or Unlimited
	Rows     []Row
	Minimize bool
}

// Unlimited stands for the lack of an upper bound.
const Unlimited = math.MaxInt64

// Row is a limit on a sum, or a link between the variables of its two terms.
type Row struct {
	Kind  Kind
	Terms []Term
	Limit int64
}

// Term is a multiple of a variable.
type Term struct {
	Variable int
	Amount   int64
}

// Kind says what a Row asks for.
type Kind int

// The kinds of row. Needs allows units of the first variable only beside a unit of the
// second. Conflicts forbids units of both.
const (
	AtMost Kind = iota
	AtLeast
	Exactly
	Needs
	Conflicts
)

func (k Kind) sense() int { return [...]int{AtMost: atMost, AtLeast: atLeast, Exactly: exactly}[k] }

// Claim is what a proof should show: that there is no plan, or that Value is the optimum.
type Claim struct {
	Infeasible bool
	Value      int64
}

// Program is a Problem as a proof states it, in linear rows alone. The terms of each sum
// are by ascending variable, and none has an amount of zero.
type Program struct {
	Variables    int // the problem's, and then one for each of Switches
	Objective    []Term
	Minimize     bool
	Bounds, Rows []Row
	Switches     []int // a switch is 0 or 1, and may be taken as 1 just where this variable is not 0
}

// Linear restates p. With a and b for the units of two linked variables, and A and B
// for the most that they can be:
//
//	a needs b                         a <= A*b
//	a conflicts with b, where B = 1   a + A*b <= A
//	any other conflict                a <= A*s and b + B*s <= B, with a new switch s
//
// The linear rows imply the links, and hold for every plan at least as good as the claim.
func (p Problem) Linear(claim Claim) (Program, error) {
	g := Program{Variables: len(p.Values), Minimize: p.Minimize}
	for v, value := range p.Values {
		g.bound(v, p.Most[v])
		if value != 0 {
			g.Objective = append(g.Objective, Term{v, value})
		}
	}
	var links []Row
	for _, row := range p.Rows {
		if row.Kind == Needs || row.Kind == Conflicts {
			links = append(links, row)
		} else if err := g.add(row.Kind, row.Limit, row.Terms...); err != nil {
			return g, err
		}
	}
	if len(links) == 0 {
		return g, nil
	}
	most := g.most(p.Most, claim)
	for _, link := range links {
		if err := g.link(link.Kind, link.Terms[0].Variable, link.Terms[1].Variable, most); err != nil {
			return g, err
		}
	}
	return g, nil
}

func (g *Program) bound(v int, most int64) {
	g.Bounds = append(g.Bounds, Row{AtLeast, []Term{{v, 1}}, 0})
	if most != Unlimited {
		g.Bounds = append(g.Bounds, Row{AtMost, []Term{{v, 1}}, most})
	}
}

// add appends a row, in which a variable's amounts are added up.
func (g *Program) add(kind Kind, limit int64, terms ...Term) error {
	terms = slices.Clone(terms)
	slices.SortFunc(terms, func(a, b Term) int { return cmp.Compare(a.Variable, b.Variable) })
	for i := 1; i < len(terms); i++ {
		if terms[i].Variable == terms[i-1].Variable {
			sum := whole(terms[i].Amount).plus(whole(terms[i-1].Amount))
			if sum.large != nil {
				return fmt.Errorf("the amounts of item %d in one rule add up to 2^63 or more", terms[i].Variable+1)
			}
			terms[i-1].Amount, terms[i].Amount = 0, sum.num
		}
	}
	g.Rows = append(g.Rows, Row{kind, slices.DeleteFunc(terms, func(t Term) bool { return t.Amount == 0 }), limit})
	return nil
}

func (g *Program) link(kind Kind, a, b int, most []int64) error {
	if kind == Conflicts && most[a] < most[b] {
		a, b = b, a
	}
	switch {
	case a == b && kind == Needs:
		return nil
	case a == b:
		return g.add(AtMost, 0, Term{a, 1})
	case most[a] == Unlimited:
		return fmt.Errorf("item %d has a prerequisite or a conflict but no limit on its units, which a proof cannot state: give it a quantity", a+1)
	case kind == Needs:
		return g.add(AtMost, 0, Term{a, 1}, Term{b, -most[a]})
	case most[b] <= 1:
		return g.add(AtMost, most[a], Term{a, 1}, Term{b, most[a]})
	}
	s := g.Variables
	g.Variables++
	g.Switches = append(g.Switches, a)
	g.bound(s, 1)
	return cmp.Or(g.add(AtMost, 0, Term{a, 1}, Term{s, -most[a]}), g.add(AtMost, most[b], Term{b, 1}, Term{s, most[b]}))
}

// most returns upper bounds that hold in every plan at least as good as the claim: those
// given, and for an unlimited variable the first that a row or the claim sets.
func (g *Program) most(given []int64, claim Claim) []int64 {
	most, rows := slices.Clone(given), slices.Clone(g.Rows)
	if !claim.Infeasible && g.Minimize {
		rows = append(rows, Row{AtMost, g.Objective, claim.Value})
	} else if !claim.Infeasible {
		rows = append(rows, Row{AtLeast, g.Objective, claim.Value})
	}
	for found := true; found; {
		found = false
		for _, row := range rows {
			found = row.Kind != AtLeast && limitUnits(row, 1, most) || found
			found = row.Kind != AtMost && limitUnits(row, -1, most) || found
		}
	}
	return most
}

// limitUnits bounds unlimited variables by sign*sum <= sign*limit, and reports whether it bounded any.
func limitUnits(row Row, sign int64, most []int64) (found bool) {
	room := whole(row.Limit).times(whole(sign))
	for _, t := range row.Terms {
		if amount := whole(t.Amount).times(whole(sign)); amount.sign() < 0 {
			if most[t.Variable] == Unlimited {
				return false
			}
			room = room.plus(amount.times(whole(-most[t.Variable])))
		}
	}
	for _, t := range row.Terms {
		if most[t.Variable] != Unlimited || sign*t.Amount <= 0 {
			continue
		}
		if units := room.times(number{num: 1, den: sign * t.Amount}).floor(); units.large == nil && units.num < Unlimited {
			most[t.Variable], found = max(units.num, 0), true
		}
	}
	return found
}
