// Package sheet writes a list of plans as a table for a spreadsheet, with one plan a row.
package sheet

import (
	"fmt"
	"io"
	"strconv"

	"github.com/paretopack/paretopack/internal/files/escape"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/internal/files/workbook"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study"
)

// WritePlans writes a ranking as csv, tsv or xlsx. Each row has a plan's rank and totals,
// whether its rank is proved, and then a cell for each item that it holds.
func WritePlans(w io.Writer, format string, s *study.Study, r *model.Ranking) error {
	longest := 0
	for _, plan := range r.Plans {
		longest = max(longest, len(s.Plan.Holdings(plan.Changes)))
	}
	rows := func(yield func([]table.Cell) bool) {
		if !yield(header(s, longest)) {
			return
		}
		for rank := range r.Plans {
			if !yield(row(s, r, rank, longest)) {
				return
			}
		}
	}
	switch format {
	case "xlsx":
		return workbook.Plan{Name: "Plans", Rows: rows}.Write(w)
	case "tsv":
		return table.WriteDelimited(w, '\t', rows)
	}
	return table.WriteDelimited(w, ',', rows)
}

func header(s *study.Study, items int) []table.Cell {
	cells := []table.Cell{{Text: "rank"}, {Text: "value"}, {Text: "weight"}}
	for _, tie := range s.Ties(nil) {
		cells = append(cells, table.Cell{Text: escape.Text(tie.Goal)})
	}
	cells = append(cells, table.Cell{Text: "proved"})
	for k := range items {
		cells = append(cells, table.Cell{Text: "item " + strconv.Itoa(k+1)})
	}
	return cells
}

func row(s *study.Study, r *model.Ranking, rank, items int) []table.Cell {
	number := func(text string) table.Cell { return table.Cell{Text: text, Typed: true} }
	plan := r.Plans[rank]
	cells := []table.Cell{number(strconv.Itoa(rank + 1)), number(s.In.Values.Format(plan.Value)), number(s.In.Weights.Format(plan.Weight))}
	for _, tie := range s.Ties(plan.Changes) {
		cells = append(cells, number(tie.Unit.Format(tie.Total)))
	}
	cells = append(cells, table.Cell{Text: map[bool]string{true: "yes", false: "no"}[rank < r.Proved]})
	held := s.Plan.Holdings(plan.Changes)
	for _, c := range held {
		name := escape.Text(s.Label(c.Item))
		if c.Units > 1 {
			name = fmt.Sprintf("%d × %s", c.Units, name)
		}
		cells = append(cells, table.Cell{Text: name})
	}
	return append(cells, make([]table.Cell, items-len(held))...)
}
