// Package simplex solves the small, ever-changing linear programs of the packer:
//
//	minimise c·x, where A·x = 0 and each x lies between two bounds.
//
// Columns come and go all the time, and a search copies the program at every node. A
// dense inverse of the basis suits both: it is copied like any slice, and a row whose
// unit column is basic is dropped by leaving out one row and one column of it.
//
// Nothing here decides a proof. The packer takes the duals as a suggestion, and
// computes its bounds from them in integers.
package simplex

import (
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/solver/kernel"
)

// Entry is one coefficient of a column.
type Entry struct {
	Row    int32
	Amount float32
}

// Column is a variable. Its bounds and cost may be changed between solves. The lower
// bound must be finite.
type Column[T any] struct {
	Cost, Lower, Upper float64
	// Value is the variable's value, and Reduced its reduced cost, after a solve.
	Value, Reduced float64
	// Tag says what the column stands for.
	Tag T

	first, end int32 // in Program.entries
	position   int32 // in the basis, or -1
	atUpper    bool
}

// Basic reports whether the column is in the basis.
func (c *Column[T]) Basic() bool { return c.position >= 0 }

// Program is a linear program with a basis. The zero value has no rows.
type Program[T any] struct {
	Level   kernel.Level
	Columns []Column[T]
	// Duals holds the price of each row after a solve.
	Duals []float64

	entries []Entry
	home    []int32 // for each row, a column that has no other entry
	basis   []int32 // the column at each position
	inverse []float64
	stride  int       // from the inverse's row for one position to the next
	norms   []float64 // the squared length of each of those rows

	pivoting
}

// Rows returns the number of rows.
func (p *Program[T]) Rows() int { return len(p.basis) }

// Bytes returns about how much memory a program of so many rows takes.
func Bytes(rows int) int64 { return int64(rows+kernel.DenseBlock) * int64(8*rows+1500) }

func (p *Program[T]) resize(rows int) {
	p.stride = (rows + kernel.DenseBlock - 1) &^ (kernel.DenseBlock - 1)
	p.inverse = resized(p.inverse, rows*p.stride)
	p.Duals = resized(p.Duals, p.stride)
	p.norms = resized(p.norms, rows)
	p.home = resized(p.home, rows)
	p.basis = resized(p.basis, rows)
	p.Columns, p.entries = p.Columns[:0], p.entries[:0]
}

func resized[E any](s []E, n int) []E { return slices.Grow(s[:0], n)[:n] }

func (p *Program[T]) inverseRow(position int) []float64 {
	return p.inverse[position*p.stride:][:p.stride]
}

func (p *Program[T]) entriesOf(c *Column[T]) []Entry { return p.entries[c.first:c.end] }

// Start makes p a program whose basis is the given columns, one for each row. Each has
// only one entry, which is signs[row].
func (p *Program[T]) Start(columns []Column[T], signs []float32) {
	p.resize(len(columns))
	clear(p.Duals)
	for row, c := range columns {
		p.home[row] = int32(row)
		p.Add(c, []Entry{{int32(row), signs[row]}})
	}
	p.goHome()
}

// goHome makes the home columns the basis.
func (p *Program[T]) goHome() {
	clear(p.inverse)
	for j := range p.Columns {
		p.Columns[j].position = -1
	}
	for row, j := range p.home {
		c := &p.Columns[j]
		c.position = int32(row)
		p.basis[row] = j
		p.norms[row] = 1
		p.inverseRow(row)[row] = 1 / float64(p.entries[c.first].Amount)
	}
}

// Add adds a column at its lower bound.
func (p *Program[T]) Add(c Column[T], entries []Entry) {
	c.first = int32(len(p.entries))
	p.entries = append(p.entries, entries...)
	c.end, c.position, c.atUpper = int32(len(p.entries)), -1, false
	p.Columns = append(p.Columns, c)
}

// Drop removes the columns outside the basis that are unwanted. It keeps the home columns.
func (p *Program[T]) Drop(unwanted func(*Column[T]) bool) {
	kept, end := int32(0), int32(0)
	for j := range p.Columns {
		c := p.Columns[j]
		row := p.entries[c.first].Row
		isHome := p.home[row] == int32(j)
		if !isHome && !c.Basic() && unwanted(&c) {
			continue
		}
		if isHome {
			p.home[row] = kept
		}
		if c.Basic() {
			p.basis[c.position] = kept
		}
		size := int32(copy(p.entries[end:], p.entriesOf(&c)))
		c.first, c.end = end, end+size
		p.Columns[kept] = c
		kept, end = kept+1, c.end
	}
	p.Columns, p.entries = p.Columns[:kept], p.entries[:end]
}

