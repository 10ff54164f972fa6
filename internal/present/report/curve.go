package report

import (
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/view"
)

// curveView shows the best value at other capacities.
type curveView struct {
	Summary string
	Notes   []string
	Chart   *view.CurveChart
	Rows    []curveRow
}

// curveRow is the plan itself if Gain is empty.
type curveRow struct{ Change, Capacity, Value, Gain string }

// CurveSection returns nil without a proved plan and a capacity.
func (p *page) CurveSection() *curveView {
	if p.curve == nil {
		return nil
	}
	v := &curveView{Summary: p.NextStep(p.curve, "budget"), Chart: p.Chart(p.curve, "budget"), Rows: p.curveRows()}
	if s := p.curve.Status; s != model.Optimal {
		v.Notes = []string{"Some budgets are left out, because " + view.Stopped(s)}
	}
	return v
}

func (p *page) curveRows() (rows []curveRow) {
	own := p.Capacity()
	for _, strides := range []int64{-2, -1, 0, 1, 2, 5} {
		capacity, ok := p.strideAway(strides, p.curve.End)
		value, known := p.curve.At(capacity)
		if !ok || !known {
			continue
		}
		change, gain := capacity-own, value-p.Plan.Value
		row := curveRow{view.Signed(view.Percent(change, own), change), p.Weight(capacity), p.Value(value), view.Signed(p.Value(gain), gain)}
		if change == 0 {
			row.Change, row.Gain = "This plan", ""
		} else if own == 0 {
			row.Change = "+" + row.Capacity
		}
		rows = append(rows, row)
	}
	return rows
}

// PlotSection returns nil where there are no layers to show.
func (p *page) PlotSection() *view.Plot { return p.Plot(p.layering, p.shown) }
