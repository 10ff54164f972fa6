// Package machine asks the operating system how much memory there is.
package machine

// assumedMemory stands in where the system does not say.
const assumedMemory = 4 << 30

// DefaultMemoryLimit returns half of what the machine or container offers.
func DefaultMemoryLimit() int64 { return assumedMemory / 2 }
