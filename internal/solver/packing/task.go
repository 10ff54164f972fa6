package packing

import (
	"math"
	"math/bits"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/packing/pattern"
)

// task is a packing in the form that every method works on. It has one variable for each
// class, the units placed, and then one for each type, the bins paid for. It asks for
// the least total cost, so a value is a negative cost.
type task struct {
	*pattern.Shape
	box
	// cost is that of one of each variable, in multiples of scale.
	cost  []int64
	scale int64
	// anyPlan is set if the costs only steer, and the first plan ends the search.
	anyPlan bool
	// impossible is set if the task is known to have no plan.
	impossible bool

	// before lists pairs of classes, as model.Packing.Before does items.
	before [][2]int32
	// side, unless nil, holds the rules over all that is placed. Its items are the
	// classes, of no value, and then indicators, whose values are taken off the cost.
	side *model.Problem
}

// box is the least and the most of each variable.
type box struct{ low, high []int64 }

func (b box) clone() box { return box{slices.Clone(b.low), slices.Clone(b.high)} }

// fill is some bins that are filled in the same way.
type fill struct {
	pattern.Pattern
	count int64
}

// classes returns the number of classes, which is also the variable of the first type.
func (t *task) classes() int { return len(t.Classes) }

// normalise divides the costs by their greatest common divisor, so that bounds round up
// to a total that can be reached.
func (t *task) normalise() {
	divisor := int64(0)
	for j, cost := range t.cost {
		if t.high[j] > 0 {
			divisor = wide.GCD(divisor, max(cost, -cost))
		}
	}
	indicators := t.indicators()
	for _, it := range indicators {
		divisor = wide.GCD(divisor, max(it.Value, -it.Value))
	}
	t.scale = max(divisor, 1)
	for k := range indicators {
		indicators[k].Value /= t.scale
	}
	for j := range t.cost {
		t.cost[j] /= t.scale
	}
}

func (t *task) indicators() []knapsack.Item {
	if t.side == nil {
		return nil
	}
	return t.side.Items[t.classes():]
}

// bonuses returns the least and the most that the indicators can be worth.
func (t *task) bonuses() (least, most int64) {
	for _, it := range t.indicators() {
		least, most = least+min(it.Value, 0), most+max(it.Value, 0)
	}
	return least, most
}

// withIndicators returns the units of x as the side rules take them.
func (t *task) withIndicators(x []int64) []int64 {
	units := make([]int64, len(t.side.Items))
	copy(units, x[:t.classes()])
	t.side.Complete(units)
	return units
}

// span returns the least and the most cost of the variables within a box.
func (t *task) span(b box) (least, most int64) {
	for j, cost := range t.cost {
		least += min(cost*b.low[j], cost*b.high[j])
		most += max(cost*b.low[j], cost*b.high[j])
	}
	return least, most
}

// totals returns the value of each variable in a plan.
func (t *task) totals(plan []fill) []int64 {
	x := make([]int64, len(t.cost))
	for _, f := range plan {
		x[t.classes()+f.Type] += f.count
		for _, part := range f.Parts {
			x[part.Class] += f.count * part.Units
		}
	}
	return x
}

func (t *task) costOf(x []int64) (sum int64) {
	for j, cost := range t.cost {
		sum += cost * x[j]
	}
	if t.side != nil {
		sum -= t.side.Worth(t.withIndicators(x))
	}
	return sum
}

// onlyType returns the one type that has bins, or -1 if there are several or none.
func (t *task) onlyType() int {
	only := -1
	for binType, bins := range t.high[t.classes():] {
		if bins > 0 && only >= 0 {
			return -1
		}
		if bins > 0 {
			only = binType
		}
	}
	return only
}

// isCovering reports whether nothing is left to choose but where the units go: all are
// placed, and a limit on the cost says which bins there are.
func (t *task) isCovering() bool {
	n := t.classes()
	return slices.Equal(t.low[:n], t.high[:n]) && t.side == nil && (t.anyPlan || t.onlyType() >= 0)
}

// question returns the task that asks whether exactly the units of x fit in its bins.
func (t *task) question(x []int64) *task {
	q := &task{Shape: t.Shape, box: box{slices.Clone(x), slices.Clone(x)}, cost: make([]int64, len(x)), before: t.before}
	clear(q.low[t.classes():])
	q.steerByRoom()
	return q
}

// steerByRoom makes a task without costs ask for any plan. A bin then costs its room, which
// makes the linear program save room and so tell tight fillings from loose ones.
func (t *task) steerByRoom() {
	shift := max(bits.Len64(uint64(t.largestRoom()))-16, 0)
	for at, binType := range t.Types {
		t.cost[t.classes()+at] = max(binType.Room>>shift, 1)
	}
	t.anyPlan = true
	t.normalise()
}

func (t *task) largestRoom() (largest int64) {
	for _, binType := range t.Types {
		largest = max(largest, binType.Room)
	}
	return largest
}

// spareRoom returns the folded room that is left once the least units of a box are in
// its most bins. No plan fits if that is negative.
func (t *task) spareRoom(b box) int64 {
	var spare wide.Int
	for i := range t.Classes {
		spare = spare.Sub(wide.Mul(b.low[i], t.Classes[i].Size))
	}
	for at, binType := range t.Types {
		spare = spare.Add(wide.Mul(b.high[t.classes()+at], binType.Room))
	}
	return spare.Int64()
}

// spareIn is spareRoom for a rising row.
func (t *task) spareIn(b box, row int32) int64 {
	var spare wide.Int
	for i := range t.Classes {
		if b.low[i] > 0 {
			spare = spare.Sub(wide.Mul(b.low[i], t.Classes[i].Amount(row)))
		}
	}
	for at, binType := range t.Types {
		spare = spare.Add(wide.Mul(b.high[t.classes()+at], binType.High[row]))
	}
	return spare.Int64()
}

// spares returns what is spare in each of the first rows, or the largest number for one
// that is not rising. It is empty if the folded room says it all.
func (t *task) spares(b box) (spares []int64) {
	const mostRows = 8
	for row := 0; !t.Plain && row < min(len(t.Rows), mostRows); row++ {
		spare := int64(math.MaxInt64)
		if t.Rows[row].Rising {
			spare = t.spareIn(b, int32(row))
		}
		spares = append(spares, spare)
	}
	return spares
}

// hasRoom reports whether the most bins of a box have room for its least units, taken together.
func (t *task) hasRoom(b box) bool {
	return t.spareRoom(b) >= 0 && !slices.ContainsFunc(t.spares(b), func(spare int64) bool { return spare < 0 })
}

// keepsOrder reports whether a plan, whose bins stand in their order, keeps before.
func (t *task) keepsOrder(plan []fill) bool {
	if len(t.before) == 0 {
		return true
	}
	first := slices.Repeat([]int{len(plan)}, t.classes())
	for at, f := range slices.Backward(plan) {
		for _, part := range f.Parts {
			first[part.Class] = at
		}
	}
	return !slices.ContainsFunc(t.before, func(pair [2]int32) bool { return first[pair[0]] > first[pair[1]] })
}
