package lp

import "math"

// leastAlpha is the size below which an entry of the tableau is never a pivot.
const leastAlpha = 1e-9

// tableauRow writes into w.alpha what the leaving index loses per unit of each variable.
func (s *Simplex) tableauRow(w *Workspace) {
	p, alpha, terms := s.problem, w.alpha[:s.n], 0
	for _, i := range w.rho.index {
		terms += int(p.Rows.Start[i+1] - p.Rows.Start[i])
	}
	w.dense, w.touched = 4*terms > s.n, w.touched[:0]
	if w.dense {
		for _, i := range w.rho.index {
			p.addRow(alpha, int(i), w.rho.value[i])
		}
		w.Work += int64(terms + 2*s.n + 8*len(w.rho.index))
		return
	}
	for _, i := range w.rho.index {
		index, value := p.Rows.line(int(i))
		for k, j := range index {
			if alpha[j] == 0 {
				w.touched = append(w.touched, j)
			}
			alpha[j] += float64(w.rho.value[i] * value[k])
			if alpha[j] == 0 { // so that it is not listed twice
				alpha[j] = negligible * negligible
			}
		}
	}
	w.Work += int64(6*terms + 8*len(w.rho.index))
}

// updateDuals takes theta times the row of the tableau from the reduced costs, and clears w.alpha.
func (s *Simplex) updateDuals(theta float64, w *Workspace) {
	if w.dense {
		addMultiple(s.reduced[:s.n], w.alpha, -theta)
		clear(w.alpha[:s.n])
	}
	for _, j := range w.touched {
		s.reduced[j] -= float64(theta * w.alpha[j])
		w.alpha[j] = 0
	}
	for _, i := range w.rho.index {
		s.reduced[s.n+int(i)] += float64(theta * w.rho.value[i])
	}
}

// candidate is a resting index whose move would help the leaving one.
type candidate struct {
	ratio float64 // the objective's loss per unit of help
	size  float64 // the help per unit of its move
	index int32
}

// listCandidates leaves out those that come after one which can give all that is missing.
func (s *Simplex) listCandidates(sign, missing float64, w *Workspace) []candidate {
	list, limit := w.candidates[:0], 1e200
	consider := func(v int, size float64) {
		if size > leastAlpha {
			loss, per := math.Abs(s.reduced[v]), 1/size
			list = append(list, candidate{loss * per, size, int32(v)})
			if own := float64((loss+s.tolerance)*per*(1+1e-12)) + 1e-200; own < limit && size*(s.hi[v]-s.lo[v]) >= missing {
				limit = own
			}
		}
	}
	for _, i := range w.rho.index {
		v := s.n + int(i)
		if size := -w.rho.value[i] * s.way[v] * sign; math.Abs(s.reduced[v]) < limit*size {
			consider(v, size)
		}
	}
	for _, j := range w.touched {
		if size := w.alpha[j] * s.way[j] * sign; math.Abs(s.reduced[j]) < limit*size {
			consider(int(j), size)
		}
	}
	if w.dense {
		way, reduced := s.way[:s.n], s.reduced[:s.n]
		for j, a := range w.alpha[:s.n] {
			if size := a * way[j] * sign; math.Abs(reduced[j]) < limit*size {
				consider(j, size)
			}
		}
	}
	w.candidates = list
	w.Work += int64(8 * len(list))
	return list
}

// ratioTest chooses the index that enters the basis, and returns its entry in the tableau.
// Cheaper indexes that cannot mend the leaving one even with their whole range are passed,
// and must go to their other bound: the bound-flipping rule, which on a single
// budget is the greedy fill. It returns -1 if all together fall short.
func (s *Simplex) ratioTest(sign, missing float64, w *Workspace) (entering int, alpha float64, passed []candidate) {
	all := s.listCandidates(sign, missing, w)
	// The candidates that have been passed gather at the end of all.
	for open, popped := all, 0; len(open) > 0; popped++ {
		open = popCheapest(open, popped)
		at := len(open)
		c := all[at]
		missing -= float64(c.size * (s.hi[c.index] - s.lo[c.index]))
		if missing > feasibility/2 && !w.ShortSteps {
			continue
		}
		if c.size < 1e-3 {
			at = s.steadier(all, at)
		}
		c = all[at]
		w.Work += int64(16 * popped)
		return int(c.index), c.size * s.way[c.index] * sign, all[at+1:]
	}
	return -1, 0, nil
}

// steadier looks for a larger pivot than the one at a place in the list: among those not passed
// that tie with it within the tolerance, or else among those passed.
func (s *Simplex) steadier(all []candidate, at int) int {
	limit := math.Inf(1)
	for _, c := range all[:at+1] {
		limit = min(limit, c.ratio+s.tolerance/c.size)
	}
	for i, c := range all[:at] {
		if c.ratio <= limit && c.size > all[at].size {
			all[i], all[at] = all[at], c
		}
	}
	for i := at + 1; i < len(all); i++ {
		if all[i].size > 1e5*all[at].size {
			return i
		}
	}
	return at
}

// popCheapest moves the candidate of least ratio to the end, and returns those before
// it. Most tests end within a few, which a scan finds; after that the list is a heap.
func popCheapest(list []candidate, popped int) []candidate {
	const scans = 6
	last, cheapest := len(list)-1, 0
	switch {
	case popped < scans:
		least := list[0].ratio
		for i := range list {
			if list[i].ratio < least {
				cheapest, least = i, list[i].ratio
			}
		}
	case popped == scans:
		for i := last / 2; i >= 0; i-- {
			sift(list, i)
		}
	}
	list[cheapest], list[last] = list[last], list[cheapest]
	if popped >= scans {
		sift(list[:last], 0)
	}
	return list[:last]
}

func sift(heap []candidate, i int) {
	for {
		child := 2*i + 1
		if child+1 < len(heap) && heap[child+1].ratio < heap[child].ratio {
			child++
		}
		if child >= len(heap) || heap[i].ratio <= heap[child].ratio {
			return
		}
		heap[i], heap[child], i = heap[child], heap[i], child
	}
}
