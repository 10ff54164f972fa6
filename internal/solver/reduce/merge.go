package reduce

// Many items of one ratio reach the same totals in many ways, and a search would
// try them all. Where they are a bundle (see that package), the few pieces of
// knapsack.Split reach exactly the same totals, and take their place.

import (
	"math/bits"

	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/solver/bundle"
)

// fewestMembers is the smallest number of items that Split could make fewer.
const fewestMembers = 3

// bundlesPerRatio caps the passes over the items of one ratio, each of which makes
// one bundle, so that many unrelated sizes cost linear time.
const bundlesPerRatio = 16

// sortedMembers is the most items of one ratio that are sorted first. Among more
// there are enough light ones for a bundle to form in any order.
const sortedMembers = 256

type bundles struct {
	ends           []int   // of each bundle's members
	members        []int32 // positions in the whole problem
	pieces         []piece
	settled, taken []int64 // units, by bundle

	slots, next, group []int32 // a hash table of chains, with positions from 1
	added              []knapsack.Item
}

type piece struct {
	bundle int
	units  int64
}

func (b *bundles) reset() {
	b.ends, b.members, b.pieces, b.settled = b.ends[:0], b.members[:0], b.pieces[:0], b.settled[:0]
}

// Merge replaces bundles by their pieces, unless it has already. Call it after Fix.
func (p *Remainder) Merge(run *knapsack.Run) {
	b, kept := &p.bundles, &p.marked
	if len(b.ends) > 0 || !run.Uses(knapsack.Merging) || !b.chainByRatio(run, p.Items) {
		return
	}
	b.added = b.added[:0]
	kept.Fill(len(p.Items))
	for _, at := range b.slots {
		for b.group = b.group[:0]; at != 0; at = b.next[at-1] {
			b.group = append(b.group, at-1)
		}
		if len(b.group) >= fewestMembers {
			p.mergeGroup(run, b.group, *kept)
		}
	}
	if len(b.added) == 0 {
		return
	}
	run.Gained(knapsack.Merging, len(b.members)-len(b.added))
	n := 0
	for i := range kept.All() {
		p.Items[n], p.sources[n] = p.Items[i], p.sources[i]
		n++
	}
	p.Items, p.sources = append(p.Items[:n], b.added...), p.sources[:n]
	for k := range b.added {
		p.sources = append(p.sources, ^source(k))
	}
	p.dropOversized()
}

// chainByRatio links the items of each ratio from one of the slots. It reports
// false if the run is stopped.
func (b *bundles) chainByRatio(run *knapsack.Run, items []knapsack.Item) bool {
	width := bits.Len(uint(len(items))) + 1
	b.slots = machine.Resize(b.slots, 1<<width)
	b.next = machine.Resize(b.next, len(items))
	clear(b.slots)
	for i, it := range items {
		if uint16(i) == 0 && run.Stopped() {
			return false
		}
		whole, rest := uint64(it.Value/it.Weight), uint64(it.Value%it.Weight)
		fraction, _ := bits.Div64(rest, 0, uint64(it.Weight))
		slot := int(wide.Hash(fraction^fraction>>32^whole<<20, width))
		for ; b.slots[slot] != 0; slot = (slot + 1) & (len(b.slots) - 1) {
			if other := items[b.slots[slot]-1]; wide.Compare(it.Value, other.Weight, other.Value, it.Weight) == 0 {
				break
			}
		}
		b.next[i], b.slots[slot] = b.slots[slot], int32(i+1)
	}
	return true
}

// mergeGroup makes bundles of some items of one ratio, and takes them out of kept.
func (p *Remainder) mergeGroup(run *knapsack.Run, group []int32, kept bitset.Set) {
	b := &p.bundles
	if len(group) <= sortedMembers {
		run.SortByWeight(p.Items, group)
	}
	for pass := 0; pass < bundlesPerRatio && len(group) >= fewestMembers && !run.Stopped(); pass++ {
		first, size := len(b.members), int64(0)
		group, b.members, size = bundle.Gather(p.Items, group, b.members)
		members := b.members[first:]
		unit := p.Items[members[0]]
		if len(members) <= bits.Len64(uint64(size)) {
			b.members = b.members[:first]
			continue
		}
		for k, i := range members {
			kept.Remove(int(i))
			members[k] = int32(p.sources[i])
		}
		for units := range knapsack.Split(size) {
			b.pieces, b.added = append(b.pieces, piece{len(b.ends), units}), append(b.added, unit.Times(units))
		}
		b.ends, b.settled = append(b.ends, len(b.members)), append(b.settled, 0)
	}
}

// lift adds to whole the members that make up the units taken of each bundle.
func (b *bundles) lift(items []knapsack.Item, whole bitset.Set) {
	first := 0
	for k, end := range b.ends {
		bundle.Take(items, b.members[first:end], b.taken[k], whole)
		first = end
	}
}
