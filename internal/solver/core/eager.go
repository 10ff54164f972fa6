package core

// The order by loss suits items of like weight. Where weights differ widely it takes up
// the lightest first, whose combinations all survive, as a heavy item could still make up
// for any of them. The order by loss per weight (Pisinger 1997) does not, but it has to
// be sorted whole. With every flip at hand, the cutoff can also go by what those still to
// come really lose, whatever their order.

import (
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/wide"
)

// suitsRatios reports whether the least losses are more than the rounding of values
// explains. Otherwise they say nothing of ratios, and only an exact fill is missing.
// Few items always suit: their sort is cheap, and they seldom reach an exact fill.
func (o *order) suitsRatios() bool {
	const sample, few = 32, 100
	s, r := o.search, o.search.r
	var loss wide.Int
	switch {
	case s.run.Tiny:
		return len(r.Items)%2 == 0
	case len(r.Items) < few:
		return true
	case len(r.Losses) > 0:
		loss = r.Losses[min(len(r.Lightest)+sample, len(r.Items)-1)]
	case r.Price.PerItem == wide.Int{} && o.prepare(sample) && len(o.flips) > 0:
		loss = r.Loss(int(o.flips[len(o.flips)-1].item))
	}
	return wide.From(r.Price.Scale).Less(loss)
}

// outlook is the least that the flips from some position on lose: each by itself, and
// for a stride of weight that they add and that they remove.
type outlook struct {
	least  int64
	slopes [2]int64
}

// listAll puts every flip within the gap in order, unless memory runs out.
func (o *order) listAll(byRatio bool) {
	s := o.search
	r, gap := s.r, s.r.Gap(s.toBeat())
	r.Within(gap, &o.band)
	o.band.Subtract(r.Ties)
	n := o.band.Count() + r.Ties.Count()
	if !hold(&s.memory, &o.flips, n) || !hold(&s.memory, &o.outlooks, n+1) || !hold(&s.memory, &o.keys, n) || !hold(&s.memory, &o.heap, n) {
		return
	}
	for o.hasTies() {
		o.takeTie()
	}
	keys, band := o.keys, o.appendBand(o.heap, gap)
	for k, x := range band {
		key := uint64(k)
		if byRatio {
			key |= uint64(math.Float32bits(float32(x.loss)/float32(r.Items[x.item].Weight))) << 32
		}
		keys = append(keys, key)
	}
	if byRatio {
		slices.Sort(keys)
		s.work += 8 * int64(n)
	}
	for _, key := range keys {
		x := band[uint32(key)]
		o.flips = append(o.flips, s.flipOf(int(x.item), x.loss))
	}
	o.lookAhead()
}

func (o *order) lookAhead() {
	s, flips := o.search, o.flips
	o.outlooks = o.outlooks[:len(flips)+1]
	ahead := outlook{math.MaxInt64, [2]int64{s.scale.spareLoss, math.MaxInt64}}
	o.outlooks[len(flips)] = ahead
	for k, f := range slices.Backward(flips) {
		ahead.least = min(ahead.least, f.loss)
		if f.excess != 0 {
			side, strides := f.excess>>63&1, (max(f.excess, -f.excess)-1)>>s.scale.weightShift+1
			ahead.slopes[side] = min(ahead.slopes[side], f.loss/strides)
		}
		o.outlooks[k] = ahead
	}
}

// ahead returns the outlook from a prepared position on. No number in it is far beyond the gap.
func (o *order) ahead(k int) outlook {
	s := o.search
	beyond := s.gap + 1
	if all := o.outlooks; len(all) > 0 {
		x := all[min(k, len(all)-1)]
		return outlook{min(x.least, beyond), [2]int64{min(x.slopes[0], beyond), min(x.slopes[1], beyond)}}
	}
	least := min(o.at(k).loss, beyond)
	return outlook{least, s.scale.slopes(least)}
}

// endsAt reports whether no flip from a prepared position on is within the gap.
func (o *order) endsAt(k int) bool {
	if all := o.outlooks; len(all) > 0 {
		return all[min(k, len(all)-1)].least > o.search.gap
	}
	return o.at(k).loss > o.search.gap
}
