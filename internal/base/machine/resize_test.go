package machine

import (
	"slices"
	"testing"
)

func TestResizeKeepsWhatTheMemoryHeld(t *testing.T) {
	for _, n := range []int{3, 4, 6, 7, 1 << 20} {
		s := Resize([]int{1, 2, 3}[:1], n)
		if len(s) != n || !slices.Equal(s[:3], []int{1, 2, 3}) {
			t.Errorf("at length %d: got %d elements that start with %v", n, len(s), s[:3])
		}
	}
}

func TestResizeBySmallStepsSeldomAllocates(t *testing.T) {
	var s []int
	moves := 0
	for n := range 10_000 {
		before := cap(s)
		s = Resize(s, n)
		if cap(s) != before {
			moves++
		}
	}
	if moves > 30 {
		t.Errorf("%d allocations for 10,000 steps", moves)
	}
}
