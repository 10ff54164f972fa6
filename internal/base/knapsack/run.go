package knapsack

import (
	"context"
	"errors"
	"runtime"
	"time"

	"github.com/paretopack/paretopack/internal/base/machine"
)

// smallMemory is granted under the default limit without asking the system what
// it offers, which costs several times a small solve.
const smallMemory = 8 << 20

// Run is one call's settings, context and memory account. Stop and Stopped may be
// called from any goroutine; the rest belongs to the one that drives the search.
type Run struct {
	Settings
	Context context.Context
	// Granted is the work of all the turns that the engines were given, which is a rough
	// measure of how hard the problem was.
	Granted     int64
	used        int64
	closeEnough bool
	deadline    time.Time // the context's, or zero
	outer       *Run      // the run that called this one as a subroutine, or nil
	polls       int64     // how many more times Stop lets the run go on, or 0 for any number
}

// Start makes r a new run under the options, which are of the public type. A nil
// context never ends.
func Start[O ~struct{ setting setting }](ctx context.Context, r *Run, opts []O) {
	if ctx == nil {
		ctx = context.Background()
	}
	*r = Run{Context: ctx}
	r.deadline, _ = ctx.Deadline()
	for _, o := range opts {
		r.Apply(Option(o))
	}
}

// workPerPoll is about how many nanoseconds a solver works between two calls of Stop.
const workPerPoll = 20_000

// StartWithin makes r the run of a subroutine of outer. It ends when outer does, may use
// the memory that outer has spare, and reports no progress. If work is positive, it has
// one thread and stops with OutOfWork after about so many nanoseconds' worth of work. That
// is counted in calls of Stop, so it ends at the same point on every run.
func (r *Run) StartWithin(outer *Run, work int64) {
	r.StartPart(outer, outer.Threads, outer.SpareLimit())
	if work > 0 || outer.polls > 0 {
		r.Threads = 1
	}
	if work > 0 {
		r.polls = 2 + work/workPerPoll
	}
}

// StartPart makes r a run with a part of outer's threads and memory. It ends when outer
// does, and reports no progress. Several may start and work at once.
func (r *Run) StartPart(outer *Run, threads int, memoryLimit int64) {
	*r = Run{Context: outer.Context, outer: outer}
	r.Settings = Settings{Threads: threads, MemoryLimit: memoryLimit, Off: outer.Off, Counters: outer.Counters, Tiny: outer.Tiny}
}

// SpareLimit returns the memory limit of a subroutine, which is 0 for the default.
func (r *Run) SpareLimit() int64 {
	if r.MemoryLimit > 0 {
		return max(r.Spare(), 1)
	}
	return 0
}

// Tell passes on to Tally how much of a question is answered.
func (r *Run) Tell(done, total int64) {
	if r.Tally != nil {
		r.Tally(done, total)
	}
}

// Stop returns why the run must end, or NoStop. It reads the clock itself, because
// a context's timer cannot fire under WebAssembly while a search is running.
func (r *Run) Stop() Stop {
	if r.closeEnough {
		return WithinGap
	}
	if r.outer != nil {
		return r.stopWithin()
	}
	Breathe()
	switch err := r.Context.Err(); {
	case errors.Is(err, context.DeadlineExceeded):
		return TimedOut
	case err != nil:
		return Interrupted
	case !r.deadline.IsZero() && time.Until(r.deadline) <= 0:
		return TimedOut
	}
	return NoStop
}

func (r *Run) stopWithin() Stop {
	if stop := r.outer.Stop(); stop != NoStop {
		return stop
	}
	if r.polls == 1 {
		return OutOfWork
	}
	if r.polls > 1 {
		r.polls--
	}
	return NoStop
}

// Err returns the error of the run's context, also where only the clock shows that its
// deadline has passed.
func (r *Run) Err() error {
	if r.Stop() == TimedOut {
		return context.DeadlineExceeded
	}
	return r.Context.Err()
}

// Stopped reports whether the run must end.
func (r *Run) Stopped() bool { return r.Stop() != NoStop }

// Report passes a better value or bound to Progress, and stops the run once the two
// are within the gap. Call it only while no other goroutine uses the run.
func (r *Run) Report(value, bound int64) {
	if r.Progress != nil {
		r.Progress(value, bound)
	}
	if r.Gap != nil && r.IsWithinGap(value, bound) {
		r.closeEnough = true
	}
}

// Workers returns how many threads the search may use.
func (r *Run) Workers() int {
	if r.Threads < 1 {
		r.Threads = runtime.GOMAXPROCS(0)
	}
	return r.Threads
}

// Spare returns how many more bytes may be reserved.
func (r *Run) Spare() int64 {
	if r.MemoryLimit < 1 {
		r.MemoryLimit = machine.DefaultMemoryLimit()
	}
	return r.MemoryLimit - r.used
}

// Reserve counts bytes against the memory limit, or reports false and counts
// nothing when they do not fit. Call it before allocating.
func (r *Run) Reserve(bytes int64) bool {
	if (r.MemoryLimit > 0 || r.used+bytes > smallMemory) && bytes > r.Spare() {
		return false
	}
	r.used += bytes
	return true
}

// Release gives back reserved bytes.
func (r *Run) Release(bytes int64) { r.used -= bytes }
