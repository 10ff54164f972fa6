package mip

import (
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/machine"
)

// A level is a node's own copy of the model, with only what is still open there. The
// search moves to a new level whenever a third of the last one has been settled, so a node
// costs what is open in it, however large the problem is.
type level struct {
	node
	model      Model   // unused at the first level, which works on the tree's model
	outer      *level  // the level that this one restricts
	root       []int32 // by index: the index in the tree's model
	rootShift  []int64 // and what to add to get the value there
	offset     int64   // likewise for the objective
	volume     int     // the domain's, at the start
	reserved   int64   // bytes for the node
	modelBytes int64
}

// openRoot makes l the first level of a search of m, and returns that search's first pseudocosts.
func (l *level) openRoot(m *Model, history []pseudocost, t *scratch) []pseudocost {
	l.domain.open(m)
	l.load(t)
	l.placeAtRoot()
	pseudocosts := make([]pseudocost, len(l.root))
	copy(pseudocosts, history)
	return pseudocosts
}

// placeAtRoot makes each index of a level that has just been opened stand for itself.
func (l *level) placeAtRoot() {
	all := len(l.domain.lo)
	l.volume, l.root, l.rootShift = l.domain.volume, make([]int32, all), make([]int64, all)
	for v := range l.root {
		l.root[v] = int32(v)
	}
}

// shrinkLeast is the volume below which a level is not worth shrinking.
const shrinkLeast = 40

// shrink returns a new level for l's node, if enough has been settled to make it worth the work.
func (w *worker) shrink(l *level, height int) *level {
	d := &l.domain
	if d.volume > l.volume*2/3 || l.volume < shrinkLeast && !w.tree.tiny || !w.scratch.run.Uses(knapsack.Shrinking) {
		return nil
	}
	inner := w.level(height)
	if !w.hold(&inner.modelBytes, d.model.bytes()) || !w.hold(&inner.reserved, l.bytes()) {
		return nil
	}
	m := &inner.model
	w.place = d.restrict(m, true, w.place)
	m.finish()
	inner.outer, inner.offset = l, l.offset+m.base
	inner.root, inner.rootShift = machine.Resize(inner.root, len(m.origin)), machine.Resize(inner.rootShift, len(m.origin))
	for v, outer := range m.origin {
		inner.root[v], inner.rootShift[v] = l.root[outer], l.rootShift[outer]+m.shift[v]
	}
	inner.domain.open(m)
	inner.volume = inner.domain.volume
	w.scratch.run.Gained(knapsack.Shrinking, l.volume-inner.volume)
	inner.inherit(&l.node, m.origin, &w.scratch)
	w.scratch.Work += d.work + 4*m.length()
	d.work = 0
	return inner
}
