package model

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Packing is a problem whose chosen units go into bins. Its Rows hold over all that is
// placed, and are all linear (see [Problem.Linear]). Its indicators go into no bin, and
// nothing below names them. Minimize and Then are not read.
type Packing struct {
	Problem

	Goal  Goal
	Types []BinType
	// BinRows hold in each bin that is used.
	BinRows []BinRow
	// Sets are the sets of items whose presence a BinRow counts.
	Sets [][]int

	// Places, unless nil, lists for each item the types that may hold it, ascending.
	// A nil list stands for all of them.
	Places [][]int
	// Together lists disjoint sets of items. All units of a set are in one bin, or in none.
	Together [][]int
	// Apart lists pairs of items that never share a bin. Of an item that is paired with
	// itself, a bin holds one unit at most.
	Apart [][2]int
	// Before lists pairs of items. A bin holds the second only if it or an earlier bin
	// holds the first. Bins are in the order of their types.
	Before [][2]int
}

// Goal says what makes one packing better than another.
type Goal int

// The goals. All but MostValue place every unit.
const (
	MostValue Goal = iota // the most total value placed
	LeastCost             // the least total cost of the bins that are used
	Even                  // the least weight of the heaviest bin, counted from 0
)

// BinType is a number of equal bins, which may be Unlimited, and the cost of using one.
type BinType struct{ Count, Cost int64 }

// BinRow limits a sum over the units in one bin.
type BinRow struct {
	Terms []Term
	// Present adds an amount once if the bin holds any item of a set. Each Item is a
	// position in Packing.Sets.
	Present []Term
	// Ranges holds the sums allowed in each type of bin, or one range for all types.
	Ranges []Range
}

// Range is the numbers from Low to High.
type Range struct{ Low, High int64 }

// The ends of a Range that has none.
const (
	NoLow  = math.MinInt64
	NoHigh = math.MaxInt64
)

// For returns the row's range in a type of bin.
func (r *BinRow) For(binType int) Range { return r.Ranges[min(binType, len(r.Ranges)-1)] }

// Allowed reports whether Places lets an item into a type of bin.
func (p *Packing) Allowed(item, binType int) bool {
	if p.Places == nil || p.Places[item] == nil {
		return true
	}
	_, found := slices.BinarySearch(p.Places[item], binType)
	return found
}

// Weights returns the items' weights as the terms of a sum.
func (p *Packing) Weights() []Term {
	terms := make([]Term, p.Visible())
	for i := range terms {
		terms[i] = Term{i, p.Items[i].Weight}
	}
	return terms
}

// WeightOf returns the weight of the units in one such bin.
func (p *Packing) WeightOf(b Bin) (weight int64) {
	for _, held := range b.Load {
		weight += held.Units * p.Items[held.Item].Weight
	}
	return weight
}

// Placed returns how many units of each item the bins hold, and then the indicators.
func (p *Packing) Placed(bins []Bin) []int64 {
	units := make([]int64, len(p.Items))
	for _, b := range bins {
		for _, held := range b.Load {
			units[held.Item] += b.Count * held.Units
		}
	}
	p.Complete(units)
	return units
}

// Score returns what the goal measures of some bins.
func (p *Packing) Score(bins []Bin) (score int64) {
	if p.Goal == MostValue {
		return p.Worth(p.Placed(bins))
	}
	for _, b := range bins {
		if p.Goal == Even {
			score = max(score, p.WeightOf(b))
		} else {
			score += b.Count * p.Types[b.Type].Cost
		}
	}
	return score
}

// The limits on the size of a Packing.
const (
	MaxPackItems = 1_000_000
	MaxPackUnits = 1_000_000_000
	MaxBinTypes  = 20_000
	// MaxPackPairs limits the terms of all BinRows, their ranges in all types, and the
	// pairs of an item and a type that Places allows.
	MaxPackPairs = 20_000_000
	// MaxPackTotal is what the magnitudes of each sum stay below, with every unit counted.
	MaxPackTotal = 1 << 60
)

// Validate returns an error unless the problem is well formed and within the limits.
func (p *Packing) Validate() error {
	n := p.Visible()
	switch {
	case n > MaxPackItems:
		return fmt.Errorf("%d items are more than the limit of %d for packing", n, MaxPackItems)
	case len(p.Types) > MaxBinTypes:
		return fmt.Errorf("%d kinds of bin are more than the limit of %d", len(p.Types), MaxBinTypes)
	case p.Goal < MostValue || p.Goal > Even:
		return errors.New("the goal is unknown")
	}
	units := int64(0)
	for i := range n {
		if p.Quantity(i) < 0 {
			return errors.New("a quantity is negative")
		}
		units += min(p.Quantity(i), MaxPackUnits+1)
	}
	if units > MaxPackUnits {
		return fmt.Errorf("the quantities add up to more than the limit of %d units for packing", MaxPackUnits)
	}
	return errors.Join(p.validatePositions(), p.validateTotals(units))
}

func (p *Packing) validatePositions() error {
	lists := slices.Concat(p.Sets, p.Together)
	for _, pair := range slices.Concat(p.Apart, p.Before) {
		lists = append(lists, pair[:])
	}
	for _, list := range lists {
		if outside(list, p.Visible()) {
			return errors.New("a condition names an item that does not exist")
		}
	}
	joined := slices.Concat(p.Together...)
	slices.Sort(joined)
	if len(slices.Compact(slices.Clone(joined))) < len(joined) {
		return errors.New("an item is named twice among those that stay together")
	}
	pairs := len(p.BinRows) * len(p.Types)
	for _, r := range p.BinRows {
		pairs += len(r.Terms)
	}
	for _, places := range p.Places {
		if outside(places, len(p.Types)) || !slices.IsSorted(places) {
			return errors.New("an item's places are not bins in ascending order")
		}
		pairs += len(places)
		if places == nil {
			pairs += len(p.Types)
		}
	}
	if pairs > MaxPackPairs {
		return fmt.Errorf("the limits and places name %d pairs of an item and a bin or limit, and the most is %d", pairs, MaxPackPairs)
	}
	return nil
}

func outside(positions []int, n int) bool {
	return slices.ContainsFunc(positions, func(at int) bool { return at < 0 || at >= n })
}

// validateTotals adds in floating point, whose error the limit leaves ample room for.
func (p *Packing) validateTotals(units int64) error {
	magnitude := func(amount, times int64) float64 { return float64(math.Abs(float64(amount)) * float64(max(times, 1))) }
	var weight, value, cost float64
	for i, it := range p.Items {
		weight += magnitude(it.Weight, p.Quantity(i))
		value += magnitude(it.Value, p.Quantity(i))
	}
	for _, t := range p.Types {
		if t.Count < 0 || t.Cost < 0 {
			return errors.New("a bin's count or cost is negative")
		}
		cost += magnitude(t.Cost, min(t.Count, units))
	}
	largest := max(weight, value, cost)
	for _, r := range p.BinRows {
		sum := 0.0
		for _, t := range r.Terms {
			sum += magnitude(t.Amount, p.Quantity(t.Item))
		}
		for _, t := range r.Present {
			sum += magnitude(t.Amount, 1)
		}
		largest = max(largest, sum)
	}
	if largest >= MaxPackTotal {
		return errors.New("a total reaches 2^60 once it is scaled to integers, which is the limit for packing")
	}
	return nil
}
