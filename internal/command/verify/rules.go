package verify

// This file checks a plan against rules. It takes their terms from the reader, and
// adds them up and compares them itself.

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/rules"
)

// addUpRules finds each rule's sum for the plan.
func (c *checker) addUpRules() {
	all := c.Rules.Problem.Rules
	c.sums = make([]big.Int, len(all))
	var amount, units big.Int
	for k, rule := range all {
		for _, t := range rule.Terms {
			c.sums[k].Add(&c.sums[k], amount.Mul(amount.SetInt64(t.Amount), units.SetInt64(c.counts[t.Item])))
		}
	}
}

// keeps reports whether the counts, whose sum for the rule is given, keep it.
func (c *checker) keeps(rule *rules.Rule, sum *big.Int) bool {
	switch side := sum.Cmp(big.NewInt(rule.Limit)); rule.Kind {
	case rules.AtMost:
		return side <= 0
	case rules.AtLeast:
		return side >= 0
	case rules.Exactly:
		return side == 0
	case rules.Needs:
		return c.counts[rule.Item] < 1 || c.counts[rule.Other] >= 1
	}
	return c.counts[rule.Item] < 1 || c.counts[rule.Other] < 1
}

// everyRule returns the first rule that the plan breaks.
func (c *checker) everyRule(*record.Record) error {
	c.addUpRules()
	for k := range c.sums {
		switch rule := &c.Rules.Problem.Rules[k]; {
		case c.keeps(rule, &c.sums[k]):
		case rule.Kind == rules.Needs || rule.Kind == rules.Conflicts:
			return fmt.Errorf("the plan breaks the rule %q", c.Rules.Text(k))
		default:
			return fmt.Errorf("the plan breaks the rule %q: it has %s", c.Rules.Text(k), text(&c.sums[k], c.Rules.Statement(k).Unit))
		}
	}
	return nil
}

// named returns the positions of the rules, by their text as JSON holds it.
func (c *checker) named() map[string][]int {
	positions := map[string][]int{}
	for k := range c.Rules.Problem.Rules {
		name := string([]rune(c.Rules.Text(k)))
		positions[name] = append(positions[name], k)
	}
	return positions
}

// uses checks what the result says of each rule.
func (c *checker) uses(r *record.Record) error {
	positions := c.named()
	for _, use := range r.Rules {
		if positions[use.Rule] == nil {
			return fmt.Errorf("the result has the rule %q, but the input and the flags do not", use.Rule)
		}
		k := positions[use.Rule][0]
		unit := c.Rules.Statement(k).Unit
		if err := cmp.Or(same("use", use.Used, &c.sums[k], unit), same("limit", use.Limit, big.NewInt(c.Rules.Problem.Rules[k].Limit), unit)); err != nil {
			return fmt.Errorf("the rule %q %w", use.Rule, err)
		}
	}
	return nil
}

// unimprovable refutes an optimum that one unit more or less would improve.
func (c *checker) unimprovable(r *record.Record) error {
	if r.Status != "optimal" {
		return nil
	}
	p := &c.Rules.Problem
	steps := make([]int64, len(c.counts)) // that would improve the plan, or 0 if there is none
	for i, value := range p.Values {
		if steps[i] = int64(cmp.Compare(value, 0)); p.Minimize {
			steps[i] = -steps[i]
		}
		if steps[i] > 0 && c.counts[i] == c.quantity(i) || steps[i] < 0 && c.counts[i] == 0 {
			steps[i] = 0
		}
	}
	try := func(k, item int, amount int64) {
		if step := steps[item]; step != 0 {
			c.counts[item] += step
			if sum := big.NewInt(step * amount); !c.keeps(&p.Rules[k], sum.Add(sum, &c.sums[k])) {
				steps[item] = 0
			}
			c.counts[item] -= step
		}
	}
	for k, rule := range p.Rules {
		for _, t := range rule.Terms {
			try(k, t.Item, t.Amount)
		}
		if rule.Kind == rules.Needs || rule.Kind == rules.Conflicts {
			try(k, rule.Item, 0)
			try(k, rule.Other, 0)
		}
	}
	if i := slices.IndexFunc(steps, func(step int64) bool { return step != 0 }); i >= 0 {
		return fmt.Errorf("it is called optimal, but one unit %s of item %d keeps the rules and is better", map[int64]string{1: "more", -1: "less"}[steps[i]], c.Index(i))
	}
	return nil
}

// noPlan checks a result that has no plan. Of one that is called infeasible, it checks
// that the rules named are the input's, and that choosing nothing does not keep them.
func (c *checker) noPlan(r *record.Record) error {
	switch {
	case r.Status == "optimal" || r.Status == "gap_limit":
		return errors.New("the result has no total value")
	case len(r.Items) > 0 || r.Value != "":
		return fmt.Errorf("its status %s and its plan contradict each other", r.Status)
	case r.Status != "infeasible":
		return nil
	}
	positions, broken := c.named(), false
	for _, name := range r.Conflict {
		if positions[name] == nil {
			return fmt.Errorf("its conflict has the rule %q, but the input and the flags do not", name)
		}
		for _, k := range positions[name] {
			broken = broken || !c.keeps(&c.Rules.Problem.Rules[k], new(big.Int))
		}
	}
	if !broken {
		return errors.New("it is called infeasible, but choosing nothing keeps the rules of its conflict")
	}
	return nil
}
