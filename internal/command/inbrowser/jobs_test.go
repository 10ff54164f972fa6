package inbrowser

// These tests take each job from the start screen to its answer, and try the ways of changing a plan.

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/paretopack/paretopack/internal/testkit"
)

func (b browser) addSentence(rule string) {
	b.Helper()
	b.click("#show-rule-form")
	b.choose("#rule-kind", "Type a rule as a sentence")
	b.typeInto("#rule-sentence", rule+kb.Enter)
	b.expect(`$("dialog[open]").length`, "0")
}

func (b browser) example(name string) string {
	b.Helper()
	content, err := os.ReadFile(filepath.Join(testkit.Root(b), "examples", name))
	b.must(err)
	return string(content)
}

func TestMatchingAPayment(t *testing.T) {
	const invoices = "Invoice,Amount,Score\nA,100,9\nB,60,1\nC,45,1\nD,30,1\n"
	b := start(t)
	b.drop("open.csv", invoices)
	b.typeInto("#budget", "105"+kb.Enter)
	b.shows("#shortfall", "This plan stays 5 under the budget")
	b.click("#shortfall button")
	b.expect(`text(".row.in .name") + ", " + text("#budget-label")`, "B | C, Payment")

	b.click("#close-file")
	b.drop("more.csv", "Invoice,Customer,Amount,Days\nE,x,10.50,3\nF,x,20.25,40\nG,x,7.00,11\n")
	b.shows("#obstacle", "What is the payment?")
	b.shows("#grid-head .weight", "Amount")
	b.typeInto("#budget", "17.50"+kb.Enter)
	b.expect(`text(".row.in .name")`, "E | G")
	b.shows("#doubt", "the only choice")
}

func TestFillingBins(t *testing.T) {
	b := start(t)
	b.click("[name=job][value=pack]")
	b.drop("cuts.csv", b.example("cuts.csv"))
	b.shows("#obstacle", "How much does each bin hold?")
	b.typeInto("#budget", "6000"+kb.Enter)
	b.settled("7")
	b.expect(`$(".bin").length > 0 && text("#value-label")`, "Bins used")
	if page := b.download("html", "cuts-report.html"); !strings.Contains(page, "Packing of cuts.csv") {
		t.Errorf("the report is %.200s", page)
	}

	b.drop("parcels.csv", "parcel,kg,value\nBoiler,6,9\nFridge,5,7\nFlour,4,6\nPiano,20,50\n")
	b.paste("#paste-bins", "van,kg\nShort,5\nLong,10")
	b.settled("22")
	b.shows("#bins", "Left out Piano")
	b.click("#tab-items")
	b.shows("#row3 .why", "Short")
	b.reload()
	b.settled("22")
	b.click("#save")
	if got := command(t, "pack", tempFile(t, "w.json", b.saved("parcels.paretopack.json")), "--json"); !strings.Contains(got, `"value":22,`) {
		t.Errorf("the command prints %s", got)
	}
}

func TestRulesFromMenusAndTheirFaults(t *testing.T) {
	b := startWorks(t)
	b.click("#show-rule-form")
	for _, amount := range []string{"two", "2.000"} {
		b.choose("#rule-quantity", "Total Hours")
		b.typeInto("#rule-amount", amount+kb.Enter)
		b.shows("#rule-dialog .note", `"`+amount+`"`)
	}
	b.choose("#rule-quantity", "Average Hours")
	b.typeInto("#rule-amount", "15"+kb.Enter)
	b.shows("#rules", "Average Hours at most 15 Loses 25 Benefit")
	b.expect(`$("#budget")[0].value`, "90")
	b.click("#undo")

	b.click("#show-rule-form")
	b.choose("#rule-kind", "Some items need others")
	b.expect(`$("#rule-column option").map(option => option.text)`, "Needs")
	b.choose("#rule-kind", "Some items are must-haves")
	b.shows("#rule-dialog .note", "No column")
	b.choose("#rule-kind", "One kind of item needs another kind")
	b.typeInto("#rule-if-text", "North")
	b.typeInto("#rule-needs-text", "South"+kb.Enter)
	b.shows("#rules", "An item where Team is North needs one where Team is South")
	b.settled("135")
	b.click("#show-rule-form")
	b.choose("#rule-kind", "Two items are worth more together")
	b.choose("#rule-first", "Door")
	b.typeInto("#rule-amount", "50"+kb.Enter)
	b.settled("185")
	b.shows("#remarks", "1 of the 1 bonuses")
	if proof := b.download("vipr", "works-proof.vipr"); !strings.Contains(proof, "RTP") {
		t.Errorf("the proof is %.200s", proof)
	}

	b.drop("stock.csv", "item,cost,value,quantity,Duration (days),Takes,Shelf\na,1,5,3,2,1:30,4\nb,2,7,2,9,0:45,1\n")
	b.choose("#answer", "cost")
	b.click("#obstacle .primary")
	b.shows("#obstacle", "What is the budget?")
	b.typeInto("#budget", "5"+kb.Enter)
	b.settled("22")
	b.click("#show-columns")
	b.expect(`$("[name=quantity] option").map(option => option.text)`, "Automatic,None: one of each,quantity,Shelf")
	b.choose("[name=quantity]", "None: one of each")
	b.settled("12")
}

