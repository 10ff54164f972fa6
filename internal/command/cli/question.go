package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// question is what explain, top and curve share: their options and their study.
type question struct {
	*app
	options options
	asJSON  bool
	study   *study.Study
}

// command gives a command the options of its own group and the shared ones. It then loads
// its file and calls run within the limits.
func (q *question) command(cmd *cobra.Command, own option.Group, run func(context.Context) error) *cobra.Command {
	addOptions(cmd.Flags(), &q.options.Values, own)
	q.options.addInput(cmd)
	addJSONFlag(cmd, &q.asJSON)
	q.options.addLimits(cmd)
	cmd.Args = oneFile
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		q.study, err = q.load(args[0], &q.options)
		if err != nil {
			return err
		}
		collectOften(q.study.Items())
		ctx, release := q.options.start(cmd.Context(), q.study)
		defer release()
		return run(ctx)
	}
	return cmd
}
