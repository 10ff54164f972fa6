// Package branch proves an optimum by cases, each with prices of its own.
//
// One price on weight assumes that the last unit of capacity can be filled at no loss.
// On price lists that often fails, as when all prices end in 99. This search is a branch
// and bound that splits on sums, such as the number of items, and not only on single
// items (split.go, thin.go). Each case, a node, has a small linear relaxation
// (simplex.go) whose prices give an exact bound (price.go).
//
// The node with the highest bound gets the next visit, with twice the work of its last.
// That goes to a bound from residues (group.go), a local search (local.go) and a core
// search (descent.go). If those do not settle the node, and a split pays, it is split.
package branch

import (
	"cmp"
	"math/rand/v2"

	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/queue"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/solver/kernel"
)

// Search is one search by cases. The zero value is ready, and its memory is reused.
type Search struct {
	run      *knapsack.Run
	best     *knapsack.Best
	items    []knapsack.Item
	capacity int64
	level    kernel.Level
	memory   knapsack.Account
	source   rand.PCG // seeded alike for every search, so that answers repeat
	random   *rand.Rand

	work, credit int64
	prepared     bool

	columns    []column
	byWeight   []int32
	totalValue int64
	directions []*direction
	guesses    int
	waiting    queue.Queue[*node]
	lo, hi     []int64 // of the node that was loaded last

	simplex
	lattice lattice
	leaf    leaf
	group   group
	local   local
	pass    pass

	counts      []int64
	taken, pool []int32
	set         bitset.Set
}

const (
	// bytesPerItem covers the columns, the simplex method, the directions and the leaf.
	bytesPerItem = 500
	// keptBytes is the most memory that a finished search keeps for the next.
	keptBytes = 16 << 20
)

// Start begins a search. Each item has a positive weight and value, and they do not
// all fit together. Call Finish before the next Start.
func (s *Search) Start(run *knapsack.Run, items []knapsack.Item, capacity int64) {
	s.run, s.items, s.capacity, s.level, s.memory = run, items, capacity, kernel.For(run), knapsack.Account{Run: run}
	s.work, s.credit, s.prepared, s.waiting.Before = 0, 0, false, (*node).before
}

// Finish gives the reserved memory back.
func (s *Search) Finish() {
	s.closeLeaf()
	s.waiting.Clear()
	clear(s.directions)
	s.directions, s.items, s.guesses = s.directions[:0], nil, 0
	s.local.held, s.group.reserved, s.group.factor = 0, 0, 0
	large := s.memory.Held > keptBytes
	s.memory.Keep(0)
	if large {
		*s = Search{}
	}
}

// Advance does about so much more work, counted in states, or less if it proves the
// best value or must stop. What one call does too much, the next does less.
func (s *Search) Advance(best *knapsack.Best, work int64) (stop knapsack.Stop) {
	s.best, s.credit = best, s.credit+work
	if !s.prepared && (s.credit < s.firstBudget() || !s.prepare()) {
		if s.prepared {
			return knapsack.OutOfMemory
		}
		return knapsack.NoStop
	}
	for {
		if s.waiting.Len() == 0 {
			best.Tighten(best.Value)
		} else {
			best.Tighten(s.waiting.First().bound)
		}
		if best.Proved() || stop != knapsack.NoStop || s.work >= s.credit {
			return stop
		}
		stop = s.visit(s.waiting.Pop())
		if stop == knapsack.NoStop {
			stop = s.run.Stop()
		}
	}
}

// firstBudget is the work of a node's first visit, which is about that of examining it.
func (s *Search) firstBudget() int64 {
	if s.run.Tiny {
		return 1
	}
	return 6000 + 12*int64(len(s.items))
}

// prepare queues the root, unless memory runs out.
func (s *Search) prepare() bool {
	s.prepared = true
	if !s.memory.Reserve(bytesPerItem * int64(len(s.items))) {
		return false
	}
	s.source.Seed(1, 2)
	s.random = rand.New(&s.source)
	s.findColumns()
	s.byWeight, s.costs, s.totalValue = s.byWeight[:0], s.costs[:0], 0
	root := &node{bound: s.best.Bound}
	for j, c := range s.columns {
		s.byWeight, s.totalValue = append(s.byWeight, int32(j)), s.totalValue+c.Value*c.size
		s.costs = append(s.costs, float64(c.Value)*(1+float64(perturbation*s.random.Float64())))
		root.at = append(root.at, c.size)
	}
	s.costs = append(s.costs, make([]float64, mostRows)...)
	knapsack.Sort(s.byWeight, func(i, j int32) int { return cmp.Compare(s.columns[i].Weight, s.columns[j].Weight) }, s.run.Stopped)
	root = root.child(s.newDirection(func(j int) int64 { return s.columns[j].Weight }), limit{int32(len(s.columns)), 0, s.capacity})
	s.relax(root)
	s.work += 32 * int64(len(s.columns))
	return s.push(root)
}

// nodeBytes covers a node, a row of its own, and the children that it may hold.
func (s *Search) nodeBytes() int64 { return 2048 + 40*int64(len(s.columns)) }

// push queues a new node if it can beat the best value. It reports false if memory runs out.
func (s *Search) push(n *node) bool {
	if n.bound <= s.best.Value {
		return true
	}
	n.budget, n.descent.stride = max(s.firstBudget(), s.work/32), 1
	s.waiting.Push(n)
	return s.memory.Reserve(s.nodeBytes())
}

// visit works on a node, and queues it again or its children.
func (s *Search) visit(n *node) (stop knapsack.Stop) {
	n.bound = min(n.bound, s.best.Bound)
	if s.leaf.node != n {
		s.open(n)
	}
	bound := n.bound
	s.boundByGroup(3 * n.budget)
	s.run.GainedIf(knapsack.Residues, n.bound < bound)
	if s.run.Uses(knapsack.Neighbours) {
		value := s.best.Value
		s.explore(n.budget / 2)
		s.run.GainedIf(knapsack.Neighbours, s.best.Value > value)
	}
	end := s.work + n.budget
	stop = s.descend(n.budget)
	if stop == knapsack.NoStop && n.bound > s.best.Value && s.work >= end {
		n.budget = min(2*n.budget, 1<<40)
		if !n.examined && s.run.Uses(knapsack.Branching) {
			s.examine(n)
		}
		if s.pays(n, max(s.best.Value, s.pass.floor)) {
			for _, c := range n.split.children {
				c.bound = min(c.bound, n.bound)
				if !s.push(c) {
					stop = knapsack.OutOfMemory
				}
			}
			n.bound = s.best.Value
			s.run.Gained(knapsack.Branching, 1)
			s.run.GainedIf(knapsack.Directions, n.split.onSum)
		} else if s.run.Uses(knapsack.Tilting) && s.tilt(n, max(s.best.Value, s.pass.floor)) {
			s.run.Gained(knapsack.Tilting, 1)
			n.bound, n.budget = min(n.bound, n.guide.bound(wide.Int{})), n.budget/2
			s.closeLeaf()
		}
	}
	if n.bound > s.best.Value {
		s.waiting.Push(n)
	} else {
		s.closeLeaf()
		s.memory.Keep(s.memory.Held - s.nodeBytes())
	}
	return stop
}

func (s *Search) closeLeaf() {
	s.endPass()
	s.group.reset()
	s.leaf.node = nil
}
