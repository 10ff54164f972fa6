package record

import (
	"encoding/json"
	"io"
	"strconv"

	"github.com/paretopack/paretopack/internal/files/escape"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/binning"
)

// PackSchema is the version of the format that a result of pack has.
const PackSchema = 3

// Packed is what a result of pack has in place of items.
type Packed struct {
	Bins    []Bin   `json:"bins,omitzero"`
	LeftOut []Units `json:"left_out,omitzero"`
}

// Bin is some bins that are filled in the same way.
type Bin struct {
	Index  int64       `json:"index"`
	Name   string      `json:"name"`
	Count  int64       `json:"count"`
	Weight json.Number `json:"weight"`
	// Unique is true, false or null with the goal match, and absent with any other.
	Unique json.RawMessage `json:"unique,omitempty"`
	Loads  []Load          `json:"loads,omitempty"`
	Items  []Units         `json:"items"`
}

// Load is how much of a limit one bin uses. Kerf is what is lost between its items, and
// Spare what is left after that. A bin that has no limit on the column has only Used.
type Load struct {
	Column string      `json:"column"`
	Used   json.Number `json:"used"`
	Kerf   json.Number `json:"kerf,omitempty"`
	Limit  json.Number `json:"limit,omitempty"`
	Spare  json.Number `json:"spare,omitempty"`
}

// Units is a number of units of an item.
type Units struct {
	Index int    `json:"index"`
	Name  string `json:"name"`
	Count int64  `json:"count"`
}

// describePacking completes the header of a result of pack.
func (h *Header) describePacking(s *study.Study) {
	p := s.Pack
	h.Goal, h.Minimize, h.Rounded, h.Conflict = string(p.Goal), p.Minimizes(), p.Rounded, p.Reason.Lines
	for _, l := range p.Limits {
		h.Limits = append(h.Limits, l.Header)
	}
	if p.Reason.Clash {
		h.ConflictMinimal = new(!p.Reason.Unnarrowed)
	}
	if !s.Plan.Missing {
		h.Value, h.Bound, h.Weight = number(p.Unit, s.Plan.Value), number(p.Unit, s.Plan.Bound), number(p.Weights, s.Plan.Weight)
	}
}

func (r *Result) writePacking(w io.Writer) error {
	result := struct {
		Header
		Packed
	}{Header: r.Header()}
	if r.Err == nil && !r.Study.Plan.Missing {
		p := r.Study.Pack
		result.Bins, result.LeftOut = make([]Bin, len(p.Bins)), unitsOf(p, p.LeftOut(r.Study.Plan.Bins))
		for at, f := range p.Bins {
			result.Bins[at] = binOf(p, f)
		}
	}
	return escape.WriteLine(w, result)
}

func binOf(p *study.Pack, f binning.Filled) Bin {
	b := Bin{Index: f.Index, Name: f.Name, Count: f.Count, Weight: number(p.Weights, f.Weight), Items: unitsOf(p, f.Load)}
	if f.Only != nil {
		b.Unique = json.RawMessage(strconv.FormatBool(*f.Only))
	} else if p.Goal == binning.Match {
		b.Unique = json.RawMessage("null")
	}
	for _, l := range p.Limits {
		used, kerf := l.Used(f.Bin)
		load := Load{Column: l.Header, Used: number(l.Unit, used)}
		if l.Kerf > 0 {
			load.Kerf = number(l.Unit, kerf)
		}
		if most := l.Most[f.Type]; most != model.NoHigh {
			load.Limit, load.Spare = number(l.Unit, most), number(l.Unit, most-used-kerf)
		}
		b.Loads = append(b.Loads, load)
	}
	return b
}

func unitsOf(p *study.Pack, load []model.Change) []Units {
	units := make([]Units, len(load))
	for at, held := range load {
		units[at] = Units{p.In.Index(held.Item), p.In.ItemName(held.Item), held.Units}
	}
	return units
}
