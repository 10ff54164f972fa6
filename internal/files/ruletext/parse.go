package ruletext

// This file reads a whole rule. sum.go and test.go read its sums and its tests.

import (
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/rules"
)

// operators gives the meaning of each way to write one.
var operators = map[string]rules.Kind{
	"<=": rules.AtMost, "≤": rules.AtMost, "at most": rules.AtMost,
	">=": rules.AtLeast, "≥": rules.AtLeast, "at least": rules.AtLeast,
	"=": rules.Exactly, "==": rules.Exactly, "exactly": rules.Exactly,
}

// Parse reads a rule. Its error is an [Error].
func Parse(text string, v Vocabulary) (*Rule, error) {
	p, err := start("rule", text, v)
	if err != nil {
		return nil, err
	}
	r, read := &Rule{Sentence: p.Sentence}, p.limit
	if p.isCondition() {
		read = p.condition
	}
	if err := read(r); err != nil {
		return nil, err
	}
	return r, p.clauses(r)
}

// Loosely reads a sentence whose table is not at hand, or is known only by its headers. It
// fails only if that would with any table.
func Loosely[T any](parse func(string, Vocabulary) (T, error), text string, isColumn func(string) bool) (T, error) {
	parsed, err := parse(text, Vocabulary{IsColumn: isColumn})
	if err == nil {
		return parsed, nil
	}
	anything := Vocabulary{isColumn, func(string, string) bool { return true }}
	if isColumn == nil {
		anything.IsColumn = func(string) bool { return true }
	}
	if parsed, other := parse(text, anything); other == nil {
		return parsed, nil
	}
	return parsed, err
}

// isCondition reports whether the word needs follows a check, and not just stands in a
// header or a text of a rule on an amount.
func (p *parser) isCondition() bool {
	operator := before(p.tokens, token.isOperator)
	if operator < len(p.tokens) && p.isColumn(p.tokens[:operator]) {
		rest := p.tokens[operator:]
		return slices.ContainsFunc(rest[:before(rest, token.isClause)], func(t token) bool { return t.is("needs") })
	}
	pieces := refined(p.tokens)
	rest := pieces[before(pieces, func(t token) bool { return t.isOperator() || t.is("has") || t.is("in") }):]
	return slices.ContainsFunc(rest[:before(rest, token.isClause)], func(t token) bool { return t.is("needs") })
}

func (p *parser) condition(r *Rule) (err error) {
	r.Measure, p.tokens = Condition, refined(p.tokens)
	r.Where, err = p.test(0, true)
	if err != nil {
		return err
	}
	if !p.next().is("needs") {
		return p.faultAt(p.next().start, "expected needs, as in: position = QB needs position = WR")
	}
	p.tokens = p.tokens[1:]
	r.Needs, err = p.test(0, false)
	return err
}

func (p *parser) limit(r *Rule) error {
	at := slices.IndexFunc(p.tokens, token.isOperator)
	if clause := slices.IndexFunc(p.tokens, func(t token) bool { return t.is("where") }); at < 0 || 0 <= clause && clause < at {
		return p.missingOperator(clause, at)
	}
	if at == 0 {
		return p.faultAt(0, "expected count or a column, as in: count <= 3")
	}
	if err := p.quantity(r, p.tokens[:at]); err != nil {
		return err
	}
	operator, known := p.tokens[at], false
	r.Kind, known = operators[strings.ToLower(operator.text)]
	if !known {
		nearest := map[bool]string{true: "<=", false: ">="}[strings.Contains(operator.text, "<")]
		if operator.text == "<>" || !strings.ContainsAny(operator.text, "<>") {
			nearest = "="
		}
		return p.faultAt(operator.start, "%s is not one of <=, >= and =; the nearest is %s", source.Quote(operator.text), nearest)
	}
	p.tokens = p.tokens[at+1:]
	err := p.amount(&r.Amount)
	p.tokens = refined(p.tokens)
	return err
}

func (p *parser) quantity(r *Rule, words []token) (err error) {
	first, rest := words[0], words[1:]
	switch {
	case len(rest) == 0 || p.isColumn(words):
	case first.is("distinct"):
		r.Measure, r.By.Part = Distinct, p.join(rest)
		return nil
	case first.is("average"):
		r.Measure, words = Average, rest
		if by := p.weighting(words); by > 0 {
			r.By.Part, words = p.join(words[by+1:]), words[:by]
		}
	}
	r.Sum, err = p.sum(words, false)
	return err
}

// weighting returns the place of the word by that divides an average's sum from its column, or 0.
func (p *parser) weighting(words []token) (at int) {
	if p.isColumn(words) {
		return 0
	}
	for k := len(words) - 2; k > 0; k-- {
		if words[k].is("by") && (at == 0 || p.isColumn(words[k+1:])) {
			at = k
		}
	}
	return at
}

