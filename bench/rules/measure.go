package main

import (
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// problem is an entry that has been read.
type problem struct {
	entry
	*instance.Instance
}

// solver is one column of the tables.
type solver struct {
	name  string
	solve func(context.Context, problem) (answer, error)
}

const infeasible = "infeasible"

// answer is what a solver came to.
type answer struct {
	value  string // of its best plan, in the file's own units; infeasible; or nothing
	proved bool
	wrong  bool    // a peer's answer that the list contradicts, as its tolerances can cause
	cost   float64 // in seconds, or in billions of units of work
	peak   int64   // bytes, for a whole process
}

type row struct {
	entry
	minimize bool
	answers  []answer // by solver
}

func (o *options) solvers(scratch string) (all []solver, err error) {
	if ways, ok := questions[o.question]; ok {
		return []solver{{o.question, o.inProcess(ways[0], &o.counters)}, {"separate solves", o.inProcess(ways[1], nil)}}, nil
	} else if o.question != "" {
		return nil, fmt.Errorf("--question knows no %q", o.question)
	}
	for _, path := range o.binaries {
		whole, err := filepath.Abs(path)
		if err != nil {
			return nil, err
		}
		all = append(all, solver{filepath.Base(path), o.runBinary(whole)})
	}
	if len(all) == 0 {
		all = append(all, solver{"paretopack", o.inProcess(solve, &o.counters)})
	}
	for _, names := range o.without {
		off, err := knapsack.ParseTechniques(names)
		if err != nil {
			return nil, err
		}
		all = append(all, solver{"without " + names, o.inProcess(solve, nil, paretopack.Option(knapsack.Without(off)))})
	}
	if o.alsoThreads > 0 {
		all = append(all, solver{fmt.Sprint(o.alsoThreads, " threads"), o.inProcess(solve, nil, paretopack.Threads(o.alsoThreads))})
	}
	for _, name := range o.peers {
		if _, ok := peers[name]; !ok {
			return nil, fmt.Errorf("--peer knows no %q", name)
		}
		all = append(all, solver{name, o.runPeer(name, scratch)})
	}
	return all, nil
}

// inProcess answers through the library. It repeats a short answer until 30 ms are spent,
// and takes the median. The first answer counts in the counters, unless those are nil.
func (o *options) inProcess(w way, counters *knapsack.Counters, extra ...paretopack.Option) func(context.Context, problem) (answer, error) {
	if counters == nil {
		counters = new(knapsack.Counters)
	}
	opts := append([]paretopack.Option{paretopack.Threads(o.threads)}, extra...)
	once := func(ctx context.Context, in problem, opts []paretopack.Option) (answer, error) {
		ctx, cancel := context.WithTimeout(ctx, o.limit)
		defer cancel()
		start, used := time.Now(), cpuSeconds()
		a, err := w(ctx, in.Instance, opts)
		a.cost = time.Since(start).Seconds()
		if o.clock == "cpu" {
			a.cost = cpuSeconds() - used
		}
		return a, err
	}
	return func(ctx context.Context, in problem) (answer, error) {
		before := counters.Work.Load()
		a, err := once(ctx, in, append(slices.Clip(opts), paretopack.Option(knapsack.WithCounters(counters))))
		if o.clock == "work" {
			a.cost = float64(counters.Work.Load()-before+1000) / 1e9
			return a, err
		}
		times := []float64{a.cost}
		for spent := a.cost; spent < 0.03 && err == nil && a.proved; spent += a.cost {
			a, err = once(ctx, in, opts)
			times = append(times, a.cost)
		}
		slices.Sort(times)
		a.cost = times[len(times)/2]
		return a, err
	}
}

// measure runs each solver, and holds its answer against the list's optimum, or else the first one proved.
func (o *options) measure(ctx context.Context, e entry, solvers []solver) (row, error) {
	in, err := e.read()
	if err != nil {
		return row{}, err
	}
	r := row{entry: e, minimize: in.Rules.Problem.Minimize}
	for _, s := range solvers {
		a, err := s.solve(ctx, problem{e, in})
		if err != nil {
			return r, fmt.Errorf("%s: %w", s.name, err)
		}
		if _, isPeer := peers[s.name]; isPeer && e.optimum != "" && a.proved && !same(a.value, e.optimum, in.Values) {
			a = answer{wrong: true, cost: a.cost, peak: a.peak}
		}
		r.answers = append(r.answers, a)
		if a.proved && r.optimum == "" {
			r.optimum = a.value
		}
		if r.best == "" || r.shortfall(a) < 0 {
			r.best = a.value
		}
	}
	if r.optimum != "" {
		r.best = r.optimum
	}
	for s, a := range r.answers {
		if r.optimum != "" && (a.proved || r.shortfall(a) < 0) && !same(a.value, r.optimum, in.Values) {
			return r, fmt.Errorf("%s gives %s, not %s", solvers[s].name, a.value, r.optimum)
		}
	}
	return r, nil
}

// shortfall returns by what share an answer's plan is worse than the best, or NaN if it has none.
func (r row) shortfall(a answer) float64 {
	value, errValue := strconv.ParseFloat(a.value, 64)
	best, errBest := strconv.ParseFloat(r.best, 64)
	if errValue != nil || errBest != nil {
		return math.NaN()
	}
	if r.minimize {
		value, best = -value, -best
	}
	return (best - value) / max(math.Abs(best), 1)
}

// same allows for a peer that prints floating point.
func same(a, b string, unit instance.Unit) bool {
	x, errX := strconv.ParseFloat(a, 64)
	y, errY := strconv.ParseFloat(b, 64)
	return a == b || errX == nil && errY == nil && math.Abs(x-y) < math.Pow10(-unit.Decimals)/2
}
