package questions

// The plan stays best while an item's value moves by no more than the least
// shortfall per unit of any plan that holds a different number of its units. With
// one unit that is the cost of the reversal. With more, Newton's method finds it
// (Dinkelbach 1967): move the value as far as the rival plan allows, solve, and repeat with the plan
// that wins. Each round's rival differs by fewer units than the last.

import (
	"math"
	"slices"
)

// rangeWork bounds the items of several units times all items, where ranges are
// found for a whole plan. It comes to a few seconds.
const rangeWork = 1 << 20

// rangeFromFlip records as much of item i's range as is known without a search.
func (e *Explainer) rangeFromFlip(i int) {
	d, s, value := &e.Decisions[i], e.spans[i], e.problem.Items[i].Value
	d.Lowest, d.Highest, d.RangeProved = value, value, s.least == s.most
	if d.Count == s.least {
		d.Lowest = math.MinInt64
	}
	if d.Count == s.most {
		d.Highest = math.MaxInt64
	}
	if s != (span{0, 1}) || e.plan.Err != nil {
		return
	}
	d.RangeProved = d.Exact()
	if cost := e.plan.Value - d.FlippedBound; d.Count > 0 {
		d.Lowest = value - cost
	} else {
		d.Highest = value + cost
	}
}

// rangeBySolves finds the ranges of the items of several units, unless they are too many.
func (e *Explainer) rangeBySolves() error {
	var open []int
	for i, d := range e.Decisions {
		if !d.RangeProved {
			open = append(open, i)
		}
	}
	if int64(len(open))*int64(len(e.Decisions)) > rangeWork {
		return nil
	}
	return e.eachItem(open, e.rangeBySolve)
}

// rangeBySolve finds the range of item i. It stays unproved if the moved value
// takes the problem past the solver's limit on totals.
func (e *Explainer) rangeBySolve(w *worker, i int) (err error) {
	d, s := &e.Decisions[i], e.spans[i]
	if d.RangeProved {
		return err
	}
	if d.Count > s.least {
		d.Lowest, err = e.move(w, i, -1, span{s.least, d.Count - 1})
	}
	if d.Count < s.most && err == nil {
		d.Highest, err = e.move(w, i, +1, span{d.Count + 1, s.most})
	}
	d.RangeProved = err == nil
	if refused(err) {
		return nil
	}
	return err
}

// move returns how far item i's value can go in one direction before a plan wins
// whose count is among rivals. The best of those is nearly always a close start. One
// with the farthest count is a slow start, but moves the total value the least.
func (e *Explainer) move(w *worker, i int, direction int64, rivals span) (int64, error) {
	end, err := e.newton(w, i, direction, rivals, rivals)
	if refused(err) && direction > 0 {
		return e.newton(w, i, direction, span{rivals.most, rivals.most}, rivals)
	}
	return end, err
}

func (e *Explainer) newton(w *worker, i int, direction int64, start, rivals span) (int64, error) {
	items := slices.Clone(e.problem.Items)
	value, distance := items[i].Value, int64(0)
	for first, allowed := true, start; ; first, allowed = false, rivals {
		if err := e.run.Stop().Err(); err != nil {
			return value, err
		}
		found := e.solveWith(w, items, i, allowed)
		if found.Err != nil {
			return value, found.Err
		}
		rival := found.Value - direction*distance*w.counts[i] // which undoes any overflow
		units := direction * (w.counts[i] - e.Decisions[i].Count)
		next := (e.plan.Value - rival) / units
		if !first && next >= distance {
			return items[i].Value, nil
		}
		distance, items[i].Value = next, value+direction*next
		if distance == 0 || rivals.least == rivals.most || units == 1 && !first {
			return items[i].Value, nil
		}
	}
}
