package study

// This file finds the rules whose amount curve --vary moves.

import (
	"slices"
	"strings"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/internal/study/option"
)

// addVaried makes the text of --vary a rule, if it is one that no flag has given.
func addVaried(text string, o *instance.Options) {
	given := func(rule string) bool {
		return sameShape(rule, text) || strings.HasPrefix(table.Fold(text), table.Fold(rule)+":")
	}
	if _, err := ruletext.Parse(text); err == nil && !slices.ContainsFunc(o.Rules, given) && !strings.Contains(text, "(the capacity)") {
		o.Rules = append(o.Rules, text)
	}
}

func sameShape(a, b string) bool {
	x, errX := ruletext.Parse(a)
	y, errY := ruletext.Parse(b)
	return errX == nil && errY == nil && x.SameShape(y)
}

// findVaried returns the rules that a text names: one group as answers spell it, a rule
// with any amount, or the only rule on a column.
func (s *Study) findVaried(text string) ([]int, error) {
	vary, r := message.Option("vary"), s.In.Rules
	if !s.Ruled() {
		return nil, option.Misuse(message.New("nothing_to_vary", "%s %s names no rule", vary, source.Quote(text)).
			Advise("give a whole one, such as %s", message.Set("vary", "hours <= 900")))
	}
	var shaped, onColumn []*instance.Statement
	var texts []string
	for i := range r.Statements {
		s := &r.Statements[i]
		if s.Kind != instance.Sum && s.Kind != instance.Capacity {
			continue
		}
		texts = append(texts, source.Quote(s.Text))
		for k := s.First; k < s.End; k++ {
			if (s.End-s.First > 1 || s.Kind == instance.Capacity) && table.Fold(r.Text(k)) == table.Fold(text) {
				return []int{k}, nil
			}
		}
		rule, _ := ruletext.Parse(s.Text)
		switch {
		case table.Fold(s.Text) == table.Fold(text), sameShape(strings.TrimSuffix(s.Text, " (the capacity)"), text):
			shaped = append(shaped, s)
		case s.Counts() && table.Fold(text) == "count", rule.Quantity.Given && table.Fold(rule.Quantity.Text) == table.Fold(text):
			onColumn = append(onColumn, s)
		}
	}
	if shaped == nil && len(onColumn) == 1 {
		shaped = onColumn
	}
	if shaped == nil {
		return nil, misuse("nothing_to_vary", "%s %s is not one of the rules: %s", vary, source.Quote(text), source.List(texts))
	}
	var varied []int
	for _, s := range shaped { // a twin with another amount would hold the first back
		if s.Unit != shaped[0].Unit {
			return nil, message.New("twin_rules", "%s: the rules %s and %s limit the same sum", vary, source.Quote(shaped[0].Text), source.Quote(s.Text)).Advise("keep one")
		}
		for k := s.First; k < s.End; k++ {
			varied = append(varied, k)
		}
	}
	return varied, nil
}
