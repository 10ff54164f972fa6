package ruletext

import (
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/table"
)

const (
	adding     = "+-−"
	arithmetic = adding + "*×"
)

// ParseSum reads the sum that an option such as "value" gives. Its error is an [Error].
func ParseSum(option, text string, v Vocabulary) (Sum, error) {
	p, err := start(option, text, v)
	if err != nil {
		return nil, err
	}
	return p.sum(p.tokens, true)
}

// Goal is a sum that breaks ties, such as "least cost".
type Goal struct {
	Sentence
	Least bool
	Sum   Sum
}

// ParseGoal reads a goal. Its error is an [Error].
func ParseGoal(text string, v Vocabulary) (*Goal, error) {
	p, err := start("then", text, v)
	if err != nil {
		return nil, err
	}
	g, first := &Goal{Sentence: p.Sentence}, p.next()
	g.Least = first.is("least")
	if !g.Least && !first.is("most") {
		word := "most"
		if slices.ContainsFunc([]string{"min", "low", "few", "small", "cheap", "le", "short"}, func(s string) bool { return strings.HasPrefix(table.Fold(first.text), s) }) {
			word = "least"
		}
		return nil, p.faultAt(0, "expected least or most and then a sum, as in: %s cost", word)
	}
	g.Sum, err = p.sum(p.tokens[1:], false)
	return g, err
}

// sum reads all of the words as one sum. In a rule the word count never means a column, and
// for an option it does if there is one.
func (p *parser) sum(words []token, countMayBeColumn bool) (Sum, error) {
	if len(words) == 1 && words[0].is("count") && (!countMayBeColumn || !p.isColumn(words)) {
		count := Count()
		count.Only().start = words[0].start
		return count, nil
	}
	tokens := refined(words)
	if len(tokens) == 1 || p.isColumn(tokens) { // a lone number is a column's
		return SumOf(Column{Part: p.join(tokens)}), nil
	}
	sum, end := Sum{{}}, len(p.Text)
	if len(tokens) > 0 {
		end = tokens[len(tokens)-1].end
	}
	if len(tokens) > 0 && tokens[0].isMark(adding) {
		sum[0].Negative, tokens = tokens[0].text != "+", tokens[1:]
	}
	for {
		n := p.factorLength(tokens)
		if n == 0 {
			return nil, p.faultAt(append(tokens, token{start: end})[0].start, "expected a column, count or a number")
		}
		if tokens[0].isMark("(") && !p.isColumn(tokens[:n]) {
			return nil, p.faultAt(tokens[0].start, "a sum has no brackets; multiply out, as in: 2 * cost + 2 * hours")
		}
		last := &sum[len(sum)-1]
		last.Factors = append(last.Factors, p.factor(tokens[:n]))
		if n == len(tokens) {
			return sum, nil
		}
		if sign := tokens[n]; sign.isMark(adding) {
			sum = append(sum, Term{Negative: sign.text != "+"})
		}
		tokens = tokens[n+1:]
	}
}

// factorLength counts the tokens of the next factor: the longest header among them, or else a
// number or count. An unknown name keeps its hyphens and brackets, so that the error has all of it.
func (p *parser) factorLength(tokens []token) int {
	const mostSigns = 8 // within one header
	var ends []int
	for n := 1; n <= len(tokens) && len(ends) <= mostSigns; n++ {
		if n == len(tokens) || tokens[n].isMark(arithmetic) {
			ends = append(ends, n)
		}
	}
	for _, n := range slices.Backward(ends) {
		if p.isColumn(tokens[:n]) {
			return n
		}
	}
	if len(ends) == 0 || tokens[0].isMark(arithmetic) {
		return 0
	}
	if !p.factor(tokens[:ends[0]]).IsColumn {
		return ends[0]
	}
	for _, n := range ends {
		open := strings.Count(p.join(tokens[:n]).Text, "(") > strings.Count(p.join(tokens[:n]).Text, ")")
		if n == len(tokens) || !open && (tokens[n].text != "-" || tokens[n].start > tokens[n-1].end) {
			return n
		}
	}
	return ends[0]
}

// factor takes a header before a number that is spelt the same.
func (p *parser) factor(tokens []token) Factor {
	f := Factor{Column: Column{Part: p.join(tokens)}, IsColumn: true}
	if tokens[0].quoted {
		return f
	}
	if strings.EqualFold(f.Text, "count") {
		f.IsColumn, f.Number = false, decimal.Number{Digits: 1}
	} else if x, isNumber := number(f.Text); isNumber && !p.isColumn(tokens) {
		f.IsColumn, f.Number = false, x
	}
	return f
}

// number reads a factor such as 2, 0.5, 2k or 10%. A comma marks decimals only where it cannot
// mark thousands.
func number(text string) (decimal.Number, bool) {
	w := decimal.Read(text)
	x, err := w.In(decimal.Point)
	if w.Valid == decimal.Comma {
		x, err = w.In(decimal.Comma)
	}
	if w.Unit == "%" {
		x.Places += 2
	}
	return x, err == nil && w.Side == 0 && (w.Unit == "" || w.Unit == "%")
}

// Bonus is an amount for choosing several items together, such as "150000 for Shop and Chat".
type Bonus struct {
	Sentence
	Amount Amount
	Names  []Part
	Items  []int // once it is bound
}

// ParseBonus reads a bonus. The vocabulary's columns are the items' names. Its error is an [Error].
func ParseBonus(text string, names Vocabulary) (*Bonus, error) {
	const example = "as in: 150000 for Web shop and Chat assistant"
	p, err := start("bonus", text, names)
	if err != nil {
		return nil, err
	}
	b, n := &Bonus{Sentence: p.Sentence}, before(p.tokens, func(t token) bool { return t.is("for") })
	if n == len(p.tokens) {
		return nil, p.faultAt(len(p.Text), "expected for and the items, %s", example)
	}
	b.Amount.Part, err = p.take(n, "an amount, "+example)
	if err != nil {
		return nil, err
	}
	for p.tokens = refined(p.tokens); len(p.tokens) > 0; {
		p.tokens = p.tokens[1:]
		if len(b.Names) > 0 && p.next().is("and") { // after a comma
			p.tokens = p.tokens[1:]
		}
		name, err := p.take(p.nameLength(len(b.Names) == 0), "the name of an item")
		if err != nil {
			return nil, err
		}
		b.Names = append(b.Names, name)
	}
	if len(b.Names) < 2 {
		return nil, p.faultAt(len(p.Text), "expected two or more items, %s", example)
	}
	return b, nil
}

// nameLength counts the tokens of the longest known name, which may hold a comma or the word and.
// The first name leaves room for a second.
func (p *parser) nameLength(first bool) int {
	divides := func(t token) bool { return t.is("and") || t.isMark(",") }
	for n := len(p.tokens); n > 0; n-- {
		if (n == len(p.tokens) && !first || n < len(p.tokens) && divides(p.tokens[n])) && p.isColumn(p.tokens[:n]) {
			return n
		}
	}
	return before(p.tokens, divides)
}
