package workbook

import (
	"archive/zip"
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"iter"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/paretopack/paretopack/internal/base/lazy"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/table"
)

// MaxText is the most characters that a spreadsheet's cell holds.
const MaxText = 32767

// Plan is a sheet to be written. Its first row is a header that stays in view.
type Plan struct {
	Name     string
	Rows     iter.Seq[[]table.Cell]
	Original func(origin int32) table.Original // of any cell that has an Origin
	From1904 bool
}

const (
	mainSpace = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	linkList  = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
	sheetType = "application/vnd.openxmlformats-officedocument.spreadsheetml."

	contentTypes = `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Default Extension="xml" ContentType="application/xml"/>` +
		`<Override PartName="/xl/workbook.xml" ContentType="` + sheetType + `sheet.main+xml"/>` +
		`<Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + sheetType + `worksheet+xml"/>` +
		`<Override PartName="/xl/styles.xml" ContentType="` + sheetType + `styles+xml"/></Types>`
	packageLinks = linkList + `<Relationship Id="rId1" Type="` + relations + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`
	bookLinks    = linkList + `<Relationship Id="rId1" Type="` + relations + `/worksheet" Target="worksheets/sheet1.xml"/>` +
		`<Relationship Id="rId2" Type="` + relations + `/styles" Target="styles.xml"/></Relationships>`
)

// Write makes an .xlsx workbook. A cell from a workbook keeps its value and its number
// format. Of the others only a typed one becomes a number, and none becomes a formula.
func (p Plan) Write(w io.Writer) error {
	archive := zip.NewWriter(w)
	s := &sheetWriter{Plan: p, Writer: bufio.NewWriter(nil), styles: map[string]int{}}
	fixed := func(text string) func() error { return func() error { s.put(text); return nil } }
	for _, part := range []struct {
		name  string
		write func() error
	}{
		{"[Content_Types].xml", fixed(contentTypes)}, {"_rels/.rels", fixed(packageLinks)}, {"xl/_rels/workbook.xml.rels", fixed(bookLinks)},
		{"xl/workbook.xml", s.writeBook}, {"xl/worksheets/sheet1.xml", s.writeSheet}, {"xl/styles.xml", s.writeStyles},
	} {
		out, err := archive.Create(part.name)
		if err != nil {
			return err
		}
		s.Reset(out)
		s.put(xml.Header)
		if err := part.write(); err != nil {
			return err
		}
		if err := s.Flush(); err != nil {
			return err
		}
	}
	return archive.Close()
}

// sheetWriter leaves any error of writing to Flush.
type sheetWriter struct {
	Plan
	*bufio.Writer
	formats []string       // of the styles after the first two, which are plain and bold
	styles  map[string]int // by format
}

func (s *sheetWriter) put(texts ...string) {
	for _, text := range texts {
		_, _ = s.WriteString(text)
	}
}

func (s *sheetWriter) putEscaped(text string) { _ = xml.EscapeText(s.Writer, []byte(text)) }

func (s *sheetWriter) writeBook() error {
	s.put(`<workbook `, mainSpace, ` xmlns:r="`, relations, `"><workbookPr date1904="`, strconv.FormatBool(s.From1904), `"/>`,
		`<bookViews><workbookView/></bookViews><sheets><sheet name="`)
	s.putEscaped(s.Name)
	s.put(`" sheetId="1" r:id="rId1"/></sheets></workbook>`)
	return nil
}

