package cli

import (
	"cmp"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/command/flags"
	"github.com/paretopack/paretopack/internal/files/wholefile"
	"github.com/paretopack/paretopack/rules"
)

// convert is the convert command with its flags.
type convert struct {
	*app
	input      input
	to, output string
}

func (a *app) convertCommand() *cobra.Command {
	c := &convert{app: a}
	cmd := &cobra.Command{
		Use:   "convert FILE --to FORMAT",
		Short: "Write a file in another format",
		Long: `Write the items and the capacity in another format, exactly as they were read.

  kp    the plain benchmark format; a quantity becomes bundles of 1, 2, 4... units
  csv   a clean table, without the capacity
  json  the capacity, the items and any rules
  lp    for integer programming solvers such as CBC, with every rule
  mps   the same; it minimises the negated values

kp and csv cannot hold rules, and refuse them.`,
		Example: `  paretopack convert examples/projects.csv --capacity 500000 --to lp
  paretopack convert budget.xlsx --output clean.csv`,
		Args: oneFile,
		RunE: func(_ *cobra.Command, args []string) error { return c.run(args[0]) },
	}
	cmd.Flags().StringVar(&c.to, "to", "", "the `FORMAT` to write: kp, csv, json, lp or mps (default: the ending of --output)")
	cmd.Flags().StringVarP(&c.output, "output", "o", "", "write to this `FILE` (default: standard output)")
	c.input.addFlags(cmd)
	return cmd
}

func (c *convert) run(path string) error {
	format := strings.ToLower(cmp.Or(c.to, strings.TrimPrefix(filepath.Ext(c.output), ".")))
	if !slices.Contains([]string{"kp", "csv", "json", "lp", "mps"}, format) {
		return usagef("convert needs --to kp, csv, json, lp or mps")
	}
	if format == "csv" {
		c.input.DefaultCapacity = "100%"
	}
	in, err := c.load(path, c.input)
	if err != nil {
		return err
	}
	for line := range strings.Lines(howRead(in)) {
		c.notice("%s", strings.TrimSpace(line))
	}
	switch {
	case format == "lp" || format == "mps":
		if warning := precisionWarning(in); warning != "" {
			c.notice("%s", warning)
		}
	case len(in.Problem.Include) > 0 || in.Rules != nil: // kp and csv are refused
	case format == "kp" && in.Problem.Quantities != nil:
		c.notice("kp has no quantities, so each is written as bundles of 1, 2, 4... units.")
	case format == "csv" && (in.Columns.Weight == "" || c.input.Capacity != ""):
		c.notice("CSV has no place for the capacity; read it with --capacity %s.", in.Weights.Text(in.Problem.Capacity))
	}
	if c.output == "" || c.output == "-" {
		return flags.Say(in.Write(c.out, format))
	}
	return wholefile.Write(c.output, func(w io.Writer) error { return flags.Say(in.Write(w, format)) }, path)
}

// precisionWarning says if a model holds numbers that a floating-point solver cannot
// take. Such a solver keeps 53 bits, and accepts a rule that is broken by about one
// part in 10^9, or by 10^-7 outright.
func precisionWarning(in *instance.Instance) string {
	const exactSteps, safeSteps, safeDecimals = 1 << 53, 1e9, 6
	var total, largest float64 // in steps: the greatest sum, and the greatest number in a rule
	decimals := max(in.Values.Decimals, in.Weights.Decimals)
	p := rules.From(in.Problem)
	if in.Rules != nil {
		p = in.Rules.Problem
		for _, s := range in.Rules.Statements {
			decimals = max(decimals, s.Unit.Decimals)
		}
	}
	for _, value := range p.Values {
		total, largest = total+math.Abs(float64(value)), max(largest, math.Abs(float64(value)))
	}
	for _, rule := range p.Rules {
		largest = max(largest, math.Abs(float64(rule.Limit)))
		for _, t := range rule.Terms {
			largest = max(largest, math.Abs(float64(t.Amount)))
		}
	}
	switch {
	case max(total, largest) >= exactSteps:
		return "Warning: this model has numbers or totals of 16 digits or more, which a floating-point solver such as CBC rounds. Its answer may be wrong."
	case largest >= safeSteps || decimals > safeDecimals:
		return "Warning: this model has numbers of 10 digits or more, or of 7 decimals or more. A floating-point solver such as CBC works to a coarser tolerance, so its plan may break a limit or miss the optimum."
	}
	return ""
}
