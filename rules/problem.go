package rules

import (
	"math"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/model"
)

// Problem asks how many units of each item to choose, so that every rule is kept
// and the total value is as large as possible, or as small.
//
// The total of the values' magnitudes must be below 2^62, and so must that of each
// rule's amounts, counting every unit that the rules could allow.
type Problem struct {
	// Values holds the value of one unit of each item. It may be zero or negative.
	Values []int64
	// Quantities, unless nil, holds how many units of each item there are, or
	// Unlimited. Without it there is one of each.
	Quantities []int64
	Rules      []Rule
	// Minimize asks for the least total value.
	Minimize bool

	// Indicators says that the last so many entries of Values, and of Quantities, are no
	// items but variables that the items decide. Rules use them as they use items.
	Indicators []Indicator
	// Then breaks ties between the best plans, by each goal in turn.
	Then []Goal
}

// Indicator is 1 exactly when a plan holds some unit of one of Items, or with All a unit
// of each. With a value it is a bonus for a combination, and a sum of several counts the
// groups that a plan draws on. It has an entry in a Result's Counts, and none among the
// decisions of an Explanation or the changes between plans.
//
// Items holds positions in Problem.Values, which may be those of earlier indicators.
// With All, none of them may have more than one unit.
type Indicator struct {
	Items []int
	All   bool
}

// Goal asks for the most of a sum, or the least.
type Goal struct {
	Terms    []Term
	Minimize bool
}

// Unlimited is the quantity of an item of which any number may be chosen.
const Unlimited = math.MaxInt64

// The limits on the size of a Problem. A rule about two items counts as two terms.
const (
	MaxItems = 5_000_000
	MaxRules = 1_000_000
	MaxTerms = 20_000_000
)

// Rule is one condition on a plan. A budget is a sum that is AtMost its limit, a
// must-have is a sum of one term that is AtLeast 1, and an item is ruled out by a
// sum of one term that is AtMost 0.
type Rule struct {
	Kind Kind

	// Terms and Limit serve AtMost, AtLeast and Exactly. The rule's sum is that of
	// each term's Amount times the units chosen of its Item.
	Terms []Term
	Limit int64

	// Item and Other serve Needs and Conflicts. They are positions in Problem.Values.
	Item, Other int

	// Tolerance is by how much the sum of Exactly may miss its Limit.
	Tolerance int64
}

// Term is what one unit of an item adds to a rule's sum. Item is a position in
// Problem.Values, and Amount may be negative.
type Term struct {
	Item   int
	Amount int64
}

// Kind says what a Rule asks for.
type Kind int

// The kinds of rule.
const (
	// AtMost asks for a sum of Limit or less.
	AtMost Kind = iota
	// AtLeast asks for a sum of Limit or more.
	AtLeast
	// Exactly asks for a sum of Limit.
	Exactly
	// Needs allows Item only beside at least one unit of Other. Cycles are allowed.
	Needs
	// Conflicts forbids Item beside Other. An item that conflicts with itself is never chosen.
	Conflicts
)

// Used returns the rule's sum for a plan, given as the units of each item. It is 0
// for Needs and Conflicts.
func (r Rule) Used(counts []int64) (sum int64) { return r.row().Used(counts) }

// Holds reports whether a plan, given as the units of each item, keeps the rule.
func (r Rule) Holds(counts []int64) bool { return r.row().Holds(counts) }

func (r Rule) row() *model.Row { return &model.RowsOf([]Rule{r})[0] }

// From restates a plain knapsack problem. The first rule is its capacity, and one
// follows for each entry of Include and then of Exclude.
func From(p paretopack.Problem) Problem {
	q := Problem{Values: make([]int64, len(p.Items)), Quantities: p.Quantities}
	for i, it := range p.Items {
		q.Values[i] = it.Value
	}
	plain := model.FromPlain(p, nil)
	q.Rules = model.RulesOf[Rule](plain.Linear().Rows)
	return q
}
