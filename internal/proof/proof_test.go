package proof

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"flag"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	base "github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/proof/check"
)

var peer = flag.String("viprchk", "", "a `command` that must also accept every proof")

var roomy = Limits{Size: DefaultSize, Memory: 1 << 30}

// bruteForce returns a best plan and a worst one, which are nil if there is none.
func bruteForce(p *model.Problem, most []int64) (best, worst []int64) {
	linear, units := p.Linear(), make([]int64, len(most))
	for {
		if linear.Allows(units) {
			if best == nil || p.Loss(p.Worth(units), p.Worth(best)) > 0 {
				best = slices.Clone(units)
			}
			if worst == nil || p.Loss(p.Worth(units), p.Worth(worst)) < 0 {
				worst = slices.Clone(units)
			}
		}
		i := 0
		for ; i < len(units) && units[i] == most[i]; i++ {
			units[i] = 0
		}
		if i == len(units) {
			return best, worst
		}
		units[i]++
	}
}

func claimOf(p *model.Problem, units []int64) check.Claim {
	if units == nil {
		return check.Claim{Infeasible: true}
	}
	return check.Claim{Value: p.Worth(units)}
}

// proved returns a proof that the checker has accepted.
func proved(t rapid.TB, p *model.Problem, units []int64, how tuning) []byte {
	t.Helper()
	var text bytes.Buffer
	if err := write(context.Background(), &text, p, claimOf(p, units), units, roomy, how); err != nil {
		t.Fatalf("%v\n%+v", err, p)
	}
	if err := Check(context.Background(), bytes.NewReader(text.Bytes()), p, claimOf(p, units), roomy.Memory); err != nil {
		t.Fatalf("%v\n%+v", err, p)
	}
	if *peer != "" {
		command := exec.CommandContext(context.Background(), *peer, "/dev/stdin")
		command.Stdin = bytes.NewReader(text.Bytes())
		if said, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%v: %s\n%+v", err, said, p)
		}
	}
	return text.Bytes()
}

func drawRules(t *rapid.T) (p *model.Problem, most []int64) {
	n := rapid.IntRange(0, 7).Draw(t, "items")
	size := rapid.SampledFrom([]int64{3, 20, 1000, 1 << 55}).Draw(t, "size")
	amount := rapid.Int64Range(-size/3, size)
	p = &model.Problem{Minimize: rapid.Bool().Draw(t, "minimize"), Quantities: []int64{}}
	var ceiling model.Row // bounds the unlimited items
	for i := range n {
		p.Items = append(p.Items, base.Item{Value: amount.Draw(t, "value")})
		quantity := rapid.SampledFrom([]int64{1, 1, 1, 0, 2, 3, model.Unlimited}).Draw(t, "quantity")
		p.Quantities, most = append(p.Quantities, quantity), append(most, min(quantity, 3))
		if quantity == model.Unlimited {
			ceiling.Terms, ceiling.Limit = append(ceiling.Terms, model.Term{Item: i, Amount: 2}), 7
		}
	}
	p.Rows = []model.Row{ceiling}
	for range rapid.IntRange(0, min(4, 2*n)).Draw(t, "rows") {
		item := rapid.IntRange(0, n-1)
		row := model.Row{Kind: model.Kind(rapid.IntRange(0, 4).Draw(t, "kind"))}
		if !row.IsSum() {
			row.Item, row.Other = item.Draw(t, "item"), item.Draw(t, "other")
		} else {
			for range rapid.IntRange(0, n+2).Draw(t, "terms") {
				term := model.Term{Item: item.Draw(t, "item"), Amount: amount.Draw(t, "amount")}
				row.Terms, row.Limit = append(row.Terms, term), row.Limit+term.Amount*rapid.Int64Range(0, 1).Draw(t, "in")
			}
			row.Limit += rapid.Int64Range(-1, 1).Draw(t, "nudge")
		}
		p.Rows = append(p.Rows, row)
	}
	return p, most
}

func TestRulesAgainstBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 8 {
			p, most := drawRules(t)
			best, worst := bruteForce(p, most)
			how := tuning{treeOnly: rapid.Bool().Draw(t, "tree")}
			proved(t, p, best, how)
			if best == nil {
				continue
			}
			for _, wrong := range [][]int64{nil, worst} {
				if wrong != nil && p.Worth(wrong) == p.Worth(best) {
					continue
				}
				var text bytes.Buffer
				if err := write(t.Context(), &text, p, claimOf(p, wrong), wrong, roomy, how); !errors.Is(err, ErrNotOptimal) || text.Len() > 0 {
					t.Fatalf("%+v, claiming %v: %v after %d bytes", p, wrong, err, text.Len())
				}
			}
		}
	})
}

// drawBudget draws the shapes that each way of refuting a budget is made for.
func drawBudget(random *rand.Rand, n int, size int64) *model.Problem {
	shape, total := random.IntN(7), int64(0)
	items, quantities := make([]base.Item, n), make([]int64, n)
	for i := range items {
		w := 1 + random.Int64N(size)
		items[i] = [...]base.Item{
			{Weight: w, Value: 1 + random.Int64N(size)},
			{Weight: w, Value: w + size/10 + random.Int64N(3)},
			{Weight: w + size/10, Value: w},
			{Weight: w, Value: w + size/10*(2+w%2)},
			{Weight: (1 + w%9) * (7 + int64(i%2)*4), Value: (1 + w%9) * (9 + int64(i%2)*5)},
			{Weight: 2 * w, Value: 2*w + random.Int64N(2)},
			{Weight: 10*(1+w/10) - w%2, Value: 12*(1+w/10) - w%2},
		}[shape]
		quantities[i] = 1 + random.Int64N(1+int64(n%3)*4)
		total += items[i].Weight * quantities[i]
	}
	return model.Budget(items, quantities, random.Int64N(total+1))
}

// bellman solves one budget by a table over capacities.
func bellman(p *model.Problem) []int64 {
	type cell struct {
		value int64
		item  int
		from  *cell
	}
	table := slices.Repeat([]*cell{{}}, int(p.Capacity())+1)
	for i, it := range p.Items {
		for range p.Quantity(i) {
			for c := p.Capacity(); c >= it.Weight; c-- {
				if from := table[c-it.Weight]; from.value+it.Value > table[c].value {
					table[c] = &cell{from.value + it.Value, i, from}
				}
			}
		}
	}
	units := make([]int64, len(p.Items))
	for c := table[p.Capacity()]; c.from != nil; c = c.from {
		units[c.item]++
	}
	return units
}

func TestOneBudgetAgainstBellman(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 1))
		p := drawBudget(random, 1+random.IntN(40), 10+random.Int64N(200))
		proved(t, p, bellman(p), tuning{})
	})
}

func TestHugeNumbersInOneBudget(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 2))
		p := drawBudget(random, 3*(1+random.IntN(4)), 1<<(20+random.IntN(38)))
		best, _ := bruteForce(p, p.Quantities)
		proved(t, p, best, tuning{treeOnly: random.IntN(4) == 0})
	})
}

func TestSeveralBudgetsWithRestarts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 3))
		p := &model.Problem{Items: make([]base.Item, 12), Rows: make([]model.Row, 3)}
		for i := range p.Items {
			for r := range p.Rows {
				amount := 1 + random.Int64N(1000)
				p.Rows[r].Terms, p.Rows[r].Limit = append(p.Rows[r].Terms, model.Term{Item: i, Amount: amount}), p.Rows[r].Limit+amount/2
				p.Items[i].Value += amount + random.Int64N(100)
			}
		}
		best, _ := bruteForce(p, slices.Repeat([]int64{1}, len(p.Items)))
		proved(t, p, best, tuning{restartLeaves: random.IntN(3)})
	})
}

