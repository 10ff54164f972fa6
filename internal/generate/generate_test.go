package generate

import (
	"fmt"
	"hash/crc32"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/testkit"
)

func mustMake(t *testing.T, s Spec) ([]knapsack.Item, int64) {
	t.Helper()
	items, capacity, err := s.Instance()
	if err != nil {
		t.Fatalf("%+v: %v", s, err)
	}
	return items, capacity
}

func readItems(t *testing.T, path string) (items []knapsack.Item) {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for pair := range slices.Chunk(strings.Fields(string(text))[2:], 2) {
		value, _ := strconv.ParseInt(pair[0], 10, 64)
		weight, _ := strconv.ParseInt(pair[1], 10, 64)
		items = append(items, knapsack.Item{Weight: weight, Value: value})
	}
	return items
}

func within(x, lo, hi int64) bool { return lo <= x && x <= hi }

// The same rule must hold for our items and for those of the public suite.
func TestTextbookClassesFollowTheirDefinitions(t *testing.T) {
	const r = 10_000_000
	rules := map[string]func(w, v int64) bool{
		"uncorrelated":      func(w, v int64) bool { return within(w, 1, r) && within(v, 1, r) },
		"weak":              func(w, v int64) bool { return within(w, 1, r) && within(v, max(1, w-r/10), w+r/10) },
		"strong":            func(w, v int64) bool { return within(w, 1, r) && v == w+r/10 },
		"inverse":           func(w, v int64) bool { return within(v, 1, r) && w == v+r/10 },
		"almost":            func(w, v int64) bool { return within(v-w-r/10, -r/500, r/500) },
		"subsetsum":         func(w, v int64) bool { return within(w, 1, r) && v == w },
		"similar":           func(w, v int64) bool { return within(w, r, r+r/1000) && within(v, 1, 1000) },
		"span-uncorrelated": func(w, v int64) bool { return within(w, 1, 2*r) && within(v, 1, 2*r) },
		"span-weak":         func(w, v int64) bool { return within(v-w, -r/5, r/5) },
		"span-strong":       func(w, v int64) bool { return within(v-w, 1, r/5) && (v-w)%(r/50) == 0 },
		"mstr":              func(w, v int64) bool { return w%6 == 0 && v-w == 3*r/10 || w%6 != 0 && v-w == r/5 },
		"ceiling":           func(w, v int64) bool { return v%3 == 0 && within(v-w, 0, 2) },
		"circle":            func(w, v int64) bool { return v == circleValue(w, r) },
	}
	for _, name := range Textbook() {
		t.Run(name, func(t *testing.T) {
			check := func(items []knapsack.Item) {
				kinds := map[knapsack.Item]bool{}
				for _, it := range items {
					kinds[it] = true
					if !rules[name](it.Weight, it.Value) {
						t.Fatalf("%+v breaks the definition", it)
					}
				}
				if strings.HasPrefix(name, "span-") != (len(kinds) == 20) {
					t.Errorf("%d different items", len(kinds))
				}
			}
			ours, _ := mustMake(t, Spec{Class: name, Items: 2000, Range: r, Seed: 1})
			check(ours)
			check(readItems(t, testkit.Shared(t, "data/bench/large/"+name+"_2000_h30.kp")))
		})
	}
}

// With no room for chance, each item is the least of its group.
func TestJookenGroupsMatchThePublishedFiles(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testkit.Shared(t, "data/bench/hard"), "*.kp"))
	for _, path := range paths {
		var small int64
		s := Spec{Class: JookenClass, Jooken: Jooken{Small: 1, Base: 2}}
		name := strings.ReplaceAll(filepath.Base(path), "_", " ")
		if _, err := fmt.Sscanf(name, "n %d c %d g %d f %g eps %g s %d",
			&s.Items, &s.Range, &s.Jooken.Groups, &s.Jooken.Fraction, &s.Jooken.Epsilon, &small); err != nil {
			t.Fatal(err)
		}
		least, capacity := mustMake(t, s)
		if capacity != s.Range {
			t.Errorf("%s: capacity %d", name, capacity)
		}
		for i, it := range readItems(t, path) {
			// The published files round some groups down by one more.
			if lo := least[i].Weight; !within(it.Weight-lo, -1, small-1) || !within(it.Value-lo, -1, small-1) {
				t.Fatalf("%s: item %d is %+v, but its group starts at %d", name, i, it, lo)
			}
		}
	}
}

