package main

import (
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

// peakBytes returns the most memory that a process held.
func peakBytes(state *os.ProcessState) int64 {
	if usage, ok := state.SysUsage().(*syscall.Rusage); ok {
		return 1024 * int64(usage.Maxrss) //nolint:unconvert // it has 32 bits on some processors
	}
	return 0
}

// cpuSeconds returns the processor time that this process has used.
func cpuSeconds() float64 {
	var now unix.Timespec
	_ = unix.ClockGettime(unix.CLOCK_PROCESS_CPUTIME_ID, &now)
	return float64(now.Nano()) / 1e9
}
