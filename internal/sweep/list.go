package sweep

import "math/bits"

// A state stands for subsets that weigh at least weight and reach at most value
// and surplus.
type state struct{ weight, value, surplus int64 }

type item struct {
	state
	index int32
}

// extend writes to out the states of list with and without it.
func extend(out, list []state, it state, capacity int64) []state {
	fit := len(list)
	for fit > 0 && list[fit-1].weight+it.weight > capacity {
		fit--
	}
	out = append(out[:0], list[0])
	for i, j := 1, 0; i < len(list) || j < fit; {
		var x state
		if j >= fit || (i < len(list) && list[i].weight <= list[j].weight+it.weight) {
			x = list[i]
			i++
		} else {
			x = state{list[j].weight + it.weight, list[j].value + it.value, list[j].surplus + it.surplus}
			j++
		}
		if last := &out[len(out)-1]; x.value > last.value && x.weight > last.weight {
			out = append(out, x)
		} else {
			last.value, last.surplus = max(last.value, x.value), max(last.surplus, x.surplus)
		}
	}
	return out
}

// prune keeps the states that some state of rest may complete to more than floor.
func (s *Search) prune(list, rest []state, floor int64) []state {
	need := (floor+1)<<s.price.shift - s.price.full
	out, window, head := list[:0], s.window[:0], 0
	last, next := len(rest)-1, len(rest)-1
	for _, x := range list {
		for last >= 0 && rest[last].weight+x.weight > s.capacity {
			last--
		}
		for next = min(next, last); next >= 0 && rest[next].value+x.value > floor; next-- {
			for len(window) > head && rest[window[len(window)-1]].surplus <= rest[next].surplus {
				window = window[:len(window)-1]
			}
			window = append(window, int32(next))
		}
		for head < len(window) && int(window[head]) > last {
			head++
		}
		if head < len(window) && rest[window[head]].surplus+x.surplus >= need {
			out = append(out, x)
		}
	}
	s.window = window
	return out
}

// shrink leaves one state in each of at most width weight buckets.
func shrink(list []state, width int, relaxed bool) []state {
	var splits [65]int
	for i := 1; i < len(list); i++ {
		splits[bits.Len64(uint64(list[i].weight^list[i-1].weight))]++
	}
	shift := 0
	for count := len(list); count > width; count -= splits[shift] {
		shift++
	}
	out := list[:1]
	for _, x := range list[1:] {
		switch last := &out[len(out)-1]; {
		case x.weight>>shift != last.weight>>shift:
			out = append(out, x)
		case relaxed:
			last.value, last.surplus = x.value, max(last.surplus, x.surplus)
		case x.surplus > last.surplus:
			*last = x
		}
	}
	return out
}
