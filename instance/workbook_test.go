package instance_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/paretopack/paretopack/instance"
)

// LibreOffice Calc 7.4 saved the same sheets in both formats.
func TestFilesFromLibreOffice(t *testing.T) {
	const five = "Roof=1200/90 Boiler=800/70 Windows=500/40 Lift=700/65 Paint=300/20"
	for _, file := range []string{"libreoffice.ods", "libreoffice.xlsx"} {
		data, err := os.ReadFile(filepath.Join("testdata", file))
		must(t, err)
		examples := []example{
			{name: "sums", want: five, says: "row 4|row 8"},
			{name: "formulas", want: "a=6/5 b=8/6 c=14/9 d=12/1"},
			{name: "hours", options: options{Capacity: "20:00"}, want: "a=1560/1 b=45/2 in 1200"},
			{name: "minutes", options: options{Capacity: "5:00"}, want: "a=150/1 b=225/2 in 300"},
			{name: "percent", options: options{ValueIs: "rate"}, want: "a=100/5 b=100/8 c=100/120 d=100/150", says: "read as 8%"},
			{name: "money", want: "Roof=1200/90 Boiler=800/70"},
			{name: "date", says: `"2025-01-02" is not a number`},
			{name: "hidden", want: five, says: `hidden: 2 "Old"|--skip-hidden`},
			{name: "hidden", options: options{SkipHidden: true}, want: strings.Replace(five, " Boiler=800/70", "", 1), says: "hidden rows are left out"},
			{name: "struck", want: five, says: `struck out|row 3 ("Boiler")`},
			{name: "merged", want: five, says: "one header"},
			{name: "error", says: "#DIV/0!"},
			{name: "beside", want: five},
			{name: "grouped", want: five, says: "row 2"},
		}
		for i := range examples {
			examples[i].text, examples[i].options.Sheet = string(data), examples[i].name
		}
		t.Run(file, func(t *testing.T) { check(t, examples) })
	}
}

// A program that computes nothing stores 0 for a formula, and asks for a recalculation.
func TestFormulasNeverComputed(t *testing.T) {
	zero, computed := sheetRow(`<c><f>1+2</f><v>0</v></c>`, number("2")), sheetRow(`<c><f>2*2</f><v>4</v></c>`, number("2"))
	asking := func(rows string) string { return bookWith(t, `<calcPr fullCalcOnLoad="1"/>`, sheetHeader+rows) }
	check(t, []example{
		{name: "0", text: asking(computed + zero), says: "row 3|recalculate"},
		{name: "0, with bad rows skipped", text: asking(computed + zero), options: options{SkipInvalid: true}, says: "row 3|recalculate"},
		{name: "another result", text: asking(computed), want: "a=4/2"},
		{name: "a computed 0", text: book(t, sheetHeader+computed+zero), want: "a=4/2 a=0/2"},
	})
}

// openDocument returns a spreadsheet with these rows.
func openDocument(tb testing.TB, rows string) string {
	tb.Helper()
	return archive(tb, "content.xml", `<document-content><body><spreadsheet><table name="S1">`+rows+`</table></spreadsheet></body></document-content>`)
}

const odsHeader = `<table-row><table-cell><p>cost</p></table-cell><table-cell><p>val<span>ue</span></p></table-cell></table-row>`

func TestOpenDocumentRepeats(t *testing.T) {
	row := func(rows, columns string) string {
		return `<table-row number-rows-repeated="` + rows + `"><table-cell value-type="float" value="2" number-columns-repeated="` + columns + `"/></table-row>`
	}
	const empty = `<table-row number-rows-repeated="1048000"><table-cell number-columns-repeated="16384"/></table-row>`
	check(t, []example{
		{name: "few", text: openDocument(t, odsHeader+row("2", "2")+empty), want: "1=2/2 2=2/2"},
		{name: "too many", text: openDocument(t, odsHeader+row("1000000", "16000")), says: "repeats its cells"},
		{name: "no spreadsheet", text: archive(t, "content.xml", "<a><body><text/></body></a>"), says: "no spreadsheet"},
	})
}

func TestDoubtfulSheetStops(t *testing.T) {
	titles := "<row>" + words("name") + words("cost") + words("hours") + words("value") + "</row>"
	row := "<row>" + words("a") + number("1") + number("2") + number("3") + "</row>"
	check(t, []example{{name: "first", text: book(t, titles+row+row, sheetHeader+sheetRow(number("1"), number("2"))), says: `sheet "S1"|--weight`}})
}

