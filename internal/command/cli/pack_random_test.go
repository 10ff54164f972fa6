package cli

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var packCases = flag.Int("pack-cases", 150, "how many seeded mixtures of the flags of pack to compare with brute force")

// A mixture is two small tables and some flags, with what the manual says that each means.
type (
	mixture struct {
		*rand.Rand
		goal    string
		items   []mixedItem
		bins    []mixedBin
		flags   []string
		eachBin []func(mixedBin, []mixedItem) bool
		overall []func(binOf []int) bool
		costed  bool
	}
	mixedItem struct{ kg, litres, value, day, order, class, only, needs, clash int }
	mixedBin  struct{ number, kg, litres, least, day, cost int }
)

func total(items []mixedItem, amount func(mixedItem) int) (sum int) {
	for _, it := range items {
		sum += amount(it)
	}
	return sum
}

func kgOf(it mixedItem) int { return it.kg }

// maybe adds flags to one in four mixtures.
func (m *mixture) maybe(flags string) bool {
	chosen := m.IntN(4) == 0
	if chosen {
		m.flags = append(m.flags, words(flags)...)
	}
	return chosen
}

func (m *mixture) inEachBin(flags string, holds func(mixedBin, []mixedItem) bool) {
	if m.maybe(flags) {
		m.eachBin = append(m.eachBin, holds)
	}
}

// forEachItem adds a condition on an item's bin and that of every other, where -1 is none.
func (m *mixture) forEachItem(holds func(it, other mixedItem, k, bin, otherBin int) bool) {
	m.overall = append(m.overall, func(binOf []int) bool {
		for i, it := range m.items {
			for k, other := range m.items {
				if i != k && !holds(it, other, k+1, binOf[i], binOf[k]) {
					return false
				}
			}
		}
		return true
	})
}

func newMixture(seed uint64) *mixture {
	m := &mixture{Rand: rand.New(rand.NewPCG(seed, 3))}
	m.goal = []string{"value", "fewest", "even", "match"}[m.IntN(4)]
	rarely := func(n int) int { return max(m.IntN(4*n)-3*n+1, 0) }
	for range 5 {
		m.items = append(m.items, mixedItem{1 + m.IntN(9), m.IntN(6), m.IntN(20), 1 + m.IntN(3), rarely(2), m.IntN(3), rarely(3), rarely(5), rarely(5)})
	}
	for number := range 3 {
		m.bins = append(m.bins, mixedBin{number + 1, 8 + m.IntN(14), 6 + m.IntN(8), m.IntN(8), 3 + m.IntN(2), m.IntN(9)})
	}
	m.flags = words("items.csv --into bins.csv --weight kg --quantity none --keep-rows --bin-count have --limit kg --goal " + m.goal)
	m.costed = m.goal == "fewest" && m.maybe("--bin-cost cost")
	m.limitBins()
	m.linkItems()
	return m
}

func (m *mixture) limitBins() {
	kerf, tolerance := 0, 0
	if m.maybe("--kerf 1") {
		kerf = 1
	}
	if m.goal == "match" && m.maybe("--tolerance 1") {
		tolerance = 1
	}
	m.eachBin = append(m.eachBin, func(b mixedBin, in []mixedItem) bool {
		over := total(in, kgOf) + kerf*(len(in)-1) - b.kg
		return over <= tolerance && (m.goal != "match" || over >= -tolerance)
	})
	none := func(breaks func(mixedBin, mixedItem) bool) func(mixedBin, []mixedItem) bool {
		return func(b mixedBin, in []mixedItem) bool {
			return !slices.ContainsFunc(in, func(it mixedItem) bool { return breaks(b, it) })
		}
	}
	has := func(in []mixedItem, class int) bool {
		return slices.ContainsFunc(in, func(it mixedItem) bool { return it.class == class })
	}
	m.inEachBin("--limit litres", func(b mixedBin, in []mixedItem) bool {
		return total(in, func(it mixedItem) int { return it.litres }) <= b.litres
	})
	m.inEachBin("--match only", none(func(b mixedBin, it mixedItem) bool { return it.only > 0 && it.only != b.number && b.number != 1 }))
	m.inEachBin("--window day=2", none(func(b mixedBin, it mixedItem) bool { return b.day-it.day > 2 }))
	m.inEachBin("--rule count_<=_2_per_bin", func(_ mixedBin, in []mixedItem) bool { return len(in) <= 2 })
	m.inEachBin("--rule kg_>=_bin_least_per_bin", func(b mixedBin, in []mixedItem) bool { return total(in, kgOf) >= b.least })
	m.inEachBin("--rule distinct_class_<=_1_per_bin", func(_ mixedBin, in []mixedItem) bool { return !has(in, 1) || !has(in, 2) })
	m.inEachBin("--rule average_kg_>=_3_per_bin", func(_ mixedBin, in []mixedItem) bool { return total(in, kgOf) >= 3*len(in) })
}

