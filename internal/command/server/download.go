package server

import (
	"context"
	"net/http"
	"net/url"
	"strings"

	"github.com/paretopack/paretopack/internal/present/report"
	"github.com/paretopack/paretopack/internal/present/view"
	"github.com/paretopack/paretopack/internal/study"
)

// download sends the plan as a table, the report, or the file as it was opened.
func (s *Server) download(w http.ResponseWriter, r *http.Request) error {
	return s.take(w, r, "download", func(c *call) error {
		const contentType = "application/octet-stream" // the page gives it a name
		if c.As == "input" {
			return reply(w, contentType, c.file.content)
		}
		shown, err := s.shown(c)
		if err != nil {
			return err
		}
		var out answerBuffer
		if c.As == "html" {
			err = s.writeReport(c.search, &out, shown.Study)
		} else {
			err = shown.WritePlan(&out, c.As)
			w.Header().Set("Paretopack-Notices", url.PathEscape(view.Clip(strings.Join(shown.In.PlanNotices(c.As), "; "), view.LongestSentence)))
		}
		if err != nil {
			return err
		}
		return reply(w, contentType, out.content)
	})
}

func (s *Server) writeReport(ctx context.Context, out *answerBuffer, of *study.Study) error {
	ctx, cancel := context.WithTimeout(ctx, s.limits.Time)
	defer cancel()
	answers, err := report.Ask(ctx, of, func(string) {})
	if err != nil {
		return err
	}
	return report.Write(out, answers)
}
