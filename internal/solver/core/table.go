package core

// With small weights the list comes to hold a state for nearly every weight that
// the cutoff lets through. A table with a cell for each of those weights then does
// the same work without a merge, sixteen cells at a time, so it takes over.
// That leaves the mean time over the textbook classes as it is, but makes about one in
// a hundred random price lists with small weights 2 to 5 times as fast (bench --random
// 300 --items 3000 --range 1e4 --seed 5 --without table).
//
// Each state fills its own cell and the heavier ones up to the next state, as if
// it had taken on dead weight. A better selection, with its spare capacity as dead
// weight from the start, has the same loss and ends exactly at the capacity. So it
// stays within the cutoff's range of weights, and only one cell needs watching.
// That range only shrinks, as the gap falls and the losses grow.

import (
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/buffer"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/solver/kernel"
	"github.com/paretopack/paretopack/internal/solver/pareto"
)

const (
	// cellsPerState is how many cells a vector kernel updates in the time of one
	// state. The table takes over when it would be twice as fast.
	cellsPerState = 32
	// fewestStates is the shortest list worth the filling of a table.
	fewestStates = 512
	// slabRows is how many rows of decisions are allocated at once.
	slabRows = 64
	// mostCells keeps a step within a few milliseconds.
	mostCells = 1 << 24

	// A cell holds a value less the base's, or starts as empty. The values of both
	// kinds move by less than cellRange, so they never meet or overflow.
	empty     = math.MinInt32 / 2
	cellRange = 1 << 28
)

type table struct {
	cells  []int32
	lowest int64 // the excess of the first cell
	rows   []row
	slab   []uint16 // where the latest rows keep their decisions
	full   int64    // the bytes of the earlier slabs
}

// row holds one step's decisions, for the cells from position first on.
type row struct {
	first     int
	decisions []uint16
}

// raised reports whether the step raised cell i.
func (r row) raised(i int) bool {
	i -= r.first
	return i >= 0 && i < len(r.decisions)*kernel.TableBlock && r.decisions[i/kernel.TableBlock]>>(i%kernel.TableBlock)&1 != 0
}

// newRow adds a row of so many blocks. A full slab stays with its rows, and is not copied.
func (t *table) newRow(memory *memory, first, blocks int) (decisions []uint16, ok bool) {
	if len(t.slab)+blocks > cap(t.slab) {
		if len(t.slab) > 0 {
			t.slab, t.full = nil, t.full+buffer.Bytes[uint16](cap(t.slab))
		}
		if !hold(memory, &t.slab, slabRows*blocks) {
			return nil, false
		}
	}
	if !hold(memory, &t.rows, len(t.rows)+1) {
		return nil, false
	}
	at := len(t.slab)
	t.slab = t.slab[:at+blocks]
	t.rows = append(t.rows, row{first, t.slab[at:]})
	return t.slab[at:], true
}

func (t *table) active() bool { return len(t.cells) > 0 }

func (t *table) reset(memory *memory) {
	memory.Discard(t.full)
	t.full = 0
	t.cells = t.cells[:0]
	clear(t.rows)
	t.rows = t.rows[:0]
	t.slab = t.slab[:0]
}

// window returns the range of excesses that the cutoff lets through, or false if
// that is wider than limit on either side.
func (s *Search) window(limit int64) (low, high int64, ok bool) {
	if slope := min(s.cut.Under, s.cut.Over); slope == 0 || s.gap/slope >= limit>>s.cut.Shift {
		return 0, 0, false
	}
	return -(s.gap/s.cut.Under + 1) << s.cut.Shift, (s.gap/s.cut.Over + 1) << s.cut.Shift, true
}

// startTable fills the table from the list, if it would be faster and its numbers
// fit. The list stays as it is, for its trails.
func (s *Search) startTable() {
	t, r, states := &s.table, s.r, s.list.states
	limit := min(int64(len(states))*cellsPerState/4, mostCells/2)
	if s.run.Tiny {
		limit = 1 << 12
	}
	low, high, ok := s.window(limit)
	if !ok || s.bulk.size > 0 || !s.run.Uses(knapsack.Table) {
		return
	}
	// Whole blocks may run past either end of the window, and read from past the other.
	low, high = low-2*kernel.TableBlock, high+2*kernel.TableBlock
	if !s.valuesFit(high-low) || !hold(&s.memory, &t.cells, int(high-low+1)) {
		return
	}
	t.cells, t.lowest = t.cells[:high-low+1], low
	value := int32(empty)
	for i := range t.cells {
		for ; len(states) > 0 && states[0].Excess <= low+int64(i); states = states[1:] {
			value = int32(max(states[0].Value-r.Total.Value, empty))
		}
		t.cells[i] = value
	}
}

// valuesFit reports whether flips that move the weight by at most span move the
// value by less than cellRange, and whether the base is as close.
func (s *Search) valuesFit(span int64) bool {
	r, sum := s.r, int64(0)
	for _, part := range [...]struct {
		scaled wide.Int
		times  int
	}{
		{wide.Mul(span, r.Price.PerWeight), 1},
		{wide.Mul(r.Total.Weight-r.Capacity, r.Price.PerWeight), 1},
		{r.Price.PerItem, len(r.Items)},
		{r.Gap(s.toBeat()), 1},
	} {
		if part.scaled != (wide.Int{}) {
			sum += (min(part.scaled.Abs().Div(r.Price.Scale), cellRange) + 1) * int64(part.times)
		}
	}
	for i := range r.Losses { // their further prices are unknown here
		sum += min(r.Price.Surplus(r.Items[i]).Abs().Div(r.Price.Scale), cellRange) + 1
	}
	return sum < cellRange
}

// stepTable takes up flip f, under the current cutoff.
func (s *Search) stepTable(f flip) knapsack.Stop {
	t := &s.table
	cells := int64(len(t.cells))
	low, high, _ := s.window(math.MaxInt64)
	first := max(low-t.lowest, f.excess, 0)
	end := min(high+1-t.lowest, cells-kernel.TableBlock+min(f.excess, 0))
	blocks := max(0, end-first+kernel.TableBlock-1) / kernel.TableBlock
	if f.loss > s.gap {
		blocks = 0
	}
	decisions, ok := t.newRow(&s.memory, int(first), int(blocks))
	if !ok {
		return knapsack.OutOfMemory
	}
	s.run.Gained(knapsack.Table, 1)
	s.work += blocks*kernel.TableBlock/cellsPerState + stepWork
	if blocks > 0 {
		kernel.ShiftMax(s.merger.level, t.cells, int(first), int(f.excess), int32(f.value), decisions)
	}
	if cell := t.cells[-t.lowest]; cell > empty/2 && s.r.Total.Value+int64(cell) > s.best.Value {
		s.recordTable()
	}
	return s.run.Stop()
}

// recordTable traces the cell at the capacity back to a state of the list.
func (s *Search) recordTable() {
	t, states := &s.table, s.list.states
	s.found = s.found[:0]
	i := int(-t.lowest)
	value := s.r.Total.Value + int64(t.cells[i])
	for k, row := range slices.Backward(t.rows) {
		if row.raised(i) {
			f := s.order.at(s.list.Next + k)
			s.found, i = append(s.found, f.item), i-int(f.excess)
		}
	}
	s.found = s.list.flips(s.found, states[pareto.UpTo(states, t.lowest+int64(i))-1], &s.order)
	s.raise(value)
}
