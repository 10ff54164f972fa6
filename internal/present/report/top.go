package report

import (
	"fmt"

	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/view"
)

// maxChanges is how many added, and how many dropped, items a runner-up names.
const maxChanges = 8

// topView lists the runners-up by how they differ from the plan.
type topView struct {
	Summary string
	Notes   []string
	Rows    []topRow
}

type topRow struct {
	Rank                string
	Drop, Add           []string
	Weight, Value, Loss string
}

// TopSection returns nil without a proved plan.
func (p *page) TopSection() *topView {
	if !p.Proved() {
		return nil
	}
	v := &topView{Summary: p.TopSummary(p.ranking)}
	for k := 1; k < len(p.ranking.Plans); k++ {
		plan := p.ranking.Plans[k]
		row := topRow{view.Number(k + 1), p.changes(plan, -1), p.changes(plan, 1), p.Weight(plan.Weight), p.Value(plan.Value), "tie"}
		if loss := p.Loss(plan.Value); loss > 0 {
			row.Loss = p.Value(loss)
		}
		if k >= p.ranking.Proved {
			row.Rank += "?"
		}
		v.Rows = append(v.Rows, row)
	}
	if note := p.TopDoubt(p.ranking); note != "" {
		v.Notes = []string{note}
	}
	return v
}

// changes names what a plan adds if sign is 1, or drops if it is -1.
func (p *page) changes(plan model.Variant, sign int64) []string {
	names := p.Swapped(plan.Changes, sign)
	if more := len(names) - maxChanges; more > 0 {
		return append(names[:maxChanges], fmt.Sprintf("and %s more", view.Number(more)))
	}
	return names
}
