package paretopack_test

import (
	"testing"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/generate"
)

// Each technique for one budget gains something on a few problems, and nothing once it is
// switched off. With -v this lists the counts.
func TestEachTechniqueIsCounted(t *testing.T) {
	count := func(off knapsack.Technique, seeds uint64) *knapsack.Counters {
		counters := new(knapsack.Counters)
		for seed := range seeds {
			p := fromSpec(t, generate.Draw(seed, 20, 1e4))
			off := off
			if seed%3 == 0 {
				off |= knapsack.Branching // a tiny search splits every case, and so tilts none
			}
			opts := append(variant(off, true, 1), paretopack.Option(knapsack.WithCounters(counters)))
			must(paretopack.Explain(t.Context(), p, opts...))
			must(paretopack.Top(t.Context(), p, 20, opts...))
		}
		return counters
	}
	const seeds = 150
	// The kernels have no gains to count, and tilting seldom gains on so few items.
	const mayGainNothing = knapsack.Kernels | knapsack.Tilting
	all := count(0, seeds)
	for technique := range knapsack.OneBudget.Each() {
		calls, gains := all.Of(technique).Calls.Load(), all.Of(technique).Gains.Load()
		t.Logf("%-15v %7d calls %7d gains", technique, calls, gains)
		if calls == 0 || gains == 0 && technique&mayGainNothing == 0 {
			t.Errorf("%v has %d calls and %d gains", technique, calls, gains)
		}
		if without := count(technique, 4).Of(technique); without.Calls.Load() != 0 || without.Gains.Load() != 0 {
			t.Errorf("%v is counted while it is off", technique)
		}
	}
}
