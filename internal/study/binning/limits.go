package binning

// This file makes the limits of the bins: the capacity, and the columns that both tables have.

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study/option"
)

// pairing is a column of the items, or weightColumn, with the column of the bins that limits it.
type pairing struct{ items, bins int }

const weightColumn = -2

func (b *builder) addLimits() error {
	pairs, err := b.pairColumns()
	if err != nil {
		return err
	}
	var weighs bool
	for _, pair := range pairs {
		if err := b.addColumnLimit(pair); err != nil {
			return err
		}
		weighs = weighs || pair.items == weightColumn
	}
	if b.In.Rules.HasCapacity() {
		capacity := decimal.Number{Digits: b.In.Problem.Capacity, Places: b.In.Weights.Decimals}.Rat()
		if err := b.addWeightLimit(slices.Repeat([]*big.Rat{capacity}, len(b.Kinds)), !weighs); err != nil {
			return err
		}
		b.conditions[len(b.conditions)-1].text = "the capacity of " + b.In.Weights.Text(b.In.Problem.Capacity)
		weighs = true
	}
	switch {
	case b.Goal == Match && !weighs:
		return message.New("no_capacity", "%s needs an amount for each bin", message.Set("goal", "match")).
			Advise("give the bins a column headed %s, or add %s", source.Quote(b.WeightHeader()), message.Option("capacity")).Ask("capacity")
	case b.options.Kerf != "" && !weighs:
		b.notice("no_effect", "%s has no effect, since nothing limits the weight of a bin", message.Option("kerf"))
	}
	return nil
}

// WeightHeader returns what the weights are called.
func (j *Job) WeightHeader() string { return cmp.Or(j.In.Columns.Weight, "weight") }

// pairColumns returns the limits that the user named, or else those that the tables suggest.
func (b *builder) pairColumns() (pairs []pairing, err error) {
	if b.bins == nil {
		return nil, nil
	}
	for _, choice := range b.options.Limit {
		items, header := weightColumn, choice
		if b.items.table != nil || table.Fold(choice) != "weight" {
			c, err := b.items.find("limit", choice)
			if err != nil {
				return nil, err
			}
			items, header = c.position, c.header
		}
		bins := b.bins.headed(header)
		if bins < 0 {
			return nil, b.inBins(message.New("unknown_column", "no column is headed %s, as %s needs", source.Quote(header), message.Option("limit")).Ask("limit"))
		}
		if pair := b.paired(items, bins); !slices.Contains(pairs, pair) {
			pairs = append(pairs, pair)
		}
	}
	if b.options.Limit == nil {
		pairs = b.guessPairs()
	}
	return pairs, nil
}

func (b *builder) paired(items, bins int) pairing {
	if b.items.table == nil || items == b.items.table.Roles().Weight {
		items = weightColumn
	}
	return pairing{items, bins}
}

// guessPairs takes each header that has numbers in both tables and no other use. If that
// leaves the weight without a limit, it takes a column of the bins that can only be one.
func (b *builder) guessPairs() (pairs []pairing) {
	o, t := b.options, b.bins.table
	var spare []int
	for _, bins := range b.bins.figures(slices.Concat(usedColumns(o), []string{o.BinCount, o.BinCost})) {
		items := b.items.headed(t.Header(bins))
		switch {
		case items >= 0 && b.items.table == nil,
			items >= 0 && items != b.items.table.Roles().Quantity && (items == b.items.table.Roles().Weight || slices.Contains(b.items.table.Figures(), items)):
			pairs = append(pairs, b.paired(items, bins))
		case !b.bins.at(bins).countsRows() && !slices.ContainsFunc(b.rules, func(r rule) bool { return r.binColumn == bins }):
			spare = append(spare, bins)
		}
	}
	weighs := b.In.Rules.HasCapacity() || slices.ContainsFunc(pairs, func(p pairing) bool { return p.items == weightColumn })
	capacities := slices.DeleteFunc(slices.Clone(spare), func(column int) bool { return !t.SaysCapacity(column) })
	if len(capacities) == 0 && pairs == nil && b.Goal != Even && len(spare) == 1 && !t.SaysCount(spare[0]) && (b.Goal == Match || !t.SaysCost(spare[0])) {
		capacities = spare
	}
	if !weighs && b.In.Rules.Weighted && len(capacities) == 1 {
		pairs = append(pairs, pairing{weightColumn, capacities[0]})
		b.notice("limit_guessed", "column %s of the bins is taken to limit %s", source.Quote(t.Header(capacities[0])), source.Quote(b.WeightHeader()))
	}
	for _, column := range spare {
		if !slices.Contains(pairs, pairing{weightColumn, column}) {
			b.noteSpare(column)
		}
	}
	return pairs
}

