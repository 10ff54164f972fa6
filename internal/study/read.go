package study

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/internal/study/binning"
	"github.com/paretopack/paretopack/internal/study/option"
)

// Origin tells what was solved, and how.
type Origin struct {
	File   string `json:"file"`
	Part   int    `json:"part,omitempty"`   // the instance's place, from 1, in a file of several
	SHA256 string `json:"sha256,omitempty"` // of the file; empty if it could not be read
	// BinsSHA256 is that of the table of bins, if there is one.
	BinsSHA256 string        `json:"bins_sha256,omitempty"`
	Flags      option.Stored `json:"flags"`
}

// SameInput reports whether two origins have the same content, read and solved
// with the same flags but for the limits.
func (o *Origin) SameInput(other *Origin) bool {
	return o.SHA256 == other.SHA256 && o.BinsSHA256 == other.BinsSHA256 && o.Flags.SameProblem(&other.Flags)
}

// OnlyOneCapacity says why the Pareto-layer method refuses rules.
const OnlyOneCapacity = "the Pareto-layer method knows only one capacity; plain solve, explain, top and curve keep rules"

// Check refuses options that would be wrong with any file.
func Check(v *option.Values) error {
	switch {
	case v.Method != "" && v.Method != "layers":
		return misuse("bad_method", "%s is auto or layers, not %q", message.Option("method"), v.Method)
	case v.Method == "layers" && v.HasRules():
		return misuse("layers_with_rules", "%s cannot keep rules: %s", message.Set("method", "layers"), OnlyOneCapacity)
	}
	if v.Packs {
		if err := binning.Check(v); err != nil {
			return err
		}
	}
	if err := Validate(v); err != nil {
		return option.Misuse(adviseOnList(v, err))
	}
	return nil
}

// Validate returns an error for an input option that would be wrong with any file.
func Validate(v *option.Values) error {
	if v.Packs {
		return binning.WithoutBins(v.Options).Validate()
	}
	return v.Validate()
}

func misuse(code message.Code, format string, args ...any) error {
	return option.Misuse(message.New(code, format, args...))
}

// ReadFile returns a study for each instance of the file at path, or of stdin for "-".
// It takes a regular file's checksum on a second thread, so that adds little to the time.
func ReadFile(path string, stdin io.Reader, v *option.Values) ([]*Study, error) {
	if path == "-" {
		return readStream(stdin, "standard input", path, v)
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, message.New("unreadable", "%s: %w", path, errors.Unwrap(err)) // without the path again
	}
	defer func() { _ = f.Close() }() // this also ends the checksum after an error
	info, err := f.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return readStream(f, path, filepath.ToSlash(path), v)
	}
	sum, summed := sha256.New(), make(chan error, 1)
	go func() {
		_, err := io.Copy(sum, io.NewSectionReader(f, 0, info.Size()))
		summed <- err
	}()
	all, err := read(f, path, v)
	if err != nil {
		return nil, err
	}
	if err := <-summed; err != nil {
		return nil, err
	}
	return sign(all, filepath.ToSlash(path), sum.Sum(nil)), nil
}

// Read is [ReadFile] for a file that comes as r. Its name is only shown, never opened.
func Read(r io.Reader, name string, v *option.Values) ([]*Study, error) {
	return readStream(r, name, name, v)
}

// ReadSummed is [Read] for a file whose checksum is known. It hands r itself to the reader.
func ReadSummed(r io.Reader, name string, checksum []byte, v *option.Values) ([]*Study, error) {
	all, err := read(r, name, v)
	return sign(all, name, checksum), err
}

func readStream(r io.Reader, name, file string, v *option.Values) ([]*Study, error) {
	sum := sha256.New()
	all, err := read(io.TeeReader(r, sum), name, v)
	return sign(all, file, sum.Sum(nil)), err
}

// ReadingTimedOut is the code of the error for a file that could not be read within the time limit.
const ReadingTimedOut message.Code = "reading_timed_out"

// readingGrace is how long reading may take before it counts against the time limit.
const readingGrace = 150 * time.Millisecond

func read(r io.Reader, name string, v *option.Values) ([]*Study, error) {
	ctx, start := context.Background(), time.Now()
	if _, watched := r.(*table.Watch); !watched { // the page has unwrapped its file
		var err error
		r, v, err = unwrap(r, v)
		if err != nil {
			return nil, message.New("in_file", "%s: %w", name, err)
		}
	}
	if v.Packs {
		return readPack(ctx, r, name, v)
	}
	o := v.Options
	if v.Method == "layers" {
		o.AllowRules = false
	}
	limited := v.TimeLimit > 0 && v.HasRules() // a table of thousands of rules is slow to read
	if limited {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, start.Add(readingGrace).Add(time.Duration(v.TimeLimit)))
		defer cancel()
	}
	instances, err := instance.ReadContext(ctx, r, name, o)
	if errors.Is(err, context.DeadlineExceeded) {
		return nil, message.New(ReadingTimedOut, "%s: stopped by the time limit while the file was being read", name)
	}
	if errors.Is(err, instance.ErrRules) {
		return nil, message.New("only_one_capacity", "%w: %s", err, OnlyOneCapacity)
	}
	var all []*Study
	for _, in := range instances {
		s := New(in, v)
		if limited {
			s.Spent = max(0, time.Since(start)-readingGrace)
		}
		all = append(all, s)
	}
	return all, err
}

// sign tells each study where it is from.
func sign(all []*Study, file string, checksum []byte) []*Study {
	for i, s := range all {
		s.Origin.File, s.Origin.SHA256 = file, hex.EncodeToString(checksum)
		if len(all) > 1 {
			s.Origin.Part = i + 1
		}
	}
	return all
}

// Only returns the study of a file, and refuses a file that holds several instances.
func Only(all []*Study, name string) (*Study, error) {
	if len(all) == 1 {
		return all[0], nil
	}
	choices := make([]message.Choice, len(all))
	for i, s := range all {
		choices[i] = message.Choice{Value: strconv.Itoa(i + 1), Label: s.In.Name}
	}
	several := message.Predicate("several_instances", "holds %d instances", len(all)).
		Advise("choose one by name or number, such as %s", message.Set("instance", "1")).Ask("instance", choices...)
	return nil, message.New(InInstance, "%s: %w", name, several)
}
