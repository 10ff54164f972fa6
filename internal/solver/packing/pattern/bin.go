package pattern

import (
	"cmp"
	"slices"
)

// Bin is a bin that is being filled. Units leave it in the reverse order of their coming.
type Bin struct {
	Type  int
	Room  int64 // what is left of the type's folded room
	Parts []Part

	shape   *Shape
	high    []int64
	load    []int64
	held    []int64 // the units of each class
	blocked []int32 // for each class, how many parts it must stay apart from
	present []int32 // for each set, how many parts make it present
}

// NewBin returns an empty bin, which must be opened before use.
func NewBin(s *Shape) *Bin {
	return &Bin{
		shape:   s,
		load:    make([]int64, len(s.Rows)),
		held:    make([]int64, len(s.Classes)),
		blocked: make([]int32, len(s.Classes)),
		present: make([]int32, len(s.Sets)),
	}
}

// Open empties the bin and gives it a type.
func (b *Bin) Open(binType int) {
	for len(b.Parts) > 0 {
		b.Pop()
	}
	t := &b.shape.Types[binType]
	b.Type, b.Room, b.high = binType, t.Room, t.High
}

// Held returns how many units of a class the bin holds.
func (b *Bin) Held(class int32) int64 { return b.held[class] }

// Takes returns how many more units of a class, of so many in all, keep the rising rows
// and the conflicts. The class must be on the type's shelf.
func (b *Bin) Takes(class int32, supply int64) int64 {
	c := &b.shape.Classes[class]
	if c.Size > b.Room {
		return 0
	}
	units := min(supply, c.Most) - b.held[class]
	if b.shape.Plain {
		if units > 1 && c.Size > 0 {
			return min(units, b.Room/c.Size)
		}
		return max(units, 0)
	}
	if units <= 0 || b.blocked[class] > 0 {
		return 0
	}
	for _, use := range c.Uses {
		if free := b.high[use.Row] - b.load[use.Row]; use.Amount*units > free && b.shape.Rows[use.Row].Rising {
			if use.Amount > free {
				return 0
			}
			units = free / use.Amount
		}
	}
	if len(c.Sets) > 0 {
		return b.takesWithSets(class, units)
	}
	return units
}

// takesWithSets allows for what the presence of the class adds to the rows.
func (b *Bin) takesWithSets(class int32, units int64) int64 {
	c := &b.shape.Classes[class]
	b.mark(c, 1)
	for _, set := range c.Sets {
		for _, use := range b.shape.Sets[set] {
			if !b.shape.Rows[use.Row].Rising {
				continue
			}
			free, each := b.high[use.Row]-b.load[use.Row], c.Amount(use.Row)
			if free < 0 {
				units = 0
			} else if each > 0 {
				units = min(units, free/each)
			}
		}
	}
	b.mark(c, -1)
	return units
}

// Push adds units that the bin takes.
func (b *Bin) Push(class int32, units int64) {
	b.Parts = append(b.Parts, Part{class, units})
	b.change(class, units, 1)
}

// Pop takes out the last part.
func (b *Bin) Pop() {
	last := b.Parts[len(b.Parts)-1]
	b.Parts = b.Parts[:len(b.Parts)-1]
	b.change(last.Class, -last.Units, -1)
}

func (b *Bin) change(class int32, units int64, parts int32) {
	c := &b.shape.Classes[class]
	b.held[class] += units
	b.Room -= units * c.Size
	if b.shape.Plain {
		return
	}
	for _, use := range c.Uses {
		b.load[use.Row] += units * use.Amount
	}
	for _, other := range c.Apart {
		b.blocked[other] += parts
	}
	b.mark(c, parts)
}

// mark counts one part more or less in the sets of a class.
func (b *Bin) mark(c *Class, parts int32) {
	for _, set := range c.Sets {
		before := b.present[set]
		b.present[set] += parts
		if before == 0 || b.present[set] == 0 {
			for _, use := range b.shape.Sets[set] {
				b.load[use.Row] += int64(parts) * use.Amount
			}
		}
	}
}

// Valid reports whether the bin, which is not empty, may be closed as it is.
func (b *Bin) Valid() bool {
	for _, row := range b.shape.late {
		if b.load[row] > b.high[row] || b.load[row] < b.shape.Types[b.Type].Low[row] {
			return false
		}
	}
	return true
}

// LeavesMore reports whether the bin leaves more than so much of any of the first rows.
func (b *Bin) LeavesMore(wastes []int64) bool {
	for row, waste := range wastes {
		if b.high[row]-b.load[row] > waste {
			return true
		}
	}
	return false
}

// Pattern returns a copy of what the bin holds.
func (b *Bin) Pattern() Pattern { return Tidy(b.Type, slices.Clone(b.Parts)) }

// Tidy sorts and merges parts in place, and returns them as a pattern.
func Tidy(binType int, parts []Part) Pattern {
	slices.SortFunc(parts, func(a, b Part) int { return cmp.Compare(a.Class, b.Class) })
	merged := parts[:0]
	for _, part := range parts {
		if last := len(merged) - 1; last >= 0 && merged[last].Class == part.Class {
			merged[last].Units += part.Units
		} else {
			merged = append(merged, part)
		}
	}
	return Pattern{binType, merged}
}
