package record

import (
	"encoding/json"
	"io"
	"strconv"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/escape"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study"
)

// Result is a fresh result: a study, or the error that stands in its place.
type Result struct {
	Origin study.Origin
	Study  *study.Study // nil if the file could not be read
	Err    error
	// Memory is the most bytes that the search could have had.
	Memory int64
}

// Of returns the result of a study.
func Of(s *study.Study) *Result { return &Result{Origin: s.Origin, Study: s, Memory: s.Limits.Memory} }

// Status is the plan's, or zero for an error and before the search.
func (r *Result) Status() model.Status {
	if message.Find(r.Err, study.ReadingTimedOut) != nil {
		return model.TimedOut
	}
	if r.Err != nil {
		return 0
	}
	return r.Study.Plan.Status
}

// Schema returns the version of the format that the result needs.
func (r *Result) Schema() int {
	if r.Origin.Flags.Packs {
		return PackSchema
	}
	if r.Study != nil && r.Study.Ruled() || r.Origin.Flags.HasRules() {
		return RulesSchema
	}
	return PlainSchema
}

// Header returns the result in the user's units.
func (r *Result) Header() Header {
	h := Header{Schema: r.Schema(), Instance: r.Origin.File, Status: r.Status().String(), Origin: r.Origin}
	s := r.Study
	if s != nil {
		h.Instance, h.Rounded, h.Notices = s.In.Name, s.In.Rounded, notices(s)
		h.Reading = study.ReadingOf(s.In)
	}
	switch {
	case r.Err != nil && r.Status() == model.TimedOut:
		h.Notices = []string{message.Command.Say(r.Err)}
		return h
	case r.Err != nil:
		h.Error = message.Command.Say(r.Err)
		return h
	}
	for _, i := range s.DoubtfulChosen() {
		h.Doubtful = append(h.Doubtful, s.In.Index(i))
	}
	if s.Pack != nil {
		h.describePacking(s)
	} else {
		h.Totals, h.Findings, h.Rules = totals(s), findings(s), uses(s)
	}
	h.Seconds = json.Number(strconv.FormatFloat(s.Elapsed.Seconds(), 'f', 9, 64))
	if s.Plan.Status == model.OutOfMemory {
		h.Memory = r.Memory
	}
	return h
}

// WriteJSON writes the result as a [Record] on one line.
func (r *Result) WriteJSON(w io.Writer) error {
	if r.Origin.Flags.Packs {
		return r.writePacking(w)
	}
	var plan model.Plan
	if r.Err == nil {
		plan = r.Study.Plan
	}
	if plan.Missing || r.Err != nil && r.Status() == model.TimedOut {
		return escape.WriteLine(w, r.Header())
	}
	return writeWithItems(w, r.Header(), len(plan.Selected), func(text []byte, k int) []byte {
		text = append(appendItem(text, r.Study.In, plan.Selected[k]), `,"count":`...)
		return append(strconv.AppendInt(text, plan.Count(k), 10), '}')
	})
}

// writeWithItems writes an object on one line, with a last field "items". Those are
// written one by one, as there may be millions.
func writeWithItems[T any](w io.Writer, head T, items int, appendOne func(text []byte, k int) []byte) error {
	text, err := escape.AppendJSON(nil, head)
	if err != nil {
		return err
	}
	text = append(text[:len(text)-len("}")], `,"items":[`...)
	for k := range items {
		if _, err := w.Write(text); err != nil {
			return err
		}
		text = text[:0]
		if k > 0 {
			text = append(text, ',')
		}
		text = appendOne(text, k)
	}
	_, err = w.Write(append(text, "]}\n"...))
	return err
}

// appendItem opens an item's object, with the fields that the file gives.
func appendItem(text []byte, in *instance.Instance, i int) []byte {
	text = strconv.AppendInt(append(text, `{"index":`...), int64(in.Index(i)), 10)
	text = escape.AppendString(append(text, `,"name":`...), in.ItemName(i))
	text = in.Weights.Append(append(text, `,"weight":`...), in.Problem.Items[i].Weight)
	return in.Values.Append(append(text, `,"value":`...), in.Problem.Items[i].Value)
}
