package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/internal/present/terminal"
	"github.com/paretopack/paretopack/internal/study/option"
)

type explain struct{ question }

func (a *app) explainCommand() *cobra.Command {
	e := &explain{question: question{app: a}}
	cmd := &cobra.Command{
		Use:   "explain FILE",
		Short: "Say why each item is in or out, and what reversing that would cost",
		Long: `Say for each item whether the best plan holds it, what reversing that one
decision would cost, and how far its value could move before the plan changes.
Where the order of the values alone settles an item, say why. Under rules, say
which stand in each item's way, and give the optimum without each rule.

To reverse a decision is to take none of an item that is in, or at least one
unit of an item that is out, and then to plan the rest as well as possible.`,
		Example: `  paretopack explain examples/projects.csv --capacity 500000
  paretopack explain examples/projects.csv --capacity 500000 --item "Heat recovery"
  paretopack explain examples/players.csv --capacity 50 --rules examples/squad.rules`,
	}
	return e.command(cmd, option.Explain, e.run)
}

func (e *explain) run(ctx context.Context) error {
	stop := e.watch(e.study, func(done, total int64) string {
		if e.options.Item.Text != nil {
			return "reversing the decision"
		}
		if done == total && e.study.Ruled() {
			return "finding what each rule costs"
		}
		return fmt.Sprintf("explained %d of %d items", done, total)
	})
	x, err := e.study.ExplainAsAsked(ctx)
	stop()
	switch {
	case err != nil:
		return err
	case e.asJSON:
		_ = record.WriteExplanation(e.out, e.study, x) // Run reports a failed write
	default:
		terminal.Explanation(e.out, e.study, x)
	}
	return outcome(x.Status)
}
