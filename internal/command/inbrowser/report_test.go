package inbrowser

import (
	"bytes"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/present/report"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// paper is the worked example of docs/method.md.
const paper = "name,cost,benefit\na,1,12\nb,2,5\nc,3,7\nd,5,9\ne,7,11\nf,4,6\ng,6,8\nh,3,4\ni,8,3\nj,9,2\n"

func read(t *testing.T, table string, o instance.Options) *instance.Instance {
	t.Helper()
	all, err := instance.Read(strings.NewReader(table), "items.csv", o)
	if err != nil {
		t.Fatal(err)
	}
	return all[0]
}

func openReport(t *testing.T, in *instance.Instance) browser {
	t.Helper()
	var page bytes.Buffer
	s := study.New(in, new(option.Values))
	if err := s.Solve(t.Context()); err != nil {
		t.Fatal(err)
	}
	answers, err := report.Ask(t.Context(), s, func(string) {})
	if err == nil {
		err = report.Write(&page, answers)
	}
	if err != nil {
		t.Fatal(err)
	}
	return visitFile(t, "plan.html", page.String())
}

// expectRows compares the first letters of the visible rows.
func (b browser) expectRows(want string) {
	b.Helper()
	b.expect(`$("#items tbody").filter(r => r.checkVisibility()).map(r => r.textContent[0]).join("")`, want)
}

func TestTheReport(t *testing.T) {
	quoted := strings.ReplaceAll(hostile, `"`, `""`)
	in := read(t, strings.NewReplacer("\na,", "\n\"a"+quoted+`",`, "\ne,", "\n\"e"+quoted+`",`).Replace(paper), instance.Options{Capacity: "13"})
	in.Name, in.Columns.Value, in.Notices = `"><img class=hostile>`, hostile[20:]+hostile, []string{hostile}
	in.Columns.Weight = `"><img class=hostile>`
	b := openReport(t, in)
	b.must(b.resize(1280, 2400))

	const lit = `$("#items .lit").map(r => r.textContent[0]) + " " + $("#dots .lit").map(d => d.id) + " " + $("#ring")[0].checkVisibility()`
	b.expectRows("abcdefghij")
	b.hover(`[data-item="0"] th`)
	b.expect(lit, "a dot0 true")
	b.expect(`$("#ring text")[0].textContent.startsWith("a\"'></title>")`, "true")
	b.hover("#dot6")
	b.expect(lit, "g dot6 true")
	b.hover("h1")
	b.expect(lit, "  false")

	b.click("#items thead th:nth-child(4) button")
	b.expectRows("jihbfcgdea")
	b.press(kb.Enter)
	b.expectRows("aedgcfbhij")
	b.expect(`$("[aria-sort=descending]").map(th => th.cellIndex)`, "3")
	b.press(kb.Tab + kb.Tab + kb.Tab + kb.Tab + kb.ArrowDown + kb.ArrowDown)
	b.expect(lit, "d dot3 true")

	b.eval(`$("#kind")[0].focus()`)
	b.press("In the")
	b.expectRows("aecb")
	b.typeInto("#search", "ONERROR")
	b.expectRows("ae")
	b.expect(`$("#count")[0].textContent + ", " + $("#dots .dim").length`, "2 of 10 match, 8")

	b.expect(`$(".hostile, img, [onerror]").length + " " + $("script").length`, "0 1")
	b.expect(`$("#items bdi")[0].textContent`, "a"+hostile)

	b.expectFit(360)
}

func TestWideFiguresFitASmallLaptop(t *testing.T) {
	const stock = "name,cost,value,quantity\nChair,180,2,1000000000\nScreen,310.1,3.3,6\nServer,9000,40,1\n"
	openReport(t, read(t, stock, instance.Options{Capacity: "5000"})).expectFit(1100)
}

func TestAReportWithRulesAndNoPlot(t *testing.T) {
	const foods = "food,aisle,price,protein\nBeans,Tins,2,9\nEggs,Dairy,3,12\nMilk,Dairy,1,3\nTuna,Tins,5,25\n"
	b := openReport(t, read(t, foods, instance.Options{Value: "price", Minimize: true, Rules: []string{"protein >= 30", "count <= 1 per aisle"}}))
	b.hover(`[data-item="1"] th`)
	b.expect(`$("#plot").length + " " + text("#items .lit th")`, "0 Eggs")
	b.expectFit(360)
}
