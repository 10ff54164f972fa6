package knapsack

import (
	"context"
	"testing"
	"time"
)

// timerless is a context whose deadline has passed, but whose timer never fires.
type timerless struct{ context.Context }

func (timerless) Deadline() (time.Time, bool) { return time.Now().Add(-time.Second), true }

func TestADeadlineHoldsWithoutATimer(t *testing.T) {
	var outer, inner Run
	Start[Option](timerless{t.Context()}, &outer, nil)
	inner.StartWithin(&outer, 0)
	if outer.Stop() != TimedOut || inner.Stop() != TimedOut {
		t.Errorf("the runs stop with %d and %d", outer.Stop(), inner.Stop())
	}
}

func TestASubroutineRunsOutOfWorkAlone(t *testing.T) {
	var outer, inner Run
	Start[Option](t.Context(), &outer, nil)
	inner.StartWithin(&outer, 10*workPerPoll)
	polls := 0
	for !inner.Stopped() {
		polls++
	}
	if polls != 11 || inner.Stop() != OutOfWork || outer.Stopped() {
		t.Errorf("after %d polls the runs stop with %d and %d", polls, outer.Stop(), inner.Stop())
	}
}

func TestEachTechniqueHasItsOwnNameAndCounter(t *testing.T) {
	s := Settings{Counters: new(Counters)}
	for technique := range AllTechniques.Each() {
		parsed, err := ParseTechniques(technique.String())
		if err != nil || parsed != technique || technique.String() == "" {
			t.Errorf("%b is named %q, which reads as %b: %v", technique, technique, parsed, err)
		}
		s.Gained(technique, 3)
		if c := s.Counters.Of(technique); !s.Uses(technique) || c.Calls.Load() != 1 || c.Gains.Load() != 3 {
			t.Errorf("%v counts %d calls and %d gains", technique, c.Calls.Load(), c.Gains.Load())
		}
	}
}
