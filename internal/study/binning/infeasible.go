package binning

// This file says why there is no packing. It looks first for an item that fits no bin, then
// for a total that passes the room, and then for the conditions that clash.

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/answer"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
)

// Reason is why a job has no packing.
type Reason struct {
	// Lines holds one plain fact, or else the conditions that Clash.
	Lines []string
	Clash bool
	// Unnarrowed is set if some of those conditions may play no part.
	Unnarrowed bool
}

// WhyInfeasible explains a job that is proved to have no packing.
func (j *Job) WhyInfeasible(run *knapsack.Run) Reason {
	required := j.required()
	for _, find := range []func([]int64) string{j.misfit, j.excess} {
		if fact := find(required); fact != "" {
			return Reason{Lines: []string{fact}}
		}
	}
	return j.clash(run)
}

// required returns how many units of each item must be placed.
func (j *Job) required() []int64 {
	p := j.Problem
	if p.Goal != model.MostValue {
		return p.Quantities[:j.Items()]
	}
	units := make([]int64, j.Items())
	for _, row := range p.Rows {
		if row.Kind == model.AtLeast && len(row.Terms) == 1 && row.Terms[0].Amount == 1 && row.Terms[0].Item < len(units) {
			item := row.Terms[0].Item
			units[item] = max(units[item], min(row.Limit, p.Quantities[item]))
		}
	}
	return units
}

// misfit describes the first item or group that must be placed and fits no bin even alone.
func (j *Job) misfit(required []int64) string {
	const mostTries = 20_000_000
	var lots []model.Bin
	for item, units := range required {
		if units > 0 {
			lots = append(lots, model.Bin{Load: []model.Change{{Item: item, Units: 1}}})
		}
	}
	for _, group := range j.Problem.Together {
		var lot model.Bin
		for _, item := range group {
			if units := j.Problem.Quantities[item]; units > 0 {
				lot.Load = append(lot.Load, model.Change{Item: item, Units: units})
			}
		}
		if slices.ContainsFunc(group, func(item int) bool { return required[item] > 0 }) {
			lots = append(lots, lot)
		}
	}
	// With a negative amount, what is too large alone may fit in company.
	limits := slices.DeleteFunc(slices.Clone(j.Limits), func(l Limit) bool { return len(l.Amounts) == 0 || slices.Min(l.Amounts) < 0 })
	for _, lot := range lots[:min(len(lots), mostTries/max(len(j.Kinds), 1))] {
		if why := j.whyNoBin(lot, limits); why != "" {
			return j.describeLot(lot) + " " + why
		}
	}
	return ""
}

func (j *Job) describeLot(lot model.Bin) string {
	const mostNamed = 3
	var names []string
	for _, held := range lot.Load[:min(len(lot.Load), mostNamed)] {
		names = append(names, j.Label(held.Item))
	}
	switch {
	case len(lot.Load) == 1 && lot.Load[0].Units == 1:
		return names[0]
	case len(lot.Load) > mostNamed:
		names = append(names, "others")
	}
	return "The group of " + strings.Join(names, ", ")
}

// whyNoBin returns the rest of a sentence, or "" if some bin takes the lot.
func (j *Job) whyNoBin(lot model.Bin, limits []Limit) string {
	var allowed []int
	for kind, t := range j.Problem.Types {
		if t.Count == 0 || slices.ContainsFunc(lot.Load, func(held model.Change) bool { return !j.Problem.Allowed(held.Item, kind) }) {
			continue
		}
		allowed = append(allowed, kind)
		if !slices.ContainsFunc(limits, func(l Limit) bool { return l.exceeds(lot, kind) }) {
			return ""
		}
	}
	if allowed == nil {
		return "may go into no bin."
	}
	where := "no bin"
	if len(allowed) < len(j.Kinds) {
		where = "none of the bins that it may go into"
	}
	for _, l := range limits {
		largest := slices.MaxFunc(allowed, func(a, b int) int { return big.NewInt(l.Most[a]).Cmp(big.NewInt(l.Most[b])) })
		if load, kerf := l.Used(lot); l.exceeds(lot, largest) {
			return fmt.Sprintf("fits %s: its %s is %s, and the largest limit is %s.", where, l.Header, l.Unit.Text(load+kerf), l.Unit.Text(l.Most[largest]))
		}
	}
	return "fits " + where + ": in each, it passes one limit or another."
}

func (l *Limit) exceeds(lot model.Bin, kind int) bool {
	load, kerf := l.Used(lot)
	return load+kerf-l.Tolerances[kind] > l.Most[kind]
}

// excess describes the first limit for which all bins together have too little room.
func (j *Job) excess(required []int64) string {
	for _, l := range j.Limits {
		var total int64
		for item, amount := range l.Amounts {
			total += min(amount*required[item], amount*j.Problem.Quantities[item])
		}
		room := new(big.Int)
		for kind, t := range j.Problem.Types {
			each := new(big.Int).Add(big.NewInt(max(l.Most[kind], 0)), big.NewInt(l.Tolerances[kind]))
			room.Add(room, each.Mul(each, big.NewInt(t.Count)))
		}
		if room.Cmp(big.NewInt(total)) < 0 {
			return fmt.Sprintf("The %s of what must be placed comes to %s, which is %s more than the %s that all bins hold.",
				l.Header, l.Unit.Text(total), l.Unit.Text(total-room.Int64()), l.Unit.Text(room.Int64()))
		}
	}
	return ""
}

// clash drops one condition after another, as long as the rest still allow no packing.
func (j *Job) clash(run *knapsack.Run) Reason {
	const allWork = 3_000_000_000
	reason, kept := Reason{Clash: true}, slices.Clone(j.conditions)
	for at := len(kept) - 1; at >= 0 && len(kept) > 1; at-- {
		fewer := slices.Delete(slices.Clone(kept), at, at+1)
		p := j.with(fewer)
		p.Problem, p.Types = *p.WithGoal(nil, false), slices.Clone(p.Types)
		for kind := range p.Types {
			p.Types[kind].Cost = 0
		}
		if p.Goal == model.Even {
			p.Goal = model.LeastCost
		}
		plan, err := answer.Pack(run, p, allWork/int64(len(j.conditions)))
		if err == nil && plan.Status == model.Infeasible {
			kept = fewer
		} else if err != nil || plan.Missing {
			reason.Unnarrowed = true
		}
	}
	for _, c := range kept {
		reason.Lines = append(reason.Lines, c.text)
	}
	return reason
}
