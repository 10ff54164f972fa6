package cli

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"github.com/paretopack/paretopack/internal/files/wholefile"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/report"
	"github.com/paretopack/paretopack/internal/present/terminal"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// reportTime is the default time limit. On a hard instance the explanations take
// a solve for each item, and nobody who asks for a page means to wait for that.
const reportTime = option.TimeSpan(20 * time.Second)

func (a *app) reportCommand() *cobra.Command {
	in := &options{Values: option.Values{TimeLimit: reportTime}}
	var output string
	cmd := &cobra.Command{
		Use:   "report FILE",
		Short: "Write a page that presents the plan and explains it",
		Long: `Write one HTML file that works offline and prints well: the plan and its totals,
the items on their layers, the reason for each decision, what another capacity
buys, and the runners-up. With rules it adds each rule's use and cost, and the
plan by category. If no plan keeps them, it shows those that clash.

The plan comes first and the rest shares the time left. The page says what is
thinned, left out or not proved; if a limit was the cause, the exit code is 3.`,
		Example: `  paretopack report examples/projects.csv --capacity 500000 --output plan.html
  paretopack report city.pb --time-limit 2m`,
		Args: oneFile,
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.report(cmd.Context(), args[0], cmp.Or(output, "-"), in)
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "plan.html", "write the page to this `FILE`, or - for standard output")
	in.addInput(cmd)
	in.addLimits(cmd)
	return cmd
}

func (a *app) report(ctx context.Context, path, output string, in *options) error {
	if ending := strings.ToLower(filepath.Ext(output)); slices.Contains([]string{".csv", ".tsv", ".xlsx", ".pdf"}, ending) {
		return usagef("report writes HTML, not %s: print the page for a PDF, or use solve --output for a spreadsheet", ending)
	}
	if output != "-" {
		if err := wholefile.Check(output, path); err != nil {
			return err
		}
	}
	s, err := a.load(path, in)
	if err != nil {
		return err
	}
	collectOften(s.Items())
	answers, err := a.askForReport(ctx, s, in)
	if err != nil {
		return err
	}
	write := func(w io.Writer) error { return report.Write(w, answers) }
	if output == "-" {
		err = write(a.out)
	} else if err = wholefile.Write(output, write, path); err == nil {
		a.out.Printf("%sWrote %s\n", terminal.HowRead(s), terminal.Printable(output))
	}
	if err != nil {
		return err
	}
	switch cause := terminal.StopCause(answers.Status()); {
	case s.Plan.Status == model.Infeasible:
		a.notice("No plan keeps the rules. The page shows those that clash.")
	case s.Plan.Missing:
		a.notice("Stopped by %s before any plan that keeps the rules was found.", cause)
	case !s.Proved():
		a.notice("Stopped by %s: the plan on the page is not proved optimal.", cause)
	case answers.Status() != model.Optimal:
		a.notice("Stopped by %s: the plan is proved, and the page says what else is not.", cause)
	}
	return outcome(answers.Status())
}

// askForReport shows the progress of the search for the plan, and then the stages.
func (a *app) askForReport(ctx context.Context, s *study.Study, in *options) (*report.Answers, error) {
	ctx, release := in.start(ctx, s)
	defer release()
	stop := a.watch(s, nil)
	err := s.Solve(ctx)
	stop()
	if err != nil {
		return nil, err
	}
	var stage atomic.Pointer[string]
	stage.Store(new("asking"))
	defer a.progress(func() string { return *stage.Load() })()
	return report.Ask(ctx, s, func(name string) { stage.Store(&name) })
}