func TestMixedDrawsRepeatAndVary(t *testing.T) {
	sum, kinds := crc32.NewIEEE(), map[string]bool{}
	for seed := range uint64(500) {
		spec := Draw(seed, 100, 1e8)
		items, capacity := mustMake(t, spec)
		for _, it := range items {
			if it.Weight < 1 || it.Value < 1 {
				t.Fatalf("%s, seed %d: item %+v", spec.Kind(), seed, it)
			}
		}
		kinds[spec.Kind()] = true
		_, _ = fmt.Fprint(sum, items, capacity)
	}
	if got := sum.Sum32(); got != 0xe1572d5c || len(kinds) < 400 {
		t.Errorf("checksum %#x over %d kinds: stored seeds no longer give their instances", got, len(kinds))
	}
}

func TestASeedAlwaysGivesTheSameInstance(t *testing.T) {
	sum := crc32.NewIEEE()
	for _, name := range append(Textbook(), JookenClass) {
		items, capacity := mustMake(t, Spec{Class: name, Items: 50, Range: 1e12, Seed: 7, Percent: 33.3})
		_, _ = fmt.Fprint(sum, items, capacity)
	}
	if got := sum.Sum32(); got != 0xfbabadee {
		t.Errorf("checksum %#x: stored seeds no longer give their instances", got)
	}
}

func TestExtremeRangesGivePositiveNumbers(t *testing.T) {
	for _, name := range Classes() {
		for _, r := range []int64{1, 2, maxRange} {
			items, _ := mustMake(t, Spec{Class: name, Items: 1, Range: r})
			if items[0].Weight < 1 || items[0].Value < 1 {
				t.Errorf("%s at range %d: %+v", name, r, items[0])
			}
		}
	}
}

func TestShare(t *testing.T) {
	for _, c := range []struct {
		total   int64
		percent float64
		want    int64
	}{{1000, 33.3, 333}, {999, 50, 499}, {1<<62 - 1, 100, 1<<62 - 1}, {1e18, 0.07, 7e14}} {
		if got := Share(c.total, c.percent); got != c.want {
			t.Errorf("%g%% of %d: got %d, want %d", c.percent, c.total, got, c.want)
		}
	}
}

func TestBadParametersAreNamed(t *testing.T) {
	for want, s := range map[string]Spec{
		"no class": {Class: "hard", Range: 1},
		"items":    {Class: "weak", Items: -1, Range: 1},
		"range":    {Class: "weak", Range: math.MaxInt64},
		"capacity": {Class: "weak", Range: 1, Percent: math.NaN()},
		"2^62":     {Class: "similar", Items: 4, Range: maxRange},
		"groups":   {Class: JookenClass, Range: 1, Jooken: Jooken{Groups: 1}},
		"fraction": {Class: JookenClass, Range: 1, Jooken: Jooken{Groups: 2, Fraction: 2}},
		"epsilon":  {Class: JookenClass, Range: 1, Jooken: Jooken{Groups: 2, Epsilon: -1}},
		"small":    {Class: JookenClass, Range: 1, Jooken: Jooken{Groups: 2}},
		"base":     {Class: JookenClass, Range: 1, Jooken: Jooken{Groups: 2, Small: 1, Base: 1}},
	} {
		if _, _, err := s.Instance(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want an error with %q", s, err, want)
		}
	}
}
