package bound

// Lattice lines lie furthest apart along the lattice's shortest vector, which
// Gauss's reduction finds: Euclid's algorithm, in the plane.

import (
	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
)

const (
	// guessItems is how many items the guess looks at. Random vectors miss part
	// of their lattice with a chance that halves with each one.
	guessItems = 8
	// guessRounds ends a reduction that rounding keeps going. An exact one at
	// least halves a determinant below 2^124 in each round.
	guessRounds = 128
)

// shortVector returns the shortest vector, or at least a short one, of the
// lattice that the first few free items generate.
func shortVector(items []knapsack.Item, free bitset.Set) knapsack.Item {
	var short, long knapsack.Item // a reduced basis; either may be zero
	seen := 0
	for i := range free.All() {
		next := items[i]
		for range guessRounds {
			next = shorten(shorten(next, long), short)
			if next == (knapsack.Item{}) {
				break
			}
			if short == (knapsack.Item{}) || wide.Compare(next.Weight, short.Value, next.Value, short.Weight) == 0 {
				short, next = next, short
			} else {
				long, next = next, long
			}
			short, long = reduceBasis(short, long)
		}
		seen++
		if seen == guessItems || dot(long, long) == wide.From(1) { // the last is all points
			break
		}
	}
	return short
}

func reduceBasis(short, long knapsack.Item) (_, _ knapsack.Item) {
	for {
		long = shorten(long, short)
		if long == (knapsack.Item{}) || !dot(long, long).Less(dot(short, short)) {
			return short, long
		}
		short, long = long, short
	}
}

// shorten takes from x the multiple of by that leaves it shortest, or nearly so.
func shorten(x, by knapsack.Item) knapsack.Item {
	if abs(x.Weight)|abs(x.Value)|abs(by.Weight)|abs(by.Value) < 1<<30 && by != (knapsack.Item{}) {
		along, norm := x.Weight*by.Weight+x.Value*by.Value, by.Weight*by.Weight+by.Value*by.Value
		sign := along>>63 | 1
		return x.Plus(by.Times(-sign * ((sign*along + norm/2) / norm)))
	}
	norm := dot(by, by)
	if !norm.Positive() {
		return x
	}
	shift := min(0, 62-norm.Len())
	times := dot(x, by).Add(norm.Shift(-1)).Shift(shift).Div(norm.Shift(shift).Int64())
	return x.Plus(by.Times(-times))
}

func dot(a, b knapsack.Item) wide.Int {
	return wide.Mul(a.Weight, b.Weight).Add(wide.Mul(a.Value, b.Value))
}
