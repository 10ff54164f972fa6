package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/command/batch"
	"github.com/paretopack/paretopack/internal/command/verify"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/internal/present/terminal"
)

// verification is the verify command with its flags and its findings.
type verification struct {
	*app
	options options
	asJSON  bool
	proof   string

	passed, failed int
	ruled          bool // some result has rules
	infeasible     bool // some result says that no plan exists
	ties           bool // some result has goals for ties
}

// findingJSON is the outcome of one check.
type findingJSON struct {
	Instance string `json:"instance"`
	Valid    bool   `json:"valid"`
	Error    string `json:"error,omitempty"`
	Reproved bool   `json:"optimality_checked"` // by a proof
	verify.Conditions
	Difference string `json:"reading_differs,omitempty"`
}

func (a *app) verifyCommand() *cobra.Command {
	v := &verification{app: a}
	cmd := &cobra.Command{
		Use:   "verify FILE... RESULT",
		Short: "Check stored results against their inputs",
		Long: `Check what solve or pack stored with --json in RESULT against the input files or folders:
that each chosen item is in the input, that the totals add up, and that they fit
and keep every rule. It shares no code with the solver. Without --proof it does
not re-prove optimality, or that no plan exists.

Each input is read with the flags stored in its result, unless you give others.
Rules that you give are checked beside the stored ones. A table is read as it
was when the result was made, and a line says where today's reading differs.

RESULT may also be a plan of your own: a table with a column "chosen" that has
numbers of units, or yes and no. It is scored beside the best plan. If FILE has
that column itself, leave RESULT out.`,
		Example: `  paretopack solve examples/projects.csv --capacity 500000 --json --output plan.json
  paretopack verify examples/projects.csv plan.json
  paretopack verify examples/projects.csv plan.json --proof plan.vipr
  paretopack verify instances/ results.jsonl
  paretopack verify examples/projects.csv mine.csv --capacity 500000`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return usagef("verify needs an input FILE and then a RESULT file")
			}
			return stdinOnce(append(slices.Clip(args), v.proof))
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				return v.scoreOwnColumn(cmd.Context(), args[0])
			}
			return v.run(cmd.Context(), args[:len(args)-1], args[len(args)-1])
		},
	}
	v.options.addInput(cmd)
	v.options.addPackForVerify(cmd)
	addJSONFlag(cmd, &v.asJSON)
	v.options.addLimits(cmd)
	cmd.Flags().StringVar(&v.proof, "proof", "", "also check the proof in this `FILE`, which solve --proof wrote")
	return cmd
}

func (v *verification) run(ctx context.Context, paths []string, resultPath string) error {
	if v.proof != "" && len(batch.List(paths)) > 1 {
		return usagef("a proof is for one instance, so verify --proof needs one input FILE")
	}
	content, err := v.readAll(resultPath)
	if err != nil {
		return err
	}
	entries, err := record.ReadAll(bytes.NewReader(content))
	if err == nil && len(entries) == 0 {
		err = errors.New("holds no result")
	}
	if errors.Is(err, record.ErrNoResult) && len(paths) == 1 && v.proof == "" && !bytes.HasPrefix(bytes.TrimSpace(content), []byte("{")) {
		return v.score(ctx, paths[0], &verify.Source{Path: resultPath, Content: content})
	} else if err != nil {
		return fmt.Errorf("%s: %w", resultPath, err)
	}
	files := batch.Distinct(batch.List(paths), resultPath)
	files = withoutBins(files, paths, entries)
	if len(files) == 0 {
		return fmt.Errorf("no input files in %s", strings.Join(paths, ", "))
	}
	results := verify.NewResults(entries, len(files))
	results.Bins = v.findBins
	if v.proof != "" {
		results.Proof = func(in *instance.Instance, stored *record.Record) error { return v.checkProof(ctx, in, stored) }
	}
	for _, file := range files {
		if err := v.checkFile(results, file.Path); err != nil {
			return err
		}
	}
	_ = v.out.Flush() // the notices follow the findings; Run reports a failure
	for _, notice := range results.Notices {
		v.notice("%s", notice)
	}
	if others := len(entries) - results.Checked(); others > 0 {
		v.notice("%s: left out %s of other inputs", resultPath, terminal.Plural(others, "result"))
	}
	if v.failed > 0 {
		return fmt.Errorf("%d of %s failed", v.failed, terminal.Plural(v.passed+v.failed, "check"))
	}
	if !v.asJSON {
		what := "fit"
		if v.ruled || v.options.HasRules() {
			what = "rules"
		}
		v.out.Printf("Verified the items, totals and %s of %s%s.\n", what, terminal.Plural(v.passed, "result"), v.ending())
	}
	return nil
}

