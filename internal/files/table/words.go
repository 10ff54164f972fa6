package table

// This file works out what a header or a label says, from the words in it.

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/paretopack/paretopack/internal/files/decimal"
)

// words returns the words of a header outside brackets, in lower case and
// without accents. A slash counts as "per".
func words(text string) []string {
	const longest = 200
	var b strings.Builder
	depth, previous := 0, ' '
	for _, r := range norm.NFKD.String(text[:min(len(text), longest)]) {
		switch {
		case unicode.Is(unicode.Mn, r):
			continue
		case r == '(' || r == '[' || r == '【':
			depth++
		case r == ')' || r == ']' || r == '】':
			depth--
			b.WriteByte(' ')
		case depth > 0:
		case r == '/':
			b.WriteString(" per ")
		case r == 'ı': // its capital is the I that lower case makes an i
			b.WriteByte('i')
		case unicode.IsLetter(r):
			if unicode.IsUpper(r) && unicode.IsLower(previous) || unspaced(r) != unspaced(previous) {
				b.WriteByte(' ')
			}
			b.WriteRune(unicode.ToLower(r))
		default:
			b.WriteByte(' ')
		}
		previous = r
	}
	return strings.Fields(b.String())
}

// unspaced reports whether a letter is of a script that has no spaces between words.
func unspaced(r rune) bool { return 0x3040 <= r && r <= 0x9fff }

// segment splits Chinese and Japanese text at the longest words that are known.
func segment(all []string) (split []string) {
	const longest = 8
	for _, word := range all {
		if first, _ := utf8.DecodeRuneInString(word); !unspaced(first) {
			split = append(split, word)
			continue
		}
		for rest := []rune(word); len(rest) > 0; {
			size := min(len(rest), longest)
			for size > 1 && vocabulary[string(rest[:size])] == 0 {
				size--
			}
			split, rest = append(split, string(rest[:size])), rest[size:]
		}
	}
	return split
}

func wordMeaning(word string) meaning {
	if m, ok := vocabulary[word]; ok {
		return m
	}
	for _, ending := range endings {
		if start, ok := strings.CutSuffix(word, ending); ok {
			return vocabulary[ending] | vocabulary[start]&totalWord
		}
	}
	return 0
}

// sense is what a header or a label says.
type sense struct {
	meaning meaning
	exact   bool // one known word or phrase, and nothing else but a unit
	known   bool // no word is unknown
}

func senseOf(text string) sense {
	if field, ok := strings.CutPrefix(text, "Custom field ("); ok { // as Jira exports it
		text = strings.TrimSuffix(field, ")")
	}
	all := segment(words(text))
	if len(all) == 1 && alone[all[0]] != 0 {
		return sense{alone[all[0]], true, true}
	}
	s, terms := sense{known: true}, 0
	for i := 0; i < len(all); i++ {
		m := wordMeaning(all[i])
		if i+1 < len(all) && vocabulary[all[i]+"_"+all[i+1]] != 0 {
			m = vocabulary[all[i]+"_"+all[i+1]]
			i++
		}
		if all[i] == "van" && s.meaning&(weightWord|costWord) != 0 { // the Dutch "of", not the French NPV
			m = fillerWord
		}
		if terms > 0 && m&(perWord|fillerWord) != 0 {
			if m&perWord != 0 && divides(all[i+1:]) {
				s.meaning |= otherWord | ratioWord
			}
			break
		}
		if terms > 0 && decimal.IsUnit(all[i]) && s.meaning&numberWords != 0 {
			continue
		}
		s.meaning |= m
		s.known = s.known && m != 0
		terms++
	}
	if s.meaning&savedWord != 0 && s.meaning&numberWords != 0 {
		s.meaning = s.meaning&^(numberWords|priceWord) | valueWord
	}
	s.exact = s.known && terms == 1
	return s
}

// divides reports whether the words after "per" make a header a ratio, as in
// "value per kg" but not "cost per item".
func divides(after []string) bool {
	return len(after) > 0 && (wordMeaning(after[0])&numberWords != 0 || decimal.IsUnit(after[0]) && !decimal.IsCurrency(after[0]))
}

// number returns which of the number words the header stands for.
func (s sense) number() meaning {
	if s.meaning&(otherWord|codeWord|nameWord) != 0 {
		return 0
	}
	return s.meaning & numberWords
}

// identifies reports whether a header is that of codes, names or years, whose numbers measure nothing.
func (s sense) identifies() bool {
	return s.meaning&(codeWord|nameWord|periodWord) != 0 || s.meaning&thingWord != 0 && s.exact ||
		s.meaning&numeralWord != 0 && s.meaning&(numberWords|amountWord|countWord|meritWord) == 0
}

// amount reports whether a header is one like "Estimate", which does not say of what.
func (s sense) amount() bool {
	return s.meaning&amountWord != 0 && s.meaning&(numberWords|otherWord|codeWord|nameWord|countWord|periodWord) == 0
}

// Fold makes texts equal that differ only in case, spacing or how accents are
// stored.
func Fold(text string) string {
	return norm.NFC.String(strings.ToLower(strings.Join(strings.Fields(trim(text)), " ")))
}
