package instance

import (
	"bufio"
	"slices"

	"github.com/paretopack/paretopack/internal/files/escape"
	"github.com/paretopack/paretopack/rules"
)

func (in *Instance) writeJSON(w *bufio.Writer) {
	items, more := in.allowed, func(int) {}
	printf(w, "{")
	if in.Rules == nil || in.Rules.HasCapacity() {
		printf(w, `"capacity": %s, `, in.Weights.Format(in.Problem.Capacity))
	}
	if in.Rules != nil {
		r := newRulesJSON(in, w)
		items, more = in.every, r.writeItem
		r.writeSettings()
	}
	printf(w, `"items": [`)
	separator := "\n"
	for i := range items {
		it := in.Problem.Items[i]
		printf(w, `%s  {"name": %s, "weight": %s, "value": %s`, separator, quoteJSON(in.ItemName(i)), in.Weights.Format(it.Weight), in.Values.Format(it.Value))
		switch _, excluded := slices.BinarySearch(in.Problem.Exclude, i); {
		case excluded && in.Rules != nil:
			printf(w, `, "quantity": 0`)
		case in.quantity(i) == rules.Unlimited:
			printf(w, `, "quantity": "unlimited"`)
		case in.Problem.Quantities != nil:
			printf(w, `, "quantity": %d`, in.quantity(i))
		}
		more(i)
		printf(w, "}")
		separator = ",\n"
	}
	printf(w, "\n]}\n")
}

func quoteJSON(text string) string { return string(escape.AppendString(nil, text)) }
