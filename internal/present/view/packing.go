package view

// This file words a packing, for the terminal, the printed picture and the page alike.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/binning"
)

// Packing is a plan for several bins in words. Its texts may hold control characters.
type Packing struct {
	// Proof says what an optimum means for the goal, and Setting what was taken to hold.
	Proof, Setting string
	Totals         [][2]string // each a title and a number
	Bins           []PackedBin
	// LeftOut names the units that are not placed, and Unused the bins that stay empty.
	LeftOut, Unused []string
}

// PackedBin is some bins that are filled in the same way.
type PackedBin struct {
	Title string
	Count int64
	// Loads holds one phrase for each limit, such as "length 5994 of 6000, waste 0".
	Loads []string
	// Match says whether other items would fill it too. Doubtful is set unless none would.
	Match    string
	Doubtful bool
	Items    []PackedItem
	// Length is its bar beside the longest, from 0 to 1. The items' lengths are shares of it.
	Length float64
}

// PackedItem is the units of one item in a bin.
type PackedItem struct {
	Index        int
	Name, Weight string // the weight is that of one unit
	Units        int64
	Length       float64
}

// NewPacking words the plan of a study that has one.
func NewPacking(s *study.Study) *Packing {
	p := s.Pack
	v := &Packing{Proof: proofOf(p), Setting: PackSetting(p), Totals: packTotals(s)}
	longest := 0.0
	for _, f := range p.Bins {
		b := packedBin(p, f)
		v.Bins, longest = append(v.Bins, b), max(longest, b.Length)
	}
	for at := range v.Bins {
		v.Bins[at].Length /= longest
	}
	for _, left := range p.LeftOut(s.Plan.Bins) {
		v.LeftOut = append(v.LeftOut, times(left.Units, p.Label(left.Item)))
	}
	for _, kind := range p.Unused(s.Plan.Bins) {
		v.Unused = append(v.Unused, kind.Name)
	}
	return v
}

func times(units int64, name string) string {
	if units == 1 {
		return name
	}
	return fmt.Sprintf("%d × %s", units, name)
}

// Text names the units, such as "3 × Post".
func (it PackedItem) Text() string { return times(it.Units, it.Name) }

func proofOf(p *study.Pack) string {
	switch {
	case p.Goal == binning.Value:
		return "no packing places more value"
	case p.Goal == binning.Even:
		return "no packing of every item has a lighter heaviest bin"
	case p.Goal == binning.Match:
		return "no packing matches a larger total"
	case p.CostColumn != "":
		return "no packing of every item costs less"
	}
	return "no packing of every item uses fewer bins"
}

// PackSetting says which limits hold in each bin.
func PackSetting(p *study.Pack) string {
	var limits []string
	for _, l := range p.Limits {
		text := strconv.Quote(l.Header)
		if l.Within != "" {
			text += " (matched within " + l.Within + ")"
		} else if l.Exact {
			text += " (matched exactly)"
		}
		limits = append(limits, text)
	}
	text := "Limits in each bin: " + strings.Join(slices.Compact(limits), ", ")
	if limits == nil {
		text = "No column has a limit in a bin"
	}
	if p.Kerf != "" {
		text += ", with a kerf of " + p.Kerf
	}
	return text
}

func packTotals(s *study.Study) [][2]string {
	p, plan := s.Pack, &s.Plan
	var bins, placed, offered int64
	for _, f := range p.Bins {
		bins += f.Count
	}
	for item, units := range p.Problem.Placed(plan.Bins)[:p.Items()] {
		placed, offered = placed+units, offered+p.Offered(item)
	}
	title := map[binning.Goal]string{binning.Value: "Total value", binning.Fewest: "Bins used", binning.Even: "Heaviest bin", binning.Match: "Total matched"}[p.Goal]
	if p.CostColumn != "" {
		title = "Total cost"
	}
	totals := [][2]string{{title, p.Unit.Text(plan.Value)}}
	if !s.Proved() && p.Minimizes() {
		totals = append(totals, [2]string{"Lower bound", p.Unit.Text(plan.Bound)})
	} else if !s.Proved() {
		totals = append(totals, [2]string{"Upper bound", p.Unit.Text(plan.Bound)})
	}
	if title != "Bins used" {
		totals = append(totals, [2]string{"Bins used", strconv.FormatInt(bins, 10)})
	}
	if p.In.Rules.Weighted && p.Goal != binning.Match {
		totals = append(totals, [2]string{"Total weight", p.Weights.Text(plan.Weight)})
	}
	return append(totals, [2]string{"Items placed", fmt.Sprintf("%d of %d", placed, offered)})
}

