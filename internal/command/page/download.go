package page

import (
	"context"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/report"
	"github.com/paretopack/paretopack/internal/present/view"
)

// heading is the line before the bytes of a download.
type heading struct {
	Name    string `json:"name"`
	Notices string `json:"notices"`
}

// download sends the file as it was opened, or something about the plan.
func (c *call) download() (err error) {
	var out Buffer
	var notices string
	if c.As == "input" {
		out.Content = c.file.content
	} else if notices, err = c.writeAbout(&out); err != nil {
		return err
	}
	if err := reply(c.out, heading{c.file.Name, view.Clip(notices, view.LongestSentence)}); err != nil {
		return err
	}
	_, _ = c.out.Write(out.Content)
	return nil
}

func (c *call) writeAbout(out *Buffer) (notices string, err error) {
	s, err := c.shown()
	if err != nil {
		return "", err
	}
	ctx, cancel := context.WithTimeout(c.search, c.limit())
	defer cancel()
	switch {
	case c.As == "html" && s.Pack != nil:
		return "", report.WritePacking(out, s.Study)
	case c.As == "html":
		return writeReport(ctx, out, s)
	case c.As == "vipr":
		if err := s.WriteProof(ctx, out, maxAnswer); err != nil {
			return "", message.New("no_proof", "%s", sentence(err))
		}
		if len(s.Problem.Then) > 0 {
			notices = "it proves the best total alone, and not how ties were broken"
		}
		return notices, nil
	}
	return strings.Join(s.In.PlanNotices(c.As), "; "), s.WritePlan(out, c.As)
}

func writeReport(ctx context.Context, out *Buffer, s *view.View) (notices string, err error) {
	answers, err := report.Ask(ctx, s.Study, func(string) {})
	if err != nil {
		return "", err
	}
	if s.Proved() && answers.Status() != model.Optimal {
		notices = "parts of it are unfinished and marked so, because " + s.Stopped(answers.Status())
	}
	return notices, report.Write(out, answers)
}
