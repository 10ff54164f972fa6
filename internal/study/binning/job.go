// Package binning states what the user asks of pack as a model.Packing, and keeps the names
// and units in which to speak of the answer. It reads the items and the bins (read.go), turns
// each option into a condition (limits.go, places.go, rules.go), and says why there is no
// packing if there is none (infeasible.go).
package binning

import (
	"strconv"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/model"
)

// Goal is the user's word for what is sought.
type Goal string

// The goals.
const (
	Value  Goal = "value"
	Fewest Goal = "fewest"
	Even   Goal = "even"
	Match  Goal = "match"
)

// Goals lists them all.
var Goals = []Goal{Fewest, Value, Even, Match}

// Job is one packing to be found.
type Job struct {
	In   *instance.Instance
	Goal Goal
	// Problem has the items of In, and a type for each of Kinds.
	Problem *model.Packing
	Kinds   []Kind
	Limits  []Limit
	// Weights is the step of the problem's weights, and Unit that of what the goal measures.
	Weights, Unit instance.Unit
	// Kerf is what is lost between two neighbours, as the user would write it, or empty.
	Kerf string

	// FromTable is set if the bins come from a table, and CostColumn if they have costs.
	FromTable  bool
	CostColumn string
	// Rounded is set if some numbers had too many digits, and were rounded up.
	Rounded bool
	Notices []*message.Message

	bare       model.Packing // without any condition
	conditions []condition
}

// Kind is a row among the bins, or all of the equal bins.
type Kind struct {
	Index int // from 1
	Name  string
	// Numbered is set if each of its bins goes by its number.
	Numbered bool
}

// Limit is a column whose total each bin limits.
type Limit struct {
	Header string
	Unit   instance.Unit
	// Amounts holds that of one unit of each item, and Most that of each kind, or model.NoHigh.
	Amounts, Most []int64
	// Kerf is lost between two neighbours.
	Kerf int64
	// A total may miss an Exact limit by up to its kind's entry of Tolerances. Within says
	// that in words, or is empty.
	Exact      bool
	Tolerances []int64
	Within     string
	// OnWeight is set if the column is that of the weights.
	OnWeight bool
}

// condition is one thing that the user asked for.
type condition struct {
	text  string
	apply func(*model.Packing)
}

func (j *Job) require(text string, apply func(*model.Packing)) {
	j.conditions = append(j.conditions, condition{text, apply})
}

// with returns the problem under some conditions.
func (j *Job) with(conditions []condition) *model.Packing {
	p := j.bare
	for _, c := range conditions {
		c.apply(&p)
	}
	return &p
}

// Items returns how many items there are.
func (j *Job) Items() int { return j.Problem.Visible() }

// Minimizes reports whether a lower value is better.
func (j *Job) Minimizes() bool { return j.Goal == Fewest || j.Goal == Even }

// Label names an item in a sentence.
func (j *Job) Label(item int) string {
	if j.In.Named() {
		return j.In.ItemName(item)
	}
	return "#" + strconv.Itoa(j.In.Index(item))
}

// Used returns how much of a limit a bin takes up, without the kerf, and what the kerf takes.
func (l *Limit) Used(b model.Bin) (load, kerf int64) {
	units := int64(0)
	for _, held := range b.Load {
		load += held.Units * l.Amounts[held.Item]
		units += held.Units
	}
	return load, l.Kerf * max(units-1, 0)
}

// Filled is some bins of a plan that are filled in the same way, as the user knows them.
type Filled struct {
	model.Bin
	// Index and Name are those of the results. First counts the bins of a kind from 1.
	Index  int64
	Name   string
	First  int64
	Weight int64
	// Only says whether no other items fill the bin. It is nil where that is not known.
	Only *bool
}

