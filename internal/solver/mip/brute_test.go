package mip

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

var (
	cases     = flag.Uint64("cases", 4000, "how many models to hold against brute force")
	firstCase = flag.Uint64("first-case", 0, "the seed of the first of them")
)

// drawModel returns a model with at most so many points, in which every technique finds something to do now and then.
func drawModel(r *rand.Rand, points int64) *Model {
	m, several := NewModel(nil, nil), r.IntN(4) == 0
	var hidden []int64
	var twin []int // each variable is drawn like this one
	for space := int64(1); ; {
		j, upper := len(twin), int64(1)
		if several {
			upper = 1 + r.Int64N(1<<r.IntN(5))
		}
		space *= upper + 1
		if space > points {
			break
		}
		m.AddVariable(upper)
		hidden, twin = append(hidden, r.Int64N(upper+1)*min(r.Int64N(4), 1)), append(twin, j)
		if j > 0 && r.IntN(16) == 0 {
			twin[j] = twin[r.IntN(j)]
		}
	}
	n := len(twin)
	numbers := func() []int64 {
		size := []int64{1, 4, 20, 20, 100, 1000, 1 << 30, knapsack.MaxTotal / int64(32*n+32)}[r.IntN(8)]
		list, signed, factor := make([]int64, n), r.IntN(3) == 0, []int64{1, 1, 1, 6}[r.IntN(4)]
		for j := range list {
			list[j] = 1 + r.Int64N(size)
			if r.IntN(6) > 0 {
				list[j] -= list[j] % factor
			}
			if signed && r.IntN(3) == 0 {
				list[j] *= r.Int64N(2) - 1
			}
			list[j] = list[twin[j]]
		}
		return list
	}
	copy(m.Value, numbers())
	if r.IntN(3) == 0 {
		m.Value = row{amount: m.Value}.negated().amount
	}
	for range 1 + r.IntN(4) {
		drawRows(r, m, hidden, numbers)
	}
	return m
}

// drawRows adds rows of one kind: sums near those of a hidden point, prerequisites, packings or coverings.
func drawRows(r *rand.Rand, m *Model, hidden []int64, numbers func() []int64) {
	n, kind := len(hidden), r.IntN(8)
	if kind >= 5 || n < 2 {
		amounts, sum, odds := numbers(), r.Int64N(3)-1, 1+r.IntN(3)/2
		if r.IntN(6) == 0 {
			amounts = m.Value
		}
		for j, a := range amounts {
			if r.IntN(odds) == 0 {
				m.AddTerm(j, a)
				sum += a * hidden[j]
			}
		}
		limits := [][2]int64{{-knapsack.MaxTotal, sum}, {-knapsack.MaxTotal, sum}, {sum, knapsack.MaxTotal}, {sum, sum}, {sum - r.Int64N(9), sum}}[r.IntN(5)]
		m.EndRow(limits[0], limits[1])
		return
	}
	for range 1 + r.IntN(2*n)>>r.IntN(3) {
		set := r.Perm(n)[:min(2+r.IntN(3)*min(kind/2, 1), n)]
		slices.Sort(set)
		for k, j := range set {
			m.AddTerm(j, []int64{1, 1 - 2*int64(k)}[1-min(kind/2, 1)])
		}
		switch {
		case kind == 0, kind == 1 && r.IntN(2) == 0:
			m.EndRow(0, knapsack.MaxTotal)
		case kind == 1:
			m.EndRow(-knapsack.MaxTotal, 0)
		case kind == 4:
			m.EndRow(1, knapsack.MaxTotal)
		default:
			m.EndRow(int64(r.IntN(12)/11), 1+int64(r.IntN(12)/11))
		}
	}
}

func keeps(m *Model, x []int64) bool {
	for j, units := range x {
		if units < 0 || units > m.Upper[j] {
			return false
		}
	}
	for i := range m.low {
		if sum := m.sum(i, x); sum < m.low[i] || sum > m.high[i] {
			return false
		}
	}
	return len(x) == len(m.Value)
}

