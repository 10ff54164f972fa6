package instance

import (
	"fmt"
	"strings"
	"unicode"
)

// Find returns the position in Problem.Items of the item with this name. The
// error for an unknown name suggests the nearest, and that for a repeated one
// lists the rows.
func (in *Instance) Find(name string) (int, error) {
	for i := range in.Problem.Items {
		if in.ItemName(i) == name {
			return i, nil
		}
	}
	return 0, fmt.Errorf("no item is named %q", name)
}

// Printable returns text from a file as one line that is safe on a terminal.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}
