package page

import (
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/view"
)

// maxBins is how many kinds of filling the page draws.
const maxBins = 500

type packing struct {
	*view.Packing
	More   int      `json:"More"`
	Places []string `json:"Places"`
}

// addPacking words the plan of a study that fills bins.
func (p *plan) addPacking(s *view.View) {
	switch {
	case s.Plan.Status == model.Infeasible:
		for i, line := range view.NoPacking(s.Pack) {
			if cause, indented := strings.CutPrefix(line, "  "); indented {
				p.Clash = append(p.Clash, view.Clip(cause, view.LongestSentence))
			} else if i > 0 {
				p.Doubt += line
			}
		}
		return
	case s.Plan.Missing:
		p.Doubt = "There may be no packing. The search ended because " + s.Stopped(s.Plan.Status)
		return
	}
	v := view.NewPacking(s.Study)
	p.Packing = &packing{v, max(0, len(v.Bins)-maxBins), s.Pack.Places(s.Pack.Bins)}
	v.Bins = v.Bins[:min(len(v.Bins), maxBins)]
	p.ValueLabel, p.Value = v.Totals[0][0], v.Totals[0][1]
	p.Doubt = view.Sentence(v.Proof) + "."
	if !s.Proved() {
		p.Doubt = "This is the best packing so far, and none is better than " + s.Unit().Text(s.Plan.Bound) + ". The search ended because " + s.Stopped(s.Plan.Status)
	}
	for item, units := range s.Pack.Problem.Placed(s.Plan.Bins)[:s.Pack.Items()] {
		if units > 0 {
			p.Chosen, p.Counts = append(p.Chosen, item), append(p.Counts, strconv.FormatInt(units, 10))
		}
	}
}
