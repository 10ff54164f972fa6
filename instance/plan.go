package instance

import (
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/internal/files/workbook"
)

const chosenTitle = "chosen"

// WritePlan writes the user's own rows and columns as "csv", "tsv" or "xlsx", from
// the header down, with one more column that says how many of each item r chose.
// It is empty in a row that is no item. No text can be taken for a formula.
//
// A CSV file keeps the input's semicolons. It starts with a byte-order mark,
// which Excel needs to see UTF-8, if it has more than ASCII and the input was
// anything but plain UTF-8.
func (in *Instance) WritePlan(w io.Writer, format string, r paretopack.Result) error {
	counts, err := in.counts(r)
	if err != nil {
		return err
	}
	rows := in.planRows(counts, format == "xlsx")
	if labelled, ok := w.(*table.Labelled); ok {
		rows = in.labelledRows(labelled, format == "xlsx")
	}
	delimiter := ','
	switch {
	case format == "xlsx":
		plan := workbook.Plan{Name: "Plan", Rows: rows}
		if in.table != nil {
			plan.Original, plan.From1904 = in.table.Original, in.table.From1904()
		}
		return plan.Write(w)
	case format == "tsv":
		delimiter = '\t'
	case format != "csv":
		return message.New("unknown_format", "%q is not one of: csv, tsv, xlsx", format)
	case in.table != nil && in.table.Delimiter() == ';':
		delimiter = ';'
	}
	if in.recoded && !allASCII(rows) {
		if _, err := io.WriteString(w, "\ufeff"); err != nil {
			return err
		}
	}
	return table.WriteDelimited(w, delimiter, rows)
}

// PlanNotices tells what [Instance.WritePlan] cannot keep in a format, a sentence each.
func (in *Instance) PlanNotices(format string) []string {
	if format != "xlsx" {
		return nil
	}
	var cut []string
	row := 0
	for cells := range in.planRows(make([]int64, len(in.Problem.Items)), false) {
		row++
		for column, c := range cells {
			if _, isCut := workbook.Cut(c.Text); isCut {
				cut = append(cut, workbook.CellName(column, row))
			}
		}
	}
	if cut == nil {
		return nil
	}
	return []string{fmt.Sprintf("a workbook's cell holds %d characters, so the plan cuts the text of %s; a .csv plan would keep it", workbook.MaxText, source.List(cut))}
}

// counts returns how many units of each item r chose.
func (in *Instance) counts(r paretopack.Result) ([]int64, error) {
	counts := make([]int64, len(in.Problem.Items))
	for k, i := range r.Selected {
		if i < 0 || i >= len(counts) {
			return nil, message.New("foreign_result", "the result chooses position %d, but there are %d items", i, len(counts))
		}
		counts[i] = 1
		if k < len(r.Counts) {
			counts[i] = r.Counts[k]
		}
	}
	return counts, nil
}

func (in *Instance) planRows(counts []int64, typed bool) iter.Seq[[]table.Cell] {
	if in.table == nil {
		return func(yield func([]table.Cell) bool) { in.cleanRows(in.every, counts, yield) }
	}
	return in.table.WithColumn(chosenTitle, func(row int) table.Cell {
		if i, isItem := slices.BinarySearch(in.rows, int32(row)); isItem {
			return table.Cell{Text: strconv.FormatInt(counts[i], 10), Typed: true}
		}
		return table.Cell{}
	}, typed)
}

// labelledRows is planRows with each item's label in place of its count.
func (in *Instance) labelledRows(l *table.Labelled, typed bool) iter.Seq[[]table.Cell] {
	label := func(i int) table.Cell { return table.Cell{Text: l.Labels[i], Typed: decimal.IsDigits(l.Labels[i])} }
	if in.table != nil {
		return in.table.WithColumn(l.Title, func(row int) table.Cell {
			if i, isItem := slices.BinarySearch(in.rows, int32(row)); isItem {
				return label(i)
			}
			return table.Cell{}
		}, typed)
	}
	return func(yield func([]table.Cell) bool) {
		last, next := table.Cell{Text: l.Title}, 0
		in.cleanRows(in.every, nil, func(cells []table.Cell) bool {
			cells = append(cells, last)
			if next < len(l.Labels) {
				last, next = label(next), next+1
			}
			return yield(cells)
		})
	}
}

func allASCII(rows iter.Seq[[]table.Cell]) bool {
	for cells := range rows {
		for _, c := range cells {
			if strings.ContainsFunc(c.Text, func(r rune) bool { return r >= utf8.RuneSelf }) {
				return false
			}
		}
	}
	return true
}
