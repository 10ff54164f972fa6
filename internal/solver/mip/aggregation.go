package mip

import (
	"math/big"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
)

// Aggregation replaces variables by others (Achterberg, Bixby, Gu, Rothberg and Weninger 2020):
//
//   - Two variables that a row makes equal, or complementary, become one.
//   - So do two that some optimum makes so. If an item is worth nothing and only one other
//     needs it, it is chosen exactly when that one is. All such pairs hold together in the
//     optimum that has as many variables as possible at their better bounds.
//   - Equal variables become one that counts the units of them all.
//   - If all other terms of an equation are multiples of some number, a variable can have
//     only one remainder by that number, and the quotient takes its place.

// substitute says that a variable is offset + factor × another. With a factor of 0 it is
// one of several equal variables, which are filled in turn with the other's units.
type substitute struct {
	by             int32
	offset, factor int64
}

// substitutes holds one substitute for each variable of a model.
type substitutes []substitute

func (m *Model) unsubstituted() substitutes {
	all := make(substitutes, len(m.Value))
	for j := range all {
		all[j] = substitute{int32(j), 0, 1}
	}
	return all
}

// solveAggregated solves a presolved model, through one with fewer variables if there is one.
func (s *Solver) solveAggregated(m *Model, floor int64, watch watcher) Outcome {
	all, possible := s.findSubstitutes(m)
	if !possible {
		return Outcome{nil, floor, floor}
	}
	if all == nil || s.late(m) || !s.account.reserve(m.bytes()) {
		return s.solveParts(m, floor, watch)
	}
	defer s.account.release(m.bytes())
	sub := all.apply(m)
	s.work += 8 * m.length()
	return s.solveThrough(m, sub, s.solve, floor, watch, func(x []int64) []int64 { return all.lift(m, x) })
}

// findSubstitutes returns nil if there are too few to pay for a new model. It reports
// false if it has seen that there is no solution.
func (s *Solver) findSubstitutes(m *Model) (all substitutes, possible bool) {
	if len(m.low) == 0 || s.stopped() {
		return nil, true
	}
	all = m.unsubstituted()
	s.work += 2 * m.length()
	enough := func(technique knapsack.Technique, count int) bool {
		if count <= len(m.Value)/32 {
			return false
		}
		s.run.Gained(technique, count)
		return true
	}
	if s.run.Uses(knapsack.Congruences) {
		count, possible := all.divide(m)
		if !possible || count > 0 {
			s.run.Gained(knapsack.Congruences, count)
			return all, possible
		}
	}
	if len(m.low) == 1 { // the knapsack solver does the rest faster
		return nil, true
	}
	if s.run.Uses(knapsack.Aggregation) && enough(knapsack.Aggregation, all.pair(m)) {
		return all, true
	}
	all = m.unsubstituted()
	if s.run.Uses(knapsack.ParallelColumns) && enough(knapsack.ParallelColumns, all.gather(m)) {
		return all, true
	}
	return nil, true
}

// find returns the substitute of variable j by one that stands for itself. All factors must be 1 or -1.
func (all substitutes) find(j int32) substitute {
	found := substitute{j, 0, 1}
	for all[found.by].by != found.by {
		step := &all[found.by]
		*step = step.then(all[step.by]) // which halves the path
		found = found.then(*step)
	}
	return found
}

// then puts a substitute in for the variable that a is by.
func (a substitute) then(b substitute) substitute {
	return substitute{b.by, a.offset + a.factor*b.offset, a.factor * b.factor}
}

// pair joins the two variables of each row that is, or may be taken for, an equation. It returns how many it joined.
func (all substitutes) pair(m *Model) (count int) {
	for i := range m.low {
		index, amount := m.rows.line(i)
		if len(index) != 2 || abs(amount[0]) != 1 || abs(amount[1]) != 1 || m.Upper[index[0]] != m.Upper[index[1]] {
			continue
		}
		// At this sum, either variable takes any value that the other leaves it.
		sum, same := (m.least[i]+m.most[i])/2, amount[0] != amount[1]
		equation := m.low[i] == sum && m.high[i] == sum
		for k, j := range index {
			way := m.onlyLock(int(j), i) * amount[k]
			equation = equation || way > 0 && m.high[i] == sum || way < 0 && m.low[i] == sum
		}
		if !equation {
			continue
		}
		a, b := all.find(index[0]), all.find(index[1])
		if a.by == b.by {
			continue
		}
		if a.by > b.by {
			a, b = b, a
		}
		if same == (a.factor == b.factor) {
			all[b.by] = substitute{a.by, 0, 1}
		} else {
			all[b.by] = substitute{a.by, m.Upper[a.by], -1}
		}
		count++
	}
	for j := range all {
		all[j] = all.find(int32(j))
	}
	return count
}

