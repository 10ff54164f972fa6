// Package restate checks a caller's problem and restates it in the form that the
// searches need: only items that have a weight, a worth and a choice left. It
// then maps a selection back.
package restate

import (
	"fmt"
	"slices"

	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/bound"
)

// Pick is a number of units of the item at a position in Problem.Items.
type Pick struct {
	Item  int
	Count int64
}

// Model is the open part of a problem with one budget. Its memory is reused by each Load.
type Model struct {
	// Items are the open items in input order: 1 <= weight <= Capacity, and
	// value >= 1. They must not be changed, as they may be the caller's.
	Items []knapsack.Item
	// Units, unless nil, holds how many units of each open item are open and
	// could fit: at least one. It is nil when Problem.Quantities is.
	Units []int64
	// Capacity is the room beside the settled items, below 2^62.
	Capacity int64

	// Settled lists, in ascending order, what is taken without a search: one unit
	// of each must-have, and every unit with a positive value and no weight.
	Settled []Pick
	// Base holds the totals of Settled.
	Base knapsack.Item

	origin             []int32 // empty when every item is open
	items, pieces      []knapsack.Item
	units, counts      []int64
	least, spans       []int64 // each open item has so many units, and pieces for so many more
	linear             bound.Linear
	relaxation         bound.Relaxation
	order              []int32
	included, excluded bitset.Set
}

// Origin returns the position in Problem.Items of open item i.
func (m *Model) Origin(i int) int {
	if len(m.origin) == 0 {
		return i
	}
	return int(m.origin[i])
}

// Load checks p and makes m its model, in linear time.
func (m *Model) Load(p *model.Problem) error {
	if err := validate(p); err != nil {
		return err
	}
	if err := m.loadChoices(p); err != nil {
		return err
	}
	m.Units, m.Settled, m.origin = nil, m.Settled[:0], m.origin[:0]
	if p.Quantities == nil && len(p.Rows) == 1 && m.allOpen(p.Items) {
		m.Items = p.Items
		return nil
	}
	m.origin = slices.Grow(m.origin, len(p.Items))
	m.items, m.units = slices.Grow(m.items[:0], len(p.Items)), slices.Grow(m.units[:0], len(p.Quantities)+1)
	for i := range p.Items {
		m.loadItem(p, i)
	}
	m.Items = m.items
	if p.Quantities != nil {
		m.Units = m.units
	}
	return nil
}

func (m *Model) isOpen(it knapsack.Item) bool {
	return it.Value > 0 && it.Weight > 0 && it.Weight <= m.Capacity
}

func (m *Model) allOpen(items []knapsack.Item) bool {
	for _, it := range items {
		if !m.isOpen(it) {
			return false
		}
	}
	return true
}

// loadChoices checks the must-haves and exclusions, and sets Base and Capacity.
func (m *Model) loadChoices(p *model.Problem) error {
	m.included.Reset(len(p.Items))
	m.excluded.Reset(len(p.Items))
	m.Base = knapsack.Item{}
	for i := range p.Marked(model.Exclude) {
		if i < 0 || i >= len(p.Items) {
			return fmt.Errorf("position %d in Exclude is not among the %d items", i, len(p.Items))
		}
		m.excluded.Add(i)
	}
	for i := range p.Marked(model.Include) {
		switch {
		case i < 0 || i >= len(p.Items):
			return fmt.Errorf("position %d in Include is not among the %d items", i, len(p.Items))
		case m.excluded.Has(i):
			return fmt.Errorf("position %d is in both Include and Exclude", i)
		case p.Quantity(i) == 0:
			return fmt.Errorf("the quantity of Items[%d] is 0, but it is a must-have", i)
		case !m.included.Has(i):
			m.included.Add(i)
			m.Base.Weight += p.Items[i].Weight
			m.Base.Value += p.Items[i].Value
		}
	}
	if over := m.Base.Weight - p.Capacity(); over > 0 {
		return fmt.Errorf("the must-haves weigh %d, which is %d over the capacity", m.Base.Weight, over)
	}
	m.Capacity = min(p.Capacity()-m.Base.Weight, knapsack.MaxTotal-1)
	return nil
}

// loadItem settles, opens or drops the units of item i.
func (m *Model) loadItem(p *model.Problem, i int) {
	if m.excluded.Has(i) {
		return
	}
	it, units, settled := p.Items[i], p.Quantity(i), int64(0)
	if m.included.Has(i) {
		units, settled = units-1, 1
	}
	if it.Weight == 0 && it.Value > 0 {
		m.Base.Value += units * it.Value
		settled += units
	}
	if settled > 0 {
		m.Settled = append(m.Settled, Pick{i, settled})
	}
	if units == 0 || !m.isOpen(it) {
		return
	}
	m.items, m.origin = append(m.items, it), append(m.origin, int32(i))
	if p.Quantities != nil {
		m.units = append(m.units, min(units, m.Capacity/it.Weight))
	}
}
