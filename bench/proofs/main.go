// Command proofs has paretopack write and check a proof for each problem of the public
// sets, on one thread, and prints the shares written, the sizes and the times.
//
//	go build -o paretopack ./cmd/paretopack
//	go run ./bench/proofs --command ./paretopack --viprchk PATH --sample 10
//
// A time is the processor time of a whole command, with reading the file and, for writing, the solve.
// The comparison with viprchk is by the clock, and of our checker alone on the same job.
package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"time"

	"github.com/spf13/pflag"

	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/proof/check"
)

type options struct {
	data, command, peer string
	peerBelow, most     int64
	time                time.Duration
	sample              int
	seed                uint64
	match               *regexp.Regexp
	rows                io.Writer
	scratch             string
}

// outcome is what became of one problem. Its size is 0 if no proof was written.
type outcome struct {
	size         int64
	write, check time.Duration
	ours, other  time.Duration // 0 if viprchk was not run
}

func main() {
	if err := run(os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "proofs:", err)
		os.Exit(1)
	}
}

func run(args []string, out io.Writer) (err error) {
	o, f := options{rows: io.Discard}, pflag.NewFlagSet("proofs", pflag.ExitOnError)
	f.StringVar(&o.data, "data", "../shared/data", "the `folder` of the public sets")
	f.StringVar(&o.command, "command", "paretopack", "the paretopack `program`")
	f.StringVar(&o.peer, "viprchk", "", "another checker's `program`, which must accept every proof")
	f.Int64Var(&o.peerBelow, "viprchk-below", 100, "run it only on proofs under so many `MB`")
	f.Int64Var(&o.most, "most", 1000, "lower each set's limit on size to so many `MB`")
	f.DurationVar(&o.time, "time-limit", 0, "in place of each set's own")
	f.IntVar(&o.sample, "sample", 100, "take this `percent` of each set but the first")
	f.Uint64Var(&o.seed, "seed", 1, "of the sample")
	match := f.String("match", "", "take only files whose path matches a `regexp`")
	verbose := f.Bool("verbose", false, "print a line for each problem on standard error")
	if err := f.Parse(args); err != nil {
		return err
	}
	if *verbose {
		o.rows = os.Stderr
	}
	o.match, err = regexp.Compile(*match)
	if err != nil {
		return err
	}
	o.scratch, err = os.MkdirTemp("", "proofs")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(o.scratch)) }()
	_, _ = fmt.Fprint(out, "| Set | Limits | Written | Median MB | Largest MB | Median s | Slowest s | Slowest check s | viprchk accepts | Its time / ours |\n"+
		"|---|---|--:|--:|--:|--:|--:|--:|--:|--:|\n")
	for _, s := range sets {
		s.bytes, s.time = min(s.bytes, o.most*1e6), cmp.Or(o.time, s.time)
		if err := o.measureSet(s, out); err != nil {
			return err
		}
	}
	return nil
}

func (o *options) measureSet(s set, out io.Writer) error {
	picked, total, err := o.draw(s)
	if err != nil || len(picked) == 0 {
		return err
	}
	var sizes, writes, checks []float64
	var accepted int
	var ours, theirs time.Duration
	for _, p := range picked {
		r, err := o.measure(s, p)
		if err != nil {
			return fmt.Errorf("%s %q: %w", p.path, p.flags, err)
		}
		_, _ = fmt.Fprintf(o.rows, "%s\t%d\t%.3f\t%.3f\t%.3f\n", filepath.Base(p.path), r.size, r.write.Seconds(), r.check.Seconds(), r.other.Seconds())
		if r.size > 0 {
			sizes, writes, checks = append(sizes, float64(r.size)/1e6), append(writes, r.write.Seconds()), append(checks, r.check.Seconds())
		}
		if r.other > 0 {
			accepted, ours, theirs = accepted+1, ours+r.ours, theirs+r.other
		}
	}
	_, err = fmt.Fprintf(out, "| %s (%d) | %v, %d MB | %d of %d | %.2f | %.1f | %.2f | %.1f | %.1f | %d | %.1f |\n",
		s.name, total, s.time, s.bytes/1e6, len(sizes), len(picked),
		quantile(sizes, 0.5), quantile(sizes, 1), quantile(writes, 0.5), quantile(writes, 1), quantile(checks, 1), accepted, theirs.Seconds()/max(ours, 1).Seconds())
	return err
}

func quantile(values []float64, share float64) float64 {
	if len(values) == 0 {
		return 0
	}
	return slices.Sorted(slices.Values(values))[int(share*float64(len(values)-1))]
}

// measure writes a proof and has it checked. A proof that a checker refuses is an error.
func (o *options) measure(s set, p problem) (r outcome, err error) {
	const stopped, infeasible = 3, 4
	proof, result := filepath.Join(o.scratch, "proof.vipr"), filepath.Join(o.scratch, "result.json")
	defer func() { _ = os.Remove(proof) }()
	folder, file := filepath.Split(p.path)
	stored, took, err := timed(folder, o.command, append([]string{"solve", file, "--json", "--threads", "1",
		"--time-limit", s.time.String(), "--proof", proof, "--proof-limit", strconv.FormatInt(s.bytes, 10) + "B"}, p.flags...)...)
	r.write = took
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == stopped {
		return r, nil
	} else if err != nil && (!ok || exit.ExitCode() != infeasible) {
		return r, err
	}
	info, err := os.Stat(proof)
	err = errors.Join(err, os.WriteFile(result, stored, 0o600))
	if err != nil {
		return r, err
	}
	r.size = info.Size()
	_, r.check, err = timed(folder, o.command, "verify", file, result, "--proof", proof)
	if err != nil || o.peer == "" || r.size >= o.peerBelow*1e6 {
		return r, err
	}
	start := time.Now()
	_, _, err = timed(folder, o.peer, proof)
	if err != nil {
		return r, err
	}
	r.other = time.Since(start)
	r.ours, err = timeChecker(proof)
	return r, err
}

func timeChecker(path string) (time.Duration, error) {
	f, err := os.Open(path)
	if err != nil {
		return 0, err
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	start := time.Now()
	err = check.Valid(context.Background(), f, machine.DefaultMemoryLimit())
	return time.Since(start), errors.Join(err, f.Close())
}

// timed runs a program in a folder, and returns its standard output.
func timed(folder, program string, args ...string) (_ []byte, took time.Duration, err error) {
	if filepath.Base(program) != program {
		program, err = filepath.Abs(program)
		if err != nil {
			return nil, 0, err
		}
	}
	var said bytes.Buffer
	command := exec.CommandContext(context.Background(), program, args...) //nolint:gosec // the user names the program
	command.Dir, command.Stderr, command.Env = folder, &said, append(os.Environ(), "GOMAXPROCS=1")
	printed, err := command.Output()
	if err != nil {
		err = fmt.Errorf("%s: %w: %.500s%.500s", filepath.Base(program), err, said.Bytes(), printed)
	}
	if state := command.ProcessState; state != nil {
		took = state.UserTime() + state.SystemTime()
	}
	return printed, took, err
}
