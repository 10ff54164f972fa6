package cli

import (
	"cmp"
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/paretopack/paretopack/internal/files/wholefile"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/internal/present/sheet"
	"github.com/paretopack/paretopack/internal/present/terminal"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

type top struct {
	question
	output string
}

func (a *app) topCommand() *cobra.Command {
	t := &top{question: question{app: a}}
	cmd := &cobra.Command{
		Use:   "top FILE",
		Short: "List the best plans in order, as differences from the best",
		Long: `List the best plans to which nothing more can be added, in order, each as its
difference from the best. Plans are distinct if they differ in the count of any
item, and tied plans are all listed.

Under rules, a plan is listed unless one unit more or less gives a better one
that keeps them. With --exact, this lists the other matches.`,
		Example: `  paretopack top examples/projects.csv --capacity 500000 -k 5
  paretopack top examples/projects.csv --capacity 500000 --within 1%
  paretopack top examples/projects.csv --capacity 500000 -k 3 --differ 6
  paretopack top examples/players.csv --capacity 50 --rule "count = 7" -k 5 --exposure 60% --output plans.csv`,
	}
	cmd.Flags().StringVarP(&t.output, "output", "o", "", "also write the plans to a .csv, .tsv or .xlsx `FILE`, one a row")
	t.command(cmd, option.Top, t.run)
	cmd.Args = t.check
	return cmd
}

func (t *top) check(cmd *cobra.Command, args []string) error {
	if t.output != "" && tableFormat(t.output) == "" {
		return usagef("--output needs a name that ends in .csv, .tsv or .xlsx")
	}
	return oneFile(cmd, args)
}

// save writes the list to the output file, if there is one.
func (t *top) save(r *model.Ranking) error {
	if t.output == "" {
		return nil
	}
	err := wholefile.Write(t.output, func(w io.Writer) error { return sheet.WritePlans(w, tableFormat(t.output), t.study, r) }, t.study.Origin.File)
	if err == nil {
		_ = t.out.Flush() // the notice follows the list; Run reports a failure
		t.notice("Wrote %s to %s.", terminal.Plural(len(r.Plans), "plan"), t.output)
	}
	return err
}

func (t *top) run(ctx context.Context) error {
	if t.output != "" {
		if err := wholefile.Check(t.output, t.study.Origin.File); err != nil {
			return err
		}
	}
	list, err := t.study.Listing()
	if err != nil {
		return err
	}
	var whole model.Ranking
	for {
		listed := int64(list.Listed)
		stop := t.watch(t.study, func(done, _ int64) string { return "found " + terminal.Plural(max(done, listed), "plan") })
		batch, err := t.study.Next(ctx, list)
		stop()
		switch {
		case err != nil:
			return err
		case t.study.Plan.Missing:
			t.noPlan()
			return outcome(batch.Status)
		case t.asJSON:
			_ = record.WriteBatch(t.out, t.study, batch) // Flush reports a failed write
		default:
			terminal.Batch(t.out, t.study, batch)
		}
		if batch.Plans != nil {
			whole = batch.Ranking
		}
		if list.Done {
			t.conclude(batch.Status, list)
			return cmp.Or(t.save(&whole), outcome(batch.Status))
		}
		if err := t.out.Flush(); err != nil {
			return err
		}
	}
}

// noPlan says why the list is empty. JSON has a line for each plan and no other.
func (t *top) noPlan() {
	if !t.asJSON {
		terminal.Plan(t.out, t.study)
		return
	}
	for _, line := range terminal.NoPlan(t.study) {
		t.notice("%s", line)
	}
}

// conclude says why the list ends, unless it simply has the k plans asked for.
func (t *top) conclude(status model.Status, list *study.Listing) {
	switch {
	case status != model.Optimal:
		_ = t.out.Flush() // the notice follows the list; Run reports a failure
		t.notice("Stopped by %s after %s. There may be more.", terminal.StopCause(status), terminal.Plural(list.Listed, "plan"))
	case !t.asJSON && list.Listed < list.Most:
		t.out.Printf("\n%s\n", terminal.ListEnd(t.study, &t.options.Values))
	}
}
