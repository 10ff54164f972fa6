// Package instance reads knapsack problems from the files that people have,
// and writes them out again: spreadsheets, JSON, Pabulib, and the formats of the
// public benchmark sets.
//
// An [Instance] holds a problem in integers, as the solver wants it, and what is
// needed to speak of it in the user's names and units. Decimals are exact.
// Where a file could be read in two ways, the error names the cause and the field
// of [Options] that settles it.
package instance

import (
	"strconv"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/stated"
	"github.com/paretopack/paretopack/internal/files/table"
)

// Instance is one problem as its file gave it.
type Instance struct {
	// Name is the name that the file gives the instance, or else the file's.
	Name string

	// Problem has the weights and the capacity in steps of Weights, and the
	// values in steps of Values.
	Problem         paretopack.Problem
	Weights, Values Unit

	// Rules is nil unless the options or the file state rules; see
	// [Options.AllowRules]. [Instance.Solve] keeps them. Problem then only
	// describes the items: its weights may be negative, its quantities may be
	// rules.Unlimited, and its capacity is 0 if there is none.
	Rules *Rules

	// Columns tells which columns of a table were used.
	Columns Columns

	// Notices tells what was left out or assumed, a sentence each. They are safe
	// to print on a terminal.
	Notices []string

	// Rounded is set if the numbers had too many digits to be scaled exactly.
	// Weights are then rounded up, so that whatever fits in Problem truly fits.
	Rounded bool

	log       //nolint:unused // see its type
	accounts  //nolint:unused // see its type
	sentences //nolint:unused // see its type

	table    *table.Table // nil for a benchmark format
	recoded  bool         // the file was anything but plain UTF-8
	names    []string     // nil if the items have none
	rows     []int32      // in the table
	indexes  []int32      // nil if no row was skipped
	withheld []bool       // the items that are not on offer; nil if all are
	marks    marks        // how amounts of weight are read
}

// The command finds the notices as data, what became of each row, and the rules' sentences through these.
//
//nolint:unused // other packages reach them by their methods
type (
	log       = message.Log
	accounts  = table.Accounts
	sentences = stated.Holder
)

// Columns holds the headers of the columns that were used, as the file spells
// them. A header is empty where there is no such column, and all are empty for a
// format without columns.
type Columns struct{ Name, Weight, Value, Quantity string }

// Index returns the number by which the user knows Problem.Items[i]: its place
// among the file's items, from 1. Rows left out by [Options.SkipInvalid] keep
// their numbers, so mending one changes no other item's index.
func (in *Instance) Index(i int) int {
	if in.indexes == nil {
		return i + 1
	}
	return int(in.indexes[i])
}

// Named reports whether the file gives its items names.
func (in *Instance) Named() bool { return in.names != nil }

// ItemName returns the name of Problem.Items[i], or its index if it has none.
// Names may repeat, and may hold control characters.
func (in *Instance) ItemName(i int) string {
	if in.names == nil || in.names[i] == "" {
		return strconv.Itoa(in.Index(i))
	}
	return in.names[i]
}

// Unit is the step in which a problem counts weights or values: 1, 0.1, 0.01...
type Unit struct {
	// Decimals is the number of decimal places in one step.
	Decimals int

	clock int // the fields of a duration: 2 for 2:30, 3 for 2:30:00, or else 0
}

// Text returns x steps as people read them: a duration such as "2:30" if the
// column holds durations, and otherwise what [Unit.Format] returns.
func (u Unit) Text(x int64) string {
	if u.clock == 0 {
		return u.Format(x)
	}
	return decimal.Number{Digits: x, Places: u.Decimals}.Clock(u.clock)
}

// Format returns x steps in the user's units, exactly and in the fewest digits,
// such as "1250.5". The result is also a JSON number. A duration is counted in its
// last field, so 2:30 is "150".
func (u Unit) Format(x int64) string { return string(u.Append(nil, x)) }

// Append appends what [Unit.Format] returns.
func (u Unit) Append(dst []byte, x int64) []byte {
	return decimal.Number{Digits: x, Places: u.Decimals}.Append(dst)
}
