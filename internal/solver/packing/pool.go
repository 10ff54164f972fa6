package packing

import (
	"math/bits"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/program"
)

// Pooling the room of all bins turns a task into a knapsack problem with rules, whose
// optimum is a bound (the surrogate relaxation). With many units in each bin, its choice
// of units and bins nearly always fits, and is then the best. Where it does not, a choice
// that leaves a small share of the room free does, and is nearly as good. The rules over
// all that is placed hold in the pooled problem as they are.

// pool solves the pooled problem and asks whether its choice fits, with ever more work.
func (s *search) pool(c *clock) {
	f := s.newFiller(c)
	choices := map[int][]int64{} // by the share left free, where it is proved best
	hasPrices, shares := false, 12
	if !s.Monotone {
		shares = 0 // a bin with a least fill gains nothing from free room
	}
	for work := s.little(4*millisecond, microsecond); work < s.little(forever/4, millisecond); work *= 2 {
		if !hasPrices && s.rootPrices != nil {
			hasPrices = true
			delete(choices, 0)
		}
		// The shares are 0 and then 1/8192, 1/4096 and so on.
		for share := 0; share <= shares && !s.done() && !c.expired(); share++ {
			x := choices[share]
			if x == nil {
				var proved bool
				x, proved = s.solvePooled(c, share, work)
				if proved {
					choices[share] = x
				}
			}
			if x == nil || s.costOf(x) >= s.best {
				break
			}
			if share > 0 && slices.Equal(x, choices[share-1]) {
				continue
			}
			before := s.best
			effort := work / 2
			if share == 0 {
				effort = 2 * work // this one can end the search
			}
			if s.ask(c, x, effort, s.root) != fits {
				s.offer(f.planAround(x, s.greedySteps()))
			} else if !s.done() {
				s.offer(f.topUp(s.plan))
			}
			s.run.Gained(knapsack.BinPooling, int(min(before-s.best, 1)))
		}
		if s.done() || !c.spend(int(work/4)) {
			return
		}
	}
}

// solvePooled returns the best choice that it finds, or nil, and whether it is proved best.
func (s *search) solvePooled(c *clock, share int, work int64) (x []int64, proved bool) {
	p := s.totalsProblem()
	for row := range s.Rows[:min(len(s.Rows), 256)] {
		s.poolRow(p, int32(row), share)
	}
	if share == 0 && s.rootPrices != nil {
		s.poolPrices(p, s.rootPrices)
	}
	plan, err := s.solveRules(c, p.Problem, work)
	if err != nil {
		return nil, false // its numbers are too large
	}
	if share == 0 {
		s.raiseBy(plan)
	}
	if plan.Missing {
		return nil, false
	}
	units := plan.Units(len(p.Items))
	x = slices.Concat(units[:s.classes()], units[p.firstType:])
	for j := s.classes(); j < len(x); j++ {
		if s.cost[j] == 0 {
			x[j] = s.high[j]
		}
	}
	return x, plan.Status == model.Optimal
}

// totalsProblem is a problem with rules that has the task's variables and costs. The
// indicators of the side rules stand between the classes and the types.
type totalsProblem struct {
	*model.Problem
	firstType int
}

func (s *search) totalsProblem() totalsProblem {
	n := s.classes()
	p := &model.Problem{Items: make([]knapsack.Item, n), Quantities: slices.Clone(s.high[:n])}
	if s.side != nil {
		p = s.side.Flat()
		p.Items, p.Quantities = slices.Clone(p.Items), slices.Clone(p.Quantities)
	}
	for i := range n {
		p.Items[i].Value = -s.cost[i]
		if s.low[i] > 0 {
			p.Rows = append(p.Rows, model.Row{Kind: model.AtLeast, Terms: []model.Term{{Item: i, Amount: 1}}, Limit: s.low[i]})
		}
	}
	firstType := len(p.Items)
	for j := n; j < len(s.cost); j++ {
		p.Items = append(p.Items, knapsack.Item{Value: -s.cost[j]})
		p.Quantities = append(p.Quantities, s.high[j])
	}
	return totalsProblem{p, firstType}
}

// solveRules solves a problem with rules, and counts that on the clock.
func (s *search) solveRules(c *clock, p *model.Problem, work int64) (model.Plan, error) {
	size := len(p.Items) + len(p.Rows)
	for _, row := range p.Rows {
		size += len(row.Terms)
	}
	plan, err := program.SolveWithin(s.run, p, work+int64(1000*size))
	if plan.Status == model.Optimal || plan.Status == model.Infeasible {
		work /= 8
	}
	c.spend(int(work) + 300*size)
	return plan, err
}

// raiseBy raises the bound to that of a problem with rules that has every plan.
func (s *search) raiseBy(plan model.Plan) {
	if plan.Status == model.Infeasible {
		s.raise(s.best)
	} else {
		s.raise(-plan.Bound)
	}
}

// poolRow adds the sum of a row over all bins, with a share of the room left free.
func (s *search) poolRow(p totalsProblem, row int32, share int) {
	if !s.Rows[row].Rising && len(s.Sets) > 0 {
		return
	}
	amounts := make([]int64, len(s.cost))
	for i := range s.Classes {
		amounts[i] = s.Classes[i].Amount(row)
	}
	for at, binType := range s.Types {
		amounts[s.classes()+at] = max(binType.High[row], 0)
	}
	s.addPooled(p, amounts, share)
}

// poolPrices adds that the units are worth no more than their bins can be. Prices are
// rounded down and each K up, to numbers that suit the engine for rules.
func (s *search) poolPrices(p totalsProblem, by *prices) {
	if s.costsBins() {
		return // these prices hold only for the bins that a better plan can pay for
	}
	amounts := slices.Clone(by.of)
	shift := max(bits.Len64(uint64(max(slices.Max(amounts), -slices.Min(amounts))))-24, 0)
	for j := range amounts {
		amounts[j] >>= shift
		if j >= s.classes() {
			amounts[j]++
		}
	}
	s.addPooled(p, amounts, 0)
}

func (s *search) costsBins() bool {
	return slices.ContainsFunc(s.cost[s.classes():], func(cost int64) bool { return cost > 0 })
}

// addPooled adds that the units' amounts are at most those of the bins, which are not negative.
func (s *search) addPooled(p totalsProblem, amounts []int64, share int) {
	var row model.Row
	var limit, needed wide.Int
	for j, amount := range amounts {
		switch {
		case amount == 0 || s.high[j] == 0:
		case j < s.classes():
			row.Terms = append(row.Terms, model.Term{Item: j, Amount: amount})
			needed = needed.Add(wide.Mul(max(amount, 0), s.high[j]))
		case s.cost[j] == 0:
			limit = limit.Add(wide.Mul(amount, s.high[j]))
		default:
			row.Terms = append(row.Terms, model.Term{Item: p.firstType + j - s.classes(), Amount: -amount})
		}
	}
	if share > 0 {
		room := needed
		if !s.costsBins() {
			room = limit
		}
		limit = limit.Sub(room.Shift(share - 14))
	}
	if limit.Less(needed) {
		row.Limit = limit.Int64()
		p.Rows = append(p.Rows, row)
	}
}
