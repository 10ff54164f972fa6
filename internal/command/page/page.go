// Package page is the page on which planners try things. It knows nothing of HTTP, so that
// "paretopack serve" and the single HTML file, whose solver is WebAssembly, are one page.
//
// The scripts, in the folder web, keep the user's choices as flags of the command. They
// hand over a file once (files.go), and then ask about it after each change (change.go).
// The messages have the names that web/protocol.d.ts gives them, and are described there.
package page

import (
	"context"
	"embed"
	"encoding/json"
	"io"
	"strings"
	"time"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/present/view"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// Service answers the calls of any number of tabs. It is safe for concurrent use.
type Service struct {
	// Time and Limits bound each call. The user may allow one search more time.
	Time   time.Duration
	Limits study.Limits
	// Admit, unless it is nil, waits until a question may be worked on.
	Admit func(context.Context) (leave func(), err error)

	files files
	tabs  tabs
}

// Call is one request of the scripts.
type Call struct {
	Name string
	// Tab names the browser's tab, and Turn counts its calls, which may arrive out of order.
	Tab  string
	Turn int
	// About is the name of the file to open, or the kind of question to stop.
	About string
	Body  []byte
}

// The codes of the errors that the scripts answer by handing over a file again, or by asking for a plan.
const (
	NoSuchFile message.Code = "no_such_file"
	NoSuchPlan message.Code = "no_such_plan"
)

// Calls lists the names of the calls.
var Calls = []string{"start", "open", "stop", "plan", "item", "download", "carry", "check", "budget", "take"}

// Answer writes the answer to a call, each part as soon as it is known. It returns an error
// only if it has written nothing.
func (s *Service) Answer(ctx context.Context, c Call, w io.Writer) error {
	return study.Guard(func() error {
		switch c.Name {
		case "start":
			return reply(w, s.files.start())
		case "open":
			return s.open(c, w)
		case "stop":
			s.tabs.stop(c.Tab, c.About)
			return nil
		}
		return s.ask(ctx, c, w)
	})
}

type question struct {
	File     string
	Flags    option.List
	Have     struct{ Table, Curve, Reach, Mark string }
	Stopped  string // the plan of a stopped search, as keep wrote it
	Longer   int    // how many times the user has asked for more time
	Again    bool   // search although there is a stopped plan
	PlanOnly bool
	Differ   int
	Item     int
	As       string
	Text     string
	Units    map[int]json.Number
	From     *question // the work that choices are carried over from
}

// call is a question at work.
type call struct {
	question
	*Service
	file *file
	out  io.Writer
	// request ends when nobody wants the answer any more. search also ends at the
	// user's word.
	request, search context.Context
}

var questions = map[string]func(*call) error{
	"plan": (*call).plan, "item": (*call).item, "download": (*call).download,
	"carry": (*call).carry, "check": (*call).check, "budget": (*call).budget, "take": (*call).take,
}

// ask answers a question, in place of the tab's last one of this kind.
func (s *Service) ask(ctx context.Context, from Call, w io.Writer) (err error) {
	c := &call{Service: s, out: w}
	if err := json.Unmarshal(from.Body, &c.question); err != nil {
		return err
	}
	c.file, err = s.files.find(c.File)
	if err != nil {
		return err
	}
	if _, err := s.files.bins(c.Flags); err != nil {
		return err
	}
	var end func()
	c.request, c.search, end = s.tabs.begin(ctx, jobKey{from.Tab, strings.TrimSpace(from.Name + " " + c.As)}, from.Turn)
	defer end()
	if s.Admit != nil {
		leave, err := s.Admit(c.request)
		if err != nil {
			return err
		}
		defer leave()
	}
	if err := c.request.Err(); err != nil {
		return err
	}
	return questions[from.Name](c)
}

// key stands for the problem of a question, and basis for all of that but its budget.
func (c *call) key() string   { return digest(c.File, digestOf(c.Flags)) }
func (c *call) basis() string { return digest(c.File, digestOf(c.Flags.Without("capacity"))) }

// limit returns the time for the question's search, which grows fivefold at each request for more.
func (c *call) limit() time.Duration {
	limit := c.Time
	for k := 0; k < c.Longer && limit < 24*time.Hour; k++ {
		limit *= 5
	}
	return limit
}

// viewOf gives a study the limits and the words of the page.
func (c *call) viewOf(s *study.Study) *view.View {
	s.Limits = c.Limits
	v := view.Of(s)
	v.HasControls = true
	return v
}

// reply sends one line. A tab that has gone is no error.
func reply[T start | opened | detail | update | heading | changed](w io.Writer, answer T) error {
	line, err := json.Marshal(answer)
	if err != nil {
		return message.New("internal", "internal error, please report it: %w", err)
	}
	_, _ = w.Write(append(line, '\n'))
	return nil
}

var (
	//go:embed web/*.html web/*.css web/*.js web/*.svg
	web embed.FS
	//go:embed examples
	exampleFiles embed.FS
)

// Asset returns the page's file at a path such as "web/main.js", or nil.
func Asset(path string) []byte {
	if shared, ok := map[string]string{"view/theme.css": view.Theme, "view/ring.js": view.Ring}[path]; ok {
		return []byte(shared)
	}
	content, _ := web.ReadFile(path)
	return content
}
