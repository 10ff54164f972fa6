package instance_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/files/table"
)

func TestEachGuessCanBeOverruled(t *testing.T) {
	const totalled, three = header + "Roof,10,1\nShed,20,3\nPool,40,9\nTotal,70,13\n", "Roof=10/1 Shed=20/3 Pool=40/9"
	check(t, []example{
		{name: "keep rows", text: totalled, options: options{KeepRows: true}, want: three + " Total=70/13"},
		{name: "skip a row that the total counts", text: totalled, options: options{SkipRows: "3"}, want: "Roof=10/1 Pool=40/9", says: `row 3 ("Shed") as asked|row 5`},
		{name: "skip a row that it does not", text: header + rows("a,10,1 / b,20,3 / x,500,9 / Total,30,4"), options: options{SkipRows: "4"}, want: "a=10/1 b=20/3", says: "row 5"},
		{name: "skip a bad row", text: clean + "x,y,z\n", options: options{SkipRows: "4"}, want: twoItems, says: "row 4"},
		{name: "skip no row", text: clean, options: options{SkipRows: "9-12"}, want: twoItems, says: "--skip-rows 9-12 has no effect"},
		{name: "skip all", text: clean, options: options{SkipRows: "3,1-2"}, says: "has no items"},
		{name: "skip what is no row", text: clean, options: options{SkipRows: "3-2"}, says: "--skip-rows|such as 2,6-7"},
		{name: "keep years", text: header + rows(",2026,2027 / a,1,2"), options: options{KeepRows: true}, want: "1=2026/2027 a=1/2"},
		{name: "header row", text: rows("x,weight,value / y,9,9 / z,9,8") + clean, options: options{HeaderRow: "4"}, want: twoItems, says: "row 4"},
		{name: "header far down", text: strings.Repeat("note\n", 300) + clean, options: options{HeaderRow: "301"}, want: twoItems, says: "row 301"},
		{name: "header of numbers", text: rows("a,1,2 / b,3,4"), options: options{HeaderRow: "1", Weight: "2", Value: "3"}, want: "b=3/4"},
		{name: "no header", text: rows("Cost,1,Value,2 / b,3,x,4"), options: options{HeaderRow: "none", Weight: "2", Value: "4"}, want: "Cost=1/2 b=3/4"},
		{name: "header past the end", text: clean, options: options{HeaderRow: "9"}, says: "--header-row 9"},
		{name: "header that is no row", text: clean, options: options{HeaderRow: "top"}, says: "--header-row"},
		{name: "separator", text: strings.ReplaceAll(clean, ",", ":"), options: options{Separator: ":"}, want: twoItems},
		{name: "wide separator", text: strings.ReplaceAll(clean, ",", "§"), options: options{Separator: "§"}, want: twoItems},
		{name: "tab", text: strings.ReplaceAll(clean, ",", "\t"), options: options{Separator: "tab"}, want: twoItems},
		{name: "space", text: rows("name cost value / a,b 1 2 / c,d 3 4"), options: options{Separator: "space"}, want: "a,b=1/2 c,d=3/4"},
		{name: "two separators", text: clean, options: options{Separator: ",;"}, says: "--separator"},
		{name: "fill down", text: header + rows("a,1,2 / b,,3 / ,4,5"), options: options{FillDown: []string{"cost", "1"}}, want: "a=1/2 b=1/3 b=4/5"},
		{name: "fill down no column", text: clean, options: options{FillDown: []string{"team"}}, says: `--fill-down "team"`},
		{name: "no quantity", text: rows("name,cost,value,quantity / a,1,2,3"), options: options{Quantity: "none"}, want: "a=1/2"},
	})
}

