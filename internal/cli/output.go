package cli

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"syscall"
	"unicode"
	"unicode/utf8"

	"github.com/spf13/cobra"
)

// output is buffered standard output. After a failed write it drops all further
// ones, and Run reports the failure. So only a command that streams needs to
// look at err, to stop early.
type output struct {
	buffer *bufio.Writer
	err    error // the first failed write
}

func newOutput(w io.Writer) *output { return &output{buffer: bufio.NewWriterSize(w, 64<<10)} }

func (o *output) Write(p []byte) (n int, err error) {
	if o.err == nil {
		n, o.err = o.buffer.Write(p)
	}
	return n, o.err
}

// printf writes text. Names must go through printable first.
func (o *output) printf(format string, args ...any) { _, _ = fmt.Fprintf(o, format, args...) }

// json writes v as one line. Exact decimals go in as json.Number.
func (o *output) json(v any) {
	line, err := jsonLine(v)
	if err != nil && o.err == nil {
		o.err = err
	}
	_, _ = o.Write(line)
}

// flush hands over what is buffered, and returns the first failed write.
func (o *output) flush() error {
	if o.err == nil {
		o.err = o.buffer.Flush()
	}
	return o.err
}

// addJSONFlag gives a command the --json flag.
func addJSONFlag(cmd *cobra.Command, asJSON *bool) {
	cmd.Flags().BoolVar(asJSON, "json", false, "print one JSON object a line, with exact numbers")
}

// jsonLine encodes v and a newline, with every control character escaped.
func jsonLine(v any) ([]byte, error) {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(v); err != nil {
		return nil, err
	}
	missed := func(r rune) bool { return r > '~' && isControl(r) }
	var line []byte
	for rest := b.Bytes(); ; {
		i := bytes.IndexFunc(rest, missed)
		if i < 0 {
			return append(line, rest...), nil
		}
		r, size := utf8.DecodeRune(rest[i:])
		line = fmt.Appendf(append(line, rest[:i]...), `\u%04x`, r)
		rest = rest[i+size:]
	}
}

// printable makes text from a file safe for a terminal. A tab or line break
// becomes a space, and any other control character or stray byte becomes U+FFFD.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case !isControl(r):
			return r
		case unicode.IsSpace(r):
			return ' '
		}
		return unicode.ReplacementChar
	}, s)
}

// isControl reports whether r could move the cursor or reorder a line.
func isControl(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// plural returns "1 item" or "2 items".
func plural[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// closedPipe reports whether a write failed because nobody reads any more.
func closedPipe(err error) bool {
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // as Windows numbers them
	if runtime.GOOS == "windows" {
		return errors.Is(err, brokenPipe) || errors.Is(err, noData)
	}
	return errors.Is(err, syscall.EPIPE)
}
