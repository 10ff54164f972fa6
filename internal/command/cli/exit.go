package cli

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// The exit codes.
const (
	exitDone       = 0
	exitFailed     = 1 // bad input, or a failed read, write or check
	exitUsage      = 2
	exitStopped    = 3 // by a limit or Ctrl-C
	exitInfeasible = 4 // no plan keeps the rules
)

// A command returns one of these when it has already said all there is to say.
var (
	errStopped    = errors.New("stopped early") // exit 3
	errInfeasible = errors.New("infeasible")    // exit 4
	errReported   = errors.New("failed")        // exit 1
)

// badRuleFile is the code of a fault in a file that a flag names. It is no wrong usage,
// though it is found before the command starts.
const badRuleFile message.Code = "bad_rule_file"

// usagef returns an error that ends in exit 2 and points to the help.
func usagef(format string, args ...any) error {
	return message.New(option.Usage, format, args...)
}

// outcome is what a command returns after printing an answer with this status.
func outcome(s model.Status) error {
	switch s {
	case model.Optimal:
		return nil
	case model.Infeasible:
		return errInfeasible
	}
	return errStopped
}

// exit reports a command's error and a failed write, each in one line, and
// returns the exit code. A reader that closed the pipe has had all it wanted.
func (a *app) exit(cmd *cobra.Command, err, writeErr error) int {
	if writeErr != nil {
		if !closedPipe(writeErr) {
			a.notice("paretopack: cannot write the output: %v", writeErr)
			return exitFailed
		}
		if errors.Is(err, writeErr) {
			return exitDone
		}
	}
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errStopped):
		return exitStopped
	case message.Find(err, study.ReadingTimedOut) != nil:
		a.notice("paretopack: %s", say(err))
		return exitStopped
	case errors.Is(err, errInfeasible):
		return exitInfeasible
	case errors.Is(err, errReported):
		return exitFailed
	case !a.started && message.Find(err, badRuleFile) == nil || message.Find(err, option.Usage) != nil:
		a.notice("paretopack: %s (see '%s --help')", strings.Join(strings.Fields(say(err)), " "), cmd.CommandPath())
		return exitUsage
	}
	a.notice("paretopack: %s", say(err))
	return exitFailed
}
