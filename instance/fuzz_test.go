package instance_test

import (
	"context"
	"io"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/files/table"
)

// fuzz checks that any input gives one printable line of error, or instances
// that the solver accepts and that can be written. The flags switch options on.
func fuzz(f *testing.F, format string, wrap func(testing.TB, string) string, seeds ...string) {
	for i, seed := range seeds {
		f.Add(seed, uint16(0))
		f.Add(seed, uint16(1+2*i))
		f.Add(seed, uint16(256<<i))
	}
	f.Fuzz(func(t *testing.T, text string, flags uint16) {
		if wrap != nil {
			text = wrap(t, text)
		}
		all, err := instance.Read(strings.NewReader(text), "file", fuzzOptions(format, flags))
		if err != nil {
			checkLine(t, err.Error())
		}
		for _, in := range all {
			checkLine(t, strings.Join(in.Notices, " "))
			checkUsable(t, in)
		}
	})
}

func fuzzOptions(format string, flags uint16) options {
	o := options{DefaultCapacity: "40%", SkipInvalid: flags&1 != 0}
	for i, set := range []func(){
		func() { o.Format = format },
		func() { o.ValueIs = "rate" },
		func() { o.Decimal = "comma" },
		func() { o.Weight, o.Value = "2", "3" },
		func() { o.Include = []string{"a"} },
		func() { o.SkipHidden, o.Capacity = true, "2:30" },
		func() { o.Capacity = "€1.500k" },
		func() { o.KeepRows = true },
		func() { o.SkipRows = "2,4-5" },
		func() { o.HeaderRow = "2" },
		func() { o.Separator = "space" },
		func() { o.FillDown = []string{"1", "3"} },
		func() { o.HeaderRow, o.Quantity = "none", "none" },
	} {
		if flags>>(i+1)&1 != 0 {
			set()
		}
	}
	return o
}

func checkLine(t *testing.T, message string) {
	t.Helper()
	if strings.ContainsFunc(message, unicode.IsControl) {
		t.Errorf("%q has a control character", message)
	}
}

func checkUsable(t *testing.T, in *instance.Instance) {
	t.Helper()
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	r, err := paretopack.Solve(stopped, in.Problem, paretopack.Threads(1))
	must(t, err, in.WritePlan(io.Discard, "csv", r))
}

func FuzzPlain(f *testing.F) {
	fuzz(f, "plain", nil, plain, "2\r\n0.5\r\n1e2 0.25\r\n-3 4\r\n0 1", gzipped(f, plain))
}

func FuzzJooken(f *testing.F)   { fuzz(f, "jooken", nil, jooken) }
func FuzzPisinger(f *testing.F) { fuzz(f, "pisinger", nil, pisinger+pisinger) }
func FuzzPabulib(f *testing.F)  { fuzz(f, "pabulib", nil, pabulib) }

func FuzzDelimited(f *testing.F) {
	fuzz(f, "csv", nil, clean, hostile[:80],
		"sep=;\r\nTitle\r\n;Name;Co\xfbt;Wert\r\n;;kg;\r\n1;\"a\"\"\";1.234,5 \x80;(2)\r\n2;b;1 000;5%\r\nTotal;;2234,5;3",
		"\xff\xfew\x00\t\x00v\x00\n\x001\x00\t\x002\x00",
		rows("No,Task,Cost,Value,Notes / 1,Site,30,7 / 1.1,Dig,10,3,x / 1.2,Pour,1,200,4 / ,Max,20,4 / ,Total,60,14 / Budget,2k"),
		rows("``` / Name   Hours  Value / a b    2:30   1.2k / c      1h 5m  - / ```"),
		rows("Item,a,b,c / Cost (k€),1,2,3 / Value,5'6\",4',3'"), rows("Amount / 1,200.50 / (3) / 5 CR"),
		rows("n,cost,value,unit / N,3,4,kg / a,1,2,g / b,2,2,D / S total,9,9,C / c,4,4 / d,5,5 /  / Mean,3,3"),
		rows("Name,Cost,,Value / ,Low,High, / a,1,2,3 / b,4,5,6"))
}

func FuzzJSON(f *testing.F) {
	fuzz(f, "json", nil, `{"capacity": 1.5, "items": [{"name": "\u0061", "weight": 1e0, "value": "2", "quantity": 3}]}`,
		`{"budget": "5%"}`+"\n"+`{"cost": 1, "score": -2, "tags": [null, {"a": "]"}]}`)
}

// A change to an archive only breaks its checksum, so the sheet is what changes.
func FuzzWorkbook(f *testing.F) {
	fuzz(f, "xlsx", func(tb testing.TB, rows string) string { return book(tb, rows) },
		sheetHeader+sheetRow(`<c t="d"><v>01:30:00</v></c>`, number("2"))+sheetRow("<c/>", number("3"))+
			`</sheetData><mergeCells><mergeCell ref="B2:B3"/><mergeCell ref="A1:C2"/></mergeCells><sheetData>`,
		sheetHeader+sheetRow(number("1.5"), `<c s="1"><f>A1</f><v>0.5</v></c>`),
		sheetHeader+`<row r="4" hidden="1"><c r="A4" s="2"><v>45658</v></c><c r="B4" t="b"><v>1</v></c><c t="s"><v>0</v></c></row>`,
		sheetHeader+sheetRow(`<c s="4"><v>0.5</v></c>`, number("2"))+sheetRow(`<c><f t="shared" si="0">ROUND(SUM(B2:B3)*0.1,0)+Other!B4</f><v>0</v></c>`, words("3")))
}

func FuzzOpenDocument(f *testing.F) {
	fuzz(f, "ods", openDocument,
		`<table-column visibility="collapse" number-columns-repeated="2"/>`+odsHeader+`<table-row-group><table-row number-rows-repeated="2">`+
			`<table-cell value-type="time" time-value="PT26H05M00S"><p>26:05</p></table-cell>`+
			`<table-cell value-type="percentage" value="0.5" formula="of:=SUM([.B2:.B3])"/></table-row></table-row-group>`,
		odsHeader+`<table-row visibility="filter"><table-cell value-type="currency" currency="EUR" value="2" number-columns-repeated="2"/>`+
			`<table-cell value-type="date" date-value="2026-01-02"><p>a<s c="2"/>b</p></table-cell></table-row>`)
}

func FuzzRowList(f *testing.F) {
	f.Add("2,6-7, 3,9223372036854775807")
	f.Fuzz(func(t *testing.T, text string) {
		set, ok := table.ParseRows(text)
		if again, _ := table.ParseRows(set.String()); ok && !slices.Equal(again, set) {
			t.Errorf("%v comes back as %v", set, again)
		}
	})
}
