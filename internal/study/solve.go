package study

import (
	"context"
	"io"
	"slices"
	"time"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/answer"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/layers"
)

// Match is what is known of an exact sum beside its plan. Each part is nil if it is not known.
type Match struct {
	// Below and Above are the total weights nearest to one that no plan has.
	Below, Above *int64
	// Unique says whether the plan is the only one that has it.
	Unique *bool
}

// Solve finds the plan, in place of any earlier one.
func (s *Study) Solve(ctx context.Context) error {
	start := time.Now()
	s.Plan, s.Match = model.Plan{}, Match{}
	err := Guard(func() error {
		if s.Pack != nil {
			return s.pack(ctx)
		}
		plan, err := s.search(ctx)
		if err != nil {
			return s.failed(err)
		}
		s.adopt(ctx, plan)
		if s.Exact() && !plan.Missing {
			s.Match.Unique = s.onlyMatch(ctx)
		}
		return nil
	})
	s.Elapsed = time.Since(start)
	return err
}

func (s *Study) search(ctx context.Context) (model.Plan, error) {
	if s.options.Method == "layers" {
		options := append(s.limitOptions(), paretopack.Progress(s.Watch.Progress), paretopack.Gap(s.options.Gap.Share))
		r, err := layers.Solve(ctx, s.In.Problem, options...)
		return model.FromResult(r), err
	}
	run := s.run(ctx)
	run.Apply(knapsack.WithGap(s.options.Gap.Share))
	return answer.Solve(run, s.Problem)
}

// adopt makes a plan the study's, unless it has one. To a missed exact sum it adds the nearest.
func (s *Study) adopt(ctx context.Context, plan model.Plan) {
	if s.known() != nil {
		return
	}
	s.Plan = plan
	if s.Exact() && slices.Contains(plan.Clash, 0) {
		s.Match.Below = s.nearestSum(ctx, model.AtMost)
		s.Match.Above = s.nearestSum(ctx, model.AtLeast)
	}
}

// onlyMatch reports whether no other plan keeps the rules, whatever its value. It is
// nil if that is not quick to find out.
func (s *Study) onlyMatch(ctx context.Context) *bool {
	const quick = time.Second
	ctx, cancel := context.WithTimeout(ctx, quick)
	defer cancel()
	only, settled := answer.OnlyPlan(s.aside(ctx), s.Problem, &s.Plan)
	if !settled {
		return nil
	}
	return &only
}

// nearestSum returns the total weight that is nearest to the capacity on one side, among
// the plans that keep the other rules. It is nil if there is none, or none is proved.
func (s *Study) nearestSum(ctx context.Context, side model.Kind) *int64 {
	rows := slices.Clone(s.Problem.Rows)
	rows[0].Kind = side
	plan, err := answer.Solve(s.aside(ctx), s.Problem.WithRows(rows).WithGoal(rows[0].Terms, side == model.AtLeast))
	if err != nil || plan.Status != model.Optimal {
		return nil
	}
	return &plan.Value
}

// WritePlan writes the user's own rows with the plan, as csv, tsv or xlsx.
func (s *Study) WritePlan(w io.Writer, format string) error {
	if s.Pack != nil {
		return s.writePacking(w, format)
	}
	return s.In.WritePlan(w, format, model.ResultOf[paretopack.Result](&s.Plan))
}
