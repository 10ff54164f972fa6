package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/internal/present/terminal"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

type curve struct{ question }

func (a *app) curveCommand() *cobra.Command {
	c := &curve{question: question{app: a}}
	cmd := &cobra.Command{
		Use:   "curve FILE",
		Short: "Show the best value at every capacity, as its steps",
		Long: `Show the exact best value at every capacity in a range: first at the range's
start, and then at each capacity where it rises. The range is from 0 to the
capacity, or to the total weight if there is none.

Any rules are kept, and capacities that allow no plan are left out. With --vary,
the capacity stays and that rule's amount moves, from 0 to the rule's own.`,
		Example: `  paretopack curve examples/projects.csv --from 480000 --to 560000
  paretopack curve examples/projects.csv --capacity 500000 --points 11
  paretopack curve examples/roadmap.csv --capacity 400000 --rule "hours <= 1200" --vary hours --from 800`,
	}
	readRules := c.command(cmd, option.Curve, c.run).PreRunE
	cmd.PreRunE = func(cmd *cobra.Command, args []string) error {
		if err := readRules(cmd, args); err != nil {
			return err
		}
		return study.PrepareCurve(&c.options.Values)
	}
	return cmd
}

func (c *curve) run(ctx context.Context) error {
	stop := c.watch(c.study, func(done, total int64) string {
		return fmt.Sprintf("covered %.0f%% of the range", 100*float64(done)/float64(total))
	})
	g, err := c.study.Curve(ctx)
	stop()
	if err != nil {
		return err
	}
	if g.Notice != nil {
		c.notice("%s", say(g.Notice))
	}
	if c.asJSON {
		_ = record.WriteCurve(c.out, c.study, g) // Run reports a failed write
	} else {
		terminal.Curve(c.out, c.study, g)
	}
	c.conclude(g)
	return outcome(g.Status)
}

// conclude says that a limit cut the curve short.
func (c *curve) conclude(g *study.Curve) {
	if g.Status == model.Optimal || g.Status == model.Infeasible {
		return
	}
	axis, hint := map[bool]string{false: "capacity", true: "amount"}[g.Varied != ""], ""
	reach := "before the first " + axis
	if n := len(g.Points); n > 0 {
		reach = "at " + axis + " " + g.Unit.Text(g.Points[n-1].Capacity)
	}
	if !g.Sampled {
		hint = " Where the steps are too many, --points 100 gives exact values at 100 capacities."
	}
	_ = c.out.Flush() // the notice follows the curve; Run reports a failure
	c.notice("Stopped by %s %s: the rest is not known.%s", terminal.StopCause(g.Status), reach, hint)
}
