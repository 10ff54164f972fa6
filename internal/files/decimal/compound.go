package decimal

import (
	"fmt"
	"strings"

	"github.com/paretopack/paretopack/internal/base/lazy"
)

// Compound is a duration, or a length in feet and inches. It may be written in
// several parts, as in 2:30, 1h 15min or 5'6".
type Compound struct {
	Dimension Dimension
	Amount    Number // in seconds or inches; 2:30 is taken for hours and minutes
	Fields    int    // 2 for 2:30 and 3 for 2:30:00, or else 0
	Size      int64  // of its unit if it has just one part, as 45min does, or else 0
}

var (
	clockPattern = lazy.Regexp(`^(\d{1,9}):([0-5]\d)(?::([0-5]\d))?(?:[.,](\d{1,3}))?(?: ?(?:h|hrs?|min))?$`)
	partPattern  = lazy.Regexp(`^(\d{1,9}(?:[.,]\d{1,2})?)[\s\p{Zs}]*(\pL+|''|['"′″’”]|$)\.?[\s\p{Zs},-]*`)
)

// ReadCompound reports whether s is a Compound.
func ReadCompound(s string) (c Compound, ok bool) {
	const longest = 40
	if s == "" || s[0]-'0' > 9 || len(s) > longest {
		return c, false
	}
	if strings.Contains(s, ":") {
		return readClock(s)
	}
	var hundredths int64
	var previous measure
	for s = strings.ToLower(s); s != ""; {
		part := partPattern().FindStringSubmatch(s)
		if part == nil {
			return c, false
		}
		m := partMeasure(part[2], previous)
		if m.dimension != Time && m.dimension != Inches || previous.size != 0 && (m.dimension != previous.dimension || m.size >= previous.size) {
			return c, false
		}
		n, _ := Parse(strings.Replace(part[1], ",", ".", 1))
		x, _ := n.Scale(2, Down)
		c.Size = 0
		if previous.size == 0 {
			c.Size = m.size
		}
		hundredths, previous, s = hundredths+x*m.size, m, s[len(part[0]):]
	}
	c.Dimension, c.Amount = previous.dimension, Number{hundredths, 2}.trim()
	return c, true
}

// IsCompoundUnit reports whether a unit may be one part of a Compound.
func IsCompoundUnit(unit string) bool {
	d := measures[unit].dimension
	return d == Time || d == Inches
}

// Sixtieths returns the amount over 60: minutes, or the seconds of a 2:30 that means
// m:ss. It is exact for whole minutes, and for any duration of two fields.
func (c Compound) Sixtieths() Number {
	if c.Amount.Digits%60 == 0 {
		return Number{c.Amount.Digits / 60, c.Amount.Places}.trim()
	}
	return Number{c.Amount.Digits * 100 / 60, c.Amount.Places + 2}.trim()
}

// partMeasure returns the unit of one part. The last part may leave it out, as in 2h30.
func partMeasure(unit string, previous measure) measure {
	switch {
	case unit == "m", unit == "" && previous == measures["h"]:
		return measures["min"]
	case unit == "" && previous == measures["min"]:
		return measures["s"]
	case unit == "''", unit == "" && previous == measures["ft"]:
		return measures["in"]
	}
	return measures[unit]
}

func readClock(s string) (c Compound, ok bool) {
	fields := clockPattern().FindStringSubmatch(s)
	if fields == nil {
		return c, false
	}
	c = Compound{Dimension: Time, Fields: 2}
	var whole int64
	for i, field := range fields[1:4] {
		if n, valid := Plain(field); valid != 0 {
			whole, c.Fields = whole*60+n.Digits, i+1
		}
	}
	n, err := Parse(fmt.Sprintf("%d.%s", whole, fields[4]))
	if c.Fields == 2 {
		n.Digits *= 60
	}
	c.Amount = n.trim()
	return c, err == nil
}

// Clock writes n as a duration of two fields (150 is 2:30) or of three (0:02:30).
func (n Number) Clock(fields int) string {
	text, negative := strings.CutPrefix(n.String(), "-")
	_, fraction, _ := strings.Cut(text, ".")
	steps, _ := n.Scale(0, Down)
	whole := magnitude(steps)
	text = fmt.Sprintf("%d:%02d", whole/60, whole%60)
	if fields == 3 {
		text = fmt.Sprintf("%d:%02d:%02d", whole/3600, whole/60%60, whole%60)
	}
	if fraction != "" {
		text += "." + fraction
	}
	if negative {
		return "-" + text
	}
	return text
}
