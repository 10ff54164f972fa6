// Command method prints the table in docs/method.md: what the Pareto-layer method
// gives on each class of instances.
package main

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"log"
	"slices"
	"time"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/generate"
	"github.com/paretopack/paretopack/layers"
)

// figures are one instance's, or the medians of a class.
type figures struct {
	layers, settled, gap  float64 // the last two in percent
	search, defaultSearch float64 // in milliseconds
}

func main() {
	items := flag.Int("items", 300, "items in each instance; the time grows with its cube")
	seeds := flag.Int("seeds", 5, "instances of each class")
	limit := flag.Duration("time-limit", time.Second, "for each search")
	flag.Parse()

	fmt.Println("| Class | Layers | Items settled | Gap of the best generating subset | `--method layers` | Default |")
	fmt.Println("|---|--:|--:|--:|--:|--:|")
	for _, class := range generate.Classes() {
		spec := generate.Spec{Class: class, Items: *items, Range: 1e4}
		if class == generate.JookenClass {
			spec.Range = 1e8
		}
		all := make([]figures, max(1, *seeds))
		for i := range all {
			spec.Seed = uint64(i + 1)
			var err error
			all[i], err = measure(spec, *limit)
			if err != nil {
				log.Fatalf("%s, seed %d: %v", class, spec.Seed, err)
			}
		}
		median := func(figure func(figures) float64) float64 {
			slices.SortFunc(all, func(a, b figures) int { return cmp.Compare(figure(a), figure(b)) })
			return figure(all[len(all)/2])
		}
		milliseconds := func(ms float64) string {
			if ms >= limit.Seconds()*1000 {
				return "over " + limit.String()
			}
			return fmt.Sprintf("%.3f ms", ms)
		}
		fmt.Printf("| %s | %.0f | %.0f%% | %s | %s | %s |\n", class,
			median(func(f figures) float64 { return f.layers }),
			median(func(f figures) float64 { return f.settled }),
			percent(median(func(f figures) float64 { return f.gap })),
			milliseconds(median(func(f figures) float64 { return f.search })),
			milliseconds(median(func(f figures) float64 { return f.defaultSearch })))
	}
}

func percent(gap float64) string {
	switch {
	case gap == 0:
		return "none"
	case gap < 0.01:
		return "under 0.01%"
	}
	return fmt.Sprintf("%.2f%%", gap)
}

func measure(spec generate.Spec, limit time.Duration) (f figures, err error) {
	items, capacity, err := spec.Instance()
	if err != nil {
		return f, err
	}
	p := paretopack.Problem{Items: generate.As[paretopack.Item](items), Capacity: capacity}
	s, err := layers.Analyze(context.Background(), p)
	if err != nil {
		return f, err
	}
	var optimum, found paretopack.Result
	optimum, f.defaultSearch, err = timed(paretopack.Solve, p, limit)
	if err != nil {
		return f, err
	}
	found, f.search, err = timed(layers.Solve, p, limit)
	if err != nil {
		return f, err
	}
	if optimum.Status != paretopack.Optimal || found.Value > optimum.Value || found.Bound < optimum.Value {
		return f, fmt.Errorf("the default gives %d (%v), and the layers %d to %d", optimum.Value, optimum.Status, found.Value, found.Bound)
	}
	for i := range p.Items {
		if s.Verdict(i) != paretopack.Open {
			f.settled += 100 / float64(len(p.Items))
		}
	}
	var best int64
	for g := range s.Generating() {
		best = max(best, g.Value)
	}
	f.layers, f.gap = float64(s.Layers), 100*float64(optimum.Value-best)/float64(optimum.Value)
	return f, nil
}

type solver func(context.Context, paretopack.Problem, ...paretopack.Option) (paretopack.Result, error)

// timed returns the fastest of three searches on one thread, or the first that is stopped.
func timed(solve solver, p paretopack.Problem, limit time.Duration) (r paretopack.Result, milliseconds float64, err error) {
	fastest := limit
	for range 3 {
		ctx, cancel := context.WithTimeout(context.Background(), limit)
		start := time.Now()
		r, err = solve(ctx, p, paretopack.Threads(1))
		fastest = min(fastest, time.Since(start))
		cancel()
		if r.Status != paretopack.Optimal {
			break
		}
	}
	return r, fastest.Seconds() * 1000, err
}
