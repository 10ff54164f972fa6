package mip

// firstLook is the work, a few milliseconds' worth, that an engine gets to see whether a model is easy for it.
const firstLook = 4 << 20

// briefly runs a search that gives up after some work.
func (s *Solver) briefly(work int64, search func() Outcome) Outcome {
	defer func(ends int64) { s.workEnds = ends }(s.workEnds)
	if s.workEnds == 0 || s.workEnds > s.work+work {
		s.workEnds = s.work + work
	}
	return search()
}

// rival gives the tree a turn now and then, while an engine that usually suits a model is slow on it.
type rival struct {
	solver *Solver
	model  *Model
	watch  watcher
	start  int64 // the solver's work when the engine began, plus that of the turns
	first  int64 // the work of the first turn
	due    int64 // the engine's work at which the next turn comes
}

func (s *Solver) newRival(m *Model, watch watcher) rival {
	first := firstLook + 128*m.length()
	if s.run.Tiny {
		first = 256
	}
	r := rival{s, m, watch, s.work, first, first}
	if m.fillRow(false) >= 0 {
		r.first += fillWork
	}
	return r
}

// offer lets the tree try afresh to improve o, each time that the engine's work has grown
// fourfold. It gets a quarter of that work, but at first as much.
func (r *rival) offer(o *Outcome) {
	s := r.solver
	if before := s.work; before-r.start >= r.due {
		if o.Units != nil {
			r.model.hint = o.Units
		}
		o.improve(s.briefly(max(r.due/4, r.first), func() Outcome { return s.branchAndBound(r.model, o.Value, r.watch) }))
		r.start, r.due = r.start+s.work-before, 4*r.due
	}
}
