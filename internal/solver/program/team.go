package program

import (
	"cmp"
	"sync"
	"sync/atomic"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/mip"
)

// team answers a question that takes many solves. The leader has all the threads, for
// one solve at a time. Each member has one thread, and a share of the memory.
type team struct {
	leader  *engine
	members []*engine
	mutex   sync.Mutex    // for whatever the members share
	stop    knapsack.Stop // why some solve ended without its proof
}

func newTeam(run *knapsack.Run) *team {
	run.Gap = nil // the answers rest on proved optima
	return &team{leader: newEngine(run)}
}

// lead solves the caller's own problem, unless its plan is known. It returns a relaxation
// for further searches if the plan is proved, unless the program is enclosed or memory is short.
func (t *team) lead(p *model.Problem, known *model.Plan) (g *program, plan model.Plan, r *mip.Relaxation, err error) {
	if known == nil {
		t.leader.mip.Learn(true)
		g, plan, err = t.leader.answer(p)
		t.leader.mip.Learn(false)
	} else {
		plan = *known
		g, err = t.leader.compiled(p)
	}
	if err != nil || plan.Status != model.Optimal || g.enclosed {
		return g, plan, nil, err
	}
	return g, plan, t.relax(g, g.Sign()*plan.Value), nil
}

// compiled returns the program of p without a search. It has no model if it is enclosed.
func (e *engine) compiled(p *model.Problem) (*program, error) {
	g, err := e.newProgram(p)
	if err != nil {
		return nil, err
	}
	if g.endless() >= 0 {
		g.enclosed = true
		return g, nil
	}
	return g, g.compile()
}

func (t *team) tally(done, total int64) { t.leader.run.Tell(done, total) }

func (t *team) relax(g *program, value int64) *mip.Relaxation {
	relaxation := t.leader.mip.Relax(g.compiled, value)
	if relaxation == nil {
		t.stop = knapsack.OutOfMemory
	}
	return relaxation
}

// each does jobs from 0 up to n, until one fails or a limit is reached. A job reports whether it has its proof.
func (t *team) each(n int, job func(e *engine, k int) (proved bool, err error)) error {
	lead := t.leader.run
	for len(t.members) < min(lead.Workers(), n) {
		run := new(knapsack.Run)
		run.StartPart(lead, 1, max(lead.Spare()/int64(lead.Workers()), 1))
		t.members = append(t.members, newEngine(run))
	}
	var ended atomic.Bool
	var failure error
	knapsack.Share(n, min(len(t.members), n), func(k, thread int) {
		if ended.Load() {
			return
		}
		e := t.members[thread]
		proved, err := false, error(nil)
		if !e.run.Stopped() {
			proved, err = job(e, k)
		}
		if proved && err == nil {
			return
		}
		t.mutex.Lock()
		defer t.mutex.Unlock()
		t.stop, failure = cmp.Or(t.stop, e.mip.Stop()), cmp.Or(failure, err)
		if t.stop == knapsack.NoStop {
			failure = cmp.Or(failure, errInternal)
		}
		ended.Store(true)
	})
	return failure
}

// work returns what the members have done, in the units of mip.Solver.LimitWork.
func (t *team) work() (total int64) {
	for _, e := range t.members {
		total += e.mip.Work()
	}
	return total
}

func (t *team) stopped() bool { return t.stop != knapsack.NoStop }

// status is Optimal, or why some solve ended without its proof.
func (t *team) status() model.Status {
	if t.stopped() {
		return model.Status(t.stop)
	}
	return model.Optimal
}
