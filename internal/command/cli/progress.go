package cli

import (
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/paretopack/paretopack/internal/present/terminal"
	"github.com/paretopack/paretopack/internal/study"
)

const (
	progressDelay    = 500 * time.Millisecond
	progressInterval = 100 * time.Millisecond
)

// progress shows describe's line and the time so far, on a terminal, from half
// a second on and until stop is called. describe runs on another goroutine.
func (a *app) progress(describe func() string) (stop func()) {
	if a.console.columns == nil {
		return func() {}
	}
	start, done := time.Now(), make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		for wait := progressDelay; ; wait = progressInterval {
			select {
			case <-done:
				a.console.show("")
				return
			case <-time.After(wait):
				a.console.show(fmt.Sprintf("%s, %.1f s", describe(), time.Since(start).Seconds()))
			}
		}
	})
	return sync.OnceFunc(func() {
		close(done)
		drawing.Wait()
	})
}

// watch shows how far a study has come: the best value, bound and gap of the search for
// its plan, and then what describe makes of the tally.
func (a *app) watch(s *study.Study, describe func(done, total int64) string) (stop func()) {
	if a.console.columns == nil {
		return func() {}
	}
	var line atomic.Pointer[func() string]
	show := func(text func() string) { line.Store(&text) }
	show(func() string { return "searching" })
	s.Watch.Progress = func(value, bound int64) {
		show(func() string {
			return fmt.Sprintf("best %s, bound %s, gap %s", s.Unit().Text(value), s.Unit().Text(bound), terminal.Gap(value, bound))
		})
	}
	if describe != nil {
		s.Watch.Tally = func(done, total int64) { show(func() string { return describe(done, total) }) }
	}
	return a.progress(func() string { return (*line.Load())() })
}
