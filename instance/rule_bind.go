package instance

// This file binds a sentence to the table: it finds its columns and reads its amounts.
// Errors point into the sentence.

import (
	"math/big"
	"slices"
	"strings"
	"unicode"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
)

func (b *builder) vocabulary() ruletext.Vocabulary {
	return ruletext.Vocabulary{IsColumn: b.isColumn, HasText: b.hasText}
}

func (b *builder) isColumn(text string) bool {
	if b.table != nil {
		return b.table.Names(text)
	}
	return b.ownFields()[table.Fold(text)] != nil
}

// bind returns the sum of a rule that limits an amount.
func (b *builder) bind(r *ruletext.Rule) (s *sum, err error) {
	s = &sum{text: r.Text, kind: r.Kind, rule: r}
	s.of, err = b.bindSum(r.Sentence, r.Sum)
	if err != nil {
		return nil, err
	}
	if r.By.Given {
		s.by, err = b.bindColumn(r.Sentence, &r.By, r.Measure == ruletext.Average)
		if err != nil {
			return nil, err
		}
	}
	if r.Measure == ruletext.Average && s.by != nil {
		if i := slices.IndexFunc(s.by.numbers, func(x decimal.Number) bool { return x.Digits < 0 }); i >= 0 {
			return nil, r.Fault(r.By.Part, message.New("negative_weighting", "an average cannot be weighted by a negative number, as %s has", source.Quote(b.label(i))))
		}
	}
	return s, nil
}

// bindColumn finds a column, and reads its numbers or its texts.
func (b *builder) bindColumn(in ruletext.Sentence, c *ruletext.Column, numbers bool) (*field, error) {
	f, err := b.field("rule", c.Text)
	if err == nil {
		c.Cells, err = b.cells(f, numbers)
	}
	if err != nil {
		return nil, in.Fault(c.Part, err)
	}
	return f, nil
}

// bindSum returns what one unit of each item adds to a sum, or nil for a count.
func (b *builder) bindSum(in ruletext.Sentence, sum ruletext.Sum) (*field, error) {
	if sum == nil {
		return nil, nil
	}
	var first *field
	for _, term := range sum {
		for k := range term.Factors {
			f, err := b.bindFactor(in, &term.Factors[k], term, sum.Only() != nil)
			if err != nil {
				return nil, err
			}
			if f == nil || !sum.Linear() {
				continue
			}
			if first == nil {
				first = f
			}
			if err := first.marks.style.AddsTo(f.marks.style); err != nil {
				return nil, in.Fault(term.Factors[k].Part, err)
			}
		}
	}
	if sum.Only() != nil && (first != nil || sum.IsCount()) {
		return first, nil
	}
	return b.workOut(in, sum, first), nil
}

// bindFactor returns the column of a factor, or nil if it is a number.
func (b *builder) bindFactor(in ruletext.Sentence, factor *ruletext.Factor, term ruletext.Term, alone bool) (*field, error) {
	switch {
	case factor.IsCount():
		b.noteCountColumn()
		return nil, nil
	case !factor.IsColumn && len(term.Factors) == 1:
		b.notice("constant_term", "%s in %s is no column, so each unit chosen adds that number", factor.Text, source.Quote(in.Text))
		return nil, nil
	case !factor.IsColumn:
		return nil, nil
	}
	find := b.factorField
	if alone {
		find = b.field
	}
	f, err := find("rule", factor.Text)
	if err != nil {
		return nil, in.Fault(factor.Part, b.hint(factor.Text, err))
	}
	factor.Cells, err = b.cells(f, true)
	if err != nil {
		return nil, in.Fault(factor.Part, err)
	}
	if f.marks.style.Unit == "%" && term.Columns() > 1 {
		factor.Cells = &ruletext.Cells{Header: "rate", Numbers: slices.Clone(f.numbers)}
		for i := range factor.Cells.Numbers {
			factor.Cells.Numbers[i].Places += 2
		}
	}
	return f, nil
}

// workOut returns a sum's number for each item, in the unit of a column unless that is nil.
func (b *builder) workOut(in ruletext.Sentence, sum ruletext.Sum, unit *field) *field {
	f := &field{header: in.Text, worked: make([]decimal.Big, len(b.list.Items)), marks: marks{given: b.options.notation()}}
	for i := range f.worked {
		f.worked[i] = sum.Of(func(c *ruletext.Column) decimal.Number { return c.Cells.Numbers[i] })
	}
	if unit != nil {
		f.marks = unit.marks
		f.marks.style.Least, f.marks.style.Total = 0, 0
		for _, x := range f.worked {
			near, _, _ := x.Number(decimal.Nearest) // one that is out of range is reported with its rule
			f.marks.style.Count(near, 1)
		}
	}
	return f
}

// meant gives the words that people try in place of those of the language.
var meant = map[string]string{
	"avg": "average", "mean": "average", "average": "average", "weighted": "average",
	"unique": "distinct", "different": "distinct", "distinct": "distinct",
	"sum": "sum", "total": "sum", "number": "count", "count": "count",
	"max": "most", "maximum": "most", "highest": "most", "min": "least", "minimum": "least", "lowest": "least",
}

