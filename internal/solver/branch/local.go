package branch

// Often very many selections meet the bound, and yet the cheapest pieces reach none of
// them: they are alike in weight, or all on one side. A local search does not need them
// in order. It starts at the linear optimum. Each step draws a few dozen cheap moves
// (moves.go), and finds their best combination by meeting in the middle.
//
// A step that went by value alone would accept any loss to fill some spare capacity, and
// leave none for the later steps, which could have filled it for nothing. So half the
// walks first charge only a little for spare capacity, and more as it shrinks.
//
// It only ever offers real selections, so no proof depends on it.

import (
	"math"
	"math/bits"

	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/solver/kernel"
	"github.com/paretopack/paretopack/internal/solver/pareto"
)

const (
	// A step's lists grow to 1/stepShare of the work at hand, within these lengths.
	shortestList = 64
	longestList  = 1 << 16
	stepShare    = 160
	// mostMoves is how many moves of a list have a bit in a trail.
	mostMoves = 63
	// patience is how many steps in a row may gain little before a fresh start.
	patience = 3
)

// local is a walk. Its losses are in units of value, at the node's own prices.
type local struct {
	counts    []int64 // the selection in hand
	at        effect  // its totals, with the weight less the capacity
	price     float64 // of weight
	allowance float64 // the loss at which it aims
	modulus   int64   // of the weights that it may move
	pool      []int32 // the columns that it may move, lightest first

	up, down, borders []int32
	used              bitset.Set
	moves, spare      []move
	sides             [2][]int32
	lists             [2]pareto.List
	merger            pareto.Merger
	held              int // the length of list that the account covers
}

// explore spends about so much work on a local search of the leaf.
func (s *Search) explore(work int64) {
	c := &s.local
	length := int(min(max(work/stepShare, shortestList), longestList))
	if s.run.Tiny {
		length = 4
	}
	if length > c.held && s.memory.Reserve(int64(length-c.held)*24*pareto.StateBytes) {
		c.held = length
	}
	for end := s.work + work; c.held > 0 && s.exploring(end); {
		s.startWalk()
		s.walk(min(length, c.held), end+work)
	}
}

func (s *Search) exploring(end int64) bool {
	return s.work < end && s.leaf.node.bound > s.best.Value && !s.run.Stopped()
}

// startWalk aims at the bound, or at some value between that and the best one. Half the
// time it starts with the exceptions of the group relaxation, and keeps their residue.
func (s *Search) startWalk() {
	c, l, n := &s.local, &s.leaf, s.leaf.node
	c.price, c.allowance = n.prices.float(n.prices.of[0]), n.prices.float(n.prices.gap(n.bound-1))
	if s.random.IntN(2) == 0 {
		c.allowance += math.Ldexp(float64(n.bound-1-s.best.Value), -s.random.IntN(8))
	}
	c.modulus = 1
	c.counts = append(c.counts[:0], n.at[:len(s.columns)]...)
	if len(s.group.cells) > 0 && s.random.IntN(2) == 0 {
		c.modulus, c.pool = s.group.modulus, s.drawExceptions(c.pool)
		for j, column := range s.columns {
			if column.Weight%c.modulus != 0 {
				c.counts[j] = l.at[j]
			}
		}
		for _, i := range c.pool {
			c.counts[l.pieces[i].column] += l.pieces[i].units
		}
	}
	c.at = effect{Item: s.totals(c.counts)}
	c.at.Weight -= s.capacity
	for j, count := range c.counts {
		c.at.loss += float64(l.gains[j] * float64(n.at[j]-count))
	}
	c.allowance = max(c.allowance, c.at.loss) + slight
	s.choosePool()
}

// choosePool takes the columns that lose a small part of what is allowed, or more of it
// if those are few.
func (s *Search) choosePool() {
	c, l := &s.local, &s.leaf
	most, enough := c.allowance-c.at.loss, firstPieces<<s.random.IntN(3)
	for limit := math.Ldexp(most, -1-s.random.IntN(5)); ; limit *= 4 {
		c.pool = c.pool[:0]
		for _, j := range s.byWeight {
			if math.Abs(l.gains[j]) <= min(limit, most) && l.lo[j] < l.hi[j] && s.keepsResidue(j) {
				c.pool = append(c.pool, j)
			}
		}
		s.work += 50 + int64(len(s.columns))/2
		if len(c.pool) >= enough || !(limit < most) {
			return
		}
	}
}

func (s *Search) keepsResidue(j int32) bool {
	return s.local.modulus == 1 || s.columns[j].Weight%s.local.modulus == 0
}

