package ruletext

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/paretopack/paretopack/internal/base/message"
)

// token is a word, a run of signs, a mark of punctuation, or a text in quotes. "at most" is one word.
type token struct {
	text       string
	quoted     bool
	start, end int // in bytes, with any quotes
	// glued is set for a piece of a longer word, such as the "in" of "built-in". It is then no
	// word of the grammar. bracketed is set if only a bracket touches it.
	glued, bracketed bool
}

const (
	signs       = "<>=!≤≥≠"
	punctuation = "(),+-*−×"
)

func (t token) is(word string) bool { return !t.quoted && !t.glued && strings.EqualFold(t.text, word) }
func (t token) isMark(marks string) bool {
	return !t.quoted && utf8.RuneCountInString(t.text) == 1 && strings.Contains(marks, t.text)
}
func (t token) isClause() bool { return !t.bracketed && (t.is("where") || t.is("per")) }
func (t token) isJoint() bool  { return t.is("and") || t.is("or") }
func (t token) isNumber() bool { return !t.quoted && strings.ContainsFunc(t.text, unicode.IsDigit) }

func (t token) isOperator() bool {
	_, known := operators[strings.ToLower(t.text)]
	return !t.quoted && (known && !t.glued && !t.bracketed || t.text != "!" && t.text != "" && strings.Trim(t.text, signs) == "")
}

func isSign(r rune) bool { return strings.ContainsRune(signs, r) }

// parser holds a sentence, and the tokens that are still to be read.
type parser struct {
	Sentence
	Vocabulary
	tokens []token
}

// start splits a sentence into words.
func start(option, text string, v Vocabulary) (*parser, error) {
	p := &parser{Sentence: Sentence{strings.TrimSpace(text), option}, Vocabulary: v}
	if len(p.Text) > MaxLength {
		return nil, p.faultAt(0, "it is over the limit of %d bytes", MaxLength)
	}
	return p, p.scan()
}

func (p *parser) scan() error {
	for rest := p.Text; ; {
		rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
		if rest == "" {
			return nil
		}
		t := token{start: len(p.Text) - len(rest)}
		if first, _ := utf8.DecodeRuneInString(rest); closingQuotes[first] == "" {
			n := wordLength(rest)
			t.text, rest = rest[:n], rest[n:]
		} else {
			t.text, rest, t.quoted = unquote(rest)
			if !t.quoted {
				return p.faultAt(t.start, "this quote is never closed")
			}
		}
		t.end = len(p.Text) - len(rest)
		if last := len(p.tokens) - 1; last >= 0 && p.tokens[last].is("at") && (t.is("most") || t.is("least")) {
			p.tokens[last].text, p.tokens[last].end = p.tokens[last].text+" "+t.text, t.end
		} else {
			p.tokens = append(p.tokens, t)
		}
	}
}

// wordLength returns the length of the word or the run of signs that s starts with. A quote
// is part of it, as in 16", unless it follows a mark of punctuation and is closed.
func wordLength(s string) int {
	first, _ := utf8.DecodeRuneInString(s)
	previous := first
	for at, r := range s {
		if unicode.IsSpace(r) || isSign(r) != isSign(first) {
			return at
		}
		if closing := closingQuotes[r]; closing != "" && strings.ContainsRune(punctuation, previous) && strings.Contains(s[at+1:], closing) {
			return at
		}
		previous = r
	}
	return len(s)
}

// closingQuotes has an entry for the curled quotes of word processors.
var closingQuotes = map[rune]string{'"': `"`, '“': "”"}

// unquote reads from an opening quote up to a closing one that is not doubled.
func unquote(s string) (text, rest string, closed bool) {
	first, size := utf8.DecodeRuneInString(s)
	quote := closingQuotes[first]
	for s = s[size:]; ; s = s[len(quote):] {
		var part string
		part, s, closed = strings.Cut(s, quote)
		text += part
		if !closed || !strings.HasPrefix(s, quote) {
			return text, s, closed
		}
		text += quote
	}
}

// refined splits words at their punctuation, for a sum or a test.
func refined(words []token) (pieces []token) {
	for _, word := range words {
		if word.quoted || !strings.ContainsAny(word.text, punctuation) {
			pieces = append(pieces, word)
			continue
		}
		for at := 0; at < len(word.text); {
			n := strings.IndexAny(word.text[at:], punctuation)
			if n < 0 {
				n = len(word.text) - at
			} else if n == 0 {
				_, n = utf8.DecodeRuneInString(word.text[at:])
			}
			piece := token{text: word.text[at : at+n], start: word.start + at, end: word.start + at + n}
			piece.bracketed = (at == 0 || word.text[at-1] == ')') && (at+n == len(word.text) || word.text[at+n] == '(')
			piece.glued = !piece.bracketed
			pieces = append(pieces, piece)
			at += n
		}
	}
	return pieces
}

// next returns the next token, or an empty one at the end of the text.
func (p *parser) next() token {
	if len(p.tokens) == 0 {
		return token{start: len(p.Text), end: len(p.Text)}
	}
	return p.tokens[0]
}

// join returns some tokens as one part, spelt as the sentence spells them.
func (p *parser) join(tokens []token) Part {
	part := Part{tokens[0].text, true, tokens[0].start}
	if len(tokens) > 1 {
		part.Text = p.Text[part.start:tokens[len(tokens)-1].end]
	}
	return part
}

// take reads the next n tokens as one part. There must be at least one.
func (p *parser) take(n int, what string) (Part, error) {
	if n == 0 {
		return Part{}, p.faultAt(p.next().start, "expected %s", what)
	}
	part := p.join(p.tokens[:n])
	p.tokens = p.tokens[n:]
	return part, nil
}

// before counts the tokens before the first that passes a test, or all of them.
func before(tokens []token, ends func(token) bool) int {
	if n := slices.IndexFunc(tokens, ends); n >= 0 {
		return n
	}
	return len(tokens)
}

func (p *parser) isColumn(tokens []token) bool {
	return len(tokens) > 0 && p.IsColumn != nil && p.IsColumn(p.join(tokens).Text)
}

func (p *parser) faultAt(start int, format string, args ...any) error {
	return p.Fault(Part{start: start}, message.New("rule_syntax", format, args...))
}
