package server

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"net/http"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/internal/present/view"
	"github.com/paretopack/paretopack/internal/study/option"
)

// opened is what a page knows of a file.
type opened struct {
	ID      string      `json:"id"`
	Name    string      `json:"name"`
	Unsaved bool        `json:"unsaved"`
	Flags   option.List `json:"flags"`
}

// file is an input in memory. Its name is only ever shown, never opened.
type file struct {
	opened
	path     string // what a command line calls it
	content  []byte
	checksum [sha256.Size]byte
	// sheets spares a workbook from being parsed again at each change.
	sheets atomic.Pointer[table.Cache]
	plans  plans
}

func (f *file) watch() *table.Watch {
	f.sheets.CompareAndSwap(nil, new(table.Cache))
	return &table.Watch{Reader: bytes.NewReader(f.content), Cache: f.sheets.Load()}
}

func newFile(path string, content []byte, flags option.List) *file {
	return &file{opened: opened{ID: digest(path, string(content)), Name: filepath.Base(path), Flags: append(option.List{}, flags...)}, path: path, content: content, checksum: sha256.Sum256(content)}
}

// digest returns a short name for some texts.
func digest(texts ...string) string {
	sum := sha256.New()
	for _, text := range texts {
		part := sha256.Sum256([]byte(text))
		sum.Write(part[:])
	}
	return hex.EncodeToString(sum.Sum(nil)[:12])
}

type example struct {
	Title string `json:"title"`
	About string `json:"about"`
	File  *file  `json:"file"`
}

var examples = sync.OnceValue(func() []example {
	load := func(name string, flags ...option.Setting) *file {
		content, _ := embedded.ReadFile("examples/" + name)
		f := newFile(name, content, flags)
		f.Unsaved = true
		return f
	}
	return []example{
		{"Projects", "18 projects compete for one budget.", load("projects.csv", option.Setting{"weight", "Cost"}, option.Setting{"capacity", "500000"})},
		{"A team", "Seven players, with quotas by position and club.", load("team.csv", option.Setting{"capacity", "50"},
			option.Setting{"rule", "count = 7"}, option.Setting{"rule", "count = 1 where Position = Keeper"}, option.Setting{"rule", "count <= 2 per Club"})},
		{"Invoices", "Which of them does one payment settle?", load("invoices.csv", option.Setting{"capacity", "5261.56"},
			option.Setting{"name", "Invoice"}, option.Setting{"weight", "Amount"}, option.Setting{"value", "Amount"}, option.Setting{"exact", "true"})},
	}
})

// files holds the inputs that pages have open, so that a change sends only its flags and
// a reload loses nothing.
type files struct {
	lock   sync.Mutex
	given  *file   // on the command line
	recent []*file // the last one was used last
}

const (
	maxFiles  = 100 // bounds the list where files are tiny
	maxParsed = 2   // workbooks, which take several times their size once parsed
)

func (fs *files) add(f *file) {
	fs.lock.Lock()
	defer fs.lock.Unlock()
	fs.recent = append(slices.DeleteFunc(fs.recent, func(other *file) bool { return other.ID == f.ID }), f)
	for i, total := len(fs.recent)-1, 0; i >= 0; i-- {
		if total += len(fs.recent[i].content); total > maxKept || len(fs.recent)-i > maxFiles {
			fs.recent = slices.Delete(fs.recent, 0, i+1)
			break
		}
	}
}

func (fs *files) find(id string) (*file, error) {
	for _, e := range examples() {
		if e.File.ID == id {
			return e.File, nil
		}
	}
	fs.lock.Lock()
	defer fs.lock.Unlock()
	if fs.given != nil && fs.given.ID == id {
		return fs.given, nil
	}
	i := slices.IndexFunc(fs.recent, func(f *file) bool { return f.ID == id })
	if i < 0 {
		return nil, refusal{http.StatusNotFound, "The file is no longer in memory. Open it again: your budget, rules and pins are kept."}
	}
	f := fs.recent[i]
	fs.recent = append(slices.Delete(fs.recent, i, i+1), f)
	for _, older := range fs.recent[:max(0, len(fs.recent)-maxParsed)] {
		older.sheets.Store(nil)
	}
	return f, nil
}

// Open has the page start with this file and these options. Call it before [Server.Serve].
// The path is "-" for standard input.
func (s *Server) Open(path string, content []byte, flags option.List) error {
	if err := checkSize(content); err != nil {
		return err
	}
	f := newFile(path, content, flags)
	if path == "-" {
		f.Name, f.path, f.Unsaved = pastedName, pastedName, true
	}
	f.Flags = respellPins(f, f.Flags)
	s.files.given = f
	return nil
}

// MaxFile is the most bytes that [Server.Open] takes.
const MaxFile = maxBody

const pastedName = "table.txt"

type start struct {
	File     *file     `json:"file"`
	Examples []example `json:"examples"`
	MaxBytes int       `json:"maxBytes"`
}

func (s *Server) start(w http.ResponseWriter, _ *http.Request) error {
	return replyJSON(w, start{s.files.given, examples(), maxBody})
}

// open keeps a file for a page. Pasted cells have no name.
func (s *Server) open(w http.ResponseWriter, r *http.Request) error {
	content, leave, err := s.admitWithBody(w, r)
	if err != nil {
		return err
	}
	defer leave()
	name := r.URL.Query().Get("name")
	name = view.Clip(name[strings.LastIndexAny(name, `/\`)+1:], 255)
	f := newFile(cmp.Or(name, pastedName), content, nil)
	f.Unsaved = name == ""
	s.files.add(f)
	return replyJSON(w, f.opened)
}