// missingOperator points at the word before the amount, which may be a mistyped operator.
func (p *parser) missingOperator(where, operator int) error {
	const expected = "expected <=, >=, =, at most, at least or exactly"
	amount := slices.IndexFunc(p.tokens, token.isNumber)
	if amount < 0 && where > 0 && operator > where {
		amount = where
	}
	switch needs := slices.IndexFunc(p.tokens, func(t token) bool { return t.is("needs") }); {
	case where > 0 && operator > where && where <= amount:
		return p.faultAt(p.tokens[where].start, "%s and an amount before where, as in: count >= 2 where position = DEF", expected)
	case needs > 0:
		return p.faultAt(p.tokens[needs].start, "expected a column and its text on each side of needs, as in: name = Backup needs name = Server")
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

var bases = map[string]Base{"plan": OfPlan, "capacity": OfCapacity, "budget": OfCapacity}

// amount takes a number, which may have a unit or be a share. Any more words are a mistyped clause.
func (p *parser) amount(a *Amount) (err error) {
	words := p.tokens[:before(p.tokens, token.isClause)]
	rest := p.tokens[len(words):]
	if of := slices.IndexFunc(words, func(t token) bool { return t.is("of") }); of > 0 {
		a.Of, err = p.base(words[of], words[of+1:])
		if err != nil {
			return err
		}
		words = words[:of]
	}
	a.Part, err = p.take(len(words), "an amount")
	if err != nil {
		return err
	}
	p.tokens = rest
	if a.Of != Absolute && !strings.HasSuffix(a.Text, "%") {
		return p.faultAt(a.start, "a share is a percentage, as in: cost >= 30%% of the plan where region = North")
	}
	for i := 1; i < len(words); i++ {
		switch t := words[i]; {
		case t.isOperator():
			return p.faultAt(t.start, "a rule has one comparison; give a range as two rules")
		case t.is("requires"), t.is("implies"), t.is("then"):
			return p.faultAt(t.start, "the word for a condition is needs, as in: name = Backup needs name = Server")
		case i+1 < len(words) && !t.isNumber() && !words[i+1].isNumber():
			nearest := table.Nearest(t.text, slices.Values([]string{"per", "where"}))
			if slices.ContainsFunc(words[i:], token.isOperator) {
				nearest = "where"
			}
			return p.faultAt(t.start, "expected where, per or the end; the nearest to %s is %q", source.Quote(t.text), nearest)
		}
	}
	return nil
}

func (p *parser) base(of token, words []token) (Base, error) {
	if len(words) > 0 && words[0].is("the") {
		words = words[1:]
	}
	if len(words) == 0 || bases[strings.ToLower(words[0].text)] == Absolute {
		return 0, p.faultAt(of.start, `expected "of the plan" for a share of what is chosen, or "of the capacity"; a bare percentage is a share of all that is on offer`)
	}
	if len(words) > 1 {
		return 0, p.faultAt(words[1].start, "expected where, per or the end, as in: cost >= 30%% of the plan where region = North")
	}
	return bases[strings.ToLower(words[0].text)], nil
}

// clauses reads where and per, in any order.
func (p *parser) clauses(r *Rule) (err error) {
	for len(p.tokens) > 0 && err == nil {
		word := p.next()
		p.tokens = p.tokens[1:]
		switch {
		case word.is("per"):
			var c Column
			c.Part, err = p.group()
			r.Per = append(r.Per, c)
		case word.is("where") && r.Measure == Condition:
			err = p.faultAt(word.start, "a rule with needs has no where; join its test to the first one with and")
		case word.is("where") && r.Where == nil:
			r.Where, err = p.test(0, false)
		case word.is("where"):
			err = p.faultAt(word.start, "a rule has only one where; join two tests with and, or put a name that holds this word in double quotes")
		default:
			err = p.unexpected(word)
		}
	}
	return err
}

// group takes the column after per.
func (p *parser) group() (Part, error) {
	words := p.tokens[:p.groupLength()]
	joint := before(words, func(t token) bool { return t.isMark(",") || t.is("and") })
	if 0 < joint && joint < len(words) && !p.isColumn(words) && p.isColumn(words[:joint]) {
		return Part{}, p.faultAt(words[joint].start, "each column has a per of its own, as in: count <= 1 per region per team")
	}
	return p.take(len(words), "a column after per")
}

// groupLength counts the tokens of the column after per. Its header may hold that word too.
func (p *parser) groupLength() int {
	for n := before(p.tokens, func(t token) bool { return t.isClause() && t.is("where") }); n > 0; n-- {
		if (n == len(p.tokens) || p.tokens[n].isClause()) && p.isColumn(p.tokens[:n]) {
			return n
		}
	}
	return before(p.tokens, token.isClause)
}

func (p *parser) unexpected(t token) error {
	if t.isMark(")") {
		return p.faultAt(t.start, "this bracket was never opened")
	}
	return p.faultAt(t.start, "expected and, or, per or the end")
}