func TestFarColumnTakesNoMemory(t *testing.T) {
	row := `<row><c t="str"><v>a</v></c>` + number("1") + `<c r="XFD1"><v>1</v></c></row>`
	refuses(t, strings.NewReader(book(t, sheetHeader+strings.Repeat(row, 2000))), "the cell is empty", 32)
}

func TestWorkbooksNeedNoTempFolder(t *testing.T) {
	if testing.Short() {
		t.Skip("reads and writes 20 MB of XML")
	}
	missing := filepath.Join(t.TempDir(), "missing")
	for _, name := range []string{"TMPDIR", "TMP", "TEMP"} {
		t.Setenv(name, missing)
	}
	long := strings.Repeat("x", 20000)
	in := mustRead(t, header+strings.Repeat(long+",1,2\n", 1000), options{Capacity: "5"})
	var b strings.Builder
	must(t, in.WritePlan(&b, "xlsx", solve(t, in)))
	if again := mustRead(t, b.String(), options{Capacity: "5"}); len(again.Problem.Items) != 1000 || again.ItemName(999) != long {
		t.Error("the plan has lost items or names")
	}
}

func TestPlanKeepsOtherCells(t *testing.T) {
	const dates = "../internal/command/cli/testdata/field/dates-and-times.xlsx"
	all, err := instance.ReadFile(dates, options{Capacity: "50%"})
	must(t, err)
	var b bytes.Buffer
	must(t, all[0].WritePlan(&b, "xlsx", solve(t, all[0])))
	before, err := excelize.OpenFile(dates)
	must(t, err)
	after, err := excelize.OpenReader(&b)
	must(t, err)
	for _, raw := range []bool{false, true} {
		want, wantErr := before.GetRows(before.GetSheetName(0), excelize.Options{RawCellValue: raw})
		got, err := after.GetRows("Plan", excelize.Options{RawCellValue: raw})
		must(t, wantErr, err)
		for i, row := range want {
			if own := strings.Join(got[i][:len(row)], "|"); own != strings.Join(row, "|") {
				t.Errorf("row %d is %s, want %q", i+1, own, row)
			}
		}
	}
}

func TestPlanSaysWhatItCuts(t *testing.T) {
	in := mustRead(t, "name,cost,value,note\na,1,2,"+strings.Repeat("x", 40000), options{Capacity: "5"})
	if notices := in.PlanNotices("xlsx"); len(notices) != 1 || !strings.Contains(notices[0], "D2") || in.PlanNotices("csv") != nil {
		t.Errorf("got %q", notices)
	}
}

// formatted returns a workbook whose costs are these numbers and formats, given by turns.
func formatted(t *testing.T, cells ...string) string {
	t.Helper()
	f := excelize.NewFile()
	must(t, f.SetSheetRow("Sheet1", "A1", &[]string{"cost", "value"}))
	for i := 0; i < len(cells); i += 2 {
		style, err := f.NewStyle(&excelize.Style{CustomNumFmt: &cells[i+1]})
		cost, value := fmt.Sprint("A", i/2+2), fmt.Sprint("B", i/2+2)
		must(t, err, f.SetCellDefault("Sheet1", cost, cells[i]), f.SetCellStyle("Sheet1", cost, cost, style), f.SetCellInt("Sheet1", value, 1))
	}
	b, err := f.WriteToBuffer()
	must(t, err)
	return b.String()
}

func TestUnitsInFormats(t *testing.T) {
	shown := func(value, text string) string {
		return `<table-row><table-cell value-type="float" value="` + value + `"><p>` + text + `</p></table-cell><table-cell value-type="float" value="1"/></table-row>`
	}
	check(t, []example{
		{name: "one currency, in three ways", text: formatted(t, "5", `[$€-407]0`, "7", `0\ "EUR"`, "9", `_-* #,##0\ €_-;\-* #,##0\ €_-`, "2", "0"), want: "1=5/1 2=7/1 3=9/1 4=2/1"},
		{name: "two dollars", text: formatted(t, "5", `[$USD] 0`, "7", `[$CAD] 0`), says: "unit"},
		{name: "other codes", text: formatted(t, "5", `[$THB] 0`, "7", `[$AED] 0`), says: "unit"},
		{name: "grams", text: formatted(t, "500", `0" g"`), options: options{Capacity: "2kg"}, want: "1=500/1 in 2000", says: "read as 2000"},
		{name: "counted in thousands", text: formatted(t, "500", `0"k"`), options: options{Capacity: "2M"}, want: "1=500/1 in 2000", says: "read as 2000"},
		{name: "only shown in thousands", text: formatted(t, "500000", `$0,"k"`, "1500000", `$0.0,,"M"`), options: options{Capacity: "$2M"}, want: "1=500000/1 2=1500000/1 in 2000000"},
		{name: "thousands and millions", text: formatted(t, "500", `0"k"`, "1.5", `0.0"M"`), says: "unit"},
		{name: "ODS", text: openDocument(t, odsHeader+shown("2", "2.0 kg")+shown("800", "800 g")), says: "unit"},
		{name: "ODS in millions", text: openDocument(t, odsHeader+shown("1.2", "$1.20M")), options: options{Capacity: "$2M"}, want: "1=1.2/1 in 2", says: "read as 2"},
	})
}

