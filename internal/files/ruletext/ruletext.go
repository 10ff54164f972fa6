// Package ruletext reads and writes the text of one rule:
//
//	RULE     = QUANTITY OP AMOUNT [where COLUMN = TEXT] [per COLUMN]
//	QUANTITY = count | COLUMN
//	OP       = <= | >= | =    or: at most, at least, exactly
//
// A column, an amount or a text may be several words. It needs double quotes only if
// it holds a word or sign of the grammar; a quote inside them is written twice. What
// the columns and the amount mean is left to the reader of the file.
package ruletext

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/rules"
)

// MaxLength is the most bytes that a rule may have.
const MaxLength = 4096

// Rule is a rule that was taken apart.
type Rule struct {
	Text     string
	Quantity Part // not Given for count
	Kind     rules.Kind
	Amount   Part
	Where    Part // the column that chooses items,
	Is       Part // and the text that it must hold
	Per      Part
}

// Part is a column, an amount or a text within a rule.
type Part struct {
	Text  string // without its quotes
	Given bool
	start int // in bytes
}

// Named returns a part for a rule that is to be written.
func Named(text string) Part { return Part{Text: text, Given: true} }

// Error is a fault at one place in a rule.
type Error struct {
	Rule     string
	Position int // of a character, from 1
	Cause    error
}

func (e *Error) Error() string { return e.Unwrap().Error() }

// Unwrap returns the fault as a message, whose arguments are the rule, the position and the cause.
func (e *Error) Unwrap() error {
	return message.New("rule_fault", "rule %s, at character %d: %w", source.Quote(e.Rule), e.Position, e.Cause)
}

// Fault returns an [Error] that points at a part of the rule.
func (r *Rule) Fault(at Part, cause error) error {
	return &Error{r.Text, 1 + utf8.RuneCountInString(r.Text[:min(at.start, len(r.Text))]), cause}
}

// operators gives the meaning of each way to write one.
var operators = map[string]rules.Kind{
	"<=": rules.AtMost, "≤": rules.AtMost, "at most": rules.AtMost,
	">=": rules.AtLeast, "≥": rules.AtLeast, "at least": rules.AtLeast,
	"=": rules.Exactly, "==": rules.Exactly, "exactly": rules.Exactly,
}

// Sign returns <=, >= or =.
func Sign(k rules.Kind) string {
	return map[rules.Kind]string{rules.AtMost: "<=", rules.AtLeast: ">=", rules.Exactly: "="}[k]
}

// parser holds a rule so far, and the tokens that are still to be read.
type parser struct {
	Rule
	tokens []token
}

// Parse reads a rule. Its error is an [Error].
func Parse(text string) (Rule, error) {
	p := &parser{Rule: Rule{Text: strings.TrimSpace(text)}}
	if len(p.Text) > MaxLength {
		return Rule{}, p.faultAt(0, "it is over the limit of %d bytes", MaxLength)
	}
	for _, step := range []func() error{p.scan, p.comparison, p.clauses} {
		if err := step(); err != nil {
			return Rule{}, err
		}
	}
	return p.Rule, nil
}

func (p *parser) faultAt(start int, format string, args ...any) error {
	return p.Fault(Part{start: start}, message.New("rule_syntax", format, args...))
}

// next returns the next token, or an empty one at the end of the text.
func (p *parser) next() token {
	if len(p.tokens) == 0 {
		return token{start: len(p.Text), end: len(p.Text)}
	}
	return p.tokens[0]
}

// part takes the tokens before the first that ends it. There must be at least one.
func (p *parser) part(what string, ends func(token) bool) (Part, error) {
	n := slices.IndexFunc(p.tokens, ends)
	if n < 0 {
		n = len(p.tokens)
	}
	first := p.next()
	if n == 0 {
		return Part{}, p.faultAt(first.start, "expected %s", what)
	}
	part := Part{first.text, true, first.start}
	if n > 1 {
		part.Text = p.Text[first.start:p.tokens[n-1].end]
	}
	p.tokens = p.tokens[n:]
	return part, nil
}

func (p *parser) comparison() (err error) {
	first := p.next()
	at := slices.IndexFunc(p.tokens, token.isOperator)
	if clause := slices.IndexFunc(p.tokens, func(t token) bool { return t.is("where") }); at < 0 || 0 <= clause && clause < at {
		return p.missingOperator(clause, at)
	}
	if p.Quantity, err = p.part("count or a column, as in: count <= 3", token.isOperator); err != nil {
		return err
	}
	if at == 1 && first.is("count") {
		p.Quantity = Part{}
	}
	operator, known := p.next(), false
	if p.Kind, known = operators[strings.ToLower(operator.text)]; !known {
		nearest := map[bool]string{true: "<=", false: ">="}[strings.Contains(operator.text, "<")]
		if operator.text == "<>" || !strings.ContainsAny(operator.text, "<>") {
			nearest = "="
		}
		return p.faultAt(operator.start, "%s is not one of <=, >= and =; the nearest is %s", source.Quote(operator.text), nearest)
	}
	p.tokens = p.tokens[1:]
	p.Amount, err = p.amount()
	return err
}

