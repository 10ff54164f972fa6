package packing

import (
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/packing/pattern"
)

// The assignment model has a variable for the units of each class in each bin, and goes to
// the engine for rules. It is slow, but it can state anything: an order between bins, and
// rules over all that is placed. Bins of one type are used from the first on.

// assignment is that model.
type assignment struct {
	totalsProblem
	*task
	bins []assignedBin
}

// assignedBin holds the variable of each class in one bin, or 0 if it has none there.
type assignedBin struct {
	binType int
	units   []int
}

// assign solves the assignment model with ever more work.
func (s *search) assign(c *clock) {
	const bytesOfVariable, mostVariables = 600, 2_000_000
	variables := int64(0)
	for _, bins := range s.binsWorthStating() {
		variables += min(bins*int64(s.classes()+len(s.Rows)+len(s.before)), mostVariables+1)
	}
	if variables > mostVariables || !c.spend(int(variables*microsecond)) {
		return
	}
	if !s.account.Reserve(variables * bytesOfVariable) {
		s.starved = true
		return
	}
	a := s.newAssignment()
	for work := s.little(8*millisecond, 300*microsecond); !s.done() && !c.expired(); work = min(4*work, forever/8) {
		plan, err := s.solveRules(c, a.Problem, work)
		if err != nil {
			return
		}
		if !plan.Missing {
			s.offer(a.plan(plan.Units(len(a.Items))))
		}
		if !s.anyPlan || plan.Status == model.Infeasible {
			s.raiseBy(plan)
		}
		if plan.Status != model.Status(knapsack.OutOfWork) {
			s.starved = s.starved || plan.Status == model.OutOfMemory
			return
		}
	}
}

// binsWorthStating returns for each type the most bins that a better plan can use.
func (s *search) binsWorthStating() []int64 {
	least, _ := s.span(s.box)
	var counts []int64
	for j := s.classes(); j < len(s.cost); j++ {
		bins := s.high[j]
		if s.cost[j] > 0 {
			bins = min(bins, (s.best-1-least)/s.cost[j])
		}
		counts = append(counts, bins)
	}
	return counts
}

func (s *search) newAssignment() *assignment {
	a := &assignment{totalsProblem: s.totalsProblem(), task: s.task}
	if s.anyPlan {
		clear(a.Items)
	}
	for binType, count := range s.binsWorthStating() {
		paid := []model.Term{{Item: a.firstType + binType, Amount: -1}}
		for k := range count {
			used := a.addBin(binType)
			if k > 0 {
				a.Problem.Rows = append(a.Problem.Rows, model.Row{Kind: model.Needs, Item: used, Other: paid[k].Item})
			}
			paid = append(paid, model.Term{Item: used, Amount: 1})
		}
		a.addSum(model.Exactly, paid)
	}
	for class := range a.Classes {
		a.addSum(model.Exactly, append(a.unitsIn(a.bins, int32(class), 1), model.Term{Item: class, Amount: -1}))
	}
	for _, pair := range a.before {
		for end := 1; end <= len(a.bins) && pair[0] != pair[1]; end++ {
			early := a.bins[:end]
			a.addSum(model.AtMost, append(a.unitsIn(early, pair[1], 1), a.unitsIn(early, pair[0], -a.high[pair[1]])...))
		}
	}
	return a
}

func (a *assignment) addVariable(most int64) int {
	a.Items = append(a.Items, knapsack.Item{})
	a.Quantities = append(a.Quantities, most)
	return len(a.Items) - 1
}

// addSum adds a row whose limit is 0.
func (a *assignment) addSum(kind model.Kind, terms []model.Term) {
	a.Problem.Rows = append(a.Problem.Rows, model.Row{Kind: kind, Terms: terms})
}

func (a *assignment) addPair(kind model.Kind, item, other int) {
	a.Problem.Rows = append(a.Problem.Rows, model.Row{Kind: kind, Item: item, Other: other})
}

func (a *assignment) unitsIn(bins []assignedBin, class int32, amount int64) (terms []model.Term) {
	for _, b := range bins {
		if b.units[class] > 0 {
			terms = append(terms, model.Term{Item: b.units[class], Amount: amount})
		}
	}
	return terms
}

// addBin adds the variables and rows of one bin, and returns the variable that says whether it is used.
func (a *assignment) addBin(binType int) (used int) {
	t := &a.Types[binType]
	b := assignedBin{binType, make([]int, a.classes())}
	used = a.addVariable(1)
	sums, members := make([][]model.Term, len(a.Shape.Rows)), make([][]model.Term, len(a.Sets))
	for _, class := range a.Shelves[t.Shelf].Classes {
		c := &a.Classes[class]
		j := a.addVariable(min(a.high[class], c.Most))
		b.units[class] = j
		a.addPair(model.Needs, j, used)
		addUses(sums, c.Uses, j)
		for _, set := range c.Sets {
			members[set] = append(members[set], model.Term{Item: j, Amount: -1})
		}
		for _, other := range c.Apart {
			if b.units[other] > 0 {
				a.addPair(model.Conflicts, j, b.units[other])
			}
		}
	}
	for set, terms := range members {
		present := a.addVariable(1)
		addUses(sums, a.Sets[set], present)
		for _, term := range terms {
			a.addPair(model.Needs, term.Item, present)
		}
		a.addSum(model.AtMost, append(terms, model.Term{Item: present, Amount: 1}))
	}
	for row, terms := range sums {
		a.addSum(model.AtMost, append(terms[:len(terms):len(terms)], model.Term{Item: used, Amount: -t.High[row]}))
		if a.Shape.Rows[row].Late {
			a.addSum(model.AtLeast, append(terms, model.Term{Item: used, Amount: -t.Low[row]}))
		}
	}
	a.bins = append(a.bins, b)
	return used
}

func addUses(sums [][]model.Term, uses []pattern.Use, variable int) {
	for _, use := range uses {
		sums[use.Row] = append(sums[use.Row], model.Term{Item: variable, Amount: use.Amount})
	}
}

// plan reads the bins from a solution.
func (a *assignment) plan(units []int64) (plan []fill) {
	for _, b := range a.bins {
		filled := pattern.Pattern{Type: b.binType}
		for class, j := range b.units {
			if j > 0 && units[j] > 0 {
				filled.Parts = append(filled.Parts, pattern.Part{Class: int32(class), Units: units[j]})
			}
		}
		if len(filled.Parts) > 0 {
			plan = append(plan, fill{filled, 1})
		}
	}
	return plan
}
