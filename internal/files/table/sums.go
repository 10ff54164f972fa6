package table

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// This file finds the rows that add up their neighbours.
//
// Subtotals form a chain: each adds up the rows since the last one, or several whole
// sections. A search in each direction finds the chains with the most bits of surprise
// (see evidence.go). A chain that runs through the whole table needs the fewest, since
// chance has only one place to start it.

// The bits of surprise that are enough.
const (
	wholeTableBits = 17 // for a chain that covers the table
	partBits       = 22 // for any other, and more in a long table, which has more places for one
	copyCost       = 4  // what a section of one row takes away, as it gives chance another try
	ownBits        = 12 // for the sum that ends such a chain, and for a notice
	doubtBits      = 7  // for a notice, if the chain covers the table
)

// link is a sum in a chain, or the place where a chain may start.
type link struct {
	before *link // nil for a start
	start  *link
	end    int   // the position after it
	items  block // the chain's items, up to there
	sums   int   // how many sums in the chain add up more than one row
	loose  bool  // this sum agrees only in part
	rows   int   // the most rows that one of them adds up

	bits, own float64 // of the chain, and of this sum
}

// scan goes through the lines that may be items, in one direction.
type scan struct {
	*finder
	verdict verdict // of a sum in this direction
	items   []*line
	upTo    []block // upTo[i] adds up items[:i]
	starts  []bool  // where a section may start
}

func (f *finder) newScan(v verdict) *scan {
	s := &scan{finder: f, verdict: v, upTo: make([]block, 1, len(f.lines)+1)}
	start := true
	for i := range f.lines {
		l := &f.lines[i]
		if v == sumOfBelow {
			l = &f.lines[len(f.lines)-1-i]
		}
		start = start || l.gap && v == sumOfAbove
		if !l.divides() {
			s.upTo = append(s.upTo, s.upTo[len(s.items)].plus(l))
			s.items = append(s.items, l)
			s.starts = append(s.starts, start)
		}
		// The first row may be a total of the other direction.
		start = l.divides() || l.label == meansTotal || len(s.items) == 1 || l.gap && v == sumOfBelow
	}
	return s
}

// chains returns the best chain that ends at each row, the most surprising first.
func (s *scan) chains() (found []*link) {
	const mostOpen = 12
	var open []*link // where the next section may start
	for at := range s.items {
		if s.starts[at] {
			start := &link{end: at}
			start.start = start
			open = append(open, start)
		}
		for len(open) > mostOpen {
			open = slices.Delete(open, 2, 3) // the first two start the table
		}
		var best *link
		for _, last := range open {
			if next := s.extend(last, at); next != nil && (best == nil || next.merit() > best.merit()) {
				best = next
			}
		}
		if best != nil {
			open, found = append(open, best), append(found, best)
		}
	}
	slices.SortStableFunc(found, func(a, b *link) int { return cmp.Compare(s.excess(b), s.excess(a)) })
	return found
}

// merit prefers the chain that starts the table.
func (k *link) merit() float64 { return k.bits - 4*float64(min(k.start.end, 2)) }

// extend returns the chain with the row at a position as its next sum, or nil.
func (s *scan) extend(last *link, at int) *link {
	l, own := s.items[at], s.upTo[at].minus(s.upTo[last.end])
	next := link{before: last, start: last.start, end: at + 1, items: last.items.and(own), sums: last.sums, rows: max(last.rows, own.count)}
	a, from := s.compare(l, own), last.end
	labelled := own.count > 1 && (l.label == holdsTotal || l.label == meansTotal)
	if !a.all && !a.mean && !(labelled && (a.near || a.one && (a.bits[0] > 0 || l.label == meansTotal))) {
		a, from = s.overSections(l, &next)
		if !a.all {
			return nil
		}
	}
	next.own = setApart(l, s.items[from:at])
	if last.before != nil && s.items[last.end-1].x == l.x && own.count < 2 && next.own <= 0 {
		return nil // it only repeats the last sum, as a second item of a kind does
	}
	if at-from == 1 {
		next.own -= copyCost
		next.bits = last.bits + next.own
		return new(next)
	}
	next.sums++
	next.loose = !a.all && l.label != meansTotal
	if !a.all && !a.mean && !a.near {
		next.own -= 2 // only one of its numbers agrees
	}
	if previous := s.items[max(0, last.end-1)]; last.before == nil || previous.x != l.x { // the same numbers again are no more evidence
		next.own += s.surprise(a, s.items, from, at, from == last.end)
		if last.before != nil && sharesWord(l.name, previous.name) && !slices.ContainsFunc(s.items[from:at], func(m *line) bool { return sharesWord(l.name, m.name) }) {
			next.own += 4
		}
	}
	if at+1 < len(s.items) && s.starts[at+1] && l.label != meansTotal {
		next.own += 3 // an empty row or a heading follows it
	}
	next.bits = last.bits + next.own
	return new(next)
}

// overSections tries whether a line is a total of the chain's last few sections, or of the
// whole chain and some further items. It returns the position of the first.
func (s *scan) overSections(l *line, next *link) (a agreement, from int) {
	const mostSections = 64
	last := next.before
	for k, tries := last, 0; k.before != nil && !a.all; tries++ {
		k = k.before
		if last.end < next.end-1 || tries == mostSections {
			k = k.start
		}
		if k.sums < last.sums || l.label == meansTotal {
			a, from = s.compare(l, next.items.minus(k.items)), k.end
		}
	}
	return a, from
}

