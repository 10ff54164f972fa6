package report

import (
	"fmt"
	"slices"

	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/view"
	"github.com/paretopack/paretopack/internal/study"
)

const maxNotices = 100

// totalsView is the head of the page.
type totalsView struct {
	Kicker, Tone     string // the tone is a class in the style sheet
	Verdict, Meaning string
	Figures          []figure
	Used             string // of the capacity, if there is one
	Notes            []string
}

type figure struct{ Label, Amount string }

func (p *page) Totals() totalsView {
	plan, capacity := &p.Plan, p.Capacity()
	v := p.verdict()
	if warning := p.Doubt(); warning != nil {
		v.Tone = "doubt"
		v.Notes = append(v.Notes, view.Clip(view.Voice.Say(warning), view.LongestSentence)+".")
	}
	if scope := p.Scope(); scope != "" {
		v.Notes = append(v.Notes, scope)
	}
	if p.In.Rounded {
		v.Notes = append(v.Notes, "This page is for rounded numbers. Weights were rounded up, so the plan truly fits.")
	}
	if plan.Missing {
		return v
	}
	v.Notes = append(v.Notes, p.Extras()...)
	v.Figures = []figure{{view.Total(p.Columns.Value), p.Value(plan.Value)}}
	if p.Weighted() {
		v.Figures = append(v.Figures, figure{view.Total(p.Columns.Weight), p.Weight(plan.Weight)})
	}
	if p.HasCapacity() && !p.Exact() {
		v.Figures = append(v.Figures, figure{"Budget", p.Weight(capacity)}, figure{"Spare", p.Weight(capacity - plan.Weight)})
		v.Used = view.Percent(plan.Weight, capacity)
		if v.Used == "100%" && plan.Weight < capacity {
			v.Used = "over 99.9%"
		}
	}
	return v
}

// Provable reports whether solve --proof has something to prove.
func (p *page) Provable() bool { return p.Proved() || p.Plan.Status == model.Infeasible }

func (p *page) verdict() totalsView {
	switch plan := &p.Plan; {
	case plan.Status == model.Infeasible:
		return totalsView{Kicker: "No plan for", Tone: "bad", Verdict: "Proved impossible.", Meaning: p.WhyNoPlan()}
	case plan.Missing:
		return totalsView{Kicker: "No plan yet for", Tone: "doubt", Verdict: "No plan was found.", Meaning: p.WhyNoPlan()}
	case !p.Proved():
		return totalsView{
			Kicker: "The best plan found for", Tone: "doubt", Verdict: "Not proved optimal.",
			Meaning: p.Bound() + " The search stopped because " + view.Stopped(plan.Status),
			Notes:   []string{"The layers, the explanations, the curve and the runners-up are left out, as they need a proved plan."},
		}
	}
	meaning := "No plan that fits is worth more."
	if p.Minimizes() {
		meaning = "No plan that keeps the rules has a lower total."
	} else if p.Ruled() {
		meaning = "No plan that keeps the rules is worth more."
	}
	return totalsView{Kicker: "The best plan for", Tone: "good", Verdict: "✓ Proved optimal.", Meaning: meaning + " " + p.Matches()}
}

// Notices returns what the reader left out or assumed.
func (p *page) Notices() (notices []string) {
	for i, notice := range p.Study.Notices {
		if i == maxNotices {
			return append(notices, fmt.Sprintf("There are %s more, which paretopack solve prints.", view.Number(len(p.Study.Notices)-i)))
		}
		notices = append(notices, view.Clip(view.Voice.Say(notice), view.LongestSentence))
	}
	return notices
}

// originView says what the page was made from, so that it can be made again.
type originView struct{ Version, Checksum, Flags string }

// Source returns the page's origin.
func (p *page) Source() originView {
	const longestFlags = 4000
	return originView{study.Version(), p.Origin.SHA256, view.Clip(p.CommandLine(), longestFlags)}
}

// chosenView lists the plan's items, the most valuable first.
type chosenView struct {
	Heading string
	Notes   []string
	Rows    []chosenRow
}

type chosenRow struct {
	Name                 string
	MustHave             bool
	Units, Weight, Value string // of all the chosen units
}

// Chosen returns nil without a plan.
func (p *page) Chosen() *chosenView {
	if p.Plan.Missing {
		return nil
	}
	items, all := p.In.Problem.Items, p.Plan.Selected
	v := &chosenView{Heading: fmt.Sprintf("Chosen: %s of %s", view.Number(len(all)), view.Number(len(items)))}
	chosen := view.Least(len(p.shown), func(yield func(int, int64) bool) {
		for k, i := range all {
			if !yield(i, -p.Plan.Count(k)*items[i].Value) {
				return
			}
		}
	})
	if len(chosen) < len(all) {
		v.Notes = []string{fmt.Sprintf("Only the %s most valuable are listed. For all of them, use paretopack solve --output plan.csv.", view.Number(len(chosen)))}
	}
	for _, i := range chosen {
		units := p.Plan.UnitsOf(i)
		v.Rows = append(v.Rows, chosenRow{
			Name: p.Name(i), MustHave: slices.Contains(p.In.Problem.Include, i),
			Units: view.Number(units), Weight: p.Weight(units * items[i].Weight), Value: p.Value(units * items[i].Value),
		})
	}
	return v
}
