package instance_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	header   = "name,cost,value\n"
	clean    = header + "Roof,1200.5,30\nShed,7,4\n"
	twoItems = "Roof=1200.5/30 Shed=7/4"
)

func TestEncodings(t *testing.T) {
	encode := func(e encoding.Encoding, text string) string {
		encoded, err := e.NewEncoder().String(text)
		must(t, err)
		return encoded
	}
	const russian, french = "Название;Вес;Цена\nКрыша;1,5;2\n", "Nom;Coût;Bénéfice\nCafé;1 200 €;2\n"
	check(t, []example{
		{name: "mark", text: "\ufeff" + clean, want: twoItems},
		{name: "UTF-16", text: encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), russian), want: "Крыша=1.5/2"},
		{name: "UTF-16 big-endian", text: encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), clean), want: twoItems},
		{name: "UTF-16 unmarked", text: encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), clean), want: twoItems},
		{name: "UTF-32", text: encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), clean), want: twoItems},
		{name: "1251", text: encode(charmap.Windows1251, russian), want: "Крыша=1.5/2", says: "windows-1251|--encoding"},
		{name: "1252", text: encode(charmap.Windows1252, french), want: "Café=1200/2", says: "windows-1252"},
		{name: "1252 with accents in a row", text: encode(charmap.Windows1252, "Ação,Preço,Benefício\nOpção,1,2"), want: "Opção=1/2", says: "windows-1252"},
		{name: "guessed wrong", text: encode(charmap.CodePage866, russian), says: "no header names|--encoding"},
		{name: "one stray byte", text: header + "Café,1,2\nTh\xe9,3,4", want: "Café=1/2 Thé=3/4", says: "windows-1252"},
		{name: "named", text: encode(japanese.ShiftJIS, header+"屋根,1,2"), options: options{Encoding: "shift_jis"}, want: "屋根=1/2"},
		{name: "named loosely", text: encode(charmap.Windows1251, russian), options: options{Encoding: "cp-1251"}, want: "Крыша=1.5/2"},
		{name: "unknown", text: clean, options: options{Encoding: "runes"}, says: "--encoding"},
		{name: "gzip", text: gzipped(t, "\ufeff"+clean), want: twoItems},
		{name: "truncated gzip", text: gzipped(t, clean)[:40], says: "truncated gzip"},
		{name: "xls", text: "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", says: ".xls |save it as .xlsx or .csv"},
		{name: "binary", text: strings.Repeat("\x01\x02\x03a", 100), says: "not text"},
		{name: "empty", text: " \n", says: "file: is empty"},
	})
}

func TestDialects(t *testing.T) {
	with := func(from, to string) string { return strings.ReplaceAll(clean, from, to) }
	check(t, []example{
		{name: "clean", text: clean, want: twoItems},
		{name: "CRLF", text: with("\n", "\r\n"), want: twoItems},
		{name: "CR", text: with("\n", "\r"), want: twoItems},
		{name: "semicolons", text: with(",", ";"), want: twoItems},
		{name: "tabs", text: with(",", "\t"), want: twoItems},
		{name: "bars", text: with(",", "|"), want: twoItems},
		{name: "sep line", text: "sep=:\r\n" + with(",", ":"), want: twoItems},
		{name: "spaces", text: with(",", " ,\u00a0"), want: twoItems},
		{name: "Markdown", text: "| name | cost | value |\n|---|--:|:-:|\n| Roof | 1 | 2 |\n", want: "Roof=1/2"},
		{name: "commas among semicolons", text: "Name;Kosten, EUR;Wert, EUR\nA, B;1,5;2,5\n", want: "A, B=1.5/2.5"},
		{name: "semicolons among commas", text: "name,cost,value,tags\na,1,2,3;4;5;6\n", want: "a=1/2"},
		{name: "quotes", text: header + `"a, ""b""", "1" ,"2"`, want: `a, "b"=1/2`},
		{name: "line in a cell", text: header + "\"a\nb\",1,2\nc,3,x\n", options: options{SkipInvalid: true}, want: "a\nb=1/2", says: "row 4"},
		{name: "bare quotes", text: header + "13\" screen,1,2\n\"Big\" box,3,4\n15\",5,6", want: `13" screen=1/2 "Big" box=3/4 15"=5/6`},
		{name: "quote never closed", text: header + "\"a,1,2\nb,3,4\n", want: `"a=1/2 b=3/4`},
		{name: "quote closed by chance", text: header + "\"a,1,2\nb 13\",3,4\nc,5,6", says: "row 2|opens a quote"},
		{name: "comma outside quotes", text: header + "a,1,2\nb,1,200,3\n", says: "row 3|4 cells"},
		{name: "the same before an empty cell", text: "name,cost,value,note\na,1,2,\nb,1,200,3,\nc,1,2,", says: "row 3|5 cells"},
		{name: "delimiters at the end", text: "name,cost,value,note\na,1,2,,\nb,3,4,,\n,,,\n", want: "a=1/2 b=3/4"},
		{name: "one column", text: "hello\nworld\n", says: `row 1: "hello"`},
	})
}

