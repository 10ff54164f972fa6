package cli

// A family has rows by the million, and a trace may be larger than memory, so this
// file writes JSON by hand. It holds numbers and fixed words only.

import (
	"context"
	"fmt"
	"strconv"

	"github.com/paretopack/paretopack/layers"
)

func (s *subsets) appendIndexes(line []byte, items []int) []byte {
	line = append(line, '[')
	for k, i := range items {
		if k > 0 {
			line = append(line, ',')
		}
		line = strconv.AppendInt(line, int64(s.in.Index(i)), 10)
	}
	return append(line, ']')
}

// appendSubset appends a subset's fields, without braces.
func (s *subsets) appendSubset(line []byte, subset layers.Subset) []byte {
	line = s.appendIndexes(append(line, `"items":`...), subset.Items)
	line = s.in.Weights.Append(append(line, `,"weight":`...), subset.Weight)
	line = s.in.Values.Append(append(line, `,"value":`...), subset.Value)
	if s.in.Rounded {
		line = append(line, `,"rounded":true`...)
	}
	return line
}

// writeGeneratingJSON writes a whole line, even if ctx cuts its trace short.
func (s *subsets) writeGeneratingJSON(ctx context.Context, g layers.Generating) {
	label := func(l layers.Label) string { return fmt.Sprintf(`"first":%d,"number":%d`, l.First, l.Number) }
	repeatOf := "null"
	if g.RepeatOf != (layers.Label{}) {
		repeatOf = "{" + label(g.RepeatOf) + "}"
	}
	s.out.Printf(`{%s,%s,"repeat_of":%s`, label(g.Label), s.appendSubset(nil, g.Subset), repeatOf)
	if s.trace {
		before := `,"trace":[` // a trace has at least its seed
		for step := range s.Trace(g.Label) {
			s.writeLine(s.appendStep(append(s.line, before...), step))
			before = ","
			if ctx.Err() != nil || s.out.Err() != nil {
				break
			}
		}
		s.out.Printf("]")
	}
	s.out.Printf("}\n")
}

func (s *subsets) appendStep(line []byte, step layers.Step) []byte {
	item, outcome := "null", "none_allowed"
	if step.Item >= 0 {
		item, outcome = strconv.Itoa(s.in.Index(step.Item)), "does_not_fit"
	}
	if step.Taken {
		outcome = "taken"
	}
	return fmt.Appendf(line, `{"pass":"%s","free":%s,"additional":%s,"item":%s,"outcome":"%s","room":%s}`, step.Pass,
		s.appendIndexes(nil, step.Free), s.appendIndexes(nil, step.Additional), item, outcome, s.in.Weights.Format(step.Room))
}
