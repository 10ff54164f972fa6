package branch

// Where most weights are multiples of a modulus, only the others, the exceptions, change
// a selection's weight modulo it. Forget all about the weight but that residue, and a
// small table gives the least loss with which the exceptions and some spare capacity make
// up the room at the linear optimum: Gomory's group relaxation (1965). Every selection
// of the leaf makes it up so, whatever the modulus, and loses at least that much. The
// bound weakens a little with each further exception.
//
// Losses are rounded down, and the table counts all beyond the gap as just beyond it.

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/solver/kernel"
)

const (
	// largestModulus keeps the table within 16 MiB, and a step within a millisecond.
	largestModulus = 1 << 21
	// cellBits is the size of the gap in a cell's units.
	cellBits = 29
	// cellsPerState is how many cells a step updates in the time of one state.
	cellsPerState = 12
)

type group struct {
	modulus int64 // 0 until it is guessed, and 1 if there is none
	factor  int64 // the last common factor that was found, at any node
	shift   int   // a loss here is 2^-shift times one of the leaf
	room    int64 // the residue to make up

	// cells holds the least loss of each residue, negated, and then room for a copy. It
	// covers the pieces before next, and so is right up to the loss of that one.
	cells     []int32
	next      int
	nextLoss  int64
	taken     []int32 // the exceptions among those pieces
	decisions []uint16
	reserved  int64
}

func (g *group) reset() { g.modulus, g.cells = 0, g.cells[:0] }

func (g *group) residue(weight int64) int64 {
	r := weight % g.modulus
	return r + g.modulus&(r>>63)
}

// lossAt returns the least loss, in the leaf's units, that makes up a residue.
func (g *group) lossAt(residue int64) int64 {
	return min(int64(-g.cells[residue])<<g.shift, g.nextLoss)
}

// leastLoss returns what every selection of the leaf loses.
func (g *group) leastLoss() int64 {
	if len(g.cells) == 0 {
		return 0
	}
	return g.lossAt(g.room)
}

// admits reports whether a selection within the gap can hold a piece.
func (g *group) admits(p piece, gap int64) bool {
	return len(g.cells) == 0 || p.loss+g.lossAt(g.residue(g.room-p.Weight)) <= gap
}

func (g *group) blocks() int { return int(g.modulus+kernel.TableBlock-1) / kernel.TableBlock }

// boundByGroup spends about so much work on the table, and lowers the leaf's bound by it.
func (s *Search) boundByGroup(work int64) {
	g, l := &s.group, &s.leaf
	if g.modulus == 0 {
		g.modulus = s.guessModulus()
	}
	if g.modulus == 1 || len(g.cells) == 0 && (g.modulus > 8*work || !s.startGroup()) {
		return
	}
	for end := s.work + work; g.nextLoss < int64(-g.cells[g.room])<<g.shift && s.work < end && s.stepGroup(); {
	}
	n := l.node
	if bound := n.guide.bound(l.exact(g.leastLoss())); bound < n.bound {
		n.bound, n.descent.skipped = max(s.best.Value, bound), n.prices.float(n.prices.gap(bound))
	}
}

// extendGroup makes the table right up to a gap, if that takes no more than so much work.
func (s *Search) extendGroup(gap, work int64) {
	g := &s.group
	for end := s.work + work; len(g.cells) > 0 && g.leastLoss() > gap/8 && g.nextLoss <= gap && s.work < end && s.stepGroup(); {
	}
}

// guessModulus returns the weight of a column that is nearly free to move far, or else
// a common factor.
func (s *Search) guessModulus() int64 {
	l, modulus := &s.leaf, int64(0)
	if !s.run.Uses(knapsack.Residues) {
		return 1
	}
	if s.run.Tiny {
		return 2 + s.random.Int64N(40)
	}
	modulus = s.commonFactor(func(c *column) int64 { return c.Weight }, s.group.factor)
	s.group.factor = cmp.Or(modulus, s.group.factor)
	if modulus < 2 && l.bulk >= 0 && l.hi[l.bulk]-l.lo[l.bulk] >= 16 {
		modulus = s.columns[l.bulk].Weight
	}
	if modulus < 2 || modulus > largestModulus {
		return 1
	}
	return modulus
}