// walk takes steps for as long as they gain.
func (s *Search) walk(length int, end int64) {
	c := &s.local
	charge, gentle := c.price, s.random.IntN(2) == 0
	s.restoreRows()
	if gentle {
		charge = 0
	}
	worth := math.Ldexp(max(c.allowance, 0.25), 2+s.random.IntN(5)) // of the spare capacity, to a gentle step
	kind := singles
	if len(s.leaf.node.rows) > 1 && gentle {
		kind = swaps
	}
	for idle := 0; idle < patience && s.exploring(end); kind = (kind + 1) % kinds {
		before, distance := c.at, float64(max(c.at.Weight, -c.at.Weight, 1))
		charge = min(max(charge, worth/distance), c.price)
		if !s.chooseMoves(kind, charge < c.price, length) {
			idle += min(int(kinds-1-kind), 1)
			continue
		}
		s.step(length, charge)
		if c.at.Weight <= 0 && c.at.Value > s.best.Value {
			s.offer(c.counts)
		}
		idle++
		if float64(max(c.at.Weight, -c.at.Weight)) < 0.9*distance && before.Weight != 0 || charge == c.price && c.at.Value > before.Value {
			idle = 0
		} else if charge < c.price {
			charge *= 8
		}
	}
}

// restoreRows makes single moves until the rows other than the weight have the sums of
// the linear optimum, as far as their prices can tell.
func (s *Search) restoreRows() {
	const rounds, tries = 32, 24
	c, n := &s.local, s.leaf.node
	if len(n.rows) == 1 || len(c.pool) == 0 {
		return
	}
	ceiling := n.prices.float(n.prices.gap(c.at.Value - 1))
	short := ceiling - c.at.loss + float64(c.price*float64(c.at.Weight))
	for range rounds {
		best, least := move{}, math.Abs(short)-slight
		for k := 0; k < tries && least > 0; k++ {
			j := c.pool[s.random.IntN(len(c.pool))]
			if k < len(n.rows) && int(n.basis[k]) < len(s.columns) && s.keepsResidue(n.basis[k]) {
				j = n.basis[k]
			}
			for _, units := range [...]int64{1, -1} {
				if m := s.single(j, units); s.room(j, units) > 0 && math.Abs(short-c.onRows(m.effect))+m.loss < least {
					best, least = m, math.Abs(short-c.onRows(m.effect))+m.loss
				}
			}
		}
		s.work += 2 * tries
		if best.size == 0 {
			return
		}
		short -= c.onRows(best.effect)
		c.apply(&best)
	}
}

// onRows returns what the rows other than the weight pay for an effect.
func (c *local) onRows(e effect) float64 {
	return float64(e.Value) + e.loss - float64(c.price*float64(e.Weight))
}

func (c *local) apply(m *move) {
	c.at = c.at.plus(m.effect)
	for _, p := range m.parts[:m.size] {
		c.counts[p.column] += p.units
	}
}

// step makes the best combination of the first moves that fits and keeps within the
// allowance, at a charge for each unit of spare capacity. If none fits it makes the lightest.
func (s *Search) step(length int, charge float64) {
	const middle = 1 << 60 // keeps the values and losses of a list positive
	c := &s.local
	start, largest := pareto.State{Excess: c.at.Weight, Value: c.at.Value, Loss: middle}, slight
	score := func(m *move) float64 { return float64(charge*float64(m.Weight)) - m.loss }
	if charge < c.price {
		start.Value = middle
		for i := range c.moves {
			largest = max(largest, math.Abs(score(&c.moves[i])))
		}
	}
	inUnits := func(loss float64) int64 { return floor(min(max(loss/c.allowance, -64), 64) * 0x1p40) }
	cut := kernel.Cutoff{Gap: middle + inUnits(max(c.allowance-c.at.loss, 0)+slight)}
	if charge < c.price {
		cut.Gap -= (cut.Gap - middle) / 2
	}
	for k := range c.lists {
		c.lists[k].Start(start)
		c.sides[k] = c.sides[k][:0]
	}
	for i := range c.moves {
		m, k := &c.moves[i], 0
		if len(c.sides[0]) == mostMoves || len(c.lists[1].States) < len(c.lists[0].States) && len(c.sides[1]) < mostMoves {
			k = 1
		}
		if len(c.lists[k].States) >= length {
			break
		}
		by := pareto.State{Excess: m.Weight, Value: m.Value, Loss: inUnits(m.loss), Trail: 1 << len(c.sides[k])}
		c.sides[k] = append(c.sides[k], int32(i))
		if charge < c.price {
			by.Value = floor(score(m) / largest * 0x1p53)
		}
		s.work += 2*int64(len(c.lists[k].States)) + 8
		c.lists[k].Extend(&c.merger, s.level, &by, &cut)
	}
	best := pareto.BestPair(c.lists[0].States, c.lists[1].States, c.at.Weight)
	if best.Value == pareto.NoFloor {
		best.X, best.Y = c.lists[0].States[0], c.lists[1].States[0]
	}
	for k, trail := range [...]uint64{best.X.Trail, best.Y.Trail} {
		for ; trail != 0; trail &= trail - 1 {
			c.apply(&c.moves[c.sides[k][bits.TrailingZeros64(trail)]])
		}
	}
}

// effect is what a change adds to a selection.
type effect struct {
	knapsack.Item
	loss float64
}

func (e effect) plus(other effect) effect { return effect{e.Plus(other.Item), e.loss + other.loss} }
