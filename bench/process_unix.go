//go:build unix

package main

import (
	"os"
	"os/exec"
	"runtime"
	"syscall"
)

// isolate has a time-out kill the command's children too, and keeps this
// process's memory out of the command's peak.
func isolate(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	if runtime.GOOS == "linux" {
		// A child's peak starts at its parent's, so lower ours to the present size.
		_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0)
	}
}

func peakMemory(state *os.ProcessState) int64 {
	if state == nil {
		return 0
	}
	usage, ok := state.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0
	}
	peak := int64(usage.Maxrss) //nolint:unconvert // it is an int32 on some systems
	if runtime.GOOS == "darwin" {
		return peak
	}
	return peak << 10
}
