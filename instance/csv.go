package instance

import (
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
)

func readDelimited(src *source.Source, o Options) ([]*draft, error) {
	text, err := src.TableText()
	if err != nil {
		return nil, err
	}
	d, err := readGrid(src.Deadline, table.Delimited(text, o.table()), o)
	return []*draft{d}, err
}

// looksLikeList reports whether the first lines have one amount each, as no benchmark
// format's do. "1 200" is two numbers, unless the user asks for a single column.
func looksLikeList(first []string, o Options) bool {
	if slices.ContainsFunc(first, func(line string) bool { return decimal.Read(line).Valid == 0 }) {
		return false
	}
	text := strings.Join(first, "\n")
	return o.Weight == "1" && o.Value == "1" || strings.Contains(text, ",") ||
		!strings.ContainsAny(text, " \t") && (len(first) > 2 || !decimal.IsDigits(first[0]))
}
