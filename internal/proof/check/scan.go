package check

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math/big"
	"regexp"
)

// maxWord is the most bytes in a name or a number.
const maxWord = 4096

// scanner splits a stream into words. It keeps the first fault that anyone reports,
// and gives only empty words after it, so callers need to look only in their loops.
type scanner struct {
	ctx    context.Context
	in     io.Reader
	buffer []byte
	rest   []byte // the part of buffer that is not yet scanned
	ended  bool
	line   int
	err    error
}

func (s *scanner) fail(format string, args ...any) {
	if s.err == nil {
		s.err = fmt.Errorf("line %d of the proof: %w", s.line, fmt.Errorf(format, args...))
	}
	s.rest, s.ended = nil, true
}

// fill reads more after rest, and reports whether there may be more to scan.
func (s *scanner) fill() bool {
	if s.ended {
		return false
	}
	kept := copy(s.buffer, s.rest)
	n, err := io.ReadAtLeast(s.in, s.buffer[kept:], 1)
	s.rest, s.ended = s.buffer[:kept+n], err != nil
	if err != nil && err != io.EOF {
		s.fail("%w", err)
	}
	s.heed()
	return !s.ended
}

// heed stops the check if its context is finished.
func (s *scanner) heed() {
	if err := s.ctx.Err(); err != nil {
		s.fail("%w", err)
	}
}

// word returns the next word, which is empty at the end and lasts until the next call.
// A comment runs from a word that starts with % to the end of its line.
func (s *scanner) word() []byte {
	// Nearly always one space comes first, and the whole word is in the buffer.
	if rest := s.rest; len(rest) > maxWord && rest[0] == ' ' && rest[1] > '%' {
		for n, c := range rest[1:maxWord] {
			if c <= ' ' {
				s.rest = rest[n+1:]
				return rest[1 : n+1]
			}
		}
	}
	for comment := false; len(s.rest) > 0 || s.fill(); s.rest = s.rest[1:] {
		c := s.rest[0]
		if c > ' ' && c != '%' && !comment {
			break
		}
		comment = c == '%' || comment && c != '\n'
		if c == '\n' {
			s.line++
		}
	}
	n := 0
	for {
		for rest := s.rest; n < len(rest) && rest[n] > ' '; {
			n++
		}
		if n > maxWord {
			s.fail("a word is longer than the limit of %d bytes", maxWord)
		}
		if n < len(s.rest) || !s.fill() {
			break
		}
	}
	n = min(n, len(s.rest))
	word := s.rest[:n]
	s.rest = s.rest[n:]
	return word
}

func (s *scanner) unexpected(word []byte, wanted string) {
	if len(word) == 0 {
		s.fail("it ends where %s should follow", wanted)
	}
	s.fail("expected %s, found %.40q", wanted, string(word))
}

func (s *scanner) expect(keyword string) {
	if word := s.word(); string(word) != keyword {
		s.unexpected(word, keyword)
	}
}

// short parses a whole number of at most 18 digits, which cannot overflow.
func short(word []byte) (x int64, ok bool) {
	sign := int64(1)
	if len(word) > 0 && word[0] == '-' {
		sign, word = -1, word[1:]
	}
	for _, c := range word {
		if c < '0' || c > '9' {
			return 0, false
		}
		x = 10*x + int64(c-'0')
	}
	return sign * x, len(word) > 0 && len(word) <= 18
}

// within parses a whole number from low to high.
func (s *scanner) within(word []byte, low, high int, what string) int {
	x, ok := short(word)
	if !ok || x < int64(low) || x > int64(high) {
		s.unexpected(word, fmt.Sprintf("%s from %d to %d", what, low, high))
		return 0
	}
	return int(x)
}

// plain admits no exponent and no other base, both of which big.Rat would read.
var plain = regexp.MustCompile(`^-?((0|[1-9][0-9]*)(/[1-9][0-9]*)?|[0-9]*\.[0-9]+)$`)

// value parses a whole number, a decimal or a fraction.
func (s *scanner) value(word []byte) number {
	if x, ok := short(word); ok {
		return whole(x)
	}
	above, below, _ := bytes.Cut(word, []byte("/"))
	num, numOK := short(above)
	den, denOK := short(below)
	if numOK && denOK && den > 0 {
		return number{num: num, den: den}
	}
	if plain.Match(word) {
		if r, ok := new(big.Rat).SetString(string(word)); ok {
			return fromRat(r)
		}
	}
	s.unexpected(word, "a number")
	return zero
}
