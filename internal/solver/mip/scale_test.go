package mip

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// priced returns items whose values follow their costs, under a budget of so much for each.
func priced(r *rand.Rand, n int, each int64) *Model {
	m := NewModel(nil, nil)
	for j := range n {
		cost := 1000 + r.Int64N(99_000)
		m.AddVariable(1)
		m.Value[j] = cost + r.Int64N(30_000)
		m.AddTerm(j, cost)
	}
	m.EndRow(0, each*int64(n))
	return m
}

func (m *Model) addGroups(size int, most int64) *Model {
	for j := range m.Value {
		m.AddTerm(j, 1)
		if j%size == size-1 {
			m.EndRow(0, most)
		}
	}
	return m
}

func (m *Model) addChain() *Model {
	for j := 1; j < len(m.Value); j++ {
		m.AddTerm(j-1, -1)
		m.AddTerm(j, 1)
		m.EndRow(-1, 0)
	}
	return m
}

// provedWithin solves a model with a limit on the work, and returns the outcome and the work done.
func provedWithin(t *testing.T, m *Model, work int64) (Outcome, int64) {
	t.Helper()
	s := newSolver(t, 1)
	s.LimitWork(work)
	o := s.Solve(m, NoFloor, nil)
	if !o.Proved() || o.Units != nil && !keeps(m, o.Units) {
		t.Fatalf("after %d of work: %d to %d", s.Work(), o.Value, o.Bound)
	}
	return o, s.Work()
}

func TestWorkGrowsWithTheRowsOfGroupsAndChains(t *testing.T) {
	for name, draw := range map[string]func(*rand.Rand, int) *Model{
		"groups": func(r *rand.Rand, n int) *Model { return priced(r, n, 700).addGroups(100, 2) },
		"chain":  func(r *rand.Rand, n int) *Model { return priced(r, n, 15_000).addChain() },
	} {
		r := rand.New(rand.NewPCG(1, 6))
		_, small := provedWithin(t, draw(r, 4000), 1<<30)
		if _, large := provedWithin(t, draw(r, 40_000), 1<<30); large > 15*small {
			t.Errorf("%s: ten times the rows take %d of work, after %d", name, large, small)
		}
	}
}

func TestEqualItemsAreNotTriedOneByOne(t *testing.T) {
	m := NewModel(nil, nil)
	for j := range 90 {
		m.AddVariable(1)
		m.Value[j] = -[]int64{3, 3, 50}[j%3]
		m.AddTerm(j, -m.Value[j])
	}
	m.EndRow(1030, knapsack.MaxTotal)
	if o, _ := provedWithin(t, m.addGroups(90, 29), 1<<20); o.Value != -1050 {
		t.Errorf("the optimum is %d", o.Value)
	}
}

func TestDivisibilityDecidesAnEquation(t *testing.T) {
	equation := func(value, amount []int64, last, sum int64) *Model {
		m := NewModel(value, []int64{1e9, 1e9, last})
		for j, a := range amount {
			m.AddTerm(j, a)
		}
		m.EndRow(sum, sum)
		return m
	}
	if o, _ := provedWithin(t, equation([]int64{5, -3, 1}, []int64{13, -13, 14}, 1, 20), 1<<20); o.Units != nil {
		t.Errorf("%v makes 20", o.Units)
	}
	// The sum is 1 more than a multiple of 30, so it takes a six, a ten and an odd number of fifteens.
	const fifteens = (3e8 + 1 - 16) / 15
	if o, _ := provedWithin(t, equation([]int64{-7, -11, -15}, []int64{6, 10, 15}, 1e9, 3e8+1), 1<<20); o.Value != -18-15*fifteens {
		t.Errorf("the optimum is %d", o.Value)
	}
}

func TestABudgetIsFilledExactlyUnderGroups(t *testing.T) {
	for seed := range uint64(3) {
		r, m := rand.New(rand.NewPCG(seed, 7)), NewModel(nil, nil)
		for j := range 180 {
			m.AddVariable(1)
			m.Value[j] = 2e7 + r.Int64N(1e7)
			m.AddTerm(j, m.Value[j])
		}
		m.EndRow(0, 6e8+1)
		if o, _ := provedWithin(t, m.addGroups(3, 1), 1<<28); o.Value != 6e8+1 {
			t.Errorf("seed %d: the optimum is %d", seed, o.Value)
		}
	}
}

func TestAStoppedSolveStillChoosesNothing(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for name, run := range map[string]*knapsack.Run{
		"time":   {Context: ended},
		"memory": {Context: t.Context(), Settings: knapsack.Settings{MemoryLimit: 1}},
	} {
		m, s := priced(rand.New(rand.NewPCG(1, 8)), 50_000, 15_000).addChain(), NewSolver(run)
		if o := s.Solve(m, NoFloor, nil); !keeps(m, o.Units) || o.Proved() || s.Work() > 0 {
			t.Errorf("%s: %d to %d, after %d of work", name, o.Value, o.Bound, s.Work())
		}
	}
}
