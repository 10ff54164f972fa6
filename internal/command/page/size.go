package page

// This file bounds what is held in memory, for the page and the HTTP API alike.

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"

	"github.com/paretopack/paretopack/internal/base/message"
)

// The most bytes of a file, also after gunzipping; of the parts of a workbook, whose XML is
// several times as long as its text; and of an answer.
const (
	MaxFile     = 64 << 20
	MaxUnzipped = 256 << 20
	maxAnswer   = 256 << 20
)

const (
	maxKept = 256 << 20 // the files that pages have open
	maxRows = 200_000
)

// OverLimit is the code of [TooLarge].
const OverLimit message.Code = "over_limit"

// TooLarge returns the error for a file over a limit. The text says how that is counted.
func TooLarge(limit int, of string) error {
	return message.New(OverLimit, "the file is over the limit of %d MiB%s; the command paretopack solve reads larger ones", limit>>20, of)
}

// CheckSize refuses content that is too large, or would be once it is unpacked. A
// broken archive passes, so that the reader can say what is wrong with it.
func CheckSize(content []byte) error {
	if len(content) > MaxFile {
		return TooLarge(MaxFile, "")
	}
	if packed, err := gzip.NewReader(bytes.NewReader(content)); err == nil {
		content, _ = io.ReadAll(io.LimitReader(packed, MaxFile+1))
		if len(content) > MaxFile {
			return TooLarge(MaxFile, ", counted after gunzipping")
		}
	}
	if archive, _ := zip.NewReader(bytes.NewReader(content), int64(len(content))); archive != nil {
		var total uint64
		for _, part := range archive.File { // package zip reads no part beyond its stated size
			total += min(part.UncompressedSize64, MaxUnzipped+1)
			if total > MaxUnzipped {
				return TooLarge(MaxUnzipped, " for an unzipped workbook")
			}
		}
	}
	return nil
}

// Buffer holds an answer until its status is known.
type Buffer struct{ Content []byte }

func (b *Buffer) Write(p []byte) (int, error) {
	if len(b.Content)+len(p) > maxAnswer {
		return 0, fmt.Errorf("the answer is over the limit of %d MiB; ask for less, or use the command", maxAnswer>>20)
	}
	b.Content = append(b.Content, p...)
	return len(p), nil
}