func TestLayouts(t *testing.T) {
	byNumber := options{Weight: "2", Value: "3"}
	check(t, []example{
		{name: "titles", text: "Project costs\nBudget,500,Year,2026\n\n" + clean, want: twoItems, says: "header is in row 4"},
		{name: "title like a count", text: "2026 budget\n" + clean, want: twoItems, says: "row 2"},
		{name: "title like JSON", text: "[Draft]\n" + clean, want: twoItems, says: "row 2"},
		{name: "groups above", text: ",Costs,Benefits\n" + clean, want: twoItems, says: "row 2"},
		{name: "empty rows and columns", text: "\n,name,,cost,value,\n,,,,,\n,a,,1,2,\n  \n,b,,3,4,\n", want: "a=1/2 b=3/4"},
		{name: "index column", text: ",name,cost,value\n0,a,1,2\n1,b,3,4\n", want: "a=1/2 b=3/4"},
		{name: "any order and case", text: "VALUE ,Cost (k€),#,Project\n2,1,1,a\n", want: "a=1/2"},
		{name: "units row", text: header + ",(EUR),points\na,1,2\n", want: "a=1/2", says: "row 2"},
		{name: "years under the header", text: ",Cost,Benefit\nProject,2026,2026\na,1,2\n", want: "a=1/2", says: "row 2 as part of the header"},
		{name: "names without a title", text: ",Cost,Benefit\nProject 1,1,2\n", want: "Project 1=1/2"},
		{name: "numbered columns", text: header + "1,2,3\na,1,2\n", want: "a=1/2", says: "row 2"},
		{name: "an item that counts 1, 2, 3", text: "id,cost,value\n1,2,3\n2,1,2\n", want: "1=2/3 2=1/2"},
		{name: "footnotes", text: clean + ",,\nSource: survey of 2026,,\n* estimated\n", want: twoItems, says: `as notes|row 5 ("Source: survey of 2026"), row 6`},
		{name: "a last item without numbers", text: clean + "Gym,,\n", says: "row 4|empty"},
		{name: "joined files", text: clean + header + "c,1,2\n", want: twoItems + " c=1/2", says: "row 4|repeats the header"},
		{name: "a row like a header", text: "x,cost,value\na,1,2\nb,3,4\nProject,cost unknown,value unknown\nc,5,6", says: "row 4"},
		{name: "no header", text: "a,1,2\nb,3,4\n", says: "no header|--weight"},
		{name: "no header, by number", text: "Item 1,1,2\nItem 2,3,4\n", options: byNumber, want: "Item 1=1/2 Item 2=3/4"},
		{name: "unknown header, by number", text: "Lista\nNazwa,Koszt,Zysk\na,1,2\n", options: byNumber, want: "a=1/2", says: "row 2"},
		{name: "years for headers", text: "Project,2025,2026\na,1,2\n", options: options{Weight: "2025", Value: "2026"}, want: "a=1/2"},
		{name: "years, by number", text: "Project,2025,2026\na,1,2\n", options: byNumber, want: "a=1/2"},
		{name: "no items", text: header, says: "no items"},
	})
}

func TestUsualHeaders(t *testing.T) {
	var examples []example
	for line := range strings.Lines(`item;weight (kg);price
		Task;Hours;Score
		project_name;totalCost;NPV
		Feature;Story points;Business value
		Option;Estimated cost, USD;Net present value
		File;Size in MB;Utility
		Measure;Cost per item;Cost savings
		id;w;p
		Наименование;Вес, кг;Стоимость
		Проект;Затраты, тыс. руб.;Прибыль
		Maßnahme;Gesamtkosten [€];Nutzwert
		Vorhaben;Investition;Jährliche Einsparung
		Gegenstand;Gewicht;Preis
		Projet;Coût;VAN
		Objet;Poids;Prix
		Artículo;Tamaño;Ganancia
		Proyecto;COSTE;Beneficio
		Projeto;Custo (R$);Valor
		Produto;Peso;Preço`) {
		line = strings.TrimSpace(line)
		examples = append(examples, example{name: line, text: line + "\na;1;2\n", want: "a=1/2"})
	}
	check(t, examples)
}

