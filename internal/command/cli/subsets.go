package cli

import (
	"context"
	"fmt"
	"iter"
	"math/big"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/present/terminal"
	"github.com/paretopack/paretopack/internal/study/option"
	"github.com/paretopack/paretopack/layers"
)

// subsets is the subsets command with its flags.
type subsets struct {
	*app
	layered
	options                   options
	asJSON, all, count, trace bool
	limit, part               option.Positive
	shard                     shard

	line []byte // reused for each row
}

func (a *app) subsetsCommand() *cobra.Command {
	s := &subsets{app: a}
	cmd := &cobra.Command{
		Use:   "subsets FILE",
		Short: "List the layer method's generating subsets, or its whole family",
		Long: `List the generating subsets H(a,j) of the Pareto-layer method. They fit and have
room for nothing more, but the best of them is often not optimal: use solve for that.

With --all, list the whole family instead: every subset that fits, has room for
nothing more, and holds all that dominate its items. An optimum is among them.
See docs/method.md.

Rows are printed as they are found. The exit code is 0 after --limit, and 3 after
--time-limit or Ctrl-C.`,
		Example: `  paretopack subsets examples/layers.csv --capacity 17 --trace
  paretopack subsets examples/projects.csv --capacity 500000 --all
  paretopack subsets items.kp --all --count --shard 2/8 --json`,
		Args: s.check,
		RunE: func(cmd *cobra.Command, args []string) error { return s.run(cmd.Context(), args[0]) },
	}
	s.options.addPlainInput(cmd)
	addJSONFlag(cmd, &s.asJSON)
	f := cmd.Flags()
	f.BoolVar(&s.trace, "trace", false, "show each step in building a generating subset")
	f.BoolVar(&s.full, "full", false, "with --trace, shorten no list of free items")
	f.BoolVar(&s.all, "all", false, "list the whole family")
	f.BoolVar(&s.count, "count", false, "with --all, only count the members")
	f.Var(valueFlag{&s.part}, "part", "with --all, only the members that begin with item N of the start layer")
	f.Var(&s.shard, "shard", "with --all, only share K of N, which is the same on every machine")
	f.Var(valueFlag{&s.limit}, "limit", "stop after N rows")
	s.options.addLimits(cmd)
	return cmd
}

// check refuses arguments and flags that do not go together.
func (s *subsets) check(cmd *cobra.Command, args []string) error {
	for _, name := range []string{"count", "part", "shard"} {
		if cmd.Flags().Changed(name) && !s.all {
			return usagef("--%s is for the whole family: add --all", name)
		}
	}
	switch {
	case s.trace && s.all:
		return usagef("--trace is for generating subsets: leave out --all")
	case s.count && s.limit > 0:
		return usagef("--count prints no rows for --limit to stop: use --time-limit")
	}
	return oneFile(cmd, args)
}

func (s *subsets) run(ctx context.Context, path string) error {
	in, err := s.load(path, &s.options)
	if err != nil {
		return err
	}
	ctx, release := s.options.start(ctx, in)
	defer release()
	s.layered, err = s.analyze(ctx, in, s.full)
	if err != nil {
		return err
	}
	if int(s.part) > s.Parts() {
		return fmt.Errorf("%s: there is no part %d, as the family has %s", in.In.Name, s.part, terminal.Plural(s.Parts(), "part"))
	}
	if !s.asJSON {
		s.out.Printf("%s", terminal.HowRead(in))
	}
	switch {
	case s.count:
		return s.countMembers(ctx)
	case s.all:
		return s.listMembers(ctx)
	}
	return s.listGenerating(ctx)
}

// family returns what the flags ask for, and its name.
func (s *subsets) family() (f layers.Family, name string) {
	f, name = s.Family(), "the family"
	if s.part > 0 {
		f, name = s.Part(int(s.part)), fmt.Sprintf("part %d of %s", s.part, name)
	}
	if s.shard.total > 0 {
		f, name = f.Shard(s.shard.number, s.shard.total), fmt.Sprintf("shard %s of %s", s.shard.String(), name)
	}
	return f, name
}

func (s *subsets) countMembers(ctx context.Context) error {
	f, name := s.family()
	stop := s.progress(func() string { return "counting" })
	count, err := f.Count(ctx, paretopack.MemoryLimit(s.study.Limits.Memory), paretopack.Threads(s.study.Limits.Threads))
	stop()
	switch {
	case err != nil:
		s.notice("Stopped by %s before %s was counted.", terminal.StopCause(stopStatus(ctx)), name)
		return errStopped
	case s.asJSON:
		s.out.JSON(struct {
			Count   *big.Int        `json:"count"`
			Part    option.Positive `json:"part,omitempty"`
			Shard   string          `json:"shard,omitempty"`
			Rounded bool            `json:"rounded,omitempty"`
		}{count, s.part, s.shard.String(), s.in.Rounded})
	default:
		s.out.Printf("Members of %s: %s\n", name, count)
	}
	return nil
}

