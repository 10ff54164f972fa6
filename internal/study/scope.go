package study

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/internal/study/option"
)

// This file says which problem a file was taken to state, so that a verdict can give its
// scope and a stored result can be checked under the same reading years later.

// Reading is what the reader settled about a table. Each field is as the option of its name takes it.
type Reading struct {
	Sheet     string `json:"sheet,omitempty"`
	Separator string `json:"separator,omitempty"`
	HeaderRow int    `json:"header_row,omitempty"`
	Name      string `json:"name,omitempty"`
	Weight    string `json:"weight,omitempty"`
	Value     string `json:"value,omitempty"`
	Quantity  string `json:"quantity,omitempty"`

	// SkipRows lists the rows that were left out as totals, or on request.
	SkipRows string `json:"skip_rows,omitempty"`
}

// ReadingOf returns how an instance's table was read, or nil if it is from no table.
func ReadingOf(in *instance.Instance) *Reading {
	a := table.AccountOf(in)
	if a.Rows == nil {
		return nil
	}
	var skipped table.RowSet
	for _, o := range a.LeftOut {
		if o.Option == "keep-rows" || o.Option == "skip-rows" {
			skipped = skipped.With(o.Row, o.Row)
		}
	}
	return &Reading{a.Sheet, a.Separator, a.HeaderRow, a.Name, a.Weight, a.Value, a.Quantity, skipped.String()}
}

// Scope returns a sentence that counts what the verdict does not range over: the rows left
// out, and the items excluded or pinned. It is empty if there are none.
func (s *Study) Scope() string {
	var parts []string
	for _, c := range []struct {
		count      int
		noun, fate string
	}{
		{len(table.AccountOf(s.In).LeftOut), "row", "left out"},
		{len(s.In.Problem.Exclude), "item", "excluded"},
		{len(s.In.Problem.Include), "item", "pinned"},
	} {
		if c.count == 1 {
			parts = append(parts, fmt.Sprintf("1 %s %s", c.noun, c.fate))
		} else if c.count > 1 {
			parts = append(parts, fmt.Sprintf("%d %ss %s", c.count, c.noun, c.fate))
		}
	}
	if parts == nil {
		return ""
	}
	return "Scope: " + strings.Join(parts, ", ") + "."
}

// DoubtfulChosen returns the items of the plan that look like totals of other rows.
func (s *Study) DoubtfulChosen() (items []int) {
	for _, i := range table.AccountOf(s.In).Doubtful {
		if _, chosen := slices.BinarySearch(s.Plan.Selected, i); chosen {
			items = append(items, i)
		}
	}
	return items
}

// Doubt returns the warning that stands beside the verdict of a plan with such items, or nil.
func (s *Study) Doubt() *message.Message {
	var names []string
	rows := table.AccountOf(s.In).Rows
	for _, i := range s.DoubtfulChosen() {
		names = append(names, fmt.Sprintf("row %d (%s)", rows[i], source.Quote(s.In.ItemName(i))))
	}
	if names == nil {
		return nil
	}
	format := "But check %s: it is chosen, and looks like a total of other rows"
	if len(names) > 1 {
		format = "But check %s: they are chosen, and look like totals of other rows"
	}
	return message.New("doubtful_chosen", format, source.List(names)).Advise("%s leaves rows out", message.Option("skip-rows")).Ask("skip-rows")
}

// CommandLine returns the flags with which the study was read and solved, as a shell takes them.
func (s *Study) CommandLine() string {
	var words []string
	const groups = option.Input | option.Solve | option.Limits
	for _, setting := range s.Origin.Flags.List(groups) {
		if groups.Find(setting[0]).IsSwitch() {
			setting[1] = ""
		}
		words = append(words, message.Command.Setting(message.Set(setting[0], setting[1])))
	}
	return strings.Join(words, " ")
}
