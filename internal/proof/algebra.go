package proof

import (
	"maps"
	"math/big"
	"slices"

	"github.com/paretopack/paretopack/internal/proof/check"
)

// Lines that are few but intricate are not worked out by formula. Their derivations say
// which facts to add and which variables to cancel, and exact fractions give the rest.

// fact is a line with its content: the sum of amounts is at most limit, or for a
// definition exactly limit.
type fact struct {
	line    line
	amounts map[int]*big.Rat // by variable
	limit   *big.Rat
}

func rat(x int64) *big.Rat { return new(big.Rat).SetInt64(x) }

func newFact(l line, limit int64, terms ...check.Term) fact {
	f := fact{l, make(map[int]*big.Rat, len(terms)), rat(limit)}
	for _, t := range terms {
		f.amounts[t.Variable] = rat(t.Amount)
	}
	return f
}

func times(amount int64, variable int) check.Term {
	return check.Term{Variable: variable, Amount: amount}
}

// interval holds the facts that bound a variable from below and from above.
type interval struct{ atLeast, atMost fact }

func (c *column) interval() interval {
	return interval{newFact(c.atLeast, -c.low, times(-1, c.variable)), newFact(c.atMost, c.high, times(1, c.variable))}
}

// defined is a new variable with the equation that defines it.
type defined struct {
	variable int
	equation fact
}

// define adds a variable that is a sum of earlier ones plus a constant.
func (l *ledger) define(constant *big.Int, terms ...check.Term) defined {
	l.definitions = append(l.definitions, definition{terms, constant})
	d := defined{l.variables, newFact(line{}, 0, times(1, l.variables))}
	l.variables++
	d.equation.limit.SetInt(constant)
	for _, t := range terms {
		d.equation.amounts[t.Variable] = rat(-t.Amount)
	}
	d.equation.line = l.step(d.equation.text('E'), given)
	return d
}

func (f fact) text(sense byte) []byte {
	text := append([]byte{sense, ' '}, f.limit.RatString()...)
	text = appendNumber(text, int64(len(f.amounts)))
	for _, v := range slices.Sorted(maps.Keys(f.amounts)) {
		text = append(append(appendNumber(text, int64(v)), ' '), f.amounts[v].RatString()...)
	}
	return text
}

// sum is a linear combination of facts in the making.
type sum struct {
	fact
	parts []part
}

func newSum(facts ...fact) *sum {
	s := &sum{fact: newFact(line{}, 0)}
	for _, f := range facts {
		s.add(f, rat(1))
	}
	return s
}

// add adds a multiple of a fact, which is negative only for a definition.
func (s *sum) add(f fact, multiplier *big.Rat) *sum {
	if multiplier.Sign() == 0 {
		return s
	}
	s.parts = append(s.parts, part{line: f.line, large: multiplier})
	s.limit.Add(s.limit, new(big.Rat).Mul(f.limit, multiplier))
	for v, amount := range f.amounts {
		total := product(amount, multiplier)
		if before := s.amounts[v]; before != nil {
			total.Add(total, before)
		}
		s.amounts[v] = total
		if total.Sign() == 0 {
			delete(s.amounts, v)
		}
	}
	return s
}

// product spares whole numbers the reduction to lowest terms.
func product(a, b *big.Rat) *big.Rat {
	result := new(big.Rat)
	if !a.IsInt() || !b.IsInt() {
		return result.Mul(a, b)
	}
	result.Num().Mul(a.Num(), b.Num())
	return result
}

// cancel adds the multiple of a fact that takes a variable out of the sum.
func (s *sum) cancel(variable int, f fact) *sum {
	if amount := s.amounts[variable]; amount != nil {
		multiplier := new(big.Rat).Quo(amount, f.amounts[variable])
		s.add(f, multiplier.Neg(multiplier))
	}
	return s
}

// bound takes a variable out of the sum by whichever of its bounds can.
func (s *sum) bound(variable int, by interval) *sum {
	if amount := s.amounts[variable]; amount != nil && amount.Sign() < 0 {
		return s.cancel(variable, by.atMost)
	}
	return s.cancel(variable, by.atLeast)
}

// introduce adds an amount of a defined variable, and takes away its definition.
func (s *sum) introduce(amount int64, d defined) *sum { return s.add(d.equation, rat(amount)) }

// conclude records the sum as a step.
func (l *ledger) conclude(s *sum) fact {
	s.line = l.step(s.text('L'), added, s.parts...)
	return s.fact
}
