package table

// This file catches rows whose numbers stand in the wrong columns, because a comma
// outside quotes has split one of them: Roof,1,200,90.

import (
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
)

// shift returns why a row's numbers may stand in the wrong columns, or nil.
func (t *Table) shift(row *Row) error {
	switch {
	case t.tooLong(row):
		return message.New("too_many_cells", "it has %d cells where the table has %d, perhaps for a %q outside quotes", len(row.Cells), t.width, string(t.grid.Delimiter))
	case t.optional.position != none:
		if i := t.splitNumber(row, splitThousands); i != none && (t.optional.text && t.optional.omitted || t.standsOut(row, i)) {
			return message.New("split_number", "%s looks like one number, whose comma has pushed the next cells along; put it in quotes", row.rejoined(i))
		}
	}
	return nil
}

// tooLong reports whether a row of text has too many cells. Delimiters at the end of
// a row are harmless if most rows have them, or if the last column is one that cannot
// be empty. So are cells that an empty one sets off from a full row.
func (t *Table) tooLong(row *Row) bool {
	if len(row.Cells) <= t.width || t.grid.Delimiter == 0 {
		return false
	}
	lastIsUsed := t.inUse(t.width - 1)
	if filled, _ := (&Row{Cells: row.Cells[t.width:]}).count(); filled > 0 {
		return !lastIsUsed || row.Text(t.width) != ""
	}
	return len(row.Cells) > t.usualWidth && !lastIsUsed
}

// optionalColumn is the column after the last one in use, if a split number could push
// a cell into it unseen.
type optionalColumn struct {
	position int
	text     bool      // it is not one of numbers
	omitted  bool      // some rows stop short of it
	least    []float64 // of each column before it, in the rows where no number looks split
}

func (t *Table) findOptional(body sample) {
	next := max(t.weight.position, t.value.position, t.quantity.position) + 1
	if t.grid.Delimiter != ',' || t.grid.Records || next >= t.width || next == t.name {
		return
	}
	o := optionalColumn{position: next, least: make([]float64, next)}
	t.optional = o
	var split, texts, numbers int
	var largest float64 // in the optional column, where no number looks split
	for _, row := range body {
		o.omitted = o.omitted || len(row.Cells) < t.width
		switch c := row.cell(next); {
		case t.splitNumber(row, splitThousands) != none:
			split++
			continue
		case c.isNumber():
			numbers, largest = numbers+1, max(largest, c.read().Any().Float())
		case c.Text != "":
			texts++
		}
		for i, least := range o.least {
			if x := row.cell(i).read().Any().Float(); x > 0 && (x < least || least == 0) {
				o.least[i] = x
			}
		}
	}
	notes := t.chooser.senses[next].meaning&(noteWord|detailWord) != 0
	o.text = numbers < texts || notes && numbers == texts
	o.omitted = o.omitted || notes && split == len(body)
	if !o.text && !o.omitted {
		for _, row := range body { // each is full, so only a number that is out of place twice speaks for a split
			if i := t.splitNumber(row, splitThousands); i != none && t.standsOut(row, i) && row.cell(next).read().Any().Float() > 2*largest {
				t.noticeSplit(row, i)
				break
			}
		}
		o.position = none
	}
	t.optional = o
}

// splitNumber returns the first of two cells that look like one number, if the row has
// a number in the optional column.
func (t *Table) splitNumber(row *Row, looksSplit func(before, after string) bool) int {
	if !hasDigit(row.Text(t.optional.position)) {
		return none
	}
	found := none
	for i := range t.optional.position {
		if i != t.name && looksSplit(row.Cells[i].Text, row.Cells[i+1].Text) && (found == none || t.standsOut(row, i)) {
			found = i
		}
	}
	if found == none || !row.cell(t.optional.position).isNumber() {
		return none
	}
	return found
}

// standsOut reports whether a cell is far smaller than the others of its column, or
// the next starts with a zero, as the two parts of 1,050 do.
func (t *Table) standsOut(row *Row, column int) bool {
	return strings.HasPrefix(row.Cells[column+1].Text, "0") || 10*row.cell(column).read().Any().Float() <= t.optional.least[column]
}

func (r *Row) rejoined(column int) string {
	return strconv.Quote(trim(r.Cells[column].Text + "," + r.Cells[column+1].Text))
}

func splitThousands(before, after string) bool {
	return len(after) >= 3 && decimal.IsDigits(after[:3]) && hasDigit(before) && !strings.Contains(before, ",") &&
		decimal.Read(trim(before+","+after)).Valid&decimal.Point != 0
}

func splitDecimals(before, after string) bool {
	return decimal.IsDigits(trim(before)) && decimal.IsDigits(after) && len(after) < 3
}

// noteSplit reports the first row that may have a split number, on evidence too weak to refuse it.
func (r *reader) noteSplit(row *Row) {
	i := r.splitNumber(row, splitThousands)
	if i == none && r.optional.omitted {
		i = r.splitNumber(row, splitDecimals)
	}
	if i != none {
		r.notedSplit = true
		r.noticeSplit(row, i)
	}
}

func (t *Table) noticeSplit(row *Row, column int) {
	t.notice("perhaps_split_number", "%s: %s is read as two cells; if it is one number, put it in quotes", t.RowName(row.Number), row.rejoined(column))
}
