package instance

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
)

// ReadFile is [Read] for the file at path.
func ReadFile(path string, o Options) ([]*Instance, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, fileError(path, err)
	}
	defer func() { _ = f.Close() }()
	return Read(f, path, o)
}

// Read returns the instances in r, which may be gzipped. There is at least one;
// Pisinger, OR-Library and JSON files may hold several. The name stands for r in errors, and
// names an instance that has no name of its own.
//
// It refuses more than 50 million items, 2 GiB of input, 1 MiB in a table's line
// or cell, and totals that reach 2^62. It is safe to call concurrently.
func Read(r io.Reader, name string, o Options) ([]*Instance, error) {
	return ReadContext(context.Background(), r, name, o)
}

// ReadContext is [Read], but stops soon after ctx ends, with an error that wraps the context's.
func ReadContext(ctx context.Context, r io.Reader, name string, o Options) ([]*Instance, error) {
	if err := o.Validate(); err != nil {
		return nil, err
	}
	all, err := read(ctx, r, name, o)
	if err != nil {
		return nil, fileError(name, err)
	}
	return all, nil
}

func fileError(name string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err // which would name the file again
	}
	return message.New("in_file", "%s: %w", name, err)
}

// readers holds the reader of each format.
var readers = map[string]func(*source.Source, Options) ([]*draft, error){
	"plain":    benchmark(readPlain),
	"pisinger": benchmark(readPisinger),
	"jooken":   benchmark(readJooken),
	"orlib":    benchmark(readORLib),
	"bpp":      benchmark(readBPP),
	"csv":      readDelimited,
	"tsv":      readDelimited,
	"xlsx":     readWorkbook,
	"ods":      readWorkbook,
	"json":     readJSON,
	"jsonl":    readJSON,
	"pabulib":  readPabulib,
}

func read(ctx context.Context, r io.Reader, name string, o Options) ([]*Instance, error) {
	w, watched := r.(*table.Watch)
	if watched {
		r, o.packing = w.Reader, w.Packing
	} else {
		w = &table.Watch{}
	}
	src, err := source.Open(ctx, r, o.Encoding)
	if err != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	defer src.Deadline.Lift()
	all, err := readSource(src, w, name, o)
	if stopped := src.Deadline.Err(); stopped != nil {
		return nil, stopped
	}
	return all, err
}

func readSource(src *source.Source, w *table.Watch, name string, o Options) ([]*Instance, error) {
	o.earlier = w.Earlier
	found := recognise(src, o)
	format := cmp.Or(o.Format, found)
	if src.Workbook != (format == "xlsx" || format == "ods") {
		return nil, message.Predicate("other_format", "looks like %s, not %s", found, format).
			Advise("leave out %s", message.Option("format"))
	}
	reader := readers[format]
	if w.Cache != nil && src.Workbook {
		reader = func(src *source.Source, o Options) ([]*draft, error) { return readCachedWorkbook(src, o, w.Cache) }
	}
	drafts, err := reader(src, o)
	w.Table = tableOf(drafts, err)
	if _, lost := errors.AsType[table.LayoutError](err); lost && src.Guessed != "" {
		return nil, message.New("perhaps_encoding", "%w (%v)", err, guessNote(src))
	} else if err != nil {
		return nil, err
	}
	drafts, err = chooseDrafts(drafts, name, o.Instance)
	if err != nil {
		return nil, err
	}
	all := make([]*Instance, len(drafts))
	for i, d := range drafts {
		if o.Cells != nil && d.table == nil {
			return nil, message.Predicate("no_such_cell", "is no table, so %s cannot correct it", message.Option("cell"))
		}
		d.noteSource(src, o)
		all[i], err = d.finish(o)
		if err != nil && d.Name != name {
			return nil, message.New("in_instance", "instance %s: %w", source.Quote(d.Name), err)
		} else if err != nil {
			return nil, err
		}
		all[i].Notices = message.Library.SayAll(message.Of(all[i]))
	}
	return all, nil
}

// tableOf returns the table that a reader read or stopped at, or nil.
func tableOf(drafts []*draft, err error) *table.Table {
	if stopped, ok := errors.AsType[tableError](err); ok {
		return stopped.table
	}
	if len(drafts) != 1 || drafts[0] == nil {
		return nil
	}
	return drafts[0].table
}

// chooseDrafts names the drafts that have no name, and keeps the one chosen.
func chooseDrafts(drafts []*draft, file, choice string) ([]*draft, error) {
	names := make([]string, len(drafts))
	for i, d := range drafts {
		if d.Name == "" && len(drafts) > 1 {
			d.Name = fmt.Sprintf("%s#%d", file, i+1)
		}
		d.Name = cmp.Or(d.Name, file)
		names[i] = d.Name
	}
	if choice == "" {
		return drafts, nil
	}
	i, err := choose("instance", choice, names)
	return drafts[i : i+1], err
}

// recognise tells the format from the first lines.
func recognise(src *source.Source, o Options) string {
	first := firstLines(src.Head(), 5)
	switch {
	case src.Workbook:
		return "xlsx"
	case len(first) == 0:
		return "csv"
	case looksLikeJSON(first):
		return "json"
	case pabulibSection(first[0]) == "META":
		return "pabulib"
	case o.Separator+o.HeaderRow != "":
		return "csv"
	case o.packing != nil && o.packing.MayBeBPP && looksLikeBPP(first):
		return "bpp"
	case looksLikePisinger(first):
		return "pisinger"
	case looksLikeORLib(src.Head()):
		return "orlib"
	case !looksLikeCount(first), looksLikeList(first, o):
		return "csv"
	case len(first) > 1 && len(strings.Fields(first[0])) == 1 && len(strings.Fields(first[1])) == 3:
		return "jooken"
	}
	return "plain"
}

// firstLines returns up to n lines that are neither blank nor comments.
func firstLines(text string, n int) (lines []string) {
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		line = content(line)
		if line != "" {
			lines = append(lines, line)
			if len(lines) == n {
				break
			}
		}
	}
	return lines
}
