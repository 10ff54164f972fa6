package server

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/paretopack/paretopack/internal/command/page"
	"github.com/paretopack/paretopack/internal/testkit"
)

const items = "name,team,cost,value\na,x,6,30\nb,x,5,22\nc,y,5,21\n"

// client calls a server of its own.
type client struct {
	testing.TB
	*Server
	home string
	stop func()
}

func newClient(tb testing.TB, timeLimit time.Duration) client {
	tb.Helper()
	s, err := Listen(0, Limits{Time: timeLimit, Memory: 2 << 30, Threads: 1})
	if err != nil {
		tb.Fatal(err)
	}
	ctx, cancel := context.WithCancel(tb.Context())
	var serving sync.WaitGroup
	serving.Go(func() {
		if err := s.Serve(ctx); err != nil {
			tb.Error(err)
		}
	})
	c := client{tb, s, "http://127.0.0.1:" + s.port, func() {
		cancel()
		http.DefaultClient.CloseIdleConnections()
		serving.Wait()
	}}
	tb.Cleanup(c.stop)
	return c
}

func (c client) request(ctx context.Context, target string, body io.Reader) *http.Request {
	r, _ := http.NewRequestWithContext(ctx, http.MethodPost, c.home+target, body)
	r.Header.Set("Authorization", "Bearer "+c.token)
	return r
}

// send returns the status 0 and the error if there is no response.
func send(r *http.Request) (status int, body string, header http.Header) {
	response, err := http.DefaultClient.Do(r)
	if err != nil {
		return 0, err.Error(), nil
	}
	defer func() { _ = response.Body.Close() }()
	content, _ := io.ReadAll(response.Body)
	return response.StatusCode, string(content), response.Header
}

func (c client) expect(r *http.Request, status int, parts ...string) http.Header {
	c.Helper()
	got, body, header := send(r)
	for _, part := range append(parts, "") {
		if got != status || !strings.Contains(body, part) {
			c.Errorf("%s: got %d %.400s, want %d with %q", r.URL.RequestURI(), got, body, status, part)
			break
		}
	}
	return header
}

func (c client) post(target, body string, status int, parts ...string) http.Header {
	c.Helper()
	return c.expect(c.request(c.Context(), target, strings.NewReader(body)), status, parts...)
}

// awaitBusy waits until so many requests are at work.
func (c client) awaitBusy(n int) {
	c.Helper()
	for range 3000 {
		if len(c.slots) == n {
			return
		}
		time.Sleep(10 * time.Millisecond)
	}
	c.Fatalf("%d requests are at work, want %d", len(c.slots), n)
}

func TestTheAPIAnswersEachCommand(t *testing.T) {
	c := newClient(t, time.Minute)
	rule := "&rule=" + url.QueryEscape("count <= 1 per team") + "&rule=" + url.QueryEscape("count = 1 where team = x")
	c.post("/api/solve?capacity=10", items, 200, `"schema":1`, `"status":"optimal","value":43,`)
	c.post("/api/solve?capacity=11"+rule, items, 200, `"schema":2`, `"value":51,`)
	c.post("/api/solve?capacity=4"+rule, items, 200, `"status":"infeasible"`, `"conflict":[`)
	c.post("/api/explain?capacity=10&item=a", items, 200, `"flipped_value":30`)
	c.post("/api/top?capacity=10&k=2", items, 200, `{"rank":1,"value":43`, "\n"+`{"rank":2,"value":30`)
	c.post("/api/curve?to=6", items, 200, `{"capacity":5,"value":22}`+"\n"+`{"capacity":6,"value":30}`)
}

