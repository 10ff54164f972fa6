// Package decimal reads, scales and prints decimal numbers exactly.
package decimal

import (
	"errors"
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
)

const (
	maxDigits   = 18  // every number of this many digits fits an int64
	floatDigits = 15  // a float64 holds this many digits; more are noise
	maxPlaces   = 400 // beyond the smallest float64
)

// Why a text is not a Number. Each reads on from the text: `"x" is not a number`.
var (
	ErrSyntax = message.New("not_a_number", "is not a number")
	ErrRange  = message.New("out_of_range", "is out of range: the limit is 2^62")
)

// Number is Digits / 10^Places. Places is never negative.
type Number struct {
	Digits int64
	Places int
}

// Parse reads a number as programs write it: a sign, digits with at most one
// point, and an exponent. An integer is never rounded; a fraction is rounded to
// 15 significant digits.
func Parse(s string) (Number, error) {
	if n, valid := Plain(s); valid&Point != 0 {
		return n, nil
	}
	s, negative := cutSign(s)
	exponent := 0
	if i := strings.IndexAny(s, "eE"); i >= 0 {
		e, err := strconv.ParseInt(s[i+1:], 10, 32)
		if err != nil && !errors.Is(err, strconv.ErrRange) {
			return Number{}, ErrSyntax
		}
		s, exponent = s[:i], int(e)
	}
	whole, fraction, _ := strings.Cut(s, ".")
	digits := whole + fraction
	if !IsDigits(digits) {
		return Number{}, ErrSyntax
	}
	n, err := fromDigits(digits, len(fraction)-exponent)
	if negative {
		n.Digits = -n.Digits
	}
	return n, err
}

func cutSign(s string) (rest string, negative bool) {
	if s != "" && (s[0] == '-' || s[0] == '+') {
		return s[1:], s[0] == '-'
	}
	return s, false
}

// IsDigits reports whether s is one or more of 0 to 9.
func IsDigits(s string) bool {
	for i := range len(s) {
		if s[i]-'0' > 9 {
			return false
		}
	}
	return s != ""
}

// fromDigits returns digits / 10^places.
func fromDigits(digits string, places int) (Number, error) {
	significant := strings.TrimRight(digits, "0")
	places -= len(digits) - len(significant)
	significant = strings.TrimLeft(significant, "0")
	if significant == "" {
		return Number{}, nil
	}
	var carry int64
	if places > 0 && len(significant) > floatDigits {
		if significant[floatDigits] >= '5' {
			carry = 1
		}
		places -= len(significant) - floatDigits
		significant = significant[:floatDigits]
	}
	x, err := strconv.ParseInt(significant, 10, 64)
	if err != nil || places > maxPlaces {
		return Number{}, ErrRange
	}
	n := Number{x + carry, places}
	if places < 0 {
		x, ok := n.Scale(0, Down)
		if !ok {
			return Number{}, ErrRange
		}
		return Number{Digits: x}, nil
	}
	return n.trim(), nil
}

// trim drops the zeros that end the fraction.
func (n Number) trim() Number {
	for n.Places > 0 && n.Digits%10 == 0 {
		n = Number{n.Digits / 10, n.Places - 1}
	}
	return n
}

// Rounding says which way Scale moves a magnitude that lies between integers.
type Rounding int

// The ways to round.
const (
	Down Rounding = iota
	Up
	Nearest
)

var powers = [maxDigits + 1]uint64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
}

// Scale returns n × 10^places as an integer, or false if that is no int64.
func (n Number) Scale(places int, r Rounding) (int64, bool) {
	shift, size := places-n.Places, magnitude(n.Digits)
	switch {
	case shift == 0 || size == 0:
		return n.Digits, true
	case shift > maxDigits:
		return 0, false
	case shift > 0:
		hi, lo := bits.Mul64(size, powers[shift])
		return n.Digits * int64(powers[shift]), hi == 0 && lo <= math.MaxInt64
	}
	divisor := uint64(math.MaxUint64)
	if -shift <= maxDigits {
		divisor = powers[-shift]
	}
	x, rest := int64(size/divisor), size%divisor
	if r == Up && rest > 0 || r == Nearest && rest >= divisor-rest {
		x++
	}
	if n.Digits < 0 {
		x = -x
	}
	return x, true
}

// Shift returns n × 10^power, for a power that is not negative.
func (n Number) Shift(power int) (Number, error) {
	if power <= n.Places {
		return Number{n.Digits, n.Places - power}, nil
	}
	x, ok := n.Scale(power, Down)
	if !ok {
		return Number{}, ErrRange
	}
	return Number{Digits: x}, nil
}

func magnitude(x int64) uint64 {
	if x < 0 {
		return -uint64(x)
	}
	return uint64(x)
}

// Percent returns rate per cent of n. If that has too many digits, its last
// places are dropped and exact is false.
func (n Number) Percent(rate Number) (share Number, exact bool, err error) {
	hi, lo := bits.Mul64(magnitude(n.Digits), magnitude(rate.Digits))
	places, exact := n.Places+rate.Places+2, true
	for ; hi > 0 || lo > math.MaxInt64; places-- {
		if places == 0 {
			return Number{}, false, ErrRange
		}
		var rest uint64
		lo, rest = bits.Div64(hi%10, lo, 10)
		hi /= 10
		exact = exact && rest == 0
	}
	share = Number{int64(lo), places}.trim()
	if (n.Digits < 0) != (rate.Digits < 0) {
		share.Digits = -share.Digits
	}
	return share, exact, nil
}

// Append writes n with a point where it needs one, and no exponent.
func (n Number) Append(dst []byte) []byte {
	n = n.trim()
	if n.Places == 0 {
		return strconv.AppendInt(dst, n.Digits, 10)
	}
	if n.Digits < 0 {
		dst = append(dst, '-')
	}
	digits := strconv.FormatUint(magnitude(n.Digits), 10)
	digits = strings.Repeat("0", max(0, n.Places+1-len(digits))) + digits
	point := len(digits) - n.Places
	return append(append(append(dst, digits[:point]...), '.'), digits[point:]...)
}

// String returns what Append writes.
func (n Number) String() string { return string(n.Append(nil)) }

// Float returns about n.
func (n Number) Float() float64 { return float64(n.Digits) * math.Pow10(-n.Places) }

// Rat returns n.
func (n Number) Rat() *big.Rat {
	return new(big.Rat).SetFrac(big.NewInt(n.Digits), Power(n.Places))
}

// Power returns 10^places.
func Power(places int) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(places)), nil)
}
