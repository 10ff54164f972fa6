package sweep

// A step adds each option of a block to each hull of a list. Sums whose keys share a
// bucket merge, which is always safe, and those that the rest cannot complete are
// dropped. The keys are taken a table's length at a time, so that merging stays in
// the cache and the result comes out in order. Ranges of keys are independent
// pieces.

import (
	"math"
	"slices"
	"sort"
	"sync"

	"github.com/paretopack/paretopack/internal/kernel"
)

// course is how a sweep keeps its lists short.
type course struct {
	goal  hull
	width int
	// A scout keeps the most promising hulls where a sweep would widen the buckets.
	scout         bool
	shift, finest uint // a bucket holds 2^shift keys
	crowded       bool // whether some list was longer than the width
}

// stepper holds the list of the sweep under way.
type stepper struct {
	*meter
	level kernel.Level
	course
	list // its hulls are the leaves of some tree

	options     list
	long, short *list // the list and the options, in some order
	rest        *tree
	pieces      []piece
	count       int // of the pieces in use
	samples     []int64
	desks       []desk

	lock  sync.Mutex
	crowd crowd
}

// piece is a range of buckets, and what is left of their sums.
type piece struct {
	from, to int64
	list
	shift  uint    // of the buckets that it is merged into
	ranks  []int64 // in a scout
	sums   int     // before any was dropped
	offset int     // in the whole list
}

// desk is what one thread works with.
type desk struct {
	table   *kernel.Table
	cursors []cursor
}

// cursor is the next hull of the long list that one of the short list is added to.
type cursor struct {
	at     int
	bucket int64 // of that sum, or noBucket
}

const noBucket = math.MaxInt64

// begin starts a course at the leaves of a tree.
func (s *stepper) begin(c course, from *tree) bool {
	s.course, s.shift, s.hulls = c, c.finest, from.leaves()
	if !resize(s.meter, &s.keys, from.size) {
		return false
	}
	for i, last := 0, int64(0); i < from.size; i++ {
		last = max(last, key(&s.hulls[i]))
		s.keys[i] = last
	}
	return true
}

// step takes one step from the list, which is the leaves of from, and reports whether
// the search may go on. The new list goes to out, which may be either other tree.
func (s *stepper) step(options []hull, from, rest, out *tree) bool {
	s.rest = rest
	if !s.choose(options, from) || !s.cut() || !s.setDesks() {
		return false
	}
	s.crowd.reset(s.shift)
	if !s.share((*adding)(s), s.count) {
		return false
	}
	s.work += int64(s.long.len()) * int64(s.short.len())
	perSum := int64(testWork)
	if s.scout {
		perSum = rankWork
	}
	for i := range s.count {
		s.work += perSum * int64(s.pieces[i].sums)
	}
	return s.narrow() && s.gather(out)
}

// choose keeps the options that may be of use to some hull of the list.
func (s *stepper) choose(options []hull, from *tree) bool {
	if s.options.truncate(0); !s.options.hold(s.meter, len(options)) {
		return false
	}
	var goal hull
	goal.Sum(&s.goal, &from.nodes[0])
	for k, hint := 0, 0; k < len(options); k++ {
		if option := &options[k]; s.rest.completes(option, &goal, &hint) {
			s.options.put(option, key(option), s.shift)
		}
	}
	s.work += testWork * int64(len(options))
	if s.long, s.short = &s.list, &s.options; s.long.len() < s.short.len() {
		s.long, s.short = s.short, s.long
	}
	return true
}

// cut divides the buckets into pieces of about equally many sums, by a sample.
func (s *stepper) cut() bool {
	// A piece begins with a search for each hull of the short list, so it grows with
	// that list to keep this a small part.
	const perPiece = 16
	s.count = piecesOf(s.long.len()*min(s.short.len(), 64), s.piecePairs)
	if !lengthen(s.meter, &s.pieces, s.count) {
		return false
	}
	s.pieces[0].from, s.pieces[s.count-1].to = 0, noBucket
	if s.count == 1 {
		return true
	}
	if !resize(s.meter, &s.samples, perPiece*s.count) {
		return false
	}
	for i := range s.samples {
		const scatter = 7919 // a prime
		long, short := s.long.keys[i*s.long.len()/len(s.samples)], s.short.keys[i*scatter%s.short.len()]
		s.samples[i] = (long + short) >> s.shift
	}
	slices.Sort(s.samples)
	for i := 1; i < s.count; i++ {
		s.pieces[i-1].to, s.pieces[i].from = s.samples[perPiece*i], s.samples[perPiece*i]
	}
	return true
}

