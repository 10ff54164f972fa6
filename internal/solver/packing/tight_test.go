package packing

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/testkit"
)

// drawTight cuts a few bins into pieces and disturbs some, so that it is a close call whether
// they fit again. That is where a wrong dominance rule or bound would show. A third of the
// problems are plain; the others get one of the conditions that break such a rule.
func drawTight(seed uint64, bins int) *model.Packing {
	d := &drawn{Rand: rand.New(rand.NewPCG(seed, 7))}
	capacity := []int64{12, 30, 100, 100_000}[d.IntN(4)]
	for range bins {
		a := capacity/5 + d.Int64N(capacity/2)
		b := d.Int64N(capacity - a)
		for _, weight := range []int64{a, b, capacity - a - b} {
			weight = max(weight+d.Int64N(capacity/12+2)*int64(d.IntN(4)/3)-int64(d.IntN(2)), 0)
			d.Items = append(d.Items, knapsack.Item{Weight: weight, Value: weight + int64(seed%3)*d.Int64N(capacity/4)})
		}
	}
	d.n, d.Goal = len(d.Items), model.Goal(d.IntN(3))
	d.Types = []model.BinType{{Count: int64(bins - 1), Cost: 5}, {Count: 1, Cost: 5 - d.Int64N(2)}}
	if d.Goal == model.LeastCost {
		d.Types[0].Count += 2
	}
	weights := model.BinRow{Terms: d.Weights(), Ranges: []model.Range{{Low: model.NoLow, High: capacity}, {Low: model.NoLow, High: capacity - d.Int64N(3)/2}}}
	if d.Goal == model.Even {
		weights.Ranges = []model.Range{{Low: model.NoLow, High: model.NoHigh}}
	}
	d.BinRows = []model.BinRow{weights}
	switch d.IntN(6) {
	case 0:
		weights.Ranges[0].Low = capacity - d.Int64N(capacity/3)
	case 1:
		for range d.n {
			d.Apart = append(d.Apart, [2]int{d.IntN(d.n), d.IntN(d.n)})
		}
	case 2:
		for range d.n {
			d.Places = append(d.Places, [][]int{nil, nil, nil, nil, {0}, {0}, {1}}[d.IntN(7)])
		}
	case 3:
		d.BinRows = append(d.BinRows, model.BinRow{Terms: d.terms(6), Ranges: []model.Range{{Low: model.NoLow, High: 9}}})
	}
	return &d.Packing
}

// bySubsets finds the optimum of such a problem by dynamic programming over the sets of items.
func bySubsets(p *model.Packing) (best int64, found bool) {
	const none = int64(1) << 62
	all := 1<<len(p.Items) - 1
	alone := *p
	alone.Goal = model.MostValue
	least := slices.Repeat([]int64{none}, all+1) // the least score of the bins so far for each set
	least[0] = 0
	for binType, t := range p.Types {
		sets, weights := validSets(&alone, binType)
		for range t.Count {
			next := slices.Clone(least)
			for k, set := range sets {
				for rest, more := all&^set, true; more; rest, more = (rest-1)&all&^set, rest > 0 {
					score := least[rest] + t.Cost
					if p.Goal == model.Even {
						score = max(least[rest], weights[k])
					}
					next[rest|set] = min(next[rest|set], score)
				}
			}
			least = next
		}
	}
	if p.Goal != model.MostValue {
		return least[all], least[all] < none
	}
	for set, score := range least {
		if score < none {
			best = max(best, p.Score([]model.Bin{binOf(0, set)}))
		}
	}
	return best, true
}

func validSets(p *model.Packing, binType int) (sets []int, weights []int64) {
	for set := 1; set < 1<<len(p.Items); set++ {
		b := binOf(binType, set)
		if weight := p.WeightOf(b); weight <= p.BinRows[0].For(binType).High && p.Check([]model.Bin{b}) == nil {
			sets, weights = append(sets, set), append(weights, weight)
		}
	}
	return sets, weights
}

