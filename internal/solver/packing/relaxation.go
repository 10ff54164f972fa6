package packing

import (
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/solver/packing/pattern"
	"github.com/paretopack/paretopack/internal/solver/packing/simplex"
)

// The relaxation uses each pattern a fractional number of times (Gilmore and Gomory). It
// has a row for each variable of the task: the patterns hold as many units of a class as
// are placed, and use no more bins of a type than are paid for. It holds only the
// patterns that have been found so far.
//
// A unit can also be bought at a penalty, which keeps the program feasible and caps its
// price. The penalties start near the share of a bin that the unit's size takes, where
// the prices of an easy task end up, and grow only while units are still bought.

// relaxation is the linear program of one place in a tree.
type relaxation struct {
	lp        simplex.Program[tag]
	variables []int32 // the variable of each row
	rowOf     []int32 // the row of each variable, or -1
	// countRow, unless -1, adds up the units placed. It comes after the rows of the variables.
	countRow int32
	severity int // a position in penalties
	bytes    int64
	entries  []simplex.Entry
}

// tag says what a column stands for.
type tag struct {
	kind     columnKind
	variable int32
	pattern  *pattern.Pattern
}

type columnKind int32

const (
	ofPattern columnKind = iota
	ofVariable
	ofCount    // the number of units placed
	bought     // units at a penalty
	substitute // a larger unit in the place of a smaller one
	surplus    // units that patterns hold but are not placed, or bins that stay empty
)

type column = simplex.Column[tag]

// penalties holds, for each severity, a multiple of a unit's share and of the largest cost.
var penalties = [][2]float64{{1.01, 1e-4}, {1.2, 0.01}, {2, 0.3}, {2, 4}, {2, 64}, {2, 2048}}

// mostRows is the size from which a dense inverse no longer pays.
const mostRows = 2000

// newRelaxation returns a relaxation without patterns, or nil if it would be too large.
func (w *worker) newRelaxation() *relaxation {
	var variables []int32
	rowOf := slices.Repeat([]int32{-1}, len(w.cost))
	for j, most := range w.rest.high {
		if most > 0 {
			rowOf[j] = int32(len(variables))
			variables = append(variables, int32(j))
		}
	}
	if len(variables) > mostRows {
		return nil
	}
	r := w.blank(len(variables) + 1)
	if r == nil {
		return nil
	}
	r.variables, r.rowOf, r.severity, r.lp.Level = variables, rowOf, 0, w.level
	home, signs := make([]column, len(variables)), make([]float32, len(variables))
	for row, j := range variables {
		home[row], signs[row] = column{Tag: tag{kind: bought, variable: j}}, 1
		if int(j) >= w.classes() {
			home[row].Tag.kind, signs[row] = surplus, -1
		}
	}
	r.countRow = -1
	if n := w.classes(); !slices.Equal(w.low[:n], w.high[:n]) {
		r.countRow = int32(len(home))
		home, signs = append(home, column{Tag: tag{kind: ofCount}}), append(signs, -1)
	}
	r.lp.Start(home, signs)
	for row, j := range variables {
		entry := []simplex.Entry{{Row: int32(row), Amount: -signs[row]}}
		if int(j) < w.classes() && w.Monotone {
			r.lp.Add(column{Tag: tag{kind: surplus, variable: j}}, entry)
		}
		if int(j) < w.classes() && r.countRow >= 0 {
			entry = append(entry, simplex.Entry{Row: r.countRow, Amount: 1})
		}
		r.lp.Add(column{Tag: tag{kind: ofVariable, variable: j}}, entry)
	}
	return r
}

// allowSubstitutes lets each class stand in for the next smaller one. That makes the prices
// rise with the size, as the best ones nearly do, and saves many rounds.
func (w *worker) allowSubstitutes(r *relaxation) {
	for row := 1; row < len(r.variables) && int(r.variables[row]) < w.classes(); row++ {
		c := column{Cost: 1e-8, Upper: math.Inf(1), Tag: tag{kind: substitute}}
		r.lp.Add(c, []simplex.Entry{{Row: int32(row - 1), Amount: -1}, {Row: int32(row), Amount: 1}})
	}
}

func (r *relaxation) forbidSubstitutes() {
	for at := range r.lp.Columns {
		if c := &r.lp.Columns[at]; c.Tag.kind == substitute {
			c.Upper = 0
		}
	}
}

// copyOf returns a copy of a relaxation without the rows that have become idle, or nil.
func (w *worker) copyOf(from *relaxation) *relaxation {
	if from == nil {
		return nil
	}
	r := w.blank(from.lp.Rows())
	if r == nil {
		return nil
	}
	idle := make([]bool, from.lp.Rows())
	for row, j := range from.variables {
		idle[row] = w.rest.high[j] == 0
	}
	r.rowOf = append(r.rowOf[:0], from.rowOf...)
	r.variables, r.severity = r.variables[:0], from.severity
	rows := r.lp.CopyOf(&from.lp, idle)
	for old, j := range from.variables {
		r.rowOf[j] = rows[old]
		if rows[old] >= 0 {
			r.variables = append(r.variables, j)
		}
	}
	r.countRow = min(from.countRow, int32(len(r.variables)))
	w.clock.spend(len(idle)*len(idle)/3 + 30*len(r.lp.Columns))
	return r
}

