package model

import "slices"

// Trial tells what would happen to a plan of a linear problem if one item's units changed
// and nothing else did. A try looks only at the rows of that item and of its indicators.
type Trial struct {
	problem *Problem
	units   []int64
	used    []int64 // by row

	starts     []int // of each variable's entries
	entries    []entry
	indicators map[int][]int // those that name each variable
}

// entry is a variable's amount in a row.
type entry struct {
	row    int32
	amount int64
}

// NewTrial takes two passes over the rows. [Trial.Take] then gives it a plan.
func NewTrial(p *Problem) *Trial {
	t := &Trial{problem: p, used: make([]int64, len(p.Rows)), starts: make([]int, len(p.Items)+2), indicators: map[int][]int{}}
	p.eachEntry(func(variable int, _ entry) { t.starts[variable+2]++ })
	for i := 2; i < len(t.starts); i++ {
		t.starts[i] += t.starts[i-1]
	}
	t.entries = make([]entry, t.starts[len(t.starts)-1])
	p.eachEntry(func(variable int, e entry) {
		t.entries[t.starts[variable+1]] = e
		t.starts[variable+1]++
	})
	for k, n := range p.Indicators {
		for _, i := range n.Items {
			t.indicators[i] = append(t.indicators[i], p.Visible()+k)
		}
	}
	return t
}

func (p *Problem) eachEntry(visit func(variable int, e entry)) {
	for at := range p.Rows {
		r := &p.Rows[at]
		if !r.IsSum() {
			visit(r.Item, entry{row: int32(at)})
			visit(r.Other, entry{row: int32(at)})
			continue
		}
		for _, term := range r.Terms {
			visit(term.Item, entry{int32(at), term.Amount})
		}
	}
}

// Take sets the plan, as the units of each item and indicator.
func (t *Trial) Take(units []int64) {
	t.units = append(t.units[:0], units[:len(t.problem.Items)]...)
	for at := range t.used {
		t.used[at] = t.problem.Rows[at].Used(t.units)
	}
}

// Try returns the rows that the plan would break with so many units of an item, ascending,
// and by how much its value would then be better.
func (t *Trial) Try(item int, units int64) (broken []int, gain int64) {
	p, changes := t.problem, t.change(item, units)
	for _, c := range changes {
		gain += p.Sign() * p.Items[c.Item].Value * c.Units
		for _, e := range t.entriesOf(c.Item) {
			r := &p.Rows[e.row]
			if r.IsSum() && !r.Admits(t.used[e.row]) || !r.IsSum() && !r.Holds(t.units) {
				broken = append(broken, int(e.row))
			}
		}
	}
	for _, c := range changes {
		t.add(c.Item, -c.Units)
	}
	slices.Sort(broken)
	return slices.Compact(broken), gain
}

// Allows reports whether the plan can take one unit more of an item, or with -1 one less.
func (t *Trial) Allows(item int, step int64) (allowed bool, gain int64) {
	units := t.units[item] + step
	if units < 0 || units > t.problem.Quantity(item) {
		return false, 0
	}
	broken, gain := t.Try(item, units)
	return broken == nil, gain
}

// change sets an item's units, and with them its indicators. It returns what it changed.
func (t *Trial) change(item int, units int64) []Change {
	changes := []Change{{item, units - t.units[item]}}
	t.add(item, changes[0].Units)
	for k := 0; k < len(changes); k++ {
		for _, self := range t.indicators[changes[k].Item] {
			if step := t.problem.Indicators[self-t.problem.Visible()].value(t.units) - t.units[self]; step != 0 {
				t.add(self, step)
				changes = append(changes, Change{self, step})
			}
		}
	}
	return changes
}

func (t *Trial) add(variable int, units int64) {
	t.units[variable] += units
	for _, e := range t.entriesOf(variable) {
		t.used[e.row] += e.amount * units
	}
}

func (t *Trial) entriesOf(variable int) []entry {
	return t.entries[t.starts[variable]:t.starts[variable+1]]
}
