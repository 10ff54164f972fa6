package rules

import (
	"context"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/program"
)

// Curve returns the optimum as the Limit of some rules goes through the capacities from
// from to to. The rules are given as positions in p.Rules, and must be of one Kind.
// Capacities that allow no plan are left out.
//
//   - For AtMost, the points are the first capacity with a plan, and each later one at
//     which the optimum changes.
//   - For AtLeast they are the same. If the plans run out before to, the last capacity
//     that has one is a point too.
//   - For Exactly, each capacity with a plan is a point.
//
// A point takes about one solve. Curve returns [paretopack.ErrTooManySteps] beyond
// maxSteps points, and where steps come slowly, as soon as their pace points far
// beyond that or beyond 2,000.
func Curve(ctx context.Context, p Problem, vary []int, from, to int64, maxSteps int, opts ...paretopack.Option) (paretopack.Graph, error) {
	return trace(ctx, p, model.Span{Rows: vary, From: from, To: to, Most: maxSteps}, opts)
}

// CurvePoints returns the optimum at n capacities spread evenly from from to to, rounded
// down, and leaves out those that allow no plan. They include both ends, or only to if n
// is 1, and are fewer if the range is. Each takes one solve.
func CurvePoints(ctx context.Context, p Problem, vary []int, from, to int64, n int, opts ...paretopack.Option) (paretopack.Graph, error) {
	return trace(ctx, p, model.Span{Rows: vary, From: from, To: to, Most: n, Sampled: true}, opts)
}

func trace(ctx context.Context, p Problem, span model.Span, opts []paretopack.Option) (paretopack.Graph, error) {
	run, problem, err := start(ctx, &p, opts)
	if err != nil {
		return paretopack.Graph{}, err
	}
	c, err := program.Curve(run, problem, span)
	if err != nil {
		return paretopack.Graph{}, publicError(err)
	}
	return paretopack.Graph{Status: paretopack.Status(c.Status), Points: model.PointsOf[paretopack.Point](c.Points)}, nil
}
