package batch

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/paretopack/paretopack/internal/files/wholefile"
	"github.com/paretopack/paretopack/internal/present/record"
)

// Journal is a result file. Each result is appended as soon as it is ready, so a
// crash loses only running searches and tears at most the last line. Close puts
// the rows in input order and drops those that newer ones replace.
//
// It is not safe for concurrent use.
type Journal struct {
	// Damaged counts the torn lines that were found, which are dropped.
	Damaged int
	// Unlocked is set if the file system has no locks.
	Unlocked bool

	file *os.File
	size int64
	rows []*row

	// These hold the rows of earlier runs.
	earlier map[rowKey]*row     // the last of each instance
	solved  map[string][]*row   // by file, all but errors
	astray  map[contentKey]*row // those whose path leads nowhere
}

// row is one line of the file.
type row struct {
	record.Header
	key            rowKey
	offset, length int64
	turn           int  // its file's place in this run, from 1, or 0 if it is not of this run
	shielded       bool // it stays only because this run has nothing better
}

var errInUse = errors.New("another run is writing it; wait for that to end, or give each run a file of its own")

// OpenJournal creates a result file, and locks it against other runs. Only with
// resume may it exist and hold something, which must then be results.
func OpenJournal(path string, resume bool) (*Journal, error) {
	f, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, err
	}
	j := &Journal{file: f, earlier: map[rowKey]*row{}, solved: map[string][]*row{}, astray: map[contentKey]*row{}}
	err = j.lock()
	if err == nil {
		err = j.read(resume)
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", path, err), f.Close())
	}
	return j, nil
}

// lock also fails if a run that was just ending has put another file in its place.
func (j *Journal) lock() error {
	err := lock(j.file)
	j.Unlocked = err != nil
	if errors.Is(err, errInUse) {
		return err
	}
	opened, err := j.file.Stat()
	if err != nil {
		return err
	}
	if named, err := os.Stat(j.file.Name()); err != nil || !os.SameFile(opened, named) {
		return errInUse
	}
	return nil
}

func (j *Journal) read(resume bool) error {
	r := bufio.NewReader(j.file)
	if _, err := r.Peek(1); err == nil && !resume {
		return errors.New("already exists; add --resume to finish it, or choose another name")
	}
	for number := 1; ; number++ {
		line, err := r.ReadBytes('\n')
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		if len(line) == 0 {
			return nil
		}
		if err := j.readLine(line); err != nil {
			return fmt.Errorf("line %d: %w", number, err)
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
	}
}

// readLine notes where a line is, and mends the file if it is an unfinished last one.
func (j *Journal) readLine(line []byte) error {
	h, err := record.ParseHeader(line)
	finished := line[len(line)-1] == '\n'
	switch {
	case err == nil && !finished:
		if _, err := j.file.WriteAt([]byte("\n"), j.size+int64(len(line))); err != nil {
			return err
		}
		return j.readLine(append(line, '\n'))
	case err == nil:
		j.remember(j.add(h, line))
		return nil
	case !j.torn(line):
		return err
	}
	j.Damaged++
	if !finished {
		return j.file.Truncate(j.size)
	}
	j.size += int64(len(line))
	return nil
}

// torn reports whether a line that is no result is what a crash left of one,
// and not a sign that the file holds something else. A power cut may leave zeros.
func (j *Journal) torn(line []byte) bool {
	const opening = `{"schema":`
	text := bytes.Trim(line, "\x00\r\n")
	if json.Valid(text) {
		return false
	}
	return len(j.rows) > 0 || bytes.HasPrefix([]byte(opening), text[:min(len(text), len(opening))])
}

func (j *Journal) add(h record.Header, line []byte) *row {
	h.Notices, h.Rules = nil, nil // they may be long, and the file has them
	r := &row{Header: h, key: keyOf(&h.Origin), offset: j.size, length: int64(len(line))}
	j.rows, j.size = append(j.rows, r), j.size+r.length
	return r
}

// Append stores the line of a new result.
func (j *Journal) Append(file int, h record.Header, line []byte) error {
	if _, err := j.file.WriteAt(line, j.size); err != nil {
		_ = j.file.Truncate(j.size) // or else the next run drops the torn line
		return err
	}
	j.add(h, line).turn = file + 1
	return nil
}

// Close leaves the file in order: the rows of other inputs, then those of this run.
func (j *Journal) Close() error {
	rows, end, inPlace := j.standing(), int64(0), true
	for _, r := range rows {
		inPlace, end = inPlace && r.offset == end, end+r.length
	}
	if inPlace && end == j.size {
		return errors.Join(j.file.Sync(), j.file.Close())
	}
	defer func() { _ = j.file.Close() }()
	return wholefile.Write(j.file.Name(), func(w io.Writer) error {
		for _, r := range rows {
			if _, err := io.CopyN(w, io.NewSectionReader(j.file, r.offset, r.length), r.length); err != nil {
				return err
			}
		}
		if replacesOpenFiles {
			return nil
		}
		return j.file.Close()
	})
}
