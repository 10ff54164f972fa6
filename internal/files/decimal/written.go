package decimal

import (
	"math/big"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Notation is a set of decimal marks. In each notation, the other mark may
// separate thousands.
type Notation uint8

// The notations.
const (
	Point Notation = 1 << iota // 1,234.5
	Comma                      // 1.234,5
)

// Side is the side of a ledger that an amount is on.
type Side uint8

// The sides.
const (
	Debit Side = iota + 1
	Credit
)

// cutSide takes the CR or DR off the text after an amount's digits.
func cutSide(after string) (string, Side) {
	mark := strings.TrimRight(after, ". ")
	if len(mark) < 2 {
		return after, 0
	}
	rest, mark := mark[:len(mark)-2], mark[len(mark)-2:]
	switch {
	case endsInLetter(rest): // a currency such as IDR
	case strings.EqualFold(mark, "dr"):
		return rest, Debit
	case strings.EqualFold(mark, "cr"):
		return rest, Credit
	}
	return after, 0
}

// Written is a number as people write it, such as "(1.234,50 €)".
type Written struct {
	// Valid holds the notations in which it is a number; none if it is no number.
	Valid Notation
	// Unit is the currency, measure or per cent sign beside it, in lower case.
	Unit string
	// Power is that of its multiplier, such as 3 for 1.2k. The number includes it.
	Power int
	// Side is set if CR or DR follows it. The number has no sign for that.
	Side Side

	digits       string // as they were written, if there are more than a Number keeps
	point, comma Number
	err          error
}

// Plain is a quick way past Read for most numbers: a few digits, and perhaps one
// mark that cannot separate thousands. For anything else, valid is empty.
func Plain(s string) (n Number, valid Notation) {
	if len(s) == 0 || len(s) > floatDigits {
		return n, 0
	}
	valid = Point | Comma
	for i := range len(s) {
		if d := s[i] - '0'; d <= 9 {
			n.Digits = n.Digits*10 + int64(d)
			continue
		}
		after := len(s) - 1 - i
		if n.Places != 0 || after == 0 || after == 3 && i <= 3 && s[0] != '0' {
			return n, 0
		}
		n.Places = after
		switch s[i] {
		case '.':
			valid = Point
		case ',':
			valid = Comma
		default:
			return n, 0
		}
	}
	return n.trim(), valid
}

// Read takes apart a number as people write it.
func Read(s string) Written {
	first, last := strings.IndexFunc(s, isDigit), strings.LastIndexFunc(s, isDigit)
	if first < 0 && strings.ContainsFunc(s, func(r rune) bool { return '０' <= r && r <= '９' }) {
		return Read(strings.Map(narrow, s))
	}
	if first < 0 {
		return accountingZero(s)
	}
	if first > 0 && strings.ContainsAny(s[first-1:first], ".,") && !endsInLetter(s[:first-1]) {
		first-- // .5, but not Rs.5
	}
	after, side := cutSide(s[last+1:])
	unit, power, negative, ok := surroundings(s[:first], after)
	if !ok || negative && side != 0 {
		return Written{}
	}
	w := Written{Unit: unit, Power: power, Side: side}
	if last-first >= floatDigits {
		w.digits = s[first : last+1]
	}
	w.point = w.try(s[first:last+1], Point, negative)
	w.comma = w.try(s[first:last+1], Comma, negative)
	return w
}

// narrow returns the ASCII twin of a full-width character, as East Asian keyboards type them.
func narrow(r rune) rune {
	if '！' <= r && r <= '～' {
		return r - '！' + '!'
	}
	return r
}

// accountingZero reads a dash beside a currency, which is how spreadsheets export
// 0 in their accounting format. For a dash alone, see IsDash.
func accountingZero(s string) Written {
	if !strings.ContainsAny(s, "-−–()") {
		return Written{}
	}
	if unit, _, dash, ok := surroundings(s, ""); ok && dash && IsCurrency(unit) {
		return Exact(Number{}, unit)
	}
	return Written{}
}

// IsDash reports whether s is a dash alone. It is 0 among numbers, but no sign that
// a column holds numbers.
func IsDash(s string) bool { return s == "-" || s == "–" || s == "—" || s == "−" || s == "--" }

// Millions returns a number such as 1.5m with its m taken for a multiplier.
func (w Written) Millions() Written {
	point, pointErr := w.point.Shift(6)
	comma, commaErr := w.comma.Shift(6)
	if pointErr != nil || commaErr != nil {
		return Written{err: ErrRange}
	}
	return Written{Valid: w.Valid, Power: 6, Side: w.Side, digits: w.digits, point: point, comma: comma}
}

// Any returns the number in a notation in which it is one, or else 0.
func (w Written) Any() Number {
	if w.Valid == Comma {
		return w.comma
	}
	return w.point
}

// Exact returns a number that means the same in every notation.
func Exact(n Number, unit string) Written {
	return Written{Valid: Point | Comma, Unit: unit, point: n, comma: n}
}

// In returns the number in one notation.
func (w Written) In(notation Notation) (Number, error) {
	switch {
	case w.Valid&notation == 0 && w.err != nil:
		return Number{}, w.err
	case w.Valid&notation == 0:
		return Number{}, ErrSyntax
	case notation == Comma:
		return w.comma, nil
	}
	return w.point, nil
}

// Rat returns the number in a notation in which it is one. Unlike In, it keeps every
// digit, as befits a limit that the user typed.
func (w Written) Rat(notation Notation) *big.Rat {
	n, _ := w.In(notation)
	mark := map[Notation]rune{Point: '.', Comma: ','}[notation]
	exact, ok := new(big.Rat).SetString(strings.Map(func(r rune) rune {
		switch {
		case r == mark:
			return '.'
		case isDigit(r) || strings.ContainsRune("eE+-", r):
			return r
		}
		return -1
	}, w.digits))
	if !ok || n.Digits == 0 {
		return n.Rat()
	}
	if n.Digits < 0 {
		exact.Neg(exact)
	}
	return exact.Mul(exact, new(big.Rat).SetInt(Power(w.Power)))
}

// Ambiguous reports whether the notations give different numbers, as for 1,234.
func (w Written) Ambiguous() bool { return w.Valid == Point|Comma && w.point != w.comma }

// try reads the digits and marks in one notation, and records the outcome.
func (w *Written) try(body string, notation Notation, negative bool) Number {
	mark, separator := ".", ','
	if notation == Comma {
		mark, separator = ",", '.'
	}
	if n, quick := grouped(body, mark[0], byte(separator)); quick && w.Power == 0 {
		w.Valid |= notation
		if negative {
			n.Digits = -n.Digits
		}
		return n
	}
	if i := strings.IndexByte(body, mark[0]); i >= 0 && strings.ContainsRune(body[i:], separator) {
		return Number{}
	}
	whole, fraction, marked := strings.Cut(body, mark)
	if !strings.ContainsAny(body, "eE") {
		whole = ungroup(whole, separator)
	}
	if marked {
		whole += "." + fraction
	} else if strings.ContainsRune(whole, separator) {
		return Number{}
	}
	n, err := Parse(whole)
	if err == nil {
		n, err = n.Shift(w.Power)
	}
	if err != nil {
		if err == ErrRange { //nolint:errorlint // Parse does not wrap
			w.err = err
		}
		return Number{}
	}
	w.Valid |= notation
	if negative {
		n.Digits = -n.Digits
	}
	return n
}

// grouped is a quick way through the usual amounts of money, such as 1,234.50.
func grouped(s string, mark, separator byte) (n Number, ok bool) {
	if len(s) > floatDigits {
		return n, false
	}
	run, groups, marked := 0, 0, false
	for i := range len(s) {
		switch c := s[i]; {
		case c-'0' <= 9:
			n.Digits, run = n.Digits*10+int64(c-'0'), run+1
		case marked || run == 0 || groups > 0 && run != 3:
			return n, false
		case c == mark:
			marked, run = true, 0
		case c == separator && run <= 3 && s[0] != '0':
			groups, run = groups+1, 0
		default:
			return n, false
		}
	}
	if marked {
		n.Places = run
	}
	return n.trim(), marked || groups == 0 || run == 3
}

// ungroup removes thousands separators that stand where they should: 1,234,567
// or, as in India, 12,34,567. Otherwise it returns s as it is.
func ungroup(s string, separator rune) string {
	i := strings.IndexFunc(s, func(r rune) bool { return !isDigit(r) })
	if i < 1 || i > 3 || s[0] == '0' {
		return s
	}
	r, _ := utf8.DecodeRuneInString(s[i:])
	if r != separator && r != '\'' && r != '’' && !unicode.Is(unicode.Zs, r) {
		return s
	}
	groups := strings.Split(s, string(r))
	size, last := 3, len(groups)-1
	if r == ',' && i < 3 && len(groups[1]) == 2 {
		size = 2
	}
	for _, group := range groups[1:last] {
		if len(group) != size {
			return s
		}
	}
	if len(groups[last]) != 3 {
		return s
	}
	return strings.Join(groups, "")
}

// surroundings reads what stands before and after the digits: at most one sign
// or pair of brackets, at most one unit, and perhaps a multiplier.
func surroundings(before, after string) (unit string, power int, negative, ok bool) {
	const longest = 64 // with the spaces that pad an accounting format
	if len(before)+len(after) > longest && len(strings.Join(strings.Fields(before+after), "")) > longest {
		return "", 0, false, false
	}
	for _, noCents := range []string{",-", ".-", ",–", ".–", "."} {
		after = strings.TrimPrefix(after, noCents)
	}
	signs := 0
	if strings.Count(before, "(") == 1 && strings.Count(after, ")") == 1 {
		before, after = strings.Replace(before, "(", "", 1), strings.Replace(after, ")", "", 1)
		signs, negative = 1, true
	}
	plus := strings.Contains(after, "+") // 100+ means at least 100
	unit = strings.Map(func(r rune) rune {
		switch {
		case r == '-' || r == '−' || r == '–':
			signs, negative = signs+1, true
		case r == '+':
			signs++
		case !unicode.IsSpace(r) && !unicode.Is(unicode.Cf, r):
			return unicode.ToLower(r)
		}
		return -1
	}, before+after)
	if unit != "." {
		unit = strings.TrimSuffix(unit, ".")
	}
	trailing := strings.Trim(before, "+-−– ") == "" // nothing but a sign stands before the digits
	switch {
	case signs > 1 || plus:
		return "", 0, false, false
	case unit == "m" && strings.Contains(after, "M"):
		return "", 6, negative, true
	case unit == "" || unit == "%" || IsCurrency(unit) || measures[unit].size > 0 && trailing:
		return unit, 0, negative, true
	}
	unit, power, ok = cutMultiplier(unit)
	return unit, power, negative, ok && (trailing || unit != "")
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func endsInLetter(s string) bool {
	r, _ := utf8.DecodeLastRuneInString(s)
	return unicode.IsLetter(r)
}
