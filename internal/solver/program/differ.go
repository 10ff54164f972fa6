package program

import (
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
)

// There are two ways to keep plans apart. The lister starts by passing over those that
// are too near an earlier one, which leaves a problem as easy as it was: an exact sum is
// still one knapsack. Where too many are near, the model gains a row for each listed plan.

// tooNear returns a listed plan that differs from the given one in too few items, or nil.
func (l *lister) tooNear(plan []int64) []int64 {
	if l.differ == 0 {
		return nil
	}
	fromFirst := len(l.changes(l.first, plan))
	for _, p := range l.plans {
		distance := fromFirst
		for _, c := range p.Changes {
			switch plan[c.Item] - l.first[c.Item] {
			case 0:
				distance++
			case c.Units:
				distance--
			}
		}
		if distance < l.differ {
			return l.counts(p)
		}
	}
	return nil
}

// needsSpacing reports whether the model should gain rows for the listed plans.
func (l *lister) needsSpacing() bool {
	patience := 200
	if l.leader.run.Tiny {
		patience = 2
	}
	return l.differ > 1 && l.spaced < len(l.plans) && (l.spaced > 0 || l.idle > patience)
}

// space adds a row for each listed plan that has none, and starts again with one part.
func (l *lister) space() error {
	bound := l.parts.First().bound
	for l.parts.Len() > 0 {
		l.pop()
	}
	if l.spacing == nil {
		if at := slices.IndexFunc(l.upper, func(u int64) bool { return u >= knapsack.MaxTotal/2 }); at >= 0 {
			return errEndless(at)
		}
		spacing := *l.program
		l.spacing = &spacing
		if spacing.compile() != nil {
			return errInternal
		}
	}
	for _, p := range l.plans[l.spaced:] {
		l.spacing.keepAway(l.counts(p)[:l.Visible()], l.differ)
	}
	l.spaced = len(l.plans)
	l.restart(l.spacing, bound)
	return nil
}

// keepAway adds the row by which a plan differs from the given one in so many items.
func (g *program) keepAway(counts []int64, differ int) {
	var terms []model.Term
	need := int64(min(differ, len(counts)+1))
	for i, count := range counts {
		if count < g.upper[i] { // it differs with more units
			terms = append(terms, model.Term{Item: g.flag(i, count+1), Amount: 1})
		}
		if count > 0 { // and with fewer
			terms, need = append(terms, model.Term{Item: g.flag(i, count), Amount: -1}), need-1
		}
	}
	terms, _ = merged(terms)
	for _, t := range terms {
		g.compiled.AddTerm(t.Item, t.Amount)
	}
	g.compiled.EndRow(need, math.MaxInt64)
}