func TestTheBudgetAndUndo(t *testing.T) {
	b := start(t)
	b.must(b.resize(1280, 900))
	b.click("#examples button")
	b.settled("1,533,000")
	b.expect(`$("#row2 .cell").map(cell => cell.getBoundingClientRect()).every((box, k, all) => k === 0 || box.left >= all[k - 1].right - 1)`, "true")
	b.expect(`text("#nearby b") + ", " + text("#nearby small")`, "−10% | −5% | +5% | +10%, 450,000 | 475,000 | 525,000 | 550,000")
	b.typeInto("#budget", "+10%"+kb.Enter)
	b.shows("#capacity", "550,000")
	b.typeInto("#budget", "-50k"+kb.Enter)
	b.shows("#capacity", "500,000")

	b.typeInto("#budget", "400000")
	b.shows("#capacity", "400,000")
	b.click("#row5 .include")
	b.shows("#pins", "Loses")
	b.must(b.control("z"))
	b.shows("#changes", "Undid")
	b.expect(`[$("#pins li").length, $("#budget")[0].value, $("#work")[0].ariaBusy]`, "0,400000,false")

	total := b.eval(`text("#value")`)
	b.eval(`$("#slider")[0].focus()`)
	for range 4 {
		before := b.eval(`text("#capacity")`)
		b.press(kb.ArrowRight)
		b.expect(fmt.Sprintf(`text("#capacity") !== %q && $("#work")[0].ariaBusy`, before), "false")
	}
	b.click("#undo")
	b.shows("#capacity", "400,000")
	b.settled(total)

	b.typeInto("#budget", "100%"+kb.Enter)
	b.click("#changes .rest button")
	b.expect(`$(".added li").length > 8 && $(".rest").length`, "0")
}

func TestTakingARunnerUp(t *testing.T) {
	b := start(t)
	b.click("#examples button")
	b.settled("1,533,000")
	b.click("#tab-compare")
	b.shows("#plans", "No. 6")
	for _, rank := range []int{2, 6} {
		figure := func(row string) string {
			return b.eval(fmt.Sprintf(`text("#plans .%s td:nth-of-type(%d)")`, row, rank))
		}
		total, loss := figure("value"), figure("loss")
		b.click(fmt.Sprintf("[name='take %d']", rank))
		b.settled(total)
		b.shows("#all-pins", "All together: Loses "+strings.TrimPrefix(loss, "−")+" Benefit")
		b.click("#undo")
		b.settled("1,533,000")
	}
}

func TestAStoppedPlanStays(t *testing.T) {
	b := start(t)
	b.drop("hard.txt", testkit.Endless())
	b.shows("#progress", "Best so far")
	b.click("#stop")
	b.shows("#summary", "You stopped the search. The plan fits, and none is worth more than")
	total := b.eval(`text("#value")`)
	b.click("#tab-compare")
	b.choose("#differ", "3 items")
	b.settled(total)
	b.reload()
	b.settled(total)
	b.expect(`text("#status") + ", " + text("#go-on")`, "Not proved optimal, Search for up to 5 minutes")
	if report := b.download("html", "hard-report.html"); !strings.Contains(report, total) || !strings.Contains(report, "Not proved optimal") {
		t.Error("the report holds another plan")
	}
	if plan, chosen := b.download("csv", "hard-plan.csv"), b.eval(`text("#chosen")`); fmt.Sprint(strings.Count(strings.ReplaceAll(plan, "\r", ""), ",1\n")) != chosen {
		t.Errorf("the table does not choose %s items:\n%.300s", chosen, plan)
	}
	b.click("#show-downloads")
	b.click("#show-command")
	b.shows("#command-note", "another plan")
	b.press(kb.Escape)

	b.click("#go-on")
	b.click("#stop")
	b.expect(fmt.Sprintf(`text("#go-on") !== "" && text("#value") >= %q`, total), "true")
	b.click("#tab-items")
	b.click("#row2 .exclude")
	b.shows("#progress", "Best so far")
	b.click("#stop")
	b.shows("#changes", "Banned")
	b.expect(`text("#value-change")`, "")
}

// slowSequel has a plan that is proved at once, as its first item fills the budget. Without
// that item the search is endless.
func slowSequel() string {
	head, rows, _ := strings.Cut(testkit.Endless(), "\n")
	var items, capacity int64
	_, _ = fmt.Sscan(head, &items, &capacity)
	return fmt.Sprintf("%d %d\n%d %d\n%s", items+1, capacity, 2*capacity, capacity, rows)
}

func TestStoppingWhatFollowsAProvedPlan(t *testing.T) {
	b := start(t)
	b.drop("slow.txt", slowSequel())
	b.shows("#progress", "Finding the reasons")
	b.click("#stop")
	b.click("#tab-compare")
	b.shows("#compare", "because you stopped it")
	b.expect(`text("#status") + ", " + text("#go-on")`, "Proved optimal, Go on")

	b.click("#show-downloads")
	b.click("[data-as=html]")
	b.download("csv", "slow-plan.csv")
	b.shows("#preparing", "slow-report.html") // the second download has not ended the first
	b.click("#preparing button")
	b.shows("#toast", "unfinished")
	b.click("#go-on")
	b.shows("#progress", "Finding the reasons")
}
