package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"time"
)

// peer is another solver, run on the LP file problem.lp on one thread and to a gap of 0.
type peer struct {
	arguments                func(seconds string) []string
	value, proved, noneFound *regexp.Regexp // in its log
}

const highsOptions = "threads = 1\nmip_rel_gap = 0\n"

var peers = map[string]peer{
	"highs": {
		func(seconds string) []string {
			return []string{"--options_file", "highs.txt", "--time_limit", seconds, "problem.lp"}
		},
		regexp.MustCompile(`Primal bound +(-?\d\S*)`), regexp.MustCompile(`Status +Optimal`), regexp.MustCompile(`Status +Infeasible`),
	},
	"scip": {
		func(seconds string) []string {
			return []string{"-c", "set limits time " + seconds, "-c", "read problem.lp", "-c", "optimize", "-c", "quit"}
		},
		regexp.MustCompile(`Primal Bound +: \+?(\S+) \([1-9]`), regexp.MustCompile(`\[optimal solution found`), regexp.MustCompile(`\[infeasible`),
	},
	"cbc": {
		func(seconds string) []string {
			return []string{"problem.lp", "-threads", "0", "-ratioGap", "0", "-allowableGap", "0", "-seconds", seconds, "-solve", "-quit"}
		},
		regexp.MustCompile(`Objective value: +(\S+)`), regexp.MustCompile(`Result - Optimal`), regexp.MustCompile(`Result - .*infeasible|Problem is infeasible`),
	},
}

// execute runs a whole process, and returns its output. One that outlasts its limit by far is ended.
func (o *options) execute(ctx context.Context, folder, program string, arguments []string) (output []byte, a answer, err error) {
	ctx, cancel := context.WithTimeout(ctx, 2*o.limit+time.Second)
	defer cancel()
	command := exec.CommandContext(ctx, program, arguments...)
	command.Dir, command.Env, command.WaitDelay = folder, append(os.Environ(), "OPENBLAS_NUM_THREADS=1"), time.Second
	start := time.Now()
	output, err = command.Output()
	a.cost = time.Since(start).Seconds()
	state := command.ProcessState
	if state == nil {
		return nil, a, err
	}
	if o.clock == "cpu" {
		a.cost = (state.UserTime() + state.SystemTime()).Seconds()
	}
	a.peak = peakBytes(state)
	if ctx.Err() != nil {
		return nil, a, nil
	}
	if failure := new(exec.ExitError); errors.As(err, &failure) && !slices.Contains([]int{1, 3, 4}, state.ExitCode()) {
		return nil, a, fmt.Errorf("%w: %s", err, failure.Stderr)
	}
	return output, a, nil
}

func (o *options) runPeer(name, scratch string) func(context.Context, problem) (answer, error) {
	p := peers[name]
	return func(ctx context.Context, in problem) (answer, error) {
		var text bytes.Buffer
		err := in.Write(&text, "lp")
		err = errors.Join(err, os.WriteFile(filepath.Join(scratch, "problem.lp"), text.Bytes(), 0o600))
		err = errors.Join(err, os.WriteFile(filepath.Join(scratch, "highs.txt"), []byte(highsOptions), 0o600))
		if err != nil {
			return answer{}, err
		}
		log, a, err := o.execute(ctx, scratch, name, p.arguments(fmt.Sprint(o.limit.Seconds())))
		if p.noneFound.Match(log) {
			a.value, a.proved = infeasible, true
		} else if found := p.value.FindSubmatch(log); found != nil {
			a.value, a.proved = string(found[1]), p.proved.Match(log)
		}
		return a, err
	}
}

// runBinary runs a build of the command on the problem's own file.
func (o *options) runBinary(path string) func(context.Context, problem) (answer, error) {
	return func(ctx context.Context, in problem) (answer, error) {
		limits := []string{"--json", "--threads", fmt.Sprint(o.threads), "--time-limit", o.limit.String()}
		arguments := slices.Concat([]string{"solve", filepath.Base(in.file)}, in.arguments(), limits)
		output, a, err := o.execute(ctx, filepath.Join(in.folder, in.suite()), path, arguments)
		if err != nil || output == nil {
			return a, err
		}
		var result struct {
			Status  string      `json:"status"`
			Value   json.Number `json:"value"`
			Seconds float64     `json:"seconds"`
		}
		if err := json.Unmarshal(output, &result); err != nil {
			return a, fmt.Errorf("%w in %.200q", err, output)
		}
		a.value, a.proved = result.Value.String(), result.Status == "optimal"
		if result.Status == infeasible {
			a.value, a.proved = infeasible, true
		}
		if o.clock == "own" {
			a.cost = cmp.Or(result.Seconds, a.cost)
		}
		return a, nil
	}
}
