// Package scale turns items in decimals into a problem in integers.
//
// Weights are counted in steps of their last decimal place, and so are values.
// If a total would then reach 2^62, as few places as possible are given up:
// weights are rounded up and the capacity down, so that whatever fits still
// truly fits, and values go to the nearest. Integers are never rounded.
package scale

import (
	"math"
	"math/big"
	"math/bits"
	"sort"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
)

// List collects items. Those in whole numbers may be appended to Items directly.
type List struct {
	Items      []paretopack.Item // the digits of each number
	Quantities []int64           // nil, or one for each item

	places []places // ends at the last item that has any
	most   places
}

type places struct{ weight, value int16 }

// Add appends an item, whose weight must not be negative if the list is to be scaled.
func (l *List) Add(weight, value decimal.Number) {
	if p := (places{int16(weight.Places), int16(value.Places)}); p != (places{}) {
		if l.places == nil {
			l.places = machine.Large[places](cap(l.Items))
		}
		for len(l.places) < len(l.Items) {
			l.places = append(l.places, places{})
		}
		l.places = append(l.places, p)
		l.most = places{max(l.most.weight, p.weight), max(l.most.value, p.value)}
	}
	l.Items = append(l.Items, paretopack.Item{Weight: weight.Digits, Value: value.Digits})
}

// Item returns the numbers of an item, as they were added.
func (l *List) Item(i int) (weight, value decimal.Number) { return l.weight(i), l.value(i) }

func (l *List) weight(i int) decimal.Number {
	if i >= len(l.places) {
		return decimal.Number{Digits: l.Items[i].Weight}
	}
	return decimal.Number{Digits: l.Items[i].Weight, Places: int(l.places[i].weight)}
}

func (l *List) value(i int) decimal.Number {
	if i >= len(l.places) {
		return decimal.Number{Digits: l.Items[i].Value}
	}
	return decimal.Number{Digits: l.Items[i].Value, Places: int(l.places[i].value)}
}

// TotalWeight returns the weight of every unit of every item.
func (l *List) TotalWeight() *big.Rat {
	sums := make([]big.Int, l.most.weight+1) // by decimal places
	var term, units big.Int
	for i := range l.Items {
		w := l.weight(i)
		term.SetInt64(w.Digits)
		if l.Quantities != nil {
			term.Mul(&term, units.SetInt64(l.Quantities[i]))
		}
		sums[w.Places].Add(&sums[w.Places], &term)
	}
	total := new(big.Rat)
	for p := range sums {
		total.Add(total, new(big.Rat).SetFrac(&sums[p], decimal.Power(p)))
	}
	return total
}

// Scaled is a List in integers.
type Scaled struct {
	Problem                       paretopack.Problem
	WeightDecimals, ValueDecimals int
	Rounded                       bool
}

// Scale uses up the list. Weights get the capacity's decimals too, if there is
// room for them.
func (l *List) Scale(capacity *big.Rat) (Scaled, error) {
	s := Scaled{Problem: paretopack.Problem{Items: l.Items, Quantities: l.Quantities}}
	capacityPlaces, _ := capacity.FloatPrec()
	s.WeightDecimals = mostPlaces(max(int(l.most.weight), capacityPlaces), func(p int) bool {
		room := Steps(capacity, p)
		return (p <= int(l.most.weight) || room < math.MaxInt64) && l.weightsFit(p, room)
	})
	if s.WeightDecimals < 0 {
		return s, message.New("total_too_large", "the total weight is over the limit of 2^62; give the weights in a larger unit")
	}
	s.Problem.Capacity = Steps(capacity, s.WeightDecimals)
	if l.places != nil || s.WeightDecimals > 0 {
		for i := range l.Items {
			l.Items[i].Weight, _ = l.weight(i).Scale(s.WeightDecimals, decimal.Up)
		}
	}
	s.ValueDecimals = mostPlaces(int(l.most.value), func(p int) bool { return l.valuesFit(p, s.Problem.Capacity) })
	if s.ValueDecimals < 0 {
		return s, message.New("total_too_large", "the total value is over the limit of 2^62; give the values in a larger unit")
	}
	if l.most.value > 0 {
		for i := range l.Items {
			l.Items[i].Value, _ = l.value(i).Scale(s.ValueDecimals, decimal.Nearest)
		}
	}
	s.Rounded = s.WeightDecimals < int(l.most.weight) || s.ValueDecimals < int(l.most.value)
	return s, nil
}

// Steps returns the whole steps of 10^-places in an amount that is not negative,
// or the largest int64 if they are more.
func Steps(amount *big.Rat, places int) int64 {
	steps := decimal.Power(places)
	steps.Quo(steps.Mul(steps, amount.Num()), amount.Denom())
	if !steps.IsInt64() {
		return math.MaxInt64
	}
	return steps.Int64()
}

// mostPlaces returns the most places up to wanted that fit, or -1.
func mostPlaces(wanted int, fit func(places int) bool) int {
	if fit(wanted) {
		return wanted
	}
	return sort.Search(wanted, func(places int) bool { return !fit(places) }) - 1
}

func (l *List) weightsFit(places int, capacity int64) bool {
	var sum total
	for i, it := range l.Items {
		w, ok := it.Weight, true
		if places > 0 || l.places != nil {
			w, ok = l.weight(i).Scale(places, decimal.Up)
		}
		if !ok || !sum.add(w, l.units(i, w, capacity)) {
			return false
		}
	}
	return true
}

// valuesFit expects the weights to be scaled already.
func (l *List) valuesFit(places int, capacity int64) bool {
	var sum total
	for i, it := range l.Items {
		v, ok := it.Value, true
		if l.places != nil {
			v, ok = l.value(i).Scale(places, decimal.Nearest)
		}
		if !ok || !sum.add(max(v, -v), l.units(i, it.Weight, capacity)) {
			return false
		}
	}
	return true
}

// units returns how often an item counts in a total: for each unit that could
// fit, and at least once.
func (l *List) units(i int, weight, capacity int64) int64 {
	switch {
	case l.Quantities == nil:
		return 1
	case weight == 0 || capacity == math.MaxInt64: // which may stand for more
		return max(1, l.Quantities[i])
	}
	return max(1, min(l.Quantities[i], capacity/weight))
}

type total uint64

// add reports whether the total is still within the limit.
func (t *total) add(amount, times int64) bool {
	hi, lo := bits.Mul64(uint64(amount), uint64(times))
	*t += total(lo)
	return hi == 0 && lo < knapsack.MaxTotal && *t < knapsack.MaxTotal
}