func TestUnlimitedItems(t *testing.T) {
	foods := []base.Item{{Value: 7}, {Value: 11}, {Value: 0}}
	enough := model.Row{Kind: model.AtLeast, Terms: []model.Term{{Item: 0, Amount: 3}, {Item: 1, Amount: 5}}, Limit: 1_000_000_001}
	p := &model.Problem{Items: foods, Quantities: slices.Repeat([]int64{model.Unlimited}, 3), Minimize: true, Rows: []model.Row{enough}}
	proved(t, p, []int64{2, 199_999_999, 0}, tuning{})

	// Only the claim bounds the linked items.
	p.Rows = []model.Row{enough, {Kind: model.Conflicts, Item: 0, Other: 1}, {Kind: model.Needs, Item: 1, Other: 2}}
	proved(t, p, []int64{0, 200_000_001, 1}, tuning{})

	p.Rows = []model.Row{enough, {Kind: model.Needs, Item: 2, Other: 0}}
	err := Write(t.Context(), new(bytes.Buffer), p, check.Claim{Value: 2_200_000_003}, []int64{2, 199_999_999, 0}, roomy)
	if err == nil || !strings.Contains(err.Error(), "item 3") {
		t.Errorf("a link that no linear row states gave %v", err)
	}
}

func sample() (*model.Problem, []int64) {
	p := model.Budget([]base.Item{
		{Weight: 29, Value: 38}, {Weight: 14, Value: 18}, {Weight: 60, Value: 66}, {Weight: 88, Value: 91},
		{Weight: 96, Value: 103}, {Weight: 79, Value: 77}, {Weight: 12, Value: 15}, {Weight: 89, Value: 83},
	}, nil, 231)
	return p, bellman(p)
}

func TestLimits(t *testing.T) {
	p, best := sample()
	size := int64(len(proved(t, p, best, tuning{})))
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		ctx    context.Context
		limits Limits
		want   error
	}{
		{t.Context(), Limits{size, 1 << 20}, nil},
		{t.Context(), Limits{size - 1, 1 << 20}, ErrTooLarge},
		{t.Context(), Limits{size, 100}, ErrMemory},
		{cancelled, roomy, context.Canceled},
	} {
		var text bytes.Buffer
		if err := Write(c.ctx, &text, p, claimOf(p, best), best, c.limits); !errors.Is(err, c.want) || (text.Len() > 0) != (err == nil) {
			t.Errorf("%+v: %v after %d bytes, want %v", c.limits, err, text.Len(), c.want)
		}
	}
	if err := Write(t.Context(), new(bytes.Buffer), p, check.Claim{Value: 491}, slices.Repeat([]int64{1}, len(best)), roomy); !errors.Is(err, errBroken) {
		t.Errorf("a plan that does not fit gave %v", err)
	}
	closed, err := os.Create(filepath.Join(t.TempDir(), "proof"))
	if err != nil || closed.Close() != nil {
		t.Fatal(err)
	}
	if err := Write(t.Context(), closed, p, claimOf(p, best), best, roomy); !errors.Is(err, os.ErrClosed) {
		t.Errorf("a failed write gave %v", err)
	}
}

func TestGzippedProofs(t *testing.T) {
	p, best := sample()
	var zipped bytes.Buffer
	w := gzip.NewWriter(&zipped)
	if err := errors.Join(Write(t.Context(), w, p, claimOf(p, best), best, roomy), w.Close()); err != nil {
		t.Fatal(err)
	}
	for _, cut := range []int{0, 1, zipped.Len() / 2, zipped.Len() - 3} {
		err := Check(t.Context(), bytes.NewReader(zipped.Bytes()[:zipped.Len()-cut]), p, claimOf(p, best), roomy.Memory)
		if (err == nil) != (cut == 0) {
			t.Errorf("without the last %d bytes: %v", cut, err)
		}
	}
}
