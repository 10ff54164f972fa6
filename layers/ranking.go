package layers

import (
	"context"
	"slices"
	"sync"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/questions"
	"github.com/paretopack/paretopack/internal/solver/dominance"
	"github.com/paretopack/paretopack/internal/solver/restate"
)

// Ranking places the items of a problem on their layers, as [paretopack.Explain]
// does, and names the items behind each verdict. Unlike a [Structure] it allows
// quantities, and it has no subsets. It is safe for concurrent use.
type Ranking struct {
	// Status is Optimal, or why the work stopped. A stopped ranking has no layers.
	Status paretopack.Status
	// Room is the capacity that the must-haves leave.
	Room int64
	// Layers is the number of layers. The first FixedLayers of them are taken whole,
	// and none from CutoffLayer on is needed. CutoffLayer may be one past the last.
	Layers, FixedLayers, CutoffLayer int

	positions []int   // in Problem.Items of the items that have a layer, ascending
	byRank    []int32 // indexes of positions, in item order
	layers    *dominance.Layers
	rivals    func() []dominance.Rivals
}

// Rank finds the layers of p in O(n log n) time. An error means an invalid problem.
// Of the options it uses the memory limit.
func Rank(ctx context.Context, p paretopack.Problem, opts ...paretopack.Option) (*Ranking, error) {
	var m restate.Model
	problem := model.FromPlain(p, nil)
	if err := m.Load(&problem); err != nil {
		return nil, err
	}
	r := &Ranking{Room: p.Capacity - m.Base.Weight}
	run := new(knapsack.Run)
	knapsack.Start(ctx, run, opts)
	if !run.Reserve((dominance.BytesPerItem + dominance.LayerBytesPerItem) * int64(len(p.Items))) {
		r.Status = paretopack.OutOfMemory
		return r, nil
	}
	ranked := questions.Rank(&problem)
	order := dominance.Order{Pacer: knapsack.Pacer{Stop: run.Stopped}}
	found, ok := order.Layers(ranked.Items, ranked.Units, r.Room)
	if !ok {
		r.Status = paretopack.Status(run.Stop())
		return r, nil
	}
	sorted := dominance.Order{Items: order.Items, Position: order.Position} // without the scratch memory
	r.Status, r.positions, r.byRank, r.rivals = paretopack.Optimal, ranked.Positions, sorted.Position, sync.OnceValue(sorted.Rivals)
	r.layers, r.Layers, r.FixedLayers, r.CutoffLayer = found, found.Len(), found.Fixed, found.Cutoff+1
	return r, nil
}

// LayerOf returns the layer of Problem.Items[item]. It is 0 if the item has no
// weight, no worth, or no unit that is neither excluded nor a must-have.
func (r *Ranking) LayerOf(item int) int {
	if i, ok := slices.BinarySearch(r.positions, item); ok {
		return int(r.layers.Of[i]) + 1
	}
	return 0
}

// Layer returns the items of layer k in item order, for k from 1 to r.Layers.
func (r *Ranking) Layer(k int) []int {
	ranks := r.layers.Ranks(k - 1)
	items := make([]int, len(ranks))
	for i, rank := range ranks {
		items[i] = r.positions[r.byRank[rank]]
	}
	return items
}

// Rivals are the items that one item is compared with. Only items that have a layer
// count, and each counts once, whatever its quantity.
type Rivals struct {
	// Dominators is how many items dominate it, and Unbeaten is how many other items
	// it does not dominate.
	Dominators, Unbeaten int
	// Leaders are up to four of the dominators, the most valuable first.
	Leaders []int
}

// Rivals returns the rivals of Problem.Items[item], which are none if it has no
// layer. The first call finds those of all items, in O(n log n) time.
func (r *Ranking) Rivals(item int) Rivals {
	i, ok := slices.BinarySearch(r.positions, item)
	if !ok {
		return Rivals{}
	}
	found := &r.rivals()[i]
	rivals := Rivals{Dominators: int(found.Dominators), Unbeaten: int(found.Unbeaten)}
	for _, leader := range found.Leaders() {
		rivals.Leaders = append(rivals.Leaders, r.positions[leader])
	}
	return rivals
}
