package page

// This file keeps each plan that was sent, so that a download or a further question is about
// the plan on the screen. A proved plan is the same for every tab, and is kept here. That of
// a stopped search cannot be found again, so the page holds it, also through a restart.

import (
	"encoding/json"
	"slices"
	"sync"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/view"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/binning"
)

// maxPlans is how many proved plans of one file are kept, which is enough for several tabs.
const maxPlans = 16

type plans struct {
	lock   sync.Mutex
	recent []keptPlan // the last one is the newest
}

type keptPlan struct {
	Key    string // of the question
	Plan   model.Plan
	Match  study.Match
	Bins   []binning.Filled
	reason binning.Reason
}

func settled(p *model.Plan) bool { return p.Status == model.Optimal || p.Status == model.Infeasible }

// keep remembers a study's plan. If its search was stopped, it returns that plan for the page to hold.
func (c *call) keep(s *study.Study) (stopped string) {
	kept := keptPlan{Key: c.key(), Plan: s.Plan, Match: s.Match}
	if s.Pack != nil {
		kept.Bins, kept.reason = s.Pack.Bins, s.Pack.Reason
	}
	if !settled(&s.Plan) {
		text, _ := json.Marshal(kept) // it has only numbers and texts
		return string(text)
	}
	p := &c.file.plans
	p.lock.Lock()
	defer p.lock.Unlock()
	p.recent = slices.DeleteFunc(p.recent, func(other keptPlan) bool { return other.Key == kept.Key })
	p.recent = append(p.recent[max(0, len(p.recent)+1-maxPlans):], kept)
	return ""
}

// kept returns the plan that was sent for the question, or nil.
func (c *call) kept(s *study.Study) *keptPlan {
	stopped := new(keptPlan)
	if json.Unmarshal([]byte(c.Stopped), stopped) == nil && stopped.Key == c.key() && !settled(&stopped.Plan) && holds(s, &stopped.Plan) {
		return stopped
	}
	p := &c.file.plans
	p.lock.Lock()
	defer p.lock.Unlock()
	if at := slices.IndexFunc(p.recent, func(kept keptPlan) bool { return kept.Key == c.key() }); at >= 0 {
		return new(p.recent[at])
	}
	return nil
}

// holds checks a plan that comes from the page, since another release may have read its table.
func holds(s *study.Study, plan *model.Plan) (ok bool) {
	_ = study.Guard(func() error {
		switch {
		case plan.Missing:
			ok = true
		case s.Pack != nil:
			ok = s.Pack.Problem.Check(plan.Bins) == nil
		default:
			units := s.Problem.UnitsOf(plan)
			ok = s.Problem.Linear().Allows(units) && s.Problem.Worth(units) == plan.Value
		}
		return nil
	})
	return ok
}

func (k *keptPlan) giveTo(s *study.Study) {
	s.Plan, s.Match = k.Plan, k.Match
	if s.Pack != nil {
		s.Pack.Bins, s.Pack.Reason = k.Bins, k.reason
	}
}

// recall gives a reading's study the plan that the page shows.
func (c *call) recall(r reading) error {
	if r.err != nil {
		return message.New("unreadable", "%s", sentence(r.err))
	}
	kept := c.kept(r.study)
	if kept == nil {
		return message.New(NoSuchPlan, "This plan is no longer in memory. Reload the page to find it again.")
	}
	kept.giveTo(r.study)
	return nil
}

// shown returns the study of the plan that the page shows.
func (c *call) shown() (*view.View, error) {
	r := c.files.readLeniently(c.file, c.Flags)
	if err := c.recall(r); err != nil {
		return nil, err
	}
	return c.viewOf(r.study), nil
}
