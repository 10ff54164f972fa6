// Package pattern knows what one bin may hold. It finds the filling that is worth most
// at given prices, and lists those that are worth nearly as much.
//
// A class is a set of interchangeable units. A pattern is what one bin holds, as a number
// of units of each class. The search for patterns is steered by a single size for each
// class, into which all limits are folded, but a pattern is always tested in the true amounts.
package pattern

import (
	"math/bits"
	"slices"
)

// Use is what one unit, or the presence of a set, adds to a row's sum in a bin.
type Use struct {
	Row    int32
	Amount int64
}

// Class is a set of interchangeable units.
type Class struct {
	// Size is the folded size. The sizes in a bin add up to no more than its type's Room.
	Size int64
	Uses []Use
	// Sets lists the sets that the class makes present, and Apart the other classes
	// that it never shares a bin with.
	Sets, Apart []int32
	// Most is the most units in one bin.
	Most int64
	// Shelves lists the shelves that hold the class, ascending, or is nil for all.
	Shelves []int32
}

// Type is a kind of bin. In one that is used, each row's sum is from Low to High.
type Type struct {
	Low, High []int64
	Room      int64
	Shelf     int32
}

// Row says how a row's limits can be tested.
type Row struct {
	// Rising is set if no amount is negative, so that a sum above High stays there.
	Rising bool
	// Late is set if a sum can still be wrong when the bin is complete.
	Late bool
}

// Shape is all that decides whether a bin is valid. Its classes descend in Size.
type Shape struct {
	Classes []Class
	Types   []Type
	Rows    []Row
	// Sets holds what the presence of each set adds to the rows.
	Sets [][]Use
	// Shelves are the lists of classes that types may hold. Types share them.
	Shelves []Shelf
	// Monotone is set if any part of a valid bin is valid.
	Monotone bool
	// Plain is set if a bin is valid exactly when its sizes fit its room.
	Plain bool

	late []int32
}

// Shelf is the classes that some types may hold, ascending.
type Shelf struct {
	Classes []int32
	outlook *outlook
}

// Part is some units of one class.
type Part struct {
	Class int32
	Units int64
}

// Pattern is what one bin of a type holds, by ascending class.
type Pattern struct {
	Type  int
	Parts []Part
}

// Equal reports whether two patterns are the same.
func (p Pattern) Equal(other Pattern) bool {
	return p.Type == other.Type && slices.Equal(p.Parts, other.Parts)
}

// Worth returns the total price of the pattern's units.
func (p Pattern) Worth(prices []int64) (sum int64) {
	for _, part := range p.Parts {
		sum += prices[part.Class] * part.Units
	}
	return sum
}

// Complete works out the shelves, of which there are so many, and the flags.
func (s *Shape) Complete(shelves int) {
	s.Shelves = make([]Shelf, shelves)
	s.late = nil
	for row, r := range s.Rows {
		if r.Late {
			s.late = append(s.late, int32(row))
		}
	}
	s.Monotone = len(s.late) == 0
	s.Plain = s.Monotone && len(s.Rows) <= 1 && shelves <= 1
	for i := range s.Classes {
		c := &s.Classes[i]
		for _, shelf := range c.Shelves {
			s.Shelves[shelf].Classes = append(s.Shelves[shelf].Classes, int32(i))
		}
		for shelf := 0; c.Shelves == nil && shelf < shelves; shelf++ {
			s.Shelves[shelf].Classes = append(s.Shelves[shelf].Classes, int32(i))
		}
		s.Plain = s.Plain && len(c.Sets)+len(c.Apart) == 0 && c.Most == Any && (c.Shelves == nil || len(c.Shelves) > 0)
	}
}

// Any is the Most of a class that only the rows limit.
const Any = 1 << 40

// Allows reports whether a class may go into a type of bin.
func (s *Shape) Allows(class int32, binType int) bool {
	shelves := s.Classes[class].Shelves
	if shelves == nil {
		return true
	}
	_, found := slices.BinarySearch(shelves, s.Types[binType].Shelf)
	return found
}

// Fold sets each Size and Room to a weighted sum of the rising rows, in which each row's
// largest limit counts the same. One such row is taken as it is. Amounts are rounded
// down, so whatever fits in every row also fits in the sum.
func (s *Shape) Fold() {
	const precision = 20
	factors, shifts := make([]int64, len(s.Rows)), make([]int, len(s.Rows))
	var folded []int
	for row, r := range s.Rows {
		largest := int64(1)
		for _, t := range s.Types {
			largest = max(largest, t.High[row])
		}
		if r.Rising && s.isBroad(int32(row)) {
			folded = append(folded, row)
			shifts[row] = max(bits.Len64(uint64(largest))-precision, 0)
			factors[row] = 1 << (precision + 4) / (largest >> shifts[row])
		}
	}
	if len(folded) == 1 {
		factors[folded[0]], shifts[folded[0]] = 1, 0
	}
	largestRoom := int64(0)
	for t := range s.Types {
		binType := &s.Types[t]
		binType.Room = 0
		for _, row := range folded {
			binType.Room += max(binType.High[row], 0) >> shifts[row] * factors[row]
		}
		largestRoom = max(largestRoom, binType.Room)
	}
	for i := range s.Classes {
		c := &s.Classes[i]
		c.Size = 0
		for _, use := range c.Uses {
			if factors[use.Row] > 0 {
				// What is too large for every bin need not be told apart, and must not overflow.
				c.Size += min(use.Amount>>shifts[use.Row], largestRoom/factors[use.Row]+1) * factors[use.Row]
			}
		}
	}
}

// isBroad reports whether a row is worth folding: it is the only one, or it is among
// the first few and concerns most classes.
func (s *Shape) isBroad(row int32) bool {
	const mostFolded = 32
	if len(s.Rows) == 1 || row >= mostFolded {
		return row == 0
	}
	users := 0
	for i := range s.Classes {
		if s.Classes[i].Amount(row) != 0 {
			users++
		}
	}
	return 2*users > len(s.Classes)
}

// Amount returns what one unit adds to a row.
func (c *Class) Amount(row int32) int64 {
	for _, use := range c.Uses {
		if use.Row == row {
			return use.Amount
		}
	}
	return 0
}