// onlyLock returns the way, 1 or -1, in which variable j gains value, if no row but the given
// one can keep it from going there. Otherwise it returns 0. A variable of no value goes down.
func (m *Model) onlyLock(j, row int) int64 {
	way := int64(-1)
	if m.Value[j] > 0 {
		way = 1
	}
	index, amount := m.columns.line(j)
	for k, i := range index {
		if rises := way*amount[k] > 0; int(i) != row && (rises && m.capped(int(i)) || !rises && m.floored(int(i))) {
			return 0
		}
	}
	return way
}

// gather joins equal variables, and returns how many it joined.
func (all substitutes) gather(m *Model) (count int) {
	seen := newTable(len(all))
	for j, value := range m.Value {
		index, amount := m.columns.line(j)
		first := seen.intern(hashLine(index, amount)+uint64(value), j, func(other int) bool {
			otherIndex, otherAmount := m.columns.line(other)
			return value == m.Value[other] && slices.Equal(index, otherIndex) && slices.Equal(amount, otherAmount)
		})
		if first != j && (len(index) > 0 || value != 0) {
			all[first].factor, all[j] = 0, substitute{by: int32(first)}
			count++
		}
	}
	return count
}

// divide replaces the variables whose remainder an equation decides, and returns their number.
func (all substitutes) divide(m *Model) (count int, possible bool) {
	var after []int64 // the common factor of the terms from each on
	for i, sum := range m.low {
		index, amount := m.rows.line(i)
		if sum != m.high[i] || m.widest[i] <= 1 {
			continue
		}
		after = cleared(after, len(index)+1)
		for k, a := range slices.Backward(amount) {
			after[k] = wide.GCD(after[k+1], abs(a))
		}
		var before int64
		for k, j := range index {
			modulus := wide.GCD(before, after[k+1])
			before = wide.GCD(before, abs(amount[k]))
			if modulus <= 1 || after[0] != 1 || all[j].factor != 1 {
				continue
			}
			remainder := divideModulo(sum, amount[k], modulus)
			if remainder > m.Upper[j] {
				return count, false
			}
			// A step beyond the variable's range leaves it one value as well, and cannot overflow.
			all[j] = substitute{j, remainder, min(modulus, m.Upper[j]+1)}
			count++
		}
	}
	return count, true
}

// divideModulo returns the x from 0 below the modulus with a·x ≡ b. The modulus shares no factor with a.
func divideModulo(b, a, modulus int64) int64 {
	n := big.NewInt(modulus)
	x := new(big.Int).ModInverse(big.NewInt(a), n)
	return x.Mod(x.Mul(x, big.NewInt(b)), n).Int64()
}

// apply returns the model with the substitutes put in, and numbers them by its variables.
func (all substitutes) apply(m *Model) *Model {
	sub := NewModel(nil, nil)
	factors := make([]int64, len(all)) // of each variable's terms; of equal variables, the first stands for all
	for j := range all {
		own := &all[j]
		factors[j] = own.factor
		if int(own.by) == j {
			factors[j] = max(own.factor, 1)
			own.by = int32(sub.AddVariable((m.Upper[j] - own.offset) / factors[j]))
			sub.origin = append(sub.origin, int32(j))
		} else {
			own.by = all[own.by].by
			if own.factor == 0 {
				sub.Upper[own.by] += m.Upper[j]
			}
		}
		if sub.Upper[own.by] == 0 {
			factors[j] = 0
		}
		sub.Value[own.by] += factors[j] * m.Value[j]
		sub.base += own.offset * m.Value[j]
	}
	var line sparseSum
	line.fit(len(sub.Value))
	for i := range m.low {
		var settled int64
		index, amount := m.rows.line(i)
		for k, j := range index {
			line.add(all[j].by, factors[j]*amount[k])
			settled += all[j].offset * amount[k]
		}
		for j, a := range line.drain {
			sub.AddTerm(int(j), a)
		}
		sub.EndRow(m.low[i]-settled, m.high[i]-settled)
	}
	if m.hint != nil {
		sub.hint = make([]int64, len(sub.Value))
		for j, own := range all {
			if own.factor == 0 || int(sub.origin[own.by]) == j {
				sub.hint[own.by] += max(m.hint[j]-own.offset, 0) / max(own.factor, 1)
			}
		}
	}
	sub.finish()
	sub.inherit(m)
	return sub
}

// lift turns a solution of the model that apply made into one of m.
func (all substitutes) lift(m *Model, x []int64) []int64 {
	left, units := slices.Clone(x), make([]int64, len(all))
	for j, own := range all {
		units[j] = own.offset + own.factor*x[own.by]
		if own.factor == 0 {
			units[j] = min(left[own.by], m.Upper[j])
			left[own.by] -= units[j]
		}
	}
	return units
}
