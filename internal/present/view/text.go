package view

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/files/escape"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/internal/model"
)

// The most letters that are shown of a name, of a header, and of a sentence that quotes names.
const (
	LongestName     = 200
	longestHeader   = 40
	LongestSentence = 1000
)

// Clip shortens text from a file, and replaces the characters that could reorder
// or hide the words around it.
func Clip(s string, longest int) string {
	for at := range s {
		longest--
		if longest < 0 {
			return strings.TrimSpace(escape.Text(s[:at])) + "…"
		}
	}
	return escape.Text(s)
}

// Heading gives a header in lower case a capital, to match the page's own.
func Heading(s string) string {
	if s != strings.ToLower(s) {
		return s
	}
	return Sentence(s)
}

// Sentence gives text a capital first letter.
func Sentence(s string) string {
	if s == "" {
		return s
	}
	first, size := utf8.DecodeRuneInString(s)
	return string(unicode.ToTitle(first)) + s[size:]
}

// Name returns an item's name, or its number.
func (s *View) Name(item int) string {
	if !s.In.Named() {
		return "#" + s.In.ItemName(item)
	}
	return Clip(s.In.ItemName(item), LongestName)
}

// Weight writes a weight for people.
func (s *View) Weight(x int64) string {
	return table.AccountOf(s.In).WeightLook.Dress(amount(s.In.Weights, x))
}

// Value writes a value for people.
func (s *View) Value(x int64) string {
	return table.AccountOf(s.In).ValueLook.Dress(amount(s.In.Values, x))
}

// figure writes an amount of any column with the decimal mark of the table.
func (s *View) figure(unit instance.Unit, x int64) string {
	account := table.AccountOf(s.In)
	return table.Look{Comma: account.WeightLook.Comma || account.ValueLook.Comma}.Dress(amount(unit, x))
}

// Total names the sum of a column, whose header may say "total" itself.
func Total(header string) string {
	if slices.Contains(strings.Fields(strings.ToLower(header)), "total") {
		return Sentence(header)
	}
	return "Total " + header
}

// Range writes a value that is only known to lie between two.
func (s *View) Range(least, most int64) string {
	if least == most {
		return s.Value(least)
	}
	return s.Value(least) + " to " + s.Value(most)
}

// Swapped names the units that changes add if sign is 1, or drop if it is -1.
func (s *View) Swapped(changes []model.Change, sign int64) []string {
	names, quantities := []string{}, s.In.Problem.Quantities
	for _, c := range changes {
		if units := sign * c.Units; units > 0 && quantities != nil && quantities[c.Item] > 1 {
			names = append(names, Number(units)+" × "+s.Name(c.Item))
		} else if units > 0 {
			names = append(names, s.Name(c.Item))
		}
	}
	return names
}

// Number writes a count with its thousands apart.
func Number[N int | int64](n N) string { return amount(instance.Unit{}, int64(n)) }

// Quantity writes how many units there are of an item.
func Quantity(units int64) string {
	if units == model.Unlimited {
		return "unlimited"
	}
	return Number(units)
}

var minus = strings.NewReplacer("-", "−")

// amount writes x exactly, with thousands apart. A few decimals, as of money, are
// always written in full, so that they line up.
func amount(unit instance.Unit, x int64) string {
	if text := unit.Text(x); text != unit.Format(x) { // a duration
		return minus.Replace(text)
	}
	whole, decimals, _ := strings.Cut(table.Grouped(unit.Format(x)), ".")
	if unit.Decimals <= 3 {
		decimals += strings.Repeat("0", max(0, unit.Decimals-len(decimals)))
	}
	return minus.Replace(strings.TrimSuffix(whole+"."+decimals, "."))
}

// Signed writes a difference with its sign.
func Signed(text string, x int64) string {
	if x > 0 {
		return "+" + text
	}
	return text
}

// Percent writes part as a share of whole, to a tenth of a percent.
func Percent(part, whole int64) string {
	text := strconv.FormatFloat(100*float64(part)/float64(max(whole, 1)), 'f', 1, 64)
	return minus.Replace(strings.TrimSuffix(text, ".0")) + "%"
}

// Stopped finishes a sentence about unfinished work with the cause and the cure.
func Stopped(s model.Status) string {
	switch s {
	case model.TimedOut:
		return "time ran out. A longer --time-limit gives it more."
	case model.OutOfMemory:
		return "memory ran out. A higher --memory-limit gives it more."
	}
	return "the run was interrupted."
}

// Stopped is the function of that name, without the flag if the surface has controls.
func (s *View) Stopped(status model.Status) string {
	if !s.HasControls {
		return Stopped(status)
	}
	return cmp.Or(map[model.Status]string{model.TimedOut: "time ran out.", model.OutOfMemory: "memory ran out."}[status], "you stopped it.")
}
