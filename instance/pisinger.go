package instance

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
)

// pisingerSeparator also covers what a spreadsheet adds when it saves such a file.
func pisingerSeparator(r rune) bool { return r == ',' || r == ';' || r == '"' || unicode.IsSpace(r) }

func looksLikePisinger(first []string) bool {
	return len(first) > 1 && slices.ContainsFunc(first[1:], func(line string) bool {
		fields := strings.FieldsFunc(line, pisingerSeparator)
		return len(fields) == 2 && fields[0] == "n" && strings.Contains(line, "n ")
	})
}

// readPisinger reads blocks of a name, the lines n, c, z and time, a row of
// number, value, weight and choice for each item, and a line of dashes. The
// stated optimum z and the choices are passed over.
func readPisinger(l *lines) (all []*draft, err error) {
	for l.nextPisinger() {
		d := &draft{Instance: Instance{Name: l.text}}
		if err := l.pisingerBlock(d); err != nil {
			return nil, err
		}
		all = append(all, d)
	}
	if all == nil {
		return nil, message.Predicate("empty_file", "is empty")
	}
	return all, nil
}

func (l *lines) nextPisinger() bool {
	for l.next() {
		l.text = strings.TrimFunc(l.text, pisingerSeparator)
		if l.text != "" {
			return true
		}
	}
	return false
}

func (l *lines) pisingerBlock(d *draft) error {
	count, err := l.pisingerHeader(d)
	if err != nil {
		return err
	}
	var row [4]string
	for len(d.list.Items) < count {
		if !l.nextPisinger() {
			return l.truncated(d, count)
		}
		fields := l.fields(row[:], pisingerSeparator)
		if len(d.list.Items) == 0 && (row[0] == "z" || row[0] == "time") {
			continue
		}
		if fields != len(row) || !decimal.IsDigits(row[0]) {
			return l.expected(fmt.Sprintf("i,value,weight,x for item %d of %d", len(d.list.Items)+1, count))
		}
		if err := l.item(d, count, row[1], row[2]); err != nil {
			return err
		}
	}
	for l.nextPisinger() && strings.Trim(l.text, "-") != "" {
		l.fields(row[:], pisingerSeparator)
		if count > 0 || row[0] != "z" && row[0] != "time" {
			return l.expected(fmt.Sprintf("-----, after the %d items that the block announces", count))
		}
	}
	return nil
}

func (l *lines) pisingerHeader(d *draft) (count int, err error) {
	text, err := l.pisingerField("n", "the number of items")
	if err != nil {
		return 0, err
	}
	count, err = l.count(text)
	if err != nil {
		return 0, err
	}
	text, err = l.pisingerField("c", "the capacity")
	if err != nil {
		return 0, err
	}
	d.capacity, err = l.capacity(text)
	return count, err
}

func (l *lines) pisingerField(key, meaning string) (string, error) {
	var row [2]string
	if !l.nextPisinger() {
		return "", l.errorf("truncated", "the file ends before %s", meaning)
	}
	if l.fields(row[:], pisingerSeparator) != len(row) || row[0] != key {
		return "", l.expected(key + " and " + meaning)
	}
	return row[1], nil
}
