package bins

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/answer"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
)

// Result is the best packing found and what is proved about it.
type Result struct {
	// Status is Optimal, Infeasible, or why the search stopped.
	Status paretopack.Status
	// Found reports whether there is a packing. A search can be stopped before it has any.
	Found bool
	// Value is what the goal measures: the number or the cost of the bins, the total value,
	// the weight of the heaviest bin, or the total weight matched. No packing is better
	// than Bound, which is a lower bound for Fewest and Even.
	Value, Bound int64
	// Bins lists the bins that are used, in their order.
	Bins []Filled
	// LeftOut lists the units that are in no bin.
	LeftOut []Units
}

// Filled is some bins that are filled in the same way.
type Filled struct {
	// Bin is a position in Problem.Bins, and Count how many of those bins are filled so.
	Bin   int
	Count int64
	// Weight is that of the items in one of them, without the kerf.
	Weight int64
	Items  []Units
}

// Units is a number of units of an item, which is a position in Problem.Items.
type Units struct {
	Item  int
	Count int64
}

// Solve returns the best packing and proves it optimal, or proves that there is none.
//
// An error means that the problem is invalid. When ctx is finished or the memory limit is
// reached, the Result says so, and has a valid bound and the best packing so far, if any.
// Solve never changes p, and is safe to call concurrently. A finished search gives the
// same packing on every run and on any CPU, unless it had to economise at the memory limit.
func Solve(ctx context.Context, p Problem, opts ...paretopack.Option) (Result, error) {
	if err := p.validate(); err != nil {
		return Result{}, fmt.Errorf("bins: %w", err)
	}
	var run knapsack.Run
	knapsack.Start(ctx, &run, opts)
	packing := p.packing()
	plan, err := answer.Pack(&run, packing, 0)
	if err != nil {
		return Result{}, fmt.Errorf("bins: %w", err)
	}
	r := Result{Status: paretopack.Status(plan.Status), Found: !plan.Missing, Value: plan.Value, Bound: plan.Bound}
	for _, b := range plan.Bins {
		filled := Filled{Bin: b.Type, Count: b.Count, Weight: packing.WeightOf(b)}
		for _, held := range b.Load {
			filled.Items = append(filled.Items, Units{held.Item, held.Units})
		}
		r.Bins = append(r.Bins, filled)
	}
	for item, placed := range packing.Placed(plan.Bins) {
		if r.Found && placed < packing.Quantity(item) {
			r.LeftOut = append(r.LeftOut, Units{item, packing.Quantity(item) - placed})
		}
	}
	return r, nil
}

// validate checks what the model does not.
func (p *Problem) validate() error {
	tooLarge := func(x int64) bool { return x >= model.MaxPackTotal || x <= -model.MaxPackTotal }
	switch {
	case p.Goal < Fewest || p.Goal > Match:
		return errors.New("the goal is unknown")
	case p.Quantities != nil && len(p.Quantities) != len(p.Items):
		return fmt.Errorf("there are %d quantities for %d items", len(p.Quantities), len(p.Items))
	case len(p.Items) > MaxItems || len(p.Bins) > MaxBins:
		return fmt.Errorf("the limits are %d items and %d entries of Bins", MaxItems, MaxBins)
	case p.Kerf < 0 || p.Tolerance < 0 || tooLarge(p.Kerf) || tooLarge(p.Tolerance):
		return errors.New("the kerf and the tolerance must be from 0 to below 2^60")
	case slices.ContainsFunc(p.Items, func(it Item) bool { return tooLarge(it.Weight) }):
		return errors.New("a weight reaches 2^60")
	}
	return nil
}

func (p *Problem) packing() *model.Packing {
	q := &model.Packing{Together: p.Together, Apart: p.Conflicts, Goal: model.MostValue}
	q.Quantities = p.Quantities
	switch p.Goal {
	case Fewest:
		q.Goal = model.LeastCost
	case Even:
		q.Goal = model.Even
	}
	p.addItems(q)
	p.addBins(q)
	for _, item := range p.Include {
		q.Rows = append(q.Rows, model.Row{Kind: model.AtLeast, Terms: []model.Term{{Item: item, Amount: 1}}, Limit: 1})
	}
	for _, pair := range p.Needs {
		if p.InOrder {
			q.Before = append(q.Before, [2]int{pair[1], pair[0]})
		} else {
			q.Rows = append(q.Rows, model.Row{Kind: model.Needs, Item: pair[0], Other: pair[1]})
		}
	}
	return q
}

// addItems adds the items, and the terms of a row for the weight and for each further size.
func (p *Problem) addItems(q *model.Packing) {
	q.BinRows = make([]model.BinRow, 1)
	for i, it := range p.Items {
		value := it.Value
		if p.Goal == Match {
			value = it.Weight
		}
		q.Items = append(q.Items, knapsack.Item{Weight: it.Weight, Value: value})
		for row, amount := range append([]int64{it.Weight + p.Kerf}, it.Sizes...) {
			if row == len(q.BinRows) {
				q.BinRows = append(q.BinRows, model.BinRow{})
			}
			q.BinRows[row].Terms = append(q.BinRows[row].Terms, model.Term{Item: i, Amount: amount})
		}
		if it.Bins != nil && q.Places == nil {
			q.Places = make([][]int, len(p.Items))
		}
		if it.Bins != nil {
			q.Places[i] = append([]int{}, slices.Compact(slices.Sorted(slices.Values(it.Bins)))...)
		}
	}
}

func (p *Problem) addBins(q *model.Packing) {
	hasCosts := slices.ContainsFunc(p.Bins, func(b Bin) bool { return b.Cost != 0 })
	for _, b := range p.Bins {
		t := model.BinType{Count: b.Count, Cost: b.Cost}
		if !hasCosts {
			t.Cost = 1
		}
		if b.Count == 0 && p.Goal == Fewest {
			t.Count = Unlimited
		} else if b.Count == 0 {
			t.Count = 1
		}
		q.Types = append(q.Types, t)
		// A bin has one gap fewer than it has units. No total reaches the cut capacity.
		room := min(max(b.Capacity, -4*model.MaxPackTotal), 4*model.MaxPackTotal) + p.Kerf
		weights := model.Range{Low: model.NoLow, High: room}
		if p.Goal == Match {
			weights = model.Range{Low: room - p.Tolerance, High: room + p.Tolerance}
		}
		q.BinRows[0].Ranges = append(q.BinRows[0].Ranges, weights)
		for len(q.BinRows) <= len(b.Limits) {
			q.BinRows = append(q.BinRows, model.BinRow{Ranges: slices.Repeat([]model.Range{{Low: model.NoLow, High: model.NoHigh}}, len(q.Types)-1)})
		}
		for row := 1; row < len(q.BinRows); row++ {
			sizes := model.Range{Low: model.NoLow, High: model.NoHigh}
			if row <= len(b.Limits) {
				sizes.High = b.Limits[row-1]
			}
			q.BinRows[row].Ranges = append(q.BinRows[row].Ranges, sizes)
		}
	}
}
