package instance_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// sheetHeader and the cells below are rows as a workbook stores them. Style 1 is
// a percentage, 2 a date, 3 money with letters in its format, and 4 a duration.
const sheetHeader = `<row><c t="str"><v>name</v></c><c t="str"><v>cost</v></c><c t="inlineStr"><is><t>value</t></is></c></row>`

func sheetRow(cost, value string) string {
	return `<row><c t="str"><v>a</v></c>` + cost + value + `</row>`
}
func number(text string) string { return `<c><v>` + text + `</v></c>` }
func words(text string) string  { return `<c t="inlineStr"><is><t>` + text + `</t></is></c>` }

// book returns a workbook whose sheets, named S1, S2..., have these rows. A sheet
// whose rows start with a space is hidden.
func book(tb testing.TB, sheets ...string) string {
	tb.Helper()
	return bookWith(tb, "", sheets...)
}

func bookWith(tb testing.TB, settings string, sheets ...string) string {
	tb.Helper()
	const main = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	var list, links string
	var parts []string
	for i, rows := range sheets {
		state := map[bool]string{true: "hidden", false: "visible"}[strings.HasPrefix(rows, " ")]
		list += fmt.Sprintf(`<sheet name="S%d" sheetId="%[1]d" r:id="r%[1]d" state="%s"/>`, i+1, state)
		links += fmt.Sprintf(`<Relationship Id="r%d" Type="%s/worksheet" Target="worksheets/sheet%[1]d.xml"/>`, i+1, relations)
		parts = append(parts, fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1), `<worksheet`+main+`><sheetData>`+rows+`</sheetData></worksheet>`)
	}
	const linkList = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
	return archive(tb, append(parts,
		"_rels/.rels", linkList+`<Relationship Id="r1" Type="`+relations+`/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
		"xl/workbook.xml", `<workbook`+main+` xmlns:r="`+relations+`"><sheets>`+list+`</sheets>`+settings+`</workbook>`,
		"xl/_rels/workbook.xml.rels", linkList+links+`</Relationships>`,
		"xl/styles.xml", `<styleSheet`+main+`><numFmts><numFmt numFmtId="164" formatCode="[Red][$USD-409]\ #,##0 &quot;days %&quot;"/>`+
			`<numFmt numFmtId="165" formatCode="[h]:mm"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="9"/><xf numFmtId="14"/>`+
			`<xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`)...)
}

// archive zips names and contents, given by turns.
func archive(tb testing.TB, parts ...string) string {
	tb.Helper()
	var b bytes.Buffer
	z := zip.NewWriter(&b)
	for i := 0; i < len(parts); i += 2 {
		w, err := z.CreateHeader(&zip.FileHeader{Name: parts[i]})
		must(tb, err)
		_, err = io.WriteString(w, parts[i+1])
		must(tb, err)
	}
	must(tb, z.Close())
	return b.String()
}

func TestWorkbookCells(t *testing.T) {
	one := func(cost, value string) string { return book(t, sheetHeader+sheetRow(cost, value)) }
	two := number("2")
	check(t, []example{
		{name: "numbers", text: one(number("1.234"), number("7164.3499999999995")), want: "a=1.234/7164.35"},
		{name: "gzip", text: gzipped(t, one(two, two)), want: "a=2/2"},
		{
			name: "a total that skips text", want: "a=2/2 a=5/5 a=2/2 4=4/4", says: "row 5 looks like a total",
			text: book(t, sheetHeader+sheetRow(two, two)+sheetRow(words("5"), words("5"))+sheetRow(two, two)+"<row><c/>"+number("4")+number("4")+"</row>"),
		},
		{name: "formulas never computed", text: one(two, `<c><f>B2*2</f><v>0</v></c>`), want: "a=2/0", says: "every value is 0|save it"},
		{name: "text like a number", text: one(words("1.234"), two), says: `sheet "S1"|--decimal`},
		{name: "text beside numbers", text: book(t, sheetHeader+sheetRow(words("1.234,5"), two)+sheetRow(number("1.234"), two)), want: "a=1234.5/2 a=1.234/2"},
		{name: "rounded for show", text: one(`<c s="3"><v>1234.56</v></c>`, two), want: "a=1234.56/2"},
		{name: "formula", text: one(`<c><f>1+2</f><v>3</v></c>`, two), want: "a=3/2"},
		{name: "formula never computed", text: one(`<c><f>1+2</f></c>`, two), says: "row 2|no stored result"},
		{name: "error", text: one(`<c t="e"><v>#DIV/0!</v></c>`, two), says: "#DIV/0!"},
		{name: "truth", text: one(`<c t="b"><v>1</v></c>`, two), says: `"TRUE" is not a number`},
		{name: "date", text: one(`<c s="2"><v>45658</v></c>`, two), says: `"2025-01-01" is not a number`},
		{name: "duration", text: one(`<c s="4"><v>0.0625</v></c>`, two), want: "a=90/2"},
		{name: "percentage", text: one(two, `<c s="1"><v>7.0000000000000007E-2</v></c>`), says: "--value-is"},
		{name: "rate", text: one(two, `<c s="1"><v>7.0000000000000007E-2</v></c>`), options: options{ValueIs: "rate"}, want: "a=2/0.14"},
		{name: "gaps", text: book(t, sheetHeader+`<row r="9" hidden="1"><c r="B9"><v>1.125</v></c><c r="C9"><v>2</v></c></row>`), want: "1=1.125/2", says: "hidden"},
		{name: "too many rows", text: book(t, `<row r="1048576"/><row/>`), says: "limit of 1,048,576 rows"},
		{name: "broken sheet", text: book(t, sheetHeader+sheetRow(two, two)+"<row><c"), says: "damaged"},
		{name: "truncated", text: one(two, two)[:900], says: "truncated workbook"},
		{name: "other zip", text: archive(t, "a.csv", clean), says: "unpack"},
		{name: "forced", text: one(two, two), options: options{Format: "csv"}, says: "--format"},
	})
}

