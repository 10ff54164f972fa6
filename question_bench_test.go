package paretopack_test

import (
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/generate"
)

// forEasyClasses runs a benchmark on five problems each of 1,000 uncorrelated or
// weakly correlated items, in several ranges.
func forEasyClasses(b *testing.B, measure func(b *testing.B, problems []paretopack.Problem)) {
	for _, class := range []string{"uncorrelated", "weak"} {
		for _, size := range []int64{1e3, 1e4, 1e7} {
			var problems []paretopack.Problem
			for seed := range uint64(5) {
				items, capacity, err := generate.Spec{Class: class, Items: 1000, Range: size, Seed: seed + 1}.Instance()
				if err != nil {
					b.Fatal(err)
				}
				problems = append(problems, paretopack.Problem{Items: generate.As[paretopack.Item](items), Capacity: capacity})
			}
			b.Run(fmt.Sprintf("%s/range=%d", class, size), func(b *testing.B) {
				measure(b, problems)
				b.ReportMetric(0, "ns/op")
			})
		}
	}
}

// BenchmarkExplain compares Explain with a solve of each reversed problem. These
// get every advantage: a reused Solver, and the item taken out by a swap.
func BenchmarkExplain(b *testing.B) {
	forEasyClasses(b, func(b *testing.B, problems []paretopack.Problem) {
		var solver paretopack.Solver
		var together, apart time.Duration
		for b.Loop() {
			for _, p := range problems {
				start := time.Now()
				e := must(paretopack.Explain(b.Context(), p))
				together += time.Since(start)

				start = time.Now()
				for i, d := range e.Items {
					if flipped := solveReversed(b, &solver, p, i, d.Count > 0); flipped != d.Flipped {
						b.Fatalf("item %d: %d, but a solve gives %d", i, d.Flipped, flipped)
					}
				}
				apart += time.Since(start)
			}
		}
		calls := float64(b.N * len(problems))
		b.ReportMetric(together.Seconds()*1e3/calls, "ms/explain")
		b.ReportMetric(apart.Seconds()*1e3/calls, "ms/1000-solves")
		b.ReportMetric(apart.Seconds()/together.Seconds(), "times-faster")
	})
}

func solveReversed(b *testing.B, solver *paretopack.Solver, p paretopack.Problem, i int, in bool) int64 {
	var forced paretopack.Item
	if !in {
		forced = p.Items[i]
	}
	p.Items[0], p.Items[i] = p.Items[i], p.Items[0]
	r := must(solver.Solve(b.Context(), paretopack.Problem{Items: p.Items[1:], Capacity: p.Capacity - forced.Weight}))
	p.Items[0], p.Items[i] = p.Items[i], p.Items[0]
	return r.Value + forced.Value
}

func BenchmarkTop100(b *testing.B) {
	forEasyClasses(b, func(b *testing.B, problems []paretopack.Problem) {
		for b.Loop() {
			for _, p := range problems {
				if r := must(paretopack.Top(b.Context(), p, 100)); r.Proved != 100 {
					b.Fatalf("%v after %d plans", r.Status, r.Proved)
				}
			}
		}
		b.ReportMetric(b.Elapsed().Seconds()*1e3/float64(b.N*len(problems)), "ms/top")
	})
}

func BenchmarkCurve(b *testing.B) {
	forEasyClasses(b, func(b *testing.B, problems []paretopack.Problem) {
		steps := 0
		for b.Loop() {
			for _, p := range problems {
				g := must(paretopack.Curve(b.Context(), p, 0, p.Capacity, math.MaxInt))
				steps += len(g.Points)
				if g.Status != paretopack.Optimal {
					b.Fatal(g.Status)
				}
			}
		}
		calls := float64(b.N * len(problems))
		b.ReportMetric(b.Elapsed().Seconds()*1e3/calls, "ms/curve")
		b.ReportMetric(float64(steps)/calls, "steps")
	})
}
