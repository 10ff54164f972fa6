package table

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// This file weighs how well a row agrees with the sum of others.
//
// Agreement is worth some bits of surprise: n bits if unrelated rows would agree once in
// 2^n tries. Small and round numbers agree easily, and so does a value that follows its
// weight. The tests measure how often tables without any totals reach the thresholds.

// finder holds the lines, and what their numbers are like.
type finder struct {
	lines []line
	whole block // all of them

	signed  bool               // some weights are negative
	rates   bool               // the values do not add up
	step    [2]float64         // the last decimal place of the weights, and of the values
	grain   [2]float64         // their greatest common divisors
	counts  [2]map[float64]int // how many lines have each number
	sorted  bool               // by weight, which puts a large row beside the small ones
	scatter float64            // how far a value typically is from what its weight suggests
}

func newFinder(lines []line, rates bool) *finder {
	f := &finder{lines: lines, rates: rates}
	for k := range 2 {
		f.step[k], f.grain[k] = grainOf(lines, k)
		f.counts[k] = map[float64]int{}
		for i := range lines {
			f.counts[k][lines[i].x[k]]++
		}
	}
	byWeight := func(a, b line) int { return cmp.Compare(a.x[0], b.x[0]) }
	f.sorted = slices.IsSortedFunc(lines, byWeight) || slices.IsSortedFunc(lines, func(a, b line) int { return byWeight(b, a) })
	var all block
	for i := range lines {
		f.whole = f.whole.plus(&lines[i])
		f.signed = f.signed || lines[i].x[0] < 0
		if lines[i].has == [2]bool{true, true} {
			all = all.plus(&lines[i])
		}
	}
	for _, l := range lines {
		if l.has == [2]bool{true, true} && all.x[0] != 0 {
			f.scatter += math.Abs(l.x[1]-l.x[0]*all.x[1]/all.x[0]) / float64(all.count)
		}
	}
	return f
}

func grainOf(lines []line, column int) (step, grain float64) {
	const finest, ceiling = 1e6, 1 << 62
	scale := 1.0
	for _, l := range lines {
		for x := l.x[column]; scale < finest && math.Abs(x*scale-math.Round(x*scale)) > 1e-4; {
			scale *= 10
		}
	}
	var divisor int64
	for _, l := range lines {
		for x := int64(min(math.Round(math.Abs(l.x[column])*scale), ceiling)); x != 0; {
			divisor, x = x, divisor%x
		}
	}
	return 1 / scale, float64(max(divisor, 1)) / scale
}

// roundness returns the largest of 1, 5, 10, 50... steps that divides x.
func roundness(x, step float64) float64 {
	n, size := int64(min(math.Abs(math.Round(x/step)), 1<<62)), int64(1)
	for ; n != 0 && n%10 == 0; n /= 10 {
		size *= 10
	}
	if n != 0 && n%5 == 0 {
		size *= 5
	}
	return float64(size) * step
}

// block is some lines added up: one unit of each, and all of their units.
type block struct {
	count    int
	x, units [2]float64
}

func (b block) plus(l *line) block {
	return b.and(block{1, l.x, [2]float64{l.units * l.x[0], l.units * l.x[1]}})
}

func (b block) and(a block) block {
	return block{b.count + a.count, [2]float64{b.x[0] + a.x[0], b.x[1] + a.x[1]}, [2]float64{b.units[0] + a.units[0], b.units[1] + a.units[1]}}
}

func (b block) minus(a block) block {
	return block{b.count - a.count, [2]float64{b.x[0] - a.x[0], b.x[1] - a.x[1]}, [2]float64{b.units[0] - a.units[0], b.units[1] - a.units[1]}}
}

// agreement says how a line's numbers agree with a block.
type agreement struct {
	all  bool // each is the sum, but for rounding
	one  bool // one of them is
	near bool // each is within a fiftieth of it
	mean bool // the weight is the sum, and the value the mean, as a subtotal of scores is

	bits [2]float64 // for the weight, and for the value given the weight
}

func (f *finder) compare(l *line, b block) agreement {
	a := f.compareWith(l, b.x, b.count)
	if !a.all && b.units != b.x {
		if other := f.compareWith(l, b.units, b.count); other.all || other.near || !a.one && !a.near {
			return other
		}
	}
	return a
}

