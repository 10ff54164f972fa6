package instance

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/paretopack/paretopack/internal/files/decimal"
)

// readBPP reads a file of BPPLIB: the number of lines, the capacity, and then on each
// line a size and perhaps its quantity. An item's value is its size.
func readBPP(l *lines) ([]*draft, error) {
	d := &draft{}
	count, err := l.plainHeader(d)
	if err != nil {
		return nil, err
	}
	var quantities []int64
	several := false
	for len(quantities) < count {
		row := [2]string{"", "1"}
		if !l.next() {
			return nil, l.truncated(d, count)
		}
		fields := l.fields(row[:], unicode.IsSpace)
		quantity, err := strconv.ParseInt(row[1], 10, 64)
		if fields > len(row) || err != nil || quantity < 0 {
			return nil, l.expected(fmt.Sprintf("the size, and perhaps the whole quantity, of item %d of %d", len(quantities)+1, count))
		}
		if _, err := l.amount("size", row[0]); err != nil {
			return nil, err
		}
		if err := l.item(d, count, row[0], row[0]); err != nil {
			return nil, err
		}
		quantities, several = append(quantities, quantity), several || fields > 1
	}
	if l.next() {
		return nil, l.expected(fmt.Sprintf("the end, after the %d items that the file announces", count))
	}
	if several {
		d.list.Quantities = quantities
	}
	return []*draft{d}, nil
}

// looksLikeBPP reports whether a file starts with two lone whole numbers.
func looksLikeBPP(first []string) bool {
	return len(first) > 2 && decimal.IsDigits(first[0]) && decimal.IsDigits(first[1]) && len(strings.Fields(first[2])) <= 2
}
