package mip

import (
	"math/bits"
	"slices"

	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/base/wide"
)

// matrix is a sparse matrix, stored line by line.
type matrix struct {
	start  []int32 // line i is at start[i]:start[i+1]
	index  []int32
	amount []int64
}

func (a *matrix) line(i int) (index []int32, amount []int64) {
	from, to := a.start[i], a.start[i+1]
	return a.index[from:to], a.amount[from:to]
}

func (a *matrix) indexes(i int) []int32 { return a.index[a.start[i]:a.start[i+1]] }

func (a *matrix) length(i int) int { return int(a.start[i+1] - a.start[i]) }

func (a *matrix) reset() {
	a.start, a.index, a.amount = append(a.start[:0], 0), a.index[:0], a.amount[:0]
}

// members lists the positions that hold each key from 0 up to keys.
func members(key []int32, keys int) (a matrix) {
	a.start, a.index = make([]int32, keys+3), make([]int32, len(key))
	for _, k := range key {
		if k >= 0 {
			a.start[k+2]++
		}
	}
	for k := range keys {
		a.start[k+2] += a.start[k+1]
	}
	for at, k := range key {
		if k >= 0 {
			a.index[a.start[k+1]] = int32(at)
			a.start[k+1]++
		}
	}
	return a
}

// sparseSum adds up terms by index.
type sparseSum struct {
	amount []int64
	listed []bool
	index  []int32
}

func (s *sparseSum) fit(n int) {
	s.amount, s.listed = machine.Resize(s.amount, n), machine.Resize(s.listed, n)
}

func (s *sparseSum) add(j int32, a int64) {
	if !s.listed[j] {
		s.listed[j], s.index = true, append(s.index, j)
	}
	s.amount[j] += a
}

// drain yields the totals that are not 0, by ascending index, and leaves the sum empty.
func (s *sparseSum) drain(yield func(j int32, a int64) bool) {
	slices.Sort(s.index)
	more := true
	for _, j := range s.index {
		more = more && (s.amount[j] == 0 || yield(j, s.amount[j]))
		s.amount[j], s.listed[j] = 0, false
	}
	s.index = s.index[:0]
}

func (s *sparseSum) clear() { s.drain(func(int32, int64) bool { return false }) }

func hashLine(index []int32, amount []int64) (key uint64) {
	for k, j := range index {
		key = bits.RotateLeft64(wide.Hash(key^uint64(j), 64), 23) + uint64(amount[k])
	}
	return key
}

// table is a hash table of positions, with room for a fixed number.
type table []tableSlot

type tableSlot struct {
	check uint32
	held  int32 // the position plus 1
}

func newTable(room int) table { return make(table, 2<<bits.Len(uint(room))) }

// intern returns the first position with this key that is the same as the given one, or
// else holds that one and returns it.
func (t table) intern(key uint64, position int, same func(other int) bool) int {
	key = wide.Hash(key, 64)
	check := uint32(key>>32) ^ uint32(key)
	for at := int(key >> (65 - bits.Len(uint(len(t))))); ; at = (at + 1) & (len(t) - 1) {
		switch slot := &t[at]; {
		case slot.held == 0:
			*slot = tableSlot{check, int32(position + 1)}
			return position
		case slot.check == check && same(int(slot.held-1)):
			return int(slot.held - 1)
		}
	}
}

// noise returns a number from 0 below 1 that looks random, for a thing and an occasion.
func noise(thing, occasion int) float64 {
	x := wide.Hash(uint64(thing+1), 64) ^ wide.Hash(uint64(occasion+1), 64)>>7
	return float64(float64(wide.Hash(x^x>>29, 24)) * 0x1p-24)
}

func cleared[T any](s []T, n int) []T {
	s = machine.Resize(s, n)
	clear(s)
	return s
}

// floorDiv and ceilDiv divide by b > 0.
func floorDiv(a, b int64) int64 { return a/b + (a%b)>>63 }
func ceilDiv(a, b int64) int64  { return -floorDiv(-a, b) }

func abs(a int64) int64 { return max(a, -a) }
