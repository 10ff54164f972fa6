package instance

import (
	"iter"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/rules"
)

// tableError is an error with the table as far as it was read.
type tableError struct {
	error
	table *table.Table
}

func (e tableError) Unwrap() error { return e.error }

// readGrid reads the table in a grid of any format.
func readGrid(deadline *source.Deadline, g table.Grid, o Options) (*draft, error) {
	g.Rows = stoppable(deadline, g.Rows)
	t, err := table.Open(g, o.table())
	if err != nil {
		return nil, tableError{err, t}
	}
	d := newTableDraft(t)
	fractions := o.ValueIs == "rate" && !t.PercentSigns()
	err = t.Items(func(it table.Item) error {
		fractions = fractions && it.Value.Float() < 1
		d.addRow(it)
		d.Rounded = d.Rounded || it.Rounded
		if err := d.add(it.Weight, it.Value, &o); err != nil {
			return message.New("at_row", "%s: %w", t.RowName(it.Row), err)
		}
		return nil
	})
	if err != nil {
		return nil, tableError{err, t}
	}
	weights, values := t.Styles()
	d.marks.style, d.Weights.clock, d.Values.clock = weights, weights.Fields, values.Fields
	d.valueStyle = values
	*table.AccountOf(d) = t.Account(d.rows)
	message.Note(d, t.Notices()...)
	if fractions {
		d.notice("small_rates", "every rate is below 1; 0.25 is read as 0.25%%, not as 25%%")
	}
	return d, nil
}

// takeBudget makes a budget that is written beside the table the capacity, if
// nothing else gives one.
func (d *draft) takeBudget(o Options) {
	if d.table == nil || o.packing != nil || d.capacity != nil || o.Capacity+o.DefaultCapacity != "" || d.Columns.Weight == "" {
		return
	}
	text, where := d.table.Budget()
	if x, _, err := d.marks.amount(text, d.list.TotalWeight); err == nil && !d.marks.isShare(text) {
		d.capacity = x
		d.notice("budget_taken", "the %s is the %s: %s", where, message.Capacity, d.marks.describe(x)).
			Advise("%s gives another", message.Option("capacity")).Ask("capacity")
	}
}

func newTableDraft(t *table.Table) *draft {
	d := &draft{Instance: Instance{table: t, rows: make([]int32, 0, t.Len)}}
	d.list.Items = machine.Large[paretopack.Item](t.Len)
	c := &d.Columns
	c.Name, c.Weight, c.Value, c.Quantity = t.Headers()
	if c.Name != "" {
		d.names = machine.Large[string](t.Len)
	}
	if c.Quantity != "" {
		d.list.Quantities = make([]int64, 0, t.Len)
	}
	return d
}

// addRow records all of an item but its weight and value.
func (d *draft) addRow(it table.Item) {
	if d.indexes == nil && it.Index != len(d.rows)+1 {
		d.indexes = make([]int32, len(d.rows), cap(d.rows))
		for i := range d.indexes {
			d.indexes[i] = int32(i + 1)
		}
	}
	d.rows = append(d.rows, int32(it.Row))
	if d.indexes != nil {
		d.indexes = append(d.indexes, int32(it.Index))
	}
	if d.names != nil {
		d.names = append(d.names, it.Name)
	}
	if it.Unlimited {
		it.Quantity = rules.Unlimited
	}
	if d.list.Quantities != nil {
		d.list.Quantities = append(d.list.Quantities, it.Quantity)
	}
}

// stoppable ends each pass over the rows early once reading is stopped. Read then reports that.
func stoppable(deadline *source.Deadline, rows iter.Seq[*table.Row]) iter.Seq[*table.Row] {
	return func(yield func(*table.Row) bool) {
		const cellsPerLook = 1 << 14
		cells := 0
		for row := range rows {
			cells += len(row.Cells)
			if cells > cellsPerLook {
				if deadline.Err() != nil {
					return
				}
				cells = 0
			}
			if !yield(row) {
				return
			}
		}
	}
}
