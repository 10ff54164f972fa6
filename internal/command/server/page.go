package server

// This file takes the page's questions. The messages have the names that
// page/protocol.d.ts gives them, and are described there.

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	"github.com/paretopack/paretopack/internal/present/view"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

const maxQuestion = 8 << 20 // each pin is a flag

type question struct {
	File     string
	Flags    option.List
	Have     struct{ Table, Curve, Reach, Mark string }
	PlanOnly bool
	Differ   int
	Item     int
	As       string
}

// call is a question at work.
type call struct {
	question
	file *file
	// request ends when nobody wants the answer any more. search also ends at the
	// user's word.
	request, search context.Context
}

// basis stands for all of a question but its budget.
func (c *call) basis() string { return digest(c.File, digestOf(c.Flags.Without("capacity"))) }

// take runs work for a question, in place of the tab's last one of this kind.
func (s *Server) take(w http.ResponseWriter, r *http.Request, kind string, work func(*call) error) error {
	body, err := readBody(w, r, maxQuestion)
	if err != nil {
		return err
	}
	c := new(call)
	if err := json.Unmarshal(body, &c.question); err != nil {
		return err
	}
	if c.file, err = s.files.find(c.File); err != nil {
		return err
	}
	var end func()
	c.request, c.search, end = s.tabs.begin(r, kind)
	defer end()
	leave, err := s.admit(c.request)
	if err != nil {
		return err
	}
	defer leave()
	if err := c.request.Err(); err != nil {
		return err
	}
	return work(c)
}

// update is one line of the answer to a change.
type update struct {
	Table    *sheet            `json:"table,omitempty"`
	Obstacle *obstacle         `json:"obstacle,omitempty"`
	Progress string            `json:"progress,omitempty"`
	Plan     *plan             `json:"plan,omitempty"`
	Curve    *curve            `json:"curve,omitempty"`
	Costs    map[string]string `json:"costs,omitempty"`
	Reasons  *reasons          `json:"reasons,omitempty"`
	Plot     *string           `json:"plot,omitempty"`
	Top      *top              `json:"top,omitempty"`
	Failure  string            `json:"failure,omitempty"`
}

// plan answers a change: with the table if that is new, then the plan, and then the slower
// answers as they come.
func (s *Server) plan(w http.ResponseWriter, r *http.Request) error {
	return s.take(w, r, "plan", func(c *call) error {
		w.Header().Set("Content-Type", "application/x-ndjson")
		control, encoder := http.NewResponseController(w), json.NewEncoder(w)
		send := func(u update) { // if the page has gone, the request's context says so
			_ = control.SetWriteDeadline(time.Now().Add(transferTime))
			_ = encoder.Encode(u)
			_ = control.Flush()
		}
		if err := study.Guard(func() error { return s.answerChange(c, send) }); err != nil {
			send(update{Obstacle: newObstacle(err)})
		}
		return nil
	})
}

func (s *Server) answerChange(c *call, send func(update)) error {
	r := readLeniently(c.file, c.Flags)
	if r.key != c.Have.Table {
		send(update{Table: r.sheet()})
	}
	if r.err != nil {
		return r.err
	}
	ctx, cancel := context.WithTimeout(c.search, s.limits.Time)
	defer cancel()
	r.study.Limits = s.limits.each()
	shown := view.Of(r.study)
	if err := solve(ctx, shown, send); err != nil || c.request.Err() != nil {
		return err
	}
	c.file.plans.remember(digestOf(c.Flags), r.study)
	rules := newRuleList(shown, c.Flags)
	send(update{Plan: newPlan(shown, c, rules)})
	if !c.PlanOnly {
		if err := (&sequel{shown, c, rules, send}).follow(ctx, s.limits.Time); err != nil {
			send(update{Failure: newObstacle(err).Message}) // the plan still stands
		}
	}
	return nil
}

// solve finds the plan, and tells of a long search's progress.
func solve(ctx context.Context, s *view.View, send func(update)) error {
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
				text = fmt.Sprintf("Best so far %s, bound %s, %s", s.Value(found[0]), s.Value(found[1]), text)
			}
			send(update{Progress: text})
		}
	})
	defer telling.Wait()
	defer close(done)
	s.Watch.Progress = func(value, bound int64) { latest.Store(&[2]int64{value, bound}) }
	return s.Solve(ctx)
}

// shown returns the study of the plan that the page shows. A second search could take
// long, and after a stop it might find another.
func (s *Server) shown(c *call) (*view.View, error) {
	r := readLeniently(c.file, c.Flags)
	if r.err != nil {
		return nil, errors.New(sentence(r.err))
	}
	r.study.Limits = s.limits.each()
	return view.Of(r.study), c.file.plans.recall(digestOf(c.Flags), r.study)
}
