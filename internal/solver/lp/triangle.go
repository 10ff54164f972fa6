package lp

import (
	"math"
	"math/bits"
	"slices"

	"github.com/paretopack/paretopack/internal/base/machine"
)

// lines is a sparse matrix whose lines can grow and shrink.
type lines struct {
	spans []span
	terms []Term
}

// span says where a line is, and up to where it may grow in place. In a triangle it also
// names the row of the line's pivot.
type span struct{ start, end, limit, row int32 }

func (a *lines) line(i int32) []Term { return a.terms[a.spans[i].start:a.spans[i].end] }

func (a *lines) length(i int32) int32 { return a.spans[i].end - a.spans[i].start }

// layOut makes room for empty lines, whose limits hold how long each will be.
func (a *lines) layOut() {
	var at int32
	for i, s := range a.spans {
		a.spans[i] = span{at, at, at + s.limit, s.row}
		at += s.limit
	}
	a.terms = machine.Resize(a.terms, int(at))
}

func (a *lines) add(i int32, t Term) {
	s := &a.spans[i]
	if s.end == s.limit {
		a.move(s)
	}
	a.terms[s.end] = t
	s.end++
}

// move gives a line twice the room, behind all others.
func (a *lines) move(s *span) {
	at, length := int32(len(a.terms)), s.end-s.start
	room := 2*length + 2
	a.terms = slices.Grow(a.terms, int(room))[:at+room]
	copy(a.terms[at:], a.terms[s.start:s.end])
	s.start, s.end, s.limit = at, at+length, at+room
}

// find returns the place in line i of an index that is there.
func (a *lines) find(i, index int32) int {
	line := a.line(i)
	at := len(line) - 1
	for line[at].Index != index {
		at--
	}
	return at
}

// remove takes an entry out of line i, and returns its value.
func (a *lines) remove(i, index int32) float64 {
	line, at := a.line(i), a.find(i, index)
	value := line[at].Value
	line[at] = line[len(line)-1]
	a.spans[i].end--
	return value
}

func (a *lines) copyFrom(other *lines) {
	a.spans, a.terms = append(a.spans[:0], other.spans...), append(a.terms[:0], other.terms...)
}

// triangle is a triangular matrix, stored by rank: in the order of its pivots.
//
// A solve marks the ranks of its entries in a bit set and visits only those, so its time
// follows the size of its result and hardly that of the basis (hypersparsity: Hall and
// McKinnon 2005). Once many of the ranks passed have held an entry, it visits all the rest.
type triangle struct {
	lines
	rank     []int32   // by row
	scale    []float64 // by rank: 1 over the pivot; nil if all pivots are 1
	downward bool      // a solve goes from the last rank to the first
	idle     int       // so many ranks at the end of a solve have empty lines
}

// denseShare is the share of entries from which marks cost more than they save.
const denseShare = 8

// solve solves with the triangle, in place.
func (a *triangle) solve(v *vector, w *Workspace) {
	if len(v.index)*denseShare > len(a.spans) {
		v.index = v.index[:0]
		a.solveFrom(0, v, w)
		return
	}
	if words := len(a.spans)>>6 + 1; len(w.marks.steps) < words {
		w.marks = marks{make([]uint64, 2*words), make([]uint64, words>>5+1)}
	}
	m, x, rank := marks{w.marks.steps, w.marks.words[:len(a.spans)>>12+1]}, v.value, a.rank
	flip, offset := a.direction()
	for _, i := range v.index {
		m.set(rank[i] ^ flip + offset)
	}
	found, terms := v.index[:0], 0
	for word := m.next(0); word >= 0; word = m.next(word) {
		if (len(found)+terms/2)*denseShare > len(a.spans) {
			clear(m.steps[word : len(a.spans)>>6+1])
			clear(m.words)
			v.index = found
			w.Work += int64(8*len(found) + 3*terms)
			a.solveFrom(word<<6, v, w)
			return
		}
		for m.steps[word] != 0 {
			r := (int32(word<<6+bits.TrailingZeros64(m.steps[word])) - offset) ^ flip
			m.steps[word] &= m.steps[word] - 1
			s := &a.spans[r]
			value := x[s.row]
			if !(math.Abs(value) > negligible) {
				x[s.row] = 0
				continue
			}
			if a.scale != nil {
				value *= a.scale[r]
				x[s.row] = value
			}
			found, terms = append(found, s.row), terms+int(s.end-s.start)
			for _, t := range a.terms[s.start:s.end] {
				x[t.Index] -= float64(value * t.Value)
				m.set(rank[t.Index] ^ flip + offset)
			}
		}
		m.words[word>>6] &^= 1 << (word & 63)
	}
	v.index = found
	w.Work += int64(8*len(found) + 3*terms + 16)
}

// direction returns how a rank turns into a step of a solve: rank^flip + offset.
func (a *triangle) direction() (flip, offset int32) {
	if a.downward {
		return -1, int32(len(a.spans))
	}
	return 0, 0
}

// solveFrom takes all steps from the given one on, and adds to v's list.
func (a *triangle) solveFrom(first int, v *vector, w *Workspace) {
	x, steps, count, terms := v.value, int32(len(a.spans)), len(v.index), 0
	found := slices.Grow(v.index, len(a.spans))[:count+len(a.spans)]
	flip, offset := a.direction()
	step := int32(first)
	for busy := steps - int32(a.idle); step < busy; step++ {
		r := (step - offset) ^ flip
		s := &a.spans[r]
		value := x[s.row]
		if !(math.Abs(value) > negligible) {
			x[s.row] = 0
			continue
		}
		if a.scale != nil {
			value *= a.scale[r]
			x[s.row] = value
		}
		found[count], count, terms = s.row, count+1, terms+int(s.end-s.start)+4
		for _, t := range a.terms[s.start:s.end] {
			x[t.Index] -= float64(value * t.Value)
		}
	}
	// An idle rank's pivot is 1 in L, and that of a row's own column in U.
	idle, sign := a.spans[min(step, steps):], 1.0
	if a.downward {
		idle, sign = a.spans[:max(steps-step, 0)], -1
	}
	for k := range idle {
		row := idle[k].row
		value := x[row] * sign
		found[count], x[row] = row, value
		count += keep(&x[row])
	}
	v.index = found[:count]
	w.Work += int64(terms + 2*(len(a.spans)-first))
}

// keep returns 1 for a number that is not negligible, and otherwise makes it 0 and returns 0.
// Exact zeros, which come at random, cause no branch.
func keep(x *float64) int {
	size := math.Float64bits(*x) << 1
	if size-1 < math.Float64bits(negligible)<<1 {
		*x, size = 0, 0
	}
	return int((size | -size) >> 63)
}

// marks is a set of steps, one bit each, with a bit for each word of those that is not 0.
type marks struct{ steps, words []uint64 }

func (m *marks) set(step int32) {
	m.steps[step>>6] |= 1 << (step & 63)
	m.words[step>>12] |= 1 << (step >> 6 & 63)
}

// next returns the first word that is not 0, or -1. None is before the given one.
func (m *marks) next(from int) int {
	for at := from >> 6; at < len(m.words); at++ {
		if m.words[at] != 0 {
			return at<<6 + bits.TrailingZeros64(m.words[at])
		}
	}
	return -1
}
