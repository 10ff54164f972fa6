package core

// Items are taken up by loss, least first, and only as many are put in order as
// the search reaches. The ties, which lose nothing, come first: lightest first if
// they have been balanced, and otherwise in and out of the base by turns, so that the
// states spread to both sides of the capacity. The rest are fetched in bands of
// growing loss, each by one pass over the items, and wait in a heap.

import (
	"math"

	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/wide"
)

// flip is what reversing the base's decision on an item adds to a state.
type flip struct {
	excess, value, loss int64
	item                int32
}

const noItem = -1

// The first band aims at firstBand items and one more in every bandShare. A pass
// costs about as much as queueing one item in 100, and uncorrelated items need a
// band of 20 to 100.
const (
	firstBand  = 32
	bandShare  = 1024
	bandGrowth = 4
)

type order struct {
	search   *Search
	flips    []flip  // in order
	sorted   []int32 // the ties still to come, if they are balanced; otherwise
	in, out  int     // the next tie in the base and out of it, or -1
	heap     []waiting
	reach    wide.Int   // the losses up to it are fetched
	complete bool       // nothing beyond reach is within the gap
	fetched  bitset.Set // ties included
	band     bitset.Set

	// Only where all flips are listed at once: see eager.go.
	outlooks []outlook
	keys     []uint64
}

type waiting struct {
	loss int64
	item int32
}

func (o *order) start(s *Search) {
	o.search, o.reach, o.complete = s, wide.Int{}, false
	o.outlooks = o.outlooks[:0]
	o.keys = o.keys[:0]
	o.flips = o.flips[:0]
	o.heap = o.heap[:0]
	o.fetched.Copy(s.r.Ties)
	o.sorted, o.in, o.out = s.r.Lightest, -1, -1
	if len(o.sorted) == 0 {
		o.in, o.out = s.r.NextTie(0, true), s.r.NextTie(0, false)
	}
}

// at returns a prepared flip. Past the last one, the loss is beyond any gap.
func (o *order) at(k int) flip {
	if k < len(o.flips) {
		return o.flips[k]
	}
	return flip{loss: math.MaxInt64, item: noItem}
}

// prepare puts the first n flips in order, or as many as are within the gap. It
// reports false when memory runs out.
func (o *order) prepare(n int) bool {
	s := o.search
	if len(o.outlooks) > 0 {
		return true
	}
	if !hold(&s.memory, &o.flips, n) {
		return false
	}
	for len(o.flips) < n {
		switch {
		case o.hasTies():
			o.takeTie()
		case len(o.heap) > 0:
			next := o.pop()
			o.flips = append(o.flips, s.flipOf(int(next.item), next.loss))
		case o.complete:
			return true
		case !o.fetch():
			return false
		}
	}
	return true
}

func (s *Search) flipOf(i int, loss int64) flip {
	it := s.r.Items[i]
	if s.r.Base.Has(i) {
		it = it.Times(-1)
	}
	if s.bulk.ample {
		it = s.bulk.offset(it)
	}
	return flip{it.Weight, it.Value, loss, int32(i)}
}

func (o *order) hasTies() bool { return len(o.sorted) > 0 || o.in >= 0 || o.out >= 0 }

func (o *order) takeTie() {
	var i int
	if len(o.sorted) > 0 {
		i, o.sorted = int(o.sorted[0]), o.sorted[1:]
	} else if r := o.search.r; o.in < 0 || o.out >= 0 && len(o.flips)%2 == 0 {
		i, o.out = o.out, r.NextTie(o.out+1, false)
	} else {
		i, o.in = o.in, r.NextTie(o.in+1, true)
	}
	if s := o.search; !s.bulk.has(i) {
		o.flips = append(o.flips, s.flipOf(i, 0))
	}
}

// fetch fills the heap with the next band.
func (o *order) fetch() bool {
	s := o.search
	o.widen()
	s.r.Within(o.reach, &o.band)
	o.band.Subtract(o.fetched)
	n := o.band.Count()
	if !hold(&s.memory, &o.heap, n) {
		o.complete = false
		return false
	}
	o.fetched.Unite(o.band)
	heap := o.appendBand(o.heap, o.reach)
	for k := n/2 - 1; k >= 0; k-- {
		sink(heap, k, heap[k])
	}
	o.heap = heap
	return true
}

// appendBand appends the items of band with their losses, none of which is above reach.
func (o *order) appendBand(list []waiting, reach wide.Int) []waiting {
	r, scale := o.search.r, &o.search.scale
	if reach.Len() >= 63 || len(r.Losses) > 0 {
		for i := range o.band.All() {
			list = append(list, waiting{scale.of(r.Loss(i)), int32(i)})
		}
		return list
	}
	// The losses fit in a word, so the low words of the products give them.
	items, price, perItem := r.Items, r.Price, r.Price.PerItem.Low()
	up, down := uint(max(scale.lossShift, 0))&63, uint(min(max(-scale.lossShift, 0), 63))&63
	for i := range o.band.All() {
		surplus := items[i].Value*price.Scale - items[i].Weight*price.PerWeight - perItem
		list = append(list, waiting{max(surplus, -surplus) << up >> down, int32(i)})
	}
	return list
}

// fewBelow reports whether at most so many items are known to be all that lose less than limit.
func (o *order) fewBelow(limit int64, most int) bool {
	if !o.complete {
		return false
	}
	for _, x := range o.heap {
		most += int((x.loss - limit) >> 63)
	}
	return most >= len(o.flips)
}

// widen moves reach to the end of the next band.
func (o *order) widen() {
	s := o.search
	n, gap := len(s.r.Items), s.r.Gap(s.toBeat())
	want := firstBand + n/bandShare
	if s.run.Tiny {
		want = 1
	}
	switch {
	case o.reach.Positive() && o.reach.Less(gap.Shift(-2)):
		o.reach = o.reach.Times(bandGrowth)
	case o.reach.Positive() || n <= 4*want:
		o.reach = gap
	default:
		// Half the items lose less than the typical loss. Take them as evenly spread.
		share := wide.From(int64(n / (2 * want))).Len()
		o.reach = s.r.TypicalLoss().Shift(1 - share)
		if !o.reach.Positive() {
			o.reach = gap.Shift(-share).Add(wide.From(1))
		}
	}
	o.complete = !o.reach.Less(gap)
	if o.complete {
		o.reach = gap
	}
}

func (o *order) pop() waiting {
	heap := o.heap
	least, last := heap[0], len(heap)-1
	o.heap = heap[:last]
	if last > 0 {
		sink(heap[:last], 0, heap[last])
	}
	return least
}

// sink puts x at position k of a heap, or as far below it as it belongs. Unlike a
// queue.Queue, this heap is built in linear time and picks a child without a branch.
func sink(heap []waiting, k int, x waiting) {
	for child := 2*k + 1; child < len(heap); k, child = child, 2*child+1 {
		if child+1 < len(heap) {
			child -= int((heap[child+1].loss - heap[child].loss) >> 63)
		}
		if x.loss <= heap[child].loss {
			break
		}
		heap[k] = heap[child]
	}
	heap[k] = x
}