func TestChoosingSheets(t *testing.T) {
	data := func(n string) string { return sheetHeader + sheetRow(number(n), number(n)) }
	notes, legend := "<row>"+words("Notes")+"</row>", sheetHeader+sheetRow(words("in euros"), words("points"))
	many := book(t, "", notes, sheetHeader, legend, " "+data("1"), data("2"), data("3"))
	check(t, []example{
		{name: "first usable", text: many, want: "a=2/2", says: `sheet "S6" is used|--sheet`},
		{name: "by name", text: many, options: options{Sheet: "s7"}, want: "a=3/3"},
		{name: "by number", text: many, options: options{Sheet: "5"}, want: "a=1/1"},
		{name: "unknown", text: many, options: options{Sheet: "Data"}, says: `--sheet "Data"|"S1", "S2"`},
		{name: "a bad row does not pass it over", text: book(t, data("1")+sheetRow(words("x"), ""), data("2")), says: `sheet "S1": row 3`},
		{name: "none usable", text: book(t, notes, data("1")), options: options{Weight: "mass"}, says: `sheet "S2"|--weight`},
		{name: "no workbook", text: clean, options: options{Sheet: "1"}, want: twoItems, says: "no effect"},
	})
}

func TestPlanAsWorkbook(t *testing.T) {
	const text = "name;cost;value;code\n=1+1;1.200,5 €;5%;007\n-5;2;1%;12\n@x;9999;1%;12345678901234567\n"
	o := options{Capacity: "1300", ValueIs: "rate"}
	in := mustRead(t, text, o)
	var b bytes.Buffer
	must(t, in.WritePlan(&b, "xlsx", solve(t, in)))
	if again := mustRead(t, b.String(), o); summary(again) != summary(in) {
		t.Errorf("the plan reads as %s, want %s", summary(again), summary(in))
	}
	f, err := excelize.OpenReader(&b)
	must(t, err)
	rows, err := f.GetRows("Plan")
	must(t, err)
	const want = "[[name cost value code chosen] [=1+1 1200.5 5.00% 007 1] [-5 2 1.00% 12 1] [@x 9999 1.00% 12345678901234567 0]]"
	if got := fmt.Sprint(rows); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	for cell, want := range map[string]bool{"A2": true, "A3": true, "B2": false, "D2": true, "D3": false, "E2": false} {
		kind, err := f.GetCellType("Plan", cell)
		if text := kind == excelize.CellTypeInlineString; err != nil || text != want {
			t.Errorf("%s is text: %v, want %v (%v)", cell, text, want, err)
		}
	}
}