// noteSpare tells of a column of numbers among the bins that plays no part.
func (b *builder) noteSpare(column int) {
	t := b.bins.table
	m := b.notice("unused_bin_column", "column %s of the bins is not used", source.Quote(t.Header(column)))
	switch {
	case t.SaysCount(column) && b.options.BinCount == "":
		m.Advise("if it says how many there are, add %s", message.Set("bin-count", t.Header(column))).Offer("bin-count", t.Header(column))
	case t.SaysCost(column) && b.options.BinCost == "" && b.Goal == Fewest:
		m.Advise("for the least total of it, add %s", message.Set("bin-cost", t.Header(column))).Offer("bin-cost", t.Header(column))
	default:
		m.Advise("a limit needs the same header in both tables")
	}
}

func (b *builder) addColumnLimit(pair pairing) error {
	bins := b.bins.at(pair.bins)
	if err := b.readBinNumbers(bins); err != nil {
		return err
	}
	var items *column
	var style table.Style
	if pair.items != weightColumn {
		items = b.items.at(pair.items)
		notices, err := items.readNumbers()
		if err != nil {
			return err
		}
		b.Notices, style = append(b.Notices, notices...), items.style
	} else if b.items.table != nil {
		style, _ = b.items.table.Styles()
	}
	most := make([]*big.Rat, len(b.Kinds))
	for row, text := range bins.texts {
		var err error
		if text == "" && b.Goal == Match && items == nil {
			return b.inBins(bins.fault(row, "is no amount to match"))
		} else if text != "" {
			most[row], err = bins.inUnitOf(row, style)
		}
		if err != nil {
			return b.inBins(err)
		}
	}
	if row := slices.Index(most, nil); row >= 0 {
		b.notice("empty_is_unlimited", "an empty cell in column %s of the bins sets no limit, as for %s", source.Quote(bins.header), source.Quote(b.Kinds[row].Name))
	}
	if items == nil {
		return b.addWeightLimit(most, true)
	}
	l := Limit{Header: items.header, Unit: instance.Unit{Decimals: items.places()}}
	amounts, err := items.scaled(l.Unit.Decimals)
	if err != nil {
		return err
	}
	l.Amounts = amounts
	b.shorten(l.Amounts, &l.Unit)
	return b.addLimit(l, most, nil, nil, nil)
}

// addWeightLimit adds a limit on the weight. If it is the main one, it is what match must meet.
func (b *builder) addWeightLimit(most []*big.Rat, main bool) error {
	l := Limit{Header: b.WeightHeader(), Unit: b.Weights, Exact: main && b.Goal == Match, OnWeight: true}
	for _, it := range b.bare.Items[:b.bare.Visible()] {
		l.Amounts = append(l.Amounts, it.Weight)
	}
	kerf, err := b.weightOption("kerf", b.options.Kerf)
	if err != nil {
		return err
	}
	if !l.Exact {
		return b.addLimit(l, most, kerf, nil, nil)
	}
	var share option.Percentage
	if strings.Contains(b.options.Tolerance, "%") && share.Set(b.options.Tolerance) == nil {
		l.Within = share.Text
		return b.addLimit(l, most, kerf, nil, share.Share)
	}
	tolerance, err := b.weightOption("tolerance", b.options.Tolerance)
	if err != nil {
		return err
	}
	return b.addLimit(l, most, kerf, tolerance, nil)
}

