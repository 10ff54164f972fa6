package mip

import (
	"math"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/solver/lp"
)

// node is the state of the search at one node of the tree: exact bounds, and the linear
// relaxation within them, in which units may be fractions. The relaxation only steers.
// Whatever it concludes is proved again in integers, in certificate.go.
type node struct {
	domain  domain
	simplex lp.Simplex
}

// scratch is the memory and the limits that one thread's nodes share.
type scratch struct {
	lp.Workspace
	limit    int64 // of Work
	nextLook int64 // the work at which to ask the run again whether it has stopped
	account  *account
	run      *knapsack.Run
}

// lookEvery is the work between two looks at the clock.
const lookEvery = 16 << 10

// Stopped reports whether the work is used up or the run has ended.
func (t *scratch) Stopped() bool {
	if t.Work >= t.nextLook || t.run.Tiny {
		if t.run.Stopped() {
			return true
		}
		t.nextLook = t.Work + lookEvery
	}
	return t.Work > t.limit
}

// Grant reserves memory for a factorisation.
func (t *scratch) Grant(bytes int64) bool { return t.account.reserve(bytes) }

// scaledBounds returns the bounds of an index in the relaxation's units.
func (d *domain) scaledBounds(v int) (lo, hi float64) {
	unit := d.model.scaled.unit[v]
	lo, hi = float64(float64(d.lo[v])*unit), float64(float64(d.hi[v])*unit)
	// A limit that a row of positive terms cannot pass anyway is moved far off. Otherwise the
	// ratio test would flip the row to it, which gains little and takes pivots to mend.
	if i := v - len(d.model.Value); i >= 0 && lo < hi && d.model.least[i] == 0 {
		const far = 1024
		if d.lo[v] <= 0 {
			lo -= far
		}
		if d.hi[v] >= d.model.most[i] {
			hi += far
		}
	}
	return lo, hi
}

func (n *node) variables() int { return len(n.domain.model.Value) }

// load starts the relaxation of the domain afresh.
func (n *node) load(t *scratch) {
	n.simplex.Load(n.domain.model.scale(), n.domain.scaledBounds, &t.Workspace)
	n.domain.changed = n.domain.changed[:0]
}

// inherit starts the relaxation from another's basis. For each index, origin gives the other's or -1.
func (n *node) inherit(other *node, origin []int32, t *scratch) {
	n.simplex.Inherit(n.domain.model.scale(), n.domain.scaledBounds, &other.simplex, origin, &t.Workspace)
	n.domain.changed = n.domain.changed[:0]
}

func (n *node) copyFrom(other *node, t *scratch) {
	n.domain.copyFrom(&other.domain)
	n.simplex.CopyFrom(&other.simplex, &t.Workspace)
}

// bytes is the memory of a node.
func (n *node) bytes() int64 { return 40*int64(len(n.domain.lo)) + n.simplex.Bytes()*5/4 }

// follow passes the bounds that have changed in the domain to the relaxation.
func (n *node) follow() {
	d := &n.domain
	for _, v := range d.changed {
		lo, hi := d.scaledBounds(int(v))
		n.simplex.SetBounds(int(v), lo, hi)
	}
	d.changed = d.changed[:0]
}

// value returns the relaxation's value of an index, in the model's numbers.
func (n *node) value(v int) float64 { return n.simplex.Value(v) / n.domain.model.scaled.unit[v] }

// reduced returns what the relaxation's objective gains per unit of an index, in the model's numbers.
func (n *node) reduced(v int) float64 {
	return float64(n.simplex.Reduced(v) * n.domain.model.scaled.unit[v])
}

// split returns the relaxation's value of index v as a whole number within its bounds and
// a fraction, which is 0 unless it is clearly more.
func (n *node) split(v int) (whole int64, part float64) {
	const tolerance = 1e-6
	d, x := &n.domain, n.value(v)
	switch {
	case x >= float64(d.hi[v]):
		return d.hi[v], 0
	case !(x > float64(d.lo[v])): // or not a number
		return d.lo[v], 0
	}
	below := math.Floor(x + tolerance)
	whole, part = min(max(int64(below), d.lo[v]), d.hi[v]), x-below
	if part < tolerance || whole == d.hi[v] {
		part = 0
	}
	return whole, part
}

// allPivots is more pivots than the relaxation needs, unless it goes round in circles.
func (n *node) allPivots() int { return 64 + 16*len(n.domain.lo) }
