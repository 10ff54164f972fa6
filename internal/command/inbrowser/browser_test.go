package inbrowser

import (
	"flag"
	"fmt"
	"net/url"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// hostile would add elements, attributes or a script wherever it went unescaped.
const hostile = `"'></title></script><img class=hostile src=x onerror=alert(1)>{{.}}`

var (
	singleFile = flag.String("file", "", "drive this `paretopack.html`, from scripts/build-web, in place of the server's page")
	patience   = flag.Duration("patience", 30*time.Second, "how long to wait for the page to show something")
	useFirefox = flag.Bool("firefox", false, "drive Firefox in place of Chromium")
)

// atExit ends the browsers, which all tests share.
var atExit []func()

func TestMain(m *testing.M) {
	m.Run()
	for _, end := range atExit {
		end()
	}
}

type mouseAct int

const (
	hover mouseAct = iota
	press
	drag
	release
)

// driver is what the tests need of a browser's tab.
type driver interface {
	navigate(address string) error
	resize(width, height int64) error
	evaluate(expression string) (string, error)
	mouse(act mouseAct, x, y float64) error
	keys(keys string) error
	control(letter string) error
	screenshot() ([]byte, error)
}

// browser is one page in a headless browser.
type browser struct {
	testing.TB
	driver
	downloads string
}

// visit opens a page that may request only addresses that start with home.
func visit(tb testing.TB, address, home string) browser {
	tb.Helper()
	if testing.Short() {
		tb.Skip("starts a browser")
	}
	b := browser{TB: tb}
	if *useFirefox {
		b.driver, b.downloads = newFirefox(tb)
	} else {
		b.driver, b.downloads = newChromium(tb, home)
	}
	b.must(b.resize(1280, 1500))
	b.must(b.navigate(address))
	return b
}

func visitFile(tb testing.TB, name, content string) browser {
	tb.Helper()
	address := (&url.URL{Scheme: "file", Path: filepath.ToSlash(tempFile(tb, name, content))}).String()
	return visit(tb, address, address)
}

func (b browser) must(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func (b browser) press(keys string) {
	b.Helper()
	b.must(b.keys(keys))
}

func (b browser) reload() {
	b.Helper()
	address := b.eval("location.href")
	b.must(b.navigate(address))
}

// eval returns a JavaScript expression as text. It may use $(selector) for the elements, and
// text(selector) for their visible words.
func (b browser) eval(expression string) string {
	b.Helper()
	got, err := b.evaluate(`(() => {
		const $ = s => [...document.querySelectorAll(s)];
		const text = s => $(s).filter(e => e.checkVisibility()).map(e => e.innerText.replace(/\s+/g, " ").trim()).join(" | ");
		return String(` + expression + `) })()`)
	if err != nil {
		b.Fatalf("%s: %v", expression, err)
	}
	return got
}

// eventually reports whether a condition comes true within a generous time.
func eventually(holds func() bool) bool {
	for end := time.Now().Add(*patience); time.Now().Before(end); {
		if holds() {
			return true
		}
		time.Sleep(30 * time.Millisecond)
	}
	return false
}

// scene describes the page for a test that fails.
func (b browser) scene() string {
	return "\nThe page says: " + b.eval(`text("#summary, #carried, #toast, #welcome-error, dialog .note, #starting")`)
}

// expect waits for an expression to read as want.
func (b browser) expect(expression, want string) {
	b.Helper()
	if !eventually(func() bool { return b.eval(expression) == want }) {
		b.Fatalf("%s is %q, want %q%s", expression, b.eval(expression), want, b.scene())
	}
}

// shows waits for the visible text of some elements to hold want.
func (b browser) shows(selector, want string) {
	b.Helper()
	expression := fmt.Sprintf("text(%q)", selector)
	if !eventually(func() bool { return strings.Contains(b.eval(expression), want) }) {
		b.Fatalf("%s shows %q, want %q%s", selector, b.eval(expression), want, b.scene())
	}
}

// place returns a point in an element, at a share of its width.
func (b browser) place(selector string, across float64) (x, y float64) {
	b.Helper()
	b.expect(fmt.Sprintf("(e => e?.checkVisibility() && !e.disabled && (e.scrollIntoView({ block: 'nearest' }), true))($(%q)[0])", selector), "true")
	at := b.eval(fmt.Sprintf(`(r => [r.x + r.width * %v, r.y + r.height / 2].join(" "))($(%q)[0].getBoundingClientRect())`, across, selector))
	if _, err := fmt.Sscan(at, &x, &y); err != nil {
		b.Fatal(err)
	}
	return x, y
}

func (b browser) hover(selector string) {
	b.Helper()
	x, y := b.place(selector, 0.5)
	b.must(b.mouse(hover, x, y))
}

func (b browser) click(selector string) {
	b.Helper()
	x, y := b.place(selector, 0.5)
	b.must(b.mouse(press, x, y))
	b.must(b.mouse(release, x, y))
}

// choose picks a menu's option by its label.
func (b browser) choose(selector, label string) {
	b.Helper()
	b.expect(fmt.Sprintf(`(menu => {
		const option = [...menu?.options ?? []].find(o => o.text === %q);
		return option && (option.selected = true) && menu.dispatchEvent(new Event("change"));
	})($(%q)[0])`, label, selector), "true")
}

// typeInto replaces a field's text.
func (b browser) typeInto(selector, keys string) {
	b.Helper()
	b.click(selector)
	b.eval("document.activeElement.select()")
	b.press(keys)
}

func (b browser) expectFit(width int64) {
	b.Helper()
	b.must(b.resize(width, 700))
	b.expect(`innerWidth + " " + (document.documentElement.scrollWidth <= innerWidth ||
		$("body *").filter(e => e.getBoundingClientRect().right > innerWidth).slice(0, 6).map(e => e.tagName + "#" + e.id + " " + e.getBoundingClientRect().right))`, fmt.Sprint(width, true))
}