// weightOption reads an option that is an amount of weight. It is nil if it was not given.
func (b *builder) weightOption(flag, text string) (*big.Rat, error) {
	if text == "" {
		return nil, nil
	}
	if strings.Contains(text, "%") {
		return nil, message.New("bad_amount", "%s %s is not an amount of weight", message.Option(flag), source.Quote(text)).Ask(flag)
	}
	_, exact, err := b.In.ParseWeight(text)
	if err != nil {
		return nil, message.New("in_option", "%s %w", message.Option(flag), err).Ask(flag)
	}
	x, _ := new(big.Rat).SetString(exact)
	return x, nil
}

// addLimit completes a limit whose amounts are known, and adds its condition. The step
// becomes as fine as the other numbers need. A kerf is added to every unit and to the
// limit, since a bin has one gap fewer than it has units. The tolerance is an amount, or
// else a share of each limit.
func (b *builder) addLimit(l Limit, most []*big.Rat, kerf, tolerance, share *big.Rat) error {
	const mostPlacesForShow = 6
	places := l.Unit.Decimals
	for at, x := range append([]*big.Rat{kerf, tolerance}, most...) {
		if x == nil {
			continue
		}
		if own, _ := x.FloatPrec(); at < 2 || l.Exact || own <= mostPlacesForShow {
			places = max(places, own)
		}
	}
	factor := decimal.Power(places - l.Unit.Decimals)
	for item, amount := range l.Amounts {
		finer := new(big.Int).Mul(big.NewInt(amount), factor)
		if finer.BitLen() > 60 {
			return message.New("too_many_digits", "column %s and its limits have too many digits together; round them", source.Quote(l.Header))
		}
		l.Amounts[item] = finer.Int64()
	}
	l.Unit.Decimals = places
	l.Kerf = stepsOf(kerf, places)
	if tolerance != nil && tolerance.Sign() > 0 {
		l.Within = l.Unit.Text(stepsOf(tolerance, places))
	}
	if l.Kerf > 0 {
		b.Kerf = l.Unit.Text(l.Kerf)
	}
	var row model.BinRow
	for item, amount := range l.Amounts {
		row.Terms = append(row.Terms, model.Term{Item: item, Amount: amount + l.Kerf})
	}
	for _, x := range most {
		limit, allowed := int64(model.NoHigh), model.Range{Low: model.NoLow, High: model.NoHigh}
		if share != nil {
			tolerance = new(big.Rat).Mul(new(big.Rat).Abs(x), share)
		}
		slack := stepsOf(tolerance, places)
		if x != nil {
			limit = stepsOf(x, places)
			allowed.High = limit + l.Kerf + slack
		}
		if l.Exact {
			allowed.Low = limit + l.Kerf - slack
		}
		l.Most, l.Tolerances = append(l.Most, limit), append(l.Tolerances, slack)
		row.Ranges = append(row.Ranges, allowed)
	}
	b.Limits = append(b.Limits, l)
	b.require("the bins' limit on "+l.Header, func(p *model.Packing) { p.BinRows = append(p.BinRows, row) })
	return nil
}

// stepsOf returns the whole steps in an amount, which may be nil for 0. It cuts one that no total reaches.
func stepsOf(x *big.Rat, places int) int64 {
	if x == nil {
		return 0
	}
	steps := new(big.Int).Mul(x.Num(), decimal.Power(places))
	steps.Div(steps, x.Denom())
	if steps.BitLen() > 61 {
		return int64(steps.Sign()) << 61
	}
	return steps.Int64()
}
