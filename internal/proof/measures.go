package proof

import "github.com/paretopack/paretopack/internal/base/wide"

// A measure is a whole sum that is worth a split, because weight and value nearly follow
// from it. These are guesses from the items. Any whole sum gives a valid split, so a poor
// guess costs only time.

func (k *knapsack) measures() [][]entry {
	all := [][]entry{k.measure(func(item) int64 { return 1 })}
	if step := k.bonusStep(); step > 0 {
		all = append(all, k.measure(func(it item) int64 { return (it.value - it.weight) / step }))
	}
	if unit := k.roundUnit(); unit > 0 {
		all = append(all, k.measure(func(it item) int64 { return (it.weight + unit/2) / unit }))
	}
	return all
}

// measure returns the sum in which a unit of each item has an amount.
func (k *knapsack) measure(amount func(item) int64) (entries []entry) {
	amounts := make([]int64, len(k.columns))
	for _, it := range k.items {
		amounts[it.members[0].column] = it.members[0].amount * amount(it)
	}
	for j, amount := range amounts {
		if amount != 0 {
			entries = append(entries, entry{j, amount})
		}
	}
	return entries
}

// bonusStep returns the step if each value is its weight plus a few steps, or else 0.
func (k *knapsack) bonusStep() int64 {
	const maxSteps = 16
	var step, largest int64
	for _, it := range k.items {
		bonus := abs(it.value - it.weight)
		step, largest = wide.GCD(step, bonus), max(largest, bonus)
	}
	if largest == step || largest/step > maxSteps {
		return 0
	}
	return step
}

// roundUnit returns the power of ten near whose multiples most weights lie, as 1999 and
// 2495 do for 100, or else 0.
func (k *knapsack) roundUnit() int64 {
	for unit := int64(1e18); unit >= 10; unit /= 10 {
		near := 0
		for _, it := range k.items {
			if it.weight > unit/2 && (it.weight+unit/10)%unit <= unit/5 {
				near++
			}
		}
		if 4*near > 3*len(k.items) {
			return unit
		}
	}
	return 0
}
