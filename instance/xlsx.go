package instance

import (
	"errors"
	"slices"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/internal/files/workbook"
)

func readWorkbook(src *source.Source, o Options) ([]*draft, error) {
	return readCachedWorkbook(src, o, &table.Cache{})
}

func readCachedWorkbook(src *source.Source, o Options, cache *table.Cache) ([]*draft, error) {
	data, err := src.Bytes()
	if err != nil {
		return nil, err
	}
	book, err := cache.Do(src.Deadline, func(d *source.Deadline) (table.Book, error) { return workbook.Open(d, data) })
	if err != nil {
		return nil, err
	}
	if o.Sheet == "" {
		d, err := readUsableSheet(src, book, o)
		return []*draft{d}, err
	}
	var names []string
	for _, sheet := range book.Sheets() {
		names = append(names, sheet.Name)
	}
	i, err := choose("sheet", o.Sheet, names)
	if err != nil {
		return nil, err
	}
	d, err := readSheet(src, book, i, o)
	return []*draft{d}, err
}

// readUsableSheet reads the first sheet in view that has the columns wanted, and items.
// It stops at one that looks like the table meant but leaves a doubt, and passes over
// those that only have a list of amounts. If none is usable, it reports on the one that
// is most like a table.
func readUsableSheet(src *source.Source, book table.Book, o Options) (*draft, error) {
	var names []string
	for _, sheet := range book.Sheets() {
		names = append(names, source.Quote(sheet.Name))
	}
	best, bestErr, mostRows := (*draft)(nil), error(message.Predicate("no_sheet", "has no sheet in view")), -1
	for i, sheet := range book.Sheets() {
		if sheet.Hidden {
			continue
		}
		d, err := readSheet(src, book, i, o)
		if d != nil && len(names) > 1 {
			d.notice("sheet_chosen", "sheet %s is used", source.Quote(sheet.Name)).
				Advise("%s chooses from %s", message.Option("sheet"), source.List(names)).Ask("sheet")
		}
		layout, unusable := errors.AsType[table.LayoutError](err)
		if d != nil && d.table.OneColumn() {
			unusable, layout.Rows = true, 1
		}
		if layout.Likely || !unusable {
			best, bestErr = d, err
			break
		}
		if layout.Rows > mostRows {
			best, bestErr, mostRows = d, err, layout.Rows
		}
	}
	if bestErr != nil && len(names) > 1 {
		return nil, message.New("in_workbook", "%w", bestErr).Aside("%s chooses from %s", message.Option("sheet"), source.List(names))
	}
	return best, bestErr
}

func readSheet(src *source.Source, book table.Book, position int, o Options) (d *draft, err error) {
	grid, err := book.Grid(src.Deadline, position)
	if err == nil {
		d, err = readGrid(src.Deadline, grid, o)
	}
	if err != nil {
		return nil, message.New("in_sheet", "sheet %s: %w", source.Quote(book.Sheets()[position].Name), err)
	}
	if uncomputed(d.list.Items, d.Columns.Weight != "") {
		d.notice("all_zero", "every weight or every value is 0; if these are formulas, open the workbook and save it, so that it stores their results")
	}
	return d, nil
}

// uncomputed reports whether a column is 0 throughout, which is what some programs
// store for the formulas that they write.
func uncomputed(items []paretopack.Item, weighted bool) bool {
	weights := slices.ContainsFunc(items, func(it paretopack.Item) bool { return it.Weight != 0 })
	values := slices.ContainsFunc(items, func(it paretopack.Item) bool { return it.Value != 0 })
	return len(items) > 0 && (weighted && !weights || !values)
}
