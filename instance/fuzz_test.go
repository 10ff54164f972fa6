package instance_test

import (
	"context"
	"io"
	"strings"
	"testing"
	"unicode"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/instance"
)

// fuzz checks that any input gives one printable line of error, or instances
// that the solver accepts and that can be written. The flags switch options on.
func fuzz(f *testing.F, format string, wrap func(testing.TB, string) string, seeds ...string) {
	for i, seed := range seeds {
		f.Add(seed, byte(0))
		f.Add(seed, byte(1+2*i))
	}
	f.Fuzz(func(t *testing.T, text string, flags byte) {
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

func fuzzOptions(format string, flags byte) options {
	o := options{DefaultCapacity: "40%", SkipInvalid: flags&1 != 0}
	for i, set := range []func(){
		func() { o.Format = format },
		func() { o.ValueIs = "rate" },
		func() { o.Decimal = "comma" },
		func() { o.Weight, o.Value = "2", "3" },
		func() { o.Include = []string{"a"} },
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
		"\xff\xfew\x00\t\x00v\x00\n\x001\x00\t\x002\x00")
}

func FuzzJSON(f *testing.F) {
	fuzz(f, "json", nil, `{"capacity": 1.5, "items": [{"name": "\u0061", "weight": 1e0, "value": "2", "quantity": 3}]}`,
		`{"budget": "5%"}`+"\n"+`{"cost": 1, "score": -2, "tags": [null, {"a": "]"}]}`)
}

// A change to an archive only breaks its checksum, so the sheet is what changes.
func FuzzWorkbook(f *testing.F) {
	fuzz(f, "xlsx", func(tb testing.TB, rows string) string { return book(tb, rows) },
		sheetHeader+sheetRow(number("1.5"), `<c s="1"><f>A1</f><v>0.5</v></c>`),
		sheetHeader+`<row r="4" hidden="1"><c r="A4" s="2"><v>45658</v></c><c r="B4" t="b"><v>1</v></c><c t="s"><v>0</v></c></row>`)
}