// ending says how far the checks show that the results are the best.
func (v *verification) ending() string {
	switch {
	case v.proof == "":
		return ". This does not re-prove optimality"
	case v.infeasible:
		return ", and the proof shows that no plan exists"
	case v.ties:
		return ", and the proof shows that no plan has a better total value. It does not cover --then"
	}
	return ", and the proof shows that no plan is better"
}

// open returns the file at path, or standard input for "-".
func (a *app) open(path string) (io.ReadCloser, error) {
	if path == "-" {
		return io.NopCloser(a.stdin), nil
	}
	return os.Open(path)
}

// readAll returns the content of a file. The limit leaves room for a long file of results.
func (a *app) readAll(path string) ([]byte, error) {
	f, err := a.open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	return io.ReadAll(io.LimitReader(f, 4*source.MaxBytes))
}

func (v *verification) checkFile(results *verify.Results, path string) error {
	content, err := v.readAll(path)
	if err != nil {
		return err
	}
	for _, found := range results.Check(path, content, &v.options.Values) {
		v.print(found)
	}
	return nil
}

func (v *verification) print(found verify.Finding) {
	row := findingJSON{Instance: found.Instance, Conditions: verify.ConditionsOf(found.In), Difference: found.Difference, Valid: found.Fault == nil, Reproved: found.Fault == nil && v.proof != ""}
	v.infeasible = v.infeasible || found.Status == model.Infeasible.String()
	v.ties = v.ties || len(found.Then) > 0
	v.ruled = v.ruled || found.Schema == record.RulesSchema
	if row.Valid {
		v.passed++
	} else {
		v.failed++
		row.Error = say(found.Fault)
	}
	switch name := terminal.Printable(found.Instance); {
	case v.asJSON:
		v.out.JSON(row)
	case row.Reproved && found.Status == model.Infeasible.String():
		v.out.Printf("ok      %s: infeasible\n", name)
	case row.Valid && found.Status == model.Infeasible.String():
		v.out.Printf("ok      %s: infeasible; the rules that it names are the input's, but their clash is not proved again\n", name)
	case row.Valid && found.Value == "":
		v.out.Printf("ok      %s: stopped before any plan, so there is none to check\n", name)
	case row.Valid && found.Capacity == "":
		v.out.Printf("ok      %s: value %s\n", name, found.Value)
	case row.Valid:
		v.out.Printf("ok      %s: value %s, weight %s, capacity %s\n", name, found.Value, found.Weight, found.Capacity)
	default:
		v.out.Printf("FAILED  %s: %s\n", name, terminal.Printable(row.Error))
	}
	if !v.asJSON {
		v.printConditions(row.Conditions)
	}
	if !v.asJSON && found.Difference != "" {
		v.out.Printf("        checked as it was read then; %s\n", terminal.Printable(found.Difference))
	}
}

func (v *verification) printConditions(c verify.Conditions) {
	for _, line := range []struct {
		title string
		texts []string
	}{{"pinned", c.Pinned}, {"excluded", c.Excluded}, {"rules", c.Rules}} {
		quoted := make([]string, len(line.texts))
		for i, text := range line.texts {
			quoted[i] = source.Quote(text)
		}
		if len(quoted) > 0 {
			v.out.Printf("        %s: %s\n", line.title, source.List(quoted))
		}
	}
}
