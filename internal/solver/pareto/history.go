package pareto

// A state remembers its decisions in a trail: one bit for each of the last few, and a
// link to the trail as it stood before them. Once the bits are used up they move to
// the list's history. So the decisions cost 8 bytes in the states that each step
// copies, however long the search.

import (
	"iter"
	"math"
	"math/bits"

	"github.com/paretopack/paretopack/internal/base/buffer"
)

// TrailBits is how many decisions a trail can hold. The bits above them are a position
// in the history, from 1.
const TrailBits = 32

// History numbers the decisions of one list, and keeps the older ones. Call Start first.
type History struct {
	// Next is the number of the next decision.
	Next  int
	first int // of the decisions that the states' bits stand for
	bits  int
	links []link
}

// link is a trail whose bits stand for the decisions from number first on.
type link struct {
	trail uint64
	first int
}

// Start forgets all decisions, and numbers the next one. Tiny trails are for tests.
func (h *History) Start(next int, tiny bool) {
	*h = (History{next, next, TrailBits, h.links[:0]})
	if tiny {
		h.bits = 3
	}
}

// Decide opens the next decision, and returns what to add to the trails of the states
// that say yes. It reports false if memory runs out.
func (h *History) Decide(m buffer.Memory, states []State) (yes uint64, ok bool) {
	if h.Next-h.first == h.bits && !h.Archive(m, states) {
		return 0, false
	}
	h.Next++
	return 1 << (h.Next - 1 - h.first), true
}

// Archive moves the decisions in the states' trails to the history, which leaves their
// bits clear. It reports false if memory runs out.
func (h *History) Archive(m buffer.Memory, states []State) bool {
	size := len(h.links) + len(states)
	if int64(size) > math.MaxUint32 || !buffer.Hold(m, &h.links, size) {
		return false
	}
	for i, x := range states {
		if uint32(x.Trail) != 0 {
			h.links = append(h.links, link{x.Trail, h.first})
			states[i].Trail = uint64(len(h.links)) << TrailBits
		}
	}
	h.first = h.Next
	return true
}

// Taken yields the decisions to which a current state has said yes.
func (h *History) Taken(x State) iter.Seq[int] {
	return func(yield func(int) bool) {
		for at := (link{x.Trail, h.first}); ; at = h.links[at.trail>>TrailBits-1] {
			for set := uint32(at.trail); set != 0; set &= set - 1 {
				if !yield(at.first + bits.TrailingZeros32(set)) {
					return
				}
			}
			if at.trail>>TrailBits == 0 {
				return
			}
		}
	}
}

// Drop gives up the history's memory.
func (h *History) Drop(m buffer.Memory) { buffer.Drop(m, &h.links) }