func TestChoosingColumns(t *testing.T) {
	const three = "name,weight,cost,value\na,1,2,3\n"
	check(t, []example{
		{name: "two weights", text: "name,hours,cost,value\na,1,2,3\n", says: `2 "hours", 3 "cost"|--weight`},
		{name: "one is called the weight", text: three, want: "a=1/3", says: "header says so|--weight"},
		{name: "two values", text: "cost,profit,score\n1,2,3\n", says: `2 "profit", 3 "score"|--value`},
		{name: "two costs", text: "name,cost,price\na,1,2\n", says: "--weight"},
		{name: "no value", text: "name,cost,risk\na,1,2\n", says: `3 "risk"|--value`},
		{name: "neither", text: "a,b,c\n1,2,3\n", says: `1 "a", 2 "b", 3 "c"|--weight and --value`},
		{name: "by header", text: three, options: options{Weight: " COST"}, want: "a=2/3"},
		{name: "without its units", text: "Cost (€),Größe (m),value\n1,2,3\n", options: options{Weight: "Größe"}, want: "1=2/3"},
		{name: "by number", text: three, options: options{Name: "4", Weight: "3", Value: "2"}, want: "3=2/1"},
		{name: "one column twice", text: three, options: options{Weight: "cost", Value: "cost"}, want: "a=2/2"},
		{name: "unknown", text: three, options: options{Weight: "mass"}, says: `--weight "mass"|3 "cost"`},
		{name: "past the last", text: three, options: options{Weight: "5"}, says: `--weight "5"`},
		{name: "repeated", text: "cost,cost,value\n1,2,3\n", options: options{Weight: "cost"}, says: "give its number"},
		{name: "no other cost for a value", text: "cost 2025,cost 2026\n1,2\n", options: options{Weight: "cost 2025"}, says: "--value"},
		{name: "no cost for a value beside a priority", text: "cost,duration,priority\n1,2,3\n", says: `1 "cost", 2 "duration"|--weight`},
		{name: "a priority in words", text: "name,weight,price,priority\na,1,2,high\n", want: "a=1/2"},
		{name: "no cost beside a priority in words", text: "name,cost,hours,priority\na,1,2,high\n", says: "--value"},
		{name: "no cost beside a count of something", text: "name,cost,days,units sold\na,1,2,30\n", says: "--value"},
		{name: "no cost beside a rate", text: "name,cost,days,conversion rate\na,1,2,3%\n", says: "--value"},
		{name: "no cost beside amounts with words", text: "name,cost,days,reach\na,1,2,90 people\n", says: "--value"},
		{name: "a price beside the stock", text: "name,weight,price,units in stock\na,1,2,3\n", want: "a=1/2", says: "--quantity 4"},
		{name: "a price beside what is no value", text: "name,weight,price,fragile,group,value/weight\na,1,2,1,7,2\n", want: "a=1/2"},
		{name: "names like headers", text: "thing,cost,hours,reach\nCost tracker,1,2,3\nValue pack,4,5,6\n", says: `2 "cost", 3 "hours"`},
		{name: "a price beside the capacity", text: "name,weight,price,capacity\na,1,2,9\nb,3,4,9\n", want: "a=1/2 b=3/4"},
		{name: "no price beside each item's capacity", text: "name,weeks,price,capacity\na,1,2,9\nb,3,4,7\n", says: "--value"},
		{name: "what is saved is a value", text: "name,cost,hours saved\na,1,2\n", want: "a=1/2"},
		{name: "a risk is no value", text: "cost,risk score\n1,2\n", says: "--value"},
		{name: "an estimate is no value", text: "Оценка стоимости;Часы\n1;2\n", says: "--value"},
		{name: "ratios and codes", text: "cost centre,cost,value,value/cost,value per kg\n9,1,2,2,5\n", want: "1=1/2"},
		{name: "a size in words", text: "name,size,cost,value\na,XL,1,2\n", want: "a=1/2"},
		{name: "name among texts", text: "Project ID,Owner,Project name,cost,value\nP1,Ann,Roof,1,2\n", want: "Roof=1/2"},
		{name: "quantity", text: "name,cost,value,Quantity\na,1,2,1000000000\nb,1,2,0", want: "a=1/2x1000000000 b=1/2x0"},
		{name: "qty is not taken", text: "name,cost,value,qty\na,1,2,3\n", want: "a=1/2", says: "--quantity 4"},
		{name: "qty is given", text: "name,cost,value,qty\na,1,2,3\n", options: options{Quantity: "qty"}, want: "a=1/2x3"},
		{name: "total beside quantity", text: "name,total cost,value,quantity\na,1,2,3\n", want: "a=1/2x3", says: "one unit"},
	})
}

