package packing

import (
	"cmp"
	"slices"

	"github.com/paretopack/paretopack/internal/solver/packing/pattern"
)

// This file counts the faults of a repair (repair.go) that are not in its dense rows:
// further rows, conflicts, and pairs of classes in the wrong order.

// otherFaults is what that needs.
type otherFaults struct {
	possible bool
	scales   []float64 // for each row, one over a typical amount
	sparse   []int32   // the rows that are not dense
	// pairsOf lists the positions in before that name each class.
	pairsOf     [][]int32
	pairWeights []float64

	load, held []int64
	present    []bool
}

// divideRows chooses the dense rows, and prepares for the rest.
func (r *repair) divideRows() *otherFaults {
	o := &otherFaults{
		scales: make([]float64, len(r.Rows)), pairsOf: make([][]int32, r.classes()), pairWeights: make([]float64, len(r.before)),
		load: make([]int64, len(r.Rows)), held: make([]int64, r.classes()), present: make([]bool, len(r.Sets)),
	}
	users, hasSets := make([]int, len(r.Rows)), make([]bool, len(r.Rows))
	for i := range r.Classes {
		c := &r.Classes[i]
		o.possible = o.possible || len(c.Apart) > 0 || c.Most < r.low[i]
		for _, use := range c.Uses {
			users[use.Row]++
			o.scales[use.Row] += float64(max(use.Amount, -use.Amount))
		}
	}
	for _, use := range slices.Concat(r.Sets...) {
		hasSets[use.Row] = true
	}
	for row := range r.Rows {
		o.scales[row] = float64(users[row]+1) / (o.scales[row] + 1)
		if len(r.dense) < mostDense && !hasSets[row] {
			r.dense = append(r.dense, int32(row))
		} else {
			o.sparse = append(o.sparse, int32(row))
		}
	}
	for at, pair := range r.before {
		o.pairsOf[pair[0]] = append(o.pairsOf[pair[0]], int32(at))
		o.pairsOf[pair[1]] = append(o.pairsOf[pair[1]], int32(at))
	}
	o.possible = o.possible || len(o.sparse)+len(r.before) > 0
	return o
}

func (o *otherFaults) reset() {
	for at := range o.pairWeights {
		o.pairWeights[at] = 1
	}
}

// placingOrder returns the classes with each after those that it needs, and otherwise by size.
func (r *repair) placingOrder() (order []int32) {
	seen := make([]bool, r.classes())
	var visit func(class int32)
	visit = func(class int32) {
		if seen[class] {
			return
		}
		seen[class] = true
		for k := 0; r.others != nil && k < len(r.others.pairsOf[class]); k++ {
			visit(r.before[r.others.pairsOf[class][k]][0])
		}
		order = append(order, class)
	}
	for class := range int32(r.classes()) {
		visit(class)
	}
	return order
}

// otherFault returns the weight of the other faults that concern a bin.
func (r *repair) otherFault(bin int32) float64 {
	if r.others == nil {
		return 0
	}
	return float64(r.bins[bin].other*r.bins[bin].otherWeight) + r.orderFault(bin)
}

// otherFaultsAfter returns what otherFault adds up to for two bins after an exchange.
func (r *repair) otherFaultsAfter(bin, partner int32, ours, theirs *handful) float64 {
	r.move(ours, partner)
	r.move(theirs, bin)
	inBin := float64(r.countOthers(bin)*r.bins[bin].otherWeight) + r.orderFault(bin)
	inPartner := float64(r.countOthers(partner)*r.bins[partner].otherWeight) + r.orderFault(partner)
	r.move(ours, bin)
	r.move(theirs, partner)
	return inBin + inPartner
}

func (r *repair) recount(bin int32) {
	if r.others != nil {
		r.bins[bin].other = r.countOthers(bin)
	}
}

// countOthers counts a bin's conflicts, and by how much it misses the limits of the sparse rows.
func (r *repair) countOthers(bin int32) (faults float64) {
	o, b := r.others, &r.bins[bin]
	if len(b.units) == 0 {
		return 0
	}
	for _, unit := range b.units {
		class := r.classOf[unit]
		c := &r.Classes[class]
		o.held[class]++
		if o.held[class] > c.Most {
			faults++
		}
		for _, other := range c.Apart {
			faults += float64(o.held[other])
		}
		o.add(c.Uses)
		for _, set := range c.Sets {
			if !o.present[set] {
				o.add(r.Sets[set])
			}
			o.present[set] = true
		}
		r.clock.work += int64(15 + len(c.Apart))
	}
	limits := &r.Types[b.binType]
	for _, row := range o.sparse {
		faults += float64(o.scales[row] * float64(max(o.load[row]-limits.High[row], limits.Low[row]-o.load[row], 0)))
	}
	for _, unit := range b.units {
		o.held[r.classOf[unit]] = 0
	}
	clear(o.load)
	clear(o.present)
	r.clock.work += int64(30 + 2*len(o.sparse))
	return faults
}

func (o *otherFaults) add(uses []pattern.Use) {
	for _, use := range uses {
		o.load[use.Row] += use.Amount
	}
}

// firstBin returns the first bin that holds a class, or -1.
func (r *repair) firstBin(class int32) int32 {
	first := int32(-1)
	for _, bin := range r.binOf[r.firstUnit[class]:r.firstUnit[class+1]] {
		if bin >= 0 && (first < 0 || bin < first) {
			first = bin
		}
	}
	return first
}

// wrongPairs passes on each pair in the wrong order that has its later or its earlier class in a bin.
func (r *repair) wrongPairs(bin int32, visit func(pair, distance int32)) {
	if len(r.before) == 0 {
		return
	}
	for _, unit := range r.bins[bin].units {
		for _, at := range r.others.pairsOf[r.classOf[unit]] {
			needed, needing := r.firstBin(r.before[at][0]), r.firstBin(r.before[at][1])
			if needing >= 0 && needed > needing {
				visit(at, needed-needing)
			}
			r.clock.work += 10
		}
	}
}

func (r *repair) orderFault(bin int32) (fault float64) {
	r.wrongPairs(bin, func(pair, distance int32) { fault += float64(r.others.pairWeights[pair] * float64(distance)) })
	return fault
}

// stressOrder makes a bin's wrong pairs weigh more, and returns the heaviest weight.
func (r *repair) stressOrder(bin int32, growth float64) (heaviest float64) {
	r.wrongPairs(bin, func(pair, _ int32) {
		r.others.pairWeights[pair] *= growth
		heaviest = max(heaviest, r.others.pairWeights[pair])
	})
	return heaviest
}

// sortedBy returns a copy of a list in the ascending order of a number, with ties as they were.
func sortedBy[E any](list []E, number func(E) int64) []E {
	type numbered struct {
		number int64
		at     int
	}
	order := make([]numbered, len(list))
	for at, e := range list {
		order[at] = numbered{number(e), at}
	}
	slices.SortFunc(order, func(a, b numbered) int { return cmp.Or(cmp.Compare(a.number, b.number), a.at-b.at) })
	sorted := make([]E, len(list))
	for k, o := range order {
		sorted[k] = list[o.at]
	}
	return sorted
}
