package verify

// This file checks what a result says of its rules. The plan is held to the user's sentences
// (sentences.go). The reader's rows serve for the rules on single items, for the figures that
// a result gives, and to refute a false claim of an optimum or of a clash.

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sort"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/files/stated"
	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/rules"
)

// addUpRules finds each rule's sum for the plan.
func (c *checker) addUpRules() {
	all := c.Rules.Problem.Rules
	for _, n := range c.Rules.Problem.Indicators {
		held := slices.DeleteFunc(slices.Clone(n.Items), func(i int) bool { return c.counts[i] == 0 })
		c.counts = append(c.counts, 0)
		if len(held) == len(n.Items) || !n.All && len(held) > 0 {
			c.counts[len(c.counts)-1] = 1
		}
	}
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
		return new(big.Int).Sub(sum, big.NewInt(rule.Limit)).CmpAbs(big.NewInt(rule.Tolerance)) <= 0
	case rules.Needs:
		return c.counts[rule.Item] < 1 || c.counts[rule.Other] >= 1
	case rules.Conflicts:
		return c.counts[rule.Item] < 1 || c.counts[rule.Other] < 1
	}
	return false
}

// everyRule returns the first rule that the plan breaks. It adds the bonuses to the value.
func (c *checker) everyRule(*record.Record) error {
	c.addUpRules()
	c.addBonuses()
	c.ratios = map[string]*big.Rat{}
	said, chosen := stated.Of(c), c.chosen()
	if k := slices.IndexFunc(chosen, func(i int) bool { return !c.onOffer(i) }); k >= 0 {
		return fmt.Errorf("item %d is chosen, but is not on offer", c.Index(chosen[k]))
	}
	for at, s := range c.Rules.Statements {
		var err error
		switch s.Kind {
		case instance.Capacity:
			err = c.sentence(said.Rules[at].Rule, chosen, said.Tolerance)
		case instance.Sum, instance.Condition:
			err = c.sentence(said.Rules[at].Rule, chosen, nil)
		case instance.MustHaves, instance.Exclusions, instance.Needs, instance.Conflicts:
			err = c.singleItems(s)
		default:
			err = fmt.Errorf("the rule %q is of an unknown kind", s.Text)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *checker) singleItems(s instance.Statement) error {
	for k := s.First; k < s.End; k++ {
		if !c.keeps(&c.Rules.Problem.Rules[k], &c.sums[k]) {
			return fmt.Errorf("the plan breaks the rule %q", c.Rules.Text(k))
		}
	}
	return nil
}

// ties checks what the result says of each goal that breaks ties.
func (c *checker) ties(r *record.Record) error {
	for _, tie := range r.Then {
		at := slices.IndexFunc(stated.Of(c).Goals, func(g stated.Goal) bool { return g.Text == tie.Goal })
		if at < 0 {
			return fmt.Errorf("the result has the goal %q, but the input and the flags do not", tie.Goal)
		}
		total := c.total(stated.Of(c).Goals[at].Sum, nil, c.chosen())
		if given := parse(tie.Value); given == nil || given.Cmp(total) != 0 && !c.Rounded {
			return fmt.Errorf("the goal %q has the value %s, but the input gives %s", tie.Goal, tie.Value, decimals(total))
		}
	}
	return nil
}

// ratio checks an average or a share, which a result rounds to a hundredth or better.
func (c *checker) ratio(use record.Use) error {
	given, exact := parse(use.Used), c.ratios[c.plain(use.Rule)]
	switch {
	case exact == nil && given == nil:
	case exact == nil:
		return fmt.Errorf("the rule %q has the use %s, but the plan has nothing to divide by", use.Rule, use.Used)
	case given == nil || !within(given, rules.Exactly, exact, big.NewRat(1, 100)):
		return fmt.Errorf("the rule %q has the use %q, but the input gives %s", use.Rule, use.Used, decimals(exact))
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
		if said := stated.Of(c).Rules[sort.Search(len(c.Rules.Statements), func(s int) bool { return c.Rules.Statements[s].End > k })]; said != nil && said.Ratio != nil {
			if err := c.ratio(use); err != nil {
				return err
			}
			continue
		}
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
	for i, value := range p.Values[:len(c.Problem.Items)] {
		steps[i] = int64(cmp.Compare(value, 0))
		if p.Minimize {
			steps[i] = -steps[i]
		}
		if steps[i] > 0 && c.counts[i] == c.quantity(i) || steps[i] < 0 && c.counts[i] == 0 {
			steps[i] = 0
		}
	}
	for _, n := range p.Indicators { // their items are not tried, as more would move with them
		for _, i := range n.Items {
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
