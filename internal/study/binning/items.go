package binning

import (
	"math"
	"slices"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/model"
)

// This file settles the goal, and makes the items.

func (b *builder) chooseGoal() error {
	b.Goal = Goal(b.options.Goal)
	columns := b.In.Columns
	hasValue := b.options.Value != "" || columns.Value != columns.Weight || b.items.table == nil && b.options.Format != "bpp"
	switch {
	case b.Goal != "":
	case b.options.Into.Text == "":
		b.Goal = Fewest
	case hasValue:
		b.Goal = Value
	default:
		return message.Predicate("no_goal", "has no column of values, so the goal is unclear").
			Advise("add %s to place every item in the fewest bins, %s to spread them evenly, %s to fill bins exactly, or %s to choose the most valuable",
				message.Set("goal", "fewest"), message.Set("goal", "even"), message.Set("goal", "match"), message.Option("value")).
			Ask("goal", message.Choice{Value: "fewest", Label: "Place every item in the fewest bins"},
				message.Choice{Value: "even", Label: "Spread the items evenly"}, message.Choice{Value: "match", Label: "Fill bins exactly"})
	}
	if b.Goal != Value {
		b.In.Columns.Value = ""
	}
	b.bare.Goal = map[Goal]model.Goal{Value: model.MostValue, Match: model.MostValue, Fewest: model.LeastCost, Even: model.Even}[b.Goal]
	return nil
}

func (b *builder) addItems() error {
	n := len(b.In.Problem.Items)
	if n > model.MaxPackItems {
		return message.New("too_many_items", "has %d items, which is more than the limit of %d for pack", n, model.MaxPackItems)
	}
	stated := model.FromRules(b.In.Rules.Problem, b.In.Problem.Items)
	if len(stated.Then) > 0 {
		return message.Predicate("not_for_pack", "has a goal for ties, which pack cannot keep")
	}
	b.bare.Items, b.bare.Indicators = slices.Clone(stated.Items), stated.Indicators
	for item := range stated.Items {
		if stated.Quantity(item) == model.Unlimited {
			return message.New("unlimited_quantity", "the quantity of %s is unlimited, but pack needs a number", source.Quote(b.Label(item)))
		}
		b.bare.Quantities = append(b.bare.Quantities, stated.Quantity(item))
	}
	b.Weights, b.Unit = b.In.Weights, b.In.Values
	weights, values := make([]int64, len(stated.Items)), make([]int64, len(stated.Items))
	for item, it := range stated.Items {
		weights[item] = it.Weight
		if b.Goal == Value {
			values[item] = it.Value
		}
	}
	b.shorten(weights, &b.Weights)
	b.shorten(values, &b.Unit)
	if b.Goal == Match {
		values = weights
	}
	if b.Goal != Value {
		b.Unit = b.Weights
	}
	for item := range b.bare.Items {
		b.bare.Items[item] = knapsack.Item{Weight: weights[item], Value: values[item]}
	}
	if b.Goal == Match && b.Rounded {
		return message.New("too_many_digits", "its weights have too many digits to be added up exactly; round them")
	}
	return nil
}

// shorten gives up decimal places, rounding up, until a column's total leaves the solver room.
func (b *builder) shorten(amounts []int64, unit *instance.Unit) {
	total := 0.0
	for item, amount := range amounts {
		total += float64(math.Abs(float64(amount)) * float64(max(b.bare.Quantities[item], 1)))
	}
	for ; total > model.MaxPackTotal/4 && unit.Decimals > 0; total /= 10 {
		for item, amount := range amounts {
			amounts[item] = amount/10 + max(min(amount%10, 1), 0)
			b.Rounded = b.Rounded || amount%10 != 0
		}
		unit.Decimals--
	}
}
