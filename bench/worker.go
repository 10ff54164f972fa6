package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"time"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// workerFlag, followed by THREADS WITHOUT COLD FILE, makes this program a solver.
const workerFlag = "--worker"

// repeatFor is how long a short solve is repeated, to take the median.
const repeatFor = 20 * time.Millisecond

func isWorker(args []string) bool { return len(args) == 6 && args[1] == workerFlag }

// work solves one file, and prints the optimum, the seconds and a checksum of
// the selection.
func work(ctx context.Context, args []string, out io.Writer) error {
	threads, threadsErr := strconv.Atoi(args[0])
	off, offErr := knapsack.ParseTechniques(args[1])
	cold, coldErr := strconv.ParseBool(args[2])
	all, readErr := instance.ReadFile(args[3], instance.Options{Format: "plain"})
	if err := errors.Join(threadsErr, offErr, coldErr, readErr); err != nil {
		return err
	}
	p := all[0].Problem
	r, took, err := timeSolve(ctx, p, cold, paretopack.Threads(threads), paretopack.Option(knapsack.Without(off)))
	if err != nil {
		return err
	}
	if err := checkSelection(p, r); err != nil {
		return err
	}
	var checksum uint64
	for _, i := range r.Selected {
		checksum = checksum*1099511628211 + uint64(i) + 1
	}
	_, err = fmt.Fprintf(out, "%d %.9f %x\n", r.Value, took.Seconds(), checksum)
	return err
}

// timeSolve returns the last result and the median time.
func timeSolve(ctx context.Context, p paretopack.Problem, cold bool, opts ...paretopack.Option) (paretopack.Result, time.Duration, error) {
	var solver paretopack.Solver
	var times []time.Duration
	for first := time.Now(); ; {
		start := time.Now()
		r, err := solver.Solve(ctx, p, opts...)
		times = append(times, time.Since(start))
		if err != nil || cold || time.Since(first) >= repeatFor {
			slices.Sort(times)
			return r, times[len(times)/2], err
		}
	}
}

// checkSelection adds up the selection without the solver's help.
func checkSelection(p paretopack.Problem, r paretopack.Result) error {
	if r.Status != paretopack.Optimal {
		return fmt.Errorf("stopped with status %v", r.Status)
	}
	var weight, value int64
	last := -1
	for _, i := range r.Selected {
		if i <= last || i >= len(p.Items) {
			return fmt.Errorf("the selection holds position %d twice, out of order or out of range", i)
		}
		weight, value, last = weight+p.Items[i].Weight, value+p.Items[i].Value, i
	}
	if weight > p.Capacity || weight != r.Weight || value != r.Value || value != r.Bound {
		return fmt.Errorf("the selection weighs %d of %d and is worth %d, but the result says weight %d, value %d, bound %d",
			weight, p.Capacity, value, r.Weight, r.Value, r.Bound)
	}
	return nil
}