func packedBin(p *study.Pack, f binning.Filled) PackedBin {
	b := PackedBin{Title: p.Title(f), Count: f.Count}
	amounts, room := func(item int) int64 { return p.Problem.Items[item].Weight }, int64(0)
	if !p.In.Rules.Weighted {
		amounts = func(int) int64 { return 1 }
	} else if !slices.ContainsFunc(p.Limits, func(l binning.Limit) bool { return l.OnWeight }) {
		b.Loads = append(b.Loads, p.WeightHeader()+" "+p.Weights.Text(f.Weight))
	}
	for _, l := range p.Limits {
		b.Loads = append(b.Loads, loadOf(p, l, f))
		if l.OnWeight && l.Most[f.Type] != model.NoHigh && p.Goal != binning.Even {
			amounts, room = func(item int) int64 { return l.Amounts[item] }, l.Most[f.Type]
		}
	}
	for _, held := range f.Load {
		it := PackedItem{Index: p.In.Index(held.Item), Name: p.Label(held.Item), Units: held.Units}
		if p.In.Rules.Weighted {
			it.Weight = p.Weights.Text(p.Problem.Items[held.Item].Weight)
		}
		it.Length = float64(max(amounts(held.Item), 0) * held.Units)
		b.Items, b.Length = append(b.Items, it), b.Length+it.Length
	}
	b.Length = max(b.Length, float64(room), 1)
	for at := range b.Items {
		b.Items[at].Length /= b.Length
	}
	switch {
	case p.Goal != binning.Match:
	case f.Only == nil:
		b.Match, b.Doubtful = "it is not settled whether other items would match too", true
	case *f.Only:
		b.Match = "the only match"
	default:
		b.Match, b.Doubtful = "not the only match, so check it", true
	}
	return b
}

func loadOf(p *study.Pack, l binning.Limit, f binning.Filled) string {
	used, kerf := l.Used(f.Bin)
	text := l.Header + " " + l.Unit.Text(used)
	if kerf > 0 {
		text += " + " + l.Unit.Text(kerf) + " kerf"
	}
	if l.Most[f.Type] == model.NoHigh {
		return text
	}
	text += " of " + l.Unit.Text(l.Most[f.Type])
	switch spare := l.Most[f.Type] - used - kerf; {
	case l.Exact && spare == 0:
		return text
	case l.Exact && spare > 0:
		return text + ", " + l.Unit.Text(spare) + " short"
	case l.Exact:
		return text + ", " + l.Unit.Text(-spare) + " over"
	case p.Goal == binning.Fewest:
		return text + ", waste " + l.Unit.Text(spare)
	default:
		return text + ", spare " + l.Unit.Text(spare)
	}
}

// NoPacking returns the lines that say why an infeasible job is. Those that name a cause are indented.
func NoPacking(p *study.Pack) []string {
	lines := []string{"Proved infeasible: there is no packing."}
	switch all := p.Minimizes(); {
	case p.Reason.Clash && all:
		lines[0] = "Proved infeasible: the bins cannot hold every item and keep this."
	case p.Reason.Clash:
		lines[0] = "Proved infeasible: no packing keeps this."
	}
	if len(p.Reason.Lines) > 1 {
		lines[0] = strings.TrimSuffix(lines[0], "this.") + "these together."
	}
	for _, line := range p.Reason.Lines {
		lines = append(lines, "  "+line)
	}
	if p.Reason.Unnarrowed {
		return append(lines, "A limit stopped the search for fewer rules, so some of these may play no part.")
	}
	if len(p.Reason.Lines) > 1 {
		lines = append(lines, "Without any one of them, the others can be kept.")
	}
	return lines
}
