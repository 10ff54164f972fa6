package sweep

// A step adds each option of a block to each hull of a list. Sums whose keys share a
// bucket merge, which is always safe, and those that the rest cannot complete are
// dropped. The keys are taken a table's length at a time, so that merging stays in
// the cache and the result comes out in order. Ranges of keys are independent
// pieces.

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"sync"

	"golang.org/x/sys/cpu"

	"github.com/paretopack/paretopack/internal/base/buffer"
	"github.com/paretopack/paretopack/internal/solver/kernel"
)

// pass holds what a sweep aims at, and how it keeps its lists short.
type pass struct {
	goal  hull
	width int
	// A beam search keeps the most promising hulls where a sweep would widen the buckets.
	beam     bool
	shift    uint // a bucket holds 2^shift keys
	narrowed bool // whether some list was longer than the width
}

// stepper holds the list of the sweep under way.
type stepper struct {
	*meter
	level kernel.Level
	pass
	list // its hulls are the leaves of some tree

	options     list
	long, short *list // the list and the options, in some order
	rest        *tree
	cuts        []int64 // the first bucket of each piece, and noBucket
	workers     []worker
	busy        int // how many of them this step uses

	lock   sync.Mutex // for what follows
	pages  []part
	turned int // how many of them are in use
	parts  []part
	census census
}

// worker is what one thread works with.
type worker struct {
	table   *kernel.Table
	cells   int // in that table
	cursors []cursor
	part    part
	sums    int64 // how many it has tested
	_       cpu.CacheLinePad
}

// cursor is the next hull of the long list that one of the short list is added to.
type cursor struct {
	at     int
	bucket int64 // of that sum, or noBucket
}

const noBucket = math.MaxInt64

