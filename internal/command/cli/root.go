// Package cli is the paretopack command: one file for each subcommand, and the
// streams, flags and exit codes that they share. It holds no algorithm.
package cli

import (
	"context"
	"io"
	"os/signal"
	"slices"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/present/terminal"
	"github.com/paretopack/paretopack/internal/study"
)

// app is what a command works with.
type app struct {
	stdin   io.Reader
	out     *terminal.Writer // results
	console *console         // notices and progress

	// started is set once the command line is accepted. An error before that is
	// wrong usage.
	started bool
}

// commands lists the subcommands in the order in which the help shows them.
func (a *app) commands() []*cobra.Command {
	return []*cobra.Command{
		a.solveCommand(),
		a.packCommand(),
		a.serveCommand(),
		a.explainCommand(),
		a.topCommand(),
		a.curveCommand(),
		a.reportCommand(),
		a.layersCommand(),
		a.subsetsCommand(),
		a.verifyCommand(),
		a.convertCommand(),
		a.generateCommand(),
	}
}

// Run carries out one command line and returns its exit code.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	signal.Ignore(syscall.SIGPIPE) // a closed pipe then shows as a failed write
	restrainHeap(machine.Memory())
	console := newConsole(stderr)
	a := &app{stdin: stdin, out: terminal.NewWriter(console.share(stdout)), console: console}
	root := a.rootCommand()
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args

	cmd := root
	err := study.Guard(func() (err error) {
		cmd, err = root.ExecuteContextC(ctx)
		return err
	})
	return a.exit(cmd, err, a.out.Flush())
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "paretopack",
		Short: "Choose the most valuable items that fit a capacity, and prove it",
		Long: `Paretopack chooses the most valuable items that fit a capacity or budget, and
proves that no other choice is better. It reads spreadsheets, CSV, JSON and the
usual benchmark formats.`,
		Example: `  paretopack solve examples/projects.csv --capacity 500000
  paretopack solve instances/ --json --output results.jsonl`,
		Version:       study.Version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetOut(a.out)
	root.SetErr(a.console.stream)
	root.SetVersionTemplate("paretopack {{.Version}}\n")
	for _, cmd := range a.commands() {
		run := cmd.RunE
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			a.started = true
			return run(cmd, args)
		}
		cmd.Flags().SortFlags = false
		root.AddCommand(cmd)
	}
	return root
}

func init() { cobra.EnableCommandSorting = false }

// oneFile accepts the arguments of a command that reads a single file.
func oneFile(cmd *cobra.Command, args []string) error {
	if len(args) != 1 {
		return usagef("%s takes one FILE, or - for standard input, but got %d", cmd.Name(), len(args))
	}
	return nil
}

// stdinOnce refuses arguments that name standard input twice.
func stdinOnce(paths []string) error {
	if i := slices.Index(paths, "-"); i >= 0 && slices.Contains(paths[i+1:], "-") {
		return usagef("standard input can be read only once")
	}
	return nil
}
