// Package api answers a command for a program: it takes a file's content and a list of
// options, and writes what the command prints with --json. The HTTP API is a thin
// adapter over it. Nothing here opens a path.
package api

import (
	"bytes"
	"context"
	"io"
	"strings"
	"time"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// command is one thing that a program can ask.
type command struct {
	options option.Group // beside those of the input and the limits
	lines   bool         // the answer to one instance may have any number of lines
	answer  func(context.Context, io.Writer, *study.Study) (model.Status, error)
}

var commands = map[string]command{
	"solve":   {option.Solve, false, solve},
	"pack":    {option.Solve | option.Pack, false, solve},
	"explain": {option.Explain, false, explain},
	"top":     {option.Top, true, top},
	"curve":   {option.Curve, true, curve},
}

// Commands lists the names that [Parse] takes.
var Commands = []string{"solve", "explain", "top", "curve", "pack"}

// Request is one command with its options.
type Request struct {
	// Limits starts as what the options ask for. A server lowers it to its own.
	Limits study.Limits

	name    string
	command command
	options *option.Values
}

// Parse reads a command's options. Its errors have the code option.Usage.
func Parse(name string, settings option.List) (*Request, error) {
	c, known := commands[name]
	if !known {
		return nil, option.Misuse(message.New("unknown_command", "%q is not one of: %s", name, strings.Join(Commands, ", ")))
	}
	v, err := settings.Without("json").Parse(name, option.Input|option.Limits|c.options)
	if err != nil {
		return nil, err
	}
	if c.options == option.Curve {
		if err := study.PrepareCurve(v); err != nil {
			return nil, err
		}
	}
	v.Packs = c.options&option.Pack != 0
	limits := study.Limits{Threads: int(v.Threads), Memory: int64(v.MemoryLimit)}
	return &Request{Limits: limits, name: name, command: c, options: v}, study.Check(v)
}

// Read reads a file's content. The name is what answers and errors call it. Only solve
// and pack take a file of several instances.
func (r *Request) Read(name string, content []byte) (all []*study.Study, err error) {
	err = study.Guard(func() error {
		all, err = study.Read(bytes.NewReader(content), name, r.options)
		if err == nil && r.command.options&option.Solve == 0 {
			_, err = study.Only(all, name)
		}
		return err
	})
	return all, err
}

// Lines reports whether the answer is a list of lines, as opposed to one object.
func (r *Request) Lines(all []*study.Study) bool { return r.command.lines || len(all) > 1 }

// Answer writes the answer for each study, and returns the status behind the command's
// exit code. The answer ends early, as on Ctrl-C, when ctx does.
func (r *Request) Answer(ctx context.Context, w io.Writer, all []*study.Study) (model.Status, error) {
	overall := model.Optimal
	for _, s := range all {
		status, err := r.answer(ctx, w, s)
		if err != nil {
			return 0, err
		}
		if overall == model.Optimal {
			overall = status
		}
	}
	return overall, nil
}

func (r *Request) answer(ctx context.Context, w io.Writer, s *study.Study) (status model.Status, err error) {
	if r.options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(r.options.TimeLimit))
		defer cancel()
	}
	s.Limits = r.Limits
	err = study.Guard(func() error {
		status, err = r.command.answer(ctx, w, s)
		return err
	})
	return status, err
}

func solve(ctx context.Context, w io.Writer, s *study.Study) (model.Status, error) {
	if err := s.Solve(ctx); err != nil {
		return 0, err
	}
	return s.Plan.Status, record.Of(s).WriteJSON(w)
}

func explain(ctx context.Context, w io.Writer, s *study.Study) (model.Status, error) {
	e, err := s.ExplainAsAsked(ctx)
	if err != nil {
		return 0, err
	}
	return e.Status, record.WriteExplanation(w, s, e)
}

func top(ctx context.Context, w io.Writer, s *study.Study) (model.Status, error) {
	list, err := s.Listing()
	if err != nil {
		return 0, err
	}
	for {
		batch, err := s.Next(ctx, list)
		if err != nil {
			return 0, err
		}
		if err := record.WriteBatch(w, s, batch); err != nil || list.Done {
			return batch.Status, err
		}
	}
}

func curve(ctx context.Context, w io.Writer, s *study.Study) (model.Status, error) {
	c, err := s.Curve(ctx)
	if err != nil {
		return 0, err
	}
	return c.Status, record.WriteCurve(w, s, c)
}
