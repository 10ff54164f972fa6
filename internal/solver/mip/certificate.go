package mip

import (
	"math"
	"math/bits"

	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/solver/lp"
)

// certificate proves in integers what the simplex suggests (Neumaier and Shcherbina 2004).
//
// Give each row any multiplier y, and let a variable's reduced cost be its value less
// its terms times their rows' multipliers. At every solution the objective then equals
// the sum of y × (the row's sum) and of (reduced cost) × (the variable). Putting each of
// those at its better bound gives a bound on the objective, whatever the multipliers
// are. So they are rounded to fixed point, and all the rest is exact. With an objective
// of 0, a bound below 0 proves that there is no solution.
//
// An index that is k units from its better bound costs k times its reduced cost, which
// cannot be more than the gap between the bound and the value to beat. That is
// reduced-cost fixing.
type certificate struct {
	rows        []int32   // by index
	multipliers []float64 // of rows, in the model's own numbers
	reduced     []int64   // of each variable and then of rows, in the fixed point of gap
	wide        []wide.Int
	gap         int64 // how far the bound is above the value to reach
	places      int   // the binary places of gap and reduced, which may be negative
}

func (c *certificate) reset() { c.rows, c.multipliers = c.rows[:0], c.multipliers[:0] }

// add gives a row a multiplier that is in the scaled model's units.
func (c *certificate) add(m *Model, row int32, y float64) {
	y *= m.scaled.unit[row]
	if math.Abs(y) > 0x1p-200 && math.Abs(y) < 0x1p200 { // NaN fails too
		c.rows, c.multipliers = append(c.rows, row), append(c.multipliers, y)
	}
}

// bound returns a bound on the objective in d, from the simplex's multipliers. If that
// is above floor, fix may follow. The floor must be within 1 of the objective's range.
func (c *certificate) bound(s *lp.Simplex, d *domain, floor int64) int64 {
	c.reset()
	for row := len(d.model.Value); row < len(d.lo); row++ {
		if y := s.Reduced(row); y != 0 {
			c.add(d.model, int32(row), y)
		}
	}
	d.work += int64(len(d.least))
	return c.evaluate(d, d.model.Value, floor+1)
}

// refutes reports whether d is proved empty by the combination of rows with which the
// simplex has just given up.
func (c *certificate) refutes(d *domain, t *scratch) bool {
	const scale = 0x1p30 // so that the bound, a whole number, keeps its sign
	c.reset()
	t.Ray(func(row int, y float64) { c.add(d.model, int32(len(d.model.Value)+row), y*scale) })
	return c.evaluate(d, nil, 0) < 0
}

// evaluate returns the bound, rounded down, for the given values or for none.
func (c *certificate) evaluate(d *domain, values []int64, target int64) int64 {
	m := d.model
	n := len(m.Value)
	// No partial sum below can pass size, and rounding costs the bound at most reach × 2^-places.
	size, reach := float64(m.best-m.worst)+2, 0.0
	for k, row := range c.rows {
		r := m.scaled.reach[int(row)-n]
		size, reach = size+float64(2*r*math.Abs(c.multipliers[k])), reach+r
	}
	c.reduced = machine.Resize(c.reduced, n+len(c.rows))
	places := 61 - exponent(size)
	if places < exponent(reach)+4 || places < 0 {
		return c.evaluateWide(d, values, target, min(places+64, 124))
	}
	reduced, one, total := c.reduced[:n], power(places), int64(0)
	clear(reduced)
	if values != nil {
		for j, v := range values[:n] {
			reduced[j] = v << (places & 63)
		}
	}
	for k, row := range c.rows {
		y := int64(c.multipliers[k] * one)
		c.reduced[n+k] = y
		total += max(y*d.lo[row], y*d.hi[row])
		index, amount := m.rows.line(int(row) - n)
		d.work += int64(len(index))
		if len(index) == n {
			for j, a := range amount[:n] {
				reduced[j] -= y * a
			}
			continue
		}
		for at, j := range index {
			reduced[j] -= y * amount[at]
		}
	}
	lo, hi := d.lo[:n], d.hi[:n]
	for j, r := range reduced {
		total += max(r*lo[j], r*hi[j])
	}
	d.work += int64(2 * n)
	c.gap, c.places = total-target<<places, places
	return total >> places
}

// evaluateWide is evaluate in 128 bits, for large numbers.
func (c *certificate) evaluateWide(d *domain, values []int64, target int64, places int) int64 {
	m := d.model
	n := len(m.Value)
	if places < 0 { // absurd multipliers prove nothing
		clear(c.reduced)
		c.gap = 0
		return math.MaxInt64
	}
	c.wide = cleared(c.wide, n+len(c.rows))
	for j, v := range values {
		c.wide[j] = wide.From(v).Shift(places)
	}
	for k, row := range c.rows {
		// The multiplier is digits × 2^shift in fixed point.
		y := c.multipliers[k]
		shift := max(exponent(y)+places-53, 0)
		digits := int64(y * power(places-shift))
		c.wide[n+k] = wide.From(digits).Shift(shift)
		index, amount := m.rows.line(int(row) - n)
		for at, j := range index {
			c.wide[j] = c.wide[j].Sub(wide.Mul(digits, amount[at]).Shift(shift))
		}
		d.work += int64(3 * len(index))
	}
	var total wide.Int
	for k, r := range c.wide {
		v := c.index(k, n)
		if r.Negative() {
			total = total.Add(r.Times(d.lo[v]))
		} else {
			total = total.Add(r.Times(d.hi[v]))
		}
	}
	d.work += int64(6 * n)
	// Fixing needs only 62 bits. Reduced costs round toward 0 and the gap up, which fixes less.
	if gap := total.Sub(wide.From(target).Shift(places)); !gap.Negative() {
		drop := max(gap.Len()-61, 0)
		c.gap, c.places = gap.Shift(-drop).Int64()+int64(min(drop, 1)), places-drop
		for k, r := range c.wide {
			c.reduced[k] = r.Abs().Shift(-drop).Int64()
			if r.Negative() {
				c.reduced[k] = -c.reduced[k]
			}
		}
	}
	return total.Shift(-places).Int64()
}

// index returns the index that position k of c.reduced stands for.
func (c *certificate) index(k, n int) int {
	if k < n {
		return k
	}
	return int(c.rows[k-n])
}

// fix takes from d the values that would cost more than the gap.
func (c *certificate) fix(d *domain) {
	n, gap := len(d.model.Value), uint64(c.gap)
	for k, r := range c.reduced {
		v, size := c.index(k, n), uint64(abs(r))
		if high, low := bits.Mul64(size, uint64(d.hi[v]-d.lo[v])); high == 0 && low <= gap {
			continue
		}
		var allowed int64
		if size <= gap {
			allowed = int64(gap / size)
		}
		switch {
		case v >= n && allowed > 0: // a row's other limit would only slow the propagation
		case r > 0:
			d.narrow(v, d.hi[v]-allowed, d.hi[v])
		default:
			d.narrow(v, d.lo[v], d.lo[v]+allowed)
		}
	}
}
