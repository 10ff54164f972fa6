package binning

import (
	"cmp"
	"strconv"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/model"
)

// This file makes the kinds of bin, from a number or from the rows of a table.

// addKinds adds the bins with their names, counts and costs.
func (b *builder) addKinds() error {
	count, counted := b.options.Into.Number()
	switch {
	case b.bins != nil:
		return b.addKindsOfTable()
	case counted && b.options.MatchColumns != nil:
		if count > model.MaxBinTypes {
			return message.New("too_many_bins", "%s tells bins apart, of which the limit is %d", message.Option("match"), model.MaxBinTypes)
		}
		for number := range int(count) {
			b.Kinds = append(b.Kinds, Kind{Index: number + 1, Name: "Bin " + strconv.Itoa(number+1), Numbered: true})
			b.bare.Types = append(b.bare.Types, model.BinType{Count: 1, Cost: 1})
		}
	default:
		b.Kinds = []Kind{{Index: 1, Name: "Bin", Numbered: counted}}
		b.bare.Types = []model.BinType{{Count: cmp.Or(count, model.Unlimited), Cost: 1}}
	}
	if b.Goal == Fewest {
		b.Unit = instance.Unit{}
	}
	return nil
}

func (b *builder) addKindsOfTable() error {
	in := b.bins.in
	if len(b.bins.rows) > model.MaxBinTypes {
		return message.New("too_many_bins", "%s has %d rows, which is more than the limit of %d", in.Name, len(b.bins.rows), model.MaxBinTypes).
			Advise("%s can say how many of each bin there are", message.Option("bin-count"))
	}
	b.FromTable = true
	each := model.BinType{Count: 1, Cost: 1}
	if b.Goal == Fewest {
		each.Count, b.Unit = model.Unlimited, instance.Unit{}
	}
	for row := range b.bins.rows {
		kind := Kind{Index: in.Index(row), Name: in.ItemName(row)}
		if !in.Named() {
			kind.Name = "Bin " + kind.Name
		}
		b.Kinds, b.bare.Types = append(b.Kinds, kind), append(b.bare.Types, each)
	}
	return cmp.Or(b.readCounts(), b.readCosts())
}

func (b *builder) readCounts() error {
	if b.options.BinCount == "" {
		return nil
	}
	counts, err := b.binColumn("bin-count", b.options.BinCount)
	if err != nil {
		return err
	}
	for row, x := range counts.values {
		b.bare.Types[row].Count = x.Digits
		if counts.texts[row] == "" {
			b.bare.Types[row].Count = model.Unlimited
		} else if x.Digits < 0 || x.Places > 0 {
			return b.inBins(counts.fault(row, "is not a whole number from 0"))
		}
	}
	return nil
}

func (b *builder) readCosts() error {
	if b.options.BinCost == "" {
		return nil
	}
	costs, err := b.binColumn("bin-cost", b.options.BinCost)
	if err != nil {
		return err
	}
	if b.Goal != Fewest {
		b.notice("no_effect", "%s has no effect, since only %s counts the cost of bins", message.Option("bin-cost"), message.Set("goal", "fewest"))
		return nil
	}
	b.CostColumn, b.Unit.Decimals = costs.header, costs.places()
	amounts, err := costs.scaled(b.Unit.Decimals)
	if err != nil {
		return b.inBins(err)
	}
	for row, cost := range amounts {
		if cost < 0 {
			return b.inBins(costs.fault(row, "is negative"))
		}
		if costs.texts[row] == "" {
			b.notice("empty_is_zero", "%s has no cost, so it counts as free", source.Quote(b.Kinds[row].Name))
		}
		b.bare.Types[row].Cost = cost
	}
	return nil
}
