package sweep

// Long loops are cut into pieces that do not depend on the number of threads, and
// whose results do not depend on the order in which they are done. So the search
// takes the same course on any machine.

import (
	"sync"
	"sync/atomic"
)

// job is a loop in pieces. Two pieces run at once only on different threads.
type job interface{ do(piece, thread int) }

// threads returns how many threads share so many pieces.
func (m *meter) threads(pieces int) int {
	if pieces == 1 {
		return 1
	}
	return min(pieces, m.run.Workers())
}

// share does each piece of a job, and reports whether the search may go on.
func (m *meter) share(j job, pieces, threads int) bool {
	if threads > 1 {
		m.shareAmong(j, pieces, threads)
	} else {
		for piece := 0; piece < pieces && m.going(); piece++ {
			j.do(piece, 0)
		}
	}
	return m.going()
}

func (m *meter) shareAmong(j job, pieces, threads int) {
	var next atomic.Int64
	work := func(thread int) {
		for piece := int(next.Add(1)) - 1; piece < pieces && m.going(); piece = int(next.Add(1)) - 1 {
			j.do(piece, thread)
		}
	}
	var others sync.WaitGroup
	for thread := 1; thread < threads; thread++ {
		others.Go(func() { work(thread) })
	}
	work(0)
	others.Wait()
}

// piecesOf returns how many pieces of a size hold n things. There is at least one.
func piecesOf(n, size int) int { return max(1, (n+size-1)/size) }
