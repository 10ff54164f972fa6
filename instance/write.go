package instance

import (
	"bufio"
	"fmt"
	"io"
	"strconv"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/escape"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/rules"
)

// Write writes the instance in the user's units, as "kp" (the plain format),
// "csv", "json", "lp" or "mps". Control characters in names are escaped in JSON,
// and replaced in the others.
//
// CSV has no place for the capacity. In kp, a quantity becomes bundles of 1, 2,
// 4... units. Only LP and MPS can hold must-haves, and the others leave out the
// excluded items. MPS minimises the negated values, as every solver reads that.
// JSON, LP and MPS hold all of [Instance.Rules], and kp and CSV refuse them. Only JSON
// holds the goals that break ties.
func (in *Instance) Write(w io.Writer, format string) error {
	out := bufio.NewWriterSize(w, 64<<10) // keeps its first error for Flush
	model := format == "lp" || format == "mps"
	switch {
	case in.Rules != nil && (format == "kp" || format == "csv"):
		return message.New("cannot_hold_rules", "%s cannot hold rules; write json, lp or mps", format)
	case !model && in.Rules == nil && len(in.Problem.Include) > 0:
		return message.New("cannot_hold_must_haves", "%s cannot hold must-haves", format).
			Advise("leave out %s, or write lp or mps", message.Option("include"))
	case model && len(in.Problem.Items) == 0:
		return message.New("needs_an_item", "%s needs at least one item", format)
	}
	switch format {
	case "kp":
		in.writePlain(out)
	case "csv":
		return table.WriteDelimited(w, ',', func(yield func([]table.Cell) bool) { in.cleanRows(in.allowed, nil, yield) })
	case "json":
		in.writeJSON(out)
	case "lp", "mps":
		m, err := in.program()
		if err != nil {
			return message.New("in_format", "%s %w", format, err)
		}
		if format == "lp" {
			m.writeLP(out)
		} else {
			m.writeMPS(out)
		}
	default:
		return message.New("unknown_format", "%q is not one of: kp, csv, json, lp, mps", format)
	}
	return out.Flush()
}

func (in *Instance) every(yield func(i int) bool) {
	for i := 0; i < len(in.Problem.Items) && yield(i); i++ {
	}
}

// allowed yields the positions of the items that are not excluded.
func (in *Instance) allowed(yield func(i int) bool) {
	excluded := map[int]bool{}
	for _, i := range in.Problem.Exclude {
		excluded[i] = true
	}
	in.every(func(i int) bool { return excluded[i] || yield(i) })
}

// cleanRows yields a header and a row for each of the items, with a last column
// of counts if there are any.
func (in *Instance) cleanRows(items func(func(int) bool), counts []int64, yield func([]table.Cell) bool) {
	number := func(text string) table.Cell { return table.Cell{Text: text, Typed: true} }
	row := []table.Cell{{Text: "name"}, {Text: "weight"}, {Text: "value"}}
	if in.Problem.Quantities != nil {
		row = append(row, table.Cell{Text: "quantity"})
	}
	if counts != nil {
		row = append(row, table.Cell{Text: chosenTitle})
	}
	if !yield(row) {
		return
	}
	items(func(i int) bool {
		it := in.Problem.Items[i]
		row = append(row[:0], table.Cell{Text: escape.Text(in.ItemName(i)), Typed: !in.Named()}, number(in.Weights.Format(it.Weight)), number(in.Values.Format(it.Value)))
		if in.Problem.Quantities != nil {
			row = append(row, number(strconv.FormatInt(in.quantity(i), 10)))
			if in.quantity(i) == rules.Unlimited {
				row[len(row)-1] = table.Cell{Text: "unlimited"}
			}
		}
		if counts != nil {
			row = append(row, number(strconv.FormatInt(counts[i], 10)))
		}
		return yield(row)
	})
}

// printf leaves any error to w's Flush.
func printf(w *bufio.Writer, format string, args ...any) { _, _ = fmt.Fprintf(w, format, args...) }
