package packing

import (
	"context"
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
)

var (
	cases      = flag.Int("cases", 600, "how many seeded problems to compare with brute force")
	oneSetting = flag.Bool("one-setting", false, "solve each of those with one of the three settings in turn")
	firstSeed  = flag.Int("first", 0, "the first seed of those")
)

func solveWith(t testing.TB, p *model.Packing, options ...knapsack.Option) model.Plan {
	t.Helper()
	return solveUntil(context.Background(), t, p, options...)
}

// drawn makes a small problem with a mixture of every kind of condition.
type drawn struct {
	*rand.Rand
	model.Packing
	n int
}

func (d *drawn) oneIn(n int) bool { return d.IntN(n) == 0 }

func draw(seed uint64) *model.Packing {
	d := &drawn{Rand: rand.New(rand.NewPCG(seed, 22))}
	d.Goal = model.Goal(d.IntN(3))
	scale := []int64{6, 12, 40, 1 << 40}[d.IntN(4)]
	for units := 3 + d.IntN(5); units > 0; d.n++ {
		quantity := min(units, []int{1, 1, 1, 1, 1, 2, 2, 3, 0}[d.IntN(9)])
		d.Items = append(d.Items, knapsack.Item{Weight: d.Int64N(scale), Value: d.Int64N(scale) - scale/8})
		d.Quantities = append(d.Quantities, int64(quantity))
		units -= quantity
	}
	if d.oneIn(8) {
		d.Items[0].Weight = -d.Items[0].Weight / 2
	}
	for bins := 2 + d.IntN(3); bins > 0; {
		count := 1 + d.IntN(bins)
		d.Types = append(d.Types, model.BinType{Count: int64(count), Cost: d.Int64N([]int64{2, 9, 1 << 50}[d.IntN(3)])})
		bins -= count
	}
	d.limits(scale)
	d.company()
	d.sideRules(scale)
	return &d.Packing
}

func (d *drawn) limits(scale int64) {
	weights, exact := model.BinRow{Terms: d.Weights()}, d.Goal == model.MostValue && d.oneIn(3)
	for range d.Types {
		r := model.Range{Low: model.NoLow, High: scale*3/4 + d.Int64N(scale)}
		switch {
		case exact:
			r.High = d.Items[d.IntN(d.n)].Weight + d.Items[d.IntN(d.n)].Weight
			r.Low = r.High - d.Int64N(3)
		case d.oneIn(12):
			r.Low = d.Int64N(r.High)
		}
		weights.Ranges = append(weights.Ranges, r)
	}
	for i := 0; exact && i < d.n; i++ {
		d.Items[i].Value = d.Items[i].Weight
	}
	if d.Goal != model.Even || d.oneIn(3) {
		d.BinRows = append(d.BinRows, weights)
	}
	for d.oneIn(4) {
		d.BinRows = append(d.BinRows, model.BinRow{Terms: d.terms(5), Ranges: []model.Range{d.span(9)}})
	}
	if d.oneIn(7) {
		row := model.BinRow{Ranges: []model.Range{d.span(3)}}
		for set := range 3 {
			d.Sets = append(d.Sets, d.Perm(d.n)[:1+d.IntN(min(d.n, 2))])
			row.Present = append(row.Present, model.Term{Item: set, Amount: []int64{1, 1, 1, 1, 2, -1}[d.IntN(6)]})
		}
		if d.oneIn(4) {
			row.Terms = d.terms(2)
		}
		d.BinRows = append(d.BinRows, row)
	}
}

func (d *drawn) terms(scale int64) (terms []model.Term) {
	offset := []int64{0, 0, 0, 1, scale}[d.IntN(5)]
	for i := range d.n {
		terms = append(terms, model.Term{Item: i, Amount: d.Int64N(scale) - offset})
	}
	return terms
}

func (d *drawn) span(scale int64) model.Range {
	if d.oneIn(4) {
		return model.Range{Low: d.Int64N(scale) - scale/2, High: model.NoHigh}
	}
	return model.Range{Low: model.NoLow, High: scale/3 + d.Int64N(scale)}
}

