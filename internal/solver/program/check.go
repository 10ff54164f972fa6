package program

import (
	"errors"
	"fmt"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
)

var errInternal = errors.New("rules: internal error: the search's answer failed its check; please report this problem")

// The limits on the size of a problem. A row about two items counts as two terms.
const (
	MaxItems = 5_000_000
	MaxRows  = 1_000_000
	MaxTerms = 20_000_000
)

// Check refuses a linear problem that is malformed or too long. The other functions of
// this package take only problems that pass. The totals are checked in compile, once the
// rows have bounded the units.
func Check(p *model.Problem) error {
	n := len(p.Items)
	switch {
	case n > MaxItems:
		return fmt.Errorf("rules: %d items are more than the limit of %d", n, MaxItems)
	case len(p.Rows) > MaxRows:
		return fmt.Errorf("rules: %d rules are more than the limit of %d", len(p.Rows), MaxRows)
	case p.Quantities != nil && len(p.Quantities) != n:
		return fmt.Errorf("rules: there are %d quantities for %d items", len(p.Quantities), n)
	}
	terms := 0
	for _, r := range p.Rows {
		if r.IsSum() {
			terms += len(r.Terms)
		} else {
			terms += 2
		}
	}
	if terms > MaxTerms {
		return fmt.Errorf("rules: the rules have more terms than the limit of %d", MaxTerms)
	}
	for i := range p.Items {
		v := p.Items[i].Value
		if tooLarge(v) {
			return fmt.Errorf("rules: the value of item %d is 2^62 or more in magnitude", i)
		}
		if p.Quantity(i) < 0 {
			return fmt.Errorf("rules: the quantity of item %d is negative", i)
		}
	}
	for at, r := range p.Rows {
		if err := checkRow(r, n); err != nil {
			return fmt.Errorf("rules: rule %d %w", at, err)
		}
	}
	for k, goal := range p.Then {
		if err := checkRow(model.Row{Terms: goal.Terms}, n); err != nil {
			return fmt.Errorf("rules: goal %d %w", k, err)
		}
	}
	return checkIndicators(p)
}

func checkIndicators(p *model.Problem) error {
	if p.Visible() < 0 {
		return fmt.Errorf("rules: there are %d indicators, but only %d values", len(p.Indicators), len(p.Items))
	}
	for k, n := range p.Indicators {
		self := p.Visible() + k
		if p.Quantity(self) != 1 {
			return fmt.Errorf("rules: the quantity of indicator %d is not 1", k)
		}
		for _, i := range n.Items {
			if i < 0 || i >= self {
				return fmt.Errorf("rules: indicator %d names %d, which is no item and no earlier indicator", k, i)
			}
			if n.All && p.Quantity(i) > 1 {
				return fmt.Errorf("rules: indicator %d asks for all of its items, but item %d has several units", k, i)
			}
		}
	}
	return nil
}

func checkRow(r model.Row, items int) error {
	if r.Kind < model.AtMost || r.Kind > model.Conflicts {
		return fmt.Errorf("is of the unknown kind %d", r.Kind)
	}
	if r.Tolerance < 0 || tooLarge(r.Tolerance) {
		return errors.New("has a tolerance that is negative, or 2^62 or more")
	}
	terms := r.Terms
	if !r.IsSum() {
		terms = []model.Term{{Item: r.Item}, {Item: r.Other}}
	}
	for _, t := range terms {
		if t.Item < 0 || t.Item >= items {
			return fmt.Errorf("names item %d, but there are %d items", t.Item, items)
		}
		if tooLarge(t.Amount) {
			return fmt.Errorf("has an amount of 2^62 or more in magnitude, for item %d", t.Item)
		}
	}
	return nil
}

func tooLarge(x int64) bool { return x >= knapsack.MaxTotal || x <= -knapsack.MaxTotal }
