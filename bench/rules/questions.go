package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/rules"
)

// topPlans is how many plans the question "top" asks for.
const topPlans = 20

// way is one way to answer. Its value is a figure on which all ways must agree.
type way func(context.Context, *instance.Instance, []paretopack.Option) (answer, error)

// questions holds each question as the package answers it, and as a caller would with Solve alone.
var questions = map[string][2]way{"explain": {explain, explainBySolves}, "top": {top, topBySolves}}

func solve(ctx context.Context, in *instance.Instance, opts []paretopack.Option) (answer, error) {
	r, err := rules.Solve(ctx, in.Rules.Problem, opts...)
	switch {
	case r.Status == paretopack.Infeasible:
		return answer{value: infeasible, proved: true}, err
	case r.Found:
		return answer{value: in.Values.Format(r.Value), proved: r.Status == paretopack.Optimal}, err
	}
	return answer{}, err
}

func proved(status paretopack.Status, in *instance.Instance, figure int64) answer {
	if status != paretopack.Optimal {
		return answer{}
	}
	return answer{value: in.Values.Format(figure), proved: true}
}

// explain has the sum of all the reversals' values as its figure.
func explain(ctx context.Context, in *instance.Instance, opts []paretopack.Option) (answer, error) {
	x, err := rules.Explain(ctx, in.Rules.Problem, opts...)
	var sum int64
	for _, d := range x.Items {
		sum += d.Flipped
	}
	return proved(x.Status, in, sum), err
}

func explainBySolves(ctx context.Context, in *instance.Instance, opts []paretopack.Option) (answer, error) {
	p := in.Rules.Problem
	best, err := rules.Solve(ctx, p, opts...)
	var sum int64
	for i, count := range best.Counts {
		reversal := rules.Rule{Kind: rules.AtMost, Terms: []rules.Term{{Item: i, Amount: 1}}}
		if count == 0 {
			reversal.Kind, reversal.Limit = rules.AtLeast, 1
		}
		p.Rules = append(slices.Clip(in.Rules.Problem.Rules), reversal)
		r, err := rules.Solve(ctx, p, opts...)
		sum += r.Value
		if r.Status != paretopack.Optimal && r.Status != paretopack.Infeasible {
			return answer{}, err
		}
	}
	return proved(best.Status, in, sum), err
}

// top has the last plan's value as its figure.
func top(ctx context.Context, in *instance.Instance, opts []paretopack.Option) (answer, error) {
	r, err := rules.Top(ctx, in.Rules.Problem, rules.Listing{Plans: topPlans}, opts...)
	if len(r.Plans) == 0 {
		return answer{}, err
	}
	return proved(r.Status, in, r.Plans[len(r.Plans)-1].Value), err
}

// topBySolves adds a rule against each plan that it finds. It counts only those that Top
// would: the plans that no single change improves.
func topBySolves(ctx context.Context, in *instance.Instance, opts []paretopack.Option) (answer, error) {
	p := in.Rules.Problem
	if p.Quantities != nil || p.Minimize {
		return answer{}, fmt.Errorf("the question top is timed only for the most value, with one unit of each item")
	}
	var last int64
	for listed := 0; listed < topPlans; {
		r, err := rules.Solve(ctx, p, opts...)
		if r.Status == paretopack.Infeasible {
			break
		} else if r.Status != paretopack.Optimal {
			return answer{}, err
		}
		other, improvable := rules.Rule{Kind: rules.AtLeast, Limit: 1}, false
		for i, count := range r.Counts {
			other.Terms, other.Limit = append(other.Terms, rules.Term{Item: i, Amount: 1 - 2*count}), other.Limit-count
			r.Counts[i] = 1 - count
			if p.Values[i] > 0 == (count == 0) {
				improvable = improvable || !slices.ContainsFunc(in.Rules.Problem.Rules, func(rule rules.Rule) bool { return !rule.Holds(r.Counts) })
			}
			r.Counts[i] = count
		}
		p.Rules = append(slices.Clip(p.Rules), other)
		if !improvable {
			listed, last = listed+1, r.Value
		}
	}
	return proved(paretopack.Optimal, in, last), nil
}
