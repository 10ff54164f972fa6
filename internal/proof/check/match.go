package check

import (
	"errors"
	"fmt"
	"slices"
)

// match returns nil only if the proof states the program want, and the claim.
//
// After want's constraints it may only define further variables, each by one equation
// that gives it as a whole sum of the variables before it. Every plan extends to those
// in exactly one way, so they neither add a plan nor remove one.
func (c *checker) match(want Program, claim Claim) error {
	other := func(format string, args ...any) error {
		return fmt.Errorf("the proof is about another problem: "+format, args...)
	}
	rows := slices.Concat(want.Bounds, want.Rows)
	defined := len(c.integer) - want.Variables
	switch {
	case defined < 0 || len(c.given) != len(rows)+defined:
		return other("it has %d variables and %d constraints, where this one has %d and %d, plus one of each for a definition",
			len(c.integer), len(c.given), want.Variables, len(rows))
	case slices.Contains(c.integer, false):
		return other("its variable %d is not an integer", slices.Index(c.integer, false))
	case (c.goal == atLeast) != want.Minimize || !sameSum(c.objective, exact(want.Objective)):
		return other("its objective differs")
	}
	for i, row := range rows {
		k := c.given[i]
		if k.sense != row.Kind.sense() || k.limit.compare(whole(row.Limit)) != 0 || !sameSum(k.terms, exact(row.Terms)) {
			return other("its constraint %d differs", i)
		}
	}
	for i, k := range c.given[len(rows):] {
		if !c.defines(k, want.Variables+i) {
			return other("its constraint %d is neither a rule nor a definition", len(rows)+i)
		}
	}
	isValue := func(end *number) bool { return end != nil && end.compare(whole(claim.Value)) == 0 }
	if c.infeasible != claim.Infeasible || !c.infeasible && (!isValue(c.lower) || !isValue(c.upper)) {
		return errors.New("the proof claims another optimum than the result")
	}
	return nil
}

// defines reports whether k says: variable = a whole sum of earlier ones + a whole number.
func (c *checker) defines(k *constraint, variable int) bool {
	if k.sense != exactly || len(k.terms) == 0 || !k.limit.isWhole() || !c.wholeSum(k.terms) {
		return false
	}
	last := k.terms[len(k.terms)-1]
	return last.variable == variable && last.amount.compare(one) == 0
}

func exact(terms []Term) []term {
	sum := make([]term, len(terms))
	for i, t := range terms {
		sum[i] = term{t.Variable, whole(t.Amount)}
	}
	return sum
}
