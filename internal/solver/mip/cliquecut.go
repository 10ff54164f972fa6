package mip

import "github.com/paretopack/paretopack/internal/base/knapsack"

// Two variables conflict if some row allows at most one of them. Of a clique, a set in which
// all pairs conflict, at most one is chosen, even if no single row says so (Padberg 1973).
// Each clique grows from a fractional variable, by the candidate that the relaxation likes best.

func (p *separator) separateCliques() {
	m, d := p.model, &p.node.domain
	var seeds []liking
	for j := range m.Value {
		if _, part := p.node.split(j); part > 0 && m.Upper[j] == 1 {
			seeds = append(seeds, liking{variable: int32(j), share: part})
		}
	}
	sortLikings(seeds)
	met := make([]int, len(m.Value)) // the last visit that found a conflict with the variable
	visit := 0
	conflicts := func(j int32, found func(other int32)) {
		visit++
		met[j] = -visit
		for _, i := range m.columns.indexes(int(j)) {
			if int(i) >= p.rows || !m.packing(int(i)) {
				continue
			}
			for _, other := range m.rows.indexes(int(i)) {
				if other != j && met[other] != visit {
					met[other] = visit
					found(other)
				}
			}
			p.scratch.Work += int64(2 * m.rows.length(int(i)))
		}
	}
	var open []liking
	limit := p.scratch.Work + 64*m.length()
	for _, seed := range seeds {
		if p.scratch.Work > limit || p.scratch.Stopped() {
			return
		}
		open = open[:0]
		conflicts(seed.variable, func(other int32) {
			if !d.fixed(int(other)) {
				open = append(open, liking{other, p.x[other], p.node.reduced(int(other))})
			}
		})
		sortLikings(open)
		p.scratch.Work += int64(24 * len(open))
		p.sum.add(seed.variable, 1)
		total := seed.share
		for rest := open; len(rest) > 0 && (rest[0].share > 1e-6 || total > 1.01); {
			next := rest[0]
			p.sum.add(next.variable, 1)
			total += next.share
			conflicts(next.variable, func(int32) {})
			kept := rest[:0]
			for _, candidate := range rest {
				if met[candidate.variable] == visit {
					kept = append(kept, candidate)
				}
			}
			rest = kept
		}
		p.keep(1, knapsack.CliqueCuts)
	}
}
