package questions

// A window gives the optimum at a whole run of capacities from one small search.
// It lists the undominated states of all plans whose items lose less than some allowance
// between them (Nemhauser and Ullmann 1969). The best state at a capacity is proved
// if a plan worth just 1 more would be within the allowance too, since that plan
// would then be in the list. The allowance is a guess, which each window corrects
// for the next; no proof depends on how good it is.

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/paretopack/paretopack/internal/base/buffer"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/solver/kernel"
	"github.com/paretopack/paretopack/internal/solver/pareto"
)

// mostStates keeps a window within 250 MiB, and each pass over its list within 20 ms.
const mostStates = 1 << 20

// budget bounds one window's search.
type budget struct {
	core   int   // groups in the core
	states int   // states in a list
	work   int64 // states made in all
}

// window holds the optimum of the open items at each capacity up to reach. Its
// first step covers the capacity that was asked for, and may be lighter.
type window struct {
	steps []pareto.State // whose excess is their weight
	reach int64

	centre, work int64 // where it took its price, and what it cost
}

// windowSearch opens windows at rising capacities.
type windowSearch struct {
	*greedy
	memory knapsack.Account
	traced bool // whether keeps will be asked

	allowance float64 // in units of value
	lead      int64   // how far ahead of the first capacity the price is taken

	// The current search counts losses in units of 2^shift, and allows fewer than limit.
	relaxed relaxation
	shift   int
	limit   int64

	spent  int64 // states made, and groups looked at, by all searches
	pieces []piece
	list   pareto.Traced
}

// piece is some units of a group, to be added to the relaxation's base or taken from it.
type piece struct {
	pareto.State
	group int
}

// window proves the optimum at from, and as far towards to as comes cheaply. It
// reports false if that is beyond the budget, the memory or the time. Both
// capacities must be below the total weight. The steps last until the next call.
func (t *windowSearch) window(from, to int64, b budget) (window, bool) {
	for spent, before := int64(0), int64(0); ; {
		centre := from + min(t.lead, (to-from)/2)
		t.aim(centre)
		work, ok := t.search(from, to, b)
		t.spent += work + int64(len(t.groups))
		if !ok {
			t.allowance, t.lead = 0, 0
			return window{}, false
		}
		b.work, spent = b.work-work, spent+work
		if w := t.proved(from, to); w.reach >= from {
			w.centre, w.work = centre, spent
			return w, true
		}
		// Where a greater allowance hardly adds to the work, small rises only repeat it.
		t.allowance *= 1.5
		if work > 16*int64(len(t.groups)) && work < before+before/4 {
			t.allowance *= 64
		}
		t.lead, before = (centre-from)/2, work
	}
}

// aim sets the price, and the allowance in its units.
func (t *windowSearch) aim(centre int64) {
	t.relaxed = t.relax(centre)
	scale := float64(t.relaxed.Scale)
	if t.allowance == 0 {
		t.allowance = t.firstAllowance()
	}
	scaled := min(max(t.allowance*scale, 1), 0x1p126)
	t.allowance = scaled / scale
	_, exponent := math.Frexp(scaled)
	t.shift = max(0, exponent-60)
	t.limit = int64(math.Ldexp(scaled, -t.shift))
}

// firstAllowance guesses an allowance that gives a core of some 40 groups. That took
// the least work in explaining 1,000 uncorrelated or weakly correlated items.
func (t *windowSearch) firstAllowance() float64 {
	const near = 40
	k := t.relaxed.split
	losses := make([]float64, 0, 2*near)
	for _, r := range t.groups[max(0, k-near):min(len(t.groups), k+near)] {
		losses = append(losses, math.Abs(float64(r.Value)-float64(r.Weight)*float64(t.relaxed.PerWeight)/float64(t.relaxed.Scale)))
	}
	slices.Sort(losses)
	return losses[len(losses)/2]
}

// adapt sets the next window's lead, and its allowance by how far the last few steps
// lie below their ceiling. A greater allowance reaches further, but makes each
// step dearer. It is worth having while finding the core costs more than its search.
func (t *windowSearch) adapt(w window) {
	const sample, margin = 64, 2
	t.lead = max(0, w.reach-w.centre) / 4 * 3
	if w.work < 2*int64(len(t.groups)) {
		t.allowance *= 1.25
		return
	}
	need := int64(0)
	for k := max(1, len(w.steps)-sample); k < len(w.steps); k++ {
		capacity := w.steps[k].Excess - 1
		p := t.relax(capacity)
		need = max(need, p.ceiling(capacity, wide.Int{})-w.steps[k-1].Value)
	}
	t.allowance = min(1.25*t.allowance, max(margin*float64(need), t.allowance/4))
}

// rounded returns a loss in the current units.
func (t *windowSearch) rounded(loss wide.Int) int64 { return loss.Shift(-t.shift).Int64() }

