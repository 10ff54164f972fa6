package questions

// The runners-up are nearly always in a neighbourhood of the best plan, and one search lists
// them all. If it has met every plan worth more than some level, then those come next, and
// after them any that it has met at that level. Where many plans tie, it only has to find them.
//
// Nothing here depends on how many plans are wanted, or how good, except where it ends. So a longer ranking
// begins with a shorter one.

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/paretopack/paretopack/internal/base/buffer"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
)

// lister holds a ranking while it is made. Its values are those of the open items.
type lister struct {
	*Asker
	plans  []model.Variant
	listed map[string]bool // by their changes
	wanted int
	floor  int64 // the least value that is wanted
	level  int64 // no unlisted full plan is worth more
	err    error

	best     []int64 // the counts of the best plan
	unfilled []int32 // the items of which it could hold more, lightest first
}

// candidate is a plan that a search has met: the changes from first up to end, made to a centre.
type candidate struct {
	value      int64
	from       *neighbourhood
	first, end int32
}

// isComplete reports whether the ranking has all the plans that are wanted.
func (l *lister) isComplete() bool { return len(l.plans) == l.wanted || l.level < l.floor }

func (l *lister) going() bool {
	if l.err == nil && !l.isComplete() {
		l.err = l.run.Stop().Err()
	}
	return l.err == nil && !l.isComplete()
}

// isNew reports whether a plan is yet to be listed, and returns its key.
func (l *lister) isNew(p model.Variant) (key []byte, isNew bool) {
	for _, c := range p.Changes {
		key = binary.AppendVarint(binary.AppendUvarint(key, uint64(c.Item)), c.Units)
	}
	return key, len(key) > 0 && !l.listed[string(key)]
}

// listNearby lists the plans that the neighbourhoods prove, while lists cost less than so much work.
func (l *lister) listNearby(work int64) {
	views := l.look(l.best, model.Change{})
	if views == nil {
		return
	}
	defer views.memory.Keep(0)
	for _, i := range l.arrange(len(l.best), func(i int) knapsack.Item { return l.model.Items[i] }) {
		if l.best[i] < l.units(int(i)) {
			l.unfilled = append(l.unfilled, i)
		}
	}

	// The paths come after the lists, or sooner if those are far from covering the gap.
	linear, tried := views.linear[0], false
	ceiling := linear.ceiling.Div(linear.price.Scale)
	for size := range l.sizes() {
		before := len(l.plans)
		l.listView(views.tighter, size)
		if len(l.plans) == before && l.going() {
			l.listView(views.local, size)
		}
		l.run.Gained(knapsack.Neighbourhoods, len(l.plans)-before)
		l.run.Tell(int64(len(l.plans)), int64(l.wanted))

		if size >= pilotSize && len(l.plans) == before && !tried && l.going() && float64(ceiling-l.level) > 2*views.covered() {
			l.listByPaths(linear, work)
			tried = true
		}

		// Until the pairs far outnumber the weights, a round may find nothing only for being short.
		hopeful := int64(size)*int64(size)/256 < l.greedy.heaviest && listWork(4*size) <= work
		if !l.going() || len(l.plans) == before && !hopeful && !l.run.Tiny {
			break
		}
	}
	if !tried && l.going() {
		l.listByPaths(linear, work)
	}
}

// listView lists the plans that a view proves with lists of a size.
func (l *lister) listView(v view, size int) {
	var q query
	var need int64
	for _, n := range v {
		n.query(&q)
		if q.bound(0) > need && !n.grow(size) {
			return
		}
		if q.bound(0) > need {
			need = max(need, min(l.level, q.bound(n.reach().covered)))
		}
	}
	var found []candidate
	var changes []model.Change
	memory := knapsack.Account{Run: l.run}
	defer memory.Keep(0)
	q.visit = func(q *query, value int64) {
		if !q.possible() {
			return
		}
		first := len(changes)
		for c := range q.changes() {
			if !buffer.Append(&memory, &changes, c) {
				l.err = knapsack.OutOfMemory
			}
		}
		c := candidate{value, q.neighbourhood, int32(first), int32(len(changes))}
		switch {
		case value >= l.level:
			l.list(c, changes)
			changes = changes[:first]
		case !buffer.Append(&memory, &found, c):
			l.err = knapsack.OutOfMemory
		case len(found) >= 2*size: // so the worse half must wait for a later round
			sortCandidates(found)
			found, q.need = found[:size], max(q.need, found[size].value+1)
		}
		if !l.going() {
			q.need = knapsack.MaxTotal
		}
	}
	level := need - 1
	for _, n := range v {
		n.query(&q)
		q.need = level + 1
		if q.bound(0) < q.need {
			continue
		}
		if !n.grow(size) {
			return
		}
		bound := q.search(l.level, 16*size)
		level = max(bound, q.need-1)
		if !l.going() {
			return
		}
	}
	sortCandidates(found)
	for _, c := range found {
		if c.value >= max(level, l.floor) && l.going() {
			l.list(c, changes)
		}
	}
	if l.err == nil {
		l.level = min(l.level, level)
	}
}

func sortCandidates(found []candidate) {
	slices.SortStableFunc(found, func(x, y candidate) int { return cmp.Compare(y.value, x.value) })
}

// list adds a candidate to the ranking, if it is new and full.
func (l *lister) list(c candidate, all []model.Change) {
	if l.err != nil || c.value > l.level {
		return
	}
	n := c.from
	if n.offset == nil {
		n.offset = []model.Change{}
		for i, count := range n.centre {
			if count != l.best[i] {
				n.offset = append(n.offset, model.Change{Item: i, Units: count - l.best[i]})
			}
		}
	}
	changes := slices.Concat(n.offset, all[c.first:c.end])
	slices.SortFunc(changes, func(x, y model.Change) int { return x.Item - y.Item })
	plan := model.Variant{Value: l.model.Base.Value + c.value, Weight: l.plans[0].Weight, Changes: changes[:0]}
	for _, c := range changes {
		plan.Weight += c.Units * l.model.Items[c.Item].Weight
		if last := len(plan.Changes) - 1; last >= 0 && plan.Changes[last].Item == c.Item {
			c.Units, plan.Changes = c.Units+plan.Changes[last].Units, plan.Changes[:last]
		}
		if c.Units != 0 {
			plan.Changes = append(plan.Changes, c)
		}
	}
	if !l.isFull(plan.Changes, l.problem.Capacity()-plan.Weight) {
		return
	}
	for k, c := range plan.Changes {
		plan.Changes[k].Item = l.model.Origin(c.Item)
	}
	if key, isNew := l.isNew(plan); isNew {
		if !l.memory.Reserve(branchBytes + 3*buffer.Bytes[model.Change](cap(changes))) {
			l.err = knapsack.OutOfMemory
			return
		}
		l.plans, l.listed[string(key)] = append(l.plans, plan), true
	}
}

// isFull reports whether no further unit fits in the room that some changes to the best plan leave.
func (l *lister) isFull(changes []model.Change, room int64) bool {
	for _, c := range changes {
		if l.best[c.Item]+c.Units < l.units(c.Item) && l.model.Items[c.Item].Weight <= room {
			return false
		}
	}
	for _, i := range l.unfilled {
		if _, changed := slices.BinarySearchFunc(changes, int(i), func(c model.Change, i int) int { return c.Item - i }); !changed {
			return l.model.Items[i].Weight > room
		}
	}
	return true
}