// missingOperator points at the word before the amount, which may be a mistyped operator.
func (p *parser) missingOperator(where, operator int) error {
	const expected = "expected <=, >=, =, at most, at least or exactly"
	amount := slices.IndexFunc(p.tokens, token.isNumber)
	if amount < 0 && where > 0 && operator > where {
		amount = where
	}
	switch {
	case where > 0 && operator > where && where <= amount:
		return p.faultAt(p.tokens[where].start, "%s and an amount before where, as in: count >= 2 where position = DEF", expected)
	case amount < 0:
		return p.faultAt(len(p.Text), "%s, and an amount, as in: hours <= 400", expected)
	case amount < 2:
		return p.faultAt(p.tokens[amount].start, expected)
	}
	start := p.tokens[amount-1].start
	if amount > 2 && p.tokens[amount-2].is("at") {
		start = p.tokens[amount-2].start
	}
	typed := p.Text[start:p.tokens[amount-1].end]
	nearest := table.Nearest(typed, slices.Values([]string{"at most", "at least", "exactly"}))
	return p.faultAt(start, "%s; the nearest to %s is %q", expected, source.Quote(typed), nearest)
}

// amount takes a number, which may have a unit. Any more words are a mistyped clause.
func (p *parser) amount() (Part, error) {
	words := p.tokens
	part, err := p.part("an amount", token.isClause)
	words = words[:len(words)-len(p.tokens)]
	for i := 1; i < len(words); i++ {
		switch t := words[i]; {
		case t.isOperator():
			return part, p.faultAt(t.start, "a rule has one comparison; give a range as two rules")
		case i+1 < len(words) && !t.isNumber() && !words[i+1].isNumber():
			nearest := table.Nearest(t.text, slices.Values([]string{"per", "where"}))
			if slices.ContainsFunc(words[i:], token.isOperator) {
				nearest = "where"
			}
			return part, p.faultAt(t.start, "expected where, per or the end; the nearest to %s is %q", source.Quote(t.text), nearest)
		}
	}
	return part, err
}

// clauses reads where and per, in either order.
func (p *parser) clauses() (err error) {
	for len(p.tokens) > 0 && err == nil {
		word := p.next()
		switch p.tokens = p.tokens[1:]; {
		case word.is("per") && !p.Per.Given:
			p.Per, err = p.part("a column after per", token.isClause)
		case word.is("where") && !p.Where.Given:
			err = p.where()
		default:
			err = p.faultAt(word.start, "a rule has only one %s; put a name that holds this word in double quotes", strings.ToLower(word.text))
		}
	}
	return err
}

func (p *parser) where() (err error) {
	if p.Where, err = p.part("a column after where", token.isOperator); err != nil {
		return err
	}
	if sign := p.next(); !sign.is("=") && !sign.is("==") {
		return p.faultAt(sign.start, "expected = and a text, as in: where position = DEF")
	}
	p.tokens = p.tokens[1:]
	p.Is, err = p.part("a text after =", token.isClause)
	return err
}

// String writes the rule from its parts, so that [Parse] gives them again.
func (r Rule) String() string {
	text := "count"
	if r.Quantity.Given {
		text = Quote(r.Quantity.Text)
	}
	text += " " + Sign(r.Kind) + " " + Quote(r.Amount.Text)
	if r.Where.Given {
		text += " where " + Quote(r.Where.Text) + " = " + Quote(r.Is.Text)
	}
	if r.Per.Given {
		text += " per " + Quote(r.Per.Text)
	}
	return text
}

// Quote puts a column or a text in double quotes, unless it is one plain word.
func Quote(text string) string {
	p := parser{Rule: Rule{Text: text}}
	if p.scan() == nil && len(p.tokens) == 1 {
		if t := p.next(); t.text == text && !t.quoted && !t.isOperator() && !t.isClause() && !t.is("count") {
			return text
		}
	}
	return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
}

// SameShape reports whether two rules differ in nothing but their amounts and spelling.
func (r Rule) SameShape(other Rule) bool {
	same := func(a, b Part) bool { return a.Given == b.Given && table.Fold(a.Text) == table.Fold(b.Text) }
	return r.Kind == other.Kind && same(r.Quantity, other.Quantity) && same(r.Where, other.Where) && same(r.Is, other.Is) && same(r.Per, other.Per)
}
