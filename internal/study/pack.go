package study

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/answer"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/lazy"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study/binning"
	"github.com/paretopack/paretopack/internal/study/option"
)

// Pack is what a study has beside its plan when it is about several bins. Such a study
// answers no further questions.
type Pack struct {
	*binning.Job
	// Bins are those of the plan, with their names. Reason says why an infeasible job is.
	Bins   []binning.Filled
	Reason binning.Reason
}

func readPack(ctx context.Context, r io.Reader, name string, v *option.Values) ([]*Study, error) {
	jobs, err := binning.Read(ctx, r, name, v)
	var all []*Study
	for _, job := range jobs {
		s := New(job.In, v)
		s.Pack, s.Problem, s.Statements = &Pack{Job: job}, &job.Problem.Problem, nil
		s.Notices = slices.Concat(job.Notices, v.Notices, noticeOfList(v))
		if v.Into.Table != "" {
			s.Origin.BinsSHA256 = fmt.Sprintf("%x", sha256.Sum256([]byte(v.Into.Table)))
		}
		all = append(all, s)
	}
	return all, err
}

var (
	listOfAmounts = lazy.Regexp(`^\d[\d.]*( ?[,;] ?\d[\d.]*)+$`)
	// twoAmounts is such a list that is also a number with a decimal comma, though an odd one.
	twoAmounts = lazy.Regexp(`^(\d{2,},\d{4,}|\d{4,},\d{3})$`)
)

// pointToPack adds the advice for someone who gives a list of capacities.
func pointToPack(m *message.Message) *message.Message {
	return m.Advise("for several bins, use paretopack pack with %s; for several limits on one, add a rule such as %s",
		message.Set("into", "bins.csv"), message.Set("rule", "hours <= 8"))
}

// adviseOnList adds that advice to the error of a capacity that is such a list.
func adviseOnList(v *option.Values, err error) error {
	if !listOfAmounts().MatchString(v.Capacity) || (instance.Options{Capacity: v.Capacity}).Validate() == nil {
		return err
	}
	return pointToPack(message.New("several_capacities", "%w", err))
}

// noticeOfList returns a notice for a capacity that may be meant as such a list, or none.
func noticeOfList(v *option.Values) []*message.Message {
	if !twoAmounts().MatchString(v.Capacity) || v.Decimal == "comma" {
		return nil
	}
	read := strings.Replace(v.Capacity, ",", ".", 1)
	return []*message.Message{pointToPack(message.New("several_capacities", "%s is read as the one number %s", message.Set("capacity", v.Capacity), read))}
}

// Unit returns the step of the plan's value and bound.
func (s *Study) Unit() instance.Unit {
	if s.Pack != nil {
		return s.Pack.Unit
	}
	return s.In.Values
}

func (s *Study) pack(ctx context.Context) error {
	run := s.run(ctx)
	run.Apply(knapsack.WithGap(s.options.Gap.Share))
	plan, err := answer.Pack(run, s.Pack.Problem, 0)
	if err != nil {
		return s.failed(err)
	}
	s.Plan, s.Pack.Reason = plan, binning.Reason{}
	if plan.Status == model.Infeasible {
		s.Pack.Reason = s.Pack.WhyInfeasible(s.aside(ctx))
	}
	var only []*bool
	if s.Pack.Goal == binning.Match && len(plan.Bins) > 0 {
		if ctx.Err() != nil {
			// A search that was stopped still gets a moment to say which matches are sure.
			var cancel context.CancelFunc
			ctx, cancel = context.WithTimeout(context.WithoutCancel(ctx), 100*time.Millisecond)
			defer cancel()
		}
		only = answer.OnlyFillings(s.aside(ctx), s.Pack.Problem, plan.Bins)
	}
	s.Pack.Bins = s.Pack.Describe(plan.Bins, only)
	return nil
}

// writePacking writes the user's own rows with the bin of each.
func (s *Study) writePacking(w io.Writer, format string) error {
	return s.In.WritePlan(&table.Labelled{Writer: w, Title: "bin", Labels: s.Pack.Places(s.Pack.Bins)}, format, paretopack.Result{})
}
