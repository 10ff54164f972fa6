package sweep

// Among items of about the same weight, it matters much how many are taken and
// little which. So a sweep crosses a block of them in one step, with one option for
// each count. The hull of all its subsets of k items holds the k largest numbers of
// each lane. That is true of any items: a poor division only loosens the bounds,
// and blocks are split when the search stalls.

import (
	"math/bits"
	"slices"

	"github.com/paretopack/paretopack/internal/base/buffer"
	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// listKind tells the two lists apart that a boundary may hold.
type listKind int

const (
	proof     listKind = iota // of the last sweep
	heuristic                 // of the last beam search
)

// block is a run of items, and the boundary before it.
type block struct {
	first, end int // the ranks of its items

	// The items of a light block weigh so little that their count does not matter either.
	// It has one option.
	light bool
	// options holds a hull for each count that fits, and then for one more, if any.
	options []hull
	fitting int

	stores bool // whether sweeps leave a list here
	lists  [2]tree
}

func (b *block) size() int { return b.end - b.first }

// any returns the hull of all the block's subsets.
func (b *block) any() (h hull) {
	for k := range b.fitting {
		h.Cover(&b.options[k])
	}
	return h
}

// partition is the blocks, heaviest first, and an empty one for the last boundary.
type partition struct {
	*meter
	prices *prices
	items  []knapsack.Item // lightest first

	blocks, spare []block
	largest       int   // items in a block
	spread        int64 // of the weights in a block
	options       []hull
	numbers       []int64
}

// smallestBlock is the fewest items in a block. One of two would save next to nothing.
const smallestBlock = 3

// mostLists bounds the lists of single items, and so a sweep's memory by its width.
const mostLists = 1024

func (r *partition) start(m *meter, p *prices, items []knapsack.Item) {
	r.meter, r.prices, r.items = m, p, items
	r.spare = r.spare[:0]
	link := breakingGap(items)
	for end := len(items); end > 0 && m.going(); {
		first := end - 1
		for first > 0 && items[first].Weight-items[first-1].Weight < link {
			first--
		}
		r.add(block{first: first, end: end, light: first == 0 && items[0].Weight < link}, m.largestBlock)
		end = first
	}
	r.forget()
	for i := range min(len(r.blocks), len(r.spare)) {
		r.spare[i].lists = r.blocks[i].lists // for their memory
	}
	for i := len(r.spare); i < len(r.blocks); i++ {
		r.blocks[i].shed(m)
	}
	r.adopt()
}

// breakingGap returns the gap between two neighbours' weights that ends a block.
// It lies above the median gap, in the widest range of sizes that no gap has.
// Failing that it is 32 medians, which chance alone hardly ever reaches.
func breakingGap(items []knapsack.Item) int64 {
	var gaps [64]int // by their length in bits
	for i := 1; i < len(items); i++ {
		gaps[bits.Len64(uint64(items[i].Weight-items[i-1].Weight))]++
	}
	median := 0
	for seen := gaps[0]; 2*seen < len(items)-1; seen += gaps[median] {
		median++
	}
	length, widest, last := median+5, 3, median
	for size := median + 1; size < len(gaps); size++ {
		if gaps[size] > 0 {
			if size-last > widest {
				length, widest = last, size-last
			}
			last = size
		}
	}
	return 1 << min(length, 62)
}

// split cuts the largest blocks in four. The lists stay where they are.
func (r *partition) split() {
	if r.largest == 1 {
		return
	}
	r.spare = r.spare[:0]
	for _, b := range r.blocks[:len(r.blocks)-1] {
		r.add(b, piecesOf(r.largest, 4))
	}
	r.adopt()
}

// add appends b to the spare blocks, in equal parts of at most limit items.
func (r *partition) add(b block, limit int) {
	parts := piecesOf(b.size(), limit)
	if b.size() < parts*smallestBlock {
		parts = b.size()
	}
	if !buffer.Hold(r.meter, &r.spare, len(r.spare)+parts+1) {
		return
	}
	for ; parts > 0; parts-- {
		first := b.end - b.size()/parts
		r.spare = append(r.spare, block{first: first, end: b.end, lists: b.lists, light: b.light && parts == 1 && b.size() > 1})
		b.end, b.lists = first, [2]tree{}
	}
}

// adopt puts the spare blocks in place of the present ones.
func (r *partition) adopt() {
	if !r.going() {
		return
	}
	clear(r.blocks)
	r.spare = append(r.spare, block{})
	r.blocks, r.spare = r.spare, r.blocks
	if !buffer.Resize(r.meter, &r.options, len(r.items)+len(r.blocks)) {
		return
	}
	r.largest, r.spread = 1, 0
	stride := max(r.stride, len(r.blocks)/mostLists)
	for i, since := 0, 0; i < len(r.blocks) && r.going(); i++ {
		b := &r.blocks[i]
		r.count(b, r.options[len(r.items)-b.end+i:])
		if b.size() > 1 {
			r.largest, r.spread = max(r.largest, b.size()), max(r.spread, r.items[b.end-1].Weight-r.items[b.first].Weight)
		}
		b.stores = i > 0 && b.size() > 0 && since >= stride
		if b.stores {
			since = 0
		} else {
			b.shed(r.meter)
		}
		since += b.size()
	}
	r.price(weightLane, lanes)
}

// count finds how many options b has, and takes their memory from the start of free.
func (r *partition) count(b *block, free []hull) {
	b.options, b.fitting = free[:1], 1
	if b.light {
		return
	}
	room := r.prices.capacity
	for _, it := range r.items[b.first:b.end] {
		room -= it.Weight
		if room < 0 {
			break
		}
		b.fitting++
	}
	b.options = free[:min(b.fitting, b.size())+1]
}

// price works out some lanes of every option.
func (r *partition) price(firstLane, endLane int) {
	if !buffer.Hold(r.meter, &r.numbers, r.largest) {
		return
	}
	for i := 0; i < len(r.blocks) && r.going(); i++ {
		for lane := firstLane; lane < endLane; lane++ {
			r.priceLane(&r.blocks[i], lane)
		}
	}
	r.work += sortWork * int64(len(r.items)*(endLane-firstLane))
}

func (r *partition) priceLane(b *block, lane int) {
	numbers, gains := r.numbers[:0], int64(0)
	for _, it := range r.items[b.first:b.end] {
		number := r.prices.lane(lane, it)
		numbers, gains = append(numbers, -number), gains+max(0, number)
	}
	if b.light {
		b.options[0][lane] = gains
		return
	}
	slices.Sort(numbers)
	b.options[0][lane] = 0
	for k := 1; k < len(b.options); k++ {
		b.options[k][lane] = b.options[k-1][lane] - numbers[k-1]
	}
}

// finest returns the shift of the smallest buckets that are of use. The options
// themselves blur weights by the spread of a block many times over. Buckets of 4 to
// 8 spreads are quicker than smaller ones, and larger ones stall some searches.
func (r *partition) finest() uint {
	spread, blur := r.spread, 2
	if spread == 0 {
		spread, blur = 1, -1 // one weight to a bucket
	}
	span := r.prices.cost(highLane, spread) - r.prices.cost(lowLane, spread)
	return uint(max(0, bits.Len64(uint64(span))+blur))
}

// forget empties every list.
func (r *partition) forget() {
	for i := range r.blocks {
		for kind := range r.blocks[i].lists {
			r.blocks[i].lists[kind].forget()
		}
	}
}

// shed drops every list with its memory.
func (r *partition) shed() {
	for i := range r.blocks {
		r.blocks[i].shed(r.meter)
	}
}

func (b *block) shed(m *meter) {
	for kind := range b.lists {
		b.lists[kind].drop(m)
	}
}
