package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// options holds a command's options, with the flags that only a command line can have.
type options struct {
	option.Values
	ruleFiles []string
	ruleLines map[string]string // where each of their rules stands, such as "squad.rules: line 3"
}

// addInput gives a command the input flags, and has it check them before it runs.
func (in *options) addInput(cmd *cobra.Command) {
	in.AllowRules = true
	addOptions(cmd.Flags(), &in.Values, option.Input)
	cmd.Flags().StringArrayVar(&in.ruleFiles, "rules", nil, "a `FILE` with one rule a line; lines that start with # are passed over")
	cmd.PreRunE = func(*cobra.Command, []string) error {
		if err := study.Check(&in.Values); err != nil {
			return err
		}
		return in.readRuleFiles()
	}
}

// addPlainInput is addInput for a command of the Pareto-layer method, which knows
// only one capacity. It takes the flags of rules only to refuse them.
func (in *options) addPlainInput(cmd *cobra.Command) {
	in.addInput(cmd)
	in.AllowRules = false
	cmd.Flags().Lookup("rules").Hidden = true
	for o := range option.Rules.Options() {
		cmd.Flags().Lookup(o.Name).Hidden = true
	}
	check := cmd.PreRunE
	cmd.PreRunE = func(cmd *cobra.Command, args []string) error {
		if in.HasRules() || in.ruleFiles != nil {
			return usagef("%s cannot keep rules: %s", cmd.Name(), study.OnlyOneCapacity)
		}
		return check(cmd, args)
	}
}

// readRuleFiles adds the rules of each --rules file to those of --rule.
func (in *options) readRuleFiles() error {
	in.ruleLines = map[string]string{}
	for _, path := range in.ruleFiles {
		text, err := readText(path)
		if err != nil {
			return message.New(badRuleFile, "%s %s: %w", message.Option("rules"), path, err)
		}
		lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n")
		before := len(in.Rules)
		for i, line := range lines {
			line = strings.TrimSpace(line)
			if line != "" && !strings.HasPrefix(line, "#") {
				in.Rules = append(in.Rules, line)
				in.ruleLines[line] = cmp.Or(in.ruleLines[line], fmt.Sprintf("%s: line %d", path, i+1))
			}
		}
		if len(in.Rules) == before {
			in.Notices = append(in.Notices, message.New("no_rules", "%s %s holds no rule", message.Option("rules"), source.Quote(path)))
		}
	}
	if err := study.Validate(&in.Values); err != nil {
		return message.New(badRuleFile, "%w", in.locate(err))
	}
	return study.Check(&in.Values)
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
func (in *options) locate(err error) error {
	if fault, ok := errors.AsType[*ruletext.Error](err); ok && in.ruleLines[fault.Text] != "" {
		return message.New("in_rule_file", "%s: %w", in.ruleLines[fault.Text], err)
	}
	return err
}

// read returns a study for each instance at path, where "-" is standard input. It prints
// nothing, and is safe to call concurrently.
func (a *app) read(path string, in *options) ([]*study.Study, error) {
	all, err := study.ReadFile(path, a.stdin, &in.Values)
	return all, in.locate(err)
}

// load returns the study of the one instance at path, and prints its notices.
func (a *app) load(path string, in *options) (*study.Study, error) {
	all, err := a.read(path, in)
	if err != nil {
		return nil, err
	}
	one, err := study.Only(all, path)
	if err == nil {
		a.printNotices(one)
	}
	return one, err
}

func (a *app) printNotices(s *study.Study) {
	for _, notice := range s.Notices {
		a.notice("%s: %s", s.In.Name, say(notice))
	}
}

// say words an error or a notice with the command's flags.
func say(err error) string { return message.Command.Say(err) }
