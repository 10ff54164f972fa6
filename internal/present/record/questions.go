package record

// This file writes the answers of top and curve.

import (
	"encoding/json"
	"io"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/files/escape"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study"
)

// change is some units of an item that one plan has and another lacks.
type change struct {
	Index int    `json:"index"`
	Name  string `json:"name"`
	Count int64  `json:"count"`
}

// swap is how a plan differs from the best.
type swap struct {
	Added   []change `json:"added"`
	Removed []change `json:"removed"`
}

func newSwap(in *instance.Instance, changes []model.Change) swap {
	s := swap{[]change{}, []change{}}
	for _, c := range changes {
		side := &s.Added
		if c.Units < 0 {
			side = &s.Removed
		}
		*side = append(*side, change{in.Index(c.Item), in.ItemName(c.Item), max(c.Units, -c.Units)})
	}
	return s
}

// WriteBatch writes a line for each new plan of a list.
func WriteBatch(w io.Writer, s *study.Study, b *study.Batch) error {
	for rank := b.First; rank < len(b.Plans); rank++ {
		if err := escape.WriteLine(w, newRanked(s, b, rank)); err != nil {
			return err
		}
	}
	return nil
}

type ranked struct {
	Rank    int         `json:"rank"`
	Value   json.Number `json:"value"`
	Weight  json.Number `json:"weight"`
	Proved  bool        `json:"proved"`
	Rounded bool        `json:"rounded,omitempty"`
	Items   []int       `json:"items"`
	Counts  []int64     `json:"counts,omitzero"`
	swap
	Then    []Tie    `json:"then,omitempty"`
	Notices []string `json:"notices,omitempty"`
}

func newRanked(s *study.Study, b *study.Batch, rank int) ranked {
	in, plan := s.In, b.Plans[rank]
	row := ranked{
		Rank: rank + 1, Value: number(in.Values, plan.Value), Weight: number(in.Weights, plan.Weight),
		Proved: rank < b.Proved, Rounded: in.Rounded, Items: []int{}, swap: newSwap(in, plan.Changes), Then: ties(s, plan.Changes),
	}
	if rank == 0 {
		row.Notices = notices(s)
	}
	counts := []int64{}
	for _, c := range s.Plan.Holdings(plan.Changes) {
		row.Items, counts = append(row.Items, in.Index(c.Item)), append(counts, c.Units)
	}
	if s.Plan.Counts != nil {
		row.Counts = counts
	}
	return row
}

// WriteCurve writes a line for each point. It builds them by hand, as there may be millions.
func WriteCurve(w io.Writer, s *study.Study, c *study.Curve) error {
	var line []byte
	for k, point := range c.Points {
		line = c.AppendCapacity(append(line[:0], `{"capacity":`...), point.Capacity)
		line = s.In.Values.Append(append(line, `,"value":`...), point.Value)
		if s.In.Rounded {
			line = append(line, `,"rounded":true`...)
		}
		if k == 0 && len(s.Notices) > 0 {
			line, _ = escape.AppendJSON(append(line, `,"notices":`...), notices(s)) // texts always encode
		}
		if _, err := w.Write(append(line, "}\n"...)); err != nil {
			return err
		}
	}
	return nil
}
