// Package rawjson walks JSON text that encoding/json has found valid. Unlike
// decoding, that keeps the keys' order, repeated keys and every digit, and it
// copies nothing.
package rawjson

import (
	"encoding/json"
	"errors"
	"iter"
	"strings"
	"unsafe"

	"github.com/paretopack/paretopack/internal/base/message"
)

// Value is the text of one valid JSON value, or empty.
type Value string

// ignored takes any value from a decoder.
type ignored struct{}

func (*ignored) UnmarshalJSON([]byte) error { return nil }

// Validate checks a text of values that follow one another. Its error names the line.
func Validate(text string) error {
	for rest := Value(text); ; {
		rest = Value(strings.TrimLeft(string(rest), space))
		if rest == "" {
			return nil
		}
		size := extent(rest)
		if !json.Valid(bytesOf(string(rest[:size]))) {
			return locate(text, len(text)-len(rest))
		}
		rest = rest[size:]
	}
}

const space = " \t\r\n"

// Values yields the values in a text that [Validate] accepts.
func Values(text string) iter.Seq[Value] { return Value(text).values }

// bytesOf views a text as bytes that are only read. A copy would double a file's memory.
func bytesOf(text string) []byte { return unsafe.Slice(unsafe.StringData(text), len(text)) }

// locate describes the fault in the value at start.
func locate(text string, start int) error {
	err := json.Unmarshal(bytesOf(text[start:]), &ignored{})
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		start += max(0, int(syntax.Offset)-1)
	}
	line := 1 + max(strings.Count(text[:start], "\n"), strings.Count(text[:start], "\r"))
	return message.New("bad_json", "line %d: not valid JSON: %w", line, err)
}

// IsObject reports whether v is an object.
func (v Value) IsObject() bool { return v != "" && v[0] == '{' }

// IsArray reports whether v is an array.
func (v Value) IsArray() bool { return v != "" && v[0] == '[' }

// IsNumber reports whether v is a number.
func (v Value) IsNumber() bool { return v != "" && (v[0] == '-' || v[0]-'0' <= 9) }

// Text returns what a string says, nothing for null, and any other value as it
// is written.
func (v Value) Text() string {
	switch {
	case v == "null":
		return ""
	case v == "" || v[0] != '"':
		return string(v)
	case !strings.Contains(string(v), `\`):
		return string(v[1 : len(v)-1])
	}
	var text string                      // declared here, so that only this rare case allocates
	_ = json.Unmarshal([]byte(v), &text) // it is valid
	return text
}

// Members yields the keys and values of an object, and nothing for other values.
func (v Value) Members(yield func(string, Value) bool) {
	if !v.IsObject() {
		return
	}
	for key, rest := cut(v[1:]); key != ""; key, rest = cut(rest) {
		var member Value
		member, rest = cut(rest)
		if !yield(key.Text(), member) {
			return
		}
	}
}

// Elements yields the values in an array.
func (v Value) Elements(yield func(Value) bool) { v[1:].values(yield) }

func (v Value) values(yield func(Value) bool) {
	for element, rest := cut(v); element != "" && yield(element); element, rest = cut(rest) {
	}
}

// First returns the first value in an array, or nothing.
func (v Value) First() Value {
	first, _ := cut(v[1:])
	return first
}

// Shift takes the first value off an array. After that, v is good only for Shift.
func (v *Value) Shift() (first Value) {
	first, *v = cut((*v)[1:]) // the bracket, or the comma or space after the last value
	return first
}

func between(c byte) bool { return c <= ' ' || c == ',' || c == ':' }

// cut returns the next value, or nothing at the end of an object, an array or the text.
func cut(s Value) (value, rest Value) {
	for s != "" && between(s[0]) {
		s = s[1:]
	}
	size := extent(s)
	return s[:size], s[size:]
}

// extent returns the length of the value that starts s. If that is not valid, the
// length is still within s.
func extent(s Value) int {
	depth := 0
	for i := 0; i < len(s); i++ {
		switch c := s[i]; {
		case depth == 0 && (between(c) || c == '}' || c == ']' || i > 0 && (c == '{' || c == '[' || c == '"')):
			return i
		case c == '{' || c == '[':
			depth++
		case c == '}' || c == ']':
			depth--
			if depth == 0 {
				return i + 1
			}
		case c == '"':
			for i++; i < len(s) && s[i] != '"'; i++ {
				if s[i] == '\\' {
					i++
				}
			}
			if depth == 0 {
				return min(i+1, len(s))
			}
		}
	}
	return len(s)
}

// Unwrapped returns the element of an array that has just one, or else v.
func (v Value) Unwrapped() Value {
	if rest := v; v.IsArray() && v.First() != "" {
		if first := rest.Shift(); rest.Shift() == "" {
			return first
		}
	}
	return v
}
