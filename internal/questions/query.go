package questions

// A search of a neighbourhood goes in stages of ever more probes, and each stage lowers the
// bound on the plans that it has not met.
//
// Where values are rounded, a plan that reaches its bound may have to lose far more than any
// listed subset does, since its value is a whole number. And the weight to be made up may be
// far from that of most subsets. A search therefore also restarts from other plans: it takes
// a few flips at random that spend the loss and mend the weight, and probes briefly from
// there. That only finds plans, and bounds nothing.

import (
	"iter"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/model"
)

// query is one search. It visits the plans that fit, and whose open items are worth at least
// need. A visit may raise that, and must itself check that the counts are possible.
type query struct {
	*neighbourhood
	need  int64
	visit func(q *query, value int64)

	// Every plan has the changes in fixed. They give the totals start, and lower the
	// neighbourhood's ceiling to this one.
	fixed   []model.Change
	start   knapsack.Item
	ceiling wide.Int

	steps int // how many more subsets it may look at, beside the probes
	work  int64
	pair  [2]int32 // the subset of each half in the plan that is being visited
}

// fix adds a change to every plan of the search.
func (q *query) fix(c model.Change) {
	q.fixed, q.start = append(q.fixed, c), q.start.Plus(q.model.Items[c.Item].Times(c.Units))
	if q.relaxed {
		q.ceiling = q.ceiling.Sub(q.loss(c.Item, c.Units))
	}
}

// changes yields how the plan that is being visited differs from the centre. An item may
// come more than once.
func (q *query) changes() iter.Seq[model.Change] {
	return func(yield func(model.Change) bool) {
		for _, c := range q.fixed {
			if !yield(c) {
				return
			}
		}
		for side, at := range q.pair {
			for h := &q.halves[side]; at > 0; at = h.subsets[at].parent {
				if !yield(h.flips[h.subsets[at].last].change) {
					return
				}
			}
		}
	}
}

// count returns how many units of an open item that plan holds.
func (q *query) count(item int) int64 {
	count := q.centre[item]
	for c := range q.changes() {
		if c.Item == item {
			count += c.Units
		}
	}
	return count
}

// possible reports whether that plan's counts are within the problem's. The flips of the
// halves always keep to them, but not together with the fixed changes.
func (q *query) possible() bool {
	return !slices.ContainsFunc(q.fixed, func(c model.Change) bool {
		count := q.count(c.Item)
		return count < 0 || count > q.units(c.Item)
	})
}

// gap returns how much a plan may lose and still be worth a value.
func (q *query) gap(value int64) wide.Int { return q.ceiling.Sub(wide.Mul(value, q.price.Scale)) }

// bound returns the most that a plan can be worth if its flips cost so much.
func (q *query) bound(cost int64) int64 {
	switch {
	case !q.relaxed:
		return knapsack.MaxTotal
	case cost >= dearest:
		return -knapsack.MaxTotal
	}
	return min(max(-knapsack.MaxTotal, q.ceiling.Sub(wide.From(cost).Shift(q.shift)).Div(q.price.Scale)), knapsack.MaxTotal)
}

// search makes up to so many probes of each half, or fewer once need passes a known bound.
// It returns a bound on the plans that it has not visited, though they were worth need.
func (q *query) search(known int64, probes int) (bound int64) {
	q.steps, bound = stepsPerProbe*probes, min(known, q.bound(0))
	reach := q.reach()
	// Restarts come early if there is loss to spend or weight to mend. Otherwise they come once
	// the stages are used up, unless those have lowered the bound.
	bounding := q.bound(reach.covered) < bound
	restarting := func() bool {
		spare := q.spare(bound)
		return spare > reach.covered/4 && spare >= q.cheapest || !bounding && distance(q.model.Capacity, q.start.Weight) > 2*q.spread
	}
	staged := probes
	if bounding {
		staged = min(probes, reach.probes)
	} else if restarting() {
		staged = min(probes, restartProbes)
	}
	for _, s := range q.stages {
		if q.need > bound || s.probes > staged || !q.probe(s.probes/2, s.probes) {
			break
		}
		bound = min(bound, q.bound(s.covered))
	}
	each := restartProbes
	if !restarting() {
		each = q.stages[len(q.stages)-1].probes
		if bounding {
			return bound
		}
	}
	staged = min(staged, q.stages[len(q.stages)-1].probes)
	if q.need <= bound && staged < probes {
		q.restart(bound, (probes-staged)/(each+restartWork/2)+1, each)
	}
	return bound
}

