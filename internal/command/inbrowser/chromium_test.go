package inbrowser

import (
	"context"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"
	"time"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"github.com/paretopack/paretopack/internal/testkit"
)

// sharedChromium starts the one browser of all tests.
var sharedChromium = sync.OnceValues(func() (context.Context, error) {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath("chromium"), chromedp.DisableGPU, chromedp.WSURLReadTimeout(time.Minute),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // Chromium does not start as root without it
	}
	ctx, end := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, cancel := chromedp.NewContext(ctx)
	atExit = append(atExit, cancel, end)
	return ctx, chromedp.Do(ctx)
})

// chromium is one tab, with storage of its own.
type chromium struct{ ctx context.Context }

// newChromium fails the test on any console message, and on any request for an address
// that does not start with home.
func newChromium(tb testing.TB, home string) (_ driver, downloads string) {
	tb.Helper()
	if _, err := exec.LookPath("chromium"); err != nil {
		testkit.Missing(tb, "needs chromium on PATH")
	}
	ctx, err := sharedChromium()
	if err != nil {
		tb.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(ctx, 4*time.Minute)
	tb.Cleanup(cancel)
	downloads = tb.TempDir()
	ctx, cancel = chromedp.NewContext(ctx, chromedp.WithNewBrowserContext())
	tb.Cleanup(cancel)
	var lock sync.Mutex
	var faults []string
	err = chromedp.Listen(ctx, func(event any) {
		lock.Lock()
		defer lock.Unlock()
		switch e := event.(type) {
		case *network.EventRequestWillBeSent:
			if url := e.Request.URL; !strings.HasPrefix(url, home) && !strings.HasPrefix(url, "data:") && !strings.HasPrefix(url, "blob:") {
				faults = append(faults, url)
			}
		case *log.EventEntryAdded:
			if e.Entry.Source != "network" { // a refusal, which the page shows
				faults = append(faults, e.Entry.Text)
			}
		case *runtime.EventExceptionThrown:
			faults = append(faults, e.ExceptionDetails.Exception.Description)
		case *runtime.EventConsoleAPICalled:
			faults = append(faults, "console."+string(e.Type))
		}
	})
	if err == nil {
		err = chromedp.Do(ctx)
	}
	if err == nil {
		_, err = chromedp.CallBrowser(ctx, cdpbrowser.SetDownloadBehavior,
			cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: downloads, BrowserContextID: chromedp.FromContext(ctx).BrowserContextID})
	}
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() {
		lock.Lock()
		defer lock.Unlock()
		if faults != nil {
			tb.Errorf("the browser reports %q", faults)
		}
	})
	return chromium{ctx}, downloads
}

func (c chromium) navigate(address string) error {
	return chromedp.Do(c.ctx, chromedp.Navigate(address))
}
func (c chromium) keys(keys string) error { return chromedp.Do(c.ctx, chromedp.KeyEvent(keys)) }
func (c chromium) screenshot() ([]byte, error) {
	return chromedp.Run(c.ctx, chromedp.CaptureScreenshot())
}

func (c chromium) resize(width, height int64) error {
	return chromedp.Do(c.ctx, chromedp.EmulateViewport(width, height))
}

func (c chromium) evaluate(expression string) (string, error) {
	return chromedp.Run(c.ctx, chromedp.Evaluate[string](expression))
}

func (c chromium) control(letter string) error {
	upper := strings.ToUpper(letter)
	press := input.DispatchKeyEventParams{Type: "rawKeyDown", Modifiers: 2, Key: letter, Code: "Key" + upper, WindowsVirtualKeyCode: int64(upper[0])}
	if _, err := chromedp.Call(c.ctx, input.DispatchKeyEvent, press); err != nil {
		return err
	}
	press.Type = "keyUp"
	_, err := chromedp.Call(c.ctx, input.DispatchKeyEvent, press)
	return err
}

func (c chromium) mouse(act mouseAct, x, y float64) error {
	switch act {
	case press:
		return chromedp.Do(c.ctx, chromedp.MouseEvent("mousePressed", x, y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
	case drag:
		return chromedp.Do(c.ctx, chromedp.MouseEvent("mouseMoved", x, y, chromedp.ButtonLeft))
	case release:
		return chromedp.Do(c.ctx, chromedp.MouseEvent("mouseReleased", x, y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
	default:
		return chromedp.Do(c.ctx, chromedp.MouseEvent("mouseMoved", x, y))
	}
}
