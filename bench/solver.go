package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// solver is a command that is given a plain file and prints "optimum seconds".
// Paretopack runs as one too, so that its memory is measured like the others'.
type solver struct {
	name    string
	command []string
	ours    bool
	// repeats is set if the selection must be that of the first solver.
	repeats bool
}

// solvers returns the columns of the table. All ratios are to the first.
func (o *options) solvers() ([]solver, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	ours := func(name string, threads int, without string) solver {
		command := []string{self, workerFlag, strconv.Itoa(threads), without, strconv.FormatBool(o.cold)}
		return solver{name: name, command: command, ours: true, repeats: without == ""}
	}
	all := []solver{ours("paretopack", o.threads[0], "")}
	for _, peer := range o.peers {
		name, line, _ := strings.Cut(peer, "=")
		command := strings.Fields(line)
		if name == "" || len(command) == 0 {
			return nil, fmt.Errorf("--peer %s: expected NAME=COMMAND", peer)
		}
		if _, err := exec.LookPath(command[0]); err != nil {
			return nil, fmt.Errorf("--peer %s: %w", name, err)
		}
		all = append(all, solver{name: name, command: command})
	}
	for _, threads := range o.threads[1:] {
		all = append(all, ours(threadsName(threads), threads, ""))
	}
	for _, without := range o.without {
		if _, err := knapsack.ParseTechniques(without); err != nil {
			return nil, err
		}
		all = append(all, ours("no "+without, o.threads[0], without))
	}
	return all, nil
}

func threadsName(n int) string {
	if n == 1 {
		return "1 thread"
	}
	return fmt.Sprint(n, " threads")
}

type verdict string

const (
	solved   verdict = "solved"
	timedOut verdict = "timed out"
	failed   verdict = "failed"
	wrong    verdict = "wrong"
)

// outcome is what one solver made of one instance.
type outcome struct {
	verdict   verdict
	cause     string  // why it failed or is wrong
	seconds   float64 // the time limit, unless solved
	peak      int64   // resident bytes; 0 where the system does not say
	optimum   int64
	selection string // a checksum, from our own solvers
}

// solve runs the solver on a file. Its own clock decides whether it kept to the
// limit; it is killed once it has also used up an allowance for loading.
func (s solver) solve(ctx context.Context, path string, limit, loading time.Duration) outcome {
	ctx, cancel := context.WithTimeout(ctx, limit+loading)
	defer cancel()
	cmd := exec.CommandContext(ctx, s.command[0], slices.Concat(s.command[1:], []string{path})...)
	cmd.WaitDelay = time.Second
	isolate(cmd)
	text, err := cmd.Output()

	o := outcome{verdict: solved, peak: peakMemory(cmd.ProcessState)}
	if err == nil {
		err = o.parse(string(text))
	}
	switch {
	case err != nil && ctx.Err() == nil:
		o.reject(failed, describe(err), limit)
	case err != nil || o.seconds > limit.Seconds():
		o.reject(timedOut, "", limit)
	}
	return o
}

// parse reads the last line of a solver's output.
func (o *outcome) parse(text string) error {
	text = strings.TrimSpace(text)
	line := text[strings.LastIndexByte(text, '\n')+1:]
	if n, _ := fmt.Sscan(line, &o.optimum, &o.seconds, &o.selection); n < 2 || !(o.seconds >= 0) {
		return fmt.Errorf("printed %q, not \"optimum seconds\"", line)
	}
	o.seconds = max(o.seconds, 1e-9) // a ratio needs a time above zero
	return nil
}

func (o *outcome) reject(v verdict, cause string, limit time.Duration) {
	o.verdict, o.cause, o.seconds = v, cause, limit.Seconds()
}

// describe adds the first line that a failed command wrote to standard error.
func describe(err error) string {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && len(exit.Stderr) > 0 {
		line, _, _ := strings.Cut(strings.TrimSpace(string(exit.Stderr)), "\n")
		return err.Error() + ": " + line
	}
	return err.Error()
}
