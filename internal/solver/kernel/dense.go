package kernel

// DenseBlock is how many numbers the loops over dense rows take at a time.
const DenseBlock = 8

// SubScaled subtracts factor·from from to, and returns the sum of the squares of the
// new numbers. The length of to is a multiple of DenseBlock. Every product is rounded
// before it is added, and the order of the additions is fixed.
func SubScaled(level Level, to, from []float64, factor float64) float64 {
	var squares [DenseBlock]float64
	for i := subScaledBlocks(level, to, from, factor, &squares); i < len(to); i += DenseBlock {
		cells, others := (*[DenseBlock]float64)(to[i:]), (*[DenseBlock]float64)(from[i:])
		for lane := range cells {
			cell := cells[lane] - float64(factor*others[lane])
			cells[lane] = cell
			squares[lane] += float64(cell * cell)
		}
	}
	return (squares[0] + squares[1]) + (squares[2] + squares[3]) + ((squares[4] + squares[5]) + (squares[6] + squares[7]))
}

// MaxPlus sets to[i] to the larger of kept[i] and raised[i]+value. No sum may overflow,
// and to may overlap neither of the others.
func MaxPlus(level Level, to, kept, raised []int64, value int64) {
	kept, raised = kept[:len(to)], raised[:len(to)]
	for i := maxPlusBlocks(level, to, kept, raised, value); i < len(to); i++ {
		to[i] = max(kept[i], raised[i]+value)
	}
}
