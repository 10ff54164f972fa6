package mip

import (
	"math/bits"
	"slices"

	"github.com/paretopack/paretopack/internal/base/machine"
)

// A domain is the bounds that hold in one part of the search, with bound propagation
// (Savelsbergh 1994): if a row cannot be met with a variable at some value, even with
// all others at their most helpful bounds, that value goes. It is all in integers.
// A domain that is not empty and has every variable fixed is a solution.
type domain struct {
	model       *Model
	lo, hi      []int64 // by index
	least, most []int64 // the range of each row's sum under the variables' bounds
	widest      []int64 // no term of a row has a wider range
	numbers     []int64 // the memory of those five
	empty       bool    // no solution is left
	// volume is the number of bits that it takes to write one value of each variable.
	volume int

	queue   []int32 // the rows that may narrow a variable
	queued  []bool
	changed []int32 // the indexes whose bounds have moved since the simplex last looked
	work    int64   // terms visited

	undoable bool // narrow leaves the old bounds on the trail
	trail    []decision
}

func (d *domain) allot(m *Model) {
	n, rows := m.size()
	d.model, d.numbers = m, machine.Resize(d.numbers, 2*n+5*rows)
	all := n + rows
	d.lo, d.hi, d.least, d.most = d.numbers[:all], d.numbers[all:2*all], d.numbers[2*all:2*all+rows], d.numbers[2*all+rows:2*all+2*rows]
	d.widest, d.trail, d.undoable = d.numbers[2*all+2*rows:], d.trail[:0], false
	d.queued, d.queue, d.changed = cleared(d.queued, rows), d.queue[:0], d.changed[:0]
	d.work = 0 // what one task left uncounted must not fall to whichever task its thread takes next
}

// open starts the domain at the model's own bounds, with every row queued.
func (d *domain) open(m *Model) {
	d.allot(m)
	n, _ := m.size()
	clear(d.lo[:n])
	copy(d.hi, m.Upper)
	copy(d.lo[n:], m.low)
	copy(d.hi[n:], m.high)
	copy(d.least, m.least)
	copy(d.most, m.most)
	copy(d.widest, m.widest)
	d.empty, d.volume = false, 0
	for _, u := range m.Upper {
		d.volume += bits.Len64(uint64(u))
	}
	for i := range m.low {
		d.empty = d.empty || m.low[i] > m.high[i]
		d.check(int32(i))
	}
}

// copyFrom makes d equal to a domain that has been propagated.
func (d *domain) copyFrom(other *domain) {
	d.allot(other.model)
	copy(d.numbers, other.numbers)
	d.empty, d.volume = other.empty, other.volume
}

func (d *domain) fixed(v int) bool { return d.lo[v] == d.hi[v] }

// narrow intersects the bounds of index v with lo..hi.
func (d *domain) narrow(v int, lo, hi int64) {
	oldLo, oldHi := d.lo[v], d.hi[v]
	lo, hi = max(lo, oldLo), min(hi, oldHi)
	switch {
	case lo > hi:
		d.empty = true
		return
	case lo == oldLo && hi == oldHi:
		return
	}
	if d.undoable {
		d.trail = append(d.trail, decision{int32(v), oldLo, oldHi})
	}
	d.lo[v], d.hi[v], d.changed = lo, hi, append(d.changed, int32(v))
	m := d.model
	if v >= len(m.Value) {
		d.check(int32(v - len(m.Value)))
		return
	}
	d.volume += bits.Len64(uint64(hi-lo)) - bits.Len64(uint64(oldHi-oldLo))
	index, amount := m.columns.line(v)
	d.work += int64(len(index))
	up, down := lo-oldLo, hi-oldHi
	rowLo, rowHi := d.lo[len(m.Value):], d.hi[len(m.Value):]
	for k, i := range index {
		a, b := amount[k]*up, amount[k]*down
		least, most := d.least[i]+max(a, b), d.most[i]+min(a, b)
		d.least[i], d.most[i] = least, most
		if min(rowHi[i]-least, most-rowLo[i]) < d.widest[i] {
			d.check(i)
		}
	}
}

// check notes whether row i is broken, or so nearly that it may narrow a variable.
func (d *domain) check(i int32) {
	v := len(d.model.Value) + int(i)
	above, below := d.hi[v]-d.least[i], d.most[i]-d.lo[v]
	spread := min(d.widest[i], d.most[i]-d.least[i])
	switch slack := min(above, below); {
	case slack < 0:
		d.empty = true
	case slack < spread && !d.queued[i]:
		d.queued[i], d.queue = true, append(d.queue, i)
	}
}

// propagate narrows the variables by the queued rows, and reports whether a solution
// may be left. Rows can push each other's bounds one unit at a time for very long, so
// it gives up after a few passes' work. That only leaves the bounds wider.
func (d *domain) propagate() bool {
	limit := d.work + 16*d.model.length()
	for next := 0; next < len(d.queue); next++ { //nolint:intrange // the queue grows meanwhile
		i := d.queue[next]
		if !d.empty && d.work < limit {
			d.propagateRow(int(i))
		} else {
			d.queued[i] = false
		}
	}
	d.queue = d.queue[:0]
	return !d.empty
}

