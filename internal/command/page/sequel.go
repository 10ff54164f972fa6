package page

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/view"
	"github.com/paretopack/paretopack/internal/study"
)

// The answers after a plan together take at most one in so many parts of the time limit.
// The user has not asked for them, and may never look.
const sequelShare = 3

// sequel works out the slower answers that follow a plan.
type sequel struct {
	*view.View
	call  *call
	rules ruleList
	send  func(update)
}

// follow sends each answer as it comes. They share the time, so that none starves the rest.
func (s *sequel) follow(ctx context.Context, limit time.Duration) error {
	ctx, cancel := context.WithTimeout(ctx, limit/sequelShare)
	defer cancel()
	steps := []func(context.Context) error{s.sendCosts, s.sendPlot, s.sendCurve, s.sendNearby, s.sendTop, s.sendReasons}
	if s.Plan.Status == model.Infeasible {
		steps = []func(context.Context) error{s.sendCurve} // it shows what budget would do
	} else if !s.Proved() {
		return nil
	}
	var failures []error
	cut := false
	for i, step := range steps {
		if s.call.search.Err() != nil {
			break
		}
		ctx, cancel := study.ShareTime(ctx, len(steps)-i)
		failures = append(failures, study.Guard(func() error { return step(ctx) }))
		deadline, _ := ctx.Deadline()
		cut = cut || time.Until(deadline) <= 0
		cancel()
	}
	if s.call.search.Err() != nil {
		s.send(update{Unfinished: s.Stopped(model.Interrupted)})
	} else if cut {
		s.send(update{Unfinished: s.Stopped(model.TimedOut)})
	}
	if i := slices.IndexFunc(failures, func(err error) bool { return err != nil }); i >= 0 {
		return failures[i]
	}
	return nil
}

// allPinsKey stands for the pins and bans together. Each may lose nothing while the others stay.
const allPinsKey = "pins"

func (s *sequel) sendCosts(ctx context.Context) error {
	var priced ruleList
	for k, key := range s.rules.keys {
		if key != "" && key != capacityKey {
			priced.rules, priced.keys = append(priced.rules, s.rules.rules[k]), append(priced.keys, key)
		}
	}
	if priced.keys == nil {
		return nil
	}
	if pins := slices.DeleteFunc(slices.Clone(priced.rules), func(r view.Rule) bool { return r.Item < 0 }); len(pins) > 1 {
		priced.rules, priced.keys = append([]view.Rule{view.Together(pins)}, priced.rules...), append([]string{allPinsKey}, priced.keys...)
	}
	found, _, err := s.Costs(ctx, priced.rules)
	if err != nil {
		return err
	}
	costs := map[string]string{}
	for k, cost := range found {
		costs[priced.keys[k]] = s.costWords(cost)
		if priced.keys[0] == allPinsKey && found[0].Most > 0 && priced.rules[k].Item >= 0 && k > 0 && cost.Found && cost.Most == 0 {
			costs[priced.keys[k]] += " alone"
		}
	}
	s.send(update{Costs: costs})
	return nil
}

func (s *sequel) costWords(cost view.Cost) string {
	switch {
	case cost.Unbounded:
		return "No limit without it"
	case !cost.Found:
		return "Loss not known"
	case cost.Most == 0:
		return "Loses nothing"
	case s.Minimizes():
		return "Adds " + s.Gain(cost) + " " + s.Columns.Value
	}
	return "Loses " + s.Gain(cost) + " " + s.Columns.Value
}

func (s *sequel) sendPlot(ctx context.Context) error {
	layering, err := s.Layering(ctx)
	if err != nil {
		return err
	}
	var html string
	if plot := s.Plot(layering, s.Thin(view.MaxShown, nil)); plot != nil {
		html, err = plot.HTML()
	}
	s.send(update{Plot: &html})
	return err
}

type reasons struct {
	Why  []string   `json:"why"`
	Loss []*float64 `json:"loss"`
}

func (s *sequel) sendReasons(ctx context.Context) error {
	e, err := s.Explain(ctx, model.AllItems)
	if err != nil || e.Items == nil {
		return err
	}
	r := &reasons{make([]string, len(e.Items)), make([]*float64, len(e.Items))}
	pins := map[int]string{}
	for _, rule := range s.rules.rules {
		pins[rule.Item] = view.Sentence(pinWords[rule.Kind])
	}
	for i := range e.Items {
		if _, least, possible := s.Reversal(e, i); possible {
			r.Loss[i] = new(float64(least))
		}
		r.Why[i] = pins[i]
		if r.Why[i] == "" {
			r.Why[i] = s.why(e, i)
		}
	}
	s.send(update{Reasons: r})
	return nil
}