func TestNotation(t *testing.T) {
	const semi = "name;cost;value\n"
	comma, rate := options{Decimal: "comma"}, options{ValueIs: "rate"}
	check(t, []example{
		{name: "decimal comma", text: semi + "a;1,234;1\nb;0,5;1", want: "a=1.234/1 b=0.5/1"},
		{name: "thousands", text: semi + "a;1,234;1.234\nb;1,234,567;1.000,5", want: "a=1234/1234 b=1234567/1000.5"},
		{name: "shown only far below", text: semi + "a;1.234;1\n" + strings.Repeat("x;1;1\n", 200) + "b;2,5;1", want: "a=1234/1 " + strings.Repeat("x=1/1 ", 200) + "b=2.5/1"},
		{name: "money", text: semi + "a;1\u00a0200,50 €;($200)\nb;7;$1e3", want: "a=1200.5/-200 b=7/1000"},
		{name: "accounting zero", text: semi + "a; $ -   ;2 €\nb;$7;-   €", want: "a=0/2 b=7/0"},
		{name: "a dash alone", text: semi + "a;1;2\nb;-;2", want: "a=1/2 b=0/2", says: `row 3|"-" is read as 0`},
		{name: "ambiguous", text: semi + "a;1.234;1\nb;500;2", says: `row 2, column "cost": "1.234"|--decimal comma`},
		{name: "ambiguous, settled", text: semi + "a;1.234;1\n", options: comma, want: "a=1234/1"},
		{name: "hint of the other column", text: semi + "a;1.234;1,5\n", want: "a=1234/1.5", says: "--decimal point"},
		{name: "hint of the delimiter", text: header + "a,\"1,234\",1.234\n", want: "a=1234/1.234", says: "read as 1234|read as 1.234"},
		{name: "hint of money", text: semi + "a;1.200 €;$1,200\n", want: "a=1200/1200", says: "read as 1200"},
		{name: "hint of money in the header", text: "name;Kosten (€);value\na;1.200;1\n", want: "a=1200/1", says: "read as 1200"},
		{name: "no hint of millions", text: "name;Kosten (Mio. €);value\na;1.200;1\n", says: "--decimal"},
		{name: "hints at odds", text: header + "a,1.200 €,1\n", says: "--decimal"},
		{name: "both marks", text: semi + "a;1.5;1\nb;2,5;1", says: "row 2|row 3|--decimal"},
		{name: "against the flag", text: semi + "a;1,5;1\nb;2.5;1", options: comma, says: `row 3|"2.5" has the other decimal mark`},
		{name: "one unit", text: header + "a,2 kg,1\nb,3kg,1", want: "a=2/1 b=3/1"},
		{name: "two units", text: header + "a,2 kg,1\nb,3 kg,1\nc,500 g,1", says: `row 4|"500 g"`},
		{name: "a unit among none", text: header + "a,2,1\nb,500 g,1", says: `row 3|"500 g"`},
		{name: "two currencies", text: header + "a,$2,1\nb,$3,1\nc,€3,1", says: "row 4"},
		{name: "percentages", text: header + "a,20,5%", says: "--value-is"},
		{name: "percentage in the header", text: "name,cost,return (%)\na,20,5", says: "--value-is"},
		{name: "rate", text: header + "a,20.1,5%\nb,3,12.25", options: rate, want: "a=20.1/1.005 b=3/0.3675"},
		{name: "rate like a fraction", text: header + "a,20,0.05", options: rate, want: "a=20/0.01", says: "below 1"},
		{name: "amount", text: header + "a,20,5%", options: options{ValueIs: "amount"}, want: "a=20/5"},
		{name: "percentages for weights", text: header + "a,20%,5", says: "--weight"},
	})
}