func binOf(binType, set int) model.Bin {
	b := model.Bin{Type: binType, Count: 1, Load: make([]model.Change, 0, bits.OnesCount(uint(set)))}
	for ; set > 0; set &= set - 1 {
		b.Load = append(b.Load, model.Change{Item: bits.TrailingZeros(uint(set)), Units: 1})
	}
	return b
}

func TestTightProblemsAgreeWithSubsets(t *testing.T) {
	for seed := range uint64(*cases / 6) {
		seed += uint64(*firstSeed)
		p := drawTight(seed, 3+int(seed%4)/3)
		want, feasible := bySubsets(p)
		for _, off := range []knapsack.Technique{heuristics, heuristics | knapsack.BinPrices} {
			plan := solveWith(t, p, knapsack.Without(off))
			if plan.Missing == feasible || feasible && (plan.Value != want || plan.Status != model.Optimal) {
				t.Fatalf("seed %d without %v: got %+v, want %d (%v)\n%+v", seed, off, plan, want, feasible, *p)
			}
		}
	}
}

// Larger problems reach deep trees. The search without dominance and memory is the second opinion there.
func TestDominanceLosesNoOptimum(t *testing.T) {
	for seed := range uint64(*cases / 20) {
		seed += uint64(*firstSeed)
		p := drawTight(seed, 6)
		want := solveWith(t, p, knapsack.Without(knapsack.BinDominance|knapsack.BinMemory))
		if got := solveWith(t, p, knapsack.Without(heuristics)); got.Status != want.Status || got.Value != want.Value {
			t.Fatalf("seed %d: got %+v, want %+v", seed, got, want)
		}
	}
}

func TestThePlanIsTheSameOnEveryCPU(t *testing.T) {
	for seed := range uint64(6) {
		p := drawTight(seed, 9)
		usual, portable := solveWith(t, p, knapsack.WithThreads(4)), solveWith(t, p, knapsack.Without(knapsack.Kernels), knapsack.WithThreads(1))
		if !slices.EqualFunc(usual.Bins, portable.Bins, func(a, b model.Bin) bool { return a.Type == b.Type && slices.Equal(a.Load, b.Load) }) {
			t.Errorf("seed %d: %v, but %v without the kernels", seed, usual.Bins, portable.Bins)
		}
	}
}

func TestALimitLeavesAValidPlanAndBound(t *testing.T) {
	stopped := 0
	for seed := range uint64(12) {
		p := drawTight(seed, 5)
		want := solveWith(t, p)
		for polls := range 12 {
			ctx, memory := testkit.Countdown(t.Context(), 1<<polls-1), int64(0)
			if polls%4 == 3 {
				ctx, memory = testkit.Countdown(t.Context(), 1<<16), 1<<(polls+6)
			}
			plan := solveUntil(ctx, t, p, knapsack.WithTiny(), knapsack.WithMemoryLimit(memory))
			sign := int64(1)
			if p.Goal == model.MostValue {
				sign = -1
			}
			switch {
			case plan.Status == model.Infeasible && want.Status != model.Infeasible,
				!want.Missing && sign*plan.Bound > sign*want.Value,
				!plan.Missing && (p.Check(plan.Bins) != nil || sign*plan.Value < sign*want.Value),
				plan.Status == model.Optimal && plan.Value != want.Value:
				t.Fatalf("seed %d after 2^%d polls: got %+v, and the best is %+v", seed, polls, plan, want)
			case plan.Status != want.Status:
				stopped++
			}
		}
	}
	if stopped < 20 {
		t.Errorf("only %d searches were stopped", stopped)
	}
}

func solveUntil(ctx context.Context, t testing.TB, p *model.Packing, options ...knapsack.Option) model.Plan {
	t.Helper()
	var run knapsack.Run
	knapsack.Start(ctx, &run, options)
	plan, err := Solve(&run, p)
	if err != nil {
		t.Fatalf("%v\n%+v", err, *p)
	}
	return plan
}