func TestTheAPIRefusesBadInput(t *testing.T) {
	c := newClient(t, time.Minute)
	for target, want := range map[string]string{
		"/api/solve":                            "no capacity",
		"/api/solve?capacity=40%":               "URL-encoded",
		"/api/solve?capacity=9&rule=count<=1;x": "URL-encoded",
		"/api/solve?capacity=9&rules=my.rules":  `no parameter \"rules\"`,
		"/api/solve?capacity=9&output=plan.csv": `no parameter \"output\"`,
		"/api/explain?capacity=9&item=z":        "no item is named",
		"/api/top?capacity=9&k=0":               "whole number",
	} {
		c.post(target, items, 400, `{"error":"`, want)
	}
	c.post("/api/solve?capacity=9", "", 400, `{"error":"`)
	c.post("/api/verify", items, 404, `{"error":"`)
}

func TestOnlyTheTokensHolderGetsIn(t *testing.T) {
	c := newClient(t, time.Minute)
	for _, test := range []struct {
		change func(*http.Request)
		status int
	}{
		{func(r *http.Request) { r.Header.Del("Authorization") }, 401},
		{func(r *http.Request) { r.Header.Set("Authorization", "Bearer "+strings.ToLower(c.token)) }, 401},
		{func(r *http.Request) { r.Header.Set("Authorization", "Bearer ") }, 401},
		{func(r *http.Request) { r.Host = "other.example:" + c.port }, 403},
		{func(r *http.Request) { r.Host = "127.0.0.1" }, 403},
		{func(r *http.Request) { r.Header.Set("Origin", "http://other.example") }, 403},
		{func(r *http.Request) { r.Header.Set("Origin", "null") }, 403},
		{func(r *http.Request) { r.Method = http.MethodGet }, 405},
		{func(r *http.Request) { r.Header.Set("Origin", c.home) }, 200},
		{func(r *http.Request) { r.Host = "localhost:" + c.port }, 200},
	} {
		for _, target := range []string{"/api/solve?capacity=10", "/api/page/start"} {
			r := c.request(t.Context(), target, strings.NewReader(items))
			test.change(r)
			c.expect(r, test.status)
		}
	}
	if other := newClient(t, time.Minute); other.token == c.token || len(c.token) < 26 {
		t.Errorf("the tokens are %q and %q", c.token, other.token)
	}
}

func TestOnlyThePagesOwnFilesAreServed(t *testing.T) {
	c := newClient(t, time.Minute)
	for target, status := range map[string]int{
		"/": 200, "/web/main.js": 200, "/view/theme.css": 200, "/web/": 404, "/server.go": 404, "/web/../server.go": 404, "/web/protocol.d.ts": 404,
	} {
		r, _ := http.NewRequestWithContext(t.Context(), http.MethodGet, c.home+target, nil)
		if policy := c.expect(r, status).Get("Content-Security-Policy"); !strings.Contains(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") {
			t.Errorf("%s has the policy %q", target, policy)
		}
	}
}

type zeros struct{}

func (zeros) Read(p []byte) (int, error) {
	clear(p)
	return len(p), nil
}

func TestOversizedBodiesAreRefused(t *testing.T) {
	c := newClient(t, time.Minute)
	announced := c.request(t.Context(), "/api/solve", io.LimitReader(zeros{}, maxBody+1))
	announced.ContentLength = maxBody + 1
	announced.Header.Set("Expect", "100-continue")
	c.expect(announced, 413, "64 MiB")

	var book bytes.Buffer
	archive := zip.NewWriter(&book)
	_, _ = archive.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", UncompressedSize64: page.MaxUnzipped + 1})
	_ = archive.Close()
	c.post("/api/page/open", book.String(), 413, "unzipped workbook")

	if !testing.Short() {
		c.expect(c.request(t.Context(), "/api/solve", io.LimitReader(zeros{}, maxBody+1)), 413, "64 MiB")
		var packed bytes.Buffer
		packer, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
		_, _ = io.CopyN(packer, zeros{}, maxBody+1)
		_ = packer.Close()
		c.post("/api/solve", packed.String(), 413, "gunzipping")
	}
	c.awaitBusy(0)
}

