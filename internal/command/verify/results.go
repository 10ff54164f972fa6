package verify

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/filename"
	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/internal/study/option"
)

// Finding is the outcome of one check.
type Finding struct {
	record.Header       // only Instance is set if no result was found
	Fault         error // nil if the result is right
}

// Results finds and checks the stored results of input files.
type Results struct {
	// Notices tells what is worth knowing but no fault, a sentence each.
	Notices []string
	// Bins returns the table of bins that a result of pack names, for the input at a path.
	Bins func(name, input string) (string, error)
	// Proof, unless nil, is a further check of each result that passes the others.
	Proof func(*instance.Instance, *record.Record) error

	byPath, bySum map[string][]*record.Entry
	fallback      []*record.Entry
	checked       map[*record.Entry]bool
}

// NewResults prepares to check entries against this many input files. An input's
// results are those with its path, or else its checksum. A lone input also takes
// the results of a lone file of another name and content.
func NewResults(entries []*record.Entry, inputs int) *Results {
	r := &Results{byPath: map[string][]*record.Entry{}, bySum: map[string][]*record.Entry{}, checked: map[*record.Entry]bool{}}
	for _, e := range entries {
		path := filename.Key(e.File)
		r.byPath[path], r.bySum[e.SHA256] = append(r.byPath[path], e), append(r.bySum[e.SHA256], e)
	}
	if inputs == 1 && len(r.byPath) == 1 {
		r.fallback = entries
	}
	return r
}

// Checked returns how many of the results have been checked.
func (r *Results) Checked() int { return len(r.checked) }

// Check checks the results of the input at path. Its content is read with the
// given flags, and else with those of each result.
func (r *Results) Check(path string, content []byte, given *option.Values) []Finding {
	sum := fmt.Sprintf("%x", sha256.Sum256(content))
	entries := r.find(path, sum)
	if len(entries) == 0 {
		return []Finding{{record.Header{Instance: path}, errors.New("there is no result for it")}}
	}
	if slices.ContainsFunc(entries, func(e *record.Entry) bool { return e.SHA256 != "" && e.SHA256 != sum }) {
		r.Notices = append(r.Notices, path+": differs from the file that was solved, so a better choice may exist")
	}
	file := input{path: path, content: content, proof: r.Proof}
	var findings []Finding
	for _, e := range entries {
		r.checked[e] = true
		if e.Schema == record.PackSchema {
			findings = append(findings, Finding{e.Header, r.checkPacking(&file, e, given)})
			continue
		}
		flags := given.Over(&e.Flags.Values, option.Input).Options
		flags.AllowRules = e.Schema == record.RulesSchema
		findings = append(findings, Finding{e.Header, file.check(e, flags)})
	}
	if len(file.instances) > 0 && slices.ContainsFunc(message.Of(file.instances[0]), func(m *message.Message) bool { return m.Code == "whole_budget_only" }) {
		r.Notices = append(r.Notices, path+": its result is for the whole budget alone; solve it again to keep to the other budgets too")
	}
	if len(entries) < len(file.instances) {
		r.Notices = append(r.Notices, fmt.Sprintf("%s: has results for only %d of its %d instances", path, len(entries), len(file.instances)))
	}
	return findings
}

func (r *Results) find(path, sum string) []*record.Entry {
	if entries := r.byPath[filename.Key(path)]; entries != nil {
		return entries
	}
	if entries := r.bySum[sum]; entries != nil {
		return entries
	}
	return r.fallback
}

// input is a file, as it was last read.
type input struct {
	path      string
	content   []byte
	flags     *instance.Options
	instances []*instance.Instance
	err       error
	proof     func(*instance.Instance, *record.Record) error
}

func (f *input) check(e *record.Entry, flags instance.Options) error {
	if !reflect.DeepEqual(f.flags, &flags) {
		f.flags = &flags
		f.instances, f.err = instance.Read(bytes.NewReader(f.content), f.path, flags)
		if errors.Is(f.err, instance.ErrRules) { // whatever the result says, its plan must keep them
			o := flags
			o.AllowRules = true
			f.instances, f.err = instance.Read(bytes.NewReader(f.content), f.path, o)
		}
	}
	if f.err != nil {
		return f.err
	}
	stored, err := e.Record()
	if err != nil {
		return err
	}
	i := e.Part - 1
	if len(f.instances) == 1 {
		i = 0
	} else if i < 0 || i >= len(f.instances) || f.instances[i].Name != e.Instance {
		i = slices.IndexFunc(f.instances, func(in *instance.Instance) bool { return in.Name == e.Instance })
	}
	if i < 0 {
		return fmt.Errorf("%s holds no instance of this name", f.path)
	}
	if err := Check(f.instances[i], stored); err != nil || f.proof == nil {
		return err
	}
	return f.proof(f.instances[i], stored)
}
