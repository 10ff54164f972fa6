package dominance

import "math/bits"

// keyed is a sort key and what it belongs to.
type keyed struct {
	key int64
	id  int32
}

const (
	digitBits      = 8
	insertionBelow = 40
)

// sort orders keys stably, by radix from the highest digit in which they differ.
// Unlike the library's sort it can be stopped, and it is several times faster.
func (o *Order) sort(keys []keyed) {
	n := len(keys)
	if n < insertionBelow {
		insertionSort(keys)
		o.spend(n)
		return
	}
	low, high, sorted := keys[0].key, keys[0].key, true
	for i := range o.steps(n) {
		key := keys[i].key
		sorted = sorted && key >= high
		low, high = min(low, key), max(high, key)
	}
	if sorted {
		return
	}
	shift := max(0, bits.Len64(uint64(high-low))-digitBits)
	ends := o.distribute(keys, low, shift)
	first := int32(0)
	for _, end := range &ends {
		if end-first > 1 && shift > 0 && !o.stopped {
			o.sort(keys[first:end])
		}
		first = end
	}
}

// distribute groups keys by the digit (key-low)>>shift, and returns where each
// group ends.
func (o *Order) distribute(keys []keyed, low int64, shift int) (next [1 << digitBits]int32) {
	swap := o.swap[:len(keys)]
	for i := range o.steps(len(keys)) {
		swap[i] = keys[i]
		next[uint8(uint64(keys[i].key-low)>>shift)]++
	}
	first := int32(0)
	for digit, count := range &next {
		next[digit] = first
		first += count
	}
	for i := range o.steps(len(keys)) {
		digit := uint8(uint64(swap[i].key-low) >> shift)
		keys[next[digit]] = swap[i]
		next[digit]++
	}
	return next
}

func insertionSort(keys []keyed) {
	for i := 1; i < len(keys); i++ {
		k, j := keys[i], i
		for ; j > 0 && keys[j-1].key > k.key; j-- {
			keys[j] = keys[j-1]
		}
		keys[j] = k
	}
}