// solutions yields every solution of a model.
func solutions(m *Model) func(yield func([]int64) bool) {
	return func(yield func([]int64) bool) {
		x := make([]int64, len(m.Value))
		for !keeps(m, x) || yield(x) {
			j := 0
			for ; j < len(x) && x[j] == m.Upper[j]; j++ {
				x[j] = 0
			}
			if j == len(x) {
				return
			}
			x[j]++
		}
	}
}

func TestSolveMatchesBruteForce(t *testing.T) {
	var counters knapsack.Counters
	count := *cases
	if testing.Short() {
		count /= 8
	}
	for seed := *firstCase; seed < *firstCase+count; seed++ {
		r := rand.New(rand.NewPCG(seed, 4))
		m, want := drawModel(r, 16<<r.IntN(10)), int64(NoFloor)
		for x := range solutions(m) {
			want = max(want, m.objective(x))
		}
		settings := knapsack.Settings{Threads: 1 + r.IntN(16)/15, Tiny: r.IntN(4) > 0, Counters: &counters}
		for technique := range knapsack.WithRules.Each() {
			if r.IntN(4) == 0 {
				settings.Off |= technique
			}
		}
		if r.IntN(2) == 0 { // straight to the tree, on the sparse factorisation, with every cut
			settings.Off = settings.Off&^allCuts | knapsack.ExplicitInverse | knapsack.OneRow | knapsack.MultipleChoice | knapsack.ConflictGraph
		}
		s := NewSolver(&knapsack.Run{Settings: settings, Context: t.Context()})
		got := s.Solve(m.clone(), NoFloor, func(value, bound int64) {
			if value > want || bound < want {
				t.Fatalf("case %d: progress %d to %d, but the optimum is %d", seed, value, bound, want)
			}
		})
		if got.Value != want || !got.Proved() || s.Err() != nil || want > NoFloor && (!keeps(m, got.Units) || m.objective(got.Units) != want) {
			t.Fatalf("case %d without %v: got %+v, %v; want %d", seed, settings.Off, got, s.Err(), want)
		}
	}
	for technique := range knapsack.WithRules.Each() {
		if c := counters.Of(technique); c.Calls.Load() > 0 {
			t.Logf("%v: %d calls, %d gains", technique, c.Calls.Load(), c.Gains.Load())
		}
	}
}

// A wrong cut seldom changes an optimum, so each is held against every solution.
func TestNoCutExcludesASolution(t *testing.T) {
	found := map[knapsack.Technique]int{}
	for seed := *firstCase; seed < *firstCase+*cases; seed++ {
		r := rand.New(rand.NewPCG(seed, 5))
		m := drawModel(r, 64<<r.IntN(7))
		var all [][]int64
		for x := range solutions(m) {
			all = append(all, slices.Clone(x))
		}
		s := NewSolver(&knapsack.Run{Settings: knapsack.Settings{Off: knapsack.ExplicitInverse * knapsack.Technique(seed%2)}, Context: t.Context()})
		w, root := s.worker(0), new(level)
		m.finish()
		root.openRoot(m, nil, &w.scratch)
		w.floor = m.worst - 1
		for range 4 {
			if _, open := w.relax(root); !open {
				if len(all) > 0 {
					t.Fatalf("case %d: the root is closed, but %v is a solution", seed, all[0])
				}
				break
			}
			p := separator{node: &root.node, scratch: &w.scratch}
			cuts := p.separate(s.run)
			for _, c := range cuts {
				found[c.technique]++
				if at := slices.IndexFunc(all, func(x []int64) bool { return excludes(c, x) }); at >= 0 {
					t.Fatalf("case %d: %+v excludes %v", seed, c, all[at])
				}
			}
			root = root.withCuts(cuts, &w.scratch)
		}
	}
	for technique := range allCuts.Each() {
		t.Logf("%v: %d", technique, found[technique])
		if found[technique] == 0 {
			t.Errorf("there were no %v", technique)
		}
	}
}

func excludes(c cut, x []int64) bool {
	var sum int64
	for _, t := range c.terms {
		sum += t.amount * x[t.index]
	}
	return sum > c.limit
}
