// Command bins times paretopack pack on a list of problems, beside two peers for those in
// BPPLIB's format. docs/performance.md has its results, and says how to run it.
//
// The list is tab-separated, with a header and the columns file, flags, low and high. The
// optimum lies from low to high, where those are given. Each file is run in its own folder,
// which names its set.
package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"
)

var (
	list       = flag.String("list", "../shared/data/bins/expected.tsv", "the `FILE` that lists the problems")
	match      = flag.String("match", "", "run only the files that match this `PATTERN`")
	binary     = flag.String("binary", "paretopack", "the command to time")
	limit      = flag.Duration("limit", 10*time.Second, "the time for each problem and solver")
	experiment = flag.String("experiment", "", "also time this `PROGRAM`, which takes seconds and a file")
	highs      = flag.String("highs", "", "also time this HiGHS `PROGRAM` on an arc-flow model")
	each       = flag.Bool("each", false, "print a line for each problem")
)

type problem struct {
	path, flags string
	low, high   float64
}

// outcome is how one solver did on one problem.
type outcome struct {
	proved                bool
	seconds, value, bound float64
}

type solver struct {
	name  string
	solve func(problem) (outcome, error)
}

func main() {
	flag.Parse()
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "bins:", err)
		os.Exit(1)
	}
}

func run() error {
	sets, err := readList()
	if err != nil {
		return err
	}
	solvers := []solver{{"paretopack", pack}}
	if *experiment != "" {
		solvers = append(solvers, solver{"experiment", runExperiment})
	}
	if *highs != "" {
		solvers = append(solvers, solver{"HiGHS", runHiGHS})
	}
	out := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	_, _ = fmt.Fprintf(out, "Set\tSolver\tProved in %v\tMean s\tMost s\tWidest gap\n", *limit)
	for _, set := range sets {
		for at, s := range solvers {
			if at > 0 && !strings.Contains(set[0].flags, "--format bpp") {
				continue
			}
			row, err := measure(s, set)
			if err != nil {
				return err
			}
			_, _ = fmt.Fprintf(out, "%s\t%s\t%s\n", filepath.Base(filepath.Dir(set[0].path)), s.name, row)
		}
	}
	return out.Flush()
}

// readList returns the problems, set by set.
func readList() (sets [][]problem, err error) {
	text, err := os.ReadFile(*list)
	if err != nil {
		return nil, err
	}
	wanted, err := regexp.Compile(*match)
	if err != nil {
		return nil, err
	}
	folder := ""
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		cells := append(strings.Split(line, "\t"), "", "", "")
		if !wanted.MatchString(cells[0]) {
			continue
		}
		p := problem{filepath.Join(filepath.Dir(*list), cells[0]), cells[1], numberOr(cells[2], math.Inf(-1)), numberOr(cells[3], math.Inf(1))}
		if filepath.Dir(p.path) != folder {
			folder, sets = filepath.Dir(p.path), append(sets, nil)
		}
		sets[len(sets)-1] = append(sets[len(sets)-1], p)
	}
	return sets, nil
}

func numberOr(text string, otherwise float64) float64 {
	if x, err := strconv.ParseFloat(text, 64); err == nil {
		return x
	}
	return otherwise
}

// measure returns a solver's cells for a set. A run that is stopped counts with its time.
func measure(s solver, set []problem) (string, error) {
	var proved int
	var total, most, widest float64
	for _, p := range set {
		o, err := s.solve(p)
		if err != nil {
			return "", fmt.Errorf("%s on %s: %w", s.name, p.path, err)
		}
		if max(o.value, o.bound) < p.low-1e-6 || min(o.value, o.bound) > p.high+1e-6 {
			fmt.Printf("DIFFERS: %s on %s has %v with the bound %v, and the list says %v to %v\n", s.name, p.path, o.value, o.bound, p.low, p.high)
		}
		if o.proved {
			proved++
		} else {
			widest = max(widest, math.Abs(o.value-o.bound)/max(o.value, o.bound, 1))
		}
		total, most = total+o.seconds, max(most, o.seconds)
		if *each {
			fmt.Printf("%s\t%s\t%.3f s\tvalue %v\tbound %v\n", s.name, p.path, o.seconds, o.value, o.bound)
		}
	}
	return fmt.Sprintf("%d of %d\t%.3f\t%.2f\t%.3g%%", proved, len(set), total/float64(len(set)), most, 100*widest), nil
}

var word = regexp.MustCompile(`'[^']*'|\S+`)

func pack(p problem) (outcome, error) {
	args := []string{"pack", filepath.Base(p.path), "--json", "--threads", "1", "--time-limit", limit.String()}
	for _, w := range word.FindAllString(p.flags, -1) {
		args = append(args, strings.Trim(w, "'"))
	}
	program, err := exec.LookPath(*binary)
	if err == nil {
		program, err = filepath.Abs(program)
	}
	if err != nil {
		return outcome{}, err
	}
	cmd := exec.Command(program, args...)
	cmd.Dir = filepath.Dir(p.path)
	text, err := cmd.Output() // a limit gives the exit code 3, with a result
	var result struct {
		Status, Error         string
		Seconds, Value, Bound float64
	}
	if json.Unmarshal(text, &result) != nil || result.Error != "" {
		return outcome{}, errors.Join(err, errors.New(result.Error))
	}
	return outcome{result.Status == "optimal", result.Seconds, result.Value, result.Bound}, nil
}
