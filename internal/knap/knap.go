// Package knap holds the few types that every engine shares: items, the
// settings and limits of one run, and the best selection so far. It holds no
// algorithm.
package knap

import "unsafe"

// Item has the layout of the public item type.
type Item struct{ Weight, Value int64 }

// MaxTotal is the bound that total weight and total value stay below. It leaves
// room to add or subtract two totals in an int64.
const MaxTotal = 1 << 62

// Items views a slice of the public item type as a slice of Item, without a copy.
func Items[T ~struct{ Weight, Value int64 }](items []T) []Item {
	return unsafe.Slice((*Item)(unsafe.Pointer(unsafe.SliceData(items))), len(items))
}

// Status says how a search ended, or that it has not.
type Status int

// The public Status has the same numbers.
const (
	Open Status = iota // not ended: the engine has spent the work it was given
	Optimal
	TimedOut
	OutOfMemory
	Interrupted
)