// CopyOf makes p a copy of another program, without each idle row that has a basic
// column of one entry. Columns outside the basis that have an entry in such a row go
// too. It returns the new number of each row, or -1.
func (p *Program[T]) CopyOf(from *Program[T], idle []bool) []int32 {
	rowOf, positionOf := make([]int32, from.Rows()), make([]int32, from.Rows())
	for position, j := range from.basis {
		if entries := from.entriesOf(&from.Columns[j]); len(entries) == 1 && idle[entries[0].Row] {
			rowOf[entries[0].Row], positionOf[position] = -1, -1
		}
	}
	keptRows, keptPositions := renumber(rowOf), renumber(positionOf)
	p.Level = from.Level
	p.resize(len(keptRows))
	clear(p.Duals)
	for at, row := range keptRows {
		p.Duals[at] = from.Duals[row]
	}
	for at, position := range keptPositions {
		to, old := p.inverseRow(at), from.inverseRow(int(position))
		gather(to, old, keptRows)
		p.norms[at] = from.norms[position]
	}
	for j := range from.Columns {
		p.copyColumn(from, int32(j), rowOf, positionOf)
	}
	return rowOf
}

// renumber numbers the entries that are not -1, and returns their old numbers.
func renumber(numbers []int32) []int32 {
	kept := make([]int32, 0, len(numbers))
	for old := range numbers {
		if numbers[old] == 0 {
			numbers[old] = int32(len(kept))
			kept = append(kept, int32(old))
		}
	}
	return kept
}

// gather copies the cells at some ascending positions, and fills up with zeros.
func gather(to, from []float64, positions []int32) {
	for at := 0; at < len(positions); {
		// Cells that stand side by side are found by halving, and copied at once.
		offset := int(positions[at]) - at
		end := len(positions)
		for low := at + 1; low < end; {
			if middle := (low + end) / 2; int(positions[middle])-middle == offset {
				low = middle + 1
			} else {
				end = middle
			}
		}
		copy(to[at:end], from[at+offset:])
		at = end
	}
	clear(to[len(positions):])
}

func (p *Program[T]) copyColumn(from *Program[T], j int32, rowOf, positionOf []int32) {
	c := from.Columns[j]
	entries, first := from.entriesOf(&c), len(p.entries)
	for _, e := range entries {
		if rowOf[e.Row] >= 0 {
			p.entries = append(p.entries, Entry{rowOf[e.Row], e.Amount})
		}
	}
	if c.Basic() && positionOf[c.position] < 0 || !c.Basic() && len(p.entries)-first < len(entries) {
		p.entries = p.entries[:first]
		return
	}
	if from.home[entries[0].Row] == j {
		p.home[rowOf[entries[0].Row]] = int32(len(p.Columns))
	}
	if c.Basic() {
		c.position = positionOf[c.position]
		p.basis[c.position] = int32(len(p.Columns))
	}
	c.first, c.end = int32(first), int32(len(p.entries))
	p.Columns = append(p.Columns, c)
}

// refine brings the basic values and the duals in line with the bounds and costs, by
// correcting for what is left over in each row and in each basic column. It returns the
// largest of those, which is tiny on a second call unless the inverse has decayed.
func (p *Program[T]) refine() (worst float64) {
	residual := resized(p.direction, p.Rows())
	clear(residual)
	for j := range p.Columns {
		c := &p.Columns[j]
		if !c.Basic() {
			c.atUpper = c.atUpper && !math.IsInf(c.Upper, 1)
			c.Value = c.bound()
		}
		if c.Value != 0 {
			for _, e := range p.entriesOf(c) {
				residual[e.Row] += float64(c.Value * float64(e.Amount))
			}
		}
	}
	for row, left := range residual {
		if math.Abs(left) > 1e-11 {
			worst = max(worst, math.Abs(left))
			for position, j := range p.basis {
				p.Columns[j].Value -= float64(left * p.inverse[position*p.stride+row])
			}
			p.work += p.Rows()
		}
	}
	for position, j := range p.basis {
		residual[position] = p.Columns[j].Cost - dot(p.entriesOf(&p.Columns[j]), p.Duals)
	}
	for position, left := range residual {
		if math.Abs(left) > 1e-13 {
			worst = max(worst, math.Abs(left))
			kernel.SubScaled(p.Level, p.Duals, p.inverseRow(position), -left)
			p.work += p.stride / 4
		}
	}
	p.direction = residual
	return worst
}

func (c *Column[T]) bound() float64 {
	if c.atUpper {
		return c.Upper
	}
	return c.Lower
}

func dot(entries []Entry, dense []float64) (sum float64) {
	for _, e := range entries {
		sum += float64(float64(e.Amount) * dense[e.Row])
	}
	return sum
}
