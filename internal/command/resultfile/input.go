package resultfile

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/paretopack/paretopack/instance"
	words "github.com/paretopack/paretopack/internal/command/flags"
)

// Open reads the file at path, or stdin for "-". It returns an answer to be
// filled in for each instance, or one that holds the error.
func Open(path string, stdin io.Reader, flags Flags) []*Answer {
	all, checksum, err := read(path, stdin, instance.Options(flags.InputFlags))
	return blanks(Origin{File: filepath.ToSlash(path), Flags: flags}, all, checksum, err)
}

// OpenStream is [Open] for a file that comes as r. Its name is not opened.
func OpenStream(r io.Reader, name string, flags Flags) []*Answer {
	all, checksum, err := readStream(r, name, instance.Options(flags.InputFlags))
	return blanks(Origin{File: name, Flags: flags}, all, checksum, err)
}

func blanks(origin Origin, all []*instance.Instance, checksum []byte, err error) []*Answer {
	if err != nil {
		return []*Answer{{Origin: origin, Err: err}}
	}
	origin.SHA256 = hex.EncodeToString(checksum)
	answers := make([]*Answer, len(all))
	for i, in := range all {
		if len(all) > 1 {
			origin.Part = i + 1
		}
		answers[i] = &Answer{Origin: origin, Instance: in}
	}
	return answers
}

// read takes a regular file's checksum on a second thread, so that it adds
// little to the time.
func read(path string, stdin io.Reader, o instance.Options) ([]*instance.Instance, []byte, error) {
	if path == "-" {
		return readStream(stdin, "standard input", o)
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, errors.Unwrap(err)) // as the readers word it
	}
	defer func() { _ = f.Close() }() // this also ends the checksum after an error
	info, err := f.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return readStream(f, path, o)
	}
	sum, summed := sha256.New(), make(chan error, 1)
	go func() {
		_, err := io.Copy(sum, io.NewSectionReader(f, 0, info.Size()))
		summed <- err
	}()
	all, err := words.Spoken(instance.Read(f, path, o))
	if err != nil {
		return nil, nil, err
	}
	err = <-summed
	return all, sum.Sum(nil), err
}

func readStream(r io.Reader, name string, o instance.Options) ([]*instance.Instance, []byte, error) {
	sum := sha256.New()
	all, err := words.Spoken(instance.Read(io.TeeReader(r, sum), name, o))
	return all, sum.Sum(nil), err
}