func (m *mixture) linkItems() {
	if m.maybe("--together order") {
		m.forEachItem(func(it, other mixedItem, _, bin, otherBin int) bool {
			return it.order == 0 || it.order != other.order || bin == otherBin
		})
	}
	if m.maybe("--conflicts clash") {
		m.forEachItem(func(it, _ mixedItem, k, bin, otherBin int) bool { return it.clash != k || bin < 0 || bin != otherBin })
	}
	if m.maybe("--needs needs") {
		inOrder := m.IntN(2) == 0
		if inOrder {
			m.flags = append(m.flags, "--in-order")
		}
		m.forEachItem(func(it, _ mixedItem, k, bin, otherBin int) bool {
			return it.needs != k || bin < 0 || otherBin >= 0 && (!inOrder || otherBin <= bin)
		})
	}
	if m.maybe("--include I1") {
		m.overall = append(m.overall, func(binOf []int) bool { return binOf[0] >= 0 })
	}
	if m.goal == "value" && m.maybe("--rule count_<=_4") {
		m.overall = append(m.overall, func(binOf []int) bool { return slices.Contains(binOf, -1) })
	}
}

func (m *mixture) tables() (items, bins string) {
	named := func(prefix string, n int) string { return strings.Repeat(prefix+strconv.Itoa(n), min(n, 1)) }
	items, bins = "name,kg,litres,value,day,order,class,only,needs,clash\n", "bin,kg,litres,least,day,cost,have\n"
	for i, it := range m.items {
		items += fmt.Sprintf("I%d,%d,%d,%d,%d,%s,%s,%s,%s,%s\n", i+1, it.kg, it.litres, it.value, it.day,
			named("O", it.order), named("C", it.class), named("B1/B", it.only), named("I", it.needs), named("I", it.clash))
	}
	for _, b := range m.bins {
		bins += fmt.Sprintf("B%d,%d,%d,%d,%d,%d,1\n", b.number, b.kg, b.litres, b.least, b.day, b.cost)
	}
	return items, bins
}

// score returns what the goal measures of a placement, negated where less is better.
func (m *mixture) score(binOf []int) (score int, valid bool) {
	if slices.Contains(binOf, -1) && (m.goal == "fewest" || m.goal == "even") {
		return 0, false
	}
	for at, b := range m.bins {
		var in []mixedItem
		for i, it := range m.items {
			if binOf[i] == at {
				in = append(in, it)
			}
		}
		switch {
		case in == nil:
		case slices.ContainsFunc(m.eachBin, func(holds func(mixedBin, []mixedItem) bool) bool { return !holds(b, in) }):
			return 0, false
		case m.costed:
			score -= b.cost
		case m.goal == "fewest":
			score--
		case m.goal == "even":
			score = min(score, -total(in, kgOf))
		case m.goal == "match":
			score += total(in, kgOf)
		default:
			score += total(in, func(it mixedItem) int { return it.value })
		}
	}
	return score, !slices.ContainsFunc(m.overall, func(holds func([]int) bool) bool { return !holds(binOf) })
}

func TestPackAgreesWithBruteForceOnMixturesOfFlags(t *testing.T) {
	inFolder(t)
	for seed := range uint64(*packCases) {
		m := newMixture(seed)
		var scores []int
		for code := range 1 << 10 {
			if score, valid := m.score([]int{code&3 - 1, code>>2&3 - 1, code>>4&3 - 1, code>>6&3 - 1, code>>8&3 - 1}); valid {
				scores = append(scores, score)
			}
		}
		code, want := exitInfeasible, ""
		if scores != nil {
			code, want = exitDone, strings.TrimPrefix(strconv.Itoa(slices.Max(scores)), "-")
		}
		items, bins := m.tables()
		writeFile(t, "items.csv", items)
		writeFile(t, "bins.csv", bins)
		if r := packed(t, code, m.flags...); string(r.Value) != want {
			t.Fatalf("seed %d, %q: got %s, want %s\n%s%s", seed, m.flags, r.Value, want, items, bins)
		}
	}
}