// sharesWord reports whether two names start or end alike, as "North site" and "South site" do.
func sharesWord(a, b string) bool {
	x, y := strings.Fields(a), strings.Fields(b)
	return len(x) > 1 && len(y) > 1 && (x[0] == y[0] || x[len(x)-1] == y[len(y)-1])
}

// covers reports whether a chain runs through the whole table. It may start under a total of it all.
func (s *scan) covers(k *link) bool {
	return k.end == len(s.items) && (k.start.end == 0 || k.start.end == 1 && s.totalFirst(k))
}

func (s *scan) totalFirst(k *link) bool {
	return s.items[0].label == meansTotal || k.sums > 1 && s.compare(s.items[0], k.items).all
}

// excess returns how many more bits a chain has than it needs. A lone sum is never enough
// if it agrees only in part, or adds up two rows, as a bundle or a payment of two bills does.
func (s *scan) excess(k *link) float64 {
	last := s.items[k.end-1]
	bits := k.bits - wholeTableBits
	switch {
	case k.sums == 0:
		return -partBits
	case !s.covers(k):
		bits = min(k.bits-partBits-math.Log2(max(1, float64(len(s.items))/8)), k.own-ownBits)
	case k.start.end == 1 && s.compare(s.items[0], k.items).all:
		bits += 8
	}
	if k.sums == 1 && (k.rows < 3 && last.label <= holdsTotal || k.loose) && !last.invalid && !last.endsInTotal() {
		return min(bits, -1)
	}
	return bits
}

// findSums leaves out the sums of each chain that has enough bits, and reports whether there
// was one. Rows that a total has counted as items are sums all the same if they run through
// the table, since a total over a whole column counts its subtotals by mistake.
func (f *finder) findSums() bool {
	scans := []*scan{f.newScan(sumOfAbove), f.newScan(sumOfBelow)}
	chains := [][]*link{scans[0].chains(), scans[1].chains()}
	side := 0
	if chains[1] != nil && (chains[0] == nil || scans[1].excess(chains[1][0]) > scans[0].excess(chains[0][0])) {
		side = 1
	}
	s, found := scans[side], false
	taken := make([]bool, len(s.items))
	for _, chain := range chains[side] {
		if s.excess(chain) < 0 {
			break
		}
		if taken[chain.end-1] || taken[chain.start.end] || s.items[chain.end-1].member && !s.covers(chain) {
			continue
		}
		found = true
		for i := chain.start.end; i < chain.end; i++ {
			taken[i], s.items[i].member = true, true
		}
		for k := chain; k.before != nil; k = k.before {
			s.items[k.end-1].verdict = s.verdict
		}
		if s.covers(chain) {
			if chain.start.end == 1 && s.compare(s.items[0], chain.items).all {
				s.items[0].verdict = sumOfAbove + sumOfBelow - s.verdict
			}
			break
		}
	}
	return found
}

// findLabelled leaves out the rows whose label means "total", if their sums agree with a
// section beside them. The total of a whole table may be out of date by a fifth.
func (f *finder) findLabelled() (found bool) {
	const mostSections = 16
	for _, v := range []verdict{sumOfAbove, sumOfBelow} {
		s := f.newScan(v)
		var starts []int
		for at, l := range s.items {
			if s.starts[at] && (at != 1 || s.items[0].label == meansTotal) {
				starts = append(starts, at)
			}
			if l.label != meansTotal {
				continue
			}
			agrees := func(from int) bool {
				a := f.compare(l, s.upTo[at].minus(s.upTo[from]))
				return a.all || at-from > 1 && (a.near || a.one)
			}
			ratio := l.x[0] / s.upTo[at].x[0]
			twice := at == len(s.items)-1 && f.compare(l, f.whole.minus(block{}.plus(l))).all // it counts the subtotals too
			outdated := at == len(s.items)-1 && at > 1 && 0.8 <= ratio && ratio <= 1.25
			if twice || outdated || agrees(0) || slices.ContainsFunc(starts[max(0, len(starts)-mostSections):], agrees) {
				l.verdict, found = v, true
			}
		}
		if found {
			break
		}
	}
	return found
}

// findSuspects marks the rows that stay items though something speaks against it. A row
// that is called a total and could not be an item anyway is left out.
func (f *finder) findSuspects() {
	for _, v := range []verdict{sumOfAbove, sumOfBelow} {
		s := f.newScan(v)
		for _, chain := range s.chains() {
			last := s.items[chain.end-1]
			if chain.sums == 0 || chain.own < ownBits && last.label != noLabel && (!s.covers(chain) || chain.bits < doubtBits || f.sorted && chain.bits < ownBits) {
				continue
			}
			for k := chain; k.before != nil && s.items[k.end-1].verdict == noVerdict; k = k.before {
				s.items[k.end-1].doubt()
			}
		}
		if at := len(s.items) - 1; at > 1 {
			l := s.items[at]
			share := l.x[0] / s.upTo[at].x[0]
			if l.label == holdsTotal && math.Abs(share-1) <= 0.1 || l.label == noLabel && share >= 0.4 {
				l.doubt()
			}
		}
	}
	for i := range f.lines {
		switch l := &f.lines[i]; {
		case l.label != meansTotal || l.verdict.leftOut():
		case l.invalid && (l.has != [2]bool{} || i > 0):
			l.verdict = sumOfAbove
		default:
			l.doubt()
		}
	}
}
