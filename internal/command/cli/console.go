package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"

	"github.com/mattn/go-runewidth"
	"golang.org/x/term"

	"github.com/paretopack/paretopack/internal/present/terminal"
)

// console is standard error: notices, and on a terminal one line of progress
// that is erased before anything else is printed.
type console struct {
	stream  io.Writer
	columns func() int // the terminal's width; nil if stream is no terminal

	mutex   sync.Mutex
	shown   int  // the width of the progress line now on the screen
	midLine bool // results stopped in the middle of a line of the screen
}

func newConsole(stream io.Writer) *console {
	c := &console{stream: stream}
	if fd, ok := asTerminal(stream); ok && os.Getenv("TERM") != "dumb" {
		c.columns = func() int {
			if width, _, err := term.GetSize(fd); err == nil && width > 0 {
				return width
			}
			return 80
		}
	}
	return c
}

func asTerminal(w io.Writer) (fd int, ok bool) {
	f, ok := w.(*os.File)
	if !ok {
		return 0, false
	}
	return int(f.Fd()), term.IsTerminal(int(f.Fd()))
}

// notice prints one printable line on standard error.
func (a *app) notice(format string, args ...any) {
	c := a.console
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.erase()
	c.print(terminal.Printable(fmt.Sprintf(format, args...)) + "\n")
}

// show replaces the progress line. An empty line removes it.
func (c *console) show(line string) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if line == "" || c.midLine {
		c.erase()
		return
	}
	line = runewidth.FillRight(runewidth.Truncate(terminal.Printable(line), c.columns()-1, ""), c.shown)
	c.print("\r" + line)
	c.shown = runewidth.StringWidth(line)
}

// erase uses no escape codes, which older Windows consoles would print.
func (c *console) erase() {
	if c.shown > 0 {
		c.print("\r" + strings.Repeat(" ", c.shown) + "\r")
		c.shown = 0
	}
}

// print has nowhere to report a failure.
func (c *console) print(s string) { _, _ = io.WriteString(c.stream, s) }

// share returns a writer to w that keeps clear of the progress line, if w is on
// the screen too.
func (c *console) share(w io.Writer) io.Writer {
	if _, ok := asTerminal(w); !ok {
		return w
	}
	return sharedScreen{c, w}
}

type sharedScreen struct {
	console *console
	results io.Writer
}

func (s sharedScreen) Write(p []byte) (int, error) {
	s.console.mutex.Lock()
	defer s.console.mutex.Unlock()
	s.console.erase()
	s.console.midLine = len(p) > 0 && p[len(p)-1] != '\n'
	return s.results.Write(p)
}