// Describe returns the bins of a plan with their names.
func (j *Job) Describe(bins []model.Bin, only []*bool) []Filled {
	all, used := make([]Filled, len(bins)), make([]int64, len(j.Kinds))
	for at, b := range bins {
		kind := j.Kinds[b.Type]
		f := Filled{Bin: b, Index: int64(kind.Index), Name: kind.Name, First: used[b.Type] + 1, Weight: j.Problem.WeightOf(b)}
		if kind.Numbered {
			f.Index += used[b.Type]
			f.Name = "Bin " + strconv.FormatInt(f.Index, 10)
		}
		if at < len(only) {
			f.Only = only[at]
		}
		used[b.Type] += b.Count
		all[at] = f
	}
	return all
}

// Title tells some bins from all others, such as "Van", "Bar #3-5" or "Bins 3-5".
func (j *Job) Title(f Filled) string {
	switch {
	case j.FromTable:
		return j.place(f)
	case f.Count > 1:
		return "Bins " + j.place(f)
	}
	return "Bin " + j.place(f)
}

// place is Title without the word for a bin that has only a number.
func (j *Job) place(f Filled) string {
	kind, first := j.Kinds[f.Type], f.First
	if kind.Numbered {
		first = f.Index
	}
	numbers := strconv.FormatInt(first, 10)
	if f.Count > 1 {
		numbers += "-" + strconv.FormatInt(first+f.Count-1, 10)
	}
	switch {
	case !j.FromTable:
		return numbers
	case j.Problem.Types[f.Type].Count == 1:
		return kind.Name
	}
	return kind.Name + " #" + numbers
}

// Places says for each item where its units are, such as "Van" or "2 in each of Bar #1-3; 1 in Bar #4".
func (j *Job) Places(bins []Filled) []string {
	places := make([][]byte, j.Items())
	for _, f := range bins {
		place := j.place(f)
		for _, held := range f.Load {
			text := places[held.Item]
			if len(text) > 0 {
				text = append(text, "; "...)
			}
			if f.Count > 1 || held.Units < j.Offered(held.Item) {
				text = append(strconv.AppendInt(text, held.Units, 10), " in "...)
				text = append(text, j.inEach(f)...)
			}
			places[held.Item] = append(text, place...)
		}
	}
	texts := make([]string, len(places))
	for item, text := range places {
		texts[item] = string(text)
	}
	return texts
}

func (j *Job) inEach(f Filled) (words string) {
	if f.Count > 1 {
		words = "each of "
	}
	switch {
	case j.FromTable:
		return words
	case f.Count > 1:
		return words + "bins "
	}
	return "bin "
}

// Offered returns how many units of an item the table has, even if it is excluded.
func (j *Job) Offered(item int) int64 {
	if j.In.Problem.Quantities == nil {
		return 1
	}
	return j.In.Problem.Quantities[item]
}

// LeftOut returns the units that some bins do not hold.
func (j *Job) LeftOut(bins []model.Bin) (left []model.Change) {
	for item, placed := range j.Problem.Placed(bins)[:j.Items()] {
		if placed < j.Offered(item) {
			left = append(left, model.Change{Item: item, Units: j.Offered(item) - placed})
		}
	}
	return left
}

// Unused returns the kinds of a table that have one bin, which is empty.
func (j *Job) Unused(bins []model.Bin) (kinds []Kind) {
	used := make([]bool, len(j.Kinds))
	for _, b := range bins {
		used[b.Type] = true
	}
	for at, kind := range j.Kinds {
		if j.FromTable && !used[at] && j.Problem.Types[at].Count == 1 {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

// Breach returns what the user asked for and some well-formed bins do not keep, or "".
// The bin is a position among them, or -1 for a rule over all that is placed.
func (j *Job) Breach(bins []model.Bin) (text string, bin int) {
	for at, c := range j.conditions {
		p := j.with(j.conditions[at : at+1])
		if breach := p.Check(bins); breach != nil {
			return c.text, breach.Bin
		}
		if !p.Allows(p.Placed(bins)) {
			return c.text, -1
		}
	}
	return "", -1
}

// Bare returns the problem without any condition but the quantities and the counts of the bins.
func (j *Job) Bare() *model.Packing { return j.with(nil) }
