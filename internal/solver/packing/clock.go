package packing

import (
	"iter"
	"math"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// No one method is best for every packing, so several take turns on one thread. Each is
// written as a plain loop or recursion that tells its clock of the work it does, and runs
// as a coroutine that the clock suspends. Turns are counted in work and never in seconds,
// so the same problem always gets the same answer.

// Work is counted in about nanoseconds.
const (
	microsecond = 1_000
	millisecond = 1_000_000
	forever     = math.MaxInt64 / 2
)

// clock counts the work of one method.
type clock struct {
	run     *knapsack.Run
	work    int64
	until   int64 // the work at which the current piece of work gives up
	stopped bool  // for good

	nextPoll, turnEnd int64
	yield             func(struct{}) bool // nil outside a coroutine
}

func newClock(run *knapsack.Run) *clock { return &clock{run: run, until: forever} }

// spend counts work, and reports whether to go on.
func (c *clock) spend(work int) bool {
	c.work += int64(work)
	if c.work >= c.nextPoll && !c.stopped {
		c.poll()
	}
	return !c.expired()
}

func (c *clock) poll() {
	c.nextPoll = c.work + 50*microsecond
	c.stopped = c.run.Stopped()
	if c.yield != nil && c.work >= c.turnEnd && !c.stopped {
		c.stopped = !c.yield(struct{}{})
	}
	if c.run.Tiny {
		c.nextPoll = c.work
	}
}

func (c *clock) expired() bool { return c.stopped || c.work >= c.until }

// within runs a piece of work that gives up after so much.
func (c *clock) within(work int64, piece func()) {
	outer := c.until
	c.until = min(outer, c.work+min(work, forever))
	piece()
	c.until = outer
}

// method is one that takes turns, with its share of the work.
type method struct {
	clock  *clock
	share  int64
	start  int64 // where it joined the others
	resume func() (struct{}, bool)
	stop   func()
}

func (m *method) progress() int64 { return m.start + m.clock.work/m.share }

// turns gives each turn to the method that has had the least work for its share.
type turns struct {
	outer   *clock
	methods []*method
	now     int64
}

// add adds a method. It may be called during a turn.
func (t *turns) add(share int64, run func(*clock)) {
	m := &method{clock: newClock(t.outer.run), share: share, start: t.now}
	m.resume, m.stop = iter.Pull(func(yield func(struct{}) bool) {
		m.clock.yield = yield
		run(m.clock)
	})
	t.methods = append(t.methods, m)
}

// take lets the methods take turns until the work is done, all have ended, or the outer clock expires.
func (t *turns) take(done func() bool) {
	for len(t.methods) > 0 && !done() && !t.outer.expired() {
		next := 0
		for at, m := range t.methods {
			if m.progress() < t.methods[next].progress() {
				next = at
			}
		}
		m := t.methods[next]
		before := m.clock.work
		t.now = m.progress()
		m.clock.turnEnd = before + t.length(before)
		if _, running := m.resume(); !running {
			t.methods = append(t.methods[:next], t.methods[next+1:]...)
		}
		t.outer.spend(int(m.clock.work-before) + 5*len(t.methods))
	}
	for _, m := range t.methods {
		m.stop()
	}
}

// length returns the work of a turn. Short ones end easy problems early, and long ones
// keep a method's memory in the cache.
func (t *turns) length(workSoFar int64) int64 {
	if t.outer.run.Tiny {
		return 1
	}
	return min(max(workSoFar/8, 200*microsecond), 10*millisecond)
}
