package mip

// A search that a limit stops should have a plan to show, however early that comes. Choosing
// nothing keeps the rows of most models, and choosing everything those of many others. On a
// large model, where the relaxation takes a while, one greedy pass goes on from there.

// largeModel is the length from which a few passes over a model take a noticeable time.
const largeModel = 1 << 17

// late reports whether the run has ended and a model is too large to try anything more.
func (s *Solver) late(m *Model) bool {
	return (m.length() > largeModel || s.run.Tiny) && s.run.Stopped()
}

// trivialSolution returns no units of any variable, or all of each, or nil if both break a row.
func (m *Model) trivialSolution() []int64 {
	x, nothing := make([]int64, len(m.Value)), true
	for i, low := range m.low {
		nothing = nothing && low <= 0 && m.high[i] >= 0
	}
	if nothing {
		return x
	}
	copy(x, m.Upper)
	for i, low := range m.low {
		if sum := m.sum(i, x); sum < low || sum > m.high[i] {
			return nil
		}
	}
	return x
}

// improveGreedily moves each variable of a solution as far towards more value as the rows
// allow. Those come first that gain most for their share of the rows' room.
func (s *Solver) improveGreedily(m *Model, x []int64) {
	sums := m.At(x).sums
	// room returns how far a row's sum may move in the direction of an amount.
	room := func(i int32, amount int64) int64 {
		if amount > 0 {
			return m.high[i] - sums[i]
		}
		return sums[i] - m.low[i]
	}
	order := make([]liking, 0, len(x))
	for j, value := range m.Value {
		if value > 0 && x[j] < m.Upper[j] || value < 0 && x[j] > 0 {
			way, share := value/abs(value), 1e-18
			index, amount := m.columns.line(j)
			for k, i := range index {
				if length := m.rows.length(int(i)); length > 2 {
					share += float64(abs(amount[k])) * float64(length) / float64(room(i, way*amount[k])+1)
				}
			}
			order = append(order, liking{variable: int32(j), share: float64(abs(value)) / share})
		}
	}
	sortLikingsUnless(order, s.run.Stopped)
	passed, again := make([]bool, len(x)), []int32(nil)
	for _, next := range order {
		// A variable that was passed over gets another try once one that it may have needed has moved.
		for again = append(again, next.variable); len(again) > 0; {
			j := int(again[len(again)-1])
			again = again[:len(again)-1]
			way, units := int64(1), m.Upper[j]-x[j]
			if m.Value[j] < 0 {
				way, units = -1, x[j]
			}
			index, amount := m.columns.line(j)
			for k, i := range index {
				units = min(units, room(i, way*amount[k])/abs(amount[k]))
			}
			x[j] += way * units
			passed[j] = units == 0
			for k := 0; k < len(index) && units > 0; k++ {
				sums[index[k]] += way * units * amount[k]
				if pair := m.rows.indexes(int(index[k])); len(pair) == 2 {
					if other := pair[0] + pair[1] - int32(j); passed[other] && m.columns.length(int(other)) <= 64 {
						passed[other], again = false, append(again, other)
					}
				}
			}
		}
	}
	s.work += 8*m.length() + 32*int64(len(order))
}