func (d *drawn) company() {
	pair := func() [2]int { return [2]int{d.IntN(d.n), d.IntN(d.n)} }
	if d.oneIn(4) {
		d.Places = make([][]int, d.n)
		everyItem := d.oneIn(2)
		for i := range d.Places {
			if everyItem || d.oneIn(3) {
				d.Places[i] = d.Perm(len(d.Types))[:min([]int{1, 1, 1, 1, 1, 2, 2, 2, 0}[d.IntN(9)], len(d.Types))]
				slices.Sort(d.Places[i])
			}
		}
	}
	if d.oneIn(6) {
		d.Together = [][]int{d.Perm(d.n)[:1+d.IntN(min(d.n, 2))]}
	}
	for more := d.oneIn(4); more; more = !d.oneIn(3) {
		d.Apart = append(d.Apart, pair())
	}
	for more := d.oneIn(7); more; more = !d.oneIn(3) {
		d.Before = append(d.Before, pair())
	}
}

func (d *drawn) sideRules(scale int64) {
	for d.oneIn(4) {
		one := []model.Term{{Item: d.IntN(d.n), Amount: 1}}
		d.Rows = append(d.Rows, []model.Row{
			{Kind: model.AtLeast, Terms: one, Limit: 1},
			{Kind: model.AtLeast, Terms: one, Limit: 1},
			{Kind: model.Kind(d.IntN(3)), Terms: one, Limit: d.Int64N(3)},
			{Kind: model.Kind(d.IntN(3)), Terms: d.terms(3), Limit: d.Int64N(8)},
			{Kind: model.AtMost, Terms: d.Weights()[:d.n], Limit: d.Int64N(4 * scale)},
			{Kind: model.Needs, Item: d.IntN(d.n), Other: d.IntN(d.n)},
		}[d.IntN(6)])
	}
	if d.oneIn(8) {
		d.indicate(model.Indicator{Items: d.Perm(d.n)[:1+d.IntN(min(d.n, 2))]}, 0)
		d.indicate(model.Indicator{Items: []int{d.IntN(d.n)}}, 0)
		d.indicate(model.Indicator{Items: []int{d.n, d.n + 1}, All: true}, int64(d.IntN(2))*(d.Int64N(2*scale)-scale))
		if d.oneIn(2) {
			d.Rows = append(d.Rows, model.Row{Kind: model.Kind(d.IntN(3)), Terms: append(d.terms(2), model.Term{Item: d.n, Amount: 2}), Limit: d.Int64N(6)})
		}
	}
}

func (d *drawn) indicate(indicator model.Indicator, value int64) {
	d.Indicators = append(d.Indicators, indicator)
	d.Items, d.Quantities = append(d.Items, knapsack.Item{Value: value}), append(d.Quantities, 1)
}

// enumeration tries every bin, or none, for every unit. It saves work in only two plain ways:
// equal bins are opened in order, and a first row without negative amounts is never passed.
type enumeration struct {
	*model.Packing
	open, used     []model.Bin
	weights, sums  []int64 // of each bin, and its sum in that first row
	amounts, highs []int64 // of each item and each bin in that row
	value, best    int64
	found          bool
}

// bruteForce returns the best score, or false.
func bruteForce(p *model.Packing) (best int64, found bool) {
	e := &enumeration{Packing: p, amounts: make([]int64, len(p.Items))}
	rising := len(p.BinRows) > 0 && len(p.BinRows[0].Present) == 0 && !slices.ContainsFunc(p.BinRows[0].Terms, func(t model.Term) bool { return t.Amount < 0 })
	for binType, t := range p.Types {
		for range t.Count {
			e.open, e.highs = append(e.open, model.Bin{Type: binType, Count: 1}), append(e.highs, model.NoHigh)
			if rising {
				e.highs[len(e.highs)-1] = p.BinRows[0].For(binType).High
			}
		}
	}
	for k := 0; rising && k < len(p.BinRows[0].Terms); k++ {
		e.amounts[p.BinRows[0].Terms[k].Item] += p.BinRows[0].Terms[k].Amount
	}
	e.weights, e.sums = make([]int64, len(e.open)), make([]int64, len(e.open))
	e.place(0, 0, p.Quantity(0))
	return e.best, e.found
}

