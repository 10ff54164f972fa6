package instance

// This file reads the multidimensional problems of Beasley's OR-Library: the number
// of problems, and for each its numbers of items and of budgets, its optimum or 0,
// the values, the weights in each budget, and the budgets. Lines may end anywhere.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/rules"
)

// looksLikeORLib tells such a file from Jooken's, which also starts with one number
// and then three, but goes on in rows of three. A lone problem may lack the first line.
func looksLikeORLib(head string) bool {
	const lookAhead = 3
	first := firstLines(head, lookAhead)
	var widths []int
	for _, line := range first {
		if strings.Trim(line, "0123456789. \t") != "" {
			return false
		}
		widths = append(widths, len(strings.Fields(line)))
	}
	switch {
	case len(widths) < lookAhead:
		return false
	case widths[0] == 2:
		return slices.Max(widths) > 2 && fillsMknap2(strings.Fields(head))
	case widths[0] == 1 && widths[1] == 3 && widths[2] > 3, widths[0] == 3 && widths[1] > 3:
		return true
	case widths[0] == 1 && widths[1] == 3:
		lines := firstLines(head, len(head))
		rows, last := lines[1:len(lines)-1], lines[len(lines)-1]
		problems, _ := strconv.Atoi(first[0])
		jooken := len(strings.Fields(last)) == 1 && !slices.ContainsFunc(rows, func(row string) bool { return len(strings.Fields(row)) != 3 })
		return !jooken && fillsORLib(strings.Fields(head)[1:], problems)
	}
	return widths[0] == 3 && fillsORLib(strings.Fields(head), 1)
}

// fillsORLib reports whether words are just as many as these problems announce.
func fillsORLib(words []string, problems int) bool {
	for ; problems > 0 && len(words) > 3; problems-- {
		items, _ := strconv.Atoi(words[0])
		budgets, _ := strconv.Atoi(words[1])
		size := 3 + items + budgets*(items+1)
		if min(items, budgets) < 1 || max(items, budgets, size) > len(words) {
			return false
		}
		words = words[size:]
	}
	return problems == 0 && len(words) == 0
}

// fillsMknap2 reports whether words are one problem of the library's second collection,
// perhaps with its optimum at the end.
func fillsMknap2(words []string) bool {
	budgets, _ := strconv.Atoi(words[0])
	items, _ := strconv.Atoi(words[1])
	extra := len(words) - (2 + items + budgets*(items+1))
	return min(items, budgets) > 0 && max(items, budgets) < len(words) && (extra == 0 || extra == 1)
}

// orlib reads a text word by word.
type orlib struct {
	*lines
	rest string // of the last line
}

func (r *orlib) word() (word string, ok bool) {
	r.rest = strings.TrimSpace(r.rest)
	if r.rest == "" {
		if !r.next() {
			return "", false
		}
		r.rest = r.text
	}
	end := strings.IndexAny(r.rest, " \t")
	if end < 0 {
		end = len(r.rest)
	}
	word, r.rest = r.rest[:end], r.rest[end:]
	return word, true
}

// numbers reads n numbers. It takes no more memory than the file bears out.
func (r *orlib) numbers(what string, n int) (all []decimal.Number, err error) {
	for len(all) < n {
		word, ok := r.word()
		if !ok {
			return nil, r.errorf("truncated", "the file ends after %d of %d numbers, at a %s", len(all), n, what)
		}
		x, err := r.amount(what, word)
		if err != nil {
			return nil, err
		}
		all = append(all, x)
	}
	return all, nil
}

// size reads a number of problems, items or budgets.
func (r *orlib) size(what string, most int) (int, error) {
	word, ok := r.word()
	n, err := strconv.Atoi(word)
	switch {
	case !ok:
		return 0, r.errorf("truncated", "the file ends before the number of %s", what)
	case err != nil || n < 1 || n > most:
		return 0, r.errorf("bad_count", "the number of %s, %s, is not a whole number from 1 to the limit of %d", what, source.Quote(word), most)
	}
	return n, nil
}

func readORLib(l *lines) (all []*draft, err error) {
	if !l.next() {
		return nil, message.Predicate("empty_file", "is empty")
	}
	r, problems := &orlib{l, l.text}, 1
	if len(strings.Fields(l.text)) == 2 {
		d, err := r.mknap2()
		return []*draft{d}, err
	}
	if len(strings.Fields(l.text)) != 3 {
		problems, err = r.size("problems", source.MaxItems)
		if err != nil {
			return nil, err
		}
	}
	for len(all) < problems {
		d, err := r.problem()
		if err != nil {
			return nil, message.New("in_problem", "problem %d of %d: %w", len(all)+1, problems, err)
		}
		all = append(all, d)
	}
	if _, more := r.word(); more {
		return nil, l.expected(fmt.Sprintf("the end, after the %d problems that the file announces", problems))
	}
	return all, nil
}

// problem reads one problem. Its first budget is the capacity, and the others are
// rules on the columns w2, w3 and so on.
func (r *orlib) problem() (*draft, error) {
	items, err := r.size("items", rules.MaxItems)
	if err != nil {
		return nil, err
	}
	budgets, err := r.size("budgets", min(rules.MaxRules, rules.MaxTerms/items))
	if err != nil {
		return nil, err
	}
	values, err := r.numbers("value", 1+items)
	if err != nil {
		return nil, err
	}
	values = values[1:] // the stated optimum is passed over
	weights, err := r.numbers("weight", budgets*items)
	if err != nil {
		return nil, err
	}
	limits, err := r.numbers("capacity", budgets)
	if err != nil {
		return nil, err
	}
	return r.draft(values, weights, limits)
}

// mknap2 reads a problem of the second collection: its numbers of budgets and of items, the
// values, the budgets, and the weights in each budget. The optimum after them is passed over.
func (r *orlib) mknap2() (*draft, error) {
	budgets, err := r.size("budgets", rules.MaxRules)
	if err != nil {
		return nil, err
	}
	items, err := r.size("items", min(rules.MaxItems, rules.MaxTerms/budgets))
	if err != nil {
		return nil, err
	}
	values, valueErr := r.numbers("value", items)
	limits, limitErr := r.numbers("capacity", budgets)
	weights, weightErr := r.numbers("weight", budgets*items)
	if err := cmp.Or(valueErr, limitErr, weightErr); err != nil {
		return nil, err
	}
	return r.draft(values, weights, limits)
}

func (r *orlib) draft(values, weights, limits []decimal.Number) (*draft, error) {
	d, items, budgets := &draft{capacity: limits[0].Rat()}, len(values), len(limits)
	for i, value := range values {
		if err := d.add(weights[i], value, &r.options); err != nil {
			return nil, r.errorf("at_line", "%w", err)
		}
	}
	for k := 1; k < budgets; k++ {
		s := &sum{of: &field{header: "w" + strconv.Itoa(k+1), numbers: weights[k*items:][:items]}, kind: rules.AtMost, limit: limits[k].Rat()}
		s.text = s.comparison()
		d.stated.sums, d.stated.fields = append(d.stated.sums, s), append(d.stated.fields, s.of)
	}
	return d, nil
}