// spare returns how much more than the lists cover a plan of some value may cost.
func (q *query) spare(value int64) int64 {
	if !q.relaxed {
		return 0
	}
	return max(0, max(0, q.gap(value).Shift(-q.shift).Int64())-q.reach().covered)
}

const (
	stepsPerProbe = 8  // it ends a search that wades through equal or banned subsets
	restartProbes = 64 // after a restart that spends loss; they take about as long as the restart
)

// restart looks for plans that reach a bound, with so many probes from each of so many other starts.
func (q *query) restart(bound int64, times, probes int) {
	var random rand.PCG
	random.Seed(uint64(q.start.Weight), uint64(len(q.halves[0].subsets)))
	fixed, start, ceiling := len(q.fixed), q.start, q.ceiling
	for q.need = bound; times > 0 && q.need <= bound && q.steps > 0; times-- {
		q.wander(&random)
		q.work += restartWork
		q.probe(0, probes)
		q.fixed, q.start, q.ceiling = q.fixed[:fixed], start, ceiling
	}
}

// wander fixes random flips until what is left to lose is about what the lists cover, and for
// as long as they bring the weight nearer to the capacity.
func (q *query) wander(random *rand.PCG) {
	const mostSteps, tries = 32, 4
	flips, covered := q.flips, q.reach().covered
	for step := range mostSteps {
		spare := q.spare(q.need)
		end := sort.Search(len(flips), func(k int) bool { return flips[k].cost > spare })
		if end == 0 {
			return
		}
		first, spending := 0, flips[end-1].cost > 0 && spare > covered/4
		if spending {
			first = sort.Search(end, func(k int) bool { return flips[k].cost >= flips[end-1].cost/2 })
		}
		room := q.model.Capacity - q.start.Weight
		var best *flip
		for range tries {
			f := &flips[first+int(random.Uint64()>>32*uint64(end-first)>>32)]
			isFixed := slices.ContainsFunc(q.fixed, func(c model.Change) bool { return c.Item == f.change.Item })
			if !isFixed && (best == nil || distance(room, f.Weight) < distance(room, best.Weight)) {
				best = f
			}
		}
		if best == nil || !spending && step > 0 && distance(room, best.Weight) >= distance(room, 0)/4*3 && distance(room, 0) < q.spread {
			return
		}
		q.fix(best.change)
	}
}

func distance(a, b int64) int64 { return max(a-b, b-a) }

// probe completes some subsets of each half from the other half. It may visit a plan twice.
// It reports false if the steps run out first.
func (q *query) probe(first, end int) bool {
	// A plan loses the price of the room that it leaves, so it cannot leave much.
	room, unused := q.model.Capacity-q.start.Weight, int64(knapsack.MaxTotal)
	if q.price.PerWeight > 0 {
		unused = min(max(0, q.gap(q.need).Div(q.price.PerWeight)), unused)
	}
	for side := range q.halves {
		other, probes := &q.halves[1-side], q.halves[side].between(first, end)
		q.work += int64(len(probes))
		for i := 0; ; i++ {
			i += other.filter.skip(probes[i:], room, unused)
			if i == len(probes) {
				break
			}
			q.work += lookWork
			base := q.start.Value + probes[i].Value
			for at := other.upTo(room-probes[i].Weight, q.need-base) - 1; at >= 0 && base+other.sorted[at].most >= q.need; at-- {
				q.steps--
				if q.steps < 0 {
					return false
				}
				if e := &other.sorted[at]; base+e.Value >= q.need {
					q.pair[side], q.pair[1-side] = int32(first+i), e.subset
					q.visit(q, base+e.Value)
				}
			}
		}
	}
	return true
}
