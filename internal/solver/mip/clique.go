package mip

import "slices"

// AddConflicts adds rows by which no pair of variables, each 0 or 1, are both 1.
//
// A row for each pair would let the relaxation take half of everything. So each row is
// grown to a clique, a set in which all pairs conflict, of which at most one is chosen
// (Padberg 1973). The cliques cover every pair, and prefer pairs that none covers yet. Once
// stopped says so, the remaining pairs get rows of their own.
func (m *Model) AddConflicts(pairs [][2]int32, stopped func() bool) {
	if len(pairs) == 0 {
		return
	}
	ends := make([]int32, 0, 2*len(pairs))
	for _, p := range pairs {
		ends = append(ends, p[0], p[1])
	}
	graph := members(ends, len(m.Value))
	neighbours, covered := make([][]int32, len(m.Value)), make([][]bool, len(m.Value))
	flags := make([]bool, len(ends))
	for j := range neighbours {
		if j%64 == 63 && stopped() {
			m.addPairs(pairs)
			return
		}
		list := graph.indexes(j)
		for k, end := range list {
			list[k] = ends[end^1]
		}
		slices.Sort(list)
		neighbours[j], covered[j] = slices.Compact(list), flags[graph.start[j]:]
	}
	credit := 256*len(pairs) + 1<<20 // past it, the remaining pairs get rows of their own
	var clique []int32
	var open []member
	nextLook := credit
	for j, list := range neighbours {
		for k, other := range list {
			if credit > 0 && credit < nextLook {
				nextLook = credit - 1<<16
				if stopped() {
					credit = 0
				}
			}
			if covered[j][k] || int(other) < j {
				continue
			}
			if credit <= 0 {
				m.addPairs([][2]int32{{int32(j), other}})
				continue
			}
			clique, open = append(clique[:0], int32(j)), open[:0]
			for at := range list {
				open = append(open, member{list[at], uncovered(covered[j][at])})
			}
			for next := other; ; {
				clique, credit = append(clique, next), credit-len(open)-len(neighbours[next])
				open = common(open, neighbours[next], covered[next])
				if len(open) == 0 {
					break
				}
				next = slices.MaxFunc(open, func(a, b member) int { return a.gain - b.gain }).variable
			}
			slices.Sort(clique)
			credit -= 4 * len(clique) * len(clique)
			for _, a := range clique {
				m.AddTerm(int(a), 1)
				for _, b := range clique {
					if at, found := slices.BinarySearch(neighbours[a], b); found {
						covered[a][at] = true
					}
				}
			}
			m.EndRow(0, 1)
		}
	}
}

func (m *Model) addPairs(pairs [][2]int32) {
	for _, p := range pairs {
		m.AddTerm(int(min(p[0], p[1])), 1)
		m.AddTerm(int(max(p[0], p[1])), 1)
		m.EndRow(0, 1)
	}
}

// member is a variable that could join a clique, with the number of pairs that only it would cover.
type member struct {
	variable int32
	gain     int
}

func uncovered(covered bool) int {
	if covered {
		return 0
	}
	return 1
}

// common keeps the members that are among a new member's neighbours. Both lists ascend.
func common(open []member, neighbours []int32, covered []bool) []member {
	kept, at := open[:0], 0
	for _, c := range open {
		for at < len(neighbours) && neighbours[at] < c.variable {
			at++
		}
		if at < len(neighbours) && neighbours[at] == c.variable {
			kept = append(kept, member{c.variable, c.gain + uncovered(covered[at])})
		}
	}
	return kept
}
