package method

import (
	"iter"
	"sort"
)

// Shard is share Index, from 0, of Total disjoint shares of a tree. The zero Shard
// is the whole tree.
//
// The tree is cut at the highest level that has enough branches, and these are
// dealt out like cards. That takes integers only, and depends on nothing but the
// tree and Total, so every machine deals the same shares. Changing the deal would
// spoil a run whose shards come from different releases.
type Shard struct {
	Index, Total int

	// Branches, unless 0, is how many are enough. It is for tests.
	Branches int
}

// enough is about 20 ms of walking, and hundreds of branches for each share.
func (s Shard) enough() int {
	if s.Branches > 0 {
		return s.Branches
	}
	return 1<<18 + 256*min(s.Total, 1<<16)
}

// holds reports whether a branch is dealt to s. Each round of the deal starts at a
// scrambled share, since a fixed turn would give one share all the larger halves
// of the forks.
func (s Shard) holds(branch int) bool {
	round, total := uint64(branch/s.Total), uint64(s.Total)
	return (uint64(branch)+scramble(round)%total)%total == uint64(s.Index)
}

// scramble spreads every bit of x over the result.
func scramble(x uint64) uint64 {
	const golden = 0x9e3779b97f4a7c15
	x = (x ^ x>>32) * golden
	x = (x ^ x>>29) * golden
	return x ^ x>>32
}

// dealLevel returns how many items are undecided where the tree is cut.
func (w *walker) dealLevel(s Shard) int {
	n := len(w.items)
	if s.Total <= 1 {
		return n
	}
	return n - sort.Search(n, func(decided int) bool {
		missing := s.enough()
		for range w.walk(w.root(), n-decided) {
			missing--
			if missing == 0 {
				break
			}
		}
		return missing == 0
	})
}

// deal yields the shard's branches at a level.
func (w *walker) deal(s Shard, level int) iter.Seq[node] {
	return func(yield func(node) bool) {
		w.taken = w.taken[:0]
		branch := 0
		for n := range w.walk(w.root(), level) {
			if (s.Total <= 1 || s.holds(branch)) && !yield(n) {
				return
			}
			branch++
		}
	}
}
