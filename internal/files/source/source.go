// Package source turns an input's bytes into UTF-8 text, or a workbook's bytes,
// within the limits on size. It undoes gzip, and names what it cannot read.
package source

import (
	"bufio"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strconv"
	"strings"
	"unsafe"

	"github.com/paretopack/paretopack/internal/base/lazy"
	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/base/message"
)

// The limits on an input.
const (
	MaxBytes = 2 << 30 // also after unzipping
	MaxItems = 50_000_000
	MaxLine  = 1 << 20 // a table's line or cell, in bytes
)

// An input past a limit gives one of these.
var (
	ErrTooLarge = message.Predicate("too_large", "is over the limit of 2 GiB of input, counted after unzipping")
	ErrTooMany  = message.Predicate("too_many_items", "has more than the limit of 50 million items")
	ErrTooLong  = message.Predicate("too_long", "has a line or cell over the limit of 1 MiB")
)

const headSize = 64 << 10

// Source is an open input.
type Source struct {
	// Size is about how many bytes there are to read, or 0 if that is unknown.
	Size int64
	// Workbook is set for a zip archive; any other Source is text.
	Workbook bool
	// Recoded is set if the text was anything but UTF-8 without a byte-order mark.
	Recoded bool
	// Guessed is the encoding that Text took, if the input did not say.
	Guessed string
	// Unfenced is set if text around a Markdown code block was left out.
	Unfenced bool

	Deadline *Deadline

	reader *bufio.Reader
}

// Open looks at the start of r. The encoding may be empty.
func Open(ctx context.Context, r io.Reader, encoding string) (*Source, error) {
	s := &Source{Size: sizeOf(r), Deadline: &Deadline{ctx}}
	if s.Size > MaxBytes {
		return nil, ErrTooLarge
	}
	head, err := s.start(s.Deadline.Reader(r))
	if err == nil && strings.HasPrefix(head, "\x1f\x8b") {
		head, err = s.gunzip()
	}
	if err != nil {
		return nil, err
	}
	s.Workbook = strings.HasPrefix(head, "PK\x03\x04")
	if s.Workbook {
		return s, nil
	}
	if err := foreign(head); err != nil {
		return nil, err
	}
	if err := s.decode(head, encoding); err != nil {
		return nil, err
	}
	if err := markup(s.Head()); err != nil {
		return nil, err
	}
	return s, s.unfence()
}

func sizeOf(r io.Reader) int64 {
	switch r := r.(type) {
	case interface{ Len() int }:
		return int64(r.Len())
	case fs.File:
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}

// start makes r the input, and returns its first bytes.
func (s *Source) start(r io.Reader) (head string, err error) {
	s.reader = bufio.NewReaderSize(r, headSize)
	first, err := s.reader.Peek(headSize)
	if errors.Is(err, io.EOF) {
		s.reader = bufio.NewReaderSize(strings.NewReader(string(first)), len(first))
		s.Size = int64(len(first))
		return s.Head(), nil
	}
	return string(first), err
}

// Head returns the first bytes, up to 64 KiB, and leaves them to be read.
func (s *Source) Head() string {
	head, _ := s.reader.Peek(s.reader.Size()) // start has reported any error
	return string(head)
}

func (s *Source) Read(p []byte) (int, error) { return s.reader.Read(p) }

// gunzip unpacks twice: first only to count, so that a bomb takes no memory.
func (s *Source) gunzip() (head string, err error) {
	packed, err := s.Bytes()
	if err != nil {
		return "", err
	}
	z, err := gzip.NewReader(strings.NewReader(packed))
	if err == nil {
		s.Size, err = io.Copy(io.Discard, s.Deadline.Reader(z))
	}
	if err == nil {
		err = z.Reset(strings.NewReader(packed))
	}
	switch {
	case errors.Is(err, ErrTooLarge):
		return "", err
	case err != nil:
		return "", message.Predicate("damaged", "is a damaged or truncated gzip file: %w", err)
	}
	return s.start(s.Deadline.Reader(z))
}

// Bytes returns the whole input.
func (s *Source) Bytes() (string, error) { return readAll(s.reader, s.Size) }

// readAll reads in parts, so that input past a limit is never copied to grow.
func readAll(r io.Reader, size int64) (string, error) {
	var parts []string
	for want := size + 1; ; want = 1 << 20 {
		part, err := Fill(machine.Large[byte](int(want)), r)
		parts = append(parts, unsafe.String(unsafe.SliceData(part), len(part))) // part is not used again
		if errors.Is(err, io.EOF) {
			return strings.Join(parts, ""), nil
		}
		if err != nil {
			return "", err
		}
	}
}

// Fill appends from r until the buffer is full or a read fails, as at io.EOF.
func Fill(buffer []byte, r io.Reader) (_ []byte, err error) {
	for len(buffer) < cap(buffer) && err == nil {
		var n int
		n, err = r.Read(buffer[len(buffer):cap(buffer)])
		buffer = buffer[:len(buffer)+n]
	}
	return buffer, err
}

// foreign returns an error that says what to do, if head starts a kind of file
// that people may try but that is not read.
func foreign(head string) error {
	const tarMark = 257
	switch {
	case strings.HasPrefix(head, "\xd0\xcf\x11\xe0"):
		return message.Predicate("foreign_file", "is an old .xls or a password-protected workbook; save it as .xlsx or .csv, without a password")
	case strings.HasPrefix(head, "%PDF"):
		return message.Predicate("foreign_file", "is a PDF; save its table as .xlsx or .csv")
	case strings.HasPrefix(head[min(tarMark, len(head)):], "ustar"):
		return message.Predicate("foreign_file", "is a tar archive; unpack it first")
	}
	return nil
}

var markupStart = lazy.Regexp(`(?i)^\s*(<\?xml|<!doctype html|<(html|head|meta|body|table|style|div|!--)[\s>]|mime-version:)`)

// markup is foreign for a text that is a web page or an XML document.
func markup(head string) error {
	switch {
	case !markupStart().MatchString(head[:min(len(head), 256)]):
		return nil
	case strings.Contains(head, "<office:document"):
		return message.Predicate("foreign_file", "is a flat OpenDocument file (.fods); in LibreOffice, save it as .ods, .xlsx or .csv")
	case strings.HasPrefix(strings.TrimSpace(head), "<?xml") && !strings.Contains(strings.ToLower(head), "<html"):
		return message.Predicate("foreign_file", "is an XML file; open it in a spreadsheet program, and save it as .xlsx or .csv")
	}
	return message.Predicate("foreign_file", "is an HTML page, whatever its name says; open it in a spreadsheet program, and save it as .xlsx or .csv")
}

// Quote returns text from an input as it stands in a message: in quotes, safe
// on a terminal, and cut short if it is long.
func Quote(text string) string {
	const most = 60
	count := 0
	for i := range text {
		count++
		if count > most {
			return strconv.Quote(text[:i] + "…")
		}
	}
	return strconv.Quote(text)
}

// List joins the first of many words, and counts the others.
func List(words []string) string {
	const most = 20
	if len(words) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(words[:most], ", "), len(words)-most)
	}
	return strings.Join(words, ", ")
}
