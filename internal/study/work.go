package study

// This file reads saved work: one file with a table and every choice that was
// made about it. The page writes it, and every command reads it in place of a table.

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/base/lazy"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/study/option"
)

// WorkVersion is the newest version of saved work. Every earlier one stays readable.
const WorkVersion = 1

// Work is the content of a saved file.
type Work struct {
	Version int         `json:"paretopack_work"`
	Command string      `json:"command"` // solve or pack
	Options option.List `json:"options"`
	Table   Enclosed    `json:"table"`
	Bins    *Enclosed   `json:"bins,omitempty"`
}

// Enclosed is a file within saved work. Its bytes are in Text if they are UTF-8, and else in Base64.
type Enclosed struct {
	Name   string `json:"name"`
	Text   string `json:"text,omitempty"`
	Base64 []byte `json:"base64,omitempty"`
}

// Content returns the bytes of the file.
func (e *Enclosed) Content() []byte { return append([]byte(e.Text), e.Base64...) }

const workHead = 64 // bytes, within which saved work shows what it is

var workStart = lazy.Regexp(`^\x{feff}?\s*\{\s*"paretopack_work"`)

// ParseWork returns the saved work in content, or nil if that is another kind of file.
func ParseWork(content []byte) (*Work, error) {
	if !workStart().Match(content[:min(len(content), workHead)]) {
		return nil, nil //nolint:nilnil // another kind of file is no fault
	}
	w := new(Work)
	err := json.Unmarshal(bytes.TrimPrefix(content, []byte("\ufeff")), w)
	switch {
	case w.Version > WorkVersion:
		return nil, message.Predicate("newer_work", "is saved work of version %d, and this release reads up to version %d", w.Version, WorkVersion).Advise("open it with a newer release")
	case err != nil:
		return nil, message.Predicate("damaged_work", "is saved work, but is damaged: %v", err)
	case w.Version < 1 || w.Command != "solve" && w.Command != "pack":
		return nil, message.Predicate("damaged_work", "is saved work, but lacks its version or its command")
	}
	if _, err := w.Options.Parse("it", option.Input|option.Pack); err != nil {
		return nil, message.Predicate("damaged_work", "is saved work with a choice that this release does not know: %s", err.Error())
	}
	return w, nil
}

// Under returns the saved options, but for those that the given ones overrule: an option
// that takes one value, the same rule with another amount, or a pin of the same item.
func (w *Work) Under(given option.List) option.List {
	overruled := func(saved option.Setting) bool {
		return slices.ContainsFunc(given, func(s option.Setting) bool {
			switch {
			case isPin(s) && isPin(saved):
				return strings.EqualFold(s[1], saved[1])
			case s[0] != saved[0]:
				return false
			}
			_, repeats := (option.Input | option.Pack).Find(s[0]).In(new(option.Values)).(*option.Texts)
			return !repeats || s == saved || s[0] == "rule" && sameShape(s[1], saved[1])
		})
	}
	return slices.DeleteFunc(slices.Clone(w.Options), overruled)
}

func isPin(s option.Setting) bool { return s[0] == "include" || s[0] == "exclude" }

// Values returns the given options together with the saved ones.
func (w *Work) Values(given *option.Values) (*option.Values, error) {
	if w.Command == "pack" && !given.Packs {
		return nil, message.Predicate("work_for_pack", "is saved work that fills bins").Advise("open it with paretopack pack")
	}
	v := *given
	const groups = option.Input | option.Pack
	for _, s := range w.Under(given.List(groups)) {
		value := groups.Find(s[0]).In(&v)
		if list, repeats := value.(*option.Texts); repeats { // the saved entries come first, and the given list is not shared
			*list = slices.Insert(slices.Clone(*list), len(*list)-len(groups.Find(s[0]).In(given).Given()), s[1])
		} else if err := value.Set(s[1]); err != nil {
			return nil, err
		}
	}
	if w.Bins != nil && given.Into.Text == "" {
		v.Into = option.InlineBins(w.Bins.Content())
	}
	if v.HasRules() && !v.AllowRules {
		return nil, message.Predicate("only_one_capacity", "is saved work with rules: %s", OnlyOneCapacity)
	}
	return &v, Check(&v)
}

// unwrap returns the table and the options to read it with. Unless r holds saved work, those
// are what it is given.
func unwrap(r io.Reader, v *option.Values) (io.Reader, *option.Values, error) {
	head := make([]byte, workHead)
	if file, seeks := r.(io.ReaderAt); seeks { // the reader is quicker with the file itself
		n, _ := file.ReadAt(head, 0)
		head = head[:n]
	} else if n, err := io.ReadFull(r, head); err == nil {
		r = io.MultiReader(bytes.NewReader(head), r)
	} else if err == io.EOF || err == io.ErrUnexpectedEOF { // a stream's own error may wrap these
		r = bytes.NewReader(head[:n])
	} else {
		return nil, nil, cmp.Or(errors.Unwrap(err), err) // without the path
	}
	if !workStart().Match(head) {
		return r, v, nil
	}
	content, err := io.ReadAll(io.LimitReader(r, source.MaxBytes))
	if err != nil {
		return nil, nil, err
	}
	w, err := ParseWork(content)
	if err != nil {
		return nil, nil, err
	}
	v, err = w.Values(v)
	return bytes.NewReader(w.Table.Content()), v, err
}
