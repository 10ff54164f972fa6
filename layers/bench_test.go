package layers_test

import (
	"cmp"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/generate"
)

var classes = generate.Textbook()

func generated(t rapid.TB, class string, n int, limit int64, seed uint64) paretopack.Problem {
	items, capacity, err := generate.Spec{Class: class, Items: n, Range: limit, Seed: seed}.Instance()
	if err != nil {
		t.Fatal(err)
	}
	return paretopack.Problem{Items: generate.As[paretopack.Item](items), Capacity: capacity}
}

func uncorrelated(tb testing.TB, n int) paretopack.Problem {
	return generated(tb, "uncorrelated", n, 1000, 1)
}

func itemOrder(a, b paretopack.Item) int {
	if a.Weight != b.Weight {
		return cmp.Compare(a.Weight, b.Weight)
	}
	return cmp.Compare(b.Value, a.Value)
}

// BenchmarkAnalyze compares the layers and structure of ten million shuffled
// items with one sort of them.
func BenchmarkAnalyze(b *testing.B) {
	const n = 10_000_000
	for _, shape := range []struct {
		name  string
		value func(weight int64) int64
	}{
		{"one layer", func(weight int64) int64 { return weight }},
		{"a layer each", func(weight int64) int64 { return n + 1 - weight }},
		{"uncorrelated", func(int64) int64 { return 1 + rand.Int64N(n) }},
	} {
		b.Run(shape.name, func(b *testing.B) {
			p := paretopack.Problem{Items: make([]paretopack.Item, n), Capacity: n * n / 4}
			for i, weight := range rand.Perm(n) {
				p.Items[i] = paretopack.Item{Weight: int64(weight + 1), Value: shape.value(int64(weight + 1))}
			}
			var sorting, analyzing time.Duration
			for b.Loop() {
				items, start := slices.Clone(p.Items), time.Now()
				slices.SortFunc(items, itemOrder)
				sorting += time.Since(start)
				runtime.GC()
				start = time.Now()
				b.ReportMetric(float64(analyze(b, p).Layers), "layers")
				analyzing += time.Since(start)
			}
			b.ReportMetric(float64(analyzing.Nanoseconds())/float64(b.N), "ns/op")
			b.ReportMetric(analyzing.Seconds()/sorting.Seconds(), "×sort")
		})
	}
}

func BenchmarkMembers(b *testing.B) {
	f, seen := analyze(b, uncorrelated(b, 100)).Family(), 0
	for b.Loop() {
		for range f.Members(b.Context()) {
			seen++
			if seen%1_000_000 == 0 {
				break
			}
		}
	}
	b.ReportMetric(float64(seen)/b.Elapsed().Seconds(), "members/s")
}

// BenchmarkFirstGenerating takes one of the billions of generating subsets of a
// million items in one layer.
func BenchmarkFirstGenerating(b *testing.B) {
	s := analyze(b, generated(b, "strong", 1_000_000, 1e7, 1))
	for b.Loop() {
		for range s.Generating() {
			break
		}
	}
}

func BenchmarkCount(b *testing.B) {
	for _, class := range []string{"uncorrelated", "strong"} {
		b.Run(class, func(b *testing.B) {
			f, digits := analyze(b, generated(b, class, 200, 1000, 1)).Family(), 0
			for b.Loop() {
				count, _ := f.Count(b.Context())
				digits = len(count.String())
			}
			b.ReportMetric(float64(digits), "digits")
		})
	}
}
