package mip

import (
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/machine"
)

// The first core has coreFirst variables of least reduced cost. Each of the next
// coreSteps has coreStep more.
const coreFirst, coreStep, coreSteps = 12, 6, 4

// confine narrows the root to a core in which good solutions are likely, for the
// heuristic task of the given number. Good solutions found early are what lets
// reduced costs fix variables, and the search's proof never rests on this.
//
// The core has the basic variables, those on which the best solution and the
// relaxation differ (Danna, Rothberg and Le Pape 2005), and some of least reduced
// cost. Later tasks take larger cores, and blur the order of the reduced costs.
func (w *worker) confine(l *level, number int) {
	d, n := &l.domain, l.variables()
	key := machine.Resize(w.keys[0], n)
	sorted := w.keys[1][:0]
	best := w.tree.best.Units
	for j := range n {
		key[j] = -1
		if at, _ := l.split(j); !d.fixed(j) && !l.simplex.IsBasic(j) && (best == nil || best[j] == at) {
			blur := float64(1024 * noise(j, number))
			key[j] = math.Abs(l.reduced(j)) * (1024 + float64(float64(min(number-1, 4))*blur))
			sorted = append(sorted, key[j])
		}
	}
	w.keys[0], w.keys[1] = key, sorted
	size := coreFirst + coreStep*min(number-1, coreSteps)
	if w.tree.tiny {
		size = number % 3
	}
	if size >= len(sorted) {
		return
	}
	slices.Sort(sorted)
	limit, ties := sorted[size], 0
	for ties < size && sorted[size-1-ties] == limit {
		ties++
	}
	for j, k := range key {
		if k == limit && ties > 0 {
			ties--
		} else if k >= limit {
			at, _ := l.split(j)
			d.narrow(j, at, at)
		}
	}
	w.scratch.Work += 32 * int64(n)
}
