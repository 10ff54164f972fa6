package instance_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/paretopack/paretopack/instance"
)

// endless repeats a text for ever.
type endless string

func (e endless) Read(p []byte) (int, error) { return copy(p, e), nil }

// refuses checks the error, and that little memory was taken on the way to it.
func refuses(t *testing.T, r io.Reader, says string, mebibytes uint64) {
	t.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := instance.Read(r, "file", options{Capacity: "1"})
	runtime.ReadMemStats(&after)
	if err == nil || !strings.Contains(err.Error(), says) {
		t.Errorf("got %v, want %q", err, says)
	}
	if took := (after.TotalAlloc - before.TotalAlloc) >> 20; took > mebibytes {
		t.Errorf("took %d MiB, want at most %d", took, mebibytes)
	}
}

func TestAnnouncedCountTakesNoMemory(t *testing.T) {
	for _, text := range []string{"50000000 1\n1 1\n", "50000000\n0 1 1\n", "x\nn 50000000\nc 1\n1,1,1,1\n"} {
		refuses(t, strings.NewReader(text), "1 of the 50000000", 1)
	}
}

func TestLongLinesAndCells(t *testing.T) {
	refuses(t, io.MultiReader(strings.NewReader(header), endless(strings.Repeat("x", 4096))), "1 MiB", 8)
	refuses(t, strings.NewReader(header+`"`+strings.Repeat("123456789\n", 110000)+`",1,1`), "row 2 has a line or cell over the limit of 1 MiB", 8)
	refuses(t, strings.NewReader(`[{"name": "`+strings.Repeat("x", 1<<20)+`"}]`), "1 MiB", 16)
	if !testing.Short() {
		refuses(t, strings.NewReader(book(t, "<row>"+words(strings.Repeat("x", 1<<20+1))+"</row>")), "1 MiB", 64)
		refuses(t, strings.NewReader(book(t, "<row>"+words(strings.Repeat("x", 9<<20))+"</row>")), "1 MiB", 32)
	}
}

func TestEndlessTable(t *testing.T) {
	if testing.Short() {
		t.Skip("reads 200 MB")
	}
	refuses(t, io.MultiReader(strings.NewReader("w,v\n"), endless(strings.Repeat("1,1\n", 8192))), "50 million", 256)
}

func TestLargeFile(t *testing.T) {
	f, err := os.Create(filepath.Join(t.TempDir(), "sparse"))
	must(t, err, f.Truncate(2<<30+1))
	refuses(t, f, "2 GiB", 1)
	must(t, f.Close())
}

func TestGzipBomb(t *testing.T) {
	if testing.Short() {
		t.Skip("unpacks 2 GiB")
	}
	refuses(t, strings.NewReader(strings.Repeat(gzipped(t, strings.Repeat("\n", 4<<20)), 600)), "2 GiB", 32)
}

func TestZipBomb(t *testing.T) {
	var b bytes.Buffer
	z := zip.NewWriter(&b)
	_, err := z.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, UncompressedSize64: 3 << 30})
	must(t, err, z.Close())
	refuses(t, &b, "2 GiB", 1)
}

func TestFailedReadIsNoEnd(t *testing.T) {
	for _, text := range []string{plain, clean, plain + strings.Repeat("\n", 1<<17), clean + strings.Repeat("\n", 1<<17)} {
		for _, err := range []error{errors.New("lost"), io.ErrUnexpectedEOF} {
			refuses(t, io.MultiReader(strings.NewReader(text), iotest.ErrReader(err)), err.Error(), 8)
		}
	}
}
