package questions

import (
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/model"
)

// Where each step costs a solve, walkedSteps are too many. The pace is judged once
// sampledSteps are known.
const (
	walkedSteps  = 10_000
	sampledSteps = 16
)

// walk adds the steps from first to last by a solve each. It goes down, because
// the weight of one optimum shows where to look for the one before.
func (s *stepper) walk(first, last int64) error {
	var steps []knapsack.Item
	for capacity := last; capacity >= first; {
		s.run.Tell(first-s.first+last-capacity, last-s.first+1)
		found := s.alone().solve(s.model.Items, s.model.Units, capacity)
		if found.Err != nil {
			return found.Err
		}
		steps, capacity = append(steps, knapsack.Item{Weight: found.Weight, Value: found.Value}), found.Weight-1
		if n := int64(len(steps)); n >= sampledSteps && wide.Compare(n, last-first, walkedSteps, last-capacity) > 0 {
			return model.ErrTooManySteps
		}
	}
	for _, step := range slices.Backward(steps) {
		if err := s.add(step); err != nil {
			return err
		}
	}
	return nil
}