func TestTotals(t *testing.T) {
	const items, want = header + "Roof,10,1\nShed,20,3\nPool,40,9\n", "Roof=10/1 Shed=20/3 Pool=40/9"
	check(t, []example{
		{name: "label and sums", text: items + "TOTAL:,70,13", want: want, says: `row 5 ("TOTAL:") as a totals row`},
		{name: "label alone", text: items + "\nGrand total,99,", want: want, says: "row 6"},
		{name: "in Russian", text: items + "Итого,,", want: want, says: "row 5"},
		{name: "sums alone", text: items + ",70,13", want: want, says: "row 5"},
		{name: "one sum", text: items + ",70,", want: want, says: "row 5"},
		{name: "sums under any label", text: items + "Razem,70,13", want: want, says: "row 5"},
		{name: "label in another column", text: "no,name,cost,value\n1,a,1,2\nSum,,1,2", want: "a=1/2", says: "row 3"},
		{name: "sums of all units", text: "name,cost,value,quantity\na,1,2,2\nb,2,1,3\n,8,7,", want: "a=1/2x2 b=2/1x3", says: "row 4"},
		{name: "notes below", text: items + "Total,70,13\nAverage,23,4\nBudget,50,", want: want, says: "row 5|row 6|row 7"},
		{name: "subtotals", text: items + "North total,70,13\nGym,5,5\nSubtotal,5,5\nTotal,75,18", want: want + " Gym=5/5", says: "row 5|row 7|row 8"},
		{name: "figures below", text: items + "Total,70,13\nLast year,61,11", want: want + " Last year=61/11", says: "rows below it are read as items"},
		{name: "no name, outdated", text: items + ",61,11", want: want + " 4=61/11", says: "row 5 looks like a total"},
		{name: "a mean below", text: items + "Total,70,13\nMean,23,4", want: want, says: "row 5|row 6"},
		{name: "an item that starts with all", text: items + "All-in-one,5,6", want: want + " All-in-one=5/6"},
		{name: "a total that starts with all", text: items + "All projects,70,", want: want, says: "row 5"},
		{name: "an item with the word", text: items + "Total refit,5,6", want: want + " Total refit=5/6"},
		{name: "a large item with the word", text: items + "Total 2026,68,6", want: want + " Total 2026=68/6", says: "read as an item"},
		{name: "an item of that name", text: items + "Total,55,6\nGym,5,5", want: want + " Total=55/6 Gym=5/5", says: "read as an item"},
		{name: "sums by chance", text: header + "Roof,1,2\nShed,2,3\nPool,3,5", want: "Roof=1/2 Shed=2/3 Pool=3/5"},
		{name: "sums in a series", text: header + "a,1,2\nb,1,2\nc,2,4\nd,4,8", want: "a=1/2 b=1/2 c=2/4 d=4/8"},
		{name: "doubling", text: "w,v\n1,1\n1,1\n2,2\n4,4", want: "1=1/1 2=1/1 3=2/2 4=4/4"},
	})
}

func TestBadRows(t *testing.T) {
	const text = header + "a,1,2\nb,,2\nc,-1,2\nd,1,n/a\ne,3,4\n"
	check(t, []example{
		{name: "stops", text: text, says: `file: row 3, column "cost": the cell is empty (and 2 more|--skip-invalid`},
		{name: "skips", text: text, options: options{SkipInvalid: true}, want: "a=1/2 e=3/4", says: `row 3|row 4 ("c")|negative|row 5|"n/a"`},
		{name: "short row", text: clean + "c,1", says: `row 4, column "value"`},
		{name: "half a unit", text: "cost,value,quantity\n1,2,1\n1,2,0.5", says: `row 3, column "quantity"|whole`},
		{name: "control characters", text: clean + "c,\x1b[2J,1", says: `"\x1b[2J"`},
		{name: "too large", text: clean + "c,99999999999999999999,1", says: "row 4|2^62"},
	})
	if in := mustRead(t, text, options{Capacity: "1", SkipInvalid: true}); in.Index(0) != 1 || in.Index(1) != 5 {
		t.Errorf("the indexes are %d and %d, want 1 and 5", in.Index(0), in.Index(1))
	}
}