func (f *finder) compareWith(l *line, sums [2]float64, count int) agreement {
	if count == 0 || l.x == [2]float64{} {
		return agreement{}
	}
	a := agreement{all: true, near: true}
	for k, x := range l.x {
		if !l.has[k] || k == 1 && f.rates {
			continue
		}
		size, off, window := math.Abs(x), math.Abs(x-sums[k]), 0.0
		if off > f.step[k]/100+1e-12*size {
			window = max(2*off, f.step[k]*float64(count+1))
		}
		rounded := window == 0 || count > 1 && off <= min(0.005*size, f.step[k]*float64(count+1)/2)
		near := rounded || off <= 0.02*size
		if k == 1 && a.one && !rounded && count > 1 && math.Abs(x-sums[1]/float64(count)) <= f.step[1]/2 {
			a.mean = true
			a.bits[1] = min(math.Log2(max(1, size/f.grain[1]/2)), 4)
		}
		if k == 1 && a.bits[0] > 0 { // the value could only have missed by so much, given the weight
			size = min(size, 4*f.scatter*math.Sqrt(float64(count)))
		}
		if near {
			a.bits[k] = math.Log2(max(1, size/max(f.grain[k], window)))
		}
		a.all, a.near, a.one = a.all && rounded, a.near && near, a.one || rounded && x != 0
	}
	a.all, a.near = a.all && a.one, a.near && (l.has[0] || !f.rates)
	return a
}

// mostMembers is how many of the rows that a sum adds up are looked at one by one.
const mostMembers = 64

// surprise returns the bits by which items[at] agrees with the items from one position up to it.
// Several things that are common among honest rows take a column's bits away.
func (f *finder) surprise(a agreement, items []*line, from, at int, ofItems bool) float64 {
	l, members := items[at], items[max(from, at-mostMembers):at]
	bits, parts := 0.0, 0
	for k := range 2 {
		round, distinct := roundness(l.x[k], f.step[k]), map[float64]bool{}
		for _, m := range members {
			distinct[m.x[k]] = true
		}
		for _, m := range members {
			if x := m.x[k]; x != 0 && !distinct[-x] { // a reversal and its entry are as good as absent
				round = min(round, roundness(x, f.step[k]))
				if k == 0 && x*l.x[0] > 0 {
					parts++
				}
			}
		}
		mean := k == 1 && a.mean
		if !mean && (distinct[l.x[k]] || recurs(items, from, at, k)) {
			continue // the others cancel out, or each row adds up those before it
		}
		own := a.bits[k] - math.Log2(max(1, round/f.grain[k]))
		if others := f.counts[k][l.x[k]] - 1; others > 0 { // the table shows how common the number is
			own = min(own, math.Log2(float64(len(f.lines))/float64(others)))
		}
		bits += max(0, own)
	}
	if a.mean {
		bits -= 1.5 // it is a second try
	}
	if bits <= 0 || !ofItems || f.sorted || f.signed {
		return bits
	}
	// An item is seldom as large as several others together.
	ways, _ := math.Lgamma(float64(parts + 1))
	if f.counts[0][l.x[0]] > 1 || f.scatter < f.step[1]/100 {
		ways /= 2 // but here another row is, or there is only one column's word for it
	}
	return bits + min(ways/math.Ln2, 8)
}

// recurs reports whether a neighbour of items[at] is a sum in the same way, as in 1, 2, 3, 5, 8 or 1, 1, 2, 4, 8.
func recurs(items []*line, from, at, column int) bool {
	isSum := func(from, at int) bool {
		if from < 0 || at >= len(items) || at-from < 2 {
			return false
		}
		rest := items[at].x[column]
		for _, l := range items[from:at] {
			rest -= l.x[column]
		}
		return math.Abs(rest) <= 1e-9*math.Abs(items[at].x[column])
	}
	return isSum(from-1, at-1) || isSum(from+1, at+1) || isSum(from, at-1) || isSum(at-2, at) && isSum(at-3, at-1)
}

// setApart returns the bits by which a line differs from the rows that it adds up, in other
// ways than by its numbers. A name such as "Desk and chair" shows a bundle of them instead.
func setApart(l *line, members []*line) float64 {
	members = members[:min(len(members), mostMembers)]
	all := func(test func(*line) bool) bool {
		return !slices.ContainsFunc(members, func(m *line) bool { return !test(m) })
	}
	switch {
	case l.invalid && l.label >= holdsTotal:
		return partBits
	case l.label == meansTotal, l.label == noLabel && len(members) > 1:
		return 14
	case l.invalid:
		return 8
	case len(members) < 2:
		return 0
	case l.endsInTotal():
		return 9
	case all(func(m *line) bool { return m.look == members[0].look && m.look != l.look }):
		return 5
	case l.label == holdsTotal:
		return 3
	case all(func(m *line) bool { return m.name != "" && strings.Contains(Fold(l.name), Fold(m.name)) }):
		return -10
	}
	return 0
}
