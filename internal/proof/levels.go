package proof

import (
	"math/big"
	"slices"

	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/proof/check"
)

// This file defines the variables of a table's levels, and derives the bounds that its
// states use. Each level's bounds follow in a few terms from those of the next, so only
// the last level, which stands for all items that the search never reached, has long lines.

// flips is the variable that counts an item's flips.
type flips struct {
	defined
	interval
	item *item
}

// level holds W, V and F for the items from some position on, and what is known of them.
type level struct {
	own                  *flips // nil for the last level
	weight, value, count defined

	adding, shedding fact // V <= price * W, for each of the two prices
	costly           fact // V <= price * W - F * the least reduced cost, at the break item's price
	counted          fact // F >= 0
	light, poor      fact // W >= -F * the greatest weight, and V <= F * the greatest value
}

func (t *table) defineFlips(it *item) flips {
	f := flips{defined: t.define(exact(it.offset), t.terms(it.members)...), item: it}
	lower, upper := newSum().introduce(-1, f.defined), newSum().introduce(1, f.defined)
	for _, e := range it.members {
		c := &t.columns[e.column]
		bounds := c.interval()
		lower.bound(c.variable, bounds)
		upper.bound(c.variable, bounds)
	}
	f.interval = interval{t.conclude(lower), t.conclude(upper)}
	return f
}

// defineLevel defines the sums over one item and the next level.
func (t *table) defineLevel(it *item, next *level) *level {
	f := t.defineFlips(it)
	with := func(amount int64, rest defined) defined {
		return t.define(new(big.Int), times(amount, f.variable), times(1, rest.variable))
	}
	return &level{own: &f, weight: with(it.weight, next.weight), value: with(it.value, next.value), count: with(1, next.count)}
}

// defineTail defines the sums over the items that the search never reached. They can be
// many, so their flips get no variables.
func (t *table) defineTail(items []item) *level {
	total := func(amount func(item) int64) defined {
		var terms []check.Term
		var constant wide.Int
		for _, it := range items {
			constant = constant.Add(it.offset.Times(amount(it)))
			for _, e := range it.members {
				terms = append(terms, times(e.amount*amount(it), t.columns[e.column].variable))
			}
		}
		return t.define(exact(constant), terms...)
	}
	return &level{
		weight: total(func(it item) int64 { return it.weight }),
		value:  total(func(it item) int64 { return it.value }),
		count:  total(func(item) int64 { return 1 }),
	}
}

// boundColumns takes every column out of a sum by its bounds.
func (t *table) boundColumns(s *sum) *sum {
	for _, c := range t.columns {
		amount := s.amounts[c.variable]
		if amount == nil {
			continue
		}
		bound, units := c.atLeast, c.low
		if amount.Sign() < 0 {
			bound, units = c.atMost, c.high
		}
		if units != 0 {
			s.limit.Sub(s.limit, new(big.Rat).Mul(amount, rat(units)))
		}
		s.parts = append(s.parts, part{line: bound, large: amount.Abs(amount)})
		delete(s.amounts, c.variable)
	}
	return s
}

// lift restates a sum over the variables of the next level in those of this one.
func (v *level) lift(s *sum, next *level) *sum {
	s.cancel(next.weight.variable, v.weight.equation)
	s.cancel(next.value.variable, v.value.equation)
	return s.cancel(next.count.variable, v.count.equation)
}

// deriveBounds fills in the facts of the level at a position above 0.
func (t *table) deriveBounds(v *level, at int, next *level, largest item) {
	cost := rat(0)
	if at < len(t.items) {
		cost.SetInt(exact(t.price.cost(&t.items[at])))
	}
	// derive shows that V - p*W + c*F <= 0, where V and W are scaled to whole numbers.
	derive := func(p price, c *big.Rat, help func(*sum)) fact {
		if t.stopped() {
			return newSum().fact
		}
		s := newSum().introduce(p.weight, v.value).introduce(-p.value, v.weight).add(v.count.equation, c)
		if next == nil {
			return t.conclude(t.boundColumns(s))
		}
		help(s)
		return t.conclude(s.bound(v.own.variable, v.own.interval))
	}
	v.adding = derive(t.adding[at], rat(0), func(s *sum) { t.mix(s, t.adding[at], at+1, next) })
	v.shedding = derive(t.shedding[at], rat(0), func(s *sum) { t.mix(s, t.shedding[at], at+1, next) })
	v.costly = derive(t.price, cost, func(s *sum) {
		least := next.counted
		if at+1 == len(t.items) {
			least = next.count.equation // F is the empty sum
		}
		s.add(next.costly, rat(1)).cancel(next.count.variable, least)
	})
	v.counted = derive(price{}, rat(-1), func(s *sum) { s.add(next.counted, rat(1)) })
	v.light = derive(price{value: 1}, rat(-largest.weight), func(s *sum) { s.add(next.light, rat(1)) })
	v.poor = derive(price{weight: 1}, rat(-largest.value), func(s *sum) { s.add(next.poor, rat(1)) })
}

// mix adds V <= p * W for the next level, as a mixture of its two bounds, between whose
// prices p lies.
func (t *table) mix(s *sum, p price, at int, next *level) {
	low, high := t.adding[at], t.shedding[at]
	if low == high {
		s.add(next.adding, rat(1))
		return
	}
	gap := func(a, b price) *big.Int { return exact(b.cost(&item{weight: a.weight, value: a.value})) }
	s.add(next.adding, new(big.Rat).SetFrac(gap(p, high), gap(low, high)))
	s.add(next.shedding, new(big.Rat).SetFrac(gap(low, p), gap(low, high)))
}

// restate derives from the budget that W(0) is at most the root's weight, or from the
// target that V(0) is more than the root's value. total picks W or V, and sign is 1 or -1.
func (t *table) restate(r row, levels []*level, sign int64, total func(*level) defined) fact {
	s := newSum(newFact(r.line, r.limit, t.terms(r.entries)...))
	for _, v := range levels {
		s.introduce(sign, total(v))
		if v.own != nil {
			s.cancel(v.own.variable, v.own.equation)
		}
	}
	return t.conclude(t.boundColumns(s)) // what is left is no item
}

// write records the table's proof, from its last level to its first, and returns the contradiction.
func (t *table) write() line {
	var largest item
	for _, it := range t.items {
		largest.weight, largest.value = max(largest.weight, abs(it.weight)), max(largest.value, abs(it.value))
	}
	depth := len(t.levels)
	next := t.defineTail(t.items[depth:])
	t.deriveBounds(next, depth, nil, largest)
	levels := []*level{next}
	var lemmas []lemma
	for at := depth - 1; at >= 0 && t.err == nil; at-- {
		v := t.defineLevel(&t.items[at], next)
		lemmas = t.proveLevel(at, v, next, lemmas)
		if at > 0 {
			t.deriveBounds(v, at, next, largest)
		}
		levels, next = append(levels, v), v
	}
	if t.err != nil {
		return line{}
	}
	slices.Reverse(levels)
	fits := t.restate(t.budget, levels, 1, func(v *level) defined { return v.weight })
	reaches := t.restate(t.target, levels, -1, func(v *level) defined { return v.value })
	root := lemmas[0]
	poor := t.step(absurdity, added, once(root.claim), once(reaches.line))
	heavy := t.step(absurdity, added, once(root.heavier), once(fits.line))
	return t.join(absurdity, poor, root.fits, heavy, root.heavier)
}
