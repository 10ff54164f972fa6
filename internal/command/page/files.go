package page

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"io"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/internal/present/view"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// opened is what a page knows of a file.
type opened struct {
	ID    string      `json:"id"`
	Name  string      `json:"name"`
	Flags option.List `json:"flags"`
	// Complete is set if the flags are all that is meant, so that none is carried over to them.
	Complete bool `json:"complete"`
}

// file is an input in memory. Its name is only ever shown, never opened.
type file struct {
	ID, Name string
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

func newFile(name string, content []byte) *file {
	name = view.Clip(name[strings.LastIndexAny(name, `/\`)+1:], 254)
	name = cmp.Or(name, pastedName)
	return &file{ID: digest(name, string(content)), Name: name, content: content, checksum: sha256.Sum256(content)}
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
	File  opened `json:"file"`

	file *file
}

var examples = sync.OnceValue(func() []example {
	load := func(title, about, name string, flags option.List) example {
		content, _ := exampleFiles.ReadFile("examples/" + name)
		f := newFile(name, content)
		return example{title, about, opened{f.ID, f.Name, flags, true}, f}
	}
	return []example{
		load("Projects", "18 projects compete for one budget.", "projects.csv", option.List{{"weight", "Cost"}, {"capacity", "500000"}}),
		load("A team", "Seven players, with quotas by position and club.", "team.csv",
			option.List{{"capacity", "50"}, {"rule", "count = 7"}, {"rule", "count = 1 where Position = Keeper"}, {"rule", "count <= 2 per Club"}}),
		load("Invoices", "Which of them does one payment settle?", "invoices.csv",
			option.List{{"capacity", "5261.56"}, {"name", "Invoice"}, {"weight", "Amount"}, {"value", "Amount"}, {"exact", "true"}}),
		load("Cuts", "How few six-metre bars give these pieces?", "cuts.csv", option.List{{packFlag, "true"}, {"capacity", "6000"}, {"kerf", "3"}}),
	}
})

func isExample(f *file) bool {
	return slices.ContainsFunc(examples(), func(e example) bool { return e.file == f })
}

// files holds the inputs that pages have open, so that a change sends only its flags and
// a reload loses nothing.
type files struct {
	lock    sync.Mutex
	given   *opened // on the command line
	run     string  // tells this start with a given file from any other
	lasting []*file // that file, and its bins
	recent  []*file // the last one was used last
}

const (
	maxFiles  = 100 // bounds the list where files are tiny
	maxParsed = 2   // workbooks, which take several times their size once parsed
)

func (fs *files) add(f *file) {
	fs.lock.Lock()
	defer fs.lock.Unlock()
	if slices.ContainsFunc(fs.recent, func(other *file) bool { return other.ID == f.ID }) {
		return // and its plans stay
	}
	fs.recent = append(fs.recent, f)
	for i, total := len(fs.recent)-1, 0; i >= 0; i-- {
		total += len(fs.recent[i].content)
		if total > maxKept || len(fs.recent)-i > maxFiles {
			fs.recent = slices.Delete(fs.recent, 0, i+1)
			break
		}
	}
}

func (fs *files) find(id string) (*file, error) {
	for _, e := range examples() {
		if e.File.ID == id {
			return e.file, nil
		}
	}
	fs.lock.Lock()
	defer fs.lock.Unlock()
	if i := slices.IndexFunc(fs.lasting, func(f *file) bool { return f.ID == id }); i >= 0 {
		return fs.lasting[i], nil
	}
	i := slices.IndexFunc(fs.recent, func(f *file) bool { return f.ID == id })
	if i < 0 {
		return nil, message.New(NoSuchFile, "The file is no longer in memory. Open it again.")
	}
	f := fs.recent[i]
	fs.recent = append(slices.Delete(fs.recent, i, i+1), f)
	for _, older := range fs.recent[:max(0, len(fs.recent)-maxParsed)] {
		older.sheets.Store(nil)
	}
	return f, nil
}

// bins returns the table of bins that some flags name, or nil if they name none.
func (fs *files) bins(flags option.List) (*file, error) {
	if !flags.Has(binsFlag) {
		return nil, nil //nolint:nilnil // most work has no bins
	}
	return fs.find(valueOf(flags, binsFlag))
}

// take keeps a table, or the tables within saved work. The given flags overrule the saved ones.
func (fs *files) take(name string, content []byte, given option.List) (opened, error) {
	if err := CheckSize(content); err != nil {
		return opened{}, err
	}
	work, err := study.ParseWork(content)
	if err != nil {
		return opened{}, message.New("in_file", "%s %w", name, err)
	}
	f, flags := newFile(name, content), append(option.List{}, given...)
	if work != nil {
		f, flags = newFile(work.Table.Name, work.Table.Content()), append(work.Under(given), given...)
		if work.Command == "pack" {
			flags = flags.With(option.Setting{packFlag, "true"})
		}
		if work.Bins != nil {
			bins := newFile(work.Bins.Name, work.Bins.Content())
			fs.add(bins)
			flags, err = flags.With(option.Setting{binsFlag, bins.ID}), CheckSize(bins.content)
		}
		if err := cmp.Or(err, CheckSize(f.content)); err != nil {
			return opened{}, err
		}
	}
	fs.add(f)
	if flags.Has("include") || flags.Has("exclude") {
		flags = fs.respellPins(f, flags)
	}
	return opened{f.ID, f.Name, append(option.List{}, flags...), work != nil || len(given) > 0}, nil
}

// StartWith has the page start with this file and these options. Call it before any
// [Service.Answer]. The path is "-" for standard input.
func (s *Service) StartWith(path string, content []byte, flags option.List) error {
	if path == "-" {
		path = pastedName
	}
	given, err := s.files.take(path, content, flags)
	s.files.given, s.files.run, s.files.lasting = &given, rand.Text(), slices.Clone(s.files.recent)
	return err
}

const pastedName = "table.txt"

type start struct {
	File     *opened   `json:"file"`
	Run      string    `json:"run"`
	Examples []example `json:"examples"`
	MaxBytes int       `json:"maxBytes"`
}

func (fs *files) start() start { return start{fs.given, fs.run, examples(), MaxFile} }

// open keeps a file for a page. Pasted cells have no name.
func (s *Service) open(c Call, w io.Writer) error {
	kept, err := s.files.take(c.About, c.Body, nil)
	if err != nil {
		return err
	}
	return reply(w, kept)
}
