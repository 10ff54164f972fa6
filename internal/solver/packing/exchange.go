package packing

import "math"

// This file makes the steps of a repair (repair.go).

// step takes a listed bin. If it has a fault, it makes the best exchange with the first
// bin that offers a gain, or else makes the fault weigh more.
func (r *repair) step() {
	const mostPartners = 48
	at := r.rng.IntN(len(r.faulty))
	bin := r.faulty[at]
	if r.denseFault(&r.bins[bin], &amounts{}, 0)+r.otherFault(bin) == 0 {
		r.bins[bin].listed = false
		r.faulty[at] = r.faulty[len(r.faulty)-1]
		r.faulty = r.faulty[:len(r.faulty)-1]
		return
	}
	r.ours = r.handfuls(r.ours[:0], bin)
	from := r.rng.IntN(len(r.bins))
	for k := range min(len(r.bins), mostPartners) {
		if partner := int32((from + k) % len(r.bins)); partner != bin && r.exchange(bin, partner) {
			return
		}
	}
	r.stress(bin)
}

// denseFault returns the weight of a bin's faults in the dense rows after a change.
func (r *repair) denseFault(b *repairBin, change *amounts, units int) (fault float64) {
	if len(b.units)+units == 0 {
		return 0
	}
	for d := range r.dense {
		load := b.load[d] + change[d]
		fault += float64(b.weights[d] * float64(max(load-b.high[d], b.low[d]-load, 0)))
	}
	return fault
}

// handfuls lists nothing, single units and pairs of units of a bin: all, or some at random.
func (r *repair) handfuls(list []handful, bin int32) []handful {
	const mostSingles, mostPairs = 40, 45
	units := r.bins[bin].units
	n := len(units)
	for k := 0; k < min(n, mostSingles) && n*(n-1)/2 > mostPairs; k++ {
		other := k + r.rng.IntN(n-k)
		units[k], units[other] = units[other], units[k]
	}
	list = append(list, handful{units: [2]int32{-1, -1}})
	for _, unit := range units[:min(n, mostSingles)] {
		list = append(list, handful{[2]int32{unit, -1}, 1, r.amounts[r.classOf[unit]]})
	}
	for second, pairs := 1, 0; second < n && pairs < mostPairs; second++ {
		for _, first := range units[:second] {
			pair := handful{[2]int32{first, units[second]}, 2, r.amounts[r.classOf[first]]}
			for d := range r.dense {
				pair.sum[d] += r.amounts[r.classOf[units[second]]][d]
			}
			list = append(list, pair)
			pairs++
		}
	}
	return list
}

// exchange makes the best exchange between two bins if it gains, and reports whether it did.
func (r *repair) exchange(bin, partner int32) bool {
	a, b := &r.bins[bin], &r.bins[partner]
	r.theirs = r.handfuls(r.theirs[:0], partner)
	r.clock.spend(100 + len(r.theirs)*(10+len(r.ours)*(2+2*len(r.dense))))
	now := r.denseFault(a, &amounts{}, 0) + r.denseFault(b, &amounts{}, 0) + r.otherFault(bin) + r.otherFault(partner)
	least := now * (1 - 1e-9)
	var out, in *handful
	for i := range r.ours {
		ours := &r.ours[i]
		if !r.allowsAll(ours, b) {
			continue
		}
		for k := range r.theirs {
			theirs := &r.theirs[k]
			fault := r.denseFaults(a, b, ours, theirs)
			if fault >= least || !r.allowsAll(theirs, a) {
				continue
			}
			if r.others != nil {
				fault += r.otherFaultsAfter(bin, partner, ours, theirs)
			}
			if fault < least {
				least, out, in = fault, ours, theirs
			}
		}
	}
	if out == nil {
		return false
	}
	r.move(out, partner)
	r.move(in, bin)
	r.recount(bin)
	r.recount(partner)
	r.list(partner)
	return true
}

// denseFaults returns the weight of the faults of two bins in the dense rows after an exchange.
func (r *repair) denseFaults(a, b *repairBin, ours, theirs *handful) float64 {
	var inA, inB float64
	for d := range min(len(r.dense), mostDense) {
		change := theirs.sum[d] - ours.sum[d]
		loadA, loadB := a.load[d]+change, b.load[d]-change
		inA += float64(a.weights[d] * float64(max(loadA-a.high[d], a.low[d]-loadA, 0)))
		inB += float64(b.weights[d] * float64(max(loadB-b.high[d], b.low[d]-loadB, 0)))
	}
	switch moved := ours.count - theirs.count; {
	case moved == len(a.units) && len(b.units)+moved == 0:
		return 0
	case moved == len(a.units):
		return inB
	case len(b.units)+moved == 0:
		return inA
	}
	return inA + inB
}

func (r *repair) allowsAll(h *handful, b *repairBin) bool {
	for _, unit := range h.units[:h.count] {
		if !r.Allows(r.classOf[unit], b.binType) {
			return false
		}
	}
	return true
}

func (r *repair) move(h *handful, bin int32) {
	for _, unit := range h.units[:h.count] {
		r.lift(unit)
		r.put(unit, bin)
	}
}

// stress makes the faults of a bin weigh more. Before a weight grows out of bounds, all
// move back towards where they began.
func (r *repair) stress(bin int32) {
	const growth, heaviest = 1.5, 1e6
	b, tooHeavy := &r.bins[bin], false
	for d := range r.dense {
		if b.load[d] > b.high[d] || b.load[d] < b.low[d] {
			b.weights[d] *= growth
			tooHeavy = tooHeavy || b.weights[d] > heaviest*r.scales[d]
		}
	}
	if b.other > 0 {
		b.otherWeight *= growth
	}
	if r.stressOrder(bin, growth) < heaviest && b.otherWeight < heaviest && !tooHeavy {
		return
	}
	for at := range r.bins {
		b := &r.bins[at]
		b.otherWeight = math.Sqrt(b.otherWeight)
		for d := range r.dense {
			b.weights[d] = math.Sqrt(b.weights[d] * r.scales[d])
		}
	}
	for at := 0; r.others != nil && at < len(r.before); at++ {
		r.others.pairWeights[at] = math.Sqrt(r.others.pairWeights[at])
	}
	r.clock.spend(20 * len(r.bins))
}

// costOfAdding returns what a unit without a bin would add to the faults in one.
func (r *repair) costOfAdding(unit, bin int32) float64 {
	b := &r.bins[bin]
	added := r.denseFault(b, &r.amounts[r.classOf[unit]], 1) - r.denseFault(b, &amounts{}, 0)
	for d := 0; r.spreads && d < len(r.dense); d++ {
		added += float64(1e-6 * r.scales[d] * float64(b.load[d]-b.high[d]))
	}
	if r.others != nil {
		r.recount(bin)
		added -= r.otherFault(bin)
		r.put(unit, bin)
		added += r.countOthers(bin) + r.orderFault(bin)
		r.lift(unit)
	}
	return added
}
