package table

// This file converts an amount that the user types for a column, such as a capacity,
// to that column's unit, and refuses one that is at odds with it. Each error reads on
// from the amount's text.

import (
	"math"
	"math/big"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
)

// Style is how a column's numbers are written. The zero value is that of bare numbers.
type Style struct {
	Label string // names the column in a message

	Comma         bool // its decimal mark
	PointUnlikely bool // people wrote it, and no cell has a decimal point
	Multiplied    bool // some cells are like 1.2k
	Money         bool // so 2m is two million

	// Unit is what the numbers count, as the cells or else the header say, and
	// Power is 3 if the header says that they count thousands of it.
	Unit  string
	Power int

	// A column of durations is shown with 2 or 3 Fields, and its Unit is "min" or
	// "s". It is Unsure if nothing shows whether 2:30 is h:mm or m:ss.
	Fields       int
	Unsure       bool
	MinutesFirst bool   // 2:30 is m:ss
	Inches       bool   // the column has feet and inches
	Named        string // the unit that the header of either kind names

	// Least is the smallest number above 0, and Total the sum of all units. They
	// tell which reading of an amount would make sense.
	Least, Total float64
	places       int // the most decimals of any number
}

// Styles returns those of the weights and the values, once the items have been read.
func (t *Table) Styles() (weight, value Style) { return t.weight.style, t.value.style }

// Compound reports whether the cells are durations, or feet and inches.
func (s Style) Compound() bool { return s.Fields > 0 || s.Inches }

// Count takes note of a number of the column, of which there are so many units.
func (s *Style) Count(n decimal.Number, units int64) {
	x := n.Float()
	s.Total += x * float64(units)
	if x > 0 && (x < s.Least || s.Least == 0) {
		s.Least = x
	}
	s.places = max(s.places, n.Places)
}

// Binds reports whether a limit allows some of the column's items but not all.
func (s Style) Binds(limit float64) bool { return s.Least <= limit && limit < s.Total }

// Ratio returns how many of the column's unit make another, or nil.
func (s Style) Ratio(unit string) *big.Rat { return decimal.Ratio(unit, s.Unit) }

// From converts x of a unit, which may be empty. It is multiplied if it was written like 2k.
func (s Style) From(x *big.Rat, unit string, multiplied bool) (_ *big.Rat, converted bool, err error) {
	if x.Sign() == 0 {
		return x, false, nil
	}
	if unit == "" && s.Compound() {
		unit = s.Named
		if s.Ratio(unit) == nil || s.Unsure {
			return nil, false, message.Predicate("amount_lacks_unit", "has no unit, but %s holds %s", s.Label, s.example())
		}
	}
	ratio := s.Ratio(unit)
	switch {
	case unit == "", s.Unit == "" && decimal.IsCurrency(unit):
	case s.Unit == "":
		return nil, false, message.Predicate("other_unit", "has a unit, but the numbers that it limits have none; give the bare number, in their unit")
	case ratio == nil:
		return nil, false, message.Predicate("other_unit", "is not in the unit of %s, which is %q; give the bare number, in that unit", s.Label, s.Unit)
	default:
		x, converted = s.cut(new(big.Rat).Mul(x, ratio)), ratio.Cmp(big.NewRat(1, 1)) != 0 || unit == "%"
	}
	size, _ := x.Float64()
	switch scaled := size / math.Pow10(s.Power); {
	case s.Power > 0 && unit != "" && !multiplied && scaled < s.Least && s.Least <= size: // $20 under "Cost ($M)"
		return x, true, nil
	case s.Power > 0 && (multiplied || unit != "" && !s.Binds(size)) && scaled >= s.Least:
		return new(big.Rat).Quo(x, new(big.Rat).SetInt(decimal.Power(s.Power))), true, nil
	case s.Power > 0 && (multiplied || unit != "" || size > 10*s.Total && scaled >= s.Least):
		return nil, false, message.Predicate("other_scale", "is at odds with %s, which counts in units of %v; give the bare number, in those units", s.Label, decimal.Power(s.Power))
	case s.Multiplied && !multiplied && 10*size < s.Least:
		return nil, false, message.Predicate("other_scale", "is less than any number in %s, where 1k is 1000; write it in full, or with k or M", s.Label)
	case multiplied && !s.Multiplied && size > 1000*s.Total: // 2.5M, for a column that may count in millions
		return x, s.Label != "", nil
	case unit == "%" && size > 20*s.Total && s.Binds(size/100):
		return nil, false, message.Predicate("other_scale", "is at odds with %s, whose numbers look like shares of 1; give it as %v", s.Label, size/100)
	}
	return x, converted, nil
}

// FromCompound converts a duration, or feet and inches.
func (s Style) FromCompound(c decimal.Compound) (x *big.Rat, converted bool, err error) {
	unit := "s"
	if c.Dimension == decimal.Inches {
		unit = "in"
	}
	x = c.Amount.Rat()
	switch {
	case c.Fields == 2 && s.MinutesFirst, c.Fields == 2 && !s.Compound() && s.Ratio("min") != nil && s.Ratio("h").Cmp(big.NewRat(3600, 1)) == 0:
		x = c.Sixtieths().Rat()
	case c.Fields == 2 && s.Fields == 3 && !s.Binds(c.Amount.Float()) && s.Binds(c.Sixtieths().Float()):
		return nil, false, message.New("ambiguous_duration", "could be hours and minutes, or minutes and seconds; write it as h:mm:ss")
	case c.Fields != 2 && s.Unsure && unit == "s" && x.Sign() != 0:
		return s.fromEitherClock(c)
	}
	x, converted, err = s.From(x, unit, false)
	return x, converted && !s.Compound(), err
}

// fromEitherClock converts a duration such as 45min for cells such as 2:30, if only
// one of their two readings makes it a limit at all.
func (s Style) fromEitherClock(c decimal.Compound) (x *big.Rat, converted bool, err error) {
	switch seconds := c.Amount.Float(); {
	case s.Binds(seconds/60) && !s.Binds(seconds), seconds/60 >= s.Total:
		x, _, err = s.From(c.Amount.Rat(), "s", false)
		return x, true, err
	case s.Binds(seconds) && seconds/60 < s.Least:
		return c.Amount.Rat(), true, nil
	}
	return nil, false, message.New("ambiguous_duration", "cannot be set against %s, where 2:30 could be h:mm or m:ss; write it as the cells are written", s.Label)
}

func (s Style) example() string {
	switch {
	case s.Inches:
		return "feet and inches; write it like 16ft or 200in"
	case s.Fields == 3:
		return "durations; write it like 2:30:00 or 150min"
	}
	return "durations; write it like 2:30"
}

// cut ends a fraction such as a third where that changes no plan.
func (s Style) cut(x *big.Rat) *big.Rat {
	if _, exact := x.FloatPrec(); exact {
		return x
	}
	steps := decimal.Power(max(s.places+1, 4))
	whole := new(big.Int).Mul(x.Num(), steps)
	return x.SetFrac(whole.Quo(whole, x.Denom()), steps)
}
