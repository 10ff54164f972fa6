package study

// This file finds the curve that the report and the page draw.

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sort"
	"time"

	"github.com/paretopack/paretopack/internal/answer"
	"github.com/paretopack/paretopack/internal/model"
)

const maxDrawnSteps = 20_000 // enough for a city's projects

// Trace is the best total at the capacities from 0 to End that allow a plan.
type Trace struct {
	model.Curve
	End     int64
	Sampled bool // it has samples, not every step
}

// HasCurve reports whether a larger capacity can only help.
func (s *Study) HasCurve() bool {
	return s.HasCapacity() && !s.Exact() && s.Capacity() >= 0 && !s.span([]int{0}).Unsteady
}

// Trace tries for every step up to end. If they are too many or outlast its patience, it
// solves at each of the samples instead.
func (s *Study) Trace(ctx context.Context, end int64, samples []int64, patience time.Duration) (*Trace, error) {
	brief, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	span := s.span([]int{0})
	span.To, span.Most = end, maxDrawnSteps
	steps, err := answer.Curve(s.aside(brief), s.Problem, span)
	if errors.Is(err, model.ErrTooManySteps) || err == nil && steps.Status != model.Optimal {
		return s.sample(ctx, end, samples)
	}
	return &Trace{Curve: steps, End: end}, err
}

// sample works outwards from the study's own capacity, so that a stop leaves the samples
// that matter most.
func (s *Study) sample(ctx context.Context, end int64, samples []int64) (*Trace, error) {
	own := s.Capacity()
	t := &Trace{Curve: model.Curve{Status: model.Optimal}, End: end, Sampled: true}
	if s.Proved() {
		t.Points = []model.Point{{Capacity: own, Value: s.Plan.Value}}
	}
	distance := func(x int64) int64 { return max(x-own, own-x) }
	for _, capacity := range slices.SortedFunc(slices.Values(samples), func(a, b int64) int { return cmp.Compare(distance(a), distance(b)) }) {
		if capacity == own {
			continue
		}
		plan, err := s.planAt(ctx, capacity)
		if err != nil {
			return nil, err
		}
		if plan.Status == model.Optimal {
			t.Points = append(t.Points, model.Point{Capacity: capacity, Value: plan.Value})
		} else if plan.Status != model.Infeasible {
			t.Status = plan.Status
			break
		}
	}
	slices.SortFunc(t.Points, func(x, y model.Point) int { return cmp.Compare(x.Capacity, y.Capacity) })
	return t, nil
}

func (s *Study) planAt(ctx context.Context, capacity int64) (model.Plan, error) {
	if !s.Ruled() && capacity < s.MustHavesWeight() {
		return model.Plan{Status: model.Infeasible, Missing: true}, nil
	}
	p, err := s.span([]int{0}).Problem(s.Problem, capacity)
	if err != nil {
		return model.Plan{}, err
	}
	p.Then = nil // only the value is asked for
	return answer.Solve(s.aside(ctx), p)
}

// Reach returns end, or the study's own capacity if the numbers would overflow at end.
func (s *Study) Reach(end int64) int64 {
	finished, cancel := context.WithCancel(context.Background())
	cancel() // a solve then checks the problem, and does not search
	if _, err := s.planAt(finished, end); err != nil {
		return s.Capacity()
	}
	return end
}

// At returns the best total at a capacity, if the curve has it.
func (t *Trace) At(capacity int64) (value int64, known bool) {
	at := t.After(capacity) - 1
	if at < 0 || capacity > t.End || t.Sampled && t.Points[at].Capacity != capacity {
		return 0, false
	}
	return t.Points[at].Value, true
}

// After returns the index of the first point beyond a capacity.
func (t *Trace) After(capacity int64) int {
	return sort.Search(len(t.Points), func(i int) bool { return t.Points[i].Capacity > capacity })
}
