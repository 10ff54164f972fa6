package inbrowser

import (
	"bufio"
	"context"
	"encoding/base64"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/paretopack/paretopack/internal/command/cli"
	"github.com/paretopack/paretopack/internal/testkit"
)

func tempFile(tb testing.TB, name, content string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}

// start opens the start screen: that of the single file if one is given, and else the server's.
func start(tb testing.TB) (b browser) {
	tb.Helper()
	if *singleFile == "" {
		b, _ = serve(tb)
	} else if page, err := os.ReadFile(*singleFile); err != nil {
		tb.Fatal(err)
	} else {
		b = visitFile(tb, "paretopack.html", string(page))
	}
	b.shows("#examples", "Projects")
	return b
}

// serve runs the command and opens its page. It also returns a function that stops it.
func serve(tb testing.TB, args ...string) (b browser, stop func()) {
	tb.Helper()
	address, stop := listen(tb, args...)
	home, _, _ := strings.Cut(address, "?")
	return visit(tb, address, home), stop
}

func listen(tb testing.TB, args ...string) (address string, stop func()) {
	tb.Helper()
	ctx, cancel := context.WithCancel(tb.Context())
	output, stdout := io.Pipe()
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		if code := cli.Run(ctx, append([]string{"serve", "--no-open", "--threads", "1"}, args...), nil, stdout, io.Discard); code != 0 {
			tb.Errorf("serve exits with %d", code)
		}
		_ = stdout.Close()
	}()
	stop = func() {
		cancel()
		<-ended
	}
	tb.Cleanup(stop)
	address, err := bufio.NewReader(output).ReadString('\n')
	if err != nil {
		tb.Fatal(err)
	}
	return strings.TrimSpace(address), stop
}

func (b browser) drop(name, content string) {
	b.Helper()
	b.eval(fmt.Sprintf(`(dataTransfer => {
		dataTransfer.items.add(new File([Uint8Array.from(atob(%q), letter => letter.charCodeAt(0))], %q));
		document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
	})(new DataTransfer())`, base64.StdEncoding.EncodeToString([]byte(content)), name))
}

// paste gives cells to the dialog that a button opens.
func (b browser) paste(button, cells string) {
	b.Helper()
	b.click(button)
	b.eval(fmt.Sprintf(`$("#pasted")[0].value = %q`, cells))
	b.click("#paste-form .primary")
}

// settled waits for the plan's total and for all the answers that follow it.
func (b browser) settled(total string) {
	b.Helper()
	b.expect(`text("#value") + " " + $("#work")[0].ariaBusy`, total+" false")
}

// download clicks a button, and returns the file that the browser saves.
func (b browser) download(as, name string) string {
	b.Helper()
	b.click("#show-downloads")
	b.click("[data-as=" + as + "]")
	return b.saved(name)
}

func (b browser) saved(name string) string {
	b.Helper()
	var content []byte
	if !eventually(func() bool {
		content, _ = os.ReadFile(filepath.Join(b.downloads, name))
		return len(content) > 0
	}) {
		b.Fatalf("%s was not saved: %s", name, b.eval(`text("#toast")`))
	}
	return string(content)
}

// works can be solved by hand. Its header leaves open whether Cost or Hours is the weight.
const works = `Project,Team,Cost,Hours,Benefit,Needs
Roof,North,50,10,90,
Bob's lift,North,40,30,70,
Door,South,30,20,45,
Fence,South,20,5,20,Door
Statue,South,95,5,10,
Total,,235,70,235,
`

