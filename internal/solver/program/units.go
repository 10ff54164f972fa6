package program

import (
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/model"
)

// The search needs a bound on the units of every item, also of an Unlimited one. Most
// get theirs from single rules, here. enclose.go deals with the others.

// side is one limit of a sum, written as: sign × the sum <= limit.
type side struct {
	terms       []model.Term
	sign, limit int64
}

// sides yields the limits that the sums have.
func (g *program) sides(yield func(side) bool) {
	for _, s := range g.sums {
		if s.high < math.MaxInt64 && !yield(side{s.terms, 1, s.high}) || s.low > -math.MaxInt64 && !yield(side{s.terms, -1, -s.low}) {
			return
		}
	}
}

// extent returns how far the terms of one sign can move a side's sum from 0, and false if there is no limit.
func (g *program) extent(s side, sign int64) (sum wide.Int, finite bool) {
	for _, t := range s.terms {
		if a := sign * s.sign * t.Amount; a > 0 {
			term := wide.Mul(a, g.upper[t.Item])
			if g.upper[t.Item] == model.Unlimited || term.Len() > 96 {
				return sum, false
			}
			sum = sum.Add(term)
		}
	}
	return sum, true
}

// endless returns an item whose units have no bound yet, or -1.
func (g *program) endless() int { return slices.Index(g.upper, model.Unlimited) }

// bound lowers the bounds on the units, for as long as that gives another item its first.
// A long chain of rules may take a pass for each link, so it ends early if the run does.
func (g *program) bound() {
	if !slices.ContainsFunc(g.upper, func(u int64) bool { return u > 1 }) {
		return
	}
	for more := true; more; {
		more = false
		for s := range g.sides {
			more = g.boundByRoom(s) || more
		}
		more = (g.boundByNeed() || more) && g.endless() >= 0 && !g.run.Stopped()
	}
}

// lower brings item i's bound down to units, and reports whether that is its first.
func (g *program) lower(i int, units int64) bool {
	first := g.upper[i] == model.Unlimited && units < model.Unlimited
	g.upper[i] = min(g.upper[i], max(units, 0))
	return first
}

// boundByRoom allows an item no more units than fit under a limit.
func (g *program) boundByRoom(s side) (first bool) {
	freed, finite := g.extent(s, -1)
	if !finite {
		return false
	}
	room := freed.Add(wide.From(s.limit))
	for _, t := range s.terms {
		if a := s.sign * t.Amount; a > 0 {
			first = g.lower(t.Item, room.Div(a)) || first
		}
	}
	return first
}

// boundByNeed allows an item that adds no value no more units than it takes to keep,
// all by itself, each rule that it helps to keep. It allows one, which another item may need.
func (g *program) boundByNeed() (first bool) {
	need := make([]int64, len(g.upper))
	for s := range g.sides {
		most, finite := g.extent(s, 1)
		excess := most.Sub(wide.From(s.limit))
		for _, t := range s.terms {
			if a := -s.sign * t.Amount; a > 0 && finite {
				need[t.Item] = max(need[t.Item], excess.Add(wide.From(a-1)).Div(a))
			} else if a > 0 {
				need[t.Item] = model.Unlimited
			}
		}
	}
	for i := range g.Items {
		v := g.Items[i].Value
		if g.Sign()*v <= 0 {
			first = g.lower(i, max(need[i], 1)) || first
		}
	}
	return first
}
