// Package paretopack solves the 0/1 knapsack problem exactly.
package paretopack

import (
	"context"
	"errors"
	"slices"
)

// Solver keeps its memory between calls. The zero value is ready.
type Solver struct{}

// Solve returns the most valuable selection that fits.
func Solve(ctx context.Context, p Problem, opts ...Option) (Result, error) {
	return new(Solver).Solve(ctx, p, opts...)
}

// Solve returns the most valuable selection that fits, from a list of undominated states.
func (s *Solver) Solve(_ context.Context, p Problem, _ ...Option) (Result, error) {
	if p.Capacity < 0 || p.Quantities != nil || len(p.Include)+len(p.Exclude) > 0 {
		return Result{}, errors.New("unsupported problem")
	}
	type state struct {
		weight, value int64
		item          int
		before        *state
	}
	list := []*state{{}}
	for i, it := range p.Items {
		for _, x := range list {
			if x.weight+it.Weight <= p.Capacity {
				list = append(list, &state{x.weight + it.Weight, x.value + it.Value, i, x})
			}
		}
		slices.SortStableFunc(list, func(a, b *state) int { return int(a.weight - b.weight) })
		kept := list[:1]
		for _, x := range list[1:] {
			if x.value > kept[len(kept)-1].value {
				kept = append(kept, x)
			}
		}
		list = kept
	}
	x := list[len(list)-1]
	r := Result{Status: Optimal, Value: x.value, Weight: x.weight, Bound: x.value}
	for ; x.before != nil; x = x.before {
		r.Selected = append(r.Selected, x.item)
	}
	slices.Reverse(r.Selected)
	return r, nil
}
