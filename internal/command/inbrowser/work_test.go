package inbrowser

// These tests are about work that must not be lost.

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/paretopack/paretopack/internal/command/cli"
	"github.com/paretopack/paretopack/internal/testkit"
)

func command(t *testing.T, args ...string) string {
	t.Helper()
	var output strings.Builder
	cli.Run(t.Context(), args, nil, &output, io.Discard)
	return output.String()
}

// startWorks opens the table works with a budget of 90.
func startWorks(t *testing.T) browser {
	t.Helper()
	b := start(t)
	b.drop("works.csv", works)
	b.choose("#answer", "Cost")
	b.click("#obstacle .primary")
	b.shows("#obstacle", "What is the budget?")
	b.typeInto("#budget", "90"+kb.Enter)
	b.settled("160")
	return b
}

func TestSavedWorkOpensOnThePageAndInEveryCommand(t *testing.T) {
	b := startWorks(t)
	b.click("#row4 .include")
	b.settled("135")
	b.click("#show-downloads")
	b.click("#show-command")
	b.expect(`text("dialog pre")`, `./paretopack solve works.paretopack.json | .\paretopack solve works.paretopack.json`)
	b.click("#save-for-command")
	saved := b.saved("works.paretopack.json")
	b.press(kb.Escape)
	b.shows("#kept", "Saved")
	if got := command(t, "solve", tempFile(t, "w.json", saved), "--json"); !strings.Contains(got, `"status":"optimal","value":135,`) {
		t.Errorf("the command prints %s", got)
	}

	b.click("#close-file")
	b.click("#examples button")
	b.settled("1,533,000")
	b.click("#undo") // opening other work is a change like any other
	b.settled("135")
	b.click("#redo")
	b.settled("1,533,000")
	b.drop("works.paretopack.json", saved)
	b.settled("135")

	b.eval("sessionStorage.clear()") // as in a new tab
	b.reload()
	b.settled("135")
	b.shows("#pins", "Door Loses 25 Benefit")
	b.click("#undo")
	b.settled("1,533,000")
}

func TestANewerCopyKeepsTheChoicesByHeaderAndName(t *testing.T) {
	b := startWorks(t)
	b.click("#row4 .include")
	b.click("#row6 .exclude")
	b.addSentence("Hours <= 100")
	b.addSentence("count <= 1 per Team")
	b.settled("135")

	b.drop("works (2).csv", "Project,Price,Cost,Hours,Benefit\nGate,1,10,1,4\nDoor,1,30,20,45\nRoof,1,50,10,90\nFence,1,20,5,20\n")
	b.settled("139")
	b.expect(`text("#grid-head .cell:has(small)") + ", " + text(".row.in .name")`, "NAME Project | COST Cost | VALUE Benefit, Gate | Door | Roof")
	b.shows("#lost", "per Team")
	b.shows("#lost", "“Statue” was banned, and is not found again.")
	b.shows("#rules", "Hours at most 100")
	b.click("#undo")
	b.settled("135")

	b.click("#close-file")
	b.paste("#show-paste", strings.ReplaceAll(strings.Replace(works, "Total,,235,70,235,", "Gate,East,10,1,5,", 1), ",", "\t"))
	b.settled("140")
	b.shows("#carried", "Your choices are kept")
	b.click("#show-columns")
	b.choose("[name=name]", "Needs") // most items then have no name
	b.shows("#grid-head .name", "Needs")
	b.settled("140")
	b.expect(`$("[aria-pressed=true]").map(button => button.closest(".row").id)`, "row4,row6")

	b.drop("other.csv", "thing,cost,value\nx,1,2\ny,2,3\n")
	b.shows("#obstacle", "What is the budget?")
	b.expect(`text("#pins, #rules, #carried")`, " | ")
}

func TestCellsAreCorrectedAndRowsTakenBack(t *testing.T) {
	b := startWorks(t)
	b.eval(`$("#row4 .value")[0].dispatchEvent(new MouseEvent("dblclick"))`)
	b.press("85" + kb.Enter)
	b.settled("175")
	b.shows("#corrections", "Benefit in row 4 is 85")
	b.shows("#row7.skipped", "Total") // although it is no longer the sum
	b.shows("#scope", "1 row left out")
	if plan := b.download("csv", "works-plan.csv"); !strings.Contains(plan, "Door,South,30,20,85,,1") {
		t.Errorf("the plan is\n%s", plan)
	}

	b.drop("works.csv", strings.Replace(works, "Roof,", "Gate,East,99,1,1,\nRoof,", 1))
	b.shows("#corrections", "Benefit in row 5 is 85")
	b.settled("175")
	b.click("#row8 .take-back")
	b.shows("#of-items", "of 7")
	b.click("#row3 .name")
	b.click("[name='leave out']")
	b.expect(`text(".row.in .name") + ", " + text("#row3 .why")`, "Bob's lift | Door | Fence, Left out: on request")
}

