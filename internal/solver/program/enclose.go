package program

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/mip"
)

// enclose bounds the units of the endless items, which no single rule bounds: those in
// no budget, and those that offset each other, as invoices and credit notes do. It
// reports done if the search ends here, with no plan or at a limit.
func (e *engine) enclose(g *program) (o mip.Outcome, done bool, err error) {
	stopped := mip.Outcome{Value: mip.NoFloor, Bound: knapsack.MaxTotal}
	defer func() {
		if errors.Is(err, errLoose) && e.run.Stopped() { // with more time the rules might have bounded the item
			o, err = stopped, nil
		}
	}()
	g.enclosed = true
	o, err = e.anyPlan(g.Problem)
	if err != nil || o.Units == nil {
		if !o.Proved() {
			o = stopped
		}
		return o, true, err
	}
	// The best plan is at least as good as that one, which bounds the items that cost something.
	worth, value := make([]model.Term, len(g.Items)), wide.From(0)
	for i := range g.Items {
		v := g.Items[i].Value
		worth[i], value = model.Term{Item: i, Amount: g.Sign() * v}, value.Add(wide.Mul(g.Sign()*v, o.Units[i]))
	}
	if !tooLarge(value.Int64()) {
		g.sums = append(g.sums, sum{worth, value.Int64(), math.MaxInt64})
		g.bound()
		g.sums = g.sums[:len(g.sums)-1]
	}
	if growth, grown := g.growth(); growth != nil {
		o, err = e.anyPlan(growth)
		if err != nil || o.Units == nil && !o.Proved() {
			return stopped, true, err
		}
		for k, i := range grown {
			if o.Units != nil && o.Units[len(g.Items)+k] > 0 && worth[i].Amount > 0 {
				return o, true, &model.UnboundedError{Item: i}
			}
		}
	}
	if item := g.endless(); item >= 0 {
		g.upper = g.within(g.enough())
		if g.checkTotals() != nil {
			return o, true, errEndless(item)
		}
	}
	return o, false, nil
}

var errLoose = errors.New("closely enough for a proof; give it a quantity")

func errEndless(item int) error {
	return fmt.Errorf("rules: no rule bounds the units of item %d %w", item, errLoose)
}

// anyPlan looks for a plan of p, whatever its value, among ever more units of the endless items.
func (e *engine) anyPlan(p *model.Problem) (mip.Outcome, error) {
	g, err := e.newProgram(p.WithGoal(nil, false))
	if err != nil {
		return mip.Outcome{}, err
	}
	item := g.endless()
	if item < 0 {
		return e.search(g, mip.NoFloor, nil)
	}
	enough := g.enough()
	for units := int64(1); ; units = min(wide.Mul(units, 64).Int64(), enough) {
		boxed := *g
		boxed.upper = g.within(units)
		if units == model.Unlimited || boxed.checkTotals() != nil {
			return mip.Outcome{}, errEndless(item)
		}
		if o, err := e.search(&boxed, mip.NoFloor, nil); err != nil || o.Units != nil || !o.Proved() || units == enough {
			return o, err
		}
	}
}

// within returns the bounds with so many units for each endless item.
func (g *program) within(units int64) []int64 {
	upper := slices.Clone(g.upper)
	for i, u := range upper {
		if u == model.Unlimited {
			upper[i] = units
		}
	}
	return upper
}

// enough returns a number of units that no endless item passes in some best plan, if
// there is a best plan. It may be Unlimited.
//
// Take the m sums that hold endless items, each with a largest amount Δ and a distance b
// that those items and the sum's slack must cover. By Steinitz's lemma their units can
// be put in an order in which each sum stays within 2mΔ of the straight way (Eisenbrand
// and Weismantel 2020). With more units than there are points so near, the way visits
// some point twice. The units between those visits can go: they change no sum, and if
// they added value, repeating them would add any amount.
func (g *program) enough() int64 {
	var widest, distance []int64
	for _, s := range g.sums {
		var most int64
		var far total
		for _, t := range s.terms {
			if g.upper[t.Item] == model.Unlimited {
				most = max(most, t.Amount, -t.Amount)
				far.add(t.Amount, 1) // the first unit stays, since another item may need it
			} else {
				far.add(t.Amount, g.upper[t.Item])
			}
		}
		far.add(min(max(s.low, -s.low), max(s.high, -s.high), knapsack.MaxTotal), 1)
		if most > 0 {
			widest, distance = append(widest, most), append(distance, int64(far))
		}
	}
	points := int64(1)
	for k, most := range widest {
		width := wide.Mul(4*int64(len(widest)), most).Add(wide.From(distance[k] + 1))
		points = wide.Mul(points, width.Int64()).Int64()
		if tooLarge(points) {
			return model.Unlimited
		}
	}
	return points + 1
}

// growth returns a problem that has a plan if g is unbounded, or nil if no endless item
// adds value. Its items are g's, and then a copy of each one in grown. The copies are
// units that can be added to the plan again and again: they are of items that it holds,
// move no sum towards a limit, and add value.
//
// If there are such units, some lie on an edge of the cone that the sums make. By Cramer's
// rule their numbers can be determinants of the sums' amounts, which bounds them.
func (g *program) growth() (p *model.Problem, grown []int) {
	n := len(g.Items)
	p = &model.Problem{Quantities: slices.Clone(g.upper), Rows: slices.Clone(g.Rows)}
	copies, gain, gains := make([]int, n), model.Row{Kind: model.AtLeast, Limit: 1}, false
	for i, u := range g.upper {
		if u == model.Unlimited {
			copies[i], grown, gains = n+len(grown), append(grown, i), gains || g.Sign()*g.Items[i].Value > 0
			p.Quantities = append(p.Quantities, model.Unlimited)
			p.Rows = append(p.Rows, model.Row{Kind: model.Needs, Item: copies[i], Other: i})
			gain.Terms = append(gain.Terms, model.Term{Item: copies[i], Amount: g.Sign() * g.Items[i].Value})
		}
	}
	if !gains {
		return nil, nil
	}
	determinant, sums := int64(1), int64(0) // at most sums! times the product of each one's largest amount
	for _, r := range g.Rows {
		steady, most := model.Row{Kind: r.Kind}, int64(1)
		for _, t := range r.Terms {
			if r.IsSum() && copies[t.Item] > 0 {
				steady.Terms = append(steady.Terms, model.Term{Item: copies[t.Item], Amount: t.Amount})
			}
		}
		if steady.Terms == nil {
			continue
		}
		steady.Terms, _ = merged(steady.Terms) // newProgram has merged them before
		for _, t := range steady.Terms {
			most = max(most, t.Amount, -t.Amount)
		}
		sums++
		p.Rows, determinant = append(p.Rows, steady), wide.Mul(determinant, wide.Mul(sums, most).Int64()).Int64()
	}
	if determinant < 1<<31 { // a larger bound could overflow a sum, where a few units might do
		for k := range grown {
			p.Quantities[n+k] = determinant
		}
	}
	p.Items, p.Rows = make([]knapsack.Item, len(p.Quantities)), append(p.Rows, gain)
	return p, grown
}
