package program

import (
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/mip"
)

// move returns the move that adds so many units of item i to a plan.
func (g *program) move(plan []int64, i int, units int64) mip.Move {
	move := mip.Move{Variable: i, Flag: -1, Units: units}
	if flag, ok := g.flags[threshold{i, 1}]; ok && (plan[i] == 0 || plan[i]+units == 0) {
		move.Flag = flag
	}
	return move
}

// obviousMove finds one unit to add or drop that makes a plan better, or one of value 0 to drop.
func (g *program) obviousMove(plan []int64) (mip.Move, bool) {
	at := g.compiled.At(plan)
	for i := range g.Items {
		v := g.Items[i].Value
		move := g.move(plan, i, -1)
		if g.Sign()*v > 0 {
			move = g.move(plan, i, 1)
		}
		if at.Allows(move) {
			return move, true
		}
	}
	return mip.Move{}, false
}

// trim drops the units of value 0 that a plan can do without.
func (e *engine) trim(g *program, plan []int64) {
	var at mip.Point
	for again := true; again && !e.run.Stopped(); {
		again = false
		for i := range g.Items {
			v := g.Items[i].Value
			if v != 0 || plan[i] == 0 {
				continue
			}
			if at.Units == nil {
				at = g.compiled.At(plan)
			}
			for units := plan[i]; units > 0; units = min(units/2, plan[i]) {
				if move := g.move(plan, i, -units); at.Allows(move) {
					at.Make(move)
					again = true
				}
			}
		}
	}
}

// changes returns what turns one plan into another.
func (g *program) changes(from, to []int64) (list []model.Change) {
	for i := range g.Visible() {
		if to[i] != from[i] {
			list = append(list, model.Change{Item: i, Units: to[i] - from[i]})
		}
	}
	return list
}

// extend returns a plan as a solution of the model.
func (g *program) extend(counts []int64) []int64 {
	x := make([]int64, len(g.compiled.Value))
	copy(x, counts)
	for t, flag := range g.flags {
		x[flag] = min(x[t.item]/t.units, 1)
	}
	return x
}
