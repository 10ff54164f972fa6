package workbook

// This file reads Office Open XML: the list of sheets, and the texts and styles that they share.

import (
	"net/url"
	"path"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/paretopack/paretopack/internal/base/lazy"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
)

type xlsx struct {
	*Book
	texts     []table.Cell
	styles    []style
	date1904  bool
	recompute bool // the file asks for its formulas to be computed when it is opened
}

type style struct {
	format format
	struck bool
	indent int
}

// related returns the parts that a part refers to, by their kind and by their id after a #.
// The part "" stands for the whole package.
func (b *Book) related(deadline *source.Deadline, part string) (map[string]string, error) {
	folder, name := path.Split(part)
	parts := map[string]string{"officeDocument": "xl/workbook.xml", "sharedStrings": folder + "sharedStrings.xml", "styles": folder + "styles.xml"}
	return parts, b.parse(deadline, folder+"_rels/"+name+".rels", func(e element) error {
		target := strings.ReplaceAll(e.attribute("Target"), `\`, "/")
		if !path.IsAbs(target) {
			target = path.Join("/", folder, target)
		}
		if plain, err := url.PathUnescape(target); err == nil && b.find(target[1:]) == nil {
			target = plain
		}
		parts["#"+e.attribute("Id")], parts[path.Base(e.attribute("Type"))] = target[1:], target[1:]
		return nil
	})
}

func (b *Book) openXLSX(deadline *source.Deadline, main string) error {
	x := &xlsx{Book: b}
	parts, err := b.related(deadline, main)
	if err != nil {
		return err
	}
	err = b.parse(deadline, main, func(e element) error {
		x.date1904 = x.date1904 || e.is("workbookPr") && e.flag("date1904")
		x.recompute = x.recompute || e.is("calcPr") && e.flag("fullCalcOnLoad")
		return e.children(func(sheet element) error {
			if part := parts["#"+sheet.attribute("id")]; sheet.is("sheet") {
				hidden := strings.HasSuffix(sheet.attribute("state"), "idden") // or veryHidden
				b.addSheet(unescape(sheet.attribute("name")), hidden, func(d *source.Deadline) (*cells, error) { return x.readSheet(d, part) })
			}
			return nil
		})
	})
	if err == nil && b.find(parts["styles"]) != nil {
		err = x.readStyles(deadline, parts["styles"])
	}
	if err == nil && b.find(parts["sharedStrings"]) != nil {
		err = b.parse(deadline, parts["sharedStrings"], func(e element) error {
			text, err := richText(e)
			x.texts = append(x.texts, text)
			return err
		})
	}
	return err
}

func (x *xlsx) readStyles(deadline *source.Deadline, part string) error {
	formats := map[int]format{}
	var struck []bool // by font
	return x.parse(deadline, part, func(list element) error {
		return list.children(func(e element) (err error) {
			switch id, font := e.number("numFmtId", 0), e.number("fontId", 0); {
			case list.is("numFmts"):
				formats[id] = custom(e.attribute("formatCode"))
			case list.is("fonts"):
				struck = append(struck, false)
				struck[len(struck)-1], err = strikes(e)
			case list.is("cellXfs"):
				f, defined := formats[id]
				if !defined {
					f = builtIn(id)
				}
				s := style{format: f, struck: font < len(struck) && struck[font]}
				err = e.children(func(alignment element) error {
					s.indent += alignment.number("indent", 0)
					return nil
				})
				x.styles = append(x.styles, s)
			}
			return err
		})
	})
}

// strikes reports whether a font strikes its text out.
func strikes(font element) (struck bool, err error) {
	err = font.children(func(e element) error {
		struck = struck || e.is("strike") && (e.attribute("val") == "" || e.flag("val"))
		return nil
	})
	return struck, err
}

// richText joins the runs of a text, without the readings that Japanese text may carry.
// It is struck out if all of its runs are.
func richText(item element) (table.Cell, error) {
	var text cellText
	runs, struckRuns := 0, 0
	part := func(e element) error {
		switch {
		case e.is("t"):
			runs++
			return e.content(nil, text.add)
		case e.is("rPr"):
			struck, err := strikes(e)
			if struck {
				struckRuns++
			}
			return err
		}
		return nil
	}
	err := item.children(func(e element) error {
		if e.is("r") {
			return e.children(part)
		}
		return part(e)
	})
	cell := table.Cell{Text: unescape(string(text))}
	if runs > 0 && struckRuns == runs {
		cell.Marks = table.Struck
	}
	return cell, err
}

// escaped matches how the format writes characters that XML cannot hold, as in _x000D_.
var escaped = lazy.Regexp(`(_x[0-9A-Fa-f]{4}_)+`)

func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escaped().ReplaceAllStringFunc(text, func(run string) string {
		var units []uint16
		for ; run != ""; run = run[len("_x0000_"):] {
			unit, _ := strconv.ParseUint(run[2:6], 16, 16)
			units = append(units, uint16(unit))
		}
		return string(utf16.Decode(units))
	})
}
