package paretopack_test

import (
	"context"
	"flag"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/testkit"
)

var without = flag.String("without", "", "techniques that BenchmarkLifelike switches off in the questions, joined by +")

// BenchmarkLifelike gives the time of a question in single solves of the same problem,
// on each price list of 1,000 items in the lifelike suite, and logs the quartiles.
// Both are called with fresh memory and all threads. Run it with
// -benchtime 1x -v.
func BenchmarkLifelike(b *testing.B) {
	off := paretopack.Option(knapsack.Without(must(knapsack.ParseTechniques(*without))))
	paths := must(filepath.Glob(filepath.Join(testkit.Shared(b, "data/bench/lifelike"), "*_1000_*")))
	for _, question := range []struct {
		name string
		ask  func(ctx context.Context, p paretopack.Problem) paretopack.Status
	}{
		{"explain", func(ctx context.Context, p paretopack.Problem) paretopack.Status {
			return must(paretopack.Explain(ctx, p, off)).Status
		}},
		{"top100", func(ctx context.Context, p paretopack.Problem) paretopack.Status {
			return must(paretopack.Top(ctx, p, 100, off)).Status
		}},
	} {
		b.Run(question.name, func(b *testing.B) {
			var ratios []float64
			for _, path := range paths {
				b.Run(strings.TrimSuffix(filepath.Base(path), "_1000_6.kp"), func(b *testing.B) {
					p := must(instance.ReadFile(path, instance.Options{}))[0].Problem
					solve := medianTime(b, func(ctx context.Context) paretopack.Status { return must(new(paretopack.Solver).Solve(ctx, p)).Status })
					answer := medianTime(b, func(ctx context.Context) paretopack.Status { return question.ask(ctx, p) })
					ratios = append(ratios, answer/min(solve, 1))
					b.ReportMetric(0, "ns/op")
					b.ReportMetric(solve*1e3, "ms/solve")
					b.ReportMetric(answer*1e3, "ms/answer")
					b.ReportMetric(ratios[len(ratios)-1], "solves")
				})
			}
			slices.Sort(ratios)
			if len(ratios) > 0 {
				at := func(quarter int) float64 { return ratios[(quarter*(len(ratios)-1)+3)/4] }
				b.Logf("in single solves, over %d lists: least %.1f, quartiles %.1f, %.1f and %.1f, most %.1f", len(ratios), at(0), at(1), at(2), at(3), at(4))
			}
		})
	}
}

// medianTime repeats a call until 20 ms are spent, and returns seconds. One that has no proof
// within a second counts as endless, so no quartile is flattered.
func medianTime(b *testing.B, call func(context.Context) paretopack.Status) float64 {
	ctx, cancel := context.WithTimeout(b.Context(), time.Second)
	defer cancel()
	var times []float64
	for first := time.Now(); len(times) == 0 || time.Since(first) < 20*time.Millisecond; {
		start := time.Now()
		if call(ctx) != paretopack.Optimal {
			return math.Inf(1)
		}
		times = append(times, time.Since(start).Seconds())
	}
	slices.Sort(times)
	return times[len(times)/2]
}
