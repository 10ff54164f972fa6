package mip

import (
	"cmp"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// Without its longest row, the budget, a model often falls into small blocks: either-or
// groups, or an item with its prerequisites. A solution is then one option from each
// block, and only the options that no other beats in both weight and value matter.
// That is the multiple-choice knapsack problem, which choice.go solves.

// option is one way to set a block's variables.
type option struct {
	knapsack.Item
	last int32 // in blocks.settings: the last of its variables that is not 0, or -1
}

// setting gives a variable some units, beside the settings before it.
type setting struct {
	variable, before int32
	units            int64
}

// blocks holds the undominated options of each block, lightest first.
type blocks struct {
	start    []int32
	options  []option
	settings []setting

	// The state of the enumeration:
	model  *Model
	budget int
	weight []int64 // by variable, in the budget
	prerequisites
	missing     []int32 // by variable: how many of its prerequisites are not taken
	ready       []int32 // the variables that miss none, in the order in which they came to that
	sum         []int64 // of each row, under the settings so far
	least, most []int64 // and its range
	broken      int     // how many of the block's rows the sums break
	only        int32   // the block's row, if it has just one and that has no negative term; or else -1
	credit      int64   // the work that is left
}

func (b *blocks) count() int        { return len(b.start) - 1 }
func (b *blocks) of(i int) []option { return b.options[b.start[i]:b.start[i+1]] }
func (b *blocks) endBlock()         { b.start = append(b.start, int32(len(b.options))) }

// stackBytes is the memory of one call of enumerate, with room for the stack to grow.
const stackBytes = 512

// solveAsChoice solves a model of one budget over small blocks, and reports whether it is one.
func (s *Solver) solveAsChoice(m *Model, floor int64, watch watcher) (o Outcome, fits bool) {
	budget := m.longestRow()
	if m.capped(budget) && m.floored(budget) {
		return o, false
	}
	p, parts := m.split(budget)
	s.work += m.length()
	needs, largest := m.prerequisites(budget), 0
	for part := range parts {
		largest = max(largest, p.variables.length(part))
	}
	// Listing the options of a block of most variables would be the whole search, unless it is a chain.
	if 2*largest > len(m.Value) && !s.run.Tiny && needs.ends(len(m.Value)) > parts+3 || len(needs.sorted(len(m.Value))) < len(m.Value) {
		return o, false
	}
	r := m.denseRow(budget)
	if m.floored(budget) {
		r = r.negated()
	}
	credit := 24*m.length() + 4096
	bytes := 8*credit + stackBytes*int64(largest)
	if !s.account.reserve(bytes) {
		return o, false
	}
	defer s.account.release(bytes)
	b := newBlocks(m, budget, r.amount, needs, credit)
	defer func() { s.work += 4 * (credit - b.credit) }()
	for part := range parts {
		if !b.add(p.variables.indexes(part), p.rows.indexes(part)) || part%64 == 0 && s.run.Stopped() {
			return o, false
		}
		if len(b.of(b.count()-1)) == 0 {
			return Outcome{nil, floor, floor}, true
		}
	}
	picks, o := s.choose(b, r.high, floor, watch)
	if picks != nil {
		o.Units = make([]int64, len(m.Value))
		for _, pick := range picks {
			for at := b.options[pick].last; at >= 0; at = b.settings[at].before {
				o.Units[b.settings[at].variable] += b.settings[at].units
			}
		}
	}
	return o, true
}

func newBlocks(m *Model, budget int, weight []int64, needs prerequisites, credit int64) *blocks {
	b := &blocks{
		start: []int32{0}, model: m, budget: budget, weight: weight, prerequisites: needs, credit: credit,
		missing: make([]int32, len(m.Value)), sum: make([]int64, len(m.low)), least: slices.Clone(m.least), most: slices.Clone(m.most),
	}
	for j := range b.missing {
		b.missing[j] = int32(needs.needs.length(j))
	}
	return b
}

// add lists the options of the block of these variables and rows, and reports false if there are too many.
func (b *blocks) add(variables, rows []int32) bool {
	if j := variables[0]; len(variables) == 1 && b.alone(int(j)) {
		for units := range knapsack.Split(b.model.Upper[j]) {
			b.settings = append(b.settings, setting{j, -1, units})
			all := knapsack.Item{Weight: b.weight[j], Value: b.model.Value[j]}.Times(units)
			b.options = append(b.options, option{last: -1}, option{all, int32(len(b.settings) - 1)})
			b.keepUndominated()
			b.endBlock()
		}
		return true
	}
	b.ready, b.broken = b.ready[:0], 0
	for _, j := range variables {
		if b.missing[j] == 0 {
			b.ready = append(b.ready, j)
		}
	}
	for _, i := range rows {
		b.broken += b.breaks(i)
	}
	b.only = -1
	if len(rows) == 1 && b.model.least[rows[0]] == 0 {
		b.only = rows[0]
	}
	b.enumerate(0, option{last: -1})
	b.keepUndominated()
	b.endBlock()
	return b.credit >= 0
}

// alone reports whether variable j is in no row but the budget.
func (b *blocks) alone(j int) bool {
	index, _ := b.model.columns.line(j)
	return len(index) == 0 || len(index) == 1 && int(index[0]) == b.budget
}

// enumerate lists every way to keep the rows that adds to sofar only variables from some place
// in b.ready on. A variable is not looked at until all that it needs is taken, so a chain of
// prerequisites takes linear time.
func (b *blocks) enumerate(from int, sofar option) {
	if b.broken == 0 {
		b.options, b.credit = append(b.options, sofar), b.credit-4
	}
	at, end := from, len(b.ready)
	for possible := true; possible && at < end && b.credit >= 0 && !b.full(); at++ {
		j := b.ready[at]
		for units := int64(1); units <= b.model.Upper[j] && b.credit >= 0; units++ {
			if b.set(j, units, 1) {
				b.settings, b.credit = append(b.settings, setting{j, sofar.last, units}), b.credit-2
				added := knapsack.Item{Weight: b.weight[j], Value: b.model.Value[j]}.Times(units)
				b.enumerate(at+1, option{sofar.Plus(added), int32(len(b.settings) - 1)})
			}
			b.set(j, units, -1)
			b.ready = b.ready[:end]
		}
		possible = b.set(j, 0, 1)
	}
	for _, j := range b.ready[from:at] {
		b.set(j, 0, -1)
	}
}

// full reports whether the block is one row of positive terms, and that row has no room left.
func (b *blocks) full() bool {
	return b.only >= 0 && b.sum[b.only] == b.model.high[b.only]
}

// breaks returns 1 if row i's sum is outside its limits, and otherwise 0.
func (b *blocks) breaks(i int32) int {
	if b.sum[i] < b.model.low[i] || b.sum[i] > b.model.high[i] {
		return 1
	}
	return 0
}

// set fixes variable j at some units, or with a sign of -1 undoes that. It reports whether j's rows can still be kept.
func (b *blocks) set(j int32, units, sign int64) bool {
	m, ok := b.model, true
	index, amount := m.columns.line(int(j))
	b.credit -= 1 + int64(len(index)/16)
	for k, i := range index {
		switch {
		case int(i) == b.budget:
		case b.needed[i] == j:
			b.missing[b.item[i]] -= int32(sign * units)
			if sign*units > 0 && b.missing[b.item[i]] == 0 {
				b.ready = append(b.ready, b.item[i])
			}
		case b.needed[i] < 0:
			term, whole := amount[k]*units, amount[k]*m.Upper[j]
			b.broken -= b.breaks(i)
			b.sum[i] += sign * term
			b.broken += b.breaks(i)
			b.least[i] += sign * (term - min(whole, 0))
			b.most[i] += sign * (term - max(whole, 0))
			ok = ok && b.least[i] <= m.high[i] && b.most[i] >= m.low[i]
		}
	}
	return ok
}

// keepUndominated sorts the options of the block that is being listed, and drops the beaten ones.
func (b *blocks) keepUndominated() {
	first := int(b.start[len(b.start)-1])
	list := b.options[first:]
	slices.SortFunc(list, func(x, y option) int {
		return cmp.Or(cmp.Compare(x.Weight, y.Weight), cmp.Compare(y.Value, x.Value), cmp.Compare(x.last, y.last))
	})
	kept := 0
	for _, o := range list {
		if kept == 0 || o.Value > list[kept-1].Value {
			list[kept] = o
			kept++
		}
	}
	b.options = b.options[:first+kept]
}
