package mip

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
)

// graph solves one budget over items of which many pairs conflict, by a branch and bound
// on bit sets (Coniglio, Furini and San Segundo 2021). There the linear relaxation is both
// slow and weak, because a model can hold only a few of the graph's cliques.
//
// Put any price on weight, and let an item's gain be its value less its price. Give some
// cliques a share each, so that the shares of an item's cliques cover its gain. A solution
// holds at most one item of a clique. So it is worth no more than all the shares and the
// price of the room. The search covers items for as long as that bound stays below the best
// value. A better solution must hold one of the other items, and it tries each of those.
//
// Some dense graphs, such as those of overlapping intervals, suit the tree after all.
type graph struct {
	solver    *Solver
	model     *Model
	items     []knapsack.Item // by falling value per weight
	variables []int32         // by item
	conflicts []bitset.Set
	depths    []*graphDepth
	gain      []int64
	left      bitset.Set // the items that no clique has covered yet
	open      bitset.Set // those that could join the clique
	clique    []int32
	path      []int32
	best      Outcome
	watch     watcher
	rival     rival
}

// graphDepth is the memory of the search at one depth.
type graphDepth struct {
	candidates bitset.Set
	tries      []graphTry // the last goes first
}

// graphTry is an item to try, with a bound on the solutions that hold none of those tried before it.
type graphTry struct {
	item  int32
	bound int64
}

const (
	maxGraphItems = 4096
	leastDensity  = 8  // one in so many pairs must conflict; on sparser random graphs the tree is faster
	fewItems      = 12 // unless the budget has room for fewer of mean weight: then half as many pairs will do
)

// solveAsGraph solves a model of 0/1 variables with many conflicts and at most one budget, and
// reports whether it is one.
func (s *Solver) solveAsGraph(m *Model, floor int64, watch watcher) (o Outcome, fits bool) {
	budget, cliques, ok := m.asGraph()
	n := int64(len(m.Value))
	bytes := n * (n/8 + 128) // the graph, and the search's memory for one depth
	if !ok || !s.account.reserve(bytes) {
		return o, false
	}
	defer s.account.release(bytes)
	g := &graph{solver: s, model: m, best: Outcome{nil, floor, m.best}, watch: watch, gain: make([]int64, n), rival: s.newRival(m, watch)}
	g.order(budget.amount)
	rarity := int64(leastDensity)
	if mean := knapsack.Sum(g.items).Weight / n; mean > 0 && budget.high/mean < fewItems {
		rarity *= 2
	}
	if rarity*g.connect(cliques) < n*(n-1) && !s.run.Tiny {
		return o, false
	}
	defer func() { s.account.release(int64(len(g.depths)) * g.depthBytes()) }()
	if !g.deepen(0) {
		return o, false
	}
	g.depths[0].candidates.Fill(int(n))
	open := g.search(0, budget.high, 0)
	g.best.Bound = max(min(g.best.Bound, open), g.best.Value)
	return g.best, true
}

// asGraph sorts the rows into cliques and a budget, which may be empty. It reports false
// if there is any other row, if a few cliques cover all conflicts, which suits the relaxation,
// or if the numbers are so large that their products could overflow.
func (m *Model) asGraph() (budget row, cliques []int, ok bool) {
	n, rows := m.size()
	if n > maxGraphItems || m.worst < 0 || slices.Max(m.Upper) > 1 {
		return budget, nil, false
	}
	budget.amount = make([]int64, n)
	total := int64(0)
	for i := range rows {
		switch {
		case m.floored(i) || m.least[i] < 0:
			return budget, nil, false
		case m.high[i] == 1 && m.widest[i] == 1:
			cliques = append(cliques, i)
		case total > 0:
			return budget, nil, false
		default:
			budget, total = m.denseRow(i), m.most[i]
		}
	}
	return budget, cliques, 2*len(cliques) > n && wide.Mul(total+1, m.best+1).Len() <= 61
}

func (g *graph) order(weights []int64) {
	values := g.model.Value
	for j := range values {
		g.variables = append(g.variables, int32(j))
	}
	slices.SortStableFunc(g.variables, func(a, b int32) int {
		return cmp.Or(wide.Compare(values[b], weights[a], values[a], weights[b]), cmp.Compare(values[b], values[a]))
	})
	for _, j := range g.variables {
		g.items = append(g.items, knapsack.Item{Weight: weights[j], Value: values[j]})
	}
}

// connect builds the graph, and returns the number of ordered pairs that conflict.
func (g *graph) connect(cliques []int) (pairs int64) {
	n := len(g.items)
	place := make([]int, n)
	g.conflicts = make([]bitset.Set, n)
	for i, j := range g.variables {
		place[j] = i
		g.conflicts[i].Reset(n)
	}
	for _, i := range cliques {
		index, _ := g.model.rows.line(i)
		g.open.Reset(n)
		for _, j := range index {
			g.open.Add(place[j])
		}
		for _, j := range index {
			g.conflicts[place[j]].Unite(g.open)
		}
	}
	for i, others := range g.conflicts {
		others.Remove(i)
		pairs += int64(others.Count())
	}
	return pairs
}

