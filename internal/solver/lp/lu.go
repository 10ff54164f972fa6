package lp

import (
	"math"
	"math/bits"
	"slices"

	"github.com/paretopack/paretopack/internal/base/machine"
)

// lu is a sparse factorisation of the basis into a lower and an upper triangle, kept up
// to date by the method of Forrest and Tomlin (1972).
//
// Each basic index has the position of the row in which it was pivoted, so a solve works
// in place. The pivots have an order, in which each has a rank. A solve marks the ranks
// of its entries in a bit set and visits only those, so its time follows the size of its
// result and hardly that of the basis (hypersparsity: Hall and McKinnon 2005).
//
// An update replaces a column of U and gives it the last rank. The entries that its row
// then has below the diagonal are eliminated by one more row operation, an eta.
type lu struct {
	order     []int32   // by rank: the row
	firstRank []int32   // by row: its rank in L
	rank      []int32   // and in U
	pivot     []float64 // by row: U's diagonal

	lColumns, lRows lines // by row
	uColumns, uRows lines
	etas            Matrix
	etaRows         []int32

	cost     int64 // the work of the last factorisation
	added    int64 // entries that updates have added
	overhead int64 // the work that those have caused
}

// lines is a sparse matrix whose lines can grow and shrink.
type lines struct {
	spans []span
	index []int32
	value []float64
}

// span says where a line is, and up to where it may grow in place.
type span struct{ start, end, limit int32 }

func (a *lines) line(i int32) ([]int32, []float64) {
	s := a.spans[i]
	return a.index[s.start:s.end], a.value[s.start:s.end]
}

func (a *lines) length(i int32) int32 { return a.spans[i].end - a.spans[i].start }

// layOut makes room for empty lines, whose limits hold how long each will be.
func (a *lines) layOut() {
	var at int32
	for i, s := range a.spans {
		a.spans[i] = span{at, at, at + s.limit}
		at += s.limit
	}
	a.index, a.value = machine.Resize(a.index, int(at)), machine.Resize(a.value, int(at))
}

func (a *lines) add(i, index int32, value float64) {
	s := &a.spans[i]
	if s.end == s.limit {
		a.move(i, 2*(s.end-s.start)+2)
	}
	a.index[s.end], a.value[s.end] = index, value
	s.end++
}

// move gives a line room for so many entries, behind all others.
func (a *lines) move(i, room int32) {
	index, value := a.line(i)
	at := int32(len(a.index))
	a.index, a.value = slices.Grow(a.index, int(room))[:at+room], slices.Grow(a.value, int(room))[:at+room]
	copy(a.index[at:], index)
	copy(a.value[at:], value)
	a.spans[i] = span{at, at + int32(len(index)), at + room}
}

// remove takes an entry out of line i, and returns its value.
func (a *lines) remove(i, index int32) float64 {
	s := &a.spans[i]
	at := s.start + int32(slices.Index(a.index[s.start:s.end], index))
	value := a.value[at]
	s.end--
	a.index[at], a.value[at] = a.index[s.end], a.value[s.end]
	return value
}

func (a *lines) copyFrom(other *lines) {
	a.spans = append(a.spans[:0], other.spans...)
	a.index, a.value = append(a.index[:0], other.index...), append(a.value[:0], other.value...)
}

func (f *lu) copyFrom(other *lu) {
	f.order, f.pivot = append(f.order[:0], other.order...), append(f.pivot[:0], other.pivot...)
	f.firstRank, f.rank = append(f.firstRank[:0], other.firstRank...), append(f.rank[:0], other.rank...)
	f.lColumns.copyFrom(&other.lColumns)
	f.lRows.copyFrom(&other.lRows)
	f.uColumns.copyFrom(&other.uColumns)
	f.uRows.copyFrom(&other.uRows)
	f.etas.copyFrom(&other.etas)
	f.etaRows = append(f.etaRows[:0], other.etaRows...)
	f.cost, f.added, f.overhead = other.cost, other.added, other.overhead
}

func (f *lu) entries() int {
	return 2*len(f.lColumns.index) + len(f.uColumns.index) + len(f.uRows.index) + len(f.etas.Index)
}

// solve turns a vector by row into the combination of the basis's columns that gives it.
// Unless nil, spike gets what update needs of an entering column.
func (f *lu) solve(v, spike *vector, w *Workspace) {
	f.sweep(v, &f.lColumns, f.firstRank, nil, false, w)
	for k, row := range f.etaRows {
		index, value := f.etas.line(k)
		sum := 0.0
		for at, i := range index {
			sum += float64(value[at] * v.value[i])
		}
		if sum != 0 {
			v.add(row, sum)
			if v.value[row] == 0 { // so that it is not listed twice
				v.value[row] = negligible * negligible
			}
		}
	}
	w.Work += int64(len(f.etas.Index) + 2*len(f.etaRows))
	if spike != nil {
		spike.pack(v)
	}
	f.sweep(v, &f.uColumns, f.rank, f.pivot, true, w)
}

