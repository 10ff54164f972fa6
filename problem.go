package paretopack

// Item is one thing that may be chosen. Its weight must not be negative. An
// item whose value is zero or less is never chosen, unless it is a must-have.
type Item struct{ Weight, Value int64 }

// Problem asks for the most valuable selection of Items whose weights add up to
// at most Capacity. The total weight, and the total of the values' magnitudes,
// must each be below 2^62, counting every unit of a quantity that could fit.
type Problem struct {
	Items    []Item
	Capacity int64

	// Quantities, unless nil, holds how many units of each item there are.
	// Without it there is one of each.
	Quantities []int64

	// Include lists the must-haves, as positions in Items: at least one unit of
	// each is chosen. Exclude lists the items of which none may be chosen.
	Include, Exclude []int
}