func (s *sheetWriter) writeSheet() error {
	s.put(`<worksheet `, mainSpace, `><sheetViews><sheetView workbookViewId="0">`,
		`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>`)
	for i, width := range widths(s.Rows) {
		s.put(fmt.Sprintf(`<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, i+1, width))
	}
	s.put(`</cols><sheetData>`)
	number := 0
	for cells := range s.Rows {
		number++
		if number > maxRows || len(cells) > maxColumns {
			return message.New("sheet_too_large", "a sheet holds at most %d rows and %d columns; write a .csv file", maxRows, maxColumns)
		}
		s.put(`<row r="`, strconv.Itoa(number), `">`)
		for i, c := range cells {
			if c.Text != "" {
				s.put(`<c r="`, CellName(i, number), `"`)
				s.writeCell(c, number == 1)
			}
		}
		s.put(`</row>`)
	}
	s.put(`</sheetData></worksheet>`)
	return nil
}

// widths fits the first columns to their first rows, in characters.
func widths(rows iter.Seq[[]table.Cell]) (all []int) {
	const narrowest, widest, enough = 10, 60, 100
	seen := 0
	for cells := range rows {
		for i, c := range cells[:min(len(cells), enough)] {
			if i == len(all) {
				all = append(all, narrowest)
			}
			all[i] = min(max(all[i], len([]rune(c.Text))+4), widest)
		}
		seen++
		if seen == enough {
			break
		}
	}
	return all
}

// writeCell goes on from a cell's reference to its end.
func (s *sheetWriter) writeCell(c table.Cell, header bool) {
	o := s.stored(c)
	switch {
	case header:
		s.put(` s="1"`)
	case o.Type != "":
		if o.Format != "" {
			s.put(` s="`, strconv.Itoa(s.style(o.Format)), `"`)
		}
		s.put(` t="`, o.Type, `"><v>`)
		s.putEscaped(o.Value)
		s.put(`</v></c>`)
		return
	}
	text, _ := Cut(c.Text)
	s.put(` t="inlineStr"><is><t xml:space="preserve">`)
	s.putEscaped(escape(text))
	s.put(`</t></is></c>`)
}

// stored returns how to store a cell that is no text. A number stays text if it has
// more digits than a spreadsheet keeps.
func (s *sheetWriter) stored(c table.Cell) table.Original {
	const kept = 15
	if c.Origin != 0 {
		return s.Original(c.Origin)
	}
	digits, percent := strings.CutSuffix(c.Text, "%")
	n, err := decimal.Parse(digits)
	switch {
	case !c.Typed || err != nil || len(strings.Trim(strings.Replace(digits, ".", "", 1), "-0")) > kept:
		return table.Original{}
	case percent:
		return table.Original{Type: "n", Value: decimal.Number{Digits: n.Digits, Places: n.Places + 2}.String(), Format: builtIn(10).code}
	}
	return table.Original{Type: "n", Value: n.String()}
}

func (s *sheetWriter) style(format string) int {
	if s.styles[format] == 0 {
		s.formats = append(s.formats, format)
		s.styles[format] = len(s.formats) + 1
	}
	return s.styles[format]
}

func (s *sheetWriter) writeStyles() error {
	const firstCustom = 164
	const font, style = `<sz val="11"/><name val="Calibri"/></font>`, `<xf numFmtId="%d" fontId="%d" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>`
	s.put(`<styleSheet `, mainSpace, `><numFmts><numFmt numFmtId="`, strconv.Itoa(firstCustom), `" formatCode="General"/>`)
	styles := []string{fmt.Sprintf(style, 0, 0), fmt.Sprintf(style, 0, 1)}
	for i, format := range s.formats {
		id, err := strconv.Atoi(strings.TrimPrefix(format, "@"))
		if err != nil || format[0] != '@' {
			id = firstCustom + 1 + i
			s.put(`<numFmt numFmtId="`, strconv.Itoa(id), `" formatCode="`)
			s.putEscaped(format)
			s.put(`"/>`)
		}
		styles = append(styles, fmt.Sprintf(style, id, 0))
	}
	s.put(`</numFmts><fonts count="2"><font>`, font, `<font><b/>`, font, `</fonts>`,
		`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>`,
		`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>`,
		`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>`,
		`<cellXfs count="`, strconv.Itoa(len(styles)), `">`, strings.Join(styles, ""), `</cellXfs>`,
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`)
	return nil
}

// Cut returns as much of a text as a cell holds, and reports whether that is less than all.
func Cut(text string) (kept string, cut bool) {
	if len(text) > MaxText {
		size := 0
		for i, r := range text {
			size += utf16.RuneLen(r)
			if size > MaxText {
				return text[:i], true
			}
		}
	}
	return text, false
}

// unwritable matches at a character that XML cannot hold, and at an underscore that would be
// read as the start of an escape, as it would if another escape followed its digits.
var unwritable = lazy.Regexp(`^(?:_x[0-9A-Fa-f]{4}_|(?:_x[0-9A-Fa-f]{4})?[\x00-\x08\x0b\x0c\x0e-\x1f\x{fffe}\x{ffff}])`)

// escape is the inverse of unescape.
func escape(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r == '_' || r >= 0xfffe }) {
		return text
	}
	var b strings.Builder
	for i, r := range text {
		if (r < ' ' || r == '_' || r >= 0xfffe) && unwritable().MatchString(text[i:min(len(text), i+len("_x0000\ufffe"))]) {
			fmt.Fprintf(&b, "_x%04X_", r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
