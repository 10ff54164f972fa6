package view

import (
	"cmp"
	"slices"

	"github.com/paretopack/paretopack/internal/model"
)

// MaxShown is how many items get a dot of their own, and a row in the report. At that
// many, a browser still sorts and filters a table at once.
const MaxShown = 3000

// Thin returns up to most items, ascending. Given the decisions, a third are the closest
// calls, which a planner looks for. The rest are spread evenly over the items that are
// in and those that are out, so that the plot keeps its shape and shows both.
func (s *View) Thin(most int, decisions []model.Decision) []int {
	n := s.Items()
	if n <= most {
		return spread(n, n)
	}
	shown := s.closestCalls(decisions, most/3)
	for _, k := range spread(len(s.Plan.Selected), most/10) {
		shown = append(shown, s.Plan.Selected[k])
	}
	shown = append(shown, spread(n, most-len(shown))...)
	slices.Sort(shown)
	return slices.Compact(shown)
}

// closestCalls returns up to most of the items whose reversal loses least.
func (s *View) closestCalls(decisions []model.Decision, most int) []int {
	return Least(most, func(yield func(int, int64) bool) {
		for i := range decisions {
			if d := &decisions[i]; d.Reversible && !yield(i, s.Loss(d.FlippedBound)) {
				return
			}
		}
	})
}

// Least returns up to most items, those of the lowest keys, in order. It takes one pass
// and little memory, as there may be millions.
func Least(most int, keyed func(yield func(item int, key int64) bool)) []int {
	type entry struct {
		item int
		key  int64
	}
	var kept []entry
	cut := func() {
		slices.SortFunc(kept, func(a, b entry) int { return cmp.Or(cmp.Compare(a.key, b.key), a.item-b.item) })
		kept = kept[:min(most, len(kept))]
	}
	full := false
	for item, key := range keyed {
		if most == 0 || full && key > kept[most-1].key {
			continue
		}
		kept = append(kept, entry{item, key})
		if len(kept) == 2*most {
			cut()
			full = true
		}
	}
	cut()
	items := make([]int, len(kept))
	for k, e := range kept {
		items[k] = e.item
	}
	return items
}

// spread returns up to most of the positions below n, evenly spaced from 0.
func spread(n, most int) []int {
	picked := make([]int, min(most, n))
	for k := range picked {
		picked[k] = int(int64(k) * int64(n) / int64(len(picked)))
	}
	return picked
}
