package rules_test

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/rules"
)

// draw returns a random problem with at most so many plans to try. Its limits are set
// near the sums of one hidden plan, so that most problems have a plan and some have none.
func draw(r *rand.Rand, plans int64) rules.Problem {
	if r.IntN(8) == 0 {
		return drawGraph(r, min(bits.Len64(uint64(plans))-1, 1+r.IntN(20)))
	}
	var p rules.Problem
	var hidden []int64
	several := r.IntN(3) == 0
	for space := int64(1); r.IntN(40) > 0; {
		units := int64(1)
		if several {
			units = r.Int64N(5)
		}
		space *= max(units, 1) + 1
		if space > plans {
			break
		}
		p.Quantities, hidden = append(p.Quantities, units), append(hidden, r.Int64N(units+1))
	}
	n := len(hidden)
	if !several {
		p.Quantities = nil
	}
	p.Values, p.Minimize = drawNumbers(r, n, nil), r.IntN(3) == 0
	for range r.IntN(6) {
		if n > 0 && r.IntN(4) == 0 {
			kind := rules.Needs + rules.Kind(r.IntN(2))
			for range 1 + r.IntN(n) {
				p.Rules = append(p.Rules, rules.Rule{Kind: kind, Item: r.IntN(n), Other: r.IntN(n)})
			}
			continue
		}
		amounts, groups := drawNumbers(r, n, p.Values), []int{1, 1, 1, 2, 3, 4}[r.IntN(6)]
		sums := make([]rules.Rule, groups)
		for i, a := range amounts {
			if s := &sums[r.IntN(groups)]; r.IntN(12) > 0 {
				s.Terms = append(s.Terms, rules.Term{Item: i, Amount: a})
			}
		}
		kind := []rules.Kind{rules.AtMost, rules.AtMost, rules.AtMost, rules.AtLeast, rules.AtLeast, rules.Exactly}[r.IntN(6)]
		for _, s := range sums {
			if len(s.Terms) > 0 && r.IntN(20) == 0 { // out of order, and twice
				s.Terms = append(s.Terms, rules.Term{Item: s.Terms[0].Item, Amount: r.Int64N(5) - 2})
			}
			s.Kind, s.Limit = kind, s.Used(hidden)
			if r.IntN(4) == 0 {
				s.Limit += r.Int64N(7) - 3
			}
			p.Rules = append(p.Rules, s)
		}
	}
	return p
}

// drawGraph returns n items of which many pairs conflict, mostly with a budget.
func drawGraph(r *rand.Rand, n int) (p rules.Problem) {
	budget, size, odds := rules.Rule{}, []int64{3, 100, 1 << 26}[r.IntN(3)], 2+r.IntN(4)
	for i := range n {
		weight := r.Int64N(size)
		p.Values = append(p.Values, 1+weight*r.Int64N(2)+r.Int64N(size))
		budget.Terms, budget.Limit = append(budget.Terms, rules.Term{Item: i, Amount: weight}), budget.Limit+weight*r.Int64N(2)/2
		for j := range i {
			if r.IntN(odds) == 0 {
				p.Rules = append(p.Rules, rules.Rule{Kind: rules.Conflicts, Item: i, Other: j})
			}
		}
	}
	if r.IntN(5) > 0 {
		p.Rules = slices.Insert(p.Rules, 0, budget)
	}
	return p
}

// drawNumbers returns ones, small numbers, prices, numbers near the limit, or numbers that follow others.
func drawNumbers(r *rand.Rand, n int, others []int64) []int64 {
	limit := int64(knapsack.MaxTotal)/int64(4*n+1) - 8
	size := []int64{1, 1, 3, 10, 100, 10_000, 1 << 32, limit}[r.IntN(8)]
	shape, signed := r.IntN(7), r.IntN(3) == 0
	numbers := make([]int64, n)
	for i := range numbers {
		switch {
		case shape == 0 && others != nil:
			numbers[i] = others[i]
			continue
		case shape == 1 && others != nil:
			numbers[i] = others[i] + r.Int64N(4)
		case shape == 2:
			numbers[i] = size - r.Int64N(4)
		case shape == 3:
			numbers[i] = 100*(1+r.Int64N(min(size, 1000))) - 1
		default:
			numbers[i] = 1 + r.Int64N(size)
		}
		if signed && r.IntN(3) == 0 {
			numbers[i] *= r.Int64N(2) - 1
		}
	}
	return numbers
}

// drawOptions switches some techniques off, and mostly shrinks every budget.
func drawOptions(r *rand.Rand) []paretopack.Option {
	opts := []paretopack.Option{paretopack.Threads(1 + r.IntN(8)/7*2)}
	if r.IntN(2) == 0 {
		opts = append(opts, paretopack.Option(knapsack.WithTiny()))
	}
	for t := range knapsack.WithRules.Each() {
		if r.IntN(5) == 0 {
			opts = append(opts, paretopack.Option(knapsack.Without(t)))
		}
	}
	return opts
}

type plan struct {
	counts []int64
	value  int64
}

// bruteForce returns every plan that keeps the rules, best first.
func bruteForce(p rules.Problem) (plans []plan) {
	counts := make([]int64, len(p.Values))
	for {
		if keeps(p, counts) {
			plans = append(plans, plan{slices.Clone(counts), worth(p, counts)})
		}
		i := 0
		for ; i < len(counts) && counts[i] == quantity(p, i); i++ {
			counts[i] = 0
		}
		if i == len(counts) {
			break
		}
		counts[i]++
	}
	slices.SortFunc(plans, func(a, b plan) int { return compare(p, b.value, a.value) })
	return plans
}

// compare is positive if the value a is better than b.
func compare(p rules.Problem, a, b int64) int {
	switch {
	case a == b:
		return 0
	case a > b != p.Minimize:
		return 1
	}
	return -1
}

func quantity(p rules.Problem, i int) int64 {
	if p.Quantities == nil {
		return 1
	}
	return p.Quantities[i]
}

func worth(p rules.Problem, counts []int64) (value int64) {
	for i, v := range p.Values {
		value += v * counts[i]
	}
	return value
}

// keeps checks a plan with none of the package's own code.
func keeps(p rules.Problem, counts []int64) bool {
	for i, c := range counts {
		if c < 0 || c > quantity(p, i) {
			return false
		}
	}
	for i := range p.Rules {
		r := &p.Rules[i]
		var sum int64
		for _, t := range r.Terms {
			sum += t.Amount * counts[t.Item]
		}
		switch {
		case r.Kind == rules.AtMost && sum > r.Limit, r.Kind == rules.AtLeast && sum < r.Limit, r.Kind == rules.Exactly && sum != r.Limit,
			r.Kind == rules.Needs && counts[r.Item] > 0 && counts[r.Other] == 0,
			r.Kind == rules.Conflicts && counts[r.Item] > 0 && counts[r.Other] > 0:
			return false
		}
	}
	return len(counts) == len(p.Values)
}

// only returns p with the rules at some positions.
func only(p rules.Problem, positions []int) rules.Problem {
	all := p.Rules
	p.Rules = nil
	for _, at := range positions {
		p.Rules = append(p.Rules, all[at])
	}
	return p
}
