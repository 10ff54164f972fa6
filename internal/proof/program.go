package proof

import (
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/proof/check"
)

// program is a system of bounds and rows, each with the line that states it, to be shown
// to have no solution in whole numbers. Its first row is the cutoff, which asks for a
// better value than the optimum.
type program struct {
	*ledger
	columns []column
	rows    []row
}

// column is a variable with its bounds. Without an upper bound, high is check.Unlimited.
type column struct {
	variable        int
	low, high       int64
	atLeast, atMost line
}

func (c *column) unlimited() bool { return c.high == check.Unlimited }

// row says that the sum of its entries is at most limit.
type row struct {
	line    line
	entries []entry // by ascending column
	limit   int64
}

type entry struct {
	column int
	amount int64
}

// maxTotal bounds the magnitude of every sum and limit, so that two can be added.
const maxTotal = 1 << 62

// terms returns the entries over the proof's variables.
func (p *program) terms(entries []entry) []check.Term {
	terms := make([]check.Term, len(entries))
	for i, e := range entries {
		terms[i] = check.Term{Variable: p.columns[e.column].variable, Amount: e.amount}
	}
	return terms
}

// derive records a row with its reason.
func (p *program) derive(entries []entry, limit int64, why reason, parts ...part) row {
	return row{p.step(p.text('L', limit, p.terms(entries)...), why, parts...), entries, limit}
}

// least returns the units at which an amount of a column is least, and the multiple of
// that bound which cancels the amount.
func (p *program) least(j int, amount wide.Int) (units int64, cancel part) {
	c := &p.columns[j]
	if amount.Negative() {
		return c.high, multiple(c.atMost, amount.Abs())
	}
	return c.low, multiple(c.atLeast, amount)
}

// room returns by how much the row's least sum is below its limit. It fails if there is
// no least sum.
func (p *program) room(r row) (room wide.Int, ok bool) {
	room = wide.From(r.limit)
	for _, e := range r.entries {
		c := &p.columns[e.column]
		switch {
		case e.amount > 0:
			room = room.Sub(wide.Mul(e.amount, c.low))
		case c.unlimited():
			return room, false
		default:
			room = room.Sub(wide.Mul(e.amount, c.high))
		}
	}
	return room, true
}

// magnitude estimates how large the row's limit, or a sum of its entries, can be.
func (p *program) magnitude(r row) float64 {
	total := 0.0
	for _, e := range r.entries {
		c := &p.columns[e.column]
		units := c.high
		if c.unlimited() {
			units = c.low
		}
		total += float64(math.Abs(float64(e.amount)) * float64(max(units, 1)))
	}
	return max(total, math.Abs(float64(r.limit)))
}

// weighted is a row with a multiplier of 0 or more.
type weighted struct {
	row   row
	times int64
}

// total adds up multiples of rows, exactly if the result is below 2^126.
func (p *program) total(rows []weighted) (amounts []wide.Int, limit wide.Int, parts []part) {
	amounts = make([]wide.Int, len(p.columns))
	for _, w := range rows {
		if w.times == 0 {
			continue
		}
		parts = append(parts, part{line: w.row.line, num: w.times, den: 1})
		limit = limit.Add(wide.Mul(w.row.limit, w.times))
		for _, e := range w.row.entries {
			amounts[e.column] = amounts[e.column].Add(wide.Mul(e.amount, w.times))
		}
	}
	return amounts, limit, parts
}

// combined returns the sum of multiples of rows, unless its numbers would be too large.
func (p *program) combined(rows ...weighted) (sum row, parts []part, ok bool) {
	magnitude := 0.0
	for _, w := range rows {
		magnitude += float64(p.magnitude(w.row) * float64(w.times))
	}
	if magnitude >= maxTotal/2 {
		return sum, nil, false
	}
	amounts, limit, parts := p.total(rows)
	for j, amount := range amounts {
		if amount != (wide.Int{}) {
			sum.entries = append(sum.entries, entry{j, amount.Int64()})
		}
	}
	sum.limit = limit.Int64()
	return sum, parts, true
}

// add derives what combined returns.
func (p *program) add(rows ...weighted) (_ row, ok bool) {
	sum, parts, ok := p.combined(rows...)
	if !ok {
		return sum, false
	}
	return p.derive(sum.entries, sum.limit, added, parts...), true
}

// contradiction derives 0 <= -1 if no point within the bounds keeps the sum of the rows.
// This is a leaf of a search, and the multipliers are a Farkas certificate.
func (p *program) contradiction(rows ...weighted) (_ line, ok bool) {
	amounts, room, parts := p.total(rows)
	parts = slices.Grow(parts, len(amounts))
	for j, amount := range amounts {
		if amount == (wide.Int{}) {
			continue
		}
		units, cancel := p.least(j, amount)
		if units == check.Unlimited {
			return line{}, false
		}
		room = room.Sub(amount.Times(units))
		parts = append(parts, cancel)
	}
	if !room.Negative() {
		return line{}, false
	}
	return p.step(absurdity, added, parts...), true
}

// cases splits on a whole sum, and returns the two assumptions as rows.
func (p *program) cases(entries []entry, limit int64) (atMost, more row) {
	low, high := p.split(limit, p.terms(entries)...)
	return row{low, entries, limit}, row{high, negated(entries), -limit - 1}
}

func negated(entries []entry) []entry {
	opposite := make([]entry, len(entries))
	for i, e := range entries {
		opposite[i] = entry{e.column, -e.amount}
	}
	return opposite
}

func floorDiv(a, b int64) int64 { return wide.From(a).Div(b) }
