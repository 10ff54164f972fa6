package check

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
)

// number is an exact fraction. It is num/den, not always in lowest terms, while both
// fit 63 bits, and a big.Rat otherwise. Every operation that would overflow is done
// again with big.Rat, so the short form changes only the speed.
type number struct {
	num, den int64    // den > 0 and num > math.MinInt64, unless large is set
	large    *big.Rat // never zero, and never changed once set
}

var zero, one = whole(0), whole(1)

func whole(x int64) number {
	if x == math.MinInt64 {
		return number{large: big.NewRat(x, 1)}
	}
	return number{num: x, den: 1}
}

func fromRat(r *big.Rat) number {
	if r.Num().BitLen() < 64 && r.Denom().BitLen() < 64 {
		return number{num: r.Num().Int64(), den: r.Denom().Int64()}
	}
	return number{large: r}
}

func (x number) rat() *big.Rat {
	if x.large != nil {
		return x.large
	}
	return big.NewRat(x.num, x.den)
}

// product returns a*b, and whether its magnitude fits 63 bits.
func product(a, b int64) (int64, bool) {
	hi, lo := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b)))
	return a * b, hi == 0 && lo <= math.MaxInt64
}

func (x number) times(y number) number {
	num, numFits := product(x.num, y.num)
	den, denFits := product(x.den, y.den)
	if x.large == nil && y.large == nil && numFits && denFits {
		return number{num: num, den: den}
	}
	return fromRat(new(big.Rat).Mul(x.rat(), y.rat()))
}

// aligned returns the numerators of x and y over one denominator, if all three fit.
func aligned(x, y number) (a, b, den int64, fit bool) {
	if x.large != nil || y.large != nil {
		return 0, 0, 0, false
	}
	if x.den == y.den {
		return x.num, y.num, x.den, true
	}
	a, aFits := product(x.num, y.den)
	b, bFits := product(y.num, x.den)
	den, denFits := product(x.den, y.den)
	return a, b, den, aFits && bFits && denFits
}

func (x number) plus(y number) number {
	a, b, den, fit := aligned(x, y)
	if sum := a + b; fit && (sum > a) == (b > 0) && sum != math.MinInt64 {
		return number{num: sum, den: den}
	}
	return fromRat(new(big.Rat).Add(x.rat(), y.rat()))
}

func (x number) compare(y number) int {
	if a, b, _, fit := aligned(x, y); fit {
		return cmp.Compare(a, b)
	}
	return x.rat().Cmp(y.rat())
}

func (x number) sign() int {
	if x.large != nil {
		return x.large.Sign()
	}
	return cmp.Compare(x.num, 0)
}

func (x number) isWhole() bool {
	if x.large != nil {
		return x.large.IsInt()
	}
	return x.den == 1 || x.num%x.den == 0
}

func (x number) floor() number {
	if x.large != nil {
		return fromRat(new(big.Rat).SetInt(new(big.Int).Div(x.large.Num(), x.large.Denom())))
	}
	if x.num%x.den < 0 {
		return whole(x.num/x.den - 1)
	}
	return whole(x.num / x.den)
}

func (x number) negated() number { return x.times(whole(-1)) }

// bytes estimates the memory that x holds outside itself.
func (x number) bytes() int {
	if x.large == nil {
		return 0
	}
	return 96 + (x.large.Num().BitLen()+x.large.Denom().BitLen())/8
}
