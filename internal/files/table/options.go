package table

import (
	"cmp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/files/decimal"
)

// This file holds what the user may say about a table, to overrule its guesses.

// Options holds what the user has said about the table.
type Options struct {
	Name, Weight, Value, Quantity string // each a header, or a number from 1
	NoQuantity                    bool   // there is one of each item, whatever the headers say
	FillDown                      []string
	Corrections                   []Correction
	// Formula returns what a choice of Weight or Value works out, or nil if it names one column.
	Formula func(option, choice string, isColumn func(string) bool) (*Expression, error)

	Notation       decimal.Notation
	PercentSettled bool   // the user has said what a percentage means
	Capacity       string // as the user wrote it, which shows if the weights may be percentages or durations

	Separator string // one character, "tab" or "space"
	HeaderRow int    // its number, NoHeader, or 0 to look for it

	KeepRows                bool // no row is a total, a subtotal or a statistic
	SkipRows                RowSet
	SkipInvalid, SkipHidden bool

	Rules   RuleOptions
	Packing *Packing // nil unless the table is read for packing

	// Earlier reads as the releases did whose results do not record their reading: without
	// merged cells, units in formats or a column of signs, and with the rules' columns set aside.
	Earlier bool
}

// NoHeader is the HeaderRow of a table that has none.
const NoHeader = -1

// RuleOptions says how the user's rules change the reading of a table.
type RuleOptions struct {
	// Columns returns the columns that the rules use, each a header or a number, and those of
	// them that a rule limits over all items. It is given a test for the table's headers. They
	// never overrule what the table alone says; see chooser.choose. A choice that matches no
	// column is passed over.
	Columns func(isColumn func(string) bool) (used, budgets []string)

	OptionalWeight  bool // with no one column of weights, every weight is 0
	NegativeWeights bool
	OneColumn       bool // the only column of numbers is both weight and value
	Minimize        bool // with no column of values, a cost is the value
}

// RowSet is some row numbers, as the first and last of each run. The runs ascend.
type RowSet [][2]int

// ParseRows reads a list such as "2,6-7". It reports whether the text is one.
func ParseRows(text string) (set RowSet, ok bool) {
	var runs RowSet
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' }) {
		from, to, isRun := strings.Cut(part, "-")
		if !isRun {
			to = from
		}
		first, firstErr := strconv.Atoi(strings.TrimSpace(from))
		last, lastErr := strconv.Atoi(strings.TrimSpace(to))
		if firstErr != nil || lastErr != nil || first < 1 || last < first {
			return nil, false
		}
		runs = append(runs, [2]int{first, last})
	}
	slices.SortFunc(runs, func(a, b [2]int) int { return cmp.Compare(a[0], b[0]) })
	for _, run := range runs {
		set = set.With(run[0], run[1])
	}
	return set, true
}

// With adds the rows from first to last, which must not start before the set's last run.
func (s RowSet) With(first, last int) RowSet {
	if n := len(s); n > 0 && first-1 <= s[n-1][1] {
		s[n-1][1] = max(s[n-1][1], last)
		return s
	}
	return append(s, [2]int{first, last})
}

// Has reports whether a row is in the set.
func (s RowSet) Has(row int) bool {
	i := sort.Search(len(s), func(i int) bool { return s[i][1] >= row })
	return i < len(s) && s[i][0] <= row
}

// String returns what ParseRows reads.
func (s RowSet) String() string {
	parts := make([]string, len(s))
	for i, run := range s {
		parts[i] = strconv.Itoa(run[0])
		if run[1] > run[0] {
			parts[i] += "-" + strconv.Itoa(run[1])
		}
	}
	return strings.Join(parts, ",")
}
