package record

import (
	"encoding/json"
	"io"
	"math"
	"strconv"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/escape"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study"
)

type explanation struct {
	Status string `json:"status"`
	Totals
	Rounded bool     `json:"rounded,omitempty"`
	Notices []string `json:"notices,omitempty"`
	Findings
	Rules    []cost `json:"rules,omitempty"`
	RuleSets []cost `json:"rule_sets,omitempty"`
}

// WriteExplanation writes an explanation on one line.
func WriteExplanation(w io.Writer, s *study.Study, e *study.Explanation) error {
	head := explanation{Status: e.Status.String(), Totals: totals(s), Rounded: s.In.Rounded, Notices: notices(s), Findings: findings(s)}
	head.Rules, head.RuleSets = costs(s, e.Costs)
	if s.Plan.Missing {
		return escape.WriteLine(w, head)
	}
	return writeWithItems(w, head, len(e.Items), func(text []byte, k int) []byte { return appendDecision(text, s.In, e, k) })
}

// appendDecision appends e.Items[k]. It does so by hand, which for a million items saves seconds.
func appendDecision(text []byte, in *instance.Instance, e *study.Explanation, k int) []byte {
	d := &e.Items[k]
	optional := func(key string, u instance.Unit, x int64, known bool) {
		text = append(text, key...)
		if known {
			text = u.Append(text, x)
		} else {
			text = append(text, "null"...)
		}
	}
	text = strconv.AppendBool(append(appendItem(text, in, e.First+k), `,"selected":`...), d.Count > 0)
	text = strconv.AppendInt(append(text, `,"count":`...), d.Count, 10)
	optional(`,"layer":`, instance.Unit{}, int64(d.Layer), d.Layer > 0)
	text = escape.AppendString(append(text, `,"by_rank":`...), d.ByRank.String())
	if reason := e.Reason(k).Say(message.Command); reason != "" {
		text = escape.AppendString(append(text, `,"reason":`...), reason)
	}
	optional(`,"flipped_value":`, in.Values, d.Flipped, d.Reversible)
	optional(`,"flipped_bound":`, in.Values, d.FlippedBound, d.Reversible)
	text = strconv.AppendBool(append(text, `,"proved":`...), e.Proved(k))
	optional(`,"lowest_value":`, in.Values, d.Lowest, d.Lowest != math.MinInt64)
	optional(`,"highest_value":`, in.Values, d.Highest, d.Highest != math.MaxInt64)
	text = strconv.AppendBool(append(text, `,"range_proved":`...), d.RangeProved)
	if e.Obstacles != nil && len(e.Obstacles[k].Breaks) > 0 {
		var breaks []string
		for _, row := range e.Obstacles[k].Breaks {
			breaks = append(breaks, in.Rules.Text(row))
		}
		text, _ = escape.AppendJSON(append(text, `,"breaks":`...), breaks) // neither type can fail to encode
	}
	if e.Changes != nil {
		swap, _ := escape.AppendJSON(nil, newSwap(in, e.Changes))
		return append(append(text, ','), swap[len("{"):]...)
	}
	return append(text, '}')
}

type cost struct {
	Use
	Value  json.RawMessage `json:"value_without,omitempty"` // null for no limit, and absent for no plan
	Bound  json.Number     `json:"bound_without,omitempty"`
	Status string          `json:"status_without"`
}

// costs returns the costs of single rules, and those of whole statements.
func costs(s *study.Study, all []study.Cost) (single, whole []cost) {
	if all == nil {
		return nil, nil
	}
	uses := s.Uses()
	for _, c := range all {
		row := cost{Status: model.Optimal.String()}
		if c.Found {
			row.Value, row.Bound = json.RawMessage(number(s.In.Values, c.Value)), number(s.In.Values, c.Bound)
		}
		switch {
		case c.Unbounded:
			row.Value, row.Bound, row.Status = json.RawMessage("null"), "", "unbounded"
		case !c.Proved:
			row.Status = "unproved"
		case !c.Found:
			row.Status = model.Infeasible.String()
		}
		if c.Row == study.Whole {
			row.Rule = c.Text
			whole = append(whole, row)
		} else {
			row.Use = newUse(s, uses, c.Row)
			single = append(single, row)
		}
	}
	return single, whole
}
