// Command bench times paretopack beside other solvers on suites of instances,
// and checks every answer. README.md says how to use it.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"

	"github.com/spf13/pflag"
)

func main() {
	ctx, stop := context.Background(), func() {}
	var err error
	if isWorker(os.Args) {
		err = work(ctx, os.Args[2:], os.Stdout)
	} else {
		ctx, stop = signal.NotifyContext(ctx, os.Interrupt)
		err = run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	}
	stop()
	if err != nil && !errors.Is(err, pflag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

// run measures each suite that args name, and prints its tables.
func run(ctx context.Context, args []string, out, log io.Writer) (err error) {
	o, err := parseOptions(args)
	if err != nil {
		return err
	}
	b, err := newBenchmark(o, log)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, b.close()) }()

	for _, s := range o.suites() {
		rows, err := b.measure(ctx, s)
		if len(rows) > 0 {
			_, printErr := io.WriteString(out, summary(s.name, o, b.solvers, rows))
			err = errors.Join(err, printErr)
		} else if err == nil {
			err = fmt.Errorf("%s: no instance to measure", s.name)
		}
		if err != nil {
			return err
		}
	}
	if b.faults > 0 {
		return fmt.Errorf("%d answers did not pass their checks", b.faults)
	}
	return nil
}
