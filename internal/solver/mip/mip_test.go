package mip

import (
	"math/rand/v2"
	"testing"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// budgets returns a model of several budgets, whose values follow their weights.
func budgets(r *rand.Rand, n, rows int) *Model {
	m := NewModel(make([]int64, n), make([]int64, n))
	for range rows {
		for j := range n {
			weight := 1 + r.Int64N(1000)
			m.Value[j], m.Upper[j] = m.Value[j]+weight+r.Int64N(300), 1
			m.AddTerm(j, weight)
		}
		m.EndRow(0, int64(n)*200)
	}
	return m
}

func newSolver(t *testing.T, threads int) *Solver {
	return NewSolver(&knapsack.Run{Settings: knapsack.Settings{Threads: threads}, Context: t.Context()})
}

// The work done so far decides where tasks end, and so which of several tied optima is found.
func TestWorkDoesNotDependOnThreads(t *testing.T) {
	for seed := range uint64(4) {
		work := func(threads int) int64 {
			s := newSolver(t, threads)
			s.LimitWork(40 << 20)
			s.Solve(budgets(rand.New(rand.NewPCG(seed, 0)), 80, 5), NoFloor, nil)
			return s.Work()
		}
		if one, four := work(1), work(4); one != four {
			t.Errorf("seed %d: the work is %d on one thread and %d on four", seed, one, four)
		}
	}
}

// One item that takes nearly a whole budget keeps that row open to propagation at every step.
func TestTheGreedyPassIsLinearBesideAGiantItem(t *testing.T) {
	const n = 10_000
	m := budgets(rand.New(rand.NewPCG(1, 0)), n, 2)
	m.rows.amount[0] = m.high[0] - 1
	m.finish()
	s := newSolver(t, 1)
	s.LimitWork(1)
	o := s.branchAndBound(m, NoFloor, unwatched)
	if o.Units == nil || m.sum(0, o.Units) > m.high[0] || m.sum(1, o.Units) > m.high[1] {
		t.Errorf("there is no solution that keeps the rows; the value is %d", o.Value)
	}
	if passes := s.Work() / m.length(); passes > 300 {
		t.Errorf("the root took the work of %d passes over the model", passes)
	}
}

// Setting an item that many others need visits a row for each of them.
func TestListingABlockCountsItsRows(t *testing.T) {
	const n = 1601
	m := budgets(rand.New(rand.NewPCG(1, 0)), n, 1)
	for j := range n - 1 {
		m.AddTerm(j, 1)
		m.AddTerm(n-1, -1)
		m.EndRow(-1, 0)
	}
	m.finish()
	b := newBlocks(m, 0, nil, m.prerequisites(0), 0)
	b.set(n-1, 1, 1)
	if b.credit > -100 {
		t.Errorf("%d rows cost a credit of %d", n-1, -b.credit)
	}
}

// Each variable is dominated by all before it, and it takes 400 comparisons to rule one out.
func TestDominanceEndsWhereItDoesNotPay(t *testing.T) {
	const n, most = 20_000, 400
	m := NewModel(make([]int64, n), make([]int64, n))
	for _, growth := range []int64{0, 1} {
		for j := range n {
			m.Value[j], m.Upper[j] = int64(n-j), 1
			m.AddTerm(j, 1+growth*int64(j))
		}
		m.EndRow(0, most+growth*most*most)
	}
	m.finish()
	var d domain
	d.open(m)
	newSolver(t, 1).fixDominated(&d)
	if d.fixed(n - 1) {
		t.Error("the pass went on to the last variable")
	}
}
