package questions

import (
	"slices"
	"sync"

	"github.com/paretopack/paretopack/internal/model"
)

// Explainer explains the decisions of one plan.
type Explainer struct {
	*Asker
	Decisions []model.Decision

	plan  Solution
	spans []span     // what the problem allows of each item
	lock  sync.Mutex // for Decisions and the tally, while the workers solve
}

// explainBytesPerItem covers the spans, the targets and the first worker.
const explainBytesPerItem = 32 + workerBytesPerItem

// Explainer does all that needs no plan. It comes before the search for one, which
// may use up the time.
func (a *Asker) Explainer() *Explainer {
	n := len(a.problem.Items)
	e := &Explainer{Asker: a, Decisions: make([]model.Decision, n), spans: make([]span, n)}
	e.findSpans()
	if e.rank() && a.memory.Reserve(explainBytesPerItem*int64(n)) {
		e.greedy = a.sortByRatio()
	}
	return e
}

// findSpans allows each item the units that could fit beside the must-haves.
func (e *Explainer) findSpans() {
	p := e.problem
	for i := range p.Marked(model.Include) {
		e.spans[i].least = 1
	}
	for i, it := range p.Items {
		s := &e.spans[i]
		s.most = p.Quantity(i)
		if it.Weight > 0 && (s.most > 1 || it.Weight > e.model.Capacity) {
			s.most = min(s.most, s.least+e.model.Capacity/it.Weight)
		}
	}
	for i := range p.Marked(model.Exclude) {
		e.spans[i].most = 0
	}
}

// All explains every decision of a plan.
func (e *Explainer) All(plan Solution) error {
	err := e.begin(plan)
	if err == nil {
		e.flipByShortWindows()
	}
	e.boundByGreedy()
	if err == nil {
		err = e.flipNearby()
	}
	if err == nil {
		err = e.flipBySolves()
	}
	for i := range e.Decisions {
		e.rangeFromFlip(i)
	}
	if err == nil {
		err = e.rangeBySolves()
	}
	if err == nil && slices.ContainsFunc(e.Decisions, func(d model.Decision) bool { return !d.Exact() }) {
		return errUnproved
	}
	return err
}

// One explains one decision of a plan, and returns how the best plan that
// reverses it differs.
func (e *Explainer) One(plan Solution, i int) (changes []model.Change, err error) {
	err = e.begin(plan)
	e.boundByGreedy()
	if err == nil && e.Decisions[i].Reversible {
		w := e.alone()
		err = e.flip(w, i).Err
		for j, count := range w.counts {
			if units := count - e.Decisions[j].Count; units != 0 && err == nil {
				changes = append(changes, model.Change{Item: j, Units: units})
			}
		}
	}
	e.rangeFromFlip(i)
	if err == nil {
		err = e.rangeBySolve(e.alone(), i)
	}
	return changes, err
}

// begin records the plan, and what is known of each reversal without a search.
func (e *Explainer) begin(plan Solution) error {
	e.plan = plan
	for k, i := range plan.Selected {
		e.Decisions[i].Count = plan.Count(k)
	}
	for i, s := range e.spans {
		if d := &e.Decisions[i]; s.least == 0 && s.most > 0 {
			d.Reversible = true
			d.Flipped, d.FlippedBound = e.estimate(i)
		}
	}
	switch {
	case plan.Err != nil:
		return plan.Err
	case e.greedy == nil:
		return e.halt()
	}
	return nil
}
