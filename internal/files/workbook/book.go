// Package workbook reads the sheets of an .xlsx or .ods file as grids, and writes an
// .xlsx file.
//
// It streams the XML itself. The libraries for this either hold a whole sheet as
// objects, or spill it to the temp folder, where a full disk loses cells unseen and an
// interrupt leaves the user's data behind. Nothing here touches the disk.
package workbook

import (
	"archive/zip"
	"bufio"
	"cmp"
	"errors"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
)

// The size of a sheet.
const (
	maxRows    = 1 << 20
	maxColumns = 1 << 14
)

var errTooWide = refusal{message.Predicate("sheet_too_large", "is over the limit of 1,048,576 rows or 16,384 columns in a sheet")}

// Book is an open workbook.
type Book struct {
	sheets  []table.Sheet
	grids   []func(*source.Deadline) (table.Grid, error)
	archive *zip.Reader
}

// Sheets returns the sheets, in order.
func (b *Book) Sheets() []table.Sheet { return b.sheets }

// Grid returns the cells of the sheet at a position. A formula gives its stored result.
func (b *Book) Grid(deadline *source.Deadline, position int) (table.Grid, error) {
	return b.grids[position](deadline)
}

// Open checks the archive's size and kind before it unpacks anything. The zip
// package fails on any part that is longer than it claims to be.
func Open(deadline *source.Deadline, data string) (b *Book, err error) {
	defer explain(&err)
	b = &Book{}
	b.archive, err = zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	var size uint64
	for _, part := range b.archive.File {
		size += min(part.UncompressedSize64, source.MaxBytes+1)
		if size > source.MaxBytes {
			return nil, refusal{source.ErrTooLarge}
		}
	}
	if err := b.checkTexts(); err != nil {
		return nil, err
	}
	parts, _ := b.related(deadline, "") // without that list, the main part is in its usual place
	main := parts["officeDocument"]
	if b.find(main) == nil {
		main = "xl/workbook.xml"
	}
	foreign := func(what, advice string) error {
		return refusal{message.Predicate("foreign_file", "is %s", what).Advise("%s", advice)}
	}
	switch {
	case b.find("xl/workbook.bin") != nil:
		return nil, foreign("a binary workbook (.xlsb)", "in Excel, save it as .xlsx or .csv")
	case strings.HasPrefix(main, "word/"), strings.HasPrefix(main, "ppt/"):
		return nil, foreign("a Word or PowerPoint file", "copy its table into a spreadsheet, and save that as .xlsx or .csv")
	case b.find(main) != nil:
		return b, b.openXLSX(deadline, main)
	case b.find("content.xml") != nil, b.find("encrypted-package") != nil:
		return b, b.openODS(deadline)
	case slices.ContainsFunc(b.archive.File, func(f *zip.File) bool { return strings.HasSuffix(f.Name, ".iwa") || path.Base(f.Name) == "Index.zip" }):
		return nil, foreign("an Apple Numbers file", "in Numbers, choose File > Export To > Excel or CSV")
	}
	return nil, refusal{message.Predicate("foreign_file", "is a zip archive, but no .xlsx or .ods workbook; unpack it, or save it as .xlsx or .csv")}
}

// addSheet adds a sheet whose cells are read when they are first asked for.
func (b *Book) addSheet(name string, hidden bool, read func(*source.Deadline) (*cells, error)) {
	name = cmp.Or(name, strconv.Itoa(len(b.sheets)+1))
	b.sheets = append(b.sheets, table.Sheet{Name: name, Hidden: hidden})
	parse := func(deadline *source.Deadline) (g table.Grid, err error) {
		defer explain(&err)
		c, err := read(deadline)
		if err != nil {
			return g, err
		}
		g = c.grid()
		for _, sheet := range b.sheets {
			g.Sheets = append(g.Sheets, sheet.Name)
		}
		g.Sheet = name
		return g, nil
	}
	var once source.Once[table.Grid]
	b.grids = append(b.grids, func(deadline *source.Deadline) (table.Grid, error) { return once.Do(deadline, parse) })
}

// checkTexts refuses a text far over the limit on a cell, before an XML decoder
// would take all of it into memory.
func (b *Book) checkTexts() error {
	const longest = 8 * source.MaxLine // room for every character to be escaped
	for _, part := range b.archive.File {
		if part.UncompressedSize64 <= longest || !strings.HasSuffix(part.Name, ".xml") {
			continue
		}
		r, err := part.Open()
		if err != nil {
			return err
		}
		for tags := bufio.NewReaderSize(r, longest); err == nil; {
			_, err = tags.ReadSlice('<')
		}
		_ = r.Close()
		if errors.Is(err, bufio.ErrBufferFull) {
			return refusal{source.ErrTooLong}
		} else if !errors.Is(err, io.EOF) {
			return err
		}
	}
	return nil
}

// refusal is an error that is no sign of damage.
type refusal struct{ error }

// explain, when deferred, words an error from below for the user.
func explain(err *error) {
	if r, ok := errors.AsType[refusal](*err); ok {
		*err = r.error
	} else if *err != nil {
		*err = message.Predicate("damaged", "is a damaged or truncated workbook (%s); save it again as .xlsx or .csv", source.Quote((*err).Error()))
	}
}

func (b *Book) find(part string) *zip.File {
	i := slices.IndexFunc(b.archive.File, func(f *zip.File) bool {
		return strings.EqualFold(strings.ReplaceAll(f.Name, `\`, "/"), part)
	})
	if i < 0 {
		return nil
	}
	return b.archive.File[i]
}
