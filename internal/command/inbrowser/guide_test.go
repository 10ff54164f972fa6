package inbrowser

import (
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/paretopack/paretopack/internal/testkit"
)

var pictures = flag.Bool("pictures", false, "redraw the pictures of docs/guide.md")

// TestTheGuide takes the steps of docs/guide.md, and checks the figures that it quotes.
func TestTheGuide(t *testing.T) {
	b := start(t)
	b.must(b.resize(1488, 930))
	b.picture("guide/start.png")
	b.click("#examples button")
	b.settled("1,533,000")
	b.shows("#row2 .why", "Dropping it loses 236,000")
	b.picture("guide/table.png")

	b.click("#row5 .include")
	b.settled("1,485,000")
	b.shows("#changes", "Went out Solar roof Cold store")
	b.shows("#detail", "You pinned it, so every plan holds it. Loses 48,000 Benefit.")
	b.click("#row4 .name")
	b.shows("#detail", "Would go out")
	b.picture("guide/pin.png")
	b.click("#tab-layers")
	b.shows("#layers", "Each staircase is a layer")
	b.click("#tab-items")

	b.click("#show-rule-form")
	b.typeInto("#rule-amount", "2")
	b.choose("#rule-scope", "For each Department")
	b.click("#add-rule")
	b.settled("1,469,000")
	b.click("#show-rule-form")
	b.choose("#rule-quantity", "Total Hours")
	b.typeInto("#rule-amount", "1200"+kb.Enter)
	b.shows("#rules", "Hours at most 1200 Loses nothing")
	b.click("#rules [name^='change rule=Hours']")
	b.press("1150" + kb.Enter)
	b.shows("#rules", "Hours at most 1150 Loses")
	b.expect("document.activeElement.name", "change rule=Hours <= 1150")
	b.click("#row7 .name")
	b.shows("#detail", "Would go out")
	b.picture("page.png")
	b.click("#undo")
	b.click("#undo")
	b.settled("1,469,000")

	b.click("#row8 .include")
	b.shows("#pins", "Cold store Loses")
	b.click("#row9 .include")
	b.shows("#obstacle", "Count at most 2 per Department: Production Second packing line is pinned Cold store is pinned Staff training is pinned")
	b.picture("guide/clash.png")
	b.click("#undo")
	b.shows("#changes", "Undid the last change The plan stays the same.")
	b.click("#undo")
	b.settled("1,469,000")
	b.click("#tab-compare")
	b.shows("#plans", "No. 6")
	b.picture("guide/compare.png")

	b.click("#close-file")
	b.click("#examples button:nth-child(4)")
	b.settled("7")
	b.picture("guide/bins.png")
}

// picture saves the window under docs, if the flag asks for that.
func (b browser) picture(name string) {
	b.Helper()
	if !*pictures {
		return
	}
	b.expect(`$("#work")[0].ariaBusy === "true"`, "false")
	b.hover(".brand")
	b.eval("document.activeElement.blur()")
	b.expect("document.getAnimations().length", "0")
	image, err := b.screenshot()
	if err == nil {
		err = os.WriteFile(filepath.Join(testkit.Root(b), "docs", name), image, 0o600)
	}
	if err != nil {
		b.Fatal(err)
	}
}