func TestServeOpensItsFileOverEarlierWork(t *testing.T) {
	b, stop := serve(t)
	b.click("#examples button")
	b.settled("1,533,000")
	b.shows("#kept", "Save to go on another day")
	port := b.eval("location.port")
	stop()
	b.click("#save") // which needs no server
	b.saved("projects.paretopack.json")
	address, _ := listen(t, tempFile(t, "works.csv", works), "--weight", "3", "--capacity", "90", "--port", port)
	b.must(b.navigate(address))
	b.settled("160")
	b.click("#row4 .include")
	b.settled("135")
	b.reload()
	b.settled("135")
	b.drop("works.csv", "Project,Price,Team,Cost,Benefit\nRoof,99,North,50,90\nDoor,99,South,30,40\n")
	b.settled("130")
	for range 3 {
		b.click("#undo")
	}
	b.settled("1,533,000")
}

// book has two sheets, of which the first has a money format and a formula for its total.
func book() string {
	text := func(s string) string {
		return `<table:table-cell office:value-type="string"><text:p>` + s + `</text:p></table:table-cell>`
	}
	number := func(s string) string { return `<table:table-cell office:value-type="float" office:value="` + s + `"/>` }
	money := func(s string) string { return strings.Replace(number(s), " ", ` table:style-name="m" `, 1) }
	sum := func(column string) string {
		return `<table:table-cell table:formula="of:=SUM([.` + column + `2:.` + column + `4])"/>`
	}
	row := func(cells ...string) string {
		return "<table:table-row>" + strings.Join(cells, "") + "</table:table-row>"
	}
	var spaces string
	for name, space := range map[string]string{"office": "office:1.0", "table": "table:1.0", "text": "text:1.0", "style": "style:1.0", "number": "datastyle:1.0", "of": "of:1.2"} {
		spaces += ` xmlns:` + name + `="urn:oasis:names:tc:opendocument:xmlns:` + space + `"`
	}
	return `<?xml version="1.0" encoding="UTF-8"?><office:document` + spaces + ` office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.spreadsheet"><office:automatic-styles>
<number:currency-style style:name="N"><number:currency-symbol number:language="en" number:country="GB">£</number:currency-symbol><number:number number:decimal-places="2" number:min-integer-digits="1" number:grouping="true"/></number:currency-style>
<style:style style:name="m" style:family="table-cell" style:data-style-name="N"/></office:automatic-styles><office:body><office:spreadsheet><table:table table:name="This year">` +
		row(text("Project"), text("Total cost"), text("Benefit")) +
		row(text("Roof"), money("5000.5"), number("90")) + row(text("Lift"), money("4000"), number("70")) + row(text("Door"), money("3000"), number("45")) +
		row(text("All"), sum("B"), sum("C")) + `</table:table><table:table table:name="Next year">` +
		row(text("Benefit"), text("Project"), text("Total cost")) +
		row(number("10"), text("Door"), money("3000")) + row(number("80"), text("Gate"), money("6000")) + row(number("60"), text("Lift"), money("4000")) +
		`</table:table></office:spreadsheet></office:body></office:document>`
}

func TestAWorkbookThatLibreOfficeSaved(t *testing.T) {
	b := start(t)
	if _, err := exec.LookPath("soffice"); err != nil {
		testkit.Missing(t, "needs LibreOffice's soffice on PATH")
	}
	source := tempFile(t, "book.fods", book())
	folder := filepath.Dir(source)
	if output, err := exec.Command("soffice", "-env:UserInstallation=file://"+filepath.ToSlash(folder)+"/profile", "--headless", "--convert-to", "xlsx", "--outdir", folder, source).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	content, err := os.ReadFile(filepath.Join(folder, "book.xlsx"))
	b.must(err)
	b.drop("book.xlsx", string(content))
	b.typeInto("#budget", "9500"+kb.Enter)
	b.settled("160")
	b.expect(`text("#row2 .weight") + ", " + text("#spending")`, "£5,000.50, Total cost £9,000.50 of £9,500.00")
	b.shows("#row5.skipped", "All")
	b.click("#row4 .include")
	b.settled("135")
	b.eval(`$("#row2 .weight")[0].dispatchEvent(new MouseEvent("dblclick"))`)
	b.press("7000" + kb.Enter)
	b.settled("115")
	b.shows("#row2 .weight", "£7,000.00")
	b.click("#save")
	if got := command(t, "solve", tempFile(t, "w.json", b.saved("book.paretopack.json")), "--json"); !strings.Contains(got, `"value":115,`) {
		t.Errorf("the command prints %s", got)
	}
	b.click("#show-columns")
	b.choose("[name=sheet]", "Next year")
	b.settled("90")
	b.shows("#pins", "Door")
	b.shows("#lost", "Your correction to “7000” in row 2 is dropped")
}
