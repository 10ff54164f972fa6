package terminal

import (
	"strings"
	"testing"
)

func TestTableAlignsWideCharacters(t *testing.T) {
	rows := NewTable(Left("Item"), Right("Cost"), Left("Note"))
	rows.Add("寿司", "5", "a\tb")
	rows.Add("café", "12345")
	var text strings.Builder
	out := NewWriter(&text)
	out.Table(rows)
	if err := out.Flush(); err != nil || text.String() != "Item   Cost  Note\n寿司      5  a b\ncafé  12345\n" {
		t.Errorf("%v\n%s", err, text.String())
	}
}
