package instance

// This file holds what the three benchmark formats share. They are read as a
// stream, so that a file takes no memory but that of its items.

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/source"
)

// lines reads a text by lines, which may end in any way.
type lines struct {
	options Options
	src     *source.Source
	buffer  []byte
	block   []byte // the whole lines in the buffer that are still to be read
	partial []byte // the start of a line after them
	err     error  // io.EOF once the block is the last

	number int    // of the last line read
	text   string // its content
}

// benchmark makes a reader of a function that reads lines.
func benchmark(read func(*lines) ([]*draft, error)) func(*source.Source, Options) ([]*draft, error) {
	return func(src *source.Source, o Options) ([]*draft, error) {
		if o.Name+o.Weight+o.Value+o.table().Quantity+o.SkipRows != "" || o.FillDown != nil {
			return nil, message.Predicate("no_columns", "is in a benchmark format, which has no columns or rows to choose").
				Advise("if it is a table, add %s", message.Set("format", "csv")).Offer("format", "csv")
		}
		const usual = 128 << 10
		l := &lines{options: o, src: src, buffer: make([]byte, min(usual, cmp.Or(src.Size, usual)+2))}
		drafts, err := read(l)
		if l.err != nil && !errors.Is(l.err, io.EOF) {
			return nil, l.err
		}
		return drafts, err
	}
}

// fill reports whether the block has a line, after reading on if need be.
func (l *lines) fill() bool {
	const longest = 2*source.MaxItems + 1<<20 // a plain file's row of 0s and 1s
	for len(l.block) == 0 && l.err == nil {
		if len(l.partial) >= longest {
			l.err = message.New("too_long", "line %d is over the limit of 100 MB", l.number+1)
			break
		}
		if len(l.partial) == len(l.buffer) {
			l.buffer = make([]byte, min(4*len(l.buffer), longest))
		}
		var data []byte
		data, l.err = source.Fill(l.buffer[:copy(l.buffer, l.partial)], l.src)
		end := len(data)
		if l.err == nil { // a return at the very end may yet get its line feed
			end = bytes.LastIndexAny(bytes.TrimSuffix(data, []byte{'\r'}), "\r\n") + 1
		}
		l.block, l.partial = data[:end], data[end:]
	}
	return len(l.block) > 0
}

// next moves to the next line with any content, and reports whether there is one.
func (l *lines) next() bool {
	for l.fill() {
		end := 0
		for end < len(l.block) && l.block[end] != '\n' && l.block[end] != '\r' {
			end++
		}
		l.number++
		l.text = content(string(l.block[:end]))
		l.block = bytes.TrimPrefix(bytes.TrimPrefix(l.block[end:], []byte{'\r'}), []byte{'\n'})
		if l.text != "" {
			return true
		}
	}
	return false
}

// content returns a line without the space around it. A comment has none.
func content(line string) string {
	line = strings.TrimFunc(line, func(r rune) bool { return unicode.IsSpace(r) || r == '\x1a' })
	if strings.HasPrefix(line, "#") {
		return ""
	}
	return line
}

// fields splits the line into dst, and returns how many fields it has.
func (l *lines) fields(dst []string, separator func(rune) bool) (count int) {
	for field := range strings.FieldsFuncSeq(l.text, separator) {
		if count < len(dst) {
			dst[count] = field
		}
		count++
	}
	return count
}

// errorf returns an error at the last line read.
func (l *lines) errorf(code message.Code, format string, args ...any) *message.Message {
	return message.New(code, "line %d: "+format, slices.Insert(args, 0, any(max(l.number, 1)))...)
}

// expected reports a line that is not what its place calls for.
func (l *lines) expected(what string) error {
	return l.errorf("unexpected_line", "expected %s, but found %s", what, source.Quote(l.text))
}

// truncated reports a file that ends among its items.
func (l *lines) truncated(d *draft, count int) error {
	return l.errorf("truncated", "the file ends after %d of the %d items that it announces", len(d.list.Items), count)
}

func (l *lines) count(text string) (int, error) {
	if !decimal.IsDigits(text) {
		return 0, l.errorf("bad_count", "the number of items, %s, is not a whole number from 0", source.Quote(text))
	}
	n, err := strconv.Atoi(text)
	if err != nil || n > source.MaxItems {
		return 0, l.errorf("bad_count", "announces %s items, so it %w", source.Quote(text), source.ErrTooMany)
	}
	return n, nil
}

// amount reads a weight, a value or a capacity. Only a value may be negative.
func (l *lines) amount(what, text string) (decimal.Number, error) {
	digits := text
	if l.options.Decimal == "comma" {
		digits = strings.Replace(text, ",", ".", 1)
	}
	n, err := decimal.Parse(digits)
	switch {
	case err != nil && l.options.Decimal == "" && decimal.Read(text).Valid&decimal.Comma != 0 && strings.Contains(text, ","):
		return n, l.errorf("decimal_comma", "the %s %s has a comma", what, source.Quote(text)).
			Advise("if that is its decimal mark, add %s", message.Set("decimal", "comma")).Offer("decimal", "comma")
	case err != nil:
		return n, l.errorf("bad_number", "the %s %s %w", what, source.Quote(text), err)
	case n.Digits < 0 && what != "value":
		return n, l.errorf("negative", "the %s %s is negative", what, source.Quote(text))
	}
	return n, nil
}

func (l *lines) capacity(text string) (*big.Rat, error) {
	n, err := l.amount("capacity", text)
	return n.Rat(), err
}

// item adds one of count items to d.
func (l *lines) item(d *draft, count int, valueText, weightText string) error {
	value, err := l.amount("value", valueText)
	if err != nil {
		return err
	}
	weight, err := l.amount("weight", weightText)
	if err != nil {
		return err
	}
	d.makeRoom(count, 0)
	if err := d.add(weight, value, &l.options); err != nil {
		return l.errorf("at_line", "%w", err)
	}
	return nil
}

// makeRoom grows a full list towards the count that a header announces. It takes
// the header's word only as far as the file's size, or the items so far, bear out.
func (d *draft) makeRoom(count int, size int64) {
	const first, shortestRow = 1024, int64(len("1 1\n"))
	if items := d.list.Items; len(items) == cap(items) {
		room := min(count, max(first, 4*len(items), int(size/shortestRow)))
		d.list.Items = append(machine.Large[paretopack.Item](room), items...)
	}
}

// looksLikeCount reports whether a file starts with a count, and perhaps one more
// word, and is not a table under a title such as "2026 budget".
func looksLikeCount(first []string) bool {
	head := strings.Fields(first[0])
	if _, err := decimal.Parse(head[0]); errors.Is(err, decimal.ErrSyntax) {
		return false
	}
	if len(head) > 1 && strings.Trim(first[0], "0123456789 \t.-") == "" {
		return len(head) == 2 || !strings.Contains(first[0], "\t")
	}
	return len(head) <= 2 && !slices.ContainsFunc(first, func(line string) bool {
		return strings.ContainsAny(line, ",;|\t") && strings.ContainsFunc(line, func(r rune) bool { return unicode.IsLetter(r) && r|0x20 != 'e' })
	})
}
