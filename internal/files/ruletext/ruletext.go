// Package ruletext reads and writes the sentences of the rule language:
//
//	RULE     = QUANTITY OP AMOUNT [where TEST] {per COLUMN}
//	         | TEST needs TEST {per COLUMN}
//	QUANTITY = SUM | average SUM [by COLUMN] | distinct COLUMN
//	SUM      = TERM {(+ | -) TERM}
//	TERM     = FACTOR {* FACTOR}       a factor is a number, count or a COLUMN
//	OP       = <= | >= | =             or: at most, at least, exactly
//	AMOUNT   = NUMBER | N% | N% of the plan | N% of the capacity
//	TEST     = CHECK, joined by and / or, with brackets
//	CHECK    = COLUMN (= | != | < | <= | > | >=) TEXT | COLUMN in (TEXT, ...) | COLUMN has TEXT
//
// A column or a text may be several words, and may hold words and signs of the grammar.
// Where that could be read in two ways, a [Vocabulary] decides: whatever is one header or
// one cell's text is taken as that. Double quotes settle it without one; a quote inside them
// is written twice.
//
// The parser leaves a tree of texts. The reader of the file then binds it: it adds each
// column's cells and each amount's number.
package ruletext

import (
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/rules"
)

// The most bytes that a sentence may have, and the most brackets that may stand around a check.
const (
	MaxLength = 4096
	MaxDepth  = 32
)

// Vocabulary knows the headers and the cells of a table. Without a function, nothing is known.
type Vocabulary struct {
	IsColumn func(text string) bool
	HasText  func(column, text string) bool
}

// Sentence is the text of a rule, a test, a goal or a bonus.
type Sentence struct {
	Text string
	// Option is the option that gives it, such as "rule".
	Option string
}

// Rule is a rule that was taken apart.
type Rule struct {
	Sentence
	Measure Measure
	Sum     Sum    // of a Total or an Average
	By      Column // what an Average is weighted by, or what Distinct counts
	Kind    rules.Kind
	Amount  Amount
	// Where chooses the items that count, unless it is nil. Of a Condition it is the first
	// test, and Needs the second.
	Where, Needs *Test
	Per          []Column
}

// Measure is what a rule limits.
type Measure int

// The measures.
const (
	Total Measure = iota
	Average
	Distinct
	Condition
)

// Part is a column, an amount or a text within a sentence.
type Part struct {
	Text  string // without its quotes
	Given bool
	start int // in bytes
}

// Named returns a part for a sentence that is to be written.
func Named(text string) Part { return Part{Text: text, Given: true} }

// Column is a part that names a column.
type Column struct {
	Part
	Cells *Cells // once it is bound
}

// Cells is what a column holds for each item: texts or numbers, as the sentence uses it.
type Cells struct {
	Header  string
	Texts   []string
	Numbers []decimal.Number
	Empty   []bool // which numbers are missing, in a column that a check compares
}

// Amount is the limit of a rule.
type Amount struct {
	Part
	Of Base
	// Value is the limit once it is bound. For a share of the plan or the capacity it is that
	// share, such as 3/10.
	Value *big.Rat
}

// Base is what an amount is a share of.
type Base int

// The bases. An Absolute amount may still be a share of all that is on offer.
const (
	Absolute Base = iota
	OfPlan
	OfCapacity
)

// Sum is what one unit of an item adds to a total.
type Sum []Term

// Term is a product of factors.
type Term struct {
	Negative bool
	Factors  []Factor
}

// Factor is a column, or else a number. The word count is the number 1.
type Factor struct {
	Column
	IsColumn bool
	Number   decimal.Number
}

// Count is the sum that counts units.
func Count() Sum {
	return Sum{{Factors: []Factor{{Column: Column{Part: Named("count")}, Number: decimal.Number{Digits: 1}}}}}
}

// SumOf returns the sum of one column.
func SumOf(c Column) Sum { return Sum{{Factors: []Factor{{Column: c, IsColumn: true}}}} }

