package page

// This file words a rule from its tree, so that the scripts never parse one.

import (
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/stated"
	"github.com/paretopack/paretopack/internal/present/view"
	"github.com/paretopack/paretopack/internal/study"
)

// wording is a rule without signs, and its sentence in three parts around the amount.
type wording struct {
	Words  string `json:"words"`
	Before string `json:"before"`
	Amount string `json:"amount"`
	After  string `json:"after"`
}

// wordings returns the wording of each rule, by its sentence.
func wordings(s *study.Study) map[string]wording {
	all := map[string]wording{}
	for _, said := range stated.Of(s.In).Rules {
		if said == nil || said.Rule == nil || said.Text == "" {
			continue
		}
		w := wording{Words: view.Sentence(view.Clip(inWords(said.Rule), 2*view.LongestName))}
		const mark = "ǃamountǃ" // a word that needs no quotes
		if before, after, found := strings.Cut(said.Write(ruletext.AsTyped, mark), mark); found {
			w.Before, w.Amount, w.After = before, said.Amount.Text, after
		}
		all[strings.TrimSpace(said.Text)] = w
	}
	return all
}

var (
	signWords = map[string]string{"<=": "at most", ">=": "at least", "=": "exactly"}
	baseWords = map[ruletext.Base]string{ruletext.OfPlan: " of the plan", ruletext.OfCapacity: " of the budget"}
	testWords = map[ruletext.Op]string{
		ruletext.And: "and", ruletext.Or: "or", ruletext.Equal: "is", ruletext.Unequal: "is not", ruletext.In: "is one of", ruletext.Has: "lists",
		ruletext.Less: "is below", ruletext.AtMost: "is at most", ruletext.Greater: "is above", ruletext.AtLeast: "is at least",
	}
)

// inWords writes a rule as in "count at least 2 where Position is Keeper".
func inWords(r *ruletext.Rule) (text string) {
	if r.Measure == ruletext.Condition {
		text = "an item where " + testInWords(r.Where) + " needs one where " + testInWords(r.Needs)
	} else {
		text = r.Quantity(ruletext.AsTyped) + " " + signWords[ruletext.Sign(r.Kind)] + " " + r.Amount.Text + baseWords[r.Amount.Of]
		if r.Where != nil {
			text += " where " + testInWords(r.Where)
		}
	}
	for _, column := range r.Per {
		text += " per " + column.Text
	}
	return text
}

func testInWords(t *ruletext.Test) string {
	var parts []string
	for _, part := range t.Parts {
		if part.Op == ruletext.Or && t.Op == ruletext.And {
			parts = append(parts, "("+testInWords(part)+")")
		} else {
			parts = append(parts, testInWords(part))
		}
	}
	if parts != nil {
		return strings.Join(parts, " "+testWords[t.Op]+" ")
	}
	for _, text := range t.Texts {
		parts = append(parts, text.Text)
	}
	return t.Column.Text + " " + testWords[t.Op] + " " + strings.Join(slices.Compact(parts), ", ")
}
