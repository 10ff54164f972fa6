package cli

import (
	"context"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// addLimits gives a command --time-limit, --memory-limit and --threads.
func (in *options) addLimits(cmd *cobra.Command) { addOptions(cmd.Flags(), &in.Values, option.Limits) }

// start begins the work on a study. The context ends at the time
// limit or on Ctrl-C.
func (in *options) start(ctx context.Context, s *study.Study) (context.Context, context.CancelFunc) {
	if heapInUse() > in.memoryLimit()/8 { // what reading left behind would count as input, and raise the ceiling
		runtime.GC()
	}
	restrainHeap(heapInUse() + in.memoryLimit())
	s.Limits = in.limits()
	ctx, release := interruptible(ctx)
	ctx, cancel := in.withDeadline(ctx, s)
	return ctx, func() {
		cancel()
		release()
	}
}

func (in *options) limits() study.Limits {
	return study.Limits{Threads: int(in.Threads), Memory: in.memoryLimit()}
}

func (in *options) withDeadline(ctx context.Context, s *study.Study) (context.Context, context.CancelFunc) {
	if in.TimeLimit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Duration(in.TimeLimit)-s.Spent)
}

// memoryLimit cuts the flag to three quarters of what the input leaves of the
// machine, since a search that took more would be killed before it could stop.
func (in *options) memoryLimit() int64 {
	limit := int64(in.MemoryLimit)
	if limit == 0 {
		limit = machine.DefaultMemoryLimit()
	}
	all := machine.Memory()
	return min(limit, max(all-heapInUse(), all/16)/4*3)
}

// restrainHeap has the collector run before garbage carries the process past
// this many bytes of data, or near the end of the machine's memory. Left alone,
// it lets the heap grow to twice what is live.
func restrainHeap(data int64) {
	const runtimeOverhead = 32 << 20
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(min(data+runtimeOverhead, machine.Memory()/8*7))
	}
}

// collectOften keeps the garbage of a long answer from doubling the process's memory.
// The live data are a few large arrays, so a collection costs little.
func collectOften(items int) {
	const long, percent = 100_000, 20
	if items > long && os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
}

// heapInUse includes garbage that is not yet collected.
func heapInUse() int64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// interruptible returns a context that Ctrl-C or SIGTERM ends. Outside such a
// context, and the second time, those signals end the process as usual.
func interruptible(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, release := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, release)
	return ctx, release
}

// stopStatus says why a finished context stopped the work.
func stopStatus(ctx context.Context) model.Status {
	var run knapsack.Run
	knapsack.Start[knapsack.Option](ctx, &run, nil)
	return model.Status(run.Stop())
}
