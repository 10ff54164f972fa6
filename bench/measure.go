package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime/debug"
	"strconv"
	"time"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/generate"
)

// benchmark runs the solvers one at a time, all of them on an instance before
// the next, so that a change in the machine's load touches them alike.
type benchmark struct {
	*options
	solvers []solver
	optima  map[string]string
	folder  string   // holds the plain file that the solvers read
	rows    *os.File // nil without --tsv
	log     *log.Logger
	faults  int // wrong answers, and failures of our own solver
}

// row is one instance's outcomes, in the order of the solvers.
type row struct {
	name, class string
	reference   string // the known optimum, if any
	outcomes    []outcome
}

func newBenchmark(o *options, notices io.Writer) (b *benchmark, err error) {
	b = &benchmark{options: o, log: log.New(notices, "", 0)}
	b.solvers, err = o.solvers()
	if err != nil {
		return nil, err
	}
	b.optima, err = readOptima(o.references)
	if err != nil {
		return nil, err
	}
	if o.tsv != "" {
		b.rows, err = os.Create(o.tsv)
		if err != nil {
			return nil, err
		}
		_, err = b.rows.WriteString("suite\tclass\tname\tsolver\toutcome\toptimum\tseconds\tpeak_bytes\n")
		if err != nil {
			return nil, err
		}
	}
	b.folder, err = os.MkdirTemp("", "paretopack-bench-")
	return b, err
}

func (b *benchmark) close() error {
	err := os.RemoveAll(b.folder)
	if b.rows != nil {
		err = errors.Join(err, b.rows.Close())
	}
	return err
}

// measure returns the rows so far even with an error.
func (b *benchmark) measure(ctx context.Context, s suite) (rows []row, err error) {
	path := filepath.Join(b.folder, "instance.kp")
	err = s.each(func(in *instance.Instance) error {
		r := row{name: shortName(in.Name), class: b.classOf(shortName(in.Name))}
		if b.capacity == 0 && b.quantities == 0 {
			r.reference = b.optima[r.name]
		}
		loading := time.Second + time.Duration(len(in.Problem.Items))*2*time.Microsecond
		if err := b.prepare(path, in.Problem); err != nil {
			return fmt.Errorf("%s: %w", in.Name, err)
		}
		in.Problem = paretopack.Problem{}
		debug.FreeOSMemory() // a child's peak memory starts at this process's size

		for _, solver := range b.solvers {
			r.outcomes = append(r.outcomes, solver.solve(ctx, path, b.limit, loading))
			if ctx.Err() != nil {
				return errors.New("interrupted")
			}
			if r.outcomes[0].seconds < b.atLeast.Seconds() {
				return nil
			}
		}
		b.check(r, in.Values)
		rows = append(rows, r)
		return b.record(s.name, r)
	})
	return rows, err
}

// prepare writes the problem as the solvers get it: plain, in whole numbers, and
// with the changes that the options ask for.
func (b *benchmark) prepare(path string, p paretopack.Problem) error {
	if p.Quantities != nil {
		return errors.New("it has quantities: convert it to the plain format first")
	}
	if b.quantities > 0 {
		var err error
		p, err = b.multiply(p)
		if err != nil {
			return err
		}
	}
	if b.shuffle {
		rand.New(rand.NewPCG(b.seed, 1)).Shuffle(len(p.Items), func(i, j int) {
			p.Items[i], p.Items[j] = p.Items[j], p.Items[i]
		})
	}
	if b.capacity > 0 {
		var total int64
		for _, it := range p.Items {
			total += it.Weight
		}
		p.Capacity = generate.Share(total, b.capacity)
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	plain := instance.Instance{Problem: p}
	return errors.Join(plain.Write(file, "kp"), file.Close())
}

// multiply gives each item a random quantity. A plain file has no quantities, so it
// stands as pieces of 1, 2, 4, ... units.
func (b *benchmark) multiply(p paretopack.Problem) (pieces paretopack.Problem, err error) {
	random := rand.New(rand.NewPCG(b.seed, 2))
	var weight, value, once int64
	for _, it := range p.Items {
		if it.Weight > (knapsack.MaxTotal-1-weight)/b.quantities || it.Value > (knapsack.MaxTotal-1-value)/b.quantities {
			return p, errors.New("with so many units its totals could reach 2^62")
		}
		for units := range knapsack.Split(1 + random.Int64N(b.quantities)) {
			piece := knapsack.Item(it).Times(units)
			pieces.Items, weight, value = append(pieces.Items, paretopack.Item(piece)), weight+piece.Weight, value+piece.Value
		}
		once += it.Weight
	}
	pieces.Capacity = wide.Mul(weight, min(p.Capacity, once)).Div(max(once, 1))
	return pieces, nil
}

// check marks the outcomes that differ from the reference or, without one, from
// the first solver that finished.
func (b *benchmark) check(r row, unit instance.Unit) {
	want, source := r.reference, "the reference"
	first := r.outcomes[0]
	for i, s := range b.solvers {
		o := &r.outcomes[i]
		switch got := unit.Format(o.optimum); {
		case o.verdict != solved:
		case want == "":
			want, source = got, s.name
		case got != want:
			o.reject(wrong, fmt.Sprintf("%s, but %s has %s", got, source, want), b.limit)
		case s.repeats && first.verdict == solved && o.selection != first.selection:
			o.reject(wrong, "the selection differs from that on "+threadsName(b.threads[0]), b.limit)
		}
		if o.verdict == wrong || o.verdict == failed && s.ours {
			b.faults++
		}
	}
}

// record logs a row's mishaps and appends it to the TSV file.
func (b *benchmark) record(suite string, r row) error {
	line, tsv := r.name, ""
	for i, o := range r.outcomes {
		name, optimum, shown := b.solvers[i].name, "", string(o.verdict)
		if o.verdict == solved {
			optimum, shown = strconv.FormatInt(o.optimum, 10), formatSeconds(o.seconds)
		} else if o.cause != "" {
			b.log.Printf("%s: %s %s: %s", r.name, name, o.verdict, o.cause)
		}
		line += fmt.Sprintf("  %s: %s", name, shown)
		tsv += fmt.Sprintf("%s\t%s\t%s\t%s\t%s\t%s\t%.9f\t%d\n", suite, r.class, r.name, name, o.verdict, optimum, o.seconds, o.peak)
	}
	if b.verbose {
		b.log.Print(line)
	}
	if b.rows == nil {
		return nil
	}
	_, err := b.rows.WriteString(tsv)
	return err
}
