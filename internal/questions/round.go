package questions

// A round searches one view for every open reversal. Each search touches its own decision
// alone, so the threads share them without a lock.

import (
	"slices"
	"sync/atomic"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/model"
)

// round searches a view with lists of a size, or takes only its bounds if that is 0.
func (s *nearby) round(v view, size int) {
	var q query
	for _, n := range v {
		if n.bounds == nil {
			n.bounds = make([]int64, len(s.Decisions))
			for _, r := range s.open {
				base := s.aim(&q, n, r)
				n.bounds[r.item] = base + q.bound(0)
			}
			s.spent += aimWork * int64(len(s.open))
		}
		todo := s.todo[:0]
		for _, r := range s.open {
			if size > 0 && n.bounds[r.item] > s.Decisions[r.item].Flipped {
				todo = append(todo, r)
			}
		}
		s.todo = todo
		if len(todo) > 0 && (s.run.Tiny || listWork(size)/int64(len(todo)) < s.solveWork) && n.grow(size) {
			s.spent += listWork(size)
			s.searchAll(n, todo, size)
		}
	}
	s.open = slices.DeleteFunc(s.open, func(r reversal) bool {
		d := &s.Decisions[r.item]
		if len(v) > 0 {
			d.FlippedBound = min(d.FlippedBound, max(d.Flipped, v[0].bounds[r.item], v[len(v)-1].bounds[r.item]))
		}
		return d.Exact()
	})
	s.run.Tell(int64(len(s.Decisions)-len(s.open)), int64(len(s.Decisions)))
}

// searchAll searches a neighbourhood for some reversals. It gives up after
// a sample of them if the next round would settle them more cheaply, or a solve each would.
func (s *nearby) searchAll(n *neighbourhood, todo []reversal, size int) {
	const sample, piece = 24, 8
	// The probes may take twice as long as the lists did, but each search far less than a solve.
	probes := int(min(max(int64(min(n.reach().probes, size/4)), 2*listWork(size)/int64(len(todo)), restartProbes), s.solveWork/8))
	var settled, work atomic.Int64
	search := func(r reversal, q *query) {
		d, base := &s.Decisions[r.item], s.aim(q, n, r)
		q.need, q.work = d.Flipped+1-base, 0
		q.visit = func(q *query, value int64) {
			if q.possible() && (r.open < 0 || (q.count(r.open) > 0) != (d.Count > 0)) {
				d.Flipped, q.need = base+value, value+1
			}
		}
		bound := &n.bounds[r.item]
		*bound = base + q.search(min(*bound, d.FlippedBound)-base, probes)
		if *bound <= d.Flipped {
			settled.Add(1)
		}
		work.Add(q.work)
	}
	stride := max(1, len(todo)/sample)
	s.queries = machine.Resize(s.queries, s.run.Workers())
	for i := 0; i < len(todo) && !s.run.Stopped(); i += stride {
		search(todo[i], &s.queries[0])
	}
	later := 3*listWork(size)/int64(len(todo)) + 2*work.Load()/sample
	if stride > 1 && (s.run.Tiny || settled.Load()*min(s.solveWork, later) > work.Load()) {
		pieces := (len(todo) + piece - 1) / piece
		knapsack.Share(pieces, min(pieces, len(s.queries)), func(p, thread int) {
			for i := p * piece; i < min((p+1)*piece, len(todo)) && !s.run.Stopped(); i++ {
				if i%stride != 0 {
					search(todo[i], &s.queries[thread])
				}
			}
		})
	}
	s.spent += work.Load()
}

// aim starts a query for a reversal, and returns the value of all but the open items.
func (s *nearby) aim(q *query, n *neighbourhood, r reversal) int64 {
	n.query(q)
	if r.open < 0 {
		it := s.problem.Items[r.item]
		q.start.Weight, q.ceiling = q.start.Weight+it.Weight, q.ceiling.Sub(wide.Mul(it.Weight, n.price.PerWeight))
		return s.model.Base.Value + it.Value
	}
	allowed, count := s.reversed(r.item), n.centre[r.open]
	q.fix(model.Change{Item: r.open, Units: min(max(count, allowed.least), allowed.most) - count})
	return s.model.Base.Value
}