func TestTheServersLimitsOverrideARequests(t *testing.T) {
	c := newClient(t, 20*time.Millisecond)
	header := c.post("/api/solve?time-limit=1h&memory-limit=1TiB&threads=99", testkit.Endless(), 200, `"status":"time_limit"`, `"bound":`)
	if status := header.Get("Paretopack-Status"); status != "time_limit" {
		t.Errorf("the header says %q", status)
	}
	c = newClient(t, time.Minute)
	c.limits.Memory = maxAtOnce << 20
	c.post("/api/solve?memory-limit=1TiB", testkit.Endless(), 200, `"status":"memory_limit"`)
}

func TestAFullServerRefusesUntilRequestsAreCancelled(t *testing.T) {
	c := newClient(t, time.Hour)
	var uploads sync.WaitGroup
	var bodies []*io.PipeWriter
	for range maxAtOnce { // their bodies never end
		body, writer := io.Pipe()
		bodies = append(bodies, writer)
		uploads.Go(func() { send(c.request(t.Context(), "/api/solve", body)) })
	}
	c.awaitBusy(maxAtOnce)
	if header := c.post("/api/solve?capacity=10", items, 429, "4 requests at once"); header.Get("Retry-After") == "" {
		t.Error("the refusal does not say when to try again")
	}
	for _, body := range bodies {
		_ = body.CloseWithError(context.Canceled)
	}
	uploads.Wait()
	c.awaitBusy(0)
	c.post("/api/solve?capacity=10", items, 200, `"value":43,`)
}

// open hands a file to the page's service.
func (c client) open(name, content string) (id string) {
	c.Helper()
	_, body, _ := send(c.request(c.Context(), "/api/page/open?about="+name, strings.NewReader(content)))
	var opened struct{ ID string }
	if err := json.Unmarshal([]byte(body), &opened); err != nil || opened.ID == "" {
		c.Fatalf("%s: %v", body, err)
	}
	return opened.ID
}

func questionBody(file, flags string) io.Reader {
	return strings.NewReader(fmt.Sprintf(`{"file": %q, "flags": %s}`, file, flags))
}

func TestManyConcurrentAndCancelledRequests(t *testing.T) {
	c := newClient(t, time.Hour)
	file, endless := c.open("items.csv", items), c.open("hard.txt", testkit.Endless())
	var all sync.WaitGroup
	for k := range 90 {
		all.Go(func() {
			brief, cancel := context.WithTimeout(t.Context(), time.Duration(k)*time.Millisecond)
			defer cancel()
			command := []string{"solve", "explain", "top", "curve"}[k%4]
			switch k % 5 {
			case 0:
				send(c.request(brief, "/api/"+command, strings.NewReader(testkit.Endless())))
			case 1:
				send(c.request(brief, "/api/page/plan?tab=a", questionBody(endless, `[]`)))
			case 2:
				send(c.request(t.Context(), fmt.Sprintf("/api/page/plan?tab=b&turn=%d", k), questionBody(file, `[["capacity", "10"]]`)))
			default:
				capacity, want := 10+k%2, []string{`"value":43`, `"value":52`}[k%2]
				status, body, _ := send(c.request(t.Context(), fmt.Sprintf("/api/%s?capacity=%d", command, capacity), strings.NewReader(items)))
				if status != 429 && (status != 200 || !strings.Contains(body, want)) {
					t.Errorf("%s at %d: %d %s", command, capacity, status, body)
				}
			}
		})
	}
	all.Wait()
	c.awaitBusy(0)
	c.post("/api/solve?capacity=10", items, 200, `"value":43,`)
}

func TestStoppingTheServerEndsItsSearches(t *testing.T) {
	c := newClient(t, time.Hour)
	var asking sync.WaitGroup
	asking.Go(func() { send(c.request(t.Context(), "/api/solve", strings.NewReader(testkit.Endless()))) })
	c.awaitBusy(1)
	c.stop()
	asking.Wait()
	c.awaitBusy(0)
}