// begin starts a pass at the leaves of a tree.
func (s *stepper) begin(c pass, from *tree) bool {
	s.pass, s.hulls = c, from.leaves()
	if !buffer.Resize(s.meter, &s.keys, from.size) {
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
	if !s.choose(options, from) || !s.cut() || !s.setWorkers() {
		return false
	}
	s.census.reset(s.shift)
	s.parts, s.turned = s.parts[:0], 0
	if !s.share((*adding)(s), len(s.cuts)-1, s.busy) {
		return false
	}
	s.charge()
	slices.SortFunc(s.parts, func(a, b part) int { return cmp.Compare(a.first, b.first) })
	return s.narrow() && s.gather(out)
}

// charge counts the work of making and testing the sums.
func (s *stepper) charge() {
	perSum := int64(testWork)
	if s.beam {
		perSum = rankWork
	}
	s.work += int64(s.long.len()) * int64(s.short.len())
	for i := range s.busy {
		s.work += perSum * s.workers[i].sums
	}
}

// choose keeps the options that may be of use to some hull of the list.
func (s *stepper) choose(options []hull, from *tree) bool {
	s.options.truncate(0)
	if !s.options.hold(s.meter, len(options)) {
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
	s.long, s.short = &s.list, &s.options
	if s.long.len() < s.short.len() {
		s.long, s.short = s.short, s.long
	}
	return true
}

// cut divides the buckets into pieces of about equally many sums, by a sample. A
// piece begins with a search for each hull of the short list, so once there are
// enough to go round, they grow.
func (s *stepper) cut() bool {
	const enough, perPiece, prime = 16, 16, 7919
	pieces := piecesOf(s.long.len()*min(s.short.len(), 64), s.piecePairs)
	pieces = min(pieces, max(enough, pieces/enough))
	if !buffer.Resize(s.meter, &s.cuts, perPiece*pieces) {
		return false
	}
	if samples := s.cuts; pieces > 1 {
		for i := range samples {
			samples[i] = (s.long.keys[i*s.long.len()/len(samples)] + s.short.keys[i*prime%s.short.len()]) >> s.shift
		}
		slices.Sort(samples)
		for i := range pieces {
			s.cuts[i] = samples[perPiece*i]
		}
	}
	s.cuts = s.cuts[:pieces+1]
	s.cuts[0], s.cuts[pieces] = 0, noBucket
	return true
}

// setWorkers gives each thread a table and cursors.
func (s *stepper) setWorkers() bool {
	s.busy = s.threads(len(s.cuts) - 1)
	if !buffer.Lengthen(s.meter, &s.workers, s.busy) {
		return false
	}
	for i := range s.busy {
		d := &s.workers[i]
		d.part, d.sums = part{}, 0
		if d.cells < s.cells && s.Grant(buffer.Bytes[hull](s.cells)) {
			s.Discard(buffer.Bytes[hull](d.cells))
			d.table, d.cells = kernel.NewTable(s.cells), s.cells
		}
		const apart = 8 // so many cursors fill a cache line of their own
		if d.cells < s.cells || !buffer.Resize(s.meter, &d.cursors, max(apart, s.short.len())) {
			return false
		}
		d.cursors = d.cursors[:s.short.len()]
	}
	return true
}

// adding is the job that makes the sums.
type adding stepper

func (a *adding) do(index, thread int) {
	s := (*stepper)(a)
	d, from, to := &s.workers[thread], s.cuts[index], s.cuts[index+1]
	base := int64(noBucket)
	for k, offset := range s.short.keys {
		at := sort.Search(s.long.len(), func(i int) bool { return (s.long.keys[i]+offset)>>s.shift >= from })
		d.cursors[k] = s.cursor(at, offset)
		base = min(base, d.cursors[k].bucket)
	}
	for hint := 0; base < to; {
		next := s.scatter(d, base, int(min(int64(s.cells), to-base)))
		if !s.drain(d, base, &hint) || !s.going() {
			return
		}
		base = next
	}
	s.close(&d.part)
}

func (s *stepper) cursor(at int, offset int64) cursor {
	if at == s.long.len() {
		return cursor{at, noBucket}
	}
	return cursor{at, (s.long.keys[at] + offset) >> (s.shift & 63)}
}

// scatter puts the sums of some buckets into the table, and returns the next
// bucket that has any.
func (s *stepper) scatter(d *worker, base int64, buckets int) (next int64) {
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

// drain moves the sums that the rest completes from the table to the page.
func (s *stepper) drain(d *worker, base int64, hint *int) bool {
	p, sums := &d.part, d.table.Len()
	if !s.makeRoom(p, sums) {
		d.table.Clear()
		return false
	}
	kept, end := p.len(), p.len()+sums
	if kept == 0 {
		p.first = base
	}
	hulls, keys := p.hulls[:end], p.keys[:end]
	d.table.Drain(hulls[kept:], keys[kept:])
	d.sums += int64(sums)
	for i := kept; i < end; i++ {
		if h := &hulls[i]; s.beam && s.promising(p, h) || !s.beam && s.rest.completes(h, &s.goal, hint) {
			hulls[kept], keys[kept] = *h, keyIn(h, base+keys[i], s.shift&63)
			kept++
		}
	}
	p.truncate(kept)
	return true
}

// gather joins the parts, and reports whether the search may go on.
func (s *stepper) gather(out *tree) bool {
	size := 0
	for i := range s.parts {
		p := &s.parts[i]
		p.offset, size = size, size+p.len()
	}
	s.hulls = nil
	if !out.plant(s.meter, size) || !buffer.Resize(s.meter, &s.keys, size) {
		return false
	}
	s.hulls = out.leaves()
	if !s.share((*gathering)(s), len(s.parts), s.busy) {
		return false
	}
	out.seal(s.meter)
	return s.going()
}

// gathering is the job that copies the parts into the list.
type gathering stepper

func (g *gathering) do(index, _ int) {
	p := &g.parts[index]
	copy(g.hulls[p.offset:], p.hulls)
	copy(g.keys[p.offset:], p.keys)
}
