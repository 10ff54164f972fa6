package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/generate"
)

// defaultClass takes capacity and groups from Jooken's names, and the first word
// from any other.
const defaultClass = `^n_\d+_(c_\d+_g_\d+)|^([^_]+)`

type options struct {
	paths, references []string
	match, class      *regexp.Regexp
	sample            float64
	atLeast           time.Duration

	shuffle    bool
	capacity   float64 // percent of the total weight; 0 keeps the instance's own
	quantities int64   // the most units of an item; 0 leaves one of each
	seed       uint64

	classes []string
	items   []int
	scale   float64
	seeds   int
	random  int
	jooken  generate.Jooken

	peers, without []string
	threads        []int
	limit          time.Duration
	cold           bool

	tsv     string
	verbose bool
}

func parseOptions(args []string) (*options, error) {
	o := &options{class: regexp.MustCompile(defaultClass), match: regexp.MustCompile("")}
	f := o.flags()
	if err := f.Parse(args); err != nil {
		return nil, err
	}
	if !f.Changed("seed") {
		o.seed = rand.Uint64N(1e6)
	}
	if i := slices.Index(o.classes, "textbook"); i >= 0 {
		o.classes = slices.Replace(o.classes, i, i+1, generate.Textbook()...)
	}
	o.paths = f.Args()
	switch {
	case len(o.paths)+len(o.classes)+o.random == 0:
		return nil, errors.New("name a suite or use --generate or --random; --help lists the flags")
	case o.limit <= 0:
		return nil, errors.New("--time-limit must be above 0")
	case o.quantities < 0:
		return nil, errors.New("--quantities must not be negative")
	case !(o.capacity >= 0 && o.capacity <= 100):
		return nil, errors.New("--capacity must be a percentage from 0 to 100")
	}
	return o, nil
}

func (o *options) flags() *pflag.FlagSet {
	f := pflag.NewFlagSet("bench", pflag.ContinueOnError)
	f.SortFlags = false
	f.Usage = func() {
		fmt.Fprint(os.Stderr, "Usage: bench [flags] FOLDER|FILE|ARCHIVE.tar.gz ...\n\n", f.FlagUsages())
	}
	f.StringArrayVar(&o.peers, "peer", nil, "also run `NAME=COMMAND`, which gets a plain file and prints \"optimum seconds\" (repeatable)")
	f.StringArrayVar(&o.references, "reference", nil, "check against the optima in this TSV `FILE` (repeatable)")
	f.IntSliceVar(&o.threads, "threads", []int{1}, "thread counts; each after the first adds a column")
	f.StringSliceVar(&o.without, "without", nil, "add a column with each of these `PARTS` off, or several joined by +: "+knapsack.AllTechniques.String())
	f.DurationVar(&o.limit, "time-limit", 30*time.Second, "limit for one solve")
	f.BoolVar(&o.cold, "cold", false, "time one first solve, not the median of repeats on a reused Solver")

	f.Func("match", "keep the files whose names match `REGEXP`", compileInto(&o.match))
	f.Float64Var(&o.sample, "sample", 100, "keep about this `PERCENT` of the files, the same on every run")
	f.DurationVar(&o.atLeast, "at-least", 0, "keep the instances on which the first column takes this long")
	f.BoolVar(&o.shuffle, "shuffle", false, "shuffle the items")
	f.Float64Var(&o.capacity, "capacity", 0, "set the capacity to this `PERCENT` of the total weight")
	f.Int64Var(&o.quantities, "quantities", 0, "give each item from 1 to `N` units, and the capacity the same share of their weight")

	f.StringSliceVar(&o.classes, "generate", nil, "add a suite of these `CLASSES`; \"textbook\" stands for the 13 of the literature")
	f.IntVar(&o.random, "random", 0, "add a suite of `N` mixed instances, of random sizes up to --items and ranges up to --range")
	f.IntSliceVar(&o.items, "items", []int{1000}, "sizes to generate")
	f.Float64Var(&o.scale, "range", 1e4, "range to generate; for jooken, the capacity")
	f.Func("jooken", "the family's `GROUPS,FRACTION,EPSILON,SMALL,BASE`", func(s string) error {
		j := &o.jooken
		_, err := fmt.Sscan(strings.ReplaceAll(s, ",", " "), &j.Groups, &j.Fraction, &j.Epsilon, &j.Small, &j.Base)
		return err
	})
	f.IntVar(&o.seeds, "seeds", 3, "instances to generate of each class and size")
	f.Uint64Var(&o.seed, "seed", 0, "first seed for generating and shuffling (default a fresh one, which is printed)")

	f.Func("class", "name classes by the groups of `REGEXP` in an instance's name", compileInto(&o.class))
	f.StringVar(&o.tsv, "tsv", "", "write a row for each instance and solver to `FILE`")
	f.BoolVarP(&o.verbose, "verbose", "v", false, "print each instance's times as they come")
	return f
}

func compileInto(re **regexp.Regexp) func(string) error {
	return func(s string) (err error) {
		*re, err = regexp.Compile(s)
		return err
	}
}

// String describes the conditions of the measurement.
func (o *options) String() string {
	s := fmt.Sprintf("%s, limit %v", threadsName(o.threads[0]), o.limit)
	if o.cold {
		s += ", cold"
	}
	if o.capacity > 0 {
		s += fmt.Sprintf(", capacity %g%%", o.capacity)
	}
	if o.quantities > 0 {
		s += fmt.Sprintf(", up to %d units", o.quantities)
	}
	if o.shuffle {
		s += ", shuffled"
	}
	if o.shuffle || o.quantities > 0 || len(o.classes)+o.random > 0 {
		s += fmt.Sprintf(", seed %d", o.seed)
	}
	return s
}
