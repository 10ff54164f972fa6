package method

import (
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/solver/bound"
	"github.com/paretopack/paretopack/internal/solver/dominance"
	"github.com/paretopack/paretopack/internal/solver/pareto"
)

const (
	// searchBytesPerItem covers the order, the layers, and the lists of this file.
	searchBytesPerItem = dominance.BytesPerItem + dominance.LayerBytesPerItem + 96

	// seedWork, divided by the number of items, is how many generating subsets seed
	// the search: a few milliseconds' worth, and all of them up to about 80 items.
	seedWork = 1 << 18

	firstWidth  = 16
	widthGrowth = 4
)

// Search finds the most valuable member of the family, or returns why it stopped.
// Every item must fit by itself but not all together, and best starts from the empty
// selection.
//
// The generating subsets give the first value to beat. Each round then settles what
// the verdicts and the linear bound can, and runs a beam search over the other items.
// The beam widens until it drops nothing that could have been better.
func Search(run *knapsack.Run, items []knapsack.Item, capacity int64, best *knapsack.Best) knapsack.Stop {
	s := search{budget: newBudget(run), best: best}
	width := firstWidth
	if run.Tiny {
		width = 1
	}
	if s.Grant(searchBytesPerItem*int64(len(items))) && s.prepare(items, capacity) {
		for ; !best.Proved() && !s.Stopped; width *= widthGrowth {
			s.round(width)
		}
	}
	s.Keep(0)
	if !s.Stopped || run.Stopped() {
		return run.Stop()
	}
	return knapsack.OutOfMemory
}

type search struct {
	budget
	best     *knapsack.Best
	order    dominance.Order
	verdicts []dominance.Verdict // by input position
	byRatio  []int32             // the ranks by value per weight, descending
	linear   bound.Relaxation

	// These are a round's, and kept only for their memory.
	taken, open, places []int32
	relaxed             relaxation
	list                pareto.Traced
	takers              []pareto.State
}

// prepare ranks the items and finds the first selections and bound. It reports
// whether to go on.
func (s *search) prepare(items []knapsack.Item, capacity int64) bool {
	s.order.Stop = s.Stop
	layers, ok := s.order.Layers(items, nil, capacity)
	if !ok {
		return false
	}
	s.seed(NewBuilder(&s.order, layers))
	s.verdicts, ok = s.order.Verdicts(dominance.Equal)
	if !ok {
		return false
	}
	s.sortByRatio()
	s.fillGreedily()
	var linear bound.Linear
	linear.Relax(&s.linear, linear.Survey(s.Run, items, capacity))
	s.best.Tighten(s.linear.Bound())
	return !s.Stopped
}

func (s *search) seed(b *Builder) {
	work := seedWork
	for label := range b.Labels() {
		b.Build(label)
		s.offer(b.Total.Value, b.Taken)
		work -= len(b.items)
		if work <= 0 || !s.Spend(len(b.items)) {
			return
		}
	}
}

// offer passes on a selection, given as ranks, if it is the best so far.
func (s *search) offer(value int64, ranks []int32) {
	if value > s.best.Value {
		positions := make([]int32, len(ranks))
		for i, rank := range ranks {
			positions[i] = s.order.Position[rank]
		}
		s.best.Improve(value, positions)
	}
}

func (s *search) sortByRatio() {
	items := s.order.Items
	s.byRatio = make([]int32, len(items))
	for rank := range s.byRatio {
		s.byRatio[rank] = int32(rank)
	}
	knapsack.Sort(s.byRatio, func(i, j int32) int {
		if order := wide.Compare(items[j].Value, items[i].Weight, items[i].Value, items[j].Weight); order != 0 {
			return order
		}
		return int(j - i) // the heavier first, which leaves the light ones to fill the gap
	}, func() bool { s.Stopped = s.Stopped || s.Stop(); return s.Stopped })
}

// fillGreedily takes every item that fits, by ratio. A dominator has the higher ratio,
// so this too gives a member.
func (s *search) fillGreedily() {
	var total knapsack.Item
	for k := range s.Steps(len(s.byRatio)) {
		if more := total.Plus(s.order.Items[s.byRatio[k]]); more.Weight <= s.order.Capacity {
			s.taken, total = append(s.taken, s.byRatio[k]), more
		}
	}
	s.offer(total.Value, s.taken)
}

// round looks for a better member, keeping at most width partial ones at a time.
func (s *search) round(width int) {
	settled := s.settle()
	if s.Stopped {
		return
	}
	if settled.Weight > s.order.Capacity {
		s.best.Tighten(s.best.Value)
		return
	}
	b := beam{search: s, width: width}
	b.run(settled)
	if !s.Stopped {
		s.best.Tighten(b.dropped)
	}
}

// settle lists the items that every better member holds in taken, and those that it
// may hold in open and in the relaxation. It returns the totals of taken.
//
// An item is fixed by its verdict, or because flipping it would lose more than the gap
// (Dembo and Hammer 1980).
func (s *search) settle() (total knapsack.Item) {
	gap := s.linear.Gap(s.best.Value)
	s.taken, s.open = s.taken[:0], s.open[:0]
	s.places = machine.Resize(s.places, len(s.byRatio))
	s.relaxed.reset()
	for _, rank := range s.byRatio {
		item, verdict := s.order.Items[rank], s.verdicts[s.order.Position[rank]]
		surplus := s.linear.Price.Surplus(item)
		s.places[rank] = -1
		switch {
		case !s.Spend(1):
			return total
		case verdict == dominance.Always || gap.Less(surplus):
			s.taken, total = append(s.taken, rank), total.Plus(item)
		case verdict == dominance.Open && !gap.Less(surplus.Abs()):
			s.places[rank] = s.relaxed.push(item)
		}
	}
	for rank, place := range s.places {
		if place >= 0 {
			s.open = append(s.open, int32(rank))
		}
	}
	return total
}
