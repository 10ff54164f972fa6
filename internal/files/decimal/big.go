package decimal

import (
	"math/big"
	"strings"
)

// Big is a decimal number of any size, for sums and products of Numbers. Its methods
// never change it. The zero value is 0.
type Big struct {
	digits *big.Int
	places int
}

// Big returns n as a Big.
func (n Number) Big() Big { return Big{big.NewInt(n.Digits), n.Places} }

// BigOf returns a fraction whose decimals come to an end.
func BigOf(x *big.Rat) Big {
	places, _ := x.FloatPrec()
	digits, _ := new(big.Int).SetString(strings.Replace(x.FloatString(places), ".", "", 1), 10)
	return Big{digits, places}
}

// scaled returns x times 10^places, which must be whole.
func (x Big) scaled(places int) *big.Int {
	switch shift := places - x.places; {
	case x.digits == nil:
		return new(big.Int)
	case shift == 0:
		return x.digits
	case shift <= maxDigits:
		return new(big.Int).Mul(x.digits, new(big.Int).SetUint64(powers[shift]))
	default:
		return new(big.Int).Mul(x.digits, Power(shift))
	}
}

// Plus returns x + y.
func (x Big) Plus(y Big) Big {
	places := max(x.places, y.places)
	return Big{new(big.Int).Add(x.scaled(places), y.scaled(places)), places}
}

// Minus returns x - y.
func (x Big) Minus(y Big) Big {
	places := max(x.places, y.places)
	return Big{new(big.Int).Sub(x.scaled(places), y.scaled(places)), places}
}

// Times returns x × y.
func (x Big) Times(y Big) Big {
	return Big{new(big.Int).Mul(x.scaled(x.places), y.scaled(y.places)), x.places + y.places}
}

// Sign returns -1, 0 or 1.
func (x Big) Sign() int { return x.scaled(x.places).Sign() }

// Rat returns x.
func (x Big) Rat() *big.Rat { return new(big.Rat).SetFrac(x.scaled(x.places), Power(x.places)) }

// Number returns x. If that has too many digits, it drops as few decimals as it can, moves
// the magnitude as r says, and reports that the result is not exact.
func (x Big) Number(r Rounding) (n Number, exact bool, err error) {
	const mostBits = 62
	digits := x.scaled(x.places)
	if digits.BitLen() <= mostBits && x.places <= maxPlaces {
		return Number{digits.Int64(), x.places}.trim(), true, nil
	}
	for dropped := max(1, x.places-maxPlaces); dropped <= x.places; dropped++ {
		divisor := Power(dropped)
		size, rest := new(big.Int).QuoRem(new(big.Int).Abs(digits), divisor, new(big.Int))
		if size.BitLen() > mostBits {
			continue
		}
		exact = rest.Sign() == 0
		n = Number{size.Int64(), x.places - dropped}
		if r == Up && !exact || r == Nearest && rest.Lsh(rest, 1).Cmp(divisor) >= 0 {
			n.Digits++
		}
		n.Digits *= int64(digits.Sign())
		return n.trim(), exact, nil
	}
	return Number{}, false, ErrRange
}
