package ruletext

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/files/source"
)

var comparisons = map[string]Op{
	"=": Equal, "==": Equal, "exactly": Equal, "!=": Unequal, "≠": Unequal, "<>": Unequal,
	"<": Less, "<=": AtMost, "≤": AtMost, "at most": AtMost,
	">": Greater, ">=": AtLeast, "≥": AtLeast, "at least": AtLeast,
}

// Filter is a test that stands alone, and chooses the rows that are on offer.
type Filter struct {
	Sentence
	*Test
}

// ParseFilter reads a filter. Its error is an [Error].
func ParseFilter(text string, v Vocabulary) (*Filter, error) {
	p, err := start("where", text, v)
	if err != nil {
		return nil, err
	}
	p.tokens = refined(p.tokens)
	test, err := p.test(0, false)
	if err == nil && len(p.tokens) > 0 {
		err = p.unexpected(p.next())
	}
	return &Filter{p.Sentence, test}, err
}

// test reads checks that are joined by or, within so many brackets. The word needs ends a first test.
func (p *parser) test(depth int, first bool) (*Test, error) {
	return p.joined(Or, "or", func() (*Test, error) {
		return p.joined(And, "and", func() (*Test, error) { return p.operand(depth, first) })
	})
}

func (p *parser) joined(op Op, word string, operand func() (*Test, error)) (*Test, error) {
	all := &Test{Op: op}
	for {
		part, err := operand()
		if err != nil {
			return nil, err
		}
		all.Parts = append(all.Parts, part)
		if !p.next().is(word) {
			break
		}
		p.tokens = p.tokens[1:]
	}
	if len(all.Parts) == 1 {
		return all.Parts[0], nil
	}
	return all, nil
}

func (p *parser) operand(depth int, first bool) (*Test, error) {
	open := p.next()
	if operator := before(p.tokens, token.isOperator); !open.isMark("(") || operator < len(p.tokens) && closes(p.tokens[:operator]) && p.isColumn(p.tokens[:operator]) {
		return p.check(depth, first)
	}
	if depth == MaxDepth {
		return nil, p.faultAt(open.start, "the brackets are nested over the limit of %d deep", MaxDepth)
	}
	p.tokens = p.tokens[1:]
	inner, err := p.test(depth+1, first)
	if err != nil {
		return nil, err
	}
	if !p.next().isMark(")") {
		return nil, p.faultAt(open.start, "this bracket is never closed")
	}
	p.tokens = p.tokens[1:]
	return inner, nil
}

// closes reports whether the tokens close each bracket that they open, and no other.
func closes(tokens []token) bool {
	open := 0
	for _, t := range tokens {
		if t.isMark("(") {
			open++
		} else if t.isMark(")") {
			open--
		}
		if open < 0 {
			return false
		}
	}
	return open == 0
}

func (p *parser) check(depth int, first bool) (t *Test, err error) {
	t, words := new(Test), p.tokens[:p.columnLength()]
	t.Column.Part, err = p.take(len(words), "a column, as in: position = DEF")
	if err != nil {
		return nil, err
	}
	word, known := p.next(), false
	t.Op, known = comparisons[strings.ToLower(word.text)]
	switch {
	case word.is("in"):
		t.Op, p.tokens = In, p.tokens[1:]
		return t, p.list(t)
	case word.is("has"):
		t.Op = Has
	case !word.isOperator():
		return nil, p.noComparison(words, word)
	case !known:
		return nil, p.faultAt(word.start, "%s is not one of =, !=, <, <=, > and >=", source.Quote(word.text))
	}
	p.tokens = p.tokens[1:]
	text, err := p.take(p.textLength(t, depth, first), "a text after "+word.text)
	t.Texts = []Part{text}
	return t, err
}

// columnLength counts the tokens of a check's column, whose header may hold the word in or has.
func (p *parser) columnLength() int {
	operator := before(p.tokens, token.isOperator)
	if operator < len(p.tokens) && p.isColumn(p.tokens[:operator]) {
		return operator
	}
	length := operator
	for n := operator - 1; n > 0; n-- {
		lists := p.tokens[n].is("in") && n+1 < len(p.tokens) && p.tokens[n+1].isMark("(")
		if (p.tokens[n].is("has") || p.tokens[n].is("in")) && p.isColumn(p.tokens[:n]) {
			return n
		}
		if p.tokens[n].is("has") || lists {
			length = n
		}
	}
	return length
}

