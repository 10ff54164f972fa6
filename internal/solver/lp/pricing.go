package lp

// The index that leaves the basis is the one furthest outside its bounds, measured against
// the length of its row of the basis's inverse: dual steepest edge (Forrest and Goldfarb 1992).

// outside is positive by as much as index v is outside its bounds.
func (s *Simplex) outside(v int32) float64 {
	x := s.x[v]
	if above := x - s.hi[v]; above > 0 {
		return above
	}
	return s.lo[v] - x
}

// watch lists a position among the suspects if it is outside its bounds.
func (s *Simplex) watch(r int32) {
	if !s.suspected[r] && s.outside(s.basic[r]) > feasibility {
		s.suspected[r], s.suspects = true, append(s.suspects, r)
	}
}

// leaving returns the position that should leave, or -1 if all are within their bounds. So
// that the choice never costs far more than a pivot, it compares only some suspects beyond
// the first few, and goes on from there the next time.
func (s *Simplex) leaving(compared int, w *Workspace) int32 {
	best, worst := int32(-1), -1.0
	list, at, seen := s.suspects, s.cursor, 0
	if compared += 32; len(list) <= compared {
		at = 0
	}
	for seen < min(compared, len(list)) {
		if at >= len(list) {
			at = 0
		}
		r := list[at]
		e := s.outside(s.basic[r])
		if !(e > feasibility) {
			s.suspected[r], list[at] = false, list[len(list)-1]
			list = list[:len(list)-1]
			continue
		}
		if score := e * e / s.weight[r]; score > worst || best < 0 {
			best, worst = r, score
		}
		at++
		seen++
	}
	w.Work += int64(3 * (seen + len(s.suspects) - len(list)))
	s.suspects, s.cursor = list, at
	return best
}

// updateWeights gives each position the weight that it has after the pivot in w.rho and w.column.
func (s *Simplex) updateWeights(position int32, w *Workspace) {
	tau, own := &w.other, 0.0
	tau.index = append(tau.index, w.rho.index...)
	for _, i := range w.rho.index {
		x := w.rho.value[i]
		tau.value[i], own = x, own+float64(x*x)
	}
	s.solve(tau, nil, w)
	scale := 1 / w.column.value[position]
	for _, r := range w.column.index {
		ratio := w.column.value[r] * scale
		weight := s.weight[r] + float64(ratio*(float64(ratio*own)-float64(2*tau.value[r])))
		if !(weight > leastWeight) {
			weight = leastWeight
		}
		s.weight[r] = weight
	}
	s.weight[position] = own * scale * scale
	tau.clear()
}

const leastWeight = 1e-4
