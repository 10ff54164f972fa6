package cli

import (
	"cmp"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/paretopack/paretopack/internal/files/wholefile"
	"github.com/paretopack/paretopack/internal/present/terminal"
	"github.com/paretopack/paretopack/internal/study"
)

// convert is the convert command with its flags.
type convert struct {
	*app
	options    options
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
	c.options.addInput(cmd)
	return cmd
}

func (c *convert) run(path string) error {
	format := strings.ToLower(cmp.Or(c.to, strings.TrimPrefix(filepath.Ext(c.output), ".")))
	if !slices.Contains([]string{"kp", "csv", "json", "lp", "mps"}, format) {
		return usagef("convert needs --to kp, csv, json, lp or mps")
	}
	if format == "csv" {
		c.options.DefaultCapacity = "100%"
	}
	s, err := c.load(path, &c.options)
	if err != nil {
		return err
	}
	in := s.In
	for line := range strings.Lines(terminal.HowRead(s)) {
		c.notice("%s", strings.TrimSpace(line))
	}
	switch {
	case format == "lp" || format == "mps":
		if len(s.Problem.Then) > 0 {
			c.notice("%s holds one goal, so it has the total value and leaves out --then; json holds all.", format)
		}
		if warning := precisionWarning(s); warning != "" {
			c.notice("%s", warning)
		}
	case len(in.Problem.Include) > 0 || s.Ruled(): // kp and csv are refused
	case format == "kp" && in.Problem.Quantities != nil:
		c.notice("kp has no quantities, so each is written as bundles of 1, 2, 4... units.")
	case format == "csv" && (in.Columns.Weight == "" || c.options.Capacity != ""):
		c.notice("CSV has no place for the capacity; read it with --capacity %s.", in.Weights.Text(in.Problem.Capacity))
	}
	if c.output == "" || c.output == "-" {
		return in.Write(c.out, format)
	}
	return wholefile.Write(c.output, func(w io.Writer) error { return in.Write(w, format) }, path)
}

// precisionWarning says if a model holds numbers that a floating-point solver cannot
// take. Such a solver keeps 53 bits, and accepts a rule that is broken by about one
// part in 10^9, or by 10^-7 outright.
func precisionWarning(s *study.Study) string {
	const exactSteps, safeSteps, safeDecimals = 1 << 53, 1e9, 6
	var total, largest float64 // in steps: the greatest sum, and the greatest number in a rule
	decimals := max(s.In.Values.Decimals, s.In.Weights.Decimals)
	for _, statement := range s.Statements {
		decimals = max(decimals, statement.Unit.Decimals)
	}
	p := s.Problem.Linear()
	for _, it := range p.Items {
		total, largest = total+math.Abs(float64(it.Value)), max(largest, math.Abs(float64(it.Value)))
	}
	for _, rule := range p.Rows {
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
