package cli

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/command/batch"
	"github.com/paretopack/paretopack/internal/files/filename"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/internal/study/binning"
	"github.com/paretopack/paretopack/internal/study/option"
)

// packCommand is solve with the options of several bins, so batches, results and limits are the same.
func (a *app) packCommand() *cobra.Command {
	s := &solve{app: a}
	s.options.Packs = true
	cmd := &cobra.Command{
		Use:   "pack FILE...",
		Short: "Pack items into several bins and prove it best",
		Long: `Pack items into several bins, such as vans, bars, discs, test runners, sprints
or payments, and prove that no packing is better. For one container with several
limits, such as a budget and hours, use solve with --rule instead.

Two goals place every item, and two choose:
  fewest  every item, in the fewest bins, or with --bin-cost the cheapest
  even    every item, with the heaviest bin as light as can be
  value   the items of the most total value
  match   the items that fill bins exactly; the other bins stay empty
The goal is fewest without --into, and value if the items have values.

The bins are equal, with a --capacity, or the rows of a table. Each column of
numbers that both tables have is a limit. A --rule that ends in "per bin" holds in
each bin, and its amount may be "bin COLUMN". Files, batches and exit codes are
those of solve.`,
		Example: `  paretopack pack examples/cuts.csv --capacity 6000 --kerf 3
  paretopack pack examples/parcels.csv --into examples/vans.csv --output loads.html
  paretopack pack examples/tests.csv --into 3 --goal even
  paretopack pack examples/open-invoices.csv --into examples/payments.csv --goal match --match customer
  paretopack pack instances/ --format bpp --json --output results.jsonl --resume`,
		Args: func(cmd *cobra.Command, paths []string) error {
			if s.proof != "" {
				return usagef("pack writes no proofs yet")
			}
			return s.check(cmd, paths)
		},
		RunE: func(cmd *cobra.Command, paths []string) error {
			if err := s.options.loadBins(a.stdin); err != nil {
				return err
			}
			return s.run(cmd.Context(), paths)
		},
	}
	f := cmd.Flags()
	addOptions(f, &s.options.Values, option.Pack)
	s.options.addInput(cmd)
	addJSONFlag(cmd, &s.asJSON)
	s.options.addLimits(cmd)
	addOptions(f, &s.options.Values, option.Solve)
	f.StringVarP(&s.output, "output", "o", "", "write the rows with their bins to a .csv, .tsv or .xlsx `FILE`, a picture to .html, or with --json the results to any other")
	f.BoolVar(&s.resume, "resume", false, "finish the result file of an earlier run")
	f.Var(&s.shard, "shard", "solve only share K of N of the batch")
	f.StringVar(&s.proof, "proof", "", "")
	f.Lookup("capacity").Usage = "the most weight in each bin: an `AMOUNT`, or 40% of the total weight"
	f.Lookup("tolerance").Usage = "with --goal match, the `AMOUNT` by which a bin's weight may miss"
	f.Lookup("conflicts").Usage = "the `COLUMN` that names the items with which each one never shares a bin"
	for _, name := range []string{"proof", "method", "exact", "minimize", "unlimited", "then"} {
		f.Lookup(name).Hidden = true // each is refused with advice
	}
	_ = cmd.RegisterFlagCompletionFunc("goal", // it fails only for an unknown flag
		cobra.FixedCompletions([]string{"fewest", "value", "even", "match"}, cobra.ShellCompDirectiveNoFileComp))
	return cmd
}

// binsPath returns the path of the bins' table, if there is one.
func (in *options) binsPath() []string {
	if _, counted := in.Into.Number(); counted || in.Into.Text == "" || in.Into.Inline() {
		return nil
	}
	return []string{in.Into.Text}
}

// loadBins reads the table that --into names, if it names one.
func (in *options) loadBins(stdin io.Reader) (err error) {
	if in.Into.Unread() {
		in.Into.Table, err = readBins(in.Into.Text, stdin)
	}
	return err
}

// addPackForVerify lets verify take the flags of pack. The help shows only --into.
func (in *options) addPackForVerify(cmd *cobra.Command) {
	addOptions(cmd.Flags(), &in.Values, option.Pack)
	for o := range option.Pack.Options() {
		cmd.Flags().Lookup(o.Name).Hidden = o.Name != "into"
	}
	cmd.Flags().Lookup("into").Usage = "for a result of pack, the `FILE` of bins, if it has moved"
	check := cmd.PreRunE
	cmd.PreRunE = func(cmd *cobra.Command, args []string) error {
		given := in.Rules
		in.Rules = binning.WithoutBins(in.Options).Rules
		if err := check(cmd, args); err != nil {
			return err
		}
		in.Rules = slices.Concat(given, in.Rules[len(given):])
		return nil
	}
}

// withoutBins leaves out the files that were found in a folder and that a result names as its bins.
func withoutBins(files []batch.File, named []string, entries []*record.Entry) []batch.File {
	tables := map[string]bool{}
	for _, e := range entries {
		if e.BinsSHA256 != "" {
			tables[e.Flags.Into.Text] = true
		}
	}
	for path := range tables {
		files = withoutTable(files, named, path)
	}
	return files
}

// withoutTable leaves out a table of bins that lies in a folder of items.
func withoutTable(files []batch.File, named []string, path string) []batch.File {
	key := filename.Key(path)
	return slices.DeleteFunc(files, func(f batch.File) bool { return filename.Key(f.Path) == key && !slices.Contains(named, f.Path) })
}

// findBins reads the table of bins that a result names: at that path, or else beside the input.
func (v *verification) findBins(name, input string) (string, error) {
	if name == v.options.Into.Text {
		err := v.options.loadBins(v.stdin)
		return v.options.Into.Table, err
	}
	for _, path := range []string{name, filepath.Join(filepath.Dir(input), filepath.Base(name))} {
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			return readBins(path, nil)
		}
	}
	return "", message.New("unreadable", "its bins are from %s, which is no file here", source.Quote(name)).Advise("name that table with %s", message.Option("into"))
}

func readBins(path string, stdin io.Reader) (string, error) {
	const mostBytes = 256 << 20
	if path != "-" {
		f, err := os.Open(path)
		if err != nil {
			return "", message.New("unreadable", "%s %s: %w", message.Option("into"), path, errors.Unwrap(err)).
				Advise("give a number of equal bins, or a file with a row for each bin")
		}
		defer func() { _ = f.Close() }()
		stdin = f
	}
	content, err := io.ReadAll(io.LimitReader(stdin, mostBytes+1))
	switch {
	case err != nil:
		return "", message.New("unreadable", "%s: %w", message.Option("into"), err)
	case len(content) == 0:
		return "", message.New("empty_file", "%s %s: is empty", message.Option("into"), path)
	case len(content) > mostBytes:
		return "", message.New("too_large", "%s %s: is over the limit of %d MiB", message.Option("into"), path, mostBytes>>20)
	}
	return string(content), nil
}
