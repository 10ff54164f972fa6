package mip

import "github.com/paretopack/paretopack/internal/base/knapsack"

// A row such as "the load is at most the capacity, if the plant is open" lets the relaxation
// open a plant only as far as it is used. But if the row's heaviest 0/1 variable takes its room,
// as a closed plant does, each other variable has a tighter bound. An implied bound cut says so
// for one of them: it goes from the one bound to the other as the heavy variable goes from 0 to 1.

func (p *separator) separateImpliedBounds(row int, sign, room int64) {
	d := &p.node.domain
	index, amount := p.model.rows.line(row)
	p.scratch.Work += int64(8 * len(index))
	var heavy shifted
	for k, j := range index {
		if d.hi[j]-d.lo[j] == 1 && abs(amount[k]) > heavy.amount {
			heavy = p.weighed(j, sign*amount[k])
		}
	}
	if heavy.amount == 0 || heavy.amount > room {
		return
	}
	for k, j := range index {
		item, span := p.weighed(j, sign*amount[k]), d.hi[j]-d.lo[j]
		lost := span - (room-heavy.amount)/item.amount
		if j != heavy.index && lost > 0 && d.hi[j] < 1<<30 && d.hi[heavy.index] < 1<<30 && item.value+float64(float64(lost)*heavy.value) > float64(span)+0.01 {
			p.keep(span-p.addShifted(item, 1)-p.addShifted(heavy, lost), knapsack.ImpliedBoundCuts)
		}
	}
}

// weighed returns a term, counted from the bound that makes its amount positive.
func (p *separator) weighed(j int32, amount int64) shifted {
	d := &p.node.domain
	if amount < 0 {
		return shifted{j, true, -amount, float64(d.hi[j]) - p.x[j]}
	}
	return shifted{j, false, amount, p.x[j] - float64(d.lo[j])}
}

// addShifted adds so many times a shifted index to p.sum, in terms of the variables. It returns
// the constant that is left over.
func (p *separator) addShifted(s shifted, times int64) (constant int64) {
	d, n := &p.node.domain, int32(len(p.model.Value))
	from := d.lo[s.index]
	if s.down {
		times, from = -times, d.hi[s.index]
	}
	switch {
	case times == 0:
	case s.index < n:
		p.sum.add(s.index, times)
	default:
		p.addTerms(s.index-n, times)
	}
	return -times * from
}

// addTerms adds so many times a row's terms to p.sum.
func (p *separator) addTerms(row int32, times int64) {
	index, amount := p.model.rows.line(int(row))
	for k, j := range index {
		p.sum.add(j, times*amount[k])
	}
	p.scratch.Work += int64(4 * len(index))
}