// Only returns the sum's factor if it is no more than that, or else nil.
func (s Sum) Only() *Factor {
	if len(s) != 1 || s[0].Negative || len(s[0].Factors) != 1 {
		return nil
	}
	return &s[0].Factors[0]
}

// IsCount reports whether the sum is just the word count.
func (s Sum) IsCount() bool { return s.Only() != nil && s.Only().IsCount() }

// IsCount reports whether the factor is the word count.
func (f *Factor) IsCount() bool { return !f.IsColumn && strings.EqualFold(f.Text, "count") }

// Columns yields the factors that are columns.
func (s Sum) Columns(yield func(*Column) bool) {
	for _, term := range s {
		for i := range term.Factors {
			if term.Factors[i].IsColumn && !yield(&term.Factors[i].Column) {
				return
			}
		}
	}
}

// Columns counts the term's factors that are columns.
func (t Term) Columns() (n int) {
	for _, f := range t.Factors {
		if f.IsColumn {
			n++
		}
	}
	return n
}

// Linear reports whether no two columns are multiplied.
func (s Sum) Linear() bool {
	return !slices.ContainsFunc(s, func(t Term) bool { return t.Columns() > 1 })
}

// Of works the sum out for one row, given each column's number there. It asks for those in order.
func (s Sum) Of(cell func(*Column) decimal.Number) (total decimal.Big) {
	for _, term := range s {
		product := decimal.Number{Digits: 1}.Big()
		for k := range term.Factors {
			x := term.Factors[k].Number
			if term.Factors[k].IsColumn {
				x = cell(&term.Factors[k].Column)
			}
			product = product.Times(x.Big())
		}
		if term.Negative {
			total = total.Minus(product)
		} else {
			total = total.Plus(product)
		}
	}
	return total
}

// Test is a condition on one item.
type Test struct {
	Op    Op
	Parts []*Test // of And and Or

	// A check compares a column with texts. The user gives one, unless it is In.
	Column Column
	Texts  []Part
	// Number is the text of an order comparison once it is bound, unless that is a date. Dates
	// are then written as 2027-01-31, in the cells too, and so compare as texts.
	Number *big.Rat
}

// Op is what a test does.
type Op int

// The tests. Those from Less on compare by order.
const (
	And Op = iota
	Or
	Equal
	Unequal
	In
	Has
	Less
	AtMost
	Greater
	AtLeast
)

// Checks yields the checks within a test, which may be nil.
func (t *Test) Checks(yield func(*Test) bool) { t.walk(yield) }

func (t *Test) walk(yield func(*Test) bool) bool {
	if t == nil {
		return true
	}
	if t.Op != And && t.Op != Or {
		return yield(t)
	}
	for _, part := range t.Parts {
		if !part.walk(yield) {
			return false
		}
	}
	return true
}

// Columns returns each column that the rule names.
func (r *Rule) Columns() (all []*Column) {
	for c := range r.Sum.Columns {
		all = append(all, c)
	}
	if r.By.Given {
		all = append(all, &r.By)
	}
	for _, test := range []*Test{r.Where, r.Needs} {
		for check := range test.Checks {
			all = append(all, &check.Column)
		}
	}
	for i := range r.Per {
		all = append(all, &r.Per[i])
	}
	return all
}

// Error is a fault at one place in a sentence.
type Error struct {
	Sentence
	Position int // of a character, from 1
	Cause    error
}

func (e *Error) Error() string { return e.Unwrap().Error() }

// Unwrap returns the fault as a message, whose arguments are the sentence, the position and the cause.
func (e *Error) Unwrap() error {
	subject := message.New("sentence", "%s %s", message.Option(e.Option), source.Quote(e.Text))
	if e.Option == "rule" {
		subject = message.New("sentence", "rule %s", source.Quote(e.Text))
	}
	return message.New("rule_fault", "%v, at character %d: %w", subject, e.Position, e.Cause)
}

// Fault returns an [Error] that points at a part of the sentence.
func (s Sentence) Fault(at Part, cause error) error {
	return &Error{s, 1 + utf8.RuneCountInString(s.Text[:min(at.start, len(s.Text))]), cause}
}
