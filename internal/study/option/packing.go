package option

import (
	"errors"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/files/decimal"
)

// Packing holds the options of the group Pack.
type Packing struct {
	// Packs is set if the command is pack. No option sets it.
	Packs bool

	Goal                  string
	Into                  Bins
	BinSheet              string
	Limit                 []string
	BinCount, BinCost     string
	Kerf                  string
	Together              []string
	MatchColumns, Windows []string
	InOrder               bool
}

// Bins is a number of equal bins, or a table of bins. Set takes a number, the table itself, or
// any other text as the table's name. Only the command line may treat that name as a path.
type Bins struct {
	Text string // the number or the name
	// Table is the content of the table. It is empty while there is only a name.
	Table string
}

// inlineName is the name of a table that came as the option's value.
const inlineName = "the bins"

// InlineBins returns the bins of a table that has no path.
func InlineBins(table []byte) Bins { return Bins{inlineName, string(table)} }

// Type names the value in the help.
func (*Bins) Type() string { return "N|FILE" }

// Given returns what Set took.
func (b *Bins) Given() []string {
	if b.Inline() {
		return []string{b.Table}
	}
	return given(b.Text != "", b.Text)
}

// Set takes a text with a line end or a zero byte for the table itself.
func (b *Bins) Set(text string) error {
	*b = Bins{Text: text}
	if strings.ContainsAny(text, "\r\n\x00") {
		*b = Bins{inlineName, text}
	}
	if n, counted := b.Number(); counted && n < 1 || text == "" {
		return errors.New("want a number of bins from 1, or a table of bins")
	}
	return nil
}

// Inline reports whether the table came as the option's value.
func (b *Bins) Inline() bool { return b.Text == inlineName && b.Table != "" }

// Number returns the number of equal bins, and whether one was given. A huge one is cut.
func (b *Bins) Number() (int64, bool) {
	n, _ := strconv.ParseInt(b.Text, 10, 64)
	return n, decimal.IsDigits(strings.TrimPrefix(b.Text, "-"))
}

// Unread reports whether there is a table's name without its content.
func (b *Bins) Unread() bool {
	_, counted := b.Number()
	return b.Text != "" && !counted && b.Table == ""
}

// MarshalText stores the number or the name, and never the table.
func (b *Bins) MarshalText() ([]byte, error) { return []byte(b.Text), nil }

// UnmarshalText reads what MarshalText stores.
func (b *Bins) UnmarshalText(text []byte) error { return b.Set(string(text)) }
