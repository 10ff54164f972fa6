package lp

import "math"

// In a pivot, a basic index that is outside its bounds goes to the nearer one and leaves the
// basis (pricing.go). The resting index that can make up for that at the least loss enters (ratio.go).

// Solve pivots until all values are within their bounds, the objective is below the cutoff,
// or so many pivots are done.
func (s *Simplex) Solve(cutoff float64, pivots int, w *Workspace) Status {
	w.fit(s.n, len(s.basic))
	s.follow(w)
	last := w.Work - 1<<20
	for pivot := 0; ; pivot++ {
		if s.updates > 8 && s.wear() >= 1 {
			s.refactor(w)
		}
		if s.objective < cutoff {
			return CutOff
		}
		position := s.leaving(int(min(w.Work-last, 1<<20)/4), w)
		last = w.Work
		switch {
		case position < 0:
			return Optimal
		case pivot >= pivots || pivot%8 == 7 && w.stopped():
			return Unfinished
		case !s.pivot(position, w):
			return Infeasible
		}
	}
}

// pivot lets the index at a position leave the basis. It reports false if no index can mend it.
func (s *Simplex) pivot(position int32, w *Workspace) bool {
	p := int(s.basic[position])
	sign, missing := -1.0, s.lo[p]-s.x[p]
	if s.x[p] > s.hi[p] {
		sign, missing = 1, s.x[p]-s.hi[p]
	}
	s.inverseRow(position, w)
	s.tableauRow(w)
	q, alpha, passed := s.ratioTest(sign, missing, w)
	if q < 0 {
		s.updateDuals(0, w)
		w.raySign = -sign
		return false
	}
	s.problem.scatter(q, 1, &w.column)
	s.solve(&w.column, &w.spike, w)
	// The row and the column of the tableau must agree where they cross.
	if crossing := w.column.value[position]; !(math.Abs(crossing-alpha) <= 1e-6*math.Abs(alpha)) && (s.updates > 0 || !(crossing*alpha > 0)) {
		s.updateDuals(0, w)
		w.column.clear()
		s.refactor(w)
		return true
	}
	for _, c := range passed {
		s.moveTo(int(c.index), s.way[c.index] > 0)
	}
	s.follow(w)
	s.updateWeights(position, w)
	bound := s.rest(p, sign > 0)
	step, gain := (s.x[p]-bound)/w.column.value[position], s.reduced[q]
	s.objective += float64(step * gain)
	s.updateDuals(gain/alpha, w)
	s.shift(&w.column, -step)
	s.x[p], s.reduced[p], s.position[p] = bound, -gain/alpha, -1
	s.x[q], s.way[q], s.position[q], s.basic[position] = s.x[q]+step, 0, position, int32(q)
	s.watch(position)
	if s.explicit {
		s.inverse.update(int(position), w)
	} else {
		s.lu.update(position, w)
	}
	w.Work += int64(6*len(w.column.index) + 64)
	w.column.clear()
	s.updates++
	w.Pivots++
	w.Flips += int64(len(passed))
	return true
}

// Ray passes the multipliers, by row, that showed the last solve in w to be infeasible. They
// are multipliers for an objective of 0 under which the bound is negative.
func (w *Workspace) Ray(yield func(row int, multiplier float64)) {
	for _, i := range w.rho.index {
		yield(int(i), w.raySign*w.rho.value[i])
	}
}

// TableauRow passes the multipliers of the combination of rows that has a basic index with
// the factor 1 and no other basic index. A row i counts as its terms less its sum.
func (s *Simplex) TableauRow(v int, w *Workspace, yield func(row int, multiplier float64)) {
	w.fit(s.n, len(s.basic))
	s.inverseRow(s.position[v], w)
	for _, i := range w.rho.index {
		yield(int(i), w.rho.value[i])
	}
}
