package instance

// This file reads an amount that the user types, such as a capacity, to match the
// column that it limits: in its notation, its unit and its thousands.

import (
	"math/big"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/scale"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
)

// ParseWeight reads an amount as [Options.Capacity] takes it. It returns the
// whole steps of Weights that fit in it, and the amount as [Unit.Format] would
// write it, which may have more decimals than a step.
func (in *Instance) ParseWeight(amount string) (steps int64, exact string, err error) {
	x, _, err := in.marks.amount(amount, func() *big.Rat {
		list := scale.List{Items: in.Problem.Items, Quantities: in.offeredUnits()}
		total := list.TotalWeight()
		return total.Quo(total, new(big.Rat).SetInt(decimal.Power(in.Weights.Decimals)))
	})
	if err != nil {
		return 0, "", err
	}
	return scale.Steps(x, in.Weights.Decimals), exactText(x), nil
}

func isShare(amount string) bool { return strings.Contains(amount, "%") }

func exactText(x *big.Rat) string {
	places, _ := x.FloatPrec()
	return x.FloatString(places)
}

// readAmount checks what can be told of an amount without its file. The result is
// not valid for a duration, or for feet and inches, in several parts.
func readAmount(text string) (decimal.Written, error) {
	w := decimal.Read(strings.TrimSpace(text))
	n, err := w.In(decimal.Point)
	if w.Valid == decimal.Comma {
		n, err = w.In(decimal.Comma)
	}
	switch _, compound := decimal.ReadCompound(strings.TrimSpace(text)); {
	case compound:
	case err != nil:
		return w, message.New("bad_amount", "%s %w", source.Quote(text), err)
	case w.Side != 0:
		return w, message.New("bad_amount", "%s has CR or DR; write a minus sign or none", source.Quote(text))
	case n.Digits < 0:
		return w, message.New("bad_amount", "%s is negative", source.Quote(text))
	}
	return w, nil
}

// marks is what is known of how the user writes the amounts of a column.
type marks struct {
	given decimal.Notation // by the option
	style table.Style
}

// isShare reports whether an amount is a share of the column's total. In a column of
// percentages, 100% is a number like the others.
func (m marks) isShare(text string) bool { return isShare(text) && m.style.Unit != "%" }

// amount reads a number, or a share of the column's total, in the column's unit. It is
// doubtful if it was converted, or if the user may have meant it another way.
func (m marks) amount(text string, total func() *big.Rat) (x *big.Rat, doubtful bool, err error) {
	w, err := readAmount(text)
	if err != nil {
		return nil, false, err
	}
	if w.Unit == "m" && m.style.Money {
		w = w.Millions()
	}
	c, compound := decimal.ReadCompound(strings.TrimSpace(text))
	if compound && w.Power == 0 && (w.Valid == 0 || m.style.Compound() || w.Unit == "m" && m.style.Ratio("s") != nil) {
		x, doubtful, err = m.style.FromCompound(c)
	} else if x, doubtful, err = m.number(text, w); err == nil && m.isShare(text) {
		x.Mul(x, total()).Quo(x, big.NewRat(100, 1))
	} else if err == nil {
		var converted bool
		x, converted, err = m.style.From(x, w.Unit, w.Power > 0)
		doubtful = doubtful || converted
	}
	if err != nil {
		return nil, false, message.New("bad_amount", "%s %w", source.Quote(text), err).
			Ask("capacity")
	}
	return x, doubtful, nil
}

// number settles an amount's decimal mark. Its error reads on from the text.
func (m marks) number(text string, w decimal.Written) (x *big.Rat, doubtful bool, err error) {
	point, _ := w.In(decimal.Point)
	comma, _ := w.In(decimal.Comma)
	round := point.Places == 0 && point.Digits%10 == 0 || comma.Places == 0 && comma.Digits%10 == 0 // nobody types 1.500 for one and a half
	switch hasComma, s := strings.Contains(text, ","), m.style; {
	case w.Valid == decimal.Comma:
		return w.Rat(decimal.Comma), false, nil
	case !w.Ambiguous():
		return w.Rat(decimal.Point), false, nil
	case w.Unit == "%":
		if hasComma {
			return comma.Rat(), true, nil
		}
		return point.Rat(), round, nil
	case m.given == decimal.Comma:
		return comma.Rat(), true, nil
	case hasComma && !s.Comma:
		return point.Rat(), true, nil
	case hasComma && (!round || s.Least <= comma.Float() || point.Float() < s.Least):
		return comma.Rat(), true, nil
	case hasComma, s.Comma && round,
		m.given == 0 && (s.Binds(comma.Float()) && s.PointUnlikely && round || point.Float() < s.Least && s.Least <= comma.Float()):
		return nil, false, message.New("ambiguous_amount", "could be %v or %v; write it as one of these", comma, point)
	}
	return point.Rat(), m.style.Comma || round, nil
}

// describe writes an amount that was read, with the column's unit if it has one.
func (m marks) describe(x *big.Rat) string {
	if n, err := decimal.Parse(exactText(x)); err == nil && m.style.Fields > 0 {
		return n.Clock(m.style.Fields)
	}
	if m.style.Unit == "" && m.style.Power == 0 {
		return exactText(x)
	}
	return exactText(x) + ", in the unit of " + m.style.Label
}
