package program

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/mip"
)

// program is a problem as an integer program. Its first variables are the items' units.
type program struct {
	*model.Problem
	run   *knapsack.Run
	sums  []sum
	upper []int64 // by item: the most units that a plan needs, or Unlimited if that is not known yet
	// enclosed says that upper holds only for some best plan. Otherwise any plan with
	// more units breaks a rule, or can drop one at no loss.
	enclosed bool

	compiled *mip.Model
	flags    map[threshold]int // the further variables, each 1 if a plan reaches its threshold
}

// threshold is some units of an item of which there are several.
type threshold struct {
	item  int
	units int64
}

// sum is a rule on a sum, with one term for each of its items, ascending.
type sum struct {
	terms     []model.Term
	low, high int64 // ±math.MaxInt64 for no limit
}

// newProgram returns p with its units bounded as far as single rules bound them.
func (e *engine) newProgram(p *model.Problem) (*program, error) {
	p = p.Defined()
	g := &program{Problem: p, run: e.run, upper: make([]int64, len(p.Items))}
	for i := range g.upper {
		g.upper[i] = p.Quantity(i)
	}
	for at, r := range p.Rows {
		if r.Kind == model.Conflicts && r.Item == r.Other {
			g.upper[r.Item] = 0
		}
		if !r.IsSum() {
			continue
		}
		terms, ok := merged(r.Terms)
		if !ok {
			return nil, errAmounts(at)
		}
		low, high := r.Range()
		g.sums = append(g.sums, sum{terms, low, high})
	}
	g.bound()
	return g, nil
}

// merged returns terms by ascending item, each item once. It reports false if an amount grows too large.
func merged(terms []model.Term) ([]model.Term, bool) {
	ascending := true
	for k := 1; k < len(terms) && ascending; k++ {
		ascending = terms[k-1].Item < terms[k].Item
	}
	if ascending {
		return terms, true
	}
	sorted := slices.Clone(terms)
	slices.SortStableFunc(sorted, func(a, b model.Term) int { return cmp.Compare(a.Item, b.Item) })
	kept := sorted[:1]
	for _, t := range sorted[1:] {
		last := &kept[len(kept)-1]
		if t.Item != last.Item {
			kept = append(kept, t)
		} else if last.Amount += t.Amount; tooLarge(last.Amount) {
			return nil, false
		}
	}
	return kept, true
}

func errAmounts(rule int) error {
	return fmt.Errorf("rules: the amounts of rule %d add up to 2^62 or more in magnitude", rule)
}

// checkTotals refuses a program whose sums could overflow.
func (g *program) checkTotals() error {
	var values total
	for i := range g.Items {
		v := g.Items[i].Value
		values.add(v, g.upper[i])
	}
	if values.tooLarge() {
		return fmt.Errorf("rules: the values add up to 2^62 or more in magnitude")
	}
	sums := g.sums
	for at, r := range g.Rows {
		var amounts total
		if r.IsSum() {
			for _, t := range sums[0].terms {
				amounts.add(t.Amount, g.upper[t.Item])
			}
			sums = sums[1:]
		} else {
			amounts.add(2, max(g.upper[r.Item], g.upper[r.Other]))
		}
		if amounts.tooLarge() {
			return errAmounts(at)
		}
	}
	return nil
}

// total adds up magnitudes, and stays at 2^62 once it is there.
type total int64

func (t *total) add(amount, units int64) {
	term := max(amount, -amount)
	if units != 1 {
		term = min(wide.Mul(term, units).Int64(), knapsack.MaxTotal)
	}
	*t = total(min(uint64(*t)+uint64(term), knapsack.MaxTotal))
}

func (t total) tooLarge() bool { return t >= knapsack.MaxTotal }

// compile builds the model.
func (g *program) compile() error {
	if err := g.checkTotals(); err != nil {
		return err
	}
	values := make([]int64, len(g.Items))
	for i := range g.Items {
		v := g.Items[i].Value
		values[i] = g.Sign() * v
	}
	m := mip.NewModel(values, slices.Clone(g.upper))
	g.compiled, g.flags = m, map[threshold]int{}
	for _, s := range g.sums {
		for _, t := range s.terms {
			m.AddTerm(t.Item, t.Amount)
		}
		m.EndRow(s.low, s.high)
	}
	var conflicts [][2]int32
	for _, r := range g.Rows {
		switch {
		case r.IsSum() || r.Item == r.Other || g.upper[r.Item] == 0:
		case r.Kind == model.Needs && g.upper[r.Other] == 1: // one row does what a flag would
			g.addRow(r.Item, r.Other, g.upper[r.Item], -math.MaxInt64, 0)
		case r.Kind == model.Needs:
			g.addRow(g.flag(r.Item, 1), r.Other, 1, -math.MaxInt64, 0)
		case g.upper[r.Other] > 0:
			conflicts = append(conflicts, [2]int32{int32(g.flag(r.Item, 1)), int32(g.flag(r.Other, 1))})
		}
	}
	m.AddConflicts(conflicts, g.run.Stopped)
	return nil
}

// flag returns a variable that is 1 if a plan has at least so many units of item i, and 0 otherwise.
func (g *program) flag(i int, units int64) int {
	if g.upper[i] <= 1 {
		return i
	}
	flag, ok := g.flags[threshold{i, units}]
	if !ok {
		flag = g.compiled.AddVariable(1)
		g.flags[threshold{i, units}] = flag
		g.addRow(i, flag, units, 0, math.MaxInt64)
		g.addRow(i, flag, g.upper[i]-units+1, -math.MaxInt64, units-1)
	}
	return flag
}

// addRow adds the row by which variable a, less so many times variable b, is from low to high.
func (g *program) addRow(a, b int, times, low, high int64) {
	if a < b {
		g.compiled.AddTerm(a, 1)
	}
	g.compiled.AddTerm(b, -times)
	if a > b {
		g.compiled.AddTerm(a, 1)
	}
	g.compiled.EndRow(low, high)
}