// reserveGroup sees to it that the account covers the table with so many exceptions.
func (s *Search) reserveGroup(exceptions int) bool {
	g := &s.group
	bytes := 8*g.modulus + 4*int64(exceptions*g.blocks()) // with room to double
	if bytes > g.reserved && (bytes > mostGroupBytes || !s.memory.Reserve(bytes-g.reserved)) {
		return false
	}
	g.reserved = max(g.reserved, bytes)
	return true
}

// mostGroupBytes holds 128 exceptions at the largest modulus.
const mostGroupBytes = 80 << 20

// startGroup fills the table for no piece at all: each residue is that much spare capacity.
func (s *Search) startGroup() bool {
	g, l := &s.group, &s.leaf
	if !s.reserveGroup(0) {
		return false
	}
	gap := l.gap(s.best.Value)
	g.shift, g.room = max(0, wide.From(gap).Len()-cellBits), g.residue(s.capacity-l.total.Weight)
	g.cells = machine.Resize(g.cells, int(g.modulus)+g.blocks()*kernel.TableBlock)
	g.next, g.taken, g.decisions = -1, g.taken[:0], g.decisions[:0]
	beyond, price := gap>>g.shift+1, l.node.guide.of[0].Shift(24-l.shift-g.shift)
	if l.node.guide.of[0].Len()-l.shift-g.shift > cellBits {
		price = wide.From(beyond << 24)
	}
	for r, loss := int64(0), int64(0); r < g.modulus; r++ {
		g.cells[r], loss = -int32(loss>>24), min(loss+price.Low(), beyond<<24)
	}
	clear(g.cells[g.modulus:])
	s.work += g.modulus / 4
	s.seekException()
	return true
}

func (s *Search) seekException() {
	g, pieces := &s.group, s.leaf.pieces
	for g.next++; g.next < len(pieces) && pieces[g.next].Weight%g.modulus == 0; g.next++ {
	}
	g.nextLoss = 1 << (lossBits + 1)
	if g.next < len(pieces) {
		g.nextLoss = pieces[g.next].loss
	}
}

// stepGroup takes up the next exception, unless a limit stops it.
func (s *Search) stepGroup() bool {
	g := &s.group
	if g.next >= len(s.leaf.pieces) || !s.reserveGroup(len(g.taken)+1) || s.run.Stopped() {
		return false
	}
	m, at := int(g.modulus), len(g.decisions)
	g.taken, g.decisions = append(g.taken, int32(g.next)), slices.Grow(g.decisions, g.blocks())[:at+g.blocks()]
	copy(g.cells[m:], g.cells[:m])
	loss := int32(min(g.nextLoss>>g.shift, 1<<cellBits))
	kernel.ShiftMax(s.level, g.cells, m, int(g.residue(s.leaf.pieces[g.next].Weight)), -loss, g.decisions[at:])
	copy(g.cells[:m], g.cells[m:])
	s.work += g.modulus/cellsPerState + 8
	s.seekException()
	return true
}

// exceptions appends the pieces with which the table makes up a residue.
func (g *group) exceptions(pieces []piece, r int64, found []int32) []int32 {
	for k, i := range slices.Backward(g.taken) {
		if g.decisions[k*g.blocks()+int(r)/kernel.TableBlock]>>(r%kernel.TableBlock)&1 != 0 {
			found, r = append(found, i), g.residue(r-pieces[i].Weight)
		}
	}
	return found
}

// drawExceptions returns some cheap exceptions that make up the room. The cheapest may
// be of no use, if the other pieces cannot make up for their weight. So most draws force
// one of a few random exceptions in, and let the table find the rest.
func (s *Search) drawExceptions(found []int32) []int32 {
	g, pieces := &s.group, s.leaf.pieces
	forced, least := int32(-1), int64(math.MaxInt64)
	for range min(4*s.random.IntN(4), len(g.taken)) {
		i := g.taken[s.random.IntN(len(g.taken))]
		if loss := pieces[i].loss + int64(-g.cells[g.residue(g.room-pieces[i].Weight)])<<g.shift; loss < least {
			forced, least = i, loss
		}
	}
	if forced >= 0 {
		found = g.exceptions(pieces, g.residue(g.room-pieces[forced].Weight), found[:0])
		if !slices.Contains(found, forced) {
			return append(found, forced)
		}
	}
	return g.exceptions(pieces, g.room, found[:0])
}