func (s *subsets) listMembers(ctx context.Context) error {
	f, name := s.family()
	var best int64
	write := s.memberWriter()
	rows, cutBy, err := stream(ctx, s, f.Members(ctx), func(member layers.Subset, row int64) {
		write(member, row)
		if row == 0 || member.Value > best {
			best = member.Value
		}
	})
	if s.out.Err() != nil {
		return s.out.Err()
	}
	summary := fmt.Sprintf("Listed all of %s: %s.", name, terminal.Plural(rows, "member"))
	if cutBy != "" {
		summary = fmt.Sprintf("Cut short by %s after %s of %s.", cutBy, terminal.Plural(rows, "member"), name)
	}
	switch {
	case cutBy == "" && s.part == 0 && s.shard.total <= 1:
		summary += fmt.Sprintf(" The best is worth %s, which is the optimum.", s.in.Values.Text(best))
	case rows > 0:
		summary += fmt.Sprintf(" The best here is worth %s, and is not proved optimal.", s.in.Values.Text(best))
	}
	if cutBy != "" || !s.asJSON {
		s.conclude(summary, rows)
	}
	return err
}

func (s *subsets) listGenerating(ctx context.Context) error {
	var best layers.Generating
	write := s.generatingWriter(ctx)
	rows, cutBy, err := stream(ctx, s, s.Generating(), func(g layers.Generating, row int64) {
		write(g, row)
		if row == 0 || g.Value > best.Value {
			best = g
		}
	})
	if s.out.Err() != nil {
		return s.out.Err()
	}
	summary := terminal.Plural(rows, "generating subset") + "."
	switch {
	case cutBy != "":
		summary = "Cut short by " + cutBy + " after " + summary
	case s.StartLayer == 0:
		summary = "There is no generating subset, as everything fits. --all lists the family's one member."
	case rows == 0:
		summary = "There is no generating subset, as no item of the start layer fits. --all lists the family's one member."
	}
	if rows > 0 {
		summary += fmt.Sprintf(" The best, %s, is worth %s and is not proved optimal: use solve for that.",
			best.Label, s.in.Values.Text(best.Value))
	}
	s.conclude(summary, rows)
	return err
}

// conclude ends a text with a summary. Beside JSON that is a notice.
func (s *subsets) conclude(summary string, rows int64) {
	switch {
	case !s.asJSON && rows > 0:
		s.out.Printf("\n%s\n", summary)
	case !s.asJSON:
		s.out.Printf("%s\n", summary)
	case s.out.Flush() == nil:
		s.notice("%s", summary)
	}
}

// stream writes rows until they end or a write fails. If a limit comes first, cutBy
// names it, and err is the command's result.
func stream[Row any](ctx context.Context, s *subsets, all iter.Seq[Row], write func(Row, int64)) (rows int64, cutBy string, err error) {
	const flushEvery = 50 * time.Millisecond
	var written atomic.Int64
	defer s.progress(func() string { return terminal.Plural(written.Load(), "row") })()
	var flushed time.Time
	for row := range all {
		if ctx.Err() != nil || s.out.Err() != nil {
			break
		}
		if s.limit > 0 && rows == int64(s.limit) {
			return rows, "--limit", nil
		}
		write(row, rows)
		rows = written.Add(1)
		if time.Since(flushed) > flushEvery {
			flushed, _ = time.Now(), s.out.Flush() // a failure stays in s.out.Err()
		}
	}
	if ctx.Err() != nil {
		return rows, terminal.StopCause(stopStatus(ctx)), errStopped
	}
	return rows, "", nil
}

// writeLine writes what has been appended to s.line, and empties that.
func (s *subsets) writeLine(line []byte) {
	_, _ = s.out.Write(line) // a failure stays in s.out.Err()
	s.line = line[:0]
}

func (s *subsets) memberWriter() func(layers.Subset, int64) {
	if s.asJSON {
		return func(member layers.Subset, _ int64) {
			s.writeLine(append(s.appendSubset(append(s.line, '{'), member), "}\n"...))
		}
	}
	columns := s.subsetColumns()
	return func(member layers.Subset, row int64) {
		if row == 0 {
			s.out.Printf("%s\n", columns.header())
		}
		s.writeLine(append(columns.append(s.line, member), '\n'))
	}
}

func (s *subsets) generatingWriter(ctx context.Context) func(layers.Generating, int64) {
	switch {
	case s.asJSON:
		return func(g layers.Generating, _ int64) { s.writeGeneratingJSON(ctx, g) }
	case s.trace:
		return func(g layers.Generating, row int64) { s.printTrace(ctx, g, row == 0) }
	}
	columns, width := s.subsetColumns(), len(layers.Label{First: s.Parts(), Number: s.Parts()}.String())
	return func(g layers.Generating, row int64) {
		if row == 0 {
			s.out.Printf("%-*s  %s\n", width, "Subset", columns.header())
		}
		s.out.Printf("%-*s  %s%s\n", width, g.Label, columns.append(nil, g.Subset), repeatNote(g))
	}
}
