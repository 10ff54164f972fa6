package cli

import (
	"fmt"
	"math"
	"time"

	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/terminal"
)

// tally is how far a batch has come.
type tally struct {
	proved, infeasible, stopped, failed int
	kept                                int  // how many of those are from an earlier run
	unstored                            bool // the result file keeps an earlier result in place of one of those
	cut                                 bool // an interrupt left instances without a result

	// Progress counts in files, and an instance as its part of one.
	files, done, skipped float64
	start                time.Time
}

func newTally(files int) tally { return tally{files: float64(files), start: time.Now()} }

func (t *tally) count(status string) {
	switch status {
	case model.Optimal.String():
		t.proved++
	case model.Infeasible.String():
		t.infeasible++
	case model.Status(0).String():
		t.failed++
	default:
		t.stopped++
	}
}

func (t *tally) results() int { return t.proved + t.infeasible + t.stopped + t.failed }

// progress expects the instances to come to take as long as those before.
func (t *tally) progress() string {
	line := fmt.Sprintf("%s, %d%% done", terminal.Plural(t.results(), "result"), int(100*(t.done+t.skipped)/t.files))
	if t.done == 0 {
		return line
	}
	left := time.Since(t.start).Seconds() * (t.files - t.done - t.skipped) / t.done
	return fmt.Sprintf("%s, about %s left", line, time.Duration(math.Ceil(left))*time.Second)
}

func (t *tally) summary(resultFile string) string {
	line := terminal.Plural(t.results(), "result")
	if resultFile != "" && !t.unstored {
		line += " in " + resultFile
	}
	if t.kept > 0 {
		line += fmt.Sprintf(" (%d from an earlier run)", t.kept)
	}
	line += fmt.Sprintf(": %d proved optimal", t.proved)
	if t.infeasible > 0 {
		line += fmt.Sprintf(", %d infeasible", t.infeasible)
	}
	if t.stopped > 0 {
		line += fmt.Sprintf(", %d not proved", t.stopped)
	}
	if t.failed > 0 {
		line += ", " + terminal.Plural(t.failed, "error")
	}
	if t.cut {
		line += ". Interrupted before the rest"
	}
	return line + "."
}

func (t *tally) outcome() error {
	switch {
	case t.failed > 0:
		return errReported
	case t.stopped > 0 || t.cut:
		return errStopped
	case t.infeasible > 0:
		return errInfeasible
	}
	return nil
}