// add adds a pattern whose units and bin are left.
func (r *relaxation) add(p pattern.Pattern, classes int) {
	r.entries = r.entries[:0]
	for _, part := range p.Parts {
		r.entries = append(r.entries, simplex.Entry{Row: r.rowOf[part.Class], Amount: float32(part.Units)})
	}
	r.entries = append(r.entries, simplex.Entry{Row: r.rowOf[classes+p.Type], Amount: -1})
	r.lp.Add(column{Upper: math.Inf(1), Tag: tag{pattern: &p}}, r.entries)
}

// unit returns the cost that counts as 1 in the linear program.
func (t *task) unit() float64 {
	largest := int64(1)
	for j, cost := range t.cost {
		if t.high[j] > 0 {
			largest = max(largest, cost, -cost)
		}
	}
	return float64(largest)
}

// costOfRoom returns the least cost of one of folded room.
func (w *worker) costOfRoom() float64 {
	least := math.Inf(1)
	for at, binType := range w.Types {
		if j := w.classes() + at; w.high[j] > 0 && binType.Room > 0 && w.cost[j] > 0 {
			least = min(least, float64(w.cost[j])/float64(binType.Room))
		}
	}
	if math.IsInf(least, 1) {
		return 0
	}
	return least
}

// fit gives a relaxation the bounds and costs of the worker's place. Each bound is
// loosened by a tiny amount of its own, so that the simplex does not stall on ties.
func (w *worker) fit(r *relaxation) {
	unit, costOfRoom, penalty := w.unit(), w.costOfRoom(), penalties[r.severity]
	var clipped []pattern.Pattern
	for at := range r.lp.Columns {
		c := &r.lp.Columns[at]
		j := c.Tag.variable
		switch c.Tag.kind {
		case ofVariable:
			loose := float64(1e-7 * simplex.Scatter(int(j)))
			c.Cost, c.Lower, c.Upper = float64(w.cost[j])/unit, float64(w.rest.low[j])-loose, float64(w.rest.high[j])+loose
			if w.rest.low[j] == w.rest.high[j] && w.Monotone && int(j) < w.classes() {
				c.Upper = c.Lower
			}
		case ofCount:
			c.Lower, c.Upper = float64(w.placed.Low)-1e-5, float64(w.placed.High)+1e-5
		case bought:
			share := float64(costOfRoom * float64(w.Classes[j].Size) * penalty[0])
			c.Cost, c.Upper = (share+float64(max(-w.cost[j], 0)))/unit+penalty[1], math.Inf(1)
		case surplus:
			c.Upper = math.Inf(1)
		case ofPattern:
			hasBin := w.rest.high[w.classes()+c.Tag.pattern.Type] > 0
			if c.Upper == 0 || hasBin && w.hasUnitsFor(*c.Tag.pattern) {
				continue
			}
			c.Upper = 0
			if hasBin && w.Monotone && c.Basic() {
				clipped = append(clipped, w.clipped(*c.Tag.pattern))
			}
		}
	}
	for _, p := range clipped {
		if len(p.Parts) > 0 {
			r.add(p, w.classes())
		}
	}
	r.lp.Drop(func(c *column) bool { return (c.Tag.kind == ofPattern || c.Tag.kind == substitute) && c.Upper == 0 })
	w.clock.spend(25 * len(r.lp.Columns))
}

// thin drops the patterns that pay least, once there are many.
func (r *relaxation) thin() {
	const keptForEachRow, mostForEachRow = 3, 5
	var reduced []float64
	for at := range r.lp.Columns {
		if c := &r.lp.Columns[at]; c.Tag.kind == ofPattern && !c.Basic() {
			reduced = append(reduced, c.Reduced)
		}
	}
	rows := r.lp.Rows() + 20
	if len(reduced) <= mostForEachRow*rows {
		return
	}
	slices.Sort(reduced)
	limit := reduced[keptForEachRow*rows]
	r.lp.Drop(func(c *column) bool { return c.Tag.kind == ofPattern && c.Reduced >= limit })
}

// buys reports whether the solution buys units at a penalty.
func (r *relaxation) buys() bool {
	for at := range r.lp.Columns {
		if c := &r.lp.Columns[at]; c.Tag.kind == bought && c.Value > 1e-5 {
			return true
		}
	}
	return false
}

// usage is how often a relaxation uses a pattern.
type usage struct {
	pattern.Pattern
	times float64
}

// used returns the patterns of the solution, the most used first.
func (r *relaxation) used() (list []usage) {
	if r == nil {
		return nil
	}
	for at := range r.lp.Columns {
		if c := &r.lp.Columns[at]; c.Tag.kind == ofPattern && c.Value > 1e-4 {
			list = append(list, usage{*c.Tag.pattern, c.Value})
		}
	}
	slices.SortStableFunc(list, func(a, b usage) int { return int(math.Round(1e4*b.times) - math.Round(1e4*a.times)) })
	return list
}