// hint leads from a quantity that is no column to what was meant. Its nearest column would
// often limit a total where something else was asked for.
func (b *builder) hint(typed string, unknown error) error {
	end := strings.IndexFunc(typed+" ", func(r rune) bool { return !unicode.IsLetter(r) })
	word, rest := strings.ToLower(typed[:end]), strings.Trim(typed[end:], " ()")
	rest = strings.TrimPrefix(rest, "of ")
	fault := message.New("unknown_column", "%s is no column", source.Quote(typed))
	if above, below, _ := strings.Cut(typed, "/"); b.isColumn(strings.TrimSpace(above)) && b.isColumn(strings.TrimSpace(below)) {
		return fault.Advise("a sum has no division; for a ratio of two totals of at most 5, write: %s - 5 * %s <= 0", strings.TrimSpace(above), strings.TrimSpace(below))
	}
	if rest == "" {
		if table.Nearest(typed, b.headers("count")) == "count" {
			return fault.Advise(`the nearest is "count"`)
		}
		return unknown
	}
	if meant[word] == "" && b.isColumn(rest) && len(word) > len("rank") {
		word = table.Nearest(word, b.headers("average", "distinct"))
	}
	switch meant[word] {
	case "average":
		return fault.Advise("for the mean over the chosen units, write: average %s", rest)
	case "distinct":
		return fault.Advise("for the number of different texts, write: distinct %s", rest)
	case "sum":
		return fault.Advise("a column alone stands for its total, so write: %s", rest)
	case "count":
		return fault.Advise("count is the number of units chosen, and the number of different texts is: distinct %s", strings.TrimPrefix(rest, "distinct "))
	case "most":
		return fault.Advise("to cap each item's number, rule out those above it, as in: count = 0 where %s > 3", rest)
	case "least":
		return fault.Advise("to set a floor for each item's number, rule out those below it, as in: count = 0 where %s < 3", rest)
	}
	return unknown
}

// noteCountColumn says once that the word count does not mean a column of that name.
func (b *builder) noteCountColumn() {
	if b.counted {
		return
	}
	b.counted = true
	if f, _ := b.field("rule", "count"); f != nil && f.header != b.Columns.Quantity {
		b.notice("count_column", `count in a rule is the number of units chosen; for the total of column %s, write it in double quotes`, source.Quote(f.header))
	}
}

// noteHeaderAsAmount warns of a rule such as "2027 <= 2028", whose amount is a number and no column.
func (b *builder) noteHeaderAsAmount(r *ruletext.Rule) {
	amount := r.Amount.Text
	if len(amount) == len("2027") && b.isColumn(amount) && slices.Contains(slices.Collect(b.headers()), amount) {
		b.notice("header_as_amount", "%s in %s is read as a number, and not as the column", amount, source.Quote(r.Text)).
			Advise("to compare two columns, subtract one from the other, as in: 2027 - 2028 <= 0")
	}
}

// bindAmount reads a rule's amount, and sets the limit that it comes to.
func (b *builder) bindAmount(s *sum) (err error) {
	a, average := &s.rule.Amount, s.rule.Measure == ruletext.Average
	m := s.of.marksOr(b.options.notation())
	switch {
	case average && (a.Of == ruletext.OfPlan || a.Of == ruletext.Absolute && m.isShare(a.Text)):
		err = message.New("share_of_average", "an average has no total to take a share of").Advise("give a number as the column has them, such as 0.6 for 60%%")
	case a.Of == ruletext.OfCapacity && b.capacityLimit == nil:
		err = message.New("share_of_nothing", "there is no %s to take a share of", message.Capacity).Advise("add %s", message.Option("capacity"))
	case a.Of != ruletext.Absolute:
		a.Value, err = readShare(a.Text, m.given)
	default:
		a.Value, err = b.amount(a.Text, m, func() *big.Rat { return b.onOffer(s) })
		b.noteHeaderAsAmount(s.rule)
	}
	if err != nil {
		return s.rule.Fault(a.Part, err)
	}
	s.limit = a.Value
	if a.Of == ruletext.OfCapacity {
		s.limit = new(big.Rat).Mul(a.Value, b.capacityLimit)
	}
	return nil
}

// readShare returns 3/10 for "30%".
func readShare(text string, given decimal.Notation) (*big.Rat, error) {
	share, _, err := marks{given: given}.signed(text, func() *big.Rat { return big.NewRat(1, 1) })
	return share, err
}

// amount reads the limit on a sum, and says how it read one that is not plain.
func (b *builder) amount(text string, m marks, total func() *big.Rat) (*big.Rat, error) {
	if m.isShare(text) && b.endless() {
		return nil, errNoTotal
	}
	x, doubtful, err := m.signed(text, total)
	switch {
	case err != nil:
	case m.isShare(text):
		b.notice("share_read_as", "%s in a rule is read as %s, that share of the total over all items", source.Quote(text), exactText(x)).
			Advise("write %s for a share of what is chosen, or %s", source.Quote(text+" of the plan"), source.Quote(text+" of the capacity"))
	case doubtful:
		b.notice("limit_read_as", "%s in a rule is read as %s", source.Quote(text), m.describe(x))
	}
	return x, err
}

var errNoTotal = message.New("no_total", "unlimited quantities have no total to take a share of").Advise(`give a number, or a share "of the plan"`)

// signed is amount for a number that may be negative.
func (m marks) signed(text string, total func() *big.Rat) (x *big.Rat, doubtful bool, err error) {
	size, negative := cutMinus(text)
	x, doubtful, err = m.amount(size, total)
	if err != nil {
		return nil, false, message.New("bad_limit", "%w", err).Ask("rule")
	}
	if negative {
		x.Neg(x)
	}
	return x, doubtful, nil
}

// onOffer returns what a sum comes to over every unit of the items on offer.
func (in *Instance) onOffer(s *sum) *big.Rat {
	var total decimal.Big
	texts := map[string]bool{"": true}
	for i := range in.offered {
		if s.rule != nil && s.rule.Measure == ruletext.Distinct {
			texts[s.by.group(i)] = true
		} else {
			total = total.Plus(s.of.exact(i).Times(decimal.Number{Digits: in.quantity(i)}.Big()))
		}
	}
	return total.Plus(decimal.Number{Digits: int64(len(texts) - 1)}.Big()).Rat()
}