func TestMergedCells(t *testing.T) {
	merged := func(cells [][]any, ranges ...string) string {
		f := excelize.NewFile()
		for i := range cells {
			must(t, f.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &cells[i]))
		}
		for _, r := range ranges {
			from, to, _ := strings.Cut(r, ":")
			must(t, f.MergeCell("Sheet1", from, to))
		}
		b, err := f.WriteToBuffer()
		must(t, err)
		return b.String()
	}
	titles := []any{"name", "cost", "value", "note"}
	check(t, []example{
		{name: "an item of two rows", text: merged([][]any{titles, {"a", 1, 2, "x"}, {nil, nil, nil, "y"}, {"b", 3, 4}}, "A2:A3", "B2:B3", "C2:C3"), want: "a=1/2 b=3/4", says: "row 3|merged"},
		{name: "one cost for two", text: merged([][]any{titles, {"a", 1, 2}, {"b", nil, 4}}, "B2:B3"), want: "a=1/2 b=1/4", says: "counts in full|row 3"},
		{name: "one name for two", text: merged([][]any{titles, {"a", 1, 2}, {nil, 3, 4}, {"b", 5, 7}}, "A2:A3"), want: "a=1/2 a=3/4 b=5/7"},
	})
	const cells = `<table-cell value-type="float" value="2" number-columns-repeated="2"/>`
	ods := openDocument(t, strings.Replace(odsHeader, "</table-row>", "<table-cell><p>team</p></table-cell></table-row>", 1)+
		`<table-row>`+cells+`<table-cell number-rows-spanned="2"><p>x</p></table-cell></table-row><table-row>`+cells+`<covered-table-cell/></table-row>`)
	if got := ruledOptimum(t, mustRead(t, ods, options{Rules: []string{"count <= 1 per team"}})); got != "2" {
		t.Errorf("the optimum is %s, want 2", got)
	}
}

func TestCellsAsOtherProgramsStoreThem(t *testing.T) {
	one := func(cost string) string { return book(t, sheetHeader+sheetRow(cost, number("2"))) }
	check(t, []example{
		{name: "an inline text with a value too", text: one(`<c t="inlineStr"><v>0</v><is><t>7</t></is></c>`), want: "a=7/2"},
		{name: "a strict duration", text: one(`<c t="d" s="4"><v>PT26H30M</v></c>`), want: "a=1590/2"},
		{name: "a strict time on day 0", text: one(`<c t="d" s="4"><v>1899-12-30T01:30:00Z</v></c>`), want: "a=90/2"},
		{name: "a strict date", text: one(`<c t="d" s="2"><v>2026-03-02T00:00:00</v></c>`), says: `"2026-03-02" is not a number`},
	})
}

func TestPlanKeepsNamesLikeEscapes(t *testing.T) {
	for name, stored := range map[string]string{"xeon_x5670": "xeon_x5670", "a_x0041_x0042_": "a_x005F_x0041_x005F_x0042_", "a_x0041\x01": "a_x005F_x0041_x0001_"} {
		in := mustRead(t, `[{"name": "`+strings.ReplaceAll(name, "\x01", `\u0001`)+`", "weight": 1, "value": 2}]`, options{Capacity: "5"})
		var b bytes.Buffer
		must(t, in.WritePlan(&b, "xlsx", solve(t, in)))
		z, err := zip.NewReader(bytes.NewReader(b.Bytes()), int64(b.Len()))
		must(t, err)
		sheet, err := fs.ReadFile(z, "xl/worksheets/sheet1.xml")
		must(t, err)
		if again := mustRead(t, b.String(), options{Capacity: "5"}); again.ItemName(0) != name || !bytes.Contains(sheet, []byte(">"+stored+"<")) {
			t.Errorf("%q comes back as %q from %s", name, again.ItemName(0), sheet)
		}
	}
}
