package paretopack_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// What Explain, Top and Curve are checked against: a list of every plan.

// choice is a count for each item, and its totals.
type choice struct {
	counts        []int64
	weight, value int64
}

// allowed returns the fewest and the most units of item i.
func allowed(p paretopack.Problem, i int) (least, most int64) {
	most = 1
	switch {
	case slices.Contains(p.Exclude, i):
		return 0, 0
	case slices.Contains(p.Include, i):
		least = 1
	}
	if p.Quantities != nil {
		most = p.Quantities[i]
	}
	return least, most
}

// everyChoice lists all that fits.
func everyChoice(p paretopack.Problem) []choice {
	all := []choice{{}}
	for i, it := range p.Items {
		var longer []choice
		least, most := allowed(p, i)
		for _, c := range all {
			for n := least; n <= most && c.weight+n*it.Weight <= p.Capacity; n++ {
				longer = append(longer, choice{append(slices.Clip(c.counts), n), c.weight + n*it.Weight, c.value + n*it.Value})
			}
		}
		all = longer
	}
	return all
}

// changed returns a result's counts after some changes, and their totals.
func changed(p paretopack.Problem, r paretopack.Result, changes []paretopack.Change) choice {
	c := choice{counts: make([]int64, len(p.Items))}
	for k, i := range r.Selected {
		c.counts[i] = 1
		if r.Counts != nil {
			c.counts[i] = r.Counts[k]
		}
	}
	for _, change := range changes {
		c.counts[change.Item] += change.Units
	}
	for i, it := range p.Items {
		c.weight, c.value = c.weight+c.counts[i]*it.Weight, c.value+c.counts[i]*it.Value
	}
	return c
}

func (c choice) equal(other choice) bool { return slices.Equal(c.counts, other.counts) }

// listable draws a problem of at most about a thousand plans, with any of
// quantities, must-haves, exclusions and identical items.
func listable(rng *rand.Rand) paretopack.Problem {
	p := randomProblem(rng, 1+rng.IntN(10), 1<<(1+rng.IntN(5)+rng.IntN(4)/3*rng.IntN(48)))
	for range rng.IntN(4) {
		p.Items[rng.IntN(len(p.Items))] = p.Items[rng.IntN(len(p.Items))]
	}
	if rng.IntN(2) == 0 {
		p.Items = p.Items[:min(len(p.Items), 6)]
		p.Quantities = make([]int64, len(p.Items))
		for i := range p.Quantities {
			p.Quantities[i] = []int64{0, 1, 1, 1, 2, 2, 3, 7}[rng.IntN(8)]
		}
	}
	room := p.Capacity
	for _, i := range rng.Perm(len(p.Items))[:min(len(p.Items), rng.IntN(2)*rng.IntN(4))] {
		if _, most := allowed(p, i); most > 0 && p.Items[i].Weight <= room && rng.IntN(3) > 0 {
			p.Include, room = append(p.Include, i), room-p.Items[i].Weight
		} else {
			p.Exclude = append(p.Exclude, i)
		}
	}
	return p
}

// forSeeds checks a property on some problems for each of rapid's seeds. Half of
// them have tiny budgets, which send small problems down the paths of hard ones.
// A quarter have three threads, and each of the questions' techniques is off in a quarter.
func forSeeds(t *testing.T, each int, check func(t *rapid.T, rng *rand.Rand, opts []paretopack.Option)) {
	t.Helper()
	if testing.Short() {
		each = (each + 3) / 4
	}
	rapid.Check(t, func(t *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), rapid.Uint64().Draw(t, "stream")))
		for range each {
			off := knapsack.Technique(rng.Uint32()&rng.Uint32()) & (knapsack.Windows | knapsack.Neighbourhoods)
			check(t, rng, variant(off, rng.IntN(2) == 0, 1+rng.IntN(4)/3*2))
		}
	})
}

// must returns the result of a call that has no reason to fail.
func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}