// search fills the list, and returns the work that it took.
func (t *windowSearch) search(from, to int64, b budget) (work int64, ok bool) {
	if !t.findPieces(b.core) {
		return 0, false
	}
	var addable, removable int64
	for _, piece := range t.pieces {
		addable, removable = addable+max(piece.Excess, 0), removable-min(piece.Excess, 0)
	}
	if !t.list.Start(t.memory.Run, &t.memory, pareto.State{Excess: t.relaxed.base.Weight, Value: t.relaxed.base.Value}) {
		return 0, false
	}
	for _, piece := range t.pieces {
		addable, removable = addable-max(piece.Excess, 0), removable+min(piece.Excess, 0)
		if !t.extend(piece.State, from-addable, to+removable) {
			return 0, false
		}
		work += int64(len(t.list.States))
		if work > b.work || len(t.list.States) > b.states {
			return work, false
		}
	}
	return work, true
}

// findPieces lists the changes to the base that the allowance admits.
// The dearest come first: few of them combine, so the list stays short for long.
func (t *windowSearch) findPieces(most int) bool {
	t.pieces = t.pieces[:0]
	allowance := wide.From(t.limit).Shift(t.shift)
	for k, r := range t.groups {
		exact := t.relaxed.Surplus(r.Item).Abs()
		if !exact.Less(allowance) {
			continue
		}
		most--
		if most < 0 || !buffer.Hold(&t.memory, &t.pieces, len(t.pieces)+bits.Len64(uint64(r.units))) || t.memory.Run.Stopped() {
			return false
		}
		loss := t.rounded(exact)
		if loss > 0 {
			r.units = min(r.units, t.limit/loss)
		}
		if k < t.relaxed.split {
			r.Item = r.Times(-1)
		}
		for units := range knapsack.Split(r.units) {
			t.pieces = append(t.pieces, piece{pareto.State{Excess: r.Weight * units, Value: r.Value * units, Loss: loss * units}, k})
		}
	}
	slices.SortFunc(t.pieces, func(x, y piece) int {
		return cmp.Or(cmp.Compare(y.Loss, x.Loss), cmp.Compare(max(y.Excess, -y.Excess), max(x.Excess, -x.Excess)))
	})
	return !t.memory.Run.Stopped()
}

// extend merges the list with itself changed by one piece, and reports whether to go on.
func (t *windowSearch) extend(by pareto.State, low, high int64) (ok bool) {
	if t.traced {
		by.Trail, ok = t.list.Decide(&t.memory, t.list.States)
		if !ok {
			return false
		}
	}
	return extendWithin(&t.list, by, &kernel.Cutoff{Gap: t.limit - 1}, low, high) && !t.memory.Run.Stopped()
}

// extendWithin merges a list with its shifted copy, or reports false if memory runs out. States
// heavier than high can no longer fit. Those no heavier than low fit whatever is added, so only
// the most valuable of them stays.
func extendWithin(l *pareto.Traced, by pareto.State, cut *kernel.Cutoff, low, high int64) bool {
	if !l.Merge(l.States[:pareto.UpTo(l.States, high-by.Excess)], by, cut) {
		return false
	}
	l.States = l.States[:pareto.UpTo(l.States, high)]
	if lightest := pareto.UpTo(l.States, low) - 1; lightest > 0 {
		l.States = l.States[:copy(l.States, l.States[lightest:])]
	}
	return true
}

// proves reports whether s, the list's best state at a capacity of the last window's
// range, is the optimum there.
func (t *windowSearch) proves(s pareto.State, capacity int64) bool {
	return t.rounded(t.relaxed.loss(capacity, s.Value+1)) < t.limit
}

// proved returns the window of the capacities from from on whose optimum the list proves.
func (t *windowSearch) proved(from, to int64) window {
	w := window{reach: from - 1}
	first := pareto.UpTo(t.list.States, from) - 1
	if first < 0 {
		return w
	}
	for i := first; i < len(t.list.States) && w.reach < to; i++ {
		last := to
		if i+1 < len(t.list.States) {
			last = min(to, t.list.States[i+1].Excess-1)
		}
		if !t.proves(t.list.States[i], last) {
			break
		}
		w.steps, w.reach = t.list.States[first:i+1], last
	}
	return w
}

// keeps reports whether a state of the last window surely holds every unit of an
// open item, if all is set, or else none.
func (t *windowSearch) keeps(x pareto.State, it knapsack.Item, all bool) bool {
	for k := range t.list.Taken(x) {
		if t.groups[t.pieces[k].group].Item == it {
			return false
		}
	}
	split := t.relaxed.split
	return all == (split == len(t.groups) || byFallingRatio(group{Item: it}, t.groups[split]) < 0)
}

// release gives back the lists' memory, for the solver to use.
func (t *windowSearch) release() {
	t.pieces, t.list = nil, pareto.Traced{}
	t.memory.Keep(0)
}
