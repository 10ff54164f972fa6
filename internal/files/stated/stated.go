// Package stated holds what the user said about an instance, in the user's own terms. The
// rows that the solvers get are lowered from it. Results speak from it, and verify checks a
// plan against it.
package stated

import (
	"math/big"

	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/rules"
)

// Sentences is all that was said, bound to the table's cells.
type Sentences struct {
	// Rules has an entry for each statement of the instance, which is nil unless that
	// limits an amount or is a condition.
	Rules   []*Rule
	Filters []*ruletext.Filter
	Bonuses []Bonus
	Goals   []Goal
	// Tolerance is by how much the total weight may miss an exact capacity, or nil.
	Tolerance *big.Rat
	// Literal is set where a stored result is read as an early release read it: texts that
	// differ at all are then different.
	Literal bool
}

// Rule is a sentence, and how its rows relate to it.
type Rule struct {
	*ruletext.Rule

	// Ratio is nil where the limit of the rows is the sentence's amount. For an average or a
	// share of the plan, it returns what a plan has in a group. That is nil if the plan
	// holds nothing to divide by.
	Ratio func(group int, units []int64) *big.Rat
	// Limit is the limit on the ratio.
	Limit *big.Rat
	// Places is how many decimals of a ratio are shown. A share is shown in per cent.
	Places int

	// With returns the rows for another amount, unless they would overflow. It is set where
	// that changes more than their limit: for a ratio, and for a share of the capacity,
	// where it is given the capacity.
	With func(amount *big.Rat) ([]rules.Rule, error)
	// Steady reports that a higher amount always loosens the rule, or always tightens it.
	Steady bool
}

// Bonus is a sentence with the variable that is 1 where a plan earns it.
type Bonus struct {
	*ruletext.Bonus
	Variable int
}

// Goal is a sentence with the step of its total, as an instance's units count it.
type Goal struct {
	*ruletext.Goal
	Decimals int
}

// Holder has no exported fields or methods, so a public type can embed it under a
// lower-case alias and export nothing, while [Of] still finds it.
type Holder struct{ sentences Sentences }

// Held is a type that embeds a [Holder], as an instance does.
type Held interface{ holder() *Holder }

func (h *Holder) holder() *Holder { return h }

// Of returns the sentences that x holds.
func Of(x Held) *Sentences { return &x.holder().sentences }
