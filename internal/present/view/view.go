// Package view words a study for people: the figures, sentences, charts and styles that the
// report and the page share. It asks no solver anything that the study does not offer.
package view

import (
	"cmp"
	"fmt"

	"github.com/paretopack/paretopack/internal/study"
)

// View is a study with the user's words for its columns.
type View struct {
	*study.Study
	Columns struct{ Name, Weight, Value string }
	// HasControls leaves out advice about flags, for a surface that has buttons instead.
	HasControls bool
}

// Of returns the view of a study.
func Of(s *study.Study) *View {
	v := &View{Study: s}
	v.Columns.Name = Clip(cmp.Or(s.In.Columns.Name, "item"), longestHeader)
	v.Columns.Weight = Clip(cmp.Or(s.In.Columns.Weight, "weight"), longestHeader)
	v.Columns.Value = Clip(cmp.Or(s.In.Columns.Value, "value"), longestHeader)
	return v
}

// Filled returns the share of the capacity that the plan uses.
func (s *View) Filled() Fraction { return Share(s.Plan.Weight, s.Capacity()) }

// Bound says how far from the best a plan that is not proved can be.
func (s *View) Bound() string {
	claim, gap := "fits, and none is worth more than %s, which is %s more.", s.Value(-s.Loss(s.Plan.Bound))
	if s.Minimizes() {
		claim = "keeps the rules, and none has a total below %s, which is %s less."
	} else if s.Ruled() {
		claim = "keeps the rules, and none is worth more than %s, which is %s more."
	}
	return fmt.Sprintf("The plan "+claim, s.Value(s.Plan.Bound), gap)
}

// Reversal says what reversing e.Items[k] loses: an amount, bounds where that is not
// proved, or "impossible". It also returns the least loss that there can be.
func (s *View) Reversal(e *study.Explanation, k int) (loss string, least int64, possible bool) {
	d := &e.Items[k]
	least = max(0, s.Loss(d.FlippedBound))
	switch {
	case d.Reversible:
		return s.Range(least, s.Loss(d.Flipped)), least, true
	case e.Proved(k):
		return "impossible", 0, false
	}
	return s.Value(least) + " or more", least, true
}
