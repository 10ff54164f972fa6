package mip

import (
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/model"
)

// row is one row in full, with an amount for every variable.
type row struct {
	amount    []int64
	low, high int64
}

func (m *Model) denseRow(i int) row {
	r := row{make([]int64, len(m.Value)), m.low[i], m.high[i]}
	index, amount := m.rows.line(i)
	for k, j := range index {
		r.amount[j] = amount[k]
	}
	return r
}

func (r row) negated() row {
	amount := make([]int64, len(r.amount))
	for j, a := range r.amount {
		amount[j] = -a
	}
	return row{amount, -r.high, -r.low}
}

// solveAsKnapsack solves a model that is still one knapsack, and reports whether it is.
// That holds for a single row, and for an exact sum beside up to two other rows.
func (s *Solver) solveAsKnapsack(m *Model, floor int64, watch watcher) (o Outcome, fits bool) {
	_, rows := m.size()
	switch {
	case rows == 1 && !m.floored(0):
		return s.solveBudget(m.Value, m.Upper, m.denseRow(0), floor, watch), true
	case rows == 1 && !m.capped(0):
		return s.solveBudget(m.Value, m.Upper, m.denseRow(0).negated(), floor, watch), true
	case rows > 3:
		return o, false
	}
	exact, narrow := Outcome{nil, floor, m.best}, false
	for i := range rows {
		// The relaxation is a poor guide to a sum that must hit a range far narrower than its terms.
		narrow = narrow || m.narrow(i) || m.capped(i) && m.floored(i) && s.run.Tiny
	}
	if !narrow {
		return o, false
	}
	value, upper, sum, ok := m.fold()
	if !ok {
		return o, false
	}
	if rows > 1 && !s.run.Tiny {
		exact.improve(s.briefly(firstLook, func() Outcome { return s.branchAndBound(m, floor, watch) }))
		if exact.Proved() || s.stopped() {
			return exact, true
		}
	}
	if found, ok := s.solveExactSum(value, upper, sum, exact.Value, watch); ok {
		if found.Units != nil {
			found.Units = found.Units[:len(m.Value)]
		}
		exact.improve(found)
	}
	return exact, true
}

// solveBudget maximises over one row's upper limit. A variable with a negative amount
// counts down from its upper bound, as an item of the opposite weight and value.
func (s *Solver) solveBudget(value, upper []int64, r row, floor int64, watch watcher) Outcome {
	var items []knapsack.Item
	var quantities []int64
	var variables []int
	units, base, capacity, several := make([]int64, len(value)), int64(0), r.high, false
	for j, a := range r.amount {
		it := knapsack.Item{Weight: a, Value: value[j]}
		if a < 0 || a == 0 && it.Value > 0 {
			units[j], base, capacity, it = upper[j], base+it.Value*upper[j], capacity-a*upper[j], it.Times(-1)
		}
		if it.Value > 0 {
			items, quantities, variables = append(items, it), append(quantities, upper[j]), append(variables, j)
			several = several || upper[j] != 1
		}
	}
	if capacity < 0 {
		return Outcome{nil, floor, floor}
	}
	if !several {
		quantities = nil
	}
	found := s.solvePlain(model.Budget(items, quantities, capacity), len(items), func(value, bound int64) {
		watch(base+value, max(floor, base+bound), base+value > floor)
	})
	if base+found.Value <= floor {
		return Outcome{nil, floor, max(floor, base+found.Bound)}
	}
	for i, j := range variables {
		if r.amount[j] < 0 {
			units[j] -= found.Units[i]
		} else {
			units[j] = found.Units[i]
		}
	}
	return Outcome{units, base + found.Value, base + found.Bound}
}

// solvePlain hands a problem of so many items to the solver for one budget, which always finds a solution.
func (s *Solver) solvePlain(p *model.Problem, items int, progress func(value, bound int64)) Outcome {
	var work int64
	if s.workEnds > 0 {
		work = max(s.workEnds-s.work, 1)
	}
	var run knapsack.Run
	run.StartWithin(s.run, work)
	run.Progress = progress
	var plan model.Plan
	if err := s.plain.Solve(&run, p, &plan); err != nil {
		s.err, s.stop = err, knapsack.OutOfMemory
		return Outcome{make([]int64, items), 0, 1}
	}
	s.work += 16 * int64(items)
	if knapsack.Stop(plan.Status) == knapsack.OutOfMemory {
		s.stop = knapsack.OutOfMemory
	} else if plan.Status != model.Optimal {
		s.work += work
	}
	progress(plan.Value, plan.Bound)
	return Outcome{plan.Units(items), plan.Value, plan.Bound}
}

// fold writes all the rows as one exact sum, if its numbers stay small enough.
// A row with a range gains a variable that takes up its slack. Each row is then
// multiplied by more than the rows before it can miss their limits by, so no miss in
// one can make up for a miss in another.
func (m *Model) fold() (value, upper []int64, sum row, ok bool) {
	n, rows := m.size()
	value, upper, sum.amount = m.Value[:n:n], m.Upper[:n:n], make([]int64, n)
	widest, reach := 0, int64(0)
	for i := range rows {
		if m.widest[i] > m.widest[widest] {
			widest = i
		}
	}
	for k := range rows {
		i, factor := (widest+k)%rows, reach+1
		slack := m.high[i] - m.low[i]
		total := wide.Mul(factor, m.most[i]-m.least[i]+slack).Add(wide.From(reach))
		reach = total.Int64()
		if reach >= knapsack.MaxTotal/2 {
			return nil, nil, sum, false
		}
		index, amount := m.rows.line(i)
		for at, j := range index {
			sum.amount[j] += factor * amount[at]
		}
		sum.high += factor * m.high[i]
		if slack > 0 {
			value, upper, sum.amount = append(value, 0), append(upper, slack), append(sum.amount, factor)
		}
	}
	sum.low = sum.high
	return value, upper, sum, true
}

// solveExactSum maximises over a row that must equal its limit, and reports false if
// the numbers are too large. It lets the sum fall short, but pays a reward for each
// unit of it that outweighs any difference in value.
func (s *Solver) solveExactSum(value, upper []int64, r row, floor int64, watch watcher) (Outcome, bool) {
	// Where the values are a whole multiple of the amounts, every match is worth the same.
	var multiple int64
	for j, a := range r.amount {
		if a != 0 && multiple == 0 {
			multiple = value[j] / a
		}
	}
	for j, a := range r.amount {
		if wide.Mul(multiple, a) != wide.From(value[j]) {
			multiple = 0
		}
	}
	var worst, best, reach int64
	for j, a := range r.amount {
		v := (value[j] - multiple*a) * upper[j]
		worst, best, reach = worst+min(v, 0), best+max(v, 0), reach+abs(a)*upper[j]
	}
	reward := best - worst + 1
	if wide.Mul(reward, max(reach, abs(r.high))+1).Int64() >= knapsack.MaxTotal {
		return Outcome{}, false
	}
	rewarded := make([]int64, len(value))
	for j, a := range r.amount {
		rewarded[j] = value[j] + (reward-multiple)*a
	}
	// A match is worth at least paid + worst, and any other solution is worth less.
	paid, base := reward*r.high, multiple*r.high
	least := max(floor, base+worst-1) - base + paid
	unpaid := func(x int64) int64 {
		if x <= least {
			return floor
		}
		return min(x-paid, best) + base
	}
	found := s.solveBudget(rewarded, upper, r, least, func(value, bound int64, found bool) {
		watch(unpaid(value), unpaid(bound), found)
	})
	return Outcome{found.Units, unpaid(found.Value), max(unpaid(found.Bound), floor)}, true
}
