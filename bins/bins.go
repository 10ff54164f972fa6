// Package bins packs items into several bins, and proves the result best.
//
// Several bins are not several limits: for one container with a budget and hours, see
// package rules. This package is as exact as package paretopack, and takes that package's
// options. Floating point steers the search, but only integers decide what is proved.
package bins

import "github.com/paretopack/paretopack/internal/model"

// Problem is items, bins and a goal. Totals of weights, values, costs and each further
// size must stay below 2^60, with every unit counted.
type Problem struct {
	Goal  Goal
	Items []Item
	// Quantities, unless nil, holds how many units of each item there are. Without it
	// there is one of each.
	Quantities []int64
	Bins       []Bin

	// Kerf is the weight that is lost between two neighbours in a bin, as to a saw.
	Kerf int64
	// Tolerance is by how much a bin may miss its capacity under the goal Match.
	Tolerance int64

	// Include lists the items of which a unit must be placed.
	Include []int
	// Together lists sets of items. All units of a set go into one bin, or all stay out.
	// An item may be in only one set.
	Together [][]int
	// Conflicts lists pairs of items that never share a bin.
	Conflicts [][2]int
	// Needs lists pairs of items. The first is placed only if the second is. With InOrder,
	// the second is in the same bin or an earlier one.
	Needs   [][2]int
	InOrder bool
}

// Goal says what makes one packing better than another.
type Goal int

const (
	// Fewest places every item in the fewest bins. If any bin has a Cost, it seeks the
	// least total cost.
	Fewest Goal = iota
	// Value places the items of the most total value, and leaves the others out.
	Value
	// Even places every item, with the heaviest bin as light as can be.
	Even
	// Match fills bins to exactly their capacity with the most total weight. The other
	// bins stay empty.
	Match
)

// Item is a thing to be packed. Its numbers are those of one unit, and may be negative.
type Item struct {
	Weight, Value int64
	// Sizes holds what it takes of each further limit of a bin. A missing entry is 0.
	Sizes []int64
	// Bins, unless nil, lists the positions in Problem.Bins where it may go.
	Bins []int
}

// Bin is a number of equal bins.
type Bin struct {
	// Capacity is the most weight in one of them, or Unlimited.
	Capacity int64
	// Limits holds the most of each further size. A missing entry is Unlimited.
	Limits []int64
	// Count is how many there are, or Unlimited. Zero stands for one, but under the goal
	// Fewest for as many as are needed.
	Count int64
	// Cost is what it costs to use one. Only the goal Fewest counts it.
	Cost int64
}

// Unlimited is a capacity, limit or count that never binds.
const Unlimited = model.Unlimited

// The limits on the size of a Problem.
const (
	MaxItems = model.MaxPackItems
	MaxUnits = model.MaxPackUnits // of all items together
	MaxBins  = model.MaxBinTypes  // entries of Problem.Bins, whatever their counts
)
