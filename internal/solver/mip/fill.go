package mip

import (
	"slices"

	"github.com/paretopack/paretopack/internal/base/wide"
)

// Where value equals cost, or a sum must be hit exactly, the relaxation is no guide, and only
// a plan that meets the limit is missing. The solver for one budget finds such plans at once.
// So the exact fill starts from a plan that keeps the other rows, and lists exchanges: one
// unit more, one less, or one in place of another. Any set of them must keep those rows too.
// What is left is a model of one row, with a variable for each exchange.

const (
	maxExchanges = 256
	fillWork     = 16 * firstLook // enough to meet in the middle of forty exchanges
)

// exchange takes a unit of one variable in place of a unit of another. Either may be -1.
type exchange struct{ in, out int32 }

// fillRow returns a long row that must be hit narrowly or that the objective follows, or -1.
func (m *Model) fillRow(tiny bool) int {
	for i := range m.ownRows() {
		index, amount := m.rows.line(i)
		if 2*len(index) <= len(m.Value) || m.widest[i] < 64 && !tiny {
			continue
		}
		follows := true
		for k := 1; k < len(index) && follows; k++ {
			follows = wide.Compare(m.Value[index[k]], amount[0], m.Value[index[0]], amount[k]) == 0
		}
		if follows || m.narrow(i) || tiny {
			return i
		}
	}
	return -1
}

// narrow reports whether row i must hit a range far narrower than its terms.
func (m *Model) narrow(i int) bool {
	return m.capped(i) && m.floored(i) && m.high[i]-m.low[i] < m.widest[i]/64
}

// filling is the choice of exchanges.
type filling struct {
	model      *Model
	row        int
	x          []int64
	least, top []int64 // the range of each row's sum over all sets of the exchanges
	used       []bool
	exchanges  []exchange
	change     sparseSum
	work       int64
}

// fill returns a solution worth more than floor, or nil. The plan x keeps all rows but the given one.
func (s *Solver) fill(m *Model, row int, x []int64, floor int64) []int64 {
	f := filling{model: m, row: row, x: x, least: m.At(x).sums, used: make([]bool, len(x))}
	f.top = slices.Clone(f.least)
	f.change.fit(len(m.low))
	amount, sum, value := m.denseRow(row).amount, f.least[row], m.objective(x)
	f.list(amount, int(s.work%1_000_003), s.run.Stopped)
	s.work += f.work + 8*m.length()
	gain := func(of []int64, e exchange) (gain int64) {
		if e.in >= 0 {
			gain += of[e.in]
		}
		if e.out >= 0 {
			gain -= of[e.out]
		}
		return gain
	}
	sub := NewModel(nil, nil)
	for k, e := range f.exchanges {
		sub.Value[sub.AddVariable(1)] = gain(m.Value, e)
		sub.AddTerm(k, gain(amount, e))
	}
	sub.EndRow(m.low[row]-sum, m.high[row]-sum)
	sub.finish()
	found := s.solve(sub, max(floor, m.worst-1)-value, unwatched)
	if found.Units == nil {
		return nil
	}
	x = slices.Clone(x)
	for k, e := range f.exchanges {
		if e.in >= 0 {
			x[e.in] += found.Units[k]
		}
		if e.out >= 0 {
			x[e.out] -= found.Units[k]
		}
	}
	return x
}

// list finds exchanges in a random order, so that they can move the row's sum about as far up as
// down: units to add, units to take out for as long as those weigh less, and pairs.
func (f *filling) list(weight []int64, number int, stop func() bool) {
	order := make([]liking, len(f.x))
	for j := range order {
		order[j] = liking{variable: int32(j), share: noise(j, number)}
	}
	sortLikingsUnless(order, stop)
	var added int64
	for _, next := range order {
		if len(f.exchanges) < maxExchanges/3 && f.add(exchange{next.variable, -1}) {
			added += abs(weight[next.variable])
		}
	}
	for _, next := range order {
		j := next.variable
		switch {
		case len(f.exchanges) >= maxExchanges || f.work > 64*f.model.length():
			return
		case f.x[j] == 0:
		case added > 0 && f.add(exchange{-1, j}):
			added -= abs(weight[j])
		case !f.replace(j, number):
			f.add(exchange{-1, j})
		}
	}
}

// replace looks in a variable's shortest row for another to take its place.
func (f *filling) replace(out int32, number int) bool {
	m, shortest := f.model, f.row
	for _, i := range m.columns.indexes(int(out)) {
		if int(i) < m.ownRows() && m.rows.length(int(i)) <= m.rows.length(shortest) {
			shortest = int(i)
		}
	}
	others := m.rows.indexes(shortest)
	first := int(noise(int(out), ^number) * float64(len(others)))
	for k := range min(len(others), 64) {
		if in := others[(first+k)%len(others)]; in != out && f.add(exchange{in, out}) {
			return true
		}
	}
	return false
}

// add lists an exchange, if all rows have room for it beside the others.
func (f *filling) add(e exchange) bool {
	m := f.model
	if e.in >= 0 && (f.used[e.in] || f.x[e.in] == m.Upper[e.in]) || e.out >= 0 && (f.used[e.out] || f.x[e.out] == 0) {
		return false
	}
	for k, j := range [...]int32{e.in, e.out} {
		if j < 0 {
			continue
		}
		index, amount := m.columns.line(int(j))
		for at, i := range index {
			if int(i) != f.row && int(i) < m.ownRows() {
				f.change.add(i, int64(1-2*k)*amount[at])
			}
		}
		f.work += int64(8 * len(index))
	}
	fits := !slices.ContainsFunc(f.change.index, func(i int32) bool {
		by := f.change.amount[i]
		return f.least[i]+by < m.low[i] || f.top[i]+by > m.high[i]
	})
	for i, by := range f.change.drain {
		if fits {
			f.least[i], f.top[i] = f.least[i]+min(by, 0), f.top[i]+max(by, 0)
		}
	}
	if fits {
		f.exchanges = append(f.exchanges, e)
		for _, j := range [...]int32{e.in, e.out} {
			if j >= 0 {
				f.used[j] = true
			}
		}
	}
	return fits
}
