package program

import (
	"slices"

	"github.com/paretopack/paretopack/internal/model"
)

// clash returns some of the rules of a problem without a plan that have none by
// themselves, and reports whether each of them is needed for that.
//
// It drops runs of rules, ever shorter, for as long as the rest still have no plan: a
// deletion filter (Chinneck and Dravnieks 1991). Some sets of rules are far harder to
// settle than the whole, so only the last pass gives each all the work that it takes.
func (e *engine) clash(p *model.Problem) (kept []int, minimal bool) {
	kept = make([]int, len(p.Rows))
	for at := range kept {
		kept[at] = at
	}
	needed := make([]bool, len(p.Rows))
	pass := func(length int, work int64) {
		for end := len(kept); end > 0 && !e.run.Stopped(); end -= length {
			from := max(end-length, 0)
			if length == 1 && needed[kept[from]] {
				continue
			}
			rest := slices.Concat(kept[:from], kept[end:])
			e.mip.LimitWork(work)
			switch o, err := e.anyPlan(p.WithRows(pick(p.Rows, rest))); {
			case err != nil:
			case o.Units != nil:
				needed[kept[from]] = needed[kept[from]] || end-from == 1
			case o.Proved():
				kept = rest
			}
		}
	}
	for length := len(kept); length > 1; {
		length = (min(length, len(kept)) + 1) / 2
		pass(length, quickLook)
	}
	pass(1, 0)
	e.mip.LimitWork(0)
	return kept, !slices.ContainsFunc(kept, func(at int) bool { return !needed[at] })
}

// quickLook is about 50 ms of work.
const quickLook = 50 << 20

func pick(rules []model.Row, positions []int) []model.Row {
	picked := make([]model.Row, len(positions))
	for k, at := range positions {
		picked[k] = rules[at]
	}
	return picked
}
