package table

// This file reads columns of durations (2:30, 1h 15min) and of feet and inches
// (5'6"). They are counted in their smallest unit, in which they are exact.

import (
	"strings"

	"github.com/paretopack/paretopack/internal/files/decimal"
)

// compounds is what a column's cells show of being durations or lengths.
type compounds struct {
	times, lengths int
	size           int64 // of the unit of the last cell with just one
	mixed          bool  // some cell has several parts, or two have different units

	twoFields   int  // cells of text like 2:30, which may be h:mm or m:ss
	threeFields bool // some cell is like 2:30:00
	shortThree  bool // and is less than a day: a spreadsheet adds seconds only past 24:00
	seconds     bool // some cell is no whole number of minutes
	shownShort  bool // a workbook shows some cell as m:ss
}

func (s *compounds) observe(cell Cell) bool {
	const day = 24 * 3600
	c, ok := decimal.ReadCompound(cell.Text)
	if !ok {
		return false
	}
	s.mixed = s.mixed || c.Size == 0 || s.size != 0 && s.size != c.Size
	s.size = c.Size
	if c.Dimension == decimal.Inches {
		s.lengths++
		return true
	}
	s.times++
	s.shownShort = s.shownShort || cell.Marks&MinutesFirst != 0
	switch {
	case c.Fields == 2 && !cell.Typed:
		s.twoFields++
		return true
	case c.Fields == 3:
		s.threeFields, s.shortThree = true, s.shortThree || c.Amount.Float() < day
	}
	s.seconds = s.seconds || c.Amount.Places > 0 || c.Amount.Digits%60 != 0
	return true
}

// settleCompounds reports whether the column is one of compounds, and chooses the
// unit that it is counted in. A column with one unit throughout is not: "2 h" is 2.
func (t *Table) settleCompounds(n *numbers) bool {
	s, style := &n.compounds, &n.style
	if !s.mixed || 2*max(s.times, s.lengths) <= n.count {
		return false
	}
	heading, named := strings.ToLower(n.heading), decimal.Ratio(style.Unit, "min")
	style.Named, style.Power = style.Unit, 0
	hours := strings.Contains(heading, "h:m") || named != nil && named.Num().Int64() == 60
	minutes := !hours && (strings.Contains(heading, "m:s") || named != nil)
	if s.twoFields > 0 && s.shortThree && !minutes && !hours {
		t.notice("mixed_durations", "%s has durations of two fields and of three; 2:30 is read as 0:02:30", n.label)
		minutes = true
	}
	style.MinutesFirst = minutes && s.twoFields > 0 || s.shownShort
	switch {
	case s.lengths > s.times:
		style.Unit, style.Inches = "in", true
		t.notice("counted_in_inches", "%s has feet and inches, and is counted in inches", n.label)
	case style.MinutesFirst && (!s.threeFields || s.shownShort):
		style.Unit, style.Fields = "s", 2
	case style.MinutesFirst || s.seconds || s.shortThree:
		style.Unit, style.Fields = "s", 3
	default:
		style.Unit, style.Fields, style.Unsure = "min", 2, s.twoFields == s.times && !hours
	}
	n.notation, n.unit, n.measured = decimal.Point, style.Unit, true
	return true
}

func (n *numbers) parseCompound(cell Cell) (decimal.Number, error) {
	c, ok := decimal.ReadCompound(cell.Text)
	if !ok {
		x, err := cell.read().In(decimal.Point)
		if err == nil && x.Digits != 0 {
			return decimal.Number{}, errOtherUnit
		}
		return x, err
	}
	if n.style.Inches != (c.Dimension == decimal.Inches) {
		return decimal.Number{}, errOtherUnit
	}
	if n.unit == "min" || n.style.MinutesFirst && c.Fields == 2 && !cell.Typed {
		return c.Sixtieths(), nil
	}
	return c.Amount, nil
}