func (g *graph) depthBytes() int64 { return 64 + 33*int64(len(g.items)) }

// deepen makes room for the search at a depth, and reports false if the memory limit forbids it.
func (g *graph) deepen(depth int) bool {
	if depth == len(g.depths) && g.solver.account.reserve(g.depthBytes()) {
		g.depths = append(g.depths, new(graphDepth))
	}
	return depth < len(g.depths)
}

// search looks for better solutions that add candidates to the path, which leaves some room
// and has some value. It returns a bound on those that a limit kept it from.
func (g *graph) search(depth int, room, value int64) (open int64) {
	d := g.depths[depth]
	for i := range d.candidates.All() {
		if g.items[i].Weight > room {
			d.candidates.Remove(i)
		}
	}
	if value > g.best.Value || depth <= 2 {
		g.complete(d.candidates, room, value)
	}
	g.cover(d, room, value)
	for _, try := range slices.Backward(d.tries) {
		g.rival.offer(&g.best)
		switch {
		case try.bound <= g.best.Value || g.best.Proved():
			return NoFloor
		case !d.candidates.Has(int(try.item)):
			continue
		case g.solver.stopped() || !g.deepen(depth+1):
			return try.bound
		}
		it, next := g.items[try.item], &g.depths[depth+1].candidates
		d.candidates.Remove(int(try.item))
		next.Copy(d.candidates)
		next.Subtract(g.conflicts[try.item])
		g.path = append(g.path, try.item)
		open := g.search(depth+1, room-it.Weight, value+it.Value)
		g.path = g.path[:depth]
		if open > g.best.Value {
			return try.bound
		}
	}
	return NoFloor
}

// complete adds candidates to the path greedily, and keeps the solution if it is the best.
func (g *graph) complete(candidates bitset.Set, room, value int64) {
	path := g.path
	g.left.Copy(candidates)
	for i := first(g.left, 0); i >= 0; i = first(g.left, i) {
		g.left.Remove(i)
		if g.items[i].Weight <= room {
			path, room, value = append(path, int32(i)), room-g.items[i].Weight, value+g.items[i].Value
			g.left.Subtract(g.conflicts[i])
		}
	}
	if value > g.best.Value {
		g.best.Value, g.best.Units = value, make([]int64, len(g.items))
		for _, i := range path {
			g.best.Units[g.variables[i]] = 1
		}
		g.watch(value, g.best.Bound, true)
	}
}

// first returns the first position in a set that has none before from, or -1.
func first(s bitset.Set, from int) int {
	for w := from >> 6; w < len(s); w++ {
		if s[w] != 0 {
			return w<<6 + bits.TrailingZeros64(s[w])
		}
	}
	return -1
}

// grow makes g.clique from the first item that is left and as many others as a greedy pass finds.
func (g *graph) grow(item int) {
	g.open.Copy(g.left)
	g.clique = g.clique[:0]
	for ; item >= 0; item = first(g.open, item) {
		g.clique = append(g.clique, int32(item))
		for w, others := range g.conflicts[item] {
			g.open[w] &= others
		}
	}
	g.solver.work += int64(len(g.clique) * (8 + len(g.open)))
}

// price divides the candidates into cliques, and fills the room with the first of each. The
// item that does not fit gives the price, as a value per weight.
func (g *graph) price(candidates bitset.Set, room int64) knapsack.Item {
	g.left.Copy(candidates)
	for i := first(g.left, 0); i >= 0; i = first(g.left, i) {
		room -= g.items[i].Weight
		if room < 0 {
			return g.items[i]
		}
		g.grow(i)
		for _, k := range g.clique {
			g.left.Remove(int(k))
		}
	}
	return knapsack.Item{Weight: 1}
}

// cover lists the candidates to try, and drops those whose gain is too far below 0. To keep
// to whole numbers, its values are times the price's weight.
func (g *graph) cover(d *graphDepth, room, value int64) {
	price := g.price(d.candidates, room)
	bound, target := value*price.Weight+room*price.Value, (max(g.best.Value, -1)+1)*price.Weight
	covered := func(i int) {
		g.left.Remove(i)
		if bound >= target {
			d.tries = append(d.tries, graphTry{int32(i), bound / price.Weight})
		}
	}
	d.tries = d.tries[:0]
	g.left.Copy(d.candidates)
	for i := range d.candidates.All() {
		g.gain[i] = g.items[i].Value*price.Weight - g.items[i].Weight*price.Value
		if g.gain[i] <= 0 {
			covered(i)
		}
	}
	slices.Reverse(d.tries)
	for i := first(g.left, 0); i >= 0; i = first(g.left, i) {
		g.grow(i)
		share := g.gain[i]
		for _, k := range g.clique {
			share = min(share, g.gain[k])
		}
		bound += share
		for _, k := range g.clique {
			g.gain[k] -= share
			if g.gain[k] == 0 {
				covered(int(k))
			}
		}
	}
	for i := range d.candidates.All() {
		if bound+g.gain[i] < target {
			d.candidates.Remove(i)
		}
	}
}
