package instance

import (
	"bufio"
	"fmt"
	"math/big"
	"strings"
	"unicode"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/message"
)

// readPlain reads the count and the capacity, on one line or two, and then a row
// of value and weight for each item. A solution in 0s and 1s may follow.
func readPlain(l *lines) ([]*draft, error) {
	d := &draft{}
	count, err := l.plainHeader(d)
	if err != nil {
		return nil, err
	}
	d.makeRoom(count, l.src.Size)
	for l.wholeRows(d, count); len(d.list.Items) < count; l.wholeRows(d, count) {
		var row [2]string
		if !l.next() {
			return nil, swapped(l.truncated(d, count), d, len(d.list.Items))
		}
		if l.fields(row[:], unicode.IsSpace) != len(row) {
			return nil, l.expected(fmt.Sprintf("the value and weight of item %d of %d", len(d.list.Items)+1, count))
		}
		if err := l.item(d, count, row[0], row[1]); err != nil {
			return nil, err
		}
	}
	if l.next() && (!l.isSolution(count) || l.next()) {
		err, rows := l.expected(fmt.Sprintf("the end, after the %d items that the file announces", count)), count+1
		for l.next() {
			rows++
		}
		return nil, swapped(err, d, rows)
	}
	return []*draft{d}, nil
}

// swapped adds to the error of a miscounted file that its capacity may stand first. Such
// files also differ in the order of their columns, so it is not read that way.
func swapped(err error, d *draft, rows int) error {
	if d.capacity == nil || d.capacity.Cmp(big.NewRat(int64(rows), 1)) != 0 {
		return err
	}
	return message.New("capacity_first", "%w; its capacity seems to stand before the number of items, so swap the two, and check that each row has the value and then the weight", err)
}

func (l *lines) plainHeader(d *draft) (count int, err error) {
	var head [2]string
	if !l.next() {
		return 0, message.Predicate("empty_file", "is empty")
	}
	fields := l.fields(head[:], unicode.IsSpace)
	if fields > len(head) {
		return 0, l.expected("the number of items and the capacity")
	}
	count, err = l.count(head[0])
	if err != nil {
		return 0, err
	}
	if fields == 1 && !l.next() {
		return 0, l.errorf("truncated", "the file ends before the capacity")
	}
	if fields == 1 && l.fields(head[1:], unicode.IsSpace) != 1 {
		return 0, l.expected("the capacity")
	}
	d.capacity, err = l.capacity(head[1])
	return count, err
}

func (l *lines) isSolution(count int) bool {
	return strings.Trim(l.text, "01 \t") == "" && l.fields(nil, unicode.IsSpace) == count &&
		strings.Count(l.text, "0")+strings.Count(l.text, "1") == count
}

// wholeRows is the quick way through the usual rows: two whole numbers. It stops
// before any other row, and when the list is full.
func (l *lines) wholeRows(d *draft, count int) {
	if l.options.ValueIs == "rate" || !l.fill() {
		return
	}
	block, items := l.block, d.list.Items
	for room := min(count, cap(items)); len(items) < room; {
		it, size := wholeRow(block)
		if size == 0 {
			break
		}
		items, block = append(items, it), block[size:]
	}
	l.number += len(items) - len(d.list.Items)
	l.block, d.list.Items = block, items
}

// wholeRow returns the first row and its size, or 0 if it is not the usual kind.
func wholeRow(block []byte) (it paretopack.Item, size int) {
	value, i := wholeNumber(block, 0)
	if i >= len(block) || block[i] != ' ' && block[i] != '\t' {
		return it, 0
	}
	weight, i := wholeNumber(block, i+1)
	for i < len(block) && block[i] == ' ' {
		i++
	}
	if i < len(block) && block[i] == '\r' {
		i++
	}
	if i >= len(block) || block[i] != '\n' {
		return it, 0
	}
	return paretopack.Item{Weight: weight, Value: value}, i + 1
}

// wholeNumber reads 1 to 18 digits at start, and returns where they end. For
// anything else it returns the block's end.
func wholeNumber(block []byte, start int) (x int64, end int) {
	for end = start; end < len(block) && block[end]-'0' <= 9; end++ {
		x = x*10 + int64(block[end]-'0')
	}
	if uint(end-start-1) >= 18 {
		return 0, len(block)
	}
	return x, end
}

// writePlain has no way to write a quantity. It writes bundles of 1, 2, 4...
// units instead, from which any number of units can be made up.
func (in *Instance) writePlain(w *bufio.Writer) {
	p := in.Problem
	items := p.Items
	if p.Quantities != nil || p.Exclude != nil {
		items = nil
		for i := range in.allowed {
			it, units := p.Items[i], in.quantity(i)
			if it.Weight > 0 {
				units = min(units, max(1, p.Capacity/it.Weight))
			}
			for n := range knapsack.Split(units) {
				items = append(items, paretopack.Item{Weight: n * it.Weight, Value: n * it.Value})
			}
		}
	}
	printf(w, "%d %s\n", len(items), in.Weights.Format(p.Capacity))
	for _, it := range items {
		row := append(in.Values.Append(w.AvailableBuffer(), it.Value), ' ')
		_, _ = w.Write(append(in.Weights.Append(row, it.Weight), '\n'))
	}
}
