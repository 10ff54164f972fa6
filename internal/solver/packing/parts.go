package packing

import (
	"slices"

	"github.com/paretopack/paretopack/internal/solver/packing/pattern"
)

// Where each item may go into only a few bins, as each customer's invoices into that
// customer's payments, a task falls into parts that share no class and no type. Their
// costs add up, so each is searched alone, and the work adds up instead of multiplying.

// part is a task of its own, with the variable of the whole task for each of its own.
type part struct {
	*search
	variables []int
}

// split returns the variables of each part. A class that no bin may hold joins the first.
func (t *task) split() [][]int {
	n := t.classes()
	leader := make([]int32, len(t.Shelves)+1)
	for at := range leader {
		leader[at] = int32(at)
	}
	find := func(shelf int32) int32 {
		for leader[shelf] != shelf {
			leader[shelf] = leader[leader[shelf]]
			shelf = leader[shelf]
		}
		return shelf
	}
	home := make([]int32, len(t.cost))
	for class := range t.Classes {
		shelves := t.Classes[class].Shelves
		if t.high[class] == 0 {
			continue
		}
		if shelves == nil {
			return nil
		}
		home[class] = shelves[0]
		for _, shelf := range shelves {
			leader[find(shelf)] = find(shelves[0])
		}
	}
	for at, binType := range t.Types {
		home[n+at] = binType.Shelf
	}
	var parts [][]int
	numbers := map[int32]int{}
	for j, shelf := range home {
		number, known := numbers[find(shelf)]
		if !known {
			number, parts = len(parts), append(parts, nil)
			numbers[find(shelf)] = number
		}
		parts[number] = append(parts[number], j)
	}
	return parts
}

// restricted returns the task with only some variables, ascending, which make up a part.
// Its costs are in multiples of the whole task's.
func (t *task) restricted(variables []int) *task {
	shape := &pattern.Shape{Rows: t.Rows, Sets: t.Sets}
	sub := &task{Shape: shape, anyPlan: t.anyPlan}
	shelves := map[int32]int32{}
	for _, j := range variables {
		sub.low, sub.high, sub.cost = append(sub.low, t.low[j]), append(sub.high, t.high[j]), append(sub.cost, t.cost[j])
		if j < t.classes() {
			shape.Classes = append(shape.Classes, t.Classes[j])
			continue
		}
		binType := t.Types[j-t.classes()]
		if _, known := shelves[binType.Shelf]; !known {
			shelves[binType.Shelf] = int32(len(shelves))
		}
		binType.Shelf = shelves[binType.Shelf]
		shape.Types = append(shape.Types, binType)
	}
	for at := range shape.Classes {
		c := &shape.Classes[at]
		on, apart := []int32{}, []int32(nil)
		for _, shelf := range c.Shelves {
			if own, known := shelves[shelf]; known {
				on = append(on, own)
			}
		}
		for _, other := range c.Apart {
			if own, found := slices.BinarySearch(variables, int(other)); found {
				apart = append(apart, int32(own))
			}
		}
		slices.Sort(on)
		c.Shelves, c.Apart = on, apart
	}
	shape.Complete(len(shelves))
	sub.normalise()
	return sub
}

// whole is the parts of a task, searched by turns.
type whole struct {
	*task
	parts []part
}

func (w *whole) found() bool {
	return !slices.ContainsFunc(w.parts, func(p part) bool { return !p.found })
}

func (w *whole) verdict() verdict {
	switch {
	case w.found():
		return fits
	case slices.ContainsFunc(w.parts, func(p part) bool { return p.verdict() == doesNotFit }):
		return doesNotFit
	}
	return unknown
}

// costs returns the cost of the plan, if there is one, and the bound, in the problem's terms.
func (w *whole) costs() (best, bound int64) {
	for _, p := range w.parts {
		scale := p.scale
		if p.task != w.task {
			scale *= w.scale
		}
		best += scale * p.best
		bound += scale * p.bound
	}
	return best, bound
}

// plan returns the parts' plans as one.
func (w *whole) plan() (plan []fill) {
	if len(w.parts) == 1 && w.parts[0].task == w.task {
		return w.parts[0].plan
	}
	for _, p := range w.parts {
		for _, f := range p.plan {
			f.Type, f.Parts = p.variables[p.classes()+f.Type]-w.classes(), slices.Clone(f.Parts)
			for k := range f.Parts {
				f.Parts[k].Class = int32(p.variables[f.Parts[k].Class])
			}
			plan = append(plan, f)
		}
	}
	return plan
}
