// Package layers is the Pareto-layer method for the 0/1 knapsack problem, from
// S. V. Chebakov and L. V. Serebryanaya, "Construction of Generating Feasible
// Subsets in the Knapsack Problem", Doklady BGUIR 23(2), 2025.
//
// [Analyze] sorts a problem's items into layers by dominance. The [Structure] that
// it returns says what that alone settles, builds the paper's generating subsets,
// and lists and counts the [Family] of subsets among which an optimum lies. [Solve]
// searches that family. The page docs/method.md teaches the method.
//
// Items are known by their positions in Problem.Items, from 0. Layers, parts and
// labels count from 1, as in the paper. Item order is weight up, then value down,
// then position, so dominators always come first.
package layers

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync/atomic"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/dominance"
	"github.com/paretopack/paretopack/internal/solver/restate"
)

// Dominates reports whether a is no heavier and no less valuable than b, and not
// the same pair.
func Dominates(a, b paretopack.Item) bool {
	return dominance.Dominates(knapsack.Item(a), knapsack.Item(b))
}

// Structure is a problem's layers, and what they say about its optimum. It is safe
// for concurrent use.
type Structure struct {
	// Layers is the number of layers. The first FixedLayers of them are in every
	// member of the family, and leave ResidualCapacity.
	Layers, FixedLayers int
	ResidualCapacity    int64

	// StartLayer is the first that is not fixed. FillingLayer is the first whose
	// running weight, FillingWeight, reaches the residual capacity. No member of the
	// family has an item in CutoffLayer or later, which may be one past the last.
	// All four are 0 where everything fits.
	StartLayer, FillingLayer, CutoffLayer int
	FillingWeight                         int64

	size     int           // of Problem.Items
	settled  []int         // the items that are taken before the method starts
	base     knapsack.Item // their totals
	origin   []int32       // the position in Problem.Items of each item in a layer; nil if all are
	order    dominance.Order
	layers   *dominance.Layers
	verdicts *atomic.Pointer[[]dominance.Verdict] // found on first use
}

// Layer holds the items that nothing dominates once the layers before it are removed.
type Layer struct {
	Items  []int // in item order
	Weight int64

	// Depth is how many later layers hold an item that some item of this layer does
	// not dominate. They are its group, and follow it without a gap.
	Depth int

	// RunningWeight is the weight from the start layer to this one, or 0 if this one
	// is fixed.
	RunningWeight int64
}

// ErrQuantities is what [Analyze] returns for a quantity above 1.
var ErrQuantities = errors.New("layers and their subsets need single items, but there is a quantity above 1")

// Analyze finds the layers of p and their structure, in O(n log n) time. An error
// means an invalid problem, [ErrQuantities], or that ctx finished first.
//
// Some items are set aside, and are in no layer. Must-haves, and items with a value
// but no weight, are in every subset. Excluded items, and others whose value is 0 or
// less, are in none.
func Analyze(ctx context.Context, p paretopack.Problem) (*Structure, error) {
	var m restate.Model
	if err := m.Load(new(model.FromPlain(p, nil))); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(p.Quantities, func(units int64) bool { return units > 1 }) {
		return nil, ErrQuantities
	}
	// An item that is too heavy still has a layer, so load again with room for all.
	capacity := p.Capacity - m.Base.Weight
	p.Capacity = math.MaxInt64
	if err := m.Load(new(model.FromPlain(p, nil))); err != nil {
		return nil, err
	}

	s := &Structure{size: len(p.Items), base: m.Base, verdicts: new(atomic.Pointer[[]dominance.Verdict])}
	for _, pick := range m.Settled {
		s.settled = append(s.settled, pick.Item)
	}
	if len(m.Items) < len(p.Items) {
		s.origin = make([]int32, len(m.Items))
	}
	for i := range s.origin {
		s.origin[i] = int32(m.Origin(i))
	}
	o := dominance.Order{Pacer: knapsack.Pacer{Stop: finished(ctx)}}
	l, ok := o.Layers(m.Items, nil, capacity)
	if !ok {
		return nil, ctx.Err()
	}
	s.layers, s.order = l, dominance.Order{Items: o.Items, Position: o.Position, Capacity: capacity} // without the scratch memory
	s.Layers, s.FixedLayers, s.ResidualCapacity = l.Len(), l.Fixed, l.Residual
	if l.Fixed < l.Len() {
		s.StartLayer, s.FillingLayer, s.CutoffLayer = l.Fixed+1, l.Filling+1, l.Cutoff+1
		s.FillingWeight = l.Weight(l.Fixed, l.Filling+1)
	}
	return s, nil
}