// solveTransposed turns a vector by position into the combination of the basis's rows that
// gives it. Unless nil, partial gets what update needs of a leaving position.
func (f *lu) solveTransposed(v, partial *vector, w *Workspace) {
	f.sweep(v, &f.uRows, f.rank, f.pivot, false, w)
	if partial != nil {
		partial.pack(v)
	}
	for k := len(f.etaRows) - 1; k >= 0; k-- {
		if x := v.value[f.etaRows[k]]; x != 0 {
			index, value := f.etas.line(k)
			for at, i := range index {
				v.add(i, float64(value[at]*x))
			}
			w.Work += int64(2 * len(index))
		}
	}
	w.Work += int64(len(f.etaRows))
	f.sweep(v, &f.lRows, f.firstRank, nil, true, w)
}

// sweep solves with one triangle, whose diagonal is pivot or else 1. It goes through the
// marked ranks, upward or downward.
func (f *lu) sweep(v *vector, a *lines, rank []int32, pivot []float64, downward bool, w *Workspace) {
	words := len(f.order)>>6 + 1
	if len(w.marks) < words {
		w.marks = make([]uint64, 2*words)
	}
	marks, x, order := w.marks[:words], v.value, f.order
	var flip int32 // downward, a rank r is marked at top-r, which is (r^-1) + top + 1
	var offset int32
	if downward {
		flip, offset = -1, int32(len(order))
	}
	for _, i := range v.index {
		r := rank[i] ^ flip + offset
		marks[r>>6] |= 1 << (r & 63)
	}
	found, terms := v.index[:0], 0
	for word := nextMarked(marks, 0); word < words; word = nextMarked(marks, word+1) {
		for marks[word] != 0 {
			i := order[(int32(word<<6+bits.TrailingZeros64(marks[word]))-offset)^flip]
			marks[word] &= marks[word] - 1
			value := x[i]
			if !(math.Abs(value) > negligible) {
				x[i] = 0
				continue
			}
			if pivot != nil {
				value /= pivot[i]
				x[i] = value
			}
			found = append(found, i)
			index, amount := a.line(i)
			terms += len(index)
			for k, other := range index {
				x[other] -= float64(value * amount[k])
				r := rank[other] ^ flip + offset
				marks[r>>6] |= 1 << (r & 63)
			}
		}
	}
	v.index = found
	w.Work += int64(8*len(found) + 2*terms + words/4 + 16)
}

// nextMarked returns the first word from the given one on that is not 0, or the number of words.
func nextMarked(marks []uint64, word int) int {
	for ; word+8 <= len(marks); word += 8 {
		if m := (*[8]uint64)(marks[word:]); m[0]|m[1]|m[2]|m[3]|m[4]|m[5]|m[6]|m[7] != 0 {
			break
		}
	}
	for word < len(marks) && marks[word] == 0 {
		word++
	}
	return word
}

// update puts w.column's index at a position. It needs w.spike and w.partial.
func (f *lu) update(position int32, w *Workspace) {
	index, _ := f.uColumns.line(position)
	for _, i := range index {
		w.Work += int64(f.uRows.length(i) / 4)
		f.uRows.remove(i, position)
	}
	index, _ = f.uRows.line(position)
	for _, i := range index {
		f.uColumns.remove(i, position)
	}
	f.uRows.spans[position].end = f.uRows.spans[position].start
	f.uColumns.spans[position].end = f.uColumns.spans[position].start
	f.uColumns.move(position, int32(len(w.spike.index)))
	for k, i := range w.spike.index {
		if x := w.spike.value[k]; i != position && math.Abs(x) > negligible {
			f.uColumns.add(position, i, x)
			f.uRows.add(i, position, x)
		}
	}
	if len(w.partial.index) > 1 {
		for k, i := range w.partial.index {
			if i != position {
				f.etas.add(i, w.partial.value[k]*f.pivot[position])
			}
		}
		f.etas.endLine()
		f.etaRows = append(f.etaRows, position)
	}
	f.pivot[position] *= w.column.value[position]
	f.rank[position], f.order = int32(len(f.order)), append(f.order, position)
	f.added += int64(len(w.spike.index))
	f.overhead += 3*int64(len(f.etas.Index)+2*len(f.etaRows)) + f.added*int64(len(w.column.index))/int64(len(f.rank))*4
	w.Work += int64(8*len(w.spike.index) + 4*len(w.partial.index) + 32)
}
