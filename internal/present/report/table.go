package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/view"
)

// A wide screen's row has room for about this many letters of figures, beside two
// lines of a name.
const figureLetters, nameLetters = 52, 44

// tableView has a row for each item that is shown.
type tableView struct {
	Explained   bool
	Layered     bool
	Ranges      bool // it says how far each value can move
	LongNames   bool // each name then has a line of its own
	LongFigures bool // they may then wrap
	Notes       []string
	Headers     []string // of the cells
	Rows        []tableRow
	Footnote    string
}

type tableRow struct {
	Item, Layer  int // the layer counts from 1, and is 0 for none
	In           bool
	Verdict      model.Verdict
	Name, Reason string
	Cells        []cell
}

// cell sorts by its Key, a whole number, and comes last without one.
type cell struct{ Text, Key string }

func keyed(text string, key int64) cell { return cell{text, strconv.FormatInt(key, 10)} }

// Table returns nil if there are no items.
func (p *page) Table() *tableView {
	if len(p.shown) == 0 {
		return nil
	}
	v := &tableView{
		Explained: p.explanation.Items != nil,
		Layered:   p.layering != nil,
	}
	v.Ranges = !p.Exact() && slices.ContainsFunc(p.explanation.Items, func(d model.Decision) bool { return d.RangeProved })
	v.Headers = kept(p, v, []string{"Plan", view.Heading(p.Columns.Weight), view.Heading(p.Columns.Value), "Layer", "Loss if reversed", "Plan holds if " + p.Columns.Value + " is"})
	for _, i := range p.shown {
		row := p.row(i)
		row.Cells = kept(p, v, row.Cells)
		v.Rows = append(v.Rows, row)
		if !p.Ruled() && row.Layer > 0 && row.Verdict != model.Open {
			v.Footnote = view.RankNote
		}
	}
	v.Notes = p.tableNotes(v.Explained)
	v.measure()
	return v
}

// kept takes an entry for each column that a table can have, and keeps those that this one has.
func kept[Entry string | cell](p *page, v *tableView, entries []Entry) (some []Entry) {
	for k, has := range []bool{true, p.Weighted(), true, v.Layered, v.Explained, v.Ranges} {
		if has {
			some = append(some, entries[k])
		}
	}
	return some
}

func (v *tableView) measure() {
	longNames, letters := 0, 0
	widest := make([]int, len(v.Headers))
	for _, row := range v.Rows {
		if utf8.RuneCountInString(row.Name) > nameLetters {
			longNames++
		}
		for i, c := range row.Cells {
			widest[i] = max(widest[i], len(c.Text))
		}
	}
	for _, width := range widest {
		letters += width
	}
	v.LongNames, v.LongFigures = longNames > len(v.Rows)/10, letters > figureLetters
}

func (p *page) tableNotes(explained bool) (notes []string) {
	if n := p.Items(); len(p.shown) < n {
		which := "an even sample"
		if explained {
			which = "the closest calls and an even sample. For all of them, use paretopack explain"
		}
		notes = append(notes, fmt.Sprintf("The table has %s of the %s items: %s.", view.Number(len(p.shown)), view.Number(n), which))
	}
	switch s := p.explanation.Status; {
	case s == model.Optimal || p.Plan.Status != model.Optimal:
		return notes
	case explained:
		return append(notes, "A loss that is given as a range is not proved more exactly, because "+view.Stopped(s))
	default:
		return append(notes, "The explanations are left out, because "+view.Stopped(s))
	}
}

func (p *page) row(i int) tableRow {
	it, count := p.In.Problem.Items[i], p.Plan.UnitsOf(i)
	row := tableRow{Item: i, In: count > 0, Name: p.Name(i)}
	if p.layering != nil {
		row.Layer = p.layering.LayerOf(i)
	}
	plan, layer := "Out", cell{Text: "–"}
	if row.In {
		plan = "In"
	}
	if row.In && p.Quantities && p.In.Problem.Quantities[i] > 1 {
		plan = view.Number(count)
		if p.In.Problem.Quantities[i] != model.Unlimited {
			plan += " of " + view.Number(p.In.Problem.Quantities[i])
		}
	}
	if row.Layer > 0 {
		layer = keyed(view.Number(row.Layer), int64(row.Layer))
	}
	row.Cells = []cell{keyed(plan, -count), keyed(p.Weight(it.Weight), it.Weight), keyed(p.Value(it.Value), it.Value), layer}
	if p.explanation.Items != nil {
		d := p.explanation.Items[i]
		row.Verdict, row.Reason = d.ByRank, view.Clip(p.explanation.Reason(i).Say(view.Voice), view.LongestSentence)
		row.Cells = append(row.Cells, p.loss(i), p.leeway(d, it.Value))
	}
	return row
}

func (p *page) loss(item int) cell {
	text, least, possible := p.Reversal(p.explanation, item)
	if !possible {
		return cell{Text: text}
	}
	return keyed(text, least)
}

// leeway sorts by how far the value is from the nearer end of its range.
func (p *page) leeway(d model.Decision, value int64) cell {
	text, nearest := view.ValueRange(d, p.Value), uint64(math.MaxUint64)
	if d.Lowest != math.MinInt64 {
		nearest = uint64(value - d.Lowest)
	}
	if d.Highest != math.MaxInt64 {
		nearest = min(nearest, uint64(d.Highest-value))
	}
	if !d.RangeProved || nearest == math.MaxUint64 {
		return cell{Text: text}
	}
	return cell{text, strconv.FormatUint(nearest, 10)}
}
