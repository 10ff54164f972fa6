package proof

// VIPR has no rule for merging states, but a step may be cited any number of times. So a
// state is a lemma that rests on the assumption W <= weight. To use it where W is known
// to be at most that, refute the opposite assumption, and join the two cases.

type lemma struct {
	fits, heavier line // the assumption W <= weight, and its opposite
	claim         line // V <= value
}

// stage proves the states of one level. Whatever does not depend on the state is derived
// once, on first use.
type stage struct {
	*table
	at         int
	this, next *level
	lemmas     []lemma // of the next level

	splits     map[int64]interval // flips > key, and flips <= key
	carried    map[segment][2]line
	none, some fact // the assumptions F <= 0 and F >= 1 at the next level
}

func (t *table) proveLevel(at int, this, next *level, lemmas []lemma) []lemma {
	g := &stage{table: t, at: at, this: this, next: next, lemmas: lemmas, splits: map[int64]interval{}, carried: map[segment][2]line{}}
	none, some := t.split(0, times(1, next.count.variable))
	g.none, g.some = newFact(none, 0, times(1, next.count.variable)), newFact(some, -1, times(-1, next.count.variable))
	proved := make([]lemma, len(t.levels[at]))
	var segments []segment
	var claim []byte
	for i, s := range t.levels[at] {
		if t.err != nil {
			break
		}
		m := &proved[i]
		m.fits, m.heavier = t.split(s.weight, times(1, this.weight.variable))
		claim = append(claim[:0], t.text('L', s.value, times(1, this.value.variable))...)
		segments = t.segments(segments[:0], at, s, t.size)
		m.claim = g.prove(s, segments[0], m.fits, claim)
		for _, flips := range segments[1:] {
			before := g.splitAfter(flips.from - 1)
			m.claim = t.join(claim, m.claim, before.atMost.line, g.prove(s, flips, m.fits, claim), before.atLeast.line)
		}
	}
	return proved
}

// prove derives a state's claim for one range of flips.
func (g *stage) prove(s state, flips segment, fits line, claim []byte) line {
	known := g.carry(flips)
	switch flips.by {
	case byState:
		child := g.lemmas[implying(g.levels[g.at+1], s.after(&g.items[g.at], flips.from))]
		poor := g.step(claim, added, once(child.claim), once(known[0]))
		heavy := g.step(absurdity, added, once(fits), once(child.heavier), once(known[1]))
		return g.join(claim, poor, child.fits, heavy, child.heavier)
	case byAdding, byShedding:
		p, _ := g.bound(g.at+1, flips.by)
		return g.priced(known[0], p, fits, claim)
	case byLighter:
		known[1] = g.step(absurdity, added, once(fits), once(known[1]))
	case byPoorer:
	}
	return g.join(claim, g.priced(known[0], g.price, fits, claim), g.some.line, known[1], g.none.line)
}

// priced derives a claim from a bound on V - p * W, and the assumption on W.
func (g *stage) priced(bound line, p price, fits line, claim []byte) line {
	switch {
	case p.weight == 0:
		return g.step(claim, added, once(bound), once(fits))
	case p.value == 0:
		return bound
	}
	return g.step(claim, rounded, part{line: bound, num: 1, den: p.weight}, part{line: fits, num: p.value, den: p.weight})
}

// carry returns the facts of the next level that a segment's argument needs, restated in
// this level's variables for its range of flips.
func (g *stage) carry(flips segment) [2]line {
	known, found := g.carried[flips]
	if found {
		return known
	}
	own, next := g.this.own, g.next
	within := own.interval
	if flips.from > own.item.from {
		within.atLeast = g.splitAfter(flips.from - 1).atLeast
	}
	if flips.to < own.item.to {
		within.atMost = g.splitAfter(flips.to).atMost
	}
	finish := func(s *sum) line { return g.conclude(s.bound(own.variable, within)).line }
	lifted := func(f, count fact) line {
		return finish(g.this.lift(newSum(f).cancel(next.count.variable, count), next))
	}
	switch flips.by {
	case byState:
		known = [2]line{finish(newSum().introduce(1, g.this.value)), finish(newSum().introduce(-1, g.this.weight))}
	case byAdding:
		known[0] = lifted(next.adding, fact{})
	case byShedding:
		known[0] = lifted(next.shedding, fact{})
	case byLighter:
		known = [2]line{lifted(next.costly, g.some), lifted(next.light, g.none)}
	case byPoorer:
		known = [2]line{lifted(next.costly, g.some), lifted(next.poor, g.none)}
	}
	g.carried[flips] = known
	return known
}

// splitAfter returns the assumptions that the flips are more than, and at most, a number.
func (g *stage) splitAfter(flips int64) interval {
	halves, found := g.splits[flips]
	if !found {
		v := g.this.own.variable
		atMost, more := g.split(flips, times(1, v))
		halves = interval{newFact(more, -flips-1, times(-1, v)), newFact(atMost, flips, times(1, v))}
		g.splits[flips] = halves
	}
	return halves
}
