package cli

import (
	"cmp"
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/paretopack/paretopack/internal/command/batch"
	"github.com/paretopack/paretopack/internal/files/wholefile"
	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/internal/present/report"
	"github.com/paretopack/paretopack/internal/present/terminal"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// solve is the solve command with its flags.
type solve struct {
	*app
	options options
	asJSON  bool
	output  string
	resume  bool
	reread  bool
	shard   shard

	proof      string
	proofLimit option.ByteSize
}

func (a *app) solveCommand() *cobra.Command {
	s := &solve{app: a}
	cmd := &cobra.Command{
		Use:   "solve FILE...",
		Short: "Find the best choice of items and prove it",
		Long: `Find the most valuable choice of items that fits the capacity, and prove it.

FILE is a table (CSV, TSV, XLSX, ODS), JSON, Pabulib or a benchmark format,
gzipped or not, or - for standard input. Several files, or folders, make a batch:
it runs on all cores, with one result for each instance in input order, and the
time limit holds for each.

Rules add counts, groups, more budgets, prerequisites, exact sums and targets:
see --rule and the flags below it. With any rule, the capacity is optional.

Exit codes: 0 proved, 1 bad input or a failed write, 2 wrong usage, 3 stopped by
a limit or Ctrl-C, with the best answer so far, 4 no plan keeps the rules.`,
		Example: `  paretopack solve examples/projects.csv --capacity 500000
  paretopack solve examples/projects.csv --capacity 40% --include "Solar roof" --output plan.xlsx
  paretopack solve examples/roadmap.csv --capacity 400000 --rule "hours <= 1000" --needs "depends on"
  paretopack solve examples/invoices.csv --capacity 8752.65 --exact
  paretopack solve examples/projects.csv --capacity 500000 --proof plan.vipr
  paretopack solve hard.kp --time-limit 10s --json
  paretopack solve instances/ --json --output results.jsonl --resume`,
		Args: s.check,
		RunE: func(cmd *cobra.Command, paths []string) error { return s.run(cmd.Context(), paths) },
	}
	s.options.addInput(cmd)
	addJSONFlag(cmd, &s.asJSON)
	s.options.addLimits(cmd)
	f := cmd.Flags()
	addOptions(f, &s.options.Values, option.Solve)
	f.StringVarP(&s.output, "output", "o", "", "write the plan to a .csv, .tsv or .xlsx `FILE`, or with --json the results to any other")
	f.BoolVar(&s.resume, "resume", false, "finish the result file of an earlier run")
	f.BoolVar(&s.reread, "reread", false, "with --resume, also solve again each file that is now read differently")
	f.Var(&s.shard, "shard", "solve only share K of N of the batch")
	f.StringVar(&s.proof, "proof", "", "also write a proof that verify or another program can check to this `FILE`, gzipped if it ends in .gz")
	f.Var(valueFlag{&s.proofLimit}, "proof-limit", "write no proof that is larger than this, before any gzip (default: 1GiB)")
	_ = cmd.RegisterFlagCompletionFunc("method", // it fails only for an unknown flag
		cobra.FixedCompletions([]string{"auto", "layers"}, cobra.ShellCompDirectiveNoFileComp))
	return cmd
}

// check refuses arguments and flags that do not go together.
func (s *solve) check(cmd *cobra.Command, paths []string) error {
	if s.output == "-" {
		s.output = ""
	}
	switch {
	case len(paths) == 0:
		return usagef("%s needs a FILE, or - for standard input", cmd.Name())
	case s.output != "" && s.planFormat() == "" && !s.asJSON && s.options.Packs:
		return usagef("--output needs a name that ends in .csv, .tsv, .xlsx or .html for a plan, or --json for results")
	case s.output != "" && s.planFormat() == "" && !s.asJSON:
		return usagef("--output needs a name that ends in .csv, .tsv or .xlsx for a plan, or --json for results")
	case s.reread && !s.resume:
		return usagef("--reread needs --resume")
	case s.resume && s.resultFile() == "":
		return usagef("--resume needs a result file, such as --json --output results.jsonl")
	}
	return cmp.Or(s.checkProofFlags(), stdinOnce(slices.Concat(paths, s.options.binsPath())))
}

// planFormat is empty unless --output names a plan.
func (s *solve) planFormat() string {
	if s.options.Packs && slices.Contains([]string{".html", ".htm"}, strings.ToLower(filepath.Ext(s.output))) {
		return "html"
	}
	return tableFormat(s.output)
}

// resultFile is empty unless --output names a file of JSON results.
func (s *solve) resultFile() string {
	if s.planFormat() != "" {
		return ""
	}
	return s.output
}

func (s *solve) run(ctx context.Context, paths []string) error {
	for _, written := range []string{s.output, s.proof} {
		if written == "" {
			continue
		}
		if err := wholefile.Check(written, slices.Concat(paths, s.options.binsPath())...); err != nil {
			return err
		}
	}
	files := batch.List(paths)
	if len(paths) > 1 || len(files) != 1 || files[0].Path != paths[0] || s.shard.total > 0 {
		if s.proof != "" {
			return errProofOfSeveral
		}
		return s.runBatch(ctx, paths, files, nil)
	}
	stop := s.progress(func() string { return "reading " + paths[0] })
	if paths[0] == "-" {
		stop() // somebody may be typing
	}
	loaded := s.open(paths[0])
	stop()
	if len(loaded) > 1 && s.proof != "" {
		return errProofOfSeveral
	}
	start, first := time.Now(), loaded[0].Study
	var err error
	if len(loaded) > 1 || s.resultFile() != "" {
		err = s.runBatch(ctx, paths, files, loaded)
	} else {
		err = s.runOne(ctx, paths[0], loaded[0])
	}
	if s.proof == "" || first == nil {
		return err
	}
	return s.saveProof(ctx, paths[0], first, start, err)
}

// open returns a result to be filled in for each instance at path, or one that holds the error.
func (s *solve) open(path string) (results []*record.Result) {
	all, err := s.read(path, &s.options)
	if err != nil {
		return []*record.Result{{Origin: study.Origin{File: filepath.ToSlash(path), Flags: s.options.Stored()}, Err: err}}
	}
	for _, one := range all {
		results = append(results, record.Of(one))
	}
	return results
}

func (s *solve) runOne(ctx context.Context, path string, result *record.Result) error {
	one := result.Study
	if result.Err == nil {
		s.printNotices(one)
		ctx, release := s.options.start(ctx, one)
		defer release()
		stop := s.watch(one, nil)
		result.Memory, result.Err = one.Limits.Memory, one.Solve(ctx)
		stop()
	}
	if s.asJSON {
		if err := result.WriteJSON(s.out); err != nil && s.out.Err() == nil {
			return err
		}
	}
	if result.Err != nil {
		return result.Err
	}
	if !s.asJSON {
		terminal.Plan(s.out, one)
	}
	if s.planFormat() != "" {
		if err := s.savePlan(path, one); err != nil {
			return err
		}
	}
	return outcome(one.Plan.Status)
}

func (s *solve) savePlan(input string, one *study.Study) error {
	_ = s.out.Flush() // the notice follows the answer; Run reports a failure
	if one.Plan.Missing {
		s.notice("There is no plan, so %s is not written.", s.output)
		return nil
	}
	verb := "Wrote the plan to"
	if _, err := os.Stat(s.output); err == nil {
		verb = "Wrote the plan over the old"
	}
	err := wholefile.Write(s.output, func(w io.Writer) error {
		if s.planFormat() == "html" {
			return report.WritePacking(w, one)
		}
		return one.WritePlan(w, s.planFormat())
	}, input)
	if err == nil {
		s.notice("%s %s.", verb, s.output)
		for _, notice := range one.In.PlanNotices(s.planFormat()) {
			s.notice("%s: %s", s.output, notice)
		}
	}
	return err
}
