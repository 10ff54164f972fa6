package instance

import (
	"fmt"
	"unicode"

	"github.com/paretopack/paretopack/internal/base/message"
)

// readJooken reads the count, a row of id, value and weight for each item, and
// then the capacity.
func readJooken(l *lines) ([]*draft, error) {
	if !l.next() {
		return nil, message.Predicate("empty_file", "is empty")
	}
	count, err := l.count(l.text)
	if err != nil {
		return nil, err
	}
	d := &draft{}
	var row [3]string
	for i := range count {
		if !l.next() {
			return nil, l.truncated(d, count)
		}
		if l.fields(row[:], unicode.IsSpace) != len(row) {
			return nil, l.expected(fmt.Sprintf("the id, value and weight of item %d of %d", i+1, count))
		}
		if _, err := l.amount("id", row[0]); err != nil {
			return nil, err
		}
		if err := l.item(d, count, row[1], row[2]); err != nil {
			return nil, err
		}
	}
	if !l.next() {
		return nil, l.errorf("truncated", "the file ends before the capacity")
	}
	if l.fields(row[:], unicode.IsSpace) != 1 {
		return nil, l.expected(fmt.Sprintf("the capacity, after the %d items that the file announces", count))
	}
	d.capacity, err = l.capacity(row[0])
	if err != nil {
		return nil, err
	}
	if l.next() {
		return nil, l.expected("the end, after the capacity")
	}
	return []*draft{d}, nil
}
