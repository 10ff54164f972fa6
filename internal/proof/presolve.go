package proof

import (
	"slices"

	"github.com/paretopack/paretopack/internal/base/wide"
)

// Presolve tightens bounds by single rows, moves fixed variables into the limits, and
// divides each row by the common divisor of its amounts, rounding its limit down. Each
// of these is a step of the proof. The point is bytes as much as time: a leaf cites a
// bound for every variable that is left in its rows.

// presolve returns a smaller program, or else a contradiction. It leaves p as it is.
func (p *program) presolve() (smaller *program, contradiction line) {
	const maxRounds = 20 // bounds can creep by one unit a round
	p = &program{p.ledger, slices.Clone(p.columns), slices.Clone(p.rows)}
	for round, changed := 0, true; changed && round < maxRounds; round++ {
		changed = false
		for i, r := range p.rows {
			r = p.reduce(r)
			p.rows[i] = r
			if room, ok := p.room(r); ok && room.Negative() {
				contradiction, _ = p.contradiction(weighted{r, 1})
				return nil, contradiction
			}
			changed = p.propagate(r) || changed
		}
		if p.stopped() {
			return nil, line{}
		}
	}
	return p.compact(), line{}
}

// without returns the entries of r that stay, its limit with the others at their least,
// and the parts that derive this.
func (p *program) without(r row, stays func(entry) bool) (entries []entry, limit wide.Int, parts []part) {
	limit, parts = wide.From(r.limit), []part{once(r.line)}
	for _, e := range r.entries {
		if stays(e) {
			entries = append(entries, e)
			continue
		}
		units, cancel := p.least(e.column, wide.From(e.amount))
		limit = limit.Sub(wide.Mul(e.amount, units))
		parts = append(parts, cancel)
	}
	return entries, limit, parts
}

// keep derives the row over some of its entries. It fails if the limit grows too large.
func (p *program) keep(r row, stays func(entry) bool) (_ row, ok bool) {
	entries, limit, parts := p.without(r, stays)
	if limit.Abs().Len() > 63 {
		return r, false
	}
	return p.derive(entries, limit.Int64(), added, parts...), true
}

// reduce returns the row without its fixed variables, and divided.
func (p *program) reduce(r row) row {
	fixed := func(e entry) bool { return p.columns[e.column].low == p.columns[e.column].high }
	if slices.ContainsFunc(r.entries, fixed) {
		r, _ = p.keep(r, func(e entry) bool { return !fixed(e) })
	}
	divisor := int64(0)
	for _, e := range r.entries {
		divisor = wide.GCD(divisor, max(e.amount, -e.amount))
	}
	if divisor <= 1 {
		return r
	}
	entries := slices.Clone(r.entries)
	for i := range entries {
		entries[i].amount /= divisor
	}
	return p.derive(entries, floorDiv(r.limit, divisor), rounded, part{line: r.line, num: 1, den: divisor})
}

// propagate tightens the bounds that the row alone tightens, and reports whether it did.
func (p *program) propagate(r row) bool {
	room, ok := p.room(r)
	if !ok || room.Negative() {
		return false
	}
	var tightened []entry
	for _, e := range r.entries {
		c := &p.columns[e.column]
		if units := room.Div(max(e.amount, -e.amount)); units < c.high-c.low && units < maxTotal {
			tightened = append(tightened, e)
		}
	}
	return len(tightened) > 0 && p.tighten(r, tightened)
}

// tighten derives a bound for each of some entries. A bound cites every other entry of
// its row, so it halves the row first, and k bounds cost k log k citations and not k².
func (p *program) tighten(r row, entries []entry) (some bool) {
	if len(entries) == 1 {
		e := entries[0]
		single, ok := p.keep(r, func(other entry) bool { return other == e })
		if ok {
			p.bound(single)
		}
		return ok
	}
	for half := range slices.Chunk(entries, (len(entries)+1)/2) {
		shorter, ok := r, true
		if len(half) > 1 {
			shorter, ok = p.keep(r, func(e entry) bool {
				_, found := slices.BinarySearchFunc(half, e, func(a, b entry) int { return a.column - b.column })
				return found
			})
		}
		some = ok && p.tighten(shorter, half) || some
	}
	return some
}

// bound makes a row of one entry its variable's bound.
func (p *program) bound(r row) {
	r = p.reduce(r)
	if c := &p.columns[r.entries[0].column]; r.entries[0].amount > 0 {
		c.high, c.atMost = r.limit, r.line
	} else {
		c.low, c.atLeast = -r.limit, r.line
	}
}

// compact drops the rows that always hold, but never the cutoff, and then the columns
// that are in no row.
func (p *program) compact() *program {
	smaller := &program{ledger: p.ledger}
	position := make([]int, len(p.columns))
	for i, r := range p.rows {
		beyond, ok := p.room(row{entries: negated(r.entries), limit: -r.limit})
		if i == 0 || !ok || beyond.Positive() {
			smaller.rows = append(smaller.rows, r)
			for _, e := range r.entries {
				position[e.column] = 1
			}
		}
	}
	for j, c := range p.columns {
		if position[j] == 1 {
			position[j] = len(smaller.columns)
			smaller.columns = append(smaller.columns, c)
		}
	}
	for i, r := range smaller.rows {
		entries := make([]entry, len(r.entries))
		for k, e := range r.entries {
			entries[k] = entry{position[e.column], e.amount}
		}
		smaller.rows[i].entries = entries
	}
	return smaller
}
