package reduce

// Items of one ratio differ only in size, and many of them reach the same totals
// in many ways. Where some of them add up to every multiple of the lightest, as
// identical items do, they are a run: one item with many units. A run of any size
// is replaced by the few pieces of knap.Split, which reach exactly the same totals.

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/paretopack/paretopack/internal/bitset"
	"github.com/paretopack/paretopack/internal/knap"
	"github.com/paretopack/paretopack/internal/wide"
)

// fewestMembers is the smallest number of items that Split could make fewer.
const fewestMembers = 3

// runsPerRatio caps the passes over the items of one ratio, each of which makes
// one run, so that many unrelated sizes cost linear time.
const runsPerRatio = 16

type runs struct {
	list           []run
	members        []source // of each run in turn, lightest first
	pieces         []piece
	settled, taken []int64 // units, by run

	slots, next, group []int32 // a hash table of chains, with positions from 1
	added              []knap.Item
}

// run has the members from position first up to end.
type run struct{ first, end int }

type piece struct {
	run   int
	units int64
}

func (r *runs) reset() {
	r.list, r.members, r.pieces, r.settled = r.list[:0], r.members[:0], r.pieces[:0], r.settled[:0]
}

// Merge replaces runs by their pieces, unless it has already. Call it after Fix.
func (p *Problem) Merge(run *knap.Run) {
	r, kept := &p.runs, &p.verdict.free
	if len(r.list) > 0 || !run.Uses(knap.Merging) {
		return
	}
	r.chainByRatio(p.Items)
	r.added = r.added[:0]
	kept.Fill(len(p.Items))
	for _, at := range r.slots {
		for r.group = r.group[:0]; at != 0; at = r.next[at-1] {
			r.group = append(r.group, at-1)
		}
		if len(r.group) >= fewestMembers && run.Stopped() == knap.Open {
			p.mergeGroup(r.group, *kept)
		}
	}
	if len(r.added) == 0 {
		return
	}
	n := 0
	for i := range kept.All() {
		p.Items[n], p.sources[n] = p.Items[i], p.sources[i]
		n++
	}
	p.Items, p.sources = append(p.Items[:n], r.added...), p.sources[:n]
	for k := range r.added {
		p.sources = append(p.sources, ^source(k))
	}
	p.dropOversized()
}

// chainByRatio links the items of each ratio from one of the slots.
func (r *runs) chainByRatio(items []knap.Item) {
	width := bits.Len(uint(len(items))) + 1
	r.slots = slices.Grow(r.slots[:0], 1<<width)[:1<<width]
	r.next = slices.Grow(r.next[:0], len(items))[:len(items)]
	clear(r.slots)
	for i, it := range items {
		whole, rest := uint64(it.Value/it.Weight), uint64(it.Value%it.Weight)
		fraction, _ := bits.Div64(rest, 0, uint64(it.Weight))
		slot := int((fraction ^ fraction>>32 ^ whole<<20) * 0x9e3779b97f4a7c15 >> (64 - width))
		for ; r.slots[slot] != 0; slot = (slot + 1) & (len(r.slots) - 1) {
			if other := items[r.slots[slot]-1]; wide.Compare(it.Value, other.Weight, other.Value, it.Weight) == 0 {
				break
			}
		}
		r.next[i], r.slots[slot] = r.slots[slot], int32(i+1)
	}
}

// mergeGroup makes runs of some items of one ratio, and takes them out of kept.
func (p *Problem) mergeGroup(group []int32, kept bitset.Set) {
	r := &p.runs
	slices.SortFunc(group, func(i, j int32) int { return cmp.Compare(p.Items[i].Weight, p.Items[j].Weight) })
	for pass := 0; pass < runsPerRatio && len(group) >= fewestMembers; pass++ {
		unit, first, size := p.Items[group[0]], len(r.members), int64(0)
		group = slices.DeleteFunc(group, func(i int32) bool {
			units, ok := knap.Extends(p.Items[i].Weight, unit.Weight, size)
			if ok {
				size, r.members = size+units, append(r.members, source(i))
			}
			return ok
		})
		members := r.members[first:]
		if len(members) <= bits.Len64(uint64(size)) {
			r.members = r.members[:first]
			continue
		}
		for k, i := range members {
			kept.Remove(int(i))
			members[k] = p.sources[i]
		}
		for units := range knap.Split(size) {
			r.pieces, r.added = append(r.pieces, piece{len(r.list), units}), append(r.added, unit.Times(units))
		}
		r.list, r.settled = append(r.list, run{first, len(r.members)}), append(r.settled, 0)
	}
}

// lift adds to whole the members that make up the units taken of each run.
func (r *runs) lift(items []knap.Item, whole bitset.Set) {
	for k, run := range r.list {
		members := r.members[run.first:run.end]
		weight := r.taken[k] * items[members[0]].Weight
		for _, i := range slices.Backward(members) {
			if items[i].Weight <= weight {
				whole.Add(int(i))
				weight -= items[i].Weight
			}
		}
	}
}