func (d *domain) propagateRow(i int) {
	v := len(d.model.Value) + i
	above, below := d.hi[v]-d.least[i], d.most[i]-d.lo[v]
	slack := min(above, below)
	index, amount := d.model.rows.line(i)
	d.work += int64(len(index))
	d.queued[i] = false
	lo, hi, widest := d.lo, d.hi, int64(0)
	for k, j := range index {
		a := abs(amount[k])
		if width := a * (hi[j] - lo[j]); width <= slack {
			widest = max(widest, width)
			continue
		}
		rise, fall := min(above/a, hi[j]-lo[j]), min(below/a, hi[j]-lo[j])
		if amount[k] < 0 {
			rise, fall = fall, rise
		}
		d.narrow(int(j), hi[j]-fall, lo[j]+rise)
		if d.empty {
			return
		}
		widest = max(widest, a*(hi[j]-lo[j]))
	}
	d.widest[i] = widest
}

// attempt narrows an index of an undoable domain and propagates. If that leaves no
// solution, it undoes both and reports false.
func (d *domain) attempt(v int, lo, hi int64) bool {
	mark := len(d.trail)
	d.narrow(v, lo, hi)
	if d.propagate() {
		return true
	}
	d.undo(mark)
	return false
}

// undo gives back the bounds that held when the trail had some length.
func (d *domain) undo(length int) {
	m := d.model
	for _, old := range slices.Backward(d.trail[length:]) {
		v := int(old.index)
		if v < len(m.Value) {
			d.volume += bits.Len64(uint64(old.hi-old.lo)) - bits.Len64(uint64(d.hi[v]-d.lo[v]))
			up, down := d.lo[v]-old.lo, d.hi[v]-old.hi
			index, amount := m.columns.line(v)
			for k, i := range index {
				d.least[i] -= max(amount[k]*up, amount[k]*down)
				d.most[i] -= min(amount[k]*up, amount[k]*down)
				d.widest[i] = max(d.widest[i], abs(amount[k])*(old.hi-old.lo))
			}
			d.work += int64(len(index))
		}
		d.lo[v], d.hi[v], d.changed = old.lo, old.hi, append(d.changed, old.index)
	}
	d.trail, d.empty = d.trail[:length], false
}

// loosen takes away one limit of row i, if it has two, and all limits of the guides and cuts.
func (d *domain) loosen(i int) {
	m := d.model
	n := len(m.Value)
	if d.hi[n+i] < d.most[i] {
		d.lo[n+i] = m.least[i]
	}
	for i := m.ownRows(); i < len(m.low); i++ {
		d.lo[n+i], d.hi[n+i] = m.least[i], m.most[i]
	}
}

// needless reports whether row i holds whatever values the variables take.
func (d *domain) needless(i int) bool {
	v := len(d.model.Value) + i
	return d.lo[v] <= d.least[i] && d.most[i] <= d.hi[v]
}

// restrict makes sub the model of what is still open: the variables that are not
// fixed, counted from their lower bounds, and the rows that can still be broken. For a
// level of the same search, the guides stay even so, unless their sums are fixed. Otherwise
// the cuts go. The result is not finished. The slice place is scratch memory, which comes back with each variable's new index.
func (d *domain) restrict(sub *Model, sameSearch bool, place []int32) []int32 {
	m := d.model
	n, rows := m.size()
	sub.Value, sub.Upper, sub.low, sub.high = sub.Value[:0], sub.Upper[:0], sub.low[:0], sub.high[:0]
	sub.origin, sub.shift, sub.base, sub.step = sub.origin[:0], sub.shift[:0], 0, 1
	sub.rows.reset()
	place = machine.Resize(place, n)
	for j, lo := range d.lo[:n] {
		sub.base += m.Value[j] * lo
		place[j] = -1
		if lo < d.hi[j] {
			place[j] = int32(len(sub.Value))
			sub.Value, sub.Upper = append(sub.Value, m.Value[j]), append(sub.Upper, d.hi[j]-lo)
			sub.origin, sub.shift = append(sub.origin, int32(j)), append(sub.shift, lo)
		}
	}
	sub.guides, sub.cuts = 0, 0
	for i := range rows {
		cut := i >= rows-m.cuts
		guide := !cut && i >= rows-m.cuts-m.guides && sameSearch
		switch {
		case d.needless(i) && (!guide || d.fixed(n+i)), cut && !sameSearch:
			continue
		case guide:
			sub.guides++
		case cut:
			sub.cuts++
		}
		var settled int64
		index, amount := m.rows.line(i)
		at := len(sub.rows.index)
		room := at + len(index)
		subIndex, subAmount := machine.Resize(sub.rows.index, room), machine.Resize(sub.rows.amount, room)
		for k, j := range index {
			settled += amount[k] * d.lo[j]
			subIndex[at], subAmount[at] = place[j], amount[k]
			at += 1 + int(place[j]>>31)
		}
		sub.rows.index, sub.rows.amount = subIndex[:at], subAmount[:at]
		sub.EndRow(max(d.lo[n+i], d.least[i])-settled, min(d.hi[n+i], d.most[i])-settled)
		sub.origin, sub.shift = append(sub.origin, int32(n+i)), append(sub.shift, settled)
	}
	d.work += m.length()
	return place
}
