package verify

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/filename"
	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// Finding is the outcome of one check.
type Finding struct {
	record.Header // only Instance is set if no result was found
	Outcome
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
		return []Finding{{record.Header{Instance: path}, Outcome{Fault: errors.New("there is no result for it")}}}
	}
	if slices.ContainsFunc(entries, func(e *record.Entry) bool { return e.SHA256 != "" && e.SHA256 != sum }) {
		r.Notices = append(r.Notices, path+": differs from the file that was solved, so a better choice may exist")
	}
	if work, _ := study.ParseWork(content); work != nil { // a result has its saved choices among its own flags
		content = work.Table.Content()
		if work.Bins != nil && given.Into.Text == "" {
			given = given.Over(&option.Values{Packing: option.Packing{Into: option.InlineBins(work.Bins.Content())}}, option.Input|option.Pack)
		}
	}
	file := &Source{Path: path, Content: content}
	var findings []Finding
	var instances []*instance.Instance
	for _, e := range entries {
		r.checked[e] = true
		if e.Schema == record.PackSchema {
			findings = append(findings, Finding{e.Header, Outcome{Fault: r.checkPacking(file, e, given)}})
			continue
		}
		flags := given.Over(&e.Flags.Values, option.Input).Options
		flags.AllowRules = e.Schema == record.RulesSchema
		findings = append(findings, Finding{e.Header, r.check(file, e, flags, e.SHA256 == sum)})
		instances = file.read(flags, false).instances
	}
	if len(instances) > 0 && slices.ContainsFunc(message.Of(instances[0]), func(m *message.Message) bool { return m.Code == "whole_budget_only" }) {
		r.Notices = append(r.Notices, path+": its result is for the whole budget alone; solve it again to keep to the other budgets too")
	}
	if len(entries) < len(instances) {
		r.Notices = append(r.Notices, fmt.Sprintf("%s: has results for only %d of its %d instances", path, len(entries), len(instances)))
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

// check checks one result. Only in the very file that was solved do its rows keep their numbers.
func (r *Results) check(file *Source, e *record.Entry, flags instance.Options, sameFile bool) (outcome Outcome) {
	stored, err := e.Record()
	if err != nil {
		return Outcome{Fault: err}
	}
	if sameFile {
		outcome = file.Check(stored, flags)
	} else {
		outcome = file.checkAs(stored, flags, false)
	}
	if outcome.Fault == nil && r.Proof != nil {
		outcome.Fault = r.Proof(outcome.In, stored)
	}
	return outcome
}

// Conditions is what a plan had to keep beside the capacity, in the user's words.
type Conditions struct {
	Pinned   []string `json:"include,omitempty"`
	Excluded []string `json:"exclude,omitempty"`
	Rules    []string `json:"rules,omitempty"`
}

// ConditionsOf returns an instance's conditions. It may be nil.
func ConditionsOf(in *instance.Instance) (c Conditions) {
	if in == nil {
		return c
	}
	for _, i := range in.Problem.Include {
		c.Pinned = append(c.Pinned, in.ItemName(i))
	}
	for _, i := range in.Problem.Exclude {
		c.Excluded = append(c.Excluded, in.ItemName(i))
	}
	if in.Rules == nil {
		return c
	}
	for _, s := range in.Rules.Statements {
		if s.Kind != instance.MustHaves && s.Kind != instance.Exclusions && (s.Kind != instance.Capacity || in.Rules.Exact()) {
			c.Rules = append(c.Rules, s.Text)
		}
	}
	return c
}
