package inbrowser

// This file drives Firefox through Marionette, the protocol under its WebDriver: each
// message is its length, a colon, and a JSON array.

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"

	"github.com/paretopack/paretopack/internal/testkit"
)

// firefoxSettings turn off the connections that the browser would make by itself.
const firefoxSettings = `
user_pref("marionette.port", 0);
user_pref("browser.download.folderList", 2);
user_pref("browser.download.dir", %q);
user_pref("browser.download.alwaysOpenPanel", false);
user_pref("network.dns.disabled", true);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
user_pref("network.trr.mode", 5);
user_pref("services.settings.server", "data:,");
user_pref("dom.push.connection.enabled", false);
user_pref("media.gmp-manager.updateEnabled", false);
user_pref("browser.region.network.url", "");
user_pref("app.normandy.enabled", false);
user_pref("datareporting.policy.dataSubmissionEnabled", false);
`

type firefox struct {
	*bufio.ReadWriter
	downloads string
	messages  int
}

var sharedFirefox = sync.OnceValues(func() (*firefox, error) {
	profile, err := os.MkdirTemp("", "paretopack-firefox")
	if err != nil {
		return nil, err
	}
	f := &firefox{downloads: filepath.Join(profile, "downloads")}
	process := exec.Command("firefox-esr", "--headless", "--marionette", "--no-remote", "--profile", profile)
	process.Env = append(os.Environ(), "HOME="+profile, "MOZ_REMOTE_SETTINGS_DEVTOOLS=1", "MOZ_HEADLESS_WIDTH=1400", "MOZ_HEADLESS_HEIGHT=2600")
	if err := errors.Join(os.WriteFile(filepath.Join(profile, "user.js"), fmt.Appendf(nil, firefoxSettings, f.downloads), 0o600), process.Start()); err != nil {
		return nil, err
	}
	atExit = append(atExit, func() {
		if f.ReadWriter == nil || f.command("Marionette:Quit", fields{}, nil) != nil {
			_ = process.Process.Kill()
		}
		_ = process.Wait()
		_ = os.RemoveAll(profile)
	})
	var port []byte
	for end := time.Now().Add(2 * time.Minute); len(port) == 0; time.Sleep(100 * time.Millisecond) {
		if time.Now().After(end) {
			return nil, errors.New("firefox did not start")
		}
		port, _ = os.ReadFile(filepath.Join(profile, "MarionetteActivePort"))
	}
	connection, err := net.Dial("tcp", "127.0.0.1:"+strings.TrimSpace(string(port)))
	if err != nil {
		return nil, err
	}
	f.ReadWriter = bufio.NewReadWriter(bufio.NewReader(connection), bufio.NewWriter(connection))
	if _, err := f.receive(); err != nil { // its greeting
		return nil, err
	}
	return f, f.command("WebDriver:NewSession", fields{}, nil)
})

// newFirefox returns the one tab of all tests, without the work that an earlier one left.
func newFirefox(tb testing.TB) (_ driver, downloads string) {
	tb.Helper()
	if _, err := exec.LookPath("firefox-esr"); err != nil {
		testkit.Missing(tb, "needs firefox-esr on PATH")
	}
	f, err := sharedFirefox()
	if err == nil {
		err = errors.Join(os.RemoveAll(f.downloads), os.Mkdir(f.downloads, 0o700), f.forget(tempFile(tb, "blank.html", "<p>")))
	}
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { _ = f.navigate("about:blank") })
	return f, f.downloads
}

// forget deletes the database that all pages on the disk share. It needs one such page.
func (f *firefox) forget(page string) error {
	if err := f.navigate("file://" + page); err != nil {
		return err
	}
	_, err := f.evaluate(`new Promise((done, failed) => Object.assign(window.indexedDB.deleteDatabase("paretopack"), { onsuccess: () => done(""), onerror: failed }))`)
	return err
}

// fields is a JSON object of the protocol.
type fields map[string]any

func (f *firefox) receive() ([]byte, error) {
	var length int
	if _, err := fmt.Fscanf(f, "%d:", &length); err != nil {
		return nil, err
	}
	text := make([]byte, length)
	_, err := io.ReadFull(f, text)
	return text, err
}

// command sets value, unless that is nil, to the text that the command returns.
func (f *firefox) command(name string, parameters fields, value *string) error {
	f.messages++
	text, _ := json.Marshal([]any{0, f.messages, name, parameters})
	_, _ = fmt.Fprintf(f, "%d:%s", len(text), text)
	if err := f.Flush(); err != nil {
		return err
	}
	text, err := f.receive()
	var answer [4]json.RawMessage
	if err := errors.Join(err, json.Unmarshal(text, &answer)); err != nil {
		return err
	}
	if string(answer[2]) != "null" {
		return fmt.Errorf("%s: %.400s", name, answer[2])
	}
	if value == nil {
		return nil
	}
	return json.Unmarshal(answer[3], &struct{ Value *string }{value})
}

func (f *firefox) navigate(address string) error {
	return f.command("WebDriver:Navigate", fields{"url": address}, nil)
}

func (f *firefox) resize(width, height int64) error {
	return f.command("WebDriver:SetWindowRect", fields{"width": width, "height": height}, nil)
}

func (f *firefox) evaluate(expression string) (text string, err error) {
	err = f.command("WebDriver:ExecuteScript", fields{"script": "return " + expression, "args": []string{}}, &text)
	return text, err
}

func (f *firefox) screenshot() ([]byte, error) { return nil, errors.ErrUnsupported }

func (f *firefox) perform(device string, actions ...fields) error {
	return f.command("WebDriver:PerformActions", fields{"actions": []fields{{"type": device, "id": device, "actions": actions}}}, nil)
}

var webDriverKeys = strings.NewReplacer(kb.Enter, "\ue006", kb.Tab, "\ue004", kb.Escape, "\ue00c", kb.End, "\ue010", kb.ArrowRight, "\ue014", kb.ArrowDown, "\ue015")

func (f *firefox) keys(keys string) error {
	var actions []fields
	for _, key := range webDriverKeys.Replace(keys) {
		actions = append(actions, fields{"type": "keyDown", "value": string(key)}, fields{"type": "keyUp", "value": string(key)})
	}
	return f.perform("key", actions...)
}

func (f *firefox) control(letter string) error {
	const control = "\ue009"
	return errors.Join(f.perform("key", fields{"type": "keyDown", "value": control}), f.keys(letter), f.perform("key", fields{"type": "keyUp", "value": control}))
}

func (f *firefox) mouse(act mouseAct, x, y float64) error {
	move := fields{"type": "pointerMove", "x": int(x), "y": int(y)}
	switch act {
	case press:
		return f.perform("pointer", move, fields{"type": "pointerDown", "button": 0})
	case release:
		return f.perform("pointer", fields{"type": "pointerUp", "button": 0})
	default:
		return f.perform("pointer", move)
	}
}
