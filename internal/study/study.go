// Package study is the layer between the solvers and every surface. It reads a file once,
// solves it once, and asks each further question about that one plan, so that text, JSON,
// report, workbook and page cannot show different plans. It knows nothing of HTTP or flags.
package study

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"time"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study/option"
)

// Study is one instance, its problem and its plan. It takes one call at a time.
type Study struct {
	// In has the names and units, and Problem is what is solved.
	In      *instance.Instance
	Problem *model.Problem
	// Statements tells where the problem's rows came from. With one budget there are none.
	Statements []instance.Statement
	Origin     Origin
	// Notices tells what the reader left out or assumed, and what was odd about the options.
	Notices []*message.Message

	Limits Limits
	Spent  time.Duration // of the time limit, by reading
	Watch  Watch

	// Plan has the zero Status until Solve, Take or a question has set it.
	Plan    model.Plan
	Match   Match
	Elapsed time.Duration // by Solve

	// Pack is nil unless the options are those of pack.
	Pack *Pack

	options *option.Values
}

// Limits bounds each search of a study. Zero means the default.
type Limits struct {
	Threads int
	Memory  int64
}

// Watch hears how far the work has come. Either function may be nil.
type Watch struct {
	// Progress hears of each better value or bound while the plan is sought.
	Progress func(value, bound int64)
	// Tally hears how much of a further answer is done: items, plans or capacities.
	Tally func(done, total int64)
}

// New returns the study of an instance that was read with these options.
func New(in *instance.Instance, options *option.Values) *Study {
	s := &Study{In: in, options: options, Notices: slices.Concat(message.Of(in), options.Notices, noticeOfList(options))}
	s.Origin.Flags = options.Stored()
	if in.Rules == nil {
		s.Problem = new(model.FromPlain(in.Problem, nil))
	} else {
		s.Problem, s.Statements = model.FromRules(in.Rules.Problem, in.Problem.Items), in.Rules.Statements
	}
	return s
}

// Items returns how many items there are.
func (s *Study) Items() int { return len(s.In.Problem.Items) }

// Ruled reports whether there are rules beyond one budget, must-haves and exclusions.
func (s *Study) Ruled() bool { return !s.Problem.OneBudget() }

// Weighted reports whether the items have weights.
func (s *Study) Weighted() bool { return !s.Ruled() || s.In.Rules.Weighted }

// HasCapacity reports whether the total weight has a limit. That is then the first row.
func (s *Study) HasCapacity() bool { return !s.Ruled() || s.In.Rules.HasCapacity() }

// Capacity returns the limit on the total weight, or 0 if there is none.
func (s *Study) Capacity() int64 { return s.In.Problem.Capacity }

// Exact reports whether the total weight must equal the capacity.
func (s *Study) Exact() bool { return s.HasCapacity() && s.Problem.Rows[0].Kind == model.Exactly }

// Minimizes reports whether the least total value is the best.
func (s *Study) Minimizes() bool { return s.Problem.Minimize }

// Proved reports whether there is a plan that no other beats.
func (s *Study) Proved() bool { return s.Plan.Status == model.Optimal }

// Loss returns by how much a total is worse than the plan's. It is negative for a better one.
func (s *Study) Loss(total int64) int64 { return s.Problem.Loss(s.Plan.Value, total) }

// MustHavesWeight returns the weight of one unit of each must-have.
func (s *Study) MustHavesWeight() (total int64) {
	for _, i := range s.In.Problem.Include {
		total += s.Problem.Items[i].Weight
	}
	return total
}

// Label names an item in a sentence.
func (s *Study) Label(i int) string {
	if s.In.Named() {
		return s.In.ItemName(i)
	}
	return "#" + strconv.Itoa(s.In.Index(i))
}

// run starts one call of a solver, which the study's Watch hears of.
func (s *Study) run(ctx context.Context) *knapsack.Run {
	run := s.aside(ctx)
	run.Progress, run.Tally = s.Watch.Progress, s.Watch.Tally
	return run
}

// aside starts a call that is not the one asked for, and so shows no progress.
func (s *Study) aside(ctx context.Context) *knapsack.Run {
	run := new(knapsack.Run)
	knapsack.Start(ctx, run, s.limitOptions())
	return run
}

func (s *Study) limitOptions() []paretopack.Option {
	return []paretopack.Option{paretopack.Threads(s.Limits.Threads), paretopack.MemoryLimit(s.Limits.Memory)}
}

// known returns the plan for a question to start from, or nil if that has to find it.
func (s *Study) known() *model.Plan {
	if s.Plan.Status == 0 {
		return nil
	}
	return &s.Plan
}

// failed names the instance in an error of a solver.
func (s *Study) failed(err error) error {
	if err == nil {
		return nil
	}
	if endless, ok := errors.AsType[*model.UnboundedError](err); ok {
		err = message.New("unbounded", "there is no best plan, since no rule limits the units of %s and each one improves the total", source.Quote(s.Label(endless.Item))).
			Advise("give it a quantity, or add a %s or a rule", message.Capacity)
	}
	return message.New(InInstance, "%s: %w", s.In.Name, err)
}

// InInstance is the code of an error that only puts an instance's name before another.
const InInstance message.Code = "in_instance"

// ShareTime returns a context with one of so many equal parts of the time left.
func ShareTime(ctx context.Context, parts int) (context.Context, context.CancelFunc) {
	if deadline, ok := ctx.Deadline(); ok {
		return context.WithTimeout(ctx, time.Until(deadline)/time.Duration(parts))
	}
	return context.WithCancel(ctx)
}

// Guard turns a panic into an error, so that nobody is shown a stack trace.
func Guard(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = message.New("internal", "internal error, please report it: %v", cause)
		}
	}()
	return work()
}
