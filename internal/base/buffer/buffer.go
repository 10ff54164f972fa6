// Package buffer grows slices within a memory limit. Each function that may allocate
// reports false, and allocates nothing, if the memory is refused.
package buffer

import (
	"unsafe"

	"github.com/paretopack/paretopack/internal/base/machine"
)

// Memory is an account of bytes, such as a knapsack.Account.
type Memory interface {
	Grant(bytes int64) bool
	Discard(bytes int64)
}

// Bytes returns the size of n elements.
func Bytes[T any](n int) int64 { return int64(n) * int64(unsafe.Sizeof(*new(T))) }

// Hold makes room in a slice for n elements in all.
func Hold[T any](m Memory, slice *[]T, n int) bool { return n <= cap(*slice) || grow(m, slice, n) }

// grow doubles a small slice, and adds half to one of a mebibyte or more.
func grow[T any](m Memory, slice *[]T, n int) bool {
	old := cap(*slice)
	n = max(n, old+old/2)
	if Bytes[T](old) < 1<<20 {
		n = max(n, 2*old)
	}
	if !m.Grant(Bytes[T](n)) {
		return false
	}
	m.Discard(Bytes[T](old))
	*slice = append(machine.Large[T](n), *slice...)
	return true
}

// Resize gives a slice n elements of any content.
func Resize[T any](m Memory, slice *[]T, n int) bool {
	*slice = (*slice)[:0]
	return Lengthen(m, slice, n)
}

// Lengthen gives a slice at least n elements, and keeps those that it has.
func Lengthen[T any](m Memory, slice *[]T, n int) bool {
	if !Hold(m, slice, n) {
		return false
	}
	*slice = (*slice)[:max(n, len(*slice))]
	return true
}

// Append adds an element to a slice.
func Append[T any](m Memory, slice *[]T, x T) bool {
	if !Hold(m, slice, len(*slice)+1) {
		return false
	}
	*slice = append(*slice, x)
	return true
}

// Drop turns a slice into garbage.
func Drop[T any](m Memory, slice *[]T) {
	m.Discard(Bytes[T](cap(*slice)))
	*slice = nil
}
