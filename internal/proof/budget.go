package proof

// One budget can be refuted in several ways, whose sizes differ by orders of magnitude.
// Finding a table costs far less than writing it, so all ways are tried under a growing
// limit, and only the smallest is written.

// refutation is a proof that has been found, and not yet written.
type refutation struct {
	size  int // in segments
	write func() line
}

func written(l line) *refutation { return &refutation{0, func() line { return l }} }

// refuteBudget returns the smallest refutation of a budget and the cutoff that it finds
// within maxSize.
// If there is none, tooLarge tells whether a larger one might exist.
func (p *program) refuteBudget(budget row, maxSize int) (best *refutation, tooLarge bool) {
	const firstSize, growth = 1 << 10, 8
	k := p.newKnapsack(budget, p.rows[0])
	if k == nil {
		return nil, false
	}
	beaten := false // by a plan that keeps both rows
	ways := []func(int) *refutation{
		func(size int) (found *refutation) {
			found, beaten = p.refuteRows(budget, k.target, false, size)
			return found
		},
		func(size int) *refutation {
			found, _ := p.refuteRows(budget, k.target, true, size)
			return found
		},
	}
	for _, measure := range k.measures() {
		ways = append(ways, k.byMeasure(measure))
	}
	for size := min(max(firstSize, 4*len(p.columns)), maxSize); !p.stopped(); size = min(size*growth, maxSize) {
		for _, way := range ways {
			if found := way(size); found != nil {
				best, size = found, found.size-1
			}
			// The other ways are not worth trying against a table that is short beside the problem.
			if beaten || best != nil && best.size <= 4*len(p.columns) {
				return best, false
			}
		}
		if best != nil || size == maxSize {
			break
		}
	}
	return best, best == nil
}

// refuteRows refutes two rows by their relaxation or by dynamic programming, unless that
// takes more than maxSize or they are beaten: some plan keeps both.
func (p *program) refuteRows(budget, target row, loosely bool, maxSize int) (_ *refutation, beaten bool) {
	k := p.newKnapsack(budget, target)
	if k == nil {
		return nil, false
	}
	if contradiction, ok := k.relaxation(); ok {
		return written(contradiction), false
	}
	if unequal := k.merge(loosely); loosely && !unequal {
		return nil, false
	}
	if !k.centre() {
		return nil, true
	}
	t, beaten := k.search(maxSize)
	if t == nil {
		return nil, beaten
	}
	return &refutation{t.size, t.write}, false
}
