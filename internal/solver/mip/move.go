package mip

// Move adds some units to a variable. Unless Flag is -1, it also sets that variable to 1
// as the first rises from 0, or to 0 as it falls to 0.
type Move struct {
	Variable, Flag int
	Units          int64
}

// changes yields the rows that a move changes, and by how much.
func (m *Model) changes(move Move, yield func(row int, by int64) bool) bool {
	index, amount := m.columns.line(move.Variable)
	var flagIndex []int32
	var flagAmount []int64
	if move.Flag >= 0 {
		flagIndex, flagAmount = m.columns.line(move.Flag)
	}
	for len(index)+len(flagIndex) > 0 {
		var row int32
		var by int64
		if len(flagIndex) == 0 || len(index) > 0 && index[0] <= flagIndex[0] {
			row, by, index, amount = index[0], amount[0]*move.Units, index[1:], amount[1:]
		} else {
			row = flagIndex[0]
		}
		if len(flagIndex) > 0 && flagIndex[0] == row {
			by, flagIndex, flagAmount = by+flagAmount[0]*move.Units/abs(move.Units), flagIndex[1:], flagAmount[1:]
		}
		if by != 0 && !yield(int(row), by) {
			return false
		}
	}
	return true
}

// Point is a solution of a model that has been solved, with its rows' sums.
type Point struct {
	model       *Model
	Units, sums []int64
}

// At returns the Point of a solution, which keeps x.
func (m *Model) At(x []int64) Point {
	p := Point{m, x, make([]int64, len(m.low))}
	for i := range p.sums {
		p.sums[i] = m.sum(i, x)
	}
	return p
}

// Allows reports whether a move leads to a solution. It allows none if a limit ended the solve before it began.
func (p Point) Allows(move Move) bool {
	m, units := p.model, p.Units[move.Variable]+move.Units
	return m.finished() && units >= 0 && units <= m.Upper[move.Variable] && m.changes(move, func(i int, by int64) bool {
		return p.sums[i]+by >= m.low[i] && p.sums[i]+by <= m.high[i]
	})
}

// Make makes a move.
func (p Point) Make(move Move) {
	p.Units[move.Variable] += move.Units
	if move.Flag >= 0 {
		p.Units[move.Flag] = min(p.Units[move.Variable], 1)
	}
	p.model.changes(move, func(i int, by int64) bool {
		p.sums[i] += by
		return true
	})
}

// Blocking divides the solutions of a region in which some row forbids a move of one
// unit, by the first such row. It passes each part to keep. The parts also serve a
// model that has further variables and rows.
func (m *Model) Blocking(region *Region, move Move, keep func(part *Region)) {
	m.changes(move, func(i int, by int64) bool {
		switch index := ^i; {
		case by > 0 && m.capped(i):
			keep(region.And(index, m.high[i]-by+1, m.high[i]))
			region = region.And(index, m.low[i], m.high[i]-by)
		case by < 0 && m.floored(i):
			keep(region.And(index, m.low[i], m.low[i]-by-1))
			region = region.And(index, m.low[i]-by, m.high[i])
		}
		return true
	})
}