func (s *stepper) setDesks() bool {
	threads := s.threads(s.count)
	if !lengthen(s.meter, &s.desks, threads) {
		return false
	}
	for i := range threads {
		d := &s.desks[i]
		if d.table == nil && s.reserve(bytesOf[kernel.Table](1), 0) {
			d.table = kernel.NewTable()
		}
		if d.table == nil || !resize(s.meter, &d.cursors, s.short.len()) {
			return false
		}
	}
	return true
}

// adding is the job that fills the pieces.
type adding stepper

func (a *adding) do(index, thread int) {
	s := (*stepper)(a)
	p, d := &s.pieces[index], &s.desks[thread]
	p.truncate(0)
	p.ranks, p.sums = p.ranks[:0], 0
	base := int64(noBucket)
	for k, offset := range s.short.keys {
		at := sort.Search(s.long.len(), func(i int) bool { return (s.long.keys[i]+offset)>>s.shift >= p.from })
		d.cursors[k] = s.cursor(at, offset)
		base = min(base, d.cursors[k].bucket)
	}
	for hint := 0; base < p.to; {
		next := s.scatter(d, base, int(min(int64(s.cells), p.to-base)))
		if !s.drain(d.table, p, base, &hint) || !s.going() {
			return
		}
		base = next
	}
	s.report(p)
}

func (s *stepper) cursor(at int, offset int64) cursor {
	if at == s.long.len() {
		return cursor{at, noBucket}
	}
	return cursor{at, (s.long.keys[at] + offset) >> (s.shift & 63)}
}

// scatter puts the sums of some buckets into the table, and returns the next
// bucket that has any.
func (s *stepper) scatter(d *desk, base int64, buckets int) (next int64) {
	next = noBucket
	for k := range d.cursors {
		c := &d.cursors[k]
		if c.bucket-base < int64(buckets) {
			offset := s.short.keys[k]
			done := d.table.Scatter(s.level, s.long.hulls[c.at:], s.long.keys[c.at:], &s.short.hulls[k], offset-base<<s.shift, s.shift, buckets)
			*c = s.cursor(c.at+done, offset)
		}
		next = min(next, c.bucket)
	}
	return next
}

// drain moves the sums that the rest completes from the table to p.
func (s *stepper) drain(table *kernel.Table, p *piece, base int64, hint *int) bool {
	kept, end := p.len(), p.len()+table.Len()
	if !p.hold(s.meter, end) || s.scout && !hold(s.meter, &p.ranks, end) {
		table.Clear()
		return false
	}
	hulls, keys := p.hulls[:end], p.keys[:end]
	table.Drain(hulls[kept:], keys[kept:])
	p.sums += end - kept
	for i := kept; i < end; i++ {
		if h := &hulls[i]; s.scout && s.promising(p, h) || !s.scout && s.rest.completes(h, &s.goal, hint) {
			hulls[kept], keys[kept] = *h, keyIn(h, base+keys[i], s.shift&63)
			kept++
		}
	}
	p.truncate(kept)
	return true
}

// gather joins the pieces, and reports whether the search may go on.
func (s *stepper) gather(out *tree) bool {
	size := 0
	for i := range s.count {
		p := &s.pieces[i]
		p.offset, size = size, size+p.len()
	}
	if s.hulls = nil; !out.plant(s.meter, size) || !resize(s.meter, &s.keys, size) {
		return false
	}
	s.hulls = out.leaves()
	if !s.share((*gathering)(s), s.count) {
		return false
	}
	out.seal(s.meter)
	if size <= s.width/2 && s.shift > s.finest {
		s.shift--
	}
	return s.going()
}

// gathering is the job that copies the pieces into the list.
type gathering stepper

func (g *gathering) do(index, _ int) {
	p := &g.pieces[index]
	copy(g.hulls[p.offset:], p.hulls)
	copy(g.keys[p.offset:], p.keys)
}

// shed drops the buffers that grow with the width.
func (s *stepper) shed() {
	for i := range s.pieces {
		s.pieces[i].drop(s.meter)
		drop(s.meter, &s.pieces[i].ranks)
	}
	drop(s.meter, &s.keys)
	s.hulls = nil
}
