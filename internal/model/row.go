package model

import "math"

// Row is one condition on a plan.
type Row struct {
	Kind Kind

	// Terms serve AtMost, AtLeast and Exactly. Limit serves those and Capacity.
	Terms []Term
	Limit int64

	// Item serves Needs, Conflicts, Include and Exclude, and Other the first two.
	Item, Other int

	// Tolerance is by how much the sum of Exactly may miss its limit.
	Tolerance int64
}

// Term is what one unit of an item adds to a row's sum.
type Term struct {
	Item   int
	Amount int64
}

// Kind says what a Row asks for. The first five have the numbers of rules.Kind.
type Kind int

// The kinds of row.
const (
	AtMost    Kind = iota // a sum of Limit or less
	AtLeast               // a sum of Limit or more
	Exactly               // a sum of Limit
	Needs                 // Item only beside at least one unit of Other
	Conflicts             // Item never beside Other

	// These make up a problem with one budget, and stand in no other. They need no
	// terms, so such a problem is solved without a copy of its items.

	Capacity // a total weight of Limit or less
	Include  // at least one unit of Item
	Exclude  // no unit of Item
)

// IsSum reports whether the row limits a sum of Terms.
func (r *Row) IsSum() bool { return r.Kind <= Exactly }

// Used returns the sum of the row's Terms for a plan, given as the units of each item.
func (r *Row) Used(units []int64) (sum int64) {
	if !r.IsSum() {
		return 0
	}
	for _, t := range r.Terms {
		sum += t.Amount * units[t.Item]
	}
	return sum
}

// Range returns the least and the most sum that keep the row, with ±math.MaxInt64 for no limit.
func (r *Row) Range() (low, high int64) {
	const farthest = math.MaxInt64 - 1
	limit := min(max(r.Limit, -farthest), farthest)
	switch r.Kind {
	case AtMost:
		return -math.MaxInt64, limit
	case AtLeast:
		return limit, math.MaxInt64
	}
	return max(limit, r.Tolerance-farthest) - r.Tolerance, min(limit, farthest-r.Tolerance) + r.Tolerance
}

// Admits reports whether a sum keeps the row.
func (r *Row) Admits(sum int64) bool {
	low, high := r.Range()
	return sum == r.Limit || low <= sum && sum <= high
}

// Holds reports whether a plan, given as the units of each item, keeps a row of a
// [Problem.Linear] problem. No plan keeps a row of another kind.
func (r *Row) Holds(units []int64) bool {
	switch r.Kind {
	case AtMost, AtLeast, Exactly:
		return r.Admits(r.Used(units))
	case Needs:
		return units[r.Item] == 0 || units[r.Other] > 0
	case Conflicts:
		return units[r.Item] == 0 || units[r.Other] == 0
	}
	return false
}