func (e *enumeration) place(item, bin int, left int64) {
	switch {
	case item == e.Visible():
		e.judge()
	case bin == len(e.open) || left == 0:
		if left == 0 || e.Goal == model.MostValue {
			e.place(item+1, 0, e.Quantity(min(item+1, len(e.Items)-1)))
		}
	default:
		e.place(item, bin+1, left)
		if len(e.Before) == 0 && bin > 0 && e.open[bin-1].Type == e.open[bin].Type && len(e.open[bin-1].Load) == 0 {
			return
		}
		for units := int64(1); units <= left && e.sums[bin]+units*e.amounts[item] <= e.highs[bin]; units++ {
			b := &e.open[bin]
			b.Load = append(b.Load, model.Change{Item: item, Units: units})
			e.add(item, bin, units)
			e.place(item, bin+1, left-units)
			e.add(item, bin, -units)
			b.Load = b.Load[:len(b.Load)-1]
		}
	}
}

func (e *enumeration) add(item, bin int, units int64) {
	e.weights[bin] += units * e.Items[item].Weight
	e.sums[bin] += units * e.amounts[item]
	e.value += units * e.Items[item].Value
}

func (e *enumeration) judge() {
	var cost, heaviest int64
	e.used = e.used[:0]
	for at, b := range e.open {
		if len(b.Load) > 0 {
			e.used, cost, heaviest = append(e.used, b), cost+e.Types[b.Type].Cost, max(heaviest, e.weights[at])
		}
	}
	score := [...]int64{model.MostValue: e.value, model.LeastCost: cost, model.Even: heaviest}[e.Goal]
	if len(e.Indicators) > 0 {
		score = e.Score(e.used)
	}
	better := !e.found || score != e.best && score > e.best == (e.Goal == model.MostValue)
	if better && keepsRows(e.Packing, e.used) && e.Check(e.used) == nil {
		e.best, e.found = score, true
	}
}

func keepsRows(p *model.Packing, bins []model.Bin) bool { return p.Allows(p.Placed(bins)) }

// heuristics are the techniques that find plans or bounds without the exact search.
const heuristics = knapsack.BinGreedy | knapsack.BinCounting | knapsack.BinRepair | knapsack.BinDives | knapsack.BinPooling

var switches = []knapsack.Technique{
	knapsack.BinGreedy, knapsack.BinCounting, knapsack.BinRepair, knapsack.BinPrices, knapsack.BinDives, knapsack.BinDominance,
	knapsack.BinMemory, knapsack.BinPooling, knapsack.BinParts, knapsack.BinPatterns, knapsack.Kernels,
}

// settingsFor returns the usual settings, the exact search alone, and a seeded mixture.
func settingsFor(seed uint64) [][]knapsack.Option {
	rng := rand.New(rand.NewPCG(seed, 5))
	var off knapsack.Technique
	for _, technique := range switches {
		if rng.IntN(3) == 0 {
			off |= technique
		}
	}
	if rng.IntN(2) == 0 {
		off &^= knapsack.BinPatterns // the assignment model is slow
	}
	return [][]knapsack.Option{
		nil,
		{knapsack.Without(heuristics | off&knapsack.BinPrices)},
		{knapsack.Without(off), knapsack.WithTiny()},
	}
}

func agreesWithBruteForce(t testing.TB, seed uint64) {
	p := draw(seed)
	want, feasible := bruteForce(p)
	for at, options := range settingsFor(seed) {
		if *oneSetting && at != int(seed%3) {
			continue
		}
		watch := knapsack.WithProgress(func(value, bound int64) {
			if !feasible || want < min(value, bound) || want > max(value, bound) {
				t.Errorf("seed %d, settings %d: heard of %d and the bound %d, and the optimum is %d", seed, at, value, bound, want)
			}
		})
		plan := solveWith(t, p, append(options, watch)...)
		right := plan.Status == model.Optimal && plan.Value == want && plan.Bound == want && keepsRows(p, plan.Bins)
		if feasible && !right || !feasible && plan.Status != model.Infeasible {
			t.Fatalf("seed %d, settings %d: got %+v, want %d (%v)\n%+v", seed, at, plan, want, feasible, *p)
		}
	}
}

func TestSeededMixturesAgreeWithBruteForce(t *testing.T) {
	n := *cases
	if testing.Short() {
		n /= 8
	}
	for seed := range n {
		agreesWithBruteForce(t, uint64(*firstSeed+seed))
	}
}

func TestAnyMixtureAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) { agreesWithBruteForce(t, rapid.Uint64().Draw(r, "seed")) })
}
