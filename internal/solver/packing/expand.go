package packing

import (
	"cmp"
	"slices"

	"github.com/paretopack/paretopack/internal/model"
)

// A plan of classes and merged types goes back to the problem's own items and types by
// dealing out the lots of each class, and the bins of each type, in their order.

// stock is what is left to deal of one class or type.
type stock struct {
	at   int
	left int64
}

// expand returns the bins of a plan, by ascending type, with equal neighbours merged.
func (c *compiled) expand(plan []fill) (bins []model.Bin) {
	lots, types := make([]stock, c.classes()), make([]stock, len(c.Types))
	for class := range lots {
		lots[class].left = c.lots[class][0].high
	}
	for binType := range types {
		types[binType].left = c.count[c.types[binType][0]]
	}
	for _, f := range plan {
		for f.count > 0 {
			own := &types[f.Type]
			for own.left == 0 {
				own.at++
				own.left = c.count[c.types[f.Type][own.at]]
			}
			// The bins are equal as long as no lot runs out.
			b := model.Bin{Type: c.types[f.Type][own.at], Count: min(f.count, own.left)}
			for _, part := range f.Parts {
				b.Count = min(b.Count, max(lots[part.Class].left/part.Units, 1))
			}
			for _, part := range f.Parts {
				b.Load = c.deal(b.Load, part.Class, &lots[part.Class], part.Units, b.Count)
			}
			slices.SortFunc(b.Load, func(x, y model.Change) int { return x.Item - y.Item })
			own.left -= b.Count
			f.count -= b.Count
			bins = append(bins, b)
		}
	}
	return tidy(bins, len(c.before) > 0)
}

// deal adds so many units of a class to a load, for each of so many bins.
func (c *compiled) deal(load []model.Change, class int32, from *stock, units, bins int64) []model.Change {
	for units > 0 {
		for from.left == 0 {
			from.at++
			from.left = c.lots[class][from.at].high
		}
		taken := min(units, from.left)
		for _, held := range c.lots[class][from.at].holds {
			load = append(load, model.Change{Item: held.Item, Units: held.Units * taken})
		}
		from.left -= taken * bins
		units -= taken
	}
	return load
}

// tidy sorts bins by type and, unless their order matters, by their items. It merges equal neighbours.
func tidy(bins []model.Bin, inOrder bool) (merged []model.Bin) {
	slices.SortStableFunc(bins, func(a, b model.Bin) int {
		if a.Type != b.Type || inOrder {
			return a.Type - b.Type
		}
		return slices.CompareFunc(a.Load, b.Load, func(x, y model.Change) int { return cmp.Or(x.Item-y.Item, cmp.Compare(y.Units, x.Units)) })
	})
	for _, b := range bins {
		if last := len(merged) - 1; last >= 0 && merged[last].Type == b.Type && slices.Equal(merged[last].Load, b.Load) {
			merged[last].Count += b.Count
		} else {
			merged = append(merged, b)
		}
	}
	return merged
}
