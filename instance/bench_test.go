package instance_test

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"testing"
	"time"

	"github.com/paretopack/paretopack/instance"
)

// sampleFile writes a head and n rows, and returns the file's path and size.
func sampleFile(b *testing.B, head string, n int, row func(i int, random *rand.Rand) string) (string, int64) {
	b.Helper()
	f, err := os.Create(filepath.Join(b.TempDir(), "sample"))
	must(b, err)
	w, random := bufio.NewWriter(f), rand.New(rand.NewPCG(1, 2))
	size, _ := w.WriteString(head)
	for i := range n {
		written, _ := w.WriteString(row(i, random))
		size += written
	}
	must(b, w.Flush(), f.Close())
	return f.Name(), int64(size)
}

// cost adds up the time and the allocations of some runs.
type cost struct{ seconds, bytes float64 }

// add starts from an empty heap, as a command does.
func (c *cost) add(work func()) {
	var before, after runtime.MemStats
	debug.FreeOSMemory()
	runtime.ReadMemStats(&before)
	start := time.Now()
	work()
	c.seconds += time.Since(start).Seconds()
	runtime.ReadMemStats(&after)
	c.bytes += float64(after.TotalAlloc - before.TotalAlloc)
}

func load(b *testing.B, path string) func() {
	return func() {
		_, err := instance.ReadFile(path, options{DefaultCapacity: "1000000"})
		must(b, err)
	}
}

func BenchmarkPlain(b *testing.B) {
	const n = 10_000_000
	for _, largest := range []int{1000, 10_000_000} {
		b.Run(fmt.Sprint("range", largest), func(b *testing.B) {
			path, size := sampleFile(b, fmt.Sprintln(n, n), n, func(_ int, r *rand.Rand) string {
				return fmt.Sprintln(1+r.IntN(largest), 1+r.IntN(largest))
			})
			var c cost
			for b.Loop() {
				c.add(load(b, path))
			}
			b.ReportMetric(float64(size)*float64(b.N)/c.seconds/1e6, "MB/s")
			b.ReportMetric(c.bytes/float64(b.N)/n, "B/item")
		})
	}
}

// BenchmarkCSV loads a million rows beside encoding/csv reading them twice, with
// its records reused, and beside ten million rows.
func BenchmarkCSV(b *testing.B) {
	row := func(i int, r *rand.Rand) string {
		return fmt.Sprintf("Project %d,%d.%02d,%d\n", i, r.IntN(100000), r.IntN(100), r.IntN(100000))
	}
	small, _ := sampleFile(b, header, 1_000_000, row)
	large, _ := sampleFile(b, header, 10_000_000, row)
	var one, ten, standard cost
	for b.Loop() {
		one.add(load(b, small))
		standard.add(func() { readWithStandardLibrary(b, small); readWithStandardLibrary(b, small) })
		ten.add(load(b, large))
	}
	b.ReportMetric(one.seconds/float64(b.N)*1000, "ms/million")
	b.ReportMetric(one.seconds/standard.seconds, "x-csv-twice")
	b.ReportMetric(ten.seconds/one.seconds, "x-time-10x")
	b.ReportMetric(ten.bytes/one.bytes, "x-memory-10x")
}

func readWithStandardLibrary(b *testing.B, path string) {
	f, err := os.Open(path)
	must(b, err)
	r := csv.NewReader(f)
	for r.ReuseRecord = true; err == nil; {
		_, err = r.Read()
	}
	if err != io.EOF { //nolint:errorlint // Read returns it bare
		b.Fatal(err)
	}
	must(b, f.Close())
}
