package mip

import (
	"slices"

	"github.com/paretopack/paretopack/internal/base/machine"
)

// Model is an integer program: maximise the sum of Value[j]·x[j] over whole numbers
// 0 <= x[j] <= Upper[j], while each row's sum stays within that row's limits.
//
// The magnitudes of the objective's terms, each variable at its upper bound, must add
// up to less than 2^62, and so must those of each row.
//
// A row's sum is a whole number with bounds too, and the search treats it like a
// variable. So one numbering covers both: with n variables, row i has the index n+i.
type Model struct {
	Value, Upper []int64

	low, high []int64 // the limits of each row
	rows      matrix
	columns   matrix  // the transpose of rows; finish sets this and all below
	least     []int64 // the least sum of each row's terms
	most      []int64 // and the greatest
	widest    []int64 // the greatest magnitude of one term in each row
	worst     int64   // the least that the objective's terms add up to
	best      int64   // and the greatest
	scaled    scaled  // the model in floating point, once a simplex needs it

	// The last rows are so many guides (guide.go), and then so many cuts (cuts.go).
	guides, cuts int
	cutsPaid     bool // cuts closed most of the gap of a model that this one stems from

	hint    []int64      // a good solution, which may break rows, or nil
	history []pseudocost // by variable: what earlier searches learned, if any did

	// A model that restricts another has, for each index, the other's index and what
	// to add to get the other's value there. The other's objective is base + step × its own.
	origin     []int32
	shift      []int64
	base, step int64
}

// NewModel returns a model without rows, which keeps the two slices.
func NewModel(value, upper []int64) *Model {
	m := &Model{Value: value, Upper: upper, step: 1}
	m.rows.reset()
	return m
}

// AddVariable adds a variable of value 0 and returns its index.
func (m *Model) AddVariable(upper int64) int {
	m.Value, m.Upper = append(m.Value, 0), append(m.Upper, upper)
	return len(m.Value) - 1
}

// AddTerm adds a term to the row that the next EndRow ends. A row must not name a variable twice.
func (m *Model) AddTerm(variable int, amount int64) {
	if amount != 0 && m.Upper[variable] > 0 {
		m.rows.index, m.rows.amount = append(m.rows.index, int32(variable)), append(m.rows.amount, amount)
	}
}

// EndRow ends a row whose sum must be from low to high, and returns its number among the rows.
func (m *Model) EndRow(low, high int64) int {
	m.rows.start = append(m.rows.start, int32(len(m.rows.index)))
	m.low, m.high = append(m.low, low), append(m.high, high)
	return len(m.low) - 1
}

// size returns the numbers of variables and of rows.
func (m *Model) size() (n, rows int) { return len(m.Value), len(m.low) }

// longestRow returns the first row of most terms. There must be a row.
func (m *Model) longestRow() (longest int) {
	for i := range m.low {
		if m.rows.length(i) > m.rows.length(longest) {
			longest = i
		}
	}
	return longest
}

// ownRows returns the number of rows before the guides and cuts.
func (m *Model) ownRows() int { return len(m.low) - m.guides - m.cuts }

// length is the number of variables, rows and terms: the work of one pass over the model.
func (m *Model) length() int64 { return int64(len(m.Value) + len(m.low) + len(m.rows.index)) }

// bytes estimates the memory of a finished model with its floating-point copy and one domain.
func (m *Model) bytes() int64 {
	return 40*int64(len(m.rows.index)) + 112*int64(len(m.Value)+len(m.low))
}

// finish derives the columns and the totals from the rows. It brings each row's
// limits within reach of its terms, or to just beyond where they cannot be met.
func (m *Model) finish() {
	n, rows := m.size()
	m.scaled.ready = false
	m.worst, m.best = m.objectiveRange()
	m.least, m.most, m.widest = machine.Resize(m.least, rows), machine.Resize(m.most, rows), machine.Resize(m.widest, rows)
	c := &m.columns
	c.start = cleared(c.start, n+2)
	for i := range rows {
		var least, most, widest int64
		index, amount := m.rows.line(i)
		for k, j := range index {
			term := amount[k] * m.Upper[j]
			least, most, widest = least+min(term, 0), most+max(term, 0), max(widest, term, -term)
			c.start[j+2]++
		}
		m.least[i], m.most[i], m.widest[i] = least, most, widest
		m.low[i], m.high[i] = min(max(m.low[i], least), most+1), max(min(m.high[i], most), least-1)
	}
	for j := range n {
		c.start[j+2] += c.start[j+1]
	}
	c.index, c.amount = machine.Resize(c.index, len(m.rows.index)), machine.Resize(c.amount, len(m.rows.index))
	for i := range rows {
		index, amount := m.rows.line(i)
		for k, j := range index {
			at := c.start[j+1]
			c.index[at], c.amount[at], c.start[j+1] = int32(i), amount[k], at+1
		}
	}
	c.start = c.start[:n+1]
}

func (m *Model) finished() bool { return len(m.columns.start) == len(m.Value)+1 }

// clone returns a copy of the variables and rows, to which more can be added.
func (m *Model) clone() *Model {
	return &Model{
		Value: slices.Clone(m.Value), Upper: slices.Clone(m.Upper), low: slices.Clone(m.low), high: slices.Clone(m.high),
		rows: matrix{slices.Clone(m.rows.start), slices.Clone(m.rows.index), slices.Clone(m.rows.amount)}, step: 1,
		hint: m.hint, guides: m.guides, cuts: m.cuts, cutsPaid: m.cutsPaid,
	}
}

// capped and floored report whether some values within the bounds would pass row i's upper or lower limit.
func (m *Model) capped(i int) bool  { return m.high[i] < m.most[i] }
func (m *Model) floored(i int) bool { return m.low[i] > m.least[i] }

// objectiveRange returns the least and the greatest that the objective's terms add up to.
func (m *Model) objectiveRange() (worst, best int64) {
	for j, v := range m.Value {
		worst += min(v, 0) * m.Upper[j]
		best += max(v, 0) * m.Upper[j]
	}
	return worst, best
}

// objective returns the value of a solution.
func (m *Model) objective(x []int64) (value int64) {
	for j, v := range m.Value {
		value += v * x[j]
	}
	return value
}

// sum returns the sum of row i at x.
func (m *Model) sum(i int, x []int64) (sum int64) {
	index, amount := m.rows.line(i)
	for k, j := range index {
		sum += amount[k] * x[j]
	}
	return sum
}

// inherit takes over what is known of the model that m restricts.
func (m *Model) inherit(parent *Model) {
	m.cutsPaid = parent.cutsPaid
	if parent.hint != nil && m.hint == nil {
		m.hint = make([]int64, len(m.Value))
		for j, upper := range m.Upper {
			m.hint[j] = min(max(parent.hint[m.origin[j]]-m.shift[j], 0), upper)
		}
	}
	if parent.history != nil {
		m.history = make([]pseudocost, len(m.Value))
		for j := range m.history {
			m.history[j] = parent.history[m.origin[j]].times(1 / float64(m.step))
		}
	}
}

// lift turns a solution of m into one of the model that m restricts. It writes over
// parent, which must hold the values of the variables that m leaves out.
func (m *Model) lift(x, parent []int64) {
	for j, units := range x {
		parent[m.origin[j]] = m.shift[j] + units
	}
}
