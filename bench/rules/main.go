// Command rules times package rules beside its peers, on listed or freshly drawn problems.
// docs/performance.md has its results, and says how to run it.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/signal"
	"regexp"
	"runtime/pprof"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

type options struct {
	lists                       []string
	match, question, clock      string
	binaries, peers, without    []string
	limit                       time.Duration
	threads, alsoThreads, draws int
	scale                       []int
	seed                        uint64
	keep, profile               string
	each, count                 bool
	counters                    knapsack.Counters
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stdout)
	stop()
	if err != nil && !errors.Is(err, pflag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "rules:", err)
		os.Exit(1)
	}
}

func parse(args []string) (*options, error) {
	o, f := new(options), pflag.NewFlagSet("rules [LIST.tsv...]", pflag.ContinueOnError)
	f.StringVar(&o.match, "match", "", "run only the files whose path matches this `regexp`")
	f.StringSliceVar(&o.binaries, "binary", nil, "run these builds of the command as whole processes, in place of the library")
	f.StringSliceVar(&o.peers, "peer", nil, "a column for each of these `programs` on the path: highs, scip, cbc")
	f.StringSliceVar(&o.without, "without", nil, "a column without each of these `techniques`; join several with +")
	f.IntVar(&o.alsoThreads, "also-threads", 0, "a column with so many threads")
	f.StringVar(&o.clock, "clock", "wall", "what to compare: wall or cpu time, a binary's own seconds, or the library's work")
	f.BoolVar(&o.count, "counters", false, "print what each technique did in the library")
	f.StringVar(&o.profile, "profile", "", "write a CPU profile to this `file`")
	f.StringVar(&o.question, "question", "", "time explain or top beside separate solves, in place of solve beside a peer")
	f.DurationVar(&o.limit, "time-limit", 20*time.Second, "the limit for each solve")
	f.IntVar(&o.threads, "threads", 1, "the threads of each solve")
	f.IntSliceVar(&o.scale, "scale", nil, "draw groups, a chain and a tree with each of these numbers of `rows`")
	f.IntVar(&o.draws, "draw", 0, "draw so many fresh problems of each kind")
	f.Uint64Var(&o.seed, "seed", rand.Uint64N(1_000_000), "the seed of the draws; by default a fresh one")
	f.StringVar(&o.keep, "keep", "", "keep the drawn files in this `folder`")
	f.BoolVar(&o.each, "each", false, "print a row for each problem too")
	if err := f.Parse(args); err != nil {
		return nil, err
	}
	o.lists = f.Args()
	switch {
	case len(o.lists) == 0 && o.draws < 1 && len(o.scale) == 0:
		return nil, errors.New("name a list of problems, or give --draw or --scale")
	case slices.ContainsFunc(o.scale, func(rows int) bool { return rows < 100 }):
		return nil, errors.New("--scale needs at least 100 rows")
	case !slices.Contains([]string{"wall", "cpu", "own", "work"}, o.clock):
		return nil, fmt.Errorf("--clock knows no %q", o.clock)
	case o.clock == "work" && len(o.binaries)+len(o.peers) > 0:
		return nil, errors.New("only the library counts its work")
	}
	return o, nil
}

func run(ctx context.Context, args []string, out io.Writer) (err error) {
	o, err := parse(args)
	if err != nil {
		return err
	}
	match, err := regexp.Compile(o.match)
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "paretopack-bench")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	entries, err := o.entries(scratch, out)
	if err != nil {
		return err
	}
	solvers, err := o.solvers(scratch)
	if err != nil {
		return err
	}
	if o.profile != "" {
		file, err := os.Create(o.profile)
		if err != nil {
			return err
		}
		defer func() { _ = file.Close() }()
		if err := pprof.StartCPUProfile(file); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}
	t := table{out: out, solvers: solvers, byWork: o.clock == "work"}
	var faults []error
	for _, e := range slices.DeleteFunc(entries, func(e entry) bool { return !match.MatchString(e.file) }) {
		if o.question != "" {
			e.optimum, e.best = "", ""
		}
		r, err := o.measure(ctx, e, solvers)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			faults = append(faults, fmt.Errorf("%s: %w", e.file, err))
		} else {
			t.add(r, o.each)
		}
	}
	t.summarise()
	if o.count {
		t.count(&o.counters)
	}
	return errors.Join(faults...)
}
