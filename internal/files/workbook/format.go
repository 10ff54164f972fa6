package workbook

// This file tells from a number format whether a cell shows a number, a percentage,
// a duration or a date. All of them are stored as numbers.

import (
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/base/lazy"
	"github.com/paretopack/paretopack/internal/files/decimal"
)

// look is how a number format shows a number.
type look int

const (
	numberLook look = iota
	percentLook
	dateLook
	timeLook    // hours and minutes, which start again each day
	elapsedLook // hours or minutes that go on counting
)

type format struct {
	code    string // as table.Original has it; empty for General
	look    look
	seconds bool // it shows them
	short   bool // and no hours

	unit  string // as table.Original has them
	power int
}

// builtIn returns a format that a file gives by its number alone. Those from 27 to 36
// and from 50 to 58 are East Asian, and those from 59 to 81 are Thai.
func builtIn(id int) format {
	f := format{code: "@" + strconv.Itoa(id)}
	switch id {
	case 0:
		return format{}
	case 9, 10, 67, 68:
		f.look = percentLook
	case 18, 20, 32, 75:
		f.look = timeLook
	case 19, 21, 33, 45, 47, 76, 78, 80:
		f.look, f.seconds, f.short = timeLook, true, id == 45 || id == 47 || id == 78 || id == 80
	case 46, 79:
		f.look, f.seconds = elapsedLook, true
	default:
		if 14 <= id && id <= 22 || 27 <= id && id <= 36 || 50 <= id && id <= 58 || 71 <= id && id <= 81 {
			f.look = dateLook
		}
	}
	return f
}

var (
	elapsedCode = lazy.Regexp(`\[(h+|m+|s+)\]`)

	// literals matches what is shown as it stands, colours, conditions and locales.
	literals = lazy.Regexp(`"[^"]*"|[\\_*].|\[[^\]]*\]|am/pm|a/p`)

	// digitCodes matches what only a number's format has. A fraction of a second is none.
	digitCodes = lazy.Regexp(`general|standard|[#?]|(^|[^.,0]|(^|[^s])[.,])0`)
)

func custom(code string) format {
	f := format{code: code}
	lower := strings.ToLower(code)
	elapsed := false
	bare := literals().ReplaceAllStringFunc(lower, func(literal string) string {
		if elapsedCode().FindString(literal) != literal {
			return ""
		}
		elapsed = true
		return literal[1:2]
	})
	bare, _, _ = strings.Cut(bare, ";") // the part for positive numbers
	f.seconds = strings.Contains(bare, "s")
	f.short = f.seconds && strings.Contains(bare, "m") && !strings.Contains(bare, "h")
	switch {
	case lower == "general" || lower == "" || lower == "@":
		return format{}
	case strings.Contains(bare, "%"):
		f.look = percentLook
	case elapsed:
		f.look = elapsedLook
	case digitCodes().MatchString(bare):
		f.unit, f.power = unitOf(code, bare)
	case strings.ContainsAny(bare, "hs") && !strings.ContainsAny(bare, "y/-"):
		f.look = timeLook
	case strings.ContainsAny(bare, "ymdhs") || strings.Contains(bare, "ge") || strings.Contains(bare, "aaa") || strings.Contains(bare, "bb"):
		f.look = dateLook
	}
	return f
}

var (
	// shownParts matches the parts of a format in order. Its groups are what is shown as it stands:
	// a text in quotes, an escaped character, a currency in brackets, or a currency sign.
	shownParts = lazy.Regexp(`"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|(\p{Sc})|[_*].|\[[^\]]*\]|;`)

	// scaling matches the commas after the digits, each of which divides by 1,000.
	scaling = lazy.Regexp(`[0#?](,+)[^0#?]*$`)
)

// unitOf returns the unit that a number's format shows, and the power of ten that the
// stored number counts in. Bare is the format's first part without its literals.
func unitOf(code, bare string) (unit string, power int) {
	shown := ""
	for _, part := range shownParts().FindAllStringSubmatch(code, -1) {
		if part[0] == ";" {
			break
		}
		shown += strings.Join(part[1:], "")
	}
	shown = strings.Trim(shown, " ()+-\u00a0")
	w := decimal.Read("1 " + shown)
	if w.Valid == 0 || w.Unit == "%" || strings.ContainsAny(shown, "0123456789") {
		if len(shown) == len("EUR") && strings.Trim(shown, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == "" { // any other currency's code
			return strings.ToLower(shown), 0
		}
		return "", 0
	}
	if commas := scaling().FindStringSubmatch(bare); commas != nil {
		if w.Unit == "m" {
			return "", 0
		}
		return w.Unit, max(0, w.Power-3*len(commas[1]))
	}
	return w.Unit, w.Power
}
