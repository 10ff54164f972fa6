package page

// This file answers a change of the choices.

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/paretopack/paretopack/internal/present/view"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// update is one line of the answer to a change.
type update struct {
	Table      *sheet            `json:"table,omitempty"`
	Obstacle   *obstacle         `json:"obstacle,omitempty"`
	Progress   string            `json:"progress,omitempty"`
	Plan       *plan             `json:"plan,omitempty"`
	Curve      *curve            `json:"curve,omitempty"`
	Nearby     *[]nearby         `json:"nearby,omitempty"`
	Unfinished string            `json:"unfinished,omitempty"`
	Costs      map[string]string `json:"costs,omitempty"`
	Reasons    *reasons          `json:"reasons,omitempty"`
	Plot       *string           `json:"plot,omitempty"`
	Top        *top              `json:"top,omitempty"`
	Failure    string            `json:"failure,omitempty"`
}

// plan answers a change: with the table if that is new, then the plan, and then the slower
// answers as they come.
func (c *call) plan() error {
	if err := study.Guard(c.answerChange); err != nil {
		c.send(update{Obstacle: newObstacle(err)})
	}
	return nil
}

// send passes over a tab that has gone, as the request's context says so.
func (c *call) send(u update) { _ = reply(c.out, u) }

func (c *call) answerChange() error {
	r := c.files.readLeniently(c.file, c.Flags)
	if r.key != c.Have.Table {
		t := r.sheet()
		if bins, _ := c.files.bins(c.Flags); bins != nil {
			t.addBins(bins.Name, c.grid(bins, option.List{{"sheet", valueOf(c.Flags, "bin-sheet")}}))
		}
		c.send(update{Table: t})
	}
	if r.err != nil {
		return r.err
	}
	ctx, cancel := context.WithTimeout(c.search, c.limit())
	defer cancel()
	shown := c.viewOf(r.study)
	if err := c.find(ctx, shown); err != nil || c.request.Err() != nil {
		return err
	}
	rules := newRuleList(shown, c.Flags)
	p := newPlan(shown, c, rules)
	p.Stopped = c.keep(r.study)
	c.send(update{Plan: p})
	if !c.PlanOnly && shown.Pack == nil {
		if err := (&sequel{shown, c, rules, c.send}).follow(ctx, c.limit()); err != nil {
			c.send(update{Failure: sentence(err)}) // the plan still stands
		}
	}
	return nil
}

// find gives a study the plan that was sent before, or else solves it. If the user asks for
// a longer search and that is stopped too, the better plan and the closer bound stay.
func (c *call) find(ctx context.Context, s *view.View) error {
	kept := c.kept(s.Study)
	if kept != nil && (settled(&kept.Plan) || !c.Again) {
		kept.giveTo(s.Study)
		return nil
	}
	if err := solve(ctx, s, c.send); err != nil || kept == nil || kept.Plan.Missing || settled(&s.Plan) {
		return err
	}
	lower := s.Minimizes()
	if s.Pack != nil {
		lower = s.Pack.Minimizes()
	}
	now := s.Plan
	if now.Missing || (kept.Plan.Value < now.Value) == lower {
		kept.giveTo(s.Study)
		s.Plan.Status = now.Status
	}
	s.Plan.Bound = kept.Plan.Bound
	if !now.Missing && (now.Bound > kept.Plan.Bound) == lower {
		s.Plan.Bound = now.Bound
	}
	return nil
}

// solve finds the plan, and tells of a long search's progress.
func solve(ctx context.Context, s *view.View, send func(update)) error {
	total := s.Value
	if s.Pack != nil {
		total = s.Unit().Text
	}
	var latest atomic.Pointer[[2]int64]
	var telling sync.WaitGroup
	done, start := make(chan struct{}), time.Now()
	telling.Go(func() {
		for {
			select {
			case <-done:
				return
			case <-time.After(200 * time.Millisecond):
			}
			text := fmt.Sprintf("%.0f s", time.Since(start).Seconds())
			if found := latest.Load(); found != nil {
				text = fmt.Sprintf("Best so far %s, bound %s, %s", total(found[0]), total(found[1]), text)
			}
			send(update{Progress: text})
		}
	})
	defer telling.Wait()
	defer close(done)
	s.Watch.Progress = func(value, bound int64) { latest.Store(&[2]int64{value, bound}) }
	return s.Solve(ctx)
}
