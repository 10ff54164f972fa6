package stored

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/paretopack/paretopack/instance"
)

// Open reads the file at path, or stdin for "-". It returns an answer to be
// filled in for each instance, or one that holds the error. The checksum is
// taken from the very bytes that are read, so it cannot belong to other content.
func Open(path string, stdin io.Reader, flags Flags) []*Answer {
	origin := Origin{File: filepath.ToSlash(path), Flags: flags}
	source, name := stdin, "standard input"
	if path != "-" {
		f, err := os.Open(path)
		if err != nil {
			return []*Answer{{Origin: origin, Err: err}}
		}
		defer func() { _ = f.Close() }()
		source, name = f, path
	}
	sum := sha256.New()
	r := summed{io.TeeReader(source, sum), source}
	all, err := instance.Read(r, name, instance.Options(flags.InputFlags))
	if err == nil {
		_, err = io.Copy(io.Discard, r)
	}
	if err != nil {
		return []*Answer{{Origin: origin, Err: err}}
	}
	origin.SHA256 = hex.EncodeToString(sum.Sum(nil))
	answers := make([]*Answer, len(all))
	for i, in := range all {
		if len(all) > 1 {
			origin.Part = i + 1
		}
		answers[i] = &Answer{Origin: origin, Instance: in}
	}
	return answers
}

// summed reads through a checksum, and still tells the size of a file.
type summed struct {
	io.Reader
	source io.Reader
}

func (s summed) Stat() (fs.FileInfo, error) {
	if f, ok := s.source.(fs.File); ok {
		return f.Stat()
	}
	return nil, errors.ErrUnsupported
}