func TestFromASpreadsheetToADecision(t *testing.T) {
	b := start(t)

	// 1. The table as it was read, and a menu where the command would ask for a flag.
	b.drop("works.csv", works)
	b.shows("#obstacle", "Which column holds the cost")
	b.choose("#answer", "Cost")
	b.click("#obstacle .primary")
	b.shows("#obstacle", "What is the budget?")
	b.expect(`text("#grid-head .cell:has(small)")`, "NAME Project | COST Cost | VALUE Benefit")
	b.shows(".row.skipped", "Take back Total 235 70 235 Left out: a totals row")

	// 2. The budget, typed and dragged.
	b.typeInto("#budget", "90"+kb.Enter)
	b.settled("160")
	b.expect(`text(".row.in .name") + ", " + text("#status")`, "Roof | Bob's lift, Proved optimal")
	from, y := b.place("#slider", 0.5)
	to, _ := b.place("#slider", 85.0/180)
	b.must(b.mouse(press, from+30, y))
	b.must(b.mouse(drag, to, y))
	b.settled("135") // before the button is let go
	b.must(b.mouse(release, to, y))
	b.shows("#changes", "Came in Door Went out Bob's lift")
	b.click("#undo")
	b.settled("160")

	// 3. A pin and its cost, the reasons, and the layers.
	b.shows("#row4 .why", "Taking it loses 25")
	b.click("#row4 .name")
	b.shows("#detail", "Would come in Door Would go out Bob's lift")
	b.click("#row4 .include")
	b.shows("#pins", "Door Loses 25 Benefit")
	b.expect(`text("#value-change")`, "−25")
	b.click("#tab-layers")
	b.click("#dot4")
	b.shows("#detail", "Statue Out Never: it is over the budget on its own")
	b.click("#pins button")
	b.settled("160")

	// 4. Rules from menus, their use, and a clash.
	b.click("#show-rule-form")
	b.typeInto("#rule-amount", "1")
	b.choose("#rule-scope", "For each Team")
	b.click("#add-rule")
	b.shows("#rules", "Count at most 1 per Team Loses 25 Benefit North 1 of 1 South 1 of 1")
	b.click("#tab-items")
	b.click("#row2 .include")
	b.shows("#pins", "Roof Loses nothing")
	b.click("#row3 .include")
	b.shows("#obstacle", "No plan is possible")
	b.expect(`text("li.clash .title > bdi") + ", " + text(".use.clash")`, "Count at most 1 per Team | Roof | Bob's lift, North")
	b.click("#pins button")
	b.settled("115")
	b.click("#notices button")
	b.shows("#rules", "Prerequisites in Needs")

	b.reload()
	b.settled("115")
	b.shows("#pins", "Bob's lift Loses 20 Benefit")

	// 5. The runners-up side by side.
	b.click("#rules button[name^='remove rule']")
	b.settled("160")
	b.click("#tab-compare")
	b.expect(`text("#plans .value td") + ", " + text("#plans tbody:last-child tr:first-child")`, "160 | 135, Roof In Out")

	// 6. The downloads.
	if plan := b.download("csv", "works-plan.csv"); !strings.Contains(plan, "Bob's lift,North,40,30,70,,1") || !strings.Contains(plan, "Door,South,30,20,45,,0") {
		t.Errorf("the plan is\n%s", plan)
	}
	if book := b.download("xlsx", "works-plan.xlsx"); !strings.HasPrefix(book, "PK") {
		t.Errorf("the workbook starts with %.20q", book)
	}
	if report := b.download("html", "works-report.html"); !strings.Contains(report, "Proved optimal") || !strings.Contains(report, "The prerequisites") {
		t.Error("the report lacks the plan or its rules")
	} else if strings.Contains(strings.ReplaceAll(report, "--capacity", ""), "apacity") || strings.Contains(report, "must-have") {
		t.Error("the report does not use the page's words")
	}
}

func TestPastedCellsStayTextAndWorkByKeyboard(t *testing.T) {
	b, _ := serve(t)
	b.shows("#examples", "Projects")
	cells := fmt.Sprintf("name\tcost\tvalue\t%[1]s\na%[1]s\t2\t5\tb%[1]s\nb\t2\t4\tx\nc\t2\t3\tx\n", strings.ReplaceAll(hostile, `"`, ""))
	b.eval(fmt.Sprintf(`(clipboardData => {
		clipboardData.setData("text/plain", %q);
		document.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
	})(new DataTransfer())`, cells))
	b.typeInto("#budget", "4"+kb.Enter)
	b.settled("9")
	b.press(kb.Tab + strings.Repeat(kb.ArrowRight, 2))
	b.settled("12")

	b.eval(`$("#grid")[0].focus()`)
	b.press(kb.ArrowDown + "b")
	b.settled("7")
	b.shows("#pins", "<img class=hostile")
	b.press("b")
	b.settled("12")
	b.eval(`$("#tab-items")[0].focus()`)
	b.press(kb.ArrowRight)
	b.expect(`$("#dots use").length + " " + $("#ring text")[0].textContent.startsWith("a'></title>")`, "3 true")
	b.expect(`$(".hostile, [onerror]").length + " " + $("script").length`, "0 1")
	for _, tab := range []string{"items", "layers", "compare"} {
		b.eval(`$("#tab-` + tab + `")[0].click()`)
		b.expectFit(340)
	}
}

func TestAChangeFarFromTheTotalsSaysWhatItDid(t *testing.T) {
	b, _ := serve(t, tempFile(t, "works.csv", works), "--weight", "Cost", "--capacity", "90")
	b.expectFit(360)
	b.settled("160")
	b.eval(`$("#views")[0].scrollIntoView()`)
	b.click("#row4 .include")
	b.shows("#toast", "Total Benefit 135 (−25)")
	b.click("#row6 .include")
	b.shows("#toast", "No plan is possible")
}

func TestARulesAmountChangesWhateverItsHeadersHold(t *testing.T) {
	const table = "name,cost,value,a <= b per c,x = y\np,1,5,2,u = v\nq,1,4,2,u = v\nr,1,1,2,w\n"
	b, _ := serve(t, tempFile(t, "odd.csv", table), "--weight", "cost", "--value", "value", "--rule", `"a <= b per c"<=2 where "x = y" = "u = v"`)
	b.settled("6")
	b.click("#rules [name^=change]")
	b.press("4" + kb.Enter)
	b.settled("10")
	b.shows("#rules", `"a <= b per c" at most 4 where x = y is u = v`)
}

