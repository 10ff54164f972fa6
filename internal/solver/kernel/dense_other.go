//go:build !amd64 || purego

package kernel

func subScaledBlocks(Level, []float64, []float64, float64, *[DenseBlock]float64) int { return 0 }

func maxPlusBlocks(Level, []int64, []int64, []int64, int64) int { return 0 }
