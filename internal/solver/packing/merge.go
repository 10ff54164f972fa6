package packing

import (
	"encoding/binary"
	"slices"
)

// This file merges what nothing tells apart: lots into classes, and types into shelves and types.

// shelve gives one shelf to the types that allow the same lots. It returns the shelf of
// each type, and how many there are.
func (c *compiler) shelve() (shelfOf []int32, shelves int) {
	signatures, lists := make([][]byte, len(c.Types)), map[string][]*lot{}
	for _, l := range c.lots {
		if l.places == nil {
			continue
		}
		var list []byte
		for _, binType := range l.places {
			list = binary.AppendUvarint(list, uint64(binType))
		}
		for k := 0; lists[string(list)] == nil && k < len(l.places); k++ {
			signatures[l.places[k]] = binary.AppendUvarint(signatures[l.places[k]], uint64(len(lists)))
		}
		lists[string(list)] = append(lists[string(list)], l)
	}
	numbers := map[string]int32{}
	for _, signature := range signatures {
		if _, known := numbers[string(signature)]; !known {
			numbers[string(signature)] = int32(len(numbers))
		}
		shelfOf = append(shelfOf, numbers[string(signature)])
	}
	for _, lots := range lists {
		on := []int32{}
		for _, binType := range lots[0].places {
			on = append(on, shelfOf[binType])
		}
		slices.Sort(on)
		on = slices.Compact(on)
		for _, l := range lots {
			if len(on) < len(numbers) {
				l.Shelves = on
			}
		}
	}
	return shelfOf, len(numbers)
}

// mergeTypes adds the types to the shape, and returns the bins of each.
func (c *compiler) mergeTypes(out *compiled, shelfOf []int32) (bins []int64) {
	units := int64(0)
	for _, l := range c.lots {
		units += l.high
	}
	numbers := map[string]int{}
	for at, given := range c.Types {
		binType, usable := c.limitsOf(at)
		binType.Shelf = shelfOf[at]
		out.count = append(out.count, min(given.Count, units))
		if !usable || given.Count == 0 {
			continue
		}
		signature := key(slices.Concat(binType.Low, binType.High, []int64{int64(binType.Shelf), c.costOf(at)}))
		number, known := numbers[signature]
		if !known || len(c.Before) > 0 {
			number = len(bins)
			numbers[signature] = number
			out.Types, out.types, bins = append(out.Types, binType), append(out.types, nil), append(bins, 0)
		}
		out.types[number] = append(out.types[number], at)
		bins[number] = min(bins[number]+out.count[at], units)
	}
	return bins
}

// mergeLots adds the classes to the shape, by descending size.
func (c *compiler) mergeLots(out *compiled) {
	numbers := make(map[string]int, len(c.lots))
	var groups [][]*lot
	for _, l := range c.lots {
		number, known := len(groups), false
		if !l.alone && (l.low == 0 || l.low == l.high) && l.high > 0 {
			signature := l.signature()
			number, known = numbers[signature]
			if !known {
				number = len(groups)
				numbers[signature] = number
			}
		}
		if !known {
			groups, out.Classes = append(groups, nil), append(out.Classes, l.Class)
		}
		groups[number] = append(groups[number], l)
	}
	out.Fold()
	for number, group := range groups {
		group[0].Size = out.Classes[number].Size
	}
	out.lots = sortedBy(groups, func(group []*lot) int64 { return -group[0].Size })
	for class, group := range out.lots {
		var low, high int64
		for _, l := range group {
			l.class, low, high = int32(class), low+l.low, high+l.high
		}
		out.Classes[class] = group[0].Class
		out.low, out.high, out.cost = append(out.low, low), append(out.high, high), append(out.cost, -group[0].value)
	}
	for class, group := range out.lots {
		var apart []int32
		for _, other := range group[0].apart {
			apart = append(apart, other.class)
		}
		slices.Sort(apart)
		out.Classes[class].Apart = slices.Compact(apart)
	}
}

func (l *lot) signature() string {
	numbers := append(make([]int64, 0, 16), l.value, min(l.low, 1), int64(len(l.Uses)), int64(len(l.Sets)))
	for _, use := range l.Uses {
		numbers = append(numbers, int64(use.Row), use.Amount)
	}
	for _, set := range l.Sets {
		numbers = append(numbers, int64(set))
	}
	for _, shelf := range l.Shelves {
		numbers = append(numbers, int64(shelf))
	}
	if l.Shelves == nil {
		numbers = append(numbers, -1)
	}
	return key(numbers)
}
