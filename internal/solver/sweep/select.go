package sweep

// top describes the highest of some ranks.
type top struct {
	least int64
	ties  int // how many of them equal least
}

// topOf moves the n highest ranks to the front, by quickselect.
func topOf(ranks []int64, n int) top {
	for low, high := 0, len(ranks)-1; low < high; {
		i, j, pivot := low, high, ranks[low+(high-low)*3/7]
		for i <= j {
			for ranks[i] > pivot {
				i++
			}
			for ranks[j] < pivot {
				j--
			}
			if i <= j {
				ranks[i], ranks[j] = ranks[j], ranks[i]
				i, j = i+1, j-1
			}
		}
		if j < n-1 {
			low = i
		}
		if n-1 < i {
			high = j
		}
	}
	t := top{least: ranks[n-1]}
	for _, rank := range ranks[:n] {
		if rank == t.least {
			t.ties++
		}
	}
	return t
}

// admits reports whether the next rank is among the highest. Earlier ties win.
func (t *top) admits(rank int64) bool {
	if rank == t.least {
		t.ties--
		return t.ties >= 0
	}
	return rank > t.least
}
