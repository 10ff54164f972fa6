package cli

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestProgressStartsLateAndLeavesNoTrace(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var screen strings.Builder
		a := &app{console: &console{stream: &screen, columns: func() int { return 80 }}}
		for _, busy := range []time.Duration{499 * time.Millisecond, 501 * time.Millisecond} {
			stop := a.progress(func() string { return "busy" })
			time.Sleep(busy)
			a.notice("note")
			stop()
		}
		if want := "note\n\rbusy, 0.5 s\r           \rnote\n"; screen.String() != want {
			t.Errorf("the screen got %q, want %q", screen.String(), want)
		}
	})
}

func TestTimeLeftIgnoresSkippedWork(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		batch := newTally(100)
		batch.skipped, batch.done, batch.proved = 50, 10, 60
		time.Sleep(20 * time.Second)
		if got := batch.progress(); got != "60 results, 60% done, about 1m20s left" {
			t.Error(got)
		}
	})
}
