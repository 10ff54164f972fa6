package paretopack_test

import (
	"fmt"
	"testing"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/generate"
)

// BenchmarkSolver goes round many different problems, as a caller would, so that
// the processor cannot learn the branches of one.
func BenchmarkSolver(b *testing.B) {
	for _, class := range generate.Textbook() {
		for _, n := range []int{50, 1000} {
			b.Run(fmt.Sprintf("%s/%d", class, n), func(b *testing.B) {
				problems := make([]paretopack.Problem, 100_000/n)
				for k := range problems {
					problems[k] = fromSpec(b, generate.Spec{Class: class, Items: n, Range: 10_000, Seed: uint64(k), Percent: float64(10 + k%81)})
				}
				var solver paretopack.Solver
				b.ReportAllocs()
				for k := 0; b.Loop(); k++ {
					must(solver.Solve(b.Context(), problems[k%len(problems)], paretopack.Threads(1)))
				}
			})
		}
	}
}
