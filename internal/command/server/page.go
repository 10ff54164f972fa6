package server

// This file serves the page's files, and passes its calls on.

import (
	"cmp"
	"net/http"
	"path"
	"strconv"
	"strings"
	"time"

	"github.com/paretopack/paretopack/internal/command/page"
	"github.com/paretopack/paretopack/internal/study/option"
)

// MaxFile is the most bytes that [Server.Open] takes.
const MaxFile = page.MaxFile

// Open has the page start with this file and these options. Call it before [Server.Serve].
// The path is "-" for standard input.
func (s *Server) Open(path string, content []byte, flags option.List) error {
	return s.page.StartWith(path, content, flags)
}

func (s *Server) pageCall(name string) handler {
	return func(w http.ResponseWriter, r *http.Request) (err error) {
		query := r.URL.Query()
		c := page.Call{Name: name, Tab: query.Get("tab"), About: query.Get("about")}
		c.Turn, _ = strconv.Atoi(query.Get("turn"))
		leave := func() {}
		if name == "open" {
			c.Body, leave, err = s.admitWithBody(w, r)
		} else {
			c.Body, err = readBody(w, r, maxQuestion)
		}
		if err != nil {
			return err
		}
		defer leave()
		w.Header().Set("Content-Type", "application/octet-stream")
		return s.page.Answer(r.Context(), c, flushing{w})
	}
}

// flushing sends each part of an answer at once.
type flushing struct{ w http.ResponseWriter }

func (f flushing) Write(part []byte) (int, error) {
	control := http.NewResponseController(f.w)
	_ = control.SetWriteDeadline(time.Now().Add(transferTime))
	n, err := f.w.Write(part)
	return n, cmp.Or(err, control.Flush())
}

// contentTypes is fixed, because the system's own table is wrong on some machines.
var contentTypes = map[string]string{".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}

// serveAsset serves the page's files. They hold nothing of the user's, so they need no token.
func serveAsset(w http.ResponseWriter, r *http.Request) {
	name := cmp.Or(strings.TrimPrefix(r.URL.Path, "/"), "web/index.html")
	content := page.Asset(name)
	if len(content) == 0 {
		http.NotFound(w, r)
		return
	}
	_ = reply(w, contentTypes[path.Ext(name)]+"; charset=utf-8", content)
}