// brief shortens the verdicts, because a row would cut "without it" to "with".
var brief = map[message.Code]*message.Message{
	study.EveryPlanHasIt: message.New(study.EveryPlanHasIt, "every plan needs it"),
	study.NoPlanHasIt:    message.New(study.NoPlanHasIt, "no plan allows it"),
}

// why is short enough for a row of the table, which has two lines.
func (s *sequel) why(e *study.Explanation, i int) string {
	loss, _, possible := s.Reversal(e, i)
	if possible && e.Items[i].Reversible && s.Loss(e.Items[i].Flipped) == 0 {
		loss = "nothing"
	}
	text := action(e.Items[i]) + " loses " + loss
	if possible && !s.Ruled() {
		return text
	}
	reason := e.Reason(i)
	switch {
	case len(reason.Parts) == 0 && !possible:
		return action(e.Items[i]) + " is impossible"
	case len(reason.Parts) == 0, possible && reason.Parts[0].Code == study.OverCapacity: // as nearly any item that is out would be
		return text
	case possible:
		return text + "\n" + view.Sentence(line(reason))
	}
	first := study.Reason{Verdict: reason.Verdict, Parts: []*message.Message{cmp.Or(brief[reason.Parts[0].Code], reason.Parts[0])}}
	return strings.TrimSpace(view.Sentence(line(first)) + "\n" + line(study.Reason{Parts: reason.Parts[1:]}))
}

func line(r study.Reason) string { return view.Clip(r.Say(voice), view.LongestName) }

// action names the reversal of a decision.
func action(d model.Decision) string {
	if d.Count > 0 {
		return "Dropping it"
	}
	return "Taking it"
}

const comparedPlans, maxComparedItems = 6, 300

type top struct {
	Note  string     `json:"note"`
	Plans []runnerUp `json:"plans"`
	Rows  []topRow   `json:"rows"`
}

type runnerUp struct {
	Title  string `json:"title"`
	Value  string `json:"value"`
	Weight string `json:"weight"`
	Loss   string `json:"loss"`
	Count  string `json:"count"`
	// Units holds the plan's units of each item in which it differs from the best.
	Units map[int]string `json:"units"`
}

type topRow struct {
	Item  int      `json:"item"`
	Units []string `json:"units"`
}

func (s *sequel) sendTop(ctx context.Context) error {
	ranking, err := s.Top(ctx, model.Listing{Plans: comparedPlans, Differ: s.call.Differ})
	if err != nil {
		return err
	}
	t := &top{Note: s.TopSummary(ranking) + " " + s.TopDoubt(ranking), Plans: []runnerUp{}, Rows: []topRow{}}
	if s.call.Differ > 1 && len(ranking.Plans) < 2 && ranking.Status == model.Optimal {
		t.Note = "There are none that differ so much."
	}
	best := map[int]int64{}
	for _, held := range ranking.Best.Holdings(nil) {
		best[held.Item] = held.Units
	}
	changes := map[int][]int64{} // of each item, in each plan
	var items []int
	for k, plan := range ranking.Plans {
		t.Plans = append(t.Plans, s.runnerUp(ranking, k))
		for _, c := range plan.Changes {
			t.Plans[k].Units[c.Item] = strconv.FormatInt(best[c.Item]+c.Units, 10)
			if changes[c.Item] == nil {
				items, changes[c.Item] = append(items, c.Item), make([]int64, len(ranking.Plans))
			}
			changes[c.Item][k] = c.Units
		}
	}
	if len(items) > maxComparedItems {
		t.Note += fmt.Sprintf(" Only %d of the %s items that differ are shown.", maxComparedItems, view.Number(len(items)))
		items = items[:maxComparedItems]
	}
	slices.SortStableFunc(items, func(i, j int) int { return int(min(1, best[j]) - min(1, best[i])) })
	for _, i := range items {
		r := topRow{Item: i}
		for _, change := range changes[i] {
			r.Units = append(r.Units, strconv.FormatInt(best[i]+change, 10))
		}
		t.Rows = append(t.Rows, r)
	}
	s.send(update{Top: t})
	return nil
}

func (s *sequel) runnerUp(ranking model.Ranking, k int) runnerUp {
	plan := ranking.Plans[k]
	r := runnerUp{Title: "Best", Units: map[int]string{}, Value: s.Value(plan.Value), Count: view.Number(len(ranking.Best.Holdings(plan.Changes)))}
	if s.Weighted() {
		r.Weight = s.Weight(plan.Weight)
	}
	if k > 0 {
		r.Title, r.Loss = "No. "+strconv.Itoa(k+1), "tie"
	}
	if k >= max(1, ranking.Proved) {
		r.Title += "?"
	}
	if change := plan.Value - s.Plan.Value; change != 0 {
		r.Loss = view.Signed(s.Value(change), change)
	}
	return r
}
