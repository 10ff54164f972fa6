//go:build !linux

package main

import (
	"os"
	"time"
)

func peakBytes(*os.ProcessState) int64 { return 0 }

var started = time.Now()

// cpuSeconds makes do with the clock on the wall.
func cpuSeconds() float64 { return time.Since(started).Seconds() }
