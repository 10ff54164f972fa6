package lp

// The index that leaves the basis is the one furthest outside its bounds, measured against
// the length of its row of the basis's inverse: dual steepest edge (Forrest and Goldfarb 1992).

// violation is a position whose index is outside its bounds.
type violation struct {
	position int32
	score    float64
}

// watch brings the list of violations up to date for a position whose value, bounds or weight have changed.
func (s *Simplex) watch(r int32) {
	v, at := s.basic[r], s.listed[r]
	x := s.x[v]
	excess := s.lo[v] - x
	if above := x - s.hi[v]; above > 0 {
		excess = above
	}
	switch {
	case excess > feasibility && at < 0:
		s.listed[r], s.violations = int32(len(s.violations)), append(s.violations, violation{r, excess * excess / s.weight[r]})
	case excess > feasibility:
		s.violations[at].score = excess * excess / s.weight[r]
	case at >= 0:
		last := s.violations[len(s.violations)-1]
		s.violations[at], s.listed[last.position] = last, at
		s.violations, s.listed[r] = s.violations[:len(s.violations)-1], -1
	}
}

// leaving returns the position that should leave, or -1 if all are within their bounds. So
// that the choice never costs far more than a pivot, it compares only about so many
// violations, and goes on from there the next time.
func (s *Simplex) leaving(compared int, w *Workspace) int32 {
	list := s.violations
	if len(list) == 0 {
		return -1
	}
	compared += 64
	if len(list) > compared {
		if s.cursor >= len(list) {
			s.cursor = 0
		}
		list = list[min(s.cursor, len(list)-compared):][:compared]
		s.cursor += compared
	}
	best := list[0]
	for _, v := range list {
		if v.score > best.score {
			best = v
		}
	}
	w.Work += int64(len(list) / 2)
	return best.position
}

// updateWeights gives each position the weight that it has after the pivot in w.rho and w.column.
func (s *Simplex) updateWeights(position int32, w *Workspace) {
	if w.Unweighted {
		return
	}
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
