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

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/command/flags"
)

// limits holds the flags that bound a search. Zero means the default.
type limits struct {
	time    flags.TimeSpan
	memory  flags.ByteSize
	threads flags.Positive
}

// addFlags gives a command --time-limit, --memory-limit and --threads.
func (l *limits) addFlags(cmd *cobra.Command) {
	l.addTimeFlag(cmd)
	cmd.Flags().Var(&l.memory, "memory-limit", "memory for the search, such as 2GiB (default: half of the machine's)")
	cmd.Flags().Var(&l.threads, "threads", "use at most N threads (default: all cores)")
}

// addTimeFlag gives a command --time-limit alone.
func (l *limits) addTimeFlag(cmd *cobra.Command) {
	cmd.Flags().Var(&l.time, "time-limit", "stop after this long, such as 10s or 5m, with the best answer so far")
}

// start begins a search, once its input is loaded. The context ends at the time
// limit or on Ctrl-C.
func (l *limits) start(ctx context.Context) (context.Context, context.CancelFunc) {
	restrainHeap(heapInUse() + l.memoryLimit())
	ctx, release := interruptible(ctx)
	ctx, cancel := l.withDeadline(ctx)
	return ctx, func() {
		cancel()
		release()
	}
}

// options passes the memory limit and the threads on to the library.
func (l *limits) options(more ...paretopack.Option) []paretopack.Option {
	return append(more, paretopack.Threads(int(l.threads)), paretopack.MemoryLimit(l.memoryLimit()))
}

func (l *limits) withDeadline(ctx context.Context) (context.Context, context.CancelFunc) {
	if l.time == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Duration(l.time))
}

// memoryLimit cuts the flag to three quarters of what the input leaves of the
// machine, since a search that took more would be killed before it could stop.
func (l *limits) memoryLimit() int64 {
	limit := int64(l.memory)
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
func stopStatus(ctx context.Context) paretopack.Status {
	var run knapsack.Run
	knapsack.Start[knapsack.Option](ctx, &run, nil)
	return paretopack.Status(run.Stop())
}