func finished(ctx context.Context) func() bool { return func() bool { return ctx.Err() != nil } }

// allVerdicts returns the verdicts of the items in layers, or false if it is stopped.
func (s *Structure) allVerdicts(stop func() bool) ([]dominance.Verdict, bool) {
	if known := s.verdicts.Load(); known != nil {
		return *known, true
	}
	o := s.order // a copy, with scratch memory of its own
	o.Stop = stop
	verdicts, ok := o.Verdicts(dominance.Equal)
	if ok {
		s.verdicts.Store(&verdicts)
	}
	return verdicts, ok
}

// position returns the position in Problem.Items of a rank.
func (s *Structure) position(rank int) int {
	if s.origin == nil {
		return int(s.order.Position[rank])
	}
	return int(s.origin[s.order.Position[rank]])
}

func (s *Structure) appendPositions(positions []int, ranks []int32) []int {
	positions = slices.Grow(positions, len(ranks))
	for _, rank := range ranks {
		positions = append(positions, s.position(int(rank)))
	}
	return positions
}

// find returns where an item is among those in layers, or false if it is set aside.
func (s *Structure) find(item int) (int, bool) {
	if item < 0 || item >= s.size {
		panic("layers: item out of range")
	}
	if s.origin == nil {
		return item, true
	}
	return slices.BinarySearch(s.origin, int32(item))
}

// Layer returns layer k, for k from 1 to s.Layers.
func (s *Structure) Layer(k int) Layer {
	l := s.layers
	return Layer{
		Items:         s.appendPositions(nil, l.Ranks(k-1)),
		Weight:        l.Weight(k-1, k),
		Depth:         int(l.Depth[k-1]),
		RunningWeight: l.Weight(min(l.Fixed, k), k),
	}
}

// LayerOf returns the layer of Problem.Items[item], or 0 if it is set aside.
func (s *Structure) LayerOf(item int) int {
	if i, ok := s.find(item); ok {
		return int(s.layers.Of[i]) + 1
	}
	return 0
}

// Verdict returns what dominance alone says about Problem.Items[item]. It depends
// on the weights and on the order of the values, not on their size. An item that is
// set aside is Always or Never. The first call finds all verdicts, in O(n log n) time.
func (s *Structure) Verdict(item int) paretopack.Verdict {
	if i, ok := s.find(item); ok {
		verdicts, _ := s.allVerdicts(nil)
		return paretopack.Verdict(verdicts[i])
	}
	if _, taken := slices.BinarySearch(s.settled, item); taken {
		return paretopack.Always
	}
	return paretopack.Never
}

// Residual returns the problem that the fixed layers leave: the items from the
// start layer on, layer after layer, and the residual capacity. positions holds
// where each of them is in the original problem.
func (s *Structure) Residual() (residual paretopack.Problem, positions []int) {
	ranks := s.layers.Span(s.layers.Fixed, s.layers.Len())
	residual = paretopack.Problem{Items: make([]paretopack.Item, len(ranks)), Capacity: s.layers.Residual}
	for i, rank := range ranks {
		residual.Items[i] = paretopack.Item(s.order.Items[rank])
	}
	return residual, s.appendPositions(nil, ranks)
}
