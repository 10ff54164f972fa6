package mip

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
)

// A cut is a row that every solution keeps and that the relaxation's optimum breaks. The
// relaxation only suggests where to look: each cut is derived in integers, from the rows and
// the root's bounds (mir.go, cover.go, implied.go). It then is a row like any other.

// cut says that a sum of variables is at most a limit.
type cut struct {
	terms     []term // by ascending variable
	limit     int64
	technique knapsack.Technique
	length    float64 // of the terms as a vector
	efficacy  float64 // its distance from the relaxation's optimum
}

type term struct {
	index  int32
	amount int64
}

// separator finds the cuts of one round.
type separator struct {
	node    *node
	model   *Model
	scratch *scratch
	x       []float64 // by index: the relaxation's values, in the model's numbers
	rows    int       // of the model, without guides and cuts
	found   []cut
	sum     sparseSum
	shifted []shifted
}

const (
	maxCutAmount  = 1 << 16 // larger ones make the relaxation unsteady
	leastEfficacy = 1e-4
	maxCosine     = 0.8 // between two cuts of a round
)

// keep lists the cut that p.sum is at most limit, if the relaxation breaks it. It empties p.sum.
func (p *separator) keep(limit int64, technique knapsack.Technique) {
	d := &p.node.domain
	c := cut{limit: limit, technique: technique}
	for j, a := range p.sum.drain {
		if d.fixed(int(j)) {
			c.limit -= a * d.lo[j]
		} else {
			c.terms = append(c.terms, term{j, a})
		}
	}
	p.scratch.Work += 16 * int64(len(c.terms))
	c.coarsen(d, p.x)
	excess, reach := -float64(c.limit), 0.0
	for _, t := range c.terms {
		a := float64(t.amount)
		excess, c.length = excess+float64(a*p.x[t.index]), c.length+float64(a*a)
		reach += float64(math.Abs(a) * float64(p.model.Upper[t.index]))
	}
	c.length = math.Sqrt(c.length)
	c.efficacy = excess / max(c.length, 1)
	if c.efficacy > leastEfficacy && reach < 0x1p60 {
		p.found = append(p.found, c)
	}
}

// coarsen divides a cut by its common factor, or by as much as brings its amounts down to
// maxCutAmount. What rounding an amount could add to the sum is added to the limit.
func (c *cut) coarsen(d *domain, x []float64) {
	var largest, divisor int64
	for _, t := range c.terms {
		largest = max(largest, abs(t.amount))
		if divisor != 1 {
			divisor = wide.GCD(divisor, abs(t.amount))
		}
	}
	divisor = max(divisor, 1)
	if largest/divisor > maxCutAmount {
		divisor = largest/maxCutAmount + 1
	}
	kept := c.terms[:0]
	for _, t := range c.terms {
		j, rounded := t.index, floorDiv(t.amount, divisor)
		switch {
		case abs(t.amount) < 4*divisor && largest/divisor > maxCutAmount/2:
			rounded = 0
		case x[j]-float64(d.lo[j]) > float64(d.hi[j])-x[j]:
			rounded = ceilDiv(t.amount, divisor)
		}
		added := rounded*divisor - t.amount
		c.limit += max(added*d.lo[j], added*d.hi[j])
		if rounded != 0 {
			kept = append(kept, term{j, rounded})
		}
	}
	c.terms, c.limit = kept, floorDiv(c.limit, divisor)
}

// separate returns the cuts to add in this round.
func (p *separator) separate(run *knapsack.Run) []cut {
	p.model, p.found = p.node.domain.model, p.found[:0]
	p.rows, p.x = p.model.ownRows(), p.x[:0]
	for v := range p.node.domain.lo {
		p.x = append(p.x, p.node.value(v))
	}
	p.sum.fit(len(p.x))
	if run.Uses(knapsack.CoverCuts) {
		p.eachTightSide(p.separateCover)
	}
	if run.Uses(knapsack.ImpliedBoundCuts) {
		p.eachTightSide(p.separateImpliedBounds)
	}
	if run.Uses(knapsack.MIRCuts) {
		p.eachTightSide(p.roundRow)
	}
	if run.Uses(knapsack.GomoryCuts) {
		p.separateGomory()
	}
	return p.choose()
}

// eachTightSide passes on the limits that the relaxation is near, of the rows that do more than
// count. The sign is 1 for an upper limit, and the room is what the row's variables may add to
// its sum, times that sign, from their most helpful bounds.
func (p *separator) eachTightSide(separate func(row int, sign, room int64)) {
	m, d := p.model, &p.node.domain
	for i := range p.rows {
		v := len(m.Value) + i
		if m.widest[i] <= 1 || m.rows.length(i) <= 2 {
			continue
		}
		if p.scratch.Stopped() {
			return
		}
		near := float64(m.widest[i]) / 2
		if d.hi[v] < d.most[i] && float64(d.hi[v])-p.x[v] < near {
			separate(i, 1, d.hi[v]-d.least[i])
		}
		if d.lo[v] > d.least[i] && p.x[v]-float64(d.lo[v]) < near {
			separate(i, -1, d.most[i]-d.lo[v])
		}
	}
}

// choose returns the deepest cuts for their length, without those nearly parallel to a better one.
func (p *separator) choose() []cut {
	score := func(c cut) float64 { return c.efficacy / (1 + float64(len(c.terms))/float64(len(p.model.Value))) }
	slices.SortStableFunc(p.found, func(a, b cut) int { return cmp.Compare(score(b), score(a)) })
	chosen, direction := p.found[:0], make([]float64, len(p.model.Value))
	room := len(p.model.rows.index)/2 + 256
	for _, c := range p.found {
		if len(chosen) >= 400 || room < 0 {
			break
		}
		for _, t := range c.terms {
			direction[t.index] = float64(t.amount) / c.length
		}
		parallel := slices.ContainsFunc(chosen, func(other cut) bool {
			cosine := 0.0
			for _, t := range other.terms {
				cosine += float64(direction[t.index] * float64(t.amount))
			}
			p.scratch.Work += int64(len(other.terms))
			return cosine > maxCosine*other.length
		})
		for _, t := range c.terms {
			direction[t.index] = 0
		}
		if !parallel {
			chosen, room = append(chosen, c), room-len(c.terms)
		}
	}
	return chosen
}
