package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/command/answers"
	"github.com/paretopack/paretopack/internal/command/flags"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/source"
)

// input holds the flags of every command that reads a file.
type input struct {
	flags.Input
	ruleFiles []string
	ruleLines map[string]string // where each of their rules stands, such as "squad.rules: line 3"
}

// addFlags gives a command the input flags, and has it check them before it runs.
func (in *input) addFlags(cmd *cobra.Command) {
	in.AddFlags(cmd.Flags())
	cmd.Flags().StringArrayVar(&in.ruleFiles, "rules", nil, "a `FILE` with one rule a line; lines that start with # are passed over")
	cmd.PreRunE = func(*cobra.Command, []string) error {
		if err := flags.Say(in.Validate()); err != nil {
			return err
		}
		return in.readRuleFiles()
	}
}

// addPlainFlags is addFlags for a command of the Pareto-layer method, which knows
// only one capacity. It takes the flags of rules only to refuse them.
func (in *input) addPlainFlags(cmd *cobra.Command) {
	in.addFlags(cmd)
	in.AllowRules = false
	for _, name := range []string{"rule", "rules", "needs", "conflicts", "must", "unlimited", "exact", "minimize"} {
		cmd.Flags().Lookup(name).Hidden = true
	}
	check := cmd.PreRunE
	cmd.PreRunE = func(cmd *cobra.Command, args []string) error {
		if in.HasRules() || in.ruleFiles != nil {
			return usagef("%s cannot keep rules: %s", cmd.Name(), answers.OnlyOneCapacity)
		}
		return check(cmd, args)
	}
}

// readRuleFiles adds the rules of each --rules file to those of --rule.
func (in *input) readRuleFiles() error {
	in.ruleLines = map[string]string{}
	for _, path := range in.ruleFiles {
		text, err := readText(path)
		if err != nil {
			return fileError{fmt.Errorf("--rules %s: %w", path, err)}
		}
		lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n")
		before := len(in.Rules)
		for i, line := range lines {
			if line = strings.TrimSpace(line); line != "" && !strings.HasPrefix(line, "#") {
				in.Rules = append(in.Rules, line)
				in.ruleLines[line] = cmp.Or(in.ruleLines[line], fmt.Sprintf("%s: line %d", path, i+1))
			}
		}
		if len(in.Rules) == before {
			in.Notices = append(in.Notices, fmt.Sprintf("--rules %s holds no rule", source.Quote(path)))
		}
	}
	if err := flags.Say(in.Validate()); err != nil {
		return fileError{in.locate(err)}
	}
	return nil
}

func readText(path string) (string, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", errors.Unwrap(err) // without the path
	}
	defer func() { _ = f.Close() }()
	src, err := source.Open(context.Background(), f, "")
	if err != nil {
		return "", err
	}
	return src.TableText()
}

// locate adds to an error in a rule where that rule stands, if it is from a file.
func (in *input) locate(err error) error {
	if fault, ok := errors.AsType[*ruletext.Error](err); ok && in.ruleLines[fault.Rule] != "" {
		return fmt.Errorf("%s: %w", in.ruleLines[fault.Rule], err)
	}
	return answers.ExplainRefusal(err)
}

// read returns the instances at path, where "-" is standard input. It prints
// nothing, and is safe to call concurrently.
func (a *app) read(path string, in input) (all []*instance.Instance, err error) {
	if path == "-" {
		all, err = flags.Spoken(instance.Read(a.stdin, "standard input", in.Options))
	} else {
		all, err = flags.Spoken(instance.ReadFile(path, in.Options))
	}
	for _, one := range all {
		in.Annotate(one)
	}
	return all, in.locate(err)
}

// load returns the one instance at path, and prints its notices.
func (a *app) load(path string, in input) (*instance.Instance, error) {
	all, err := a.read(path, in)
	if err != nil {
		return nil, err
	}
	one, err := answers.Only(all, path)
	if err == nil {
		a.printNotices(one)
	}
	return one, err
}

func (a *app) printNotices(in *instance.Instance) {
	for _, notice := range in.Notices {
		a.notice("%s: %s", in.Name, notice)
	}
}

// howRead returns the lines with which text output says which columns were used
// and whether numbers were rounded. It is empty if there is nothing to say.
func howRead(in *instance.Instance) string {
	var used []string
	for _, c := range [][2]string{
		{"name", in.Columns.Name}, {"weight", in.Columns.Weight},
		{"value", in.Columns.Value}, {"quantity", in.Columns.Quantity},
	} {
		if c[1] != "" {
			used = append(used, fmt.Sprintf(`%s = "%s"`, c[0], printable(c[1])))
		}
	}
	var lines string
	if used != nil {
		lines = "Columns: " + strings.Join(used, ", ") + "\n"
	}
	if in.Rounded {
		lines += "This answer is for rounded numbers. Weights were rounded up, so whatever fits here truly fits.\n"
	}
	return lines
}
