package paretopack

import (
	"context"

	"github.com/paretopack/paretopack/internal/answer"
	"github.com/paretopack/paretopack/internal/model"
)

// Graph is the optimum as a function of the capacity.
type Graph struct {
	// Status is Optimal if Points is complete, or why it ends early.
	Status Status
	// Points go by rising capacity. Each is proved.
	Points []Point
}

// Point is the optimum at one capacity.
type Point struct{ Capacity, Value int64 }

// ErrTooManySteps is the error of a [Curve] that cannot be listed step by step.
// [CurvePoints] still gives exact values.
var ErrTooManySteps = model.ErrTooManySteps

// Curve returns the optimum at the capacity from, and then each capacity up to to
// at which it rises. p.Capacity plays no part. Where the must-haves weigh more
// than from, the curve starts at their weight.
//
// It returns [ErrTooManySteps] beyond maxSteps points. Where steps come slowly, it
// does so as soon as their pace points far beyond that, or beyond 10,000 if each
// needs a solve of its own.
func Curve(ctx context.Context, p Problem, from, to int64, maxSteps int, opts ...Option) (Graph, error) {
	return trace(ctx, p, model.Span{From: from, To: to, Most: maxSteps}, opts)
}

// CurvePoints returns the optimum at n capacities spread evenly over the range of
// [Curve], rounded down. They include both ends, or only to if n is 1, and are
// fewer if the range is. Each takes one solve.
func CurvePoints(ctx context.Context, p Problem, from, to int64, n int, opts ...Option) (Graph, error) {
	return trace(ctx, p, model.Span{From: from, To: to, Most: n, Sampled: true}, opts)
}

func trace(ctx context.Context, p Problem, span model.Span, opts []Option) (Graph, error) {
	run, problem := ask(ctx, p, opts)
	c, err := answer.Curve(run, problem, span)
	if err != nil {
		return Graph{}, err
	}
	return Graph{Status(c.Status), model.PointsOf[Point](c.Points)}, nil
}
