// Package terminal writes a study and its answers as text for people.
package terminal

import (
	"bufio"
	"fmt"
	"io"

	"github.com/paretopack/paretopack/internal/files/escape"
)

// Writer is buffered standard output. After a failed write it drops all further
// ones, and Flush returns the failure. So only a command that streams needs to
// look at Err, to stop early.
type Writer struct {
	buffer *bufio.Writer
	err    error // the first failed write
}

// NewWriter returns a Writer to w.
func NewWriter(w io.Writer) *Writer { return &Writer{buffer: bufio.NewWriterSize(w, 64<<10)} }

func (o *Writer) Write(p []byte) (n int, err error) {
	if o.err == nil {
		n, o.err = o.buffer.Write(p)
	}
	return n, o.err
}

// Printf writes text. Names must go through Printable first.
func (o *Writer) Printf(format string, args ...any) { _, _ = fmt.Fprintf(o, format, args...) }

// JSON writes v as one line. Exact decimals go in as json.Number.
func (o *Writer) JSON(v any) {
	line, err := escape.AppendJSON(nil, v)
	if err != nil && o.err == nil {
		o.err = err
	}
	_, _ = o.Write(append(line, '\n'))
}

// Err returns the first failed write.
func (o *Writer) Err() error { return o.err }

// Flush hands over what is buffered, and returns the first failed write.
func (o *Writer) Flush() error {
	if o.err == nil {
		o.err = o.buffer.Flush()
	}
	return o.err
}

// Printable makes text from a file safe for a terminal.
func Printable(s string) string { return escape.Text(s) }

// Plural returns "1 item" or "2 items".
func Plural[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
