package bound

// The linear relaxation takes items by value per weight, best first, until the
// break item does not fit. Only that item is needed, so nothing is sorted: a
// quickselect by weight finds it in linear time.

import (
	"slices"

	"github.com/paretopack/paretopack/internal/bitset"
	"github.com/paretopack/paretopack/internal/kernel"
	"github.com/paretopack/paretopack/internal/knap"
	"github.com/paretopack/paretopack/internal/wide"
)

// packedItems is the longest list that is packed whole: two copies take 512 KiB
// and stay in a core's own cache. A longer one is first narrowed by a sample.
const (
	packedItems     = 1 << 15
	tinyPackedItems = 8
)

// Linear finds break items. Its memory is reused.
type Linear struct {
	level         kernel.Level
	chunk         int
	packed, spare []kernel.Packed
	copied, other []knap.Item // in place of those two, for large numbers

	sample, narrowed []knap.Item
	sets             [3]bitset.Set
}

// Survey measures items. It takes any numbers: a result that is Small shows that
// they are positive and that their totals are within the limit.
func (l *Linear) Survey(run *knap.Run, items []knap.Item, capacity int64) Problem {
	l.level, l.chunk = kernel.For(run), packedItems
	if run.Tiny {
		l.chunk = tinyPackedItems
	}
	return l.survey(items, capacity)
}

func (l *Linear) survey(items []knap.Item, capacity int64) Problem {
	var s kernel.Survey
	l.packed = resize(l.packed, min(len(items), l.chunk))
	for rest := items; len(rest) > 0; {
		n := min(len(rest), l.chunk)
		kernel.PackAll(l.level, &s, rest[:n], l.packed)
		rest = rest[n:]
	}
	p := Problem{Items: items, Capacity: capacity, Weight: s.Weight, Heaviest: s.Heaviest, Small: s.Small(), level: l.level}
	if !p.Small {
		for _, it := range items {
			p.Heaviest = max(p.Heaviest, it.Weight)
		}
	}
	return p
}

// Relax makes r the linear relaxation of p, which is the last problem surveyed.
// Its items must not all fit.
func (l *Linear) Relax(r *Relaxation, p Problem) {
	r.setPrice(p, priceOf(l.breakItem(p)), 0)
	for r.Break = range r.Ties.All() {
		if r.Total.Weight+p.Items[r.Break].Weight > p.Capacity {
			return
		}
		r.takeTie(r.Break)
	}
}

func (l *Linear) breakItem(p Problem) knap.Item {
	for len(p.Items) > l.chunk {
		before := len(p.Items)
		if p = l.narrow(p); len(p.Items) > before/2 {
			break // mostly ties, or a few items hold most of the weight
		}
	}
	return l.selectBreak(p)
}

// selectBreak finds the break item of p, which is the last problem surveyed.
func (l *Linear) selectBreak(p Problem) knap.Item {
	n := len(p.Items)
	if !p.Small {
		l.copied, l.other = append(l.copied[:0], p.Items...), resize(l.other, n)
		return quickselect(p, l.copied, l.other, func(it knap.Item) knap.Item { return it }, partition)
	}
	if n > l.chunk {
		l.packed = resize(l.packed, n)
		kernel.PackAll(l.level, new(kernel.Survey), p.Items, l.packed)
	}
	l.spare = resize(l.spare, n)
	return quickselect(p, l.packed, l.spare, kernel.Packed.Item, kernel.Partition)
}

// quickselect finds the break item of p, whose items are given again as a list
// that it may reorder, with a spare one as long.
func quickselect[T knap.Item | kernel.Packed](p Problem, items, spare []T, unpack func(T) knap.Item,
	partition func(level kernel.Level, items []T, pivot T, worse []T) kernel.Sides,
) knap.Item {
	room, weight := p.Capacity, p.Weight
	for pivots := pivots(1); len(items) > 1; {
		pivot := items[pivots.next(len(items))]
		sides := partition(p.level, items, pivot, spare)
		switch {
		case sides.BetterWeight > room:
			items, weight = items[:sides.Better], sides.BetterWeight
		case weight-sides.WorseWeight > room:
			return unpack(pivot)
		default:
			room, weight = room-(weight-sides.WorseWeight), sides.WorseWeight
			items, spare = spare[:sides.Worse], items
		}
	}
	return unpack(items[0])
}

// pivots is a fixed sequence of positions that no common input order follows.
type pivots uint64

func (p *pivots) next(n int) int {
	*p = *p*6364136223846793005 + 1442695040888963407 // Knuth's MMIX generator
	return int(uint64(*p>>32) * uint64(n) >> 32)
}

// partition is kernel.Partition for numbers of any size.
func partition(_ kernel.Level, items []knap.Item, pivot knap.Item, worse []knap.Item) kernel.Sides {
	var s kernel.Sides
	for _, it := range items {
		earned, owed := wide.Mul(it.Value, pivot.Weight), wide.Mul(it.Weight, pivot.Value)
		isBetter, isWorse := owed.Sub(earned).SignMask(), earned.Sub(owed).SignMask()
		items[s.Better], worse[s.Worse] = it, it
		s.Better, s.BetterWeight = s.Better-int(isBetter), s.BetterWeight+it.Weight&isBetter
		s.Worse, s.WorseWeight = s.Worse-int(isWorse), s.WorseWeight+it.Weight&isWorse
	}
	return s
}

func resize[T knap.Item | kernel.Packed | int64](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
