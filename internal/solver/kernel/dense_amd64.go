//go:build !purego

package kernel

import "math"

// Each of these runs the assembly on the whole blocks, and returns how many numbers that is.

func subScaledBlocks(level Level, to, from []float64, factor float64, squares *[DenseBlock]float64) int {
	n := level.whole(len(to))
	if n > 0 {
		subScaledAVX2(&to[0], &from[:n][0], n, math.Float64bits(factor), squares)
	}
	return n
}

func maxPlusBlocks(level Level, to, kept, raised []int64, value int64) int {
	n := level.whole(len(to))
	if n > 0 {
		maxPlusAVX2(&to[0], &kept[0], &raised[0], n, value)
	}
	return n
}