func TestTheAccountTellsWhatBecameOfTheRows(t *testing.T) {
	in := mustRead(t, "Plan\nname;cost;value\nNorth;;\n"+rows("Gym;517;41 / Paint;322;33 / Boiler;839;74 / Lift;700;65 / Old;1;1 / Subtotal;;"), options{Capacity: "9", SkipRows: "8"})
	want := table.Account{
		Separator: ";", HeaderRow: 2, Name: "name", Weight: "cost", Value: "value",
		Rows: []int32{4, 5, 6, 7}, Doubtful: []int{2},
		LeftOut: []table.Omission{{Row: 3, Reason: "a heading"}, {Row: 8, Reason: "on request", Option: "skip-rows"}, {Row: 9, Reason: "a totals row", Option: "keep-rows"}},
	}
	if got := *table.AccountOf(in); !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

// Whatever rules are added to a table that can be read without them, its columns stay.
func TestARuleNeverMovesAColumn(t *testing.T) {
	titles := []string{"Cost", "Benefit", "Estimate (days)", "Hours", "weight", "price", "Amount", "Votes", "Risk", "Sales", "Department", "Total cost", "Owner"}
	rapid.Check(t, func(t *rapid.T) {
		columns := rapid.SliceOfNDistinct(rapid.SampledFrom(titles), 2, 5, rapid.ID).Draw(t, "columns")
		text := "Project," + strings.Join(columns, ",")
		for i := range 4 {
			text += fmt.Sprint("\nP", i)
			for k := range columns {
				text += fmt.Sprint(",", 11+(7*i+13*k)%23)
			}
		}
		o := options{Capacity: "50"}
		before, err := instance.Read(strings.NewReader(text), "file", o)
		for range 3 {
			column := rapid.SampledFrom(columns)
			o.Rules = append(o.Rules, fmt.Sprintf(rapid.SampledFrom([]string{`"%s" <= 90%.0s`, `"%s" >= 9 per "%s"`, `%.0scount <= 2 per "%s"`}).Draw(t, "rule"), column.Draw(t, "of"), column.Draw(t, "per")))
			after, afterErr := instance.Read(strings.NewReader(text), "file", o)
			if err == nil && (afterErr != nil || after[0].Columns != before[0].Columns) {
				t.Fatalf("%q moves the columns %+v: %v", o.Rules, before[0].Columns, afterErr)
			}
		}
	})
}

func TestRulesSettleOnlyWhatTheTableLeavesOpen(t *testing.T) {
	text := rows("name,team,cost,hours,value / a,x,1,2,3")
	with := func(rule string) options { return options{Capacity: "1000", Rules: []string{rule}} }
	check(t, []example{
		{name: "hours have their budget", text: text, options: with("hours <= 5"), want: "a=1/3"},
		{name: "costs have theirs", text: text, options: with("cost <= 5"), want: "a=2/3"},
		{name: "hours per team", text: text, options: with("hours <= 5 per team"), want: "a=1/3", says: `"cost" is taken for the weight`},
		{name: "costs per team", text: text, options: with("cost <= 5 per team"), says: "could be any of|--weight"},
	})
}

func TestBankExports(t *testing.T) {
	exact := options{Exact: true, Capacity: "1000"}
	named := options{Exact: true, Capacity: "1000", Weight: "Amount"}
	check(t, []example{
		{name: "CR", text: rows("Item,Amount / a,120.00 / b,80.00 CR / c,5.00"), options: exact, want: "a=120/120 b=-80/-80 c=5/5", says: "CR is read as negative"},
		{name: "CR and DR", text: rows("Item,Amount / a,£120.00DR / b,£80.00 Cr"), options: exact, want: "a=120/120 b=-80/-80", says: "CR is read as negative"},
		{name: "DR", text: rows("Item,Amount / a,120.00 / b,80.00 DR"), options: exact, want: "a=120/120 b=-80/-80", says: "DR is read as negative"},
		{name: "only CR", text: rows("Item,Amount / a,120 CR / b,80 CR"), options: exact, want: "a=120/120 b=80/80"},
		{name: "rupiah", text: rows("Item,Amount / a,120 IDR / b,80"), options: exact, want: "a=120/120 b=80/80"},
		{name: "signs", text: rows("Item,Amount,D/C / a,5,C / b,7,D / c,9,C"), options: exact, want: "a=5/5 b=-7/-7 c=9/9", says: `"D/C"|--weight Amount`},
		{name: "signs, overruled", text: rows("Item,Amount,D/C / a,5,C / b,7,D"), options: named, want: "a=5/5 b=7/7", says: `"D/C"|not used`},
		{name: "signs said twice", text: rows("Item,Amount,Type / a,5,Credit / b,-7,Debit"), options: exact, want: "a=5/5 b=-7/-7"},
		{name: "one side", text: rows("Item,Amount,Type / a,5,Debit / b,7,Debit"), options: exact, want: "a=5/5 b=7/7"},
		{name: "currencies", text: rows("name,cost,value,Währung / a,1,2,THB / b,3,4,AED"), want: "a=1/2 b=3/4", says: "Währung|aed, thb"},
		{name: "one currency", text: rows("name,cost,value,ccy / a,1,2,EUR / b,3,4,eur"), want: "a=1/2 b=3/4"},
		{name: "units", text: rows("name,weight,value,unit / a,1,2,kg / b,300,4,g"), want: "a=1/2 b=300/4", says: `"unit"|g, kg`},
		{name: "a fee", text: rows("Name,Gross,Fee,Net / a,10,1,9 / b,20,2,18"), options: exact, says: `"Gross"|--weight`},
		{name: "a balance", text: rows("Name,Amount,Balance / a,10,110 / b,20,130"), options: exact, want: "a=10/10 b=20/20", says: "also taken for the value"},
		{
			name: "balances above", options: exact, want: "2.3.2026=41.2/41.2 3.3.2026=88.15/88.15", says: "header is in row 4",
			text: rows("Konto;Giro / Anfangssaldo;2.410,00 / Endsaldo;2.118,35 / Datum;Text;Betrag / 2.3.2026;Grocer;41,20 / 3.3.2026;Fuel;88,15"),
		},
		{
			name: "an entry like a header", options: exact, want: "Rent=5/5 Pay=7/7 Fee=9/9",
			text: rows("Name,Kind,Group,Amount / Rent,Rent,Home,5 / Pay,Income,Expense,7 / Fee,Bank,Home,9"),
		},
	})
}

func TestLimitsThatWereTypedAreExact(t *testing.T) {
	in := mustRead(t, rows("name,hours,value / a,100,9 / b,1,1"), options{Rules: []string{"hours <= 99.99999999999999999"}})
	if got := ruledOptimum(t, in); got != "1" {
		t.Errorf("under a rule the optimum is %s, want 1", got)
	}
	in = mustRead(t, rows("name,hours,value / a,100,9 / b,1,1"), options{Capacity: "99,99999999999999"})
	if got := optimum(t, in); got != "1" {
		t.Errorf("under a capacity the optimum is %s, want 1", got)
	}
}

func TestNamesWithoutTheirIDs(t *testing.T) {
	in := mustRead(t, header+rows("Ann Lee (1234),1,1 / Search [WEB-2],1,1 / Van #7,1,1 / Van #8,1,1 / Roof (old),1,1"), options{Capacity: "1"})
	for name, want := range map[string]int{"ann lee": 0, "Search": 1, "Van #8": 3, "Van": -1, "Roof": -1, "Ann": -1} {
		if got, err := in.Find(name); (err != nil) != (want < 0) || err == nil && got != want {
			t.Errorf("%q is item %d, %v; want %d", name, got, err, want)
		}
	}
}

func TestLinksOfAnExport(t *testing.T) {
	text := rows("Summary,Key,Effort,Value,Blocked by,Blocked by / a,W-1,1,1,, / b,W-2,1,1,W-1, / c,W-3,1,1,W-2,X-9")
	o := options{Capacity: "1000", Needs: []string{"Blocked by"}}
	check(t, []example{{name: "outside", text: text, options: o, says: `row 4|"X-9"|--skip-invalid`}})
	o.SkipInvalid = true
	if got := stated(mustRead(t, text, o)); !strings.HasSuffix(got, "| b needs a | c needs b") {
		t.Errorf("the rules are %s", got)
	}
}

func TestFilesThatAreNamedForWhatTheyAre(t *testing.T) {
	locked := `<manifest><file-entry full-path="content.xml"><encryption-data/></file-entry></manifest>`
	check(t, []example{
		{name: "locked ODS", text: archive(t, "content.xml", "\x8f\x01", "META-INF/manifest.xml", locked), says: "password"},
		{name: "Numbers", text: archive(t, "Index/Document.iwa", "x"), says: "Numbers|Export"},
		{name: "xlsb", text: archive(t, "xl/workbook.bin", "x"), says: ".xlsb|save it as .xlsx"},
		{name: "fods", text: `<?xml version="1.0"?>` + "\n<office:document>", says: ".fods|save it as .ods"},
		{name: "HTML", text: "\n<!DOCTYPE html><table><tr><td>1,2</td></tr>", says: "HTML|save it as .xlsx"},
		{name: "a name in angle brackets", text: "<name>,cost,value\na,1,2", want: "a=1/2"},
		{name: "exclusive projects", text: strings.Replace(pabulib, "key;value", "rule;greedy-exclusive", 1), want: "7=4/3 9=6/5 in 10", says: "exclusions are not kept"},
	})
}

func TestReadingStopsWithItsContext(t *testing.T) {
	wide, o := wideTable(200, 200)
	for _, text := range []string{wide, book(t, sheetHeader), plain} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := instance.ReadContext(ctx, io.MultiReader(strings.NewReader(text), atEnd(cancel)), "file", o)
		cancel()
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%.20q: %v", text, err)
		}
	}
}

// atEnd is an empty input that calls a function when it is read.
type atEnd func()

func (f atEnd) Read([]byte) (int, error) {
	f()
	return 0, io.EOF
}
