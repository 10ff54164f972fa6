package table

// This file chooses the columns of the two tables of a packing. Its items often have no
// value, and their weight may be known only by sharing a header with the bins.

import (
	"io"
	"slices"

	"github.com/paretopack/paretopack/internal/base/message"
)

// Packing says how a table is read for packing. A [Watch] carries it to the reader.
type Packing struct {
	// Bins is set for the table of the bins, of which only the names are chosen.
	Bins bool
	// Columns are those that have another use, and Limits the bins' headers that may limit items.
	Columns, Limits []string

	// NeedsWeight and NeedsValue make it an error if there is none, and MayHaveValue looks for one.
	NeedsWeight, NeedsValue, MayHaveValue bool
	// MayBeBPP takes a file that starts with two lone numbers for one of BPPLIB.
	MayBeBPP bool
}

// Labelled is an output for a plan whose last column says where each item goes. It is given
// to instance.WritePlan in place of its Writer.
type Labelled struct {
	io.Writer
	Title  string
	Labels []string // one for each item
}

// recogniseForPacking takes the weight for the value where there is none, since every
// row then has both numbers or neither.
func (c *chooser) recogniseForPacking(p *Packing) (err error) {
	other := c.findAll(p.Columns)
	figures := slices.DeleteFunc(c.figures(), func(i int) bool { return other[i] })
	if p.Bins {
		c.chooseForBins(figures, other)
		return nil
	}
	if c.value == none && p.MayHaveValue {
		if values := c.valuesForPacking(p); len(values) > 0 || p.NeedsValue {
			if c.value, err = c.only("value", values, false); err != nil {
				return err
			}
		}
	}
	if c.weight == none {
		if weights := c.weightsForPacking(p, figures); len(weights) == 1 || p.NeedsWeight {
			c.weight, err = c.only("weight", weights, false)
		}
	}
	if c.value == none {
		c.value = c.weight
	}
	return err
}

// valuesForPacking returns the columns that could be the value. Of several, one that limits
// the bins is not, and one that is called just that is, as beside a story's points.
func (c *chooser) valuesForPacking(p *Packing) []int {
	values, limits := c.candidates(valueWord), c.findAll(p.Limits)
	own := slices.DeleteFunc(slices.Clone(values), func(i int) bool { return bareHeader(c.header.Text(i)) != "value" })
	if len(values) > 1 && len(own) == 1 {
		return own
	}
	if others := slices.DeleteFunc(slices.Clone(values), func(i int) bool { return limits[i] }); len(others) > 0 || !p.NeedsValue {
		return others
	}
	return values
}

func (c *chooser) weightsForPacking(p *Packing, figures []int) []int {
	named := slices.DeleteFunc(c.candidates(weightWord), func(i int) bool { return c.counts[i] == 0 })
	limits := c.findAll(p.Limits)
	limited := c.where(func(i int) bool { return limits[i] && c.free(i) && c.counts[i] > 0 })
	switch {
	case len(limited) > 0:
		// Every limit holds whichever is taken, so there is no need to ask.
		first := max(slices.IndexFunc(limited, func(i int) bool { return slices.Contains(named, i) }), 0)
		if len(limited) > 1 && p.NeedsWeight {
			c.guess("weight", "%s is taken for the %s", limited[first], message.Weight)
		}
		return limited[first : first+1]
	case len(named) > 0:
		return c.preferOwnName(c.preferLikeCapacity(named))
	}
	figures = slices.DeleteFunc(figures, func(i int) bool { return !c.free(i) })
	if values := c.candidates(valueWord); len(figures) > 1 {
		figures = slices.DeleteFunc(figures, func(i int) bool { return slices.Contains(values, i) })
	}
	if len(figures) == 1 && p.NeedsWeight {
		return figures
	}
	if costs := c.candidates(costWord); len(costs) > 0 {
		return costs
	}
	return c.filled(sense.amount)
}

// chooseForBins names the bins by their first column of text. A full column of numbers,
// if there is one, stands in as the weight, so that totals and notes are told from bins.
func (c *chooser) chooseForBins(figures []int, other map[int]bool) {
	for _, i := range figures {
		if c.weight == none && !slices.ContainsFunc(c.body, func(row *Row) bool { return row.Text(i) == "" && len(row.Cells) > 1 }) {
			c.weight, c.value = i, i
		}
	}
	texts := c.where(func(i int) bool {
		_, mostly := c.body.numeric(i)
		return !mostly && slices.ContainsFunc(c.body, func(row *Row) bool { return row.Text(i) != "" })
	})
	if len(texts) > 0 && (!other[texts[0]] || len(texts) > 1 || c.counts[texts[0]] == 0) {
		c.name = texts[0]
	}
}

func (s sample) hasNumbers() bool {
	return slices.ContainsFunc(s, func(row *Row) bool {
		return slices.ContainsFunc(row.Cells, func(cell Cell) bool { return cell.Text != "" && cell.isNumber() })
	})
}

// firstFullest returns the position of the first row that has the most cells. Without numbers
// under it, nothing else shows where a header is.
func (s sample) firstFullest() (position int) {
	most := 0
	for at, row := range s {
		if filled, _ := row.count(); filled > most {
			position, most = at, filled
		}
	}
	return position
}

// Headed returns how many columns have a header or a key.
func (t *Table) Headed() int {
	return len(t.chooser.where(func(i int) bool { return t.header.Text(i) != "" }))
}

// Figures returns the columns of numbers that say something about a row, unlike its code or its place.
func (t *Table) Figures() []int {
	return t.chooser.where(func(i int) bool {
		_, mostly := t.chooser.body.numeric(i)
		return i != t.name && t.chooser.counts[i] > 0 && mostly && !t.chooser.beside(i) && !t.chooser.senses[i].identifies()
	})
}

// SaysCapacity reports whether a column's header names a capacity or a budget.
func (t *Table) SaysCapacity(column int) bool {
	return t.chooser.senses[column].meaning&budgetWord != 0
}

// SaysCount reports whether a column's header names a number of things.
func (t *Table) SaysCount(column int) bool { return t.chooser.senses[column].meaning&countWord != 0 }

// SaysCost reports whether a column's header names a cost or a price.
func (t *Table) SaysCost(column int) bool { return t.chooser.senses[column].meaning&costWord != 0 }
