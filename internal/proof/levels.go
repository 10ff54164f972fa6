package proof

import (
	"math/big"
	"slices"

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
	own                  []flips // of the items before the next level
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

// defineLevel defines the sums over some items and the next level, if there is one.
func (t *table) defineLevel(items []item, next *level) *level {
	v := &level{}
	var weight, value, count []check.Term
	for i := range items {
		f := t.defineFlips(&items[i])
		v.own = append(v.own, f)
		weight = append(weight, times(f.item.weight, f.variable))
		value = append(value, times(f.item.value, f.variable))
		count = append(count, times(1, f.variable))
	}
	if next != nil {
		weight = append(weight, times(1, next.weight.variable))
		value = append(value, times(1, next.value.variable))
		count = append(count, times(1, next.count.variable))
	}
	zero := new(big.Int)
	v.weight, v.value, v.count = t.define(zero, weight...), t.define(zero, value...), t.define(zero, count...)
	return v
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
	// begin returns a*V - b*W + c*F, less its own definition, which is 0.
	begin := func(a, b int64, c *big.Rat) *sum {
		return newSum().introduce(a, v.value).introduce(-b, v.weight).add(v.count.equation, c)
	}
	adding := begin(t.adding[at].weight, t.adding[at].value, rat(0))
	shedding := begin(t.shedding[at].weight, t.shedding[at].value, rat(0))
	costly := begin(t.price.weight, t.price.value, cost)
	counted, light, poor := begin(0, 0, rat(-1)), begin(0, 1, rat(-largest.weight)), begin(1, 0, rat(-largest.value))
	if next != nil {
		t.mix(adding, t.adding[at], at+1, next)
		t.mix(shedding, t.shedding[at], at+1, next)
		costly.add(next.costly, rat(1))
		if at+1 < len(t.items) {
			costly.cancel(next.count.variable, next.counted)
		} else { // F is the empty sum
			costly.cancel(next.count.variable, next.count.equation)
		}
		counted.add(next.counted, rat(1))
		light.add(next.light, rat(1))
		poor.add(next.poor, rat(1))
	}
	finish := func(s *sum) fact {
		for _, f := range v.own {
			s.bound(f.variable, f.interval)
		}
		return t.conclude(s)
	}
	v.adding, v.shedding, v.costly = finish(adding), finish(shedding), finish(costly)
	v.counted, v.light, v.poor = finish(counted), finish(light), finish(poor)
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
		for _, f := range v.own {
			s.cancel(f.variable, f.equation)
		}
	}
	for _, e := range r.entries { // what is left is no item
		if c := &t.columns[e.column]; s.amounts[c.variable] != nil {
			s.bound(c.variable, c.interval())
		}
	}
	return t.conclude(s)
}

// write records the table's proof, from its last level to its first, and returns the contradiction.
func (t *table) write() line {
	var largest item
	for _, it := range t.items {
		largest.weight, largest.value = max(largest.weight, abs(it.weight)), max(largest.value, abs(it.value))
	}
	depth := len(t.levels)
	next := t.defineLevel(t.items[depth:], nil)
	t.deriveBounds(next, depth, nil, largest)
	levels := []*level{next}
	var lemmas []lemma
	for at := depth - 1; at >= 0 && t.err == nil; at-- {
		v := t.defineLevel(t.items[at:at+1], next)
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