// textLength counts the tokens of a check's text: the longest that some cell holds, or else
// those before the next check, the closing bracket or the word needs.
func (p *parser) textLength(t *Test, depth int, first bool) int {
	tokens := p.tokens[:before(p.tokens, token.isClause)]
	mayEnd := func(n int) bool {
		return n == len(tokens) || tokens[n].isJoint() || tokens[n].isMark(")") && depth > 0 || tokens[n].is("needs") && first
	}
	for n := len(tokens); n > 0 && p.HasText != nil && t.Op < Less; n-- {
		bare := n < len(tokens) && tokens[n].is("or") && !startsCheck(tokens[n+1:]) // the error for the whole text has a hint
		if mayEnd(n) && !bare && p.HasText(t.Column.Text, p.join(tokens[:n]).Text) && (depth == 0 || n < len(tokens)) {
			return n
		}
	}
	for n := range tokens {
		if n > 0 && mayEnd(n) && closes(tokens[:n]) && (!tokens[n].isJoint() || t.Op >= Less || startsCheck(tokens[n+1:])) {
			return n
		}
	}
	return len(tokens)
}

// startsCheck reports whether the words after and or or are a check, and not the rest of a text.
func startsCheck(tokens []token) bool {
	ends := func(t token) bool { return t.isJoint() || t.is("needs") }
	return len(tokens) == 0 || slices.ContainsFunc(tokens[:before(tokens, ends)], func(t token) bool { return t.isOperator() || t.is("has") || t.is("in") })
}

// list reads the texts after in.
func (p *parser) list(t *Test) error {
	open := p.next()
	if !open.isMark("(") {
		return p.faultAt(open.start, "expected texts in brackets, as in: position in (WR, TE)")
	}
	for !p.next().isMark(")") {
		p.tokens = p.tokens[1:]
		n := p.entryLength(t)
		if n == len(p.tokens) {
			return p.faultAt(open.start, "this bracket is never closed")
		}
		text, err := p.take(n, "a text")
		if err != nil {
			return err
		}
		t.Texts = append(t.Texts, text)
	}
	p.tokens = p.tokens[1:]
	return nil
}

// entryLength counts the tokens of one text of a list. A comma ends it, unless only the
// longer text is in some cell.
func (p *parser) entryLength(t *Test) int {
	shortest := len(p.tokens)
	for n, next := range p.tokens {
		if !next.isMark(",)") || !closes(p.tokens[:n]) {
			continue
		}
		shortest = min(shortest, n)
		if n == 0 || p.HasText == nil || p.HasText(t.Column.Text, p.join(p.tokens[:n]).Text) {
			return n
		}
		if next.isMark(")") {
			break
		}
	}
	return shortest
}

// Listed returns the texts that a cell lists for has: those of a JSON array, or else those
// between semicolons, commas, slashes, bars or line breaks.
func Listed(cell string) (texts []string) {
	if strings.HasPrefix(cell, "[") && json.Unmarshal([]byte(cell), &texts) == nil {
		return texts
	}
	return strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune(";,/|\n[]\"，；", r) })
}

// inPlaceOf gives what to write for the comparisons that people try.
var inPlaceOf = map[string]string{
	"is": "position = DEF", "equals": "position = DEF", "contains": "tags has urgent", "includes": "tags has urgent",
	"between": "risk >= 2 and risk <= 4", "before": "due < 2027-07-01", "after": "due > 2027-07-01",
}

// noComparison is the fault of a check whose words end without a comparison.
func (p *parser) noComparison(words []token, end token) error {
	for _, word := range words[1:] {
		if example, tried := inPlaceOf[strings.ToLower(word.text)]; tried {
			return p.faultAt(word.start, "a test has no word %s; write as in: %s", word.text, example)
		}
	}
	return p.faultAt(end.start, "expected =, !=, <, <=, >, >=, in or has, and a text, as in: position = DEF")
}