func TestALongSolveAndOtherTrouble(t *testing.T) {
	b, stop := serve(t, tempFile(t, "hard.txt", testkit.Endless()), "--memory-limit", "2GiB")
	b.shows("#progress", "Best so far")
	b.typeInto("#budget", "lots"+kb.Enter)
	b.shows("#obstacle", `The budget "lots"`)
	b.typeInto("#budget", "50%"+kb.Enter)
	b.shows("#summary", "Looking for the best plan Solving")
	b.typeInto("#budget", "0"+kb.Enter) // takes the place of the endless search
	b.expect(`text("#value") + ", " + text("#status")`, "0, Proved optimal")

	b.drop("picture.png", "\x00\x01\x02\x00\x00\x03")
	b.shows("#obstacle", "This file cannot be used")

	for k, total := range []string{"1,533,000", "1,211", "5,261.56"} {
		b.click("#close-file")
		b.click(fmt.Sprintf("#examples button:nth-child(%d)", k+1))
		b.settled(total)
	}
	stop()
	b.click("#row2 .exclude")
	b.shows("#obstacle", "no longer running")
}

func randomTable(items int) string {
	random, text := rand.New(rand.NewPCG(1, 2)), []byte("Item,Cost,Value\n")
	for i := range items {
		text = fmt.Appendf(text, "Item %d,%.2f,%d\n", i+1, 1+1000*random.Float64(), 1+random.IntN(10_000))
	}
	return string(text)
}

func TestALongTableKeepsFewRowsInTheDocument(t *testing.T) {
	b, _ := serve(t, tempFile(t, "long.csv", randomTable(50_000)), "--capacity", "0")
	b.shows("#of-items", "of 50,000")
	b.eval(`$("#grid")[0].focus()`)
	b.press(kb.End)
	b.expect(`text("[aria-selected=true] .name") + " " + ($(".row").length < 100)`, "Item 50000 true")
	b.typeInto("#search", "item 4321"+kb.Enter)
	b.expect(`$(".row").length`, "11")
}

// BenchmarkChange times a change of the budget in the browser, from the field's event to
// the first frame after the new plan is in the document. The slower answers are waited
// for, but not timed.
func BenchmarkChange(b *testing.B) {
	for _, items := range []int{1000, 50_000} {
		b.Run(fmt.Sprint(items), func(b *testing.B) {
			page, _ := serve(b, tempFile(b, "items.csv", randomTable(items)), "--capacity", "30%")
			page.must(page.resize(1360, 850))
			page.shows("#status", "Proved optimal")
			var total, slowest float64
			for k := 0; b.Loop(); k++ {
				page.expect(`$("#work")[0].ariaBusy`, "false")
				page.eval(fmt.Sprintf(`((field, start) => {
					window.took = 0;
					new MutationObserver((_, observer) => {
						observer.disconnect();
						requestAnimationFrame(() => setTimeout(() => { window.took = performance.now() - start; }));
					}).observe($("#value")[0], { childList: true });
					field.value = "%d%%";
					for (const type of ["input", "change"]) field.dispatchEvent(new Event(type));
				})($("#budget")[0], performance.now())`, 31+k%20))
				page.expect("window.took > 0", "true")
				var took float64
				_, _ = fmt.Sscan(page.eval("window.took"), &took)
				total, slowest = total+took, max(slowest, took)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(total/float64(b.N), "ms/change")
			b.ReportMetric(slowest, "ms/slowest")
		})
	}
}

// BenchmarkScroll times the frames of a long table that moves by a screenful in each.
func BenchmarkScroll(b *testing.B) {
	page, _ := serve(b, tempFile(b, "items.csv", randomTable(50_000)), "--capacity", "30%")
	page.must(page.resize(1360, 850))
	page.shows("#row2 .why", "it")
	const frames = 100
	var total float64
	for b.Loop() {
		page.eval(fmt.Sprintf(`(async (grid, start) => {
			window.took = 0;
			for (let k = 0; k < %d; k++) {
				grid.scrollTop = (grid.scrollTop + grid.clientHeight) %% (grid.scrollHeight - grid.clientHeight);
				await new Promise(requestAnimationFrame);
			}
			window.took = performance.now() - start;
		})($("#grid")[0], performance.now())`, frames))
		page.expect("window.took > 0", "true")
		var took float64
		_, _ = fmt.Sscan(page.eval("window.took"), &took)
		total += took
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(total/float64(b.N)/frames, "ms/frame")
}

// BenchmarkFirstPlan times the page from the start of its loading to the plan of an example.
func BenchmarkFirstPlan(b *testing.B) {
	var total float64
	for b.Loop() {
		page := start(b)
		page.eval(`new MutationObserver(() => { window.took ??= performance.now(); }).observe($("#value")[0], { childList: true }) ?? $("#examples button")[0].click()`)
		page.expect("window.took > 0", "true")
		var took float64
		_, _ = fmt.Sscan(page.eval("window.took"), &took)
		total += took
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(total/float64(b.N), "ms/start")
}
