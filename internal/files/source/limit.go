package source

import (
	"bytes"
	"context"
	"io"
	"sync"
	"time"
)

// Deadline stops a reading when its context ends. It reads the clock itself, since no timer
// can fire while a program computes under WebAssembly.
type Deadline struct{ ctx context.Context } //nolint:containedctx // it lasts for one reading

// Err returns why reading must stop, or nil.
func (d *Deadline) Err() error {
	if d == nil || d.ctx == nil {
		return nil
	}
	if end, ok := d.ctx.Deadline(); ok && !time.Now().Before(end) {
		return context.DeadlineExceeded
	}
	return d.ctx.Err()
}

// Lift ends the reading, so that what was read can be gone through again at any time.
func (d *Deadline) Lift() { d.ctx = nil }

// Reader returns a reader that fails once reading must stop.
func (d *Deadline) Reader(r io.Reader) io.Reader { return &limited{r: r, deadline: d} }

// limited fails once more than MaxBytes have passed, or at its deadline.
type limited struct {
	deadline *Deadline
	r        io.Reader
	count    int64
}

func (l *limited) Read(p []byte) (int, error) {
	if err := l.deadline.Err(); err != nil {
		return 0, err
	}
	n, err := l.r.Read(p)
	l.count += int64(n)
	if l.count > MaxBytes {
		return 0, ErrTooLarge
	}
	return n, err
}

// lineLimited fails at a line over MaxLine, or at far more lines than MaxItems,
// so that such a table is refused before all of it is in memory.
type lineLimited struct {
	r              io.Reader
	length         int // of the last line so far
	feeds, returns int
}

func (l *lineLimited) Read(p []byte) (int, error) {
	const spareLines = 1 << 20 // titles, blank lines and cells of several lines
	n, err := l.r.Read(p[:min(len(p), MaxLine)])
	p = p[:n]
	first := bytes.IndexAny(p, "\r\n")
	if first < 0 {
		first = n
	}
	l.length += first
	if l.length > MaxLine {
		return 0, ErrTooLong
	}
	if first < n {
		l.length = n - 1 - bytes.LastIndexAny(p, "\r\n")
	}
	l.feeds += bytes.Count(p, []byte{'\n'})
	l.returns += bytes.Count(p, []byte{'\r'})
	if max(l.feeds, l.returns) > MaxItems+spareLines {
		return 0, ErrTooMany
	}
	return n, err
}

// Once keeps the outcome of the first reading that was not stopped. The zero value is
// ready, and safe for concurrent use.
type Once[T any] struct {
	mutex sync.Mutex
	done  bool
	value T
	err   error
}

// Do returns the kept outcome, after calling read if there is none.
func (o *Once[T]) Do(deadline *Deadline, read func(*Deadline) (T, error)) (T, error) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if !o.done {
		o.value, o.err = read(deadline)
		o.done = o.err == nil || deadline.Err() == nil
	}
	return o.value, o.err
}
