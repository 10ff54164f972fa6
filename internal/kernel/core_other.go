//go:build !amd64 || purego

package kernel

// These are never called, as the only level is Portable.

func siftVector(Level, []CoreState, []CoreState, *CoreState, *Cutoff) int { return 0 }

func mergeStatesVector(_, _, _ []CoreState, _ int64) int { return 0 }
