package ruletext

// This file writes sentences from their parts, so that they read the same with any vocabulary.

import (
	"math/big"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/rules"
)

// Sign returns <=, >= or =.
func Sign(k rules.Kind) string {
	return map[rules.Kind]string{rules.AtMost: "<=", rules.AtLeast: ">=", rules.Exactly: "="}[k]
}

// Namer returns what a sentence that is written calls a column.
type Namer func(*Column) string

// AsTyped calls a column what the user called it.
func AsTyped(c *Column) string { return c.Text }

// Quantity writes what the rule limits.
func (r *Rule) Quantity(name Namer) string {
	switch {
	case r.Measure == Distinct:
		return "distinct " + Quote(name(&r.By))
	case r.Measure == Average && r.By.Given:
		return "average " + r.Sum.Write(name) + " by " + Quote(name(&r.By))
	case r.Measure == Average:
		return "average " + r.Sum.Write(name)
	}
	return r.Sum.Write(name)
}

// Write writes the rule with this text for its amount.
func (r *Rule) Write(name Namer, amount string) string {
	var text string
	if r.Measure == Condition {
		text = r.Where.Write(name) + " needs " + r.Needs.Write(name)
	} else {
		text = r.Quantity(name) + " " + Sign(r.Kind) + " " + quoteText(amount)
		text += map[Base]string{OfPlan: " of the plan", OfCapacity: " of the capacity"}[r.Amount.Of]
		if r.Where != nil {
			text += " where " + r.Where.Write(name)
		}
	}
	for i := range r.Per {
		text += " per " + Quote(name(&r.Per[i]))
	}
	return text
}

func (r *Rule) String() string { return r.Write(AsTyped, r.Amount.Text) }

// SameShape reports whether two rules differ in nothing but their amounts and spelling.
func (r *Rule) SameShape(other *Rule) bool {
	return table.Fold(r.Write(AsTyped, "0")) == table.Fold(other.Write(AsTyped, "0"))
}

// Write writes the sum.
func (s Sum) Write(name Namer) string {
	var text strings.Builder
	for k, term := range s {
		text.WriteString(map[[2]bool]string{{true, true}: "-", {false, true}: " - ", {false, false}: " + "}[[2]bool{k == 0, term.Negative}])
		for j, f := range term.Factors {
			if j > 0 {
				text.WriteString(" * ")
			}
			switch {
			case f.IsColumn:
				text.WriteString(Quote(name(&f.Column)))
			case f.IsCount():
				text.WriteString("count")
			default:
				text.WriteString(WriteNumber(f.Number.Rat()))
			}
		}
	}
	return text.String()
}

var opWords = map[Op]string{And: "and", Or: "or", Equal: "=", Unequal: "!=", In: "in", Has: "has", Less: "<", AtMost: "<=", Greater: ">", AtLeast: ">="}

// Write writes the test.
func (t *Test) Write(name Namer) string {
	var parts []string
	for _, part := range t.Parts {
		text := part.Write(name)
		if part.Op == Or && t.Op == And {
			text = "(" + text + ")"
		}
		parts = append(parts, text)
	}
	if parts != nil {
		return strings.Join(parts, " "+opWords[t.Op]+" ")
	}
	for _, text := range t.Texts {
		parts = append(parts, quoteText(text.Text))
	}
	if t.Number != nil {
		parts = []string{WriteNumber(t.Number)}
	}
	if t.Op == Unequal && len(parts) > 1 { // one number in several spellings
		column := Quote(name(&t.Column)) + " != "
		return "(" + column + strings.Join(parts, " and "+column) + ")"
	}
	texts := strings.Join(parts, ", ")
	if t.Op == In {
		texts = "(" + texts + ")"
	}
	return Quote(name(&t.Column)) + " " + opWords[t.Op] + " " + texts
}

// WriteNumber writes a decimal number so that it has one reading.
func WriteNumber(x *big.Rat) string {
	places, _ := x.FloatPrec()
	return Unambiguous(x.FloatString(places))
}

// Unambiguous keeps a number such as 1.234 from being taken for 1234.
func Unambiguous(text string) string {
	if decimal.Read(text).Ambiguous() {
		return text + "0"
	}
	return text
}

var keywords = strings.Fields("count where per and or in has needs by of for average distinct exactly at most least")

// Quote puts a column or a name in double quotes, unless it is one plain word.
func Quote(text string) string {
	if _, isNumber := number(text); isNumber || strings.ContainsAny(text, punctuation) {
		return quote(text)
	}
	return quoteText(text)
}

// quoteText is Quote for a text or an amount, in which a number or a hyphen needs no quotes.
func quoteText(text string) string {
	p := parser{Sentence: Sentence{Text: text}}
	if p.scan() != nil || len(p.tokens) != 1 || strings.ContainsAny(text, `(),"“`) {
		return quote(text)
	}
	if t := p.next(); t.text != text || t.isOperator() || slices.Contains(keywords, strings.ToLower(text)) {
		return quote(text)
	}
	return text
}

func quote(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }
