// Package wholefile writes a file whole or not at all.
package wholefile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/paretopack/paretopack/internal/base/message"
)

// Check returns an error if path is one of the inputs, under any name, or lies
// in no folder. Write checks this too; call Check to fail before long work.
func Check(path string, inputs ...string) error {
	if _, err := os.Stat(filepath.Dir(path)); err != nil {
		return failure(path, err)
	}
	for _, input := range inputs {
		if sameFile(path, input) {
			return failure(path, message.New("output_is_input", "it is the input; choose another name"))
		}
	}
	return nil
}

// sameFile reports whether path is the input, where "-" is standard input.
func sameFile(path, input string) bool {
	in, err := os.Stat(input)
	if input == "-" {
		in, err = os.Stdin.Stat()
	}
	if err != nil || !in.Mode().IsRegular() {
		return false
	}
	out, err := os.Stat(path)
	return err == nil && os.SameFile(in, out)
}

// Write makes path hold what fill writes. After any failure path is as it was.
// It never writes over one of the inputs.
func Write(path string, fill func(io.Writer) error, inputs ...string) error {
	if err := Check(path, inputs...); err != nil {
		return err
	}
	write := replace
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		write = stream
	}
	if err := write(path, fill); err != nil {
		return failure(path, err)
	}
	return nil
}

// stream writes to a device or a pipe, which must not be replaced.
func stream(path string, fill func(io.Writer) error) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(buffered(f, fill), f.Close())
}

// replace fills a new file beside path and then gives it that name.
func replace(path string, fill func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	draft := filepath.Join(filepath.Dir(path), ".paretopack-"+rand.Text())
	f, err := os.Create(draft)
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(draft) }()
	if old, err := os.Stat(path); err == nil {
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	if err := errors.Join(buffered(f, fill), f.Sync(), f.Close()); err != nil {
		return err
	}
	return os.Rename(draft, path)
}

func buffered(f io.Writer, fill func(io.Writer) error) error {
	w := bufio.NewWriterSize(f, 1<<16)
	if err := fill(w); err != nil {
		return err
	}
	return w.Flush()
}

// failure names path, and not the draft beside it.
func failure(path string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	} else if inner, ok := errors.AsType[*os.LinkError](err); ok {
		err = inner.Err
	}
	return message.New("cannot_write", "cannot write %s: %w", path, err)
}
